//! A homework at the student's own machine: opening it as somebody, handing it in, and leaving it.

use std::sync::Arc;

use super::App;
use super::shell::{Shell, on_shell};
use super::workbench::{Workbench, on_bench};
use crate::job::Deal;
use crate::logic::words::count;
use crate::practice::{CompletedHomework, Homework, OwnHomework};
use crate::store::{FileError, KeptHomework, LastStudent, UserFiles, hand_in_file};
use crate::tui::class::{Role, Student};
use crate::tui::command::Command;
use crate::tui::dialogs::{AddressDialog, ReplayDialog};
use crate::work::Work;

const OPENING: &str = "Opening the homework";

pub(super) fn open(
    bench: &mut Workbench,
    role: &Role,
    homework: Arc<Homework>,
    student: Option<String>,
) {
    if !matches!(role, Role::None) && role.homework().is_none() {
        return bench.shell.fail("A homework can't be opened during a class");
    }
    bench.shell.send(Command::CloseEditor);
    if let Some(student) = student {
        return deal(&mut bench.shell, homework, student);
    }
    let id = homework.id();
    let go_on = on_shell(|shell, last| match last {
        Some(LastStudent { address, is_on_it: true }) => deal(shell, homework, address),
        last => {
            shell.show(AddressDialog::new(homework, &last.map(|it| it.address).unwrap_or_default()))
        }
    });
    bench.shell.after_storage(OPENING, |storage, done| storage.last_student(id, done), go_on);
}

fn deal(shell: &mut Shell, homework: Arc<Homework>, student: String) {
    let read_work = on_shell(|shell, own: OwnHomework| {
        let own = Arc::new(own);
        let asked = own.clone();
        let begin = |app: &mut App, kept| match kept {
            Ok(kept) => enrol(app, own, kept),
            Err(error) => {
                app.bench.shell.fail(format!("Your work on this homework can't be opened: {error}"))
            }
        };
        shell.after_storage(OPENING, |storage, done| storage.homework(asked, done), begin);
    });
    shell.after(OPENING, Deal { homework, student }, read_work);
}

/// The part that was last on show comes up, with the list of all in front of it.
fn enrol(
    App { bench, role, .. }: &mut App,
    own: Arc<OwnHomework>,
    KeptHomework { work, keep }: KeptHomework,
) {
    put_away(bench, role);
    let parts = &own.parts.problems;
    let last = work.drill_on_show.and_then(|id| own.parts.find(id));
    let first = last
        .or(parts.iter().find(|it| it.answer_among(&work.drills).is_none()))
        .unwrap_or(&parts[0])
        .label
        .id;
    bench.scenes.left.extend(work.drills.iter().cloned());
    let report = Arc::new(move |work, _| keep(work));
    let mut student = Student::new(own.quiz().into(), own.parts.clone(), &work, report);
    student.homework = Some(own);
    student.open_problem(bench, first);
    student.show_problems(bench);
    *role = Role::Student(Box::new(student));
}

/// Its problems have been kept, and must not turn up in another homework.
fn put_away(bench: &mut Workbench, role: &mut Role) {
    bench.scenes.leave_drill();
    bench.scenes.left.retain(|(drill, _)| drill.origin.problem().is_none());
    *role = Role::None;
}

pub(super) fn leave(bench: &mut Workbench, role: &mut Role) {
    if let Some(own) = role.homework().cloned() {
        put_away(bench, role);
        bench.leave_drill();
        bench.shell.tell(format!(
            "You have left {}. Your answers are kept, and O opens it again.",
            own.parts.title
        ));
    }
}

pub(super) fn change_student(shell: &mut Shell, role: &Role) {
    if let Some(own) = role.homework() {
        shell.show(AddressDialog::new(own.homework.clone(), &own.student));
    }
}

/// A student's own file brings back the answers that are missing here. Any other is replayed.
pub(super) fn open_hand_in(
    bench: &mut Workbench,
    role: &mut Role,
    completed: &CompletedHomework,
    parts: Vec<(String, Work)>,
) {
    let own = role.homework().filter(|own| own.is_author_of(completed)).cloned();
    let found = own
        .zip(role.student_mut())
        .map(|(own, student)| (own.taken_up(parts.clone(), &student.drills), student));
    let Some((drills, student)) = found.filter(|(drills, _)| !drills.is_empty()) else {
        let setup = &bench.shell.setup;
        return bench.shell.show(ReplayDialog::new(
            completed,
            parts,
            setup.runner.clone(),
            setup.theme.ascii,
        ));
    };
    let (first, answers) = (drills[0].0.id, count(drills.len(), "answer"));
    bench.scenes.leave_drill();
    bench.scenes.left.retain(|(old, _)| drills.iter().all(|(new, _)| new.id != old.id));
    bench.scenes.left.extend(drills);
    student.open_problem(bench, first);
    bench.shell.tell(format!("Your file has brought back {answers}. S lists them."));
}

/// A part that has no answer here may have one from another window.
pub(super) fn hand_in(shell: &mut Shell, role: &Role) {
    let Some((student, own)) = role.student().zip(role.homework().cloned()) else { return };
    let (mut drills, asked) = (student.drills.clone(), own.clone());
    let write = on_shell(move |shell, kept: Result<KeptHomework, FileError>| {
        drills.extend(kept.into_iter().flat_map(|kept| kept.work.drills));
        let (completed, parts) = own.complete(&drills);
        let (name, answered, all) = (own.file_name(), parts.len(), own.parts.problems.len());
        let text = hand_in_file::write(completed.clone(), &parts);
        let tell = on_bench(move |bench, written: Result<String, FileError>| {
            let shell = &mut bench.shell;
            let verb = if shell.setup.page.is_some() { "Downloaded" } else { "Wrote" };
            shell.dialog = None;
            match written {
                Ok(path) => shell.tell(format!("{verb} {path}, with {answered} of {all} answered. Now upload that file to your course.")),
                Err(problem) => shell.fail(problem),
            }
        });
        let store = move |files: &dyn UserFiles| {
            let path = free_name(files, &name, &completed)?;
            files.write(&path, &text).map(|()| path)
        };
        shell.after_files("Handing in", store, tell);
        shell.waiting.if_stopped("The disk is slow to answer. The file may still be written.");
    });
    shell.after_storage("Handing in", |storage, done| storage.homework(asked, done), write);
}

/// `name`, or that with a number if writing there would lose anything.
fn free_name(
    files: &dyn UserFiles,
    name: &str,
    completed: &CompletedHomework,
) -> Result<String, FileError> {
    let (mut path, mut number) = (name.to_owned(), 1);
    let is_ours = |path: &str| {
        files.read(path).is_ok_and(|old| hand_in_file::may_replace(completed, &old.text))
    };
    while files.would_replace(&path)? && !is_ours(&path) {
        number += 1;
        path = format!("{}-{number}.json", name.trim_end_matches(".json"));
    }
    Ok(path)
}
