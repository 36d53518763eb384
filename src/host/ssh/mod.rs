//! The SSH server. Each guest gets a workbench on a thread of its own, and nothing else.

mod access;
mod authorized_keys;
mod classroom;
mod code;
mod connection;
mod decoder;
mod door;
mod guest;
mod host_key;
mod inbox;
mod register;
mod results;

use std::collections::VecDeque;
use std::io;
use std::net::SocketAddr;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use russh::keys::PrivateKey;
use russh::server::{Config, Handle, start_stream};
use russh::{Preferred, kex};
use tokio::net::{TcpListener, TcpSocket, TcpStream};
use tokio::runtime::Runtime;
use tokio::task::AbortHandle;

use crate::work::Limits;
pub(crate) use access::Access;
pub(crate) use authorized_keys::listed_keys;
pub(crate) use classroom::{Classroom, ClassroomSetup};
pub(crate) use code::Code;
use connection::Connection;
pub(crate) use guest::Welcome;
pub(crate) use host_key::{fingerprint, host_key};
pub(crate) use register::Register;
pub(crate) use results::Results;

pub(crate) const GUEST_LIMITS: Limits = Limits {
    cubes: 20_000,
    chart_entries: 200_000,
    history_bytes: 2 << 20,
    solver_time: Some(Duration::from_secs(5)),
    solver_bytes: 32 << 20,
    solver_threads: 1,
};

/// From connecting to opening the workbench. A student has a fingerprint to accept and a code to
/// type.
const LOGIN_TIME: Duration = Duration::from_secs(120);
/// A guest is asked for a sign of life this often, and has this long to give it.
const PULSE: (Duration, Duration) = (Duration::from_secs(8), Duration::from_secs(17));
/// What the system may hold for a guest who isn't reading. All of it is stale by the time they are
/// back.
const SEND_BUFFER: u32 = 32 << 10;
/// How long guests get to take their terminals back when the server stops.
const CLOSING_TIME: Duration = Duration::from_secs(2);

/// What every connection shares.
struct Services {
    access: Access,
    classroom: Arc<Classroom>,
    welcome: Welcome,
}

/// It serves until it is dropped, and then restores every guest's terminal.
pub(crate) struct Server {
    runtime: Runtime,
    classroom: Arc<Classroom>,
    pub(crate) address: SocketAddr,
}

impl Server {
    pub(crate) fn start(
        address: SocketAddr,
        key: PrivateKey,
        access: Access,
        classroom: Arc<Classroom>,
        welcome: Welcome,
    ) -> io::Result<Self> {
        allow_many_connections();
        let runtime =
            tokio::runtime::Builder::new_multi_thread().worker_threads(2).enable_all().build()?;
        let listener = runtime.block_on(async { listen(address) })?;
        let address = listener.local_addr()?;
        let config = Config {
            keys: vec![key],
            methods: access.methods(),
            // Each connection waits for itself, so wrong codes hold up nobody at the same address.
            auth_rejection_time: Duration::from_secs(1),
            auth_rejection_time_initial: Some(Duration::ZERO),
            preferred: algorithms(),
            inactivity_timeout: Some(guest::IDLE_TIME + LOGIN_TIME),
            event_buffer_size: 2,
            nodelay: true,
            ..Config::default()
        };
        runtime.spawn(classroom.clone().keep_presenter_posted());
        runtime.spawn(accept(
            listener,
            Arc::new(config),
            Arc::new(Services { access, classroom: classroom.clone(), welcome }),
        ));
        Ok(Self { runtime, classroom, address })
    }

    /// Calls `ready` once the signals to stop are being listened for, and returns when one comes.
    pub(crate) fn wait_for_signal(&self, ready: impl FnOnce()) -> io::Result<()> {
        self.runtime.block_on(async {
            #[cfg(unix)]
            {
                use tokio::signal::unix::{SignalKind, signal};
                let mut interrupt = signal(SignalKind::interrupt())?;
                let mut terminate = signal(SignalKind::terminate())?;
                let heeds_hang_up = !super::signals::is_hang_up_ignored();
                let hang_ups = heeds_hang_up.then(|| signal(SignalKind::hangup())).transpose()?;
                let hang_up = async { hang_ups?.recv().await };
                ready();
                tokio::select! {
                    _ = interrupt.recv() => {}
                    _ = terminate.recv() => {}
                    Some(()) = hang_up => {}
                }
                Ok(())
            }
            #[cfg(not(unix))]
            {
                ready();
                tokio::signal::ctrl_c().await
            }
        })
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.classroom.close(CLOSING_TIME);
    }
}

