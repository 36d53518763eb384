//! The function's text, and how it is being read. The answer's field is drawn the same way.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use crate::logic::Scope;
use crate::logic::words::capitalized;
use crate::read::ReadError;
use crate::tui::canvas::{self, Canvas, clipped, title};
use crate::tui::editor::Editor;
use crate::tui::field::{Field, Preview};
use crate::tui::keys::{self, Action};
use crate::tui::layout::take_top;
use crate::tui::scene::Scene;
use crate::tui::theme;
use crate::work::Source;
use crate::write::{Format, write_function};

const MOST_STATUS_LINES: usize = 4;

impl Preview {
    fn error(&self) -> Option<&ReadError> {
        match self {
            Self::Mistake(error) => Some(error),
            _ => None,
        }
    }

    /// A mistake's message begins with a caret under its place, if the text is all on one line.
    fn lines(&self, editor: &Editor, width: usize) -> Vec<Line<'static>> {
        let problem = |text: &str| canvas::wrapped(text, theme::PROBLEM, width);
        let mut lines = match self {
            Self::Prompt(prompt) => canvas::wrapped(prompt, theme::FAINT, width),
            Self::Reads(summary) => canvas::wrapped(summary, theme::PLAIN, width),
            Self::Problem(text) => problem(&format!("✗ {}", capitalized(text))),
            Self::Doubt(error) => {
                let question = format!("? {}", capitalized(error.message()));
                let way_on = format!("Enter shows its {} readings.", error.alternatives().len());
                let mut lines = canvas::wrapped(&question, theme::WARNING.not_bold(), width);
                lines.truncate(MOST_STATUS_LINES - 1);
                [lines, vec![way_on.into()]].concat()
            }
            Self::Mistake(error) => match editor.indent_of(error, width) {
                Some(indent) if indent + 2 + error.message().chars().count() <= width => {
                    vec![
                        Span::styled(
                            format!("{:indent$}^ {}", "", error.message()),
                            theme::PROBLEM,
                        )
                        .into(),
                    ]
                }
                Some(indent) => {
                    let caret = Span::styled(format!("{:indent$}^", ""), theme::BAD);
                    [vec![caret.into()], problem(error.message())].concat()
                }
                None => problem(&format!("✗ {}", capitalized(&error.heading()))),
            },
        };
        if self.error().is_some_and(|it| !it.is_doubt() && !it.alternatives().is_empty()) {
            let key = capitalized(&keys::name(Action::OtherReading));
            lines.push(format!("{key} looks for another way to read it.").into());
        }
        lines.truncate(MOST_STATUS_LINES);
        lines
    }
}

/// The outer height of a field on a screen of this size.
pub(in crate::tui) fn field_height<T>(field: &Field<T>, screen: Rect) -> u16 {
    let Field { editor, preview, .. } = field;
    let width = usize::from(screen.width.saturating_sub(4));
    (2 + editor.height(width, usize::from(screen.height / 3).max(1))
        + preview.lines(editor, width).len()) as u16
}

pub(in crate::tui) fn draw_field<T>(
    name: &str,
    field: &mut Field<T>,
    buffer: &mut Buffer,
    area: Rect,
) {
    let (editor, preview, active) = (&mut field.editor, &field.preview, field.is_open);
    canvas::clear(buffer, area);
    let mut inside = canvas::frame(buffer, area, title(name), "", active);
    let status = preview.lines(editor, inside.width.into());
    let space = usize::from(inside.height).saturating_sub(status.len());
    let height = editor.height(inside.width.into(), space.max(1)).min(space);
    let text = take_top(&mut inside, height as u16);
    editor.draw(buffer, text, active, preview.error());
    editor.dim(buffer, text, &field.set_aside);
    editor.draw_marks(buffer, text, &field.marks);
    canvas::draw_lines(buffer, inside, &status);
}

/// The lines that state the function. A table or a map of classroom size becomes its list of
/// minterms, and a larger one has none.
pub(in crate::tui) fn statement(source: &Source, scope: Scope) -> Vec<String> {
    let text = match (source.is_file_like(), source.is_small()) {
        (false, _) => source.opening_text().into(),
        (true, true) => {
            write_function(Format::Text, &scope.of(&source.function)).unwrap_or_default()
        }
        (true, false) => String::new(),
    };
    text.lines().map(str::trim).filter(|line| !line.is_empty()).map(String::from).collect()
}

