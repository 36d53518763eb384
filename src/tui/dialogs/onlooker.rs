//! Somebody else's work on the whole screen. One can look round in it, and change nothing.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use crate::job::Runner;
use crate::practice::Drill;
use crate::tui::canvas::{self, Canvas, padded};
use crate::tui::keys::Action;
use crate::tui::layout::take_top;
use crate::tui::panes::function;
use crate::tui::panes::message::Notice;
use crate::tui::scene::Scene;
use crate::tui::viewport::Viewport;
use crate::tui::workspace::Workspace;
use crate::tui::{navigation, theme};
use crate::work::Work;

pub(super) struct Onlooker {
    scene: Option<Scene>,
    viewport: Viewport,
    runner: Runner,
    ascii: bool,
}

impl Onlooker {
    pub(super) fn new(runner: Runner, ascii: bool) -> Self {
        Self { scene: None, viewport: Viewport::default(), runner, ascii }
    }

    /// The pane and the picture stay as they were.
    pub(super) fn look_at(&mut self, work: Option<(Work, Option<Drill>)>) {
        let earlier = self.scene.take().map(|it| it.view);
        self.scene = work.map(|(work, drill)| Scene::new(work, drill, &self.runner));
        let Some(scene) = &mut self.scene else { return };
        scene.restrictions.hides_best = true;
        if let Some(view) = earlier.filter(|it| scene.panes().contains(&it.focus)) {
            (scene.view.focus, scene.view.picture) = (view.focus, view.picture);
        }
    }

    /// Passes over any action that doesn't only look.
    pub(super) fn act(&mut self, action: Action) {
        let Self { scene: Some(scene), viewport, .. } = self else { return };
        match action {
            Action::Move(motion) => navigation::move_in(scene.view.focus, scene, viewport, motion),
            Action::NextPane => navigation::turn(scene, viewport, true),
            Action::PreviousPane => navigation::turn(scene, viewport, false),
            Action::NextPicture => navigation::next_picture(scene, viewport),
            _ => {}
        }
    }

    /// `note` stands under the work, or alone if there is none.
    pub(super) fn draw(
        &mut self,
        heading: &str,
        note: String,
        buffer: &mut Buffer,
        mut area: Rect,
    ) {
        canvas::clear(buffer, area);
        let heading = padded(&format!(" {heading}"), area.width.into());
        Canvas::new(buffer, take_top(&mut area, 1)).put(0, 0, &heading, theme::PLAIN.reversed());
        let Some(scene) = &self.scene else {
            Canvas::new(buffer, area).put(1, 1, &note, theme::PLAIN);
            return;
        };
        function::draw_line(scene, buffer, take_top(&mut area, 1));
        let notice = Some(&Notice { text: note, is_error: false });
        self.viewport.forget_hotspots();
        let workspace =
            Workspace { scene, notice, shows_reading: true, is_active: true, ascii: self.ascii };
        workspace.draw(buffer, area, &mut self.viewport);
    }
}
