//! A whole derivation, from the text to the cover.

use std::time::Duration;

use super::{Move, moves};
use crate::limit::{Cancel, Deadline, Instant, Meter, Stop};
use crate::logic::{
    Cover, Cube, Form, Function, FunctionError, Notation, Objective, Scope, Spelling, Term,
};
use crate::method::{
    Board, CoverMethod, Method, Narrator, Optimum, PrimeGeneration, PrimeMethod, Product, RowId,
    Step, TooLarge, Typeset, next_step,
};
use crate::solve::{Solution, SolveOptions, solve_scope, wire, wire_hazard_free};

/// Which derivation [`steps`] makes.
#[derive(Clone, Debug, Default)]
pub struct StepOptions {
    pub(crate) method: Method,
    pub(crate) output: Option<usize>,
    pub(crate) time_limit: Option<Duration>,
    pub(crate) cancel: Cancel,
}

impl StepOptions {
    /// The shape of the cover. The default is a sum of products.
    #[must_use]
    pub fn form(mut self, form: Form) -> Self {
        self.method.goal.form = form;
        self
    }

    /// What makes a cover best. The default is fewest terms, then fewest literals.
    #[must_use]
    pub fn objective(mut self, objective: Objective) -> Self {
        self.method.goal.objective = objective;
        self
    }

    /// How the primes are found. The default is by merging.
    #[must_use]
    pub fn primes(mut self, primes: PrimeMethod) -> Self {
        self.method.primes = primes;
        self
    }

    /// How the chart is covered. The default is by dominance and branching.
    #[must_use]
    pub fn cover(mut self, cover: CoverMethod) -> Self {
        self.method.cover = cover;
        self
    }

    /// The index of the one output to minimize. By default all are minimized together, by the
    /// tagged method.
    #[must_use]
    pub fn output(self, output: usize) -> Self {
        Self { output: Some(output), ..self }
    }

    /// Asks that every two adjacent ones lie in one term. Those pairs are columns of the chart.
    #[must_use]
    pub fn hazard_free(mut self) -> Self {
        self.method.goal.hazard_free = true;
        self
    }

    /// How long the method may take. By default it has no limit. The solver that its result is
    /// compared with gets what is left, up to 30 seconds.
    #[must_use]
    pub fn time_limit(self, time_limit: Option<Duration>) -> Self {
        Self { time_limit, ..self }
    }

    /// A handle by which the method can be stopped.
    #[must_use]
    pub fn cancel(self, cancel: Cancel) -> Self {
        Self { cancel, ..self }
    }
}

