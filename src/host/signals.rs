//! What a Unix system does to a program on a terminal: signals, and hanging up.

use std::io;
use std::sync::mpsc::Sender;

use rustix::event::{PollFd, PollFlags, poll};
use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};
use signal_hook::iterator::Signals;

use super::local::Message;

pub(super) fn forward(sender: Sender<Message>) -> io::Result<()> {
    let mut signals = Signals::new([SIGTERM, SIGHUP, SIGINT, SIGQUIT, SIGTSTP, SIGCONT])?;
    watch_for_hang_up(sender.clone());
    std::thread::spawn(move || {
        for signal in &mut signals {
            let _ = sender.send(match signal {
                SIGTSTP => Message::Suspend,
                SIGCONT => Message::Resumed,
                _ => Message::End(signal),
            });
        }
    });
    Ok(())
}

/// SIGHUP doesn't come if the shell outlives its terminal, and crossterm would then read nothing
/// for ever.
fn watch_for_hang_up(sender: Sender<Message>) {
    std::thread::spawn(move || {
        let terminal = io::stdout();
        let mut watched = [PollFd::new(&terminal, PollFlags::empty())];
        while poll(&mut watched, None) == Err(rustix::io::Errno::INTR) {}
        if watched[0].revents().contains(PollFlags::HUP) {
            let _ = sender.send(Message::End(SIGHUP));
        }
    });
}

/// Returns once the process is continued.
pub(super) fn stop() -> io::Result<()> {
    signal_hook::low_level::emulate_default_handler(SIGTSTP)
}
