//! The commands that change or judge the work.

use std::sync::Arc;

use super::loading::LIVE_CUBES;
use super::{App, Request};
use crate::logic::words::capitalized;
use crate::logic::{Answer, Bits, Cover, Scope};
use crate::method::Line;
use crate::picture::MAX_MAP_INPUTS;
use crate::read::{read, read_answer_within};
use crate::tui::dialogs::{AnswerDialog, Ties, WriteDialog, carry_over};
use crate::tui::keys::Action;
use crate::tui::panes::function::Preview;
use crate::tui::panes::map::shown_output;
use crate::tui::scene::{Inspection, Pane, Picture, Scene};
use crate::work::{Hint, Move, Source, Work};
use crate::write::{Format, write_function};

/// An answer with more terms than this is checked, but doesn't join the chart.
const MOST_TYPED_ROWS: usize = 2000;

impl App {
    /// Runs a command on the work, and says whether it did anything.
    pub(super) fn command(&mut self, command: impl FnOnce(&mut Work) -> bool) -> bool {
        let Some(scene) = &mut self.scene else { return false };
        if !command(&mut scene.work) {
            return false;
        }
        scene.settle(&self.runner);
        // The user has gone on without the draft, which stays in the editor's history.
        if std::mem::take(&mut self.has_draft) {
            self.editor.remember();
        }
        self.viewport.is_free = false;
        self.keep_work();
        true
    }

    pub(super) fn keep_work(&mut self) {
        if let (Some(desk), Some(Scene { work, drill: None, .. })) = (&mut self.desk, &self.scene) {
            desk.keep(work);
        }
    }

    /// Runs a command that moves along the derivation, and looks at where it lands.
    fn step(&mut self, command: impl FnOnce(&mut Work) -> bool, otherwise: &str) {
        if !self.command(command) {
            return self.tell(otherwise);
        }
        self.scene.iter_mut().for_each(Scene::attend_to_step);
    }

    /// Undoes or redoes. An option that this changes is changed for later functions too, as it was
    /// at first.
    fn travel(&mut self, command: impl FnOnce(&mut Work) -> bool, otherwise: &str) {
        let state = |app: &Self| {
            app.scene.as_ref().map(|Scene { work, .. }| {
                (work.source().clone(), work.settings(), work.last_move() == Some(&Move::Answer))
            })
        };
        let before = state(self);
        self.step(command, otherwise);
        if let (Some((old_source, old, _)), Some((source, new, is_answer))) = (before, state(self))
            && Arc::ptr_eq(&old_source, &source)
            && old != new
            && !(is_answer && old.method.form != new.method.form)
        {
            self.change_defaults(|settings| carry_over(&old, &new, settings));
        }
    }

    pub(super) fn act_on_work(&mut self, action: Action) {
        const AT_THE_END: &str = "That was the last step. c checks the cover, p goes back, and r \
            returns to the untouched chart.";
        match action {
            Action::Undo => self.travel(Work::undo, "There is nothing to undo."),
            Action::Redo => self.travel(Work::redo, "There is nothing to redo."),
            Action::Answer => self.show(AnswerDialog::default()),
            Action::Write => {
                self.dialog = self.desk.as_ref().map(|desk| Box::new(WriteDialog::new(desk)) as _)
            }
            Action::Copy => self.copy(),
            Action::SetCell(value) => self.set_cell(value),
            Action::NextOutput | Action::PreviousOutput => {
                self.switch_output(action == Action::NextOutput)
            }
            Action::Confirm | Action::Examples | Action::Escape => {}
            Action::Check => self.check(None),
            _ if self.lacks_chart() => {}
            Action::Next => self.step(Work::step_forward, AT_THE_END),
            Action::FinishStage => self.step(Work::finish_stage, AT_THE_END),
            Action::Back => self.step(Work::step_back, "This is the first step."),
            Action::Rewind => self.step(Work::rewind, "This is the first step."),
            Action::Reset => self.step(Work::reset, "The chart is untouched."),
            Action::Solve => self.solve(),
            Action::Ties if self.has_solution() => self.show(Ties::default()),
            Action::Pick | Action::StrikeRow | Action::StrikeColumn => self.mark(action),
            Action::Hint => self.hint(),
            _ => {}
        }
    }

    fn lacks_chart(&mut self) -> bool {
        let reason = self.scene.as_ref().and_then(|scene| scene.work.prelude().err());
        reason
            .inspect(|reason| self.tell(format!("There is no chart to work on: {reason}.")))
            .is_some()
    }

