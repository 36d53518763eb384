//! Drawing on a sheet of any size through a window onto it, and the frames that panes share.

use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, BorderType, Clear, Widget};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::theme;
use crate::logic::words::printable;

/// A place on a sheet. A chart can have more rows than a `u16` counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Offset {
    pub(super) x: usize,
    pub(super) y: usize,
}

/// Whatever falls outside the window is not drawn.
pub(super) struct Canvas<'a> {
    buffer: &'a mut Buffer,
    area: Rect,
    offset: Offset,
}

impl<'a> Canvas<'a> {
    pub(super) fn new(buffer: &'a mut Buffer, area: Rect) -> Self {
        Self::scrolled(buffer, area, Offset::default())
    }

    pub(super) fn scrolled(buffer: &'a mut Buffer, area: Rect, offset: Offset) -> Self {
        Self { area: area.intersection(buffer.area), buffer, offset }
    }

    /// The same sheet, moved down a line in a window that is a line shorter.
    pub(super) fn below_first_line(self) -> Self {
        Self {
            area: Rect {
                y: self.area.y + 1,
                height: self.area.height.saturating_sub(1),
                ..self.area
            },
            ..self
        }
    }

    pub(super) fn width(&self) -> usize {
        self.area.width.into()
    }

    pub(super) fn height(&self) -> usize {
        self.area.height.into()
    }

    pub(super) fn visible_rows(&self) -> Range<usize> {
        self.offset.y..self.offset.y + self.height()
    }

    /// Where part of a line of the sheet is on screen.
    pub(super) fn on_screen(&self, x: usize, y: usize, width: usize) -> Rect {
        let clip = |x: usize| x.saturating_sub(self.offset.x).min(self.width()) as u16;
        if !self.visible_rows().contains(&y) {
            return Rect::ZERO;
        }
        Rect::new(
            self.area.x + clip(x),
            self.area.y + (y - self.offset.y) as u16,
            clip(x + width) - clip(x),
            1,
        )
    }

    /// Writes a text, and gives the place after it.
    pub(super) fn put(&mut self, x: usize, y: usize, text: &str, style: Style) -> usize {
        let width = text.width();
        let (mut shown, mut start) = (text.chars(), x);
        while start < self.offset.x
            && let Some(hidden) = shown.next()
        {
            start += hidden.width().unwrap_or(0);
        }
        let place = self.on_screen(start, y, (x + width).saturating_sub(start));
        if !place.is_empty() {
            self.buffer.set_stringn(
                place.x,
                place.y,
                shown.as_str(),
                place.width.into(),
                Style::reset().patch(style),
            );
        }
        x + width
    }

    /// Writes a text so that it ends just before `end`.
    pub(super) fn put_before(&mut self, end: usize, y: usize, text: &str, style: Style) {
        self.put(end.saturating_sub(text.width()), y, text, style);
    }

    pub(super) fn put_spans(&mut self, x: usize, y: usize, spans: &[Span]) -> usize {
        spans.iter().fold(x, |x, span| self.put(x, y, &span.content, span.style))
    }
}

/// Draws a pane's border and titles, and gives the space inside, less a margin on each side.
pub(super) fn frame(
    buffer: &mut Buffer,
    area: Rect,
    title: Vec<Span>,
    note: &str,
    focused: bool,
) -> Rect {
    let (border, style) = if focused {
        (BorderType::Thick, theme::ACCENT.not_bold())
    } else {
        (BorderType::Plain, theme::FAINT)
    };
    Block::bordered().border_type(border).border_style(style).render(area, buffer);
    let mut top = Canvas::new(buffer, area.inner(Margin::new(1, 0)));
    let start = top.put(0, 0, " ", theme::PLAIN);
    let end = top.put_spans(start, 0, &title);
    let end = top.put(end, 0, " ", theme::PLAIN);
    let space = top.width().saturating_sub(end + 3);
    if !note.is_empty() && space >= note.width().min(12) {
        top.put_before(top.width(), 0, &format!(" {} ", clipped(note, space)), theme::PLAIN);
    }
    area.inner(Margin::new(2, 1))
}

pub(super) fn clear(buffer: &mut Buffer, area: Rect) {
    Clear.render(area.intersection(buffer.area), buffer);
}

pub(super) fn title(name: &str) -> Vec<Span<'static>> {
    vec![Span::styled(name.to_owned(), theme::STRONG)]
}

/// Writes a note at the right of a pane's lower border.
pub(super) fn footnote(buffer: &mut Buffer, area: Rect, note: &str) {
    let mut canvas = Canvas::new(buffer, area.inner(Margin::new(1, 0)));
    if !note.is_empty() && canvas.height() > 0 {
        let note = format!(" {} ", clipped(note, canvas.width().saturating_sub(2)));
        canvas.put_before(canvas.width(), canvas.height() - 1, &note, theme::PLAIN);
    }
}

