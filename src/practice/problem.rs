//! A problem that a teacher has set, and what tells one problem from another.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Drill, DrillKind, Exercise, Origin, ProblemLabel, Undrillable, Working, fingerprint};
use crate::logic::{Goal, Scope};
use crate::method::MAX_CHART_INPUTS;
use crate::work::{Limits, Settings, Source, Work};

/// A function and what is asked of it, on a sheet, in the workbench and for the grader.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Problem {
    pub(crate) label: ProblemLabel,
    pub(crate) kind: DrillKind,
    pub(crate) source: Arc<Source>,
    /// They hold the goal.
    pub(crate) settings: Settings,
    pub(crate) scope: Scope,
    /// Each student has a function of their own.
    pub(crate) is_personal: bool,
    /// Where it came from, if it was generated. Its id names the level, so students don't see it.
    pub(crate) exercise: Option<Exercise>,
    /// The lists that are asked for, each with its share of the points. The answer has the rest.
    pub(crate) working: Vec<(Working, f64)>,
    pub(crate) grid: Grid,
    /// An answer in the other form than the goal's will do too.
    pub(crate) takes_either_form: bool,
}

/// What a sheet gives the student to work in.
#[derive(
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Eq,
    Serialize,
    Deserialize,
    strum::IntoStaticStr,
    strum::VariantArray,
)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum Grid {
    #[default]
    Map,
    Chart,
    Both,
    None,
}

/// The problems of an assignment, as one person gets them.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct ProblemSet {
    pub(crate) title: String,
    pub(crate) problems: Vec<Problem>,
}

impl ProblemSet {
    pub(crate) fn find(&self, id: u64) -> Option<&Problem> {
        self.problems.iter().find(|problem| problem.label.id == id)
    }

    /// The same for every student.
    pub(crate) fn id(&self) -> u64 {
        fingerprint(self.problems.iter().flat_map(|problem| problem.label.id.to_le_bytes()))
    }
}

impl Problem {
    /// It asks for a minimum cover of every output, and for nothing else. It has no id yet.
    pub(crate) fn new(source: Arc<Source>, goal: Goal) -> Self {
        let settings = Settings::default().with_goal(goal);
        Self {
            label: ProblemLabel { id: 0, number: 1, text: None, points: None },
            kind: Self::usual_kind(settings),
            scope: if source.function.outputs.len() > 1 { Scope::Shared } else { Scope::Output(0) },
            source,
            settings,
            is_personal: false,
            exercise: None,
            working: Vec::new(),
            grid: Grid::default(),
            takes_either_form: false,
        }
    }

    pub(crate) fn of_exercise(exercise: Exercise, goal: Goal) -> Self {
        let source = Source::new(&exercise.text(), exercise.reading());
        Self { exercise: Some(exercise), ..Self::new(source, goal) }
    }

    /// The same question about another function.
    pub(crate) fn with_exercise(self, exercise: Exercise) -> Self {
        let Self { source, exercise, .. } = Self::of_exercise(exercise, self.goal());
        Self { source, exercise, ..self }
    }

    /// The problem as this drill, with its id. New words or points leave the id as it is.
    #[cfg(feature = "terminal")]
    pub(crate) fn done_as(self, kind: DrillKind) -> Self {
        let name = format!("{} {} {}", self.label.number, kind.name(), self.subject().question);
        Self { label: ProblemLabel { id: fingerprint(name.bytes()), ..self.label }, kind, ..self }
    }

    pub(crate) fn goal(&self) -> Goal {
        self.settings.method.goal
    }

    #[cfg(feature = "terminal")]
    pub(crate) fn asks_for(&self, list: Working) -> bool {
        self.working.iter().any(|(asked, _)| *asked == list)
    }

    /// The drill that asks for a minimum cover under these settings.
    pub(crate) fn usual_kind(settings: Settings) -> DrillKind {
        if settings.method.goal.hazard_free { DrillKind::Hazards } else { DrillKind::Cover }
    }

    pub(crate) fn subject(&self) -> Subject {
        Subject::new(&self.source, self.settings, self.scope)
    }

    /// The untouched work, in the notation of `own`.
    pub(crate) fn work(&self, own: Settings, limits: Limits) -> Work {
        let Settings { method, writes_merges, .. } = self.settings;
        let settings = Settings { method, writes_merges, ..own };
        let mut work = Work::new(self.source.clone(), settings, limits);
        work.show(self.scope);
        work
    }

    pub(crate) fn start(
        &self,
        own: Settings,
        limits: Limits,
    ) -> Result<(Drill, Work), Undrillable> {
        Drill::begin(self.kind, &self.work(own, limits), Origin::Set(self.label.clone()))
    }
}

/// What a piece of work is about, however its function was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Subject {
    /// The truth table alone. Help with a function is help with every question about it.
    pub(crate) function: u64,
    /// The table, its names, and the kind of cover that is looked for.
    pub(crate) question: u64,
}

impl Subject {
    pub(crate) fn of(work: &Work) -> Self {
        Self::new(work.source(), work.settings(), work.scope())
    }

    fn new(source: &Source, settings: Settings, scope: Scope) -> Self {
        let (own, method) = (&source.function, settings.method);
        let function = if own.width() <= MAX_CHART_INPUTS {
            let tables = own.outputs.iter().map(|output| output.tables(own.width()));
            let words = tables.flat_map(|(ones, free)| [ones.words(), free.words()].concat());
            fingerprint(words.chain([own.width() as u64]).flat_map(u64::to_le_bytes))
        } else {
            fingerprint(source.opening_text().bytes())
        };
        let outputs = scope.outputs(own);
        let question = format!(
            "{function} {} {} {} {} {} {}",
            Vec::from_iter(own.input_names().chain(own.output_names())).join(","),
            String::from_iter(outputs.iter().map(|output| format!("{output},"))),
            method.goal.form.name(),
            method.goal.objective.name(),
            method.goal.hazard_free,
            settings.method.goal.separate && outputs.len() > 1,
        );
        Self { function, question: fingerprint(question.bytes()) }
    }
}
