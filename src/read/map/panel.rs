//! Finds the grids of Karnaugh maps in a text.

use crate::logic::words::count;
use crate::read::delimited::{self, Separator};
use crate::read::table::{CellKind, is_blank, is_rule};
use crate::read::{Convention, ReadOptions, Syntax, TextError, quote, span_of, typed};

/// How far down the text the first map may begin, and how long one of its lines may be.
const MAX_PREAMBLE: usize = 60;
const MAX_LINE: usize = 1000;

/// The labels along one side of a map.
#[derive(Debug)]
pub(super) struct MapLabels {
    pub(super) codes: Vec<u64>,
    /// The variables, if the labels name them, as `A'B` and `x=0` do.
    pub(super) names: Option<Vec<String>>,
}

impl MapLabels {
    pub(super) fn bits(&self) -> usize {
        self.codes.len().ilog2() as usize
    }

    /// The labels must hold each code once, in any order.
    fn of(labels: &[String]) -> Option<Self> {
        let bits = [2, 4, 8].contains(&labels.len()).then(|| labels.len().ilog2() as usize)?;
        let labels: Vec<_> = labels.iter().map(|it| label(it, bits)).collect::<Option<_>>()?;
        let (codes, names): (Vec<u64>, Vec<_>) = labels.into_iter().unzip();
        let is_whole = (0..codes.len() as u64).all(|code| codes.contains(&code));
        let agree = names.iter().all(|own| own.is_none() || *own == names[0]);
        (is_whole && agree).then(|| Self { codes, names: names[0].clone() })
    }
}

/// A spreadsheet drops leading zeros, so a code may be short.
fn label(text: &str, bits: usize) -> Option<(u64, Option<Vec<String>>)> {
    let (names, code) = text.rsplit_once('=').unwrap_or(("", text));
    let code = code.trim_start_matches('\'').trim_end_matches(".0").replace(' ', "");
    if let Ok(number) = u64::from_str_radix(&code, 2) {
        return (code.len() <= bits).then(|| (number, crate::read::names::split(names, bits)));
    }
    (text.len() <= 60 && names.is_empty() && !text.contains('+')).then_some(())?;
    let options =
        ReadOptions { max_cubes: 100, ..ReadOptions::default() }.assume(Convention::SingleLetters);
    let function = typed::read(text, Some(Syntax::Expression), &options).ok()?.into_function();
    let [cube] = function.outputs[0].ones[..] else { return None };
    let is_product = function.outputs[0].entered.is_some()
        && cube.literal_count() == bits
        && cube.width() == bits;
    is_product.then(|| (cube.value().0[0], Some(function.inputs)))
}

/// One grid, with the lines above it.
#[derive(Debug)]
pub(super) struct Panel<'a> {
    pub(super) captions: Vec<&'a str>,
    pub(super) header: &'a str,
    pub(super) corner: String,
    /// A line between the header and the rows, which names the rows' variables.
    pub(super) side: Option<String>,
    pub(super) columns: MapLabels,
    pub(super) rows: MapLabels,
    /// Row by row.
    pub(super) cells: Vec<CellKind>,
}

/// The cells of a line as they are written. Bars and boxes between blanks are only drawing.
fn cells(line: &str, separator: Separator) -> Vec<&str> {
    let is_drawing = |c: char| c.is_whitespace() || c == '|' || ('─'..='╬').contains(&c);
    match separator {
        Separator::Blanks => line.split(is_drawing).filter(|cell| !cell.is_empty()).collect(),
        Separator::Pipe => {
            let line = line.trim();
            let inner = line.strip_prefix('|').map(|rest| rest.strip_suffix('|').unwrap_or(rest));
            separator.cells(inner.unwrap_or(line)).collect()
        }
        Separator::Byte(_) => separator.cells(line).collect(),
    }
}

struct HeaderLine {
    separator: Separator,
    corner: String,
    columns: MapLabels,
    /// The place of the first column among a line's cells.
    first: usize,
}

