//! How long the slowest exercise of each kind takes to make, and a large class to grade.
//!
//! Each figure is for a whole run of the program, and so includes starting it.

use std::fs;
use std::process::{Command, ExitCode};
use std::time::Instant;

const EXERCISE_GOAL_MS: f64 = 50.0;
const GRADING_GOAL_MS: f64 = 2000.0;
/// How many ids of each kind are tried, with don't-cares and without.
const IDS: usize = 100;
const ANSWERS: usize = 10_000;
const LEVELS: [&str; 4] = ["essentials", "dominance", "cyclic", "trap"];

/// Level, variables, and how many different exercises the answers are spread over.
const CLASSES: [(&str, &str, usize); 6] = [
    ("cyclic", "4", 20),
    ("trap", "6", 20),
    ("dominance", "4", 5000),
    ("cyclic", "5", 2000),
    ("dominance", "6", 2000),
    ("trap", "6", 2000),
];

/// What the program prints, and the milliseconds that it takes.
fn run(arguments: &[&str]) -> (String, f64) {
    let start = Instant::now();
    let output = Command::new(env!("CARGO_BIN_EXE_primecover")).args(arguments).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    (String::from_utf8(output.stdout).unwrap(), start.elapsed().as_secs_f64() * 1e3)
}

fn fastest_of_three(arguments: &[&str]) -> f64 {
    (0..3).map(|_| run(arguments).1).fold(f64::MAX, f64::min)
}

/// The few slowest are timed again, since one slow run may be the machine's doing.
fn slowest_exercise(level: &str, variables: usize) -> (f64, String) {
    let ids = (1..=IDS).flat_map(|number| {
        ["", "-dc"].map(|ending| format!("{level}-{variables}-{number}{ending}"))
    });
    let mut times: Vec<(f64, String)> = ids.map(|id| (run(&["convert", &id]).1, id)).collect();
    times.sort_by(|a, b| b.0.total_cmp(&a.0));
    let again = times.into_iter().take(10).map(|(_, id)| (fastest_of_three(&["convert", &id]), id));
    again.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap()
}

/// A table in which about a quarter of the answers are minimum. Each row has its working too.
fn class(level: &str, variables: &str, exercises: usize) -> Vec<u8> {
    let count = exercises.to_string();
    let kind = ["--level", level, "--variables", variables, "--count", &count];
    let key = run(&[&["generate", "--key", "--format", "csv"], &kind[..]].concat()).0;
    let key: Vec<_> =
        csv::Reader::from_reader(key.as_bytes()).records().map(Result::unwrap).collect();
    let mut table = csv::Writer::from_writer(Vec::new());
    table.write_record(["student", "exercise", "answer", "primes", "essentials"]).unwrap();
    for student in 0..ANSWERS {
        let (row, turn) = (&key[student % exercises], student / exercises);
        let (mut terms, primes) =
            (Vec::from_iter(row[3].split(" + ")), Vec::from_iter(row[4].split(", ")));
        let (place, prime) = (turn / 4 % terms.len(), primes[turn / 3 % primes.len()]);
        terms.rotate_left(place);
        match (turn + student) % 4 {
            0 => {}
            1 => terms.push(prime),
            2 => terms[0] = prime,
            _ => terms = primes.clone(),
        }
        table
            .write_record([&format!("s{student}"), &row[1], &terms.join(" + "), &row[4], &row[5]])
            .unwrap();
    }
    table.into_inner().unwrap()
}

fn main() -> ExitCode {
    let mut all_met = true;
    let mut goal = |time: f64, goal: f64| {
        all_met &= time <= goal;
        if time <= goal { "met" } else { "MISSED" }
    };
    println!("| Slowest of {} exercises | Time (ms) | Goal |\n| --- | ---: | --- |", 2 * IDS);
    for level in LEVELS {
        for variables in if level == "trap" { 4..=6 } else { 3..=6 } {
            let (time, id) = slowest_exercise(level, variables);
            println!("| `{id}` | {time:.1} | {} |", goal(time, EXERCISE_GOAL_MS));
        }
    }
    println!("\n| {ANSWERS} answers to | Time (ms) | Goal |\n| --- | ---: | --- |");
    let file = tempfile::NamedTempFile::new().unwrap();
    for (level, variables, exercises) in CLASSES {
        fs::write(&file, class(level, variables, exercises)).unwrap();
        let time = fastest_of_three(&["grade", file.path().to_str().unwrap(), "--format", "csv"]);
        println!(
            "| {exercises} of `{level}-{variables}` | {time:.0} | {} |",
            goal(time, GRADING_GOAL_MS)
        );
    }
    if all_met { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
