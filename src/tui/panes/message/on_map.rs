//! The explanation in the map's own words: cells and loops, and not columns and rows.

use super::Message;
use crate::judge::{Fault, Judgement};
use crate::logic::words::{capitalized, count, list};
use crate::logic::{Cube, Form, Spelling};
use crate::method::{Board, Line, Step};
use crate::picture::{Cell, Misshapen};
use crate::practice::{Feedback, MistakeKind};
use crate::tui::panes::map::MapMarks;
use crate::tui::scene::Scene;
use crate::tui::theme;
use crate::work::{Hint, HintMove, Move};

/// The value that the loops have to cover, and the one that they must keep clear of.
fn digits(form: Form) -> (char, char) {
    form.choose(('1', '0'), ('0', '1'))
}

/// The board, if the map has the focus and shows all of it.
fn board_on_map(scene: &Scene) -> Option<&Board> {
    scene.board().filter(|board| scene.is_on_map() && !board.chart.points.is_shared())
}

pub(super) fn how_to_loop(scene: &Scene) -> String {
    format!(
        "To loop a group of {}s, drag over it, or press Enter, the arrows and Enter again. Go past \
         an edge to wrap round.",
        digits(scene.work.goal().form).0
    )
}

pub(super) fn welcome(scene: &Scene) -> Message {
    let note = if scene.is_empty_map() { "K changes its size" } else { "" };
    let advice = match scene.is_filling() {
        true => "Type 0, 1 or x for each cell, row by row, or click a cell to change it.",
        false => "Space picks a prime through the cell, and 0, 1 or x changes the cell.",
    };
    Message::new("Map", note).warning_of(scene.work.source()).say(advice).say(how_to_loop(scene))
}

/// The term of the loop that is being drawn, or why it has none.
pub(super) fn of_selection(scene: &Scene, spelling: &Spelling) -> Option<Message> {
    let (selection, map) = (scene.selection()?, scene.map()?);
    let message = Message::new("Loop", count(selection.minterms(&map).len(), "cell"));
    let sheets =
        if map.width() > 4 { " Tab, or a drag to another sheet, takes that in too." } else { "" };
    Some(match selection.cube(&map) {
        Ok(cube) => message
            .lead("Term", theme::ACCENT, spelling.term(&cube, scene.work.goal().form))
            .say(format!("It grows with the arrows or the mouse, and wraps past an edge.{sheets}")),
        Err(Misshapen { rows, columns }) => message.lead(
            "No term",
            theme::WARNING,
            format!(
                "this is {rows} by {columns}. Each side of a loop is 1, 2 or 4 cells, since each \
                 variable that drops out doubles it."
            ),
        ),
    })
}

/// "P1 (B'C')", with the label that the loop has on the map.
pub(super) fn name(scene: &Scene, spelling: &Spelling, cube: &Cube) -> String {
    let term = spelling.term(cube, scene.work.goal().form);
    let row = scene
        .board()
        .and_then(|board| board.chart.find_row(cube).filter(|&it| board.is_picked(it)));
    match row.map(|row| scene.loop_label(row)) {
        Some(label) if term.starts_with('(') => format!("{label} {term}"),
        Some(label) => format!("{label} ({term})"),
        None => term,
    }
}

/// "cell 4 (row 01, column 00)", since the cells may not show their numbers.
fn cell(scene: &Scene, minterm: u64) -> String {
    let place = scene.map().map(|map| {
        let Cell { row, column, .. } = map.cell(minterm);
        format!(" (row {}, column {})", map.rows.label(row), map.columns.label(column))
    });
    format!("cell {minterm}{}", place.unwrap_or_default())
}

fn is_looped(board: &Board, cube: &Cube) -> bool {
    board.chart.find_row(cube).is_some_and(|row| board.is_picked(row))
}

fn left_over(board: &Board, form: Form) -> String {
    let (digit, _) = digits(form);
    let pairs = board.uncovered_columns().filter(|&column| board.chart.is_pair(column));
    let pairs = Vec::from_iter(pairs.map(|column| board.chart.columns()[column].heading()));
    match board.uncovered_count() - pairs.len() {
        0 if !pairs.is_empty() => {
            format!("Every {digit} is in a loop, but no one loop holds {}.", list(pairs, "or"))
        }
        0 => format!("Every {digit} is in a loop."),
        1 => format!("A single {digit} is still to be looped."),
        open => format!("{open} of the {digit}s are still to be looped."),
    }
}

