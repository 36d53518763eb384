//! What is left in the shell's scrollback.

use super::Scene;
use crate::logic::{Cost, Cover};

impl Scene {
    /// The function, the result and its cost, as plain text.
    pub(in crate::tui) fn summary(&self) -> String {
        let source = self.work.source();
        let is_short = source.text.len() <= 2000 && source.text.lines().count() <= 12;
        let mut text = format!("{}\n", if is_short { source.text.trim() } else { &source.summary });
        if let Some(name) = source.name.as_ref().filter(|_| source.is_file_like()) {
            text.insert_str(0, &format!("{name}\n"));
        }
        if !self.asks_for_terms()
            && let Ok(covers) = self.work.result(&self.best())
        {
            let standing = match self.work.is_right() {
                false => "; incomplete or wrong",
                true if self.is_shown_minimum() && self.work.function().caveat().is_none() => {
                    "; minimum"
                }
                true => "",
            };
            let cost: Cost = covers.iter().map(Cover::cost).sum();
            text += &format!("{}\n{}{standing}\n", self.work.equations(&covers), cost.in_full());
        }
        text
    }
}
