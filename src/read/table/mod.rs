//! Truth tables, as spreadsheets, simulators and people lay them out.

mod cell;
mod columns;
mod digital;
mod grid;
mod header;
mod layout;
#[cfg(test)]
mod tests;

pub(super) use cell::CellKind;
use columns::{ColumnRoles, Divider, cube, name};
use grid::RawTable;
use layout::TableLayout;
pub(super) use layout::{is_blank, is_rule};

use super::delimited::{Separator, sniff};
use super::sets::outputs_from;
use super::{
    Allowance, Alternative, Missing, ReadOptions, Reading, Remedy, Span, TextError, Variables,
    function, names, quote, span_of,
};
use crate::logic::words::count;
use crate::logic::{FunctionError, MAX_OUTPUTS, Minterm, TruthTable};

pub(super) fn detect(text: &str) -> bool {
    // Names between tabs are a header that has lost its rows, and not a product.
    let is_bare_header =
        text.trim().contains('\t') && text.trim().chars().all(|c| c.is_alphabetic() || c == '\t');
    digital::detect(text)
        || is_bare_header
        || TableLayout::find(text).is_some_and(|layout| layout.is_convincing())
}

/// Whether a table would take this text for a value, and not for a name.
pub(crate) fn is_value(text: &str) -> bool {
    CellKind::of(text).is_value()
}

/// Why a text in even columns is no truth table. For such a text, that says more than why it is
/// no expression.
pub(super) fn near_miss(text: &str) -> Option<TextError> {
    let head = &text[..text.floor_char_boundary(4000)];
    let (byte, head) = sniff(head);
    let separator =
        if head.contains(char::from(byte)) { Separator::Byte(byte) } else { Separator::Pipe };
    let is_split =
        |line: &&str| separator.cells(line).count() > 2 && !line.contains(['=', '(', '{']);
    let mut lines = head.lines().filter(|line| is_split(line) && !is_rule(line));
    let (header, row) =
        (lines.next().filter(|line| line.contains(char::is_alphabetic))?, lines.next()?);
    let is_even = separator.cells(header).count() == separator.cells(row).count();
    let cell = separator
        .cells(row)
        .find(|cell| !cell.is_empty() && !is_value(cell))
        .filter(|_| is_even)?;
    let message = format!(
        "a truth table's cell holds 0, 1, x, true or false, but this one is {}",
        quote(cell)
    );
    Some(TextError::new(span_of(text, cell), message))
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Reading, TextError> {
    let mut allowance = Allowance::new(options.max_cubes);
    if digital::detect(text) {
        return digital::read(text, &mut allowance);
    }
    let no_rows =
        || TextError::new(0..0, "there is no row of 0s and 1s here, so this is no truth table");
    let layout = TableLayout::find(text).ok_or_else(|| near_miss(text).unwrap_or_else(no_rows))?;
    let grid = RawTable::new(text, layout, &mut allowance)?;
    let wanted = options.inputs.or(options.variables.as_ref().map(Variables::count));
    let columns = ColumnRoles::of(&grid, wanted, &mut allowance)?;
    let (inputs, output_names) = column_names(&grid, &columns)?;
    let tool = Tool::of(&grid, &columns);
    // A state that the table leaves out is one that the machine is never in.
    let given = options.missing.or(options.flip_flop.map(|_| Missing::DontCare));
    let missing = given.unwrap_or(tool.missing());
    allowance.place = grid.header_span();
    let Tabulated { tables, left_out, doubt } =
        tabulate(&grid, &columns, &output_names, tool, missing, &mut allowance)?;
    let has_header = grid.header.names.is_some();
    let has_untitled_notes = columns.notes.is_some_and(|at| !header::titles_notes(name(&grid, at)));
    // Packed rows are cubes, and of cubes it is usual to give only those of the ones.
    let lists_ones = !has_header
        && grid.header.shapes[0].bits > 1
        && columns.outputs.iter().all(|&column| grid.kinds[column] & CellKind::Zero.bit() == 0);
    let warnings = { grid }.warnings;

    let outputs = outputs_from(output_names.into_iter().zip(tables).collect(), &mut allowance)?;
    let mut reading = Reading::new(function(inputs, outputs, allowance.place)?, tool.name());
    reading.unnamed = [!has_header; 2];
    reading.warn(warnings.into_iter().chain(doubt));
    if let Some(at) = columns.notes {
        let remark = format!("column {} holds only text, and is passed over", at + 1);
        if has_untitled_notes { reading.warn([remark]) } else { reading.assumptions.push(remark) }
    }
    if columns.has_row_numbers {
        reading.assumptions.push("the first column numbers the rows".into());
    }
    if let Some((at, repeats)) = columns.row_names {
        reading.assumptions.push(format!("column {} names the rows", at + 1));
        let warning = format!(
            "column {} is passed over as the rows' names, though some repeat; if it is an input, \
             write its bits",
            at + 1
        );
        reading.warn(repeats.then_some(warning));
    }
    if columns.is_guess {
        let (guess, all) = (columns.inputs.len(), columns.inputs.len() + columns.outputs.len());
        let others = [guess + 1, guess - 1].into_iter().filter(|other| (1..all).contains(other));
        let others =
            others.map(|other| Alternative::new(count(other, "input"), Remedy::Inputs(other)));
        let warning = format!(
            "nothing divides the inputs from the outputs, and {} is a guess; put an empty column \
             or a | between them",
            count(guess, "input")
        );
        reading.doubt(&warning, others.collect());
    }
    if left_out > 0 {
        let value = if missing == Missing::Zero { "0" } else { "don't-care" };
        let assumption = format!("{} left out and taken as {value}", count(left_out, "row"));
        if tool == Tool::Other && given.is_none() && !lists_ones {
            let free = Alternative::new("them as don't-cares", Remedy::Missing(Missing::DontCare));
            reading.doubt(&format!("{assumption}; add the rows"), vec![free]);
        }
        reading.assumptions.push(assumption);
    }
    Ok(reading)
}

/// Whose conventions a table follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Tool {
    Logisim,
    /// Digital or Logic Friday. Rows may overlap.
    Digital,
    Other,
}

