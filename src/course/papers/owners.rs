//! Whose a submission is.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::course::identity::{Student, comparable, name_words};
use crate::course::inbox::{CourseSystem, Submission, Uploader};
use crate::course::roster::{Roster, only};
use crate::course::table::bare;
use crate::logic::words::list;
use crate::read::quote;

/// How many slips of the finger may lie between a mistyped address and the right one.
const MAX_TYPOS: usize = 2;

pub(super) struct Owners<'a> {
    pub(super) roster: Roster,
    /// Where there was no roster, each sender's place in the one that was made of them.
    senders: Option<FxHashMap<String, usize>>,
    /// The domain that more addresses have than any other.
    domain: Option<String>,
    /// The students by their number in a course system.
    by_number: FxHashMap<(CourseSystem, String), usize>,
    /// The students by the letters of their name, each with how many words were moved to its end.
    by_letters: FxHashMap<String, Vec<(usize, usize)>>,
    /// Who has uploaded a file that names each address, and whom each uploader's files name.
    uploaders_of: FxHashMap<String, FxHashSet<&'a Uploader>>,
    named_by: FxHashMap<&'a Uploader, FxHashSet<String>>,
}

/// What is known of a submission's owner.
#[derive(Default)]
pub(super) struct Claim {
    /// Whose it is, or seems to be.
    pub(super) student: Option<usize>,
    /// Why that is not certain. There is a reason wherever there is no student.
    pub(super) doubt: Option<String>,
    /// Others whose it may be.
    pub(super) suspects: Vec<usize>,
}

impl Claim {
    fn sure(student: usize) -> Self {
        Self { student: Some(student), ..Self::default() }
    }

    fn doubted(self, doubt: String) -> Self {
        Self { doubt: self.doubt.or(Some(doubt)), ..self }
    }
}

impl<'a> Owners<'a> {
    pub(super) fn new(roster: Option<Roster>, submissions: &'a [Submission]) -> Self {
        let mut owners = Self {
            senders: roster.is_none().then(FxHashMap::default),
            roster: roster.unwrap_or_default(),
            domain: usual_domain(submissions),
            by_number: FxHashMap::default(),
            by_letters: FxHashMap::default(),
            uploaders_of: FxHashMap::default(),
            named_by: FxHashMap::default(),
        };
        for Submission { sender, uploader, .. } in submissions {
            let key = comparable(sender.key());
            if let Some(senders) = owners.senders.as_mut().filter(|_| !key.is_empty()) {
                senders.entry(key.clone()).or_insert_with(|| owners.roster.add(sender.clone()));
            }
            if let Some(uploader) = uploader.as_ref().filter(|_| !key.is_empty()) {
                owners.uploaders_of.entry(key.clone()).or_default().insert(uploader);
                owners.named_by.entry(uploader).or_default().insert(key);
            }
        }
        let participants = owners.roster.participants();
        owners
            .by_number
            .extend(participants.map(|(id, at)| ((CourseSystem::Moodle, id.into()), at)));
        for (index, student) in owners.roster.students.iter().enumerate() {
            let number = student.canvas_id.clone().map(|id| ((CourseSystem::Canvas, id), index));
            owners.by_number.extend(number);
            let words = if has_name(student) { name_words(&student.name) } else { Vec::new() };
            for moved in 0..words.len() {
                let letters = words[moved..].concat() + &words[..moved].concat();
                owners.by_letters.entry(letters).or_default().push((index, moved));
            }
        }
        owners
    }

    pub(super) fn claim(&self, submission: &Submission) -> Claim {
        let claim = match &submission.uploader {
            Some(uploader) => self.uploaded(uploader, &submission.sender),
            None if submission.sender.key().is_empty() => self.nameless(submission),
            None => self.signed(&submission.sender),
        };
        match submission.is_disputed {
            true => {
                claim.doubted("The name was handed to somebody else after this came in.".into())
            }
            false => claim,
        }
    }

    /// Whether this file is no hand-in, and the same uploader has one.
    pub(super) fn has_another_file(&self, submission: &Submission) -> bool {
        submission.responses.is_empty()
            && submission.uploader.as_ref().is_some_and(|it| self.named_by.contains_key(it))
    }

    /// The one student whom the teacher means by an address, an id or a name.
    pub(super) fn meant(&self, who: &str) -> Option<usize> {
        let student = self.roster.find(who)?;
        self.roster.students.iter().position(|it| std::ptr::eq(it, student))
    }

    fn index_of(&self, sender: &Student) -> Option<usize> {
        match &self.senders {
            Some(senders) => senders.get(&comparable(sender.key())).copied(),
            None => self.roster.index_of(sender, self.domain.as_deref()),
        }
    }

    fn labels(&self, students: &[usize]) -> String {
        list(students.iter().map(|&at| self.roster.students[at].label()), "or")
    }

    /// A file that can't be read may still have the address in its name.
    fn nameless(&self, submission: &Submission) -> Claim {
        let name = submission.file.rsplit('/').next().unwrap_or_default().to_lowercase();
        let is_named = |&at: &usize| {
            let address = self.roster.students[at].email().map(str::to_lowercase);
            address.is_some_and(|it| name.starts_with(&it) || name.contains(&format!("-{it}")))
        };
        match only(&Vec::from_iter((0..self.roster.students.len()).filter(is_named))) {
            Some(student) if submission.responses.is_empty() => Claim::sure(student),
            _ => Claim::default().doubted("It has no address, id or name.".into()),
        }
    }

