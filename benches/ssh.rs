//! Two classes on loopback: 200 guests at 120×36 who press five keys a second, and 1,000 at 80×24
//! who press one. The server is a process of its own, and keeps their work and their hand-ins.

mod common;

use std::io::{BufRead, BufReader};
use std::net::SocketAddr;
use std::process::{Child, Command, ExitCode, Stdio};
use std::sync::Arc;
use std::time::{Duration, Instant};

use color_eyre::eyre::{OptionExt, Result, bail};
use common::{Report, cpu_milliseconds, peak_megabytes, percentile};
use russh::client::{self, Handler, Msg};
use russh::{Channel, ChannelMsg};
use tokio::sync::Barrier;
use tokio::task::JoinSet;
use tokio::time::{timeout, timeout_at};

const CLASSES: [Class; 2] = [
    Class {
        guests: 200,
        size: (120, 36),
        pace: Duration::from_millis(200),
        keys: (b" j j j j j  k k k k k ", 75),
    },
    // One key in seven hands in.
    Class {
        guests: 1000,
        size: (80, 24),
        pace: Duration::from_secs(1),
        keys: (b" j j jc k k kc", 30),
    },
];
const IDLE: Duration = Duration::from_secs(3);

#[derive(Clone, Copy)]
struct Class {
    guests: u32,
    size: (u32, u32),
    /// The time between one guest's keys.
    pace: Duration,
    /// They go round until this many have been pressed.
    keys: (&'static [u8], usize),
}

impl Class {
    fn keys(self) -> impl Iterator<Item = u8> {
        self.keys.0.iter().copied().cycle().take(self.keys.1)
    }
}

struct Trusting;

impl Handler for Trusting {
    type Error = russh::Error;

    async fn check_server_key(
        &mut self,
        _: &russh::keys::PublicKeyOrCertificate,
    ) -> Result<bool, Self::Error> {
        Ok(true)
    }
}

struct Server(Child);

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

#[derive(Default)]
struct Visit {
    joining: Duration,
    waits: Vec<Duration>,
    largest_pick: usize,
    idle_bytes: usize,
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<ExitCode> {
    #[cfg(unix)]
    {
        use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};
        // The usual allowance of 1,024 descriptors is too near to one for each client.
        setrlimit(Resource::Nofile, Rlimit { current: Some(2048), ..getrlimit(Resource::Nofile) })?;
    }
    let mut report = Report::new();
    for class in CLASSES {
        measure(class, &mut report).await?;
    }
    Ok(report.exit_code())
}

async fn measure(class: Class, report: &mut Report) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let mut command = Command::new(env!("CARGO_BIN_EXE_primecover"));
    command.args("serve --open --listen 127.0.0.1:0 --example ten-minterms".split(' '));
    command.args(["--max-guests", &class.guests.to_string(), "--results", "results.csv"]);
    command.current_dir(&folder).env("XDG_STATE_HOME", folder.path());
    let mut server = Server(command.stdout(Stdio::piped()).spawn()?);
    let mut printed = BufReader::new(server.0.stdout.take().ok_or_eyre("no output")?).lines();
    let address: SocketAddr =
        printed.next().ok_or_eyre("no address")??.trim_start_matches("Listening on ").parse()?;

    let empty = peak_megabytes(server.0.id());
    let all_here = Arc::new(Barrier::new(class.guests as usize + 1));
    let guests: JoinSet<_> =
        (0..class.guests).map(|number| visit(class, number, address, all_here.clone())).collect();
    let mut used = Vec::new();
    for _ in ["joined", "typed", "idled", "may leave"] {
        timeout(Duration::from_secs(90), all_here.wait()).await?;
        used.push((cpu_milliseconds(server.0.id()), peak_megabytes(server.0.id())));
    }
    let visits: Vec<Visit> = guests.join_all().await.into_iter().collect::<Result<_>>()?;
    let rows = std::fs::read_to_string(folder.path().join("results.csv"))?.lines().count() - 1;

    let mut add = |what: &str, measured: f64, goal: f64, unit: &str| {
        report.add(&format!("{} guests: {what}", class.guests), measured, goal, unit)
    };
    let joining = visits.iter().map(|visit| visit.joining).collect();
    add("until the last has a first frame", percentile(joining, 1.0), 5000.0, "ms");
    let waits = Vec::from_iter(visits.iter().flat_map(|visit| visit.waits.clone()));
    let cpu = (used[1].0 - used[0].0) / waits.len() as f64;
    add("key to frame, 99th percentile", percentile(waits, 0.99), 50.0, "ms");
    add("the server's CPU time for a key", cpu, 2.0, "ms");
    add("the server's peak memory", used[2].1, 2048.0, "MB");
    add("its memory for a guest", (used[2].1 - empty) / f64::from(class.guests), 2.0, "MB");
    let largest = visits.iter().map(|visit| visit.largest_pick).max().unwrap_or(0);
    add("the largest frame for a pick", largest as f64, 2000.0, "bytes");
    let idle: usize = visits.iter().map(|visit| visit.idle_bytes).sum();
    add("frames in 3 idle seconds", idle as f64, 0.0, "bytes");
    let hand_ins = class.keys().filter(|&key| key == b'c').count();
    let missing = (hand_ins * visits.len()).abs_diff(rows);
    add("hand-ins missing from the results", missing as f64, 0.0, "rows");
    Ok(())
}

async fn visit(
    class: Class,
    number: u32,
    address: SocketAddr,
    all_here: Arc<Barrier>,
) -> Result<Visit> {
    let started = Instant::now();
    let mut session = client::connect(
        Arc::new(client::Config { nodelay: true, ..Default::default() }),
        address,
        Trusting,
    )
    .await?;
    session.authenticate_none(format!("student{number}")).await?;
    let mut channel = session.channel_open_session().await?;
    channel.request_pty(false, "xterm", class.size.0, class.size.1, 0, 0, &[]).await?;
    channel.request_shell(false).await?;
    frame(&mut channel).await?;
    let mut visit = Visit { joining: started.elapsed(), ..Visit::default() };
    // The solver's result makes another frame, which must not be taken for a key's.
    while timeout(Duration::from_secs(2), frame(&mut channel)).await.is_ok() {}
    all_here.wait().await;

    let mut due = Instant::now() + class.pace * number / class.guests;
    for key in class.keys() {
        // A verdict may take a second frame, which must not be taken for the next key's.
        while let Ok(late) = timeout_at(due.into(), frame(&mut channel)).await {
            late?;
        }
        channel.data_bytes(vec![key]).await?;
        let size = frame(&mut channel).await?;
        // From when the key was due, so that a slow frame counts against the next too.
        visit.waits.push(due.elapsed());
        visit.largest_pick = visit.largest_pick.max(if key == b' ' { size } else { 0 });
        due += class.pace;
    }
    all_here.wait().await;
    visit.idle_bytes = timeout(IDLE, frame(&mut channel)).await.unwrap_or(Ok(0))?;
    all_here.wait().await;
    all_here.wait().await;
    Ok(visit)
}

/// Reads to the end of a frame, and gives its size.
async fn frame(channel: &mut Channel<Msg>) -> Result<usize> {
    let mut size = 0;
    loop {
        match channel.wait().await {
            Some(ChannelMsg::Data { data }) if data.ends_with(b"\x1b[0m") => {
                return Ok(size + data.len());
            }
            Some(ChannelMsg::Data { data }) => size += data.len(),
            Some(_) => {}
            None => bail!("the server closed the connection"),
        }
    }
}
