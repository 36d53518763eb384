//! Handing the work on: to the clipboard, as a link, or in a file.

use super::{App, Effect};
use crate::job::{Content, Export, WriteLink};
use crate::logic::words::capitalized;
use crate::store::paths;
use crate::tui::command::FileToWrite;
use crate::tui::scene::Scene;

/// A terminal takes nothing else while it reads a text for its clipboard, so a longer one would hold
/// the keys.
const MOST_COPIED: usize = 128 << 10;

impl App {
    pub(super) fn copy_link(&mut self) {
        let Some(Scene { work, drill, .. }) = &self.scenes.current else {
            return self.tell("That needs a function first.");
        };
        let has_moves = drill.as_ref().map_or(work.move_count() > 0, |it| it.has_begun(work));
        let what = if has_moves {
            "a link to this problem and your moves"
        } else {
            "a link to this problem"
        };
        let task = WriteLink { work: work.clone(), drill: drill.clone() };
        self.after("Making the link", task, move |app, fragment| {
            if fragment.len() > MOST_COPIED {
                let advice =
                    app.setup.storage.as_ref().map_or("", |_| "w writes your work to a file.");
                return app.tell(format!("This is too much for a link. {advice}"));
            }
            let page = app.setup.page.as_deref();
            let usage =
                page.map_or("Paste it into primecover, or after its web page's address.", |_| "");
            app.effects.push(Effect::Copy(format!("{}#{fragment}", page.unwrap_or_default())));
            app.tell(format!(
                "{} has been sent to {}. {usage}",
                capitalized(what),
                app.clipboard()
            ));
        });
    }

    pub(super) fn copy(&mut self) {
        let Some(scene) = &self.scenes.current else { return };
        let shortfall = scene.shortfall().unwrap_or_default();
        self.after("Copying", export(scene, Content::Expression), move |app, text| match text {
            Ok(text) if text.len() > MOST_COPIED => app.tell(format!(
                "The expression is too long for {}. {}",
                app.clipboard(),
                app.setup.storage.as_ref().map_or("", |_| "w writes it to a file.")
            )),
            Ok(text) => {
                app.effects.push(Effect::Copy(text));
                app.tell(format!(
                    "The expression has been sent to {}. {shortfall}",
                    app.clipboard()
                ));
            }
            Err(problem) => app.tell(capitalized(&format!("{problem}."))),
        });
    }

    fn clipboard(&self) -> &'static str {
        if self.setup.page.is_some() { "your clipboard" } else { "your terminal's clipboard" }
    }

    /// Asks first if that would replace a file.
    pub(super) fn write_file(&mut self, file: FileToWrite) {
        let (path, doing) =
            (file.path.clone(), format!("Writing {}", paths::last_part(&file.path)));
        self.after_storage(
            doing.clone(),
            |storage, done| storage.would_replace(&path, done),
            move |app, exists| match (exists, &app.scenes.current) {
                (Err(problem), _) => app.fail(problem),
                (Ok(true), _) if !file.may_replace => {
                    app.dialog.iter_mut().for_each(|dialog| dialog.ask_to_replace())
                }
                (Ok(_), None) => app.dialog = None,
                (Ok(_), Some(scene)) => {
                    let is_cover = matches!(file.content, Content::Cover(_));
                    let caveat = scene.shortfall().filter(|_| is_cover).unwrap_or_default();
                    let verb = if app.setup.page.is_some() { "Downloaded" } else { "Wrote" };
                    let told = format!("{verb} {}: {}. {caveat}", file.path, file.description);
                    let export = export(scene, file.content);
                    app.after(doing.clone(), export, move |app, text| match text {
                        Ok(text) => app.store_file(doing, &file.path, text, told),
                        Err(problem) => app.fail(problem),
                    });
                }
            },
        );
    }

    fn store_file(&mut self, doing: String, path: &str, text: String, told: String) {
        self.after_storage(
            doing,
            |storage, done| storage.write(path, text, done),
            |app, written| match written {
                Ok(()) => {
                    app.dialog = None;
                    app.tell(told);
                }
                Err(problem) => app.fail(problem),
            },
        );
        self.waiting.if_stopped("The disk is slow to answer. The file may still be written.");
    }
}

fn export(scene: &Scene, content: Content) -> Export {
    Export {
        content,
        work: if content == Content::Work { scene.work.clone() } else { scene.present_work() },
        best: (*scene.best()).clone(),
        remark: scene.remark_on_cover(),
    }
}
