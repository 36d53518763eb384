//! A function as a whole truth table.

use unicode_width::UnicodeWidthStr;

use crate::logic::{Function, MAX_TABLE_INPUTS, identifier, split_index};
use crate::read::{is_bus, is_table_value};
use crate::write::{WriteError, csv_cell, identifiers};

/// Adds every row to `text`. `before` has the text ahead of each column's symbol.
fn with_rows(
    mut text: String,
    function: &Function,
    before: &[String],
    end: &str,
    dont_care: char,
) -> Result<String, WriteError> {
    let width = function.width();
    if width > MAX_TABLE_INPUTS {
        return Err(WriteError::TooManyInputs(width));
    }
    let tables: Vec<_> = function.outputs.iter().map(|output| output.tables(width)).collect();
    let digit = |value: bool| if value { '1' } else { '0' };
    for row in 0..1_u64 << width {
        let inputs = (0..width).rev().map(|bit| digit(row >> bit & 1 == 1));
        let outputs = tables.iter().map(|(ones, free)| {
            if free.contains(row) { dont_care } else { digit(ones.contains(row)) }
        });
        for (before, symbol) in before.iter().zip(inputs.chain(outputs)) {
            text += before;
            text.push(symbol);
        }
        text += end;
    }
    Ok(text)
}

/// The names as a header's cells, with an empty one between the inputs and the outputs.
///
/// A leading apostrophe marks a name that a spreadsheet would run, or that would be read as a
/// value, a bus, a divider or a comment. Digital keeps the apostrophe, so no other name gets one.
fn header(function: &Function, escape: impl Fn(String) -> String) -> Vec<String> {
    let names = || function.input_names().chain(function.output_names());
    let all_values = names().all(is_table_value) && names().any(|name| name.len() > 1);
    let cell = |name: &str| {
        let is_plain = !name.starts_with(|c| "=+-@'#%|`$*\"".contains(c))
            && name.contains(char::is_alphabetic)
            && !name.starts_with("//")
            && !is_bus(name)
            && name.trim() == name;
        escape(if is_plain && !all_values { name.into() } else { format!("'{name}") })
    };
    let mut cells: Vec<String> = names().map(cell).collect();
    cells.insert(function.width(), String::new());
    cells
}

fn joints(function: &Function, first: &str, between: &str, divider: &str) -> Vec<String> {
    let joint = |column: usize| match column {
        0 => first.into(),
        _ if column == function.width() => divider.into(),
        _ => between.into(),
    };
    (0..function.width() + function.outputs.len()).map(joint).collect()
}

/// In the layout that Digital and Logic Friday import.
pub(super) fn as_csv(function: &Function) -> Result<String, WriteError> {
    let header = header(function, |cell| csv_cell::quoted(&cell)).join(",") + "\n";
    with_rows(header, function, &joints(function, "", ",", ",,"), "\n", 'X')
}

pub(super) fn as_markdown(function: &Function) -> Result<String, WriteError> {
    let escape = |cell: String| {
        let escaped =
            |c: char| "\\|*_`<>[]&~$\"".contains(c).then_some('\\').into_iter().chain([c]);
        let text: String = cell.chars().flat_map(escaped).collect();
        // The blanks at the end of a bare cell would be lost.
        if text.ends_with(char::is_whitespace) { format!("`{text}`") } else { text }
    };
    let cells = header(function, escape);
    let header = format!("| {} |\n{}|\n", cells.join(" | "), "|:-:".repeat(cells.len()));
    with_rows(header, function, &joints(function, "| ", " | ", " |  | "), " |\n", 'x')
}

pub(super) fn as_logisim(function: &Function) -> Result<String, WriteError> {
    let (mut header, mut before, mut gap) = (String::new(), Vec::new(), String::new());
    let [inputs, outputs] = logisim_columns(function);
    for (side, divider) in [(inputs, "| "), (outputs, "")] {
        for (title, bits) in side {
            header += &format!("{title:bits$} ");
            before.push(gap);
            before.extend(std::iter::repeat_n(String::new(), bits - 1));
            gap = " ".repeat(title.width().saturating_sub(bits) + 1);
        }
        header += divider;
        gap += divider;
    }
    let header = header.trim_end();
    let top = format!("# Truth table\n\n{header}\n{}\n", "~".repeat(header.width()));
    with_rows(top, function, &before, "\n", '-')
}

/// The titles and widths of the inputs' columns and of the outputs'. Logisim takes letters, digits
/// and `_` after a first letter, and can't tell capitals from small letters.
fn logisim_columns(function: &Function) -> [Vec<(String, usize)>; 2] {
    let legal = |name: &str| {
        let is_fit = name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        if is_fit { name.into() } else { identifier(name) }
    };
    let mut columns = buses(&function.inputs);
    let inputs = columns.len();
    columns.extend(buses(&Vec::from_iter(function.output_names().map(String::from))));
    let stems = columns.iter().map(|(stem, _)| stem.as_str());
    let stems = identifiers::distinct(stems, "true false", legal, str::to_ascii_lowercase);
    for ((title, bits), stem) in columns.iter_mut().zip(stems) {
        *title = if *bits > 1 { format!("{stem}[{}..0]", *bits - 1) } else { stem };
    }
    let outputs = columns.split_off(inputs);
    [columns, outputs]
}

/// Each column's name and number of bits: `a[1]` and `a[0]` together are `a`.
fn buses(mut names: &[String]) -> Vec<(String, usize)> {
    let mut columns = Vec::new();
    while let Some(first) = names.first() {
        let bus = || {
            let (stem, top) = split_index(first)?;
            let top: usize = top.parse().ok().filter(|top| (1..names.len()).contains(top))?;
            let is_whole = (0..=top).all(|at| names[at] == format!("{stem}[{}]", top - at));
            is_whole.then(|| (stem.into(), top + 1))
        };
        let (title, bits) = bus().unwrap_or_else(|| (first.clone(), 1));
        columns.push((title, bits));
        names = &names[bits..];
    }
    columns
}