    /// The line that a key to pick or strike is aimed at, if it can be.
    pub(super) fn aim(&mut self, action: Action) -> Option<Line> {
        let scene = self.scene.as_ref()?;
        let aimed = match (scene.board(), action) {
            (None, _) => {
                Err("The chart comes once the primes are found. N finishes a column, and r goes \
                 straight to the chart.")
            }
            (Some(board), Action::StrikeColumn) => match scene.view.column {
                Some(column)
                    if board.is_covered(column) && !board.is_struck(Line::Column(column)) =>
                {
                    Err("That column is covered, so there is no need to strike it.")
                }
                Some(column) => Ok(Line::Column(column)),
                None => Err("Choose a column first, with the left and right arrows."),
            },
            (Some(board), _) => match scene.cursor_row() {
                Some(row) if scene.lit_cube() != Some(board.chart.row(row).cube) => Err(
                    "That cube is not a row of the chart. The rows are the primes, labelled P1, \
                     P2 and so on.",
                ),
                Some(row) if action == Action::StrikeRow && board.is_picked(row) => {
                    Err("That row is picked. Space drops it.")
                }
                Some(row) => Ok(Line::Row(row)),
                None => Err("The chart has no row."),
            },
        };
        aimed.inspect_err(|refusal| self.tell(*refusal)).ok()
    }

    fn mark(&mut self, action: Action) {
        match self.aim(action) {
            Some(Line::Row(row)) if action == Action::Pick => {
                self.command(|work| work.toggle_pick(row))
            }
            Some(line) => self.command(|work| work.toggle_strike(line)),
            None => false,
        };
    }

    /// Judges a typed answer, or else the picks.
    fn check(&mut self, typed: Option<Answer>) {
        let Some(scene) = &mut self.scene else { return };
        let best = scene.awaited_best();
        // A verdict on a cover that is about to be replaced would contradict the screen.
        if typed.is_none()
            && scene.work.board().is_none()
            && !(best.settled && best.solution.is_some())
        {
            return self.tell("The solver has no final cover yet. = checks an answer of your own.");
        }
        let answer = typed.unwrap_or_else(|| Answer { cover: scene.cover(), factored: None });
        scene.inspection =
            Some(Inspection::Check(scene.work.start_check(answer, &best, &self.runner)));
        (scene.revealed, self.viewport.is_free) = (true, false);
    }

    pub(super) fn hint(&mut self) {
        let Some(scene) = &mut self.scene else { return };
        let needs_solver = scene
            .drill
            .as_ref()
            .is_none_or(|drill| drill.kind == crate::practice::DrillKind::Cover);
        if needs_solver && scene.board().is_none() {
            return self.tell(
                "Hints are for the chart, which comes once the primes are found. r goes \
                 straight to it.",
            );
        }
        scene.inspection = Some(match scene.inspection.take() {
            Some(Inspection::Hint { job, size }) => {
                Inspection::Hint { job, size: (size + 1).min(Hint::SIZES) }
            }
            _ => Inspection::Hint {
                job: needs_solver
                    .then(|| scene.work.start_hint(&scene.awaited_best(), &self.runner))
                    .flatten(),
                size: 1,
            },
        });
    }

    fn has_solution(&mut self) -> bool {
        let has = self.scene.as_ref().is_some_and(|scene| scene.awaited_best().solution.is_some());
        if !has {
            self.tell("The solver has no cover yet.");
        }
        has
    }

    fn solve(&mut self) {
        let tie = match self.scene.as_ref().and_then(|scene| scene.work.last_move()) {
            Some(Move::Fill { tie }) => tie + 1,
            _ => 0,
        };
        if self.has_solution() {
            self.take_tie(tie);
        }
    }

    /// Fills in one of the solver's covers. Past the last it goes round to the first.
    pub(in crate::tui) fn take_tie(&mut self, tie: usize) {
        let Some(solution) = self.scene.as_ref().and_then(|scene| scene.best().solution.clone())
        else {
            return;
        };
        let tie = tie % solution.covers().len();
        self.command(|work| work.fill(solution.covers()[tie].terms(), tie));
        if let Some(scene) = &mut self.scene {
            scene.revealed = true;
            scene.attend_to_step();
        }
    }

