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
                let first = cells.len().checked_sub(count)?;
                Some((first, MapLabels::of(&cells[first..])?))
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

    /// The names of the rows' variables, if this line below the header holds only those.
    fn side(&self, line: &str) -> Option<String> {
        let mut names = cells(line, self.separator);
        names.retain(|cell| !cell.is_empty());
        let is_name =
            |cell: &&str| cell.contains(char::is_alphabetic) && cell.len() < 30 || *cell == "\\";
        let has_value = names.iter().any(|cell| cell.len() == 1 && CellKind::of(cell).is_value());
        let is_side = self.columns.names.is_none()
            && names.iter().all(is_name)
            && names.len() <= self.columns.codes.len().min(3)
            && (names.len() == 1 || self.separator == Separator::Blanks && !has_value);
        is_side.then(|| self.separator.content(&names.join(" ")))
    }

    /// The values of a row, given the cells that follow its label.
    fn values(
        &self,
        text: &str,
        line: &str,
        mut row: Vec<&str>,
    ) -> Result<Vec<CellKind>, TextError> {
        let size = self.columns.codes.len();
        if self.separator != Separator::Blanks && row.len() < size {
            row.resize(size, "");
        }
        if row.len() != size {
            let cells = count(row.len(), "cell");
            return refuse(
                text,
                line,
                &format!("this row has {cells}, and the map has {size} columns"),
            );
        }
        let value = |cell: &str| match CellKind::of(cell) {
            kind if kind.is_value() || kind == CellKind::Empty => Ok(kind),
            _ => {
                let rule = "a map's cell holds 0, 1, x, d or -";
                refuse(text, cell, &format!("{rule}, but this one is {}", quote(cell)))
            }
        };
        row.into_iter().map(value).collect()
    }
}

/// An error that points at `part` of the text.
fn refuse<T>(text: &str, part: &str, message: &str) -> Result<T, TextError> {
    Err(TextError::new(span_of(text, part.trim()), message))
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
        let is_one_word = |line: &str| {
            line.split([' ', '\t', ',', ';', '|']).filter(|it| !it.is_empty()).count() == 1
        };
        // The columns' variable stands alone above the header, and the rows' in its corner.
        let has_titles = is_name(&header.corner)
            && matches!(&rows[..], [(low, _), (high, _)] if low.len() == 1 && high.len() == 1)
            && lines[..at].last().is_some_and(|above| is_one_word(above));
        // A table's row or header can look like two labels, so those need more.
        let is_telling = match names {
            Some(_) => line.contains('=') || rows.iter().all(|row| is_literal(&row.0)),
            None => size > 2 || header.corner.contains(['/', '\\']) || has_titles,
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
        let Some(header) = header_of(line) else {
            check_caption(text, line)?;
            captions.push(line);
            continue;
        };
        let is_code = |word: &&str| matches!(*word, "0" | "1" | "00" | "01");
        if header.corner.split([' ', ',']).filter(is_code).count() > 1 {
            return refuse(text, line, "these maps stand side by side; put one below the other");
        }
        let side = lines.next_if_map(|line| header.side(line).ok_or(line));
        let (mut labels, mut cells) = (Vec::new(), Vec::new());
        while let Some(&line) = lines.peek()
            && let Some((label, row)) = header.row(line)
        {
            // A caption such as `A = 1` or `G` ends a map, and so does the next map's header.
            let is_caption = label.contains(char::is_alphabetic)
                && (row.iter().all(|cell| cell.is_empty())
                    || line.contains('=') && row.len() < header.columns.codes.len()
                    || row.contains(&"="));
            let is_header =
                labels.contains(&label) && header_of(line).is_some() || has_corner(line);
            if is_caption || is_header {
                break;
            }
            cells.extend(header.values(text, line, row)?);
            labels.push(label);
            lines.next();
        }
        let Some(rows) = MapLabels::of(&labels) else {
            let message = format!(
                "this map has {}; it needs 2, 4 or 8, with each code once, as 00 01 11 10",
                count(labels.len(), "row")
            );
            return refuse(text, line, &message);
        };
        let HeaderLine { corner, columns, .. } = header;
        let captions = std::mem::take(&mut captions);
        panels.push(Panel { captions, header: line, corner, side, columns, rows, cells });
    }
    Ok((panels, captions))
}

/// Refuses a line between the maps that looks like a mistyped part of one.
fn check_caption(text: &str, line: &str) -> Result<(), TextError> {
    let words = cells(line, Separator::Blanks).into_iter().flat_map(|cell| cell.split([',', ';']));
    if has_corner(line) {
        refuse(text, line, "a map's columns must have each code once, as 00 01 11 10 do")
    } else if words.filter(|word| matches!(*word, "0" | "1")).count() > 2 && !line.contains('=') {
        refuse(text, line, "this is no row of the map above; a row begins with its code")
    } else {
        Ok(())
    }
}
