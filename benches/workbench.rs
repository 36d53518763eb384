//! The real program in a pseudo-terminal of 120×36: its start, its keys, its idling and its memory,
//! and the longest that a key holds it on hard inputs. With the argument `holds`, only that is run.

mod common;
#[path = "workbench/holds.rs"]
mod holds;
#[allow(dead_code, reason = "the journeys use the rest")]
#[path = "../tests/it/terminal.rs"]
mod terminal;

use std::cell::Cell;
use std::path::Path;
use std::process::ExitCode;
use std::thread::sleep;
use std::time::{Duration, Instant};

use common::{Report, cpu_milliseconds, peak_megabytes, percentile};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use terminal::Terminal;

fn main() -> ExitCode {
    let home = tempfile::tempdir().expect("a temporary folder");
    let (home, mut report) = (home.path(), Report::new());
    if std::env::args().any(|argument| argument == "holds") {
        holds::measure(home, &mut report);
        return report.exit_code();
    }
    let starts = |arguments: &[&str]| (0..21).map(|_| open(arguments, home).1).collect();
    report.add(
        "First frame, median of 21",
        percentile(starts(&["--example", "dominance"]), 0.5),
        30.0,
        "ms",
    );
    report.add(
        "First frame of the start screen, with work to resume",
        percentile(starts(&[]), 0.5),
        30.0,
        "ms",
    );

    let (half_full, dense) = (random_ones(50), random_ones(86));
    let what = format!("Opening 12 variables with {} implicants, median of 21", implicants(&dense));
    report.add(&what, percentile(starts(&[&text(&dense)]), 0.5), 1000.0, "ms");

    let (half_full, dense) = (text(&half_full), text(&dense));
    let cases = [
        (
            "moving, picking and undoing on a half-full chart of 12 variables",
            half_full.as_str(),
            "",
            "j l u",
        ),
        ("stepping through that chart", &half_full, "", "n"),
        ("stepping through the dense function's merges", &dense, "gNN", "n"),
        ("stepping through its chart", &dense, "", "n"),
        ("picking, with the map of 6 variables", "trap-6-1", "sm", "j k "),
        ("picking, with the cube", "cyclic-4-1", "sm", "j k "),
        ("picking, with the circuit of the half-full function", &half_full, "smmm", " "),
    ];
    for (what, input, before, keys) in cases {
        let (mut user, _) = open(&[input, "--time-limit", "1"], home);
        // A frame that the solver causes must not be taken for a key's.
        settle(&mut user, Duration::from_millis(2500));
        before.chars().for_each(|key| _ = frame_after(&mut user, key));
        settle(&mut user, Duration::from_millis(200));
        let times = keys.chars().cycle().take(200).map(|key| frame_after(&mut user, key)).collect();
        report.add(
            &format!("Key to frame, 95th percentile of 200: {what}"),
            percentile(times, 0.95),
            5.0,
            "ms",
        );
    }

    let (mut user, _) = open(&["--example", "cyclic"], home);
    settle(&mut user, Duration::from_millis(300));
    let used = || (cpu_milliseconds(user.process_id()), user.display().bytes.len() as f64);
    let (before, (), after) = (used(), sleep(Duration::from_secs(3)), used());
    report.add("CPU time in 3 idle seconds", after.0 - before.0, 0.0, "ms");
    report.add("Output in 3 idle seconds", after.1 - before.1, 0.0, "bytes");

    let gallery: Vec<serde_json::Value> =
        serde_json::from_str(include_str!("../assets/gallery.json")).expect("the gallery");
    let peaks = gallery.iter().filter_map(|example| example["name"].as_str()).map(|name| {
        let (mut user, _) = open(&["--example", name], home);
        peak_megabytes(user.press("gNNNNNNNNNmmsc").sees("Minimum:").process_id())
    });
    report.add(
        "Peak memory, the most of any example when stepped, solved and checked",
        peaks.fold(0.0, f64::max),
        20.0,
        "MB",
    );
    holds::measure(home, &mut report);
    report.exit_code()
}

/// Waits for the end of a frame that lies past the first `seen` bytes, and says when it came.
fn next_frame(user: &mut Terminal, seen: usize) -> Instant {
    let came = Cell::new(None);
    user.until("a frame", |display| {
        // A frame ends by resetting the colours and then the attributes.
        if display.bytes.len() > seen && display.bytes.ends_with(b"9m\x1b[0m") {
            came.set(came.get().or(Some(Instant::now())));
        }
        came.get().is_some()
    });
    came.get().expect("`until` has seen it")
}

fn open(arguments: &[&str], home: &Path) -> (Terminal, Duration) {
    let started = Instant::now();
    let mut user = Terminal::primecover(arguments, home);
    let time = next_frame(&mut user, 0) - started;
    (user, time)
}

fn frame_after(user: &mut Terminal, key: char) -> Duration {
    // A key that is held down repeats no faster than this.
    sleep(Duration::from_millis(20));
    let (seen, started) = (user.display().bytes.len(), Instant::now());
    next_frame(user.press(&key.to_string()), seen) - started
}

fn settle(user: &mut Terminal, quiet: Duration) {
    let mut seen = 0;
    while std::mem::replace(&mut seen, user.display().bytes.len()) != seen {
        sleep(quiet);
    }
}

fn random_ones(percent: u32) -> Vec<bool> {
    let mut random = ChaCha8Rng::seed_from_u64(12);
    (0..1 << 12).map(|_| random.next_u32() % 100 < percent).collect()
}

fn text(table: &[bool]) -> String {
    let ones: Vec<String> =
        (0..table.len()).filter(|&row| table[row]).map(|row| row.to_string()).collect();
    format!("f(a,b,c,d,e,g,h,i,j,k,l,n) = m({})", ones.join(","))
}

/// A cube has the first variable as 0, as 1, or free and then lies in both halves.
fn implicants(table: &[bool]) -> usize {
    let (low, high) = table.split_at(table.len() / 2);
    match table {
        [value] => usize::from(*value),
        _ => {
            implicants(low)
                + implicants(high)
                + implicants(&low.iter().zip(high).map(|(a, b)| a & b).collect::<Vec<_>>())
        }
    }
}