/// The text of a function that is to be plotted, if it is too long for a line. Nothing else on the
/// screen states it. A line never ends within a number.
pub(in crate::tui) fn long_question(
    scene: &Scene,
    width: usize,
    screen: Rect,
) -> Option<Vec<Line<'static>>> {
    let mut text =
        scene.plot().map(|_| statement(scene.work.source(), scene.work.scope()).join(";  "))?;
    if scene.work.function().outputs.len() > 1 {
        text += &format!("  · output {}", scene.work.function().outputs[scene.shown_output()].name);
    }
    let pieces = text.split_inclusive([' ', ',', '+', ')']);
    let mut lines = canvas::flowed(
        pieces.map(|it| vec![Span::styled(it.to_owned(), theme::STRONG)]),
        "",
        width,
    );
    let most = usize::from(screen.height / 4).max(1);
    if lines.len() > most {
        lines.truncate(most);
        lines[most - 1].push_span("…");
    }
    Some(lines).filter(|lines| lines.len() > 1)
}

/// The start of the text, and under it the reading.
pub(in crate::tui) fn resting_lines(scene: &Scene, screen: Rect) -> Vec<Line<'static>> {
    let width = usize::from(screen.width.saturating_sub(4));
    if let Some(question) = long_question(scene, width, screen) {
        return question;
    }
    let mut texts = statement(scene.work.source(), scene.work.scope());
    if texts.len() > 2 {
        texts.truncate(2);
        texts[1] += " …";
    }
    let texts = texts.iter().map(|text| Span::styled(clipped(text, width), theme::STRONG));
    texts.chain([clipped(&scene.work.source().summary, width).into()]).map(Line::from).collect()
}

/// Which exercise, problem or file this is.
fn origins(scene: &Scene) -> Vec<String> {
    let exercise = scene.drill.as_ref().and_then(|drill| drill.origin.exercise());
    let mut notes = Vec::from_iter(exercise.map(|exercise| exercise.to_string()));
    let problem = scene.drill.as_ref().and_then(|drill| drill.origin.problem());
    notes.extend(problem.map(|problem| format!("problem {}", problem.number)));
    notes.extend(scene.work.source().name.as_deref().map(|name| clipped(name, 24)));
    notes
}

/// Which output is on show, and whether hazards count. Nothing else on the screen may tell.
fn conditions(scene: &Scene) -> Vec<String> {
    let (work, outputs) = (&scene.work, &scene.work.function().outputs);
    let scope = match work.scope() {
        _ if outputs.len() == 1 => None,
        Scope::Output(at) => {
            Some(format!("output {} ({} of {})", outputs[at].name, at + 1, outputs.len()))
        }
        Scope::Shared => {
            let judged = if work.goal().separate { "each judged alone" } else { "shared" };
            Some(format!("all {} outputs, {judged}", outputs.len()))
        }
    };
    scope.into_iter().chain(work.goal().hazard_free.then(|| "hazard-free".into())).collect()
}

pub(in crate::tui) fn draw_resting(scene: &Scene, lines: &[Line], buffer: &mut Buffer, area: Rect) {
    let notes = [origins(scene), conditions(scene)].concat().join(" · ");
    canvas::frame(buffer, area, title("Function"), &notes, false);
    canvas::draw_lines(buffer, area.inner(Margin::new(2, 1)), lines);
}

/// The function on one line, for a screen on which the panes need the room.
pub(in crate::tui) fn draw_line(scene: &Scene, buffer: &mut Buffer, area: Rect) {
    let mut canvas = Canvas::new(buffer, area);
    let width = canvas.width().saturating_sub(2);
    let mut text = statement(scene.work.source(), scene.work.scope()).join(";  ");
    if text.is_empty() {
        text.clone_from(&scene.work.source().summary);
    }
    let (origins, conditions) = (origins(scene), conditions(scene));
    let form = [scene.work.goal().form.description().to_owned()];
    // The text comes before all notes but the conditions.
    let mut notes = (0..=origins.len())
        .map(|first| [&origins[first..], &conditions, &form].concat().join(" · "));
    let note = notes.find(|it| text.width() + 3 + it.width() <= width && it.width() <= width / 2);
    let note = note.unwrap_or_else(|| clipped(&conditions.join(" · "), 2 * width / 3));
    let space = width.saturating_sub(note.width() + if note.is_empty() { 0 } else { 3 });
    canvas.put(1, 0, &clipped(&text, space), theme::STRONG);
    canvas.put_before(width + 1, 0, &note, theme::PLAIN);
}
