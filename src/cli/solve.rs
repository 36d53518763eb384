//! `primecover solve`.

use std::ffi::OsString;

use super::arguments::{GoalArgs, MachineArgs, NotationArgs, one_of, positive};
use super::input::{Input, InputArgs};
use super::output::{self, OutputArgs};
use super::{Exit, Failure, primes, progress};
use crate::logic::{Cover, Form, Notation};
use crate::read::{Reading, read_answer};
use crate::solve::{SolveOptions, choose_phases, covering_problem, solve_outputs};
use crate::write::solution::{Presentation, Solved};
use crate::write::{Draft, Format, NamedCircuit, write_lp};

const DEFAULT_MAX_COVERS: usize = 100;

const FORMATS: &[(Format, &str)] = &[
    (Format::Text, "Equations and costs, for people"),
    (Format::Json, "One object, for programs"),
    (Format::Pla, "A Berkeley PLA file"),
    (Format::PlaTable, "The table for programming a PLA, as textbooks print it"),
    (Format::Blif, "A circuit in BLIF, for ABC or Yosys"),
    (Format::Eqn, "An equation file"),
    (Format::Verilog, "A Verilog module"),
    (Format::Vhdl, "A VHDL entity"),
    (Format::C, "A C function"),
    (Format::Latex, "A LaTeX document"),
    (Format::Dimacs, "A product of sums as clauses, for a SAT solver"),
    (Format::Inequalities, "A product of sums as constraints, for a MILP model"),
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
    /// Choose for each output whether the shared terms make it or its complement
    #[arg(long, conflicts_with_all = ["separate", "form", "all", "max_covers", "start"])]
    phases: bool,
    /// Spend only a small effort, and give the same cover on every run and machine
    #[arg(long)]
    quick: bool,
    /// Begin from this cover, such as an earlier result, and give none that is worse
    #[arg(long, value_name = "FILE")]
    start: Option<OsString>,
    /// Also give the cost with an inverter for each variable that is used complemented
    #[arg(long)]
    inverters: bool,
    /// Print the result in NAND gates alone, or in NOR gates for a product of sums
    #[arg(long, visible_alias = "nor")]
    nand: bool,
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
    /// The name of the module, the entity, the C function or the BLIF model [default: circuit]
    #[arg(long, help_heading = "Writing")]
    name: Option<String>,
    #[command(flatten)]
    output: OutputArgs,
}

pub(super) fn run(args: &Args) -> Result<Exit, Failure> {
    let format = args.output.format(args.format, FORMATS)?;
    if args.nand && format != Format::Text {
        return Err(Failure("--nand is for the text format; drop one of the two".into()));
    }
    let has_name = matches!(format, Format::Verilog | Format::Vhdl | Format::C | Format::Blif);
    if args.name.is_some() && !has_name {
        output::warn("--name has an effect only in Verilog, VHDL, C and BLIF");
    }
    args.output.check(&[&args.input.input])?;
    let reading = args.input.read()?;
    let options = search_options(args, &reading, format)?;
    let options = options.cancel(progress::cancel_on_interrupt()?);
    let opening = output::introduce(&reading, format == Format::Text);
    if format == Format::Lp {
        return write_problem(args, &reading, &options);
    }
    let presentation = Presentation {
        phases: args.phases,
        name: args.name.as_deref(),
        ties: args.max_covers.or(args.all.then_some(DEFAULT_MAX_COVERS)),
        inverters: args.inverters,
        one_gate_kind: args.nand,
        notation: args.notation.notation(),
    };
    let (text, exit) = solve_and_write(&reading, options, presentation, format)?;
    args.output.write_after(&opening, text).map(|()| exit)
}

