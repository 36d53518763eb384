//! The table for one folder, and the figures that are drawn from it.

use std::path::Path;

use crate::process::MOST_MEBIBYTES;
use crate::settings::Settings;
use crate::{Answer, Row};

/// Espresso's times from which a file counts towards the mean, and from which it counts as a loss.
const MEAN_FROM: f64 = 0.1;
const LOSS_FROM: f64 = 0.01;

pub fn print_heading(folder: &Path, settings: &Settings) {
    let Settings { limit, open_limit, espresso_limit, runs, .. } = settings;
    let shuffle = settings.shuffle.map(|seed| format!(", shuffled with seed {seed}"));
    let name = folder.file_name().unwrap_or_default().display();
    println!("## {name}{}\n", shuffle.unwrap_or_default());
    println!(
        "- Times are wall times of whole processes on one thread, within {MOST_MEBIBYTES} MiB."
    );
    println!("- A time under a second is the best of {runs} runs.");
    println!("- primecover gets {limit} s, or {open_limit} s where no proof is known.");
    println!(
        "- Espresso's time is that of the faster of its exact modes, which get {espresso_limit} \
         s each."
    );
    if settings.skip_unanswered {
        println!("- A mode is not run on a file that it is known not to finish.");
    }
    println!("- A star marks a figure that is not proven.\n");
    println!("| File | Terms | Time (s) | Espresso (s) | Ratio | Literals | Time (s) |");
    println!("| --- | --: | --: | --: | --: | --: | --: |");
}

pub fn print_row(row: &Row) {
    let cells = |answer: &Option<Answer>, measure: fn(&Answer) -> u64| match answer {
        Some(it) => {
            format!("{}{} | {:.4}", measure(it), if it.is_proven { "" } else { "*" }, it.seconds)
        }
        None => " | ".into(),
    };
    println!(
        "| {} | {} | {} | {} | {} |",
        row.name,
        cells(&row.terms, |answer| answer.cover.terms()),
        row.espresso.map_or(String::new(), |seconds| format!("{seconds:.4}")),
        ratio(row).map_or(String::new(), |ratio| format!("{ratio:.1}")),
        cells(&row.literals, |answer| answer.cover.literals()),
    );
}

/// How many times as fast as Espresso we were. A run without a proof counts with its whole time.
fn ratio(row: &Row) -> Option<f64> {
    Some(row.espresso? / row.terms.as_ref()?.seconds)
}

pub fn print_figures(rows: &[Row]) {
    let faults =
        rows.iter().flat_map(|row| row.faults.iter().map(|fault| format!("{} {fault}", row.name)));
    println!("\n- Wrong results: {}.", listed(faults));
    if rows.iter().any(|row| row.terms.is_some()) {
        print_speed(rows);
        print_proofs("Terms", rows, |row| &row.terms);
        println!("- Espresso proves {}.", rows.iter().filter(|row| row.espresso.is_some()).count());
        let open = rows.iter().filter_map(|row| {
            let terms = row.terms.as_ref().filter(|answer| !answer.is_proven)?.cover.terms();
            let known = row.known.as_ref().map(|known| format!(" (table: {})", known.terms));
            Some(format!("{} {terms}{}", row.name, known.unwrap_or_default()))
        });
        println!("- Terms where there is no proof: {}.", listed(open));
    }
    if rows.iter().any(|row| row.literals.is_some()) {
        print_proofs("Terms and literals", rows, |row| &row.literals);
    }
    println!();
}

fn print_speed(rows: &[Row]) {
    let from = |least: f64| rows.iter().filter(move |row| row.espresso >= Some(least));
    let logarithms: Vec<f64> = from(MEAN_FROM).filter_map(ratio).map(f64::ln).collect();
    if let count @ 1.. = logarithms.len() {
        let mean = (logarithms.iter().sum::<f64>() / count as f64).exp();
        println!(
            "- {mean:.1} times as fast, as the geometric mean of {count} files on which Espresso \
             takes {MEAN_FROM} s or more."
        );
    }
    let is_loss = |row: &&Row| ratio(row).is_some_and(|ratio| ratio < 1.0);
    let losses = from(LOSS_FROM).filter(is_loss).filter_map(both_times);
    println!("- Slower where Espresso takes {LOSS_FROM} s or more: {}.", listed(losses));
    let ratios = from(LOSS_FROM).filter_map(|row| Some((ratio(row)?, row)));
    if let Some(closest) = ratios.min_by(|a, b| a.0.total_cmp(&b.0)).and_then(|it| both_times(it.1))
    {
        println!("- The lowest ratio among those files: {closest}.");
    }
    let small = rows.iter().filter(|row| row.espresso < Some(LOSS_FROM)).filter(is_loss);
    println!("- Slower where Espresso takes less: {}.", listed(small.filter_map(both_times)));
}

fn both_times(row: &Row) -> Option<String> {
    let [ours, theirs] = [row.terms.as_ref()?.seconds, row.espresso?].map(|seconds| 1e3 * seconds);
    Some(format!("{} ({ours:.1} ms against {theirs:.1})", row.name))
}

fn print_proofs(what: &str, rows: &[Row], answer: fn(&Row) -> &Option<Answer>) {
    let answers = rows.iter().filter_map(|row| answer(row).as_ref());
    let proven: Vec<&Answer> = answers.filter(|answer| answer.is_proven).collect();
    let slowest = proven.iter().map(|answer| answer.seconds).fold(0.0, f64::max);
    let memory = proven.iter().map(|answer| answer.mebibytes).max().filter(|&most| most > 0);
    let memory = memory.map_or(String::new(), |most| format!(" and {most} MiB"));
    println!(
        "- {what} proven for {} of {} files, each within {slowest:.3} s{memory}.",
        proven.len(),
        rows.len()
    );
}

fn listed(items: impl Iterator<Item = String>) -> String {
    items.reduce(|all, item| format!("{all}, {item}")).unwrap_or_else(|| "none".into())
}
