//! The engine against brute force, from the outside.

pub(super) mod brute;
mod heuristic;
mod limits;
mod variants;

use proptest::prelude::*;

use super::*;
use crate::limit::{Deadline, Stop};
use crate::logic::{Bits, Cover, Cube, Form, Objective, Output, Scope};
use crate::testing::{functions, seeded};
use brute::{padded, small_functions};

const OBJECTIVES: [Objective; 4] =
    [Objective::Terms, Objective::Literals, Objective::Circuit, Objective::TermsOnly];

fn all_ties(objective: Objective) -> SolveOptions {
    SolveOptions::default().objective(objective).max_covers(usize::MAX).time_limit(None)
}

fn cubes(cover: &Cover) -> Vec<Cube> {
    cover.terms.iter().map(|term| term.cube).collect()
}

fn sorted_covers(solution: &Solution) -> Vec<Vec<Cube>> {
    let mut covers: Vec<_> = solution.covers.iter().map(cubes).collect();
    covers.sort();
    covers
}

#[test]
fn all_functions_of_four_variables_give_the_known_totals() {
    let options = all_ties(Objective::Terms);
    let (mut prime_count, mut covers, mut literals, mut by_terms) = (0, 0, 0, [0; 9]);
    for table in 0..1 << 16 {
        let ones: Vec<u64> = (0..16).filter(|minterm| table >> minterm & 1 == 1).collect();
        let function = Function::from_minterms(&["a", "b", "c", "d"], &ones, &[]).unwrap();
        let solution = solve(&function, &options).unwrap();
        assert!(solution.proven && !solution.more_covers);
        prime_count += count_primes(&function, &options).unwrap();
        covers += solution.covers.len();
        literals += solution.cost.literals;
        by_terms[solution.cost.terms as usize] += 1;
    }
    assert_eq!((prime_count, covers, literals), (342_393, 104_120, 766_824));
    assert_eq!(by_terms, [1, 81, 1804, 13472, 28904, 17032, 3704, 512, 26]);
}

#[test]
fn the_objectives_can_differ() {
    let free: Vec<u64> = (0..32).filter(|n| !matches!(n, 1..=8 | 16)).collect();
    let function = Function::from_minterms(&["a", "b", "c", "d", "e"], &[8, 16], &free).unwrap();
    let best = |objective| {
        let solution = solve(&function, &all_ties(objective)).unwrap();
        Vec::from_iter(cubes(solution.cover()).iter().map(Cube::to_string))
    };
    assert_eq!(best(Objective::Terms), ["--000"]);
    assert_eq!(best(Objective::Literals), ["-1---", "1----"]);
    assert_eq!(best(Objective::Circuit), ["-1---", "1----"]);
}

/// Each output is a pair of inputs of its own, so any set of outputs has a shared prime.
#[test]
fn a_function_with_too_many_primes_to_list_is_solved_and_counted() {
    let output = |number: usize| {
        let pair =
            Cube::universe(200).with(2 * number, Some(true)).with(2 * number + 1, Some(false));
        Output { name: format!("f{number}"), ones: vec![pair], ..Output::default() }
    };
    let inputs = (0..200).map(|number| format!("x{number}")).collect();
    let function = Function::new(inputs, (0..100).map(output).collect()).unwrap();
    let options = SolveOptions::default();
    let solution = solve(&function, &options).unwrap();
    assert!(solution.proven && !solution.more_covers);
    assert_eq!((solution.cost.terms, solution.cost.literals), (100, 200));
    assert_eq!(witness(&function, &options, &solution, &Deadline::default()).len(), 100);
    assert_eq!(count_primes(&function, &options), Ok((1 << 100) - 1));
    assert_eq!(primes(&function, &options), Err(Stop::Memory.into()));
}

