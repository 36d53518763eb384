//! A page for each student: their points, and the evidence for them.

use super::wording::{list_reason, rule, shown};
use super::{Gradebook, MarkedEntry, total};
use crate::course::assignment::percent;
use crate::course::grading::{Assessment, Grading, Mark};
use crate::course::markup::without_markup;
use crate::course::papers::Paper;
use crate::course::roster::Student;
use crate::course::worksheet::{statement, task};
use crate::logic::words::capitalized;
use crate::logic::{Cover, Notation};
use crate::method::Typeset;
use crate::picture::KarnaughMap;
use crate::threads;
use crate::write::document::{self, Block, Layout, Medium, Pen};
use crate::write::worked::map;

const MEDIUM: Medium = Medium::Html;
/// With more loops than this, a map shows nothing.
const MAX_LOOPS: usize = 20;
const WAITING: &str = "The points wait for the teacher's decision.";
const GIVEN: &str = "The teacher has set the points.";

impl Gradebook<'_> {
    /// Each is a web page.
    pub(crate) fn feedback(&self, grading: &Grading) -> Vec<(&Student, String)> {
        let students = Vec::from_iter(self.students());
        threads::map_in_parts(&students, grading.solver.threads, |&(paper, marked)| {
            (&paper.student, self.page(paper, marked, grading.notation))
        })
    }

    fn page(&self, paper: &Paper, marked: &[MarkedEntry], notation: Notation) -> String {
        let title = format!("{}: feedback", self.assignment.title);
        let points =
            format!("{} of {} points", shown(total(paper, marked)), self.assignment.points());
        let mut blocks = vec![
            Block::Heading(1, MEDIUM.escape(&title)),
            Layout::Spread(MEDIUM.escape(&paper.student.label()), MEDIUM.strong(&points)).into(),
        ];
        if paper.is_held || paper.given.is_some() {
            blocks.push(Block::Paragraph(if paper.is_held { WAITING } else { GIVEN }.into()));
        } else {
            blocks.push(Block::Paragraph(rule(self.assignment).join(" ")));
            blocks.extend(
                marked.iter().map(|it| Layout::Together(self.problem(it, notation)).into()),
            );
        }
        document::write(MEDIUM, &title, self.assignment.paper, &blocks)
    }

    fn problem(&self, marked: &MarkedEntry, notation: Notation) -> Vec<Block> {
        let (entry, findings, number) =
            (marked.entry, marked.findings(), marked.problem.label.number);
        let heading = format!("Problem {number}: {}", marked.outcome().name().replace('-', " "));
        let points = format!("{} of {}", shown(marked.mark.points()), marked.out_of());
        let mut blocks =
            vec![Layout::Spread(MEDIUM.strong(&heading), MEDIUM.strong(&points)).into()];
        let reason = Block::Paragraph(MEDIUM.escape(&findings.reason()));
        let Ok(problem) = self.assignment.problem_named(number - 1, &entry.input) else {
            blocks.push(reason);
            return blocks;
        };
        let pen = &Pen::new(MEDIUM, &problem.source.function, notation);
        blocks.push(Block::Paragraph(task(&problem)));
        blocks.extend(statement(pen, &problem));
        if let Some(response) = &entry.response {
            for ((working, cell), (_, list)) in response.working.iter().zip(&findings.working) {
                blocks.extend(quoted(&format!("Your {}:", working.name()), cell));
                let reason = format!("{}: {}.", capitalized(working.name()), list_reason(list));
                blocks.push(Block::Paragraph(MEDIUM.escape(&reason)));
            }
            blocks.extend(quoted("Your answer:", &response.answer));
        }
        blocks.push(reason);
        let note = match marked.mark {
            Mark::Review(..) => Some(WAITING.into()),
            _ if entry.given.is_some() => Some(GIVEN.into()),
            _ => entry.is_late.then(|| {
                let when = if entry.stamp.is_empty() {
                    String::new()
                } else {
                    format!(", at {}", entry.stamp)
                };
                let kept = percent(self.assignment.credit.late);
                MEDIUM.escape(&format!("It came in late{when}, and keeps {kept} of its points."))
            }),
        };
        blocks.extend(note.map(Block::Paragraph));
        blocks.extend(findings.answer.iter().flat_map(|answer| evidence(pen, answer)));
        blocks
    }
}

/// What the student wrote, line by line.
fn quoted(label: &str, cell: &str) -> Vec<Block> {
    let text = without_markup(cell);
    let lines = text.lines().map(|line| Layout::Indented(MEDIUM.escape(line)).into());
    (!text.is_empty()).then(|| Block::Paragraph(label.into())).into_iter().chain(lines).collect()
}

/// Their loops on the map, and those of a minimum cover.
fn evidence(pen: &Pen, answer: &Assessment) -> Vec<Block> {
    let Some([own, best]) = &answer.beaten else { return Vec::new() };
    let mut blocks = vec![Block::Paragraph("One minimum cover is:".into())];
    blocks.extend(pen.equations(best, false).into_iter().map(|line| Layout::Indented(line).into()));
    let Some(geometry) = KarnaughMap::new(pen.function.width(), pen.notation.swap_axes) else {
        return blocks;
    };
    for output in 0..pen.function.outputs.len() {
        let figure = |(cover, whose): (&Cover, &str)| {
            let drawing =
                map::draw(&geometry, &pen.for_drawing(), cover, output, &|_| String::new());
            Block::Figure { drawing, caption: format!("{whose} for {}", pen.output(output, false)) }
        };
        let covers = [(&**own, "Your loops"), (&**best, "A minimum cover")];
        blocks.extend(
            covers.into_iter().filter(|(cover, _)| cover.terms.len() <= MAX_LOOPS).map(figure),
        );
    }
    blocks
}
