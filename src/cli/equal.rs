//! `primecover equal`.

use std::ffi::OsString;

use super::arguments::{MachineArgs, NotationArgs, TimeArgs, one_of};
use super::input::Input;
use super::output::{self, OutputArgs};
use super::reading::ReadArgs;
use super::{Exit, Failure, progress};
use crate::judge::{Comparison, EqualError, Operand};
use crate::read::{ReadOptions, Reading};
use crate::solve::SolveOptions;
use crate::store::SavedWork;
use crate::write::Format;
use crate::write::comparison::as_json;

const FORMATS: &[(Format, &str)] =
    &[(Format::Text, "A sentence, for people"), (Format::Json, "One object, for programs")];

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    /// An expression, a file or - for standard input. Given alone, a chain such as "X = Y = Z"
    first: OsString,
    /// The expression or file to compare it with
    second: Option<OsString>,
    #[command(flatten)]
    reading: ReadArgs,
    #[command(flatten)]
    machine: MachineArgs,
    #[command(flatten)]
    time: TimeArgs,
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
    let arguments = Vec::from_iter([&args.first].into_iter().chain(&args.second));
    args.output.check(&arguments)?;
    if arguments == ["-", "-"] {
        return Err(Failure("standard input can hold one of the two, not both".into()));
    }
    let sources: Vec<Input> =
        arguments.iter().map(|it| Input::load(it)).collect::<Result<_, _>>()?;
    let reading = &args.reading.options();
    let saved =
        |source: &Input| SavedWork::is_in(&source.text).then(|| source.read(reading)).transpose();
    let saved: Vec<Option<Reading>> = sources.iter().map(saved).collect::<Result<_, _>>()?;
    let read = |at: usize, options: &ReadOptions| match &saved[at] {
        Some(work) => Ok(work.clone().into()),
        None => {
            let source = &sources[at];
            Operand::read(&source.text, &source.options(options), |it| source.interpret(it))
        }
    };
    let operands = match sources.len() {
        1 => read(0, reading).map(|it| vec![it]).map_err(|it| EqualError::Unreadable(0, it)),
        _ => Operand::read_pair(reading, read).map(Vec::from),
    };
    let limits = args.machine.apply(SolveOptions::default().time_limit(args.time.limit()), 0);
    let limits = &limits.cancel(progress::cancel_on_interrupt()?);
    let compared =
        operands.and_then(|operands| Comparison::new(&operands, limits, &limits.start()));
    let comparison = match compared {
        Err(EqualError::Unreadable(at, error)) => return Err(sources[at].failure(&error)),
        Err(error @ EqualError::Stopped(stop)) => return Ok(output::stopped(&error, stop)),
        other => other?,
    };
    comparison.warnings().iter().for_each(|warning| output::warn(warning));
    let notation = args.notation.notation();
    args.output.write(&match format {
        Format::Json => as_json(&comparison, notation),
        _ => comparison.explanation_in(notation) + "\n",
    })?;
    Ok(if comparison.is_equal() { Exit::Done } else { Exit::Rejected })
}
