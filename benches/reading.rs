//! Time and peak memory of reading large inputs, and of refusing those past a limit.
//!
//! Each case runs in a process of its own, which reports its peak from Linux's `/proc`.

use std::path::Path;
use std::process::{Command, ExitCode};
use std::time::Instant;
use std::{env, fs};

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

const MAX_SECONDS: f64 = 1.0;
const MAX_REFUSAL_MB: f64 = 200.0;

/// A name, whether the text is within the limits, and the text.
type Case = (&'static str, bool, fn() -> String);

const CASES: [Case; 17] = [
    ("Table, 18 inputs", true, || table(18, 1)),
    ("Table, 19 inputs", true, || table(19, 1)),
    ("Table, 20 inputs", true, || table(20, 1)),
    ("Table, 20 inputs, spaces and CRLF", true, || {
        table(20, 1).replace(',', " ").replace('\n', "\r\n")
    }),
    ("Sum, 50,000 terms of 20 literals", true, || sum(50_000, 20)),
    ("Sum, 100,000 terms of 20 literals", true, || sum(100_000, 20)),
    ("Sum, 200,000 terms of 20 literals", true, || sum(200_000, 20)),
    ("PLA, 200,000 cubes", true, || pla(200_000, 1)),
    ("Table, 21 inputs", false, || format!("{}| 1\n", "0 ".repeat(21)).repeat(1 << 20)),
    ("Table, 20 inputs and 10 random outputs", false, || table(20, 10)),
    ("Sum, 2,100,000 terms of 16 literals", false, || sum(2_100_000, 16)),
    ("PLA, 1,500,000 cubes for 2 outputs", false, || pla(1_500_000, 2)),
    ("List of 7,000,000 minterms", false, || {
        format!("m({})", joined(7_000_000, |n| n.to_string(), ","))
    }),
    ("XOR of 40 variables", false, || joined(40, |n| format!("x{n}"), " ^ ")),
    ("Product of 30 overlapping sums", false, || joined(30, |n| format!("(x{n} + y{n} + z)"), "")),
    ("60,000,000 open brackets", false, || "(".repeat(60_000_000)),
    ("File of 65 MiB", false, || " ".repeat(65 << 20)),
];

fn joined(count: usize, item: impl FnMut(usize) -> String, joint: &str) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(joint)
}

/// A full table with no divider, and random outputs.
fn table(inputs: usize, outputs: usize) -> String {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let header =
        joined(inputs, |n| format!("x{n},"), "") + &joined(outputs, |n| format!("f{n}"), ",");
    let row = |row: usize| {
        let bits = row << outputs | random.next_u32() as usize & ((1 << outputs) - 1);
        let cells = (0..inputs + outputs).rev().map(|bit| ["0", "1"][bits >> bit & 1]);
        cells.collect::<Vec<_>>().join(",")
    };
    format!("{header}\n{}\n", joined(1 << inputs, row, "\n"))
}

fn sum(terms: usize, literals: usize) -> String {
    let mut random = ChaCha8Rng::seed_from_u64(2);
    let term = |_| {
        let bits = random.next_u32();
        let literal = |(at, name)| [Some(name), (bits >> at & 1 == 0).then_some('\'')];
        ('A'..).take(literals).enumerate().flat_map(literal).flatten().collect()
    };
    joined(terms, term, " + ")
}

fn pla(cubes: usize, outputs: usize) -> String {
    let mut random = ChaCha8Rng::seed_from_u64(3);
    let row = |_| format!("{:032b} {}", random.next_u32(), "1".repeat(outputs));
    format!(".i 32\n.o {outputs}\n{}\n", joined(cubes, row, "\n"))
}

/// The child's part: prints whether the file was read, and the peak in kB.
fn read(path: &Path) {
    let outcome = primecover::internal::read_file(path);
    let word = match &outcome {
        Ok(reading) if !reading.summary().is_empty() => "read",
        Err(message) if message.contains("limit") => "refused",
        _ => "failed",
    };
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap_or("NaN");
    println!("{word} {peak}");
}

/// The outcome, the seconds and the megabytes of the fastest of three runs.
fn measure(path: &Path) -> (String, f64, f64) {
    let run = |_| {
        let start = Instant::now();
        let child = Command::new(env::current_exe().unwrap()).arg("--read").arg(path).output();
        let (seconds, report) = (start.elapsed().as_secs_f64(), child.unwrap().stdout);
        let report = String::from_utf8_lossy(&report);
        let mut words = report.split_whitespace();
        let outcome = words.next().unwrap_or("crashed").to_owned();
        let kilobytes = words.next().and_then(|peak| peak.parse().ok()).unwrap_or(f64::NAN);
        (outcome, seconds, kilobytes * 1024.0 / 1e6)
    };
    (0..3).map(run).min_by(|a, b| a.1.total_cmp(&b.1)).unwrap()
}

fn main() -> ExitCode {
    if let Some(path) = env::args().skip_while(|argument| argument != "--read").nth(1) {
        read(Path::new(&path));
        return ExitCode::SUCCESS;
    }
    let file = tempfile::NamedTempFile::new().unwrap();
    let mut all_met = true;
    println!("| Input | Size (MB) | Outcome | Time (s) | Peak (MB) | Goal |");
    println!("| --- | ---: | --- | ---: | ---: | --- |");
    for (name, is_within_limits, make) in CASES {
        let text = make();
        fs::write(&file, &text).unwrap();
        let (outcome, seconds, peak) = measure(file.path());
        let is_met = seconds <= MAX_SECONDS
            && if is_within_limits {
                outcome == "read"
            } else {
                outcome == "refused" && (peak <= MAX_REFUSAL_MB || peak.is_nan())
            };
        all_met &= is_met;
        let (size, goal) = (text.len() as f64 / 1e6, if is_met { "met" } else { "MISSED" });
        println!("| {name} | {size:.1} | {outcome} | {seconds:.2} | {peak:.0} | {goal} |");
    }
    if all_met { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
