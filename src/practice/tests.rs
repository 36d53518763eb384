use super::exercise::ExerciseError;
use super::*;
use crate::logic::{Form, Goal, Scope};
use crate::method::{Board, Line, Method, PrimeGeneration, Step, next_step};
use crate::solve::{SolveOptions, solve};

fn kinds() -> impl Iterator<Item = ExerciseKind> {
    let sizes = Level::ALL
        .into_iter()
        .flat_map(|level| ExerciseKind::VARIABLES.map(move |variables| (level, variables)));
    sizes.filter(|&size| size != (Level::Trap, 3)).flat_map(|(level, variables)| {
        [false, true].into_iter().flat_map(move |dont_cares| {
            Form::ALL.map(|form| ExerciseKind { level, variables, dont_cares, form })
        })
    })
}

fn luckiest_greedy(board: &Board) -> usize {
    let most = board.free_rows().map(|row| board.gains(row).count()).max().unwrap_or(0);
    let take = |row| {
        let mut next = board.clone();
        next.pick(row);
        luckiest_greedy(&next)
    };
    let largest = board.free_rows().filter(|&row| most > 1 && board.gains(row).count() == most);
    largest.map(take).min().unwrap_or(board.picks().len() + board.uncovered_count())
}

/// The level according to the textbook methods and the solver, of which the generator uses neither.
fn level_of(function: &crate::Function, form: Form) -> Level {
    let method = Method::towards(Goal { form, ..Goal::default() });
    let mut board = Board::new(
        PrimeGeneration::new(function, Scope::Shared, &method, PrimeGeneration::MAX_ENTRIES)
            .unwrap()
            .chart,
    );
    let (mut after_essentials, mut branched) = (board.clone(), false);
    while let Some(step) = next_step(&mut board, &method) {
        branched |= matches!(step, Step::Branch { .. });
        if matches!(step, Step::Essential { .. }) {
            after_essentials = board.clone();
        }
    }
    let fewest = solve(function, &SolveOptions::default().form(form)).unwrap().cost().terms();
    match () {
        () if luckiest_greedy(&after_essentials) as u64 > fewest => Level::Trap,
        () if branched => Level::Cyclic,
        () if after_essentials.uncovered_count() > 0 => Level::Dominance,
        () => Level::Essentials,
    }
}

#[test]
fn each_exercise_needs_what_its_level_says() {
    for kind in kinds() {
        for exercise in (1..=12).map(|number| kind.exercise(number).unwrap()) {
            let function = exercise.reading().into_function();
            assert_eq!(level_of(&function, kind.form), kind.level, "{exercise}");
            let (_, free) = function.outputs[0].tables(kind.variables);
            assert_eq!(free.count() > 0, kind.dont_cares, "{exercise}");
            assert_eq!(Exercise::from_id(&exercise.to_string()), Some(Ok(exercise)));
        }
    }
}

#[test]
fn no_function_of_three_variables_is_a_trap() {
    for (ones, free) in (0..256)
        .flat_map(|ones| (0..256).map(move |free| (ones, free)))
        .filter(|(ones, free)| ones & free == 0)
    {
        let numbers = |set: u64| (0..8).filter(|n| set >> n & 1 == 1).collect::<Vec<u64>>();
        let function =
            crate::Function::from_minterms(&["a", "b", "c"], &numbers(ones), &numbers(free))
                .unwrap();
        assert_ne!(level_of(&function, Form::SumOfProducts), Level::Trap);
    }
    assert_eq!(Exercise::from_id("trap-3-1-dc"), Some(Err(ExerciseError::NoTrap)));
}

#[test]
fn four_variables_hold_128_traps() {
    let kind = ExerciseKind {
        level: Level::Trap,
        variables: 4,
        dont_cares: false,
        form: Form::SumOfProducts,
    };
    let texts: std::collections::BTreeSet<String> =
        kind.series(1, 128).unwrap().iter().map(Exercise::text).collect();
    assert_eq!(texts.len(), 128);
    assert_eq!(kind.series(1, 129), Err(ExerciseError::TooFew { wanted: 129, holds: 128 }));
}

#[test]
fn ids_are_told_from_functions() {
    assert!(Exercise::from_id("a-b").is_none());
    assert!(matches!(Exercise::from_id("cyclic-4"), Some(Err(ExerciseError::Malformed(_)))));
    assert_eq!(Exercise::from_id("cyclic-9-1"), Some(Err(ExerciseError::Variables(9))));
    assert_eq!(
        Exercise::from_id(" Cyclic-4-17-DC-pos ").unwrap().unwrap().to_string(),
        "cyclic-4-17-dc-pos"
    );
}

fn drill(kind: DrillKind, text: &str) -> (Drill, crate::work::Work) {
    let source = crate::work::Source::new(text, crate::read(text, &Default::default()).unwrap());
    Drill::on_function(
        Some(kind),
        &crate::work::Work::new(source, Default::default(), Default::default()),
        None,
    )
    .unwrap()
}

fn named((feedback, _): (Option<Feedback>, Option<HandIn>)) -> Vec<&'static str> {
    match feedback.unwrap() {
        Feedback::Mistakes { mistakes, .. } => {
            mistakes.iter().map(|mistake| mistake.kind.name()).collect()
        }
        _ => Vec::new(),
    }
}

