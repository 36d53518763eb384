//! Which outputs each term is wired to.

use std::cmp::Reverse;

use super::budget::Budget;
use super::gaps::Gaps;
use super::packed::{Mask, Packed};
use super::required_cubes::{place, required};
use super::tuning::{MOST_COUNTED_INPUTS, WIRING_EFFORT};
use crate::limit::Deadline;
use crate::logic::{Bits, Cube, Function, Output, Term};

/// The same terms in the same order, without the wires that no output needs.
///
/// The smallest cubes lose their wires first, so the order of `terms` makes no difference. A term
/// that nothing needs keeps one wire, and a vast cover keeps those that a bounded effort does not
/// reach.
pub(crate) fn wire(function: &Function, terms: &[Term]) -> Vec<Term> {
    wire_until(function, terms.to_vec(), false, &Deadline::default())
}

/// As [`wire`], but a wire stays if it alone holds two adjacent ones. Only for a function that is
/// narrow enough to have its hazards looked for.
pub(crate) fn wire_hazard_free(function: &Function, terms: &[Term]) -> Vec<Term> {
    wire_until(function, terms.to_vec(), true, &Deadline::default())
}

/// As [`wire`]. The wires that the deadline leaves no time for stay too.
pub(super) fn wire_until(
    function: &Function,
    mut terms: Vec<Term>,
    hazard_free: bool,
    deadline: &Deadline,
) -> Vec<Term> {
    if terms.iter().all(|term| term.outputs.len() < 2) {
        return terms;
    }
    let budget = &Budget::new(deadline, 0);
    let mut order: Vec<usize> = (0..terms.len()).collect();
    order.sort_by_key(|&index| Reverse(terms[index]));
    for (number, output) in function.outputs.iter().enumerate() {
        if deadline.has_passed() {
            break;
        }
        let feeds = |index: &usize| terms[*index].outputs.contains(number);
        let feeding: Vec<usize> = order.iter().copied().filter(feeds).collect();
        let cubes: Vec<Cube> = feeding.iter().map(|&index| terms[index].cube).collect();
        let may_go = |at: usize| terms[feeding[at]].outputs.len() > 1;
        let width = function.width();
        let spare = if hazard_free {
            let (ones, _) = output.tables(width);
            let needs = |cube: &Cube| required(&ones, cube).map(|cube| place(cube, width));
            spare_by_counting((width + 1) << width, &cubes, may_go, |cube| needs(&cube))
        } else if width <= MOST_COUNTED_INPUTS {
            let (ones, _) = output.tables(width);
            spare_by_counting(1 << width, &cubes, may_go, |cube| {
                ones.minterms_in(&cube).map(|one| one as usize)
            })
        } else if function.width() <= 64 {
            spare_by_splitting::<u64>(output, &cubes, may_go, budget)
        } else {
            spare_by_splitting::<Bits>(output, &cubes, may_go, budget)
        };
        spare.into_iter().for_each(|at| terms[feeding[at]].outputs.remove(number));
    }
    terms
}

/// `ones_of` gives the places of all that a cube holds and that has to stay held.
fn spare_by_counting<Places: Iterator<Item = usize>>(
    places: usize,
    cubes: &[Cube],
    may_go: impl Fn(usize) -> bool,
    ones_of: impl Fn(Cube) -> Places,
) -> Vec<usize> {
    let mut counts = vec![0_u32; places];
    cubes.iter().copied().flat_map(&ones_of).for_each(|one| counts[one] += 1);
    let goes = |&at: &usize| {
        let spare = may_go(at) && ones_of(cubes[at]).all(|one| counts[one] > 1);
        if spare {
            ones_of(cubes[at]).for_each(|one| counts[one] -= 1);
        }
        spare
    };
    (0..cubes.len()).filter(goes).collect()
}

fn spare_by_splitting<M: Mask>(
    output: &Output,
    cubes: &[Cube],
    may_go: impl Fn(usize) -> bool,
    budget: &Budget,
) -> Vec<usize> {
    let pack = |cubes: &[Cube]| Vec::from_iter(cubes.iter().map(Packed::<M>::new));
    let (cubes, mut staying, mut gaps) = (pack(cubes), pack(&output.dont_cares), Gaps::default());
    // Where the don't-cares are not listed, it is the ones that say what has to stay covered.
    let needed = if output.zeros.is_some() { pack(&output.ones) } else { vec![Packed::default()] };
    let goes = |&at: &usize| {
        let mut parts = needed.iter().filter(|part| part.meets(cubes[at]));
        let is_covered = |part: &Packed<M>| {
            gaps.open(part.and(cubes[at]));
            gaps.cover(&staying);
            gaps.cover(&cubes[at + 1..]);
            budget.spend(staying.len() + cubes.len() - at).is_ok()
                && gaps.find_any(budget) == Ok(None)
        };
        let spare = may_go(at) && budget.spend(needed.len()).is_ok() && parts.all(is_covered);
        staying.extend((!spare).then_some(cubes[at]));
        spare
    };
    budget.within(WIRING_EFFORT.saturating_sub(budget.work()), || {
        (0..cubes.len()).filter(goes).collect()
    })
}