impl Tool {
    fn of(grid: &RawTable, columns: &ColumnRoles) -> Self {
        match (columns.divider, grid.layout.separator) {
            (Some(Divider::Bar), _) => Self::Logisim,
            (Some(Divider::Gap), Separator::Byte(_)) => Self::Digital,
            _ => Self::Other,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Logisim => "a truth table in Logisim's layout",
            Self::Digital => "a truth table in Digital's layout",
            Self::Other => "a truth table",
        }
    }

    fn missing(self) -> Missing {
        if self == Self::Logisim { Missing::DontCare } else { Missing::Zero }
    }
}

fn column_names(
    grid: &RawTable,
    columns: &ColumnRoles,
) -> Result<(Vec<String>, Vec<String>), TextError> {
    let ColumnRoles { inputs, outputs, .. } = columns;
    if outputs.len() > MAX_OUTPUTS {
        let error = FunctionError::OutputCount(outputs.len());
        return Err(TextError::of_function(grid.header_span(), &error));
    }
    if grid.header.names.is_none() {
        return Ok((names::default_inputs(inputs.len()), names::default_outputs(outputs.len())));
    }
    if let Some(column) = inputs.iter().chain(outputs).find(|&&c| name(grid, c).is_empty()) {
        let message = format!("column {} has values but no name; give it one", column + 1);
        return Err(TextError::new(grid.header_span(), message));
    }
    let named = |columns: &[usize]| {
        let names: Vec<String> = columns.iter().map(|&column| name(grid, column).into()).collect();
        names::check(&names, grid.header_span()).map(|()| names)
    };
    Ok((named(inputs)?, named(outputs)?))
}

/// The rows in which an output is 0, 1 or a don't-care.
fn value_index(cell: CellKind) -> usize {
    (cell as usize).min(2)
}

struct Tabulated {
    /// Each output's ones and don't-cares.
    tables: Vec<[TruthTable; 2]>,
    /// The number of rows that the table leaves out.
    left_out: u64,
    doubt: Option<String>,
}