/// The text, cut to `width` with an ellipsis if it is wider.
pub(super) fn clipped(text: &str, width: usize) -> String {
    let mut used = 0;
    let mut start: String = text
        .chars()
        .map(|c| if c.is_control() { ' ' } else { c })
        .take_while(|c| {
            used += c.width().unwrap_or(0);
            used <= width
        })
        .collect();
    if used > width {
        while start.width() >= width && start.pop().is_some() {}
        start.push('…');
    }
    start
}

pub(super) fn padded(text: &str, width: usize) -> String {
    let text = clipped(text, width);
    format!("{text}{}", " ".repeat(width.saturating_sub(text.width())))
}

/// A paragraph that opens with `lead` in a style of its own, broken into lines.
pub(super) fn paragraph(
    lead: &str,
    lead_style: Style,
    text: &str,
    style: Style,
    width: usize,
) -> Vec<Line<'static>> {
    let whole = printable(&format!("{lead}{text}")).replace('\t', " ");
    let options =
        textwrap::Options::new(width.max(1)).word_splitter(textwrap::WordSplitter::NoHyphenation);
    let styled = |(index, line): (usize, std::borrow::Cow<str>)| match line
        .strip_prefix(lead)
        .filter(|_| index == 0)
    {
        Some(rest) => Line::from(vec![
            Span::styled(lead.to_owned(), lead_style),
            Span::styled(rest.to_owned(), style),
        ]),
        None => Line::from(Span::styled(line.into_owned(), style)),
    };
    textwrap::wrap(&whole, options).into_iter().enumerate().map(styled).collect()
}

pub(super) fn wrapped(text: &str, style: Style, width: usize) -> Vec<Line<'static>> {
    paragraph("", style, text, style, width)
}

/// Lays pieces out in lines, with `gap` between those of a line.
pub(super) fn flowed(
    pieces: impl Iterator<Item = Vec<Span<'static>>>,
    gap: &'static str,
    width: usize,
) -> Vec<Line<'static>> {
    let mut lines: Vec<Line> = Vec::new();
    for piece in pieces.map(Line::from) {
        match lines.last_mut().filter(|line| line.width() + gap.len() + piece.width() <= width) {
            Some(line) => line.spans.extend([Span::raw(gap)].into_iter().chain(piece)),
            None => lines.push(piece),
        }
    }
    lines
}

/// Draws as many of the lines as fit.
pub(super) fn draw_lines(buffer: &mut Buffer, area: Rect, lines: &[Line]) {
    let mut canvas = Canvas::new(buffer, area);
    for (y, line) in lines.iter().take(canvas.height()).enumerate() {
        canvas.put_spans(0, y, &line.spans);
    }
}

pub(super) fn draw_text(buffer: &mut Buffer, area: Rect, text: &str, style: Style) {
    draw_lines(buffer, area, &wrapped(text, style, area.width.into()));
}

/// Moves `offset` as little as it takes to show `wanted`, on a sheet of `total` seen `size` at a
/// time.
pub(super) fn reveal(offset: &mut usize, wanted: Option<Range<usize>>, size: usize, total: usize) {
    if let Some(wanted) = wanted {
        *offset = (*offset).max(wanted.end.saturating_sub(size)).min(wanted.start);
    }
    *offset = (*offset).min(total.saturating_sub(size));
}

/// Draws lines from `top` on, once that is moved to show `wanted`, and says which those are.
pub(super) fn draw_scrolled(
    buffer: &mut Buffer,
    area: Rect,
    lines: &[Line],
    top: &mut usize,
    wanted: Option<Range<usize>>,
) -> String {
    reveal(top, wanted, area.height.into(), lines.len());
    draw_lines(buffer, area, &lines[*top..]);
    position("lines", *top, area.height.into(), lines.len())
}

/// "rows 21-40 of 96", or nothing if all of them show.
pub(super) fn position(noun: &str, offset: usize, size: usize, total: usize) -> String {
    match total > size {
        true => format!("{noun} {}-{} of {total}", offset + 1, (offset + size).min(total)),
        false => String::new(),
    }
}

/// The parts of a note, apart from the empty ones.
pub(super) fn dotted(parts: impl IntoIterator<Item = String>) -> String {
    Vec::from_iter(parts.into_iter().filter(|part| !part.is_empty())).join(" · ")
}

/// Arrows for the ways in which a pane goes on: left, up, down and right.
pub(super) fn more_arrows(ways: [bool; 4]) -> String {
    let arrows = String::from_iter("←↑↓→".chars().zip(ways).filter(|way| way.1).map(|way| way.0));
    if arrows.is_empty() { arrows } else { format!("more {arrows}") }
}

/// The ways in which a sheet goes on beyond its window.
pub(super) fn overflow(Offset { x, y }: Offset, window: Rect, total: Offset) -> [bool; 4] {
    [
        x > 0,
        y > 0,
        y + usize::from(window.height) < total.y,
        x + usize::from(window.width) < total.x,
    ]
}
