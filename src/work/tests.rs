use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::sample::Index;
use serde_json::Value;

use super::hint::{HintMove, hint};
use super::*;
use crate::judge::{FindingKind, Verdict, check, judge_with_solver};
use crate::logic::{Answer, Cover, Form, Function, Goal, Objective, Scope};
use crate::method::{CoverMethod, Line, Method, PrimeMethod};
use crate::read::read;
use crate::solve::{SolveOptions, solve};
use crate::testing::{functions, seeded};

fn function(text: &str) -> Function {
    read(text, &Default::default()).unwrap().into_function()
}

fn example(name: &str) -> Function {
    function(&gallery::find(name).unwrap().text)
}

fn cases(json: &str) -> Vec<Value> {
    serde_json::from_str(json).unwrap()
}

fn cube_sets(covers: &[Cover]) -> BTreeSet<BTreeSet<String>> {
    covers
        .iter()
        .map(|cover| cover.terms().iter().map(|term| term.cube().to_string()).collect())
        .collect()
}

fn work_on(function: Function, method: Method) -> Work {
    crate::testing::work_on(function, Settings { method, ..Settings::default() })
}

fn texts(name: &str, method: Method, kinds: &[&str]) -> Vec<String> {
    let derivation =
        steps(&example(name), &StepOptions { method, ..StepOptions::default() }).unwrap();
    derivation
        .steps()
        .filter(|step| kinds.contains(&step.kind()))
        .map(|step| step.text().to_owned())
        .collect()
}

fn by(cover: CoverMethod) -> Method {
    Method { cover, ..Method::default() }
}

#[test]
fn every_textbook_answer_in_both_forms() {
    let cases = cases(include_str!("../../tests/fixtures/textbook.json"));
    assert!(gallery::EXAMPLES.iter().all(|example| example.source().warnings.is_empty()));
    for case in cases {
        let function = example(case["name"].as_str().unwrap());
        assert_eq!(
            function.canonical_cost(Form::SumOfProducts, &Default::default()).unwrap().circuit(),
            case["canonical_circuit"]
        );
        for (form, prefix) in [(Form::SumOfProducts, ""), (Form::ProductOfSums, "pos_")] {
            let expected: BTreeSet<BTreeSet<String>> =
                serde_json::from_value(case[format!("{prefix}minimum_covers")].clone()).unwrap();
            let solution =
                solve(&function, &SolveOptions::default().form(form).max_covers(100)).unwrap();
            assert_eq!(cube_sets(solution.covers()), expected, "{case}");
            for (name, value) in solution.cost().measures() {
                assert_eq!(
                    case[format!("{prefix}cost")][name.to_lowercase().replace(' ', "_")],
                    value,
                    "{case}"
                );
            }
            for primes in PrimeMethod::ALL {
                let options = StepOptions::default().form(form).primes(primes);
                let petrick =
                    steps(&function, &options.clone().cover(CoverMethod::Petrick)).unwrap();
                assert_eq!(cube_sets(&petrick.covers()), expected, "{case}");
                assert!(
                    cube_sets(&steps(&function, &options).unwrap().covers()).is_subset(&expected),
                    "{case}"
                );
            }
        }
        let derivation = steps(&function, &StepOptions::default()).unwrap();
        let chart = &derivation.prime_generation.chart;
        let listed =
            |key: &str| serde_json::from_value::<BTreeSet<String>>(case[key].clone()).unwrap();
        let essentials = (0..chart.row_count()).filter(|&row| chart.sole_column(row).is_some());
        assert_eq!(listed("primes"), derivation.primes().iter().map(ToString::to_string).collect());
        assert_eq!(
            listed("essentials"),
            essentials.map(|row| chart.cube(row).to_string()).collect()
        );
    }
}

#[test]
fn every_function_that_tripped_another_tool() {
    for case in cases(include_str!("../../tests/fixtures/reported.json")) {
        let (function, form) = (
            function(case["input"].as_str().unwrap()),
            Form::named(case["form"].as_str().unwrap()).unwrap(),
        );
        let solution =
            solve(&function, &SolveOptions::default().form(form).max_covers(100)).unwrap();
        let figures =
            [solution.cost().terms(), solution.cost().literals(), solution.covers().len() as u64];
        assert_eq!(
            figures,
            ["terms", "literals", "minimum_covers"].map(|key| case[key].as_u64().unwrap()),
            "{case}"
        );
        for form in Form::ALL {
            assert_eq!(
                steps(&function, &StepOptions::default().form(form)).unwrap().is_minimum(),
                Some(true),
                "{case}"
            );
        }
    }
}

