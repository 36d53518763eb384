//! The mark for one problem, and what it rests on.

use std::sync::Arc;

use super::errors::{Ungraded, Unmarked};
use super::working::Comparison;
use crate::course::assignment::{Credit, rounded};
use crate::judge::Verdict;
use crate::logic::{Cost, Cover, Form};
use crate::practice::{MistakeKind, Problem, Working};

/// One student's mark for one problem.
#[derive(Debug)]
pub(crate) enum Mark {
    Given(f64, Findings),
    /// A limit came before some verdict, so the points are not known.
    Open(Findings),
}

/// What was found in an answer and in its lists.
#[derive(Debug)]
pub(crate) struct Findings {
    pub(crate) answer: Result<Assessment, Ungraded>,
    pub(crate) working: Vec<(Working, Result<Comparison, Unmarked>)>,
}

/// The verdict on an answer that could be read.
#[derive(Clone, Debug)]
pub(crate) struct Assessment {
    pub(crate) verdict: Verdict,
    pub(crate) form: Form,
    pub(crate) cost: Cost,
    /// Unless it is unproven.
    pub(crate) minimum: Option<Cost>,
    /// For the feedback: the answer's terms, and a proven minimum that beats it.
    pub(crate) beaten: Option<[Arc<Cover>; 2]>,
    pub(crate) reason: String,
    pub(crate) mistakes: Vec<MistakeKind>,
    /// Some line of its working is not the function, whatever the last one is.
    pub(crate) has_slip: bool,
}

/// How an answer stands, in one word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub(crate) enum Outcome {
    Minimum,
    NotMinimum,
    Wrong,
    Unproven,
    Unreadable,
    Blank,
    Absent,
}

impl Outcome {
    pub(super) fn of(answer: &Result<Assessment, Ungraded>) -> Self {
        match answer.as_ref().map(|answer| answer.verdict) {
            Ok(Verdict::Minimum) => Self::Minimum,
            Ok(Verdict::NotMinimum) => Self::NotMinimum,
            Ok(Verdict::Wrong | Verdict::Incomplete) => Self::Wrong,
            Ok(Verdict::Unproven) | Err(Ungraded::Stopped(_)) => Self::Unproven,
            Err(Ungraded::Blank) => Self::Blank,
            Err(Ungraded::Absent) => Self::Absent,
            Err(_) => Self::Unreadable,
        }
    }

    pub(crate) fn name(self) -> &'static str {
        self.into()
    }

    /// What the column `verdict` has, where a blank answer is one that can't be read.
    pub(crate) fn verdict(self) -> Self {
        if self == Self::Blank { Self::Unreadable } else { self }
    }

    /// What the column `status` has.
    pub(crate) fn status(self) -> &'static str {
        match self {
            Self::Minimum | Self::NotMinimum | Self::Wrong | Self::Unproven => "answered",
            Self::Unreadable | Self::Blank | Self::Absent => self.name(),
        }
    }
}

impl Mark {
    pub(super) fn new(
        findings: Findings,
        problem: &Problem,
        credit: &Credit,
        is_late: bool,
    ) -> Self {
        let kept = if is_late { credit.late } else { 1.0 };
        let most = problem.label.points.unwrap_or_default() * kept;
        match findings.share(problem, credit) {
            Some(share) => Self::Given(rounded(most * share), findings),
            None => Self::Open(findings),
        }
    }

    pub(crate) fn points(&self) -> Option<f64> {
        match self {
            Self::Given(points, _) => Some(*points),
            Self::Open(_) => None,
        }
    }

    pub(crate) fn findings(&self) -> &Findings {
        match self {
            Self::Given(_, findings) | Self::Open(findings) => findings,
        }
    }
}

impl Findings {
    pub(super) fn absent(problem: &Problem) -> Self {
        let lists = problem.working.iter().map(|&(working, _)| (working, Err(Unmarked::Absent)));
        Self { answer: Err(Ungraded::Absent), working: lists.collect() }
    }

    pub(crate) fn outcome(&self) -> Outcome {
        Outcome::of(&self.answer)
    }

    pub(crate) fn reason(&self) -> String {
        self.answer.as_ref().map_or_else(Ungraded::to_string, |answer| answer.reason.clone())
    }

    /// The answer's cost and the minimum, where they are known.
    pub(crate) fn costs(&self) -> [Option<Cost>; 2] {
        self.answer.as_ref().map_or([None; 2], |answer| [Some(answer.cost), answer.minimum])
    }

    pub(crate) fn list(&self, wanted: Working) -> Option<&Result<Comparison, Unmarked>> {
        self.working.iter().find(|(working, _)| *working == wanted).map(|(_, list)| list)
    }

    /// The kinds of mistake in the answer and in the working, each once.
    pub(crate) fn mistakes(&self) -> Vec<MistakeKind> {
        let mut kinds: Vec<_> =
            self.answer.iter().flat_map(|answer| answer.mistakes.clone()).collect();
        for (working, list) in &self.working {
            let Ok(list) = list else { continue };
            let (missed, wrong) = match working {
                Working::Primes => (MistakeKind::MissedPrime, MistakeKind::NotPrime),
                Working::Essentials => (MistakeKind::MissedEssential, MistakeKind::NotEssential),
            };
            kinds.extend(list.missing.first().map(|_| missed));
            kinds.extend(list.wrong.first().map(|_| wrong));
        }
        kinds.sort();
        kinds.dedup();
        kinds
    }

    /// The share of the problem's points that is earned, unless more time could change it.
    fn share(&self, problem: &Problem, credit: &Credit) -> Option<f64> {
        let answer = match self.outcome() {
            Outcome::Minimum => credit.minimum,
            Outcome::NotMinimum => credit.not_minimum,
            Outcome::Wrong => credit.wrong,
            Outcome::Unproven => return None,
            Outcome::Unreadable | Outcome::Blank | Outcome::Absent => 0.0,
        };
        if self.working.iter().any(|(_, list)| matches!(list, Err(Unmarked::Stopped(_)))) {
            return None;
        }
        let earned = |&(working, share): &(Working, f64)| match self.list(working) {
            Some(Ok(list)) => share * list.share(credit.wrong_term),
            _ => 0.0,
        };
        let answer_share = 1.0 - problem.working.iter().map(|(_, share)| share).sum::<f64>();
        Some(answer_share * answer + problem.working.iter().map(earned).sum::<f64>())
    }
}
