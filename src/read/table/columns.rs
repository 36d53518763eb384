//! Decides which of a table's columns are inputs and which are outputs.

use super::cell::{CellKind, VALUES};
use super::grid::RawTable;
use crate::logic::words::count;
use crate::logic::{Bits, Cube, MAX_TABLE_INPUTS, TruthTable};
use crate::read::{Allowance, TextError, quote};

/// What stands between the inputs and the outputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Divider {
    Bar,
    Gap,
}

#[derive(Debug, Default)]
pub(super) struct ColumnRoles {
    pub(super) inputs: Vec<usize>,
    pub(super) outputs: Vec<usize>,
    pub(super) divider: Option<Divider>,
    pub(super) has_row_numbers: bool,
    /// A last column that holds only words.
    pub(super) notes: Option<usize>,
    /// Whether the number of inputs is only the likeliest one.
    pub(super) is_guess: bool,
}

impl ColumnRoles {
    pub(super) fn of(
        grid: &RawTable,
        wanted: Option<usize>,
        allowance: &mut Allowance,
    ) -> Result<Self, TextError> {
        let holds = |column: usize, kinds: u8| grid.kinds[column] & !kinds == 0;
        let is_bar = |column: usize| !holds(column, CellKind::Empty.bit());
        let is_divider = |column: usize| {
            holds(column, CellKind::Empty.bit() | CellKind::Bar.bit())
                && name(grid, column).is_empty()
        };
        let mut used: Vec<usize> =
            (0..grid.kinds.len()).filter(|&column| !is_divider(column)).collect();
        let is_text = |column: &mut usize| {
            holds(*column, CellKind::Other.bit() | CellKind::Empty.bit())
                && !holds(*column, CellKind::Empty.bit())
        };
        let notes = if used.len() > 2 { used.pop_if(is_text) } else { None };
        let has_row_numbers = used.len() > 2 && is_row_numbers(grid, used[0]);
        used.drain(..usize::from(has_row_numbers));
        check(grid, &used, VALUES, "a cell holds 0, 1, x or -")?;
        let refuse = |message: String| Err(TextError::new(grid.header_span(), message));
        if used.len() < 2 {
            return refuse("a truth table needs a column of inputs and one of outputs".into());
        }

        let gaps = (1..used.len()).filter(|&at| used[at] > used[at - 1] + 1);
        let bar = gaps.clone().find(|&at| (used[at - 1] + 1..used[at]).any(is_bar));
        let gap = Some(Vec::from_iter(gaps)).filter(|gaps| gaps.len() == 1).map(|gaps| gaps[0]);
        let divider = bar.map(|_| Divider::Bar).or(gap.map(|_| Divider::Gap));
        let (inputs, is_guess) = match wanted.or(bar).or(gap) {
            Some(inputs) => (inputs, false),
            None => likeliest(grid, &used, allowance)?,
        };
        if inputs >= used.len() {
            let columns = count(used.len(), "column");
            return refuse(format!(
                "with {inputs} inputs, none of the {columns} is left for an output"
            ));
        }
        if inputs > MAX_TABLE_INPUTS {
            let message = format!(
                "this table has {inputs} inputs, and the limit is {MAX_TABLE_INPUTS}; write it \
                 as a PLA"
            );
            return Err(TextError::too_large(grid.header_span(), message));
        }
        let outputs = used.split_off(inputs);
        check(grid, &used, VALUES ^ CellKind::DontCare.bit(), "an input is 0, 1, x or -")?;
        Ok(Self { inputs: used, outputs, divider, has_row_numbers, notes, is_guess })
    }
}

pub(super) fn name<'a>(grid: &'a RawTable, column: usize) -> &'a str {
    grid.names.as_ref().map_or("", |names| &names[column])
}

/// Refuses the first cell in these columns that is not of these kinds.
fn check(grid: &RawTable, columns: &[usize], kinds: u8, rule: &str) -> Result<(), TextError> {
    let faulty: Vec<usize> =
        columns.iter().copied().filter(|&c| grid.kinds[c] & !kinds != 0).collect();
    for (row, cells) in grid.rows().enumerate().take_while(|_| !faulty.is_empty()) {
        if let Some(&column) = faulty.iter().find(|&&column| cells[column].bit() & kinds == 0) {
            let (text, span) = grid.cell(row, column);
            let found = if text.is_empty() { "empty".into() } else { quote(text) };
            return Err(TextError::new(span, format!("{rule}, but this one is {found}")));
        }
    }
    Ok(())
}

