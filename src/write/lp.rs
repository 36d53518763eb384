//! The covering problem in the CPLEX LP format, for a MIP solver.

use super::Draft;
use crate::limit::Stop;
use crate::logic::{Cost, Objective, Term};
use crate::solve::CoveringProblem;

/// One binary variable for each prime, and one constraint for each column of the chart.
pub(crate) fn write_lp(
    problem: &CoveringProblem,
    objective: Objective,
    mut draft: Draft,
) -> Result<String, Stop> {
    let CoveringProblem { primes, columns } = problem;
    let is_one_output = primes.iter().all(|prime| prime.outputs().eq([0]));
    let key = |(index, prime): (usize, &Term)| {
        let (first, second) = objective.key(Cost::of_term(prime.cube.literal_count()));
        let is_alone = || {
            is_one_output
                && columns.iter().all(|column| column.binary_search(&(index as u32)).is_ok())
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
    draft.push(&text)?;
    for (index, prime) in primes.iter().enumerate() {
        draft.push(&format!("\\ p{index} is {}\n", prime.cube))?;
    }
    let weighted = |(index, prime): (usize, &Term)| {
        let (first, second) = key((index, prime));
        format!("{} p{index}", first * scale + second)
    };
    // The format has no empty sums, so an empty problem gets one idle variable.
    let idle = primes.is_empty().then(|| "0 p0".into());
    let weights = primes.iter().enumerate().map(weighted).chain(idle);
    draft.push("Minimize\n cost: ")?;
    push_wrapped(&mut draft, weights, " + ")?;
    draft.push("\nSubject To\n")?;
    for (index, column) in columns.iter().enumerate() {
        draft.push(&format!(" c{index}: "))?;
        push_wrapped(&mut draft, column.iter().map(|prime| format!("p{prime}")), " + ")?;
        draft.push(" >= 1\n")?;
    }
    draft.push(if columns.is_empty() { " c0: p0 >= 0\nBinary\n " } else { "Binary\n " })?;
    push_wrapped(&mut draft, (0..primes.len().max(1)).map(|index| format!("p{index}")), " ")?;
    draft.push("\nEnd\n")?;
    draft.finish()
}

/// Some solvers limit the length of a line.
fn push_wrapped(
    draft: &mut Draft,
    items: impl Iterator<Item = String>,
    joint: &str,
) -> Result<(), Stop> {
    for (index, item) in items.enumerate() {
        if index > 0 {
            draft.push(if index % 8 == 0 { "\n  " } else { "" })?;
            draft.push(joint)?;
        }
        draft.push(&item)?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solve::{SolveOptions, covering_problem};

    #[test]
    fn a_lone_term_is_not_charged_for_a_gate() {
        let text = "f(a,b,c,w,x,y,z) = m(64,48) + d(0,16,32,49-63,65-127)";
        let function = crate::read(text, &Default::default()).unwrap().into_function();
        let problem =
            covering_problem(&function, &SolveOptions::default(), &Default::default()).unwrap();
        // w'x'y'z' costs 5, and a + bc costs 6.
        let text = write_lp(&problem, Objective::Circuit, Draft::default()).unwrap();
        assert!(text.contains("cost: 4 p0 + 13 p1 + 13 p2"));
    }
}
