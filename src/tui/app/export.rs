//! Handing the work on: to the clipboard, as a link, or in a file.

use super::shell::{Effect, Shell, on_shell};
use super::workbench::{Workbench, on_bench};
use crate::job::{Content, Export, WriteLink};
use crate::logic::words::capitalized;
use crate::store::{FileError, SavedWork, paths};
use crate::tui::command::FileToWrite;
use crate::tui::scene::Scene;

/// A terminal takes nothing else while it reads a text for its clipboard, so a longer one would hold
/// the keys.
const MOST_COPIED: usize = 128 << 10;

pub(super) fn copy_link(Workbench { scenes, shell, .. }: &mut Workbench) {
    let Some(scene @ Scene { work, drill, .. }) = &scenes.current else {
        return shell.tell("That needs a function first.");
    };
    let has_moves = drill.as_ref().map_or(work.move_count() > 0, |it| it.has_begun(work));
    let what =
        if has_moves { "A link to this problem and your moves" } else { "A link to this problem" };
    let send = move |shell: &mut Shell, fragment: String| {
        if fragment.len() > MOST_COPIED {
            let advice =
                shell.setup.storage.as_ref().map_or("", |_| "w writes your work to a file.");
            return shell.tell(format!("This is too much for a link. {advice}"));
        }
        let page = shell.setup.page.as_deref().filter(|page| !page.is_empty());
        let usage =
            page.map_or("Paste it into primecover, or after its web page's address.", |_| "");
        shell.effects.push(Effect::Copy(format!("{}#{fragment}", page.unwrap_or_default())));
        shell.tell(format!("{what} has been sent to {}. {usage}", clipboard(shell)));
    };
    shell.after("Making the link", WriteLink(scene.saved()), on_shell(send));
}

pub(super) fn copy(Workbench { scenes, shell, .. }: &mut Workbench) {
    let Some(scene) = &scenes.current else { return };
    let shortfall = scene.shortfall().unwrap_or_default();
    let send = on_shell(move |shell, text: Result<String, _>| match text {
        Ok(text) if text.len() > MOST_COPIED => shell.tell(format!(
            "The expression is too long for {}. {}",
            clipboard(shell),
            shell.setup.storage.as_ref().map_or("", |_| "w writes it to a file.")
        )),
        Ok(text) => {
            shell.effects.push(Effect::Copy(text));
            shell
                .tell(format!("The expression has been sent to {}. {shortfall}", clipboard(shell)));
        }
        Err(problem) => shell.tell(capitalized(&format!("{problem}."))),
    });
    shell.after("Copying", export(scene, Content::Expression), send);
}

fn clipboard(shell: &Shell) -> &'static str {
    if shell.setup.page.is_some() { "your clipboard" } else { "your terminal's clipboard" }
}

/// Asks first if that would replace a file.
pub(super) fn write_file(shell: &mut Shell, file: FileToWrite) {
    let (path, doing) = (file.path.clone(), writing(&file.path));
    let go_on = |Workbench { scenes, shell, .. }: &mut Workbench,
                 exists: Result<bool, FileError>| {
        match (exists, &scenes.current) {
            (Err(problem), _) => shell.fail(problem),
            (Ok(true), _) if !file.may_replace => {
                shell.dialog.iter_mut().for_each(|dialog| dialog.ask_to_replace())
            }
            (Ok(_), None) => shell.dialog = None,
            (Ok(_), Some(scene)) => write_scene(shell, scene, file),
        }
    };
    shell.after_files(doing, move |files| files.would_replace(&path), on_bench(go_on));
}

fn writing(path: &str) -> String {
    format!("Writing {}", paths::last_part(path))
}

fn write_scene(
    shell: &mut Shell,
    scene: &Scene,
    FileToWrite { path, content, description, .. }: FileToWrite,
) {
    let caveat = scene.shortfall().filter(|_| matches!(content, Content::Cover(_)));
    let verb = if shell.setup.page.is_some() { "Downloaded" } else { "Wrote" };
    let told = format!("{verb} {path}: {description}. {}", caveat.unwrap_or_default());
    let doing = writing(&path);
    let store = on_shell(move |shell, text| match text {
        Ok(text) => store_file(shell, path, text, told),
        Err(problem) => shell.fail(problem),
    });
    shell.after(doing, export(scene, content), store);
}

fn store_file(shell: &mut Shell, path: String, text: String, told: String) {
    let tell = on_shell(|shell, written| match written {
        Ok(()) => {
            shell.dialog = None;
            shell.tell(told);
        }
        Err(problem) => shell.fail(problem),
    });
    shell.after_files(writing(&path), move |files| files.write(&path, &text), tell);
    shell.waiting.if_stopped("The disk is slow to answer. The file may still be written.");
}

fn export(scene: &Scene, content: Content) -> Export {
    let saved = match content {
        Content::Work => scene.saved(),
        _ => SavedWork { work: scene.present_work(), drill: None },
    };
    Export { content, saved, best: (*scene.best()).clone(), remark: scene.remark_on_cover() }
}
