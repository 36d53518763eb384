//! Fewer literals and wires for the same number of terms.

use super::coverage::Coverage;
use super::pricing::Pricer;
use super::sets::{Implicant, OnOffSets};
use crate::logic::Bits;
use crate::solve::budget::{Budget, Halt};
use crate::solve::packed::Mask;
use crate::solve::tuning::IDLE_WIRE_ROUNDS;

/// Reduces each term to what only it covers, and expands that again for only those outputs, for
/// as long as this helps. It goes through them once, and then for up to `effort` units of work.
pub(super) fn sparse<M: Mask>(
    sets: &OnOffSets<M>,
    cover: &[Implicant<M>],
    effort: u64,
    budget: &Budget,
) -> Result<Vec<Implicant<M>>, Halt> {
    let (mut coverage, mut pricer) = (Coverage::new(sets), Pricer::default());
    for &term in cover {
        coverage.add(sets, term, 0);
        budget.spend(std::mem::take(&mut coverage.work))?;
    }
    let size = |coverage: &Coverage<M>| {
        let sizes = coverage.terms().map(|term| (term.cube.care.count(), term.outputs.len()));
        sizes.fold((0, 0), |all, one| (all.0 + one.0, all.1 + one.1))
    };
    let (mut fewest, mut best, mut idle) = ((usize::MAX, 0), Vec::new(), 0);
    let patience = if sets.output_count() > 1 { IDLE_WIRE_ROUNDS } else { 0 };
    let end = budget.work() + effort;
    loop {
        // The small terms come first, since they have the most to gain from losing an output.
        let mut slots = coverage.filled.clone();
        slots.sort_by_key(|&slot| {
            std::cmp::Reverse(coverage.slots[slot as usize].term.cube.care.count())
        });
        for slot in slots {
            let old = coverage.slots[slot as usize].term.cube;
            let core = coverage
                .own_pieces(slot)
                .map(|piece| sets.piece_as_term(piece))
                .reduce(Implicant::span);
            coverage.remove(slot);
            if let Some(core) = core {
                let primes =
                    [old, core.cube].map(|cube| pricer.expanded(sets, Implicant { cube, ..core }));
                let cube = std::cmp::min_by_key(primes[1], primes[0], |prime| prime.care.count());
                let mut term = Implicant { cube, ..core };
                // A wire that only takes the place of another one may still open the way to a gain.
                if !best.is_empty() && idle < patience && pricer.random.below(5) > 0 {
                    term.outputs =
                        term.outputs | outputs_worth_adding(sets, &mut coverage, term, &mut pricer);
                }
                coverage.add(sets, term, 0);
            }
            budget.spend(std::mem::take(&mut coverage.work) + std::mem::take(&mut pricer.work))?;
        }
        idle = if size(&coverage) < fewest { 0 } else { idle + 1 };
        if idle == 0 {
            (fewest, best) = (size(&coverage), coverage.terms().collect());
        }
        if idle > patience || budget.work() > end {
            return Ok(best);
        }
    }
}

/// The outputs for which `term` could take over whole wires of other terms.
fn outputs_worth_adding<M: Mask>(
    sets: &OnOffSets<M>,
    coverage: &mut Coverage<M>,
    term: Implicant<M>,
    pricer: &mut Pricer<M>,
) -> Bits {
    let outputs = sets.outputs_fed_by(term.cube, &mut pricer.work).without(term.outputs);
    let mut held = Vec::new();
    coverage.work += sets.list_pieces(Implicant { outputs, ..term }, &mut held);
    let wire_of = |&piece: &u32| Some((sets.piece(piece).1, coverage.sole_holder(piece)?));
    let mut wires: Vec<(usize, u32)> = held.iter().filter_map(wire_of).collect();
    wires.sort_unstable();
    let is_whole = |same: &&[(usize, u32)]| {
        let (output, slot) = same[0];
        pricer.work += 2 * coverage.piece_count(slot);
        coverage.own_pieces(slot).filter(|&piece| sets.piece(piece).1 == output).count()
            == same.len()
    };
    wires.chunk_by(|a, b| a == b).filter(is_whole).map(|same| same[0].0).collect()
}