#[test]
fn costs_as_entered() {
    let entered = ["four-essentials", "nested-sum", "nested-product"]
        .map(|name| example(name).entered_cost().unwrap().circuit());
    assert_eq!(entered, [35, 22, 17]);
}

#[test]
fn dominance_strikes_what_the_book_strikes() {
    let kinds =
        ["dominating-minterm", "empty-rows", "dominated-prime", "secondary-essential", "result"];
    insta::assert_snapshot!(texts("dominance", Method::default(), &kinds).join("\n"));
    let rows_first = texts("dominance", Method { rows_first: true, ..Method::default() }, &kinds);
    assert!(rows_first[0].contains("dominated prime"), "{rows_first:?}");
    assert!(
        texts("last-minterm", Method::default(), &["dominated-prime"])[0].contains("free choice")
    );
}

#[test]
fn petrick_ends_with_the_products_of_the_book() {
    assert!(
        texts("cyclic", by(CoverMethod::Petrick), &["cost"])[0]
            .contains("Of 5 products, 2 are the cheapest")
    );
    assert!(
        texts("dominance", by(CoverMethod::Petrick), &["cost"])[0]
            .contains("Of 3 products, 3 are the cheapest")
    );
    assert!(
        texts(
            "three-essentials",
            Method { whole_chart: true, ..by(CoverMethod::Petrick) },
            &["essential"]
        )
        .is_empty()
    );
}

#[test]
fn a_heuristic_says_whether_it_reached_the_minimum() {
    assert!(
        texts("greedy-trap", by(CoverMethod::Greedy), &["result"])[0]
            .contains("fell short: the minimum is 5 terms")
    );
    assert!(
        texts("cyclic", by(CoverMethod::Frequency), &["result"])[0].contains("reached the minimum")
    );
}

#[test]
fn de_morgan_is_the_last_step_of_a_product_of_sums() {
    let last = texts(
        "bcd-segment",
        Method::towards(Goal { form: Form::ProductOfSums, ..Goal::default() }),
        &["de-morgan"],
    );
    assert!(
        last[0]
            .contains("f' = BC'D' + A'B'C'D. By De Morgan's law f = (B' + C + D)(A + B + C + D')"),
        "{last:?}"
    );
}

#[test]
fn methods_that_blow_up_stop_and_keep_the_picks() {
    let ones: Vec<String> = (0..512_u32)
        .filter(|n| (n * n * n + 7).wrapping_mul(2_654_435_761) >> 28 < 12)
        .map(|n| n.to_string())
        .collect();
    let mut work = work_on(function(&ones.join(" ")), by(CoverMethod::Petrick));
    work.toggle_pick(5);
    let mut limits = Vec::new();
    while work.step_forward() {
        limits.extend(
            work.step()
                .filter(|step| step.kind(Form::SumOfProducts) == "limit")
                .map(|step| step.stage().name()),
        );
    }
    assert_eq!(limits, ["Petrick's method", "branching"]);
    assert!(work.board().is_some_and(|board| board.is_picked(5) && board.uncovered_count() == 0));
}

#[test]
fn objectives_can_differ() {
    let function = function("f(a,b,c,d,e) = m(8,16) + d(0,9-15,17-31)");
    let cubes = |objective| {
        cube_sets(&steps(&function, &StepOptions::default().objective(objective)).unwrap().covers())
    };
    assert_eq!(
        format!("{:?}", Objective::TEXTBOOK.map(cubes)),
        r#"[{{"--000"}}, {{"-1---", "1----"}}, {{"-1---", "1----"}}]"#
    );
}

#[test]
fn findings_name_their_evidence() {
    let answers = [
        ("ten-minterms", "B'C' + CD' + A'BD"),
        ("ten-minterms", "B'C' + CD' + A'C'D"),
        ("ten-minterms", "B'C' + C"),
        ("ten-minterms", "B'C' + CD' + A'BD + B'D'"),
        ("ten-minterms", "B'C' + CD' + A'BCD + A'C'D"),
        ("ten-minterms", "B'C' + CD' + A'BC + A'C'D"),
        ("ten-minterms", "B'C' + CD' + A'BD + CD'"),
        ("ten-minterms", "(B + C' + D')(B' + C + D)(A' + B' + D')"),
        ("ten-minterms", "(B + C')(B' + C + D)(A' + B' + D')"),
        ("three-essentials", "A(B' + C) + BC'D'"),
        ("cyclic", "A'B' + BC' + AC"),
        ("greedy-trap", "{-000, -011, 01--, 1-01, 1-10}"),
    ];
    let told = answers.map(|(name, answer)| {
        let check = check(&example(name), answer, &SolveOptions::default()).unwrap();
        let kinds: Vec<&str> =
            check.findings().iter().map(|finding| finding.kind().name()).collect();
        format!("{answer}\n  {kinds:?}\n  {}", check.explanation())
    });
    insta::assert_snapshot!(told.join("\n"));
}

