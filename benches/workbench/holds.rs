//! The longest that any key keeps the interface from answering, on the hardest inputs.
//!
//! After each key comes Ctrl-L, which repaints the screen whatever else is going on. A hold is the
//! time from sending both to the end of that frame. More Ctrl-Ls follow until the key's work is
//! done, since taking in a job's result can hold the interface too.

use std::cell::Cell;
use std::fs;
use std::path::Path;
use std::thread::sleep;
use std::time::{Duration, Instant};

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use crate::common::Report;
use crate::terminal::Terminal;
use crate::{random_ones, text};

/// Work that takes longer than this is stopped with Esc.
const PATIENCE: Duration = Duration::from_secs(4);

/// Keys, or runs of keys that are sent at once, with a space between them. `_` is Space.
const ON_A_CHART: &str = "j _ n n N N N N p u \x12 H H c s s a j \r c y m m \t \t z z v v g N N n r \
    o\x1b[C \x1b u o\x1b[B\x1b[B\x1b[C \x1b[B \x1b[C \x1b n N N i x \x1b =a \r \
    wout.html \r \x1b wout.v \r \x1b s wout.json \r \x1b \x0fout.json \r u ? \x1b P \x1b";
const ON_A_RESULT: &str = "j \x1b[F c y m m \t z z o\x1b[C \x1b u i x \x1b[H \x1b[A \x1b =x0 \r \
    wout.v \r \x1b wout.json \r \x1b \x0fout.json \r u";

pub fn measure(home: &Path, report: &mut Report) {
    let mut random = ChaCha8Rng::seed_from_u64(12);
    let shared = format!("[ {ON_A_CHART}");
    let cases = [
        ("M(0,4095)", "f(a,b,c,d,e,f,g,h,i,j,k,l)=M(0,4095)".into(), ON_A_CHART),
        ("12 variables, 86% ones", text(&random_ones(86)), ON_A_CHART),
        ("10 inputs and 64 outputs, shared", table(10, 64, 1024, &mut random), &shared),
        ("6 inputs and 8 outputs, shared", table(6, 8, 64, &mut random), &shared),
        ("a table of 17 inputs, 3 MB", table(17, 4, 1 << 17, &mut random), ON_A_RESULT),
        ("200,000 cubes of 100 inputs and 32 outputs", cubes(200_000, &mut random), ON_A_RESULT),
        ("the parity of 19 variables", parity(19), ON_A_RESULT),
    ];
    for (what, function, keys) in cases {
        fs::write(home.join("hard"), function).expect("the function's file");
        let keys = ["\x0f", "hard", "\r"].into_iter().chain(keys.split(' '));
        add(report, what, home, keys.map(|key| key.replace('_', " ")));
    }
    let paste = |text: String| format!("\x1b[200~{text}\x1b[201~");
    let typing = [paste(parity(60)), "x".into(), "\x15".into(), paste("a + b'c + ".repeat(1600))];
    let editing = ["a", "\x1b[H", ")", "\r", "\x7f", "\x1b[F", "\x15", "\x1b[A", "\r"];
    let long = [paste("a + b'c + ".repeat(6000))];
    add(report, "typing", home, typing.into_iter().chain(long).chain(editing.map(String::from)));
    let drills = "\x1b P j \x1b[C \x1b[C j \x1b[C \x1b[C \r H s c \r P llll \r s c \r s c \r N c";
    add(report, "drills of 6 variables", home, drills.split(' ').map(String::from));
}

fn add(report: &mut Report, what: &str, home: &Path, keys: impl Iterator<Item = String>) {
    for name in ["out.html", "out.v", "out.json"] {
        // It may not have been written.
        let _ = fs::remove_file(home.join(name));
    }
    let mut user = Terminal::primecover(&["--time-limit", "3"], home);
    user.sees("Three ways");
    let holds = keys.map(|key| (longest_hold(&mut user, &key), key));
    let (hold, key) = holds.max_by_key(|(hold, _)| *hold).expect("some keys");
    let key: String = key.escape_default().take(16).collect();
    report.add(&format!("Longest hold: {what}, at `{key}`"), hold.as_secs_f64() * 1e3, 50.0, "ms");
}

fn longest_hold(user: &mut Terminal, key: &str) -> Duration {
    let started = Instant::now();
    let mut longest = match key {
        // Sent together, Esc and Ctrl-L would be one key.
        "\x1b" => {
            user.press(key);
            sleep(Duration::from_millis(5));
            repaint(user, "")
        }
        _ => repaint(user, key),
    };
    loop {
        sleep(Duration::from_millis(10));
        longest = longest.max(repaint(user, ""));
        let words = user.display().words();
        if !words.contains("esc stop") && !words.contains("Checking…") {
            return longest;
        }
        if started.elapsed() > PATIENCE {
            return longest.max(longest_hold(user, "\x1b"));
        }
    }
}

fn repaint(user: &mut Terminal, before: &str) -> Duration {
    let (seen, started, came) = (user.display().bytes.len(), Instant::now(), Cell::new(None));
    user.press(&format!("{before}\x0c")).until("a whole frame", |display| {
        let new = &display.bytes[seen..];
        if new.windows(4).any(|it| it == b"\x1b[2J") && new.ends_with(b"9m\x1b[0m") {
            came.set(came.get().or(Some(started.elapsed())));
        }
        came.get().is_some()
    });
    came.get().expect("`until` has seen it")
}

fn table(inputs: usize, outputs: usize, rows: usize, random: &mut ChaCha8Rng) -> String {
    let row = |row: usize| format!("{row:0inputs$b} {}\n", values(outputs, random));
    format!(".i {inputs}\n.o {outputs}\n{}", (0..rows).map(row).collect::<String>())
}

fn values(outputs: usize, random: &mut ChaCha8Rng) -> String {
    (0..outputs).map(|_| ['0', '1'][random.next_u32() as usize % 2]).collect()
}

fn cubes(count: usize, random: &mut ChaCha8Rng) -> String {
    let row = |_| {
        let cube: String =
            (0..100).map(|_| b"01--------"[random.next_u32() as usize % 10] as char).collect();
        format!("{cube} {}\n", values(32, random))
    };
    format!(".i 100\n.o 32\n{}", (0..count).map(row).collect::<String>())
}

fn parity(inputs: usize) -> String {
    (0..inputs).map(|input| format!("x{input}")).collect::<Vec<_>>().join(" ^ ")
}
