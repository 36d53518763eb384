//! A problem that a teacher has set, and what tells one problem from another.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Drill, DrillKind, Origin, Undrillable};
use crate::logic::Scope;
use crate::method::MAX_CHART_INPUTS;
use crate::work::{Limits, Settings, Source, Work};

/// What a drill knows of the problem that it is on. It is stored as it is.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct ProblemLabel {
    /// The same for every student, even where their functions differ.
    pub(crate) id: u64,
    /// Counted from 1.
    pub(crate) number: usize,
    /// The teacher's words.
    pub(crate) text: Option<String>,
    pub(crate) points: Option<f64>,
}

#[derive(Clone, Debug)]
pub(crate) struct Problem {
    pub(crate) label: ProblemLabel,
    pub(crate) kind: DrillKind,
    pub(crate) source: Arc<Source>,
    pub(crate) settings: Settings,
    pub(crate) scope: Scope,
    /// Each student has a function of their own.
    pub(crate) is_personal: bool,
}

/// The problems of an assignment, as one person gets them.
#[derive(Clone, Debug, Default)]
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

/// FNV-1a. Stored marks and each student's problems go by it, so it must not change.
pub(crate) fn fingerprint(bytes: impl IntoIterator<Item = u8>) -> u64 {
    let step = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01B3);
    bytes.into_iter().fold(0xCBF2_9CE4_8422_2325, step)
}
