//! Everybody who has been in: their name, their proof of it, and their work.

use std::collections::BTreeMap;
use std::io;
use std::sync::Arc;
use std::time::SystemTime;

use super::code::Code;
use crate::practice::{Attendee, Quiz, StudentWork};
use crate::store::FileError;
use crate::store::class_folder::{ClassFolder, KeptGuest};
use crate::store::student_file::Owner;
use crate::tui::Login;
use crate::work::Limits;

/// Whoever connects under this name is given one, such as `guest-3`.
const NAMELESS: &str = "guest";
/// In seconds. A server that starts after a longer break begins a new class.
const LONGEST_BREAK: u64 = 6 * 3600;
const MOST_KEYS: usize = 4;

/// Who a guest says they are, and what they have to show for it.
pub(super) struct Claim {
    pub(super) name: String,
    /// The fingerprint of the key that they logged in with.
    pub(super) key: Option<String>,
    pub(super) resume_code: Option<String>,
}

impl Claim {
    pub(super) fn named(name: &str) -> Self {
        Self { name: name.into(), key: None, resume_code: None }
    }
}

#[derive(Debug, PartialEq, Eq)]
pub(super) enum Refusal {
    /// The name is somebody's, and the claim doesn't show that it is theirs.
    Unproven,
    Full,
}

pub(super) struct Entry {
    file: String,
    owner: Owner,
    pub(super) work: Arc<StudentWork>,
    /// The number of the seat that they are in.
    pub(super) seat: Option<u64>,
    /// There is one once somebody else has claimed the name. Only the teacher is shown it.
    handover_code: Option<Code>,
}

pub(crate) struct Register {
    /// By name, in lower case.
    entries: BTreeMap<String, Entry>,
    /// With none, all is forgotten when the server stops.
    pub(super) folder: Option<Arc<ClassFolder>>,
}

pub(super) fn now() -> u64 {
    SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs()
}

fn is_past(time: u64, span: u64) -> bool {
    now().saturating_sub(time) > span
}

impl Register {
    /// Takes up the work in the folder. `warn` hears of each that can't be, which is left alone.
    pub(crate) fn open(
        folder: Option<ClassFolder>,
        limits: Limits,
        warn: impl Fn(FileError),
    ) -> Self {
        let mut register = Self { entries: BTreeMap::new(), folder: folder.map(Arc::new) };
        let Some(folder) = &register.folder else { return register };
        let mut guests =
            Vec::from_iter(folder.guests(limits).into_iter().flat_map(|it| it.map_err(&warn)));
        guests.sort_by_key(|kept| kept.owner.seen);
        for KeptGuest { file, owner, work } in guests {
            let entry =
                Entry { file, owner, work: Arc::new(work), seat: None, handover_code: None };
            register.entries.insert(entry.owner.name.to_lowercase(), entry);
        }
        register
    }

    /// The quiz of the class that was going on a short while ago, if it had this assignment, and
    /// else that of a new class.
    pub(crate) fn quiz(&self, assignment: u64, limits: Limits, warn: impl Fn(FileError)) -> Quiz {
        let kept =
            self.folder.as_ref().and_then(|folder| folder.quiz(limits).map_err(warn).ok()?);
        let last_seen = self.entries.values().map(|entry| entry.owner.seen).max().unwrap_or(0);
        match kept {
            Some((quiz, id))
                if id == assignment && !is_past(last_seen.max(quiz.began), LONGEST_BREAK) =>
            {
                quiz
            }
            // No two classes begin in the same second, since marks go by that.
            Some((quiz, _)) => Quiz::beginning_at(now().max(quiz.began.saturating_add(1))),
            None => Quiz::beginning_at(now()),
        }
    }

    pub(super) fn entry(&mut self, name: &str) -> Option<&mut Entry> {
        self.entries.get_mut(&name.to_lowercase())
    }

