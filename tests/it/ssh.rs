//! OpenSSH's own client against a server on loopback.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::process::{Command, Output, Stdio};

use tempfile::{TempDir, tempdir};

use crate::journeys::{drag, eventually, place_of};
use crate::terminal::{Terminal, command};
use crate::tools::is_skipped;

const CLIENT: &str = "-F /dev/null -o StrictHostKeyChecking=no -o UserKnownHostsFile=/dev/null -o \
     LogLevel=ERROR -o IdentitiesOnly=yes -o IdentityAgent=none";

pub struct Class {
    pub home: TempDir,
    pub server: Terminal,
    port: String,
}

impl Class {
    /// Nothing if there is no client to test with.
    pub fn start(arguments: &[&str]) -> Option<Self> {
        (!is_skipped("ssh")).then(|| Self::start_in(tempdir().unwrap(), arguments))
    }

    pub fn start_in(home: TempDir, arguments: &[&str]) -> Self {
        let mut server = Terminal::primecover(
            &[&["serve", "--listen", "127.0.0.1:0"], arguments].concat(),
            home.path(),
        );
        let port = word_after(server.sees("NAME@127.0.0.1"), "Listening on 127.0.0.1:");
        Self { home, server, port }
    }

    fn arguments<'a>(&'a self, before: &[&'a str], after: &[&'a str]) -> Vec<&'a str> {
        [
            before,
            &CLIENT.split(' ').collect::<Vec<_>>()[..],
            &["-p", &self.port, "guest@127.0.0.1"],
            after,
        ]
        .concat()
    }

    fn guest(&self, options: &[&str]) -> Terminal {
        Terminal::run(command("ssh", &self.arguments(options, &[]), self.home.path()), (80, 24))
    }

    /// Of two user names, ssh takes the first.
    pub fn named(&self, name: &str, options: &[&str]) -> Terminal {
        self.guest(&[&["-l", name], options].concat())
    }

    fn without_terminal(&self, before: &[&str], after: &[&str]) -> Output {
        Command::new("ssh")
            .args(self.arguments(before, after))
            .stdin(Stdio::null())
            .output()
            .unwrap()
    }
}

pub fn word_after(terminal: &Terminal, label: &str) -> String {
    let printed = String::from_utf8_lossy(&terminal.display().bytes).into_owned();
    printed.split_once(label).unwrap().1.split_whitespace().next().unwrap().into()
}

/// Makes a key pair in `home`, and gives the public key's line.
pub fn new_key(home: &TempDir, name: &str, kind: &str) -> String {
    let size = if kind == "rsa" { "2048" } else { "256" };
    let mut keygen = Command::new("ssh-keygen");
    keygen.args(["-q", "-N", "", "-b", size, "-t", kind, "-f", name]).current_dir(home);
    assert!(keygen.status().unwrap().success());
    fs::read_to_string(home.path().join(format!("{name}.pub"))).unwrap()
}

#[test]
fn a_guest_drags_a_loop() {
    let Some(class) = Class::start(&["--open", "--example", "ten-minterms"]) else { return };
    let mut guest = class.guest(&[]);
    let (x, y) = place_of(guest.sees("[Chart]").press("m"), "[1]");
    guest
        .press(&drag((x, y), (x, y + 3)))
        .sees("Looped T1")
        .press("c")
        .sees("holds a 0, in cell 4");
}

#[test]
fn two_guests_work_apart_until_ctrl_c_restores_them() {
    let Some(mut class) = Class::start(&["--open", "--example", "ten-minterms"]) else { return };
    let (mut first, mut second) = (class.guest(&[]), class.guest(&["-o", "SetEnv=LANG=C"]));
    first.sees("[Chart]").press(" ").sees("f = B'C'").resize(120, 36).sees("6 minterms left");
    second
        .sees("You are guest-")
        .sees("Nothing is picked")
        .press("\x1b[<0;10;6M")
        .sees("f = CD'")
        .press("w")
        .sees("can't open or write");
    second
        .press("?")
        .sees("Help")
        .press("\x1b")
        .sees("[Chart]")
        .press("\x1b[200~x + y\x1b[201~\r")
        .sees("P2");
    assert!(second.display().bytes.is_ascii());
    assert_eq!(class.server.press("\x03").ends_restored(), 0);
    for mut guest in [first, second] {
        assert_eq!(guest.ends_restored(), 0);
        guest.sees("The server has stopped");
    }
    let kept = class.home.path().join(".local/state/primecover");
    let mode = |name| fs::metadata(kept.join(name)).unwrap().permissions().mode() & 0o777;
    assert_eq!(["host_key", "class-1"].map(mode), [0o600, 0o700]);
    assert_eq!(fs::read_dir(kept).unwrap().count(), 2);
}

