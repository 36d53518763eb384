//! Judging an answer: the verdict, its findings, and the witness for a minimum.

mod bdd;
mod care_sets;
mod equal_error;
mod equality;
#[cfg(feature = "terminal")]
mod essentials;
mod faults;
#[cfg(feature = "workbench")]
mod on_chart;
mod operand;
mod public;
mod separate;
mod slip;
#[cfg(test)]
mod tests;
mod wording;

pub use equal_error::EqualError;
pub use equality::{Comparison, equal, equal_chain};
#[cfg(feature = "terminal")]
pub(crate) use essentials::essential_primes;
pub(crate) use faults::Fault;
pub use faults::FindingKind;
#[cfg(feature = "terminal")]
pub(crate) use operand::Operand;
pub use public::{Check, CheckError, Finding, check, check_cover, check_separately};
pub(crate) use separate::solve_for;
pub use slip::SlipKind;
#[cfg(feature = "workbench")]
pub(crate) use slip::mark_links;
pub(crate) use slip::{Slip, find_slips};
pub(crate) use wording::Wording;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use crate::limit::Deadline;
use crate::logic::hazards;
use crate::logic::{Answer, Cost, Cover, Function, FunctionError, Goal, Objective, Scope, Term};
use crate::solve::{Solution, SolveOptions, WitnessPoint, nearest_cover, witness};

/// How an answer stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Verdict {
    /// It is right, and it is proven that no cover is better.
    Minimum,
    /// It is right, but a better cover exists.
    NotMinimum,
    /// It leaves a one uncovered.
    #[strum(serialize = "wrong")]
    Incomplete,
    /// It covers a zero, or has a hazard where none is allowed.
    Wrong,
    /// It is right and no better cover is known, but the search ended before a proof.
    Unproven,
}

impl Verdict {
    /// As [`word`](Self::word), but tests that may depend on each other have no known minimum.
    pub(crate) fn word_for(self, function: &Function) -> &'static str {
        let has_caveat = self == Self::Minimum && function.caveat().is_some();
        if has_caveat { "Shortest in these tests" } else { self.word() }
    }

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
    #[cfg(feature = "terminal")]
    pub(crate) fn name(self) -> &'static str {
        self.into()
    }
}

/// A verdict and its evidence, as data. [`Wording`] puts it into sentences.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Judgement {
    pub(crate) verdict: Verdict,
    /// What the answer was held to, in the answer's form.
    pub(crate) goal: Goal,
    pub(crate) cost: Cost,
    /// The best cost known, which is the minimum if `proven`.
    pub(crate) best: Cost,
    pub(crate) proven: bool,
    pub(crate) lower_bound: u64,
    pub(crate) faults: Vec<Fault>,
    /// The first slip in each output's working. They have no bearing on the verdict.
    pub(crate) slips: Vec<Slip>,
    /// A limit came before all the working was compared.
    pub(crate) has_unchecked_working: bool,
    /// Sharing terms would be cheaper, but for each output alone the answer is proven minimum.
    pub(crate) is_minimum_apart: bool,
    /// The time ran out before it was known whether the answer is the function.
    pub(crate) is_undecided: bool,
    /// Only for a minimum cover.
    pub(crate) witness: Vec<WitnessPoint>,
}

impl Judgement {
    /// Whether the answer is known to be the function, and free of hazards if that is asked for.
    pub(crate) fn is_right(&self) -> bool {
        !self.is_undecided && !matches!(self.verdict, Verdict::Wrong | Verdict::Incomplete)
    }
}

/// Judges an answer for the outputs in `scope`. `solution` is in the answer's form.
#[cfg(feature = "workbench")]
pub(crate) fn judge(
    function: &Function,
    scope: Scope,
    answer: &Answer,
    solution: &Solution,
    options: &SolveOptions,
    deadline: &Deadline,
) -> Result<Judgement, FunctionError> {
    let trial = Trial::new(function, scope, answer, options, deadline)?;
    Ok(trial.with_witness(trial.judgement(solution), solution))
}

/// As [`judge`], but quicker: the witness is a search of its own.
#[cfg(feature = "terminal")]
pub(crate) fn judge_without_witness(
    function: &Function,
    scope: Scope,
    answer: &Answer,
    solution: &Solution,
    options: &SolveOptions,
    deadline: &Deadline,
) -> Result<Judgement, FunctionError> {
    Ok(Trial::new(function, scope, answer, options, deadline)?.judgement(solution))
}

/// Solves the function in the answer's form, and judges the answer against that.
pub(crate) fn judge_with_solver(
    function: &Function,
    scope: Scope,
    answer: &Answer,
    options: &SolveOptions,
    deadline: &Deadline,
) -> Result<Judgement, FunctionError> {
    // Whether the answer is right matters most, so that comes before the search.
    let trial = Trial::new(function, scope, answer, options, deadline)?;
    // One search gives the minimum, and the minimum cover that is nearest to the answer.
    let nearest = solve_for(function, scope, answer, &trial.options, deadline)?;
    let solution = Solution { more_covers: false, ..nearest };
    Ok(trial.with_witness(trial.judgement(&solution), &solution))
}

