//! A page for each student: their points, and the evidence for them.

use super::report::shown;
use super::{ClassMarks, MarkedEntry, total};
use crate::course::assignment::rounded;
use crate::course::class::percent;
use crate::course::grade_report::working_reason;
use crate::course::grading::{Assessment, Working};
use crate::course::markup::without_markup;
use crate::course::roster::Student;
use crate::course::worksheet::statement;
use crate::logic::words::capitalized;
use crate::logic::{Cover, Notation};
use crate::method::Typeset;
use crate::picture::KarnaughMap;
use crate::write::document::{self, Block, Medium, Pen};
use crate::write::worked::map;

const MEDIUM: Medium = Medium::Html;
/// With more loops than this, a map shows nothing.
const MAX_LOOPS: usize = 20;

impl ClassMarks<'_> {
    /// Each is a web page.
    pub(crate) fn feedback(&self, notation: Notation) -> impl Iterator<Item = (&Student, String)> {
        self.students().map(move |(student, paper)| {
            let title = format!("{}: feedback", self.assignment.title);
            let points = format!("{} of {} points", shown(total(paper)), self.assignment.points());
            let mut blocks = vec![
                Block::Heading(1, MEDIUM.escape(&title)),
                Block::Spread(MEDIUM.escape(&student.label()), MEDIUM.strong(&points)),
                Block::Paragraph(self.rule().join(" ")),
            ];
            blocks.extend(paper.iter().map(|mark| Block::Together(self.problem(mark, notation))));
            (student, document::write(MEDIUM, &title, self.assignment.paper, &blocks))
        })
    }

    fn problem(&self, mark: &MarkedEntry, notation: Notation) -> Vec<Block> {
        let (problem, submission) = (&mark.entry.problem, &mark.entry.submission);
        let reading = problem.reading();
        let pen = &Pen::new(MEDIUM, reading.function(), notation);
        let heading = format!("Problem {}: {}", problem.number, mark.outcome().replace('-', " "));
        let points = format!("{} of {}", shown(mark.points), rounded(problem.points));
        let mut blocks = vec![Block::Spread(MEDIUM.strong(&heading), MEDIUM.strong(&points))];
        blocks.push(Block::Paragraph(problem.task()));
        blocks.extend(statement(pen, problem, &reading));
        if mark.status() == "absent" {
            blocks.push(Block::Paragraph("Nothing was handed in.".into()));
            return blocks;
        }
        for (working, marked) in &mark.grade.working {
            let cell = submission.working[usize::from(*working == Working::Essentials)].as_deref();
            blocks.extend(quoted(&format!("Your {}:", working.name()), cell.unwrap_or_default()));
            let reason = format!("{}: {}.", capitalized(working.name()), working_reason(marked));
            blocks.push(Block::Paragraph(MEDIUM.escape(&reason)));
        }
        blocks.extend(quoted("Your answer:", &submission.answer));
        blocks.push(Block::Paragraph(MEDIUM.escape(&mark.grade.reason())));
        if mark.is_late() {
            let (stamp, kept) =
                (MEDIUM.escape(&mark.entry.stamp), percent(self.assignment.credit.late));
            blocks.push(Block::Paragraph(format!(
                "It came in late, at {stamp}, and keeps {kept} of its points."
            )));
        }
        blocks.extend(mark.grade.answer.iter().flat_map(|answer| evidence(pen, answer)));
        blocks
    }
}

/// What the student wrote, line by line.
fn quoted(label: &str, cell: &str) -> Vec<Block> {
    let text = without_markup(cell);
    let lines = text.lines().map(|line| Block::Indented(MEDIUM.escape(line)));
    (!text.is_empty()).then(|| Block::Paragraph(label.into())).into_iter().chain(lines).collect()
}

/// Their loops on the map, and those of a minimum cover.
fn evidence(pen: &Pen, answer: &Assessment) -> Vec<Block> {
    let Some([own, best]) = answer.beaten.as_deref() else { return Vec::new() };
    let mut blocks = vec![Block::Paragraph("One minimum cover is:".into())];
    blocks.extend(pen.equations(best, false).into_iter().map(Block::Indented));
    let Some(geometry) = KarnaughMap::new(pen.function.width(), pen.notation.swap_axes) else {
        return blocks;
    };
    for output in 0..pen.function.outputs.len() {
        let figure = |(cover, whose): (&Cover, &str)| {
            let drawing =
                map::draw(&geometry, &pen.for_drawing(), cover, output, &|_| String::new());
            Block::Figure { drawing, caption: format!("{whose} for {}", pen.output(output, false)) }
        };
        let covers = [(own, "Your loops"), (best, "A minimum cover")];
        blocks.extend(
            covers.into_iter().filter(|(cover, _)| cover.terms.len() <= MAX_LOOPS).map(figure),
        );
    }
    blocks
}
