//! Hand-ins that come as files, and what their paths say in the download of a course system.

use rustc_hash::{FxHashMap, FxHashSet};

use super::assignment::Assignment;
use super::export::{self, DateOrder, ExportError};
use super::identity::Student;
use super::inbox::{CourseSystem, Inbox, Named, Submission, Uploader};
use super::record::Record;
use super::response::Response;
use super::roster::Roster;
use crate::logic::words::count;
use crate::practice::{CompletedHomework, CompletedProblem, Working};
use crate::read::quote;

/// A file that a student has handed in.
pub(crate) struct Upload {
    /// With `/` between its parts.
    pub(crate) path: String,
    /// Or why it is no hand-in, as in "it is damaged".
    pub(crate) contents: Result<CompletedHomework, String>,
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Moodle begins a folder or a file with `Ann Lee_123_assignsubmission_`.
fn moodle_uploader(path: &str) -> Option<Uploader> {
    let (who, _) = path.split('/').find_map(|part| part.split_once("_assignsubmission_"))?;
    let (name, id) = who.split_once('_').filter(|(_, id)| is_number(id))?;
    // It calls everybody so where the marking is blind.
    let name = if name == "Participant" { "" } else { name };
    Some(Uploader { system: CourseSystem::Moodle, name: name.into(), id: id.into() })
}

/// Canvas begins a file with `leeann_11_4567_` or `leeann_LATE_11_4567_`: the name, the user's id and
/// the file's. Anonymous grading has `anon_Xy12z_4567_`. Also gives whether it is late.
fn canvas_uploader(path: &str) -> Option<(Uploader, bool)> {
    let words = Vec::from_iter(path.rsplit('/').next()?.split('_'));
    let is_late = |word: &str| word.eq_ignore_ascii_case("late");
    let (name, late, id, next) = match words[..] {
        ["LATE", "anon", id, next, ..] => (String::new(), true, format!("anon_{id}"), next),
        ["anon", id, next, ..] => (String::new(), false, format!("anon_{id}"), next),
        _ => {
            // A name may have an underscore of its own.
            let at = (1..words.len()).find(|&at| is_number(words[at]))?;
            let late = at > 1 && is_late(words[at - 1]);
            (words[..at - usize::from(late)].concat(), late, words[at].into(), *words.get(at + 1)?)
        }
    };
    let is_canvas_s = (is_number(next) || ["text.html", "link.html"].contains(&next))
        && !name.contains(|c: char| c.is_ascii() && !c.is_alphanumeric());
    is_canvas_s.then_some((Uploader { system: CourseSystem::Canvas, name, id }, late))
}

fn response(problem: CompletedProblem) -> (Named, Response) {
    let CompletedProblem { number, function, primes, essentials, answer } = problem;
    let lists = Working::ALL.into_iter().zip([primes, essentials]);
    let response = Response {
        answer: answer.unwrap_or_default(),
        working: lists.filter_map(|(list, text)| Some((list, text?))).collect(),
        function: Some(function),
        ..Response::default()
    };
    (number.checked_sub(1).map_or(Named::Written(String::new()), Named::Index), response)
}

/// `titles` are those that the assignment has, and had when it was dealt.
fn submission(Upload { path, contents }: Upload, titles: [&str; 2]) -> Submission {
    let (uploader, is_marked_late) =
        moodle_uploader(&path).map(|it| (it, false)).or_else(|| canvas_uploader(&path)).unzip();
    let is_marked_late = is_marked_late.unwrap_or_default();
    let file = Submission { file: path, uploader, is_marked_late, ..Submission::default() };
    match contents {
        Err(cause) => Submission { fault: Some(cause), ..file },
        Ok(CompletedHomework { student, assignment, problems, .. }) => Submission {
            sender: Student::signed(&student),
            is_dealt_to_sender: true,
            fault: match () {
                () if problems.is_empty() => Some("it has no problems".into()),
                () if titles.contains(&assignment.as_str()) => None,
                () => Some(format!("it is for the assignment {}", quote(&assignment))),
            },
            responses: problems.into_iter().map(response).collect(),
            ..file
        },
    }
}

/// Why the status in Moodle's worksheet keeps a file from counting as it is.
fn doubt_of_status(
    status: &str,
    submission: &Submission,
    assignment: &Assignment,
) -> Option<String> {
    let words = status.to_lowercase();
    let is_late = assignment.due.zip(submission.time).is_some_and(|(due, time)| time > due);
    (words.contains("draft") || is_late && words.contains("extension"))
        .then(|| format!("Moodle says of it: {status}"))
}

/// An error is one of the roster, which has the times if it is Moodle's grading worksheet.
pub(crate) fn read(
    uploads: Vec<Upload>,
    assignment: &Assignment,
    (record, roster): (Option<&Record>, Option<&Roster>),
    order: Option<DateOrder>,
) -> Result<Inbox, ExportError> {
    let titles = [&*assignment.title, record.map_or(&*assignment.title, Record::title)];
    let mut submissions = Vec::from_iter(uploads.into_iter().map(|it| submission(it, titles)));
    let mut notes = vec![format!("The hand-ins are {}.", count(submissions.len(), "file"))];
    let is_from = |system| {
        submissions.iter().any(|it| it.uploader.as_ref().is_some_and(|it| it.system == system))
    };
    let (is_canvas, is_moodle) = (is_from(CourseSystem::Canvas), is_from(CourseSystem::Moodle));
    let worksheet = roster.and_then(|roster| roster.table.as_ref()).filter(|_| is_moodle);
    let times =
        worksheet.map(|table| export::worksheet_times(table, assignment, order, &mut notes));
    if let Some((times, roster)) = times.transpose()?.flatten().zip(roster) {
        let participants = FxHashMap::from_iter(roster.participants());
        for submission in &mut submissions {
            let index = submission.uploader.as_ref().and_then(|it| participants.get(&*it.id));
            (submission.time, submission.stamp) =
                index.map(|&at| times[at].clone()).unwrap_or_default();
            submission.is_undated = assignment.due.is_some() && submission.time.is_none();
            let doubt =
                index.and_then(|&at| doubt_of_status(roster.status(at), submission, assignment));
            submission.fault = submission.fault.take().or(doubt);
        }
        let uploaded = FxHashSet::from_iter(
            submissions.iter().filter_map(|it| Some(it.uploader.as_ref()?.id.clone())),
        );
        let is_missing =
            |&(id, at): &(&str, usize)| times[at].0.is_some() && !uploaded.contains(id);
        submissions.extend(roster.participants().filter(is_missing).map(|(id, _)| Submission {
            file: format!("the worksheet's row for participant {id}"),
            uploader: Some(Uploader {
                system: CourseSystem::Moodle,
                name: String::new(),
                id: id.into(),
            }),
            fault: Some("Moodle has a submission of theirs, and the download has no file".into()),
            ..Submission::default()
        }));
    } else if assignment.due.is_some() {
        notes.push(String::from(match (is_canvas, is_moodle) {
            (true, _) => "A file is late if Canvas has marked it so.",
            (_, true) => {
                "Moodle's download has no times, so nothing counts as late. Its grading worksheet \
                 has them: give that as --roster."
            }
            _ => "No course system says when they came, so nothing counts as late.",
        }));
    } else if submissions.iter().any(|it| it.is_marked_late) {
        notes.push("The assignment has no `due`, so what Canvas has marked late is not.".into());
    }
    Ok(Inbox { submissions, notes, ..Inbox::default() })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_names_the_uploader() {
        let read = |path: &str| {
            let it =
                submission(Upload { path: path.into(), contents: Err(String::new()) }, [""; 2]);
            it.uploader.map(|who| format!("{}|{}|{}", who.name, who.id, it.is_marked_late))
        };
        for (path, uploader) in [
            ("leeann_11_4567_homework-3-ann_1@example.edu.json", "leeann|11|false"),
            ("all/royzoë_LATE_12_4568_a.json", "royzoë|12|true"),
            ("fox_al_LATE_16_901_a.json", "foxal|16|true"),
            ("leeann_11_text.html", "leeann|11|false"),
            ("LATE_anon_Xy12z_4567_a.json", "|anon_Xy12z|true"),
            ("leeann_11_4567_Bo Li_8_assignsubmission_file_a.json", "leeann|11|false"),
            ("Ann Lee_123_assignsubmission_file/libo_LATE_12_1_a.json", "Ann Lee|123|false"),
            ("Ann Lee_123_assignsubmission_file_a.json", "Ann Lee|123|false"),
            ("Participant_123_assignsubmission_onlinetext/onlinetext.html", "|123|false"),
        ] {
            assert_eq!(read(path).as_deref(), Some(uploader), "{path}");
        }
        assert_eq!(read("homework-3-ann_1_2_b@example.edu.json"), None);
    }
}
