//! Hazards, separate outputs, NAND answers and essential primes, against brute force.

use proptest::prelude::*;

use super::essential_primes;
use crate::logic::{Cover, Cube, Form, Function, Minterm, Notation, Spelling, Term};
use crate::testing::{functions, seeded};
use crate::{
    CoverMethod, FindingKind, PrimeMethod, SolveOptions, StepOptions, Verdict, check, check_cover,
    check_separately, primes, solve, solve_separately, steps,
};

fn options(is_sum: bool) -> SolveOptions {
    SolveOptions::default().threads(1).form(Form::ALL[usize::from(!is_sum)])
}

/// The points that a cover in this form has to hold, with their outputs.
fn needed(function: &Function, form: Form) -> Vec<(usize, Cube)> {
    let of_output = |output: usize| {
        let (ones, free) = function.outputs[output].tables(function.width());
        (0..1 << function.width())
            .filter(move |&at| !free.contains(at) && ones.contains(at) == form.choose(true, false))
            .map(move |at| (output, Minterm::new(function.width(), at).cube()))
    };
    (0..function.outputs.len()).flat_map(of_output).collect()
}

fn holds(term: &Term, (output, cube): &(usize, Cube)) -> bool {
    term.outputs.contains(*output) && term.cube.contains(cube)
}

fn bare_pairs(function: &Function, cover: &Cover) -> usize {
    let points = needed(function, cover.form);
    let pairs = points.iter().flat_map(|own| points.iter().map(move |other| (own, other)));
    pairs
        .filter(|(own, other)| {
            own < other && own.0 == other.0 && (own.1.value() ^ other.1.value()).len() == 1
        })
        .filter(|(own, other)| {
            !cover.terms.iter().any(|term| holds(term, own) && holds(term, other))
        })
        .count()
}

proptest! {
    #![proptest_config(seeded(80))]

    #[test]
    fn each_bare_pair_is_a_hazard(function in functions(2..=4, 1..=2), is_sum: bool) {
        let plain = solve(&function, &options(is_sum)).unwrap();
        let checked = check_cover(&function, plain.cover(), &options(is_sum).hazard_free()).unwrap();
        let hazards = checked.findings().iter().filter(|it| it.kind() == FindingKind::Hazard).count();
        prop_assert_eq!(hazards, bare_pairs(&function, plain.cover()));
        prop_assert_eq!(checked.verdict(), if hazards > 0 { Verdict::Wrong } else { Verdict::Minimum });
    }

    #[test]
    fn the_chart_with_pairs_leads_to_the_hazard_free_minimum(
        function in functions(2..=4, 1..=2), is_sum: bool, method in 0..2_usize,
    ) {
        let asked = StepOptions::default().form(options(is_sum).goal.form).cover(CoverMethod::ALL[method]);
        let derivation = steps(&function, &asked.hazard_free()).unwrap();
        prop_assert_eq!(bare_pairs(&function, &derivation.cover()), 0);
        let checked = check_cover(&function, &derivation.cover(), &options(is_sum).hazard_free()).unwrap();
        prop_assert_eq!((checked.verdict(), derivation.is_minimum()), (Verdict::Minimum, Some(true)));
        prop_assert!(derivation.steps().all(|step| !step.text().is_empty()));
    }

    #[test]
    fn consensus_finds_the_primes_that_merging_does(function in functions(1..=5, 1..=3), is_sum: bool) {
        let by = |method| {
            let asked = StepOptions::default().form(options(is_sum).goal.form).cover(CoverMethod::Greedy);
            steps(&function, &asked.primes(method)).unwrap()
        };
        let derivation = by(PrimeMethod::Consensus);
        prop_assert_eq!(derivation.primes(), by(PrimeMethod::Merging).primes());
        prop_assert!(derivation.steps().all(|step| !step.text().is_empty()));
    }

    #[test]
    fn nand_gates_cost_what_their_terms_do(function in functions(1..=4, 1..=1), is_sum: bool) {
        let solution = solve(&function, &options(is_sum)).unwrap();
        let (cover, spelling) = (solution.cover(), Spelling::new(&function, Notation::default()));
        let text = spelling.in_one_gate_kind(cover.cubes_of(0), cover.form);
        let checked = check(&function, &text, &options(is_sum)).unwrap();
        prop_assert_eq!((checked.verdict(), checked.cost()), (Verdict::Minimum, cover.cost()), "{}", text);
    }

    #[test]
    fn each_output_alone_is_judged_so_or_told_so(function in functions(2..=4, 2..=3), is_sum: bool) {
        let apart = solve_separately(&function, &options(is_sum)).unwrap();
        let text = String::from_iter(apart.iter().map(|it| format!("{}\n", it.cover().display(&function))));
        prop_assert_eq!(check_separately(&function, &text, &options(is_sum)).unwrap().verdict(), Verdict::Minimum);
        let together = check(&function, &text, &options(is_sum)).unwrap();
        prop_assert_eq!(together.basis().1.is_minimum_apart, together.verdict() == Verdict::NotMinimum);
    }

    #[test]
    fn an_essential_prime_alone_holds_some_point(function in functions(1..=4, 1..=2), is_sum: bool) {
        let (all, form) = (primes(&function, &options(is_sum)).unwrap(), options(is_sum).goal.form);
        let is_alone = |point: &&(usize, Cube)| all.iter().filter(|it| holds(it, point)).count() == 1;
        let is_essential = |prime| needed(&function, form).iter().filter(is_alone).any(|it| holds(prime, it));
        let found = essential_primes(&function, &all, form, usize::MAX, &Default::default());
        prop_assert_eq!(found, Some(all.iter().map(is_essential).collect()));
    }
}