#[test]
fn guests_follow_break_away_and_rejoin() {
    let Some(mut class) = Class::start(&["--open", "--present", "--example", "ten-minterms"])
    else {
        return;
    };
    class.server.sees("0 guests").press(" ").sees("f = B'C'");
    let mut guest = class.guest(&[]);
    guest.sees("Following").sees("f = B'C'");
    class.server.sees("1 following").press("c");
    guest.sees("Incomplete").press("f").sees("on your own");
    class.server.sees("1 trying").press("r");
    guest.press("sc").sees("all covered");
    class.server.sees("0 solved, 1 with help");
    guest.press("f").sees("Nothing is picked");
    assert_eq!(class.server.press("q").sees("End the class?").press("\r").ends_restored(), 0);
    assert_eq!(guest.ends_restored(), 0);
}

#[test]
fn a_wrong_code_keeps_out_only_the_one_who_typed_it() {
    let Some(mut class) = Class::start(&[]) else { return };
    let code = word_after(class.server.sees("Ctrl-C"), "Join code: ");
    let (mut wrong, mut right) = (class.guest(&["-o", "LogLevel=INFO"]), class.guest(&[]));
    wrong.sees("The password is the join code").sees("password:").press("AAAA-AAAA\r");
    right.sees("password:").press(&format!("{code}\r")).sees("Three ways");
    wrong
        .sees("try again. guest@127.0.0.1's password:")
        .press(&format!("{}\r", code.to_lowercase()))
        .sees("Three ways");
}

#[test]
fn a_listed_key_gets_in_and_the_host_key_is_kept() {
    let Some(Class { home, server, .. }) = Class::start(&[]) else { return };
    new_key(&home, "other", "ed25519");
    let listed = new_key(&home, "listed", "rsa") + &new_key(&home, "also", "ecdsa");
    fs::write(home.path().join("keys"), listed).unwrap();
    let class = Class::start_in(home, &["--authorized-keys", "keys"]);
    assert_eq!(word_after(&class.server, "Host key "), word_after(&server, "Host key "));
    for (key, screen) in [("listed", "Three ways"), ("also", "Three ways"), ("other", "password:")]
    {
        class.guest(&["-i", key]).sees(screen);
    }
}

#[test]
fn a_key_that_is_allowed_no_terminal_gets_none() {
    let Some(Class { home, .. }) = Class::start(&[]) else { return };
    let options = ["restrict", "no-PTY", "No-Port-Forwarding", "restrict,pty"];
    let lines = options.map(|options| format!("{options}\t{}", new_key(&home, options, "ed25519")));
    fs::write(home.path().join("keys"), lines.concat()).unwrap();
    let class = Class::start_in(home, &["--authorized-keys", "keys"]);
    for key in &options[..2] {
        class.guest(&["-i", key]).sees("allows your key none");
    }
    for key in &options[2..] {
        class.guest(&["-i", key]).sees("Three ways");
    }
}

#[test]
fn a_chosen_code_and_a_nist_key_exchange_let_in() {
    let Some(mut class) = Class::start(&["--code", "Logic101"]) else { return };
    class.server.sees("Join code: Logic101");
    let mut guest = class.guest(&["-o", "KexAlgorithms=ecdh-sha2-nistp256"]);
    guest.sees("password:").press("logic 101\r").sees("Three ways");
}

#[test]
fn a_connection_that_has_gone_silent_is_dropped_and_one_at_the_prompt_is_not() {
    let Some(mut class) = Class::start(&["--code", "x", "--present"]) else { return };
    let [mut silent, mut idle, mut slow] = [(); 3].map(|()| class.guest(&[]));
    for guest in [&mut idle, &mut silent] {
        guest.sees("password:").press("x\r").sees("Waiting for the presenter");
    }
    class.server.sees("2 guests");
    silent.signal("STOP");
    class.server.sees("1 guest:");
    slow.sees("password:").press("x\r").sees("Waiting for the presenter");
    idle.press("?").sees("Help");
    silent.signal("KILL");
}

