//! What users have stored opens, whole, in every later version. Add samples; never change one.

use std::fs;
use std::path::Path;

use proptest::prelude::*;

use super::answer;
use crate::logic::{Dash, Form, Not, Objective, Scope};
use crate::method::{CoverMethod, Line, PrimeMethod};
use crate::practice::{Drill, DrillKind, DrillMove, HandIn, HelpLevel, Level, Outcome};
use crate::store::{SavedWork, Storage, drill_file, work_file};
use crate::testing::{functions, seeded};
use crate::work::{Limits, Settings, Source, Work, gallery};
use crate::write::{Format, write_function};

const WORK_1: &str = include_str!("../../../tests/fixtures/stored/work-1.json");
const DRILL_1: &str = include_str!("../../../tests/fixtures/stored/drill-1.json");
const WORK_2: &str = include_str!("../../../tests/fixtures/stored/work-2.json");
const DRILL_2: &str = include_str!("../../../tests/fixtures/stored/drill-2.json");
const OPTIONS_2: &str = include_str!("../../../tests/fixtures/stored/options-2.json");
const OPTIONS_1: &str = include_str!("../../../tests/fixtures/stored/options-1.json");
const PROGRESS_1: &str = include_str!("../../../tests/fixtures/stored/progress-1.json");

fn storage(folder: &Path) -> Storage {
    Storage::in_folders(folder, folder, || {})
}

/// Each state that undo reaches, newest first, as its equations and its count of strikes.
fn states(mut work: Work) -> Vec<String> {
    let mut states = Vec::new();
    loop {
        let equations: Vec<String> =
            work.covers().iter().flat_map(|cover| work.spelling().equations(cover)).collect();
        states.push(format!(
            "{}, {} struck",
            equations.join("; "),
            work.board().unwrap().strikes().count()
        ));
        if !work.undo() {
            return states;
        }
    }
}

#[test]
fn saved_work_of_version_1_opens_with_its_history() {
    let work = work_file::open(WORK_1, Limits::default()).unwrap();
    assert_eq!(
        states(work),
        [
            "f = (a + b + c) (a + !b + c); g = (a + b), 0 struck",
            "f = (a + b + c)(a + b' + c); g = (a + b), 0 struck",
            "f = 1; g = 1, 0 struck",
            "f = a'c + ab'c + abc'; g = bc + ab'c + abc', 0 struck",
            "f = 0; g = 0, 0 struck",
            "f = a'b'; g = 0, 0 struck",
            "f = 0, 0 struck",
            "f = B'C' + CD', 1 struck",
            "f = B'C' + CD', 0 struck",
            "f = B'C' + CD', 1 struck",
            "f = B'C' + CD', 0 struck",
            "f = B'C' + CD', 1 struck",
            "f = B'C' + CD', 0 struck",
            "f = B'C', 0 struck",
            "f = B'C' + B'D', 0 struck",
            "f = B'C', 0 struck",
            "f = 0, 0 struck"
        ]
    );
}

#[test]
fn a_drill_of_version_1_opens_and_a_damaged_one_says_so() {
    let (drill, _) = drill_file::open(DRILL_1, Limits::default()).unwrap();
    assert_eq!(
        (drill.kind(), drill.origin.is_exam(), drill.attempt.was_helped()),
        (DrillKind::Primes, true, true)
    );
    assert_eq!(drill.origin.exercise().unwrap().to_string(), "cyclic-4-17");
    assert_eq!(drill.state.merging().unwrap().merges().len(), 2);
    for (sound, broken) in [
        ("\"drill\":\"primes\"", "\"drill\":\"none\""),
        ("\"merges\":[", "\"merges\":[[\"0000\",\"1111\"],"),
        ("\"tutorial\":false", "\"tutorial\":true"),
    ] {
        let error = drill_file::open(&DRILL_1.replace(sound, broken), Limits::default());
        assert!(error.unwrap_err().to_string().contains("damaged"), "{broken}");
    }
}

#[test]
fn files_of_version_2_open() {
    let work = work_file::open(WORK_2, Limits::default()).unwrap();
    assert!(work.settings().hide_best);
    assert_eq!(states(work)[0], "f = A'C'D', 0 struck");

    let (drill, work) = drill_file::open(DRILL_2, Limits::default()).unwrap();
    assert_eq!(drill.state.plot().unwrap().entries(), [(0, Some(true)), (1, None)]);
    let again = drill_file::open(&drill_file::write(&drill, &work), Limits::default()).unwrap();
    assert_eq!(again.0.state.plot().unwrap().entries(), drill.state.plot().unwrap().entries());
    assert!(
        drill_file::open(&DRILL_2.replace("[1,null]", "[16,null]"), Limits::default()).is_err()
    );

    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("options.json"), OPTIONS_2).unwrap();
    assert!(storage(folder.path()).settings().hide_best);
}

