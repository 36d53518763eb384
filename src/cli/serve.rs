//! `primecover serve`.

use std::net::{IpAddr, Ipv4Addr, SocketAddr, ToSocketAddrs, UdpSocket};
use std::path::PathBuf;
use std::sync::Arc;

use super::record::RecordArgs;
use super::workbench::{self, Console};
use super::{Exit, Failure, assignment, homework, output};
use crate::course::record::Recipients;
use crate::host::ssh::{
    self, Access, Classroom, ClassroomSetup, Code, Register, Results, Server, Welcome,
};
use crate::practice::{HelpLevel, ProblemSet, Quiz, Teacher, fingerprint};
use crate::store::class_folder::ClassFolder;
use crate::store::{FileError, SaveQueue, files, folders};
use crate::tui::Opening;
use crate::work::{Settings, Source};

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
    #[arg(long, help_heading = "A class")]
    present: bool,
    /// Give the guests the problems of this assignment file. With --present, you set each in turn
    #[arg(long, value_name = "FILE", conflicts_with_all = ["input", "example"], help_heading = "A class")]
    assignment: Option<PathBuf>,
    /// Seat only the students on this roster. The user name is their address, id or login
    #[arg(long, value_name = "FILE", help_heading = "A class")]
    roster: Option<PathBuf>,
    /// Add a row to this CSV file for each hand-in
    #[arg(long, value_name = "FILE", help_heading = "A class")]
    results: Option<PathBuf>,
    /// Begin with solving, hints and the best cost locked
    #[arg(long, help_heading = "A class")]
    lock: bool,
    #[command(flatten)]
    record: RecordArgs,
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
    let assignment = args.assignment.as_ref().map(assignment::load).transpose()?;
    let homework =
        assignment.as_ref().map(|it| homework::of(it, None, ssh::GUEST_LIMITS)).transpose()?;
    let problems = homework.as_ref().map(|it| it.specimen.clone()).unwrap_or_default();
    let help = homework.as_ref().map_or(HelpLevel::Full, |it| it.help);
    let screen = &args.workbench.screen;
    let welcome = Welcome {
        opening: if args.present { Opening::Start } else { opening.clone() },
        deal: Box::new(move |name| homework.as_ref().map(|it| it.deal(name)).unwrap_or_default()),
        settings,
        ascii: screen.ascii && !args.present,
        no_mouse: screen.no_mouse,
    };

    let access = access(args)?;
    if let Some((file, assignment)) = args.assignment.as_ref().zip(assignment.as_ref()) {
        let recipients =
            access.roster.as_ref().map_or(Recipients::Anybody, |it| Recipients::Some(&it.students));
        args.record.deal(file, assignment, recipients)?;
    }
    let key = ssh::host_key(
        &args.host_key.clone().unwrap_or_else(|| folders::state_folder().join("host_key")),
    )?;
    let (code, fingerprint) = (access.code.clone(), ssh::fingerprint(&key));
    let classroom_setup = classroom_setup(args, console.as_ref(), &problems, help, &opening)?;
    let quiz = classroom_setup.quiz.clone();
    let classroom = Classroom::new(classroom_setup);
    let server = Server::start(args.listen, key, access, classroom.clone(), welcome);
    let server = server.map_err(|error| {
        Failure(format!(
            "can't listen on {}: {}; choose another place with --listen",
            args.listen,
            files::cause(&error)
        ))
    })?;

    let host = reachable(server.address.ip());
    let join = format!("ssh -p {} NAME@{host}", server.address.port());
    let mut notice =
        format!("Listening on {}\nHost key {fingerprint}\nJoin with: {join}\n", server.address);
    notice += &match args.roster {
        Some(_) => "NAME is the student's e-mail address, id or login.\n".into(),
        None => format!("NAME is the guest's own. guest@{host} gives them a number.\n"),
    };
    notice += &code.as_ref().map_or("Anyone who can reach it may join.\n".into(), |code| {
        format!("Join code: {code}\n")
    });
    if server.address.ip().is_loopback() {
        notice += "Only this machine can join. For a room, add --listen 0.0.0.0\n";
    }
    notice.extend(classroom.folder().map(|it| format!("Work is kept in {}\n", it.display())));
    let exit = match console {
        Some(console) => {
            output::print(notice.as_bytes())?;
            let invitation = code.map_or(join.clone(), |code| format!("{join} · code {code}"));
            let teacher = Box::new(Teacher::new(invitation, quiz, problems));
            present(console, Opening::Teaching(teacher, Box::new(opening)), &classroom)
        }
        None => {
            let mut printed = Ok(());
            server.wait_for_signal(|| {
                printed = output::print((notice + "Ctrl-C stops the server.\n").as_bytes())
            })?;
            printed.map(|()| Exit::Done)
        }
    };
    drop(server);
    classroom.trouble().iter().for_each(|trouble| output::warn(trouble));
    exit
}

fn present(console: Console, opening: Opening, classroom: &Classroom) -> Result<Exit, Failure> {
    let exit = console.run(opening, |app, has_changed| {
        if has_changed {
            classroom.present(app.broadcast());
        }
        app.take_roll(classroom.roll());
        app.set_class_trouble(classroom.trouble());
    });
    if matches!(exit, Ok(Exit::Done)) {
        classroom.dismiss();
    }
    exit
}

/// Takes up what an earlier server has kept. The presenter, if there is one, has the `console`.
fn classroom_setup(
    args: &Args,
    console: Option<&Console>,
    problems: &ProblemSet,
    help: HelpLevel,
    opening: &Opening,
) -> Result<ClassroomSetup, Failure> {
    let queue = || match console.map(|console| console.local.redrawer()) {
        Some(redraw) => SaveQueue::of_files(move |_| redraw()),
        None => {
            SaveQueue::of_files(|cause| cause.iter().for_each(|it| output::warn(&it.to_string())))
        }
    };
    let results = args.results.as_ref().map(|path| Results::open(path, queue())).transpose()?;
    let folder = ClassFolder::claim(&folders::state_folder(), queue()).inspect_err(|error| {
        output::warn(&format!("{error}; the guests' work is kept only while the server runs"))
    });
    let warn = |error: FileError| output::warn(&format!("{error}; it is left as it is"));
    let register = Register::open(folder.ok(), ssh::GUEST_LIMITS, warn);
    // With another function, those who come back find that in front of their work.
    let on_function =
        |source: &Source| Quiz { round: fingerprint(source.text.bytes()), ..Quiz::default() };
    let mut quiz = match opening {
        _ if args.present => register.quiz(problems.id(), ssh::GUEST_LIMITS, warn),
        Opening::Source(source, _) => on_function(source),
        Opening::Saved(saved, _) => on_function(saved.work.source()),
        _ => Quiz::unattended(problems),
    };
    quiz.is_locked |= args.lock;
    Ok(ClassroomSetup {
        capacity: args.max_guests.into(),
        quiz: Arc::new(quiz.with_help(help)),
        assignment: problems.id(),
        register,
        results,
        warn: output::warn,
        tell_presenter: console.map(|console| Box::new(console.local.redrawer()) as _),
    })
}

fn access(args: &Args) -> Result<Access, Failure> {
    let code = (!args.open).then(|| args.code.clone().map_or_else(Code::random, Ok)).transpose()?;
    let keys = match &args.authorized_keys {
        Some(path) => ssh::listed_keys(&files::read_text(path)?)
            .map_err(|problem| Failure(format!("{}: {problem}", path.display())))?,
        None => Vec::new(),
    };
    let roster = args.roster.as_ref().map(assignment::load_roster).transpose()?;
    Ok(Access { code, keys, roster })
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
