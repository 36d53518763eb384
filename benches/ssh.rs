//! A class of 200 on loopback, each pressing five keys a second at 120×36. The server is a process
//! of its own.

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
use tokio::time::{sleep_until, timeout};

const GUESTS: u32 = 200;
const KEYS: usize = 75;
const PACE: Duration = Duration::from_millis(200);
const IDLE: Duration = Duration::from_secs(3);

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
    let folder = tempfile::tempdir()?;
    let mut command = Command::new(env!("CARGO_BIN_EXE_primecover"));
    command.args([
        "serve",
        "--open",
        "--listen",
        "127.0.0.1:0",
        "--example",
        "ten-minterms",
        "--host-key",
    ]);
    let mut server = Server(command.arg(folder.path().join("key")).stdout(Stdio::piped()).spawn()?);
    let mut printed = BufReader::new(server.0.stdout.take().ok_or_eyre("no output")?).lines();
    let address: SocketAddr =
        printed.next().ok_or_eyre("no address")??.trim_start_matches("Listening on ").parse()?;

    let (empty, all_here) =
        (peak_megabytes(server.0.id()), Arc::new(Barrier::new(GUESTS as usize + 1)));
    let guests: JoinSet<_> = (0..GUESTS)
        .map(|number| visit(address, PACE * number / GUESTS, all_here.clone()))
        .collect();
    let mut used = Vec::new();
    for _ in ["joined", "typed", "idled", "may leave"] {
        timeout(Duration::from_secs(60), all_here.wait()).await?;
        used.push((cpu_milliseconds(server.0.id()), peak_megabytes(server.0.id())));
    }
    let visits: Vec<Visit> = guests.join_all().await.into_iter().collect::<Result<_>>()?;

    let mut report = Report::new();
    report.add(
        "200 guests join at once: the last one's first frame",
        percentile(visits.iter().map(|visit| visit.joining).collect(), 1.0),
        5000.0,
        "ms",
    );
    report.add(
        "Key to frame, 99th percentile of 15,000",
        percentile(visits.iter().flat_map(|visit| visit.waits.clone()).collect(), 0.99),
        50.0,
        "ms",
    );
    report.add(
        "The server's CPU time for a key",
        (used[1].0 - used[0].0) / f64::from(GUESTS) / KEYS as f64,
        2.0,
        "ms",
    );
    report.add("Peak memory for each guest", (used[2].1 - empty) / f64::from(GUESTS), 2.0, "MB");
    report.add(
        "The largest frame for a pick",
        visits.iter().map(|visit| visit.largest_pick).max().unwrap_or(0) as f64,
        2000.0,
        "bytes",
    );
    report.add(
        "Sent to all guests in 3 idle seconds",
        visits.iter().map(|visit| visit.idle_bytes).sum::<usize>() as f64,
        0.0,
        "bytes",
    );
    Ok(report.exit_code())
}

async fn visit(address: SocketAddr, offset: Duration, all_here: Arc<Barrier>) -> Result<Visit> {
    let started = Instant::now();
    let mut session = client::connect(
        Arc::new(client::Config { nodelay: true, ..Default::default() }),
        address,
        Trusting,
    )
    .await?;
    session.authenticate_none("guest").await?;
    let mut channel = session.channel_open_session().await?;
    channel.request_pty(false, "xterm", 120, 36, 0, 0, &[]).await?;
    channel.request_shell(false).await?;
    frame(&mut channel).await?;
    let mut visit = Visit { joining: started.elapsed(), ..Visit::default() };
    // The solver's result makes another frame, which must not be taken for a key's.
    while timeout(Duration::from_secs(2), frame(&mut channel)).await.is_ok() {}
    all_here.wait().await;

    let mut due = Instant::now() + offset;
    for key in " j j j j j  k k k k k ".bytes().cycle().take(KEYS) {
        sleep_until(due.into()).await;
        channel.data_bytes(vec![key]).await?;
        let size = frame(&mut channel).await?;
        // From when the key was due, so that a slow frame counts against the next too.
        visit.waits.push(due.elapsed());
        visit.largest_pick = visit.largest_pick.max(if key == b' ' { size } else { 0 });
        due += PACE;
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
