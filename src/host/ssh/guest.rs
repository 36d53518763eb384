//! One guest's visit: their workbench, its limits, and the loop that draws it.

use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::time::{Duration, Instant};

use ratatui::layout::Size;

use super::GUEST_LIMITS;
use super::classroom::Seat;
use super::inbox::{Inbox, Mail, TEXT_LIMIT};
use crate::host::{Painter, painter};
use crate::job::Runner;
use crate::practice::ProblemSet;
use crate::tui::{App, Broadcast, Effect, Event, Login, Opening, Setup, Theme};
use crate::work::Settings;

/// A guest who neither types nor follows a presenter's moves for this long gives up their place.
pub(super) const IDLE_TIME: Duration = Duration::from_secs(60 * 60);
const LARGEST: Size = Size::new(300, 100);
/// Enough for a search, a check, a preview and a command at once.
const JOB_THREADS: usize = 4;

/// What every guest's workbench starts with.
pub(crate) struct Welcome {
    pub(crate) opening: Opening,
    /// The assignment's problems for the guest with this name.
    pub(crate) deal: Box<dyn Fn(&str) -> ProblemSet + Send + Sync>,
    pub(crate) settings: Settings,
    pub(crate) ascii: bool,
    pub(crate) no_mouse: bool,
}

pub(super) fn drawn_size(columns: u32, rows: u32) -> Size {
    painter::drawn_size(columns, rows, LARGEST)
}

pub(super) struct Guest<'a> {
    pub(super) inbox: &'a Arc<Inbox>,
    pub(super) seat: &'a Seat,
    pub(super) theme: Theme,
    pub(super) size: Size,
    /// Waits until the guest can take the bytes. Frames are drawn in between, so none is ever
    /// queued.
    pub(super) send: &'a mut dyn FnMut(Vec<u8>) -> io::Result<()>,
}

impl Guest<'_> {
    /// Runs the workbench, restores the terminal however that ends, and gives the exit status.
    pub(super) fn visit(mut self, welcome: &Welcome) -> u32 {
        let (farewell, status) = match catch_unwind(AssertUnwindSafe(|| self.work(welcome))) {
            Ok(Ok(farewell)) => (farewell, 0),
            Ok(Err(_)) => return 1,
            Err(_) => {
                ("primecover has run into a fault of its own. Please connect again.\n".into(), 1)
            }
        };
        let mut bytes = Vec::new();
        let restored = Painter::hand_back(&mut bytes)
            .map(|()| bytes.extend(farewell.replace('\n', "\r\n").bytes()));
        restored.and_then(|()| (self.send)(bytes)).map_or(1, |()| status)
    }

    fn work(&mut self, welcome: &Welcome) -> io::Result<String> {
        let mut broadcast = self.seat.broadcast();
        let enrolment =
            Box::new(self.seat.enrolment(&broadcast, (welcome.deal)(&self.seat.login.name)));
        let opening = Opening::Enrolled(enrolment, Box::new(welcome.opening.clone()));
        let mut app = App::new(self.setup(welcome), opening);
        let (mut painter, mut bytes) = (Painter::new(), Vec::new());
        // It stays in the guest's scrollback, also if the connection drops.
        bytes.extend(self.way_back().replace('\n', "\r\n").bytes());
        Painter::take_over(&mut bytes, !welcome.no_mouse)?;
        let mut last_active = Instant::now();
        loop {
            // Only followers are woken for each move, and this guest may just have become one.
            self.keep_up(&mut app, &mut broadcast);
            let plan = app.plan_frame();
            if plan.is_due {
                painter.paint(&mut app, self.size, &mut bytes)?;
            }
            if plan.is_due && !bytes.is_empty() {
                (self.send)(std::mem::take(&mut bytes))?;
            }
            let mail = self.inbox.collect(plan.wake_at.unwrap_or(last_active + IDLE_TIME));
            let Some(mail) = mail.or_else(|| plan.wake_at.map(|_| Mail::default())) else {
                return Ok(format!(
                    "{}You were idle for an hour, so your place has been freed.\n",
                    app.farewell()
                ));
            };
            if let Some(reason) = mail.dismissal {
                return Ok(format!("{}{reason}\n", app.farewell()));
            }
            if !mail.events.is_empty() || mail.presenter_moved {
                last_active = Instant::now();
            }
            if let Some(size) = mail.size {
                self.size = size;
                painter.forget();
            }
            self.keep_up(&mut app, &mut broadcast);
            if !take_in(&mut app, mail.events, &mut painter, &mut bytes)? {
                return Ok(app.farewell());
            }
        }
    }

    fn keep_up(&self, app: &mut App, attended: &mut Arc<Broadcast>) {
        let latest = self.seat.broadcast();
        if !Arc::ptr_eq(&latest, attended) {
            app.attend(&latest);
            *attended = latest;
        }
    }

    fn way_back(&self) -> String {
        let Login { name, resume_code, .. } = &self.seat.login;
        self.theme.text(&format!(
            "To get your work back, connect as {name}. Your resume code is {resume_code}.\n"
        ))
    }

    fn setup(&self, welcome: &Welcome) -> Setup {
        let inbox = self.inbox.clone();
        let wake = move || inbox.post(|mail| mail.is_woken = true);
        Setup {
            runner: Runner::on_threads(JOB_THREADS, give_way, wake),
            limits: GUEST_LIMITS,
            text_limit: TEXT_LIMIT,
            theme: Theme { ascii: self.theme.ascii || welcome.ascii, ..self.theme },
            storage: None,
            settings: welcome.settings,
            mouse: !welcome.no_mouse,
            seed: getrandom::u64().unwrap_or_default(),
            page: None,
        }
    }
}

