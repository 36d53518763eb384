//! The sheet that a student gets.

use super::statement::{listed_form, statement, task};
use super::{Sheet, Worksheet, heading};
use crate::course::assignment::rounded;
use crate::logic::words::{capitalized, count};
use crate::logic::{Cover, Form, Scope};
use crate::method::{PrimeGeneration, Typeset};
use crate::picture::KarnaughMap;
use crate::practice::{Grid, Problem, Working};
use crate::write::blank_chart;
use crate::write::document::drawing::Drawing;
use crate::write::document::{Block, Layout, Medium, Pen};
use crate::write::worked::map;

/// A larger chart would not fit a page.
const MAX_CHART_LINES: usize = 36;
/// A problem stays on one page with its maps only if it has no more than this many outputs.
const MAX_MAPS: usize = 4;

impl Worksheet<'_> {
    pub(super) fn page(&self, medium: Medium, sheet: &Sheet) -> Vec<Block> {
        let (assignment, problems) = (self.assignment, self.assignment.problems_on(&sheet.drawn));
        let mut blocks = vec![Block::Heading(1, medium.escape(&assignment.title))];
        let course = assignment.course.as_deref().map(|course| medium.escape(course));
        let due = assignment.due_in_words().map(|due| format!("Due {}", medium.escape(&due)));
        if course.is_some() || due.is_some() {
            blocks.push(Layout::Spread(course.unwrap_or_default(), due.unwrap_or_default()).into());
        }
        let points =
            assignment.has_points().then(|| count(assignment.points(), "point") + " in all");
        match &sheet.student {
            Some(student) => {
                let name = medium.strong(&medium.escape(&student.label()));
                blocks.push(
                    Layout::Spread(format!("Name: {name}"), points.unwrap_or_default()).into(),
                );
            }
            None => {
                blocks.extend(points.map(|points| Block::Paragraph(points + ".")));
                blocks.push(
                    Layout::Workspace { grids: Vec::new(), lines: vec!["Name:".into()] }.into(),
                );
            }
        }
        blocks.extend(paragraphs(medium, assignment.text.as_deref()));
        let tasks = Vec::from_iter(problems.iter().map(task));
        let is_one_task = tasks.len() > 1 && tasks.iter().all(|task| *task == tasks[0]);
        let common = is_one_task.then(|| tasks[0].clone()).into_iter();
        let notes = Vec::from_iter(common.chain(self.conventions(&problems)));
        blocks.extend((!notes.is_empty()).then(|| Block::Paragraph(notes.join(" "))));
        for (problem, task) in problems.iter().zip(tasks) {
            blocks.extend(self.problem(medium, problem, Some(task).filter(|_| !is_one_task)));
        }
        blocks
    }

    /// How to read the functions, and what to hand in.
    fn conventions(&self, problems: &[Problem]) -> Vec<String> {
        let lists = problems.iter().filter_map(|problem| {
            let outputs = &problem.source.function.outputs;
            let has_free = outputs.iter().any(|output| !output.dont_cares.is_empty());
            Some((listed_form(problem)?, has_free))
        });
        let lists = Vec::from_iter(lists);
        let free = Form::ALL.into_iter().filter(|&form| lists.contains(&(form, true)));
        let free = Vec::from_iter(free.map(|form| form.choose("d(...)", "D(...)"))).join(" or ");
        let mut notes = Vec::new();
        if !lists.is_empty() {
            notes.push("The first variable is the high bit of each number.".into());
        }
        notes.extend((!free.is_empty()).then(|| format!("The don't-cares are in {free}.")));
        if !self.assignment.has_points() {
            notes.push("Hand in each exercise's id with its answer.".into());
        }
        notes
    }

    fn problem(&self, medium: Medium, problem: &Problem, task: Option<String>) -> Vec<Block> {
        let function = &problem.source.function;
        let pen = &Pen::new(medium, function, self.settings.notation);
        let aside = match (problem.label.points, problem.exercise) {
            (Some(points), _) => count(rounded(points), "point"),
            (None, Some(exercise)) => medium.code(&exercise.to_string()),
            (None, None) => String::new(),
        };
        let mut blocks = vec![Layout::Spread(medium.strong(&heading(problem)), aside).into()];
        blocks.extend(paragraphs(medium, problem.label.text.as_deref()));
        blocks.extend(task.map(Block::Paragraph));
        blocks.extend(statement(pen, problem));
        let points = problem.label.points.unwrap_or_default();
        let label = |&(working, share): &(Working, f64)| match rounded(share * points) {
            0.0 => format!("{}:", capitalized(working.name())),
            points => format!("{} ({}):", capitalized(working.name()), count(points, "point")),
        };
        let outputs = 0..function.outputs.len();
        let answers = outputs.clone().map(|output| format!("{} =", pen.output(output, false)));
        let lines = problem.working.iter().map(label).chain(answers).collect();
        let grids = if medium.has_drawings() { grids(pen, problem) } else { Vec::new() };
        let is_small = grids.len() <= MAX_MAPS >> function.width().saturating_sub(4);
        // In a terminal there is nothing to write on.
        let workspace =
            (medium != Medium::Text).then_some(Layout::Workspace { grids, lines }.into());
        let (kept, loose) = if is_small { (workspace, None) } else { (None, workspace) };
        blocks.extend(kept);
        [Layout::Together(blocks).into()].into_iter().chain(loose).collect()
    }
}