#[test]
fn literals_decide_between_covers_of_four_terms() {
    let function = function("m(0,2,3,4,5,6,7,8,9)");
    let verdict = |answer| check(&function, answer, &SolveOptions::default()).unwrap().verdict();
    assert_eq!(verdict("A'B + A'C + AB'C' + B'C'D'"), Verdict::NotMinimum);
    assert_eq!(verdict("A'B + A'C + AB'C' + A'D'"), Verdict::Minimum);
}

#[test]
fn a_wide_answer_is_checked_on_cubes() {
    let function = function("f(x[59..0]) = x[0] & x[1] | x[59]");
    let checked = |answer| check(&function, answer, &SolveOptions::default()).unwrap();
    assert_eq!(checked("x[59] | x[1] & x[0]").verdict(), Verdict::Minimum);
    assert_eq!(checked("x[59] | x[1]").verdict(), Verdict::Wrong);
    assert_eq!(
        checked("x[59]").findings()[0].minterm().unwrap().to_string(),
        format!("{:060b}", 3)
    );
    assert_eq!(checked("x[59] | x[1] & x[0] & !x[59]").findings()[0].kind(), FindingKind::NotPrime);
}

/// Everything about a state that a user can see, but for the place in prime generation.
fn seen(work: &Work) -> String {
    let board = work.board().unwrap();
    let strikes: Vec<Line> = board.strikes().collect();
    format!("{:?} {:?} {strikes:?}", work.settings(), work.covers())
}