/// Says whether the guest is staying.
fn take_in(
    app: &mut App,
    events: Vec<Event>,
    painter: &mut Painter,
    bytes: &mut Vec<u8>,
) -> io::Result<bool> {
    app.catch_up();
    // Only the last of each kind counts, so a flood of keys can't pile up output.
    let (mut copied, mut mouse) = (None, None);
    let mut events = events.into_iter();
    loop {
        for effect in app.take_effects() {
            match effect {
                Effect::Quit => return Ok(false),
                Effect::Copy(text) => copied = Some(text),
                Effect::Mouse(on) => mouse = Some(on),
                // There is no shell to return to.
                Effect::Repaint | Effect::Suspend | Effect::ChooseFile => painter.forget(),
            }
        }
        let Some(event) = events.next() else { break };
        app.handle(event);
    }
    copied.map_or(Ok(()), |text| Painter::copy(bytes, &text))?;
    mouse.map_or(Ok(()), |on| Painter::set_mouse(bytes, on))?;
    Ok(true)
}

/// A guest's job gives way to everybody's frames. Only on Linux is a priority one thread's own.
fn give_way() {
    #[cfg(target_os = "linux")]
    let _ = rustix::process::nice(10);
}

#[cfg(test)]
mod tests {
    use super::super::register::Claim;
    use super::super::{Classroom, ClassroomSetup};
    use super::*;

    /// Visits with these keys waiting, and gives the exit status and all that was sent.
    fn visit(keys: &str, mut on_send: impl FnMut(usize, &Inbox)) -> (u32, Vec<String>) {
        let (inbox, mut sent) = (Arc::new(Inbox::new()), Vec::new());
        let classroom = Classroom::new(ClassroomSetup::bare(1));
        let seat = classroom.seat(&Claim::named("ann"), &inbox).unwrap();
        inbox.feed(keys.as_bytes());
        let mut send = |bytes: Vec<u8>| {
            sent.push(String::from_utf8(bytes).unwrap());
            on_send(sent.len(), &inbox);
            Ok(())
        };
        let status = Guest {
            inbox: &inbox,
            seat: &seat,
            theme: Theme::default(),
            size: painter::USUAL_SIZE,
            send: &mut send,
        }
        .visit(&Welcome {
            opening: Opening::Start,
            deal: Box::new(|_| ProblemSet::default()),
            settings: Settings::default(),
            ascii: false,
            no_mouse: false,
        });
        (status, sent)
    }

    #[test]
    fn a_panic_restores_the_terminal_and_goes_no_further() {
        let (status, sent) = visit("", |count, _| assert!(count > 1, "a fault"));
        assert_eq!(status, 1);
        assert!(sent[1].contains("\x1b[?1049l") && sent[1].contains("connect again"));
    }

    #[test]
    fn all_that_happens_during_a_slow_send_makes_one_frame() {
        let (status, sent) = visit("", |count, inbox| match count {
            1 => (0..500).for_each(|_| inbox.feed(b"a")),
            _ => inbox.feed(b"\x03"),
        });
        assert_eq!((status, sent.len()), (0, 3));
    }

    #[test]
    fn the_size_is_capped() {
        assert_eq!(drawn_size(u32::MAX, 0), Size::new(LARGEST.width, painter::USUAL_SIZE.height));
    }
}
