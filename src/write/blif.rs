//! The Berkeley Logic Interchange Format, with one gate for each output.

use std::fmt::Write;

use super::NamedCircuit;
use super::identifiers::PortNames;
use crate::logic::{Bits, Cube, Form, Function};

/// A name holds no blank and begins no comment, keyword or continued line.
fn port_names(function: &Function) -> PortNames {
    PortNames::new(function, "", |name| {
        let start = if name.starts_with('.') { "_" } else { "" };
        start.to_owned() + &name.replace(|c: char| c.is_whitespace() || "#\\".contains(c), "_")
    })
}

fn ports(names: &PortNames) -> String {
    format!(".inputs {}\n.outputs {}\n", names.inputs.join(" "), names.outputs.join(" "))
}

/// The gate has only the inputs that its cubes use. Cubes of zeros are rows that end in 0.
fn gate(names: &PortNames, output: usize, form: Form, cubes: &[&Cube]) -> String {
    let name = &names.outputs[output];
    if cubes.is_empty() || cubes.iter().any(|cube| cube.literal_count() == 0) {
        let is_one = cubes.is_empty() == (form == Form::ProductOfSums);
        return format!(".names {name}\n{}", if is_one { "1\n" } else { "" });
    }
    let used: Bits = cubes.iter().flat_map(|cube| cube.literals()).map(|it| it.0).collect();
    let inputs = Vec::from_iter(used.iter().map(|variable| names.inputs[variable].as_str()));
    let mut text = format!(".names {} {name}\n", inputs.join(" "));
    for cube in cubes {
        let symbol =
            |variable| cube.get(variable).map_or('-', |value| if value { '1' } else { '0' });
        text.extend(used.iter().map(symbol));
        let _ = writeln!(text, " {}", form.choose(1, 0));
    }
    text
}

pub(super) fn circuit(circuit: &NamedCircuit) -> String {
    let names = port_names(circuit.function);
    let gates = circuit.outputs().map(|(output, form, cubes)| gate(&names, output, form, &cubes));
    let (heading, gates) = (circuit.heading("#") + &names.changes("#"), gates.collect::<String>());
    format!("{heading}.model {}\n{}{gates}.end\n", circuit.name, ports(&names))
}

/// The don't-cares are a second network, after `.exdc`.
pub(super) fn function(function: &Function) -> String {
    let names = port_names(function);
    let network = |is_dont_cares: bool| {
        let gates = function.outputs.iter().enumerate().map(|(at, output)| {
            let cubes = if is_dont_cares { &output.dont_cares } else { &output.ones };
            gate(&names, at, Form::SumOfProducts, &Vec::from_iter(cubes))
        });
        ports(&names) + &gates.collect::<String>()
    };
    let mut text = format!("{}.model circuit\n{}", names.changes("#"), network(false));
    if function.outputs.iter().any(|output| !output.dont_cares.is_empty()) {
        text += &format!(".exdc\n{}", network(true));
    }
    text + ".end\n"
}
