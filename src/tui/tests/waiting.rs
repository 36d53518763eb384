//! What the user sees and can do while a job runs, and when one fails.

use std::sync::{Arc, Mutex};

use super::*;
use crate::job::Request;
use crate::store::Storage;
use crate::tui::Effect;

/// A function that is too large for any command on it to run on the spot.
const SEVEN: &str = "f(a,b,c,d,e,g,h) = m(0-5,77,127)";

type Kinds = fn(&Request) -> bool;

/// The jobs that have been held back.
#[derive(Clone, Default)]
struct Held(Arc<Mutex<Vec<Order>>>);

impl Held {
    /// A user whose jobs of the kinds that `holds` names are not run until the test says so.
    fn user(&self, holds: Kinds, setup: Setup, function: &str) -> User {
        let held = self.clone();
        let dispatch = move |order: Order| match holds(&order.request) {
            true => held.0.lock().unwrap().push(order),
            false => order.run(),
        };
        let setup = Setup { runner: Runner::new(dispatch, || {}), ..setup };
        let mut user = User::new(setup, Opening::Start, LARGE);
        user.paste(function).press("<enter>").is_patient = false;
        user
    }

    fn take(&self) -> Order {
        self.0.lock().unwrap().remove(0)
    }

    fn len(&self) -> usize {
        self.0.lock().unwrap().len()
    }
}

impl User {
    /// Does as a host does, and wakes the app when it asks to be, until the text is on screen.
    #[track_caller]
    fn comes_to_see(&mut self, text: &str) -> &mut Self {
        while !self.words().contains(text) {
            let wake_at = self.app.plan_frame().wake_at.expect("the app is not idle");
            std::thread::sleep(wake_at.saturating_duration_since(std::time::Instant::now()));
            self.app.catch_up();
        }
        self
    }
}

fn is_change(request: &Request) -> bool {
    matches!(request, Request::ChangeWork(_))
}

#[test]
fn keys_typed_during_a_job_follow_it_in_order() {
    let held = Held::default();
    let mut user = held.user(is_change, setup(), SEVEN);
    user.press(" j q").comes_to_see("Working out the chart…").sees("Nothing is picked");
    while user.app.is_waiting() {
        assert_eq!(user.app.take_effects(), []);
        (0..held.len()).for_each(|_| held.take().run());
        user.app.catch_up();
    }
    assert_eq!((user.cover().terms().len(), user.app.take_effects()), (2, vec![Effect::Quit]));
    assert_eq!(user.app.plan_frame().wake_at, None);
}

#[test]
fn esc_stops_a_command_and_what_was_typed_after_it() {
    let held = Held::default();
    let mut user = held.user(is_change, setup(), SEVEN);
    user.press("o<right><right>").comes_to_see("esc stop").press("<esc>").sees("Stopped.");
    let order = held.take();
    assert!(order.cancel.is_cancelled() && held.len() == 0);
    order.run();
    user.app.catch_up();
    user.sees("sum of products ·").press("o").sees("[sum of products]");
}

#[test]
fn writing_can_be_stopped_or_quit() {
    let (held, folder) = (Held::default(), tempfile::tempdir().unwrap());
    let storage = Some(Storage::in_folders(folder.path(), folder.path(), || {}));
    let is_export = |request: &Request| matches!(request, Request::Export(_));
    let mut user = held.user(is_export, Setup { storage, ..setup() }, SEVEN);
    let file = folder.path().join("big.html");
    user.press("w").paste(file.to_str().unwrap()).press("<enter>");
    while held.len() == 0 {
        user.app.catch_up();
    }
    assert_eq!(
        user.comes_to_see("Writing big.html…").press("<c-c>").app.take_effects(),
        [Effect::Quit]
    );
    user.press("<esc>").sees("Stopped.");
    assert!(held.take().cancel.is_cancelled() && !file.exists());
}

