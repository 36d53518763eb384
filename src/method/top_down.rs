//! Lee's way to the primes: try every cube, largest first.

use std::ops::Range;

use super::small_cube::{CubeMap, single_bits};
use super::{Points, SmallCube, TooLarge};
use crate::logic::subsets;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) enum Fit {
    /// It holds a zero.
    Outside,
    /// It lies in a larger cube that has been accepted.
    PassedOver,
    /// It is inside the function and in nothing larger: a prime.
    Accepted,
}

#[derive(Debug, serde::Serialize, serde::Deserialize)]
pub(crate) struct Candidates {
    pub(crate) cubes: Vec<(SmallCube, Fit)>,
    /// The cubes of each size, from the largest down to that of the smallest prime.
    pub(crate) sizes: Vec<Range<usize>>,
    /// The cubes that aren't passed over. Each is a step.
    pub(crate) tested: Vec<u32>,
}

impl Candidates {
    pub(super) fn new(points: &Points, max_entries: usize) -> Result<Self, TooLarge> {
        if 3_usize.pow(points.width as u32) > max_entries {
            return Err(TooLarge::Entries(max_entries));
        }
        let tags = fitting_outputs(points);
        let all = points.all().end - 1;
        let fit = |cube: SmallCube| match tags.get(cube) {
            0 => Fit::Outside,
            tag if single_bits(all & !cube.dashes).any(|bit| tags.get(cube.freed(bit)) == tag) => {
                Fit::PassedOver
            }
            _ => Fit::Accepted,
        };
        let (mut cubes, mut sizes) = (Vec::new(), Vec::new());
        for dimension in (0..=points.width as u32).rev() {
            let start = cubes.len();
            for dashes in points.all().filter(|dashes| dashes.count_ones() == dimension) {
                cubes.extend(with_dashes(dashes, all).map(|cube| (cube, fit(cube))));
            }
            sizes.push(start..cubes.len());
        }
        let last_prime = cubes.iter().rposition(|&(_, fit)| fit == Fit::Accepted).unwrap_or(0);
        sizes.retain(|size| size.start <= last_prime);
        cubes.truncate(sizes.last().map_or(0, |size| size.end));
        let tested =
            (0..cubes.len() as u32).filter(|&at| cubes[at as usize].1 != Fit::PassedOver).collect();
        Ok(Self { cubes, sizes, tested })
    }

    pub(crate) fn primes(&self) -> impl Iterator<Item = SmallCube> + '_ {
        self.cubes.iter().filter(|(_, fit)| *fit == Fit::Accepted).map(|(cube, _)| *cube)
    }
}

fn with_dashes(dashes: u16, all: u16) -> impl Iterator<Item = SmallCube> {
    subsets((all & !dashes).into()).map(move |value| SmallCube { dashes, value: value as u16 })
}

/// Each cube's tag. A cube fits the outputs that both of its halves fit.
fn fitting_outputs(points: &Points) -> CubeMap<u64> {
    let mut tags = CubeMap::new(points.width, 0);
    for cube in points.all().flat_map(|dashes| with_dashes(dashes, points.all().end - 1)) {
        let tag = match single_bits(cube.dashes).next().map(|bit| cube.halves(bit)) {
            Some([low, high]) => tags.get(low) & tags.get(high),
            None => points.allowed(cube.value),
        };
        tags.set(cube, tag);
    }
    tags
}
