//! The covering problem in the CPLEX LP format, for a MIP solver.

use crate::logic::{Cost, Objective, Term};
use crate::solve::CoveringProblem;

/// One binary variable for each prime, and one constraint for each column of the chart.
pub(crate) fn write_lp(problem: &CoveringProblem, objective: Objective) -> String {
    let CoveringProblem { primes, columns } = problem;
    let is_one_output = primes.iter().all(|prime| prime.outputs().eq([0]));
    let key = |(index, prime): (usize, &Term)| {
        let (first, second) = objective.key(Cost::of_term(prime.cube.literal_count()));
        let is_alone = || {
            is_one_output
                && columns.iter().all(|column| column.iter().any(|&row| row as usize == index))
        };
        match objective {
            // Each term is an input of the gate that collects them, but one that does the whole job
            // saves that gate.
            Objective::Circuit if is_alone() => (first.saturating_sub(1), second),
            Objective::Circuit => (first + 1, second),
            _ => (first, second),
        }
    };
    // Large enough that no sum of second measures outweighs one unit of the first.
    let largest = primes.iter().enumerate().map(|prime| key(prime).1).max().unwrap_or(0);
    let scale = 1 + largest * primes.len().min(columns.len()) as u64;
    let mut text = format!("\\ Objective: {}.\n", objective.description());
    if scale > 1 {
        text +=
            &format!("\\ A prime's weight is {scale} times the first measure, plus the second.\n");
    }
    if objective == Objective::Circuit {
        text += "\\ Each prime is charged one input of an output's gate; that gate is left out,\n";
        text += "\\ and is taken off a prime that needs none.\n";
    }
    for (index, prime) in primes.iter().enumerate() {
        text += &format!("\\ p{index} is {}\n", prime.cube);
    }
    let weighted = |(index, prime): (usize, &Term)| {
        let (first, second) = key((index, prime));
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solve::{SolveOptions, covering_problem};

    #[test]
    fn a_lone_term_is_not_charged_for_a_gate() {
        let text = "f(a,b,c,w,x,y,z) = m(64,48) + d(0,16,32,49-63,65-127)";
        let function = crate::read(text, &Default::default()).unwrap().into_function();
        let problem = covering_problem(&function, &SolveOptions::default()).unwrap();
        // w'x'y'z' costs 5, and a + bc costs 6.
        assert!(write_lp(&problem, Objective::Circuit).contains("cost: 4 p0 + 13 p1 + 13 p2"));
    }
}
