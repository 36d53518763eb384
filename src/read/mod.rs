//! Reads text and files into a function. The format is told from the content.

#[cfg(feature = "workbench")]
mod all_readings;
mod allowance;
mod blif;
mod cell;
mod choice;
mod convention;
mod detect;
mod doubt;
mod encoding;
mod error;
#[cfg(feature = "workbench")]
mod excerpt;
#[cfg(feature = "workbench")]
mod file_name;
mod flip_flop;
mod formula;
pub(crate) mod grid;
mod hdl;
mod lower;
mod map;
mod names;
mod netlist;
mod options;
mod order;
mod pla;
mod reading;
mod records;
mod sets;
mod table;
mod typed;
mod vector;
#[cfg(feature = "spreadsheets")]
mod workbook;

#[cfg(test)]
mod round_trip_tests;
#[cfg(test)]
mod surroundings_tests;
#[cfg(test)]
mod testing;

#[cfg(feature = "workbench")]
pub(crate) use all_readings::{AllReadings, every_reading};
use allowance::Allowance;
#[cfg(feature = "workbench")]
pub(crate) use allowance::MAX_BYTES;
pub(crate) use cell::is_table_value;
pub use choice::{Alternative, Choice, ParseChoiceError, Remedy};
pub use convention::{Convention, FlipFlop, Missing, Syntax};
pub(crate) use encoding::{FileText, decode};
pub use error::ReadError;
pub(crate) use error::TextError;
#[cfg(feature = "terminal")]
pub(crate) use error::quote;
#[cfg(feature = "workbench")]
pub(crate) use file_name::is_file_name;
pub(crate) use names::is_bus;
pub use options::ReadOptions;
#[cfg(feature = "terminal")]
pub(crate) use options::Variables;
pub use reading::Reading;
#[cfg(feature = "workbench")]
pub(crate) use reading::{InputKind, in_order};
use typed::answer::Question;
pub(crate) use typed::dont_care_equation::is_special_output;
pub(crate) use typed::working::Formulas;

use crate::logic::{Answer, Form, Function};

/// An answer is written by hand or by a minimizer, so it needs far fewer cubes than a function.
const MAX_ANSWER_CUBES: usize = 250_000;

/// Reads a function from minterms, maxterms, cubes, expressions, a word problem, a program's
/// condition, a truth table or vector, a Karnaugh map, a PLA file, BLIF, Verilog or VHDL.
///
/// ```
/// let reading = primecover::read("f(a,b,c) = m(1,3,5) + d(7)", &Default::default())?;
/// assert!(reading.function().input_names().eq(["a", "b", "c"]));
/// # Ok::<(), primecover::ReadError>(())
/// ```
///
/// # Errors
///
/// If the text has a mistake, is past a limit, or could mean several functions. In that case the
/// error has each reading, and the change to the options that selects it.
///
/// ```
/// let options = primecover::ReadOptions::default();
/// let doubt = primecover::read("AB & C | D", &options).unwrap_err();
/// let [letters, words] = doubt.alternatives() else { panic!() };
/// assert_eq!([letters.variables().len(), words.variables().len()], [4, 3]);
/// assert!(primecover::read("AB & C | D", &options.with_remedy(letters.remedy())).is_ok());
/// ```
pub fn read(text: &str, options: &ReadOptions) -> Result<Reading, ReadError> {
    let text = encoding::prepared(text);
    let reading = doubt::resolve(&text, options, |options| attempt(&text, options));
    with_flip_flop_inputs(reading.map_err(|error| error.locate(&text))?, options)
}

/// The reading with its next states turned into the inputs of the flip-flop, if one is asked for.
pub(crate) fn with_flip_flop_inputs(
    mut reading: Reading,
    options: &ReadOptions,
) -> Result<Reading, ReadError> {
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
    let is_typed = match detect::syntax(&text, options) {
        Ok(Some(syntax)) => matches!(syntax, Syntax::Expression | Syntax::Condition),
        Ok(None) => !typed::is_equation_file(&text),
        Err(_) => false,
    };
    if !is_typed || options.flip_flop.is_some() {
        return Ok(None);
    }
    let formulas =
        doubt::resolve(&text, options, |options| typed::working::read_formulas(&text, options));
    formulas.map_err(|error| error.locate(&text))
}

/// Reads the text once. It stops at the first question that the options don't answer.
fn attempt(text: &str, options: &ReadOptions) -> Result<Reading, TextError> {
    let file = match detect::syntax(text, options)? {
        None => {
            let explained = |error: TextError| match error.answers() {
                Some(_) => error,
                None => table::near_miss(text).unwrap_or(error),
            };
            return typed::function::read(text, options).map_err(explained);
        }
        Some(Syntax::Expression | Syntax::Condition | Syntax::Equations) => {
            return typed::function::read(text, options);
        }
        Some(Syntax::Records) => return records::read(text, options),
        Some(Syntax::Pla) => pla::read(text, options),
        Some(Syntax::Table) => table::read(text, options),
        Some(Syntax::Map) => map::read(text, options),
        Some(Syntax::TruthVector) => vector::read(text, options),
        Some(Syntax::Blif) => blif::read(text, options),
        Some(language @ (Syntax::Verilog | Syntax::Vhdl)) => hdl::read(text, language, options),
    };
    renamed(file?, options)
}

/// Gives a file's columns the names in the options.
fn renamed(mut reading: Reading, options: &ReadOptions) -> Result<Reading, TextError> {
    let refuse =
        |message: String| Err(TextError::new(0..0, message).or_read(reading::own_variables()));
    let found = reading.function.width();
    if let Some(given) = options.width().filter(|&given| given != found) {
        return refuse(format!("the number of inputs here is {found}, and not {given} as given"));
    }
    if let Some(names) = options.names.as_ref().filter(|names| **names != reading.function.inputs) {
        names::check(names, 0..0)?;
        if names.iter().all(|name| reading.function.inputs.contains(name)) && !reading.unnamed[0] {
            return refuse(
                "the given variables rename a file's columns, and can't reorder them".into(),
            );
        }
        reading.function.inputs.clone_from(names);
        reading.unnamed[0] = false;
        reading.account.assume("the inputs have the names that were given");
    }
    Ok(reading)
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
    if blif::detect(&text) || text.contains(';') && hdl::detect(&text).is_some() {
        let message = "an answer is expressions, cubes or a PLA; to hold a circuit against the \
                       function, use `primecover equal`";
        return Err(ReadError::whole(message));
    }
    let options =
        ReadOptions { max_cubes, ..ReadOptions::default() }.variable_names(&function.inputs);
    let question = Question { function, other_outputs, form: present };
    match doubt::resolve(&text, &options, |options| question.read(&text, options)) {
        Ok(answer) => Ok(answer.1),
        Err(error) if let Some(right) = question.only_right_reading(&text, &options, &error) => {
            Ok(right)
        }
        // No flag says how to read an answer, so it has to be written more plainly.
        Err(error) => Err(error.locate(&text).advised(|_| String::new())),
    }
}
