//! `primecover serve`.

use std::net::{IpAddr, Ipv4Addr, SocketAddr, ToSocketAddrs, UdpSocket};
use std::path::PathBuf;

use super::workbench::{self, Console};
use super::{Exit, Failure, output};
use crate::host::ssh::{self, Access, Classroom, Code, Server, Welcome};
use crate::store::{files, folders};
use crate::tui::Opening;
use crate::work::Settings;

const USUAL_PORT: u16 = 2222;

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    /// Where to listen: ADDRESS:PORT, ADDRESS or PORT. 0.0.0.0 lets the network in, and port 0
    /// picks one
    #[arg(long, value_name = "ADDR", default_value = "127.0.0.1:2222", value_parser = address)]
    listen: SocketAddr,
    /// Let anyone in, with no join code
    #[arg(long)]
    open: bool,
    /// The join code, in place of a new one each time
    #[arg(long, value_name = "CODE", conflicts_with = "open")]
    code: Option<Code>,
    /// Also let in the public keys in this file
    #[arg(long, value_name = "FILE", conflicts_with = "open")]
    authorized_keys: Option<PathBuf>,
    /// The server's private key, made if it is missing [default: in the state folder]
    #[arg(long, value_name = "FILE")]
    host_key: Option<PathBuf>,
    /// How many guests may be in at once
    #[arg(long, value_name = "N", default_value = "256", value_parser = clap::value_parser!(u16).range(1..))]
    max_guests: u16,
    /// Run the workbench on this terminal, for guests to follow
    #[arg(long)]
    present: bool,
    #[command(flatten)]
    workbench: workbench::Args,
}

fn address(text: &str) -> Result<SocketAddr, &'static str> {
    let only_port = text
        .trim_start_matches(':')
        .parse()
        .ok()
        .filter(|_| !text.starts_with("::"))
        .map(|port| (Ipv4Addr::LOCALHOST, port).into());
    let only_host = || (text.trim_matches(['[', ']']), USUAL_PORT).to_socket_addrs().ok()?.next();
    let found = only_port.or_else(|| text.to_socket_addrs().ok()?.next()).or_else(only_host);
    found.ok_or("give an address and a port, such as 0.0.0.0:2222")
}

pub(super) fn run(args: &Args) -> Result<Exit, Failure> {
    let input = args.workbench.input(false)?;
    let console = args.present.then(|| Console::take(&args.workbench)).transpose()?;
    let settings = console
        .as_ref()
        .map_or_else(|| args.workbench.over(Settings::default()), |console| console.setup.settings);
    // Only a presenter could put a mistake right.
    if let Some(input) = input.as_ref().filter(|_| !args.present) {
        args.workbench.read(input)?;
    }
    let limits = console.as_ref().map_or(ssh::GUEST_LIMITS, |console| console.setup.limits);
    let opening = args.workbench.opening(input.as_ref(), settings, limits)?;
    let screen = &args.workbench.screen;
    let welcome = match args.present {
        true => {
            Welcome { opening: Opening::Start, settings, ascii: false, no_mouse: screen.no_mouse }
        }
        false => Welcome {
            opening: opening.clone(),
            settings,
            ascii: screen.ascii,
            no_mouse: screen.no_mouse,
        },
    };

    let access = access(args)?;
    let key = ssh::host_key(
        &args.host_key.clone().unwrap_or_else(|| folders::state_folder().join("host_key")),
    )?;
    let (code, fingerprint) = (access.code.clone(), ssh::fingerprint(&key));
    let classroom = Classroom::new(
        args.max_guests.into(),
        console.as_ref().map(|console| Box::new(console.local.redrawer()) as _),
    );
    let server = Server::start(args.listen, key, access, classroom.clone(), welcome);
    let server = server.map_err(|error| {
        Failure(format!(
            "can't listen on {}: {}; choose another place with --listen",
            args.listen,
            files::cause(&error)
        ))
    })?;

    let join = format!("ssh -p {} guest@{}", server.address.port(), reachable(server.address.ip()));
    let mut notice =
        format!("Listening on {}\nHost key {fingerprint}\nJoin with: {join}\n", server.address);
    notice += &code.as_ref().map_or("Anyone who can reach it may join.\n".into(), |code| {
        format!("Join code: {code}\n")
    });
    if server.address.ip().is_loopback() {
        notice += "Only this machine can join. For a room, add --listen 0.0.0.0\n";
    }
    let Some(console) = console else {
        let mut printed = Ok(());
        server.wait_for_signal(|| {
            printed = output::print((notice + "Ctrl-C stops the server.\n").as_bytes())
        })?;
        return printed.map(|()| Exit::Done);
    };
    output::print(notice.as_bytes())?;
    let invitation = code.map_or(join.clone(), |code| format!("{join} · code {code}"));
    console.run(opening, |app, has_changed| {
        app.set_banner([invitation.clone(), classroom.tally()]);
        if has_changed {
            classroom.present(app.scene_for_followers());
        }
    })
}

fn access(args: &Args) -> Result<Access, Failure> {
    let code = (!args.open).then(|| args.code.clone().map_or_else(Code::random, Ok)).transpose()?;
    let keys = match &args.authorized_keys {
        Some(path) => ssh::listed_keys(&files::read_text(path)?)
            .map_err(|problem| Failure(format!("{}: {problem}", path.display())))?,
        None => Vec::new(),
    };
    Ok(Access { code, keys })
}

/// An address for guests to type. For "all addresses", it is the one on the default route.
fn reachable(bound: IpAddr) -> String {
    let routed = || {
        // Connecting a datagram socket only asks for a route, and sends nothing. The address is
        // reserved for examples.
        let socket = UdpSocket::bind((Ipv4Addr::UNSPECIFIED, 0)).ok()?;
        socket.connect((Ipv4Addr::new(192, 0, 2, 1), 9)).ok()?;
        Some(socket.local_addr().ok()?.ip())
    };
    if bound.is_unspecified() { routed() } else { Some(bound) }
        .map_or("THIS-MACHINE".into(), |ip| ip.to_string())
}

#[cfg(test)]
mod tests {
    #[test]
    fn an_address_may_lack_its_port_or_its_host() {
        for (typed, meant) in [
            ("0", "127.0.0.1:0"),
            (":22", "127.0.0.1:22"),
            ("0.0.0.0", "0.0.0.0:2222"),
            ("::1", "[::1]:2222"),
            ("[::]:9", "[::]:9"),
        ] {
            assert_eq!(super::address(typed).unwrap().to_string(), meant);
        }
    }
}
