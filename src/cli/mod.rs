//! Arguments and exit codes. One file per subcommand.

mod arguments;
mod convert;
mod input;
mod manual;
mod output;
mod primes;
mod progress;
mod solve;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

pub use input::read_file;

const AFTER_HELP: &str = "\
Examples:
  primecover solve 'f(a,b,c,d) = m(4,8,10-12,15) + d(9,14)' --all
  primecover solve \"A'B + C(D + E')'\" --form pos
  primecover solve table.csv -o circuit.v

Exit codes:
  0  done
  1  the answer that was checked is wrong or not minimum
  2  bad input or usage
  3  the result is valid, but not proven";

/// A terminal workbench and exact solver for Quine-McCluskey logic minimization
#[derive(Debug, Parser)]
#[command(name = "primecover", version, after_help = AFTER_HELP, max_term_width = 100)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Debug, Subcommand)]
enum Command {
    /// Print a minimum cover
    Solve(solve::Args),
    /// Print every prime implicant, useless ones too
    Primes(primes::Args),
    /// Print the function as it was read, not minimized
    Convert(convert::Args),
    /// Print completions for a shell
    Completions { shell: clap_complete::Shell },
    /// Print the man page
    Man,
}

/// How a command that ran to its end turned out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Exit {
    Done = 0,
    /// The answer is wrong or not minimum.
    Rejected = 1,
    Unproven = 3,
}

/// Bad input or usage: the message for standard error, which `?` makes from any error.
#[derive(Debug)]
struct Failure(String);

impl<E: std::error::Error> From<E> for Failure {
    fn from(error: E) -> Self {
        Self(error.to_string())
    }
}

/// Runs the command that the process's arguments name.
pub fn run() -> ExitCode {
    let outcome = match Cli::parse().command {
        Command::Solve(args) => solve::run(&args),
        Command::Primes(args) => primes::run(&args),
        Command::Convert(args) => convert::run(&args),
        Command::Completions { shell } => manual::completions(shell),
        Command::Man => manual::man(),
    };
    match outcome {
        Ok(exit) => ExitCode::from(exit as u8),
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
}
