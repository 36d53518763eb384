//! The moves on a chart, and the words for those made by hand.

use crate::method::{Board, Line, Narrator, RowId, Step, dominance};

#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) enum Move {
    Step(Step),
    /// A row picked or dropped by hand.
    Toggle(RowId),
    /// A line struck or brought back by hand.
    Strike(Line),
    /// The picks replaced with one of the solver's covers.
    Fill {
        tie: usize,
    },
    /// The picks replaced with a typed answer.
    Answer,
    /// The picks taken over from before the objective or the hazards were changed.
    Carried,
    /// A move of which only the effect was stored.
    Restored,
}

/// The explanation of a move.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Remark {
    pub(crate) topic: &'static str,
    pub(crate) text: String,
    /// The lines that the text rests on.
    pub(crate) evidence: Vec<Line>,
    /// The move was a mistake.
    pub(crate) is_warning: bool,
}

impl Remark {
    pub(super) fn new(topic: &'static str, text: String) -> Self {
        Self { topic, text, evidence: Vec::new(), is_warning: false }
    }
}

pub(super) fn left(narrator: &Narrator, board: &Board) -> String {
    match board.uncovered_count() {
        0 => "Every column is covered.".into(),
        _ => format!("Still to cover: {}.", narrator.numbers(board.uncovered_columns())),
    }
}

pub(super) fn toggle(narrator: &Narrator, before: &Board, after: &Board, row: RowId) -> String {
    let name = narrator.row(row);
    if !after.is_picked(row) {
        return format!("Dropped {name}. {}", left(narrator, after));
    }
    let gained = narrator
        .numbers(after.chart.row(row).columns().filter(|&column| !before.is_covered(column)));
    format!(
        "Picked {name}, which covers {}. {}",
        if gained.is_empty() { "nothing new" } else { &gained },
        left(narrator, after)
    )
}

pub(super) fn strike(narrator: &Narrator, before: &Board, after: &Board, line: Line) -> Remark {
    if !after.is_struck(line) {
        return Remark::new("by hand", format!("Brought back {}.", narrator.line(line)));
    }
    match dominance::judge(before, line) {
        Ok(step) => {
            let text =
                format!("Dominance allows it. {}", narrator.chart_step(&step, before, after));
            Remark { evidence: step.evidence(), ..Remark::new("by hand", text) }
        }
        Err(objection) => Remark {
            topic: "by hand",
            text: format!(
                "Dominance does not allow it: {} It is struck all the same.",
                narrator.objection(before, line, objection)
            ),
            evidence: vec![line],
            is_warning: true,
        },
    }
}
