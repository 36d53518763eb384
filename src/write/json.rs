//! The pieces that every JSON result is made of. Each result's own fields are a type beside its
//! writer.

use std::io;

use serde::{Serialize, Serializer};
use serde_json::ser::Formatter;

use super::Draft;
use crate::limit::Stop;
use crate::logic::words::{is_plain_ascii, is_unprintable};
use crate::logic::{Cost, Cover, Cube, Function, Minterm, Term};

#[derive(Serialize)]
struct Document<T> {
    /// The version of the fields' layout.
    schema: u32,
    #[serde(flatten)]
    fields: T,
}

/// One line: an object with these fields.
pub(crate) fn document(fields: impl Serialize) -> String {
    long_document(fields, Draft::default()).expect("this draft has no limits")
}

pub(crate) fn long_document(fields: impl Serialize, mut draft: Draft) -> Result<String, Stop> {
    let mut serializer = serde_json::Serializer::with_formatter(&mut draft, Printable);
    // Only the draft can refuse, and it remembers why.
    let _ = Document { schema: 1, fields }.serialize(&mut serializer);
    draft.push("\n")?;
    draft.finish()
}

/// Escapes what JSON allows in a string but a terminal would act on.
struct Printable;

impl Formatter for Printable {
    fn write_string_fragment<W>(&mut self, writer: &mut W, fragment: &str) -> io::Result<()>
    where
        W: ?Sized + io::Write,
    {
        if is_plain_ascii(fragment) {
            return writer.write_all(fragment.as_bytes());
        }
        fragment.chars().try_for_each(|c| match is_unprintable(c) {
            true => write!(writer, "\\u{:04x}", u32::from(c)),
            false => write!(writer, "{c}"),
        })
    }
}

/// A list whose items are made as it is written, since there may be millions.
pub(crate) struct Streamed<F>(pub(crate) F);

impl<F: Fn() -> I, I: Iterator<Item: Serialize>> Serialize for Streamed<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}

#[derive(Serialize)]
pub(crate) struct NamesJson<'a> {
    inputs: &'a [String],
    outputs: Vec<&'a str>,
}

impl<'a> From<&'a Function> for NamesJson<'a> {
    fn from(function: &'a Function) -> Self {
        Self { inputs: &function.inputs, outputs: function.output_names().collect() }
    }
}

#[derive(Serialize)]
pub(crate) struct CostJson {
    #[serde(flatten)]
    measures: Cost,
    circuit: u64,
}

impl From<Cost> for CostJson {
    fn from(measures: Cost) -> Self {
        Self { measures, circuit: measures.circuit() }
    }
}

/// A number, or a string where a JSON number would lose digits.
#[derive(Serialize)]
#[serde(untagged)]
pub(crate) enum NumberJson {
    Number(u64),
    Digits(String),
}

/// The string is of bits.
impl From<Minterm> for NumberJson {
    fn from(minterm: Minterm) -> Self {
        minterm.number().map_or_else(|| Self::Digits(minterm.to_string()), Self::Number)
    }
}

impl From<u128> for NumberJson {
    fn from(count: u128) -> Self {
        if count < 1 << 53 { Self::Number(count as u64) } else { Self::Digits(count.to_string()) }
    }
}

#[derive(Serialize)]
pub(crate) struct TermJson<'a> {
    cube: Cube,
    outputs: Vec<&'a str>,
    /// Only where the outputs differ in their form.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) form: Option<&'static str>,
}

impl<'a> TermJson<'a> {
    pub(crate) fn new(function: &'a Function, term: &Term) -> Self {
        let outputs = term.outputs().map(|at| function.outputs[at].name.as_str()).collect();
        Self { cube: term.cube, outputs, form: None }
    }
}

/// For covers of one output.
pub(crate) fn cubes_of_each(covers: &[Cover]) -> Vec<Vec<Cube>> {
    covers.iter().map(|cover| cover.terms.iter().map(Term::cube).collect()).collect()
}
