//! At any limit the answer is a valid cover with a true bound.

use std::time::Duration;

use super::brute::{half_full, named, padded};
use crate::limit::{Cancel, Stop};
use crate::logic::{Cube, Form, Function, FunctionError};
use crate::solve::{PrimesError, Solution, SolveOptions, count_primes, solve, verify};

fn narrow_and_wide() -> [Function; 2] {
    let function = half_full(7, 5, 1);
    [padded(&function, 40), function]
}

fn assert_sound(function: &Function, solution: &Solution, minimum: u64) {
    assert!(verify::is_valid(function, solution.cover()));
    assert!(solution.lower_bound <= minimum && minimum <= solution.cost.terms);
    assert_eq!(solution.proven, solution.stopped.is_none());
}

#[test]
fn every_memory_limit_gives_a_valid_cover() {
    for function in narrow_and_wide() {
        let minimum = solve(&function, &SolveOptions::default()).unwrap().cost.terms;
        let limits = std::iter::successors(Some(100), |bytes| Some(bytes * 5 / 4));
        let at = |bytes| solve(&function, &SolveOptions::default().memory_limit(bytes)).unwrap();
        let stopped: Vec<Solution> =
            limits.map(at).take_while(|solution| !solution.proven).collect();
        assert!(stopped.iter().all(|solution| solution.stopped == Some(Stop::Memory)));
        assert!(stopped.iter().any(|solution| solution.lower_bound > 0));
        stopped.iter().for_each(|solution| assert_sound(&function, solution, minimum));
    }
}

#[test]
fn a_search_that_may_not_start_gives_a_valid_cover() {
    let cancel = Cancel::default();
    cancel.cancel();
    let cases = [
        (SolveOptions::default().cancel(cancel), Stop::Cancelled),
        (SolveOptions::default().time_limit(Some(Duration::ZERO)), Stop::Time),
    ];
    for function in narrow_and_wide() {
        let minimum = solve(&function, &SolveOptions::default()).unwrap().cost.terms;
        for (options, stop) in &cases {
            let solution = solve(&function, options).unwrap();
            assert_eq!(solution.stopped, Some(*stop));
            assert_sound(&function, &solution, minimum);
            assert_eq!(count_primes(&function, options), Err(PrimesError::Stopped(*stop)));
        }
    }
}

#[test]
fn cancelling_keeps_what_was_reported() {
    let function = half_full(10, 8, 0);
    let (cancel, (sender, reports)) = (Cancel::default(), std::sync::mpsc::channel());
    let options = SolveOptions::default().time_limit(None).cancel(cancel.clone());
    let report = move |solution: &Solution| {
        sender.send(solution.clone()).unwrap();
        cancel.cancel();
    };
    let last = solve(&function, &options.on_progress(report)).unwrap();
    let first = reports.recv().unwrap();
    assert_eq!((last.stopped, last.proven), (Some(Stop::Cancelled), false));
    assert!(
        verify::is_valid(&function, first.cover()) && verify::is_valid(&function, last.cover())
    );
    assert!(first.lower_bound <= last.lower_bound && last.lower_bound < last.cost.terms);
    assert!(last.cost.terms <= first.cost.terms);
}

#[test]
fn essential_terms_are_proven_without_memory_for_the_primes() {
    let link = |at: usize| {
        Cube::universe(64).with(at, Some(true)).with(at + 1, Some(false)).with(at + 32, Some(true))
    };
    let function = named(64, vec![((0..31).map(link).collect(), Vec::new())]);
    let tight = SolveOptions::default().memory_limit(10_000);
    assert_eq!(count_primes(&function, &tight), Err(Stop::Memory.into()));
    let [tight, roomy] =
        [tight, SolveOptions::default()].map(|options| solve(&function, &options).unwrap());
    assert!(tight.proven && roomy.proven && !tight.more_covers && !roomy.more_covers);
    assert_eq!(tight.covers, roomy.covers);
}

/// The complement of 40 separate pairs has 2^40 cubes.
#[test]
fn a_complement_keeps_to_the_limits() {
    let pair = |at: usize| Cube::universe(80).with(2 * at, Some(true)).with(2 * at + 1, Some(true));
    let function = named(80, vec![((0..40).map(pair).collect(), Vec::new())]);
    let options = SolveOptions::default().form(Form::ProductOfSums);
    for options in [options.clone().memory_limit(1 << 20), options.time_limit(Some(Duration::ZERO))]
    {
        assert_eq!(solve(&function, &options).unwrap_err(), FunctionError::ComplementUnfinished);
        let best = solve(&function, &options.best_form()).unwrap();
        assert_eq!((best.proven, best.cost.terms), (false, 40));
    }
}
