//! How long the slowest exercise of each kind takes to make, and a large class to grade.
//!
//! Each figure is for a whole run of the program, and so includes starting it.

use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::{Command, ExitCode};
use std::time::Instant;

use serde_json::json;

const EXERCISE_GOAL_MS: f64 = 50.0;
const GRADING_GOAL_MS: f64 = 2000.0;
const HOMEWORK_GOAL_MS: f64 = 3000.0;
/// What ten times the work may cost, with some room for noise.
const TENFOLD_GOAL: f64 = 12.0;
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

/// The milliseconds for grading a class from Canvas's zip, with its feedback. It had a link, so no
/// record has its functions. Every other answer lacks a term.
fn homework(students: usize, problems: usize) -> f64 {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    let [assignment, roster, archive, marks] =
        ["hw.toml", "roster.csv", "in.zip", "marks/"].map(path);
    let problem = |at: usize| {
        let (level, variables) = (LEVELS[at % 3], 4 + at % 2);
        format!("[[problem]]\nlevel = '{level}'\nvariables = {variables}\nworking.primes = 0.25\n")
    };
    fs::write(&assignment, String::from_iter((0..problems).map(problem))).unwrap();
    let rows = (0..students).map(|at| format!("Student {at},{at},s{at}@example.edu\n"));
    fs::write(&roster, format!("Student,ID,SIS Login ID\n{}", String::from_iter(rows))).unwrap();
    let class = ["--assignment", &assignment, "--roster", &roster];
    let key = run(&[&["generate", "--key", "--format", "csv"], &class[..]].concat()).0;
    fs::remove_file(Path::new(&assignment).with_extension("dealt.json")).unwrap();
    let key: Vec<_> =
        csv::Reader::from_reader(key.as_bytes()).records().map(Result::unwrap).collect();
    let mut zip = zip::ZipWriter::new(fs::File::create(&archive).unwrap());
    for (at, rows) in key.chunks(problems).enumerate() {
        let problem = |(number, row): (usize, &csv::StringRecord)| {
            let shorter = row[3].split_once(" + ").filter(|_| (at + number) % 2 == 0);
            let answer = shorter.map_or(&row[3], |(_, rest)| rest);
            json!({ "number": number, "function": row[2], "primes": row[4], "answer": answer })
        };
        let file = json!({
            "format": "primecover-hand-in", "version": 1, "student": rows[0][0], "moves": [],
            "assignment": "Assignment", "problems": Vec::from_iter((1..).zip(rows).map(problem)),
        });
        let name = format!("student_{at}_{at}_hw.json");
        zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(file.to_string().as_bytes()).unwrap();
    }
    zip.finish().unwrap();
    fastest_of_three(&[&["grade", &archive, "-o", &marks], &class[..]].concat())
}

/// The milliseconds for grading one answer that is a chain of this many steps on one line.
fn chain(steps: usize) -> f64 {
    let file = tempfile::NamedTempFile::new().unwrap();
    let answer = " = ab + a'c + bc = ab + a'c".repeat(steps / 2);
    fs::write(&file, format!("student,exercise,answer\nA,ab + a'c,f{answer}\n")).unwrap();
    fastest_of_three(&["grade", file.path().to_str().unwrap()])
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
    println!("\n| Grading | Time (ms) | Goal |\n| --- | ---: | --- |");
    let time = homework(1000, 10);
    println!("| 1000 hand-ins of 10 problems | {time:.0} | {} |", goal(time, HOMEWORK_GOAL_MS));
    for (what, small, large) in [
        ("100 hand-ins of 10 and 100 problems", homework(100, 10), homework(100, 100)),
        ("A chain of 2000 and 20000 steps", chain(2000), chain(20_000)),
    ] {
        println!("| {what} | {small:.0} and {large:.0} | {} |", goal(large / small, TENFOLD_GOAL));
    }
    if all_met { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
