//! Who is in a class: a list of names, or a table as Canvas or Moodle exports it.

use rustc_hash::FxHashMap;

pub(crate) use super::identity::Student;
use super::identity::{IdentityColumns, folded, name_columns};
use super::table::{TableError, TableRow, bare, below_header, table_rows};
use crate::read::grid::Grid;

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
            match *indices.entry(folded(student.key())).or_insert(kept.len()) {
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
            let indices = self.by_id.entry(folded(id)).or_default();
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
            let login = format!("{}@", folded(who));
            let ids = self.by_id.iter().filter(|(id, _)| id.starts_with(&login));
            only(&Vec::from_iter(ids.flat_map(|(_, indices)| indices).copied()))
        };
        let index = self.with_id(who).or_else(by_login).or_else(|| self.named(who));
        index.map(|index| &self.students[index])
    }

    /// The index of whoever handed something in. An address settles it. An id must not come with
    /// another student's name, and a name counts only where one side has no id. An address stands
    /// for a login only at the class's own `domain`.
    pub(super) fn index_of(&self, sender: &Student, domain: Option<&str>) -> Option<usize> {
        if let Some(index) = sender.email().and_then(|address| self.with_id(address)) {
            return Some(index);
        }
        let by_login = || {
            let (login, own) = sender.email()?.split_once('@')?;
            let index = self.with_id(login).filter(|_| Some(&*folded(own)) == domain)?;
            self.students[index].email().is_none().then_some(index)
        };
        let by_name = || match self.named(&sender.name) {
            _ if sender.ids.is_empty() => self.with_id(&sender.name).or(self.named(&sender.name)),
            named => named.filter(|&index| self.students[index].ids.is_empty()),
        };
        let by_id = by_login().or_else(|| sender.ids.iter().find_map(|id| self.with_id(id)));
        match by_id {
            Some(index) => self.named(&sender.name).is_none_or(|it| it == index).then_some(index),
            None => by_name(),
        }
    }

    fn with_id(&self, id: &str) -> Option<usize> {
        only(self.by_id.get(&folded(id))?)
    }

    pub(super) fn named(&self, name: &str) -> Option<usize> {
        only(self.by_name.get(&in_any_order(name)).filter(|_| !name.is_empty())?)
    }
}

fn only(indices: &[usize]) -> Option<usize> {
    indices.first().copied().filter(|first| indices.iter().all(|index| index == first))
}

/// The same for "Lee, Ann" and "Ann Lee".
fn in_any_order(name: &str) -> String {
    let mut words = Vec::from_iter(name.split([' ', ',']).map(bare).filter(|it| !it.is_empty()));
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
    Ok((Some(header).filter(|header| header.cells.len() > 1), students))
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
            roster
                .index_of(&Student { name: name.into(), ids: vec![id.into()] }, Some("example.edu"))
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
