//! Cutting the on-set anew along a cover, so that the terms can share it out in another way.

use super::sets::Implicant;
use crate::logic::Output;
use crate::solve::budget::{Budget, Halt};
use crate::solve::gaps::Gaps;
use crate::solve::packed::{Mask, Packed};
use crate::solve::tuning::MOST_REDUCED_PARTS;

/// Reduces the terms that feed one output, from the last to the first, each to what the others leave to it.
/// The cubes that come out cover the output's ones, and each lies in one of the terms.
pub(super) fn reduced<M: Mask>(
    cover: &[Implicant<M>],
    (number, output): (usize, &Output),
    budget: &Budget,
) -> Result<Vec<Packed<M>>, Halt> {
    let feeding = cover.iter().filter(|term| term.outputs.contains(number));
    let mut waiting: Vec<Packed<M>> = feeding.map(|term| term.cube).collect();
    let dont_cares = Vec::from_iter(output.dont_cares.iter().map(Packed::new));
    let (mut pieces, mut gaps, mut others) = (Vec::new(), Gaps::default(), Vec::new());
    while let Some(term) = waiting.pop() {
        budget.spend(2 * (waiting.len() + pieces.len() + dont_cares.len()))?;
        others.clear();
        others.extend(
            waiting.iter().chain(&pieces).chain(&dont_cares).filter(|other| other.meets(term)),
        );
        gaps.open(term);
        gaps.cover(&others);
        let first = pieces.len();
        while let Some(gap) = gaps.find(budget)? {
            pieces.push(gap);
            if pieces.len() > first + MOST_REDUCED_PARTS {
                // What is left is in too many parts, so one cube spans them.
                let span = pieces.drain(first..).reduce(Packed::span);
                pieces.extend(span);
                gaps.cover(&pieces[first..]);
                while let Some(gap) = gaps.find(budget)? {
                    pieces[first] = pieces[first].span(gap);
                    gaps.cover(&pieces[first..]);
                }
                break;
            }
            gaps.cover(&[gap]);
        }
    }
    Ok(pieces)
}
