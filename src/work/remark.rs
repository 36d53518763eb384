//! What there is to say about the latest move.

use super::moves::{Remark, left, strike, toggle};
use super::{BestKnown, Move, Work};
use crate::logic::Term;
use crate::method::{Board, Narrator, Step};

impl Work {
    /// What has just happened. An untouched chart has nothing to say.
    pub(crate) fn remark(&self, best: &BestKnown) -> Option<Remark> {
        let spelling = self.spelling();
        let mut narrator = self.narrator(&spelling)?;
        if let (Some(index), Ok(prime_generation)) = (self.playhead(), self.prime_generation()) {
            let step = prime_generation.step(index);
            return Some(Remark::new(
                step.stage().name(),
                narrator.prime_generation_step(prime_generation, &step),
            ));
        }
        let trail = &self.chart_work().trail;
        let (before, after) = (self.board_after(trail.before_last())?, self.board()?);
        narrator.method = after.stepped_by().unwrap_or(narrator.method);
        Some(match self.last_move()? {
            _ if self.is_borrowed() => Remark::new(
                "from a link",
                format!("These moves came with the link. {}", left(&narrator, after)),
            ),
            Move::Step(step) => {
                let text = match step {
                    Step::Finish => narrator.result(
                        after,
                        &self.cover(),
                        best.optimum(),
                        trail.has_moves_by_hand(),
                    ),
                    _ => narrator.chart_step(step, before, after),
                };
                Remark { evidence: step.evidence(), ..Remark::new(step.stage().name(), text) }
            }
            Move::Toggle(row) => Remark::new("by hand", toggle(&narrator, before, after, *row)),
            Move::Strike(line) => strike(&narrator, before, after, *line),
            Move::Fill { tie } => Remark::new("solved", fill(&narrator, best, after, *tie)),
            Move::Answer => Remark::new(
                "by hand",
                format!("Your answer is on the chart. {}", left(&narrator, after)),
            ),
            Move::Carried => {
                Remark::new("options", format!("The picks stay. {}", left(&narrator, after)))
            }
            Move::Restored => Remark::new(
                "restored",
                format!("This is your work as you left it. {}", left(&narrator, after)),
            ),
        })
    }
}

fn fill(narrator: &Narrator, best: &BestKnown, board: &Board, tie: usize) -> String {
    let Some(solution) = &best.solution else {
        return "The solver's cover is on the chart.".into();
    };
    let (cost, known) = (narrator.cost(solution.cost()), solution.covers().len());
    let cubes = || board.sorted_picks().into_iter().map(|row| board.chart.cube(row));
    let is_that_tie = solution
        .covers()
        .get(tie)
        .is_some_and(|cover| cover.terms().iter().map(Term::cube).eq(cubes()));
    match (solution.is_proven(), known, solution.has_more_covers()) {
        (false, ..) => format!(
            "A cover from the solver. Its best has {cost}, unproven: a cover needs at least {}.",
            solution.objective().first_measure(solution.lower_bound())
        ),
        // It was filled in while the search was still under way.
        _ if !is_that_tie => {
            format!("A cover from the solver, which has since proven the minimum: {cost}.")
        }
        (true, 1, false) => format!("The only minimum cover, with {cost}."),
        (true, _, false) => format!("Minimum cover {} of {known}, with {cost}.", tie + 1),
        (true, _, true) => format!("Minimum cover {} of {known} or more, with {cost}.", tie + 1),
    }
}