    pub(super) fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.entries.values()
    }

    /// Finds the guest's entry, or makes one while there are fewer than `most`.
    pub(super) fn admit(&mut self, claim: &Claim, most: usize) -> Result<Login, Refusal> {
        let is_nameless = claim.name.is_empty() || claim.name.eq_ignore_ascii_case(NAMELESS);
        let name = if is_nameless { self.name_for(claim) } else { claim.name.clone() };
        let is_new = self.entry(&name).is_none();
        if is_new {
            self.make_room(most)?;
            let entry = Entry::new(&name).map_err(|_| Refusal::Full)?;
            self.entries.insert(name.to_lowercase(), entry);
        }
        let entry = self.entry(&name).ok_or(Refusal::Full)?;
        if !entry.has_key(claim) {
            if !is_new && !entry.has_code(claim) {
                return Err(Refusal::Unproven);
            }
            let keys = &mut entry.owner.keys;
            keys.extend(claim.key.clone());
            keys.drain(..keys.len().saturating_sub(MOST_KEYS));
        }
        let Owner { name, resume_code, .. } = entry.owner.clone();
        Ok(Login { name, resume_code, is_new })
    }

    /// Notes that somebody has claimed the name in vain. The first time, it gives the code that
    /// hands the name over.
    pub(super) fn contest(&mut self, name: &str) -> Option<String> {
        let entry = self.entry(name).filter(|entry| entry.handover_code.is_none())?;
        Some(entry.handover_code.insert(Code::random().ok()?).to_string())
    }

    /// Frees the name if the claim has the code for that. Its first owner's work stays under
    /// another name, which only the teacher can let them into. Gives the seat that they are in.
    pub(super) fn hand_over(&mut self, claim: &Claim) -> Option<Option<u64>> {
        let typed = claim.resume_code.as_ref()?;
        self.entry(&claim.name)?.handover_code.as_ref().filter(|code| code.is(typed))?;
        let resume_code = Code::random().ok()?.to_string();
        let mut entry = self.entries.remove(&claim.name.to_lowercase())?;
        let mut names = (1..).map(|number| format!("{}-former-{number}", entry.owner.name));
        let name = names.find(|name| self.entry(name).is_none())?;
        entry.owner = Owner { name: name.clone(), resume_code, keys: Vec::new(), seen: now() };
        let seat = entry.seat.take();
        self.entries.insert(name.to_lowercase(), Entry { handover_code: None, ..entry });
        self.keep(&name);
        Some(seat)
    }

    /// The name that was given to this key before, or else one that is free.
    fn name_for(&self, claim: &Claim) -> String {
        let is_open_to = |name: &String| {
            self.entries.get(name).is_none_or(|entry| entry.seat.is_none() && entry.has_key(claim))
        };
        (1..).map(|number| format!("{NAMELESS}-{number}")).find(is_open_to).unwrap_or_default()
    }

    /// Only those who have been in lately count, and only one who has done nothing makes way.
    fn make_room(&mut self, most: usize) -> Result<(), Refusal> {
        let is_recent =
            |entry: &Entry| entry.seat.is_some() || !is_past(entry.owner.seen, LONGEST_BREAK);
        while self.entries().filter(|entry| is_recent(entry)).count() >= most {
            let idle = self
                .entries
                .iter()
                .filter(|(_, it)| is_recent(it) && it.seat.is_none() && it.work.is_untouched());
            let name = idle.min_by_key(|(_, it)| it.owner.seen).ok_or(Refusal::Full)?.0.clone();
            if let Some((entry, folder)) = self.entries.remove(&name).zip(self.folder.as_ref()) {
                folder.forget_guest(&entry.file);
            }
        }
        Ok(())
    }

    /// Notes that the guest has been seen, and has their work written.
    pub(super) fn keep(&mut self, name: &str) {
        let Some(entry) = self.entries.get_mut(&name.to_lowercase()) else { return };
        entry.owner.seen = now();
        if let Some(folder) = &self.folder {
            folder.keep_guest(&entry.file, entry.owner.clone(), entry.work.clone());
        }
    }

    /// Those who are in, or have been since `began`.
    pub(super) fn roll(&self, began: u64) -> Vec<Attendee> {
        let attendee = |entry: &Entry| Attendee {
            name: entry.owner.name.clone(),
            resume_code: entry.owner.resume_code.clone(),
            handover_code: entry.handover_code.as_ref().map(Code::to_string),
            is_here: entry.seat.is_some(),
            work: entry.work.clone(),
        };
        self.entries()
            .filter(|it| it.seat.is_some() || it.owner.seen >= began || it.handover_code.is_some())
            .map(attendee)
            .collect()
    }
}

