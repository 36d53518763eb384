//! Judging an answer: the verdict, its findings, and the witness for a minimum.

mod faults;
mod public;
mod wording;

pub(crate) use faults::Fault;
pub use public::{Check, CheckError, Finding, FindingKind, check};
pub(crate) use wording::Wording;

use crate::logic::{Answer, Cost, Cover, Form, Function, FunctionError, Objective, Scope, Term};
use crate::solve::{Solution, SolveOptions, WitnessPoint, nearest_cover, solve_scope, witness};

/// How an answer stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// It is right, and it is proven that no cover is better.
    Minimum,
    /// It is right, but a better cover exists.
    NotMinimum,
    /// It leaves a one uncovered.
    Incomplete,
    /// It covers a zero.
    Wrong,
    /// It is right and no better cover is known, but the search ended before a proof.
    Unproven,
}

impl Verdict {
    /// The word that a verdict starts with.
    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Minimum => "Minimum",
            Self::NotMinimum => "Not minimum",
            Self::Incomplete => "Incomplete",
            Self::Wrong => "Wrong",
            Self::Unproven => "Unproven",
        }
    }

    /// Its name in JSON and CSV, where any answer that is another function is `wrong`.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Minimum => "minimum",
            Self::NotMinimum => "not-minimum",
            Self::Incomplete | Self::Wrong => "wrong",
            Self::Unproven => "unproven",
        }
    }
}

/// A verdict and its evidence, as data. [`Wording`] puts it into sentences.
#[derive(Clone, Debug)]
pub(crate) struct Judgement {
    pub(crate) verdict: Verdict,
    pub(crate) form: Form,
    pub(crate) objective: Objective,
    pub(crate) cost: Cost,
    /// The best cost known, which is the minimum if `proven`.
    pub(crate) best: Cost,
    pub(crate) proven: bool,
    pub(crate) lower_bound: u64,
    pub(crate) faults: Vec<Fault>,
    /// The time ran out before it was known whether the answer is the function.
    pub(crate) is_undecided: bool,
    /// Only for a minimum cover.
    pub(crate) witness: Vec<WitnessPoint>,
}

impl Judgement {
    /// Whether the answer is known to be the function.
    pub(crate) fn is_right(&self) -> bool {
        !self.is_undecided && !matches!(self.verdict, Verdict::Wrong | Verdict::Incomplete)
    }
}

/// Judges an answer for the outputs in `scope`. `solution` is in the answer's form.
pub(crate) fn judge(
    function: &Function,
    scope: Scope,
    answer: &Answer,
    solution: &Solution,
    options: &SolveOptions,
) -> Result<Judgement, FunctionError> {
    let mut judgement = judge_without_witness(function, scope, answer, solution, options)?;
    if judgement.verdict == Verdict::Minimum {
        judgement.witness = witness(&scope.of(function), options, solution);
        if let Scope::Output(output) = scope {
            judgement.witness.iter_mut().for_each(|point| point.output = output);
        }
    }
    Ok(judgement)
}

/// As [`judge`], but quicker: the witness is a search of its own.
pub(crate) fn judge_without_witness(
    function: &Function,
    scope: Scope,
    answer: &Answer,
    solution: &Solution,
    options: &SolveOptions,
) -> Result<Judgement, FunctionError> {
    let options = options.clone().form(answer.cover.form);
    let faults = faults::find(function, answer, &options)?;
    let (is_undecided, mut faults) = (faults.is_none(), faults.unwrap_or_default());
    let (cost, objective) =
        (answer.factored.unwrap_or_else(|| answer.cover.cost()), options.objective);
    let is_dearer = objective.key(cost) > objective.key(solution.cost());
    let has = |wanted: FindingKind| faults.iter().any(|fault| fault.kind() == wanted);
    let verdict = match () {
        () if is_undecided => Verdict::Unproven,
        () if has(FindingKind::CoversZero) => Verdict::Wrong,
        () if has(FindingKind::Uncovered) => Verdict::Incomplete,
        () if is_dearer || has(FindingKind::NotTwoLevel) => Verdict::NotMinimum,
        () if solution.is_proven() => Verdict::Minimum,
        () if has(FindingKind::Redundant)
            || has(FindingKind::NotPrime) && objective != Objective::Circuit =>
        {
            Verdict::NotMinimum
        }
        () => Verdict::Unproven,
    };
    if verdict == Verdict::Minimum {
        // Under `circuit`, a lone literal costs no more than the constant that it could grow into.
        faults.clear();
    } else if verdict == Verdict::NotMinimum && is_dearer && answer.factored.is_none() {
        faults.push(swap(
            &answer.cover,
            &nearest_cover(function, scope, solution, &answer.cover.terms, &options),
        ));
    }
    let (best, proven, lower_bound) =
        (solution.cost(), solution.is_proven(), solution.lower_bound());
    Ok(Judgement {
        verdict,
        form: options.form,
        objective,
        cost,
        best,
        proven,
        lower_bound,
        faults,
        is_undecided,
        witness: Vec::new(),
    })
}

/// Solves the function in the answer's form, and judges the answer against that.
pub(crate) fn judge_with_solver(
    function: &Function,
    scope: Scope,
    answer: &Answer,
    options: &SolveOptions,
) -> Result<Judgement, FunctionError> {
    // One search gives the minimum, and the minimum cover that is nearest to the answer.
    let near = answer.cover.terms.clone();
    let options = SolveOptions {
        form: answer.cover.form,
        near,
        max_covers: 1,
        look_for_tie: false,
        ..options.clone()
    };
    let solution =
        Solution { more_covers: false, ..solve_scope(function, scope, &options, &|_| {})? };
    judge(function, scope, answer, &solution, &options)
}

fn swap(own: &Cover, nearest: &Cover) -> Fault {
    let mut put_in: Vec<Term> = nearest.terms.clone();
    let mut take_out = Vec::new();
    for term in &own.terms {
        match put_in.iter().position(|wanted| wanted.cube == term.cube) {
            Some(kept) => drop(put_in.remove(kept)),
            None => take_out.push(*term),
        }
    }
    Fault::CheaperSwap { take_out, put_in, cost: nearest.cost() }
}
