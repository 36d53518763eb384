//! `primecover convert`.

use super::arguments::choice;
use super::input::InputArgs;
use super::output::{self, OutputArgs};
use super::{Exit, Failure};
use crate::write::{FunctionFormat, write_function};

const FORMATS: &[(&str, FunctionFormat, &str)] = &[
    ("text", FunctionFormat::Text, "Lists of minterms, or of cubes for a wide function"),
    ("json", FunctionFormat::Json, "One object, for programs"),
    ("pla", FunctionFormat::Pla, "A Berkeley PLA file"),
    ("csv", FunctionFormat::Csv, "A truth table for a spreadsheet, Digital or Logic Friday"),
    ("logisim", FunctionFormat::Logisim, "A truth table in Logisim's text format"),
    ("markdown", FunctionFormat::Markdown, "A truth table in Markdown"),
];

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// The format to write [default: text]
    #[arg(long, value_parser = choice(FORMATS), help_heading = "Writing")]
    format: Option<FunctionFormat>,
    #[command(flatten)]
    output: OutputArgs,
}

pub(super) fn run(args: &Args) -> Result<Exit, Failure> {
    let format =
        args.output.format(args.format, FunctionFormat::from_extension, FunctionFormat::Text)?;
    args.output.check()?;
    let reading = args.input.read()?;
    // Even as text, the result has to be nothing but the function, so that it reads back.
    output::note(reading.summary());
    args.output.write(&write_function(format, reading.function())?)?;
    Ok(Exit::Done)
}