#[test]
fn the_fields_that_version_2_may_leave_out_are_read() {
    let work = include_str!("../../../tests/fixtures/stored/work-2-hazards.json");
    let work = work_file::open(work, Limits::default()).unwrap();
    assert!(work.goal().hazard_free);
    assert_eq!(states(work)[0], "f = a'c + ab, 0 struck");

    let drill = include_str!("../../../tests/fixtures/stored/drill-2-merges.json");
    let (drill, _) = drill_file::open(drill, Limits::default()).unwrap();
    let merging = drill.state.merging().unwrap();
    assert_eq!((merging.is_written, merging.merges().len(), merging.ticks.len()), (true, 1, 1));

    let folder = tempfile::tempdir().unwrap();
    let options = include_str!("../../../tests/fixtures/stored/options-2-hazards.json");
    fs::write(folder.path().join("options.json"), options).unwrap();
    let settings = storage(folder.path()).settings();
    assert!(
        settings.method.goal.hazard_free && settings.method.goal.separate && settings.writes_merges
    );
}

#[test]
fn a_drill_of_version_3_has_its_attempt_and_work_its_position() {
    let drill = include_str!("../../../tests/fixtures/stored/drill-3.json");
    let (drill, work) = drill_file::open(drill, Limits::default()).unwrap();
    assert!(drill.attempt.was_helped() && !drill.is_solved() && work.move_count() == 1);

    let work = include_str!("../../../tests/fixtures/stored/work-2-position.json");
    let mut work = work_file::open(work, Limits::default()).unwrap();
    assert_eq!(work.playhead(), Some(2));
    assert!(work.undo() && work.board().unwrap().tree().is_some());
}

#[test]
fn options_and_progress_of_version_1_open() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("options.json"), format!("\u{feff}{OPTIONS_1}")).unwrap();
    fs::write(folder.path().join("progress.json"), PROGRESS_1).unwrap();
    let storage = storage(folder.path());
    let Settings { method, notation, inverters, from_start, one_gate_kind, .. } =
        storage.settings();
    assert_eq!(
        (method.goal.form, method.goal.objective, method.primes, method.cover),
        (Form::ProductOfSums, Objective::Literals, PrimeMethod::TopDown, CoverMethod::Petrick)
    );
    assert_eq!((notation.dash, notation.not), (Dash::X, Not::Bang));
    assert_eq!(
        [
            method.rows_first,
            method.whole_chart,
            notation.swap_axes,
            notation.cell_numbers,
            inverters,
            from_start,
            one_gate_kind
        ],
        [true; 7]
    );
    let progress = answer(|done| storage.practice_history(done)).progress;
    let tally = progress.tally(Some(Level::Dominance), DrillKind::Cover).unwrap();
    assert_eq!((tally.solved, tally.helped, tally.mistakes.values().sum::<u64>()), (0, 1, 2));
    assert!(storage.take_troubles().is_empty());
}

#[test]
fn a_newer_or_damaged_file_is_never_overwritten() {
    let folder = tempfile::tempdir().unwrap();
    let (storage, newer) =
        (storage(folder.path()), |sample: &str| sample.replace("\"version\":1", "\"version\":99"));
    let options = folder.path().join("options.json");
    fs::write(&options, newer(OPTIONS_1)).unwrap();
    storage.change_settings(|settings| settings.inverters = false);
    storage.finish();
    assert!(storage.take_troubles()[0].contains("newer version"));
    assert_eq!(fs::read_to_string(&options).unwrap(), newer(OPTIONS_1));

    let work = folder.path().join("mine.json");
    for (text, cause) in [
        (newer(WORK_1), "newer version"),
        (WORK_1[..300].into(), "damaged"),
        (WORK_1.replace("\"-00-\"", "\"-0-\""), "damaged"),
    ] {
        fs::write(&work, text).unwrap();
        let path = work.display().to_string();
        assert!(
            answer(|done| storage.with_files(done, move |files| files.would_replace(&path)))
                .unwrap_err()
                .to_string()
                .contains(cause),
            "{cause}"
        );
    }
}

