//! The terms drill: the loops are given, and the student writes the term of each.

use super::advice::{Advice, AdvisedMove};
use super::{Mistake, MistakeKind};
use crate::logic::words::list;
use crate::logic::{Answer, Cube, Form, Spelling};

/// What is wrong with an answer as the term of the loop `cube`.
pub(super) fn mistakes(
    spelling: &Spelling,
    form: Form,
    cube: &Cube,
    answer: &Answer,
) -> Vec<Mistake> {
    let own = match answer.cover.terms() {
        [term] if answer.cover.form == form && answer.factored.is_none() => term.cube,
        _ => {
            let reason = form.choose("a loop of 1s is one product.", "a loop of 0s is one sum.");
            return vec![Mistake::new(MistakeKind::OtherForm, reason.into(), [])];
        }
    };
    let signs = form.choose(
        "a variable that is 0 all over the loop is complemented, and one that is 1 is not",
        "in a sum, a variable that is 1 all over the loop is complemented, and one that is 0 is not",
    );
    let kind = |variable: usize| match (cube.get(variable), own.get(variable)) {
        (None, Some(_)) => Some(MistakeKind::ChangingVariable),
        (Some(_), None) => Some(MistakeKind::MissingVariable),
        (wanted, given) => (wanted != given).then_some(MistakeKind::WrongSign),
    };
    let reasons = [
        (MistakeKind::ChangingVariable, "a variable that changes within the loop drops out"),
        (MistakeKind::MissingVariable, "a variable that is the same all over the loop stays"),
        (MistakeKind::WrongSign, signs),
    ];
    let mistake = |(wanted, reason): (MistakeKind, &str)| {
        let variables = (0..cube.width()).filter(|&variable| kind(variable) == Some(wanted));
        let names = list(variables.map(|variable| spelling.input(variable)), "and");
        (!names.is_empty()).then(|| Mistake::new(wanted, format!("{reason}. Look at {names}."), []))
    };
    reasons.into_iter().filter_map(mistake).collect()
}

pub(super) fn advice(spelling: &Spelling, form: Form, cube: &Cube) -> Advice {
    let fixed = cube
        .literals()
        .map(|(variable, value)| format!("{} is {}", spelling.input(variable), u8::from(value)));
    let fixed = list(fixed, "and");
    let sentences = [
        "read the labels of the loop's rows and columns, and keep the variables that never change."
            .into(),
        format!(
            "all over the loop, {}.",
            if fixed.is_empty() { "nothing stays the same" } else { &fixed }
        ),
        format!("the loop is {}.", spelling.term(cube, form)),
    ];
    Advice::new(sentences, AdvisedMove::Name)
}
