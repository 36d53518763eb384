//! A function as a whole truth table.

use unicode_width::UnicodeWidthStr;

use crate::logic::{Function, MAX_TABLE_INPUTS};
use crate::read::is_table_value;
use crate::write::{WriteError, identifiers, spreadsheet};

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
/// A leading apostrophe marks a name that would be read as a value, a bus, a divider or a comment.
fn header(function: &Function, escape: impl Fn(String) -> String) -> Vec<String> {
    let names = || function.input_names().chain(function.output_names());
    let all_values = names().all(is_table_value);
    let cell = |name: &str| {
        let is_plain = name.starts_with(|c: char| c.is_alphabetic() || "~/!_".contains(c))
            && !name.contains([':', '.', '='])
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
    let header = header(function, |cell| spreadsheet::quoted(&cell)).join(",") + "\n";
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
    let (inputs, outputs) =
        (logisim_names(function.input_names()), logisim_names(function.output_names()));
    let (mut header, mut before, mut gap) = (String::new(), Vec::new(), String::new());
    for (side, divider) in [(inputs, "| "), (outputs, "")] {
        for (title, bits) in buses(&side) {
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

/// The format has no quotes. A name without a letter would pass for a value or a rule.
fn logisim_names<'a>(names: impl Iterator<Item = &'a str>) -> Vec<String> {
    let legal = |name: &str| {
        let is_fit =
            name.contains(char::is_alphabetic) && (name.len() == 1 || !is_table_value(name));
        let start = if is_fit { "" } else { "s" };
        start.to_owned()
            + &name.replace(|c: char| c.is_whitespace() || "#|,;\"'%=:.({".contains(c), "_")
    };
    identifiers::distinct(names, "", legal, str::to_owned)
}

/// Each column's title and number of bits: `a[1]` and `a[0]` together are `a[1..0]`.
fn buses(mut names: &[String]) -> Vec<(String, usize)> {
    let mut columns = Vec::new();
    while let Some(first) = names.first() {
        let bus = || {
            let (stem, top) = first.strip_suffix(']')?.rsplit_once('[')?;
            let top: usize = top.parse().ok().filter(|top| (1..names.len()).contains(top))?;
            let is_whole = (0..=top).all(|at| names[at] == format!("{stem}[{}]", top - at));
            is_whole.then(|| (format!("{stem}[{top}..0]"), top + 1))
        };
        let (title, bits) = bus().unwrap_or_else(|| (first.clone(), 1));
        columns.push((title, bits));
        names = &names[bits..];
    }
    columns
}
