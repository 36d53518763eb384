//! A slip in sentences.

use super::{Diagnosis, Slip, SlipKind, TermChange};
use crate::logic::{Expression, Minterm, Spelling};

/// A longer expression is known by its number alone.
const MOST_QUOTED: u64 = 40;

impl Slip {
    /// Where it is, and what it did. `whole` is what the expression should have been equal to.
    pub(crate) fn sentences(&self, spelling: &Spelling, whole: &str) -> String {
        let Self { step, link, minterm, .. } = self;
        let value = link.expression.value_at(*minterm);
        let short = |part: &Expression| part.cost().literals() <= MOST_QUOTED;
        let quoted = match short(&link.expression) {
            true => format!(", {}", spelling.formula(&link.expression)),
            false => String::new(),
        };
        let (verb, term) = match &self.change {
            TermChange::Lost(term) => ("lost", term),
            TermChange::Gained(term) => ("gained", term),
        };
        let change = match short(term) {
            true => format!(" The term {} was {verb}.", spelling.formula(term)),
            false => String::new(),
        };
        let name = self.diagnosis.as_ref().map(|found| format!(" {}", found.sentence(spelling)));
        format!(
            "The first slip is in expression {step}{quoted}: it is {} at {}, where {whole} is \
             {}.{change}{}",
            u8::from(value),
            row(spelling, *minterm),
            u8::from(!value),
            name.unwrap_or_default()
        )
    }

    /// The same, for the working of one of a function's outputs.
    pub(crate) fn message(&self, spelling: &Spelling) -> String {
        let name = spelling.output(self.output);
        let complement = self.link.is_complement.then(|| spelling.notation.negated(name));
        self.sentences(spelling, complement.as_deref().unwrap_or(name))
    }
}

impl Diagnosis {
    fn sentence(&self, spelling: &Spelling) -> String {
        let part = |at: usize| spelling.formula(&self.parts[at]);
        match self.kind {
            SlipKind::HalfDeMorgan => {
                format!("De Morgan's law was half applied: {} is {}.", part(0), part(1))
            }
            SlipKind::FalseMerge => {
                format!("{} and {} were merged, but they differ in two places.", part(0), part(1))
            }
            SlipKind::FalseAbsorption => {
                format!("{} was absorbed, but the other terms don't cover it.", part(0))
            }
            SlipKind::DroppedBar => format!("A bar was dropped, from {}.", part(0)),
        }
    }
}

/// "a = 0, b = 1 (minterm 1)", or the variables that are 1 where there are many.
pub(crate) fn row(spelling: &Spelling, minterm: Minterm) -> String {
    let (cube, literals) = (minterm.cube(), minterm.cube().literals());
    if cube.width() <= 8 {
        let value = |(at, value)| format!("{} = {}", spelling.input(at), u8::from(value));
        return format!("{} (minterm {minterm})", Vec::from_iter(literals.map(value)).join(", "));
    }
    let (ones, zeros): (Vec<_>, Vec<_>) = literals.partition(|&(_, value)| value);
    let (fewer, value) = if ones.len() <= zeros.len() { (ones, 1) } else { (zeros, 0) };
    let named =
        String::from_iter(fewer.iter().map(|&(at, _)| format!("{} = ", spelling.input(at))));
    match fewer.len() {
        0 => format!("the row with every variable {}", 1 - value),
        _ => format!("the row with {named}{value} and every other variable {}", 1 - value),
    }
}
