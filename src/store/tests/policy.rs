//! No work is ever lost, in a folder or in a browser.

use std::any::Any;
use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::Ordering;

use proptest::prelude::*;

use super::{Browser, answer};
use crate::practice::{Drill, DrillKind, Origin, OwnHomework, ProblemLabel, StudentWork};
use crate::store::browser_store::LocalStorage;
use crate::store::folder_store::FolderStore;
use crate::store::key_value::Stamp;
use crate::store::{FileError, KeptEntry, KeyValue, SavedWork, Storage};
use crate::testing::seeded;
use crate::work::{Limits, Settings, Source, Work, gallery};

const EXAMPLES: [&str; 3] = ["cyclic", "dominance", "ten-minterms"];

/// A folder on a disk that is full whenever the browser is.
struct Disk(FolderStore, Arc<Browser>);

impl KeyValue for Disk {
    fn set(&self, key: &str, text: &str) -> Result<(), FileError> {
        match self.1.is_full.load(Ordering::Relaxed) {
            true => {
                Err(FileError::Unwritable { path: key.into(), cause: "the disk is full".into() })
            }
            false => self.0.set(key, text),
        }
    }

    fn get(&self, key: &str) -> Result<Option<String>, FileError> {
        self.0.get(key)
    }

    fn remove(&self, key: &str) -> Result<(), FileError> {
        self.0.remove(key)
    }

    fn rename(&self, key: &str, to: &str) -> bool {
        self.0.rename(key, to)
    }

    fn list(&self, folder: &str) -> Vec<Stamp> {
        self.0.list(folder)
    }

    fn lock(&self) -> Box<dyn Any> {
        self.0.lock()
    }

    fn location(&self, key: &str) -> String {
        self.0.location(key)
    }
}

fn open_window(browser: &Arc<Browser>, folder: Option<&Path>) -> Storage {
    let Some(folder) = folder else { return browser.tab() };
    let store = FolderStore { config: folder.into(), state: folder.into() };
    Storage::without_threads(Box::new(Disk(store, browser.clone())), browser.clone())
}

fn work_on(example: &str) -> Work {
    Work::new(gallery::find(example).unwrap().source(), Settings::default(), Limits::default())
}

fn all_kept(storage: &Storage) -> Vec<KeptEntry> {
    answer(|done| storage.all_kept(done))
}

fn opened(storage: &Storage, entry: &KeptEntry) -> (SavedWork, String) {
    let text = answer(|done| storage.kept_text(entry.key.clone(), done)).unwrap();
    (SavedWork::open(&text, Limits::default()).unwrap(), text)
}

/// The function, and each cover on the way to the one on show.
fn moves(SavedWork { work, drill }: &SavedWork) -> String {
    let (mut work, piece, mut covers) = (work.clone(), work.piece(), Vec::new());
    let opening = format!("{} {}", drill.is_some(), work.source().text);
    while work.piece() == piece {
        covers.push(work.equations(&[work.cover()]));
        if !work.undo() {
            break;
        }
    }
    covers.into_iter().rfold(opening, |all, cover| format!("{all}{cover};"))
}

#[derive(Clone, Copy, Debug)]
enum Deed {
    Pick(usize),
    /// Undoes until the function before is back.
    GoBack,
    OpenExample(usize),
    OpenVastFunction,
    BeginDrill,
    Resume(usize),
    /// The keys rest, and all that is saved by then is acknowledged.
    Rest,
    Kill,
    FillOrEmptyStore,
}

fn deeds() -> impl Strategy<Value = Deed> {
    prop_oneof![
        8 => (0..4_usize).prop_map(Deed::Pick),
        3 => (0..EXAMPLES.len()).prop_map(Deed::OpenExample),
        1 => Just(Deed::OpenVastFunction),
        1 => Just(Deed::BeginDrill),
        1 => Just(Deed::GoBack),
        4 => (0..3_usize).prop_map(Deed::Resume),
        5 => Just(Deed::Rest),
        1 => Just(Deed::Kill),
        1 => Just(Deed::FillOrEmptyStore),
    ]
}

struct Window {
    storage: Storage,
    workbench: Work,
    drill: Option<(Drill, Work)>,
    unacknowledged: Vec<String>,
}

