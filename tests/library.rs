//! The library through its public items alone. These tests need none of its features.

use std::panic::{RefUnwindSafe, UnwindSafe};
use std::time::Duration;

use primecover::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn function(text: &str) -> Function {
    read(text, &ReadOptions::default()).unwrap().into_function()
}

fn row(number: usize, width: usize) -> Vec<bool> {
    (0..width).rev().map(|bit| number >> bit & 1 == 1).collect()
}

fn values(function: &Function) -> Vec<Vec<Option<bool>>> {
    let width = function.input_names().len();
    (0..1 << width).map(|number| function.evaluate(&row(number, width)).unwrap()).collect()
}

fn cover_of(function: &Function, cubes: &[&str]) -> Cover {
    let terms = cubes.iter().map(|cube| Term::new(cube.parse().unwrap(), [0]).unwrap());
    Cover::new(function, Form::SumOfProducts, terms).unwrap()
}

#[test]
fn each_way_of_building_gives_the_same_function() {
    let built = Function::builder(["a", "b"])
        .minterms("m", &[1], &[2])
        .cubes("c", ["01".parse().unwrap(), "10".parse().unwrap()], ["10".parse().unwrap()])
        .truth_table("t", [Some(false), Some(true), None, Some(false)])
        .closure("f", |x| (!x[0] || x[1]).then_some(!x[0] && x[1]))
        .build()
        .unwrap();
    let expected = [Some(false), Some(true), None, Some(false)].map(|value| vec![value; 4]);
    assert_eq!(values(&built), expected);
}

#[test]
fn what_does_not_fit_is_an_error() {
    let two = || Function::builder(["a", "b"]);
    let width = |found| FunctionError::Width { expected: 2, found };
    assert_eq!(two().build(), Err(FunctionError::OutputCount(0)));
    assert_eq!(two().cubes("f", ["1".parse().unwrap()], []).build(), Err(width(1)));
    assert_eq!(two().truth_table("f", [true; 3]).build(), Err(FunctionError::TableLength(4)));
    assert_eq!(two().truth_table("f", [true; 5]).build(), Err(FunctionError::TableLength(4)));
    let wide = Function::builder((0..70).map(|at| format!("x{at}"))).closure("f", |_| true);
    assert_eq!(wide.build(), Err(FunctionError::TooWideForTable(70)));
    assert_eq!("1-2".parse::<Cube>(), Err(ParseCubeError::Symbol { place: 3, symbol: '2' }));
    assert_eq!("".parse::<Cube>(), Err(ParseCubeError::Length(0)));

    let (and, other) = (function("f = a b"), function("f = a b c"));
    let cover = cover_of(&other, &["111"]);
    assert_eq!(and.evaluate(&[true]), Err(width(1)));
    assert_eq!(check_cover(&and, &cover, &SolveOptions::default()).unwrap_err(), width(3));
    assert_eq!(cover.write(&and, Format::Pla), Err(width(3).into()));
    assert_eq!(cover.display(&and).to_string(), "111");
    let stray = Term::new("11".parse().unwrap(), [1]).unwrap();
    assert_eq!(Cover::new(&and, Form::default(), [stray]), Err(FunctionError::NoSuchOutput(1)));
    assert_eq!(and.write(Format::C).unwrap_err().to_string(), "a function can't be written as c");
}

#[test]
fn a_workbook_is_read_or_names_the_feature_that_it_needs() {
    match read_bytes(include_bytes!("fixtures/workbooks/table.xlsx"), &ReadOptions::default()) {
        Ok(reading) => assert!(reading.function().input_names().eq(["a", "b"])),
        Err(error) => assert!(error.message().contains("`spreadsheets`"), "{error}"),
    }
}

#[test]
fn a_result_is_shown_and_written() {
    let function = function("f(a,b,c) = m(1,3,4,5)");
    let [sum, product] = [Form::SumOfProducts, Form::ProductOfSums]
        .map(|form| solve(&function, &SolveOptions::default().form(form)).unwrap().cover().clone());
    assert_eq!([sum.to_string(), product.to_string()], ["0-1 + 10-", "(0-0)(11-)"]);
    assert_eq!(product.display(&function).to_string(), "f = (a + c)(a' + b')");
    assert!(sum.write(&function, Format::Pla).unwrap().ends_with(".p 2\n0-1 1\n10- 1\n.e\n"));
    let derivation = steps(&function, &StepOptions::default()).unwrap();
    assert!(derivation.write(Format::Markdown).unwrap().contains("f = a'c + ab'"));
    let cubes = primes(&function, &SolveOptions::default()).unwrap().into_iter().map(|p| p.cube());
    assert_eq!(Vec::from_iter(cubes.map(String::from)), ["0-1", "-01", "10-"]);
}