    /// Reads the answer's field. While it is being typed, `live` keeps the effort small.
    pub(in crate::tui) fn read_answer(&self, live: bool) -> Result<Answer, Preview> {
        let work = &self.scene.as_ref().ok_or(Preview::Prompt(""))?.work;
        let most_cubes = if live { LIVE_CUBES.min(self.limits.cubes) } else { self.limits.cubes };
        let mut answer = read_answer_within(
            &self.answer.text(),
            &work.scoped_function(),
            work.method().form,
            most_cubes,
        )
        .map_err(Preview::Mistake)?;
        if let Scope::Output(output) = work.scope() {
            answer.cover.outputs = Bits::single(output);
            answer.cover.terms.iter_mut().for_each(|term| term.outputs = Bits::single(output));
        }
        Ok(answer)
    }

    pub(in crate::tui) fn submit_answer(&mut self) -> Result<(), Preview> {
        let answer = self.read_answer(false)?;
        let Some(scene) = &self.scene else { return Ok(()) };
        let form = scene.work.method().form;
        if scene.drill.is_some() && answer.cover.form != form {
            return Err(Preview::Problem(format!("this drill asks for a {}", form.description())));
        }
        if answer.cover.terms.len() <= MOST_TYPED_ROWS {
            self.command(|work| work.enter_answer(&answer));
        } else {
            self.command(|work| work.configure(work.settings_in(answer.cover.form)));
        }
        self.scene.iter_mut().for_each(Scene::attend_to_step);
        self.answer.remember();
        self.answer.set_text("");
        self.check(Some(answer));
        Ok(())
    }

    fn copy(&mut self) {
        let Some(scene) = &self.scene else { return };
        match scene.covers() {
            Ok(covers) => {
                let shortfall = scene.shortfall().unwrap_or_default();
                self.requests.push(Request::Copy(equations(scene, &covers)));
                self.tell(format!(
                    "The expression has been sent to your terminal's clipboard. {shortfall}"
                ));
            }
            Err(problem) => self.tell(capitalized(&format!("{problem}."))),
        }
    }

    fn switch_output(&mut self, forwards: bool) {
        let Some(scene) = &mut self.scene else { return };
        let outputs = scene.work.function().outputs.len();
        if outputs == 1 {
            return self.tell("This function has one output.");
        }
        // The chart that all outputs share comes after the last of them.
        let place = match scene.work.scope() {
            Scope::Output(output) => output,
            Scope::Shared => outputs,
        };
        let place = (place + if forwards { 1 } else { outputs }) % (outputs + 1);
        self.command(|work| {
            work.show(if place == outputs { Scope::Shared } else { Scope::Output(place) });
            true
        });
    }

    fn set_cell(&mut self, value: Option<bool>) {
        let Some(scene) = &self.scene else { return };
        let (function, view) = (scene.work.function(), scene.view);
        if view.focus != Pane::Picture
            || view.picture == Picture::Circuit
            || function.width() > MAX_MAP_INPUTS
        {
            return self.tell(
                "0, 1 and - set a cell of the map. Tab goes to it, and i edits the function \
                 as text.",
            );
        }
        let Some(changed) = function.with_value(shown_output(scene), view.cell, value) else {
            return;
        };
        let text = write_function(Format::Text, &changed).unwrap_or_default();
        if let Ok(reading) = read(&text, &self.limits.read_options()) {
            let source: Arc<Source> = Source::new(text.trim_end(), reading);
            self.command(|work| {
                work.amend(source);
                true
            });
        }
    }

    /// What is left in the shell's scrollback: the function, the cover and its cost.
    pub(crate) fn farewell(&self) -> String {
        let Some(scene) = self.parked.as_ref().or(self.scene.as_ref()) else {
            return String::new();
        };
        let source = scene.work.source();
        let is_short = source.text.len() <= 2000 && source.text.lines().count() <= 12;
        let mut text = format!("{}\n", if is_short { source.text.trim() } else { &source.summary });
        if let Some(name) = source.name.as_ref().filter(|_| source.is_file_like()) {
            text.insert_str(0, &format!("{name}\n"));
        }
        if let Ok(covers) = scene.covers() {
            let standing = match scene.work.is_right() {
                false => "; incomplete or wrong",
                true if covers.len() == 1 && scene.shows_best() && scene.is_at_minimum() => {
                    "; minimum"
                }
                true => "",
            };
            let cost: crate::logic::Cost = covers.iter().map(Cover::cost).sum();
            text += &format!("{}\n{}{standing}\n", equations(scene, &covers), cost.in_full());
        }
        self.look.text(&text)
    }
}

fn equations(scene: &Scene, covers: &[Cover]) -> String {
    let spelling = scene.work.spelling();
    covers.iter().flat_map(|cover| spelling.equations(cover)).collect::<Vec<_>>().join("\n")
}