/// Each guest takes a file descriptor, and the usual allowance is as low as 256.
fn allow_many_connections() {
    #[cfg(unix)]
    {
        use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};
        let maximum = getrlimit(Resource::Nofile).maximum;
        // If this is refused, the allowance stays what it was. macOS refuses more than 10,240.
        let most = if cfg!(target_os = "macos") { 10_240 } else { 1 << 18 };
        let current = Some(maximum.map_or(most, |maximum| maximum.min(most)));
        let _ = setrlimit(Resource::Nofile, Rlimit { current, maximum });
    }
}

/// russh's choice, and after it the key exchanges that older and FIPS clients need.
fn algorithms() -> Preferred {
    let nist = [kex::ECDH_SHA2_NISTP256, kex::ECDH_SHA2_NISTP384, kex::ECDH_SHA2_NISTP521];
    let usual = Preferred::default();
    Preferred { kex: [&usual.kex[..], &nist].concat().into(), ..usual }
}

fn listen(address: SocketAddr) -> io::Result<TcpListener> {
    let socket = if address.is_ipv4() { TcpSocket::new_v4() } else { TcpSocket::new_v6() }?;
    // On Windows this would let a second server take over the port.
    socket.set_reuseaddr(cfg!(unix))?;
    socket.set_send_buffer_size(SEND_BUFFER)?;
    socket.bind(address)?;
    socket.listen(4096)
}

async fn accept(listener: TcpListener, config: Arc<Config>, services: Arc<Services>) {
    // Those still logging in. A whole class fits, and then the oldest gives way, so idlers can't
    // block the door.
    let mut lobby: VecDeque<(AbortHandle, Arc<AtomicBool>)> = VecDeque::new();
    loop {
        let Ok((stream, _)) = listener.accept().await else {
            // Most likely there are no descriptors left until somebody leaves.
            tokio::time::sleep(Duration::from_millis(50)).await;
            continue;
        };
        lobby.retain(|(task, is_seated)| !task.is_finished() && !is_seated.load(Ordering::Relaxed));
        if lobby.len() >= services.classroom.capacity() + 64
            && let Some((oldest, _)) = lobby.pop_front()
        {
            oldest.abort();
        }
        let connection = Connection::new(services.clone());
        let is_seated = connection.is_seated.clone();
        lobby.push_back((
            tokio::spawn(converse(stream, config.clone(), connection)).abort_handle(),
            is_seated,
        ));
    }
}

async fn converse(stream: TcpStream, config: Arc<Config>, connection: Connection) {
    let is_seated = connection.is_seated.clone();
    // A connection without a seat, before its workbench or after it, doesn't get to stay.
    let loitering = async {
        tokio::time::sleep(LOGIN_TIME).await;
        while is_seated.load(Ordering::Relaxed) {
            tokio::time::sleep(LOGIN_TIME).await;
        }
    };
    let session = async {
        stream.set_nodelay(true)?;
        let (handle, session) = start_stream(config, stream, connection).await?;
        tokio::select! { ended = session => ended, () = silence(handle, &is_seated) => Ok(()) }
    };
    // However a connection ends, that is the guest's affair alone.
    tokio::select! { _ = session => {}, () = loitering => {} }
}

/// Returns once a seated guest's client has stopped answering. russh's own keepalive won't do: it
/// also asks during the login, which a client takes for a fault.
async fn silence(handle: Handle, is_seated: &AtomicBool) {
    let (pause, patience) = PULSE;
    loop {
        tokio::time::sleep(pause).await;
        // A client refuses this request (RFC 4254, 7.1), and a refusal is an answer.
        let question = handle.cancel_forward_tcpip(String::new(), 0);
        if is_seated.load(Ordering::Relaxed)
            && tokio::time::timeout(patience, question).await.is_err()
        {
            return;
        }
    }
}
