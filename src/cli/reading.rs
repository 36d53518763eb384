//! The flags that say how to read a function, and the advice that names them.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use strum::VariantArray;

use super::arguments::positive;
use super::output;
use crate::read::{
    Alternative, Convention, FlipFlop, Missing, ReadOptions, Reading, Remedy, Syntax, Variables,
};

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Reading")]
pub(super) struct ReadArgs {
    /// The number of variables, or their names with the high bit first: 4, or a,b,c,d
    #[arg(long, value_name = "N|NAMES")]
    variables: Option<Variables>,
    /// The input's format, in place of detecting it
    #[arg(long, value_parser = variants(syntax_help))]
    syntax: Option<Syntax>,
    /// Settle a point of notation, in place of judging it from the text
    #[arg(long, value_name = "CONVENTION", value_delimiter = ',', hide_short_help = true,
        value_parser = variants(Convention::meaning))]
    assume: Vec<Convention>,
    /// How many of a truth table's columns are inputs
    #[arg(long, value_name = "N", value_parser = positive)]
    inputs: Option<usize>,
    /// The value of the rows that a truth table leaves out
    #[arg(long, value_name = "VALUE", value_parser = variants(missing_help))]
    missing: Option<Missing>,
    /// Turn each next state, such as Q1+, into the inputs of this kind of flip-flop
    #[arg(long, value_name = "KIND", value_parser = variants::<FlipFlop>(|_| ""))]
    flip_flop: Option<FlipFlop>,
}

impl ReadArgs {
    pub(super) fn options(&self) -> ReadOptions {
        let Self { syntax, inputs, missing, flip_flop, .. } = *self;
        let (variables, conventions) = (self.variables.clone(), self.assume.clone());
        let defaults = ReadOptions::default();
        ReadOptions { variables, syntax, inputs, missing, flip_flop, conventions, ..defaults }
    }
}

/// A parser for the variants of an enum, by their own names.
fn variants<T>(help: fn(T) -> &'static str) -> impl TypedValueParser<Value = T>
where
    T: VariantArray + Into<&'static str> + Copy + Send + Sync,
    T: std::str::FromStr<Err = strum::ParseError>,
{
    let value = |&variant: &T| match help(variant) {
        "" => PossibleValue::new(name(variant)),
        help => PossibleValue::new(name(variant)).help(help),
    };
    PossibleValuesParser::new(T::VARIANTS.iter().map(value)).try_map(|name| name.parse())
}

fn name(variant: impl Into<&'static str>) -> &'static str {
    variant.into()
}

fn syntax_help(syntax: Syntax) -> &'static str {
    match syntax {
        Syntax::Expression => "Minterms, cubes or expressions; a^b is a XOR b",
        Syntax::Records => "A record file or its notation; a^b is a AND NOT b",
        Syntax::Equations => "Equations in which every word is one name",
        Syntax::Table => "A truth table in any layout",
        Syntax::Pla => "A Berkeley PLA file",
        Syntax::Map => "A Karnaugh map",
        Syntax::TruthVector => "Truth vectors such as 11101000, with the highest minterm first",
        Syntax::Blif => "A combinational circuit in BLIF",
        Syntax::Verilog => "Verilog's assign statements",
        Syntax::Vhdl => "VHDL's <= statements",
    }
}

fn missing_help(missing: Missing) -> &'static str {
    match missing {
        Missing::Zero => "They are 0",
        Missing::DontCare => "They may be either",
    }
}

/// The end of a message: how to get each of the other readings.
pub(super) fn advice(alternatives: &[Alternative]) -> String {
    let worded = |alternative: &Alternative| {
        let action = match alternative.remedy() {
            Remedy::Syntax(syntax) => format!("give --syntax {}", name(syntax)),
            Remedy::Convention(convention) => format!("give --assume {}", name(convention)),
            Remedy::Inputs(count) => format!("give --inputs {count}"),
            Remedy::Missing(missing) => format!("give --missing {}", name(missing)),
            Remedy::NoVariables => "drop --variables".into(),
            Remedy::NoFlipFlop => "drop --flip-flop".into(),
        };
        format!(". To read it with {}, {action}", alternative.meaning())
    };
    alternatives.iter().map(worded).collect()
}

pub(super) fn print_warnings(reading: &Reading) {
    reading.warnings.advised(advice).iter().for_each(|warning| output::warn(warning));
}
