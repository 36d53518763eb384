//! Quick searches against Espresso's heuristic.

use std::path::Path;
use std::process::Command;

use color_eyre::eyre::{OptionExt, Result, ensure};

use super::pla::Pla;
use super::{Bench, GRACE, PRIMECOVER, process};

/// Below this many seconds, most of Espresso's time is that of starting a program.
const SHORTEST_COMPARED: f64 = 0.1;

impl Bench {
    /// Prints a row for each file on which Espresso is slow or better, and then the figures.
    pub fn quick_searches(&self, folder: &Path) -> Result<()> {
        println!("\n| File | Terms | Espresso's | ms | Espresso's | Times as fast |");
        println!("| --- | ---: | ---: | ---: | ---: | ---: |");
        let (mut ratios, mut outcomes, mut unanswered) = (Vec::new(), [0; 3], 0);
        for (name, path) in self.files_in(folder)? {
            let pla = self.settings.shuffle.into_iter().fold(Pla::read(&path)?, Pla::shuffled);
            let file = self.write("function.pla", &pla)?;
            let mut command = Command::new(PRIMECOVER);
            command.arg("solve").arg(&file).args(["--quick", "--threads", "1", "--format", "pla"]);
            let ours = process::fastest(&mut command, GRACE, self.settings.runs)?;
            let ours = ours
                .filter(|run| matches!(run.exit, Some(0 | 3)))
                .ok_or_eyre(format!("no cover of {name}"))?;
            let (cover, ms) = (Pla::parse(&ours.output)?, 1e3 * ours.seconds);
            let limit = self.settings.espresso_limit;
            let theirs = process::fastest(
                &mut self.espresso("-DESPRESSO", &file)?,
                limit,
                self.settings.runs,
            )?;
            let Some(theirs) = theirs.filter(|run| run.exit == Some(0)) else {
                println!("| {name} | {} | no answer | {ms:.0} | | |", cover.terms());
                unanswered += 1;
                continue;
            };
            // Espresso's check needs the complement that its search does, so it can end only here.
            let written = self.write("cover.pla", &cover)?;
            let verdict =
                process::fastest(self.espresso("-Dverify", &file)?.arg(written), limit, 1)?;
            ensure!(
                verdict.is_none_or(|run| run.exit == Some(0)),
                "-Dverify rejects the cover of {name}"
            );
            let (terms, ratio) = (
                [cover.terms(), Pla::parse(&theirs.output)?.terms()],
                theirs.seconds / ours.seconds,
            );
            outcomes[(terms[0].cmp(&terms[1]) as isize + 1) as usize] += 1;
            ratios.extend((theirs.seconds >= SHORTEST_COMPARED).then_some(ratio));
            if theirs.seconds >= SHORTEST_COMPARED
                || terms[0] > terms[1]
                || ratio < 1.0 && ms >= 20.0
            {
                println!(
                    "| {name} | {} | {} | {ms:.0} | {:.0} | {ratio:.1} |",
                    terms[0],
                    terms[1],
                    1e3 * theirs.seconds
                );
            }
        }
        let [fewer, same, more] = outcomes;
        println!(
            "\nFewer terms on {fewer} files, as many on {same}, and more on {more}. Espresso has no answer on {unanswered}."
        );
        let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
        println!(
            "{mean:.1} times as fast on the {} files that take Espresso {SHORTEST_COMPARED} s or more.",
            ratios.len()
        );
        Ok(())
    }
}
