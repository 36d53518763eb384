//! Between the login and the workbench: a guest whose name is taken shows that it is theirs.

use std::io;
use std::sync::Arc;
use std::time::{Duration, Instant};

use ratatui::layout::Size;

use super::classroom::{Classroom, Seat};
use super::inbox::Inbox;
use super::register::{Claim, Refusal};
use crate::tui::{Event, Key, KeyCode, Theme};

const TRIES: usize = 3;
/// What a wrong code costs its own connection.
const PENALTY: Duration = Duration::from_secs(1);
const LONGEST_LINE: usize = 32;
const FULL: &str = "primecover has no place free just now. Try again in a moment.\n";
const WAYS_OUT: &str = "The teacher can see your claim. If the name is yours, ask them for a code.\nIf not, connect under another name.\n";

pub(super) struct Door<'a> {
    pub(super) inbox: &'a Arc<Inbox>,
    pub(super) theme: Theme,
    /// It is kept up to date for the workbench.
    pub(super) size: Size,
    pub(super) send: &'a mut dyn FnMut(Vec<u8>) -> io::Result<()>,
}

impl Door<'_> {
    /// Nothing if the guest is turned away, and then they have been told why.
    pub(super) fn pass(&mut self, classroom: &Arc<Classroom>, mut claim: Claim) -> Option<Seat> {
        for asked in 0..=TRIES {
            match classroom.seat(&claim, self.inbox) {
                Ok(seat) => return Some(seat),
                Err(Refusal::Full) => return self.say(FULL).and(None),
                Err(Refusal::Unproven) if asked == 0 => self.say(&format!(
                    "Somebody has joined as {} before. If that was you, type the resume code\n\
                     that you were shown. If you have none, press Enter.\n",
                    claim.name
                ))?,
                Err(Refusal::Unproven) => {
                    std::thread::sleep(PENALTY);
                    self.say("That is not the code.\n")?;
                }
            }
            claim.resume_code = (asked < TRIES).then(|| self.ask()).flatten();
            if claim.resume_code.is_none() {
                break;
            }
        }
        classroom.contest(&claim.name);
        self.say(WAYS_OUT).and(None)
    }

    fn say(&mut self, text: &str) -> Option<()> {
        (self.send)(self.theme.text(text).replace('\n', "\r\n").into_bytes()).ok()
    }

    /// Nothing if the guest gives up.
    fn ask(&mut self) -> Option<String> {
        let (mut line, deadline) = (String::new(), Instant::now() + super::LOGIN_TIME);
        loop {
            (self.send)(format!("\r\x1b[KResume code: {line}").into_bytes()).ok()?;
            let mail = self.inbox.collect(deadline).filter(|mail| mail.dismissal.is_none())?;
            self.size = mail.size.unwrap_or(self.size);
            for event in mail.events {
                let typed = match event {
                    Event::Key(Key { code: KeyCode::Enter, .. })
                    | Event::Key(Key { code: KeyCode::Char('j'), control: true, .. }) => {
                        self.say("\n")?;
                        return Some(line).filter(|line| !line.is_empty());
                    }
                    Event::Key(Key { code: KeyCode::Char('c' | 'd'), control: true, .. }) => {
                        return self.say("\n").and(None);
                    }
                    Event::Key(Key { code: KeyCode::Backspace, .. })
                    | Event::Key(Key { code: KeyCode::Char('h'), control: true, .. }) => {
                        line.pop();
                        continue;
                    }
                    Event::Key(Key { code: KeyCode::Char(letter), .. }) => letter.to_string(),
                    Event::Paste(text) => text,
                    _ => continue,
                };
                let room = LONGEST_LINE.saturating_sub(line.len());
                line.extend(typed.chars().filter(char::is_ascii_graphic).take(room));
            }
        }
    }
}
