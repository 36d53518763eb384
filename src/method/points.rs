//! A small function as a list of minterms, which is what the methods start from.

use super::SmallCube;
use crate::logic::{Bits, Form, Function, Scope, Term};

/// The most variables for which the columns and the chart are built.
pub(crate) const MAX_CHART_INPUTS: usize = 12;
/// The most outputs that one chart holds: one bit of a tag for each.
const MAX_SHARED_OUTPUTS: usize = 64;

/// Why a function gets no columns and no chart.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, thiserror::Error, serde::Serialize, serde::Deserialize,
)]
pub(crate) enum TooLarge {
    #[error(
        "the columns and the chart go up to {MAX_CHART_INPUTS} variables, and this function has {0}"
    )]
    Inputs(usize),
    #[error("one chart holds up to {MAX_SHARED_OUTPUTS} outputs, and this function has {0}")]
    Outputs(usize),
    #[error("the columns or the chart would have more than {0} entries")]
    Entries(usize),
    #[error("iterated consensus would compare too many terms, and merging is quicker")]
    Consensus,
}

/// Each minterm has a tag with one bit for each output in scope. Under a product of sums these
/// are the points of the complement, so its "ones" are the function's zeros.
#[derive(Debug, serde::Serialize, serde::Deserialize)]
pub(crate) struct Points {
    pub(crate) width: usize,
    /// The function's output for each bit of a tag.
    pub(crate) outputs: Vec<usize>,
    ones: Vec<u64>,
    allowed: Vec<u64>,
}

impl Points {
    pub(crate) fn new(function: &Function, scope: Scope, form: Form) -> Result<Self, TooLarge> {
        let width = function.width();
        let outputs: Vec<usize> = scope.outputs(function).iter().collect();
        if width > MAX_CHART_INPUTS {
            return Err(TooLarge::Inputs(width));
        }
        if outputs.len() > MAX_SHARED_OUTPUTS {
            return Err(TooLarge::Outputs(outputs.len()));
        }
        let (mut ones, mut allowed) = (vec![0; 1 << width], vec![0; 1 << width]);
        for (place, &output) in outputs.iter().enumerate() {
            let (true_at, free_at) = function.outputs[output].tables(width);
            for minterm in 0..1 << width {
                let free = free_at.contains(minterm);
                let one = !free && true_at.contains(minterm) == form.choose(true, false);
                ones[minterm as usize] |= u64::from(one) << place;
                allowed[minterm as usize] |= u64::from(one || free) << place;
            }
        }
        Ok(Self { width, outputs, ones, allowed })
    }

    pub(crate) fn is_shared(&self) -> bool {
        self.outputs.len() > 1
    }

    /// Every minterm, ascending.
    pub(crate) fn all(&self) -> std::ops::Range<u16> {
        0..1 << self.width
    }

    /// The tag of the outputs that are 1 at `minterm`.
    pub(crate) fn ones(&self, minterm: u16) -> u64 {
        self.ones[minterm as usize]
    }

    /// The tag of the outputs that are 1 or don't-care at `minterm`.
    pub(crate) fn allowed(&self, minterm: u16) -> u64 {
        self.allowed[minterm as usize]
    }

    pub(crate) fn is_dont_care(&self, minterm: u16) -> bool {
        self.allowed(minterm) != 0 && self.ones(minterm) == 0
    }

    /// The tag of the outputs of which `cube` is an implicant.
    pub(crate) fn fits(&self, cube: SmallCube) -> u64 {
        cube.minterms().fold(u64::MAX, |tag, minterm| tag & self.allowed(minterm))
    }

    /// A minterm of `cube` at which one of the outputs in `tag` is 0.
    pub(crate) fn zero_in(&self, cube: SmallCube, tag: u64) -> Option<u16> {
        cube.minterms().find(|&minterm| tag & !self.allowed(minterm) != 0)
    }

    pub(crate) fn outputs_in(&self, tag: u64) -> impl Iterator<Item = usize> {
        Bits::from_word(tag).iter().map(|place| self.outputs[place])
    }

    pub(crate) fn term(&self, cube: SmallCube, tag: u64) -> Term {
        let outputs = self.outputs_in(tag).collect();
        Term { cube: cube.to_cube(self.width), outputs }
    }

    pub(crate) fn tag(&self, outputs: Bits) -> u64 {
        self.outputs
            .iter()
            .rev()
            .fold(0, |tag, &output| tag << 1 | u64::from(outputs.contains(output)))
    }
}
