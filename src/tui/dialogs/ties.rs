//! Every minimum cover, to look through and to take.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::{Dialog, ListCursor, SharedState, open_box};
use crate::logic::words::count;
use crate::tui::canvas::{self, Canvas, clipped};
use crate::tui::command::Command;
use crate::tui::keys::Action;
use crate::tui::panes::equations_within;
use crate::tui::panes::footer::KeyHint;
use crate::tui::theme;
use crate::tui::viewport::Viewport;

#[derive(Default)]
pub(in crate::tui) struct TiesDialog {
    list: ListCursor,
}

impl Dialog for TiesDialog {
    fn act(&mut self, action: Action, shared: &SharedState) -> Option<Command> {
        let known = shared.scene?.best().solution.as_ref().map_or(0, |best| best.covers().len());
        match action {
            Action::Move(motion) => self.list.go(motion, known),
            Action::Confirm | Action::Pick => Some(Command::TakeTie(self.list.at)),
            Action::Ties => Some(Command::CloseDialog),
            _ => None,
        }
    }

    fn click(&mut self, item: usize, _: &SharedState) -> Option<Command> {
        Some(Command::TakeTie(item))
    }

    fn hints(&self) -> Vec<KeyHint> {
        vec![KeyHint::of(Action::Confirm, "take it", 0), KeyHint::plain("↑↓", "choose", 1)]
    }

    fn draw(
        &mut self,
        shared: &SharedState,
        buffer: &mut Buffer,
        screen: Rect,
        viewport: &mut Viewport,
    ) {
        let Some(scene) = shared.scene else { return };
        let (best, spelling) = (scene.best(), scene.work.spelling());
        let (Some(solution), Some(board)) = (&best.solution, scene.work.board()) else { return };
        let covers = solution.covers();
        let space = usize::from(screen.width).saturating_sub(8);
        let digits = covers.len().to_string().len();
        let labels = |index: usize| {
            let rows =
                covers[index].terms().iter().filter_map(|term| board.chart.find_row(&term.cube));
            rows.take(space).map(|row| board.chart.label(row)).collect::<Vec<_>>().join(" ")
        };
        let for_labels = labels(0).len().max(labels(covers.len() - 1).len()) + 2;
        let item = |index: usize| {
            let equations = equations_within(&spelling, &covers[index], space);
            let start = format!("{:>digits$}  {:for_labels$}", index + 1, labels(index));
            let room = space.checked_sub(start.len()).filter(|&room| room > 0);
            let rest = room.map_or_else(String::new, |room| clipped(&equations, room));
            Line::from(vec![Span::raw(clipped(&start, space)), Span::styled(rest, theme::STRONG)])
        };
        let (name, known) = match (solution.is_proven(), solution.has_more_covers()) {
            (false, _) => ("Best cover found", "unproven".into()),
            (true, true) => ("Minimum covers", format!("{} or more", covers.len())),
            (true, false) => ("Minimum covers", count(covers.len(), "cover")),
        };
        let note = format!("{known} · {}", solution.objective().brief(solution.cost()));
        let width = (item(0).width() + 6).max(name.len() + note.len() + 6);
        let (area, inside) = open_box(buffer, screen, name, &note, (width, covers.len()));
        let position =
            self.list.draw(covers.len(), item, true, Canvas::new(buffer, inside), viewport);
        canvas::footnote(buffer, area, &position);
    }
}