#[test]
fn a_search_is_awaited_for_a_moment_stopped_and_taken_up_again() {
    let held = Held::default();
    let mut user = held.user(|it| matches!(it, Request::Solve(_)), setup(), "abcdefghijklm");
    user.press("c").comes_to_see("no final cover yet").comes_to_see("Searching…");
    user.press("<esc>").sees("The search was stopped");
    assert!(held.take().cancel.is_cancelled());
    user.press("s");
    held.take().run();
    user.sees("1 term · minimum");
}

#[test]
fn a_new_check_or_esc_stops_the_one_before() {
    let held = Held::default();
    let mut user = held.user(|it| matches!(it, Request::CheckAnswer(_)), setup(), SEVEN);
    user.press("cc").comes_to_see("esc stop");
    assert!(held.take().cancel.is_cancelled());
    user.press("<esc>").lacks("Checking");
    assert!(held.take().cancel.is_cancelled());
}

#[test]
fn a_slow_preview_says_so_and_a_burst_of_keys_is_read_once_more() {
    let held = Held::default();
    let mut user = held.user(|it| matches!(it, Request::ReadAnswer(_)), setup(), SEVEN);
    user.press("=a+b+c").comes_to_see("Reading…");
    for _ in 0..2 {
        assert_eq!(held.len(), 1);
        held.take().run();
        user.frame();
    }
    user.sees("with 3 terms");
}

#[test]
fn a_job_of_any_kind_that_is_lost_becomes_a_message() {
    let kinds: [(Kinds, &str); 7] = [
        (|it| matches!(it, Request::Solve(_)), ""),
        (|it| matches!(it, Request::CheckAnswer(_)), "c"),
        (|it| matches!(it, Request::FindHint(_)), "H"),
        (|it| matches!(it, Request::ReadAnswer(_)), "=a"),
        (|it| matches!(it, Request::EditableText(_)), "i"),
        (|it| matches!(it, Request::Export(_)), "y"),
        (is_change, "o<right>"),
    ];
    for (holds, keys) in kinds {
        let held = Held::default();
        let mut user = held.user(holds, setup(), SEVEN);
        user.press(keys).frame();
        drop(held.take());
        user.app.catch_up();
        assert!(!user.sees("work could not be carried out").app.is_waiting(), "{keys}");
    }
}

#[test]
fn a_panic_in_a_job_becomes_a_message_and_the_work_stays() {
    let held = Held::default();
    let mut user = held.user(is_change, setup(), SEVEN);
    user.press(" ");
    let mut order = held.take();
    let Request::ChangeWork(task) = &mut order.request else { unreachable!() };
    task.change = crate::job::Change::TogglePick(1 << 20);
    order.run();
    user.app.catch_up();
    user.sees("Problem: primecover has run into a fault of its own").press(" ");
    held.take().run();
    user.app.catch_up();
    assert_eq!(user.cover().terms().len(), 1);
}

#[test]
fn the_screens_are_the_same_when_every_job_is_serialized() {
    fn sent<T: serde::Serialize + serde::de::DeserializeOwned>(value: &T) -> T {
        serde_json::from_str(&serde_json::to_string(value).unwrap()).unwrap()
    }
    let worker = |order: Order| {
        sent(&order.request).run(&Default::default(), &|report| (order.report)(sent(&report)))
    };
    let mut users = [setup(), Setup { runner: Runner::new(worker, || {}), ..setup() }]
        .map(|setup| User::new(setup, Opening::Start, LARGE));
    let journey = [
        "f(a,b,c,d,e,g,h) = m(0,1,2,5,6,7,99); k(a,b,c,d,e,g,h) = m(1,5,99) + d(3)",
        "<enter>",
        " ",
        "n",
        "N",
        "N",
        "H",
        "c",
        "u",
        "U",
        "g",
        "N",
        "[",
        "s",
        "y",
        "]",
        "r",
        "o<down><down><down><right><esc>",
        "nnnn",
        "N",
        "=a'b + h",
        "<enter>",
        "x",
        "uuu",
        "i",
        ")",
        "<enter>",
        "<c-u>cyclic-4-17<enter>",
        "NNN",
        "uuuu",
    ];
    for keys in journey {
        let [here, there] = users.each_mut().map(|user| user.press(keys).screen());
        assert_eq!(here, there, "after {keys}");
    }
}
