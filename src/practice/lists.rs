//! The lists that a homework asks for beside a cover: the primes, and the essential ones. The chart
//! may be hidden, so these sentences name terms and cells, and never rows.

use super::advice::{Advice, AdvisedMove};
use super::{Mistake, MistakeKind, Working};
use crate::judge::Verdict;
use crate::logic::Form;
use crate::method::{Board, Line, Narrator, RowId};

/// Each row that is listed wrongly, and then each that is missing. A prime of only don't-cares may
/// be among the primes or not, since books differ on that.
fn faults(list: Working, board: &Board) -> Vec<(RowId, MistakeKind)> {
    let chart = &board.chart;
    let is_prime =
        |row| !chart.is_typed(row) || chart.useless_primes().contains(&chart.row(row).cube);
    let is_essential = |row| !chart.is_typed(row) && chart.sole_column(row).is_some();
    let holds_zero = |row| chart.row(row).cube.minterms().any(|it| chart.points.allowed(it) == 0);
    let wrong = board.picks().iter().filter_map(|&row| match list {
        _ if holds_zero(row) => Some((row, MistakeKind::CoversZero)),
        _ if !is_prime(row) => Some((row, MistakeKind::NotPrime)),
        Working::Essentials if !is_essential(row) => Some((row, MistakeKind::NotEssential)),
        _ => None,
    });
    let missed = (0..chart.primes().len()).filter_map(|row| match list {
        _ if board.is_picked(row) => None,
        Working::Primes => Some((row, MistakeKind::MissedPrime)),
        Working::Essentials => is_essential(row).then_some((row, MistakeKind::MissedEssential)),
    });
    wrong.chain(missed).collect()
}

fn reason(
    narrator: &Narrator,
    board: &Board,
    form: Form,
    (row, kind): (RowId, MistakeKind),
) -> String {
    let (chart, term) = (&board.chart, narrator.term(row));
    let column = chart.sole_column(row).or(chart.row(row).columns().next());
    let cell = column.map(|it| chart.columns()[it].heading()).unwrap_or_default();
    match kind {
        MistakeKind::CoversZero => format!("{term} holds a {}.", form.choose(0, 1)),
        MistakeKind::NotPrime => format!("{term} can do without a literal."),
        MistakeKind::NotEssential => format!("other primes cover all that {term} does."),
        MistakeKind::MissedPrime => format!("one that holds {cell} is missing."),
        _ => format!("only one prime holds {cell}, and it is missing."),
    }
}

/// Nothing if the list is right.
pub(super) fn judge(
    list: Working,
    narrator: &Narrator,
    board: &Board,
    form: Form,
) -> Option<(Verdict, Vec<Mistake>)> {
    let faults = faults(list, board);
    let verdict =
        if board.is_picked(faults.first()?.0) { Verdict::Wrong } else { Verdict::Incomplete };
    let mistake = |fault @ (row, kind)| {
        let lines = board.is_picked(row).then_some(Line::Row(row));
        Mistake::new(kind, reason(narrator, board, form, fault), lines)
    };
    Some((verdict, faults.into_iter().map(mistake).collect()))
}

pub(super) fn advice(
    list: Working,
    narrator: &Narrator,
    board: &Board,
    form: Form,
) -> Option<Advice> {
    let fault @ (row, _) = *faults(list, board).first()?;
    let (opening, verb) = match board.is_picked(row) {
        true => ("one of your terms doesn't belong in the list.", "drop"),
        false => ("the list is not whole yet.", "add"),
    };
    let told = format!("{verb} {}.", narrator.term(row));
    Some(Advice::new(
        [opening.into(), reason(narrator, board, form, fault), told],
        AdvisedMove::Toggle(row),
    ))
}

/// A typed list of terms as the one expression that has just those terms.
pub(crate) fn list_as_expression(text: &str, form: Form) -> String {
    if text.trim().eq_ignore_ascii_case("none") {
        return form.choose("0", "1").into();
    }
    let mut depth = 0;
    let items = Vec::from_iter(text.trim_end_matches([',', ' ', '\n']).split(|c| {
        depth += i32::from(matches!(c, '(' | '{')) - i32::from(matches!(c, ')' | '}'));
        depth == 0 && matches!(c, ',' | ';' | '\n')
    }));
    let items = Vec::from_iter(items.into_iter().filter(|item| !item.trim().is_empty()));
    match (form, &items[..]) {
        (Form::ProductOfSums, [_, _, ..]) => format!("({})", items.join(")(")),
        _ => items.join("+"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_typed_list_keeps_its_terms_apart() {
        for (text, form, expression) in [
            ("a'b, c;d,", Form::SumOfProducts, "a'b+ c+d"),
            ("{01-, 1-1}", Form::SumOfProducts, "{01-, 1-1}"),
            ("a + b, (c + d)", Form::ProductOfSums, "(a + b)( (c + d))"),
            (" None", Form::ProductOfSums, "1"),
        ] {
            assert_eq!(list_as_expression(text, form), expression);
        }
    }
}
