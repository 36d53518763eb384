//! A derivation that begins with the user's own moves.

use std::time::Duration;

use super::trail::Trail;
use super::{ChartStep, Derivation, Move, StepsError, Work};
use crate::limit::Deadline;
use crate::method::{Board, Step};
use crate::solve::Solution;

impl Derivation {
    /// The moves on the chart that is on show, carried on to the end by the method. The
    /// result is compared with the `known` solution, if there is one.
    pub(crate) fn of_work(
        work: &Work,
        known: Option<Solution>,
        deadline: &Deadline,
    ) -> Result<Self, StepsError> {
        /// The user is waiting, and an unproven comparison will do.
        const PATIENCE: Duration = Duration::from_secs(1);
        /// Such a chart takes more steps than anybody reads.
        const MOST_ROWS: usize = 500;
        if work.board().is_some_and(|board| board.chart.row_count() > MOST_ROWS) {
            return Err(StepsError::TooLarge(format!(
                "past {MOST_ROWS} primes, only `primecover steps` writes a worked solution"
            )));
        }
        // The solver's cover comes with no steps, so the method finds one of its own.
        let (untouched, is_filled) =
            (Trail::default(), matches!(work.last_move(), Some(Move::Fill { .. })));
        let (mut trail, mut opening) =
            (if is_filled { &untouched } else { &work.chart_work().trail }, Vec::new());
        while let (Some(turn), Some(before)) = (trail.last(), work.board_after(trail.before_last()))
        {
            let (cause, before, after) = (turn.cause.clone(), before.clone(), turn.board.clone());
            let starts_afresh = !matches!(cause, Move::Step(_) | Move::Toggle(_) | Move::Strike(_));
            if starts_afresh {
                opening.push(ChartStep { cause, before: Board::new(after.chart.clone()), after });
                break;
            }
            if cause != Move::Step(Step::Finish) {
                opening.push(ChartStep { cause, before, after });
            }
            trail = trail.before_last();
        }
        opening.reverse();
        let solver = work.solve_options().time_limit(Some(PATIENCE));
        Self::after(opening, work.function(), work.scope(), work.method(), &solver, known, deadline)
    }
}
