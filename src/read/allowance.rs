//! Bounds the time and memory that one text may take.

use super::error::{Span, TextError};
use crate::logic::{Cube, MAX_TABLE_INPUTS, cube_list};

/// The most that a file, or all that is packed into one, may hold.
#[cfg(feature = "spreadsheets")]
pub(crate) const MAX_BYTES: u64 = 64 << 20;
const MAX_NESTING: usize = 256;

/// The depth within one more bracket, if that is allowed.
pub(super) fn nested(depth: usize, span: Span) -> Result<usize, TextError> {
    if depth < MAX_NESTING {
        return Ok(depth + 1);
    }
    let message = format!("this is nested more than {MAX_NESTING} deep, which is the limit");
    Err(TextError::too_large(span, message))
}

#[derive(Debug)]
pub(super) struct Allowance {
    max_cubes: usize,
    kept: usize,
    operands: usize,
    /// Counted in operations on a machine word.
    effort: usize,
    /// The part of the text that a refusal points at.
    pub(super) place: Span,
}

impl Allowance {
    pub(super) fn new(max_cubes: usize) -> Self {
        Self { max_cubes, kept: 0, operands: 0, effort: max_cubes.saturating_mul(400), place: 0..0 }
    }

    /// Checks that this many more cubes may be made.
    pub(super) fn allow(&self, cubes: usize) -> Result<(), TextError> {
        if cubes <= self.max_cubes - self.kept {
            return Ok(());
        }
        Err(self.refusal("expands to more than"))
    }

    /// Counts the operand of a formula that begins here.
    #[inline]
    pub(super) fn count_operand(&mut self, start: usize) -> Result<(), TextError> {
        self.operands += 1;
        self.allow_operands(self.operands, start)
    }

    /// Checks that formulas with this many operands in all may be held.
    #[inline]
    pub(super) fn allow_operands(&self, operands: usize, at: usize) -> Result<(), TextError> {
        let limit = self.max_cubes.saturating_mul(8);
        if operands <= limit {
            return Ok(());
        }
        let message =
            format!("there are more than {limit} operands, which is the limit; write cubes");
        Err(TextError::too_large(at..at, message))
    }

    /// Checks that a network of this many gates may be held.
    pub(super) fn allow_gates(&self, gates: usize) -> Result<(), TextError> {
        if gates <= self.max_cubes {
            return Ok(());
        }
        let message = format!("this makes more than {} gates, which is the limit", self.max_cubes);
        Err(TextError::too_large(self.place.clone(), message))
    }

    /// Counts cubes that become part of the function.
    pub(super) fn keep(&mut self, cubes: usize) -> Result<(), TextError> {
        self.allow(cubes)?;
        self.kept += cubes;
        Ok(())
    }

    pub(super) fn spend(&mut self, effort: usize) -> Result<(), TextError> {
        let left = self.effort.checked_sub(effort);
        self.effort = left.ok_or_else(|| self.refusal("takes more work to expand than"))?;
        Ok(())
    }

    /// The effort of entering a cube in a truth table.
    pub(super) fn to_tabulate(cube: &Cube) -> usize {
        8 + (1 << (cube.width() - cube.literal_count()).saturating_sub(6))
    }

    pub(super) fn complement(
        &mut self,
        width: usize,
        cubes: &[Cube],
    ) -> Result<Vec<Cube>, TextError> {
        if width <= MAX_TABLE_INPUTS {
            self.spend(cubes.iter().map(Self::to_tabulate).sum())?;
        }
        // Splitting holds several lists at a time, so each gets a part of the cubes that are left.
        let most = (self.max_cubes - self.kept) / 4;
        cube_list::complement_within(width, cubes, most, &mut self.effort)
            .map_err(|_| self.refusal("has a complement that takes more memory or work than"))
    }

    /// A complement that becomes part of the function.
    pub(super) fn kept_complement(
        &mut self,
        width: usize,
        cubes: &[Cube],
    ) -> Result<Vec<Cube>, TextError> {
        let outside = self.complement(width, cubes)?;
        self.keep(outside.len()).map(|()| outside)
    }

    fn refusal(&self, cause: &str) -> TextError {
        let message = format!(
            "the function {cause} {} cubes, which is the limit; split it into smaller functions",
            self.max_cubes
        );
        TextError::too_large(self.place.clone(), message)
    }
}