/// The latest move, if the map has the focus and has words of its own for it.
pub(super) fn of_move(scene: &Scene) -> Option<String> {
    let board = board_on_map(scene)?;
    let (spelling, form) = (scene.work.spelling(), scene.work.goal().form);
    let named = |row| name(scene, &spelling, &board.chart.cube(row));
    let text = match *scene.work.last_move()? {
        Move::Toggle(row) if board.is_picked(row) => format!("Looped {}.", named(row)),
        Move::Toggle(row) => format!("Dropped the loop {}.", named(row)),
        Move::Carried => "The loops stay.".into(),
        Move::Answer => "Your answer is on the map.".into(),
        Move::Step(Step::Essential { column, .. } | Step::SecondaryEssential { column, .. })
            if board.chart.is_pair(column) =>
        {
            return None;
        }
        Move::Step(Step::Essential { row, column }) => format!(
            "Cell {} lies in only one prime, so {} is essential.",
            board.chart.minterm(column),
            named(row)
        ),
        Move::Step(Step::SecondaryEssential { row, column }) => format!(
            "Of the primes that are still worth having, only {} holds cell {}, so it is looped.",
            named(row),
            board.chart.minterm(column)
        ),
        _ => return None,
    };
    Some(format!("{text} {}", left_over(board, form)))
}

/// What is wrong with the loops, if the map has the focus and a loop or a cell is at fault.
pub(super) fn findings(
    scene: &Scene,
    spelling: &Spelling,
    judgement: &Judgement,
) -> Option<Vec<String>> {
    let board = board_on_map(scene)?;
    if judgement.faults.iter().any(|fault| matches!(fault, Fault::Hazard { .. })) {
        return None;
    }
    let (named, (own, other)) = (|cube| name(scene, spelling, cube), digits(judgement.goal.form));
    let sentence = |fault| match fault {
        &Fault::Redundant { ref term, guards: Some([low, high]), .. } => Some(format!(
            "{} is redundant, though it removes the hazard between cells {low} and {high}.",
            named(&term.cube)
        )),
        &Fault::CoversZero { ref term, minterm, .. } => Some(format!(
            "{} holds a {other}, in {}.",
            named(&term.cube),
            cell(scene, minterm.number()?)
        )),
        // Such a loop is redundant too, and the mend is to drop it.
        Fault::NotPrime { grows_into, .. } if is_looped(board, grows_into) => None,
        Fault::NotPrime { term, grows_into } => {
            Some(format!("{} can grow into {}.", named(&term.cube), named(grows_into)))
        }
        Fault::Redundant { term, covered_by, .. } if covered_by.is_empty() => {
            Some(format!("{} is redundant: it holds only don't-cares.", named(&term.cube)))
        }
        Fault::Redundant { term, covered_by, .. } => Some(format!(
            "{} is redundant: its {own}s are all in {}.",
            named(&term.cube),
            list(covered_by.iter().map(|other| named(&other.cube)), "and")
        )),
        _ => None,
    };
    let mut sentences = Vec::from_iter(judgement.faults.iter().filter_map(sentence));
    let is_loop_at_fault = !sentences.is_empty();
    let open = Vec::from_iter(board.uncovered_columns().filter(|&it| !board.chart.is_pair(it)));
    if !open.is_empty() {
        let cells = list(open.iter().map(|&it| board.chart.minterm(it)), "and");
        let noun = if open.len() == 1 { "cell" } else { "cells" };
        let text = format!("no loop holds the marked {noun} {cells}.");
        sentences.push(if is_loop_at_fault { capitalized(&text) } else { text });
    }
    let mending = "To drop a loop, press Space on it, or click its term.";
    sentences.extend(is_loop_at_fault.then(|| mending.into()));
    Some(sentences).filter(|sentences| !sentences.is_empty())
}

