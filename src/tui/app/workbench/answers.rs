//! An answer that is typed: a cover, the term of a loop, or a merged cube.

use std::sync::Arc;

use super::{Workbench, on_bench};
use crate::job::{Change, MarkedAnswer};
use crate::logic::{Answer, Bits};
use crate::method::SmallCube;
use crate::practice::{DrillMove, HandMerging};
use crate::tui::field::{Preview, answer_reading};
use crate::tui::scene::Scene;

impl Workbench {
    pub(in crate::tui::app) fn submit_answer(&mut self) {
        let Some(scene) = &self.scenes.current else { return };
        if scene.pair_to_merge().is_some() {
            return self.submit_merge(HandMerging::read(&scene.work, &self.answer.editor.text()));
        }
        let required = scene.drill.as_ref().map(|_| scene.work.goal().form);
        let (is_term, is_list) = (scene.asks_for_terms(), scene.asks_for_list());
        // The chart would multiply a factored answer out, and so find the primes for the student.
        let is_own_task = scene.restrictions.help.is_locked()
            || scene.drill.as_ref().is_some_and(|it| it.origin.problem().is_some());
        let reading = answer_reading(&self.answer.editor, scene, usize::MAX);
        let take_in = move |bench: &mut Self, read: MarkedAnswer| match (read.answer, required) {
            (Err(error), _) => bench.answer.point_at(Preview::Mistake(error)),
            (Ok(answer), _) if is_term => {
                bench.close_answer();
                bench.drill_move(DrillMove::NameLoop(Box::new(answer)));
            }
            (Ok(answer), _) if is_list && answer.factored.is_some() => {
                bench.answer.point_at(Preview::Problem("each item of the list is one term".into()))
            }
            (Ok(answer), _) if is_own_task && answer.factored.is_some() => bench.answer.point_at(
                Preview::Problem("this has more than two levels; multiply it out yourself".into()),
            ),
            (Ok(answer), Some(form)) if answer.cover.form != form => {
                let problem = format!("this drill asks for a {}", form.description());
                bench.answer.point_at(Preview::Problem(problem));
            }
            (Ok(answer), _) => bench.enter_answer(Arc::new(answer)),
        };
        self.shell.after("Reading the answer", reading, on_bench(take_in));
    }

    fn submit_merge(&mut self, written: Result<(SmallCube, Bits), String>) {
        match written {
            Ok((cube, outputs)) => {
                self.close_answer();
                self.drill_move(DrillMove::WriteMerge(cube, outputs));
            }
            Err(problem) => self.answer.point_at(Preview::Problem(problem)),
        }
    }

    /// Its text stays in the field's history.
    pub(super) fn close_answer(&mut self) {
        self.answer.editor.remember();
        self.answer.editor.set_text("");
        self.answer.is_open = false;
    }

    fn enter_answer(&mut self, answer: Arc<Answer>) {
        self.change_then(Change::EnterAnswer(answer.clone()), |bench, _| {
            bench.scenes.with_current(Scene::attend_to_step);
            bench.close_answer();
            bench.once_solved(|bench| bench.check(Some(answer)));
        });
    }
}
