//! Karnaugh maps as plain text, Markdown or CSV.
//!
//! A text may hold a map for each output, and a map may be in several panels under captions such
//! as `A = 0` and `A = 1`.

mod panel;
#[cfg(test)]
mod tests;

use panel::Panel;
pub(super) use panel::detect;

use super::table::CellKind;
use super::{Allowance, ReadOptions, Reading, TextError, names, quote, sets, span_of, typed};
use crate::logic::words::{count, list};
use crate::logic::{Function, MAX_TABLE_INPUTS, TruthTable};

/// The variables to which a caption such as `A = 0` or `AB = 01` gives a value.
fn fixed_by(caption: &str) -> Vec<(String, bool)> {
    let is_name = |c: char| c.is_alphanumeric() || matches!(c, '_' | '[' | ']');
    let fixed = |(at, _): (usize, &str)| {
        let title = caption[..at].trim_end().rsplit(|c| !is_name(c)).next()?;
        let mut after = caption[at + 1..]
            .trim_start()
            .split(|c: char| c.is_whitespace() || ",;|*\"):$`".contains(c));
        let code = after.next().filter(|code| code.bytes().all(|byte| b"01".contains(&byte)))?;
        let names =
            if code.len() == 1 { vec![title.into()] } else { names::split(title, code.len())? };
        Some(names.into_iter().zip(code.bytes().map(|byte| byte == b'1')))
    };
    caption.match_indices('=').take(20).filter_map(fixed).flatten().collect()
}

fn bare(caption: &str) -> &str {
    caption.trim_matches(|c: char| c.is_whitespace() || "#*`$|,;:=".contains(c))
}

/// The output's name, and its variables if they are declared. A lone map's title is no name.
fn heading(caption: &str, is_alone: bool) -> Option<(String, Option<Vec<String>>)> {
    let text = bare(caption);
    let unquoted = text
        .strip_prefix('"')
        .and_then(|it| it.strip_suffix('"'))
        .map(|it| it.replace("\"\"", "\""));
    let declaration = unquoted.and_then(|text| typed::caption(&text)).filter(|it| it.1.is_some());
    let (name, variables) = declaration.or_else(|| typed::caption(text))?;
    (variables.is_some() || !is_alone || name.len() <= 3 && name != "Map")
        .then_some((name, variables))
}

/// The variables of a panel's rows and then of its columns, if it names them. A line that does so
/// is taken from its captions.
fn axis_names(panel: &mut Panel, declared: Option<&Vec<String>>) -> Option<[Vec<String>; 2]> {
    let (rows, columns) = (panel.rows.bits(), panel.columns.bits());
    let split = |title: &str, bits: usize| {
        let title = title.trim_matches([' ', '\\', '/', '$']);
        let names = if bits == 1 { Some(vec![title.into()]) } else { names::split(title, bits) };
        let plain = |name: String| typed::caption(&name).map_or(name, |(name, _)| name);
        names
            .filter(|_| !title.is_empty())
            .map(|names| Vec::from_iter(names.into_iter().map(plain)))
    };
    let corner = panel.corner.replace("\\backslash", "\\");
    // Names with symbols in them are spelled out in the declaration.
    if let Some((first, last)) = declared.and_then(|all| all.split_at_checked(rows))
        && [String::new(), "\\".into(), format!("{}\\{}", first.concat(), last.concat())]
            .contains(&corner.replace([' ', ','], ""))
        && last.len() == columns
    {
        return Some([first.to_vec(), last.to_vec()]);
    }
    let halves = corner.split_once('\\').or(corner.split_once('/'));
    if let Some((down, across)) =
        halves.filter(|(down, across)| !down.trim().is_empty() && !across.trim().is_empty())
    {
        let as_written = split(down, rows).zip(split(across, columns));
        // `AB\C` over four columns and two rows can only mean one thing.
        let turned = || split(across, rows).zip(split(down, columns));
        return as_written.or_else(turned).map(<[_; 2]>::from);
    }
    match (&panel.rows.names, &panel.columns.names, &panel.side) {
        (Some(down), Some(across), _) => return Some([down.clone(), across.clone()]),
        (None, Some(across), _) => return Some([split(&corner, rows)?, across.clone()]),
        (_, _, Some(side)) if !corner.is_empty() => {
            return Some([split(side, rows)?, split(&corner, columns)?]);
        }
        _ => {}
    }
    let down = split(panel.side.as_deref().unwrap_or(&corner), rows)?;
    let across = split(bare(panel.captions.last()?), columns)?;
    panel.captions.pop();
    Some([down, across])
}

/// Rows and then columns, unless the names run on the other way round, as in `CD\AB`.
fn natural_order(mut parts: [Vec<String>; 3]) -> Vec<String> {
    let runs = |names: &[String]| names.windows(2).all(|pair| names::follows(&pair[0], &pair[1]));
    let orders = [[0, 1, 2], [0, 2, 1], [1, 2, 0], [2, 1, 0]];
    let joined = |order: [usize; 3]| order.map(|part| parts[part].clone()).concat();
    orders
        .into_iter()
        .map(joined)
        .find(|names| runs(names))
        .unwrap_or_else(|| std::mem::take(&mut parts).concat())
}

