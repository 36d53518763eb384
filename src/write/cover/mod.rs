//! A cover as equations, as a PLA, or as source code. Nothing here says that it is minimum.

mod c;
mod clauses;
mod pla_table;
mod source;
mod verilog;
mod vhdl;

use serde::Serialize;

use super::document::Pen;
use super::identifiers::{PortNames, declaration, output_name};
use super::json::{self, CostJson, NamesJson, Streamed, TermJson};
use super::{Format, Medium, NamedCircuit, WriteError, blif, pla};
use crate::logic::words::printable;
use crate::logic::{
    Bits, Cover, Cube, Form, Function, FunctionError, Notation, Spelling, identifier, quoted,
};
use source::Operators;

/// Writes anybody's cover, whole or not. Each of `covers` defines some of the function's outputs,
/// and an output that none defines is left out.
pub(crate) fn write_cover(
    format: Format,
    function: &Function,
    covers: &[Cover],
    notation: Notation,
    remark: Option<String>,
) -> Result<String, WriteError> {
    let total = function.outputs.len();
    let defined = covers.iter().fold(Bits::EMPTY, |all, cover| all | cover.outputs);
    let narrowed = |outputs: Bits| -> Bits {
        defined.iter().enumerate().filter(|&(_, old)| outputs.contains(old)).map(|o| o.0).collect()
    };
    if defined.is_empty() {
        return Err(FunctionError::OutputCount(0).into());
    }
    let function = function.names_only(defined);
    let mut covers = covers.to_vec();
    for cover in &mut covers {
        cover.outputs = narrowed(cover.outputs);
        cover.terms.iter_mut().for_each(|term| term.outputs = narrowed(term.outputs));
    }
    let part = (function.outputs.len() < total)
        .then(|| format!(" It has {} of the {total} outputs.", function.outputs.len()));
    let remark = remark.map(|remark| remark + &part.unwrap_or_default());
    NamedCircuit { remark, ..NamedCircuit::new(&function, &covers, notation) }.write(format)
}

impl<'a> NamedCircuit<'a> {
    pub(crate) fn write(&self, format: Format) -> Result<String, WriteError> {
        if identifier(self.name) != self.name {
            return Err(WriteError::BadModuleName(self.name.into()));
        }
        Ok(match format {
            Format::Text => self.as_text(),
            Format::Json => self.as_json(),
            Format::Pla => pla::circuit(self)?,
            Format::PlaTable => printable(&pla_table::write(self)),
            Format::Blif => printable(&blif::circuit(self)),
            Format::Eqn => printable(&self.as_equations()),
            Format::Verilog => verilog::write(self)?,
            Format::Vhdl => vhdl::write(self)?,
            Format::C => c::write(self)?,
            Format::Latex => self.as_latex(),
            Format::Dimacs => clauses::as_dimacs(self)?,
            Format::Inequalities => clauses::as_inequalities(self)?,
            _ => return Err(WriteError::Unsupported("a cover", format)),
        })
    }

    /// The variables are declared, so that the text reads back with all of them and in order.
    fn as_text(&self) -> String {
        let spelling = Spelling::new(self.function, self.notation);
        let inputs = declaration(self.function);
        let line = |(output, form, cubes): (usize, Form, Vec<&Cube>)| {
            let name = output_name(self.function, output);
            format!("{name}({inputs}) = {}\n", spelling.expression(cubes, form))
        };
        printable(&self.outputs().map(line).collect::<String>())
    }

    fn as_json(&self) -> String {
        json::document(CoverJson {
            names: self.function.into(),
            form: Cover::common_form(self.covers).map_or("best", Form::name),
            cost: self.cost().into(),
            covers: [Streamed(|| terms_as_json(self.function, self.covers.iter().collect()))],
        })
    }

    /// In the dialect of SIS and ABC.
    fn as_equations(&self) -> String {
        const OPERATORS: Operators =
            Operators { not: "!", and: "*", or: "+", constants: ["0", "1"], brackets: false };
        // ABC has no quotes, and takes a leading 0 or 1 for a constant.
        let legal = |name: &str| {
            let is_fit = name.starts_with(|c: char| c.is_ascii_alphabetic() || "_[$".contains(c))
                && name.chars().all(|c| c.is_ascii_alphanumeric() || "_[]<>.$".contains(c))
                && !name.contains("..");
            if is_fit || quoted(name) == name { name.into() } else { identifier(name) }
        };
        let names = PortNames::new(self.function, "INORDER OUTORDER inorder outorder NAME", legal);
        let PortNames { inputs, outputs, .. } = &names;
        // ABC finds no equations after a second line of comment.
        let mut text = (self.heading("#") + &names.changes("#")).replace("\n#", "");
        text += &format!("INORDER = {};\nOUTORDER = {};\n", inputs.join(" "), outputs.join(" "));
        for (output, right) in self.expressions(&OPERATORS, inputs) {
            text += &format!("{} = {right};\n", outputs[output]);
        }
        text
    }

    fn as_latex(&self) -> String {
        let pen = Pen::new(Medium::Latex, self.function, self.notation);
        let paragraph = |(output, form, cubes): (usize, Form, Vec<&Cube>)| {
            let cubes = Vec::from_iter(cubes.into_iter().copied());
            pen.equation(output, &cubes, form) + "\n"
        };
        format!(
            "{}\\documentclass{{article}}\n\\usepackage{{amsmath}}\n\\begin{{document}}\n\
             \\begin{{flushleft}}\n{}\\end{{flushleft}}\n\\end{{document}}\n",
            self.heading("%"),
            Vec::from_iter(self.outputs().map(paragraph)).join("\n")
        )
    }
}

#[derive(Serialize)]
struct CoverJson<'a, Terms> {
    #[serde(flatten)]
    names: NamesJson<'a>,
    form: &'static str,
    cost: CostJson,
    covers: [Terms; 1],
}

/// Where the covers differ in form, each term says which is its own.
pub(super) fn terms_as_json<'a>(
    function: &'a Function,
    covers: Vec<&'a Cover>,
) -> impl Iterator<Item = TermJson<'a>> {
    let is_mixed = Cover::common_form(covers.iter().copied()).is_none();
    covers.into_iter().flat_map(move |cover| {
        cover.terms.iter().map(move |term| {
            let mut term = TermJson::new(function, term);
            term.form = is_mixed.then(|| cover.form.name());
            term
        })
    })
}
