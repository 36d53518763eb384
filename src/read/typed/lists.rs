//! Lists of minterms, maxterms, don't-cares and cubes.

use super::lexer::Lexer;
use super::list_signs::{is_separator, symbol};
use super::token::{Role, Token, run};
use crate::logic::words::count;
use crate::logic::{Bits, Cube, MAX_INPUTS};
use crate::read::{Allowance, Span, TextError, quote, span_of};

/// A number, or a range of them.
#[derive(Clone, Copy, Debug)]
pub(super) struct NumberRange {
    first: u128,
    last: u128,
    /// Where it is written.
    at: usize,
}

impl NumberRange {
    pub(super) fn single(number: u128, at: usize) -> Self {
        Self { first: number, last: number, at }
    }

    fn span(&self, source: &str) -> Span {
        let belongs = |c: char| c.is_alphanumeric() || matches!(c, '_' | '-' | '.');
        self.at..self.at + run(&source[self.at..], belongs)
    }

    /// The fewest aligned blocks that make up the run, as a first number and a count of free bits.
    fn blocks(self) -> impl Iterator<Item = (u128, u32)> {
        let block = move |first: u128| {
            let fits = (self.last - first).checked_add(1).map_or(127, u128::ilog2);
            (first, first.trailing_zeros().min(fits))
        };
        std::iter::successors(Some(block(self.first)), move |&(first, free)| {
            first.checked_add(1 << free).filter(|&next| next <= self.last).map(block)
        })
    }
}

#[derive(Clone, Debug)]
pub(super) enum Items {
    Numbers(Vec<NumberRange>),
    Cubes(Vec<Cube>),
}

#[derive(Clone, Debug)]
pub(super) struct PointList {
    pub(super) role: Role,
    pub(super) items: Items,
    pub(super) span: Span,
}

impl PointList {
    /// Takes the list that is the present token.
    pub(super) fn take(tokens: &mut Lexer, allowance: &Allowance) -> Result<Self, TextError> {
        let (source, text, span) = (tokens.source, tokens.text(), tokens.span());
        let (role, items) = match tokens.kind {
            Token::Numbers(role) => (role, numbers(source, inside(source, text, ')')?, allowance)?),
            Token::Cubes(role) => (role, cubes(source, inside(source, text, '}')?, allowance)?),
            _ => return Err(tokens.unexpected("a list")),
        };
        tokens.advance();
        Ok(Self { role, items, span })
    }

    pub(super) fn runs(&self) -> &[NumberRange] {
        match &self.items {
            Items::Numbers(runs) => runs,
            Items::Cubes(_) => &[],
        }
    }

    /// The number of variables that its cubes have.
    pub(super) fn cube_width(&self) -> Option<usize> {
        match &self.items {
            Items::Numbers(_) => None,
            Items::Cubes(cubes) => cubes.first().map(Cube::width),
        }
    }

    /// The number of variables that its numbers need.
    pub(super) fn bits_needed(&self) -> usize {
        self.runs().iter().map(|run| 128 - run.last.leading_zeros() as usize).max().unwrap_or(0)
    }

    /// The same list with each range written out.
    pub(super) fn one_by_one(mut self, allowance: &Allowance) -> Result<Self, TextError> {
        if let Items::Numbers(runs) = &mut self.items {
            let size = |run: &NumberRange| (run.last - run.first).min(u32::MAX.into()) as usize + 1;
            allowance.allow(runs.iter().map(size).sum())?;
            let singles = |run: NumberRange| {
                (run.first..=run.last).map(move |n| NumberRange::single(n, run.at))
            };
            *runs = runs.iter().copied().flat_map(singles).collect();
        }
        Ok(self)
    }

    pub(super) fn into_cubes(
        self,
        source: &str,
        width: usize,
        allowance: &Allowance,
    ) -> Result<Vec<Cube>, TextError> {
        let variables = count(width, "variable");
        if let Some(other) = self.cube_width().filter(|&other| other != width) {
            let message = format!("these cubes have {}, for {variables}", count(other, "symbol"));
            return Err(TextError::new(self.span, message));
        }
        let runs = match self.items {
            Items::Cubes(cubes) => return Ok(cubes),
            Items::Numbers(runs) => runs,
        };
        let highest = u128::MAX >> 128_usize.saturating_sub(width);
        if let Some(run) = runs.iter().find(|run| run.last > highest) {
            let message =
                format!("{} is too large for {variables}, which go up to {highest}", run.last);
            return Err(TextError::new(run.span(source), message));
        }
        let blocks = || runs.iter().flat_map(|run| run.blocks());
        allowance.allow(blocks().count())?;
        let all = Bits::below(width);
        let cube = |(first, free): (u128, u32)| {
            let value = Bits([first as u64, (first >> 64) as u64, 0, 0]);
            Cube::from_bits(width, all.without(Bits::below(free as usize)), value)
        };
        Ok(blocks().map(cube).collect())
    }
}

/// Refuses a number that is listed both with a value and as a don't-care.
pub(super) fn check_disjoint<'a>(
    source: &str,
    lists: impl Iterator<Item = &'a PointList> + Clone,
) -> Result<(), TextError> {
    let free = lists.clone().filter(|list| list.role == Role::DontCares);
    let mut free: Vec<NumberRange> = free.flat_map(|list| list.runs().iter().copied()).collect();
    // With the runs that lie inside others gone, both ends are in order.
    free.sort_by_key(|run| run.first);
    free.dedup_by(|later, earlier| later.last <= earlier.last);
    for list in lists.filter(|list| list.role != Role::DontCares) {
        for run in list.runs() {
            let next = free.get(free.partition_point(|free| free.last < run.first));
            if let Some(free) = next.filter(|free| free.first <= run.last) {
                let value = if list.role == Role::Ones { "one" } else { "zero" };
                let both = free.first.max(run.first);
                let message = format!(
                    "{both} is listed both as a {value} and as a don't-care; take it out of one \
                     list"
                );
                return Err(TextError::new(free.span(source), message));
            }
        }
    }
    Ok(())
}

