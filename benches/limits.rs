//! Runs each command on inputs that it can't finish, and reports how far it overruns its limits.

#[allow(dead_code)]
mod common;

use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::process::{Command, ExitCode, Stdio};
use std::time::{Duration, Instant};

use common::Report;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use rustix::process::{Pid, Signal, kill_process};

const LIMIT: Duration = Duration::from_secs(1);
const MEMORY_LIMIT: f64 = 200.0;
const NEARLY_FULL: &str = "f(a,b,c,d,e,f,g,h,i,j,k,l)=M(0,4095)";

/// Words that name a file of [`inputs`] stand for that file.
const COMMANDS: &[&str] = &[
    "solve table.pla",
    "solve table.pla --format verilog --form best",
    "solve sparse.pla",
    "solve vast.pla",
    "solve vast.pla --format json",
    "solve vast.pla --form pos",
    "solve tautology.pla --all",
    "solve outputs.pla --separate --form best",
    "solve outputs.pla --objective circuit",
    "solve table.pla --format lp",
    "check table.pla table.pla",
    "check sparse.pla sparse.pla",
    "check vast.pla vast.pla --form best",
    "check tautology.pla 1",
    "check outputs.pla outputs.pla",
    "primes table.pla",
    "primes outputs.pla --format json",
    "primes sparse.pla --count",
    "primes pairs.pla --form pos",
    "steps nearly-full.txt",
    "steps nearly-full.txt --format json --cover petrick",
    "steps nearly-full.txt --format html --cover greedy",
    "steps dense.pla --format json --primes top-down",
    "grade tautologies.csv",
    "grade class.csv",
];

struct Random(ChaCha8Rng);

impl Random {
    fn below(&mut self, count: usize) -> usize {
        self.0.next_u32() as usize % count
    }

    fn cube(&mut self, width: usize, literals: usize) -> String {
        let mut symbols = vec!['-'; width];
        while symbols.iter().filter(|&&symbol| symbol != '-').count() < literals {
            symbols[self.below(width)] = ['0', '1'][self.below(2)];
        }
        symbols.into_iter().collect()
    }

    /// A PLA of one output.
    fn cubes(&mut self, width: usize, literals: usize, count: usize) -> String {
        pla(width, 1, (0..count).map(|_| self.cube(width, literals) + " 1"))
    }

    /// A PLA in which each output is 1 on this many rows in a hundred.
    fn table(&mut self, width: usize, outputs: usize, percent: usize) -> String {
        let row = |number: usize| {
            let value = |_| if self.below(100) < percent { '1' } else { '0' };
            format!("{number:0width$b} {}", String::from_iter((0..outputs).map(value)))
        };
        pla(width, outputs, (0..1 << width).map(row))
    }

    /// So many short products that it is hard to tell whether they leave a gap.
    fn near_tautology(&mut self) -> String {
        let mut product = |_| {
            let cube = self.cube(80, 4);
            let literals = cube.chars().enumerate().filter(|&(_, symbol)| symbol != '-');
            let literal = |(at, symbol)| format!("{}x{at}", if symbol == '0' { "!" } else { "" });
            Vec::from_iter(literals.map(literal)).join(" & ")
        };
        Vec::from_iter((0..1200).map(&mut product)).join(" | ")
    }
}

fn pla(inputs: usize, outputs: usize, rows: impl Iterator<Item = String>) -> String {
    rows.fold(format!(".i {inputs}\n.o {outputs}\n"), |text, row| text + &row + "\n")
}

fn inputs() -> Vec<(&'static str, String)> {
    let random = &mut Random(ChaCha8Rng::seed_from_u64(1956));
    let header = "student,exercise,answer\n";
    let (mut tautologies, mut class) = (header.to_owned(), header.to_owned());
    for student in 0..5 {
        writeln!(tautologies, "s{student},{},1", random.near_tautology()).expect("a string");
    }
    for student in 0..20_000 {
        writeln!(class, "s{student},trap-6-{},AB + C", student + 1).expect("a string");
    }
    let triple = |at: usize| format!("{}111{} 1", "---".repeat(at), "---".repeat(12 - at));
    vec![
        ("table.pla", random.table(18, 1, 80)),
        ("dense.pla", random.table(12, 1, 90)),
        ("outputs.pla", random.table(12, 64, 60)),
        ("sparse.pla", random.cubes(100, 20, 40_000)),
        ("vast.pla", random.cubes(100, 20, 200_000)),
        ("tautology.pla", random.cubes(80, 4, 1200)),
        ("pairs.pla", pla(39, 1, (0..13).map(triple))),
        ("nearly-full.txt", NEARLY_FULL.into()),
        ("tautologies.csv", tautologies),
        ("class.csv", class),
    ]
}

/// How long the command takes to read its files, which no limit covers.
fn reading_time(folder: &Path, command: &str) -> Duration {
    let start = Instant::now();
    for file in command.split(' ').filter(|word| word.ends_with(".pla")) {
        primecover::internal::read_file(&folder.join(file)).expect("a function");
    }
    start.elapsed()
}

/// The seconds by which it is late, and its peak memory in MB.
fn run(folder: &Path, command: &str, interrupts: bool) -> (f64, f64) {
    let due = reading_time(folder, command) + LIMIT;
    let limit = if interrupts { 0.0 } else { LIMIT.as_secs_f64() };
    let mut program = Command::new(env!("CARGO_BIN_EXE_primecover"));
    program.args(command.split(' ')).args(["--time-limit", &limit.to_string(), "-o", "result"]);
    if !command.starts_with("steps") {
        program.args(["--memory-limit", &MEMORY_LIMIT.to_string()]);
    }
    let start = Instant::now();
    let mut child = program.current_dir(folder).stderr(Stdio::null()).spawn().expect("the program");
    let (mut peak, mut interrupts) = (0.0, interrupts);
    while child.try_wait().expect("its status").is_none() {
        peak = common::try_peak_megabytes(child.id()).unwrap_or(peak);
        if start.elapsed() >= due && std::mem::take(&mut interrupts) {
            kill_process(Pid::from_child(&child), Signal::INT).expect("a signal");
        }
        if start.elapsed() > due + 20 * LIMIT {
            child.kill().expect("its end");
        }
        std::thread::sleep(Duration::from_millis(2));
    }
    (start.elapsed().saturating_sub(due).as_secs_f64(), peak)
}

fn main() -> ExitCode {
    let folder = tempfile::tempdir().expect("a folder");
    for (name, text) in inputs() {
        fs::write(folder.path().join(name), text).expect("a file");
    }
    println!("| Command | Past the time limit, s | Past Ctrl-C, s | Peak memory, MB |");
    println!("| --- | ---: | ---: | ---: |");
    let mut worst = [0.0; 3];
    for command in COMMANDS {
        let [timed, interrupted] = [false, true].map(|how| run(folder.path(), command, how));
        let peak = timed.1.max(interrupted.1);
        println!("| `{command}` | {:.2} | {:.2} | {peak:.0} |", timed.0, interrupted.0);
        let limited_peak = if command.starts_with("steps") { 0.0 } else { peak };
        for (worst, figure) in worst.iter_mut().zip([timed.0, interrupted.0, limited_peak]) {
            *worst = figure.max(*worst);
        }
    }
    println!();
    let mut report = Report::new();
    report.add("The worst overrun of a time limit of 1 s", worst[0], 0.5, "s");
    report.add("The longest wait after Ctrl-C", worst[1], 0.5, "s");
    report.add("The most memory under a limit of 200 MB", worst[2], 1.25 * MEMORY_LIMIT, "MB");
    report.exit_code()
}
