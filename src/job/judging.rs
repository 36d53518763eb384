//! The jobs that judge an answer, and that find a hint.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Task, Worker};
use crate::judge::{Judgement, Verdict, judge, judge_with_solver};
use crate::logic::{Answer, FunctionError};
use crate::solve::solve_scope;
use crate::work::{BestKnown, Hint, Work, hint};

/// Judges with what is known now, and again once there is a proof to be had.
#[derive(Serialize, Deserialize)]
pub(crate) struct CheckAnswer {
    pub(crate) work: Work,
    pub(crate) best: BestKnown,
    /// With none, the cover on show is judged.
    pub(crate) typed: Option<Arc<Answer>>,
}

impl Task for CheckAnswer {
    type Output = Result<Judgement, FunctionError>;

    /// A class hands in all at once, and such a check costs less than a thread for it.
    fn is_brief(&self) -> bool {
        let function = self.work.function();
        self.typed.is_none()
            && function.width() <= 5
            && function.outputs.len() == 1
            && self.work.source().is_small()
            && self.best.solution.as_ref().is_some_and(|solution| solution.is_proven())
    }

    fn run(self, worker: &Worker<Self::Output>) -> Self::Output {
        let Self { work, best, typed } = self;
        let on_show = || Answer::from(work.cover_on_show(&best).into_owned());
        let answer = typed.unwrap_or_else(|| Arc::new(on_show()));
        let is_separate = work.goal().separate && answer.cover.outputs.len() > 1;
        let answer =
            if is_separate { Arc::new(Answer::clone(&answer).separated()) } else { answer };
        let options = work.solve_options().cancel(worker.cancel.clone());
        let deadline = &options.start();
        if let Some(solution) = best.solution.as_ref().filter(|_| !is_separate) {
            let judgement =
                judge(work.function(), work.scope(), &answer, solution, &options, deadline);
            let may_change =
                judgement.as_ref().is_ok_and(|judged| judged.verdict == Verdict::Unproven);
            if best.settled || !may_change {
                return judgement;
            }
            (worker.publish)(judgement);
        }
        judge_with_solver(work.function(), work.scope(), &answer, &options, deadline)
    }
}

#[derive(Serialize, Deserialize)]
pub(crate) struct FindHint {
    pub(crate) work: Work,
    pub(crate) best: BestKnown,
}

impl Task for FindHint {
    /// Nothing if there is no chart, or the solver has no cover to lead to.
    type Output = Option<Hint>;

    fn run(self, worker: &Worker<Self::Output>) -> Self::Output {
        let (function, scope) = (self.work.function(), self.work.scope());
        let options = self.work.solve_options().cancel(worker.cancel.clone());
        let deadline = &options.start();
        let solved =
            || solve_scope(function, scope, &options, deadline, &|_| {}).ok().map(Arc::new);
        let solution = self.best.solution.or_else(solved)?;
        Some(hint(function, scope, self.work.board()?, &solution, &options, deadline))
    }
}
