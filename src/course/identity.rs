//! The columns of a table that say who a student is.

use super::table::{TableRow, bare};
pub(super) use crate::practice::folded;

pub(super) const STUDENT: &[&str] =
    &["student", "students", "studentname", "name", "names", "fullname"];
const STUDENT_ID: &[&str] = &["studentid", "studentnumber", "username", "email", "emailaddress"];
const FIRST_NAME: &[&str] = &["firstname", "givenname", "forename", "first"];
const LAST_NAME: &[&str] = &["lastname", "surname", "familyname", "last"];
/// The titles of ids and logins. A student's problems depend on the first that is filled in, so
/// the order must not change.
const IDS: &[&str] = &[
    "sisuserid",
    "sisid",
    "idnumber",
    "studentid",
    "studentnumber",
    "studentno",
    "matriculationnumber",
    "id",
    "userid",
    "sisloginid",
    "loginid",
    "login",
    "netid",
    "username",
];

/// The columns that together name a student.
pub(super) fn name_columns(header: &TableRow) -> Vec<usize> {
    let first = |titles: &[&str]| header.column_titled(titles);
    let parts = [FIRST_NAME, LAST_NAME].into_iter().filter_map(first).collect::<Vec<_>>();
    match (first(STUDENT), first(LAST_NAME)) {
        // Beside a surname, `name` is the first name.
        (Some(name), Some(last)) if parts.len() == 1 && first(&["name"]) == Some(name) => {
            vec![name, last]
        }
        (Some(name), _) => vec![name],
        _ if parts.is_empty() => first(STUDENT_ID).into_iter().collect(),
        _ => parts,
    }
}

pub(super) fn name(row: &TableRow, columns: &[usize]) -> String {
    let parts = columns.iter().map(|&column| row.cell(column)).filter(|part| !part.is_empty());
    parts.collect::<Vec<_>>().join(" ")
}

/// Where a table has its students' names, addresses and ids.
#[derive(Clone, Debug, Default)]
pub(super) struct IdentityColumns {
    pub(super) names: Vec<usize>,
    /// Those of addresses come first. A login may be an address too.
    pub(super) ids: Vec<usize>,
    /// Those of `ids` that only speak of e-mail, and so count only where they hold an address.
    pub(super) doubtful: Vec<usize>,
    /// A form's own questions for the name, which count where `names` are empty.
    pub(super) asked_names: Vec<usize>,
}

impl IdentityColumns {
    pub(super) fn of(header: &TableRow) -> Self {
        let titles = Vec::from_iter(header.cells.iter().map(|cell| bare(cell)));
        let with = |is_wanted: &dyn Fn(&str) -> bool| {
            Vec::from_iter((0..titles.len()).filter(|&at| is_wanted(&titles[at])))
        };
        // In Microsoft Forms, `ID` only counts the responses.
        let counts_responses = titles.iter().any(|title| title == "completiontime");
        let mut ids = with(&|title| title.contains("email") || title == "mail");
        let is_plain = |at: &usize| ["email", "emailaddress", "mail"].contains(&&*titles[*at]);
        let doubtful = ids.iter().copied().filter(|at| !is_plain(at)).collect();
        for id in IDS.iter().filter(|&&id| id != "id" || !counts_responses) {
            // A form asks for "Your student ID".
            let is_asked = |title: &str| id.starts_with("student") && title.contains(id);
            ids.extend(with(&|title| title == *id || is_asked(title)));
        }
        // Microsoft Forms numbers a title that it has used itself.
        ids.extend(with(&|title| ["id2", "yourid"].contains(&title)));
        let asked_names = with(&|title| {
            title == "name2" || title.ends_with("yourname") || title.ends_with("yourfullname")
        });
        Self { names: name_columns(header), ids, doubtful, asked_names }
    }

    pub(super) fn student(&self, row: &TableRow) -> Student {
        let name = Some(name(row, &self.names))
            .filter(|name| !name.is_empty())
            .unwrap_or_else(|| name(row, &self.asked_names));
        let counts = |at: &&usize| !self.doubtful.contains(at) || is_address(row.cell(**at));
        let ids = self.ids.iter().filter(counts).map(|&column| row.cell(column).to_owned());
        let mut ids = Vec::from_iter(ids.filter(|id| !["", "-", "anonymous"].contains(&&**id)));
        ids.extend(Some(name.clone()).filter(|name| is_address(name) && !ids.contains(name)));
        Student { name, ids }
    }
}

/// Somebody on a roster, or who has handed something in.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Student {
    pub(crate) name: String,
    /// E-mail addresses, ids and logins, as they were written.
    pub(crate) ids: Vec<String>,
}

impl Student {
    /// Somebody who is known only by one word, such as an address.
    pub(crate) fn known_as(key: &str) -> Self {
        Self { name: key.trim().into(), ids: Vec::new() }
    }

    pub(crate) fn email(&self) -> Option<&str> {
        self.ids.iter().map(String::as_str).find(|id| is_address(id))
    }

    /// What their problems depend on: the e-mail address, or else an id, or else the name.
    pub(crate) fn key(&self) -> &str {
        self.email().or(self.ids.first().map(String::as_str)).unwrap_or(&self.name)
    }

    /// "Ann Lee (ann@example.edu)"
    pub(crate) fn label(&self) -> String {
        match self.key() {
            key if key == self.name || self.name.is_empty() => key.into(),
            key => format!("{} ({key})", self.name),
        }
    }
}

fn is_address(text: &str) -> bool {
    text.contains('@') && !text.contains(char::is_whitespace)
}
