//! Writing a file: the work itself, the worked solution, the cover or the function.

use crossterm::event::{KeyCode, KeyEvent};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::path_field::PathField;
use super::{Dialog, Flow, List, open_box, split_off};
use crate::store::{Desk, work_file};
use crate::tui::canvas::{self, Canvas, padded};
use crate::tui::keys::{Action, Motion};
use crate::tui::panes::footer::KeyHint;
use crate::tui::{App, Scene, theme};
use crate::write::worked::write_work;
use crate::write::{Format, write_cover, write_function};

#[derive(Clone, Copy)]
enum Content {
    Work,
    Solution(Format),
    Cover(Format),
    Function(Format),
}

/// What can be written, its format's name, and its endings. A typed ending chooses the first that
/// has it.
const KINDS: &[(Content, &str, &[&str])] = &[
    (Content::Work, "to open again, with its history", &["json"]),
    (Content::Solution(Format::Html), "a page to show or print", &["html", "htm"]),
    (Content::Solution(Format::Latex), "LaTeX", &["tex"]),
    (Content::Solution(Format::Markdown), "Markdown", &["md"]),
    (Content::Cover(Format::Text), "text", &["txt"]),
    (Content::Cover(Format::Verilog), "Verilog", &["v", "sv"]),
    (Content::Cover(Format::Vhdl), "VHDL", &["vhd", "vhdl"]),
    (Content::Cover(Format::C), "C", &["c", "h"]),
    (Content::Cover(Format::Pla), "Berkeley PLA", &["pla"]),
    (Content::Cover(Format::Eqn), "equations", &["eqn"]),
    (Content::Cover(Format::Latex), "LaTeX", &["tex"]),
    (Content::Cover(Format::Json), "JSON", &["json"]),
    (Content::Function(Format::Csv), "truth table in CSV", &["csv"]),
    (Content::Function(Format::Logisim), "truth table for Logisim", &["txt"]),
    (Content::Function(Format::Markdown), "truth table in Markdown", &["md"]),
    (Content::Function(Format::Pla), "Berkeley PLA", &["pla"]),
];

impl Content {
    fn name(self) -> &'static str {
        match self {
            Self::Work => "Your work",
            Self::Solution(_) => "Worked solution",
            Self::Cover(_) => "Your cover",
            Self::Function(_) => "The function",
        }
    }

    fn text(self, scene: &Scene) -> Result<String, String> {
        let (work, function) = (&scene.work, scene.work.function());
        match self {
            Self::Work => Ok(work_file::write(work)),
            Self::Solution(medium) => {
                write_work(medium, work, scene.best().solution.as_deref(), &Default::default())
                    .map_err(|error| error.to_string())
            }
            Self::Cover(format) => write_cover(
                format,
                function,
                &scene.covers()?,
                work.settings().notation,
                Some(scene.remark_on_cover()),
            )
            .map_err(|error| error.to_string()),
            Self::Function(format) => {
                write_function(format, function).map_err(|error| error.to_string())
            }
        }
    }
}

enum Status {
    Ready,
    /// The file exists, and the user has been asked.
    Asking,
    Problem(String),
}

pub(in crate::tui) struct WriteDialog {
    field: PathField,
    list: List,
    /// The kind that was last chosen from the list, which goes before others with the same ending.
    chosen: Option<usize>,
    status: Status,
}

impl WriteDialog {
    pub(in crate::tui) fn new(desk: &Desk) -> Self {
        Self {
            field: PathField::new(desk),
            list: List::default(),
            chosen: None,
            status: Status::Ready,
        }
    }

    /// The typed path without its ending, and that ending.
    fn parts(&self) -> (String, Option<String>) {
        let path = self.field.path();
        match path
            .rsplit_once('.')
            .filter(|(stem, ending)| !stem.is_empty() && !ending.contains(std::path::is_separator))
        {
            Some((stem, ending)) => (stem.into(), Some(ending.to_ascii_lowercase())),
            None => (path, None),
        }
    }

    /// The path with the chosen format's ending, if it has none. With no name typed, one is
    /// supplied.
    fn target(&self) -> String {
        let ending = KINDS[self.list.at].2[0];
        match self.parts() {
            (stem, None) if stem.is_empty() || stem.ends_with(std::path::is_separator) => {
                format!("{stem}primecover.{ending}")
            }
            (stem, None) => format!("{stem}.{ending}"),
            (_, Some(_)) => self.field.path(),
        }
    }

    fn choose(&mut self, kind: usize, desk: &Desk) {
        (self.list.at, self.chosen, self.status) = (kind, Some(kind), Status::Ready);
        if let (stem, Some(_)) = self.parts() {
            self.field.set(&format!("{stem}.{}", KINDS[kind].2[0]), desk);
        }
    }