proptest! {
    #![proptest_config(seeded(10))]

    /// These take long enough for local search and the tree to get a thread each.
    #[test]
    fn one_thread_and_two_find_the_same_cover(seed in 0..100_usize, is_shared: bool) {
        let function = if is_shared { brute::half_full(7, 4, seed) } else { brute::half_full(10, 1, seed) };
        let options = SolveOptions::default().time_limit(None);
        let [one, two] = [1, 2].map(|n| solve(&function, &options.clone().threads(n)).unwrap());
        prop_assert!(one.proven && two.proven);
        prop_assert_eq!(one.covers, two.covers);
    }
}

#[test]
fn the_proven_cover_is_reported_before_its_ties() {
    let function = Function::from_minterms(&["a", "b", "c"], &[0, 1, 2, 5, 6, 7], &[]).unwrap();
    let (sender, reports) = std::sync::mpsc::channel();
    let report = move |solution: &Solution| sender.send(solution.clone()).unwrap();
    let solution = solve(&function, &all_ties(Objective::Terms).on_progress(report)).unwrap();
    let last = reports.try_iter().last().unwrap();
    assert!(last.proven && last.more_covers);
    assert_eq!((last.covers.as_slice(), solution.covers.len()), (&solution.covers[..1], 2));
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn each_objective_gives_exactly_the_ties_of_brute_force(function in small_functions()) {
        for objective in OBJECTIVES {
            let solution = solve(&function, &all_ties(objective)).unwrap();
            let (key, ties) = brute::minimum_covers(&function, objective);
            if objective == Objective::Circuit && function.outputs.len() > 1 {
                prop_assert!(solution.proven && solution.lower_bound <= key.0);
                continue;
            }
            prop_assert!(solution.proven && !solution.more_covers);
            prop_assert_eq!((objective.key(solution.cost), solution.lower_bound), (key, key.0));
            prop_assert_eq!(&sorted_covers(&solution), &ties);
            let one = solve(&function, &all_ties(objective).max_covers(1)).unwrap();
            prop_assert_eq!(one.cover(), solution.cover());
            prop_assert_eq!(one.more_covers, ties.len() > 1);
        }
    }

    #[test]
    fn unused_inputs_change_nothing(function in small_functions(), width in prop::sample::select(vec![12, 30, 64, 70])) {
        let wide = padded(&function, width);
        for objective in OBJECTIVES {
            let [narrow, wide] = [&function, &wide].map(|f| solve(f, &all_ties(objective)).unwrap());
            prop_assert!(narrow.proven && (wide.proven || objective == Objective::Circuit));
            if wide.proven {
                prop_assert_eq!(objective.key(narrow.cost), objective.key(wide.cost));
                prop_assert_eq!(narrow.covers.len(), wide.covers.len());
            }
        }
    }

    /// The chart of such a function grows over several rounds, each of which offers a cover.
    #[test]
    fn a_growing_chart_ends_at_the_minimum_of_the_whole(function in brute::of_cubes(9, 6)) {
        let [whole, partial] = [&function, &padded(&function, 21)]
            .map(|function| solve(function, &SolveOptions::default()).unwrap());
        prop_assert!(whole.proven && partial.proven);
        prop_assert_eq!(Objective::Terms.key(whole.cost), Objective::Terms.key(partial.cost));
    }

    #[test]
    fn the_cover_is_the_tie_nearest_to_the_given_terms(function in small_functions(), mask: u64) {
        let primes = brute::primes(&function).into_iter().enumerate();
        let near: Vec<Term> = primes.filter(|(at, _)| mask >> (at % 64) & 1 == 1).map(|p| p.1).collect();
        let kept = |cover: &Vec<Cube>| near.iter().filter(|term| cover.contains(&term.cube)).count();
        let (_, ties) = brute::minimum_covers(&function, Objective::Terms);
        let nearest = solve_near(&function, Scope::Shared, &near, &Default::default(), &Deadline::default());
        let cover = cubes(nearest.unwrap().cover());
        prop_assert!(ties.contains(&cover));
        prop_assert_eq!(Some(kept(&cover)), ties.iter().map(kept).max());
    }

    #[test]
    fn the_best_form_is_the_cheaper_for_each_output(function in functions(1..=4, 1..=3)) {
        let solutions = solve_separately(&function, &SolveOptions::default().best_form()).unwrap();
        prop_assert_eq!(solutions.len(), function.outputs.len());
        for (output, solution) in solutions.iter().enumerate() {
            let [sum, product] = [Form::SumOfProducts, Form::ProductOfSums].map(|form| {
                let alone = function.only_output(output);
                brute::minimum_covers(&alone.to_cover_in(form).unwrap(), Objective::Terms).0
            });
            let cover = solution.cover();
            prop_assert!(solution.proven);
            prop_assert_eq!(Objective::Terms.key(solution.cost), sum.min(product));
            prop_assert_eq!(cover.form == Form::SumOfProducts, sum <= product);
            prop_assert!(cover.terms.iter().all(|term| term.outputs == Bits::single(output)));
        }
    }

    #[test]
    fn the_witness_is_sound_and_the_best(function in small_functions(), is_wide: bool) {
        let (options, columns) = (SolveOptions::default(), brute::columns(&function));
        let given = if is_wide { padded(&function, 40) } else { function.clone() };
        let points = witness(&given, &options, &solve(&given, &options).unwrap(), &Deadline::default());
        let mut used: Vec<Term> = Vec::new();
        for point in &points {
            let number = point.minterm.number().unwrap() % (1 << function.width());
            let primes = &columns[&(point.output, number)];
            prop_assert_eq!(point.least_literals, primes[0].cube.literal_count());
            prop_assert!(primes.iter().all(|prime| !used.contains(prime)));
            used.extend(primes);
        }
        let literals = points.iter().map(|point| point.least_literals).sum();
        let columns: Vec<&Vec<Term>> = columns.values().collect();
        prop_assert_eq!((points.len(), literals), brute::best_witness(&columns));
        prop_assert!(columns.iter().all(|primes| primes.len() > 1 || used.contains(&primes[0])));
    }

    #[test]
    fn only_needed_wires_are_kept_in_any_order(function in small_functions(), is_wide: bool) {
        let function = if is_wide { padded(&function, 14) } else { function };
        let all = primes(&function, &SolveOptions::default()).unwrap();
        let cover = |terms| Cover { form: Form::SumOfProducts, outputs: function.all_outputs(), terms };
        let wired = wire(&function, &all);
        let backwards = wire(&function, &Vec::from_iter(all.iter().rev().copied()));
        prop_assert!(wired.iter().eq(backwards.iter().rev()));
        prop_assert!(verify::is_valid(&function, &cover(wired.clone())));
        for (at, term) in wired.iter().enumerate() {
            prop_assert!(!term.outputs.is_empty());
            for output in term.outputs().filter(|_| term.outputs.len() > 1) {
                let mut fewer = wired.clone();
                fewer[at].outputs.remove(output);
                prop_assert!(!verify::is_valid(&function, &cover(fewer)));
            }
        }
    }

    #[test]
    fn the_last_check_tells_right_from_wrong(function in small_functions(), extra in "[01-]{5}", skip in 0..4_usize) {
        let (width, outputs) = (function.width(), Bits::single(0));
        let function = function.only_output(0);
        let extra = Cube::parse(&extra[..width]).unwrap();
        let cubes = brute::primes(&function).into_iter().skip(skip).map(|term| term.cube).chain([extra]);
        let ones: Vec<Cube> = cubes.collect();
        let (wanted, free) = function.outputs[0].tables(width);
        let holds = |n: u64| ones.iter().any(|cube| cube.minterm_numbers().any(|held| held == n));
        let is_right = (0..1 << width).all(|n| free.contains(n) || wanted.contains(n) == holds(n));
        for width in [width, 30] {
            let terms = ones.iter().map(|cube| Term { cube: brute::widened(cube, width), outputs });
            let cover = Cover { form: Form::SumOfProducts, outputs, terms: terms.collect() };
            prop_assert_eq!(verify::is_valid(&padded(&function, width), &cover), is_right);
        }
    }
}
