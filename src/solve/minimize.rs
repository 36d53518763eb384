//! One search, from the function to its checked covers.

use super::budget::Budget;
use super::exact::{ChartSearch, Exact};
use super::incumbent::Incumbent;
use super::on_set::OnSet;
use super::options::{Report, SolveOptions};
use super::schedule::Schedule;
use super::solution::Solution;
use super::tie_break::TieBreak;
use super::tuning::{FINISHING_BYTES, FINISHING_TIME};
use super::verify;
use crate::limit::{Deadline, Meter};
use crate::logic::{Function, FunctionError, Term};

/// Of all minimum covers, it prefers one that keeps the most cubes of `near`.
pub(super) fn minimize(
    function: &Function,
    options: &SolveOptions,
    near: &[Term],
    deadline: &Deadline,
    report: Option<Report>,
) -> Result<Solution, FunctionError> {
    let cubes = function.cube_count();
    let search_ends = deadline.sparing(|left| (FINISHING_TIME * cubes as u32).min(left / 2));
    let spared_bytes = (FINISHING_BYTES * cubes).min(options.memory_limit / 2);
    let budget = &Budget::new(&search_ends, options.memory_limit - spared_bytes);
    let function = &*OnSet::for_options(function, options, budget)?.function;
    let mut best = Incumbent::new(function, options, deadline, report);
    let start = checked_start(function, options, deadline)?;
    if !start.is_empty() {
        best.offer(start.to_vec());
    }
    let mut exact = Exact::new(function, options, budget.bounds().into());
    let schedule = Schedule::new(function, start, options, best, budget.bounds().into());
    let (mut best, outcome) = schedule.run(&mut exact);
    Ok(match (outcome, exact.search) {
        (Ok(()), Some(ChartSearch::Cover(search))) => {
            TieBreak { search, best, budget: exact.budget }.finish(near, report)
        }
        (Ok(()), _) => best.solution(None),
        (Err(halt), _) => {
            best.bound_by_any_one();
            best.solution(halt.stop().filter(|_| !best.is_settled()))
        }
    })
}

/// The terms to begin from, which must be a cover of `function`.
fn checked_start<'a>(
    function: &Function,
    options: &'a SolveOptions,
    deadline: &Deadline,
) -> Result<&'a [Term], FunctionError> {
    let Some(start) = options.start.as_deref().filter(|start| start.form == options.goal.form)
    else {
        return Ok(&[]);
    };
    start.must_fit(function)?;
    match verify::is_valid_within(function, start, &Meter::new(deadline.clone())) {
        // One with a hazard is still a cover, but no use as a start.
        Ok(true) if options.goal.hazard_free && verify::has_hazard(function, start) => Ok(&[]),
        Ok(true) => Ok(&start.terms),
        Ok(false) => Err(FunctionError::NotACover),
        Err(_) => Ok(&[]),
    }
}
