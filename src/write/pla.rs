//! Berkeley PLA files.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::identifiers::PortNames;
use super::{NamedCircuit, WriteError};
use crate::logic::{Bits, Cover, Cube, Form, Function, Term, cube_list};

/// A file being put together.
pub(super) struct PlaWriter<'a> {
    function: &'a Function,
    /// Lines for the end of the header.
    keywords: String,
    pub(super) rows: Vec<u8>,
}

impl<'a> PlaWriter<'a> {
    pub(super) fn new(function: &'a Function) -> Self {
        Self { function, keywords: String::new(), rows: Vec::new() }
    }

    /// Adds a row with `fed` for each output that the term feeds, and `other` for the rest.
    fn row(&mut self, term: &Term, fed: u8, other: u8) {
        let input = |bit: usize| term.cube.bit(bit).map_or(b'-', |value| b'0' + u8::from(value));
        let output = |output: usize| if term.outputs.contains(output) { fed } else { other };
        self.rows.extend((0..term.cube.width()).rev().map(input));
        self.rows.push(b' ');
        self.rows.extend((0..self.function.outputs.len()).map(output));
        self.rows.push(b'\n');
    }

    /// Adds cubes of ones, or cubes of zeros as `.type r` has them.
    pub(super) fn terms(&mut self, terms: &[Term], form: Form) {
        let (fed, other) = form.choose((b'1', b'0'), (b'0', b'~'));
        terms.iter().for_each(|term| self.row(term, fed, other));
    }

    fn finish(self, form: Form, unnamed: [bool; 2]) -> String {
        let count = self.rows.len() / (self.function.width() + self.function.outputs.len() + 2);
        self.header(form, unnamed, count) + &String::from_utf8_lossy(&self.rows) + ".e\n"
    }

    /// Espresso matches columns by name, so a list that the input left `unnamed` stays out.
    pub(super) fn header(&self, form: Form, unnamed: [bool; 2], rows: usize) -> String {
        let (inputs, outputs) = (self.function.width(), self.function.outputs.len());
        // No name may hold a blank or begin a comment.
        let legal =
            |name: &str| name.replace(|c: char| c.is_whitespace() || "#|\\".contains(c), "_");
        let names = PortNames::new(self.function, ".i .o .p .ilb .ob .type .phase .e .end", legal);
        let mut text = if unnamed == [true; 2] { String::new() } else { names.changes("#") };
        text += form.choose(
            "",
            "# The cubes are the zeros. ABC reads `.type r` as the constant 0, so give it BLIF.\n",
        );
        text += &format!(".i {inputs}\n.o {outputs}\n");
        if !unnamed[0] {
            text += &format!(".ilb {}\n", names.inputs.join(" "));
        }
        if !unnamed[1] {
            text += &format!(".ob {}\n", names.outputs.join(" "));
        }
        text += form.choose(&self.keywords, ".type r\n");
        text += &format!(".p {}\n", rows.max(1));
        if rows == 0 {
            // Espresso can't read a file without cubes, so this has one that feeds no output.
            let unfed =
                if form == Form::SumOfProducts && self.keywords.is_empty() { "0" } else { "~" };
            text += &format!("{} {}\n", "-".repeat(inputs), unfed.repeat(outputs));
        }
        text
    }
}

/// One file can't mix the two forms, so there each product of sums is multiplied out.
pub(super) fn circuit(circuit: &NamedCircuit) -> Result<String, WriteError> {
    let common = Cover::common_form(circuit.covers);
    let form = common.unwrap_or(Form::SumOfProducts);
    let mut pla = PlaWriter::new(circuit.function);
    if let Some(phased) = circuit.phased.filter(|phased| !phased.inverted.is_empty()) {
        let phase = |output: usize| if phased.inverted.contains(output) { '0' } else { '1' };
        let phases = String::from_iter(phased.solution.cover().outputs().map(phase));
        pla.keywords = format!("#.phase {phases}\n");
        pla.terms(phased.solution.cover().terms(), Form::SumOfProducts);
        let note = "# Where the phase is 0, the cubes are the output's zeros.\n";
        return Ok(circuit.heading("#") + note + &pla.finish(Form::SumOfProducts, circuit.unnamed));
    }
    for cover in circuit.covers {
        if cover.form == form {
            pla.terms(&cover.terms, form);
            continue;
        }
        for output in cover.outputs.iter() {
            let zeros: Vec<Cube> = cover.cubes_of(output).copied().collect();
            for cube in cube_list::complement(circuit.function.width(), &zeros)? {
                pla.terms(&[Term { cube, outputs: Bits::single(output) }], form);
            }
        }
    }
    let note = common.map_or("# Products of sums are multiplied out here.\n", |_| "");
    Ok(circuit.heading("#") + note + &pla.finish(form, circuit.unnamed))
}

pub(super) fn function(function: &Function) -> Result<String, WriteError> {
    let by_zeros = function.outputs.iter().all(|output| output.zeros.is_some());
    let function = &*if by_zeros { Cow::Borrowed(function) } else { function.with_dont_cares()? };
    let (mut pla, outputs) = (PlaWriter::new(function), function.outputs.iter());
    let ones = shared_terms(outputs.clone().map(|output| &output.ones[..]));
    let rest = shared_terms(outputs.map(|own| own.zeros.as_deref().unwrap_or(&own.dont_cares)));
    let (mark, other) = if by_zeros { (b'0', b'~') } else { (b'-', b'0') };
    ones.iter().for_each(|term| pla.row(term, b'1', other));
    rest.iter().for_each(|term| pla.row(term, mark, other));
    pla.keywords += if by_zeros { ".type fr\n" } else { "" };
    Ok(pla.finish(Form::SumOfProducts, [false; 2]))
}

/// Each cube once, with all the outputs whose list holds it.
pub(crate) fn shared_terms<'a>(lists: impl Iterator<Item = &'a [Cube]>) -> Vec<Term> {
    let mut terms: Vec<Term> = Vec::new();
    let mut places: FxHashMap<&Cube, usize> = FxHashMap::default();
    for (output, cubes) in lists.enumerate() {
        for cube in cubes {
            let place = *places.entry(cube).or_insert_with(|| {
                terms.push(Term { cube: *cube, outputs: Bits::EMPTY });
                terms.len() - 1
            });
            terms[place].outputs.insert(output);
        }
    }
    terms
}
