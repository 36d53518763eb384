//! A C file with one function. The names are all parameters, so none can clash with the library's.

use super::source::{Operators, Ports};
use crate::logic::Bits;
use crate::write::WriteError;
use crate::write::named_circuit::NamedCircuit;

const OPERATORS: Operators =
    Operators { not: "!", and: "&&", or: "||", constants: ["false", "true"], brackets: true };

/// The keywords of C and C++, and macros that compilers and the commonest headers define.
const RESERVED: &str = "alignas alignof and and_eq asm auto bitand bitor bool break case catch \
    char char16_t char32_t char8_t class co_await co_return co_yield compl concept const const_cast \
    consteval constexpr constinit continue decltype default delete do double dynamic_cast else enum \
    explicit export extern false float for friend goto if inline int long mutable namespace new \
    noexcept not not_eq nullptr operator or or_eq private protected public register \
    reinterpret_cast requires restrict return short signed sizeof static static_assert static_cast \
    struct switch template this thread_local throw true try typedef typeid typename typeof \
    typeof_unqual union unsigned using virtual void volatile wchar_t while xor xor_eq \
    EOF NULL WIN32 errno i386 linux stderr stdin stdout unix";

pub(super) fn write(circuit: &NamedCircuit) -> Result<String, WriteError> {
    let ports = Ports::new(circuit, "//", RESERVED, str::to_owned)?;
    let module = circuit.name;
    let parameters =
        ports.declare(|name| format!("    bool {name}"), |name| format!("    bool *{name}"), ",\n");
    let terms = circuit.covers.iter().flat_map(|cover| &cover.terms);
    let used: Bits = terms.flat_map(|term| term.cube.literals()).map(|literal| literal.0).collect();
    let unused = ports.inputs.iter().enumerate().filter(|&(input, _)| !used.contains(input));
    let mut body: String = unused.map(|(_, name)| format!("    (void){name};\n")).collect();
    body += &ports.assign(circuit, &OPERATORS, |name, value| format!("    *{name} = {value};\n"));
    Ok(format!(
        "{}#include <stdbool.h>\n\nvoid {module}(\n{parameters})\n{{\n{body}}}\n",
        ports.heading
    ))
}
