//! Reads text and files into a function. The format is told from the content.

mod allowance;
mod alternative;
mod blif;
pub(crate) mod delimited;
mod encoding;
mod error;
mod flip_flop;
mod hdl;
mod map;
mod names;
mod netlist;
mod options;
mod order;
mod pla;
mod reading;
mod records;
#[cfg(test)]
mod round_trip_tests;
mod sets;
mod table;
#[cfg(test)]
mod testing;
mod typed;
#[cfg(feature = "spreadsheets")]
mod workbook;

use allowance::{Allowance, nested};
pub use alternative::{Alternative, Remedy};
pub(crate) use encoding::{FileText, decode, unix_lines};
pub use error::ReadError;
use error::{Span, at_line, span_of};
pub(crate) use error::{TextError, quote};
use hdl::Language;
pub(crate) use options::Variables;
pub use options::{Convention, FlipFlop, Missing, ReadOptions, Syntax};
pub use reading::Reading;
pub(crate) use reading::Warnings;
pub(crate) use table::is_value as is_table_value;
use typed::vector::{self, VectorFit};
pub(crate) use typed::{Formulas, is_special_output};

use crate::logic::{Answer, Form, Function, Output};

/// The most that a file, or all that is packed into one, may hold.
pub(crate) const MAX_BYTES: u64 = 64 << 20;

/// An answer is written by hand or by a minimizer, so it needs far fewer cubes than a function.
const MAX_ANSWER_CUBES: usize = 250_000;

/// Reads a function from minterms, maxterms, cubes, expressions, a word problem, a truth table
/// or vector, a Karnaugh map, a PLA file, BLIF, Verilog or VHDL.
///
/// ```
/// let reading = primecover::read("f(a,b,c) = m(1,3,5) + d(7)", &Default::default())?;
/// assert!(reading.function().input_names().eq(["a", "b", "c"]));
/// # Ok::<(), primecover::ReadError>(())
/// ```
pub fn read(text: &str, options: &ReadOptions) -> Result<Reading, ReadError> {
    let text = encoding::prepared(text);
    let syntax = options.syntax.or_else(|| detect(&text));
    excited(read_as(syntax, &text, options).map_err(|error| error.locate(&text))?, options)
}

/// The reading with its next states turned into the inputs of the flip-flop, if one is asked for.
pub(crate) fn excited(mut reading: Reading, options: &ReadOptions) -> Result<Reading, ReadError> {
    reading.has_next_states = flip_flop::has_next_states(&reading.function);
    if let Some(kind) = options.flip_flop {
        let allowance = &mut Allowance::new(options.max_cubes);
        flip_flop::excite(&mut reading, kind, allowance).map_err(|error| error.locate(""))?;
    }
    reading.options = options.clone();
    Ok(reading)
}

/// As [`read`], from the bytes of a file: text in UTF-8, UTF-16 or Windows-1252, or the first
/// sheet of an `.xlsx` or `.ods` workbook, with the feature `spreadsheets`.
pub fn read_bytes(bytes: &[u8], options: &ReadOptions) -> Result<Reading, ReadError> {
    let FileText { text, warning } = decode(bytes)?;
    let mut reading = read(&text, options)?;
    reading.warn(warning);
    Ok(reading)
}

/// Parses one expression or one chain of them. Nothing is given for a text of any other kind.
pub(crate) fn read_formulas(
    text: &str,
    options: &ReadOptions,
) -> Result<Option<Formulas>, ReadError> {
    let text = encoding::prepared(text);
    let is_typed = match options.syntax.or_else(|| detect(&text)) {
        Some(syntax) => syntax == Syntax::Expression,
        None => vector::detect(&text, options) != VectorFit::Yes && !typed::has_keywords(&text),
    };
    if !is_typed || options.flip_flop.is_some() {
        return Ok(None);
    }
    // `A(BC) = (AB)C` opens as the declaration in `g(sel) = sel` does, and only the right side
    // shows that it is none. Behind a label it is an expression.
    let labelled = || typed::read_formulas(&format!("\"the chain\" = {text}"), options).ok()?;
    let unlabelled = typed::read_formulas(&text, options);
    unlabelled.or_else(|error| labelled().map(Some).ok_or_else(|| error.locate(&text)))
}

