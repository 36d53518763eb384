//! Which column of a wide export answers which problem.

use rustc_hash::FxHashSet;

use super::ExportError;
use crate::course::assignment::Assignment;
use crate::course::markup::without_markup;
use crate::course::table::{TableRow, bare};
use crate::course::wrapping::leading_label;
use crate::logic::words::list;
use crate::practice::{Problem, Working};
use crate::read::quote;

/// The titles of what forms and course systems add of their own.
const BOOKKEEPING: &str = "id section sections sectionid sectionids sectionsisid sectionsisids \
    sectionnames group groups institution department attempt state status started startedon \
    starttime timetaken duration elapsedtime lastmodifiedtime score totalscore totalpoints \
    quizfeedback gradepostedtime ncorrect nincorrect numberofcorrect numberofincorrect noresponse \
    pointspossible overallscore itemid itemtype earnedpoints language";

/// A problem's index, and which list it is unless it is the answer itself.
pub(super) type Slot = (usize, Option<Working>);

#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum Evidence {
    Label,
    Text,
    Position,
}

#[derive(Clone, Debug)]
pub(crate) struct Matched {
    pub(super) column: usize,
    pub(crate) title: String,
    pub(crate) slot: Slot,
    pub(crate) evidence: Evidence,
}

/// "the primes of problem 2"
pub(crate) fn described((problem, part): Slot) -> String {
    format!(
        "{} problem {}",
        part.map_or("the answer to".into(), |it| format!("{} of", it.description())),
        problem + 1
    )
}

/// The columns that may hold answers, each with its title as plain text.
pub(super) fn questions(
    header: &TableRow,
    first_row: &TableRow,
    taken: &[usize],
) -> Vec<(usize, String)> {
    // Canvas puts an id before each question, and has only its own columns beside them.
    let has_ids = header.cells.iter().any(|cell| numbered(cell).is_some());
    let titles = FxHashSet::from_iter(header.cells.iter().map(|cell| bare(cell)));
    let question = |(column, cell): (usize, &String)| {
        let (title, letters) = (without_markup(cell), bare(cell));
        // Moodle has `Grade/10.00` and `Q. 1 /4.00`.
        let is_grade = title.rsplit_once('/').is_some_and(|(what, most)| {
            most.replace(',', ".").trim().parse::<f64>().is_ok()
                && (what.starts_with("Q. ") || !what.contains(' '))
        });
        // Canvas titles a column with each question's points, as in `4.0`.
        let is_grade = is_grade
            || title.contains('.') && !title.ends_with('.') && title.parse::<f64>().is_ok();
        let is_moodle_s = ["question", "rightanswer"].iter().any(|word| {
            letters.strip_prefix(word).is_some_and(|number| {
                header.column_titled(&[&format!("response{number}")]).is_some()
            })
        });
        // The forms follow a question with `Points - Q1` or `Q1 [Score]`.
        let is_comment = ["points", "score", "feedback"].iter().any(|word| {
            let question = letters.strip_prefix(word).or(letters.strip_suffix(word));
            question.is_some_and(|question| !question.is_empty() && titles.contains(question))
        });
        let is_other = title.is_empty()
            || taken.contains(&column)
            || BOOKKEEPING.split(' ').any(|it| it == letters);
        if has_ids && numbered(cell).is_none() || is_grade || is_moodle_s || is_comment || is_other
        {
            return None;
        }
        // Moodle may give the question's text in a column of its own.
        let asked = letters
            .strip_prefix("response")
            .and_then(|number| header.column_titled(&[&format!("question{number}")]));
        let asked = asked.map(|at| format!(": {}", without_markup(first_row.cell(at))));
        Some((
            column,
            format!("{}{}", numbered(&title).unwrap_or(&title), asked.unwrap_or_default()),
        ))
    };
    header.cells.iter().enumerate().filter_map(question).collect()
}

/// The question's text in a title of Canvas, which begins with its id.
fn numbered(title: &str) -> Option<&str> {
    let (id, text) = title.split_once(':')?;
    (id.len() > 2 && id.bytes().all(|byte| byte.is_ascii_digit())).then(|| text.trim())
}

