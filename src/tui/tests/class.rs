//! A teacher and their guests, with a host that passes on the broadcast and the work after each key.

use std::sync::{Arc, Mutex};

use super::*;
use crate::practice::{Attendee, ProblemSet, Quiz, StudentWork, Submission, Teacher};
use crate::tui::class::{Enrolment, Login, Report};
use crate::tui::keys::{self, Action};
use crate::tui::{Broadcast, Effect};

/// Keys that pick covers of `ten-minterms`, from the untouched chart.
const MINIMUM: &str = "<home> jj jj ";
const REDUNDANT: &str = "<home> j j jj ";

type Reported = Arc<Mutex<(Arc<StudentWork>, Vec<Submission>)>>;

pub(super) struct Room {
    pub(super) teacher: User,
    guests: Vec<(&'static str, User, Reported)>,
}

fn enrolled(
    name: &str,
    broadcast: Broadcast,
    reported: &Reported,
    setup: Setup,
    size: (u16, u16),
) -> User {
    let (work, sink) = (reported.lock().unwrap().0.clone(), reported.clone());
    let login =
        Login { name: name.into(), resume_code: "ABCD-2345".into(), is_new: work.round == 0 };
    let report: Report = Arc::new(move |work, submissions| {
        let mut reported = sink.lock().unwrap();
        reported.0 = Arc::new(work);
        reported.1.extend(submissions);
    });
    let dealt = ProblemSet::default();
    let enrolment = Enrolment { broadcast, has_presenter: true, dealt, work, login, report };
    User::new(setup, Opening::Enrolled(Box::new(enrolment), Box::default()), size)
}

impl Room {
    pub(super) fn new(opening: Opening, names: &[&'static str], size: (u16, u16)) -> Self {
        let invitation = "ssh -p 2222 NAME@192.0.2.7 · code WXYZ-6789".into();
        let teacher =
            Teacher::new(invitation, Arc::new(Quiz::beginning_at(1)), ProblemSet::default());
        let mut teacher =
            User::new(setup(), Opening::Teaching(Box::new(teacher), Box::new(opening)), size);
        let guest = |&name: &&'static str| {
            let reported = Reported::default();
            (name, enrolled(name, teacher.app.broadcast(), &reported, setup(), size), reported)
        };
        Self { guests: names.iter().map(guest).collect(), teacher }
    }