impl Window {
    fn new(storage: Storage) -> Self {
        Self { storage, workbench: work_on(EXAMPLES[0]), drill: None, unacknowledged: Vec::new() }
    }

    fn on_show(&self) -> SavedWork {
        match self.drill.clone() {
            Some((drill, work)) => SavedWork { work, drill: Some(drill) },
            None => SavedWork { work: self.workbench.clone(), drill: None },
        }
    }

    fn load(&mut self, source: Arc<Source>) {
        self.drill = None;
        self.workbench.load(source, Settings::default());
    }

    fn resume(&mut self, place: usize) {
        let Some(entry) = all_kept(&self.storage).into_iter().nth(place) else { return };
        let (SavedWork { work, drill }, text) = opened(&self.storage, &entry);
        match drill {
            Some(drill) => self.drill = Some((drill, work)),
            None => (self.drill, self.workbench) = (None, self.workbench.clone().followed_by(work)),
        }
        self.storage.note_origin(&self.on_show(), text);
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn every_acknowledged_move_can_be_opened(
        is_browser: bool,
        deeds in prop::collection::vec((0..3_usize, deeds()), 70),
    ) {
        let (browser, folder) = (Arc::new(Browser::default()), tempfile::tempdir().unwrap());
        let storage = || open_window(&browser, (!is_browser).then_some(folder.path()));
        let (mut windows, mut acknowledged) = ([(); 3].map(|()| Window::new(storage())), BTreeSet::new());
        let vast = Arc::new(Source::given(" ".repeat(1 << 20), work_on(EXAMPLES[0]).function().clone(), String::new()));
        for (place, deed) in deeds {
            let window = &mut windows[place];
            match deed {
                Deed::Pick(row) => {
                    window.drill.as_mut().map_or(&mut window.workbench, |it| &mut it.1).toggle_pick(row);
                    // What is too large for the store is never acknowledged.
                    if window.drill.is_some() || window.workbench.source().text != vast.text {
                        window.unacknowledged.push(moves(&window.on_show()));
                    }
                }
                Deed::OpenExample(example) => window.load(work_on(EXAMPLES[example]).source().clone()),
                Deed::OpenVastFunction if is_browser => window.load(vast.clone()),
                Deed::OpenVastFunction => {}
                Deed::BeginDrill => window.drill = Drill::on_function(Some(DrillKind::Cover), &work_on(EXAMPLES[1]), None).ok(),
                Deed::GoBack if window.drill.is_none() && window.workbench.piece() > 0 => {
                    let piece = window.workbench.piece();
                    while window.workbench.undo() && window.workbench.piece() == piece {
                        window.storage.keep(window.on_show());
                    }
                    window.storage.keep_undone_piece(&window.workbench);
                }
                Deed::GoBack => {}
                Deed::Resume(entry) => window.resume(entry),
                Deed::Rest => {
                    window.storage.flush();
                    if window.storage.unsaved().is_none() {
                        acknowledged.extend(window.unacknowledged.drain(..));
                    }
                    continue;
                }
                Deed::Kill => std::mem::forget(std::mem::replace(window, Window::new(storage()))),
                Deed::FillOrEmptyStore => _ = browser.is_full.fetch_not(Ordering::Relaxed),
            }
            window.storage.keep(window.on_show());
        }
        windows.into_iter().for_each(std::mem::forget);
        let later = storage();
        let kept = Vec::from_iter(all_kept(&later).iter().map(|entry| moves(&opened(&later, entry).0)));
        for made in acknowledged {
            prop_assert!(kept.iter().any(|it| it.starts_with(&made)), "{made} is not in {kept:#?}");
        }
    }
}

fn with_picks(example: &str, picks: usize) -> SavedWork {
    let mut work = work_on(example);
    (0..picks).for_each(|row| assert!(work.toggle_pick(row)));
    SavedWork { work, drill: None }
}

#[test]
fn work_that_is_resumed_goes_on_in_its_entry_and_opened_functions_share_one() {
    let browser = Arc::new(Browser::default());
    browser.tab().keep(with_picks("cyclic", 1));
    for _ in 0..30 {
        browser.tab().keep(with_picks("dominance", 0));
        let mut window = Window::new(browser.tab());
        let place = all_kept(&window.storage).iter().position(|it| it.title.ends_with("cyclic"));
        window.resume(place.unwrap());
        window.workbench.toggle_pick(1);
        window.storage.keep(window.on_show());
    }
    let titles = BTreeSet::from_iter(all_kept(&browser.tab()).into_iter().map(|it| it.title));
    assert_eq!(
        (browser.keys().len(), titles),
        (2, ["1 pick: cyclic".into(), "dominance".into()].into())
    );
}

#[test]
fn a_full_store_says_so_and_what_had_no_room_is_kept_once_something_is_deleted() {
    let browser = Arc::new(Browser::default());
    browser.tab().keep(with_picks("cyclic", 1));
    browser.is_full.store(true, Ordering::Relaxed);
    let mut tab = browser.tab();
    tab.keep(with_picks("dominance", 2));
    let old = all_kept(&tab).remove(0);
    assert!(tab.take_troubles()[0].contains("full or turned off") && old.title == "1 pick: cyclic");
    browser.is_full.store(false, Ordering::Relaxed);
    answer(|done| tab.delete(old.key, done)).unwrap();
    assert!(tab.unsaved().is_none() && all_kept(&tab)[0].title == "2 picks: dominance");
}

#[test]
fn a_browsers_entry_of_the_first_version_opens_and_damaged_options_are_set_aside() {
    let (browser, saved) =
        (Arc::new(Browser::default()), include_str!("../../../tests/fixtures/stored/work-2.json"));
    browser.store("primecover/work/7", Some(&format!("1700000000000\n{saved}")));
    browser.store("primecover/options", Some("{"));
    let tab = browser.tab();
    let offer = tab.offers().0.remove(0);
    assert!(opened(&tab, &offer).1 == saved && offer.age.as_secs() > 3600);
    tab.change_settings(|settings| settings.hide_best = true);
    tab.flush();
    assert!(tab.take_troubles()[0].contains("set aside") && tab.settings().hide_best);
    assert_eq!(browser.load("primecover/options.damaged-1").as_deref(), Some("{"));
}

#[test]
fn two_windows_on_one_assignment_lose_nothing_of_each_others() {
    let problem = |id: u64, rows: &[usize]| {
        let label = ProblemLabel { id, number: 1, text: None, points: None };
        let (drill, mut work) =
            Drill::begin(DrillKind::Cover, &work_on("cyclic"), Origin::Set(label)).unwrap();
        rows.iter().for_each(|&row| assert!(work.toggle_pick(row)));
        (drill, work)
    };
    let folder = tempfile::tempdir().unwrap();
    let windows = [(); 3].map(|()| open_window(&Arc::default(), Some(folder.path())));
    let own = Arc::new(OwnHomework::new(super::homework().into(), "ann@example.edu"));
    let open = |place: usize| answer(|done| windows[place].homework(own.clone(), done)).unwrap();
    let keepers = [0, 1].map(|place| open(place).keep);
    let work_in = |place: usize, drills: Vec<(Drill, Work)>, helped_with: u64| {
        let mut own = StudentWork { drills, ..StudentWork::default() };
        own.scores.note_help(helped_with);
        keepers[place](own);
        windows[place].flush();
    };
    work_in(0, vec![problem(1, &[0]), problem(3, &[0, 1, 2])], 1);
    work_in(1, vec![problem(1, &[]), problem(2, &[1, 2]), problem(3, &[3])], 2);
    work_in(0, vec![problem(1, &[0, 4]), problem(3, &[0, 1, 2])], 1);

    let kept = open(2).work;
    let picks = |id| kept.drill(id).unwrap().1.board().unwrap().picks().to_vec();
    assert_eq!([1, 2, 3].map(picks), [vec![0, 4], vec![1, 2], vec![3]]);
    assert!(kept.scores.is_helped(1) && kept.scores.is_helped(2));
    let displaced =
        Vec::from_iter(all_kept(&windows[2]).into_iter().filter(|it| it.key.starts_with("drills")));
    assert_eq!((displaced.len(), opened(&windows[2], &displaced[0]).0.work.move_count()), (1, 3));
}
