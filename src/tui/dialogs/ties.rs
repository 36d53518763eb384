//! Every minimum cover, to look through and to take.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::{Dialog, Flow, List, open_box};
use crate::logic::words::count;
use crate::tui::canvas::{self, Canvas, clipped};
use crate::tui::keys::Action;
use crate::tui::panes::footer::KeyHint;
use crate::tui::{App, theme};

#[derive(Default)]
pub(in crate::tui) struct Ties {
    list: List,
}

impl Dialog for Ties {
    fn act(&mut self, action: Action, app: &mut App) -> Flow {
        let known = app
            .scene
            .as_ref()
            .and_then(|scene| Some(scene.best().solution.as_ref()?.covers().len()))
            .unwrap_or(0);
        match action {
            Action::Move(motion) => self.list.at = motion.applied(self.list.at, known),
            Action::Confirm | Action::Pick => return self.click(self.list.at, app),
            Action::Ties => return Flow::Close,
            _ => {}
        }
        Flow::Stay
    }

    fn click(&mut self, item: usize, app: &mut App) -> Flow {
        app.take_tie(item);
        Flow::Close
    }

    fn hints(&self) -> Vec<KeyHint> {
        vec![KeyHint::of(Action::Confirm, "take it", 0), KeyHint::plain("↑↓", "choose", 1)]
    }

    fn draw(&mut self, app: &mut App, buffer: &mut Buffer, screen: Rect) {
        let Some(scene) = &app.scene else { return };
        let (best, spelling) = (scene.best(), scene.work.spelling());
        let (Some(solution), Some(board)) = (&best.solution, scene.work.board()) else { return };
        let covers = solution.covers();
        let room = usize::from(screen.width).saturating_sub(8);
        let digits = covers.len().to_string().len();
        let labels = |index: usize| {
            let rows =
                covers[index].terms().iter().filter_map(|term| board.chart.find_row(&term.cube));
            rows.map(|row| board.chart.label(row)).collect::<Vec<_>>().join(" ")
        };
        let for_labels = [0, covers.len() - 1]
            .map(|index| labels(index).len() + 2)
            .into_iter()
            .max()
            .unwrap_or(0);
        let item = |index: usize| {
            let equations = spelling.equations(&covers[index]).join(";  ");
            let start = format!("{:>digits$}  {:for_labels$}", index + 1, labels(index));
            let rest = if start.len() < room {
                clipped(&equations, room - start.len())
            } else {
                String::new()
            };
            Line::from(vec![Span::raw(clipped(&start, room)), Span::styled(rest, theme::STRONG)])
        };
        let (name, known) = match (solution.is_proven(), solution.has_more_covers()) {
            (false, _) => ("Best cover found", "unproven".into()),
            (true, true) => ("Minimum covers", format!("{} or more", covers.len())),
            (true, false) => ("Minimum covers", count(covers.len(), "cover")),
        };
        let note = format!("{known} · {}", solution.objective().brief(solution.cost()));
        let width = (item(0).width() + 6).max(name.len() + note.len() + 6);
        let (area, inside) = open_box(buffer, screen, name, &note, (width, covers.len()));
        let position = self.list.draw(
            covers.len(),
            item,
            true,
            Canvas::new(buffer, inside),
            &mut app.viewport,
        );
        canvas::footnote(buffer, area, &position);
    }
}