/// The format of a file. Typed text has none: its reader tells its kinds apart.
fn detect(text: &str) -> Option<Syntax> {
    match text {
        _ if blif::detect(text) => Some(Syntax::Blif),
        _ if let Some(language) = hdl::detect(text) => Some(language),
        _ if pla::detect(text) => Some(Syntax::Pla),
        _ if records::detect(text) => Some(Syntax::Records),
        _ if map::detect(text) => Some(Syntax::Map),
        _ => table::detect(text).then_some(Syntax::Table),
    }
}

fn read_as(
    syntax: Option<Syntax>,
    text: &str,
    options: &ReadOptions,
) -> Result<Reading, TextError> {
    let file = match syntax {
        Some(Syntax::Records) => return records::read(text, options),
        Some(Syntax::Expression | Syntax::Equations) => return typed::read(text, syntax, options),
        None => return read_typed(text, options),
        Some(Syntax::Pla) => pla::read(text, options),
        Some(Syntax::Table) => table::read(text, options),
        Some(Syntax::Map) => map::read(text, options),
        Some(Syntax::TruthVector) => vector::read(text, options),
        Some(Syntax::Blif) => blif::read(text, options),
        Some(Syntax::Verilog) => hdl::read(text, Language::Verilog, options),
        Some(Syntax::Vhdl) => hdl::read(text, Language::Vhdl, options),
    };
    renamed(file?, options)
}

fn read_typed(text: &str, options: &ReadOptions) -> Result<Reading, TextError> {
    if is_json(text) {
        let message = "JSON is written for other programs, and is not read as a function; use \
                       what `convert` writes as text or as a PLA";
        return Err(TextError::new(0..0, message));
    }
    let fit = vector::detect(text, options);
    if fit == VectorFit::Yes {
        return read_as(Some(Syntax::TruthVector), text, options);
    }
    let mut reading = typed::read(text, None, options)
        .map_err(|error| table::near_miss(text).unwrap_or(error))?;
    if fit == VectorFit::Perhaps {
        let vector =
            Alternative::new("the digits as a truth vector", Remedy::Syntax(Syntax::TruthVector));
        reading.doubt("the digits were read as a minterm's number", vec![vector]);
    } else if options.variables.is_none() && vector::could_be_binary(text) {
        reading.warn([
            "the numbers were read as decimal; minterms in binary go in braces, as in {101, 110}"
                .into(),
        ]);
    }
    Ok(reading)
}

/// The function, or its fault as an error at `place`.
fn function(inputs: Vec<String>, outputs: Vec<Output>, place: Span) -> Result<Function, TextError> {
    Function::new(inputs, outputs).map_err(|error| TextError::of_function(place, &error))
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

/// Whether a name stands for several bits, as `a[3..0]` does.
pub(crate) fn is_bus(name: &str) -> bool {
    names::bus(name).is_some()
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
    read_answer_within(text, function, &[], present, usize::MAX)
}

/// As [`read_answer`], with a lower limit on the cubes. A label may be none of `other_outputs`,
/// which the function was taken from among.
pub(crate) fn read_answer_within(
    text: &str,
    function: &Function,
    other_outputs: &[&str],
    present: Form,
    max_cubes: usize,
) -> Result<Answer, ReadError> {
    let (text, max_cubes) = (encoding::prepared(text), max_cubes.min(MAX_ANSWER_CUBES));
    if pla::detect(&text) {
        return pla::read_answer(&text, function, max_cubes).map_err(|error| error.locate(&text));
    }
    if blif::detect(&text) || hdl::detect(&text).is_some_and(|_| text.contains(';')) {
        let message = "an answer is expressions, cubes or a PLA; to hold a circuit against the \
                       function, use `primecover equal`";
        return Err(ReadError::whole(message));
    }
    let read = |text: &str| typed::read_answer(text, function, other_outputs, present, max_cubes);
    // Working that is written under the question begins with `=`.
    let working = match text.trim_start().starts_with('=') {
        true => text.replacen('=', " ", 1).into(),
        false => std::borrow::Cow::Borrowed(&*text),
    };
    read(&working).or_else(|error| {
        in_their_case(&working, function)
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
