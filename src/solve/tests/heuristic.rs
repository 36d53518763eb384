//! The heuristic, quick searches and functions that list their zeros, against the exact search.

use proptest::prelude::*;

use super::brute::{self, half_full, padded, small_functions};
use crate::logic::{Bits, Cover, Cube, Form, Function, Objective, Output, Term};
use crate::solve::budget::Budget;
use crate::solve::random::Random;
use crate::solve::{SolveOptions, count_primes, heuristic, solve, verify};
use crate::testing::seeded;

/// The same function, 30 inputs wide and given by its ones and zeros.
fn by_zeros(function: &Function) -> Function {
    let mut wide = padded(function, 30);
    for (own, narrow) in wide.outputs.iter_mut().zip(&function.outputs) {
        let (ones, free) = narrow.tables(function.width());
        let zeros = free.combined(&ones, |free, one| !(free | one));
        let [ones, zeros] = [ones, zeros]
            .map(|table| table.to_cubes().iter().map(|cube| brute::widened(cube, 30)).collect());
        *own = Output { name: own.name.clone(), ones, zeros: Some(zeros), ..Output::default() };
    }
    wide
}

/// Random rows, each of which is a one if any of four products of three literals holds it.
fn sampled(width: usize, rows: usize) -> Function {
    let mut random = Random::default();
    let product = |at: usize| {
        (0..3).fold(Cube::universe(width), |cube, nth| cube.with(7 * at + 2 * nth, Some(nth != at)))
    };
    let mut row = |_| {
        (0..width).fold(Cube::universe(width), |cube, at| cube.with(at, Some(random.below(2) == 1)))
    };
    let is_one = |row: &Cube| (0..4).any(|at| product(at).contains(row));
    let (ones, zeros) = (0..rows).map(&mut row).partition(is_one);
    let mut function = brute::named(width, vec![(ones, Vec::new())]);
    function.outputs[0].zeros = Some(zeros);
    function
}

#[test]
fn a_hidden_rule_is_found_in_samples_of_any_width() {
    for width in [40, 100] {
        let solution =
            solve(&sampled(width, 400), &SolveOptions::default().quick().time_limit(None)).unwrap();
        assert_eq!((solution.cost.terms, solution.cost.literals), (4, 12));
        assert!((1..=4).contains(&solution.lower_bound) && solution.stopped.is_none());
    }
}

#[test]
fn a_quick_search_is_the_same_on_any_number_of_threads() {
    let (function, options) =
        (half_full(9, 6, 0), SolveOptions::default().quick().time_limit(None));
    let [one, two] =
        [1, 2].map(|threads| solve(&function, &options.clone().threads(threads)).unwrap());
    assert!(!one.proven && one.stopped.is_none() && one.lower_bound > 0);
    assert_eq!((&one.covers, one.lower_bound), (&two.covers, two.lower_bound));
    let no_time = options.time_limit(Some(Default::default())).start_from(one.cover().clone());
    assert_eq!(solve(&function, &no_time).unwrap().cost.terms, one.cost.terms);
}

/// It has as many primes as its decision tree has leaves.
#[test]
fn a_comparator_is_proven_from_its_decision_tree() {
    let leaves = (0..11).flat_map(|place| (0..1_usize << place).map(move |prefix| (place, prefix)));
    let leaf = |(place, prefix): (usize, usize)| {
        let same = |cube: Cube, at: usize| {
            cube.with(at, Some(prefix >> at & 1 == 1)).with(11 + at, Some(prefix >> at & 1 == 1))
        };
        (0..place)
            .fold(Cube::universe(22), same)
            .with(place, Some(true))
            .with(11 + place, Some(false))
    };
    let function = brute::named(22, vec![(leaves.map(leaf).collect(), Vec::new())]);
    let solution = solve(&function, &SolveOptions::default()).unwrap();
    assert_eq!(
        (solution.proven, solution.cost.terms, solution.cost.literals),
        (true, 2047, 11 << 11)
    );
    let mut short = solution.cover().clone();
    short.terms.remove(1000);
    assert!(!verify::is_valid(&function, &short));
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn its_covers_are_valid_and_its_bounds_true(function in small_functions(), shape in 0..4_usize, effort in 0..300_000_u64) {
        let (fewest, _) = brute::minimum_covers(&function, Objective::Terms).0;
        let columns = brute::columns(&function);
        let given = [function.clone(), padded(&function, 30), padded(&function, 70), by_zeros(&function)][shape].clone();
        let budget = &Budget::unlimited();
        let mut search = heuristic::searcher::begin(&given, &[], budget).unwrap().unwrap();
        search.run(&given, effort, budget).unwrap();
        for terms in [search.cover(), search.sparse_cover(budget).unwrap()] {
            prop_assert!(shape > 0 || effort < 200_000 || terms.len() as u64 <= fewest + 1);
            let cover = Cover { form: Form::SumOfProducts, outputs: given.all_outputs(), terms };
            prop_assert!(verify::is_valid(&given, &cover));
        }
        let mut used: Vec<Term> = Vec::new();
        for point in search.witness(&given, 100_000, budget).unwrap() {
            let primes = &columns[&(point.output, point.minterm.cube().value().0[0] % (1 << function.width()))];
            prop_assert!(point.least_literals <= primes[0].cube.literal_count());
            prop_assert!(primes.iter().all(|prime| !used.contains(prime)));
            used.extend(primes);
        }
    }

    #[test]
    fn listing_the_zeros_changes_no_result(function in small_functions(), pos: bool) {
        let (wide, options) = (by_zeros(&function), SolveOptions::default().form(Form::ALL[usize::from(pos)]));
        let [narrow, listed] = [&function, &wide].map(|function| solve(function, &options).unwrap());
        prop_assert!(listed.proven);
        prop_assert_eq!(Objective::Terms.key(narrow.cost), Objective::Terms.key(listed.cost));
        prop_assert_eq!(count_primes(&function, &options), count_primes(&wide, &options));
        let mut cover = listed.cover().clone();
        prop_assert_eq!(crate::check_cover(&wide, &cover, &options).unwrap().verdict(), crate::Verdict::Minimum);
        cover.terms.push(Term { cube: Cube::universe(30), outputs: Bits::single(0) });
        let is_wrong = !wide.to_cover_in(options.goal.form).unwrap().outputs[0].zeros.as_ref().unwrap().is_empty();
        prop_assert_eq!(crate::check_cover(&wide, &cover, &options).unwrap().verdict() == crate::Verdict::Wrong, is_wrong);
        for format in [crate::Format::Text, crate::Format::Pla] {
            let again = crate::read(&wide.write(format).unwrap(), &Default::default()).unwrap().into_function();
            let points = |function: &Function| Vec::from_iter((0..32).map(|n: u32| function.evaluate(&Vec::from_iter((0..30).rev().map(|bit| n >> bit & 1 == 1)))));
            prop_assert_eq!(points(&again), points(&wide));
        }
    }
}
