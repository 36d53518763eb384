//! What is known about each file from elsewhere.

use std::collections::HashMap;
use std::path::Path;

use color_eyre::eyre::{Result, WrapErr};

/// A line of the tab-separated table.
#[derive(Clone, serde::Deserialize)]
pub struct Known {
    name: String,
    /// The fewest terms if `proven` is "yes", and otherwise the best cover seen.
    pub terms: u64,
    proven: String,
    /// The fewest literals at that number of terms.
    literals: Option<u64>,
    exact_seconds: Option<f64>,
    signature_seconds: Option<f64>,
}

impl Known {
    pub fn read_all(path: &Path) -> Result<HashMap<String, Self>> {
        let reader = csv::ReaderBuilder::new().delimiter(b'\t').from_path(path);
        let lines =
            reader.and_then(|mut reader| reader.deserialize().collect::<Result<Vec<Self>, _>>());
        let lines = lines.wrap_err_with(|| format!("can't read {}", path.display()))?;
        Ok(lines.into_iter().map(|known| (known.name.clone(), known)).collect())
    }

    pub fn is_open(&self) -> bool {
        self.proven != "yes"
    }

    /// Espresso's exact modes that have given an answer, the faster first.
    pub fn answering_modes(&self) -> Vec<&'static str> {
        let modes = [("-Dexact", self.exact_seconds), ("-Dsignature", self.signature_seconds)];
        let mut modes: Vec<_> =
            modes.iter().filter_map(|&(mode, time)| Some((time?, mode))).collect();
        modes.sort_by(|a, b| a.0.total_cmp(&b.0));
        modes.into_iter().map(|(_, mode)| mode).collect()
    }

    pub fn allows_terms(&self, terms: u64, is_proven: bool) -> bool {
        (terms >= self.terms || self.is_open()) && (terms <= self.terms || !is_proven)
    }

    pub fn allows_literals(&self, terms: u64, literals: u64, is_proven: bool) -> bool {
        let allows = |least| literals == least || literals > least && !is_proven;
        terms != self.terms || self.literals.is_none_or(allows)
    }
}
