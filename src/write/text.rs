//! Tables for the terminal.

use unicode_width::UnicodeWidthStr;

use crate::logic::Cost;
use crate::logic::words::count;

/// Lines up the cells. The first `left` columns are flush left, and the rest flush right.
pub(crate) fn columns(rows: &[Vec<String>], left: usize) -> String {
    let most = rows.iter().map(Vec::len).max().unwrap_or(0);
    let widest = |at: usize| rows.iter().filter_map(|row| Some(row.get(at)?.width())).max();
    let widths: Vec<usize> = (0..most).filter_map(widest).collect();
    let line = |row: &Vec<String>| {
        let padded = |(at, cell): (usize, &String)| {
            let gap = " ".repeat(widths[at] - cell.width());
            if at < left { format!("{cell}{gap}") } else { format!("{gap}{cell}") }
        };
        let cells: Vec<String> = row.iter().enumerate().map(padded).collect();
        format!("{}\n", cells.join("  ").trim_end())
    };
    rows.iter().map(line).collect()
}

/// What a cover of this cost comes to with its inverters.
pub(super) fn with_inverters(cost: Cost, inverters: u64) -> String {
    format!(
        "With {}: {}, {}.",
        count(inverters, "inverter"),
        count(cost.gates() + inverters, "gate"),
        count(cost.gate_inputs() + inverters, "gate input")
    )
}

/// The heading of a table of costs.
pub(crate) fn cost_heading() -> Vec<String> {
    let names = Cost::default().measures().map(|(name, _)| name);
    [""].into_iter().chain(names).map(String::from).collect()
}

pub(crate) fn cost_row(label: &str, cost: Cost) -> Vec<String> {
    [label.into()].into_iter().chain(cost.measures().map(|(_, value)| value.to_string())).collect()
}
