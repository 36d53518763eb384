//! `primecover solve`.

use super::arguments::{GoalArgs, MachineArgs, NotationArgs, choice, positive};
use super::input::InputArgs;
use super::output::{self, OutputArgs};
use super::{Exit, Failure, primes, progress};
use crate::logic::Form;
use crate::read::Reading;
use crate::solve::{FormChoice, SolveOptions, covering_problem, solve_outputs};
use crate::write::solution::Solved;
use crate::write::{Circuit, CoverFormat, write_lp};

const DEFAULT_MAX_COVERS: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Format {
    Cover(CoverFormat),
    Lp,
}

const FORMATS: &[(&str, Format, &str)] = &[
    ("text", Format::Cover(CoverFormat::Text), "Equations and costs, for people"),
    ("json", Format::Cover(CoverFormat::Json), "One object, for programs"),
    ("pla", Format::Cover(CoverFormat::Pla), "A Berkeley PLA file"),
    ("eqn", Format::Cover(CoverFormat::Eqn), "An equation file"),
    ("verilog", Format::Cover(CoverFormat::Verilog), "A Verilog module"),
    ("vhdl", Format::Cover(CoverFormat::Vhdl), "A VHDL entity"),
    ("c", Format::Cover(CoverFormat::C), "A C function"),
    ("latex", Format::Cover(CoverFormat::Latex), "A LaTeX document"),
    ("lp", Format::Lp, "The covering problem, unsolved, for a MIP solver"),
];

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    /// List every cover that ties for the minimum
    #[arg(long)]
    all: bool,
    /// List at most this many ties; implies --all [default: 100]
    #[arg(long, value_name = "N", value_parser = positive)]
    max_covers: Option<usize>,
    /// Minimize each output alone, sharing no terms
    #[arg(long)]
    separate: bool,
    /// Also give the cost with an inverter for each variable that is used complemented
    #[arg(long)]
    inverters: bool,
    #[command(flatten)]
    input: InputArgs,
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
        "lp" => Some(Format::Lp),
        _ => CoverFormat::from_extension(ending).map(Format::Cover),
    };
    let format = args.output.format(args.format, by_ending, Format::Cover(CoverFormat::Text))?;
    args.output.check()?;
    let reading = args.input.read()?;
    let options = args.machine.apply(args.goal.options()).cancel(progress::cancel_on_interrupt()?);
    let opening = output::introduce(&reading, format == Format::Cover(CoverFormat::Text));
    let (text, exit) = match format {
        Format::Cover(format) => solve(args, &reading, options, format)?,
        Format::Lp => {
            match covering_problem(reading.function(), &options.form(lp_form(args, &reading)?)) {
                Ok(problem) => (write_lp(&problem, args.goal.objective), Exit::Done),
                Err(error) => return primes::unfinished(error),
            }
        }
    };
    args.output.write(&(opening + &text))?;
    Ok(exit)
}

fn solve(
    args: &Args,
    reading: &Reading,
    options: SolveOptions,
    format: CoverFormat,
) -> Result<(String, Exit), Failure> {
    let shows_ties = matches!(format, CoverFormat::Text | CoverFormat::Json);
    let mut ties = args.max_covers.or(args.all.then_some(DEFAULT_MAX_COVERS));
    if !shows_ties && ties.take().is_some() {
        output::warn("this format holds one cover; only text and json list the ties");
    }
    let options =
        SolveOptions { look_for_tie: shows_ties, ..options }.max_covers(ties.unwrap_or(1));
    let (function, form) = (reading.function(), args.goal.form(reading));
    let Args { separate, inverters, .. } = *args;
    let solutions =
        &progress::watch(|report| solve_outputs(function, &options, form, separate, report))?;
    let notation = args.notation.notation();
    let solved = Solved { function, solutions, separate, ties, inverters, notation };
    let text = match format {
        CoverFormat::Text => solved.as_text(),
        CoverFormat::Json => solved.as_json(),
        _ => {
            let covers = solved.covers();
            let mut circuit = Circuit::new(function, &covers, notation);
            (circuit.remark, circuit.unnamed) = (Some(solved.standing()), reading.unnamed);
            circuit.write(format)?
        }
    };
    if !solved.is_proven() && format != CoverFormat::Text {
        output::warn(&solved.standing());
    }
    Ok((text, if solved.is_proven() { Exit::Done } else { Exit::Unproven }))
}

fn lp_form(args: &Args, reading: &Reading) -> Result<Form, Failure> {
    match (args.goal.form(reading), args.separate) {
        (FormChoice::Fixed(form), false) => Ok(form),
        _ => Err(Failure("an LP file holds one problem; drop --form best and --separate".into())),
    }
}
