//! Timing whole processes.

use std::io::read_to_string;
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::{Duration, Instant};

use color_eyre::eyre::{OptionExt, Result, WrapErr};

/// A run shorter than this is repeated, and its best time counts.
const LONGEST_REPEATED: f64 = 1.0;
pub const MOST_MEBIBYTES: u64 = 2048;

pub struct Run {
    pub seconds: f64,
    pub exit: Option<i32>,
    pub output: String,
    /// The most memory that it was seen to hold. Only Linux tells, and a short run is not seen.
    pub mebibytes: u64,
}

/// Runs `command` up to `runs` times, or gives `None` if it takes longer than `limit` seconds or
/// more than [`MOST_MEBIBYTES`].
pub fn fastest(command: &mut Command, limit: f64, runs: usize) -> Result<Option<Run>> {
    let Some(mut best) = once(command, limit)? else { return Ok(None) };
    for _ in 1..if best.seconds < LONGEST_REPEATED { runs } else { 1 } {
        best.seconds =
            once(command, limit)?.map_or(best.seconds, |run| run.seconds.min(best.seconds));
    }
    Ok(Some(best))
}

fn once(command: &mut Command, limit: f64) -> Result<Option<Run>> {
    command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::null());
    let start = Instant::now();
    let mut child = command.spawn().wrap_err_with(|| format!("can't start {command:?}"))?;
    let pipe = child.stdout.take().ok_or_eyre("the output is not piped")?;
    let (sender, receiver) = mpsc::channel();
    // The pipe closes when the process ends, so the reader knows when that was.
    std::thread::spawn(move || sender.send((read_to_string(pipe), start.elapsed())));
    let mut mebibytes = 0;
    while start.elapsed().as_secs_f64() < limit && mebibytes <= MOST_MEBIBYTES {
        if let Ok((output, time)) = receiver.recv_timeout(Duration::from_millis(10)) {
            let (seconds, exit) = (time.as_secs_f64(), child.wait()?.code());
            return Ok(Some(Run { seconds, exit, output: output?, mebibytes }));
        }
        mebibytes = peak_mebibytes(child.id()).unwrap_or(mebibytes);
    }
    child.kill()?;
    child.wait()?;
    Ok(None)
}

fn peak_mebibytes(process: u32) -> Option<u64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(peak.split_whitespace().next()?.parse::<u64>().ok()?.div_ceil(1024))
}
