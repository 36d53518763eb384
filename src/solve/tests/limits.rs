//! At any limit the answer is a valid cover with a true bound.

use std::time::Duration;

use super::brute::{half_full, padded};
use crate::logic::Function;
use crate::solve::{
    Cancel, PrimesError, Solution, SolveOptions, Stop, count_primes, solve, solve_reporting, verify,
};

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
        (SolveOptions::default().cancel(cancel), Stop::Cancelled, PrimesError::Cancelled),
        (SolveOptions::default().time_limit(Some(Duration::ZERO)), Stop::Time, PrimesError::Time),
    ];
    for function in narrow_and_wide() {
        let minimum = solve(&function, &SolveOptions::default()).unwrap().cost.terms;
        for (options, stop, error) in &cases {
            let solution = solve(&function, options).unwrap();
            assert_eq!(solution.stopped, Some(*stop));
            assert_sound(&function, &solution, minimum);
            assert_eq!(count_primes(&function, options).as_ref(), Err(error));
        }
    }
}

#[test]
fn cancelling_keeps_what_was_reported() {
    let function = half_full(10, 8, 0);
    let options = SolveOptions::default().time_limit(None);
    let first = std::sync::OnceLock::new();
    let report = |solution: &Solution| {
        first.get_or_init(|| solution.clone());
        options.cancel.cancel();
    };
    let (last, first) =
        (solve_reporting(&function, &options, &report).unwrap(), first.get().unwrap());
    assert_eq!((last.stopped, last.proven), (Some(Stop::Cancelled), false));
    assert!(
        verify::is_valid(&function, first.cover()) && verify::is_valid(&function, last.cover())
    );
    assert!(first.lower_bound <= last.lower_bound && last.lower_bound < last.cost.terms);
    assert!(last.cost.terms <= first.cost.terms);
}
