//! `primecover primes`.

use std::time::Duration;

use super::arguments::{MachineArgs, NotationArgs, TimeArgs, one_of};
use super::input::InputArgs;
use super::output::{self, OutputArgs};
use super::{Exit, Failure, progress};
use crate::judge::essential_primes;
use crate::logic::Form;
use crate::solve::{PrimesError, SolveOptions, list_primes, number_of_primes};
use crate::write::primes::{PrimeListing, count_as_json};
use crate::write::{Draft, Format};

/// The list matters more than its marks.
const MOST_MARKING_TIME: Duration = Duration::from_secs(3);

const FORMATS: &[(Format, &str)] = &[
    (Format::Text, "Each prime as a cube and as a term"),
    (Format::Json, "One object, for programs"),
    (Format::Pla, "A Berkeley PLA file"),
];
const FORMS: &[(Form, &str)] = &[
    (Form::SumOfProducts, "Products, which are cubes of ones"),
    (Form::ProductOfSums, "Sums, which are cubes of zeros"),
];

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    /// Print only the number of primes
    #[arg(long)]
    count: bool,
    /// Which primes to find [default: sop, or pos for F' = ...]
    #[arg(long, value_parser = one_of(FORMS))]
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
    #[arg(long, value_parser = one_of(FORMATS), help_heading = "Writing")]
    format: Option<Format>,
    #[command(flatten)]
    output: OutputArgs,
}

pub(super) fn run(args: &Args) -> Result<Exit, Failure> {
    let format = args.output.format(args.format, FORMATS)?;
    if args.count && format == Format::Pla {
        return Err(Failure(
            "a PLA file can't hold a count; drop --count, or use text or json".into(),
        ));
    }
    args.output.check(&[&args.input.input])?;
    let reading = args.input.read()?;
    let opening = output::introduce(&reading, format == Format::Text && !args.count);
    let (function, form) =
        (reading.function(), args.form.or(reading.preferred_form()).unwrap_or_default());
    let options = SolveOptions::default().form(form).time_limit(args.time.limit());
    let options =
        args.machine.apply(options, function.cube_count()).cancel(progress::cancel_on_interrupt()?);
    let deadline = &options.start();
    let text = if args.count {
        number_of_primes(function, &options, deadline).map(|count| match format {
            Format::Json => count_as_json(count),
            _ => format!("{count}\n"),
        })
    } else {
        list_primes(function, &options, deadline).and_then(|primes| {
            let free_bytes = options.memory_limit.saturating_sub(size_of_val(primes.as_slice()));
            let draft = Draft::new(deadline, free_bytes);
            let marking = deadline.share(2).at_most(MOST_MARKING_TIME);
            let essentials = (format != Format::Pla)
                .then(|| essential_primes(function, &primes, form, free_bytes, &marking))
                .flatten();
            if essentials.is_none() && format != Format::Pla {
                output::warn(
                    "the essential primes are not marked, since finding them took too long",
                );
            }
            let essentials = essentials.as_deref();
            let listing = PrimeListing { function, primes: &primes, essentials, form };
            Ok(match format {
                Format::Json => listing.as_json(draft),
                Format::Pla => listing.as_pla(reading.unnamed, draft),
                _ => listing.as_text(args.notation.notation(), draft),
            }?)
        })
    };
    match text {
        Ok(text) => args.output.write_after(&opening, text).map(|()| Exit::Done),
        Err(error) => unfinished(error),
    }
}

pub(super) fn unfinished(error: PrimesError) -> Result<Exit, Failure> {
    match error {
        PrimesError::Function(error) => Err(error.into()),
        PrimesError::Stopped(stop) => Ok(output::stopped(&error, stop)),
        PrimesError::TooMany => {
            output::note(&format!("error: {error}"));
            Ok(Exit::Unproven)
        }
    }
}