/// An output's ones, its don't-cares, and all the cells that it has been given.
struct MapOutput {
    name: String,
    tables: [TruthTable; 3],
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Reading, TextError> {
    let (mut panels, below) = panel::panels(text)?;
    if panels.is_empty() {
        let message = "there is no Karnaugh map here; its first line is like AB\\CD 00 01 11 10";
        return Err(TextError::new(0..0, message));
    }
    let fixed_in = |lines: &[&str]| {
        lines
            .iter()
            .rev()
            .filter(|line| heading(line, false).is_none())
            .map(|line| fixed_by(line))
            .find(|it| !it.is_empty())
    };
    let mut fixed = Vec::from_iter(
        panels.iter().map(|panel| fixed_in(&panel.captions)).chain([fixed_in(&below)]),
    );
    // Captions stand above their panels, or else below them.
    if fixed[0].is_none() && fixed[panels.len()].is_some() && panels.len() > 1 {
        fixed.remove(0);
    }
    let is_alone = panels.len() == 1 || fixed[0].is_some();
    let captions = panels.iter().flat_map(|panel| &panel.captions);
    let declared = captions.filter_map(|line| heading(line, true)?.1).next();
    let (mut inputs, mut outputs) = (declared.clone(), Vec::<MapOutput>::new());
    let (mut is_unnamed, mut has_gaps, mut name) = (false, false, String::from("F"));
    for (panel, fixed) in panels.iter_mut().zip(fixed) {
        let span = span_of(text, panel.header.trim());
        let refuse = |message: String| Err(TextError::new(span.clone(), message));
        let fixed = fixed.unwrap_or_default();
        let (rows, columns) = (panel.rows.bits(), panel.columns.bits());
        let [down, across] = match axis_names(panel, declared.as_ref()) {
            Some(names) => names,
            None if panel.corner.contains(['\\', '/'])
                && panel.corner.contains(char::is_alphabetic) =>
            {
                let (corner, rows) = (quote(&panel.corner), count(rows, "variable"));
                return refuse(format!(
                    "{corner} must name {rows} for the rows and {columns} for the columns; put commas between the names"
                ));
            }
            None => {
                is_unnamed = true;
                let mut all = declared
                    .clone()
                    .unwrap_or_else(|| names::default_inputs(fixed.len() + rows + columns));
                all.retain(|name| fixed.iter().all(|other| other.0 != *name));
                all.resize(rows + columns, String::new());
                [all[..rows].to_vec(), all[rows..].to_vec()]
            }
        };
        let own = [Vec::from_iter(fixed.iter().map(|it| it.0.clone())), down, across];
        let inputs = inputs.get_or_insert_with(|| natural_order(own.clone()));
        let own = own.concat();
        names::check(&own, span.clone())?;
        let bit = |name: &String| {
            inputs.iter().position(|input| input == name).map(|at| inputs.len() - 1 - at)
        };
        let bits: Option<Vec<usize>> = own.iter().map(bit).collect();
        let Some(bits) =
            bits.filter(|bits| bits.len() == inputs.len() && bits.len() <= MAX_TABLE_INPUTS)
        else {
            return refuse(format!(
                "this map has {}, but the variables are {}",
                list(&own, "and"),
                list(&*inputs, "and")
            ));
        };
        name = panel
            .captions
            .iter()
            .rev()
            .find_map(|line| heading(line, is_alone))
            .map_or(name, |it| it.0);
        if outputs.last().is_none_or(|output| output.name != name) {
            outputs.push(MapOutput {
                name: name.clone(),
                tables: [0; 3].map(|_| TruthTable::empty(bits.len())),
            });
        }
        let last = outputs.len() - 1;
        let [ones, free, given] = &mut outputs[last].tables;
        let prefix = fixed.iter().fold(0, |code, (_, value)| code << 1 | u64::from(*value));
        for (at, &cell) in panel.cells.iter().enumerate() {
            let code = (prefix << rows | panel.rows.codes[at >> columns]) << columns
                | panel.columns.codes[at % (1 << columns)];
            let minterm =
                bits.iter().rev().enumerate().map(|(from, to)| (code >> from & 1) << to).sum();
            if given.contains(minterm) {
                return refuse("this is a second map for the same cells; put a caption above each, such as G or A = 1".into());
            }
            given.insert(minterm);
            match cell {
                CellKind::One => ones.insert(minterm),
                CellKind::Either | CellKind::DontCare => free.insert(minterm),
                _ => has_gaps |= cell == CellKind::Empty,
            }
        }
    }
    let (inputs, place) = (inputs.unwrap_or_default(), span_of(text, panels[0].header.trim()));
    if let Some(output) = outputs.iter().find(|output| output.tables[2].count() < 1 << inputs.len())
    {
        let message = format!(
            "a panel of {} is missing; each value in the captions needs one",
            quote(&output.name)
        );
        return Err(TextError::new(place, message));
    }
    let column = |MapOutput { name, tables: [ones, free, _] }| (name, [ones, free]);
    let outputs = sets::outputs_from(
        outputs.into_iter().map(column).collect(),
        &mut Allowance::new(options.max_cubes),
    )?;
    let function =
        Function::new(inputs, outputs).map_err(|error| TextError::of_function(place, &error))?;
    let mut reading = Reading::new(function, "a Karnaugh map");
    reading.unnamed[0] = is_unnamed && declared.is_none();
    reading.assumptions.extend(has_gaps.then(|| "an empty cell is 0".into()));
    reading.warn((is_unnamed && options.variables.is_none()).then(|| {
        "the map's corner doesn't name its variables, so the first ones are taken for the rows; \
         write it as AB\\CD"
            .into()
    }));
    Ok(reading)
}
