//! Practice in the workbench. A drill uses the same keys, and gives some of them its own meaning.

use super::App;
use crate::logic::words::capitalized;
use crate::practice::{Drill, DrillKind, Exercise, Feedback};
use crate::tui::Scene;
use crate::tui::dialogs::{PracticeChoice, PracticeDialog};
use crate::tui::keys::Action;
use crate::tui::listing::Listing;
use crate::tui::scene::Inspection;
use crate::work::Work;

impl App {
    /// The scene with the user's own function, whether it is on screen or parked.
    pub(super) fn own_scene(&self) -> Option<&Scene> {
        self.parked.as_ref().or(self.scene.as_ref().filter(|scene| scene.drill.is_none()))
    }

    pub(super) fn show_practice(&mut self) {
        let progress =
            self.desk.as_mut().map_or_else(|| self.progress.clone(), |desk| desk.progress());
        let in_drill = self.scene.as_ref().is_some_and(|scene| scene.drill.is_some());
        self.show(PracticeDialog::new(
            self.practice,
            progress,
            self.own_scene().is_some(),
            self.shelved.is_some(),
            in_drill,
        ));
    }

    pub(in crate::tui) fn start_practice(
        &mut self,
        choice: PracticeChoice,
        exercise: Option<Exercise>,
    ) -> Result<(), String> {
        let kind = choice.drill.unwrap_or(DrillKind::Primes);
        let started = match self.own_scene().filter(|_| choice.own) {
            Some(own) => Drill::start(kind, &own.work, None),
            None => {
                self.seed = self.seed.wrapping_add(1);
                let exercise = exercise
                    .map_or_else(|| choice.kind.at_random(self.seed), Ok)
                    .map_err(|error| capitalized(&format!("{error}.")))?;
                Drill::on_exercise(kind, exercise, self.defaults, self.limits)
            }
        };
        let (mut drill, work) = started
            .ok_or(format!("A drill takes one output of up to {} variables.", Drill::MAX_INPUTS))?;
        drill.is_exam = choice.drill.is_none();
        self.practice = choice;
        self.begin(drill, work);
        Ok(())
    }

    pub(in crate::tui) fn start_tutorial(&mut self) {
        if let Some((drill, work)) = Drill::tutorial(self.defaults, self.limits) {
            self.begin(drill, work);
        }
    }

    fn begin(&mut self, drill: Drill, work: Work) {
        let mut scene = Scene::new(work, Some(drill), &self.runner);
        scene.view.line = scene.is_merging_by_hand().then_some(0);
        self.take_up(scene);
    }

    fn take_up(&mut self, drill: Scene) {
        self.leave_practice();
        self.parked = self.scene.replace(drill);
        (self.is_editing, self.viewport) = (false, Default::default());
    }

    pub(in crate::tui) fn return_to_drill(&mut self) {
        if let Some(drill) = self.shelved.take() {
            self.take_up(drill);
        }
    }

    pub(in crate::tui) fn leave_practice(&mut self) {
        let Some(left) = self.scene.take_if(|scene| scene.drill.is_some()) else { return };
        (self.scene, self.viewport) = (self.parked.take(), Default::default());
        if left.open_drill().is_some_and(|drill| drill.has_begun(&left.work)) {
            self.shelved = Some(left);
        }
    }

    /// Says whether the drill has dealt with the action.
    pub(super) fn act_in_drill(&mut self, action: Action) -> bool {
        let Some(Scene { drill: Some(drill), work, .. }) = &mut self.scene else { return false };
        let is_help =
            matches!(action, Action::Hint | Action::Next | Action::FinishStage | Action::Solve);
        drill.helped |=
            !drill.solved && (is_help || action == Action::Ties && drill.kind == DrillKind::Cover);
        let can_step_back = drill.can_step_back(work);
        match (action, drill.kind) {
            (Action::Confirm, _) if drill.solved => self.go_on(),
            (Action::Write | Action::Copy, DrillKind::Cover) if drill.solved => return false,
            (Action::Check | Action::Ties, _) if drill.solved && drill.kind == DrillKind::Cover => {
                return false;
            }
            _ if drill.solved => {
                self.tell("This one is solved. Enter goes on, and P chooses another drill.")
            }
            (
                Action::Write
                | Action::Rewind
                | Action::SetCell(_)
                | Action::NextOutput
                | Action::PreviousOutput,
                _,
            )
            | (
                Action::Answer | Action::Ties | Action::Copy,
                DrillKind::Primes | DrillKind::Essentials | DrillKind::Dominance,
            )
            | (
                Action::StrikeRow | Action::StrikeColumn,
                DrillKind::Primes | DrillKind::Essentials,
            ) => {
                self.tell(
                    "That key is not part of this drill. P chooses another, or leaves practice.",
                );
            }
            (Action::Undo, _)
                if self.shelved.is_some() && !drill.has_begun(work) && !work.can_undo() =>
            {
                self.return_to_drill()
            }
            (Action::Undo | Action::Back | Action::Redo | Action::Reset, DrillKind::Primes) => {
                self.take_back_merges(action)
            }
            (Action::Back, _) if !can_step_back => self.tell("There is no move to take back."),
            (Action::Reset, _) => {
                let given = drill.given_moves;
                self.command(|work| work.take_back_to(given));
            }
            (_, DrillKind::Cover) => return false,
            (Action::Hint, _) => self.hint(),
            (Action::Check, _) => self.drill_move(|drill, work| drill.hand_in(work, None)),
            (Action::Next, _) => {
                self.drill_move(|drill, work| drill.follow_advice(work).or_else(nothing_left))
            }
            (Action::FinishStage | Action::Solve, _) => self.drill_move(|drill, work| {
                std::iter::from_fn(|| drill.follow_advice(work))
                    .last()
                    .and(None)
                    .or_else(nothing_left)
            }),
            (Action::Pick, DrillKind::Primes) => self.mark_cube(),
            (Action::Pick | Action::StrikeRow | Action::StrikeColumn, DrillKind::Dominance) => {
                if let Some(line) =
                    self.aim(if action == Action::Pick { Action::StrikeRow } else { action })
                {
                    self.drill_move(|drill, work| drill.strike(work, line));
                }
            }
            _ => return false,
        }
        true
    }