impl Entry {
    fn new(name: &str) -> io::Result<Self> {
        let resume_code = Code::random()?.to_string();
        Ok(Self {
            file: ClassFolder::guest_file(getrandom::u64().map_err(io::Error::other)?),
            owner: Owner { name: name.into(), resume_code, keys: Vec::new(), seen: now() },
            work: Arc::default(),
            seat: None,
            handover_code: None,
        })
    }

    fn has_key(&self, claim: &Claim) -> bool {
        claim.key.as_ref().is_some_and(|key| self.owner.keys.contains(key))
    }

    fn has_code(&self, claim: &Claim) -> bool {
        let own = self.owner.resume_code.parse::<Code>().ok();
        own.zip(claim.resume_code.as_ref()).is_some_and(|(own, typed)| own.is(typed))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::store::SaveQueue;

    fn open(parent: &std::path::Path) -> Register {
        let folder = ClassFolder::claim(parent, SaveQueue::of_files(|_| {})).unwrap();
        Register::open(Some(folder), Limits::default(), |error| panic!("{error}"))
    }

    fn with_work(register: &mut Register, name: &str, seen: u64) {
        register.admit(&Claim::named(name), usize::MAX).unwrap();
        let folder = register.folder.clone().unwrap();
        let entry = register.entry(name).unwrap();
        Arc::make_mut(&mut entry.work).scores.note_help(1);
        entry.owner.seen = seen;
        folder.keep_guest(&entry.file, entry.owner.clone(), entry.work.clone());
    }

    fn names(register: &Register) -> Vec<&String> {
        register.entries.keys().collect()
    }

    #[test]
    fn a_name_is_proven_by_its_code_and_from_then_on_by_that_key() {
        let mut register = Register::open(None, Limits::default(), drop);
        let code = register.admit(&Claim::named("Ann"), 9).unwrap().resume_code;
        let mut admit = |key: &str, code: &str| {
            let claim =
                Claim { name: "ANN".into(), key: Some(key.into()), resume_code: Some(code.into()) };
            register.admit(&claim, 9).map(|login| login.name)
        };
        assert_eq!(admit("laptop", "AAAA-AAAA"), Err(Refusal::Unproven));
        assert_eq!(admit("laptop", ""), Err(Refusal::Unproven));
        assert_eq!(admit("laptop", &code), Ok("Ann".into()));
        assert_eq!(admit("laptop", ""), Ok("Ann".into()));
        assert_eq!(admit("other", ""), Err(Refusal::Unproven));
    }

    #[test]
    fn a_full_register_forgets_no_work() {
        let parent = tempfile::tempdir().unwrap();
        let mut register = open(parent.path());
        with_work(&mut register, "last week", now() - 7 * 24 * 3600);
        with_work(&mut register, "today", now());
        for name in ["idle", "bo"] {
            register.admit(&Claim::named(name), 2).unwrap();
        }
        assert_eq!(names(&register), ["bo", "last week", "today"]);
        register.entry("bo").unwrap().seat = Some(1);
        assert_eq!(register.admit(&Claim::named("cy"), 2).unwrap_err(), Refusal::Full);
        drop(register);
        assert_eq!(names(&open(parent.path())), ["last week", "today"]);
    }

    #[test]
    fn a_class_goes_on_after_a_short_break_and_its_guests_are_kept_for_good() {
        let parent = tempfile::tempdir().unwrap();
        let (mut register, yesterday) = (open(parent.path()), now() - 24 * 3600);
        let quiz = Quiz { is_locked: true, ..Quiz::beginning_at(yesterday) };
        register.folder.as_ref().unwrap().keep_quiz(quiz, 7);
        with_work(&mut register, "ann", yesterday);
        with_work(&mut register, "last year", now() - 365 * 24 * 3600);
        assert!(names(&open(parent.path())).is_empty(), "a second server has its own folder");
        drop(register);
        let mut register = open(parent.path());
        let goes_on =
            |register: &Register, id| register.quiz(id, Limits::default(), drop).is_locked;
        assert!(names(&register) == ["ann", "last year"] && !goes_on(&register, 7));
        register.keep("ann");
        assert!(goes_on(&register, 7) && !goes_on(&register, 8));
    }
}