/// Row numbers don't repeat, which tells them from an input with a mistyped cell.
fn is_row_numbers(grid: &RawTable, column: usize) -> bool {
    let numbers = CellKind::Zero.bit() | CellKind::One.bit() | CellKind::Number.bit();
    let is_rare = |kind: CellKind| grid.rows().filter(|row| row[column] == kind).nth(1).is_none();
    let title = name(grid, column).to_lowercase();
    // With only 0 and 1 in it, a column just before the divider is the lone input.
    let is_titled = grid.names.is_some()
        && grid.kinds[column + 1] & VALUES != 0
        && matches!(&*title, "" | "#" | "row" | "index" | "no." | "dec" | "decimal" | "minterm");
    grid.kinds[column] & !numbers == 0
        && (grid.kinds[column] & CellKind::Number.bit() != 0 || is_titled)
        && is_rare(CellKind::Zero)
        && is_rare(CellKind::One)
}

/// The cube that a row's cells in these columns make.
pub(super) fn cube(row: &[CellKind], columns: &[usize]) -> Cube {
    let (care, value) = columns.iter().fold((0, 0), |(care, value), &column| {
        let cell = row[column];
        (
            care << 1 | u64::from(matches!(cell, CellKind::Zero | CellKind::One)),
            value << 1 | u64::from(cell == CellKind::One),
        )
    });
    Cube::from_bits(columns.len(), Bits::from_word(care), Bits::from_word(value))
}

/// The number of inputs of a table with no divider, and whether that is a guess.
fn likeliest(
    grid: &RawTable,
    used: &[usize],
    allowance: &mut Allowance,
) -> Result<(usize, bool), TextError> {
    let (last, rows) = (used.len() - 1, grid.rows().len() as u64);
    let mut inputs = None;
    for count in (1..=last.min(MAX_TABLE_INPUTS)).filter(|count| 4 * rows <= 5 << count) {
        let (mut table, mut listed) = (TruthTable::empty(count), 0);
        for cube in grid.rows().map(|row| cube(row, &used[..count])) {
            allowance.spend(Allowance::to_tabulate(&cube) + count)?;
            table.insert_cube(&cube);
            listed += 1 << (count - cube.literal_count());
        }
        // Rows that all differ, or a whole table with a few of its rows repeated.
        let (distinct, all) = (table.count(), 1 << count);
        if distinct == listed || distinct == all && 4 * listed <= 5 * all {
            inputs = Some((count, listed == all));
            break;
        }
    }
    let Some((mut inputs, is_whole)) = inputs else { return Ok((last, last > 1)) };
    let continues = |at: usize| follows(name(grid, used[at - 1]), name(grid, used[at]));
    // A table that lists only its ones can look like a whole one with fewer inputs.
    let lists_ones = grid.kinds[used[last]] & CellKind::Zero.bit() == 0;
    if is_whole {
        let is_doubtful =
            inputs < last && (lists_ones || grid.names.is_none() || continues(inputs));
        let is_short = lists_ones && (inputs..last).all(continues);
        return Ok((if is_short { last } else { inputs }, is_doubtful));
    }
    while inputs < last && (continues(inputs) || lists_ones && grid.names.is_none()) {
        inputs += 1;
    }
    Ok((inputs, last > 1))
}

/// Whether one name is the next after another, as B is after A, and x1 after x2 or x0.
fn follows(first: &str, second: &str) -> bool {
    let mut differences = first.bytes().zip(second.bytes()).filter(|(a, b)| a != b);
    let is_step = |(a, b): (u8, u8)| b.wrapping_sub(a) == 1 || a.is_ascii_digit() && a - 1 == b;
    first.len() == second.len()
        && differences.next().is_some_and(is_step)
        && differences.next().is_none()
}
