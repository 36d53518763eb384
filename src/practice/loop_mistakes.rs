//! The mistakes of the map drill, in the map's words. None tells which other loops there are.

use super::{Mistake, MistakeKind};
use crate::judge::{Fault, Judgement};
use crate::logic::words::list;
use crate::method::{Board, Line, Narrator};

/// What is wrong with the loops as a minimum cover. `judgement` is of those loops.
pub(super) fn loop_mistakes(
    narrator: &Narrator,
    board: &Board,
    judgement: &Judgement,
) -> Vec<Mistake> {
    let (chart, (own, other)) = (&board.chart, judgement.goal.form.choose((1, 0), (0, 1)));
    let of_loop = |fault: &Fault| {
        let (term, kind, reason) = match fault {
            Fault::CoversZero { term, minterm, .. } => {
                (term, MistakeKind::CoversZero, format!("holds a {other}, in cell {minterm}"))
            }
            Fault::NotPrime { term, .. } => (term, MistakeKind::NotPrime, "can grow".into()),
            Fault::Redundant { term, covered_by, .. } if covered_by.is_empty() => {
                (term, MistakeKind::DontCareAsOne, "is redundant: it holds only don't-cares".into())
            }
            Fault::Redundant { term, .. } => {
                (term, MistakeKind::Redundant, format!("is redundant: other loops hold its {own}s"))
            }
            _ => return None,
        };
        let row = chart.find_row(&term.cube)?;
        let zeros = chart.row(row).cube.minterms().filter(|&cell| chart.points.allowed(cell) == 0);
        let reason = format!("the loop {} {reason}.", narrator.term(row));
        Some(Mistake::new(kind, reason, [Line::Row(row)]).at(zeros.collect()))
    };
    let mut mistakes = Vec::from_iter(judgement.faults.iter().filter_map(of_loop));
    if board.uncovered_count() > 0 {
        let cells = list(board.uncovered_columns().map(|column| chart.minterm(column)), "or");
        let lines = board.uncovered_columns().map(Line::Column);
        mistakes.push(Mistake::new(
            MistakeKind::Uncovered,
            format!("no loop holds {cells}."),
            lines,
        ));
    }
    let is_dearer = judgement.faults.iter().any(|fault| matches!(fault, Fault::CheaperSwap { .. }));
    if mistakes.is_empty() && is_dearer {
        let measure =
            if judgement.cost.terms() > judgement.best.terms() { "fewer" } else { "larger" };
        let reason = format!("no loop is spare, but it can be done with {measure} loops.");
        mistakes.push(Mistake::new(MistakeKind::DearerChoice, reason, []));
    }
    mistakes
}
