//! A result in Espresso's layouts, line for line.

use super::flags::EspressoLayout;
use super::source::EspressoPla;
use crate::logic::{Bits, Function, FunctionError, Term, cube_list};
use crate::solve::solve;
use crate::write::shared_terms;

/// An equation is broken before a name that would end past this column.
const LAST_COLUMN: usize = 72;

pub(super) struct Minimized {
    /// With the `inverted` outputs complemented.
    pub(super) function: Function,
    pub(super) inverted: Option<Bits>,
    pub(super) terms: Vec<Term>,
}

pub(super) fn write(
    pla: &EspressoPla,
    result: &Minimized,
    layout: EspressoLayout,
) -> Result<String, FunctionError> {
    let (inputs, outputs) = (result.function.width(), result.function.outputs.len());
    let mut text = pla.echo.clone();
    match layout {
        EspressoLayout::Equations => text += &equations(pla, result),
        EspressoLayout::Kiss => text.extend(lines(result, "fd")?),
        EspressoLayout::Pla(sets) => {
            if sets != "f" {
                text += &format!(".type {sets}\n");
            }
            text += &format!(".i {inputs}\n.o {outputs}\n");
            for (keyword, names) in [".ilb", ".ob"].iter().zip(&pla.labels) {
                text.extend(names.as_ref().map(|names| format!("{keyword} {}\n", names.join(" "))));
            }
            if let Some(inverted) = result.inverted {
                text += &format!("#.phase {}\n", symbols(inverted, outputs, ['1', '0']));
            }
            let (lines, end) = (lines(result, sets)?, if sets == "f" { ".e" } else { ".end" });
            text += &format!(".p {}\n{}{end}\n", lines.len(), lines.concat());
        }
    }
    Ok(text)
}

/// The second symbol for each output that is `marked`, and the first for the others.
fn symbols(marked: Bits, outputs: usize, symbols: [char; 2]) -> String {
    (0..outputs).map(|output| symbols[usize::from(marked.contains(output))]).collect()
}

/// The rows of the cover, the don't-cares and the zeros, as far as `sets` names them.
fn lines(result: &Minimized, sets: &str) -> Result<Vec<String>, FunctionError> {
    let (function, mut lines) = (&result.function, Vec::new());
    for set in sets.chars() {
        let (terms, mark) = match set {
            'f' => (result.terms.clone(), '1'),
            'd' => (dont_cares(function)?, '2'),
            _ => (zeros(function)?, '0'),
        };
        let pair = [if sets == "f" { '0' } else { '~' }, mark];
        let line = |term: &Term| {
            format!("{} {}\n", term.cube, symbols(term.outputs, function.outputs.len(), pair))
        };
        lines.extend(terms.iter().map(line));
    }
    Ok(lines)
}

fn dont_cares(function: &Function) -> Result<Vec<Term>, FunctionError> {
    let lists = function.outputs.iter().map(|output| output.all_dont_cares(function.width()));
    Ok(shared_terms(lists.collect::<Result<Vec<_>, _>>()?.iter().map(AsRef::as_ref)))
}

/// Exactly the zeros, in few cubes: some callers ask for them in place of the complement's cover.
fn zeros(function: &Function) -> Result<Vec<Term>, FunctionError> {
    let mut builder = Function::builder(function.input_names());
    for output in &function.outputs {
        let zeros = match &output.zeros {
            Some(zeros) => zeros.clone(),
            None => {
                cube_list::complement(function.width(), &Vec::from_iter(output.allowed().copied()))?
            }
        };
        builder = builder.cubes(&output.name, zeros, []);
    }
    Ok(solve(&builder.build()?, &super::quick_options())?.covers.swap_remove(0).terms)
}

fn equations(pla: &EspressoPla, result: &Minimized) -> String {
    let width = result.function.width();
    let label = |list: usize, at: usize| pla.labels[list].as_ref().map(|names| names[at].clone());
    let inputs = Vec::from_iter((0..width).map(|at| label(0, at).unwrap_or(format!("v{at}"))));
    let mut text = String::new();
    for output in 0..result.function.outputs.len() {
        let mut line = label(1, output).unwrap_or(format!("v{width}.{output}")) + " = ";
        for (number, term) in
            result.terms.iter().filter(|term| term.outputs.contains(output)).enumerate()
        {
            line += if number == 0 { "(" } else { " | (" };
            for (place, (variable, is_high)) in term.cube.literals().enumerate() {
                if line.len() + inputs[variable].len() > LAST_COLUMN {
                    text += &(std::mem::replace(&mut line, "    ".into()) + "\n");
                }
                line.extend([
                    if place == 0 { "" } else { "&" },
                    if is_high { "" } else { "!" },
                    &inputs[variable],
                ]);
            }
            line.push(')');
        }
        text += &(line + ";\n\n");
    }
    text
}
