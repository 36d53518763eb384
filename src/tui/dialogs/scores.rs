//! How a score is shown in the lists of a class.

use ratatui::text::Span;

use crate::practice::{HandIn, HelpLevel, Outcome, Score};
use crate::tui::canvas::padded;
use crate::tui::theme;

pub(super) fn verdict(outcome: Outcome) -> Span<'static> {
    match outcome {
        Outcome::Minimum => Span::styled("✓ minimum", theme::GOOD),
        Outcome::Right => Span::styled("✓ right", theme::GOOD),
        Outcome::Unproven => Span::styled("? unproven", theme::WARNING),
        Outcome::NotMinimum => Span::styled("✗ not minimum", theme::WARNING),
        Outcome::Wrong => Span::styled("✗ wrong", theme::BAD),
    }
}

/// A hand-in in a word or two.
pub(super) fn result(hand_in: &HandIn) -> Span<'static> {
    match (hand_in.is_right(), hand_in.helped) {
        (true, true) => Span::raw("✓ with help"),
        (true, false) => Span::styled("✓ solved", theme::GOOD),
        (false, _) => verdict(hand_in.outcome),
    }
}

/// The span, filled up to a column's width.
pub(super) fn cell(span: Span<'static>, width: usize) -> Span<'static> {
    Span::styled(padded(&span.content, width), span.style)
}

/// "Handed in f = ab + c: left uncovered." The mistakes are named only with full help.
pub(super) fn account(score: Option<&Score>, help: HelpLevel) -> String {
    let Some(HandIn { answer, mistakes, .. }) = score.and_then(|score| score.hand_in.as_ref())
    else {
        return "Nothing is handed in yet.".into();
    };
    let answer = if answer.is_empty() { "an answer" } else { answer };
    let mistakes = if help.is_locked() { &[][..] } else { mistakes };
    let colon = if mistakes.is_empty() { "" } else { ": " };
    format!("Handed in {answer}{colon}{}.", mistakes.join(", "))
}
