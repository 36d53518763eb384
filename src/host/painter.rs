//! Turns frames into the bytes that a terminal needs, and nothing when nothing has changed.
//!
//! It asks no terminal anything and keeps no global state, so it serves a guest as it does the
//! owner.

use std::io::{self, Write};

use crossterm::clipboard::CopyToClipboard;
use crossterm::event::{DisableBracketedPaste, EnableBracketedPaste};
use crossterm::style::{Attribute, SetAttribute};
use crossterm::terminal::{Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, queue};
use ratatui::backend::{Backend, CrosstermBackend};
use ratatui::buffer::Buffer;
use ratatui::layout::{Rect, Size};

use crate::tui::App;

/// Buttons, drags and the wheel only. crossterm's own command also reports every movement.
const MOUSE_ON: &str = "\x1b[?1000h\x1b[?1002h\x1b[?1006h";
const MOUSE_OFF: &str = "\x1b[?1006l\x1b[?1002l\x1b[?1000l";

/// For a terminal that doesn't know its size.
pub(super) const USUAL_SIZE: Size = Size::new(80, 24);

/// The part of a terminal that is drawn.
pub(super) fn drawn_size(columns: u32, rows: u32, largest: Size) -> Size {
    let capped = |given: u32, usual: u16, most: u16| {
        if given == 0 { usual } else { given.min(most.into()) as u16 }
    };
    Size::new(
        capped(columns, USUAL_SIZE.width, largest.width),
        capped(rows, USUAL_SIZE.height, largest.height),
    )
}

/// Whether a value of `TERM` names a terminal that can't move its cursor.
pub(crate) fn is_dumb(term: &str) -> bool {
    term == "dumb" || term.starts_with("dumb-")
}

pub(crate) struct Painter {
    /// What the terminal shows, if that is known.
    shown: Option<Buffer>,
}

impl Painter {
    pub(crate) fn new() -> Self {
        // `Theme` deals with NO_COLOR for each terminal. crossterm would for all at once, and wipe
        // reverse video too.
        crossterm::style::force_color_output(true);
        Self { shown: None }
    }

    /// The next frame is painted whole.
    pub(crate) fn forget(&mut self) {
        self.shown = None;
    }

    pub(crate) fn paint(
        &mut self,
        app: &mut App,
        size: Size,
        out: &mut impl Write,
    ) -> io::Result<()> {
        let mut frame = Buffer::empty(Rect::new(0, 0, size.width, size.height));
        app.draw(&mut frame);
        let before = match self.shown.take().filter(|shown| shown.area == frame.area) {
            Some(shown) => shown,
            None => {
                queue!(out, SetAttribute(Attribute::Reset), Clear(ClearType::All))?;
                Buffer::empty(frame.area)
            }
        };
        let changes = before.diff(&frame);
        if !changes.is_empty() {
            CrosstermBackend::new(&mut *out).draw(changes.into_iter())?;
        }
        self.shown = Some(frame);
        Ok(())
    }

    pub(crate) fn take_over(out: &mut impl Write, mouse: bool) -> io::Result<()> {
        queue!(out, EnterAlternateScreen, cursor::Hide, EnableBracketedPaste)?;
        if mouse { Self::set_mouse(out, true) } else { Ok(()) }
    }

    pub(crate) fn hand_back(out: &mut impl Write) -> io::Result<()> {
        Self::set_mouse(out, false)?;
        queue!(
            out,
            DisableBracketedPaste,
            SetAttribute(Attribute::Reset),
            LeaveAlternateScreen,
            cursor::Show
        )
    }

    pub(crate) fn set_mouse(out: &mut impl Write, on: bool) -> io::Result<()> {
        out.write_all(if on { MOUSE_ON } else { MOUSE_OFF }.as_bytes())
    }

    /// OSC 52, which works over SSH too.
    pub(crate) fn copy(out: &mut impl Write, text: &str) -> io::Result<()> {
        queue!(out, CopyToClipboard::to_clipboard_from(text))
    }
}
