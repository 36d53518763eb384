//! The mark for one problem, and what it rests on.

use std::sync::Arc;

use super::errors::{Ungraded, Unmarked};
use super::working::Comparison;
use crate::course::assignment::{Credit, rounded};
use crate::course::papers::{Entry, Part};
use crate::judge::Verdict;
use crate::logic::{Cost, Cover, Form};
use crate::practice::{MistakeKind, Problem, Working};

/// One student's mark for one problem.
#[derive(Debug)]
pub(crate) enum Mark {
    Given(f64, Findings),
    /// A limit came before some verdict, so the points are not known.
    Open(Findings),
    /// The points wait for the teacher. Each of the entry's parts that needs a decision comes with
    /// its index and the cause.
    Review(Vec<(usize, String)>, Findings),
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
    /// It is the question again, and not minimum.
    pub(crate) is_restated: bool,
    /// It is so wrong that it seems to be for another function.
    pub(crate) is_for_another: bool,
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
            Ok(Verdict::NotMinimum) | Err(Ungraded::Restated) => Self::NotMinimum,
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
        entry: &Entry,
    ) -> Self {
        if let Some(points) = entry.given {
            return Self::Given(rounded(points), findings);
        }
        let kept = if entry.is_late { credit.late } else { 1.0 };
        let most = problem.label.points.unwrap_or_default() * kept;
        let question = |(at, part): (usize, &Part)| {
            Some((at, part.doubt.clone().or_else(|| findings.question(part, entry))?))
        };
        let questions = Vec::from_iter(entry.parts.iter().enumerate().filter_map(question));
        // No decision on the answers changes the mark where no points are at stake.
        if most > 0.0 && !questions.is_empty() {
            return Self::Review(questions, findings);
        }
        let is_cover_only = entry.response.as_ref().is_some_and(|it| it.is_cover_only);
        match findings.share(if is_cover_only { &[] } else { &problem.working }, credit) {
            Some(share) => Self::Given(rounded(most * share), findings),
            None => Self::Open(findings),
        }
    }

    /// Without points, since they depend on a decision about a whole submission.
    pub(crate) fn withheld(self) -> Self {
        match self {
            Self::Given(_, findings) | Self::Open(findings) => Self::Review(Vec::new(), findings),
            Self::Review(..) => self,
        }
    }

    pub(crate) fn points(&self) -> Option<f64> {
        match self {
            Self::Given(points, _) => Some(*points),
            Self::Open(_) | Self::Review(..) => None,
        }
    }

    pub(crate) fn findings(&self) -> &Findings {
        match self {
            Self::Given(_, findings) | Self::Open(findings) | Self::Review(_, findings) => findings,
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

    pub(crate) fn is_restated(&self) -> bool {
        match &self.answer {
            Ok(answer) => answer.is_restated,
            Err(cause) => matches!(cause, Ungraded::Restated),
        }
    }

    /// Why a person has to look at this part.
    fn question(&self, part: &Part, entry: &Entry) -> Option<String> {
        let cause = match (part.list, self.outcome()) {
            (None, Outcome::Unreadable) => self.reason(),
            (None, Outcome::Wrong) if entry.is_unrecorded => String::from(
                "It is wrong, but the record has no sheet of this student's, who may have had \
                 another function.",
            ),
            (None, _) => return None,
            (Some(list), _) => match self.list(list)?.as_ref().err()? {
                Unmarked::Absent | Unmarked::BadRow | Unmarked::Stopped(_) => return None,
                cause => format!("The {} can't be read: {cause}.", list.name()),
            },
        };
        Some(if part.is_replaced { format!("The decision can't be used. {cause}") } else { cause })
    }

    /// The share of the problem's points that is earned, unless more time could change it. `lists`
    /// have their own shares.
    fn share(&self, lists: &[(Working, f64)], credit: &Credit) -> Option<f64> {
        let answer = match self.outcome() {
            _ if self.is_restated() => 0.0,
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
        let answer_share = 1.0 - lists.iter().map(|(_, share)| share).sum::<f64>();
        Some(answer_share * answer + lists.iter().map(earned).sum::<f64>())
    }
}
