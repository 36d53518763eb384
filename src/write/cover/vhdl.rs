//! A VHDL entity and its architecture.

use super::source::{Operators, Ports};
use crate::write::WriteError;
use crate::write::named_circuit::NamedCircuit;

const OPERATORS: Operators =
    Operators { not: "not ", and: "and", or: "or", constants: ["'0'", "'1'"], brackets: true };

/// The names that the file itself uses, and the reserved words up to VHDL-2019.
const RESERVED: &str = "equations ieee std std_logic std_logic_1164 work abs access after \
    alias all and architecture array assert assume assume_guarantee attribute begin block body \
    buffer bus case component configuration constant context cover default disconnect downto else \
    elsif end entity exit fairness file for force function generate generic group guarded if impure \
    in inertial inherit inout is label library linkage literal loop map mod nand new next nor not \
    null of on open or others out package parameter port postponed private procedure process \
    property protected pure range record register reject release rem report restrict \
    restrict_guarantee return rol ror select sequence severity shared signal sla sll sra srl strong \
    subtype then to transport type unaffected units until use variable view vmode vpkg vprop vunit \
    wait when while with xnor xor";

pub(super) fn write(circuit: &NamedCircuit) -> Result<String, WriteError> {
    let ports = Ports::new(circuit, "--", RESERVED, str::to_ascii_lowercase)?;
    let module = circuit.name;
    let declarations = ports.declare(
        |name| format!("        {name} : in std_logic"),
        |name| format!("        {name} : out std_logic"),
        ";\n",
    );
    let body = ports.assign(circuit, &OPERATORS, |name, value| format!("    {name} <= {value};\n"));
    Ok(format!(
        "{}library ieee;\nuse ieee.std_logic_1164.all;\n\n\
         entity {module} is\n    port (\n{declarations}\n    );\nend entity {module};\n\n\
         architecture equations of {module} is\nbegin\n{body}end architecture equations;\n",
        ports.heading
    ))
}
