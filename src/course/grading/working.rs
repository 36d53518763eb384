//! Compares a student's list of the primes, or of the essential ones, with the right one.

use super::errors::Unmarked;
use crate::logic::{Cube, Form, Function, Spelling};
use crate::method::{Chart, SmallCube};
use crate::practice::Working;
use crate::read::read_answer;

/// How a list compares with the right one. The terms are spelled out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Comparison {
    pub(crate) expected: usize,
    pub(crate) missing: Vec<String>,
    pub(crate) wrong: Vec<String>,
}

impl Comparison {
    pub(crate) fn found(&self) -> usize {
        self.expected - self.missing.len()
    }

    pub(crate) fn is_right(&self) -> bool {
        self.missing.is_empty() && self.wrong.is_empty()
    }

    /// The share of its points: one part for each right term, less `penalty` parts for a wrong one.
    pub(super) fn share(&self, penalty: f64) -> f64 {
        let lost = self.missing.len() as f64 + penalty * self.wrong.len() as f64;
        (1.0 - lost / self.expected.max(1) as f64).max(0.0)
    }
}

/// A prime of only don't-cares may be among the primes or not, since books differ on that.
pub(super) fn compare(
    working: Working,
    listed: &[Cube],
    chart: &Chart,
    spelling: &Spelling,
    form: Form,
) -> Comparison {
    let expected: Vec<Cube> = match working {
        Working::Primes => (0..chart.primes().len()).map(|row| chart.cube(row)).collect(),
        Working::Essentials => chart.essentials().map(|row| chart.cube(row)).collect(),
    };
    let is_allowed = |cube: &Cube| {
        expected.binary_search(cube).is_ok()
            || working == Working::Primes
                && chart.useless_primes().contains(&SmallCube::from_cube(cube))
    };
    let spelled = |cube: &Cube| spelling.term(cube, form);
    Comparison {
        expected: expected.len(),
        missing: expected
            .iter()
            .filter(|cube| listed.binary_search(cube).is_err())
            .map(spelled)
            .collect(),
        wrong: listed.iter().filter(|cube| !is_allowed(cube)).map(spelled).collect(),
    }
}

/// The different terms of a list such as `A'B, CD`, `A'B + CD`, `01-- --11` or `m(4,5,6,7)`, in
/// order.
pub(super) fn read_terms(
    text: &str,
    function: &Function,
    form: Form,
) -> Result<Vec<Cube>, Unmarked> {
    // Among commas, "and" joins the last item, and is no operator.
    let text = &if text.contains(',') { text.replace(" and ", ", ") } else { text.into() };
    read_plain_list(text, function, form).or_else(|error| {
        let text = text.replace("\\,", ",");
        let text = text.trim_end_matches(['.', ' ']);
        let text = text
            .split_once(['{', '['])
            .filter(|(name, _)| name.trim_end().ends_with('='))
            .map_or(text, |(_, set)| set.trim_end_matches(['}', ']']));
        let lists =
            items(text).into_iter().map(|item| read_plain_list(undecorated(item), function, form));
        let mut cubes = lists.collect::<Result<Vec<_>, _>>().map_err(|_| error)?.concat();
        cubes.sort();
        cubes.dedup();
        Ok(cubes)
    })
}

/// An item without the bullet or the number before it, and the minterms after it: `1. a'c (1,3)`.
fn undecorated(item: &str) -> &str {
    let is_number =
        |word: &str| word.strip_suffix(['.', ')']).is_some_and(|it| it.parse::<u8>().is_ok());
    let listed =
        item.split_once(' ').filter(|(word, _)| ["-", "*", "•"].contains(word) || is_number(word));
    let item = listed.map_or(item, |(_, rest)| rest.trim());
    let are_minterms = |text: &str| text.chars().all(|c| c.is_ascii_digit() || ", )".contains(c));
    item.rsplit_once(" (").filter(|(_, rest)| are_minterms(rest)).map_or(item, |(term, _)| term)
}

fn read_plain_list(text: &str, function: &Function, form: Form) -> Result<Vec<Cube>, Unmarked> {
    let within = |open: char, close: char| text.strip_prefix(open)?.strip_suffix(close);
    let text = within('{', '}').or_else(|| within('[', ']')).unwrap_or(text).trim();
    let mut cubes = Vec::new();
    if !["", "-", "–", "—", "∅", "none", "n/a"].contains(&text.to_lowercase().as_str()) {
        let mut items = items(text);
        let read = |item: &str| read_item(item, function, form);
        // `A'B CD` is two terms, but `A' B` is one.
        let is_term = |word: &str| {
            read(word).is_ok_and(|cubes| cubes.iter().any(|cube| cube.literal_count() > 1))
        };
        if items.len() == 1
            && text.split_whitespace().all(|word| read(word).is_ok())
            && text.split_whitespace().any(is_term)
        {
            items = text.split_whitespace().collect();
        }
        for item in items {
            cubes.extend(read(item)?);
        }
    }
    cubes.sort();
    cubes.dedup();
    Ok(cubes)
}

/// The parts between the commas, semicolons and line ends that lie in no brackets or quotes.
fn items(text: &str) -> Vec<&str> {
    let (mut depth, mut in_quotes) = (0_usize, false);
    let is_separator = |c: char| {
        in_quotes ^= c == '"';
        match c {
            _ if in_quotes => {}
            '(' | '{' => depth += 1,
            ')' | '}' => depth = depth.saturating_sub(1),
            _ => return depth == 0 && matches!(c, ',' | ';' | '\n'),
        }
        false
    };
    text.split(is_separator).map(str::trim).filter(|item| !item.is_empty()).collect()
}

fn read_item(item: &str, function: &Function, form: Form) -> Result<Vec<Cube>, Unmarked> {
    if let Some(minterms) = minterm_group(item, function.width()) {
        let cube =
            minterms.iter().map(|&minterm| SmallCube::point(minterm)).reduce(SmallCube::span);
        let cube = cube.filter(|cube| 1 << cube.dimension() == minterms.len());
        return Ok(vec![cube.ok_or(Unmarked::NoCube(minterms))?.to_cube(function.width())]);
    }
    let answer = read_answer(item, function, form)?;
    if answer.factored.is_some() || answer.cover.form != form {
        return Err(Unmarked::NoTerm(form));
    }
    Ok(answer.cover.terms.iter().map(|term| term.cube).collect())
}

/// The different numbers of `m(0,1,8,9)` or `(0,1,8,9)`, which is how the columns name a cube.
fn minterm_group(item: &str, width: usize) -> Option<Vec<u16>> {
    let inside = item.trim_start_matches(['m', 'M']).strip_prefix('(')?.strip_suffix(')')?;
    let number = |text: &str| text.trim().parse().ok().filter(|&number: &u16| number >> width == 0);
    let mut minterms: Vec<u16> = inside.split(',').map(number).collect::<Option<_>>()?;
    minterms.sort_unstable();
    minterms.dedup();
    Some(minterms)
}
