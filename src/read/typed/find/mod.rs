//! Finds the formula in a text, and sets aside what stands around it.

mod audit;
mod chunks;
mod code;
mod dictionary;
mod found;
mod labels;
mod markup;
mod mentions;
mod parts;
mod pieces;
mod prose;
mod sentences;
#[cfg(test)]
mod tests;

pub(super) use found::Found;

use crate::read::allowance::nested;
use crate::read::error::TextError;
use crate::read::options::ReadOptions;
use crate::read::reading::Account;

/// A longer text is not searched.
const MOST_BYTES: usize = 256 << 10;
/// A long text is searched only if there is something to set aside this near one of its ends.
const END_BYTES: usize = 1 << 10;

pub(super) fn formula<'a>(
    text: &'a str,
    is_answer: bool,
    options: &ReadOptions,
    account: &mut Account,
) -> Result<Found<'a>, TextError> {
    let is_bare = |end: &str| {
        let found = search(Found::whole(end, is_answer), options, &mut Account::default());
        !end.contains(['$', '`', '{']) && found.is_ok_and(|found| found.set_aside.is_empty())
    };
    let has_bare_ends = || {
        let last = text.floor_char_boundary(text.len() - END_BYTES);
        is_bare(&text[..text.floor_char_boundary(END_BYTES)]) && is_bare(&text[last..])
    };
    let whole = Found::whole(text, is_answer);
    let deepens = |depth: &mut usize, byte| {
        *depth = (*depth + usize::from(byte == b'(')).saturating_sub(usize::from(byte == b')'));
        Some(*depth)
    };
    let is_plain = if is_answer { is_plain_sum(text, options) } else { is_plain_list(text) };
    if is_plain || text.len() > 8 * END_BYTES && has_bare_ends() {
        return Ok(whole);
    } else if text.len() > MOST_BYTES {
        // Its end may be cut in the middle of a term, but its start is the user's.
        let opening = &text[..text.floor_char_boundary(END_BYTES)];
        let found = search(Found::whole(opening, is_answer), options, &mut Account::default());
        let first = found.ok().and_then(|found| found.set_aside.first().cloned());
        let message = format!(
            "take this out; beyond the limit of {} KiB, a text must be the \
            formula alone",
            MOST_BYTES >> 10
        );
        return first
            .filter(|span| span.end < END_BYTES / 2)
            .map_or(Ok(whole), |span| Err(TextError::new(span, message)));
    }
    // The parser would refuse it too, and searching it would take long.
    nested(text.bytes().scan(0, deepens).max().unwrap_or(0).saturating_sub(1), 0..0)?;
    search(whole, options, account)
}

/// Whether it has only declared letters, apostrophes and `+`, as most of a class's answers do. Such a
/// text has nothing to set aside, and searching it would take a third of the grading.
fn is_plain_sum(text: &str, options: &ReadOptions) -> bool {
    let declared = options.names.as_deref().unwrap_or_default();
    let is_declared = |letter: u8| declared.iter().any(|name| name.as_bytes() == [letter]);
    text.split('+').map(|term| term.trim_matches(' ').as_bytes()).all(|term| {
        term.first().is_some_and(|&first| is_declared(first))
            && term.iter().all(|&byte| byte == b'\'' || is_declared(byte))
    })
}

/// The same for a function that is written as an exercise is: `F(A,B) = m(0,1) + d(3)`.
fn is_plain_list(text: &str) -> bool {
    let is_call = |call: &str, names: fn(&u8) -> bool, items: fn(&str) -> bool| {
        matches!(call.as_bytes(), [name, b'(', .., b')'] if names(name))
            && call[2..call.len() - 1].split(',').all(items)
    };
    let is_letter = |item: &str| matches!(item.as_bytes(), [b'A'..=b'Z']);
    let is_list =
        |list| is_call(list, |name| b"mMdD".contains(name), |it| it.parse::<u8>().is_ok());
    text.split_once(" = ").is_some_and(|(head, lists)| {
        is_call(head, u8::is_ascii_uppercase, is_letter)
            && lists.split(['+', '*']).map(|list| list.trim_matches(' ')).all(is_list)
    })
}

fn search<'a>(
    mut found: Found<'a>,
    options: &ReadOptions,
    account: &mut Account,
) -> Result<Found<'a>, TextError> {
    markup::set_aside(&mut found);
    if code::keep_conditions(&mut found)? {
        return Ok(found);
    }
    parts::set_aside(&mut found);
    labels::set_aside(&mut found, options, account)?;
    let chunks = prose::mark(&mut found, options, account)?;
    sentences::set_aside(&mut found, &chunks, options)?;
    Ok(found)
}
