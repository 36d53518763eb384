//! Bounds the time and memory that one text may take.

use super::{Fault, Span};

#[derive(Debug)]
pub(super) struct Budget {
    max_cubes: usize,
    kept: usize,
    /// Counted in operations on a machine word.
    effort: usize,
    /// The part of the text that a refusal points at.
    pub(super) place: Span,
}

impl Budget {
    pub(super) fn new(max_cubes: usize) -> Self {
        Self { max_cubes, kept: 0, effort: max_cubes.saturating_mul(400), place: 0..0 }
    }

    /// Checks that there is room for this many more cubes.
    pub(super) fn allow(&self, cubes: usize) -> Result<(), Fault> {
        if cubes <= self.max_cubes - self.kept {
            return Ok(());
        }
        Err(self.refusal("expands to more than"))
    }

    /// Takes room for cubes that become part of the function.
    pub(super) fn keep(&mut self, cubes: usize) -> Result<(), Fault> {
        self.allow(cubes)?;
        self.kept += cubes;
        Ok(())
    }

    pub(super) fn spend(&mut self, effort: usize) -> Result<(), Fault> {
        let left = self.effort.checked_sub(effort);
        self.effort = left.ok_or_else(|| self.refusal("takes more work to expand than"))?;
        Ok(())
    }

    fn refusal(&self, cause: &str) -> Fault {
        let message = format!(
            "the function {cause} {} cubes, which is the limit; split it into smaller functions",
            self.max_cubes
        );
        Fault::too_large(self.place.clone(), message)
    }
}
