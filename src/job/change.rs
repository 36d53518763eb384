//! A command on a [`Work`], as data. On a large function even an undo may rebuild the chart.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Task, Worker};
use crate::limit::Deadline;
use crate::logic::{Answer, Scope, Term};
use crate::method::{Line, RowId};
use crate::read::read;
use crate::solve::Solution;
use crate::work::{Limits, Settings, Source, Work};
use crate::write::{Format, write_function};

/// An answer with more terms than this is checked, but doesn't join the chart.
const MOST_TYPED_ROWS: usize = 2000;

#[derive(Serialize, Deserialize)]
pub(crate) enum Change {
    Load(Arc<Source>, Settings),
    /// Saved work, with the present work before it in the history.
    Append(Box<Work>),
    /// No value stands for a don't-care.
    SetCell {
        output: usize,
        minterm: u64,
        value: Option<bool>,
    },
    Configure(Settings),
    Show(Scope),
    TogglePick(RowId),
    ToggleLoop(Term),
    ToggleStrike(Line),
    Fill {
        solution: Arc<Solution>,
        tie: usize,
    },
    EnterAnswer(Arc<Answer>),
    StepForward,
    FinishStage,
    StepBack,
    Rewind,
    Reset,
    TakeBackTo(usize),
    Undo,
    Redo,
}

impl Change {
    /// Says whether it did anything.
    fn apply(self, work: &mut Work, deadline: &Deadline) -> bool {
        match self {
            Self::Load(source, settings) => work.load(source, settings),
            Self::Append(later) => *work = work.clone().followed_by(*later),
            Self::Show(scope) => work.show(scope),
            Self::SetCell { output, minterm, value } => {
                let Some(source) = with_cell(work, output, minterm, value) else { return false };
                work.amend(source);
            }
            Self::Configure(settings) => return work.configure(settings),
            Self::TogglePick(row) => return work.toggle_pick(row),
            Self::ToggleLoop(term) => return work.toggle_loop(&term),
            Self::ToggleStrike(line) => return work.toggle_strike(line),
            Self::Fill { solution, tie } => return work.fill(solution.covers()[tie].terms(), tie),
            Self::EnterAnswer(answer) if answer.cover.terms.len() > MOST_TYPED_ROWS => {
                return work.configure(work.settings_in(answer.cover.form));
            }
            Self::EnterAnswer(answer) => return work.enter_answer(&answer),
            Self::StepForward => return work.step_forward(),
            Self::FinishStage => return work.finish_stage(deadline),
            Self::StepBack => return work.step_back(),
            Self::Rewind => return work.rewind(),
            Self::Reset => return work.reset(),
            Self::TakeBackTo(kept) => return work.take_back_to(kept),
            Self::Undo => return work.undo(),
            Self::Redo => return work.redo(),
        }
        true
    }
}

fn with_cell(work: &Work, output: usize, minterm: u64, value: Option<bool>) -> Option<Arc<Source>> {
    let changed = work.function().with_value(output, minterm, value)?;
    let text = write_function(Format::Text, &changed).ok()?;
    Some(Source::new(text.trim_end(), read(&text, &work.limits.read_options()).ok()?))
}

#[derive(Serialize, Deserialize)]
pub(crate) struct ChangeWork {
    pub(crate) work: Work,
    pub(crate) change: Change,
}

impl Task for ChangeWork {
    /// Nothing if there was nothing to do.
    type Output = Option<Work>;

    fn is_brief(&self) -> bool {
        let is_small = self.work.source().is_small();
        match &self.change {
            Change::FinishStage | Change::Append(_) => false,
            Change::Load(source, _) => source.is_small(),
            Change::Undo | Change::Redo => self.work.neighbouring_sources().all(Source::is_small),
            Change::EnterAnswer(answer) => is_small && answer.cover.terms.len() <= 100,
            _ => is_small,
        }
    }

    fn run(self, worker: &Worker<Self::Output>) -> Self::Output {
        let Self { mut work, change } = self;
        change.apply(&mut work, &worker.until_stopped()).then(|| work.with_cover_wired())
    }
}

/// The work on a first function.
#[derive(Serialize, Deserialize)]
pub(crate) struct StartWork {
    pub(crate) source: Arc<Source>,
    pub(crate) settings: Settings,
    pub(crate) limits: Limits,
}

impl Task for StartWork {
    type Output = Work;

    fn is_brief(&self) -> bool {
        self.source.is_small()
    }

    fn run(self, _: &Worker<Work>) -> Work {
        Work::new(self.source, self.settings, self.limits)
    }
}
