//! The interface on this terminal. Keys, signals and the solver's news all arrive on one channel.

use std::io::{self, Write};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::{Duration, Instant};

use crossterm::{event, terminal};
use ratatui::layout::Size;

#[cfg(windows)]
use super::bursts::read;
use super::painter::drawn_size;
#[cfg(unix)]
use super::signals::{self, Signalled};
use super::{Painter, events};
use crate::job::{self, Runner};
use crate::tui::{App, Effect, Event};

/// The largest screen that is drawn, whatever size a terminal claims.
const LARGEST: Size = Size::new(1000, 400);
const JOB_THREADS: usize = 8;
/// Keys that are waiting are taken before the next frame, but for no longer than this.
const LONGEST_BURST: Duration = Duration::from_millis(20);

enum Wakeup {
    Input(Event),
    /// Something has happened beside the interface, or the time that it asked for has come.
    News,
    /// Only what the host adds to the frame has changed.
    #[cfg(feature = "ssh")]
    Redraw,
    #[cfg(unix)]
    Signal(Signalled),
    TerminalGone,
}

/// How the interface ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    Quit,
    Signal(i32),
}

pub(crate) struct Local {
    sender: Sender<Wakeup>,
    wakeups: Receiver<Wakeup>,
}

impl Local {
    pub(crate) fn new() -> Self {
        let (sender, wakeups) = mpsc::channel();
        Self { sender, wakeups }
    }

    /// Calling it makes the loop catch up and draw.
    pub(crate) fn waker(&self) -> impl Fn() + Send + Sync + Clone + 'static {
        let sender = self.sender.clone();
        move || _ = sender.send(Wakeup::News)
    }

    pub(crate) fn runner(&self) -> Runner {
        Runner::on_threads(JOB_THREADS, || {}, self.waker())
    }

    /// Calling it makes the loop draw, with no news for the app itself.
    #[cfg(feature = "ssh")]
    pub(crate) fn redrawer(&self) -> impl Fn() + Send + Sync + 'static {
        let sender = self.sender.clone();
        move || _ = sender.send(Wakeup::Redraw)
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
        {
            let sender = self.sender.clone();
            signals::forward(move |signal| sender.send(Wakeup::Signal(signal)).is_ok())?;
        }
        let mut screen = Screen::take_over(mouse)?;
        let sender = self.sender.clone();
        thread::spawn(move || {
            let send = |event| sender.send(Wakeup::Input(event)).is_ok();
            while read().is_ok_and(|read| read.into_iter().filter_map(events::translated).all(send))
            {
            }
            let _ = sender.send(Wakeup::TerminalGone);
        });
        let (mut is_stale, mut has_changed) = (true, true);
        loop {
            let plan = app.plan_frame();
            if is_stale && plan.is_due {
                before_frame(app, std::mem::take(&mut has_changed));
                screen.paint(app)?;
                is_stale = false;
            }
            let (mut next, started) = (Some(self.sleep_until(plan.wake_at)), Instant::now());
            while let Some(wakeup) = next {
                has_changed |= matches!(wakeup, Wakeup::Input(_) | Wakeup::News);
                is_stale |= match wakeup {
                    #[cfg(feature = "ssh")]
                    Wakeup::Redraw => true,
                    Wakeup::Input(event) => {
                        if event == Event::Resize {
                            screen.painter.forget();
                        }
                        app.handle(event)
                    }
                    Wakeup::News => {
                        app.catch_up();
                        true
                    }
                    #[cfg(unix)]
                    Wakeup::Signal(signal) => match signal {
                        Signalled::Stop => screen.suspend(signals::stop).map(|()| true)?,
                        Signalled::Continue => screen.resume().map(|()| true)?,
                        Signalled::End(signal) => return Ok(Ending::Signal(signal)),
                    },
                    Wakeup::TerminalGone => return Ok(Ending::Signal(1)),
                };
                for effect in app.take_effects() {
                    if effect == Effect::Quit {
                        return Ok(Ending::Quit);
                    }
                    screen.carry_out(effect)?;
                }
                next = (started.elapsed() < LONGEST_BURST)
                    .then(|| self.wakeups.try_recv().ok())
                    .flatten();
            }
        }
    }

    /// With no time given, an idle loop sleeps here for good.
    fn sleep_until(&self, time: Option<Instant>) -> Wakeup {
        let wait = time.map_or(Duration::MAX, |it| it.saturating_duration_since(Instant::now()));
        self.wakeups.recv_timeout(wait).unwrap_or(Wakeup::News)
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

#[cfg(not(windows))]
fn read() -> io::Result<[event::Event; 1]> {
    Ok([event::read()?])
}

#[cfg(not(windows))]
fn set_mouse(on: bool) -> io::Result<()> {
    send(|bytes| Painter::set_mouse(bytes, on))
}

/// The console reports the mouse by a mode of its own, which no escape sets.
#[cfg(windows)]
fn set_mouse(on: bool) -> io::Result<()> {
    // crossterm learns the mode to go back to only when the mouse is turned on.
    crossterm::execute!(io::stdout(), event::EnableMouseCapture)?;
    if on { Ok(()) } else { crossterm::execute!(io::stdout(), event::DisableMouseCapture) }
}

/// If the terminal has gone, there is nothing left to restore.
fn restore() {
    #[cfg(windows)]
    let _ = set_mouse(false);
    let _ = send(Painter::hand_back);
    let _ = terminal::disable_raw_mode();
}

impl Screen {
    fn take_over(mouse: bool) -> io::Result<Self> {
        // The report of a panic has to be readable. A guest's leaves this terminal alone, and a job
        // reports its own on the screen.
        let (report, owner) = (std::panic::take_hook(), thread::current().id());
        std::panic::set_hook(Box::new(move |panic| {
            if job::is_running_here() {
                return;
            }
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
        let (columns, rows) = terminal::size().unwrap_or_default();
        let size = drawn_size(columns.into(), rows.into(), LARGEST);
        send(|bytes| self.painter.paint(app, size, bytes))
    }

    fn carry_out(&mut self, effect: Effect) -> io::Result<()> {
        match effect {
            #[cfg(unix)]
            Effect::Suspend if signals::has_job_control() => {
                return self.suspend(signals::stop_job);
            }
            Effect::Copy(text) => return send(|bytes| Painter::copy(bytes, &text)),
            Effect::Mouse(on) => {
                self.mouse = on;
                return set_mouse(on);
            }
            Effect::Repaint | Effect::Suspend | Effect::Quit | Effect::ChooseFile => {
                self.painter.forget()
            }
        }
        Ok(())
    }

    #[cfg(unix)]
    fn suspend(&mut self, stop: fn() -> io::Result<()>) -> io::Result<()> {
        restore();
        stop()?;
        self.resume()
    }

    fn resume(&mut self) -> io::Result<()> {
        // After a stop that we didn't see coming, the shell has changed the mode behind crossterm's
        // back.
        terminal::disable_raw_mode()?;
        terminal::enable_raw_mode()?;
        self.painter.forget();
        send(|bytes| Painter::take_over(bytes, false))?;
        if self.mouse { set_mouse(true) } else { Ok(()) }
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        if !thread::panicking() {
            restore();
        }
    }
}
