//! Checking an answer, as the library offers it.

use std::sync::{Arc, OnceLock};

use super::{
    Fault, FindingKind, Judgement, Slip, SlipKind, Verdict, Wording, judge_with_solver, solve_for,
};
use crate::limit::Deadline;
use crate::logic::{
    Answer, Cost, Cover, Form, Function, FunctionError, Minterm, Notation, Scope, Spelling,
};
use crate::read::{ReadError, read_answer};
use crate::solve::{Solution, SolveOptions};

/// All that a check knows. Its sentences are made from this when they are asked for.
#[derive(Debug)]
struct Evidence {
    /// The function's names, without its cubes.
    names: Function,
    judgement: Judgement,
    /// What the search in the other form found, if the best form was asked for.
    other_form: Option<Result<Solution, FunctionError>>,
}

impl Evidence {
    /// The cost of the best cover in the other form, if that beats the best in the answer's form.
    fn cheaper_form(&self) -> Option<Cost> {
        let other = self.other_form.as_ref()?.as_ref().ok()?;
        let key = |cost: Cost| self.judgement.goal.objective.key(cost);
        (key(other.cost()) < key(self.judgement.best)).then(|| other.cost())
    }

    /// The cost of a cover in the other form that beats this right answer.
    fn beaten_by(&self) -> Option<Cost> {
        self.cheaper_form().filter(|_| self.judgement.is_right())
    }

    fn leaves_other_form_open(&self) -> bool {
        let is_settled = |other: &Solution| other.leaves_no_doubt_about(self.judgement.best);
        self.other_form.as_ref().is_some_and(|other| !other.as_ref().is_ok_and(is_settled))
    }

    fn worded<T>(&self, notation: Notation, say: impl FnOnce(&Wording) -> T) -> T {
        let (function, judgement) = (&self.names, &self.judgement);
        say(&Wording {
            function,
            spelling: &Spelling::new(function, notation),
            chart: None,
            judgement,
        })
    }
}

#[derive(Clone, Copy, Debug)]
enum Subject {
    /// The index of one of the judgement's faults.
    Fault(usize),
    /// The index of one of its slips.
    Slip(usize),
    CheaperForm(Cost),
}

/// One fault of an answer, with its evidence.
#[derive(Clone)]
pub struct Finding {
    evidence: Arc<Evidence>,
    subject: Subject,
    message: OnceLock<String>,
}

impl Finding {
    /// The kind of fault.
    pub fn kind(&self) -> FindingKind {
        match self.subject {
            Subject::Fault(index) => self.evidence.judgement.faults[index].kind(),
            Subject::Slip(_) => FindingKind::Slip,
            Subject::CheaperForm(_) => FindingKind::CheaperSwap,
        }
    }

    /// A sentence that names the evidence. Its wording may change.
    pub fn message(&self) -> &str {
        self.message.get_or_init(|| self.message_in(Notation::default()))
    }

    pub(crate) fn message_in(&self, notation: Notation) -> String {
        self.evidence.worded(notation, |wording| match self.subject {
            Subject::Fault(index) => wording.message(&wording.judgement.faults[index]),
            Subject::Slip(index) => wording.judgement.slips[index].message(wording.spelling),
            Subject::CheaperForm(cost) => wording.cheaper_form(cost),
        })
    }

    /// The index of the output at which the answer differs from the function.
    pub fn output(&self) -> Option<usize> {
        self.point().map(|(output, _)| output)
    }

    /// The minterm at which the answer differs from the function.
    pub fn minterm(&self) -> Option<Minterm> {
        self.point().map(|(_, minterm)| minterm)
    }

    /// For a hazard, the minterm next to [`minterm`](Self::minterm).
    pub fn other(&self) -> Option<Minterm> {
        if let Fault::Hazard { other, .. } = self.fault()? { Some(*other) } else { None }
    }

    /// For a slip, the number of its expression in the chain, counted from 1.
    pub fn step(&self) -> Option<usize> {
        self.slip().map(|slip| slip.step)
    }

    /// For a slip, the known one that leads exactly to its expression, if one does.
    pub fn slip_kind(&self) -> Option<SlipKind> {
        Some(self.slip()?.diagnosis.as_ref()?.kind)
    }

    fn fault(&self) -> Option<&Fault> {
        let Subject::Fault(index) = self.subject else { return None };
        self.evidence.judgement.faults.get(index)
    }

    fn slip(&self) -> Option<&Slip> {
        let Subject::Slip(index) = self.subject else { return None };
        self.evidence.judgement.slips.get(index)
    }

    fn point(&self) -> Option<(usize, Minterm)> {
        self.slip().map(|slip| (slip.output, slip.minterm)).or_else(|| self.fault()?.point())
    }
}

impl std::fmt::Debug for Finding {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Finding").field(&self.kind()).field(&self.message()).finish()
    }
}

/// The result of [`check`].
#[derive(Clone, Debug)]
pub struct Check {
    evidence: Arc<Evidence>,
    findings: Vec<Finding>,
}

