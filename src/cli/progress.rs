//! What a person at a terminal gets during a long search: a progress line, and Ctrl-C.

use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use signal_hook::consts::SIGINT;

use crate::limit::Cancel;
use crate::solve::Solution;

/// A handle that the first Ctrl-C cancels. A second one ends the program.
pub(super) fn cancel_on_interrupt() -> io::Result<Cancel> {
    let cancel = Cancel::default();
    signal_hook::flag::register_conditional_default(SIGINT, cancel.flag())?;
    signal_hook::flag::register(SIGINT, cancel.flag())?;
    Ok(cancel)
}

/// Runs `search`, and shows its latest report if standard error is a terminal.
pub(super) fn watch<T>(search: impl FnOnce(&(dyn Fn(&Solution) + Sync)) -> T) -> T {
    if !io::stderr().is_terminal() {
        return search(&|_| {});
    }
    let latest = Mutex::new("searching".to_owned());
    let latest = || latest.lock().unwrap_or_else(PoisonError::into_inner);
    std::thread::scope(|scope| {
        // The ticker stops when this sender is dropped, on a panic too.
        let (_running, stopped) = mpsc::channel::<()>();
        scope.spawn(move || {
            let (start, mut shown) = (Instant::now(), 0);
            while stopped.recv_timeout(Duration::from_millis(250)) == Err(RecvTimeoutError::Timeout)
            {
                let line = format!("{} s: {} (Ctrl-C stops)", start.elapsed().as_secs(), latest());
                let _ = write!(io::stderr(), "\r{line:shown$}");
                shown = shown.max(line.len());
            }
            if shown > 0 {
                // Two more for the `^C` that the terminal may have echoed.
                let _ = write!(io::stderr(), "\r{:shown$}  \r", "");
            }
        });
        search(&|solution| *latest() = describe(solution))
    })
}

fn describe(solution: &Solution) -> String {
    let best = solution.objective().phrase(solution.cost());
    format!("best {best}, bound {}", solution.lower_bound())
}