    fn follow_ending(&mut self) {
        let ending = self.parts().1.unwrap_or_default();
        let has_ending = |&kind: &usize| KINDS[kind].2.contains(&ending.as_str());
        self.list.at = self
            .chosen
            .into_iter()
            .chain(0..KINDS.len())
            .find(has_ending)
            .or(self.chosen)
            .unwrap_or(0);
        self.status = Status::Ready;
    }

    fn write(&mut self, may_replace: bool, app: &mut App) -> Result<Flow, String> {
        let (Some(desk), Some(scene)) = (&app.desk, &app.scene) else { return Ok(Flow::Close) };
        let (path, (content, format, endings)) = (self.target(), KINDS[self.list.at]);
        if let Some(ending) = self
            .parts()
            .1
            .filter(|ending| self.chosen.is_none() && !endings.contains(&ending.as_str()))
        {
            return Err(format!("No format ends in .{ending}. Choose one from the list first"));
        }
        if desk.would_replace(&path)? && !may_replace {
            self.status = Status::Asking;
            return Ok(Flow::Stay);
        }
        desk.write(&path, &content.text(scene)?)?;
        let caveat = scene
            .shortfall()
            .filter(|_| matches!(content, Content::Cover(_)))
            .map(|shortfall| format!(" {shortfall}"));
        app.tell(format!(
            "Wrote {path}: {} ({format}).{}",
            content.name().to_lowercase(),
            caveat.unwrap_or_default()
        ));
        Ok(Flow::Close)
    }
}

impl Dialog for WriteDialog {
    fn key(&mut self, event: KeyEvent, app: &mut App) -> Flow {
        let Some(desk) = &app.desk else { return Flow::Close };
        let is_asking = matches!(self.status, Status::Asking);
        match event.code {
            KeyCode::Char('y' | 'Y') | KeyCode::Enter
                if is_asking != (event.code == KeyCode::Enter) =>
            {
                return self.write(is_asking, app).unwrap_or_else(|problem| {
                    self.status = Status::Problem(problem);
                    Flow::Stay
                });
            }
            _ if is_asking => self.status = Status::Ready,
            KeyCode::Up => self.choose(Motion::Up.applied(self.list.at, KINDS.len()), desk),
            KeyCode::Down => self.choose(Motion::Down.applied(self.list.at, KINDS.len()), desk),
            _ if self.field.key(event, desk) => self.follow_ending(),
            _ => {}
        }
        Flow::Stay
    }

    fn paste(&mut self, text: &str, app: &mut App) {
        app.desk.iter().for_each(|desk| self.field.paste(text, desk));
        self.follow_ending();
    }

    fn click(&mut self, item: usize, app: &mut App) -> Flow {
        app.desk.iter().for_each(|desk| self.choose(item, desk));
        Flow::Stay
    }

    fn hints(&self) -> Vec<KeyHint> {
        match self.status {
            Status::Asking => {
                vec![KeyHint::plain("y", "replace it", 0), KeyHint::plain("n", "keep it", 0)]
            }
            _ => vec![
                KeyHint::of(Action::Confirm, "write", 0),
                KeyHint::plain("↑↓", "what to write", 1),
                KeyHint::plain("tab", "complete", 2),
            ],
        }
    }

    fn draw(&mut self, app: &mut App, buffer: &mut Buffer, screen: Rect) {
        let (area, inside) = open_box(buffer, screen, "Write", "", (68, KINDS.len() + 5));
        Canvas::new(buffer, inside).put(0, 0, "File", theme::STRONG);
        self.field.editor.draw(
            buffer,
            Rect { x: inside.x + 6, width: inside.width.saturating_sub(6), height: 2, ..inside },
            true,
            None,
        );
        let (text, style) = match &self.status {
            Status::Ready => match app
                .scene
                .as_ref()
                .filter(|_| matches!(KINDS[self.list.at].0, Content::Cover(_)))
                .and_then(Scene::shortfall)
            {
                Some(shortfall) => {
                    (format!("Enter writes {}. {shortfall}", self.target()), theme::WARNING)
                }
                None => (format!("Enter writes {}", self.target()), theme::PLAIN),
            },
            Status::Asking => {
                (format!("{} exists. Replace it? (y/n)", self.target()), theme::WARNING)
            }
            Status::Problem(problem) => (format!("{problem}."), theme::BAD.not_bold()),
        };
        let lines = canvas::wrapped(&text, style, inside.width.into());
        let (items, status) = split_off(
            Rect { y: inside.y + 2, height: inside.height.saturating_sub(2), ..inside },
            lines.len().max(2),
        );
        canvas::draw_lines(buffer, status, &lines, 0);
        let item = |index: usize| {
            let (content, format, endings) = KINDS[index];
            Line::from(vec![
                Span::styled(padded(content.name(), 17), theme::STRONG),
                padded(&format!(".{}", endings[0]), 7).into(),
                format.into(),
            ])
        };
        let position =
            self.list.draw(KINDS.len(), item, true, Canvas::new(buffer, items), &mut app.viewport);
        canvas::footnote(buffer, area, &position);
    }
}
