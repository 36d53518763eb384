//! The key, on paper: the primes and every tie, or whole worked solutions.

use super::derivations::{Derivations, NoKey};
use super::statement::statement;
use super::{Key, Worksheet, heading};
use crate::limit::Deadline;
use crate::logic::words::list;
use crate::logic::{Cover, Cube};
use crate::method::{Chart, RowId, Typeset};
use crate::practice::Problem;
use crate::work::Derivation;
use crate::write::document::{Block, Layout, Medium, Pen};
use crate::write::worked;

/// Past this many, ties are written with the labels of their primes.
const MAX_SPELLED_TIES: usize = 4;
/// Past this many primes and ties, an answer may not fit one page.
const MAX_KEPT_TOGETHER: usize = 100;

impl Worksheet<'_> {
    /// A problem that the whole class has is answered once, before the students' own.
    pub(super) fn key_pages(&self, medium: Medium, key: Key) -> Result<Vec<Block>, NoKey> {
        let (assignment, first) = (self.assignment, &self.sheets[0].drawn);
        let (common, own): (Vec<usize>, _) = (0..first.len())
            .partition(|&at| self.sheets.iter().all(|sheet| sheet.drawn[at] == first[at]));
        let title = medium.escape(&assignment.title);
        let mut blocks = vec![Block::Heading(1, format!("{title}: key"))];
        let solved = &mut Derivations::default();
        let mut answer =
            |at, drawn| self.answer(medium, key, &assignment.problem_on(at, drawn), solved);
        for at in common {
            blocks.extend(answer(at, first[at])?);
        }
        for sheet in &self.sheets {
            let student = sheet.student.iter().filter(|_| !own.is_empty());
            blocks
                .extend(student.map(|student| Block::Heading(2, medium.escape(&student.label()))));
            for &at in &own {
                blocks.extend(answer(at, sheet.drawn[at])?);
            }
        }
        Ok(blocks)
    }

    fn answer(
        &self,
        medium: Medium,
        key: Key,
        problem: &Problem,
        solved: &mut Derivations,
    ) -> Result<Vec<Block>, NoKey> {
        let derivations = solved.of(problem, self.settings)?;
        let pen = &Pen::new(medium, &problem.source.function, self.settings.notation);
        let id = problem.exercise.map(|exercise| medium.code(&exercise.to_string()));
        let mut blocks =
            vec![Layout::Spread(medium.strong(&heading(problem)), id.unwrap_or_default()).into()];
        blocks.extend(statement(pen, problem));
        blocks.extend(derivations.iter().flat_map(|derivation| short_answer(pen, derivation)));
        let size =
            |it: &Derivation| it.prime_generation.chart.row_count() + it.solution.covers().len();
        if derivations.iter().map(size).sum::<usize>() <= MAX_KEPT_TOGETHER {
            blocks = vec![Layout::Together(blocks).into()];
        }
        if let Key::Worked { every_merge } = key {
            let (settings, deadline) =
                (self.settings.with_goal(problem.goal()), &Deadline::default());
            for derivation in derivations.iter() {
                let worked =
                    worked::sections(medium, derivation, settings, 3, every_merge, deadline);
                blocks.extend(worked.map_err(|stop| NoKey(problem.label.number, stop.into()))?);
            }
        }
        Ok(blocks)
    }
}

fn short_answer(pen: &Pen, derivation: &Derivation) -> Vec<Block> {
    let Derivation { prime_generation, solution, method, .. } = derivation;
    let (chart, ties) = (&prime_generation.chart, solution.covers());
    let has_labels = ties.len() > MAX_SPELLED_TIES;
    let prime = |row: RowId| {
        let label = if has_labels { format!("{} = ", chart.label(row)) } else { String::new() };
        format!("{label}{}", pen.expression(&[chart.cube(row)], method.goal.form))
    };
    let primes = |are_essential: bool| {
        let rows =
            (0..chart.row_count()).filter(|&row| chart.sole_column(row).is_some() == are_essential);
        Some(Vec::from_iter(rows.map(prime)).join(", "))
            .filter(|it| !it.is_empty())
            .unwrap_or("none".into())
    };
    let cost = method.goal.objective.phrase(solution.cost());
    let how_many = match (solution.is_proven(), ties.len()) {
        (false, _) => format!("The best cover found, which is not proven minimum, has {cost}"),
        (_, 1) => format!("The only minimum cover has {cost}"),
        (_, ties) if solution.has_more_covers() => format!("Over {ties} covers tie at {cost}"),
        (_, ties) if has_labels => format!("There are {ties} minimum covers with {cost}"),
        (_, ties) => format!("These {ties} minimum covers have {cost}"),
    };
    let ending = if has_labels { ", such as:" } else { ":" };
    let mut blocks = vec![Block::Paragraph(format!(
        "Essential primes: {}. Other primes: {}. {how_many}{ending}",
        primes(true),
        primes(false)
    ))];
    let spelled = ties.iter().take(if has_labels { 1 } else { MAX_SPELLED_TIES });
    blocks.extend(spelled.map(|tie| Layout::Indented(pen.equations(tie, false).join("; ")).into()));
    blocks.extend(has_labels.then(|| Block::Paragraph(labelled_ties(chart, ties))));
    blocks
}

/// "Each takes P1 and P2, and one of these sets: P3 P5; P4 P6."
fn labelled_ties(chart: &Chart, ties: &[Cover]) -> String {
    let rows = |tie: &Cover| {
        let cubes: Vec<Cube> = tie.terms.iter().map(|term| term.cube).collect();
        let mut rows = Vec::from_iter(cubes.iter().filter_map(|cube| chart.find_row(cube)));
        rows.sort_unstable();
        rows
    };
    let ties = Vec::from_iter(ties.iter().map(rows));
    let is_common = |row: &&RowId| ties.iter().all(|tie| tie.contains(row));
    let common = list(ties[0].iter().filter(is_common).map(|&row| chart.label(row)), "and");
    let rest = |tie: &Vec<RowId>| {
        let own = tie.iter().filter(|row| !is_common(row));
        Vec::from_iter(own.map(|&row| chart.label(row))).join(" ")
    };
    let opening = if common.is_empty() { "is".into() } else { format!("takes {common}, and") };
    format!(
        "Each {opening} one of these sets: {}.",
        Vec::from_iter(ties.iter().map(rest)).join("; ")
    )
}
