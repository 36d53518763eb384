//! A frame as rows of runs, each of which the page shows as one element of text.

use ratatui::buffer::{Buffer, Cell};
use ratatui::style::{Color, Modifier};
use serde::Serialize;
use unicode_width::UnicodeWidthStr;

const CLASSES: [(Modifier, &str); 5] = [
    (Modifier::BOLD, "bold"),
    (Modifier::DIM, "dim"),
    (Modifier::REVERSED, "reversed"),
    (Modifier::UNDERLINED, "underlined"),
    (Modifier::CROSSED_OUT, "struck"),
];

const SHOW_ON_SPACES: Modifier =
    Modifier::REVERSED.union(Modifier::UNDERLINED).union(Modifier::CROSSED_OUT);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
enum Kind {
    /// Letters that any monospaced font has.
    Letters,
    /// Box lines and blocks, which the page draws itself so that they join in any font.
    Lines,
    /// One symbol, which may come from a font of another width.
    Symbol,
}

#[derive(Debug, Serialize)]
struct Run {
    text: String,
    columns: usize,
    kind: Kind,
    classes: String,
    /// A colour of CSS.
    ink: String,
}

/// Each row that differs from the one on show, with its runs as JSON.
pub(super) fn changed(shown: &Buffer, frame: &Buffer) -> impl Iterator<Item = (u16, String)> {
    let width = usize::from(frame.area.width).max(1);
    let mut before = shown.content.chunks(width).filter(|_| shown.area == frame.area);
    let rows = (0..).zip(frame.content.chunks(width));
    let changed = rows.filter(move |&(_, row)| before.next() != Some(row));
    changed.map(|(y, row)| (y, serde_json::to_string(&runs(row)).unwrap_or_default()))
}

fn runs(row: &[Cell]) -> Vec<Run> {
    let (mut runs, mut x, mut last_look) = (Vec::<Run>::new(), 0, None);
    while let Some(cell) = row.get(x) {
        let (text, columns) = (cell.symbol(), cell.symbol().width().max(1));
        let kind = match text.parse() {
            Ok(' '..='~' | '·') => Kind::Letters,
            Ok(line) if LINES.contains::<char>(line) => Kind::Lines,
            _ => Kind::Symbol,
        };
        let look = Some((kind, cell.fg, cell.modifier));
        // Fewer runs are quicker to lay out, and a bare space looks the same in any colour.
        let is_gap = text == " "
            && !cell.modifier.intersects(SHOW_ON_SPACES)
            && last_look.is_some_and(|(kind, _, modifier): (_, _, Modifier)| {
                kind == Kind::Letters && !modifier.intersects(SHOW_ON_SPACES)
            });
        match runs.last_mut().filter(|_| is_gap || look == last_look && kind != Kind::Symbol) {
            Some(run) => {
                run.text += text;
                run.columns += columns;
            }
            None => {
                let classes = CLASSES.iter().filter(|class| cell.modifier.contains(class.0));
                let classes = Vec::from_iter(classes.map(|class| class.1)).join(" ");
                runs.push(Run { text: text.into(), columns, kind, classes, ink: ink(cell.fg) });
                last_look = look;
            }
        }
        x += columns;
    }
    runs
}

/// Those that `web/page/lines.js` draws.
const LINES: &str = "─━│┃┄┅┇┌┏┐┓└┗┘┛├┣┤┫┬┳┴┻┼╋═║╭╮╯╰╱█░";

/// The named colours are the page's, which has a light and a dark set.
fn ink(colour: Color) -> String {
    let level = |step: u8| if step == 0 { 0 } else { 55 + 40 * step };
    let [red, green, blue] = match colour {
        Color::Indexed(grey @ 232..) => [8 + 10 * (grey - 232); 3],
        Color::Indexed(cube @ 16..) => [36, 6, 1].map(|place| level((cube - 16) / place % 6)),
        Color::Red | Color::Green | Color::Cyan | Color::Magenta => {
            return format!("var(--{colour})").to_lowercase();
        }
        _ => return "var(--text)".into(),
    };
    format!("rgb({red} {green} {blue})")
}

#[cfg(test)]
mod tests {
    use ratatui::style::Style;

    use super::*;

    #[test]
    fn only_changed_rows_are_sent_and_every_run_keeps_its_columns() {
        let shown = Buffer::with_lines(["┌──────┐", "│      │"]);
        let mut frame = shown.clone();
        frame.set_string(1, 1, "変✓✓", Style::new().fg(Color::Indexed(33)).bold());
        assert_eq!(Vec::from_iter(changed(&shown, &frame).map(|row| row.0)), [1]);
        assert_eq!(changed(&Buffer::default(), &frame).count(), 2);
        let runs = runs(&frame.content[8..]);
        assert_eq!(
            Vec::from_iter(runs.iter().map(|run| (run.text.as_str(), run.columns))),
            [("│", 1), ("変", 2), ("✓", 1), ("✓", 1), ("  ", 2), ("│", 1)]
        );
        assert_eq!((runs[1].ink.as_str(), runs[1].classes.as_str()), ("rgb(0 135 255)", "bold"));
    }
}
