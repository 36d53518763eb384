//! Names that a text leaves to us: defaults, buses and natural order.

use super::{Span, TextError};
use crate::logic::{MAX_INPUTS, check_names};

/// A, B, C and so on, or x1, x2, x3 where the alphabet is too short.
pub(super) fn default_inputs(count: usize) -> Vec<String> {
    if count <= 26 {
        ('A'..='Z').take(count).map(String::from).collect()
    } else {
        (1..=count).map(|number| format!("x{number}")).collect()
    }
}

/// The bits of a bus such as `a[3..0]` or `a[3:0]`. One that is too wide is cut just past the
/// limit.
pub(super) fn bus(text: &str) -> Option<Vec<String>> {
    let (name, range) = text.strip_suffix(']')?.rsplit_once('[')?;
    let (first, last) = range.split_once("..").or_else(|| range.split_once(':'))?;
    let (first, last): (u64, u64) = (first.parse().ok()?, last.parse().ok()?);
    let index = |step: u64| if first > last { first - step } else { first + step };
    let steps = 0..=first.abs_diff(last).min(MAX_INPUTS as u64);
    Some(steps.map(|step| format!("{name}[{}]", index(step))).collect())
}

/// Sorts `x2` before `x10`, and `a` before `B`.
pub(super) fn natural_key(name: &str) -> impl Ord + use<> {
    let lower = name.to_lowercase();
    let runs = lower.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    let key = |run: &[u8]| (if run[0].is_ascii_digit() { run.len() } else { 0 }, run.to_vec());
    (runs.map(key).collect::<Vec<_>>(), name.to_owned())
}

/// F, or F0, F1 and so on.
pub(super) fn default_outputs(count: usize) -> Vec<String> {
    if count == 1 { vec!["F".into()] } else { (0..count).map(|n| format!("F{n}")).collect() }
}

/// Refuses a list in which a name is repeated or unfit, and points at the list.
pub(super) fn check(names: &[String], span: Span) -> Result<(), TextError> {
    check_names(names.iter().map(String::as_str))
        .map_err(|error| TextError::of_function(span, &error))
}
