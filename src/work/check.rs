//! The check of the present picks, made beside the interface.

use super::{Best, Job, Runner, Work};
use crate::judge::{Judgement, Verdict, judge, judge_with_solver};
use crate::logic::{Answer, FunctionError};

impl Work {
    /// Judges an answer with what is known now, and again once there is a proof to be had.
    pub(crate) fn start_check(
        &self,
        answer: Answer,
        best: &Best,
        runner: &Runner,
    ) -> Job<Result<Judgement, FunctionError>> {
        let (source, scope, options) = (self.source().clone(), self.scope(), self.solve_options());
        let (known, settled) = (best.solution.clone(), best.settled);
        runner.start(move |cancel, publish| {
            let deadline = &options.clone().cancel(cancel).start();
            if let Some(solution) = known {
                let judgement =
                    judge(&source.function, scope, &answer, &solution, &options, deadline);
                let may_change =
                    judgement.as_ref().is_ok_and(|judged| judged.verdict == Verdict::Unproven);
                publish(judgement);
                if settled || !may_change {
                    return;
                }
            }
            publish(judge_with_solver(&source.function, scope, &answer, &options, deadline));
        })
    }
}
