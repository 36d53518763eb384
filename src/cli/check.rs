//! `primecover check`.

use std::ffi::OsString;

use super::arguments::{GoalArgs, MachineArgs, NotationArgs, choice, refuse_terms_only};
use super::input::{Input, InputArgs};
use super::output::{self, OutputArgs};
use super::{Exit, Failure, progress};
use crate::judge::{Check, Verdict, judge_with_solver};
use crate::logic::{Form, Scope};
use crate::read::read_answer;
use crate::solve::{FormChoice, solve};
use crate::write::check::{as_json, as_text};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Format {
    Text,
    Json,
}

const FORMATS: &[(&str, Format, &str)] = &[
    ("text", Format::Text, "The verdict and its reasons, for people"),
    ("json", Format::Json, "One object, for programs"),
];

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// An expression or cubes, such as "a'c + ab'" or '0-1 10-', a file of those or a PLA, or - for
    /// standard input
    #[arg(allow_hyphen_values = true, help_heading = None::<&str>)]
    answer: OsString,
    #[command(flatten)]
    goal: GoalArgs,
    #[command(flatten)]
    machine: MachineArgs,
    #[command(flatten)]
    notation: NotationArgs,
    /// The format of the result [default: text]
    #[arg(long, value_parser = choice(FORMATS), help_heading = "Writing")]
    format: Option<Format>,
    #[command(flatten)]
    output: OutputArgs,
}

pub(super) fn run(args: &Args) -> Result<Exit, Failure> {
    let by_ending = |ending: &str| match ending {
        "txt" => Some(Format::Text),
        "json" => Some(Format::Json),
        _ => None,
    };
    let format = args.output.format(args.format, by_ending, Format::Text)?;
    args.output.check()?;
    refuse_terms_only(args.goal.objective)?;
    if args.input.input == "-" && args.answer == "-" {
        return Err(Failure("standard input can hold the function or the answer, not both".into()));
    }
    let reading = args.input.read()?;
    let (function, choice) = (reading.function(), args.goal.form(&reading));
    let mut source = Input::load(&args.answer)?;
    if args.answer == *source.text {
        source.origin = "answer".into();
    }
    let form = if let FormChoice::Fixed(form) = choice { form } else { Form::default() };
    let answer =
        read_answer(&source.text, function, form).map_err(|error| source.failure(&error))?;

    let mut options =
        args.machine.apply(args.goal.options()).cancel(progress::cancel_on_interrupt()?);
    if choice == FormChoice::Best {
        options.time_limit = options.time_limit.map(|limit| limit / 2);
    }
    let opening = output::introduce(&reading, format == Format::Text);
    let judgement =
        progress::watch(|_| judge_with_solver(function, Scope::Shared, &answer, &options))?;
    let mut check = Check::new(function, judgement, args.notation.notation());
    if choice == FormChoice::Best {
        check.compare_with(solve(function, &options.form(check.form().other())).ok().as_ref());
    }
    args.output.write(&match format {
        Format::Text => opening + &as_text(&check),
        Format::Json => as_json(function, &check),
    })?;
    Ok(match check.verdict() {
        Verdict::Minimum => Exit::Done,
        Verdict::Unproven => Exit::Unproven,
        Verdict::NotMinimum | Verdict::Incomplete | Verdict::Wrong => Exit::Rejected,
    })
}