/// A column for every answer and list that the assignment asks for.
pub(super) fn matched(
    questions: &[(usize, String)],
    assignment: &Assignment,
) -> Result<Vec<Matched>, ExportError> {
    let problems = &assignment.problems;
    let parts = |(at, problem): (usize, &Problem)| {
        Vec::from_iter(
            problem.working.iter().map(|&(working, _)| (at, Some(working))).chain([(at, None)]),
        )
    };
    let slots = Vec::from_iter(problems.iter().enumerate().flat_map(parts));
    // Moodle numbers its responses, and one problem may take several.
    let counts_parts = slots.len() > problems.len()
        && slots.len() == questions.len()
        && questions.iter().all(|(_, title)| bare(title).starts_with("response"));
    let (mut found, mut left) = (Vec::<Matched>::new(), Vec::new());
    let mut is_numbered_otherwise = false;
    for (column, title) in questions {
        let by_label =
            || Some((label(title).filter(|_| !counts_parts)?.wrapping_sub(1), Evidence::Label));
        let Some((at, evidence)) =
            by_text(title, problems).map(|at| (at, Evidence::Text)).or_else(by_label)
        else {
            left.extend((!bare(title).contains("comment")).then_some((*column, title)));
            continue;
        };
        let Some(problem) = problems.get(at) else {
            is_numbered_otherwise = true;
            continue;
        };
        found.push(Matched {
            column: *column,
            title: title.clone(),
            slot: (at, part(title, problem)),
            evidence,
        });
    }
    // A problem's only column is its answer, whatever lists its title speaks of.
    for (at, _) in problems.iter().enumerate().filter(|(_, problem)| problem.working.is_empty()) {
        if let [only] = &mut Vec::from_iter(found.iter_mut().filter(|it| it.slot.0 == at))[..] {
            only.slot.1 = None;
        }
    }
    found.retain(|it| slots.contains(&it.slot));
    let missing =
        Vec::from_iter(slots.iter().filter(|slot| found.iter().all(|it| it.slot != **slot)));
    // A column is taken by its position only if it stands where its answer would.
    let rank = |slot: &Slot| slots.iter().position(|it| it == slot);
    let is_in_place = |(slot, (column, _)): (&&Slot, &(usize, &String))| {
        found.iter().all(|it| (rank(&it.slot) < rank(slot)) == (it.column < *column))
    };
    if missing.len() == left.len()
        && !is_numbered_otherwise
        && missing.iter().zip(&left).all(is_in_place)
    {
        let placed = |(&slot, (column, title)): (&Slot, (usize, &String))| Matched {
            column,
            title: title.clone(),
            slot,
            evidence: Evidence::Position,
        };
        found.extend(missing.into_iter().zip(left).map(placed));
    }
    let only = |&slot: &Slot| match Vec::from_iter(found.iter().filter(|it| it.slot == slot))[..] {
        [only] => Ok(only.clone()),
        [] => Err(ExportError::NoColumn {
            wanted: described(slot),
            title: format!(
                "Q{}{}",
                slot.0 + 1,
                slot.1.map(|it| format!(" {}", it.name())).unwrap_or_default()
            ),
        }),
        ref several => Err(ExportError::TwoColumns(
            list(several.iter().map(|it| quote(&it.title)), "and"),
            described(slot),
        )),
    };
    slots.iter().map(only).collect()
}

/// The number in `Q2`, `2.` or `Your answer to problem 2`.
pub(super) fn label(title: &str) -> Option<usize> {
    let starts = title.match_indices([' ', '(', '[']).map(|(at, _)| &title[at + 1..]);
    let worded = starts.take(8).filter(|rest| rest.starts_with(char::is_alphabetic));
    let is_whole =
        |rest: &str| !rest.starts_with(['\'', '’', '-', '+', ',']) || rest.starts_with("- ");
    std::iter::once(title)
        .chain(worded)
        .filter_map(leading_label)
        .find(|(_, rest)| is_whole(rest))
        .map(|it| it.0)
}

/// The one problem whose function or words the title holds. The longest match wins.
pub(super) fn by_text(title: &str, problems: &[Problem]) -> Option<usize> {
    /// Shorter words or formulas could be there by chance.
    const LEAST: usize = 6;
    let squeezed = |text: &str| {
        let kept = text
            .chars()
            .filter(|c| c.is_alphanumeric() && *c != 'Σ' && *c != 'Π' || "'’+,()".contains(*c));
        String::from_iter(kept).replace('’', "'").to_lowercase()
    };
    let (formula, words) = (squeezed(title), bare(title));
    let length = |problem: &Problem| {
        let function = if problem.is_personal { "" } else { &problem.source.text };
        let input = squeezed(function);
        let right_side = squeezed(function.split_once('=').map_or("", |it| it.1));
        let text = problem.label.text.as_deref().map(bare).unwrap_or_default();
        let held = |whole: &str, part: &str| {
            if part.len() >= LEAST && whole.contains(part) || whole == part {
                part.len()
            } else {
                0
            }
        };
        held(&formula, &input).max(held(&formula, &right_side)) + held(&words, &text)
    };
    let lengths = Vec::from_iter(problems.iter().map(length));
    let longest = lengths.iter().max().filter(|&&longest| longest > 0)?;
    let mut best = (0..lengths.len()).filter(|&at| lengths[at] == *longest);
    best.next().filter(|_| best.next().is_none())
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