/// Where the faults of the output on show are.
pub(super) fn marks(scene: &Scene, judgement: &Judgement) -> MapMarks {
    let mut marks = MapMarks::default();
    let Some(board) = scene.board().filter(|_| scene.map().is_some()) else { return marks };
    let output = scene.shown_output();
    for fault in &judgement.faults {
        match fault {
            Fault::CoversZero { term, output: at, .. } if *at == output => {
                let points = &board.chart.points;
                let tag = points.tag(crate::logic::Bits::single(output));
                let cells = term.cube.minterm_numbers();
                marks.faults.extend(cells.filter(|&cell| points.allowed(cell as u16) & tag == 0));
                marks
                    .findings
                    .push((term.cube, judgement.goal.form.choose("holds a 0", "holds a 1")));
            }
            Fault::NotPrime { grows_into, .. } if is_looped(board, grows_into) => {}
            Fault::NotPrime { term, grows_into } if term.outputs.contains(output) => {
                marks.suggestion.get_or_insert(*grows_into);
                marks.findings.push((term.cube, "can grow"));
            }
            Fault::Hazard { output: at, minterm, other }
                if *at == output && marks.faults.is_empty() =>
            {
                marks.faults.extend([minterm, other].into_iter().filter_map(|it| it.number()));
            }
            Fault::Redundant { term, .. } => marks.findings.push((term.cube, "redundant")),
            _ => {}
        }
    }
    marks
}

/// Where the mistakes of a drill are.
pub(super) fn marks_of_feedback(scene: &Scene, feedback: &Feedback) -> MapMarks {
    let mut marks = MapMarks::default();
    let (Feedback::Mistakes { mistakes, .. }, Some(board)) = (feedback, scene.board()) else {
        return marks;
    };
    for mistake in mistakes {
        marks.faults.extend(mistake.cells.iter().map(|&cell| u64::from(cell)));
        let finding = match mistake.kind {
            MistakeKind::CoversZero => scene.work.goal().form.choose("holds a 0", "holds a 1"),
            MistakeKind::NotPrime => "can grow",
            MistakeKind::Redundant => "redundant",
            _ => continue,
        };
        if let [Line::Row(row)] = mistake.lines[..] {
            marks.findings.push((board.chart.cube(row), finding));
        }
    }
    marks
}

/// A hint of one size and what it points at, if the map has the focus.
pub(super) fn hint(
    scene: &Scene,
    spelling: &Spelling,
    hint: &Hint,
    size: usize,
) -> Option<(String, Vec<Line>)> {
    use HintMove::{AfterDominance, Choice, Done, Drop, Essential};
    let chart = &board_on_map(scene)?.chart;
    let (digit, _) = digits(scene.work.goal().form);
    let cells = |row| Vec::from_iter(chart.row(row).columns().map(Line::Column));
    let named = |row| name(scene, spelling, &chart.cube(row));
    if matches!(hint.advice, Essential { column, .. } | AfterDominance { column, .. } | Choice { column, .. } if chart.is_pair(column))
    {
        return None;
    }
    Some(match (hint.advice, size) {
        (Done, _) => ("There is nothing left to do but check.".into(), Vec::new()),
        (Drop { .. }, 1) => ("The best cover does without one of your loops.".into(), Vec::new()),
        (Drop { row, .. }, 2) => {
            ("Look again at the loop round the marked cells.".into(), cells(row))
        }
        (Drop { row, .. }, _) => (format!("Drop {}.", named(row)), cells(row)),
        (Essential { .. }, 1) => (
            format!("Look for a {digit} that has only one largest loop. That loop is essential."),
            Vec::new(),
        ),
        (AfterDominance { .. } | Choice { .. }, 1) => (
            format!(
                "No essential loop is left. Take a {digit} with few ways to loop it, and see which way leaves the rest easiest."
            ),
            Vec::new(),
        ),
        (Essential { column, .. } | AfterDominance { column, .. } | Choice { column, .. }, 2) => (
            format!(
                "Look at {}: how large can a loop round it grow?",
                cell(scene, chart.minterm(column).number()?)
            ),
            vec![Line::Column(column)],
        ),
        (Essential { row, .. } | AfterDominance { row, .. } | Choice { row, .. }, _) => {
            let all = list(chart.row(row).cube.minterms(), "and");
            (format!("Loop {}, which is the cells {all}.", named(row)), cells(row))
        }
    })
}
