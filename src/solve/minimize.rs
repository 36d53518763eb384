//! One search, from the function to its checked covers.

use super::budget::Budget;
use super::chart::Chart;
use super::covering::Search;
use super::{Solution, SolveOptions, verify, wire};
use crate::logic::{Bits, Cost, Cover, Function, FunctionError, Objective, Term};

pub(super) fn minimize(
    function: &Function,
    options: &SolveOptions,
    report: Option<&(dyn Fn(&Solution) + Sync)>,
) -> Result<Solution, FunctionError> {
    let budget = Budget::new(options);
    let function = &*function.to_cover_in(options.form)?;
    let mut found: Vec<Vec<Term>> = Vec::new();
    let searched = Chart::new(function, &budget).and_then(|chart| {
        let rows = chart.columns.transposed(chart.primes.len());
        let price = |(prime, held): (&Term, &[u32])| {
            let cost = Cost::of_term(prime.cube.literal_count());
            let (mut first, second) = options.objective.key(cost);
            if options.objective == Objective::Circuit {
                let lone = function.outputs.len() == 1 && held.len() == chart.columns.len();
                first = (first + 1).saturating_sub(2 * u64::from(lone));
            }
            let far = options.near.iter().all(|term| term.cube != prime.cube);
            first << 40 | second << 20 | u64::from(far)
        };
        let prices: Vec<u64> = chart.primes.iter().zip(rows.iter()).map(price).collect();
        let (columns, most) = (&chart.columns, options.max_covers.saturating_add(1));
        let mut search = Search { columns, prices: &prices, most, best: u64::MAX, found: vec![] };
        let open: Vec<Vec<u32>> = columns.iter().map(<[u32]>::to_vec).collect();
        let searched = search.run(&open, &mut Vec::new(), &budget);
        let terms = |rows: &Vec<u32>| rows.iter().map(|&row| chart.primes[row as usize]).collect();
        found = search.found.iter().map(terms).collect();
        searched
    });
    if found.is_empty() {
        let entered = function.outputs.iter().enumerate().flat_map(|(number, output)| {
            output.ones.iter().map(move |&cube| Term { cube, outputs: Bits::single(number) })
        });
        found.push(entered.collect());
    }
    let exact = options.objective != Objective::Circuit || function.outputs.len() == 1;
    let proven = searched.is_ok() && exact;
    let more_covers = !proven || found.len() > options.max_covers;
    let cover = |mut terms: Vec<Term>| {
        terms.sort_unstable();
        let terms = wire(function, &terms);
        Cover { form: options.form, outputs: function.all_outputs(), terms }
    };
    let covers: Vec<Cover> = found.into_iter().take(options.max_covers).map(cover).collect();
    assert!(covers.iter().all(|cover| verify::is_valid(function, cover)));
    let (cost, objective, stopped) = (covers[0].cost(), options.objective, searched.err());
    let lower_bound = if proven { objective.key(cost).0 } else { 0 };
    let solution = Solution { covers, cost, objective, proven, lower_bound, more_covers, stopped };
    report.inspect(|report| report(&solution));
    Ok(solution)
}