fn play(work: &mut Work, kind: u8, index: Index) -> bool {
    let board = work.board().unwrap();
    let (rows, columns) = (board.chart.row_count(), board.chart.columns().len());
    let settings = work.settings();
    match kind {
        0..=2 if rows > 0 => work.toggle_pick(index.index(rows)),
        3 if rows > 0 && !board.is_picked(index.index(rows)) => {
            work.toggle_strike(Line::Row(index.index(rows)))
        }
        4 if columns > 0 => work.toggle_strike(Line::Column(index.index(columns))),
        5 => work.finish_stage(&Default::default()),
        6 | 7 => work.step_back(),
        8 => work.rewind(),
        9 => work.reset(),
        10 => work.configure(work.settings_in(settings.method.goal.form.other())),
        11 => work.configure(Settings {
            method: Method { cover: *index.get(&CoverMethod::ALL), ..settings.method },
            ..settings
        }),
        12 => {
            let mut cover = work.cover();
            cover.terms.iter_mut().for_each(|term| term.cube = term.cube.with(0, Some(true)));
            work.enter_answer(&Answer::from(cover))
        }
        _ => work.step_forward(),
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn as_many_undos_as_moves_give_the_first_state(function in functions(2..=4, 1..=2), moves in prop::collection::vec((0..17_u8, any::<Index>()), 0..30)) {
        let mut work = work_on(function, Method::default());
        work.show(Scope::Shared);
        let state = |work: &Work| (seen(work), work.playhead(), work.remark(&BestKnown::default()));
        let mut states = vec![state(&work)];
        for (kind, index) in moves {
            if play(&mut work, kind, index) {
                states.push(state(&work));
            }
        }
        for expected in states.iter().rev().skip(1) {
            prop_assert!(work.undo());
            prop_assert_eq!(&state(&work), expected);
        }
        prop_assert!(!work.undo());
        while work.redo() {}
        prop_assert_eq!(Some(&state(&work)), states.last());
    }

    #[test]
    fn stored_chapters_replay_to_the_same_history(function in functions(2..=4, 1..=2), moves in prop::collection::vec((0..18_u8, any::<Index>()), 0..30)) {
        let mut work = work_on(function, Method::default());
        for (kind, index) in moves {
            match kind {
                17 => work.show(*index.get(&[Scope::Shared, Scope::Output(0)])),
                _ => _ = play(&mut work, kind, index),
            }
        }
        let mut replayed = Work::from_chapters(work.chapters(), Limits::default()).unwrap();
        prop_assert_eq!(seen(&replayed), seen(&work));
        while work.undo() {}
        while replayed.undo() {}
        prop_assert!(replayed.cover().terms.is_empty() && replayed.settings() == work.settings());
    }

    #[test]
    fn every_step_can_be_taken_back(function in functions(2..=4, 1..=1), cover in prop::sample::select(&CoverMethod::ALL[..]), top_down: bool) {
        let primes = if top_down { PrimeMethod::TopDown } else { PrimeMethod::Merging };
        let mut work = work_on(function, Method { primes, ..by(cover) });
        work.rewind();
        let mut states = vec![(seen(&work), work.step())];
        while work.step_forward() {
            prop_assert!(!work.remark(&BestKnown::default()).unwrap().text.is_empty());
            states.push((seen(&work), work.step()));
        }
        for (expected, step) in states.iter().rev().skip(1) {
            prop_assert!(work.step_back());
            prop_assert_eq!(&seen(&work), expected);
            prop_assert!(work.step() == *step || *step == Some(crate::method::Step::Primes));
        }
        prop_assert!(!work.step_back());
    }

    #[test]
    fn the_largest_hint_leads_to_a_minimum_cover(
        function in functions(3..=6, 1..=1),
        objective in prop::sample::select(&Objective::TEXTBOOK[..]),
        listed_ties in prop::sample::select(&[1, 1000][..]),
        picks in prop::collection::vec(any::<Index>(), 0..8),
    ) {
        let mut work = work_on(function.clone(), Method::towards(Goal { objective, ..Goal::default() }));
        picks.into_iter().for_each(|index| _ = play(&mut work, 0, index));
        let options = work.solve_options();
        let all = solve(&function, &options.clone().max_covers(100_000)).unwrap();
        let solution = solve(&function, &options.clone().max_covers(listed_ties)).unwrap();
        for _ in 0..60 {
            let board = work.board().unwrap();
            let row = match hint(&function, Scope::Output(0), board, &solution, &options, &options.start()).advice {
                HintMove::Drop { row, alone } => {
                    prop_assert_eq!(alone, all.covers().iter().all(|cover| !cover.terms.contains(&board.chart.term(row))));
                    row
                }
                HintMove::Essential { row, .. } | HintMove::AfterDominance { row, .. } | HintMove::Choice { row, .. } => row,
                HintMove::Done => break,
            };
            work.toggle_pick(row);
        }
        prop_assert!(all.covers().contains(&work.cover()));
    }

    #[test]
    fn verdicts_agree_with_evaluating_every_row(function in functions(2..=4, 1..=2), pos: bool, moves in prop::collection::vec((0..17_u8, any::<Index>()), 0..20)) {
        let form = if pos { Form::ProductOfSums } else { Form::SumOfProducts };
        let mut work = work_on(function.clone(), Method::towards(Goal { form, ..Goal::default() }));
        work.show(Scope::Shared);
        moves.into_iter().for_each(|(kind, index)| _ = play(&mut work, kind, index));
        let (cover, options) = (work.cover(), work.solve_options());
        let (mut covers_zero, mut misses_one) = (false, false);
        for (index, output) in function.outputs.iter().enumerate() {
            let (ones, free) = output.tables(function.width());
            for row in (0..1 << function.width()).filter(|&row| !free.contains(row)) {
                let covered = cover.cubes_of(index).any(|cube| cube.minterm_numbers().any(|number| number == row));
                let wanted = ones.contains(row) == (cover.form == Form::SumOfProducts);
                (covers_zero, misses_one) = (covers_zero || covered && !wanted, misses_one || wanted && !covered);
            }
        }
        let is_least = options.goal.objective.key(cover.cost()) == options.goal.objective.key(solve(&function, &options).unwrap().cost());
        let expected = match (covers_zero, misses_one, is_least) {
            (true, ..) => Verdict::Wrong,
            (_, true, _) => Verdict::Incomplete,
            (.., true) => Verdict::Minimum,
            _ => Verdict::NotMinimum,
        };
        let judgement = judge_with_solver(&function, Scope::Shared, &Answer::from(cover), &options, &options.start()).unwrap();
        prop_assert_eq!(judgement.verdict, expected);
        prop_assert_eq!(judgement.faults.is_empty(), expected == Verdict::Minimum);
    }
}