    fn of(names: &[&'static str]) -> Self {
        Self::new(example("ten-minterms"), names, SMALL)
    }

    /// The teacher presses the keys, and has the latest roll afterwards.
    pub(super) fn teach(&mut self, keys: &str) -> &mut User {
        self.take_roll();
        self.teacher.press(keys);
        self.present();
        &mut self.teacher
    }

    pub(super) fn present(&mut self) {
        let broadcast = self.teacher.app.broadcast();
        self.guests.iter_mut().for_each(|(_, guest, _)| guest.app.attend(&broadcast));
        self.take_roll();
    }

    fn take_roll(&mut self) {
        let attendee = |(name, _, reported): &(&str, User, Reported)| Attendee {
            handover_code: None,
            name: name.to_string(),
            resume_code: "ABCD-2345".into(),
            is_here: true,
            work: reported.lock().unwrap().0.clone(),
        };
        self.teacher.app.take_roll(self.guests.iter().map(attendee).collect());
    }

    pub(super) fn guest(&mut self, place: usize) -> &mut User {
        &mut self.guests[place].1
    }

    /// The guest comes back with what a file would have kept of their work.
    pub(super) fn reconnect(&mut self, place: usize) -> &mut User {
        use crate::store::student_file;
        let (name, guest, reported) = &mut self.guests[place];
        let text = student_file::write(&reported.lock().unwrap().0, None, None);
        reported.lock().unwrap().0 =
            Arc::new(student_file::open(&text, Limits::default()).unwrap().0);
        *guest = enrolled(name, self.teacher.app.broadcast(), reported, setup(), guest.size);
        guest
    }

    /// Each hand-in's problem, and whether it solved that.
    fn hand_ins(&self, place: usize) -> Vec<(Option<usize>, bool)> {
        let reported = self.guests[place].2.lock().unwrap();
        reported.1.iter().map(|it| (it.problem, it.hand_in.solves())).collect()
    }
}

#[test]
fn a_follower_breaks_away_and_rejoins_and_loses_nothing() {
    let mut room = Room::of(&["ann"]);
    room.guest(0).sees("your resume code is ABCD-2345").press("f ff").sees("f = B'C'");
    room.guest(0).press("f").sees("Nothing is picked").sees("f goes back to your own work");
    room.teach("j c").sees("1 following");
    // A move of their own takes the presenter's board, with their work behind it.
    room.guest(0)
        .sees("Incomplete")
        .press("j ")
        .sees("f = B'D' + CD'")
        .press("uu")
        .sees("f = B'C'");
    room.guest(0).press("f");
    room.teach("i<c-u>x+y<enter>");
    room.guest(0).press("f").sees("x+y").press("u").sees("f = B'C'");
    room.guest(0).press("P<enter> fu").sees("Practice").press("f uu").sees("f = B'C'");
    room.guest(0).press("P<end><enter>").sees("Practice").sees("[x] P1");
}

#[test]
fn a_guest_keeps_their_moves_in_the_presenters_drill() {
    let mut room = Room::of(&["ann"]);
    room.teach("P<enter>");
    room.guest(0).press(" f ").sees("[x] P1").press("j ").sees("[x] P1").sees("[x] P2");
}

#[test]
fn only_unhelped_work_on_the_present_function_is_solved() {
    let mut room = Room::of(&["alone", "solver", "hinted", "told", "copier"]);
    room.guest(0).press(MINIMUM).press("c").sees("Minimum");
    room.guest(1).press("sr").press(MINIMUM).press("c");
    room.guest(2).press("H").press(MINIMUM).press("c");
    room.guest(3).press(REDUNDANT).press("cr").press(MINIMUM).press("c");
    room.teach("s");
    room.guest(4).press("c").sees("Minimum");
    room.teach("").sees("1 solved, 4 with help");
    assert_eq!(room.hand_ins(3), [(None, false); 2]);
    room.teach("i<c-u>x+y<enter>").sees("0 solved").lacks("with help");
}

#[test]
fn help_under_one_objective_counts_under_another() {
    let mut room = Room::of(&["ann"]);
    room.guest(0).press(":objective<enter><right><esc>s:objective<enter><left><esc>c");
    room.guest(0).sees("Minimum");
    room.teach("").sees("0 solved, 1 with help");
}

#[test]
fn a_problem_is_set_handed_in_and_called_back() {
    let mut room = Room::of(&["ann", "bo", "cy"]);
    room.guest(1).press("i<c-u>x+y<enter> ");
    room.teach("S<enter>").sees("problem 1 is set").sees("Terms 0/?");
    room.guest(0).sees("Problem 1 is set").press("c").sees("no answer yet");
    room.guest(0).press(MINIMUM).press("c").sees("Minimum").press("<enter>").sees("Following");
    room.guest(1).press(" f ").sees("Problem 1 is set").press("c").sees("Incomplete");
    room.teach("B").sees("3 following").sees("1 solved, 1 unsolved");
    room.guest(1).press("f").sees("f = B'C'").press("P<end><enter>").sees("F = y");
    // Whoever has watched the answer has had help.
    room.teach("s");
    room.guest(2).press("f").sees("helped").press(MINIMUM).press("c");
    room.teach("").sees("1 solved, 1 with help");
    room.teach("i<c-u>x+y<enter>S<enter>").sees("problem 2 is set").sees("0 solved");
    room.guest(1).press("S<up><enter>").sees("f = B'C'").press("jj jj c").sees("Minimum");
    room.teach("").sees("0 solved");
    assert_eq!(room.hand_ins(0), [(Some(1), true)]);
}

#[test]
fn the_right_answer_is_shown_only_after_the_call_back_and_is_then_help() {
    let mut room = Room::of(&["ann", "bo"]);
    room.teach("S<enter>");
    room.guest(0).press(MINIMUM).press("c");
    room.teach("A").sees("hidden until the class is called back");
    room.teach("BA").lacks("hidden").press("<esc>");
    room.guest(1).press("f").press(MINIMUM).press("c");
    room.teach("").sees("1 solved, 1 with help");
}

#[test]
fn solving_a_problems_function_elsewhere_is_help() {
    let mut room = Room::of(&["before", "during"]);
    room.guest(0).press("s");
    room.teach("S<enter>");
    room.guest(0).press("P<end><enter>c").sees("Minimum");
    let renamed = "i<c-u>g(w,x,y,z) = m(0-2,5-10,14)<enter>";
    room.guest(1).press(renamed).press("sS<enter>").sees("helped").press(MINIMUM).press("c");
    room.teach("").sees("0 solved, 2 with help");
}

#[test]
fn a_lock_takes_away_all_help_and_every_mention_of_it() {
    let mut room = Room::of(&["ann"]);
    room.teach("!").sees("locked").sees("Terms 0/?");
    let guest = room.guest(0);
    guest.press("f").sees("Terms 0/?").lacks("next").lacks("solve");
    let locked = keys::named_actions().filter(|(action, _)| action.is_lockable());
    for (action, _) in locked {
        guest.press(&keys::name(action)).sees("has locked help").sees("Nothing is picked");
    }
    guest.press(":solve").sees("No command").press("<esc>?").lacks("hint").press("<esc>");
    guest.press(REDUNDANT).press("c").sees("Not minimum: no more is said").sees("Terms 4/?");
    guest.press("P<down><down><down><down><down><right><enter>").sees("While help is locked");
    guest.press("<esc>T").sees("help is locked").press("rp ").sees("r goes").lacks("N fin");
    guest.paste("x1 x2 x3 x4 x5 x6 x7 + x8 x9 x10 x11 x12 x13'").press("<enter>");
    guest.sees("The solver is locked").press("y");
    assert!(guest.app.take_effects().is_empty() && !guest.app.farewell().contains('='));

    room.teach("S<enter>");
    room.guest(0).lacks("hint").press(REDUNDANT).press("c").sees("Not minimum").lacks("edundant");
    room.guest(0).press("r").press(MINIMUM).press("c").sees("Minimum");
    room.teach("C").sees("✓ solved 2").press("!");
    room.present();
    room.guest(0).press("a").sees("Minimum covers");
}

#[test]
fn a_guest_who_comes_back_has_their_work_and_their_marks() {
    let mut room = Room::of(&["ann"]);
    room.guest(0).press("i<c-u>x+y<enter> ");
    room.teach("S<enter>");
    room.guest(0).press(" H");
    room.reconnect(0).sees("Welcome back").sees("f = B'C'").press("jj jj c");
    room.teach("B").sees("1 with help");
    room.reconnect(0).sees("Following").press("f").sees("this one is done");
    room.guest(0).press("P<end><enter>").sees("F = y").press("u").sees("Nothing is picked");
    room.guest(0).press("P<enter> S<enter>");
    room.reconnect(0).press("P<end><up><enter>").sees("Practice").sees("[x] P1");
}

#[test]
fn a_hand_in_is_not_lost_to_the_keys_that_follow_it() {
    let (broadcast, reported) = (Room::of(&[]).teacher.app.broadcast(), Reported::default());
    let orders = Arc::new(Mutex::new(Vec::<Order>::new()));
    let queue = orders.clone();
    let runner = Runner::new(move |order| queue.lock().unwrap().push(order), || {});
    let mut guest = enrolled("ann", broadcast, &reported, Setup { runner, ..setup() }, SMALL);
    guest.is_patient = false;
    guest.press("=B'C'<enter> q");
    assert_eq!(guest.app.take_effects(), []);
    while guest.app.is_waiting() {
        orders.lock().unwrap().drain(..).for_each(Order::run);
        guest.app.catch_up();
    }
    assert_eq!(guest.app.take_effects(), [Effect::Quit]);
    assert_eq!(reported.lock().unwrap().1[0].hand_in.answer, "f = B'C'");
}

#[test]
fn ending_the_class_is_asked_about() {
    let mut room = Room::of(&["ann"]);
    let teacher = room.teach("q").sees("End the class?").press("qq<esc><c-z><c-c>n");
    assert_eq!(teacher.lacks("End the class?").app.take_effects(), []);
    for keys in ["q<enter>", "<esc><c-c><c-c>"] {
        assert_eq!(teacher.press(keys).app.take_effects(), [Effect::Quit]);
    }
    teacher.press("<esc>").app.set_class_trouble(Some("The disk is full.".into()));
    teacher.sees("The disk is full.").press("j").sees("not saved").press("q").sees("disk is full");
    assert_eq!(Room::of(&[]).teach("q").app.take_effects(), [Effect::Quit]);
}

#[test]
fn a_guest_is_never_told_of_files_or_of_the_teachers_keys() {
    let mut room = Room::new(Opening::Start, &["ann"], (120, 60));
    let guest = room.guest(0);
    guest.paste("x1 x2 x3 x4 x5 x6 x7 + x8 x9 x10 x11 x12 x13'").press("<enter>");
    guest.sees("y copies it").lacks("write").press("?").lacks("write").lacks("call everybody");
    guest.lacks("open a file");
    guest.press("<esc>").paste("a ^ b ^ c ^ d ^ e ^ f ^ g ^ h").press("<enter>s");
    guest.sees("all covered").lacks("w writes").paste("/etc/table.csv").sees("can't open files");
    guest.press("<esc>w").sees("A guest can't").press("j");
    for action in
        [Action::Problems, Action::Guests, Action::Answers, Action::CallBack, Action::Lock]
    {
        let before = guest.screen();
        assert_eq!(guest.press(&keys::name(action)).screen(), before);
    }
}

#[test]
fn the_screens_of_a_quiz() {
    let mut screens = [const { String::new() }; 6];
    for size in [LARGE, SMALL] {
        let names = ["ann", "bo\u{1b}[2J", "cy", "di", "zoe.with.a.very.long.name@example.edu"];
        let mut room = Room::new(example("ten-minterms"), &names, size);
        screens[0] += &room.teach("S").screen();
        room.teach("<enter>");
        for (place, keys) in [MINIMUM, REDUNDANT, "s", " "].into_iter().enumerate() {
            room.guest(place).press(keys).press("c");
        }
        screens[1] += &room.teach("C<down>").screen();
        screens[2] += &room.teach("<enter>").screen();
        room.teach("<right><esc>r").sees("cy: The resume code is ABCD-2345");
        screens[3] += &room.teach("A").lacks("ann").screen();
        screens[4] += &room.teach("!q<esc>q").screen();
        screens[5] += &room.guest(4).screen();
    }
    let names = ["set", "guests", "board", "answers", "end", "locked_problem"];
    for (name, screen) in names.into_iter().zip(screens) {
        insta::assert_snapshot!(name, screen, name);
    }
}
