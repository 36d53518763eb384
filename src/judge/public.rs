//! Checking an answer, as the library offers it.

use super::{Judgement, Verdict, Wording, judge_with_solver};
use crate::logic::{Cost, Form, Function, FunctionError, Minterm, Notation, Scope, Spelling};
use crate::read::{ReadError, read_answer};
use crate::solve::{Solution, SolveOptions};

/// What is wrong with an answer. For a product of sums, ones and zeros change places.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum FindingKind {
    /// No term covers a one.
    Uncovered,
    /// A term covers a zero.
    CoversZero,
    /// A term can do with fewer literals.
    NotPrime,
    /// Other terms cover all the ones of a term.
    Redundant,
    /// Exchanging some terms gives a better cover.
    CheaperSwap,
    /// The answer equals the function, but is factored.
    NotTwoLevel,
}

impl FindingKind {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Uncovered => "uncovered",
            Self::CoversZero => "covers-zero",
            Self::NotPrime => "not-prime",
            Self::Redundant => "redundant",
            Self::CheaperSwap => "cheaper-swap",
            Self::NotTwoLevel => "not-two-level",
        }
    }
}

/// One fault of an answer, with its evidence.
#[derive(Clone, Debug)]
pub struct Finding {
    kind: FindingKind,
    message: String,
    point: Option<(usize, Minterm)>,
}

impl Finding {
    /// The kind of fault.
    pub fn kind(&self) -> FindingKind {
        self.kind
    }

    /// A sentence that names the evidence. Its wording may change.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The index of the output at which the answer differs from the function.
    pub fn output(&self) -> Option<usize> {
        self.point.map(|(output, _)| output)
    }

    /// The minterm at which the answer differs from the function.
    pub fn minterm(&self) -> Option<Minterm> {
        self.point.map(|(_, minterm)| minterm)
    }
}

/// The result of [`check`].
#[derive(Clone, Debug)]
pub struct Check {
    pub(crate) judgement: Judgement,
    /// What follows the verdict's word, and then the further findings.
    pub(crate) sentences: Vec<String>,
    findings: Vec<Finding>,
}

impl Check {
    pub(crate) fn new(function: &Function, judgement: Judgement, notation: Notation) -> Self {
        let wording = Wording {
            function,
            spelling: &Spelling::new(function, notation),
            chart: None,
            judgement: &judgement,
        };
        let findings = judgement.faults.iter().map(|fault| Finding {
            kind: fault.kind(),
            message: wording.message(fault),
            point: fault.point(),
        });
        Self { sentences: wording.sentences(), findings: findings.collect(), judgement }
    }

    /// Holds the answer against the best cover in the other form too, if one could be made.
    pub(crate) fn compare_with(&mut self, other: Option<&Solution>) {
        let judged = &mut self.judgement;
        let key = |cost: Cost| judged.objective.key(cost);
        let form = judged.form.other().description();
        let lower_bound = other.map_or(0, Solution::lower_bound);
        let is_ruled_out =
            other.is_some_and(Solution::is_proven) || lower_bound > key(judged.best).0;
        let cheaper = other.map(Solution::cost).filter(|&cost| key(cost) < key(judged.best));
        if let Some(cost) = cheaper.filter(|_| judged.is_right()) {
            let best = judged.objective.phrase(cost);
            let message = format!("The other form is cheaper: there is a {form} with {best}.");
            if judged.verdict != Verdict::NotMinimum {
                self.sentences = vec![format!(
                    "the cover is right, with {}.",
                    judged.objective.phrase(judged.cost)
                )];
            }
            self.sentences.push(message.clone());
            self.findings.push(Finding { kind: FindingKind::CheaperSwap, message, point: None });
            judged.verdict = Verdict::NotMinimum;
            judged.witness.clear();
        } else if judged.verdict == Verdict::Minimum && !is_ruled_out {
            let own = judged.form.description();
            self.sentences = vec![format!(
                "it is a minimum {own}, but the search has not ruled out a cheaper {form}."
            )];
            judged.verdict = Verdict::Unproven;
        }
        judged.best = cheaper.unwrap_or(judged.best);
        judged.proven &= is_ruled_out;
        judged.lower_bound = judged.lower_bound.min(lower_bound);
    }

    /// How the answer stands.
    pub fn verdict(&self) -> Verdict {
        self.judgement.verdict
    }

    /// The verdict and its reasons in a paragraph. Its wording may change.
    pub fn explanation(&self) -> String {
        format!("{}: {}", self.verdict().word(), self.sentences.join(" "))
    }

    /// The form in which the answer was read.
    pub fn form(&self) -> Form {
        self.judgement.form
    }

    /// What the answer costs.
    pub fn cost(&self) -> Cost {
        self.judgement.cost
    }

    /// The cost of a minimum cover in that form, if it was proven.
    pub fn minimum(&self) -> Option<Cost> {
        self.judgement.proven.then_some(self.judgement.best)
    }

    /// What is wrong, with up to 100 findings of a kind for each output.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    /// For a minimum cover: ones of which no two share a prime, each with the index of its output.
    pub fn witness(&self) -> impl Iterator<Item = (usize, Minterm)> {
        self.judgement.witness.iter().map(|point| (point.output, point.minterm))
    }
}

/// Why an answer could not be judged.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum CheckError {
    /// The answer could not be read.
    #[error(transparent)]
    Answer(#[from] ReadError),
    /// The function is too large in the answer's form.
    #[error(transparent)]
    Function(#[from] FunctionError),
}

/// Judges an answer such as `a'c + ac' + ab'`, which is read with the function's variables.
///
/// Its shape tells its form, and one that fits both is read in the form of `options`. Costs are
/// compared, so any tie is right.
///
/// # Errors
///
/// If the answer can't be read, or the function's complement is needed and too large.
pub fn check(
    function: &Function,
    answer: &str,
    options: &SolveOptions,
) -> Result<Check, CheckError> {
    let answer = read_answer(answer, function, options.form)?;
    let judgement = judge_with_solver(function, Scope::Shared, &answer, options)?;
    Ok(Check::new(function, judgement, Notation::default()))
}
