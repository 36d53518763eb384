//! A class's grades.

use serde::{Serialize, Serializer};

use crate::course::grading::{Grade, Marked, Unmarked, Working, commonest_mistakes};
use crate::logic::words::{count, printable};
use crate::logic::{Cost, Objective};
use crate::practice::MistakeKind;
use crate::write::json::{self, CostJson, Streamed};
use crate::write::{Medium, spreadsheet, text};

const VERDICTS: [&str; 5] = ["minimum", "not-minimum", "wrong", "unproven", "unreadable"];
/// The widest that a name or a function gets in the text table.
const TEXT_CELL: usize = 40;

fn verdict_counts(grades: &[Grade]) -> [(&'static str, usize); 5] {
    VERDICTS
        .map(|verdict| (verdict, grades.iter().filter(|grade| grade.verdict() == verdict).count()))
}

/// How many answers got each verdict, and the commonest mistakes.
pub(crate) fn summary(grades: &[Grade]) -> String {
    let counts = verdict_counts(grades).into_iter().filter(|&(_, count)| count > 0);
    let counts: Vec<String> = counts.map(|(verdict, count)| format!("{count} {verdict}")).collect();
    let mistakes = mistake_lines(&commonest_mistakes(grades));
    format!("{}: {}.\n{mistakes}", count(grades.len(), "answer"), counts.join(", "))
}

/// The commonest comes first.
pub(super) fn mistake_lines(mistakes: &[(MistakeKind, usize)]) -> String {
    let Some((_, most)) = mistakes.first() else { return String::new() };
    let digits = most.to_string().len();
    let lines =
        mistakes.iter().map(|(kind, count)| format!("  {count:digits$}  {}\n", kind.name()));
    format!("Commonest mistakes:\n{}", String::from_iter(lines))
}

/// Anybody's text, as a cell of a table in the terminal.
pub(super) fn shortened(cell: &str, most: usize) -> String {
    let cell = Medium::Text.escape(cell);
    match cell.char_indices().nth(most) {
        Some((cut, _)) => format!("{}...", &cell[..cut]),
        None => cell,
    }
}

/// The cost and the minimum, where they are known.
pub(super) fn costs(grade: &Grade) -> [Option<Cost>; 2] {
    grade.answer.as_ref().map_or([None; 2], |answer| [Some(answer.cost), answer.minimum])
}

/// Student, exercise, verdict, cost and minimum.
fn first_cells(grade: &Grade, objective: Objective) -> Vec<String> {
    let costs = costs(grade).map(|cost| cost.map(|cost| objective.brief(cost)).unwrap_or_default());
    let words = [&grade.entry.student, &grade.entry.exercise, grade.verdict()];
    words.map(String::from).into_iter().chain(costs).collect()
}

fn working_verdict(marked: &Result<Marked, Unmarked>) -> &'static str {
    marked.as_ref().map_or("unreadable", |marked| if marked.is_right() { "right" } else { "wrong" })
}

/// "4 of 5; missing: A'B; wrong: CD"
pub(super) fn working_reason(marked: &Result<Marked, Unmarked>) -> String {
    let describe = |marked: &Marked| {
        let lists = [("missing", &marked.missing), ("wrong", &marked.wrong)];
        let lists = lists.iter().filter(|(_, terms)| !terms.is_empty());
        let lists: String =
            lists.map(|(label, terms)| format!("; {label}: {}", terms.join(", "))).collect();
        format!("{} of {}{lists}", marked.found(), marked.expected)
    };
    marked.as_ref().map_or_else(Unmarked::to_string, describe)
}

/// A table, with the reasons under each row that falls short.
pub(crate) fn as_text(grades: &[Grade], objective: Objective) -> String {
    let short = |cell: String| shortened(&cell, TEXT_CELL);
    let mut rows =
        vec![["Student", "Exercise", "Verdict", "Cost", "Minimum"].map(String::from).to_vec()];
    rows.extend(
        grades.iter().map(|grade| first_cells(grade, objective).into_iter().map(short).collect()),
    );
    let table = text::columns(&rows, usize::MAX);
    let mut lines = table.split_inclusive('\n');
    let mut text = String::from(lines.next().unwrap_or_default());
    for (line, grade) in lines.zip(grades) {
        text += line;
        let has_slip = grade.answer.as_ref().is_ok_and(|answer| answer.has_slip);
        let reason = (grade.verdict() != "minimum" || has_slip).then(|| grade.reason());
        let working = grade.working.iter().map(|(working, marked)| {
            format!("{}: {}, {}", working.name(), working_verdict(marked), working_reason(marked))
        });
        text.extend(
            reason
                .into_iter()
                .chain(working)
                .map(|note| format!("    {}\n", Medium::Text.escape(&note))),
        );
    }
    format!("{text}\n{}", summary(grades))
}