/// Where `cover` is not the function, however long that takes to find out.
#[cfg(feature = "terminal")]
pub(crate) fn differences(function: &Function, cover: Cover) -> Result<Vec<Fault>, FunctionError> {
    // An answer that counts as factored is not searched for waste.
    let answer = Answer { factored: Some(cover.cost()), ..cover.into() };
    let faults = faults::find(function, &answer, (usize::MAX, false), &Deadline::default())?;
    Ok(faults.into_iter().flatten().filter(|fault| fault.point().is_some()).collect())
}

/// An answer whose faults have been looked for, and that waits for a cover to be compared with.
struct Trial<'a> {
    function: &'a Function,
    scope: Scope,
    answer: &'a Answer,
    options: SolveOptions,
    deadline: &'a Deadline,
    faults: Option<Vec<Fault>>,
    slips: Option<Vec<Slip>>,
}

impl<'a> Trial<'a> {
    fn new(
        function: &'a Function,
        scope: Scope,
        answer: &'a Answer,
        options: &SolveOptions,
        deadline: &'a Deadline,
    ) -> Result<Self, FunctionError> {
        if options.goal.hazard_free {
            hazards::check_width(function)?;
        }
        let (bytes, hazard_free) = (options.memory_limit, options.goal.hazard_free);
        let faults = faults::find(function, answer, (bytes, hazard_free), deadline)?;
        let slips = find_slips(function, &answer.chains, bytes, &deadline.share(4)).ok();
        let options = options.clone().form(answer.cover.form);
        Ok(Self { function, scope, answer, options, deadline, faults, slips })
    }

    fn judgement(&self, solution: &Solution) -> Judgement {
        let Self { function, scope, answer, options, deadline, .. } = self;
        let (is_undecided, mut faults) =
            (self.faults.is_none(), self.faults.clone().unwrap_or_default());
        let (cost, objective) =
            (answer.factored.unwrap_or_else(|| answer.cover.cost()), options.goal.objective);
        let is_dearer = objective.key(cost) > objective.key(solution.cost());
        let has = |wanted: FindingKind| faults.iter().any(|fault| fault.kind() == wanted);
        let verdict = match () {
            () if is_undecided => Verdict::Unproven,
            () if has(FindingKind::CoversZero) || has(FindingKind::Hazard) => Verdict::Wrong,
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
        let is_minimum_apart = verdict == Verdict::NotMinimum
            && faults.is_empty()
            && separate::is_minimum_apart(function, answer, options, &deadline.share(2));
        if verdict == Verdict::Minimum {
            // Under `circuit`, a lone literal costs no more than the constant that it could grow into.
            faults.clear();
        } else if verdict == Verdict::NotMinimum && is_dearer && answer.factored.is_none() {
            let terms = &answer.cover.terms;
            let nearest = nearest_cover(function, *scope, solution, terms, options, deadline);
            faults.push(swap(answer, nearest));
        }
        let mut judgement = Judgement {
            verdict,
            goal: Goal { separate: answer.is_separate, ..options.goal },
            cost,
            best: solution.cost(),
            proven: solution.is_proven(),
            lower_bound: solution.lower_bound(),
            faults,
            slips: self.slips.clone().unwrap_or_default(),
            has_unchecked_working: self.slips.is_none(),

            is_minimum_apart,
            is_undecided,
            witness: Vec::new(),
        };
        let is_better = objective.key(cost) < objective.key(solution.cost());
        if is_better && judgement.is_right() && answer.factored.is_none() {
            judgement.best = cost;
        }
        judgement
    }

    fn with_witness(&self, mut judgement: Judgement, solution: &Solution) -> Judgement {
        if judgement.verdict == Verdict::Minimum && !judgement.goal.separate {
            let points =
                witness(&self.scope.of(self.function), &self.options, solution, self.deadline);
            let in_whole = |point: WitnessPoint| WitnessPoint {
                output: self.scope.whole_output(point.output),
                ..point
            };
            judgement.witness = points.into_iter().map(in_whole).collect();
        }
        judgement
    }
}

fn swap(Answer { cover: own, is_separate, .. }: &Answer, nearest: Cover) -> Fault {
    let key = |term: &Term| (term.cube, is_separate.then_some(term.outputs));
    let mut is_kept: FxHashMap<_, _> =
        nearest.terms.iter().map(|term| (key(term), false)).collect();
    // A term that stands twice is kept once.
    let goes = |term: &&Term| {
        is_kept.get_mut(&key(term)).is_none_or(|is_kept| std::mem::replace(is_kept, true))
    };
    let take_out = own.terms.iter().filter(goes).copied().collect();
    let put_in = nearest.terms.iter().filter(|term| !is_kept[&key(term)]).copied().collect();
    Fault::CheaperSwap { take_out, put_in, cost: nearest.cost() }
}
