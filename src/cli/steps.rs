//! `primecover steps`.

use super::arguments::{GoalArgs, HandoutArgs, MethodArgs, one_of, refuse_terms_only};
use super::input::InputArgs;
use super::output::{self, OutputArgs};
use super::{Exit, Failure, progress};
use crate::logic::words::list;
use crate::logic::{Function, Scope};
use crate::method::Points;
use crate::solve::solve_outputs;
use crate::work::{Derivation, StepsError};
use crate::write::{Format, WriteError, worked};

const FORMATS: &[(Format, &str)] = &[
    (Format::Text, "Tables and reasons, for the terminal"),
    (Format::Json, "One object, for programs"),
    (Format::Markdown, "Tables and reasons"),
    (Format::Latex, "A document, with the map and the circuit"),
    (Format::Html, "One page, with the map and the circuit"),
];

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    /// The one output to work on [default: all together, by the tagged method]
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
    #[arg(long, value_parser = one_of(FORMATS), help_heading = "Writing")]
    format: Option<Format>,
    #[command(flatten)]
    output: OutputArgs,
}

pub(super) fn run(args: &Args) -> Result<Exit, Failure> {
    let format = args.output.format(args.format, FORMATS)?;
    args.output.check(&[&args.input.input])?;
    refuse_terms_only(args.goal.objective)?;
    let reading = args.input.read()?;
    let function = reading.function();
    let scope = chosen_scope(function, args.output_name.as_deref())?;
    let options = args.goal.options(&reading).cancel(progress::cancel_on_interrupt()?);
    // The refusal must not wait for a search.
    Points::new(function, scope, options.goal.form).map_err(StepsError::from)?;
    let deadline = &options.start();
    let (form, is_form_proven) = match options.best_form {
        true => {
            let best = &solve_outputs(&scope.of(function), &options, &deadline.share(2), None)?[0];
            (best.cover().form(), best.is_proven())
        }
        false => (options.goal.form, true),
    };
    let method = args.method.method(options.goal.in_form(form));
    let written = progress::watch(|_| {
        let derivation = Derivation::new(function, scope, method, &options, deadline)?;
        Ok((worked::write(format, &derivation, args.handout.settings(), deadline)?, derivation))
    });
    let (text, derivation) = match written {
        Err(error @ WriteError::Steps(StepsError::Stopped(stop))) => {
            return Ok(output::stopped(&error, stop));
        }
        other => other?,
    };
    args.output.write_after(&output::introduce(&reading, format == Format::Text), text)?;
    if !is_form_proven {
        output::warn("the time limit came before it was proven which form is cheaper");
    }
    Ok(if is_form_proven && derivation.is_minimum().is_some() {
        Exit::Done
    } else {
        Exit::Unproven
    })
}

fn chosen_scope(function: &Function, name: Option<&str>) -> Result<Scope, Failure> {
    let Some(name) = name else {
        return Ok(if function.outputs.len() == 1 { Scope::Output(0) } else { Scope::Shared });
    };
    function.output_names().position(|output| output == name).map(Scope::Output).ok_or_else(|| {
        let names = list(function.output_names(), "or");
        Failure(format!("the function has no output `{name}`; give --output-name with {names}"))
    })
}
