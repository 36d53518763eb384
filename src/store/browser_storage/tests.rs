//! The browser's storage when it is full, shared between tabs, or holds what we can't read.

use std::cell::Cell;

use super::*;
use crate::practice::{DrillKind, Exercise};
use crate::work::gallery;

const OPTIONS_1: &str = include_str!("../../../tests/fixtures/stored/options-1.json");
const WORK_2: &str = include_str!("../../../tests/fixtures/stored/work-2.json");

#[derive(Default)]
struct Shelf {
    entries: RefCell<BTreeMap<String, String>>,
    most_entries: Cell<Option<usize>>,
}

impl Browser for Shelf {
    fn keys(&self) -> Vec<String> {
        self.entries.borrow().keys().cloned().collect()
    }

    fn get(&self, key: &str) -> Option<String> {
        self.entries.borrow().get(key).cloned()
    }

    fn set(&self, key: &str, text: &str) -> bool {
        let fits = self.most_entries.get().is_none_or(|most| self.keys().len() < most);
        fits.then(|| self.entries.borrow_mut().insert(key.into(), text.into())).is_some()
    }

    fn remove(&self, key: &str) {
        self.entries.borrow_mut().remove(key);
    }

    fn take_file(&self, _: &str) -> Option<Vec<u8>> {
        None
    }

    fn download(&self, _: &str, _: &str) {}
}

/// A tab in which a row has been picked and dropped this many times.
fn tab_with_moves(shelf: &Rc<Shelf>, tab: u64, moves: u64) -> BrowserStorage {
    let source = gallery::find("cyclic").unwrap().source();
    let mut work = Work::new(source, Default::default(), Default::default());
    (0..moves).for_each(|_| assert!(work.toggle_pick(0)));
    let mut storage = BrowserStorage::new(shelf.clone(), tab);
    storage.keep_work(&work);
    storage.finish();
    storage
}

#[test]
fn an_entry_of_the_first_version_is_offered_and_opens() {
    let shelf = Rc::new(Shelf::default());
    shelf.set("primecover/work/7", &format!("1700000000000\n{WORK_2}"));
    let mut storage = BrowserStorage::new(shelf, 8);
    assert_eq!(storage.file(&storage.offers(WORKS, &drop)[0].path).unwrap().text, WORK_2);
    assert!(storage.resumable()[0].age > Duration::from_secs(3600));
}

#[test]
fn each_tab_keeps_its_own_work_and_a_reload_makes_no_twin() {
    let shelf = Rc::new(Shelf::default());
    tab_with_moves(&shelf, 1, 1);
    tab_with_moves(&shelf, 2, 2);
    assert_eq!(tab_with_moves(&shelf, 3, 2).resumable().len(), 2);
    (4..40).for_each(|tab| _ = tab_with_moves(&shelf, tab, tab));
    assert_eq!(shelf.keys().len(), KEPT);
}

#[test]
fn untouched_works_and_drills_push_out_nothing() {
    let shelf = Rc::new(Shelf::default());
    (1..=KEPT as u64).for_each(|tab| _ = tab_with_moves(&shelf, tab, tab));
    let worked = shelf.keys();
    for tab in 100..125 {
        let exercise = Exercise::from_id(&format!("cyclic-4-{tab}")).unwrap().unwrap();
        let (drill, work) =
            Drill::on_exercise(DrillKind::Cover, exercise, Default::default(), Default::default())
                .unwrap();
        let mut storage = BrowserStorage::new(shelf.clone(), tab);
        storage.keep_work(&work);
        storage.keep_drill(&drill, &work);
        storage.finish();
    }
    assert!(worked.iter().all(|key| shelf.get(key).is_some()));
    assert_eq!(shelf.keys().len(), KEPT + 1);

    shelf.most_entries.set(Some(KEPT + 1));
    tab_with_moves(&shelf, 200, 0);
    assert!(worked.iter().all(|key| shelf.get(key).is_some()));
}

#[test]
fn a_full_storage_gives_up_only_work_that_is_not_offered_and_then_says_so() {
    let shelf = Rc::new(Shelf::default());
    (1..=6).for_each(|tab| _ = tab_with_moves(&shelf, tab, tab));
    shelf.most_entries.set(Some(6));
    assert!(tab_with_moves(&shelf, 7, 7).unsaved().is_none());
    shelf.most_entries.set(Some(4));
    let mut storage = tab_with_moves(&shelf, 8, 8);
    assert!(storage.take_troubles()[0].to_string().contains("full or turned off"));
    assert!(storage.unsaved().is_some());
    assert_eq!(storage.resumable().len(), 4);
}

#[test]
fn newer_options_are_left_alone_and_damaged_ones_are_set_aside() {
    let (shelf, newer) =
        (Rc::new(Shelf::default()), OPTIONS_1.replace("\"version\":1", "\"version\":99"));
    let mut storage = BrowserStorage::new(shelf.clone(), 1);
    shelf.set(OPTIONS, &newer);
    storage.change_settings(Box::new(|settings| settings.hide_best = true));
    assert!(storage.take_troubles()[0].to_string().contains("newer version"));
    assert_eq!(shelf.get(OPTIONS), Some(newer));

    shelf.set(OPTIONS, "{");
    storage.change_settings(Box::new(|settings| settings.hide_best = true));
    assert!(storage.take_troubles()[0].to_string().contains("set aside"));
    assert!(storage.settings().hide_best && storage.unsaved().is_none());
    assert!(shelf.entries.borrow().values().any(|text| text == "{"));
}

#[test]
fn a_vast_function_is_not_kept_and_is_left_out_of_later_work() {
    let source = |text: &str| Source::new(text, crate::read(text, &Default::default()).unwrap());
    let vast = source(&format!("ab{}", " ".repeat(MOST_BYTES)));
    let mut work = Work::new(vast, Default::default(), Default::default());
    assert_eq!(work_text(&work), None);
    ["a + b", "a ^ b"].into_iter().for_each(|text| work.load(source(text), Default::default()));
    let kept = work_file::open(&work_text(&work).unwrap(), Default::default()).unwrap();
    assert_eq!(kept.chapters().len(), 2);
}
