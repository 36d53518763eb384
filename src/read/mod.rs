//! Reads text and files into a function. The format is told from the content.

mod allowance;
mod alternative;
pub(crate) mod delimited;
mod encoding;
mod error;
mod names;
mod options;
mod pla;
mod reading;
mod records;
mod table;
#[cfg(test)]
mod testing;
mod typed;

use allowance::Allowance;
pub use alternative::{Alternative, Remedy};
pub(crate) use encoding::decode;
pub use error::ReadError;
use error::{Span, TextError, quote, span_of};
pub(crate) use options::Variables;
pub use options::{Convention, FlipFlop, Missing, ReadOptions, Syntax};
pub use reading::Reading;
pub(crate) use table::is_value as is_table_value;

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
    read_as(options.syntax.or_else(|| detect(&text)), &text, options)
        .map_err(|error| error.locate(&text))
}

/// The format of a file. Typed text has none: its reader tells its kinds apart.
fn detect(text: &str) -> Option<Syntax> {
    if pla::detect(text) {
        Some(Syntax::Pla)
    } else if records::detect(text) {
        Some(Syntax::Records)
    } else {
        table::detect(text).then_some(Syntax::Table)
    }
}

fn read_as(
    syntax: Option<Syntax>,
    text: &str,
    options: &ReadOptions,
) -> Result<Reading, TextError> {
    match syntax {
        Some(Syntax::Pla) => renamed(pla::read(text, options)?, options),
        Some(Syntax::Records) => records::read(text, options),
        Some(Syntax::Table) => renamed(table::read(text, options)?, options),
        Some(Syntax::Expression | Syntax::Equations) => typed::read(text, syntax, options),
        Some(_) => typed::read(text, None, options),
        None if is_json(text) => {
            let message = "JSON is written for other programs, and is not read as a function; \
                   use what `convert` writes as text or as a PLA";
            Err(TextError::new(0..0, message))
        }
        None => typed::read(text, None, options)
            .map_err(|error| table::near_miss(text).unwrap_or(error)),
    }
}

/// Gives a file's columns the names in the options.
fn renamed(mut reading: Reading, options: &ReadOptions) -> Result<Reading, TextError> {
    let Some(variables) = &options.variables else { return Ok(reading) };
    let (given, found) = (variables.count(), reading.function.width());
    if given != found {
        let message = format!("the number of inputs here is {found}, and not {given} as given");
        return Err(TextError::new(0..0, message).or_read(own_variables()));
    }
    if let Variables::Names(names) = variables
        && *names != reading.function.inputs
    {
        names::check(names, 0..0)?;
        if names.iter().all(|name| reading.function.inputs.contains(name)) && !reading.unnamed[0] {
            let message = "the given variables rename a file's columns, and can't reorder them";
            return Err(TextError::new(0..0, message).or_read(own_variables()));
        }
        reading.function.inputs.clone_from(names);
        reading.unnamed[0] = false;
        reading.assumptions.push("the inputs have the names that were given".into());
    }
    Ok(reading)
}

fn own_variables() -> Alternative {
    Alternative::new("its own variables", Remedy::NoVariables)
}

fn is_json(text: &str) -> bool {
    let text = text.trim_start_matches(|c: char| c.is_whitespace() || c == '[');
    let key = text.strip_prefix('{').and_then(|rest| rest.trim_start().strip_prefix('"'));
    key.and_then(|key| key.split_once('"'))
        .is_some_and(|(_, rest)| rest.trim_start().starts_with(':'))
}

/// Reads an answer with the function's variables. One that fits both forms is in `present`.
pub(crate) fn read_answer(
    text: &str,
    function: &Function,
    present: Form,
) -> Result<Answer, ReadError> {
    read_answer_within(text, function, present, usize::MAX)
}

/// As [`read_answer`], with a lower limit on the cubes.
pub(crate) fn read_answer_within(
    text: &str,
    function: &Function,
    present: Form,
    max_cubes: usize,
) -> Result<Answer, ReadError> {
    let text = encoding::prepared(text);
    if pla::detect(&text) {
        return pla::read_answer(&text, function, max_cubes).map_err(|error| error.locate(&text));
    }
    let read = |text: &str| typed::read_answer(text, function, present, max_cubes);
    read(&text).or_else(|error| {
        in_their_case(&text, function)
            .and_then(|text| read(&text).ok())
            .ok_or_else(|| error.locate(&text))
    })
}

/// The text with `A` for `a`, or the other way round, if no two variables differ only in that.
fn in_their_case(text: &str, function: &Function) -> Option<String> {
    let letters: Vec<char> =
        function.input_names().map(|name| name.parse().ok()).collect::<Option<_>>()?;
    let matching = |typed: char| {
        letters.iter().copied().filter(move |letter| letter.eq_ignore_ascii_case(&typed))
    };
    // `m` and `M` also open lists, with opposite meanings.
    let is_safe = letters.iter().all(|&letter| matching(letter).count() == 1)
        && matching('m').next().is_none();
    is_safe.then(|| text.chars().map(|typed| matching(typed).next().unwrap_or(typed)).collect())
}
