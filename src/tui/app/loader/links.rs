//! Opening a link.

use super::{Author, on_loader, open_saved, readings};
use crate::job::{LoadError, Loaded, ReadFunction};
use crate::practice::{DrillKind, Exercise};
use crate::store::{Link, LinkedFunction};
use crate::tui::app::workbench::{Workbench, on_bench};
use crate::tui::command::{Command, PracticeChoice, Purpose};
use crate::tui::keys::{self, Action};
use crate::work::gallery;

const READING: &str = "Reading the link";
const THE_LINK: &str = "The link";

/// `fragment` is what follows the link's `#`.
pub(in crate::tui::app) fn follow_link(bench: &mut Workbench, fragment: &str, may_resume: bool) {
    (bench.shell.dialog, bench.answer.is_open, bench.shell.notice) = (None, false, None);
    match fragment.parse() {
        Ok(link) => open_link(bench, link, may_resume),
        Err(error) => bench.shell.fail(format!("{THE_LINK} can't be opened: {error}")),
    }
}

/// A link to a problem that has been begun goes on from there, as Back in a browser should.
pub(in crate::tui::app) fn open_link(bench: &mut Workbench, link: Link, may_resume: bool) {
    if !may_resume
        || bench.shell.setup.storage.is_none()
        || matches!(link, Link::Saved(_) | Link::Homework(_))
    {
        return open_as_given(bench, link);
    }
    let asked = link.clone();
    let open = on_bench(|bench, begun: Option<String>| {
        let Some(text) = begun else { return open_as_given(bench, link) };
        let way_out = match link {
            // A term that is right can't be taken back.
            Link::Drill { kind: Some(DrillKind::Terms), .. } => "Enter goes on".into(),
            _ => format!("{} starts again", keys::name(Action::Reset)),
        };
        bench
            .shell
            .tell(format!("You have begun this before, and here are your moves. {way_out}."));
        open_saved(bench, text, "Your work", Author::User);
    });
    bench.shell.after_storage(READING, |storage, done| storage.begun(asked, done), open);
}

fn open_as_given(bench: &mut Workbench, link: Link) {
    match link {
        Link::Function(function) => open_function(bench, &function, Purpose::Link(function.goal)),
        Link::Drill { kind, function } => {
            let choice = PracticeChoice { drill: kind, ..PracticeChoice::default() };
            let Some(function) = function else {
                return bench.shell.send(Command::StartPractice(choice, None));
            };
            match Exercise::from_id(&function.name) {
                Some(Ok(it)) => bench.shell.send(Command::StartPractice(
                    PracticeChoice { kind: it.kind, ..choice },
                    Some(it),
                )),
                _ => open_function(bench, &function, Purpose::Drill(choice, function.goal)),
            }
        }
        Link::Tutorial => bench.shell.send(Command::Choose(Action::Tutorial)),
        Link::Saved(text) | Link::Homework(text) => {
            open_saved(bench, text, THE_LINK, Author::Unknown)
        }
    }
}

fn open_function(bench: &mut Workbench, function: &LinkedFunction, purpose: Purpose) {
    if let Some(example) = gallery::find(&function.name) {
        return readings::use_for(bench, Loaded { source: example.source(), form: None }, purpose);
    }
    // An exercise goes by its id, so that a link to it does too.
    let name = Exercise::from_id(&function.name).and_then(Result::ok).map(|it| it.to_string());
    let options = bench.shell.setup.limits.read_options().choosing(function.reading);
    let reading = ReadFunction { name, text: function.name.clone(), options };
    let task = reading.clone();
    let open = on_loader(move |loader, bench, loaded: Result<Loaded, LoadError>| {
        match (loaded, purpose) {
            (Ok(loaded), _) => readings::use_for(bench, loaded, purpose),
            // The editor would lead away from the drill.
            (Err(error), Purpose::Drill(..)) => {
                if !readings::ask_if_doubtful(&mut bench.shell, reading, &error, purpose) {
                    bench.shell.fail(format!("{THE_LINK} can't be opened: {error}"));
                }
            }
            (Err(error), _) => loader.take_faulty(bench, reading, &error, purpose, THE_LINK),
        }
    });
    bench.shell.after(READING, task, open);
}
