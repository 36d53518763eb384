//! What students put around an answer: a lead-in, and remarks in brackets.

use super::markup::without_markup;
use super::table::bare;
use crate::practice::Exercise;

/// After an essay, Moodle lists its files under this word.
pub(super) const ATTACHMENTS: &str = "Attachments:";
/// The words before a problem's number.
const LABELS: [&str; 9] =
    ["q", "question", "problem", "exercise", "response", "answer", "task", "p", "ex"];
/// A lead-in or a remark has a word that begins with one of these.
const REMARKS: [&str; 16] = [
    "online",
    "words",
    "ans",
    "solution",
    "result",
    "sop",
    "pos",
    "minim",
    "simplif",
    "final",
    "prime",
    "essential",
    "term",
    "literal",
    "gate",
    "cost",
];

/// The number in a label such as `Q2`, `Problem 2:` or `2.` at the start, and what follows it.
pub(super) fn leading_label(text: &str) -> Option<(usize, &str)> {
    let (word, rest) = text.split_at(text.find(|c: char| c.is_ascii_digit())?);
    let (digits, rest) =
        rest.split_at(rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len()));
    let is_label = word.trim().is_empty() || LABELS.contains(&&*bare(word));
    Some((digits.parse().ok().filter(|_| is_label)?, rest))
}

fn is_label(text: &str) -> bool {
    leading_label(text).is_some_and(|(_, rest)| bare(rest).is_empty())
}

/// Whether these are words about an answer, and can be no part of one.
fn is_remark(text: &str) -> bool {
    let words = || text.split(|c: char| !c.is_alphabetic()).map(str::to_lowercase);
    let is_worded = words().any(|word| REMARKS.iter().any(|remark| word.starts_with(remark)));
    let is_an_id = text.contains('@')
        || Exercise::from_id(text.trim()).is_some()
        || text.chars().filter(char::is_ascii_digit).count() >= 5 && !text.contains([',', ' ']);
    !text.contains(['+', '\'', '’', '&', '|', '!', '~', '^', '*'])
        && (is_worded || !text.contains('=') && (is_an_id || is_label(text)))
}

/// The answer without a lead-in such as `Answer:`, and without remarks such as `(3 terms)`.
pub(super) fn without_remarks(text: &str) -> &str {
    let shorter = |text: &'_ str| -> Option<(usize, usize)> {
        let bracketed = [('(', ')'), ('[', ']')].into_iter().find_map(|(open, close)| {
            let first = text.strip_prefix(open).and_then(|rest| rest.split_once(close));
            let last = text
                .trim_end_matches('.')
                .strip_suffix(close)
                .and_then(|rest| rest.rsplit_once(open));
            // `(1)` may be a factor.
            let is_aside = |inside: &str| inside.trim().len() > 1 && is_remark(inside);
            let after_first = first.filter(|(inside, _)| is_aside(inside));
            let before_last = last.filter(|(_, inside)| is_aside(inside));
            let after_first = after_first.map(|(inside, _)| (inside.len() + 2, text.len()));
            after_first.or(before_last.map(|(before, _)| (0, before.len())))
        });
        let lead_in = [":", " is ", ") ", ". "].into_iter().find_map(|ending| {
            let (words, _) =
                text.split_once(ending).filter(|(words, _)| !words.contains(['(', '[', '=']))?;
            is_remark(words).then_some((words.len() + ending.len(), text.len()))
        });
        bracketed.or(lead_in).filter(|&(start, end)| !text[start..end].trim().is_empty())
    };
    // A lead-in and a few remarks are all that anybody writes.
    (0..6).fold(text.trim(), |text, _| {
        shorter(text).map_or(text, |(start, end)| text[start..end].trim())
    })
}

/// Moodle writes italics as `_a_`. An underscore without a partner may mean something else.
fn without_italics(text: &str) -> Option<String> {
    let parts = Vec::from_iter(text.split('_'));
    let is_italic = |part: &&str| {
        part.ends_with(|c: char| c.is_alphanumeric() || "'’)".contains(c)) && !part.starts_with(' ')
    };
    let are_pairs = parts.len() > 1 && parts.len() % 2 == 1;
    (are_pairs && parts.iter().skip(1).step_by(2).all(is_italic)).then(|| parts.concat())
}

/// What `read` makes of the cell, without its remarks if it can't be read with them.
pub(super) fn read_wrapped<T, E>(cell: &str, read: impl Fn(&str) -> Result<T, E>) -> Result<T, E> {
    let text = &without_markup(cell);
    // Where there are only attachments, the answer is in them.
    let typed = text.split_once(ATTACHMENTS).map(|(typed, _)| typed.trim_end());
    let text = typed.filter(|typed| !typed.is_empty()).unwrap_or(text);
    let unwrapped = |text: &str| {
        read(text).or_else(|error| match without_remarks(text) {
            core if core == text => Err(error),
            core => read(core),
        })
    };
    unwrapped(text).or_else(|error| without_italics(text).map_or(Err(error), |it| unwrapped(&it)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn remarks_go_and_terms_stay() {
        for text in [
            "Answer: a(b + c)",
            "The final answer is a(b + c) (2 terms, 3 literals).",
            "[cyclic-4-17] a(b + c) (2 terms, cost = 9)",
            "Q1: a(b + c) [s1234567]",
            "1) Minimal SOP: a(b + c) (ann@example.edu)",
        ] {
            assert_eq!(without_remarks(text), "a(b + c)");
        }
        for text in [
            "a(z)",
            "a(term + b)",
            "m(1,3)",
            "(3 terms)",
            "x: a",
            "a (I guess)",
            "ab(1)",
            "1. ab. c",
        ] {
            assert_eq!(without_remarks(text), text.trim_start_matches("1. "));
        }
    }
}