    /// Makes a move, shows what the drill says about it, and adds it to the progress.
    fn drill_move(&mut self, make: impl FnOnce(&mut Drill, &mut Work) -> Option<Feedback>) {
        let Some(scene) = &mut self.scene else { return };
        let cursor = scene.lit_cube();
        let Some(drill) = &mut scene.drill else { return };
        let feedback = make(drill, &mut scene.work);
        if let Some(news) = drill.take_news() {
            self.progress.record(&news);
            self.desk.iter_mut().for_each(|desk| desk.record(&news));
        }
        scene.settle(&self.runner);
        scene.inspection = feedback.map(Inspection::Feedback);
        // A merge adds a line, so the cursor has to find its cube again.
        if scene.is_merging_by_hand() {
            scene.view.line = Some(
                Listing::of(scene)
                    .zip(cursor)
                    .and_then(|(listing, cube)| listing.find(cube))
                    .unwrap_or(0),
            );
        }
    }

    fn mark_cube(&mut self) {
        if let Some(cube) = self.scene.as_ref().and_then(Scene::lit_cube) {
            self.drill_move(|drill, work| drill.mark_cube(work, cube));
        }
    }

    fn take_back_merges(&mut self, action: Action) {
        self.drill_move(|drill, _| {
            let merging = drill.merging.as_mut()?;
            let has_moved = match action {
                Action::Redo => merging.redo(),
                Action::Reset => std::iter::from_fn(|| merging.undo().then_some(())).count() > 0,
                _ => merging.undo(),
            };
            (!has_moved)
                .then(|| Feedback::Note("There is no merge to take back or to make again.".into()))
        });
    }

    /// Hands in a cover once its check has come back. A right one keeps its verdict on screen.
    pub(super) fn mark_checked_drill(&mut self) {
        let Some(scene) = self
            .scene
            .as_ref()
            .filter(|scene| scene.open_drill().is_some() && !self.class.is_following())
        else {
            return;
        };
        let Some(check @ Inspection::Check(job)) = &scene.inspection else { return };
        let (Some(result), check) = (job.latest(), check.clone()) else { return };
        self.drill_move(|drill, work| drill.hand_in(work, result.as_ref().as_ref().ok()));
        if let Some(scene) = self.scene.as_mut().filter(|scene| scene.open_drill().is_none()) {
            scene.inspection = Some(check);
        }
    }

    /// After a success: the exam's next part, the next exercise, or the way out.
    fn go_on(&mut self) {
        let Some(Scene { drill: Some(done), work, .. }) = &self.scene else { return };
        match (
            done.sequel().and_then(|kind| Drill::start(kind, work, done.exercise)),
            done.exercise,
        ) {
            (Some((mut drill, work)), _) => {
                drill.is_exam = true;
                self.begin(drill, work);
            }
            (None, Some(exercise)) => {
                let choice = PracticeChoice {
                    drill: (!done.is_exam).then_some(done.kind),
                    kind: exercise.kind,
                    own: false,
                };
                // Small kinds repeat themselves, and the same function twice running would look
                // like a fault.
                let numbers = (1..20).map(|skip| exercise.number.wrapping_add(skip));
                let next = numbers
                    .filter_map(|number| exercise.kind.exercise(number).ok())
                    .find(|next| next.text() != exercise.text());
                self.start_practice(choice, next).unwrap_or_else(|problem| self.complain(problem));
            }
            (None, None) if done.is_tutorial => self.show_practice(),
            (None, None) => self.leave_practice(),
        }
    }
}

fn nothing_left() -> Option<Feedback> {
    Some(Feedback::Note("There is nothing left to do but hand it in.".into()))
}