impl HeaderLine {
    fn of(line: &str, declared: Option<u8>) -> Option<Self> {
        let bytes =
            declared.into_iter().chain(*b"\t;,").filter(|&byte| line.contains(char::from(byte)));
        let pipe = (line.matches('|').count() > 1).then_some(Separator::Pipe);
        let mut separators =
            pipe.into_iter().chain(bytes.map(Separator::Byte)).chain([Separator::Blanks]);
        separators.find_map(|separator| {
            let mut cells =
                Vec::from_iter(cells(line, separator).iter().map(|it| separator.content(it)));
            cells.truncate(cells.iter().rposition(|cell| !cell.is_empty())? + 1);
            let axis = |count: usize| {
                Some((
                    cells.len().checked_sub(count)?,
                    MapLabels::of(&cells[cells.len().checked_sub(count)?..])?,
                ))
            };
            let (first, columns) = [8, 4, 2].into_iter().find_map(axis)?;
            Some(Self { separator, corner: cells[..first].join(" ").trim().into(), columns, first })
        })
    }

    /// A row's label, and the cells that follow it.
    fn row<'a>(&self, line: &'a str) -> Option<(String, Vec<&'a str>)> {
        let mut cells = cells(line, self.separator);
        let mut first = self.first.max(1);
        if self.separator == Separator::Blanks {
            // The rows' variables may be written to the left of one of their codes.
            let is_name =
                |cell: &&str| (1..=3).all(|bits| label(cell, bits).is_none_or(|it| it.1.is_some()));
            let is_long = cells.len() == self.columns.codes.len() + 2;
            first = 1 + usize::from(is_long && cells.first().is_some_and(is_name));
        } else {
            // Tabs that indent a header don't count its columns, and a line may stop short.
            while cells.len() > first + self.columns.codes.len()
                && cells.pop_if(|cell| cell.is_empty()).is_some()
            {}
        }
        let label = self.separator.content(cells.get(first - 1)?);
        let is_label = (1..=3).any(|bits| self::label(&label, bits).is_some());
        is_label.then(|| (label, cells.split_off(first)))
    }
}

fn lines(text: &str) -> (Option<u8>, Vec<&str>) {
    let declared = delimited::declared(text);
    let lines = declared.map_or(text, |(_, rest)| rest).lines();
    let is_drawing =
        |line: &&str| is_blank(line) || is_rule(line) || line.trim().starts_with("```");
    (declared.map(|(byte, _)| byte), lines.filter(|line| !is_drawing(line)).take(20_000).collect())
}

/// Whether the line opens with a corner such as `AB\CD`, and goes on with codes.
fn has_corner(line: &str) -> bool {
    let words = line.split(|c: char| c.is_whitespace() || ",;|\"*`".contains(c));
    let words = Vec::from_iter(words.filter(|word| !word.is_empty()));
    let codes =
        words.iter().rev().take_while(|word| word.bytes().all(|b| b"01".contains(&b))).count();
    let corner = words[..words.len() - codes].concat();
    let is_names = |side: &str| side.contains(char::is_alphabetic);
    codes >= 2
        && !line.contains(['=', '{', '#'])
        && corner.split_once('\\').is_some_and(|(a, b)| is_names(a) && is_names(b))
}

pub(in crate::read) fn detect(text: &str) -> bool {
    let (declared, lines) = lines(&text[..text.floor_char_boundary(MAX_PREAMBLE * 200)]);
    for (at, line) in
        lines.iter().enumerate().take(MAX_PREAMBLE).take_while(|it| it.1.len() < MAX_LINE)
    {
        if has_corner(line) {
            return true;
        }
        let Some(header) = HeaderLine::of(line, declared) else { continue };
        let (size, names) = (header.columns.codes.len(), &header.columns.names);
        let rows = lines[at + 1..].iter().take(3).filter_map(|line| header.row(line));
        let rows = Vec::from_iter(rows.filter(|(_, cells)| {
            cells.len() == size
                && cells.iter().all(|cell| cell.is_empty() || CellKind::of(cell).is_value())
        }));
        let is_name =
            |text: &str| text.contains(char::is_alphabetic) && !CellKind::of(text).is_value();
        let is_literal = |label: &str| label.contains(char::is_alphabetic);
        // A table's row or header can look like two labels, so those need more.
        let is_telling = match names {
            Some(_) => line.contains('=') || rows.iter().all(|row| is_literal(&row.0)),
            None if size > 2 => true,
            None => {
                header.corner.contains(['/', '\\'])
                    || is_name(&header.corner)
                        && rows.len() == 2
                        && rows[0].0.len() == 1
                        && rows[1].0.len() == 1
                        && at > 0
                        && lines[at - 1]
                            .split([' ', '\t', ',', ';', '|'])
                            .filter(|it| !it.is_empty())
                            .count()
                            == 1
            }
        };
        if is_telling && rows.len() >= 2 {
            return true;
        }
    }
    false
}

