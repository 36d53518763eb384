//! Who is in a class: a list of names, or a table as Canvas or Moodle exports it.

use rustc_hash::FxHashMap;

pub(crate) use super::identity::Student;
use super::identity::{IdentityColumns, comparable, is_address, name_columns, name_words};
use super::table::{TableError, TableRow, bare, below_header, table_rows};
use crate::read::grid::Grid;
use crate::read::quote;

/// The students of a class, each once and in the order of the file.
#[derive(Clone, Debug, Default)]
pub(crate) struct Roster {
    pub(crate) students: Vec<Student>,
    /// What was passed over, for a warning each.
    pub(crate) notes: Vec<String>,
    pub(super) table: Option<RosterTable>,
    /// The students that each address, id, login or name may stand for.
    by_id: FxHashMap<String, Vec<usize>>,
    by_name: FxHashMap<String, Vec<usize>>,
}

/// The cells of a roster that is a table.
#[derive(Clone, Debug)]
pub(super) struct RosterTable {
    pub(super) header: TableRow,
    /// One for each student.
    pub(super) rows: Vec<TableRow>,
}

impl Roster {
    pub(crate) fn read(text: &str) -> Result<Self, TableError> {
        let (header, rows) = listed(text)?;
        let (mut roster, mut kept) = (Self::default(), Vec::<TableRow>::new());
        let mut indices = FxHashMap::default();
        for (student, row) in rows {
            if is_no_student(&student) {
                let note = format!("line {}: {} is taken for no student", row.line, student.name);
                roster.notes.extend((!student.ids.is_empty()).then_some(note));
                continue;
            }
            // One student's SIS id may be another's number in Canvas.
            let canvas_id = student.canvas_id.clone().filter(|_| student.email().is_none());
            match *indices.entry((comparable(student.key()), canvas_id)).or_insert(kept.len()) {
                index if index == kept.len() => {
                    roster.add(student);
                    kept.push(row);
                }
                first if student.ids.is_empty() => {
                    return Err(TableError::Namesakes(kept[first].line, row.line));
                }
                first => roster.notes.push(format!(
                    "lines {} and {} are both {}, who counts once",
                    kept[first].line,
                    row.line,
                    student.key()
                )),
            }
        }
        if kept.is_empty() {
            return Err(TableError::NoRows(header.map_or(1, |header| header.line)));
        }
        Ok(Self { table: header.map(|header| RosterTable { header, rows: kept }), ..roster })
    }

    /// Gives the new student's index.
    pub(crate) fn add(&mut self, student: Student) -> usize {
        let index = self.students.len();
        for id in &student.ids {
            let indices = self.by_id.entry(comparable(id)).or_default();
            indices.extend((indices.last() != Some(&index)).then_some(index));
        }
        self.by_name.entry(in_any_order(&student.name)).or_default().push(index);
        self.students.push(student);
        index
    }

    /// The one student with this e-mail address, id, login or name, in any letter case. The part
    /// of an address before its `@` will do too.
    pub(crate) fn find(&self, who: &str) -> Option<&Student> {
        let by_login = || {
            let login = format!("{}@", comparable(who));
            let ids = self.by_id.iter().filter(|(id, _)| id.starts_with(&login));
            only(&Vec::from_iter(ids.flat_map(|(_, indices)| indices).copied()))
        };
        let by_name = || self.named(who).or_else(|| only(self.named_alike(who)));
        let index = self.with_id(who).or_else(by_login).or_else(by_name);
        index.map(|index| &self.students[index])
    }

    /// The index of whoever handed something in, if all that they gave points to one student. A
    /// name alone counts only where one side has no id. An address stands for a login only at the
    /// class's own `domain`.
    pub(super) fn index_of(&self, sender: &Student, domain: Option<&str>) -> Option<usize> {
        let (named, found) = (self.namesakes(&sender.name), self.with_ids_of(sender, domain));
        if !found.is_empty() {
            return only(&found).filter(|index| named.is_empty() || named.contains(index));
        }
        if sender.ids.is_empty() {
            return self.with_id(&sender.name).or(only(&named));
        }
        only(&named).filter(|&index| self.students[index].ids.is_empty())
    }

