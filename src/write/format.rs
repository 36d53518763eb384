//! The formats that anything can be written in, and their file endings.

use serde::{Deserialize, Serialize};

/// A way to write a function, a cover or a worked solution. Each of these takes only some.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum Format {
    /// Plain text. A function or a cover in it can be read back.
    Text,
    /// One object, for programs.
    Json,
    /// A Berkeley PLA file, of a function or a cover.
    Pla,
    /// A cover as equations, in the dialect of SIS and ABC.
    Eqn,
    /// A cover as a Verilog module.
    Verilog,
    /// A cover as a VHDL entity.
    Vhdl,
    /// A cover as a C function.
    C,
    /// A cover or a worked solution as a LaTeX document.
    Latex,
    /// A worked solution as one page.
    Html,
    /// A function's truth table, or a worked solution.
    Markdown,
    /// A function's truth table, for a spreadsheet.
    Csv,
    /// A function's truth table in Logisim's text format.
    Logisim,
    /// A product of sums as clauses, for a SAT solver.
    Dimacs,
    /// A product of sums as constraints, for a MILP model.
    Inequalities,
    /// The covering problem, for a MIP solver. Only the program writes it.
    Lp,
    /// A function or a cover in the Berkeley Logic Interchange Format.
    Blif,
    /// A function of 2 to 6 variables as a Karnaugh map, in plain text.
    Map,
    /// A cover as the table for programming a PLA, in plain text.
    #[strum(serialize = "pla-table")]
    PlaTable,
}

impl Format {
    /// Its name in flags.
    pub(crate) fn name(self) -> &'static str {
        self.into()
    }

    /// The endings of its files, without the dot and with the usual one first.
    pub fn endings(self) -> &'static [&'static str] {
        match self {
            Self::Text => &["txt", "text"],
            Self::Json => &["json"],
            Self::Pla => &["pla"],
            Self::Eqn => &["eqn"],
            Self::Verilog => &["v", "sv"],
            Self::Vhdl => &["vhd", "vhdl"],
            Self::C => &["c", "h"],
            Self::Latex => &["tex"],
            Self::Html => &["html", "htm"],
            Self::Markdown => &["md", "markdown"],
            Self::Csv => &["csv"],
            Self::Logisim | Self::Map | Self::PlaTable => &["txt"],
            Self::Blif => &["blif"],
            Self::Dimacs => &["cnf", "dimacs"],
            Self::Inequalities => &["ineq"],
            Self::Lp => &["lp"],
        }
    }

    #[cfg(feature = "terminal")]
    pub(crate) fn has_ending(self, ending: &str) -> bool {
        self.endings().iter().any(|own| own.eq_ignore_ascii_case(ending))
    }
}
