//! What the benchmarks of running programs share. Memory and CPU time come from Linux's `/proc`.

use std::fs;
use std::process::ExitCode;
use std::time::Duration;

/// Prints a Markdown table as the figures come, and remembers whether each met its goal.
pub struct Report {
    all_met: bool,
}

impl Report {
    pub fn new() -> Self {
        println!("| What | Measured | Goal |\n| --- | ---: | ---: |");
        Self { all_met: true }
    }

    pub fn add(&mut self, what: &str, measured: f64, goal: f64, unit: &str) {
        let digits = usize::from(measured.fract() != 0.0 && measured < 100.0)
            + usize::from(measured.fract() != 0.0 && measured < 1.0);
        println!(
            "| {what} | {measured:.digits$} {unit} | {goal} {unit}{} |",
            if measured <= goal { "" } else { ", missed" }
        );
        self.all_met &= measured <= goal;
    }

    pub fn exit_code(&self) -> ExitCode {
        ExitCode::from(u8::from(!self.all_met))
    }
}

/// In milliseconds, the time that this share of them doesn't exceed.
pub fn percentile(mut times: Vec<Duration>, share: f64) -> f64 {
    times.sort();
    times[((times.len() as f64 * share).ceil() as usize).clamp(1, times.len()) - 1].as_secs_f64()
        * 1e3
}

pub fn peak_megabytes(process: u32) -> f64 {
    try_peak_megabytes(process).expect("Linux's /proc")
}

/// Nothing once the process has ended.
pub fn try_peak_megabytes(process: u32) -> Option<f64> {
    let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let kilobytes = status.split_once("VmHWM:")?.1.split_whitespace().next()?;
    Some(kilobytes.parse::<f64>().ok()? / 1024.0)
}

/// The CPU time of all its threads so far.
pub fn cpu_milliseconds(process: u32) -> f64 {
    let threads = fs::read_dir(format!("/proc/{process}/task")).expect("Linux's /proc").flatten();
    let nanoseconds = |thread: fs::DirEntry| {
        fs::read_to_string(thread.path().join("schedstat"))
            .ok()?
            .split(' ')
            .next()?
            .parse::<f64>()
            .ok()
    };
    threads.filter_map(nanoseconds).sum::<f64>() / 1e6
}