#[test]
fn steps_are_for_all_outputs_unless_one_is_chosen() {
    let function = function("f(a,b) = m(1); g(a,b) = m(2,3)");
    let cover =
        |options| steps(&function, &options).unwrap().cover().display(&function).to_string();
    assert_eq!(cover(StepOptions::default()), "f = a'b\ng = a");
    assert_eq!(cover(StepOptions::default().output(1)), "g = a");
}

#[test]
fn a_cover_is_held_against_one_form_or_both() {
    let function = function("f = (a + b)(c + d)");
    let cover = cover_of(&function, &["1-1-", "1--1", "-11-", "-1-1"]);
    let options = SolveOptions::default();
    assert_eq!(check_cover(&function, &cover, &options).unwrap().verdict(), Verdict::Minimum);
    let both = check_cover(&function, &cover, &options.best_form()).unwrap();
    assert_eq!((both.verdict(), both.best().terms()), (Verdict::NotMinimum, 2));
    assert!(both.findings()[0].message().starts_with("The other form is cheaper"));
}

#[test]
fn a_right_answer_is_never_worse_than_the_best_found() {
    let function = function("f(a,b,c) = m(1,3,4,5)");
    let options = SolveOptions::default().time_limit(Some(Duration::ZERO));
    let check = check(&function, "a'c + ab'", &options).unwrap();
    assert_eq!((check.verdict(), check.best()), (Verdict::Unproven, check.cost()));
}

#[test]
fn the_steps_keep_to_their_limits() {
    let function = function("f(a,b,c,d,e,f,g,h,i) = M(0,511)");
    let cancel = Cancel::default();
    cancel.cancel();
    for (options, stop) in [
        (StepOptions::default().time_limit(Some(Duration::ZERO)), Stop::Time),
        (StepOptions::default().cancel(cancel), Stop::Cancelled),
    ] {
        assert_eq!(steps(&function, &options).unwrap_err(), StepsError::Stopped(stop));
    }
}

#[test]
fn options_and_results_can_go_to_other_threads() {
    fn travels<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone>() {}
    travels::<(SolveOptions, StepOptions, ReadOptions, Cancel)>();
    travels::<(Function, Reading, Solution, Check, Finding)>();
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 100, rng_seed: RngSeed::Fixed(1956), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn every_result_agrees_with_its_tables(tables in prop::collection::vec(any::<[Option<bool>; 16]>(), 1..4)) {
        let add = |builder: FunctionBuilder, (at, table): (usize, &[_; 16])| builder.truth_table(format!("f{at}"), *table);
        let function = tables.iter().enumerate().fold(Function::builder(["a", "b", "c", "d"]), add).build().unwrap();
        let options = SolveOptions::default().best_form();
        let (shared, apart) = (solve(&function, &options).unwrap(), solve_separately(&function, &options).unwrap());
        prop_assert_eq!(check_cover(&function, shared.cover(), &options).unwrap().verdict(), Verdict::Minimum);
        let written = write_covers(&function, apart.iter().map(Solution::cover), Format::Text).unwrap();
        let read_back = values(&self::function(&written));
        for (output, table) in tables.iter().enumerate() {
            prop_assert!(apart[output].cover().outputs().eq([output]));
            for (number, wanted) in table.iter().enumerate() {
                let inputs = row(number, 4);
                let alone = apart[output].cover().evaluate(&inputs).unwrap()[0];
                let together = shared.cover().evaluate(&inputs).unwrap()[output];
                prop_assert_eq!(function.evaluate(&inputs).unwrap()[output], *wanted);
                prop_assert!(wanted.is_none_or(|wanted| [alone, together] == [wanted; 2]));
                prop_assert_eq!(read_back[number][output], Some(alone));
            }
        }
    }

    #[test]
    fn a_cube_reads_back(text in "[01-]{1,256}") {
        prop_assert_eq!(text.parse::<Cube>().unwrap().to_string(), text);
    }
}
