//! A spreadsheet's workbook, as the text of a CSV file.

use std::io::{self, Cursor, Read};

use calamine::{Data, Ods, Reader, SheetType, SheetVisible, Xlsx};
use roxmltree::{Document, Node, ParsingOptions};

use super::allowance::MAX_BYTES;
use super::error::{TextError, quote};
use crate::logic::words::list;

/// The most cells that an `.ods` file may stand for, with its repeated ones written out.
const MAX_ODS_CELLS: u64 = 4_000_000;
/// More elements and texts than a spreadsheet writes in [`MAX_BYTES`] of XML.
const MAX_ODS_NODES: u32 = 4_000_000;

fn refusal(cause: impl std::fmt::Display) -> TextError {
    TextError::new(0..0, format!("this workbook can't be read ({cause}); save the table as CSV"))
}

fn too_large() -> TextError {
    let message = format!(
        "this workbook unpacks to more than the limit of {} MiB or {MAX_ODS_CELLS} cells; save \
         the table as CSV",
        MAX_BYTES >> 20
    );
    TextError::too_large(0..0, message)
}

/// The first sheet that shows anything, and a warning if others do too.
pub(super) fn first_sheet(bytes: &[u8]) -> Result<(String, Option<String>), TextError> {
    let mut sheets = if is_ods(bytes)? { ods_sheets(bytes)? } else { xlsx_sheets(bytes)? };
    sheets.retain(|(_, sheet)| !sheet.text.is_empty());
    if sheets.is_empty() {
        return Err(TextError::new(0..0, "this workbook is empty"));
    }
    let (name, sheet) = sheets.remove(0);
    let others = list(sheets.iter().map(|(name, _)| quote(name)), "or");
    let warning = format!("only the workbook's sheet {} was read, and not {others}", quote(&name));
    Ok((sheet.finish()?, (!sheets.is_empty()).then_some(warning)))
}

/// Also checks the archive against the limits, since a few bytes of it can stand for gigabytes.
fn is_ods(bytes: &[u8]) -> Result<bool, TextError> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(refusal)?;
    let mut left = MAX_BYTES;
    for index in 0..archive.len() {
        let mut part = archive.by_index(index).map_err(refusal)?.take(left + 1);
        let size = io::copy(&mut part, &mut io::sink()).map_err(refusal)?;
        left = left.checked_sub(size).ok_or_else(too_large)?;
    }
    let Ok(mut content) = archive.by_name("content.xml") else { return Ok(false) };
    let mut xml = String::new();
    content.read_to_string(&mut xml).map_err(refusal)?;
    check_repeats(&xml)?;
    Ok(true)
}

/// Refuses a sheet whose filled cells span too large an area, or repeat too much text.
fn check_repeats(xml: &str) -> Result<(), TextError> {
    let options = ParsingOptions { nodes_limit: MAX_ODS_NODES, ..ParsingOptions::default() };
    let document = Document::parse_with_options(xml, options).map_err(|error| match error {
        roxmltree::Error::NodesLimitReached => too_large(),
        other => refusal(other),
    })?;
    let (mut cells, mut text, mut read_to) = (0_u64, 0_u64, 0);
    for sheet in document.descendants().filter(|node| node.has_tag_name("table")) {
        // A table within a sheet has been counted with it.
        if sheet.range().start < read_to {
            continue;
        }
        read_to = sheet.range().end;
        let (mut rows, mut height, mut width) = (0_u64, 0, 0);
        for row in sheet.descendants().filter(|node| node.has_tag_name("table-row")) {
            let (times, mut columns) = (repeats(row, "number-rows-repeated"), 0_u64);
            rows = rows.saturating_add(times);
            for cell in row.children().filter(Node::is_element) {
                let across = repeats(cell, "number-columns-repeated");
                columns = columns.saturating_add(across);
                if let Some(size) = content_size(cell) {
                    (height, width) = (rows, columns.max(width));
                    text = text.saturating_add(size.saturating_mul(across).saturating_mul(times));
                }
            }
        }
        cells = cells.saturating_add(height.saturating_mul(width));
    }
    if cells > MAX_ODS_CELLS || text > 4 * MAX_BYTES { Err(too_large()) } else { Ok(()) }
}

fn repeats(element: Node, attribute: &str) -> u64 {
    let found = element.attributes().find(|it| it.name() == attribute);
    found.map_or(1, |it| it.value().trim().parse().unwrap_or(MAX_BYTES))
}

