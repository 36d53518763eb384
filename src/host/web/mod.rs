//! The interface in a web page. `web/page` holds the page's script, which calls [`Workbench`] and
//! provides [`Page`].

mod bookmark;
mod gestures;
mod jobs;
mod keys;
mod page;
mod rows;

use std::sync::Arc;

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::limit::Instant;
use crate::store::Storage;
use crate::store::browser_store::BrowserStore;
use crate::tui::{App, Effect, Event, Mouse, Setup, Target, Theme};
use crate::work::Limits;
use bookmark::Bookmark;
use gestures::{Gesture, Phase};
use jobs::Jobs;
use page::Page;

/// The editor takes this much text, as it does in a terminal.
const TEXT_LIMIT: usize = 4 << 20;

/// The interface of one page. After any other call, the page calls `draw`.
#[wasm_bindgen]
pub struct Workbench {
    app: App,
    page: Arc<Page>,
    jobs: Jobs,
    gesture: Gesture,
    bookmark: Bookmark,
    shown: Buffer,
}

#[wasm_bindgen]
impl Workbench {
    /// `fragment` is what follows the address's `#`. `saved` and `draft` are what the last
    /// `bookmark` and `keepDraft` gave, if this tab has been reloaded.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "import('./page.js').Page")] page: Page,
        address: String,
        fragment: String,
        saved: Option<String>,
        draft: Option<String>,
        seed: u32,
    ) -> Self {
        page::log_panics();
        let (page, jobs) = (Arc::new(page), Jobs::default());
        let storage = Storage::without_threads(Box::new(BrowserStore(page.clone())), page.clone());
        let setup = Setup {
            runner: jobs.runner(),
            limits: Limits::of_page(),
            text_limit: TEXT_LIMIT,
            theme: Theme::default(),
            settings: storage.settings(),
            storage: Some(storage),
            mouse: true,
            seed: seed.into(),
            page: Some(address),
        };
        let is_linked = saved.is_none() && draft.is_none() && !fragment.is_empty();
        let mut app = App::reloaded(setup, saved);
        if is_linked {
            app.handle(Event::Link(fragment));
        }
        if let Some(draft) = draft {
            app.handle(Event::Paste(draft));
        }
        let (gesture, bookmark, shown) = Default::default();
        Self { app, page, jobs, gesture, bookmark, shown }
    }

    /// Takes a `KeyboardEvent`'s parts, and says whether the key is ours and not the browser's.
    pub fn key(&mut self, name: &str, control: bool, alt: bool, shift: bool, meta: bool) -> bool {
        let held = keys::Held { control, alt, shift, meta };
        let key = keys::translated(name, held, self.app.takes_text());
        key.inspect(|&key| _ = self.app.handle(Event::Key(key))).is_some()
    }

    /// Takes the clipboard's text.
    pub fn paste(&mut self, text: String) {
        self.app.handle(Event::Paste(text));
    }

    /// Takes what follows the `#` of a new address.
    pub fn follow(&mut self, fragment: String) {
        self.app.handle(Event::Link(fragment));
    }

    /// Opens a file that the page is holding.
    pub fn open(&mut self, name: String) {
        self.app.handle(Event::File(name));
    }

    /// Takes what the pointer did at a cell, and says whether a keyboard should now open.
    pub fn point(&mut self, phase: Phase, column: u16, row: u16, is_finger: bool) -> bool {
        let place = Position::new(column, row);
        let (target, took_text) = (self.app.target_at(place), self.app.takes_text());
        let is_tap = self.gesture.is_tap(phase);
        let can_swipe = is_finger && target != Target::Cell;
        for (kind, Position { x, y }) in self.gesture.follow(phase, place, can_swipe) {
            self.app.handle(Event::Mouse(Mouse { kind, column: x, row: y }));
        }
        // A dialog's list is there to be tapped, so its keyboard waits to be asked for.
        let is_asked = took_text && target == Target::Other && self.app.takes_text();
        is_tap && (self.app.is_editing() || is_asked)
    }

    /// Whether letters go into a text, and are no commands.
    #[wasm_bindgen(js_name = takesText)]
    pub fn takes_text(&self) -> bool {
        self.app.takes_text()
    }

    /// Takes a worker's report. None stands for the end of the job, or of its worker.
    pub fn report(&mut self, job: u32, report: Option<String>) {
        self.jobs.hear(job, report.as_deref());
    }

    /// Stores the work, and has the page note where a reload is to come back to.
    pub fn save(&mut self) {
        self.app.flush();
        if let Some(homework) = self.app.homework() {
            return self.bookmark.note_homework(&self.page, homework);
        }
        let draft = self.app.draft();
        if let Some(saved) = self.app.work_on_show() {
            self.bookmark.note(&self.page, &saved, draft.is_some());
        } else {
            self.bookmark.forget_homework(&self.page);
        }
        self.page.keep_draft(draft);
    }

    /// Brings the page up to date, and says in how many milliseconds to call again, if at all.
    pub fn draw(&mut self, columns: u16, rows: u16) -> Option<f64> {
        self.app.catch_up();
        let plan = self.app.plan_frame();
        if plan.is_due {
            let mut frame = Buffer::empty(Rect::new(0, 0, columns, rows));
            self.app.draw(&mut frame);
            rows::changed(&self.shown, &frame).for_each(|(y, runs)| self.page.draw_row(y, &runs));
            self.shown = frame;
        }
        self.jobs.hand_over(&self.page);
        for effect in self.app.take_effects() {
            match effect {
                Effect::Copy(text) => self.page.copy(&text),
                Effect::Mouse(on) => self.page.set_mouse(on),
                Effect::ChooseFile => self.page.choose_file(),
                Effect::Quit | Effect::Suspend | Effect::Repaint => {}
            }
        }
        plan.wake_at.map(|at| at.saturating_duration_since(Instant::now()).as_secs_f64() * 1000.0)
    }
}
