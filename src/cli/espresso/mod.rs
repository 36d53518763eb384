//! `primecover espresso`: Espresso's command line, for the scripts that were written around it.

mod flags;
mod layout;
mod source;

use std::ffi::OsString;

use super::input::Input;
use super::{Exit, Failure, output};
use crate::judge::{Fault, differences};
use crate::logic::{Bits, Cover, Form, Function, FunctionError, Objective, Scope, Term};
use crate::solve::{Solution, SolveOptions, solve, solve_phases};
use flags::{Flags, Subcommand};
use layout::Minimized;
use source::{EspressoPla, plas_in};

#[derive(Debug, clap::Args)]
#[command(after_help = flags::HELP)]
pub(super) struct EspressoArgs {
    /// Espresso's flags, and a PLA file unless it comes on standard input
    #[arg(value_name = "FLAGS|FILE", allow_hyphen_values = true, trailing_var_arg = true)]
    pub(super) words: Vec<OsString>,
}

pub(super) fn run(words: &[OsString]) -> Result<Exit, Failure> {
    let flags = Flags::parse(words)?;
    if matches!(flags.subcommand, Subcommand::Version | Subcommand::Help) {
        let mut text =
            format!("primecover {}, in the place of Espresso 2.3\n", env!("CARGO_PKG_VERSION"));
        if flags.subcommand == Subcommand::Help {
            text += &format!("\n{}\n", flags::HELP);
        }
        return output::print(text.as_bytes()).map(|()| Exit::Done);
    }
    let file = |index: usize| {
        Input::table(flags.files.get(index).map_or("-".as_ref(), OsString::as_os_str))
    };
    if flags.subcommand == Subcommand::Verify {
        return verify(&file(0)?, &file(1)?);
    }
    let input = file(0)?;
    let most = if flags.subcommand == Subcommand::Many { usize::MAX } else { 1 };
    for pla in plas_in(&input).take(most) {
        let pla = pla?;
        output::print(layout::write(&pla, &minimize(&pla, &flags)?, flags.layout)?.as_bytes())?;
    }
    Ok(Exit::Done)
}

/// No clock may decide the cover, since builds depend on it.
fn quick_options() -> SolveOptions {
    SolveOptions { look_for_tie: false, ..SolveOptions::default() }.time_limit(None).quick()
}

fn minimize(pla: &EspressoPla, flags: &Flags) -> Result<Minimized, FunctionError> {
    let (given, quick) = (pla.reading.function(), quick_options());
    if flags.subcommand == Subcommand::Phases {
        if flags.inverts_all || pla.inverted.is_some() {
            output::warn("-Dopo chooses every phase, so -epos and `.phase` have no effect");
        }
        let phased = solve_phases(given, &quick)?;
        let (function, inverted) = (given.with_inverted(phased.inverted)?, Some(phased.inverted));
        return Ok(Minimized { function, inverted, terms: phased.solution.cover().terms.clone() });
    }
    let inverted = if flags.inverts_all { Some(given.all_outputs()) } else { pla.inverted };
    let function = given.with_inverted(inverted.unwrap_or_default())?;
    let mut terms = Vec::new();
    if flags.subcommand == Subcommand::SingleOutputs {
        for output in 0..function.outputs.len() {
            let (alone, outputs) = (Scope::Output(output).of(&function), Bits::single(output));
            terms.extend(
                solve(&alone, &quick)?.cover().terms.iter().map(|term| Term { outputs, ..*term }),
            );
        }
    } else {
        let mut solution = solve(&function, &quick)?;
        if flags.subcommand == Subcommand::Exact && solution.lower_bound() < solution.cost().terms()
        {
            solution = proven(&function, &solution, quick)?;
        }
        terms = solution.covers.swap_remove(0).terms;
    }
    Ok(Minimized { function, inverted, terms })
}

/// The fewest terms, which is what Espresso proves, and then as few literals as come quickly.
fn proven(
    function: &Function,
    first: &Solution,
    quick: SolveOptions,
) -> Result<Solution, FunctionError> {
    let whole = SolveOptions { quick: false, ..quick.clone() }.objective(Objective::TermsOnly);
    let exact = solve(function, &whole.start_from(first.cover().clone()))?;
    if let Some(stop) = exact.stopped().filter(|_| !exact.is_proven()) {
        output::warn(&format!("the cover is not proven to be minimum, since {stop}"));
    }
    solve(function, &quick.start_from(exact.cover().clone()))
}

/// The ones of the second file have to be the function of the first.
fn verify(old: &Input, new: &Input) -> Result<Exit, Failure> {
    let first = |input| plas_in(input).next().expect("a text has at least one part");
    let (old_pla, new_pla) = (first(old)?, first(new)?);
    let phased =
        |pla: &EspressoPla| pla.reading.function().with_inverted(pla.inverted.unwrap_or_default());
    let (function, result) = (phased(&old_pla)?, phased(&new_pla)?);
    let sizes = |function: &Function| (function.width(), function.outputs.len());
    if sizes(&function) != sizes(&result) {
        return Err(Failure(format!("{} and {} differ in `.i` or `.o`", old.origin, new.origin)));
    }
    let ones = result.outputs.into_iter().map(|output| output.ones).collect();
    let faults = differences(&function, Cover::of_outputs(ones, Form::SumOfProducts))?;
    let mut text = old_pla.echo + &new_pla.echo;
    if faults.iter().any(|fault| matches!(fault, Fault::CoversZero { .. })) {
        text += "some minterm in F is not covered by Fold u Dold\n";
    }
    if faults.iter().any(|fault| matches!(fault, Fault::Uncovered { .. })) {
        text += "some minterm in Fold is not covered by F u Dold\n";
    }
    text += match faults.is_empty() {
        true => "PLA's compared equal\n",
        false => "PLA comparison failed; the PLA's are not equivalent\n",
    };
    output::print(text.as_bytes())?;
    Ok(if faults.is_empty() { Exit::Done } else { Exit::Rejected })
}
