//! A text has one reading, or the user is asked.
//!
//! A reader that meets a point which no rule settles stops with a question. The text is then read
//! again with each answer. An answer under which it has no reading drops out, and answers that give
//! the same function count as one. Only if several are left does the question reach the user.

use super::choice::Alternative;
use super::error::TextError;
use super::options::ReadOptions;
use super::reading::{Reading, in_order};
use crate::logic::words::{count, printable};
use crate::logic::{
    Expression, Function, MAX_TABLE_INPUTS, Notation, Output, Spelling, TruthTable, quoted,
};

/// How often a text may be read again, and how many bytes in all.
const MOST_TRIALS: usize = 64;
const MOST_TRIAL_BYTES: usize = 256 << 20;
/// How much of a function is written out.
const SHOWN_OUTPUTS: usize = 4;
const SHOWN_NUMBERS: usize = 32;
const SHOWN_LITERALS: u64 = 60;

/// What a text can be read as.
pub(super) trait Meaning {
    fn is_same(&self, other: &Self) -> bool;

    /// Its variables, and a line for each of its first outputs.
    fn written_out(&self) -> (Vec<String>, Vec<String>);
}

/// What some answers lead to.
pub(super) enum Outcome<T> {
    Sure(T),
    /// The first question that matters, and each reading with the answers that select it. A reading
    /// is missing if it is past a limit.
    Doubtful(TextError, Vec<(Alternative, Option<T>)>),
}

pub(super) struct Trials<F> {
    attempt: F,
    left: usize,
}

impl<T: Meaning, F: Fn(&ReadOptions) -> Result<T, TextError>> Trials<F> {
    pub(super) fn run(&mut self, options: &ReadOptions) -> Result<Outcome<T>, TextError> {
        let question = match (self.attempt)(options) {
            Err(error) if error.answers().is_some() => error,
            other => return other.map(Outcome::Sure),
        };
        let (mut outcomes, mut first_error) = (Vec::new(), None);
        for answer in question.answers().unwrap_or_default() {
            if self.left == 0 {
                outcomes.push((answer, None));
                continue;
            }
            self.left -= 1;
            match self.run(&options.clone().with_remedy(answer.remedy())) {
                Ok(outcome) => outcomes.push((answer, Some(outcome))),
                Err(error) => {
                    outcomes.extend(error.is_too_large().then_some((answer, None)));
                    first_error.get_or_insert(error);
                }
            }
        }
        if let Some(error) = first_error.filter(|_| outcomes.iter().all(|it| it.1.is_none())) {
            return Err(error);
        }
        if let [(_, only)] = &mut outcomes[..]
            && let Some(only) = only.take()
        {
            return Ok(only);
        }
        let mut readings = Vec::new();
        for (answer, outcome) in outcomes {
            match outcome {
                None => readings.push((answer.clone(), None)),
                Some(Outcome::Sure(reading)) => {
                    add_new(&mut readings, answer.clone(), Some(reading))
                }
                Some(Outcome::Doubtful(_, further)) => {
                    for (next, reading) in further {
                        add_new(&mut readings, answer.followed_by(next), reading);
                    }
                }
            }
        }
        let only = if let [(_, only)] = &mut readings[..] { only.take() } else { None };
        Ok(only.map_or(Outcome::Doubtful(question, readings), Outcome::Sure))
    }
}

pub(super) fn add_new<T: Meaning>(
    readings: &mut Vec<(Alternative, Option<T>)>,
    answer: Alternative,
    reading: Option<T>,
) {
    let mut known = readings.iter().filter_map(|(_, known)| known.as_ref());
    if !reading.as_ref().is_some_and(|new| known.any(|known| known.is_same(new))) {
        readings.push((answer, reading));
    }
}

pub(super) fn described<T: Meaning>(
    (mut answer, reading): (Alternative, Option<T>),
) -> Alternative {
    (answer.variables, answer.equations) = reading.map(|it| it.written_out()).unwrap_or_default();
    answer
}

pub(super) fn trials<F>(text: &str, attempt: F) -> Trials<F> {
    Trials { attempt, left: (MOST_TRIAL_BYTES / text.len().max(1)).min(MOST_TRIALS) }
}

/// The one reading of the text, or an error that has them all.
pub(super) fn resolve<T: Meaning>(
    text: &str,
    options: &ReadOptions,
    attempt: impl Fn(&ReadOptions) -> Result<T, TextError>,
) -> Result<T, TextError> {
    match trials(text, attempt).run(options)? {
        Outcome::Sure(reading) => Ok(reading),
        Outcome::Doubtful(question, readings) => {
            Err(question.with_answers(readings.into_iter().map(described).collect()))
        }
    }
}

impl Meaning for Reading {
    fn is_same(&self, other: &Self) -> bool {
        self.function.has_values_of(&other.function)
    }

    fn written_out(&self) -> (Vec<String>, Vec<String>) {
        let function = &self.function;
        let line = |output: &Output| equation(function, &output.name, &values(function, output));
        let mut lines = Vec::from_iter(function.outputs.iter().take(SHOWN_OUTPUTS).map(line));
        let more = function.outputs.len() - lines.len();
        lines.extend((more > 0).then(|| format!("and {}", count(more, "more output"))));
        (function.inputs.clone(), lines)
    }
}

/// A line such as `F(a, b) = ab`.
pub(super) fn equation(function: &Function, name: &str, right_side: &str) -> String {
    let inputs = Vec::from_iter(function.input_names().map(quoted));
    printable(&format!("{}({}) = {right_side}", quoted(name), in_order(&inputs)))
}

/// The expression, with a blank or a sign between all factors, if it is short enough to show.
pub(super) fn spelled(function: &Function, expression: &Expression) -> Option<String> {
    let spelling = || Spelling::new(function, Notation::default()).spaced();
    (expression.cost().literals() <= SHOWN_LITERALS).then(|| spelling().formula(expression))
}

fn values(function: &Function, output: &Output) -> String {
    let entered = output.entered.as_ref().and_then(|entered| spelled(function, entered));
    if function.width() > MAX_TABLE_INPUTS {
        return entered.unwrap_or_else(|| count(output.ones.len(), "cube"));
    }
    let numbers = |table: &TruthTable| {
        let mut shown =
            Vec::from_iter(table.minterms().take(SHOWN_NUMBERS).map(|it| it.to_string()));
        shown.extend((table.count() > SHOWN_NUMBERS as u64).then(|| "...".into()));
        shown.join(", ")
    };
    let (ones, free) = output.tables(function.width());
    let ones = entered.unwrap_or_else(|| format!("m({})", numbers(&ones)));
    if free.count() == 0 { ones } else { format!("{ones} + d({})", numbers(&free)) }
}
