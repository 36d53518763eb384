//! A real pseudo-terminal with a program in it, and the screen as a user would see it.

use std::io::{Read, Write};
use std::path::Path;
use std::sync::{Arc, Condvar, Mutex, MutexGuard};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

/// Only a failing test waits this long.
const PATIENCE: Duration = Duration::from_secs(60);

pub struct Display {
    pub parser: vt100::Parser,
    pub bytes: Vec<u8>,
    pub has_ended: bool,
}

pub struct Terminal {
    display: Arc<(Mutex<Display>, Condvar)>,
    keyboard: Box<dyn Write + Send>,
    master: Box<dyn MasterPty + Send>,
    child: Box<dyn Child + Send + Sync>,
    first_mode: String,
}

/// A command that keeps all its files in `home`, and sees nothing of the tester's terminal.
pub fn command(program: &str, arguments: &[&str], home: &Path) -> CommandBuilder {
    let mut command = CommandBuilder::new(program);
    command.args(arguments);
    command.cwd(home);
    command.env_clear();
    command.env("PATH", std::env::var_os("PATH").unwrap_or_default());
    command.env("HOME", home);
    command.env("TERM", "xterm-256color");
    command
}

fn size((cols, rows): (u16, u16)) -> PtySize {
    PtySize { rows, cols, ..PtySize::default() }
}

impl Display {
    /// The screen's words, without its borders and line breaks.
    pub fn words(&self) -> String {
        let rows = self.parser.screen().rows(0, u16::MAX).collect::<Vec<_>>().join(" ");
        rows.replace(['│', '┃'], " ").split_whitespace().collect::<Vec<_>>().join(" ")
    }
}

impl Terminal {
    pub fn primecover(arguments: &[&str], home: &Path) -> Self {
        Self::run(command(env!("CARGO_BIN_EXE_primecover"), arguments, home), (120, 36))
    }

    pub fn run(command: CommandBuilder, (width, height): (u16, u16)) -> Self {
        let pair = native_pty_system().openpty(size((width, height))).unwrap();
        let first_mode = mode(&*pair.master);
        let child = pair.slave.spawn_command(command).unwrap();
        let display = Display {
            parser: vt100::Parser::new(height.try_into().unwrap(), width.try_into().unwrap(), 0),
            bytes: Vec::new(),
            has_ended: false,
        };
        let display = Arc::new((Mutex::new(display), Condvar::new()));
        let (mut output, shared) = (pair.master.try_clone_reader().unwrap(), display.clone());
        std::thread::spawn(move || {
            let (mut chunk, mut has_ended) = (vec![0; 1 << 16], false);
            while !has_ended {
                let length = output.read(&mut chunk).unwrap_or(0);
                let mut display = shared.0.lock().unwrap();
                display.parser.process(&chunk[..length]);
                display.bytes.extend(&chunk[..length]);
                (has_ended, display.has_ended) = (length == 0, length == 0);
                shared.1.notify_all();
            }
        });
        Self {
            display,
            keyboard: pair.master.take_writer().unwrap(),
            master: pair.master,
            child,
            first_mode,
        }
    }

    pub fn display(&self) -> MutexGuard<'_, Display> {
        self.display.0.lock().unwrap()
    }

    pub fn process_id(&self) -> u32 {
        self.child.process_id().unwrap()
    }

    pub fn press(&mut self, keys: &str) -> &mut Self {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    pub fn resize(&mut self, width: u16, height: u16) -> &mut Self {
        self.display()
            .parser
            .screen_mut()
            .set_size(height.try_into().unwrap(), width.try_into().unwrap());
        self.master.resize(size((width, height))).unwrap();
        self
    }

    pub fn signal(&mut self, name: &str) -> &mut Self {
        let line = format!("kill -{name} {}", self.process_id());
        assert!(std::process::Command::new("sh").args(["-c", &line]).status().unwrap().success());
        self
    }

    #[track_caller]
    pub fn until(&mut self, wanted: &str, holds: impl Fn(&Display) -> bool) -> &mut Self {
        let waited = self.display.1.wait_timeout_while(self.display(), PATIENCE, |display| {
            !holds(display) && !display.has_ended
        });
        let display = waited.unwrap().0;
        let (came, screen) = (holds(&display), display.parser.screen().contents());
        drop(display);
        assert!(came, "waited in vain for {wanted:?} on\n{screen}");
        self
    }

    #[track_caller]
    pub fn sees(&mut self, text: &str) -> &mut Self {
        self.until(text, |display| display.words().contains(text))
    }

    /// Waits for the program to end, checks that it left the terminal as it was, and gives its exit
    /// code.
    #[track_caller]
    pub fn ends_restored(&mut self) -> u32 {
        self.until("the end", |display| display.has_ended);
        let screen = self.display().parser.screen().clone();
        assert!(!screen.alternate_screen() && !screen.hide_cursor() && !screen.bracketed_paste());
        assert_eq!(screen.mouse_protocol_mode(), vt100::MouseProtocolMode::None);
        assert_eq!(mode(&*self.master), self.first_mode);
        self.child.wait().unwrap().exit_code()
    }
}

fn mode(master: &dyn MasterPty) -> String {
    format!(
        "{:?}",
        master.get_termios().map(|mode| (mode.input_flags, mode.output_flags, mode.local_flags))
    )
}

impl Drop for Terminal {
    fn drop(&mut self) {
        let started = Instant::now();
        let _ = self.child.kill();
        while matches!(self.child.try_wait(), Ok(None)) && started.elapsed() < PATIENCE {
            std::thread::sleep(Duration::from_millis(5));
        }
    }
}
