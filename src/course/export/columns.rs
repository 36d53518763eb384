//! Which column of a wide export answers which problem.

use rustc_hash::FxHashMap;

use super::ExportError;
use super::choice::{Columns, Role};
use crate::course::assignment::Assignment;
use crate::course::inbox::{Evidence, Matched, Slot};
use crate::course::markup::without_markup;
use crate::course::table::bare;
use crate::course::wrapping::leading_label;
use crate::practice::{Problem, Working};

/// The columns that may hold answers, each with its title as plain text.
fn questions(table: &Columns) -> Vec<(usize, String)> {
    let header = table.header;
    // Canvas puts an id before each question, and has only its own columns beside them.
    let has_ids = header.cells.iter().any(|cell| numbered(cell).is_some());
    let titles = FxHashMap::from_iter(header.cells.iter().map(|cell| bare(cell)).zip(0..));
    let question = |(column, cell): (usize, &String)| {
        let (title, letters) = (without_markup(cell), bare(cell));
        // Moodle has `Q. 1 /4.00` for the points, and `Question 1` for the question's own text.
        let is_grade = title.starts_with("Q. ") && title.contains(" /");
        let is_moodle_s = ["question", "rightanswer"].iter().any(|word| {
            let number = letters.strip_prefix(word);
            number.is_some_and(|number| titles.contains_key(&format!("response{number}")))
        });
        // The forms follow a question with `Points - Q1` or `Q1 [Score]`.
        let is_comment = ["points", "score", "feedback"].iter().any(|word| {
            let question = letters.strip_prefix(word).or(letters.strip_suffix(word));
            question.is_some_and(|question| titles.contains_key(question))
        });
        let is_canvas_s = has_ids && numbered(cell).is_none();
        if is_canvas_s || is_grade || is_moodle_s || is_comment || table.is_chosen(column) {
            return None;
        }
        let asked = letters.strip_prefix("response");
        let asked = asked.and_then(|number| titles.get(&format!("question{number}")));
        let asked = asked.map(|&at| format!(": {}", without_markup(table.rows[0].cell(at))));
        let title = format!("{}{}", numbered(&title).unwrap_or(&title), asked.unwrap_or_default());
        Some((column, title))
    };
    header.cells.iter().enumerate().filter_map(question).collect()
}

/// The question's text in a title of Canvas, which begins with its id.
fn numbered(title: &str) -> Option<&str> {
    let (id, text) = title.split_once(':')?;
    (id.len() > 2 && id.bytes().all(|byte| byte.is_ascii_digit())).then(|| text.trim())
}

/// The columns whose titles name each answer or list, by a problem's text or by its label.
fn by_title(table: &Columns, problems: &[Problem]) -> FxHashMap<Slot, Vec<Matched>> {
    let (questions, texts) = (questions(table), Texts::of(problems));
    let clues = Vec::from_iter(questions.iter().map(|(_, title)| {
        (texts.problem_in(title), label(title).map(|number| number.wrapping_sub(1)))
    }));
    // A form that numbers its own questions shows it by a number too many, or by one that
    // contradicts the text beside it.
    let are_labels_ours = clues.iter().all(|&(text, label)| {
        label.is_none_or(|at| at < problems.len() && text.is_none_or(|other| other == at))
    });
    let mut found = FxHashMap::<Slot, Vec<Matched>>::default();
    for ((column, title), (text, label)) in questions.into_iter().zip(clues) {
        let label = label
            .filter(|_| are_labels_ours && !is_on_another_matter(&title))
            .map(|at| (at, Evidence::Label));
        let Some((at, evidence)) = text.map(|at| (at, Evidence::Text)).or(label) else { continue };
        let slot = (at, part(&title, &problems[at]));
        found.entry(slot).or_default().push(Matched { column, title, slot, evidence });
    }
    found
}

/// Whether a title is a whole question with no word of ours, as in `Q1. Which lab group are you in?`
fn is_on_another_matter(title: &str) -> bool {
    const STEMS: [&str; 17] = [
        "minim",
        "simplif",
        "reduc",
        "answer",
        "solution",
        "express",
        "function",
        "sum",
        "product",
        "sop",
        "pos",
        "prime",
        "essential",
        "cover",
        "map",
        "sheet",
        "point",
    ];
    let title = title.to_lowercase();
    let words =
        Vec::from_iter(title.split(|c: char| !c.is_alphabetic()).filter(|word| word.len() > 2));
    let is_label = |word: &&&str| ["problem", "question", "response", "exercise"].contains(word);
    words.iter().filter(|word| !is_label(word)).count() > 1
        && !words.iter().any(|word| STEMS.iter().any(|stem| word.starts_with(stem)))
}

