//! The covering problem in the CPLEX LP format, for a MIP solver.

use crate::logic::{Cost, Objective, Term};
use crate::solve::CoveringProblem;

/// One binary variable for each prime, and one constraint for each column of the chart.
pub(crate) fn write_lp(problem: &CoveringProblem, objective: Objective) -> String {
    let CoveringProblem { primes, columns } = problem;
    let key = |prime: &Term| {
        // Each term also takes one input of the gate that collects the terms.
        let wire = Cost { gate_inputs: 1, ..Cost::default() };
        objective.key(Cost::of_term(prime.cube.literal_count()) + wire)
    };
    // Large enough that no sum of second measures outweighs one unit of the first.
    let largest = primes.iter().map(|prime| key(prime).1).max().unwrap_or(0);
    let scale = 1 + largest * primes.len().min(columns.len()) as u64;
    let mut text = format!("\\ Objective: {}.\n", objective.description());
    if scale > 1 {
        text +=
            &format!("\\ A prime's weight is {scale} times the first measure, plus the second.\n");
    }
    if objective == Objective::Circuit {
        text += "\\ Each prime is charged one input of an output's gate; that gate is left out.\n";
    }
    for (index, prime) in primes.iter().enumerate() {
        text += &format!("\\ p{index} is {}\n", prime.cube);
    }
    let weighted = |(index, prime): (usize, &Term)| {
        let (first, second) = key(prime);
        format!("{} p{index}", first * scale + second)
    };
    // The format has no empty sums, so an empty problem gets one idle variable.
    let idle = primes.is_empty().then(|| "0 p0".into());
    let weights = primes.iter().enumerate().map(weighted).chain(idle);
    text += &format!("Minimize\n cost: {}\nSubject To\n", wrapped(weights, " + "));
    for (index, column) in columns.iter().enumerate() {
        let sum = wrapped(column.iter().map(|prime| format!("p{prime}")), " + ");
        text += &format!(" c{index}: {sum} >= 1\n");
    }
    if columns.is_empty() {
        text += " c0: p0 >= 0\n";
    }
    let variables = (0..primes.len().max(1)).map(|index| format!("p{index}"));
    text + &format!("Binary\n {}\nEnd\n", wrapped(variables, " "))
}

/// Some solvers limit the length of a line.
fn wrapped(items: impl Iterator<Item = String>, joint: &str) -> String {
    let items: Vec<String> = items.collect();
    let lines: Vec<String> = items.chunks(8).map(|line| line.join(joint)).collect();
    lines.join(&format!("\n  {joint}"))
}