/// The panels, and the lines below the last.
pub(super) fn panels(text: &str) -> Result<(Vec<Panel<'_>>, Vec<&str>), TextError> {
    let (declared, lines) = lines(text);
    let (mut panels, mut captions, mut lines) =
        (Vec::new(), Vec::new(), lines.into_iter().peekable());
    let header_of = |line: &str| HeaderLine::of(line, declared).filter(|_| line.len() < MAX_LINE);
    while let Some(line) = lines.next() {
        let refuse =
            |line: &str, message: &str| Err(TextError::new(span_of(text, line.trim()), message));
        let Some(header) = header_of(line) else {
            if has_corner(line) {
                return refuse(line, "a map's columns must have each code once, as 00 01 11 10 do");
            } else if cells(line, Separator::Blanks)
                .iter()
                .flat_map(|it| it.split([',', ';']))
                .filter(|it| matches!(*it, "0" | "1"))
                .count()
                > 2
                && !line.contains('=')
            {
                return refuse(line, "this is no row of the map above; a row begins with its code");
            }
            captions.push(line);
            continue;
        };
        if header
            .corner
            .split([' ', ','])
            .filter(|word| matches!(*word, "0" | "1" | "00" | "01"))
            .count()
            > 1
        {
            return refuse(line, "these maps stand side by side; put one below the other");
        }
        let size = header.columns.codes.len();
        let filled = |line: &str| {
            Vec::from_iter(
                cells(line, header.separator)
                    .into_iter()
                    .filter(|it| !it.is_empty())
                    .map(String::from),
            )
        };
        let is_side = |line: &&str| {
            filled(line)
                .iter()
                .all(|cell| cell.contains(char::is_alphabetic) && cell.len() < 30 || cell == "\\")
                && filled(line).len() <= size.min(3)
                && (filled(line).len() == 1
                    || header.separator == Separator::Blanks
                        && !filled(line)
                            .iter()
                            .any(|it| it.len() == 1 && CellKind::of(it).is_value()))
        };
        let side = lines
            .next_if(|line| header.columns.names.is_none() && is_side(line))
            .map(|line| header.separator.content(&filled(line).join(" ")));
        let (mut labels, mut values) = (Vec::new(), Vec::new());
        while let Some((label, mut row)) = lines.peek().and_then(|line| header.row(line)) {
            let line = lines.peek().copied().unwrap_or(line);
            // A caption such as `A = 1` or `G` ends a map, and so does the next map's header.
            let is_caption = label.contains(char::is_alphabetic)
                && (row.iter().all(|cell| cell.is_empty())
                    || line.contains('=') && row.len() < size
                    || row.contains(&"="));
            if is_caption
                || labels.contains(&label) && header_of(line).is_some()
                || has_corner(line)
            {
                break;
            }
            if header.separator != Separator::Blanks && row.len() < size {
                row.resize(size, "");
            }
            if row.len() != size {
                return refuse(
                    line,
                    &format!(
                        "this row has {}, and the map has {size} columns",
                        count(row.len(), "cell")
                    ),
                );
            }
            for cell in row {
                values.push(CellKind::of(cell));
                if !cell.is_empty()
                    && !CellKind::of(cell).is_value()
                    && CellKind::of(cell) != CellKind::Empty
                {
                    return refuse(
                        cell,
                        &format!(
                            "a map's cell holds 0, 1, x, d or -, but this one is {}",
                            quote(cell)
                        ),
                    );
                }
            }
            labels.push(label);
            lines.next();
        }
        let Some(rows) = MapLabels::of(&labels) else {
            let message = format!(
                "this map has {}; it needs 2, 4 or 8, with each code once, as 00 01 11 10",
                count(labels.len(), "row")
            );
            return refuse(line, &message);
        };
        let HeaderLine { corner, columns, .. } = header;
        panels.push(Panel {
            captions: std::mem::take(&mut captions),
            header: line,
            corner,
            side,
            columns,
            rows,
            cells: values,
        });
    }
    Ok((panels, captions))
}
