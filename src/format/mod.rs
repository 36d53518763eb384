//! Reads text and files into a function. The format is told from the content.

mod budget;
mod encoding;
mod error;
mod names;
mod options;
mod reading;
mod typed;

use budget::Budget;
pub(crate) use encoding::decode;
pub use error::ReadError;
use error::{Fault, Span, quote, span_of};
pub(crate) use options::{Missing, Variables};
pub use options::{ReadOptions, Syntax};
pub use reading::Reading;

use crate::logic::{Answer, Form, Function};

/// Reads a function from minterms, maxterms, cubes, expressions, a truth table or a PLA file.
///
/// ```
/// let reading = primecover::read("f(a,b,c) = m(1,3,5) + d(7)", &Default::default())?;
/// assert!(reading.function().input_names().eq(["a", "b", "c"]));
/// # Ok::<(), primecover::ReadError>(())
/// ```
pub fn read(text: &str, options: &ReadOptions) -> Result<Reading, ReadError> {
    let text = encoding::prepared(text);
    typed::read(&text, options.syntax, options).map_err(|fault| fault.locate(&text))
}

/// Reads an answer with the function's variables. One that fits both forms is in `present`.
pub(crate) fn read_answer(
    text: &str,
    function: &Function,
    present: Form,
) -> Result<Answer, ReadError> {
    let text = encoding::prepared(text);
    typed::read_answer(&text, function, present).map_err(|fault| fault.locate(&text))
}
