//! The part that starts drills, and keeps count of how they went.

use super::workbench::{Workbench, on_bench};
use crate::logic::Scope;
use crate::logic::words::capitalized;
use crate::practice::{Drill, Exercise, HandIn, PracticeProgress, Undrillable};
use crate::store::PracticeHistory;
use crate::tui::command::PracticeChoice;
use crate::tui::dialogs::{PracticeDialog, Unfinished};
use crate::work::Work;

#[derive(Default)]
pub(super) struct Practice {
    /// What was chosen last.
    pub(super) choice: PracticeChoice,
    /// Kept here as well as in the storage, for those who have none.
    progress: PracticeProgress,
}

impl Practice {
    pub(super) fn show_menu(&self, bench: &mut Workbench) {
        let choice = self.choice;
        if bench.shell.setup.storage.is_none() {
            let history =
                PracticeHistory { progress: self.progress.clone(), unfinished: Vec::new() };
            return show_menu(bench, choice, history);
        }
        let show = on_bench(move |bench, history| show_menu(bench, choice, history));
        bench.shell.after_storage(
            "Reading your progress",
            |storage, done| storage.practice_history(done),
            show,
        );
    }

    /// With no `exercise` one is drawn, unless the drill is on the workbench's function.
    pub(super) fn start(
        &mut self,
        bench: &mut Workbench,
        choice: PracticeChoice,
        exercise: Option<Exercise>,
    ) {
        let setup = &mut bench.shell.setup;
        let started = match bench.scenes.workbench().filter(|_| choice.own) {
            Some(own) => Drill::on_function(choice.drill, &own.work, None),
            None => {
                setup.seed = setup.seed.wrapping_add(1);
                match exercise.map_or_else(|| choice.kind.at_random(setup.seed), Ok) {
                    Ok(exercise) => {
                        Drill::on_exercise(choice.drill, exercise, setup.settings, setup.limits)
                    }
                    Err(error) => return bench.shell.fail(capitalized(&error.to_string())),
                }
            }
        };
        self.choice = if started.is_ok() { choice } else { self.choice };
        begin_if_fit(bench, started);
    }

    /// Puts the work on the workbench, and a drill on its function in front.
    pub(super) fn start_on(
        &mut self,
        bench: &mut Workbench,
        choice: PracticeChoice,
        mut work: Work,
    ) {
        // The drills on the chart take all the outputs at once, with their tags.
        let is_on_chart = !choice.drill.is_some_and(|kind| kind.is_on_map());
        if is_on_chart
            && work.function().outputs.len() > 1
            && work.function().width() <= Drill::MAX_INPUTS
        {
            work.show(Scope::Shared);
        }
        let started = Drill::on_function(choice.drill, &work, None);
        self.choice =
            if started.is_ok() { PracticeChoice { own: true, ..choice } } else { self.choice };
        if bench.scenes.workbench().is_none() {
            bench.enter(work, |_| {});
        }
        begin_if_fit(bench, started);
    }

    /// The drill on screen has judged the work. The tutorial doesn't count.
    pub(super) fn record(&mut self, bench: &Workbench, hand_in: &HandIn) {
        let Some((drill, _)) =
            bench.scenes.drill_on_screen().filter(|(it, _)| !it.origin.is_tutorial())
        else {
            return;
        };
        let (level, kind, hand_in) =
            (drill.origin.exercise().map(|it| it.kind.level), drill.kind(), hand_in.clone());
        self.progress.record(level, kind, &hand_in);
        if let Some(storage) = &bench.shell.setup.storage {
            storage.change_progress(move |progress| progress.record(level, kind, &hand_in));
        }
    }

    /// After a success: the next part, the next exercise, or the way out.
    pub(super) fn go_on(&self, bench: &mut Workbench) {
        let Some((done, work)) = bench.scenes.drill_on_screen() else { return };
        match done.sequel(work) {
            Some(sequel) => bench.begin_drill(sequel, |_| {}),
            None if done.origin.is_tutorial() => self.show_menu(bench),
            None => bench.leave_drill(),
        }
    }
}

fn show_menu(bench: &mut Workbench, choice: PracticeChoice, history: PracticeHistory) {
    let on_screen = bench.scenes.drill_on_screen().map(|(drill, _)| drill.id);
    let kept = history.unfinished.into_iter().find(|it| it.drill != on_screen);
    let unfinished = bench
        .scenes
        .unfinished()
        .map(|_| Unfinished::Left)
        .or(kept.map(|it| Unfinished::Kept(it.key)));
    let has_own = bench.scenes.workbench().is_some();
    bench.shell.show(PracticeDialog::new(
        choice,
        history.progress,
        has_own,
        unfinished,
        on_screen.is_some(),
    ));
}

pub(super) fn start_tutorial(bench: &mut Workbench) {
    begin_if_fit(bench, Drill::tutorial(bench.shell.setup.settings, bench.shell.setup.limits));
}

pub(super) fn return_to_drill(bench: &mut Workbench) {
    if let Some(left) = bench.scenes.unfinished().and_then(|id| bench.scenes.take_left(id)) {
        bench.begin_drill(left, |_| {});
    }
}

pub(super) fn begin_if_fit(bench: &mut Workbench, started: Result<(Drill, Work), Undrillable>) {
    match started {
        Ok(started) => bench.begin_drill(started, |_| {}),
        Err(error) => bench.shell.fail(capitalized(&error.to_string())),
    }
}
