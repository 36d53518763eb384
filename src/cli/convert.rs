//! `primecover convert`.

use super::arguments::one_of;
use super::input::InputArgs;
use super::output::{self, OutputArgs};
use super::{Exit, Failure};
use crate::write::{Format, write_function};

const FORMATS: &[(Format, &str)] = &[
    (Format::Text, "Lists of minterms, or of cubes for a wide function"),
    (Format::Json, "One object, for programs"),
    (Format::Pla, "A Berkeley PLA file"),
    (Format::Blif, "A circuit in BLIF, for ABC or Yosys"),
    (Format::Map, "A Karnaugh map, of 2 to 6 variables"),
    (Format::Csv, "A truth table for a spreadsheet, Digital or Logic Friday"),
    (Format::Logisim, "A truth table in Logisim's text format"),
    (Format::Markdown, "A truth table in Markdown"),
];

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// The format to write [default: text]
    #[arg(long, value_parser = one_of(FORMATS), help_heading = "Writing")]
    format: Option<Format>,
    #[command(flatten)]
    output: OutputArgs,
}

pub(super) fn run(args: &Args) -> Result<Exit, Failure> {
    let format = args.output.format(args.format, FORMATS)?;
    args.output.check(&[&args.input.input])?;
    let reading = args.input.read()?;
    // Even as text, the result has to be nothing but the function, so that it reads back.
    output::note(reading.summary());
    args.output.write(&write_function(format, reading.function())?)?;
    Ok(Exit::Done)
}
