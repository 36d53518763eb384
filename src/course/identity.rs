//! The columns of a table that say who a student is.

use serde::{Deserialize, Serialize};
use unicode_normalization::UnicodeNormalization;

use super::table::{TableRow, bare};
pub(super) use crate::practice::folded;

pub(super) const STUDENT: &[&str] =
    &["student", "students", "studentname", "name", "names", "fullname"];
const STUDENT_ID: &[&str] = &["studentid", "studentnumber", "username", "email", "emailaddress"];
/// The titles of a student's own address. No other title counts, since it may be a partner's.
const ADDRESSES: &[&str] = &[
    "email",
    "emailaddress",
    "mail",
    "studentemail",
    "studentemailaddress",
    "youremail",
    "youremailaddress",
];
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
    /// The one of `ids` with Canvas's own number, which may equal another student's SIS id.
    pub(super) canvas_id: Option<usize>,
}

impl IdentityColumns {
    pub(super) fn of(header: &TableRow) -> Self {
        let titles = Vec::from_iter(header.cells.iter().map(|cell| bare(cell)));
        let with = |wanted: &[&str]| {
            Vec::from_iter((0..titles.len()).filter(|&at| wanted.contains(&&*titles[at])))
        };
        // In Microsoft Forms, `ID` only counts the responses.
        let counts_responses = !with(&["completiontime"]).is_empty();
        let mut ids = with(ADDRESSES);
        for id in IDS.iter().filter(|&&id| id != "id" || !counts_responses) {
            ids.extend(with(&[id]));
        }
        let is_canvas = !with(&["sisid", "sisuserid", "sisloginid"]).is_empty();
        let canvas_id = with(&["id"]).first().copied().filter(|_| is_canvas);
        Self { names: name_columns(header), ids, canvas_id }
    }

    pub(super) fn student(&self, row: &TableRow) -> Student {
        let name = name(row, &self.names);
        let ids = self.ids.iter().map(|&column| row.cell(column).to_owned());
        let mut ids = Vec::from_iter(ids.filter(|id| !["", "-", "anonymous"].contains(&&**id)));
        ids.extend(Some(name.clone()).filter(|name| is_address(name) && !ids.contains(name)));
        let canvas_id = self.canvas_id.map(|at| row.cell(at).to_owned());
        Student { name, ids, canvas_id: canvas_id.filter(|id| !id.is_empty()) }
    }
}

/// Somebody on a roster, or who has handed something in. It is stored as it is.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Student {
    pub(crate) name: String,
    /// E-mail addresses, ids and logins, as they were written.
    pub(crate) ids: Vec<String>,
    /// The one of those that is Canvas's own number for them.
    pub(crate) canvas_id: Option<String>,
}

impl Student {
    /// Somebody who is known only by one word, such as an address.
    pub(crate) fn known_as(key: &str) -> Self {
        Self { name: key.trim().into(), ..Self::default() }
    }

    /// Somebody who gave this as their address, though it may be an id or a name.
    pub(super) fn signed(word: &str) -> Self {
        let word = word.trim();
        Self { ids: Vec::from_iter(is_address(word).then(|| word.into())), ..Self::known_as(word) }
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

/// What is compared to tell whether two addresses or ids are the same.
pub(super) fn comparable(id: &str) -> String {
    folded(id).nfc().collect()
}

/// The bare words of a name, the given names first. Only a comma shows that a name is turned round.
pub(super) fn name_words(name: &str) -> Vec<String> {
    let (last, first) = name.split_once(',').unwrap_or(("", name));
    let words = first.split_whitespace().chain(last.split_whitespace());
    words.map(bare).filter(|word| !word.is_empty()).collect()
}

pub(super) fn is_address(text: &str) -> bool {
    text.contains('@') && !text.contains(char::is_whitespace)
}
