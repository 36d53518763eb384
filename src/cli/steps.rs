//! `primecover steps`.

use super::arguments::{GoalArgs, HandoutArgs, MethodArgs, choice, refuse_terms_only};
use super::input::InputArgs;
use super::output::{self, OutputArgs};
use super::{Exit, Failure, progress};
use crate::logic::words::list;
use crate::logic::{Function, Scope};
use crate::method::Points;
use crate::solve::{FormChoice, solve_outputs};
use crate::work::{Derivation, StepsError};
use crate::write::{Medium, worked};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Format {
    Worked(Medium),
    Json,
}

const FORMATS: &[(&str, Format, &str)] = &[
    ("text", Format::Worked(Medium::Text), "Tables and reasons, for the terminal"),
    ("json", Format::Json, "One object, for programs"),
    ("markdown", Format::Worked(Medium::Markdown), "Tables and reasons"),
    ("latex", Format::Worked(Medium::Latex), "A document, with the map and the circuit"),
    ("html", Format::Worked(Medium::Html), "One page, with the map and the circuit"),
];

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    /// The output to work on, if the function has several
    #[arg(long, value_name = "NAME")]
    output_name: Option<String>,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    method: MethodArgs,
    #[command(flatten)]
    goal: GoalArgs,
    #[command(flatten)]
    handout: HandoutArgs,
    /// The format of the result [default: text]
    #[arg(long, value_parser = choice(FORMATS), help_heading = "Writing")]
    format: Option<Format>,
    #[command(flatten)]
    output: OutputArgs,
}

pub(super) fn run(args: &Args) -> Result<Exit, Failure> {
    let by_ending = |ending: &str| match ending {
        "json" => Some(Format::Json),
        _ => Medium::from_extension(ending).map(Format::Worked),
    };
    let format = args.output.format(args.format, by_ending, Format::Worked(Medium::Text))?;
    args.output.check()?;
    refuse_terms_only(args.goal.objective)?;
    let reading = args.input.read()?;
    let function = reading.function();
    let output = chosen_output(function, args.output_name.as_deref())?;
    let (scope, mut options) = (Scope::Output(output), args.goal.options());
    let (form, is_form_proven) = match args.goal.form(&reading) {
        FormChoice::Fixed(form) => (form, true),
        FormChoice::Best => {
            // The refusal must not wait for a search.
            Points::new(function, scope, Default::default())
                .map_err(|reason| StepsError::TooLarge(reason.to_string()))?;
            options.time_limit = options.time_limit.map(|limit| limit / 2);
            let alone = function.only_output(output);
            let best = &solve_outputs(&alone, &options, FormChoice::Best, false, &|_| {})?[0];
            (best.cover().form(), best.is_proven())
        }
    };
    let method = args.method.method(form, args.goal.objective);
    let derivation = progress::watch(|_| Derivation::new(function, scope, method, &options, None))?;
    let settings = args.handout.settings();
    let opening = output::introduce(&reading, format == Format::Worked(Medium::Text));
    let mut text = match format {
        Format::Worked(medium) => worked::write(medium, &derivation, settings),
        Format::Json => worked::as_json(&derivation, settings.notation),
    };
    text.insert_str(0, &opening);
    args.output.write(&text)?;
    if !is_form_proven {
        output::warn("the time limit came before it was proven which form is cheaper");
    }
    Ok(if is_form_proven && derivation.is_minimum().is_some() {
        Exit::Done
    } else {
        Exit::Unproven
    })
}

fn chosen_output(function: &Function, name: Option<&str>) -> Result<usize, Failure> {
    let names = list(function.output_names(), "or");
    match name {
        None if function.outputs.len() == 1 => Ok(0),
        None => {
            Err(Failure(format!("the steps are for one output; give --output-name with {names}")))
        }
        Some(name) => function.output_names().position(|output| output == name).ok_or_else(|| {
            Failure(format!("the function has no output `{name}`; give --output-name with {names}"))
        }),
    }
}
