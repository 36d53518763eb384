//! The record of what an assignment has dealt, and to whom.

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use super::assignment::Assignment;
use super::identity::{Student, folded};
use super::roster::Roster;
use crate::logic::Goal;
use crate::logic::words::list;
use crate::practice::Problem;
use crate::read::quote;

/// It is stored as it is.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Record {
    /// The title that went out first.
    title: String,
    seed: u64,
    problems: Vec<SetProblem>,
    /// A link or a page went out, which deals to whoever gives an address.
    is_open: bool,
    /// A whole roster got its sheets, and not only some students.
    has_roster: bool,
    sheets: Vec<DealtSheet>,
}

/// What of a problem can't change once it has gone out. Its words and its points can.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct SetProblem {
    /// The text of the function, or the kind of each student's own, as in `cyclic-4-dc`.
    function: String,
    is_personal: bool,
    reading: String,
    /// As in `sop, terms, hazard-free, primes`.
    task: String,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct DealtSheet {
    student: Student,
    /// The text of the function of each personal problem.
    functions: Vec<String>,
}

/// Who is dealt to.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Recipients<'a> {
    /// Whoever gives an address.
    Anybody,
    Class(&'a [Student]),
    Some(&'a [Student]),
}

impl SetProblem {
    fn of(problem: &Problem) -> Self {
        let Goal { form, objective, hazard_free, separate } = problem.goal();
        let mut task = vec![form.name(), objective.name()];
        task.extend(hazard_free.then_some("hazard-free"));
        task.extend(separate.then_some("separate"));
        task.extend(problem.working.iter().map(|(list, _)| list.name()));
        let function = match problem.exercise.filter(|_| problem.is_personal).map(|it| it.kind) {
            Some(kind) => format!(
                "{}-{}{}{}",
                kind.level.name(),
                kind.variables,
                if kind.dont_cares { "-dc" } else { "" },
                kind.form.choose("", "-pos")
            ),
            None => problem.source.text.clone(),
        };
        let reading = problem.source.options.choice.to_string();
        Self { function, is_personal: problem.is_personal, reading, task: task.join(", ") }
    }

    fn change(&self, now: &Self) -> Option<String> {
        let fields = [
            ("was", &self.function, &now.function),
            ("had the reading", &self.reading, &now.reading),
            ("asked for", &self.task, &now.task),
        ];
        let (verb, old, new) = fields.into_iter().find(|(_, old, new)| old != new)?;
        Some(format!("{verb} {}, and that is now {}", quote(old), quote(new)))
    }
}

impl Record {
    /// Nothing has been dealt yet.
    pub(crate) fn new(assignment: &Assignment) -> Self {
        Self {
            title: assignment.title.clone(),
            seed: assignment.seed(),
            problems: assignment.problems.iter().map(SetProblem::of).collect(),
            is_open: false,
            has_roster: false,
            sheets: Vec::new(),
        }
    }

    pub(super) fn title(&self) -> &str {
        &self.title
    }

    pub(super) fn is_open(&self) -> bool {
        self.is_open
    }

    /// Those who have a sheet already keep it.
    pub(crate) fn add(&mut self, assignment: &Assignment, recipients: Recipients) {
        self.has_roster |= matches!(recipients, Recipients::Class(_));
        let (Recipients::Class(students) | Recipients::Some(students)) = recipients else {
            self.is_open = true;
            return;
        };
        let known = self.keys();
        let new = Vec::from_iter(students.iter().filter(|it| !known.contains(&folded(it.key()))));
        let keys = Vec::from_iter(new.iter().map(|student| student.key()));
        for (student, inputs) in new.into_iter().zip(assignment.inputs_of_each(&keys)) {
            let own = inputs.into_iter().zip(&self.problems).filter(|(_, it)| it.is_personal);
            let functions = own.map(|(input, _)| input).collect();
            self.sheets.push(DealtSheet { student: student.clone(), functions });
        }
    }

    fn keys(&self) -> FxHashSet<String> {
        self.sheets.iter().map(|sheet| folded(sheet.student.key())).collect()
    }

    /// The text of each function on each sheet, by the student's folded key.
    pub(super) fn inputs(&self) -> FxHashMap<String, Vec<String>> {
        let inputs = |sheet: &DealtSheet| {
            let mut own = sheet.functions.iter();
            let input = |it: &SetProblem| match it.is_personal {
                true => own.next().cloned(),
                false => Some(it.function.clone()),
            };
            let inputs: Option<Vec<String>> = self.problems.iter().map(input).collect();
            Some((folded(sheet.student.key()), inputs?))
        };
        self.sheets.iter().filter_map(inputs).collect()
    }

    /// The class, if only a roster was dealt to.
    pub(crate) fn roster(&self) -> Option<Roster> {
        (self.has_roster && !self.is_open).then(|| self.recipients())
    }

    fn recipients(&self) -> Roster {
        let mut roster = Roster::default();
        for DealtSheet { student, .. } in &self.sheets {
            // `--student` without a roster takes an address for a name.
            roster.add(if student.ids.is_empty() {
                Student::signed(&student.name)
            } else {
                student.clone()
            });
        }
        roster
    }

    fn is_personal(&self) -> bool {
        self.problems.iter().any(|problem| problem.is_personal)
    }

    /// How the assignment and these students differ from what was dealt, a clause each.
    pub(crate) fn changes(&self, assignment: &Assignment, students: &[Student]) -> Vec<String> {
        let (now, mut changes) = (Self::new(assignment), Vec::new());
        if self.is_personal() && self.seed != now.seed {
            changes.push(format!("the seed was {}, and is now {}", self.seed, now.seed));
        }
        let [old, new] = [self, &now].map(|it| it.problems.len());
        changes.extend((old != new).then(|| format!("it had {old} problems, and now has {new}")));
        for (number, (old, new)) in (1..).zip(self.problems.iter().zip(&now.problems)) {
            changes.extend(old.change(new).map(|change| format!("problem {number} {change}")));
        }
        changes.extend(self.is_personal().then(|| self.change_of_roster(students)).flatten());
        changes
    }

    /// Students may come and go, but none may come back under another key, which deals other
    /// problems.
    fn change_of_roster(&self, students: &[Student]) -> Option<String> {
        let (dealt, recipients) = (self.keys(), self.recipients());
        let listed = FxHashSet::from_iter(students.iter().map(|it| folded(it.key())));
        let new = Vec::from_iter(students.iter().filter(|it| !dealt.contains(&folded(it.key()))));
        let renamed = |student: &&Student| {
            let by_id = student
                .ids
                .iter()
                .flat_map(|id| recipients.holders(id).iter().chain(recipients.named_alike(id)));
            // One student alone doesn't show that a namesake has left.
            let by_name = recipients
                .named_alike(&student.name)
                .iter()
                .filter(|_| students.len() > 1 || dealt.len() == 1);
            let mut same = by_id.chain(by_name).map(|&at| recipients.students[at].key());
            let old = same.find(|key| !listed.contains(&folded(key)))?;
            Some(format!("{} as {}", quote(student.key()), quote(old)))
        };
        let renamed = list(new.iter().filter_map(renamed), "and");
        if !renamed.is_empty() {
            return Some(format!(
                "the roster names students otherwise, for the sheets knew {renamed}"
            ));
        }
        let is_other_class = self.has_roster && students.len() > 1 && new.len() == students.len();
        let first = self.sheets.first().filter(|_| is_other_class && !self.is_open)?;
        let kind = |student: &Student| (student.email().is_some(), student.ids.is_empty());
        (kind(&first.student) != kind(&students[0])).then(|| {
            let [old, new] = [&first.student, &students[0]].map(|it| quote(it.key()));
            format!("the sheets knew students as in {old}, and the roster knows them as in {new}")
        })
    }

    /// The numbers of a problem here and of one there that give some student the same function.
    /// The seed and the kind settle that. Under different seeds it happens only by chance.
    pub(crate) fn repeat_of(&self, other: &Self) -> Option<(usize, usize)> {
        let share_students =
            self.is_open || other.is_open || !self.keys().is_disjoint(&other.keys());
        let twin = |(number, own): (usize, &SetProblem)| {
            let is_twin = |it: &SetProblem| it.is_personal && it.function == own.function;
            Some((number, other.problems.iter().position(is_twin)? + 1))
        };
        let repeat = (1..).zip(&self.problems).find_map(twin);
        repeat.filter(|_| self.seed == other.seed && share_students)
    }
}