fn search_options(args: &Args, reading: &Reading, format: Format) -> Result<SolveOptions, Failure> {
    let function = reading.function();
    let mut options = args.machine.apply(args.goal.options(reading), function.cube_count());
    (options.quick, options.goal.separate) = (args.quick, args.separate);
    if args.phases {
        options.goal.form = Form::SumOfProducts;
    } else if matches!(format, Format::Dimacs | Format::Inequalities) && !args.goal.has_form() {
        options.goal.form = Form::ProductOfSums;
    }
    // What can't be written is refused before the search, by trying it with no terms.
    if !matches!(format, Format::Lp) {
        let form = if options.best_form { Form::SumOfProducts } else { options.goal.form };
        let empty = [Cover::new(function, form, [])?];
        let mut circuit = NamedCircuit::new(function, &empty, Notation::default());
        circuit.name = args.name.as_deref().unwrap_or(circuit.name);
        circuit.write(format)?;
    }
    let Some(start) = &args.start else { return Ok(options) };
    let source = Input::load(start)?;
    let start = read_answer(&source.text, function, options.goal.form)
        .map_err(|error| source.failure(&error))?;
    if start.cover.form != options.goal.form && !options.best_form {
        let [given, asked] = [start.cover.form, options.goal.form].map(Form::description);
        return Err(Failure(format!(
            "{} holds a {given}, and the search is for a {asked}; give --form",
            source.origin
        )));
    }
    Ok(options.start_from(start.cover))
}

pub(super) fn solve_and_write(
    reading: &Reading,
    options: SolveOptions,
    mut shown: Presentation,
    format: Format,
) -> Result<(String, Exit), Failure> {
    let shows_ties = matches!(format, Format::Text | Format::Json);
    if !shows_ties && shown.ties.take().is_some() {
        output::warn("this format holds one cover; only text and json list the ties");
    }
    let options =
        SolveOptions { look_for_tie: shows_ties, ..options }.max_covers(shown.ties.unwrap_or(1));
    let (function, deadline) = (reading.function(), &options.start());
    let canonical = Form::ALL.map(|form| {
        let is_shown = shows_ties && (options.best_form || form == options.goal.form);
        is_shown.then(|| function.canonical_cost(form, &deadline.share(4))).flatten()
    });
    let (solutions, phased) = &progress::watch(|report| match shown.phases {
        true => choose_phases(function, &options, deadline)
            .map(|found| (vec![found.solution.clone()], Some(found))),
        false => solve_outputs(function, &options, deadline, Some(report)).map(|all| (all, None)),
    })?;
    let phased = phased.as_ref();
    let solved = Solved { function, solutions, options: &options, phased, canonical, shown };
    let text = match format {
        Format::Text => solved.as_text(),
        Format::Json => solved.as_json(),
        _ => {
            let covers = solved.covers();
            let mut circuit = NamedCircuit::new(function, &covers, shown.notation);
            (circuit.remark, circuit.unnamed) = (Some(solved.standing()), reading.unnamed);
            if format == Format::Pla && Cover::common_form(&covers) == Some(Form::ProductOfSums) {
                output::note(
                    "note: ABC reads a PLA of `.type r` as the constant 0; for ABC, give --format blif",
                );
            }
            (circuit.name, circuit.phased) = (shown.name.unwrap_or(circuit.name), phased);
            circuit.write(format)?
        }
    };
    if !solved.is_proven() && format != Format::Text {
        output::warn(&solved.standing());
    }
    Ok((text, if solved.is_proven() { Exit::Done } else { Exit::Unproven }))
}

fn write_problem(args: &Args, reading: &Reading, options: &SolveOptions) -> Result<Exit, Failure> {
    if options.best_form || args.separate || args.phases {
        return Err(Failure(
            "an LP file holds one problem; drop --form best, --separate and --phases".into(),
        ));
    }
    let deadline = &options.start();
    let text = covering_problem(reading.function(), options, deadline).and_then(|problem| {
        let draft = Draft::new(deadline, options.memory_limit.saturating_sub(problem.bytes()));
        Ok(write_lp(&problem, options.goal.objective, draft)?)
    });
    match text {
        Ok(text) => args.output.write(&text).map(|()| Exit::Done),
        Err(error) => primes::unfinished(error),
    }
}