#[test]
fn two_copies_lose_nothing_of_each_others() {
    let folder = tempfile::tempdir().unwrap();
    std::thread::scope(|scope| {
        for name in ["cyclic", "dominance"] {
            let folder = folder.path();
            scope.spawn(move || {
                let mut storage = storage(folder);
                let mut work = Work::new(
                    gallery::find(name).unwrap().source(),
                    Settings::default(),
                    Limits::default(),
                );
                work.toggle_pick(0);
                storage.keep(SavedWork { work, drill: None });
                let solved = || HandIn {
                    answer: String::new(),
                    outcome: Outcome::Minimum,
                    mistakes: Vec::new(),
                    helped: false,
                };
                (0..5).for_each(|_| {
                    storage.change_progress(move |it| it.record(None, DrillKind::Cover, &solved()))
                });
            });
        }
    });
    let storage = storage(folder.path());
    assert_eq!(
        (
            storage.offers().0.len(),
            answer(|done| storage.practice_history(done))
                .progress
                .tally(None, DrillKind::Cover)
                .unwrap()
                .solved
        ),
        (2, 10)
    );
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn any_work_comes_back(function in functions(2..=4, 1..=2), commands in prop::collection::vec((0..9, 0..8_usize), 0..25)) {
        let text = write_function(Format::Text, &function).unwrap();
        let source = Source::new(&text, crate::read(&text, &Default::default()).unwrap());
        let mut work = Work::new(source, Settings::default(), Limits::default());
        for (command, number) in commands {
            let rows = work.board().unwrap().chart.row_count();
            match command {
                0 | 1 => number < rows && work.toggle_pick(number),
                2 => number < rows && !work.board().unwrap().is_picked(number) && work.toggle_strike(Line::Row(number)),
                3 => work.step_forward(),
                4 => work.finish_stage(&Default::default()),
                5 => work.step_back(),
                6 => work.undo(),
                7 => work.configure(work.settings_in(work.goal().form.other())),
                _ => {
                    work.show(if number % 2 == 0 || function.outputs.len() == 1 { Scope::Output(0) } else { Scope::Shared });
                    true
                }
            };
        }
        let saved = work_file::write(&work, &work.chapters());
        let opened = work_file::open(&saved, Limits::default()).unwrap();
        prop_assert_eq!(work_file::write(&opened, &opened.chapters()), saved);
        prop_assert_eq!(opened.step(), work.step());
        prop_assert_eq!(&states(opened)[0], &states(work)[0]);
    }
}

#[test]
fn a_struck_pair_is_stored_as_that_pair() {
    let (text, mut settings) = ("f(a,b,c) = m(1,3,6,7)", Settings::default());
    settings.method.goal.hazard_free = true;
    let source = Source::new(text, crate::read(text, &Default::default()).unwrap());
    let mut work = Work::new(source, settings, Limits::default());
    work.toggle_strike(Line::Column(5));
    let opened =
        work_file::open(&work_file::write(&work, &work.chapters()), Limits::default()).unwrap();
    let board = opened.board().unwrap();
    assert_eq!(Vec::from_iter(board.strikes()), [Line::Column(5)]);
    assert_eq!(board.chart.columns()[5].heading(), "3-7");
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn tagged_merges_and_ticks_by_hand_are_stored_and_leave_the_primes(function in functions(2..=3, 1..=3)) {
        let text = write_function(Format::Text, &function).unwrap();
        let source = Source::new(&text, crate::read(&text, &Default::default()).unwrap());
        let settings = Settings { writes_merges: true, ..Settings::default() };
        let mut model = Work::new(source, settings, Limits::default());
        if function.outputs.len() > 1 {
            model.show(Scope::Shared);
        }
        let (mut drill, mut work) = Drill::on_function(Some(DrillKind::Primes), &model, None).unwrap();
        drill.make(&mut work, DrillMove::FollowAllAdvice, HelpLevel::Full);
        let (drill, work) = drill_file::open(&drill_file::write(&drill, &work), Limits::default()).unwrap();
        let merging = drill.state.merging().unwrap();
        let unticked = merging.cubes().into_iter().filter(|&cube| !merging.is_ticked(cube));
        let mut primes = Vec::from_iter(unticked.map(|cube| cube.to_cube(function.width())));
        primes.sort();
        prop_assert_eq!(primes, work.board().unwrap().chart.all_primes());
    }
}