fn hand_in_cover(text: &str, rows: &[usize]) -> Vec<&'static str> {
    let (mut drill, mut work) = drill(DrillKind::Cover, text);
    rows.iter().for_each(|&row| _ = work.toggle_pick(row - 1));
    let answer = crate::logic::Answer::from(work.cover());
    let judgement = crate::judge::judge_with_solver(
        work.function(),
        work.scope(),
        &answer,
        &work.solve_options(),
        &Default::default(),
    )
    .unwrap();
    named(drill.make(&mut work, DrillMove::HandIn(Some(judgement.into())), HelpLevel::Full))
}

#[test]
fn mistakes_in_a_cover_are_named() {
    let ten = "m(0,1,2,5,6,7,8,9,10,14)";
    assert_eq!(hand_in_cover(ten, &[1, 3, 5]), [""; 0]);
    assert_eq!(hand_in_cover(ten, &[1, 2, 3, 5]), ["redundant term"]);
    assert_eq!(hand_in_cover(ten, &[2, 3, 4, 5]), ["missed essential", "left uncovered"]);
    assert_eq!(hand_in_cover("m(1,3) + d(7)", &[1, 2]), ["don't-care treated as a one"]);
    assert_eq!(
        hand_in_cover("m(0,3,4,5,6,7,8,9,10,11,13,14)", &[1, 2, 3, 5, 7, 8]),
        ["redundant term", "greedy pick"]
    );
}

#[test]
fn a_strike_the_wrong_way_round_is_named_and_refused() {
    let (mut drill, mut work) = drill(DrillKind::Dominance, "m(0,1,2,5,6,7,8,9,10,14)");
    assert_eq!(
        named(drill.make(&mut work, DrillMove::Strike(Line::Row(4)), HelpLevel::Full)),
        ["dominance the wrong way round"]
    );
    assert_eq!(work.board().unwrap().strikes().count(), 0);
    assert_eq!(
        named(drill.make(&mut work, DrillMove::HandIn(None), HelpLevel::Full)),
        ["missed dominance"]
    );
}

#[test]
fn following_the_advice_finishes_each_drill_as_helped() {
    for exercise in kinds().filter(|kind| kind.variables < 6).map(|kind| kind.exercise(3).unwrap())
    {
        for kind in &DrillKind::EXAM[..3] {
            let (mut drill, mut work) =
                Drill::on_exercise(Some(*kind), exercise, Default::default(), Default::default())
                    .unwrap();
            let has_moves = drill.advice(&work).is_some();
            drill.make(&mut work, DrillMove::FollowAllAdvice, HelpLevel::Full);
            let hand_in =
                drill.make(&mut work, DrillMove::HandIn(None), HelpLevel::Full).1.unwrap();
            assert!(hand_in.is_right() && drill.is_solved(), "{exercise}");
            assert_eq!(hand_in.helped, has_moves);
            if let Some(merging) = drill.state.merging() {
                let mut left: Vec<_> = merging
                    .cubes()
                    .into_iter()
                    .filter(|&cube| !merging.is_ticked(cube))
                    .map(|cube| cube.to_cube(exercise.kind.variables))
                    .collect();
                left.sort();
                assert_eq!(left, work.board().unwrap().chart.all_primes());
            }
        }
    }
}

#[test]
fn each_drill_allows_its_own_moves_and_a_solved_one_none() {
    let ten = "m(0,1,2,5,6,7,8,9,10,14)";
    for (kind, act, ruling) in [
        (DrillKind::Plot, Act::SetCell, Ok(())),
        (DrillKind::Cover, Act::SetCell, Err(Refusal::NotInThisDrill)),
        (DrillKind::Map, Act::DrawLoop, Ok(())),
        (DrillKind::Essentials, Act::DrawLoop, Err(Refusal::NoLoops)),
        (DrillKind::Dominance, Act::StepBack, Err(Refusal::NothingToTakeBack)),
        (DrillKind::Primes, Act::AskFor(Help::Ties), Err(Refusal::NotInThisDrill)),
        (DrillKind::Terms, Act::Undo, Err(Refusal::NotInThisDrill)),
    ] {
        let (drill, work) = drill(kind, ten);
        assert_eq!(drill.allows(act, &work), ruling, "{kind:?} {act:?}");
    }
    let (mut drill, mut work) = drill(DrillKind::Essentials, ten);
    [0, 2].into_iter().for_each(|row| _ = work.toggle_pick(row));
    assert!(drill.make(&mut work, DrillMove::HandIn(None), HelpLevel::Full).1.unwrap().solves());
    assert_eq!(drill.allows(Act::Pick, &work), Err(Refusal::Solved));
    assert!(!drill.attempt.note_help(Help::Hint) && !drill.attempt.was_helped());
}

/// Ids are a promise. If this fails, the generator has changed, and the change must be taken back.
#[test]
fn ids_name_the_same_functions_for_good() {
    let pinned = include_str!("../../tests/fixtures/stored/exercises.tsv");
    assert_eq!(pinned.lines().count(), 3 * kinds().count());
    for (id, text) in pinned.lines().map(|line| line.split_once('\t').unwrap()) {
        assert_eq!(Exercise::from_id(id).unwrap().unwrap().text(), text, "{id}");
    }
}
