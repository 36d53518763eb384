//! The functions that each student was dealt, and which of them a response is for.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::course::assignment::Assignment;
use crate::course::identity::{Student, folded};
use crate::course::inbox::{Named, Submission};
use crate::course::record::Record;
use crate::logic::Function;
use crate::method::MAX_CHART_INPUTS;
use crate::practice::Exercise;
use crate::read::{ReadOptions, quote, read};

pub(super) struct Dealt<'a> {
    assignment: &'a Assignment,
    record: Option<&'a Record>,
    /// The text of each function, by the folded key of the student.
    inputs: FxHashMap<String, Vec<String>>,
    /// The keys that have no sheet in the record.
    drawn: FxHashSet<String>,
}

impl<'a> Dealt<'a> {
    /// What the record doesn't have is dealt again.
    pub(super) fn new(
        assignment: &'a Assignment,
        record: Option<&'a Record>,
        students: &[Student],
        submissions: &[Submission],
    ) -> Self {
        let mut inputs = record.map(Record::inputs).unwrap_or_default();
        let senders = submissions.iter().filter(|it| it.is_dealt_to_sender).map(|it| &it.sender);
        let keys = students.iter().chain(senders).map(|student| folded(student.key()));
        let drawn = FxHashSet::from_iter(keys.filter(|key| !inputs.contains_key(key)));
        let keys = Vec::from_iter(drawn.iter().map(String::as_str));
        inputs.extend(drawn.iter().cloned().zip(assignment.inputs_of_each(&keys)));
        Self { assignment, record, inputs, drawn }
    }

    /// For one of the students or senders that this was made with.
    pub(super) fn inputs(&self, student: &Student) -> &[String] {
        &self.inputs[&folded(student.key())]
    }

    /// Whether there is a record, and it doesn't show that the student got their own problems.
    pub(super) fn is_unrecorded(&self, student: &Student) -> bool {
        let had_link = |record: &Record| record.is_open() && student.email().is_some();
        self.record.is_some_and(|record| !had_link(record))
            && self.drawn.contains(&folded(student.key()))
    }

    /// Which of the `inputs` a response names, or why it is none of them.
    pub(super) fn index_of(&self, named: &Named, inputs: &[String]) -> Result<usize, String> {
        let text = match named {
            Named::Index(at) if *at < inputs.len() => return Ok(*at),
            Named::Index(at) => return Err(format!("there is no problem {}", at + 1)),
            Named::Written(text) if text.is_empty() && inputs.len() == 1 => return Ok(0),
            Named::Written(text) if text.is_empty() => return Err("it names no problem".into()),
            Named::Written(text) => text,
        };
        let function =
            Exercise::from_id(text).and_then(Result::ok).map_or(text.clone(), |it| it.text());
        let by_meaning = || (0..inputs.len()).find(|&at| self.is_same(&function, at, &inputs[at]));
        let found = inputs.iter().position(|input| *input == function).or_else(by_meaning);
        found.ok_or_else(|| format!("{} is none of the problems that they were set", quote(text)))
    }

    /// Whether a text is the function `input` of the problem at `index`.
    pub(super) fn is_same(&self, text: &str, index: usize, input: &str) -> bool {
        // The server puts a function on one line, and cuts a long one short.
        let squeezed = |text: &str| text.replace(|c: char| c.is_whitespace() || c == ';', "");
        let is_copy = || match text.strip_suffix('…').filter(|start| start.len() > 100) {
            Some(start) => squeezed(input).starts_with(&squeezed(start)),
            None => squeezed(input) == squeezed(text),
        };
        let tables = |function: &Function| {
            let width = function.width();
            let tables = function.outputs.iter().map(|it| it.tables(width));
            (width <= MAX_CHART_INPUTS).then(|| (width, Vec::from_iter(tables)))
        };
        let means_it = || {
            let written = tables(read(text, &ReadOptions::default()).ok()?.function())?;
            Some(
                written
                    == tables(&self.assignment.problem_named(index, input).ok()?.source.function)?,
            )
        };
        text == input || is_copy() || means_it() == Some(true)
    }
}
