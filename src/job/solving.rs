//! The job that searches for the best cover, and for the costs that it is compared with.

use std::cmp::Reverse;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::{Task, Worker};
use crate::logic::{Cover, Function, FunctionError, Goal, Scope};
use crate::solve::{Solution, SolveOptions, solve_outputs, solve_scope};
use crate::threads::lock;
use crate::work::{BestKnown, Work, ties_to_list};

/// Every figure gets this long first, so that a hard one doesn't keep the others waiting.
const FIRST_PASS: Duration = Duration::from_millis(200);

/// It publishes each better result.
#[derive(Serialize, Deserialize)]
pub(crate) struct Solve {
    pub(crate) work: Work,
    /// What a search that was stopped had found.
    pub(crate) known: BestKnown,
}

impl Task for Solve {
    type Output = BestKnown;

    fn run(self, worker: &Worker<BestKnown>) -> BestKnown {
        let Self { work, known } = self;
        let (source, scope, options) = (work.source().clone(), work.scope(), work.solve_options());
        let found = Vec::from_iter(work.found_covers().cloned());
        // A long search must not keep the columns and the chart alive.
        drop(work);
        let solving =
            Solving { function: &source.function, scope, found, best: known.into(), worker };
        solving.run(&options.cancel(worker.cancel.clone()));
        lock(&solving.best).clone()
    }
}

struct Solving<'a> {
    function: &'a Function,
    scope: Scope,
    /// What earlier searches have found.
    found: Vec<Arc<Cover>>,
    best: Mutex<BestKnown>,
    worker: &'a Worker<'a, BestKnown>,
}

impl Solving<'_> {
    fn run(&self, options: &SolveOptions) {
        let own = self.scope.of(self.function);
        let starts = (own.canonical_cost(options.goal.form, &options.start()), own.entered_cost());
        self.update(|best| (best.canonical, best.entered) = starts);
        let first_pass = options.time_limit.map_or(FIRST_PASS, |limit| limit.min(FIRST_PASS));
        for (options, is_last) in
            [(options.clone().time_limit(Some(first_pass)), false), (options.clone(), true)]
        {
            let known = lock(&self.best).clone();
            if !known.settled {
                self.solve_own_form(&options, is_last);
            }
            let lacks_proof =
                |rival: Option<Arc<Solution>>| !rival.is_some_and(|it| it.is_proven());
            let options = SolveOptions { look_for_tie: false, ..options };
            if self.scope == Scope::Shared && lacks_proof(known.separate) {
                self.solve_separately(&options);
            }
            if lacks_proof(known.other_form) {
                self.solve_other_form(&options);
            }
        }
    }

    /// A search that begins from the cover that was found earlier, if that is still one.
    fn search(
        &self,
        options: &SolveOptions,
        report: &(dyn Fn(Solution) + Sync),
    ) -> Result<Solution, FunctionError> {
        let from = |start: Option<&Arc<Cover>>| {
            let start = start.map(|cover| Arc::new(cover.within(self.scope)));
            let options = SolveOptions { start, ..options.clone() };
            solve_scope(self.function, self.scope, &options, &options.start(), report)
        };
        match self.found.iter().find(|cover| cover.form == options.goal.form) {
            Some(earlier) => from(Some(earlier)).or_else(|_| from(None)),
            None => from(None),
        }
    }

    fn solve_separately(&self, options: &SolveOptions) {
        let options = options.clone().goal(Goal { separate: true, ..options.goal });
        let Ok(parts) = solve_outputs(self.function, &options, &options.start(), None) else {
            return;
        };
        let found = Solution::side_by_side(&parts, options.goal);
        self.update(|best| _ = keep_better(&mut best.separate, found));
    }

    fn solve_other_form(&self, options: &SolveOptions) {
        let keep = |found| self.update(|best| _ = keep_better(&mut best.other_form, found));
        self.search(&options.clone().form(options.goal.form.other()), &keep)
            .into_iter()
            .for_each(keep);
    }

    fn solve_own_form(&self, options: &SolveOptions, is_last: bool) {
        let options = options.clone().max_covers(ties_to_list(self.function));
        let result = self.search(&options, &|found| self.update(|best| keep_own(best, found)));
        self.update(|best| match result {
            Ok(solution) => {
                best.settled = is_last || solution.stopped().is_none();
                keep_own(best, solution);
            }
            Err(failure) => (best.failure, best.settled) = (Some(failure), true),
        });
    }

    fn update(&self, change: impl FnOnce(&mut BestKnown)) {
        let mut best = lock(&self.best);
        change(&mut best);
        (self.worker.publish)(best.clone());
    }
}

/// A later search must not replace what an earlier one found with less. Gives what was kept.
fn keep_better(known: &mut Option<Arc<Solution>>, found: Solution) -> Option<&Solution> {
    let rank = |it: &Solution| {
        (
            Reverse(it.objective().key(it.cost())),
            it.is_proven(),
            it.lower_bound(),
            it.covers().len(),
        )
    };
    let is_better = known.as_deref().is_none_or(|known| rank(&found) >= rank(known));
    is_better.then(|| &**known.insert(Arc::new(found)))
}

fn keep_own(best: &mut BestKnown, found: Solution) {
    if let Some(kept) = keep_better(&mut best.solution, found) {
        best.terms_by_output = Arc::new(terms_by_output(kept.cover()));
    }
}

fn terms_by_output(cover: &Cover) -> Vec<Vec<u32>> {
    let mut places = vec![Vec::new(); cover.outputs.iter().max().map_or(0, |last| last + 1)];
    for (place, term) in (0..).zip(cover.terms()) {
        term.outputs().for_each(|output| places[output].push(place));
    }
    places
}
