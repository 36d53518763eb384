//! `primecover primes`.

use super::arguments::{MachineArgs, NotationArgs, TimeArgs, choice};
use super::input::InputArgs;
use super::output::{self, OutputArgs};
use super::{Exit, Failure};
use crate::logic::Form;
use crate::solve::{PrimesError, SolveOptions, count_primes, primes};
use crate::write::primes as report;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Format {
    Text,
    Json,
    Pla,
}

const FORMATS: &[(&str, Format, &str)] = &[
    ("text", Format::Text, "Each prime as a cube and as a term"),
    ("json", Format::Json, "One object, for programs"),
    ("pla", Format::Pla, "A Berkeley PLA file"),
];
const FORMS: &[(&str, Form, &str)] = &[
    ("sop", Form::SumOfProducts, "Products, which are cubes of ones"),
    ("pos", Form::ProductOfSums, "Sums, which are cubes of zeros"),
];

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    /// Print only the number of primes
    #[arg(long)]
    count: bool,
    /// Which primes to find [default: sop, or pos for F' = ...]
    #[arg(long, value_parser = choice(FORMS))]
    form: Option<Form>,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    machine: MachineArgs,
    #[command(flatten)]
    time: TimeArgs,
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
        _ => FORMATS.iter().find(|format| format.0 == ending).map(|format| format.1),
    };
    let format = args.output.format(args.format, by_ending, Format::Text)?;
    if args.count && format == Format::Pla {
        return Err(Failure(
            "a PLA file can't hold a count; drop --count, or use text or json".into(),
        ));
    }
    args.output.check()?;
    let reading = args.input.read()?;
    let opening = output::introduce(&reading, format == Format::Text && !args.count);
    let (function, form) =
        (reading.function(), args.form.or(reading.preferred_form()).unwrap_or_default());
    let options =
        args.machine.apply(SolveOptions::default().form(form).time_limit(args.time.limit()));
    let text = if args.count {
        count_primes(function, &options).map(|count| match format {
            Format::Json => report::count_as_json(count),
            _ => format!("{count}\n"),
        })
    } else {
        primes(function, &options).map(|primes| match format {
            Format::Text => report::as_text(function, &primes, form, args.notation.notation()),
            Format::Json => report::as_json(function, &primes, form),
            Format::Pla => report::as_pla(function, &primes, form, reading.unnamed),
        })
    };
    match text {
        Ok(text) => args.output.write(&(opening + &text)).map(|()| Exit::Done),
        Err(error) => unfinished(error),
    }
}

/// A limit is no fault of the input, so it has the exit code of an unproven result.
pub(super) fn unfinished(error: PrimesError) -> Result<Exit, Failure> {
    if let PrimesError::Function(error) = error {
        return Err(error.into());
    }
    output::note(&format!("error: {error}"));
    Ok(Exit::Unproven)
}