/// The bytes of a cell's value, formula and text, unless it has none of them.
fn content_size(cell: Node) -> Option<u64> {
    let values =
        cell.attributes().filter(|it| it.name().contains("value") || it.name() == "formula");
    let texts = cell.children().filter(Node::is_element).map(|text| text.range().len());
    values.map(|it| it.value().len()).chain(texts).map(|size| size as u64).reduce(|a, b| a + b)
}

fn shown_sheets<'a>(workbook: &impl Reader<Cursor<&'a [u8]>>) -> Vec<String> {
    let sheets = workbook.sheets_metadata().iter();
    let shown =
        sheets.filter(|it| it.visible == SheetVisible::Visible && it.typ == SheetType::WorkSheet);
    shown.map(|sheet| sheet.name.clone()).take(100).collect()
}

fn xlsx_sheets(bytes: &[u8]) -> Result<Vec<(String, CsvText)>, TextError> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(refusal)?;
    let mut sheets: Vec<(String, CsvText)> = Vec::new();
    for name in shown_sheets(&workbook) {
        let is_wanted = sheets.iter().all(|(_, sheet)| sheet.text.is_empty());
        let mut cells = workbook.worksheet_cells_reader(&name).map_err(refusal)?;
        let mut sheet = CsvText::default();
        while (is_wanted || sheet.text.is_empty())
            && let Some(cell) = cells.next_cell().map_err(refusal)?
        {
            let (row, column) = cell.get_position();
            sheet.put(row as usize, column as usize, &cell.get_value().clone().into())?;
        }
        sheets.push((name, sheet));
    }
    Ok(sheets)
}

fn ods_sheets(bytes: &[u8]) -> Result<Vec<(String, CsvText)>, TextError> {
    let mut workbook = Ods::new(Cursor::new(bytes)).map_err(refusal)?;
    let names = shown_sheets(&workbook);
    let sheet = |name: String| {
        let (range, mut sheet) =
            (workbook.worksheet_range(&name).map_err(refusal)?, CsvText::default());
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, value) in range.used_cells() {
            sheet.put(top as usize + row, left as usize + column, value)?;
        }
        Ok((name, sheet))
    };
    names.into_iter().map(sheet).collect()
}

/// CSV in the making, with a line for each row so that messages name the sheet's own rows.
#[derive(Default)]
struct CsvText {
    text: String,
    /// Where each finished row ends in the text, and how many commas it has.
    ends: Vec<(usize, usize)>,
    commas: usize,
}

impl CsvText {
    /// Cells must come row by row, from left to right.
    fn put(&mut self, row: usize, column: usize, value: &Data) -> Result<(), TextError> {
        let value = match value {
            Data::DateTime(moment) if moment.is_datetime() => {
                let (year, month, day, hour, minute, second, _) = moment.to_ymd_hms_milli();
                format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
            }
            _ => value.to_string(),
        };
        if value.trim().is_empty() {
            return Ok(());
        }
        if row > 1 << 20 || (self.text.len() + value.len() + column) as u64 > MAX_BYTES {
            return Err(too_large());
        }
        let is_begun = self.text.len() > self.ends.last().map_or(0, |end| end.0);
        if (row, column) < (self.ends.len(), self.commas + usize::from(is_begun)) {
            return Err(refusal("its cells are out of order"));
        }
        while self.ends.len() < row {
            self.ends.push((self.text.len(), std::mem::take(&mut self.commas)));
        }
        self.text.extend(std::iter::repeat_n(',', column - self.commas));
        self.commas = column;
        if value.contains([',', ';', '\t', '"', '\n', '\r', '|']) {
            self.text += &format!("\"{}\"", value.replace('"', "\"\""));
        } else {
            self.text += &value;
        }
        Ok(())
    }

    /// Every row gets as many cells as the longest, as when a spreadsheet saves CSV.
    fn finish(mut self) -> Result<String, TextError> {
        self.ends.push((self.text.len(), self.commas));
        let most = self.ends.iter().map(|end| end.1).max().unwrap_or(0);
        if (self.ends.len() * most) as u64 > MAX_BYTES {
            return Err(too_large());
        }
        let (mut csv, mut start) = (String::new(), 0);
        for (end, commas) in self.ends {
            csv += &self.text[start..end];
            csv.extend(std::iter::repeat_n(',', most - commas).chain(['\n']));
            start = end;
        }
        Ok(csv)
    }
}
