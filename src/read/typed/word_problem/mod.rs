//! Word problems, in which a bus that is named whole is an unsigned number.

mod formula;
mod number;
mod operators;
#[cfg(test)]
mod tests;

use formula::FormulaParser;
use operators::{Calculator, Quantity};
use rustc_hash::FxHashMap;

use super::dialect::{Dialect, Remarks};
use super::head::{self, Head};
use super::lexer::Lexer;
use super::symbols::SymbolTable;
use super::token::Token;
use super::variables;
use crate::logic::words::count;
use crate::logic::{FunctionError, MAX_INPUTS, MAX_OUTPUTS, split_index};
use crate::read::netlist::{Net, Netlist, OutputNets};
use crate::read::{
    Allowance, Convention, ReadOptions, Reading, TextError, Variables, at_line, names, quote,
};

fn bus_of(bit: &str) -> Option<&str> {
    split_index(bit).map(|(bus, _)| bus)
}

/// Whether some word is a declared bus, whole or in part.
pub(super) fn names_a_bus(source: &str, dialect: &Dialect) -> bool {
    let buses = Vec::from_iter(dialect.declared.iter().flatten().filter_map(|bit| bus_of(bit)));
    let mut tokens = Lexer::new(source, &dialect.lexis);
    while !buses.is_empty() && tokens.kind != Token::End {
        if head::take(&mut tokens).is_err() {
            break;
        }
        while !head::is_at_end(&tokens) {
            let word = tokens.text();
            if tokens.kind == Token::Word && (buses.contains(&word) || names::bus(word).is_some()) {
                return true;
            }
            tokens.advance();
        }
        tokens.advance();
    }
    false
}

pub(super) fn read(
    source: &str,
    dialect: &Dialect,
    options: &ReadOptions,
    allowance: &mut Allowance,
    remarks: &mut Remarks,
) -> Result<Reading, TextError> {
    let mut netlist = Netlist::new();
    let leaves = Vec::from_iter((0..MAX_INPUTS).map(|variable| netlist.input(variable)));
    let mut parser = FormulaParser {
        tokens: Lexer::new(source, &dialect.lexis),
        caret: dialect.caret,
        plus_adds: options.conventions.contains(&Convention::PlusAdds),
        symbols: SymbolTable::new(dialect.declared.clone(), dialect.whole_words),
        leaves,
        buses: FxHashMap::default(),
        calculator: Calculator { netlist, counts_an_or: false, fixed_comparison: None },
        allowance,
    };
    for (bit, &net) in dialect.declared.iter().flatten().zip(&parser.leaves) {
        if let Some(bus) = bus_of(bit) {
            parser.buses.entry(bus.into()).or_default().push(net);
        }
    }
    let mut outputs = statements(&mut parser, remarks)?;
    if let Some((names, _)) = &dialect.survey.outputs {
        outputs.retain(|output| names.contains(&output.name));
    }
    let FormulaParser { symbols, calculator, allowance, buses, .. } = parser;
    let Calculator { mut netlist, counts_an_or, fixed_comparison } = calculator;
    let mut inputs = symbols.variables.clone();
    if !symbols.declared {
        let wanted = options.variables.as_ref().map(Variables::count);
        let mut places;
        (inputs, places) = variables::in_order(&symbols.variables, wanted)?;
        places.resize(MAX_INPUTS, 0);
        netlist.renumber(&places);
    }
    if !buses.is_empty() {
        remarks.assume("a whole bus is an unsigned number");
    }
    if counts_an_or {
        let warning = "`+` between two bits was read as OR, though its result is used as a number";
        remarks.doubt(true, warning, Convention::PlusAdds);
    }
    let message = "this compares with a number that the other side can never reach; numbers are \
                   decimal unless they begin with 0b or 0x, and a bus is declared as in f(a[3..0])";
    remarks.warnings.extend(fixed_comparison.map(|span| at_line(source, span.start, message)));
    Ok(Reading::new(netlist.flatten(inputs, outputs, allowance)?, "a word problem"))
}

fn statements(
    parser: &mut FormulaParser,
    remarks: &mut Remarks,
) -> Result<Vec<OutputNets>, TextError> {
    let (mut outputs, mut shared) = (Vec::<OutputNets>::new(), Net::ZERO);
    while head::skip_to_statement(&mut parser.tokens)? {
        let (span, head) = (parser.tokens.span(), head::take(&mut parser.tokens)?);
        parser.allowance.place = span.clone();
        if head.as_ref().is_some_and(|head| head.is_keyword) {
            super::document::skip_keyword(&mut parser.tokens)?;
        } else if head.is_none() && parser.tokens.kind.opens_dont_cares() {
            let more = parser.dont_cares()?;
            shared = parser.calculator.netlist.or(shared, more);
        } else if head.is_none() && !outputs.is_empty() {
            return Err(TextError::new(span, "this needs a name, as in g = ..."));
        } else {
            let head = head.unwrap_or(Head { name: "F".into(), span, ..Head::default() });
            let (value, listed) = (parser.formula(0)?, parser.dont_cares()?);
            let dont_cares = parser.calculator.netlist.or(listed, value.undefined);
            if value.undefined != Net::ZERO {
                remarks.assume("a division by 0 is a don't-care");
            }
            for (name, ones) in assign(parser, &head, &value, remarks)? {
                if outputs.iter().any(|output| output.name == name) {
                    let message = format!("{} is defined twice", quote(&name));
                    return Err(TextError::new(head.span, message));
                } else if outputs.len() == MAX_OUTPUTS {
                    let error = FunctionError::OutputCount(MAX_OUTPUTS + 1);
                    return Err(TextError::of_function(head.span, &error));
                }
                outputs.push(OutputNets { name, ones, dont_cares });
            }
        }
        if !head::is_at_end(&parser.tokens) {
            return Err(parser.tokens.unexpected("an operator"));
        }
    }
    for output in &mut outputs {
        output.dont_cares = parser.calculator.netlist.or(output.dont_cares, shared);
    }
    Ok(outputs)
}

/// Each bit of the left side with its net, high bit first. Later formulas may name them.
fn assign(
    parser: &mut FormulaParser,
    head: &Head,
    value: &Quantity,
    remarks: &mut Remarks,
) -> Result<Vec<(String, Net)>, TextError> {
    let (number, name) = (&value.number, &head.name);
    let bus = names::bus(name).filter(|_| !head.is_quoted);
    if bus.is_none() && value.as_bit(&head.span).is_err() {
        let message = format!(
            "the right side is a number of up to {}; give the output its bits, as in {name}[{}..0], \
             or compare the number with another",
            count(number.width(), "bit"),
            number.width() - 1
        );
        return Err(TextError::new(head.span.clone(), message));
    }
    let names = bus.clone().unwrap_or_else(|| vec![name.clone()]);
    let nets =
        Vec::from_iter(number.bits(names.len()).iter().rev().map(|net| net.is(!head.complemented)));
    if let Some(stem) = bus_of(name).filter(|_| bus.is_some()) {
        parser.buses.entry(stem.into()).or_insert_with(|| nets.clone());
        parser.calculator.counts_an_or |= value.is_plus_of_bits && nets.len() > 1;
        if number.width() > nets.len() || number.may_be_negative() {
            remarks.assume(format!("{stem} is taken modulo 2^{}", nets.len()));
        }
    }
    for (name, &net) in names.iter().zip(&nets) {
        parser.symbols.define(name, parser.leaves.len());
        parser.leaves.push(net);
    }
    Ok(names.into_iter().zip(nets).collect())
}