fn tabulate(
    grid: &RawTable,
    columns: &ColumnRoles,
    names: &[String],
    tool: Tool,
    missing: Missing,
    allowance: &mut Allowance,
) -> Result<Tabulated, TextError> {
    let width = columns.inputs.len();
    allowance.spend(columns.outputs.len() << width.saturating_sub(4))?;
    let mut listed = TruthTable::empty(width);
    let mut values = vec![[listed.clone(), listed.clone(), listed.clone()]; columns.outputs.len()];
    for row in grid.rows() {
        let cube = cube(row, &columns.inputs);
        allowance.spend(Allowance::to_tabulate(&cube) * (1 + columns.outputs.len()))?;
        listed.insert_cube(&cube);
        for (tables, &column) in values.iter_mut().zip(&columns.outputs) {
            tables[value_index(row[column])].insert_cube(&cube);
        }
    }
    let left_out = listed.inverted();
    // Digital's rows may overlap, but without an x among the inputs that looks like a slip.
    let may_overlap = tool == Tool::Digital
        && columns.inputs.iter().any(|&column| grid.kinds[column] & CellKind::Either.bit() != 0);
    let (mut tables, mut doubt) = (Vec::new(), None);
    for (output, [zeros, ones, free]) in values.into_iter().enumerate() {
        let specified = zeros.clone().combined(&ones, |zero, one| zero | one);
        let clashes = zeros.combined(&ones, |zero, one| zero & one);
        let clashes = clashes.combined(&specified.combined(&free, |a, b| a & b), |a, b| a | b);
        if !may_overlap && doubt.is_none() && clashes.count() > 0 {
            let minterm = Minterm::new(width, clashes.minterms().next().unwrap_or(0));
            let (span, message) = contradiction(grid, columns, output, &names[output], minterm);
            if tool != Tool::Digital {
                return Err(TextError::new(span, message));
            }
            doubt = Some(format!("{message}; the last 1 or x wins, as in Digital"));
        }
        let both = ones.clone().combined(&free, |one, free| one & free);
        let freed = freed_last(grid, columns, output, &both, allowance)?;
        if doubt.is_none() && freed.count() > 0 {
            let at = Minterm::new(width, freed.minterms().next().unwrap_or(0)).cube();
            doubt = Some(format!(
                "{} is 1 at {at} in one row and x in a later one; the last wins, as in Digital",
                quote(&names[output])
            ));
        }
        let ones = ones.combined(&freed, |one, freed| one & !freed);
        let free = free.combined(&ones, |free, one| free & !one);
        let spare = if missing == Missing::DontCare { u64::MAX } else { 0 };
        tables.push([ones, free.combined(&left_out, |free, left| free | left & spare)]);
    }
    Ok(Tabulated { tables, left_out: left_out.count(), doubt })
}

/// Of the points that some rows make 1 and others x, those where an x comes last.
fn freed_last(
    grid: &RawTable,
    columns: &ColumnRoles,
    output: usize,
    both: &TruthTable,
    allowance: &mut Allowance,
) -> Result<TruthTable, TextError> {
    let [mut settled, mut freed] = [0; 2].map(|_| TruthTable::empty(columns.inputs.len()));
    let (column, rows) = (columns.outputs[output], if both.count() > 0 { usize::MAX } else { 0 });
    for row in grid.rows().rev().take(rows).filter(|row| row[column] != CellKind::Zero) {
        let cube = cube(row, &columns.inputs);
        allowance.spend(1 << (cube.width() - cube.literal_count()))?;
        for minterm in both.minterms_in(&cube) {
            if !settled.contains(minterm) && row[column] != CellKind::One {
                freed.insert(minterm);
            }
            settled.insert(minterm);
        }
    }
    Ok(freed)
}

fn contradiction(
    grid: &RawTable,
    columns: &ColumnRoles,
    output: usize,
    name: &str,
    at: Minterm,
) -> (Span, String) {
    let column = columns.outputs[output];
    let rows =
        grid.rows().enumerate().filter(|(_, row)| cube(row, &columns.inputs).contains(&at.cube()));
    let mut rows = rows.map(|(index, row)| (index, value_index(row[column])));
    let (first, value) = rows.next().unwrap_or_default();
    let (second, _) = rows.find(|&(_, other)| other != value).unwrap_or_default();
    let message = format!(
        "line {} and line {} give {} different values at {}",
        grid.line_of(first),
        grid.line_of(second),
        quote(name),
        at.cube()
    );
    (grid.cell(second, column).1, message)
}
