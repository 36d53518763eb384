//! The figures for random functions, which need no files and no Espresso.

use std::process::Command;

use color_eyre::eyre::{OptionExt, Result};

use crate::pla::Pla;
use crate::{Bench, GRACE, PRIMECOVER, process};

impl Bench {
    pub fn random_functions(&self) -> Result<()> {
        println!("## Random half-full functions, terms and then literals\n");
        println!("| Variables | Proven | Median (s) | Slowest (s) |\n| --: | --: | --: | --: |");
        for inputs in 6..=10 {
            let solve = |seed| {
                let file = self.write("function.pla", &Pla::half_full(inputs, seed))?;
                self.solve(&file, "terms", self.settings.limit)
            };
            let answers =
                (0..self.settings.samples.max(1)).map(solve).collect::<Result<Vec<_>>>()?;
            let mut times: Vec<f64> = answers.iter().map(|answer| answer.seconds).collect();
            times.sort_by(f64::total_cmp);
            let (count, proven) =
                (times.len(), answers.iter().filter(|answer| answer.is_proven).count());
            println!(
                "| {inputs} | {proven} of {count} | {:.4} | {:.4} |",
                times[count / 2],
                times[count - 1]
            );
        }
        println!();
        Ok(())
    }

    pub fn prime_counts(&self) -> Result<()> {
        println!("## Counting the primes of a random half-full function of 16 variables\n");
        println!("| Seed | Primes | Time (s) |\n| --: | --: | --: |");
        for seed in 0..3 {
            let file = self.write("function.pla", &Pla::half_full(16, seed))?;
            let mut command = Command::new(PRIMECOVER);
            let run = process::fastest(
                command.args(["primes", "--count"]).arg(file),
                GRACE,
                self.settings.runs,
            )?;
            let run =
                run.filter(|run| run.exit == Some(0)).ok_or_eyre("the primes were not counted")?;
            println!("| {seed} | {} | {:.4} |", run.output.trim(), run.seconds);
        }
        Ok(())
    }
}
