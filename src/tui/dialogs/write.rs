//! Writing a file: the work itself, the worked solution, the cover or the function.

use std::path::is_separator;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::path_field::PathField;
use super::{Dialog, ListCursor, SharedState, open_box, split_off};
use crate::job::Content;
use crate::tui::canvas::{self, Canvas, clipped, padded};
use crate::tui::command::{Command, FileToWrite};
use crate::tui::input::{Key, KeyCode};
use crate::tui::keys::{Action, Motion};
use crate::tui::panes::footer::KeyHint;
use crate::tui::viewport::Viewport;
use crate::tui::{Scene, theme};
use crate::write::Format;

const NAME: usize = 17;
const ENDING: usize = 7;

/// What can be written, and its format's name. A typed ending chooses the first that has it.
const KINDS: &[(Content, &str)] = &[
    (Content::Work, "to open again, with its history"),
    (Content::Solution(Format::Html), "a page to show or print"),
    (Content::Solution(Format::Latex), "LaTeX"),
    (Content::Solution(Format::Markdown), "Markdown"),
    (Content::Cover(Format::Text), "text"),
    (Content::Cover(Format::Verilog), "Verilog"),
    (Content::Cover(Format::Vhdl), "VHDL"),
    (Content::Cover(Format::C), "C"),
    (Content::Cover(Format::Pla), "Berkeley PLA"),
    (Content::Cover(Format::Blif), "BLIF"),
    (Content::Cover(Format::Eqn), "equations"),
    (Content::Cover(Format::Latex), "LaTeX"),
    (Content::Cover(Format::Json), "JSON"),
    (Content::Cover(Format::PlaTable), "PLA programming table"),
    (Content::Function(Format::Csv), "truth table in CSV"),
    (Content::Function(Format::Logisim), "truth table for Logisim"),
    (Content::Function(Format::Markdown), "truth table in Markdown"),
    (Content::Function(Format::Map), "Karnaugh map as text"),
    (Content::Function(Format::Pla), "Berkeley PLA"),
];

fn endings(kind: usize) -> &'static [&'static str] {
    match KINDS[kind].0 {
        Content::Work => Format::Json.endings(),
        Content::Expression => Format::Text.endings(),
        Content::Solution(format) | Content::Cover(format) | Content::Function(format) => {
            format.endings()
        }
    }
}

fn name(content: Content) -> &'static str {
    match content {
        Content::Work => "Your work",
        Content::Solution(_) => "Worked solution",
        Content::Cover(_) | Content::Expression => "Your cover",
        Content::Function(_) => "The function",
    }
}

#[derive(Default)]
enum WriteStatus {
    #[default]
    Ready,
    /// The file exists, and the user has been asked.
    Asking,
    Problem(String),
}

pub(in crate::tui) struct WriteDialog {
    /// How many of [`KINDS`] are offered.
    offered: usize,
    field: PathField,
    list: ListCursor,
    /// The kind that was last chosen from the list, which goes before others with the same ending.
    chosen: Option<usize>,
    status: WriteStatus,
}

impl WriteDialog {
    /// In a drill or under the lock, all but the work itself would give the answer away.
    pub(in crate::tui) fn new(scene: Option<&Scene>) -> Self {
        let drill = scene.and_then(|scene| scene.drill.as_ref());
        let is_open = drill.is_none_or(|drill| drill.is_solved() && drill.kind().is_covering())
            && !scene.is_some_and(|it| it.restrictions.help.is_locked());
        let (field, list, chosen, status) = Default::default();
        Self { offered: if is_open { KINDS.len() } else { 1 }, field, list, chosen, status }
    }

    /// The typed path without its ending, and that ending.
    fn parts(&self) -> (String, Option<String>) {
        let path = self.field.path();
        let is_ending =
            |&(stem, ending): &(&str, &str)| !stem.is_empty() && !ending.contains(is_separator);
        match path.rsplit_once('.').filter(is_ending) {
            Some((stem, ending)) => (stem.into(), Some(ending.to_ascii_lowercase())),
            None => (path, None),
        }
    }

    /// The path with the chosen format's ending, if it has none. With no name typed, one is
    /// supplied.
    fn full_path(&self) -> String {
        let ending = endings(self.list.at)[0];
        match self.parts() {
            (stem, None) if stem.is_empty() || stem.ends_with(is_separator) => {
                format!("{stem}primecover.{ending}")
            }
            (stem, None) => format!("{stem}.{ending}"),
            (_, Some(_)) => self.field.path(),
        }
    }

    fn choose(&mut self, kind: usize) {
        (self.list.at, self.chosen, self.status) = (kind, Some(kind), WriteStatus::Ready);
        if let (stem, Some(_)) = self.parts() {
            self.field.editor.set_text(&format!("{stem}.{}", endings(kind)[0]));
        }
    }