    /// Those whom the sender's addresses stand for, or else their ids.
    pub(super) fn with_ids_of(&self, sender: &Student, domain: Option<&str>) -> Vec<usize> {
        let addresses = sender.ids.iter().filter(|id| is_address(id));
        let by_address = Vec::from_iter(addresses.flat_map(|it| self.holders(it)).copied());
        if !by_address.is_empty() {
            return by_address;
        }
        let by_login = || {
            let (login, own) = sender.email()?.split_once('@')?;
            let index = self.with_id(login).filter(|_| Some(&*comparable(own)) == domain)?;
            self.students[index].email().is_none().then_some(index)
        };
        let by_id = sender.ids.iter().flat_map(|id| {
            self.holders(id).iter().filter(|&&index| self.is_same_kind(id, sender, index))
        });
        by_login().into_iter().chain(by_id.copied()).collect()
    }

    /// Whether an id that the sender shares with a student means the same for both.
    fn is_same_kind(&self, id: &str, sender: &Student, index: usize) -> bool {
        let (student, id) = (&self.students[index], comparable(id));
        let is_canvas_id =
            |it: &Student| it.canvas_id.as_deref().map(comparable) == Some(id.clone());
        match (&sender.canvas_id, &student.canvas_id) {
            (None, _) => true,
            (Some(_), Some(_)) => is_canvas_id(sender) == is_canvas_id(student),
            (Some(_), None) => {
                !is_canvas_id(sender) || self.named_alike(&sender.name).contains(&index)
            }
        }
    }

    /// Each student's number in an assignment of Moodle, if the roster is its grading worksheet.
    pub(super) fn participants(&self) -> impl Iterator<Item = (&str, usize)> {
        let column = self.table.as_ref().and_then(|it| it.header.column_titled(&["identifier"]));
        let rows = self.table.iter().flat_map(|table| &table.rows);
        let number =
            move |row| TableRow::cell(row, column?).rsplit(|c: char| !c.is_ascii_digit()).next();
        rows.zip(0..).filter_map(move |(row, index)| Some((number(row)?, index)))
    }

    /// What Moodle's grading worksheet says of the submission of the student at this place.
    pub(super) fn status(&self, index: usize) -> &str {
        let cell = self
            .table
            .as_ref()
            .and_then(|it| Some(it.rows.get(index)?.cell(it.header.column_titled(&["status"])?)));
        cell.unwrap_or_default()
    }

    /// Everybody with this address, id or login.
    pub(super) fn holders(&self, id: &str) -> &[usize] {
        self.by_id.get(&comparable(id)).map_or(&[], Vec::as_slice)
    }

    fn with_id(&self, id: &str) -> Option<usize> {
        only(self.holders(id))
    }

    /// Everybody whose name has these words, in any order.
    pub(super) fn named_alike(&self, name: &str) -> &[usize] {
        let key = in_any_order(name);
        self.by_name.get(&key).filter(|_| !key.is_empty()).map_or(&[], Vec::as_slice)
    }

    /// Everybody with just this name. Li Wei and Wei Li may be two students.
    fn namesakes(&self, name: &str) -> Vec<usize> {
        let (words, alike) = (name_words(name), self.named_alike(name).iter().copied());
        alike.filter(|&index| name_words(&self.students[index].name) == words).collect()
    }

    fn named(&self, name: &str) -> Option<usize> {
        only(&self.namesakes(name))
    }
}

pub(super) fn only(indices: &[usize]) -> Option<usize> {
    indices.first().copied().filter(|first| indices.iter().all(|index| index == first))
}

fn in_any_order(name: &str) -> String {
    let mut words = name_words(name);
    words.sort();
    words.join(" ")
}

