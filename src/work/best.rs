//! What the exact solver knows about the present chart, found beside the interface.

use std::borrow::Cow;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use super::{Job, Runner, Work};
use crate::logic::{Cost, Form, Function, FunctionError, Scope};
use crate::method::Optimum;
use crate::solve::{Solution, SolveOptions, solve_outputs, solve_scope};

/// Every figure gets this long first, so that a hard one doesn't keep the others waiting.
const FIRST_LOOK: Duration = Duration::from_millis(200);

/// A cost to compare with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Rival {
    pub(crate) cost: Cost,
    pub(crate) proven: bool,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Best {
    /// The best covers in the present form, with outputs numbered as in the whole function.
    pub(crate) solution: Option<Arc<Solution>>,
    /// Why there will be no solution.
    pub(crate) failure: Option<FunctionError>,
    pub(crate) other_form: Option<Rival>,
    /// For a shared chart: the outputs minimized one by one.
    pub(crate) separate: Option<Rival>,
    /// The starting costs. They take a moment for a wide function.
    pub(crate) canonical: Option<Cost>,
    pub(crate) entered: Option<Cost>,
    /// The search in the present form has ended, with or without a proof.
    pub(crate) settled: bool,
}

impl Best {
    pub(crate) fn optimum(&self) -> Option<Optimum> {
        self.solution.as_deref().map(optimum)
    }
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
pub(super) fn ties_to_list(function: &Function) -> usize {
    if function.width() <= 6 { 1000 } else { 100 }
}

impl Work {
    /// The function of the outputs on show.
    pub(crate) fn scoped_function(&self) -> Cow<'_, Function> {
        self.scope().of(self.function())
    }

    pub(crate) fn find_best(&self, runner: &Runner) -> Job<Best> {
        let (source, scope, options) = (self.source().clone(), self.scope(), self.solve_options());
        runner.start(move |cancel, publish| {
            let search =
                Search { function: &source.function, scope, best: Mutex::default(), publish };
            search.run(&options.cancel(cancel));
        })
    }
}

struct Search<'a> {
    function: &'a Function,
    scope: Scope,
    best: Mutex<Best>,
    publish: &'a (dyn Fn(Best) + Sync),
}

impl Search<'_> {
    fn run(&self, options: &SolveOptions) {
        let own = self.scope.of(self.function);
        let starts = (own.canonical_cost(options.form, &options.start()), own.entered_cost());
        self.update(|best| (best.canonical, best.entered) = starts);
        let first_look = options.time_limit.map_or(FIRST_LOOK, |limit| limit.min(FIRST_LOOK));
        for (options, is_last) in
            [(options.clone().time_limit(Some(first_look)), false), (options.clone(), true)]
        {
            let known = self.best.lock().unwrap_or_else(PoisonError::into_inner).clone();
            if !known.settled {
                self.solve_own_form(&options, is_last);
            }
            let lacks_proof = |rival: Option<Rival>| !rival.is_some_and(|rival| rival.proven);
            if self.scope == Scope::Shared && lacks_proof(known.separate) {
                let separate = rival(&own, &options, options.form, true);
                self.update(|best| best.separate = separate);
            }
            if lacks_proof(known.other_form) {
                let other_form = rival(&own, &options, options.form.other(), false);
                self.update(|best| best.other_form = other_form);
            }
        }
    }

    fn solve_own_form(&self, options: &SolveOptions, is_last: bool) {
        let options = options.clone().max_covers(ties_to_list(self.function));
        let result = solve_scope(self.function, self.scope, &options, &options.start(), &|found| {
            self.update(|best| keep_better(best, found))
        });
        self.update(|best| match result {
            Ok(solution) => {
                best.settled = is_last || solution.stopped().is_none();
                keep_better(best, solution);
            }
            Err(failure) => (best.failure, best.settled) = (Some(failure), true),
        });
    }

    fn update(&self, change: impl FnOnce(&mut Best)) {
        let mut best = self.best.lock().unwrap_or_else(PoisonError::into_inner);
        change(&mut best);
        (self.publish)(best.clone());
    }
}

/// The second search starts from nothing, and must not replace what the first one found with less.
fn keep_better(best: &mut Best, found: Solution) {
    let rank = |s: &Solution| {
        (
            std::cmp::Reverse(s.objective().key(s.cost())),
            s.is_proven(),
            s.lower_bound(),
            s.covers().len(),
        )
    };
    if best.solution.as_deref().is_none_or(|known| rank(&found) >= rank(known)) {
        best.solution = Some(Arc::new(found));
    }
}

fn rival(function: &Function, options: &SolveOptions, form: Form, separate: bool) -> Option<Rival> {
    let options = SolveOptions { look_for_tie: false, form, ..options.clone() };
    let solutions = solve_outputs(function, &options, separate, &options.start(), None).ok()?;
    Some(Rival {
        cost: solutions.iter().map(Solution::cost).sum(),
        proven: solutions.iter().all(Solution::is_proven),
    })
}