impl Check {
    /// Judges an answer for all outputs, and holds it against the other form if that is asked for.
    pub(crate) fn new(
        function: &Function,
        answer: &Answer,
        options: &SolveOptions,
        deadline: &Deadline,
    ) -> Result<Self, FunctionError> {
        let own_time = deadline.share(1 + usize::from(options.best_form));
        let judgement = judge_with_solver(function, Scope::Shared, answer, options, &own_time)?;
        let other_form = options.best_form.then(|| {
            let options = options.clone().form(judgement.goal.form.other());
            solve_for(function, Scope::Shared, answer, &options, deadline)
        });
        let names = function.names_only(function.all_outputs());
        let evidence = Arc::new(Evidence { names, judgement, other_form });
        let faults = (0..evidence.judgement.faults.len()).map(Subject::Fault);
        let slips = (0..evidence.judgement.slips.len()).map(Subject::Slip);
        let subjects = slips.chain(faults).chain(evidence.beaten_by().map(Subject::CheaperForm));
        let finding =
            |subject| Finding { evidence: evidence.clone(), subject, message: OnceLock::new() };
        Ok(Self { findings: subjects.map(finding).collect(), evidence })
    }

    /// How the answer stands.
    pub fn verdict(&self) -> Verdict {
        match self.evidence.judgement.verdict {
            _ if self.evidence.beaten_by().is_some() => Verdict::NotMinimum,
            Verdict::Minimum if self.evidence.leaves_other_form_open() => Verdict::Unproven,
            in_own_form => in_own_form,
        }
    }

    /// The verdict and its reasons in a paragraph. Its wording may change.
    pub fn explanation(&self) -> String {
        self.paragraph(Notation::default(), " ")
    }

    /// Any slips, the verdict's word, and then the sentences, with `joint` between them.
    pub(crate) fn paragraph(&self, notation: Notation, joint: &str) -> String {
        let sentences = self.evidence.worded(notation, |wording| match self.evidence.beaten_by() {
            Some(cost) => wording.sentences_when_beaten_by(cost),
            None if self.verdict() != wording.judgement.verdict => vec![wording.other_form_open()],
            None => wording.sentences(),
        });
        let mut parts = self.evidence.worded(notation, |wording| wording.on_working());
        let word = self.evidence.worded(notation, |it| self.verdict().word_for(it.function));
        let word = match word {
            word if parts.is_empty() => word.into(),
            word => format!("The last expression is {}", word.to_lowercase()),
        };
        parts.push(format!("{word}: {}", sentences.join(joint)));
        parts.extend(self.evidence.worded(notation, |wording| wording.function.caveat()));
        parts.join(joint)
    }

    /// The form in which the answer was read.
    pub fn form(&self) -> Form {
        self.evidence.judgement.goal.form
    }

    /// What the answer costs.
    pub fn cost(&self) -> Cost {
        self.evidence.judgement.cost
    }

    /// The cost of a minimum cover in that form, or in either if the best form was asked for. It
    /// is `None` unless it was proven.
    pub fn minimum(&self) -> Option<Cost> {
        let is_proven = self.evidence.judgement.proven && !self.evidence.leaves_other_form_open();
        is_proven.then(|| self.best())
    }

    /// The cost of the best cover that is known.
    pub fn best(&self) -> Cost {
        self.evidence.cheaper_form().unwrap_or(self.evidence.judgement.best)
    }

    /// No cover has less than this of the objective's first measure.
    pub fn lower_bound(&self) -> u64 {
        let bound = |other: &Result<Solution, _>| other.as_ref().map_or(0, Solution::lower_bound);
        let other = self.evidence.other_form.as_ref().map_or(u64::MAX, bound);
        self.evidence.judgement.lower_bound.min(other)
    }

    /// What is wrong, with up to 100 findings of a kind for each output.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    /// For a minimum cover: ones of which no two share a prime, each with the index of its output.
    pub fn witness(&self) -> impl Iterator<Item = (usize, Minterm)> {
        let points = self.evidence.judgement.witness.iter();
        points.filter(|_| self.evidence.beaten_by().is_none()).map(|at| (at.output, at.minterm))
    }

    /// The function's names, and the judgement in the answer's own form.
    #[cfg(feature = "terminal")]
    pub(crate) fn basis(&self) -> (&Function, &Judgement) {
        (&self.evidence.names, &self.evidence.judgement)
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
/// compared, so any tie is right. Of a chain `f = ... = ...` the last expression is judged, and the
/// first that is not the function is a finding.
///
/// # Errors
///
/// If the answer can't be read, or the function's complement is needed and too large.
pub fn check(
    function: &Function,
    answer: &str,
    options: &SolveOptions,
) -> Result<Check, CheckError> {
    let answer = read_answer(answer, function, options.goal.form)?;
    Ok(Check::new(function, &answer, options, &options.start())?)
}

/// As [`check`], but judges each output alone, so that a shared term counts for each.
///
/// # Errors
///
/// As for [`check`].
pub fn check_separately(
    function: &Function,
    answer: &str,
    options: &SolveOptions,
) -> Result<Check, CheckError> {
    let answer = read_answer(answer, function, options.goal.form)?.separated();
    Ok(Check::new(function, &answer, options, &options.start())?)
}

/// Judges a cover as [`check`] does a text. An output that it doesn't define has no terms.
///
/// # Errors
///
/// If the cover doesn't fit the function, or the function's complement is needed and too large.
pub fn check_cover(
    function: &Function,
    cover: &Cover,
    options: &SolveOptions,
) -> Result<Check, FunctionError> {
    let cover = Cover::new(function, cover.form, cover.terms.iter().copied())?;
    Check::new(function, &Answer::from(cover), options, &options.start())
}
