//! Decides which of a table's columns are inputs and which are outputs.

use std::ops::RangeInclusive;

use rustc_hash::FxHashSet;

use super::cell::{CellKind, VALUES};
use super::grid::RawTable;
use super::header::{titles_notes, titles_row_numbers};
use crate::logic::words::count;
use crate::logic::{Bits, Cube, MAX_TABLE_INPUTS, TruthTable};
use crate::read::{Allowance, TextError, names, quote};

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
    /// A first column of names, and whether one of them repeats.
    pub(super) row_names: Option<(usize, bool)>,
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
        let has_bar_title = |column: usize| grid.header.bars.contains(&column);
        let is_bar = |column: usize| has_bar_title(column) || !holds(column, CellKind::Empty.bit());
        let is_divider = |column: usize| {
            has_bar_title(column) && !holds(column, VALUES)
                || holds(column, CellKind::Empty.bit() | CellKind::Bar.bit())
                    && name(grid, column).is_empty()
        };
        let mut used: Vec<usize> =
            (0..grid.kinds.len()).filter(|&column| !is_divider(column)).collect();
        let is_text = |column: &mut usize| {
            let has_words = grid.kinds[*column] & CellKind::Other.bit() != 0;
            has_words && holds(*column, CellKind::Other.bit() | CellKind::Empty.bit())
                || titles_notes(name(grid, *column)) && !holds(*column, VALUES)
        };
        let notes = if used.len() > 2 { used.pop_if(is_text) } else { None };
        let (mut has_row_numbers, mut row_names) = (false, None);
        while used.len() > 2 {
            let is_divided = used[used.len() - 1] - used[0] >= used.len();
            if !has_row_numbers && is_row_numbers(grid, used[0], is_divided) {
                has_row_numbers = true;
            } else if row_names.is_none()
                && let Some(repeats) = holds_row_names(grid, used[0])
            {
                row_names = Some((used[0], repeats));
            } else {
                break;
            }
            used.remove(0);
        }
        check(grid, &used, VALUES, "a cell holds 0, 1, x or -")?;
        let refuse = |message: String| Err(TextError::new(grid.header_span(), message));
        if used.len() < 2 {
            return refuse("a truth table needs a column of inputs and one of outputs".into());
        }

        let gaps = (1..used.len()).filter(|&at| used[at] > used[at - 1] + 1);
        let bar = gaps.clone().find(|&at| (used[at - 1] + 1..used[at]).any(is_bar));
        let gap = Some(Vec::from_iter(gaps)).filter(|gaps| gaps.len() == 1).map(|gaps| gaps[0]);
        let divider = bar.map(|_| Divider::Bar).or(gap.map(|_| Divider::Gap));
        let titled =
            grid.header.first_output.and_then(|first| used.iter().position(|&it| it == first));
        let (inputs, is_guess) =
            match wanted.or(bar).or(gap).or(titled.filter(|&inputs| inputs > 0)) {
                Some(inputs) => (inputs, false),
                None => match (likeliest(grid, &used, allowance)?, state_columns(grid, &used)) {
                    ((inputs, false), Some(possible)) if possible.contains(&inputs) => {
                        (inputs, false)
                    }
                    (_, Some(possible)) => (*possible.end(), false),
                    (likeliest, None) => likeliest,
                },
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
        Ok(Self { inputs: used, outputs, divider, has_row_numbers, row_names, notes, is_guess })
    }
}

pub(super) fn name<'a>(grid: &'a RawTable, column: usize) -> &'a str {
    grid.header.names.as_ref().map_or("", |names| &names[column])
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
fn is_row_numbers(grid: &RawTable, column: usize, is_divided: bool) -> bool {
    let numbers = CellKind::Zero.bit() | CellKind::One.bit() | CellKind::Number.bit();
    let is_rare = |kind: CellKind| grid.rows().filter(|row| row[column] == kind).nth(1).is_none();
    let title = name(grid, column);
    // With only 0 and 1 in it, the column may well be an input that is called `dec` or `row`.
    let could_be_input = title.starts_with(char::is_alphabetic)
        && !title.ends_with('.')
        && (is_divided || grid.rows().any(|row| row[column] != row[column + 1]));
    let is_titled = grid.header.names.is_some()
        && grid.kinds[column + 1] & (VALUES | CellKind::Other.bit()) != 0
        && titles_row_numbers(title)
        && !could_be_input;
    grid.kinds[column] & !numbers == 0
        && (grid.kinds[column] & CellKind::Number.bit() != 0 || is_titled)
        && is_rare(CellKind::Zero)
        && is_rare(CellKind::One)
}

/// If the column names the rows, whether some name repeats. Two words in turn are values instead.
fn holds_row_names(grid: &RawTable, column: usize) -> Option<bool> {
    (grid.kinds[column] & CellKind::Other.bit() != 0 && grid.header.names.is_some())
        .then_some(())?;
    let rows =
        || grid.rows().enumerate().take(4096).filter(|(_, row)| row[column] != CellKind::Empty);
    let names: FxHashSet<String> =
        rows().map(|(row, _)| grid.cell(row, column).0.to_lowercase()).collect();
    let (all, values) = (rows().count(), rows().filter(|(_, row)| row[column].is_value()).count());
    let is_level = |name: &String| {
        matches!(&**name, "yes" | "no" | "y" | "n" | "on" | "off" | "high" | "low" | "h" | "l")
    };
    let is_names =
        if names.len() == all { 2 * values < all } else { names.len() > 2 && 4 * values <= all };
    (is_names && !names.iter().all(is_level)).then_some(names.len() < all)
}

/// How many inputs a state table can have: its present states, and none of its next ones.
fn state_columns(grid: &RawTable, used: &[usize]) -> Option<RangeInclusive<usize>> {
    let title = |at: usize| name(grid, used[at]);
    let is_next = |at: usize, of: usize| {
        names::is_next_state(title(at), title(of))
            || title(at) == title(of) && !title(at).is_empty() && at > of + 1
    };
    let present = |at: usize| (0..at.min(MAX_TABLE_INPUTS)).find(|&of| is_next(at, of));
    let first = (1..used.len()).find(|&at| present(at).is_some())?;
    Some((first..used.len()).filter_map(present).max()? + 1..=first)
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
    // The bits of one cell are all inputs or all outputs.
    let ends = Vec::from_iter(grid.cell_ends());
    let counts =
        Vec::from_iter((1..used.len()).filter(|&count| ends.contains(&(used[count - 1] + 1))));
    let (last, rows) = match counts[..] {
        [] => return Ok((used.len(), false)),
        [only] => return Ok((only, false)),
        [.., last] => (last, grid.rows().len() as u64),
    };
    let mut inputs = None;
    for &count in
        counts.iter().filter(|&&count| count <= MAX_TABLE_INPUTS && 4 * rows <= 5 << count)
    {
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
    let continues = |at: usize| names::follows(name(grid, used[at - 1]), name(grid, used[at]));
    // A table that lists only its ones can look like a whole one with fewer inputs.
    let lists_ones = grid.kinds[used[last]] & CellKind::Zero.bit() == 0;
    if is_whole {
        let is_doubtful =
            inputs < last && (lists_ones || grid.header.names.is_none() || continues(inputs));
        let is_short = lists_ones && (inputs..last).all(continues);
        return Ok((if is_short { last } else { inputs }, is_doubtful));
    }
    while inputs < last
        && (!counts.contains(&inputs)
            || continues(inputs)
            || lists_ones && grid.header.names.is_none())
    {
        inputs += 1;
    }
    Ok((inputs, last > 1))
}
