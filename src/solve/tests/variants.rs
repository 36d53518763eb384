//! Hazards, wirings and phases against trying everything.

use proptest::prelude::*;

use super::brute;
use crate::logic::hazards::bare_pairs;
use crate::logic::{
    Bits, Cost, Cover, Cube, Form, Function, Goal, Minterm, Objective, Term, subsets,
};
use crate::solve::{SolveOptions, solve, solve_phases, verify, wire_hazard_free};
use crate::testing::{functions, seeded};

/// Each one of each output, and for no hazards each two adjacent ones.
fn needs(function: &Function, hazard_free: bool) -> Vec<(usize, Cube)> {
    let (width, mut needs) = (function.width(), Vec::new());
    for (output, own) in function.outputs.iter().enumerate() {
        let (ones, _) = own.tables(width);
        for one in ones.minterms() {
            let point = Minterm::new(width, one).cube();
            let across = (0..width).filter(|bit| hazard_free && ones.contains(one ^ 1 << bit));
            needs.extend(
                across
                    .map(|bit| point.with_bit(bit, None))
                    .chain([point])
                    .map(|cube| (output, cube)),
            );
        }
    }
    needs
}

/// The least `key` of any circuit of primes, wired in any way, that holds all that is needed.
fn least<Key: Ord + Copy>(
    (needs, primes): (&[(usize, Cube)], &[Term]),
    cover: Cover,
    key: &impl Fn(&Cover) -> Key,
    mut best: Option<Key>,
) -> Option<Key> {
    if best.is_some_and(|best| key(&cover) >= best) {
        return best;
    }
    let is_open = |&&(output, cube): &&(usize, Cube)| {
        !cover.cubes_of(output).any(|held| held.contains(&cube))
    };
    let Some(&(output, cube)) = needs.iter().find(is_open) else { return Some(key(&cover)) };
    for prime in
        primes.iter().filter(|prime| prime.outputs.contains(output) && prime.cube.contains(&cube))
    {
        let mut larger = cover.clone();
        match larger.terms.iter_mut().find(|term| term.cube == prime.cube) {
            Some(term) => term.outputs.insert(output),
            None => larger.terms.push(Term { outputs: Bits::single(output), ..*prime }),
        }
        best = least((needs, primes), larger, key, best);
    }
    best
}

fn best_key<Key: Ord + Copy>(
    function: &Function,
    hazard_free: bool,
    key: impl Fn(&Cover) -> Key,
) -> Key {
    let empty = Cover::new(function, Form::SumOfProducts, []).unwrap();
    least((&needs(function, hazard_free), &brute::primes(function)), empty, &key, None).unwrap()
}

#[test]
fn a_term_that_could_be_shared_need_not_be() {
    let function =
        crate::read("f(a,b,c)=m(3); g=m(0,2,3,4)", &Default::default()).unwrap().into_function();
    let solution =
        solve(&function, &SolveOptions::default().objective(Objective::Circuit)).unwrap();
    assert_eq!((solution.cost.circuit(), solution.proven), (13, true));
}

#[test]
fn past_six_outputs_the_phases_are_flipped_one_by_one() {
    let text =
        "a(w,x,y,z) = w+x+y+z; b = w x; c = (w x)'; d = y z; e = (y z)'; f = w z; g = (w z)'";
    let function = crate::read(text, &Default::default()).unwrap().into_function();
    let phased = solve_phases(&function, &SolveOptions::default()).unwrap();
    assert_eq!(Vec::from_iter(phased.inverted_outputs()), [0, 2, 4, 6]);
    assert_eq!((phased.solution.cost.terms, phased.solution.proven), (4, false));
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn each_objective_is_met_with_and_without_hazards(
        function in prop_oneof![functions(1..=4, 1..=1), functions(2..=3, 2..=3), brute::of_cubes(3, 4)], hazard_free: bool, pos: bool,
    ) {
        let form = Form::ALL[usize::from(pos)];
        let on_set = function.to_cover_in(form).unwrap();
        for objective in Objective::TEXTBOOK {
            let options = SolveOptions::default().goal(Goal { form, objective, hazard_free, separate: false });
            let solution = solve(&function, &options).unwrap();
            prop_assert!(solution.proven);
            prop_assert_eq!(objective.key(solution.cost), best_key(&on_set, hazard_free, |cover| objective.key(cover.cost())));
            let is_bare = |&(output, cube): &(usize, Cube)| !solution.cover().cubes_of(output).any(|held| held.contains(&cube));
            let bare = needs(&on_set, true).into_iter().filter(is_bare).count();
            prop_assert_eq!(2 * bare_pairs(&function, solution.cover()).count(), bare);
            prop_assert!(!hazard_free || bare == 0);
        }
        let all = Cover::new(&on_set, Form::SumOfProducts, wire_hazard_free(&on_set, &brute::primes(&on_set))).unwrap();
        prop_assert!(verify::is_valid(&on_set, &all) && !verify::has_hazard(&on_set, &all));
    }

    #[test]
    fn of_the_cheapest_covers_it_has_the_fewest_wires(function in functions(3..=3, 2..=3)) {
        let key = |cover: &Cover| {
            let Cost { terms, literals, .. } = cover.cost();
            (terms, literals, cover.terms.iter().map(|term| term.outputs.len()).sum::<usize>())
        };
        prop_assert_eq!(key(solve(&function, &SolveOptions::default()).unwrap().cover()), best_key(&function, false, key));
    }

    #[test]
    fn the_phases_are_the_best_of_all_choices(function in functions(2..=3, 1..=3)) {
        let phased = solve_phases(&function, &SolveOptions::default()).unwrap();
        let key = |outputs| brute::minimum_covers(&function.with_inverted(Bits::from_word(outputs)).unwrap(), Objective::Terms).0;
        prop_assert!(phased.solution.proven);
        prop_assert_eq!(Some(Objective::Terms.key(phased.solution.cost)), subsets(function.all_outputs().0[0]).map(key).min());
        for row in 0..1_u32 << function.width() {
            let inputs = Vec::from_iter((0..function.width()).map(|bit| row >> bit & 1 == 1));
            let wanted = function.evaluate(&inputs).unwrap();
            for cover in phased.covers() {
                let mut values = cover.outputs().zip(cover.evaluate(&inputs).unwrap());
                prop_assert!(values.all(|(output, value)| wanted[output] != Some(!value)));
            }
        }
    }
}
