//! A function as a Karnaugh map in plain text, one for each output.

use unicode_width::UnicodeWidthStr;

use crate::logic::{Function, Output, quoted};
use crate::write::WriteError;
use crate::write::identifiers::declaration;

const MAP_INPUTS: std::ops::RangeInclusive<usize> = 2..=6;

pub(super) fn as_maps(function: &Function) -> Result<String, WriteError> {
    let width = function.width();
    if !MAP_INPUTS.contains(&width) {
        return Err(WriteError::MapSize(width));
    }
    let (down, across) = function.inputs.split_at(width / 2);
    let is_short = |name: &str| name.chars().skip(1).all(|c| c.is_ascii_digit());
    let joint = if function.input_names().all(is_short) { "" } else { "," };
    // A name that needs quotes stands in the caption alone.
    let corner = match function.input_names().all(|name| quoted(name) == name) {
        true => format!("{}\\{}", down.join(joint), across.join(joint)),
        false => "\\".into(),
    };
    let gray = |bits: usize| (0..1_u64 << bits).map(|step| step ^ step >> 1);
    let (rows, columns, margin) = (down.len(), across.len(), corner.width().max(down.len()));
    let inputs = declaration(function);
    let map = |output: &Output| {
        let (ones, dont_cares) = output.tables(width);
        let (name, indent) = (quoted(&output.name), " ".repeat(margin - corner.width()));
        let mut text = format!("{name}({inputs})\n{indent}{corner}");
        text.extend(gray(columns).map(|code| format!("  {code:0columns$b}")));
        for row in gray(rows) {
            text += &format!("\n{:>margin$}", format!("{row:0rows$b}"));
            for minterm in gray(columns).map(|column| row << columns | column) {
                let digit = if ones.contains(minterm) { '1' } else { '0' };
                let value = if dont_cares.contains(minterm) { 'x' } else { digit };
                text += &format!("  {value:>columns$}");
            }
        }
        text + "\n"
    };
    Ok(Vec::from_iter(function.outputs.iter().map(map)).join("\n"))
}
