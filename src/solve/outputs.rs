//! Solving the outputs together or apart, in one form or the cheaper of the two.

use std::time::Instant;

use super::{Solution, SolveOptions, Stop, solve_reporting};
use crate::logic::{Bits, Form, Function, FunctionError};

/// The form that is asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FormChoice {
    Fixed(Form),
    /// The cheaper form, and the sum of products on a tie.
    Best,
}

/// One solution for all outputs, or one for each if they are `separate`.
///
/// The time limit is for the whole call. Each search gets an equal share of what is left, and
/// those that ran out get a second turn if the others left them more than they had.
pub(crate) fn solve_outputs(
    function: &Function,
    options: &SolveOptions,
    forms: FormChoice,
    separate: bool,
    report: &(dyn Fn(&Solution) + Sync),
) -> Result<Vec<Solution>, FunctionError> {
    let forms = match forms {
        FormChoice::Fixed(form) => vec![form],
        FormChoice::Best => vec![Form::SumOfProducts, Form::ProductOfSums],
    };
    let outputs: Vec<Option<usize>> =
        if separate { (0..function.outputs.len()).map(Some).collect() } else { vec![None] };
    let jobs: Vec<Job> = outputs
        .iter()
        .flat_map(|&output| forms.iter().map(move |&form| Job { function, output, form }))
        .collect();
    let mut results = run_all(&jobs, options, report).into_iter();
    let next_choice = |_| {
        let first = results.next().expect("each job has a result")?;
        Ok(match forms.len() {
            1 => first,
            _ => cheaper(first, results.next().and_then(Result::ok), options),
        })
    };
    outputs.iter().map(next_choice).collect()
}

struct Job<'a> {
    function: &'a Function,
    output: Option<usize>,
    form: Form,
}

impl Job<'_> {
    fn run(
        &self,
        options: SolveOptions,
        report: &(dyn Fn(&Solution) + Sync),
    ) -> Result<Solution, FunctionError> {
        let options = options.form(self.form);
        let Some(output) = self.output else {
            return solve_reporting(self.function, &options, report);
        };
        let report = |solution: &Solution| report(&renumbered(solution.clone(), output));
        let solution = solve_reporting(&self.function.only_output(output), &options, &report)?;
        Ok(renumbered(solution, output))
    }
}

fn run_all(
    jobs: &[Job],
    options: &SolveOptions,
    report: &(dyn Fn(&Solution) + Sync),
) -> Vec<Result<Solution, FunctionError>> {
    let start = Instant::now();
    let share = |waiting: usize| {
        options.time_limit.map(|limit| limit.saturating_sub(start.elapsed()) / waiting as u32)
    };
    let mut results = Vec::new();
    let mut late = Vec::new();
    for (index, job) in jobs.iter().enumerate() {
        let time = share(jobs.len() - index);
        let result = job.run(options.clone().time_limit(time), report);
        if matches!(
            result,
            Ok(Solution { stopped: Some(Stop::Time), .. })
                | Err(FunctionError::ComplementUnfinished)
        ) {
            late.push((index, time));
        }
        results.push(result);
    }
    for (turn, &(index, first_time)) in late.iter().enumerate() {
        let time = share(late.len() - turn);
        if time > first_time
            && let Ok(second) = jobs[index].run(options.clone().time_limit(time), report)
            && results[index].as_ref().ok().is_none_or(|first| key(&second) <= key(first))
        {
            results[index] = Ok(second);
        }
    }
    results
}

fn key(solution: &Solution) -> (u64, u64) {
    solution.objective.key(solution.cost)
}

fn renumbered(mut solution: Solution, output: usize) -> Solution {
    for cover in &mut solution.covers {
        cover.outputs = Bits::single(output);
        cover.terms.iter_mut().for_each(|term| term.outputs = cover.outputs);
    }
    solution
}

/// The better form, which is proven only if the other is ruled out.
fn cheaper(sum: Solution, product: Option<Solution>, options: &SolveOptions) -> Solution {
    let Some(product) = product else {
        let stopped = options.cancel.is_cancelled().then_some(Stop::Cancelled).or(sum.stopped);
        return Solution { proven: false, lower_bound: 0, more_covers: true, stopped, ..sum };
    };
    let (best, other) = if key(&product) < key(&sum) { (product, sum) } else { (sum, product) };
    let ruled_out = other.proven || other.lower_bound > key(&best).0;
    Solution {
        proven: best.proven && ruled_out,
        lower_bound: best.lower_bound.min(other.lower_bound),
        stopped: best.stopped.or(other.stopped.filter(|_| !ruled_out)),
        ..best
    }
}