#[test]
fn a_guest_gets_the_workbench_and_nothing_else() {
    let Some(class) = Class::start(&["--open"]) else { return };
    let (file, own_port) = (class.home.path().join("made"), format!("127.0.0.1:{}", class.port));
    for after in [&["touch", file.to_str().unwrap()][..], &[]] {
        let output = class.without_terminal(&["-T"], after);
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(
            output.status.code() == Some(1)
                && message.contains("ssh -t")
                && message.lines().count() == 1,
            "{message}"
        );
    }
    assert!(!file.exists());
    let forward_back = format!("0:{own_port}");
    for (before, after) in [
        (&["-s"][..], &["sftp"][..]),
        (&["-W", &own_port], &[]),
        (&["-N", "-o", "ExitOnForwardFailure=yes", "-R", &forward_back], &[]),
    ] {
        assert_eq!(class.without_terminal(before, after).status.code(), Some(255), "{before:?}");
    }
}

#[test]
fn a_dropped_connection_frees_its_place() {
    let Some(mut class) = Class::start(&["--open", "--present", "--max-guests", "1"]) else {
        return;
    };
    let mut first = class.guest(&[]);
    first.sees("Waiting for the presenter");
    class.guest(&[]).sees("no place free");
    class.server.sees("1 guest:");
    first.signal("KILL");
    class.server.sees("0 guests");
    class.guest(&[]).sees("Waiting for the presenter");
}

#[test]
fn a_server_under_nohup_outlives_a_hang_up_and_no_other_does() {
    let Some(mut class) = Class::start(&["--open"]) else { return };
    assert_eq!(class.server.sees("Ctrl-C").signal("HUP").ends_restored(), 0);

    let arguments =
        [env!("CARGO_BIN_EXE_primecover"), "serve", "--open", "--listen", "127.0.0.1:0"];
    class.server = Terminal::run(command("nohup", &arguments, class.home.path()), (80, 24));
    let printed = || fs::read_to_string(class.home.path().join("nohup.out")).unwrap_or_default();
    eventually(|| printed().contains("Ctrl-C"));
    class.port = printed().lines().next().unwrap().rsplit(':').next().unwrap().into();
    class.server.signal("HUP");
    class.guest(&[]).sees("Three ways");
    assert_eq!(class.server.signal("TERM").ends_restored(), 0);
}

#[test]
fn a_guest_on_a_dumb_terminal_is_told_so() {
    let Some(class) = Class::start(&["--open"]) else { return };
    let mut client = command("ssh", &class.arguments(&[], &[]), class.home.path());
    client.env("TERM", "dumb");
    assert_eq!(Terminal::run(client, (120, 24)).sees("TERM is dumb").ends_restored(), 1);
}

#[cfg(target_os = "linux")]
#[test]
fn a_guests_jobs_are_few_and_end_with_the_connection() {
    let names: Vec<String> = (0..80).map(|input| format!("x{input}")).collect();
    let function = format!("f({}) = 1", names.join(","));
    let Some(class) = Class::start(&["--open", &function]) else { return };
    let jobs = || {
        let threads = fs::read_dir(format!("/proc/{}/task", class.server.process_id())).unwrap();
        let names = threads.filter_map(|it| fs::read_to_string(it.ok()?.path().join("comm")).ok());
        names.filter(|name| name == "job\n").count()
    };
    // Whether these products cover everything takes far longer to find out than the test lasts.
    let mut state = 1_u64;
    let mut literal = || {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        format!("{}{}", names[(state >> 40) as usize % 80], ["", "'"][(state >> 63) as usize])
    };
    let products: Vec<String> = (0..1200).map(|_| [(); 4].map(|()| literal()).join(" ")).collect();
    let mut guest = class.guest(&[]);
    guest.sees("Result").press(&format!("=\x1b[200~{}\x1b[201~\r", products.join(" + ")));
    guest.sees("Checking").press(&"=\x1b[A\r".repeat(7)).press("?").sees("Help");
    assert!((1..=4).contains(&jobs()), "{}", jobs());
    guest.signal("KILL");
    eventually(|| jobs() == 0);
}
