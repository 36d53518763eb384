//! The writers, as the library offers them.

use super::{Format, WriteError, worked, write_cover, write_function};
use crate::limit::Deadline;
use crate::logic::{Cover, Function, Notation};
use crate::work::{Derivation, Settings};

impl Function {
    /// Writes it as it is, with its don't-cares and not minimized.
    ///
    /// # Errors
    ///
    /// If the format is not one for functions, or the function is too large for it.
    pub fn write(&self, format: Format) -> Result<String, WriteError> {
        write_function(format, self)
    }
}

impl Cover {
    /// Writes it in the names of `function`.
    ///
    /// ```
    /// use primecover::{Format, Function, SolveOptions};
    ///
    /// let function = Function::from_minterms(&["a", "b"], &[2, 3], &[])?;
    /// let solution = primecover::solve(&function, &SolveOptions::default())?;
    /// assert!(solution.cover().write(&function, Format::Verilog)?.contains("assign F = a;"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the format is not one for covers, or the cover doesn't fit the function.
    pub fn write(&self, function: &Function, format: Format) -> Result<String, WriteError> {
        write_covers(function, [self], format)
    }
}

/// Writes covers of different outputs, such as those of
/// [`solve_separately`](crate::solve_separately), as one circuit.
///
/// # Errors
///
/// As for [`Cover::write`].
pub fn write_covers<'a>(
    function: &Function,
    covers: impl IntoIterator<Item = &'a Cover>,
    format: Format,
) -> Result<String, WriteError> {
    let covers = Vec::from_iter(covers.into_iter().cloned());
    covers.iter().try_for_each(|cover| cover.must_fit(function))?;
    write_cover(format, function, &covers, Notation::default(), None)
}

impl Derivation {
    /// Writes it as a worked solution.
    ///
    /// # Errors
    ///
    /// If the format is not one for worked solutions.
    pub fn write(&self, format: Format) -> Result<String, WriteError> {
        worked::write(format, self, Settings::default(), &Deadline::default())
    }
}