pub(crate) fn as_csv(grades: &[Grade], objective: Objective) -> String {
    let titles = "student exercise verdict cost minimum reason mistakes terms literals minimum_terms \
         minimum_literals";
    let mut titles: Vec<String> = titles.split(' ').map(String::from).collect();
    for (working, _) in grades.iter().take(1).flat_map(|grade| &grade.working) {
        titles.extend(["", "_reason"].map(|ending| format!("{}{ending}", working.name())));
    }
    let row = |grade: &Grade| {
        let mut cells = first_cells(grade, objective);
        cells.extend([grade.reason(), mistake_names(grade).join(", ")]);
        for cost in costs(grade) {
            let figure =
                |measure: fn(&Cost) -> u64| cost.as_ref().map(|cost| measure(cost).to_string());
            cells.extend([Cost::terms, Cost::literals].map(figure).map(Option::unwrap_or_default));
        }
        for (_, marked) in &grade.working {
            cells.extend([working_verdict(marked).into(), working_reason(marked)]);
        }
        spreadsheet::row(cells.iter().map(|cell| printable(cell)))
    };
    spreadsheet::row(titles) + &String::from_iter(grades.iter().map(row))
}

pub(super) fn mistake_names(grade: &Grade) -> Vec<&'static str> {
    grade.mistakes().into_iter().map(|kind| kind.name()).collect()
}

#[derive(Serialize)]
pub(super) struct GradesJson<Results> {
    objective: &'static str,
    #[serde(serialize_with = "as_object")]
    verdicts: [(&'static str, usize); 5],
    mistakes: Vec<MistakeJson>,
    results: Results,
}

fn as_object<S: Serializer>(counts: &[(&str, usize)], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(counts.iter().copied())
}

#[derive(Serialize)]
struct MistakeJson {
    name: &'static str,
    count: usize,
}

#[derive(Serialize)]
pub(super) struct GradeJson<'a> {
    line: usize,
    student: &'a str,
    exercise: &'a str,
    answer: &'a str,
    verdict: &'static str,
    form: Option<&'static str>,
    cost: Option<CostJson>,
    minimum: Option<CostJson>,
    reason: String,
    mistakes: Vec<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    primes: Option<WorkingJson<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    essentials: Option<WorkingJson<'a>>,
}

#[derive(Serialize)]
struct WorkingJson<'a> {
    verdict: &'static str,
    reason: String,
    found: Option<usize>,
    expected: Option<usize>,
    missing: Option<&'a [String]>,
    wrong: Option<&'a [String]>,
}

impl<'a> GradeJson<'a> {
    pub(super) fn new(grade: &'a Grade) -> Self {
        let [cost, minimum] = costs(grade).map(|cost| cost.map(Into::into));
        let [primes, essentials] = Working::ALL.map(|wanted| {
            let (_, marked) = grade.working.iter().find(|(working, _)| *working == wanted)?;
            let known = marked.as_ref().ok();
            Some(WorkingJson {
                verdict: working_verdict(marked),
                reason: working_reason(marked),
                found: known.map(Marked::found),
                expected: known.map(|marked| marked.expected),
                missing: known.map(|marked| marked.missing.as_slice()),
                wrong: known.map(|marked| marked.wrong.as_slice()),
            })
        });
        Self {
            line: grade.entry.line,
            student: &grade.entry.student,
            exercise: &grade.entry.exercise,
            answer: &grade.entry.answer,
            verdict: grade.verdict(),
            form: grade.answer.as_ref().ok().map(|answer| answer.form.name()),
            cost,
            minimum,
            reason: grade.reason(),
            mistakes: mistake_names(grade),
            primes,
            essentials,
        }
    }
}

impl<Results> GradesJson<Results> {
    pub(super) fn new(grades: &[Grade], objective: Objective, results: Results) -> Self {
        let mistakes = commonest_mistakes(grades).into_iter();
        Self {
            objective: objective.name(),
            verdicts: verdict_counts(grades),
            mistakes: mistakes
                .map(|(kind, count)| MistakeJson { name: kind.name(), count })
                .collect(),
            results,
        }
    }
}

pub(crate) fn as_json(grades: &[Grade], objective: Objective) -> String {
    json::document(GradesJson::new(
        grades,
        objective,
        Streamed(|| grades.iter().map(GradeJson::new)),
    ))
}
