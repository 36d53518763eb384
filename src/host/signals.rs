//! What a Unix system does to a program on a terminal: signals, job control, and hanging up.

use std::io;

use rustix::event::{PollFd, PollFlags, poll};
use rustix::process::{Signal, getpgrp, getsid, kill_current_process_group};
use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};
use signal_hook::iterator::Signals;
use signal_hook::low_level::emulate_default_handler;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Signalled {
    Stop,
    Continue,
    End(i32),
}

/// `hear` says whether it has taken the news. A signal to end that it doesn't take ends the process.
pub(super) fn forward(hear: impl Fn(Signalled) -> bool + Clone + Send + 'static) -> io::Result<()> {
    let mut signals = Signals::new([SIGTERM, SIGHUP, SIGINT, SIGQUIT, SIGTSTP, SIGCONT])?;
    watch_for_hang_up(hear.clone());
    std::thread::spawn(move || {
        for signal in &mut signals {
            match signal {
                SIGTSTP => _ = hear(Signalled::Stop),
                SIGCONT => _ = hear(Signalled::Continue),
                // A hang-up may come twice, and must not cut the last save short.
                _ if hear(Signalled::End(signal)) || signal == SIGHUP => {}
                _ => _ = emulate_default_handler(signal),
            }
        }
    });
    Ok(())
}

/// SIGHUP doesn't come if the shell outlives its terminal, and crossterm would then read nothing
/// for ever.
fn watch_for_hang_up(hear: impl Fn(Signalled) -> bool + Send + 'static) {
    std::thread::spawn(move || {
        let terminal = io::stdout();
        let mut watched = [PollFd::new(&terminal, PollFlags::empty())];
        while poll(&mut watched, None) == Err(rustix::io::Errno::INTR) {}
        if watched[0].revents().contains(PollFlags::HUP) {
            hear(Signalled::End(SIGHUP));
        }
    });
}

/// A job has a process group of its own. In the session's, no shell is there to continue us.
pub(super) fn has_job_control() -> bool {
    getsid(None).is_ok_and(|session| session != getpgrp())
}

/// Stops the whole job, as the terminal does at Ctrl-Z: the shell waits for a script that started
/// us, and not for us. Returns once the job is continued.
pub(super) fn stop_job() -> io::Result<()> {
    // One signal stops all at once. Were we to stop after the script, `fg` could come in between.
    Ok(kill_current_process_group(Signal::STOP)?)
}

/// Returns once the process is continued.
pub(super) fn stop() -> io::Result<()> {
    emulate_default_handler(SIGTSTP)
}

/// Whether we were started as `nohup` does it. Ask before anything listens for SIGHUP.
#[cfg(feature = "ssh")]
pub(super) fn is_hang_up_ignored() -> bool {
    let ignored = || {
        let status = std::fs::read_to_string("/proc/self/status").ok()?;
        u64::from_str_radix(status.split_once("SigIgn:")?.1.split_whitespace().next()?, 16).ok()
    };
    // Without Linux's /proc, the sign is that `nohup` has taken the output off the terminal.
    ignored().map_or_else(
        || !io::IsTerminal::is_terminal(&io::stdout()),
        |mask| mask >> (SIGHUP - 1) & 1 == 1,
    )
}