/// Canvas has a row for the points and one for its student view, and Moodle one for the average.
/// A spreadsheet may have gained a total.
pub(crate) fn is_no_student(student: &Student) -> bool {
    match &*bare(&student.name) {
        "pointspossible" | "overallaverage" | "groupaverage" | "averageoverall" => true,
        "total" | "average" => student.ids.is_empty(),
        // The student view's login is a long hash.
        "studenttest" | "teststudent" => {
            student.email().is_none() && student.ids.last().is_some_and(|login| login.len() >= 16)
        }
        _ => false,
    }
}

type Listed = (Option<TableRow>, Vec<(Student, TableRow)>);

/// The header if there is one, and every row with its student.
fn listed(text: &str) -> Result<Listed, TableError> {
    // Under a title such as "Students" there may still be a header of several columns.
    let score =
        |row: &TableRow| if name_columns(row).is_empty() { 0 } else { row.cells.len().min(2) };
    let Some((header, rows)) = below_header(text, score) else {
        return Ok((None, bare_names(text)?));
    };
    let columns = IdentityColumns::of(&header);
    let student = |row: TableRow| match columns.student(&row) {
        _ if row.has_open_quote => Err(TableError::OpenQuote(row.line)),
        // With one column, a comma is part of the name.
        _ if header.cells.len() == 1 => Ok((alone(&row), row)),
        _ if row.cells.len() > header.cells.len() => Err(TableError::ExtraCells(row.line)),
        student if student.key().is_empty() => Err(TableError::NoName(row.line)),
        student => Ok((student, row)),
    };
    // Canvas says under the header how each column is posted.
    let is_posting = |row: &TableRow| {
        row.cell(0).is_empty()
            && row.cells.iter().any(|it| ["muted", "manualposting"].contains(&&*bare(it)))
    };
    let rows = rows.skip_while(|row| row.cells.len() == 1 && score(row) > 0 || is_posting(row));
    let students: Vec<_> = rows.map(student).collect::<Result<_, _>>()?;
    if students.is_empty() {
        return Err(TableError::NoRows(header.line));
    }
    check_titles(&header, &columns, &students)?;
    Ok((Some(header).filter(|header| header.cells.len() > 1), students))
}

/// Problems are dealt by address, or else by id. So where the students lack these, a column that may
/// hold them can't be passed over.
fn check_titles(
    header: &TableRow,
    columns: &IdentityColumns,
    students: &[(Student, TableRow)],
) -> Result<(), TableError> {
    let lack_addresses = students.iter().all(|(student, _)| student.email().is_none());
    for (at, title) in header.cells.iter().enumerate().filter(|(at, _)| !columns.ids.contains(at)) {
        if lack_addresses && students.iter().any(|(_, row)| is_address(row.cell(at))) {
            return Err(TableError::UnknownTitle(quote(title), "Email"));
        }
        let speaks_of = |words| bare(title).contains(words);
        if columns.ids.is_empty() && ["studentid", "studentnumber"].into_iter().any(speaks_of) {
            return Err(TableError::UnknownTitle(quote(title), "Student ID"));
        }
    }
    Ok(())
}

/// The student of a row that is all one name, or one address.
fn alone(row: &TableRow) -> Student {
    let name = row.cells.join(", ");
    let row = TableRow { cells: vec![name], ..row.clone() };
    IdentityColumns { names: vec![0], ..Default::default() }.student(&row)
}

fn bare_names(text: &str) -> Result<Vec<(Student, TableRow)>, TableError> {
    let student = |mut row: TableRow| {
        row.cells.retain(|cell| !cell.is_empty());
        // "Doe, Jane" is a name, but a number or an address beside one is another column.
        let is_data = |cell: &String| cell.contains(|c: char| c == '@' || c.is_ascii_digit());
        match row.cells.len() {
            _ if row.has_open_quote => Err(TableError::OpenQuote(row.line)),
            2.. if row.cells.iter().any(is_data) => Err(TableError::NoNameColumn(row.line)),
            _ => Ok((alone(&row), row)),
        }
    };
    let names: Vec<_> = table_rows(Grid::as_csv(text)[0]).map(student).collect::<Result<_, _>>()?;
    if names.is_empty() { Err(TableError::Empty) } else { Ok(names) }
}