/// A column for every answer and list that the assignment asks for, in its order.
pub(super) fn matched(
    table: &Columns,
    assignment: &Assignment,
) -> Result<Vec<Matched>, ExportError> {
    let found = by_title(table, &assignment.problems);
    let (mut matched, mut unsettled) = (Vec::new(), Vec::new());
    for (at, problem) in assignment.problems.iter().enumerate() {
        for part in problem.working.iter().map(|&(list, _)| Some(list)).chain([None]) {
            let slot = (at, part);
            match (table.chosen(Role::Answer(slot)), found.get(&slot).map(Vec::as_slice)) {
                (Some(&[column]), _) => {
                    let title = without_markup(table.header.cell(column)).into();
                    matched.push(Matched { column, title, slot, evidence: Evidence::Flag });
                }
                (None, Some([only])) => matched.push(only.clone()),
                _ => unsettled.push(Role::Answer(slot)),
            }
        }
    }
    if unsettled.is_empty() { Ok(matched) } else { Err(table.unsettled(unsettled)) }
}

/// The number in `Q2` or `Your answer to problem 2`. A bare `2.` is no label, since forms number
/// their own questions so.
pub(super) fn label(title: &str) -> Option<usize> {
    let starts = title.match_indices([' ', '(', '[']).map(|(at, _)| &title[at + 1..]);
    let starts = std::iter::once(title).chain(starts.take(8));
    let worded = starts.filter(|rest| rest.starts_with(char::is_alphabetic));
    let is_whole =
        |rest: &str| !rest.starts_with(['\'', '’', '-', '+', ',']) || rest.starts_with("- ");
    worded.filter_map(leading_label).find(|(_, rest)| is_whole(rest)).map(|it| it.0)
}

/// What a title may quote of each problem: its function, the right side of that, and its words.
pub(super) struct Texts(Vec<[String; 3]>);

fn squeezed(text: &str) -> String {
    let is_kept = |c: &char| c.is_alphanumeric() && !"ΣΠ".contains(*c) || "'’+,()".contains(*c);
    String::from_iter(text.chars().filter(is_kept)).replace('’', "'").to_lowercase()
}

impl Texts {
    pub(super) fn of(problems: &[Problem]) -> Self {
        let texts = |problem: &Problem| {
            let function = if problem.is_personal { "" } else { &problem.source.text };
            let right_side = function.split_once('=').map_or("", |it| it.1);
            let words = problem.label.text.as_deref().unwrap_or_default();
            [squeezed(function), squeezed(right_side), bare(words)]
        };
        Self(problems.iter().map(texts).collect())
    }

    /// The one problem whose function or words the title holds. The longest match wins.
    pub(super) fn problem_in(&self, title: &str) -> Option<usize> {
        /// Shorter words or formulas could be there by chance.
        const LEAST: usize = 6;
        let (formula, words) = (squeezed(title), bare(title));
        let held = |whole: &str, part: &str| {
            let is_held = part.len() >= LEAST && whole.contains(part) || whole == part;
            if is_held { part.len() } else { 0 }
        };
        let lengths = Vec::from_iter(self.0.iter().map(|[function, right_side, text]| {
            held(&formula, function).max(held(&formula, right_side)) + held(&words, text)
        }));
        let longest = lengths.iter().max().filter(|&&longest| longest > 0)?;
        let mut best = (0..lengths.len()).filter(|&at| lengths[at] == *longest);
        best.next().filter(|_| best.next().is_none())
    }
}

/// Which list the title asks for, beside the problem's own words.
fn part(title: &str, problem: &Problem) -> Option<Working> {
    let own = problem.label.text.as_deref().map(bare).unwrap_or_default();
    let words = bare(title).replacen(&own, "", 1);
    let asks_for = |stems: &[&str]| stems.iter().any(|stem| words.contains(stem));
    match () {
        () if asks_for(&["minim", "simplif", "sumof", "productof"]) => None,
        () if asks_for(&["essential"]) => Some(Working::Essentials),
        () => asks_for(&["prime", "implicant"]).then_some(Working::Primes),
    }
}
