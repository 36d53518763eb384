//! `primecover solve`.

use super::arguments::{GoalArgs, MachineArgs, NotationArgs, one_of, positive};
use super::input::InputArgs;
use super::output::{self, OutputArgs};
use super::{Exit, Failure, primes, progress};
use crate::logic::{Form, Notation};
use crate::read::Reading;
use crate::solve::{SolveOptions, covering_problem, solve_outputs};
use crate::write::solution::Solved;
use crate::write::{Circuit, Draft, Format, write_lp};

const DEFAULT_MAX_COVERS: usize = 100;

const FORMATS: &[(Format, &str)] = &[
    (Format::Text, "Equations and costs, for people"),
    (Format::Json, "One object, for programs"),
    (Format::Pla, "A Berkeley PLA file"),
    (Format::Blif, "A circuit in BLIF, for ABC or Yosys"),
    (Format::Eqn, "An equation file"),
    (Format::Verilog, "A Verilog module"),
    (Format::Vhdl, "A VHDL entity"),
    (Format::C, "A C function"),
    (Format::Latex, "A LaTeX document"),
    (Format::Lp, "The covering problem, unsolved, for a MIP solver"),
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
    #[arg(long, value_parser = one_of(FORMATS), help_heading = "Writing")]
    format: Option<Format>,
    #[command(flatten)]
    output: OutputArgs,
}

pub(super) fn run(args: &Args) -> Result<Exit, Failure> {
    let format = args.output.format(args.format, FORMATS)?;
    args.output.check(&[&args.input.input])?;
    let reading = args.input.read()?;
    let options = args.machine.apply(args.goal.options(&reading), reading.function().cube_count());
    let options = options.cancel(progress::cancel_on_interrupt()?);
    let opening = output::introduce(&reading, format == Format::Text);
    if format == Format::Lp {
        return write_problem(args, &reading, &options);
    }
    let presentation = Presentation {
        separate: args.separate,
        ties: args.max_covers.or(args.all.then_some(DEFAULT_MAX_COVERS)),
        inverters: args.inverters,
        notation: args.notation.notation(),
    };
    let (text, exit) = solve_and_write(&reading, options, presentation, format)?;
    args.output.write_after(&opening, text).map(|()| exit)
}

/// What is shown of the solutions.
#[derive(Default)]
pub(super) struct Presentation {
    pub(super) separate: bool,
    /// How many ties to list, if they are asked for.
    pub(super) ties: Option<usize>,
    pub(super) inverters: bool,
    pub(super) notation: Notation,
}

pub(super) fn solve_and_write(
    reading: &Reading,
    options: SolveOptions,
    Presentation { separate, mut ties, inverters, notation }: Presentation,
    format: Format,
) -> Result<(String, Exit), Failure> {
    let shows_ties = matches!(format, Format::Text | Format::Json);
    if !shows_ties && ties.take().is_some() {
        output::warn("this format holds one cover; only text and json list the ties");
    }
    let options =
        SolveOptions { look_for_tie: shows_ties, ..options }.max_covers(ties.unwrap_or(1));
    let (function, deadline) = (reading.function(), &options.start());
    let canonical = Form::ALL.map(|form| {
        let is_shown = shows_ties && (options.best_form || form == options.form);
        is_shown.then(|| function.canonical_cost(form, &deadline.share(4))).flatten()
    });
    let solutions = &progress::watch(|report| {
        solve_outputs(function, &options, separate, deadline, Some(report))
    })?;
    let solved = Solved { function, solutions, separate, canonical, ties, inverters, notation };
    let text = match format {
        Format::Text => solved.as_text(),
        Format::Json => solved.as_json(),
        _ => {
            let covers = solved.covers();
            let mut circuit = Circuit::new(function, &covers, notation);
            (circuit.remark, circuit.unnamed) = (Some(solved.standing()), reading.unnamed);
            if format == Format::Pla && circuit.form() == Some(Form::ProductOfSums) {
                output::note(
                    "note: ABC reads a PLA of `.type r` as the constant 0; for ABC, give --format blif",
                );
            }
            circuit.write(format)?
        }
    };
    if !solved.is_proven() && format != Format::Text {
        output::warn(&solved.standing());
    }
    Ok((text, if solved.is_proven() { Exit::Done } else { Exit::Unproven }))
}

fn write_problem(args: &Args, reading: &Reading, options: &SolveOptions) -> Result<Exit, Failure> {
    if options.best_form || args.separate {
        return Err(Failure(
            "an LP file holds one problem; drop --form best and --separate".into(),
        ));
    }
    let deadline = &options.start();
    let text = covering_problem(reading.function(), options, deadline).and_then(|problem| {
        let draft = Draft::new(deadline, options.memory_limit.saturating_sub(problem.bytes()));
        Ok(write_lp(&problem, options.objective, draft)?)
    });
    match text {
        Ok(text) => args.output.write(&text).map(|()| Exit::Done),
        Err(error) => primes::unfinished(error),
    }
}