/// Whether the text is nothing but cubes of this width, without braces.
pub(super) fn is_bare_cubes(text: &str, width: usize) -> bool {
    let mut words = text.split(is_separator).filter(|word| !word.is_empty());
    text.contains(['0', '1', '-'])
        && words
            .all(|word| word.chars().count() == width && word.chars().all(|c| symbol(c).is_some()))
}

/// What the brackets of a list's token hold.
fn inside<'a>(source: &str, token: &'a str, close: char) -> Result<&'a str, TextError> {
    let open = if close == ')' { '(' } else { '{' };
    let at = token.find(open).unwrap_or(0);
    let Some(inside) = token[at + 1..].strip_suffix(close) else {
        let message = format!("this `{open}` is never closed; add `{close}`");
        return Err(TextError::new(span_of(source, &token[at..=at]), message));
    };
    Ok(inside.trim_end_matches('\\').trim_end_matches("\\right"))
}

/// Reads cubes from `text`, which is a slice of `source`.
pub(super) fn cubes(source: &str, text: &str, allowance: &Allowance) -> Result<Items, TextError> {
    let words = || text.split(is_separator).filter(|word| !word.is_empty());
    allowance.allow(words().count())?;
    let mut cubes: Vec<Cube> = Vec::new();
    for word in words() {
        let (span, width) = (span_of(source, word), word.chars().count());
        if width > MAX_INPUTS {
            let message = format!("this cube has {width} symbols, and the limit is {MAX_INPUTS}");
            return Err(TextError::too_large(span, message));
        }
        let mut cube = Cube::universe(width);
        for (variable, (at, c)) in word.char_indices().enumerate() {
            let Some(value) = symbol(c) else {
                let message = format!(
                    "a cube is made of 0, 1 and -, not `{c}`; minterm numbers go in m(...)"
                );
                return Err(TextError::new(span.start + at..span.start + at, message));
            };
            cube = cube.with(variable, value);
        }
        if let Some(first) = cubes.first().map(Cube::width).filter(|&first| first != width) {
            let message =
                format!("this cube has {}, and the first has {first}", count(width, "symbol"));
            return Err(TextError::new(span, message));
        }
        cubes.push(cube);
    }
    Ok(Items::Cubes(cubes))
}

/// Reads numbers and ranges from `text`, which is a slice of `source`.
pub(super) fn numbers(source: &str, text: &str, allowance: &Allowance) -> Result<Items, TextError> {
    let words = || text.split(is_separator).filter(|word| !word.is_empty());
    allowance.allow(words().count())?;
    if text.chars().all(|c| matches!(c, '0' | '1' | '-') || is_separator(c))
        && let Some(word) = words().find(|word| word.starts_with("00") || word.starts_with("01"))
    {
        let message = format!(
            "{} could be decimal or binary; drop the leading 0, or put cubes in braces: {{001, \
             01-}}",
            quote(word)
        );
        return Err(TextError::new(span_of(source, word), message));
    }
    let mut runs = Vec::new();
    let mut rest = text.trim_start_matches(is_separator);
    while !rest.is_empty() {
        let at = span_of(source, rest).start;
        let first = number(source, &mut rest)?;
        let mut last = first;
        let marks = ["...", "..", "…", "-", "–", "−"];
        if let Some(after) = marks.iter().find_map(|mark| rest.trim_start().strip_prefix(mark)) {
            rest = after.trim_start();
            last = number(source, &mut rest)?;
        }
        if last < first {
            let message = format!("this range runs backwards; write {last}-{first}");
            return Err(TextError::new(at..span_of(source, rest).start, message));
        }
        runs.push(NumberRange { first, last, at });
        rest = rest.trim_start_matches(is_separator);
    }
    Ok(Items::Numbers(runs))
}

/// The number that begins here in a formula, and its length. In `2a` it is the 2.
pub(super) fn leading_number(source: &str, start: usize) -> Result<(u128, usize), TextError> {
    let text = &source[start..];
    let has_base = text.starts_with("0x") || text.starts_with("0b");
    let word =
        &text[..run(text, |c| if has_base { c.is_alphanumeric() } else { c.is_ascii_digit() })];
    if !has_base && word.len() > 1 && word.starts_with('0') {
        let message =
            format!("{} could be decimal or binary; drop the 0, or write 0b{word}", quote(word));
        return Err(TextError::new(span_of(source, word), message));
    }
    Ok((number(source, &mut { word })?, word.len()))
}

fn number(source: &str, rest: &mut &str) -> Result<u128, TextError> {
    let (word, after) = rest.split_at(run(rest, char::is_alphanumeric));
    let (digits, radix) = match word.as_bytes() {
        [b'0', b'x' | b'X', ..] => (&word[2..], 16),
        [b'0', b'b', ..] => (&word[2..], 2),
        _ => (word, 10),
    };
    let span = span_of(source, word);
    *rest = after;
    u128::from_str_radix(digits, radix).map_err(|error| match error.kind() {
        std::num::IntErrorKind::PosOverflow => TextError::too_large(
            span,
            "this number is too large; write the point as a cube in braces",
        ),
        _ => TextError::new(span, "expected a number such as 5, or a range such as 8-11"),
    })
}
