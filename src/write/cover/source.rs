//! What Verilog, VHDL, C and equation files have in common.

use crate::logic::{Cube, Form, identifier};
use crate::write::WriteError;
use crate::write::identifiers::PortNames;
use crate::write::named_circuit::NamedCircuit;

pub(super) struct Operators {
    pub(super) not: &'static str,
    pub(super) and: &'static str,
    pub(super) or: &'static str,
    pub(super) constants: [&'static str; 2],
    /// Whether products go in brackets, as sums always do.
    pub(super) brackets: bool,
}

impl Operators {
    /// A long expression gets a line for each term.
    pub(super) fn expression(&self, names: &[String], cubes: &[&Cube], form: Form) -> String {
        let (inner, outer) = form.choose((self.and, self.or), (self.or, self.and));
        let [zero, one] = self.constants;
        let brackets = cubes.len() > 1 && form.choose(self.brackets, true);
        let joint = format!(" {inner} ");
        let term = |cube: &&Cube| {
            let has_brackets = brackets && cube.literal_count() > 1;
            let mut text = String::from(if has_brackets { "(" } else { "" });
            for (place, (variable, value)) in cube.literals().enumerate() {
                let not = if form.choose(value, !value) { "" } else { self.not };
                text.extend([if place == 0 { "" } else { &joint }, not, &names[variable]]);
            }
            text + if has_brackets { ")" } else { "" }
        };
        if cubes.is_empty() {
            return form.choose(zero, one).into();
        }
        if cubes.iter().any(|cube| cube.literal_count() == 0) {
            return form.choose(one, zero).into();
        }
        let terms: Vec<String> = cubes.iter().map(term).collect();
        let is_long = terms.iter().map(|term| term.len() + 3).sum::<usize>() > 80;
        terms.join(&format!("{}{outer} ", if is_long { "\n        " } else { " " }))
    }
}

/// A circuit's names as a language takes them.
pub(super) struct Ports {
    pub(super) inputs: Vec<String>,
    pub(super) outputs: Vec<String>,
    /// Comments: the circuit's remark, and what each changed name stands for.
    pub(super) heading: String,
}

impl Ports {
    pub(super) fn new(
        circuit: &NamedCircuit,
        comment: &str,
        reserved: &str,
        key: fn(&str) -> String,
    ) -> Result<Self, WriteError> {
        let own = key(circuit.name);
        if reserved.split_whitespace().any(|word| word == own) {
            return Err(WriteError::BadModuleName(circuit.name.into()));
        }
        let names =
            PortNames::keyed(circuit.function, &format!("{own} {reserved}"), identifier, key);
        let heading = circuit.heading(comment) + &names.changes(comment);
        let PortNames { inputs, outputs, .. } = names;
        Ok(Self { inputs, outputs, heading })
    }

    /// A line for each port, inputs first, with `joint` between the lines.
    pub(super) fn declare(
        &self,
        input: impl Fn(&String) -> String,
        output: impl Fn(&String) -> String,
        joint: &str,
    ) -> String {
        let ports = self.inputs.iter().map(input).chain(self.outputs.iter().map(output));
        ports.collect::<Vec<_>>().join(joint)
    }

    /// A statement for each output, made from its name and its expression.
    pub(super) fn assign(
        &self,
        circuit: &NamedCircuit,
        operators: &Operators,
        statement: impl Fn(&str, String) -> String,
    ) -> String {
        let values = circuit.expressions(operators, &self.inputs);
        values.map(|(output, value)| statement(&self.outputs[output], value)).collect()
    }
}

impl NamedCircuit<'_> {
    /// Each output with its expression over the inputs' `names`.
    pub(super) fn expressions(
        &self,
        operators: &Operators,
        names: &[String],
    ) -> impl Iterator<Item = (usize, String)> {
        self.outputs().map(move |(output, form, cubes)| {
            let expression = |form| operators.expression(names, &cubes, form);
            // Written as a product of sums, an inverted output would share no gate with the others.
            let value = match self.phased {
                Some(phased) if phased.inverted.contains(output) => {
                    format!("{}({})", operators.not, expression(Form::SumOfProducts))
                }
                _ => expression(form),
            };
            (output, value)
        })
    }
}