#[cfg(test)]
mod tests {
    use super::*;

    const CANVAS: &str = "Student,ID,SIS User ID,SIS Login ID,Section,Lab 1 (71)\n\
        ,,,,,Manual Posting\n    Points Possible,,,,,10.00\n\
        \"Lee, Ann\",11,0071,alee,A,9\n\"Roy, Zoë\",12,0072,Zoe@Example.edu,A,\n\
        \"Student, Test\",99,,4f1c2b6a9d0e4f1c2b6a,A,\n\"Roy, Zoë\",12,0072,zoe@example.edu,B,\n";

    fn keys(text: &str) -> Vec<String> {
        Roster::read(text).unwrap().students.iter().map(|it| it.key().into()).collect()
    }

    #[test]
    fn a_course_system_s_roster_has_only_its_students() {
        assert_eq!(keys(CANVAS), ["0071", "Zoe@Example.edu"]);
        assert_eq!(Roster::read(CANVAS).unwrap().notes.len(), 2);
        let moodle = "\"First name\",\"Last name\",\"ID number\",\"Email address\",Groups\n\
                      Ann,Lee,71,ann@example.edu,\nBo,Li,72,,\n";
        assert_eq!(keys(moodle), ["ann@example.edu", "72"]);
        assert_eq!(keys("ann@example.edu\nBo Li\n"), ["ann@example.edu", "Bo Li"]);
        assert_eq!(Roster::read("Bo Li\nAnn\nbo  li\n").unwrap_err(), TableError::Namesakes(1, 3));
    }

    #[test]
    fn a_student_is_found_by_anything_that_is_theirs_alone() {
        let roster = Roster::read(CANVAS).unwrap();
        let found = |who| roster.find(who).map(|student| student.name.as_str());
        assert_eq!(["71", "ALEE", "11", "Ann Lee"].map(found), [Some("Lee, Ann"); 4]);
        assert_eq!(["zoe", "ZOE@example.edu"].map(found), [Some("Roy, Zoë"); 2]);
        assert_eq!(["", "Ann", "99"].map(found), [None; 3]);
    }

    #[test]
    fn a_known_name_does_not_vouch_for_an_unknown_address() {
        let roster = Roster::read(CANVAS).unwrap();
        let index = |name: &str, id: &str| {
            let sender = Student { ids: vec![id.into()], ..Student::known_as(name) };
            roster.index_of(&sender, Some("example.edu"))
        };
        assert_eq!(index("Zoë Roy", "other@example.org"), None);
        assert_eq!(index("", "ALee@example.edu"), Some(0));
        assert_eq!(index("", "alee@example.org"), None);
        assert_eq!((index("Ann Lee", "71"), index("Zoë Roy", "71")), (Some(0), None));
    }

    #[test]
    fn a_roster_is_a_list_or_a_table() {
        let names = |text| {
            Roster::read(text).map(|it| Vec::from_iter(it.students.into_iter().map(|it| it.name)))
        };
        for text in [
            "Ann Lee\n\nDoe, Jane\n",
            "Students\nName\nAnn Lee\nDoe, Jane",
            "Ann Lee;\n\"Doe, Jane\";\n",
            "Students\nid;Student name\n1;Ann Lee\n2;Doe, Jane\n",
            "Name,Surname\nAnn,Lee\n\"Doe,\",Jane\n",
        ] {
            assert_eq!(names(text).unwrap(), ["Ann Lee", "Doe, Jane"], "{text}");
        }
        assert_eq!(names("1,Ann\n2,Li\n"), Err(TableError::NoNameColumn(1)));
        assert_eq!(names("id,student,group\n1,Ann\n,,A\n"), Err(TableError::NoName(3)));
    }
}