/// Why there is no derivation.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum StepsError {
    /// The function is too large to work by hand.
    #[error("{0}; `solve` gives the result without the steps")]
    TooLarge(String),
    /// The function has no output with this index.
    #[error("the function has no output number {0}")]
    NoSuchOutput(usize),
    /// The textbook methods weigh literals too, so they can't follow [`Objective::TermsOnly`].
    #[error("the objective `terms-only` is for `solve` alone; use `terms`")]
    TermsOnly,
    /// The solver could not take the function.
    #[error(transparent)]
    Function(#[from] FunctionError),
    /// A limit came before the last step.
    #[error("the steps were not finished, since {0}; `solve` gives the result without them")]
    Stopped(#[from] Stop),
}

impl From<TooLarge> for StepsError {
    fn from(reason: TooLarge) -> Self {
        Self::TooLarge(reason.to_string())
    }
}

/// One step, in words.
#[derive(Clone, Debug)]
pub struct Explanation {
    pub(crate) kind: &'static str,
    pub(crate) text: String,
}

impl Explanation {
    /// The kind of step, such as `merge`, `essential` or `branch`. More kinds may be added.
    pub fn kind(&self) -> &str {
        self.kind
    }

    /// A sentence that names the evidence. Its wording may change.
    pub fn text(&self) -> &str {
        &self.text
    }
}

/// A move on the chart, between its two boards.
#[derive(Clone, Debug)]
pub(crate) struct ChartStep {
    pub(crate) cause: Move,
    pub(crate) before: Board,
    pub(crate) after: Board,
}

/// The result of [`steps`].
#[derive(Debug)]
pub struct Derivation {
    pub(crate) function: Function,
    pub(crate) scope: Scope,
    pub(crate) method: Method,
    pub(crate) prime_generation: PrimeGeneration,
    /// The moves that had been made before the method was left to finish.
    opening: Vec<ChartStep>,
    /// The board after the last step.
    pub(crate) end: Board,
    pub(crate) solution: Solution,
}

/// Works a function of up to 12 variables by a textbook method.
///
/// # Errors
///
/// If the function is too large, the options don't fit it, or a limit comes first.
pub fn steps(function: &Function, options: &StepOptions) -> Result<Derivation, StepsError> {
    let scope = match (options.output, function.outputs.len()) {
        (Some(output), count) if output >= count => return Err(StepsError::NoSuchOutput(output)),
        (Some(output), _) => Scope::Output(output),
        (None, 1) => Scope::Output(0),
        (None, _) => Scope::Shared,
    };
    let solver = &SolveOptions::default();
    let deadline = Deadline::after(options.time_limit, options.cancel.clone());
    Derivation::new(function, scope, options.method, solver, &deadline)
}

impl Derivation {
    /// The result is compared with what `solver` finds, within its own time limit too.
    pub(crate) fn new(
        function: &Function,
        scope: Scope,
        method: Method,
        solver: &SolveOptions,
        deadline: &Deadline,
    ) -> Result<Self, StepsError> {
        Self::after(Vec::new(), function, scope, method, solver, None, deadline)
    }

    pub(super) fn after(
        opening: Vec<ChartStep>,
        function: &Function,
        scope: Scope,
        method: Method,
        solver: &SolveOptions,
        known: Option<Solution>,
        deadline: &Deadline,
    ) -> Result<Self, StepsError> {
        if method.goal.objective == Objective::TermsOnly {
            return Err(StepsError::TermsOnly);
        }
        let prime_generation =
            PrimeGeneration::new(function, scope, &method, PrimeGeneration::MAX_ENTRIES)?;
        let (mut end, started) = (board_after(&opening, &prime_generation), Instant::now());
        let meter = Meter::new(deadline.clone());
        while next_step(&mut end, &method).is_some() {
            meter.spend(end.chart.step_work())?;
        }
        // Writing the steps out makes them all again.
        let comparing = deadline.sparing(|left| 2 * started.elapsed() + left / 4);
        let comparing = solver.time_limit.map_or(comparing.clone(), |most| comparing.at_most(most));
        let solver = SolveOptions { goal: method.goal, best_form: false, ..solver.clone() }
            .max_covers(ties_to_list(function));
        let solved = || solve_scope(function, scope, &solver, &comparing, &|_| {});
        let solution = known.map_or_else(solved, Ok)?;
        Ok(Self {
            function: function.clone(),
            scope,
            method,
            prime_generation,
            opening,
            end,
            solution,
        })
    }

    /// Every prime, useless ones too. For a product of sums they are cubes of zeros.
    pub fn primes(&self) -> Vec<Cube> {
        self.prime_generation.chart.all_primes()
    }

    /// The steps in order, each made when it is asked for.
    pub fn steps(&self) -> impl Iterator<Item = Explanation> {
        self.explanations(Notation::default())
    }

    /// The cover that the method reached.
    pub fn cover(&self) -> Cover {
        self.cover_of(self.end.sorted_picks())
    }

    /// Every tie if Petrick's method found them, and otherwise the one cover reached.
    pub fn covers(&self) -> Vec<Cover> {
        let Some(product) = self.end.product().filter(|product| Product::is_costed(product)) else {
            return vec![self.cover()];
        };
        let cheapest = product.cheapest(&self.end.chart, self.method.goal.objective);
        cheapest.into_iter().map(|rows| self.cover_of(product.cover(rows))).collect()
    }

    /// Whether the cover is minimum, or `None` if that is unproven.
    pub fn is_minimum(&self) -> Option<bool> {
        let key = |cost| self.method.goal.objective.key(cost);
        let is_as_good = key(self.cover().cost()) <= key(self.solution.cost());
        (self.solution.is_proven() || !is_as_good).then_some(is_as_good)
    }

    /// The method's cover, or the solver's if the method fell short.
    #[cfg(feature = "terminal")]
    pub(crate) fn minimum_cover(&self) -> Cover {
        if self.is_minimum() == Some(false) { self.solution.cover().clone() } else { self.cover() }
    }

    fn cover_of(&self, rows: Vec<RowId>) -> Cover {
        let terms = rows.into_iter().map(|row| self.end.chart.term(row)).collect();
        wired(&self.function, self.scope, self.method, terms)
    }

    pub(crate) fn narrator<'a>(&'a self, typeset: &'a dyn Typeset) -> Narrator<'a> {
        Narrator { typeset, chart: &self.end.chart, method: self.method }
    }

    pub(crate) fn prime_generation_steps(&self) -> impl Iterator<Item = Step> {
        (0..self.prime_generation.step_count()).map(|index| self.prime_generation.step(index))
    }

    pub(crate) fn chart_steps(&self) -> impl Iterator<Item = ChartStep> {
        let mut board = board_after(&self.opening, &self.prime_generation);
        self.opening.iter().cloned().chain(std::iter::from_fn(move || {
            let before = board.clone();
            let cause = Move::Step(next_step(&mut board, &self.method)?);
            Some(ChartStep { cause, before, after: board.clone() })
        }))
    }

    pub(crate) fn tell(&self, typeset: &dyn Typeset, made: &ChartStep) -> String {
        let ChartStep { cause, before, after } = made;
        let method = after.stepped_by().unwrap_or(self.method);
        let narrator = &Narrator { typeset, chart: &after.chart, method };
        let picks = || narrator.labels(after.sorted_picks(), "and");
        match cause {
            Move::Step(Step::Finish) => {
                let helped = self.opening.iter().any(|made| !matches!(made.cause, Move::Step(_)));
                narrator.result(after, &self.cover(), Some(optimum(&self.solution)), helped)
            }
            Move::Step(step) => narrator.chart_step(step, before, after),
            Move::Toggle(row) => moves::toggle(narrator, before, after, *row),
            Move::Strike(line) if after.is_struck(*line) => {
                let remark = moves::strike(narrator, before, after, *line);
                format!("Struck {}. {}", narrator.line(*line), remark.text)
            }
            Move::Strike(line) => moves::strike(narrator, before, after, *line).text,
            _ if after.picks().is_empty() => "The work starts with no row picked.".into(),
            Move::Fill { .. } => format!("The exact solver picks {}.", picks()),
            _ => format!("The work starts from {}. {}", picks(), moves::left(narrator, after)),
        }
    }

    pub(crate) fn explanations(&self, notation: Notation) -> impl Iterator<Item = Explanation> {
        let (form, spelling) = (self.method.goal.form, Spelling::new(&self.function, notation));
        let for_chart = spelling.clone();
        let prime_generation = self.prime_generation_steps().map(move |step| Explanation {
            kind: step.kind(form),
            text: self.narrator(&spelling).prime_generation_step(&self.prime_generation, &step),
        });
        prime_generation.chain(self.chart_steps().map(move |made| Explanation {
            kind: if let Move::Step(step) = &made.cause { step.kind(form) } else { "by-hand" },
            text: self.tell(&for_chart, &made),
        }))
    }
}

fn board_after(opening: &[ChartStep], prime_generation: &PrimeGeneration) -> Board {
    opening
        .last()
        .map_or_else(|| Board::new(prime_generation.chart.clone()), |made| made.after.clone())
}

pub(super) fn optimum(solution: &Solution) -> Optimum {
    Optimum {
        cost: solution.cost(),
        proven: solution.is_proven(),
        ties: solution.covers().len(),
        more_ties: solution.has_more_covers(),
    }
}

/// How many ties are listed. Each is a search of its own, which tells on a large chart.
pub(crate) fn ties_to_list(function: &Function) -> usize {
    if function.width() <= 6 { 1000 } else { 100 }
}

/// The cover that these terms make, each wired only to the outputs that need it.
pub(super) fn wired(
    function: &Function,
    scope: Scope,
    method: Method,
    mut terms: Vec<Term>,
) -> Cover {
    let (form, wire) =
        (method.goal.form, if method.goal.hazard_free { wire_hazard_free } else { wire });
    if terms.iter().any(|term| term.outputs.len() > 1)
        && let Ok(covered) = function.to_cover_in(form)
    {
        terms = wire(&covered, &terms);
    }
    Cover { form, outputs: scope.outputs(function), terms }
}
