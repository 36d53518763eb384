//! A teacher's folder, for the tests of assignments.

use std::fs;
use std::io::Write;

use assert_cmd::assert::Assert;
use serde_json::Value;
use tempfile::TempDir;

use crate::command::{primecover, stderr, stdout};

pub fn column(rows: &Value, field: &str) -> Value {
    rows.as_array().unwrap().iter().map(|row| row[field].clone()).collect()
}

/// A folder with these files, and a way to name them.
pub struct Files(pub TempDir);

impl Files {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self::new();
        files.iter().for_each(|(name, text)| _ = folder.put(name, text));
        folder
    }

    pub fn path(&self, name: &str) -> String {
        self.0.path().join(name).to_str().unwrap().into()
    }

    pub fn put(&self, name: &str, text: &str) -> String {
        fs::create_dir_all(self.0.path().join(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
        self.path(name)
    }

    /// `generate` writes beside an assignment, so it gets a copy of a fixture.
    pub fn copy(&self, fixture: &str) -> String {
        self.put("copy.toml", &fs::read_to_string(fixture).unwrap())
    }

    pub fn zip(&self, name: &str, files: &[(&str, &str)]) {
        let mut archive = zip::ZipWriter::new(fs::File::create(self.path(name)).unwrap());
        for (name, text) in files {
            archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
            archive.write_all(text.as_bytes()).unwrap();
        }
        archive.finish().unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The names in a folder that are not hidden, in order.
    pub fn names(&self, folder: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(folder)).unwrap();
        let names = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap());
        let mut names = Vec::from_iter(names.filter(|name| !name.starts_with('.')));
        names.sort();
        names
    }

    /// Runs the program in the folder, with arguments that have no blanks in them.
    pub fn run(&self, line: &str) -> Assert {
        primecover(&Vec::from_iter(line.split_whitespace())).current_dir(&self.0).assert()
    }

    #[track_caller]
    pub fn refusal(&self, line: &str) -> String {
        stderr(&self.run(line).code(2).stdout(""))
    }

    /// Grades against `hw.toml` into `marks/`. The exit code must tell whether a question is open.
    #[track_caller]
    pub fn grade(&self, arguments: &str) -> Value {
        let run =
            self.run(&format!("grade {arguments} --assignment hw.toml -o marks/ --format json"));
        let class: Value =
            serde_json::from_str(&stdout(&run)).unwrap_or_else(|_| panic!("{}", stderr(&run)));
        run.code(if class["review"][0].is_null() { 0 } else { 3 });
        class
    }

    /// The last column of the gradebook, with `?` for an empty cell.
    #[track_caller]
    pub fn points(&self, arguments: &str) -> String {
        self.grade(arguments);
        let book = self.read("marks/gradebook.csv");
        let rows = book.lines().skip(1).filter(|row| !row.starts_with("Points Possible"));
        let cells =
            rows.map(|row| row.rsplit(',').next().filter(|it| !it.is_empty()).unwrap_or("?"));
        Vec::from_iter(cells).join(" ")
    }

    /// Writes a decision into the first row that has this text, and saves the table as a spreadsheet
    /// in Europe does.
    #[track_caller]
    pub fn decide(&self, text: &str, decision: &str) {
        let table = self.read("marks/review.csv");
        let mut reader = csv::ReaderBuilder::new();
        reader.has_headers(false).delimiter(if table.contains("item;") { b';' } else { b',' });
        let rows = reader.from_reader(table.as_bytes()).into_deserialize();
        let mut rows: Vec<Vec<String>> = rows.map(Result::unwrap).collect();
        let row = rows.iter_mut().skip(1).find(|row| row.iter().any(|cell| cell.contains(text)));
        row.expect(&table)[7] = decision.into();
        let path = self.path("marks/review.csv");
        let mut writer = csv::WriterBuilder::new().delimiter(b';').from_path(path).unwrap();
        rows.iter().for_each(|row| writer.write_record(row).unwrap());
    }
}
