//! Runs the program as a user does.

use assert_cmd::Command;
use assert_cmd::assert::Assert;
use serde_json::Value;

pub fn primecover(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_primecover"));
    command.args(arguments);
    command
}

pub fn stdout(run: &Assert) -> String {
    String::from_utf8_lossy(&run.get_output().stdout).into_owned()
}

pub fn stderr(run: &Assert) -> String {
    String::from_utf8_lossy(&run.get_output().stderr).into_owned()
}

/// What a successful run prints.
#[track_caller]
pub fn printed(arguments: &[&str]) -> String {
    stdout(&primecover(arguments).assert().success())
}

/// What a successful run prints with `--format json`.
#[track_caller]
pub fn json(arguments: &[&str]) -> Value {
    serde_json::from_str(&printed(&[arguments, &["--format", "json"]].concat())).unwrap()
}

/// The message of a run that is refused as bad input or usage.
#[track_caller]
pub fn refusal(arguments: &[&str]) -> String {
    stderr(&primecover(arguments).assert().code(2).stdout(""))
}
