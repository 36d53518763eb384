//! The interface on this terminal. Keys, signals and the solver's news all arrive on one channel.

use std::io::{self, Write};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;

use crossterm::event::{self, Event};
use crossterm::terminal;
use ratatui::layout::Size;

use super::Painter;
#[cfg(unix)]
use super::signals;
use crate::tui::{App, Request};

/// The largest screen that is drawn, whatever size a terminal claims.
const LARGEST: Size = Size::new(1000, 400);

pub(super) enum Message {
    Input(Event),
    /// Something has happened beside the interface.
    Wake,
    /// Only what the host adds to the frame has changed.
    #[cfg(feature = "ssh")]
    Redraw,
    Suspend,
    Resumed,
    /// A signal to end, or the terminal has gone. The number is for the exit code.
    End(i32),
}

/// How the interface ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    Quit,
    Signal(i32),
}

pub(crate) struct Local {
    sender: Sender<Message>,
    messages: Receiver<Message>,
}

impl Local {
    pub(crate) fn new() -> Self {
        let (sender, messages) = mpsc::channel();
        Self { sender, messages }
    }

    /// Calling it makes the loop catch up and draw.
    pub(crate) fn waker(&self) -> impl Fn() + Send + Sync + Clone + 'static {
        let sender = self.sender.clone();
        move || _ = sender.send(Message::Wake)
    }

    /// Calling it makes the loop draw, with no news for the app itself.
    #[cfg(feature = "ssh")]
    pub(crate) fn redrawer(&self) -> impl Fn() + Send + Sync + 'static {
        let sender = self.sender.clone();
        move || _ = sender.send(Message::Redraw)
    }

    /// Runs until the user quits. `before_frame` lets a server add to what the app shows, and is
    /// told whether the app has changed.
    pub(crate) fn run(
        self,
        app: &mut App,
        mouse: bool,
        mut before_frame: impl FnMut(&mut App, bool),
    ) -> io::Result<Ending> {
        #[cfg(unix)]
        signals::forward(self.sender.clone())?;
        let mut screen = Screen::take_over(mouse)?;
        let sender = self.sender.clone();
        thread::spawn(move || {
            while event::read().is_ok_and(|event| sender.send(Message::Input(event)).is_ok()) {}
            let _ = sender.send(Message::End(1));
        });
        let mut has_changed = true;
        loop {
            before_frame(app, std::mem::take(&mut has_changed));
            screen.paint(app)?;
            // Waiting keys are all taken before the next frame, and an idle loop sleeps here.
            let mut is_stale = false;
            while let Some(message) =
                if is_stale { self.messages.try_recv().ok() } else { self.messages.recv().ok() }
            {
                has_changed |= matches!(message, Message::Input(_) | Message::Wake);
                is_stale |= match message {
                    #[cfg(feature = "ssh")]
                    Message::Redraw => true,
                    Message::Input(event) => {
                        if matches!(event, Event::Resize(..)) {
                            screen.painter.forget();
                        }
                        app.handle(event)
                    }
                    Message::Wake => {
                        app.catch_up();
                        true
                    }
                    Message::Suspend => screen.suspend().map(|()| true)?,
                    Message::Resumed => screen.resume().map(|()| true)?,
                    Message::End(signal) => return Ok(Ending::Signal(signal)),
                };
                for request in app.take_requests() {
                    if request == Request::Quit {
                        return Ok(Ending::Quit);
                    }
                    screen.carry_out(request)?;
                }
            }
        }
    }
}

/// The terminal while it is ours. Dropping it hands it back, whatever the way out.
struct Screen {
    painter: Painter,
    mouse: bool,
}

fn send(write: impl FnOnce(&mut Vec<u8>) -> io::Result<()>) -> io::Result<()> {
    let mut bytes = Vec::new();
    write(&mut bytes)?;
    let mut out = io::stdout().lock();
    out.write_all(&bytes).and_then(|()| out.flush())
}

/// If the terminal has gone, there is nothing left to restore.
fn restore() {
    let _ = send(Painter::hand_back);
    let _ = terminal::disable_raw_mode();
}

impl Screen {
    fn take_over(mouse: bool) -> io::Result<Self> {
        // The report of a panic has to be readable. A guest's or a job's leaves this terminal
        // alone.
        let (report, owner) = (std::panic::take_hook(), thread::current().id());
        std::panic::set_hook(Box::new(move |panic| {
            if thread::current().id() == owner {
                restore();
                report(panic);
            } else if !terminal::is_raw_mode_enabled().unwrap_or(false) {
                report(panic);
            }
        }));
        let mut screen = Self { painter: Painter::new(), mouse };
        screen.resume()?;
        Ok(screen)
    }

    fn paint(&mut self, app: &mut App) -> io::Result<()> {
        let (width, height) = terminal::size()?;
        send(|bytes| {
            self.painter.paint(
                app,
                Size::new(width.min(LARGEST.width), height.min(LARGEST.height)),
                bytes,
            )
        })
    }

    fn carry_out(&mut self, request: Request) -> io::Result<()> {
        match request {
            Request::Suspend => return self.suspend(),
            Request::Copy(text) => return send(|bytes| Painter::copy(bytes, &text)),
            Request::Mouse(on) => {
                self.mouse = on;
                return send(|bytes| Painter::set_mouse(bytes, on));
            }
            Request::Repaint | Request::Quit => self.painter.forget(),
        }
        Ok(())
    }

    fn suspend(&mut self) -> io::Result<()> {
        #[cfg(unix)]
        {
            restore();
            signals::stop()?;
        }
        self.resume()
    }

    fn resume(&mut self) -> io::Result<()> {
        // After a stop that we didn't see coming, the shell has changed the mode behind crossterm's
        // back.
        terminal::disable_raw_mode()?;
        terminal::enable_raw_mode()?;
        self.painter.forget();
        send(|bytes| Painter::take_over(bytes, self.mouse))
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        if !thread::panicking() {
            restore();
        }
    }
}