/// A teacher's words. An empty line begins a paragraph.
fn paragraphs(medium: Medium, text: Option<&str>) -> impl Iterator<Item = Block> {
    let parts = text.into_iter().flat_map(|text| text.split("\n\n"));
    parts.map(move |part| Block::Paragraph(medium.escape(part.trim())))
}

/// A function that was given as a map has its cells filled in.
fn grids(pen: &Pen, problem: &Problem) -> Vec<Drawing> {
    let (function, pen) = (pen.function, &pen.for_drawing());
    let geometry = KarnaughMap::new(function.width(), pen.notation.swap_axes);
    let mut grids = Vec::new();
    if let (Grid::Map | Grid::Both, Some(geometry)) = (problem.grid, &geometry) {
        let given =
            Cover::new(function, problem.goal().form, []).ok().filter(|_| problem.source.is_map);
        for output in 0..function.outputs.len() {
            let mut drawing = match &given {
                Some(blank) => map::draw(geometry, pen, blank, output, &|_| String::new()),
                None => map::empty(geometry, pen),
            };
            if function.outputs.len() > 1 {
                drawing.caption(&pen.output(output, false));
            }
            grids.push(drawing);
        }
    }
    if matches!((problem.grid, geometry), (Grid::Chart | Grid::Both, _) | (Grid::Map, None)) {
        grids.extend(chart(problem));
    }
    grids
}

/// It has lines to spare, and no more headings than the problem itself tells.
fn chart(problem: &Problem) -> Option<Drawing> {
    let (function, method) = (&problem.source.function, problem.settings.method);
    let prime_generation =
        PrimeGeneration::new(function, Scope::Shared, &method, PrimeGeneration::MAX_ENTRIES);
    let chart = prime_generation.ok()?.chart;
    let to_spare = |lines: usize| (lines + 1).next_multiple_of(4);
    let is_told = listed_form(problem) == Some(problem.goal().form)
        && function.outputs.len() == 1
        && function.width() <= 9;
    let columns = chart.columns().iter().enumerate();
    let told = columns.filter(|&(at, _)| is_told && !chart.is_pair(at));
    let mut headings = Vec::from_iter(told.map(|(_, column)| column.heading()));
    if !is_told || problem.goal().hazard_free {
        headings.resize(to_spare(chart.columns().len()), String::new());
    }
    let rows = to_spare(chart.row_count()).max(8);
    (rows.max(headings.len()) <= MAX_CHART_LINES).then(|| blank_chart::draw(rows, &headings))
}