    fn follow_ending(&mut self) {
        let ending = self.parts().1.unwrap_or_default();
        let has_ending = |&kind: &usize| endings(kind).contains(&ending.as_str());
        let first = self.chosen.into_iter().chain(0..self.offered).find(has_ending);
        self.list.at = first.or(self.chosen).unwrap_or(0);
        self.status = WriteStatus::Ready;
    }

    fn write(&mut self, may_replace: bool) -> Option<Command> {
        let ((content, format), endings) = (KINDS[self.list.at], endings(self.list.at));
        let is_unknown = |it: &String| self.chosen.is_none() && !endings.contains(&it.as_str());
        if let Some(ending) = self.parts().1.filter(is_unknown) {
            self.show_problem(&format!(
                "No format ends in .{ending}. Choose one from the list first."
            ));
            return None;
        }
        self.status = WriteStatus::Ready;
        let description = format!("{} ({format})", name(content).to_lowercase());
        let path = self.full_path();
        Some(Command::WriteFile(FileToWrite { path, content, description, may_replace }))
    }
}

impl Dialog for WriteDialog {
    fn key(&mut self, key: Key, _: &SharedState) -> Option<Command> {
        match (key.code, matches!(self.status, WriteStatus::Asking)) {
            (KeyCode::Char('y' | 'Y'), true) => return self.write(true),
            (KeyCode::Enter, false) => return self.write(false),
            (_, true) => self.status = WriteStatus::Ready,
            (KeyCode::Up, _) => self.choose(Motion::Up.applied(self.list.at, self.offered)),
            (KeyCode::Down, _) => self.choose(Motion::Down.applied(self.list.at, self.offered)),
            _ => {
                if self.field.key(key) {
                    self.follow_ending();
                }
            }
        }
        self.field.follow_folder()
    }

    fn paste(&mut self, text: &str) -> Option<Command> {
        self.field.paste(text);
        self.follow_ending();
        self.field.follow_folder()
    }

    fn click(&mut self, item: usize, _: &SharedState) -> Option<Command> {
        self.choose(item.min(self.offered - 1));
        None
    }

    fn show_problem(&mut self, problem: &str) -> bool {
        self.status = WriteStatus::Problem(problem.into());
        true
    }

    fn show_folder(&mut self, names: Vec<String>) {
        self.field.show_folder(names);
    }

    fn ask_to_replace(&mut self) {
        self.status = WriteStatus::Asking;
    }

    #[cfg(feature = "web")]
    fn has_text_field(&self) -> bool {
        true
    }

    fn hints(&self) -> Vec<KeyHint> {
        match self.status {
            WriteStatus::Asking => {
                vec![KeyHint::plain("y", "replace it", 0), KeyHint::plain("n", "keep it", 0)]
            }
            _ => {
                let mut hints = vec![
                    KeyHint::of(Action::Confirm, "write", 0),
                    KeyHint::plain("↑↓", "what to write", 1),
                ];
                hints.extend(self.field.has_names().then(|| KeyHint::plain("tab", "complete", 2)));
                hints
            }
        }
    }

    fn draw(
        &mut self,
        shared: &SharedState,
        buffer: &mut Buffer,
        screen: Rect,
        viewport: &mut Viewport,
    ) {
        let (area, inside) = open_box(buffer, screen, "Write", "", (68, self.offered + 5));
        let below = self.field.draw(buffer, inside, true);
        let is_cover = matches!(KINDS[self.list.at].0, Content::Cover(_));
        let shortfall = shared.scene.filter(|_| is_cover).and_then(Scene::shortfall);
        let path = self.full_path();
        let (text, style) = match (&self.status, shortfall) {
            (WriteStatus::Ready, None) => (format!("Enter writes {path}"), theme::PLAIN),
            (WriteStatus::Ready, Some(it)) => {
                (format!("Enter writes {path}. {it}"), theme::WARNING)
            }
            (WriteStatus::Asking, _) => {
                (format!("{path} exists. Replace it? (y/n)"), theme::WARNING)
            }
            (WriteStatus::Problem(problem), _) => (problem.clone(), theme::PROBLEM),
        };
        let lines = canvas::wrapped(&text, style, inside.width.into());
        let (items, status) = split_off(below, lines.len().max(2));
        canvas::draw_lines(buffer, status, &lines);
        let item = |index: usize| {
            let (content, format) = KINDS[index];
            Line::from(vec![
                Span::styled(padded(name(content), NAME), theme::STRONG),
                padded(&format!(".{}", endings(index)[0]), ENDING).into(),
                clipped(format, usize::from(items.width).saturating_sub(2 + NAME + ENDING)).into(),
            ])
        };
        let position =
            self.list.draw(self.offered, item, true, Canvas::new(buffer, items), viewport);
        canvas::footnote(buffer, area, &position);
    }
}
