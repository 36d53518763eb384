//! Arguments and exit codes. One file per subcommand.

mod arguments;
mod assignment;
mod check;
mod convert;
mod equal;
mod espresso;
mod export;
mod folder;
mod generate;
mod grade;
mod hand_ins;
mod homework;
mod input;
mod manual;
mod output;
mod practice;
mod primes;
mod progress;
mod reading;
mod record;
#[cfg(feature = "ssh")]
mod serve;
mod solve;
mod steps;
mod workbench;

use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::path::Path;
use std::process::ExitCode;

use clap::error::{ContextKind, ErrorKind};
use clap::{CommandFactory, Parser, Subcommand};

pub use input::read_file;

const AFTER_HELP: &str = "\
Examples:
  primecover                       open the workbench
  primecover --example cyclic      open it on an example
  primecover solve 'f(a,b,c,d) = m(4,8,10-12,15) + d(9,14)' --all
  primecover solve \"A'B + C(D + E')'\" --form pos
  primecover solve table.csv -o circuit.v

Exit codes:
  0  done
  1  the answer that was checked is wrong or not minimum
  2  bad input or usage
  3  the result is valid, but not proven, or some marks wait for review";

/// A terminal workbench and exact solver for Quine-McCluskey logic minimization
#[derive(Debug, Parser)]
#[command(name = "primecover", version, after_help = AFTER_HELP, max_term_width = 100)]
#[command(args_conflicts_with_subcommands = true)]
struct Cli {
    #[command(subcommand)]
    command: Option<Verb>,
    #[command(flatten)]
    workbench: workbench::Args,
}

// Only the named command's arguments are built, which shortens every start.
#[derive(Debug, Subcommand)]
#[command(defer = true)]
enum Verb {
    /// Print a minimum cover
    Solve(solve::Args),
    /// Judge an answer, and say why it falls short
    Check(check::Args),
    /// Say whether two expressions or files are the same function
    Equal(equal::Args),
    /// Print a worked solution
    Steps(steps::Args),
    /// Print every prime implicant, useless ones too
    Primes(primes::Args),
    /// Print the function as it was read, not minimized
    Convert(convert::Args),
    /// Stand in for Espresso, with its flags and its layout
    Espresso(espresso::EspressoArgs),
    /// Print exercises, with their worked answers or a sheet for each student
    Generate(generate::Args),
    /// Judge a class's answers
    Grade(grade::Args),
    /// Open the exercises
    Practice(practice::Args),
    /// Serve the workbench to a class by SSH
    #[cfg(feature = "ssh")]
    Serve(serve::Args),
    /// Print completions for a shell
    Completions { shell: clap_complete::Shell },
    /// Print the man page
    Man,
}

/// How a command that ran to its end turned out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Exit {
    Done,
    /// The answer is wrong or not minimum.
    Rejected,
    Unproven,
    /// The workbench was ended by this signal.
    Signal(i32),
}

/// Bad input or usage: the message for standard error, which `?` makes from any error.
#[derive(Debug)]
struct Failure(String);

impl<E: std::error::Error> From<E> for Failure {
    fn from(error: E) -> Self {
        Self(error.to_string())
    }
}

/// With no terminal the workbench acts as `solve`, and so it takes the flags of `solve` too.
fn parse() -> Cli {
    Cli::try_parse().unwrap_or_else(|error| {
        let mut words: Vec<OsString> = std::env::args_os().collect();
        let names_a_command =
            words.get(1).and_then(|word| word.to_str()).is_some_and(Verb::has_subcommand);
        if !names_a_command && error.kind() == ErrorKind::ArgumentConflict {
            // A mistyped command passes for INPUT. With the commands alone, clap suggests the right
            // one.
            let alone = Verb::augment_subcommands(clap::Command::new("primecover"))
                .try_get_matches_from(&words);
            if let Err(typo) = alone
                && typo.get(ContextKind::SuggestedSubcommand).is_some()
                && words[1].len() > 2
            {
                typo.exit()
            }
            if error.get(ContextKind::InvalidSubcommand).is_some() {
                let message = "a command comes first, and without one the workbench takes one \
                               function; put a function with spaces in quotes";
                Cli::command().error(ErrorKind::TooManyValues, message).exit()
            }
        }
        if error.kind() != ErrorKind::UnknownArgument
            || names_a_command
            || io::stdout().is_terminal()
        {
            error.exit()
        }
        words.insert(1, "solve".into());
        Cli::try_parse_from(words).unwrap_or_else(|_| error.exit())
    })
}

/// Runs the command that the process's arguments name.
pub fn run() -> ExitCode {
    let words: Vec<OsString> = std::env::args_os().collect();
    let program = words.first().and_then(|program| Path::new(program).file_stem());
    let is_espresso = program.is_some_and(|name| name.eq_ignore_ascii_case("espresso"));
    exit_code(if is_espresso { espresso::run(&words[1..]) } else { dispatch(parse()) })
}

fn dispatch(cli: Cli) -> Result<Exit, Failure> {
    cli.command.map_or_else(
        || workbench::run(&cli.workbench),
        |command| match command {
            Verb::Solve(args) => solve::run(&args),
            Verb::Check(args) => check::run(&args),
            Verb::Equal(args) => equal::run(&args),
            Verb::Steps(args) => steps::run(&args),
            Verb::Primes(args) => primes::run(&args),
            Verb::Convert(args) => convert::run(&args),
            Verb::Espresso(args) => espresso::run(&args.words),
            Verb::Generate(args) => generate::run(&args),
            Verb::Grade(args) => grade::run(&args),
            Verb::Completions { shell } => manual::completions(shell),
            Verb::Practice(args) => practice::run(&args),
            #[cfg(feature = "ssh")]
            Verb::Serve(args) => serve::run(&args),
            Verb::Man => manual::man(),
        },
    )
}

fn exit_code(outcome: Result<Exit, Failure>) -> ExitCode {
    match outcome {
        Ok(Exit::Done) => ExitCode::SUCCESS,
        Ok(Exit::Rejected) => ExitCode::from(1),
        Ok(Exit::Unproven) => ExitCode::from(3),
        Ok(Exit::Signal(signal)) => ExitCode::from(128 + signal as u8),
        Err(Failure(message)) => {
            output::note(&format!("error: {message}"));
            ExitCode::from(2)
        }
    }
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    #[test]
    fn the_arguments_are_consistent() {
        super::Cli::command().debug_assert();
    }

    /// A doc comment on a struct of arguments would replace it once the command is built.
    #[test]
    fn a_command_keeps_its_summary() {
        let listed = super::Cli::command();
        let mut built = listed.clone();
        built.build();
        for (listed, built) in listed.get_subcommands().zip(built.get_subcommands()) {
            assert_eq!(listed.get_about(), built.get_about());
        }
    }
}
