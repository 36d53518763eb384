//! `primecover check`.

use std::ffi::OsString;

use super::arguments::{GoalArgs, MachineArgs, NotationArgs, one_of, refuse_terms_only};
use super::input::{Input, InputArgs};
use super::output::{self, OutputArgs};
use super::{Exit, Failure, progress};
use crate::judge::{Check, Verdict};
use crate::read::read_answer;
use crate::write::Format;
use crate::write::check::{as_json, as_text};

const FORMATS: &[(Format, &str)] = &[
    (Format::Text, "The verdict and its reasons, for people"),
    (Format::Json, "One object, for programs"),
];

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// An expression or cubes, such as "a'c + ab'" or '0-1 10-', a file of those or a PLA, or - for
    /// standard input
    #[arg(allow_hyphen_values = true, help_heading = None::<&str>)]
    answer: OsString,
    /// Judge each output alone, sharing no terms
    #[arg(long, help_heading = "Minimizing")]
    separate: bool,
    #[command(flatten)]
    goal: GoalArgs,
    #[command(flatten)]
    machine: MachineArgs,
    #[command(flatten)]
    notation: NotationArgs,
    /// The format of the result [default: text]
    #[arg(long, value_parser = one_of(FORMATS), help_heading = "Writing")]
    format: Option<Format>,
    #[command(flatten)]
    output: OutputArgs,
}

pub(super) fn run(args: &Args) -> Result<Exit, Failure> {
    let format = args.output.format(args.format, FORMATS)?;
    args.output.check(&[&args.input.input, &args.answer])?;
    refuse_terms_only(args.goal.objective)?;
    if args.input.input == "-" && args.answer == "-" {
        return Err(Failure("standard input can hold the function or the answer, not both".into()));
    }
    let reading = args.input.read()?;
    let (function, options) = (reading.function(), args.goal.options(&reading));
    let mut source = Input::load(&args.answer)?;
    if args.answer == *source.text {
        source.origin = "answer".into();
    }
    let answer = read_answer(&source.text, function, options.goal.form)
        .map_err(|error| source.failure(&error))?;
    drop(source);
    let answer = if args.separate { answer.separated() } else { answer };

    let options = args.machine.apply(options, function.cube_count() + answer.cover.terms.len());
    let options = options.cancel(progress::cancel_on_interrupt()?);
    let opening = output::introduce(&reading, format == Format::Text);
    let check = progress::watch(|_| Check::new(function, &answer, &options, &options.start()))?;
    let write = if format == Format::Json { as_json } else { as_text };
    args.output.write_after(&opening, write(&check, args.notation.notation()))?;
    Ok(match check.verdict() {
        Verdict::Minimum => Exit::Done,
        Verdict::Unproven => Exit::Unproven,
        Verdict::NotMinimum | Verdict::Incomplete | Verdict::Wrong => Exit::Rejected,
    })
}
