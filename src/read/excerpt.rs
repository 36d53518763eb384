//! An error with the stretch of text in which it lies.

use unicode_width::UnicodeWidthStr;

use super::ReadError;
use crate::logic::words::{printable, unix_lines};

impl ReadError {
    /// How many characters of the line are at fault.
    pub(crate) fn length(&self) -> usize {
        self.length
    }

    /// The place and the cause, above a short stretch of the line with carets under the mistake.
    pub(crate) fn render(&self, text: &str, origin: &str) -> String {
        const CONTEXT: usize = 36;
        let heading =
            format!("{}, {}", printable(origin).replace(['\n', '\t'], " "), self.heading());
        let text = unix_lines(text);
        let Some(line) = text.lines().nth(self.line - 1).filter(|line| !line.is_empty()) else {
            return heading + &self.readings();
        };
        let skipped = (self.column - 1).saturating_sub(CONTEXT);
        let mut rest = line.chars().skip(skipped);
        let mut take = |count: usize| {
            let part: String = rest.by_ref().take(count).collect();
            printable(&part).replace('\t', " ").replace('\u{FEFF}', "")
        };
        let before = if skipped > 0 { "..." } else { "" }.to_owned();
        let before = before + &take(self.column - 1 - skipped);
        let (faulty, after) = (take(self.length().min(CONTEXT)), take(CONTEXT));
        let more = if rest.next().is_some() { "..." } else { "" };
        let number = self.line.to_string();
        format!(
            "{heading}\n {number} | {before}{faulty}{after}{more}\n {} | {}{}{}",
            " ".repeat(number.len()),
            " ".repeat(before.width()),
            "^".repeat(faulty.width().max(1)),
            self.readings()
        )
    }
}
