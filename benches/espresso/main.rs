//! Runs `primecover` and Espresso side by side as whole processes, and prints Markdown.

mod known;
mod pla;
mod process;
mod quick;
mod random;
mod settings;
mod summary;

use std::path::{Path, PathBuf};
use std::process::Command;

use clap::Parser;
use color_eyre::eyre::{OptionExt, Result, WrapErr, ensure};
use known::Known;
use pla::Pla;
use settings::{Part, Settings};

const PRIMECOVER: &str = env!("CARGO_BIN_EXE_primecover");
/// The seconds that a process gets beyond its own time limit, and that a verification gets.
const GRACE: f64 = 60.0;

/// What primecover made of a file.
struct Answer {
    cover: Pla,
    is_proven: bool,
    seconds: f64,
    mebibytes: u64,
}

struct Row {
    name: String,
    known: Option<Known>,
    terms: Option<Answer>,
    literals: Option<Answer>,
    /// The time of Espresso's faster mode.
    espresso: Option<f64>,
    faults: Vec<&'static str>,
}

struct Bench {
    settings: Settings,
    scratch: tempfile::TempDir,
}

fn main() -> Result<()> {
    let bench = Bench { settings: Settings::parse(), scratch: tempfile::tempdir()? };
    let known =
        bench.settings.known.as_deref().map(Known::read_all).transpose()?.unwrap_or_default();
    let mut faults = 0;
    for folder in &bench.settings.folders {
        if bench.wants(Part::Quick) {
            bench.quick_searches(folder)?;
        }
        if !bench.wants(Part::Terms) && !bench.wants(Part::Literals) {
            continue;
        }
        summary::print_heading(folder, &bench.settings);
        let mut rows = Vec::new();
        for (name, path) in bench.files_in(folder)? {
            let row = bench.measure(&name, &path, known.get(&name).cloned());
            rows.push(row.wrap_err_with(|| format!("on {}", path.display()))?);
            rows.last().inspect(|row| summary::print_row(row));
        }
        summary::print_figures(&rows);
        faults += rows.iter().map(|row| row.faults.len()).sum::<usize>();
    }
    if bench.wants(Part::Random) {
        bench.random_functions()?;
    }
    if bench.wants(Part::Primes) {
        bench.prime_counts()?;
    }
    ensure!(faults == 0, "{faults} results are wrong");
    Ok(())
}

impl Bench {
    fn wants(&self, part: Part) -> bool {
        self.settings.parts.contains(&part)
    }

    fn files_in(&self, folder: &Path) -> Result<Vec<(String, PathBuf)>> {
        let mut files = Vec::new();
        for entry in
            folder.read_dir().wrap_err_with(|| format!("can't list {}", folder.display()))?
        {
            let path = entry?.path();
            let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
            let is_wanted = self.settings.files.is_empty() || self.settings.files.contains(&name);
            if is_wanted && path.extension().is_some_and(|ending| ending == "pla") {
                files.push((name, path));
            }
        }
        files.sort();
        Ok(files)
    }

    fn write(&self, name: &str, pla: &Pla) -> Result<PathBuf> {
        let path = self.scratch.path().join(name);
        std::fs::write(&path, pla.to_string())?;
        Ok(path)
    }

    fn measure(&self, name: &str, path: &Path, known: Option<Known>) -> Result<Row> {
        let pla = self.settings.shuffle.into_iter().fold(Pla::read(path)?, Pla::shuffled);
        let file = self.write("function.pla", &pla)?;
        let is_open = known.as_ref().is_some_and(Known::is_open);
        let limit = if is_open { self.settings.open_limit } else { self.settings.limit };
        let mut row = Row {
            name: name.into(),
            known,
            terms: None,
            literals: None,
            espresso: None,
            faults: Vec::new(),
        };
        if self.wants(Part::Terms) {
            let answer = self.solve(&file, "terms-only", limit)?;
            self.judge(&file, &answer, false, &mut row)?;
            self.race(&file, &answer, &mut row)?;
            row.terms = Some(answer);
        }
        // Where the terms can't be proven, the literals can't either.
        if self.wants(Part::Literals) && row.terms.as_ref().is_none_or(|answer| answer.is_proven) {
            let answer = self.solve(&file, "terms", self.settings.limit)?;
            self.judge(&file, &answer, true, &mut row)?;
            row.literals = Some(answer);
        }
        Ok(row)
    }

    fn solve(&self, file: &Path, objective: &str, limit: f64) -> Result<Answer> {
        let mut command = Command::new(PRIMECOVER);
        command.arg("solve").arg(file).args(["--format", "pla", "--objective", objective]);
        command.args(["--threads", "1", "--time-limit", &limit.to_string()]);
        let run = process::fastest(&mut command, limit + GRACE, self.settings.runs)?;
        let process::Run { seconds, exit, output, mebibytes } =
            run.ok_or_eyre("primecover overran its time or memory")?;
        ensure!(matches!(exit, Some(0 | 3)), "primecover failed with exit code {exit:?}");
        Ok(Answer { cover: Pla::parse(&output)?, is_proven: exit == Some(0), seconds, mebibytes })
    }

    fn espresso(&self, mode: &str, file: &Path) -> Result<Command> {
        let mut command =
            Command::new(self.settings.espresso.as_ref().ok_or_eyre("--espresso is missing")?);
        command.arg(mode).arg(file);
        Ok(command)
    }

    fn judge(
        &self,
        file: &Path,
        answer: &Answer,
        with_literals: bool,
        row: &mut Row,
    ) -> Result<()> {
        let cover = self.write("cover.pla", &answer.cover)?;
        let verdict = process::fastest(self.espresso("-Dverify", file)?.arg(cover), GRACE, 1)?;
        if verdict.is_none_or(|run| run.exit != Some(0)) {
            row.faults.push("-Dverify does not accept the cover");
        }
        let (terms, literals) = (answer.cover.terms(), answer.cover.literals());
        if let Some(known) = &row.known {
            let literals_agree =
                !with_literals || known.allows_literals(terms, literals, answer.is_proven);
            if !(literals_agree && known.allows_terms(terms, answer.is_proven)) {
                row.faults.push("contradicts the table");
            }
        }
        Ok(())
    }

    /// Times Espresso's exact modes. The second is stopped once it is clearly the slower.
    fn race(&self, file: &Path, ours: &Answer, row: &mut Row) -> Result<()> {
        let modes = match row.known.as_ref().filter(|_| self.settings.skip_unanswered) {
            Some(known) => known.answering_modes(),
            None => vec!["-Dsignature", "-Dexact"],
        };
        for mode in modes {
            let best = row.espresso.unwrap_or(f64::INFINITY);
            let limit = self.settings.espresso_limit.min(1.3 * best);
            let run = process::fastest(&mut self.espresso(mode, file)?, limit, self.settings.runs)?;
            let Some(run) = run.filter(|run| run.exit == Some(0)) else { continue };
            row.espresso = Some(run.seconds.min(best));
            let (theirs, terms) = (Pla::parse(&run.output)?.terms(), ours.cover.terms());
            if terms < theirs || terms > theirs && ours.is_proven {
                row.faults.push("contradicts Espresso");
            }
        }
        Ok(())
    }
}
