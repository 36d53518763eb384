//! The results that `serve` writes: a row for each hand-in, in the order in which they came.

use rustc_hash::{FxHashMap, FxHashSet};

use super::stamps::DateOrder;
use super::{ExportError, times};
use crate::course::assignment::Assignment;
use crate::course::identity::{Student, comparable};
use crate::course::inbox::{Inbox, Named, Submission};
use crate::course::response::Response;
use crate::course::table::TableRow;
use crate::logic::words::count;
use crate::practice::MistakeKind;

const TITLES: [&str; 8] =
    ["time", "student", "problem", "function", "answer", "verdict", "helped", "solved"];
/// The verdict of the row that says when a name went to somebody else.
const HANDED_OVER: &str = "handed-over";

/// Where each of the titles is, if these are such results.
pub(super) fn columns(header: &TableRow) -> Option<[usize; 8]> {
    let columns: Option<Vec<usize>> = TITLES.iter().map(|it| header.column_titled(&[it])).collect();
    columns?.try_into().ok()
}

pub(super) fn read(
    (header, rows): (&TableRow, &[TableRow]),
    [time, student, problem, function, answer, verdict, helped, solved]: [usize; 8],
    assignment: &Assignment,
    order: Option<DateOrder>,
) -> Result<Inbox, ExportError> {
    let name = |row: &TableRow| comparable(row.cell(student));
    let handovers = rows.iter().filter(|row| row.cell(verdict) == HANDED_OVER);
    let handovers = FxHashMap::from_iter(handovers.map(|row| (name(row), row.line)));
    let is_disputed = |row: &TableRow| handovers.get(&name(row)).is_some_and(|&it| row.line < it);
    let is_unset = |row: &TableRow| row.cell(problem).is_empty();
    let mut notes = vec![String::from(
        "These are results of `serve`, which asks only for the cover, so that has all the points.",
    )];
    let unset = rows.iter().filter(|row| is_unset(row) && row.cell(verdict) != HANDED_OVER).count();
    notes.extend((unset > 0).then(|| format!("No problem was set for {}.", count(unset, "row"))));
    // Whoever has solved a problem alone loses nothing by handing it in again after help.
    let mut done = FxHashSet::default();
    let counts = |row: &&TableRow| {
        let task = (name(row), [problem, function].map(|at| row.cell(at).to_owned()));
        let is_needless = row.cell(helped) != "no" && done.contains(&task);
        done.extend((row.cell(solved) == "yes" && !is_disputed(row)).then_some(task));
        !is_needless && !is_unset(row)
    };
    let rows = Vec::from_iter(rows.iter().filter(counts));
    let stamps = Vec::from_iter(rows.iter().map(|row| Some((row.line, row.cell(time).to_owned()))));
    let times = times::read(&stamps, assignment, order, &mut notes)?;
    let mistakes = header.column_titled(&["mistakes"]);
    let is_multiplied_out = |row: &TableRow| {
        mistakes.is_some_and(|at| row.cell(at).contains(MistakeKind::NotTwoLevel.name()))
    };
    let submission = |(row, read): (&TableRow, _)| {
        let doubt = match row.cell(answer) {
            _ if row.cell(helped) != "no" => Some("The student had help with it."),
            _ if is_multiplied_out(row) => {
                Some("It was typed factored, and the server has multiplied it out.")
            }
            "" => Some("It is from a drill that asks for no cover."),
            text => text.ends_with('…').then_some("The server has cut it short."),
        };
        let response = Response {
            line: row.line,
            answer: row.cell(answer).into(),
            function: Some(row.cell(function).into()),
            doubt,
            is_cover_only: true,
            ..Response::default()
        };
        let index = row.cell(problem).parse::<usize>().ok().and_then(|it| it.checked_sub(1));
        let named = index.map_or_else(|| Named::Written(row.cell(function).into()), Named::Index);
        Submission {
            is_dealt_to_sender: true,
            time: read,
            stamp: row.cell(time).into(),
            attempt: Some(row.line),
            is_disputed: is_disputed(row),
            fault: row.damage(header).map(String::from),
            responses: vec![(named, response)],
            ..Submission::on_line(row.line, Student::signed(row.cell(student)))
        }
    };
    let submissions = rows.into_iter().zip(times).map(submission).collect();
    Ok(Inbox { submissions, notes, ..Inbox::default() })
}