    fn signed(&self, sender: &Student) -> Claim {
        if let Some(student) = self.index_of(sender) {
            return Claim::sure(student);
        }
        let mut suspects = self.roster.with_ids_of(sender, self.domain.as_deref());
        suspects.extend(self.roster.named_alike(&sender.name));
        suspects.extend(self.roster.holders(&sender.name));
        suspects.extend(suspects.is_empty().then(|| self.nearest(sender.key())).flatten());
        suspects.sort_unstable();
        suspects.dedup();
        let who = sender.label();
        let doubt = match &suspects[..] {
            [] => format!("The roster has no {who}."),
            _ => format!(
                "{who} is not plainly on the roster, but may be {}.",
                self.labels(&suspects)
            ),
        };
        Claim { student: None, doubt: Some(doubt), suspects }
    }

    /// The student whose key is nearer to a mistyped one than any other.
    fn nearest(&self, key: &str) -> Option<usize> {
        let key = comparable(key);
        let typos = |student: &Student| match comparable(student.key()) {
            own if own.len().abs_diff(key.len()) > MAX_TYPOS => usize::MAX,
            own => strsim::osa_distance(&own, &key),
        };
        let typos = Vec::from_iter(self.roster.students.iter().map(typos));
        let fewest = typos.iter().min().filter(|&&fewest| fewest <= MAX_TYPOS)?;
        only(&Vec::from_iter((0..typos.len()).filter(|&at| typos[at] == *fewest)))
    }

    /// Those on the roster who may be the uploader.
    fn candidates(&self, uploader: &Uploader) -> Vec<usize> {
        if let Some(&index) = self.by_number.get(&(uploader.system, uploader.id.clone())) {
            return vec![index];
        }
        let alike = self.by_letters.get(&bare(&uploader.name)).map_or(&[][..], Vec::as_slice);
        // Canvas has the surname first, and Moodle as a rule has it last.
        let is_in_order = |moved: usize| (moved > 0) == (uploader.system == CourseSystem::Canvas);
        let any_in_order = alike.iter().any(|&(_, moved)| is_in_order(moved));
        let fitting = alike.iter().filter(|&&(_, moved)| is_in_order(moved) || !any_in_order);
        let has_other_number = |&index: &usize| {
            uploader.system == CourseSystem::Canvas
                && self.roster.students[index].canvas_id.is_some()
        };
        let mut fitting = Vec::from_iter(fitting.map(|it| it.0).filter(|it| !has_other_number(it)));
        fitting.dedup();
        fitting
    }

    /// The course system's word counts, and the file has to agree with it.
    fn uploaded(&self, uploader: &Uploader, sender: &Student) -> Claim {
        let candidates =
            if self.senders.is_some() { Vec::new() } else { self.candidates(uploader) };
        let (known, named) = (only(&candidates), self.index_of(sender));
        let uploaders = self.uploaders_of.get(&comparable(sender.key()));
        let is_contested = uploaders.is_some_and(|all| all.len() > 1);
        let own = self.named_by.get(uploader).into_iter().flatten();
        let own = Vec::from_iter(own.filter_map(|key| self.index_of(&Student::signed(key))));
        let cannot_tell = |&at: &usize| {
            self.senders.is_some()
                || uploader.name.is_empty()
                || !has_name(&self.roster.students[at])
        };
        let sure = match (known, named) {
            (Some(known), Some(named)) => (known == named).then_some(known),
            (Some(known), None) if sender.key().is_empty() => Some(known),
            _ if is_contested => None,
            // A roster without addresses can't tell whose the address is.
            (Some(known), None) => self.roster.students[known].email().is_none().then_some(known),
            (None, Some(named)) if candidates.contains(&named) => Some(named),
            (None, Some(_)) if candidates.is_empty() => only(&own).filter(cannot_tell),
            (None, None) if sender.key().is_empty() => only(&own).filter(cannot_tell),
            (None, _) => None,
        };
        if let Some(student) = sure {
            return Claim::sure(student);
        }
        let who = match (&candidates[..], &*uploader.name) {
            ([], "") => format!("the user {}", quote(&uploader.id)),
            ([], name) => format!("{}, whom no roster has,", quote(name)),
            _ => self.labels(&candidates),
        };
        let doubt = match sender.key() {
            "" => format!("It was uploaded by {}.", who.trim_end_matches(',')),
            key if is_contested => {
                format!(
                    "It was uploaded by {who} and names {}, as another's file does.",
                    quote(key)
                )
            }
            key => format!("It was uploaded by {who} and names {}.", quote(key)),
        };
        // Whoever has uploaded their own work loses nothing by another's copy of it.
        let has_own_upload =
            |at: &usize| uploaders.into_iter().flatten().any(|it| self.candidates(it) == [*at]);
        let named = named.filter(|at| !has_own_upload(at));
        let suspects = candidates.iter().copied().chain(named).collect();
        Claim { student: known, doubt: Some(doubt), suspects }
    }
}

/// A list of addresses has no names.
fn has_name(student: &Student) -> bool {
    !student.name.is_empty() && !student.ids.contains(&student.name)
}

fn usual_domain(submissions: &[Submission]) -> Option<String> {
    let mut counts = FxHashMap::<String, usize>::default();
    for (_, domain) in submissions.iter().filter_map(|it| it.sender.email()?.split_once('@')) {
        *counts.entry(comparable(domain)).or_default() += 1;
    }
    let most = *counts.values().max()?;
    counts.retain(|_, count| *count == most);
    counts.keys().next().filter(|_| counts.len() == 1).cloned()
}
