//! Parses a VHDL entity whose architecture is made of `<=` statements.

use super::design::{
    Assignment, Declaration, Design, Formula, HdlOperator, PortMode, Reference, bits_of,
    check_width, decimal_bits,
};
use super::tokens::{HdlTokens, Language};
use crate::read::netlist::Relation;
use crate::read::{TextError, nested};

const PROCEDURAL: &str = "process function procedure if case for while wait block variable";
const LOGICAL: &str = "and or xor nand nor xnor";
const VECTORS: &str = "std_logic_vector std_ulogic_vector bit_vector unsigned";

/// Whether the first statement is one that only VHDL has.
pub(super) fn detect(text: &str) -> bool {
    let mut first = HdlTokens::new(text, Language::Vhdl);
    let (second, third) = (first.next(), first.next().next());
    if first.is_among("library use") && second.is_name() && third.is_among("; ,")
        || first.is_among("entity architecture") && third.is_among("is of")
        || first.is("signal") && second.is_name() && third.is_among(": ,") && text.contains("<=")
        || first.is_among("with process if") && text.contains("<=") && text.contains(';')
        || second.is(":") && third.is("process")
    {
        return true;
    }
    // Without its `;`, `a <= b` is a comparison.
    first.reference().is_ok()
        && first.eat("<=")
        && !first.is_among("> =>")
        && !first.next().text.is_empty()
}

pub(super) fn parse(text: &str) -> Result<Design, TextError> {
    let mut parser =
        VhdlParser { tokens: HdlTokens::new(text, Language::Vhdl), design: Design::default() };
    let mut units = Vec::new();
    while !parser.tokens.text.is_empty() {
        if parser.tokens.is_among("entity architecture") {
            let unit = parser.tokens.text.to_ascii_lowercase();
            if units.contains(&unit) {
                return parser.tokens.refuse("comes a second time; keep one design in a file");
            }
            units.push(unit);
        }
        parser.statement()?;
    }
    Ok(parser.design)
}

struct VhdlParser<'a> {
    tokens: HdlTokens<'a>,
    design: Design,
}

impl VhdlParser<'_> {
    fn statement(&mut self) -> Result<(), TextError> {
        let tokens = &mut self.tokens;
        if tokens.next().is(":") {
            *tokens = tokens.next().next();
            if tokens.is("entity") || tokens.next().is_among("port generic") {
                return tokens.refuse("is a component from elsewhere; flatten the design first");
            }
        }
        if tokens.is_among(PROCEDURAL) {
            return tokens.refuse("is procedural, and only concurrent `<=` statements are read");
        } else if tokens.is_among("generic constant component type subtype package alias") {
            return tokens.refuse("is not read; keep to ports, signals and `<=` statements");
        } else if tokens.is_among("library use end attribute") {
            tokens.skip_past(";");
        } else if tokens.is_among("entity architecture") {
            tokens.skip_past("is");
        } else if tokens.eat("port") {
            tokens.expect("(")?;
            while !self.tokens.eat(")") {
                self.declaration(PortMode::Input)?;
                self.tokens.eat(";");
            }
            self.tokens.end_statement()?;
        } else if tokens.eat("signal") {
            self.declaration(PortMode::Internal)?;
            self.tokens.end_statement()?;
        } else if !tokens.eat("begin") {
            self.assignment()?;
            self.tokens.end_statement()?;
        }
        Ok(())
    }

    fn declaration(&mut self, mut mode: PortMode) -> Result<(), TextError> {
        let tokens = &mut self.tokens;
        let mut names = vec![(tokens.span(), tokens.name()?)];
        while tokens.eat(",") {
            names.push((tokens.span(), tokens.name()?));
        }
        tokens.expect(":")?;
        if !tokens.eat("in") && (tokens.eat("out") || tokens.eat("buffer")) {
            mode = PortMode::Output;
        }
        let is_vector = tokens.is_among(VECTORS);
        if !is_vector && !tokens.is_among("std_logic std_ulogic bit boolean") {
            return tokens.refuse("is not read; use std_logic or bit, or a vector of them");
        }
        tokens.advance();
        let range = tokens.range()?;
        if is_vector && range.is_none() {
            return Err(tokens.unexpected("a range, such as (3 downto 0)"));
        }
        // A first value lasts only until the signal's `<=` acts.
        if tokens.eat(":=") {
            self.expression(0)?;
        }
        let declaration =
            |(span, name)| Declaration { bits: Reference { name, range, span }, mode };
        self.design.declarations.extend(names.into_iter().map(declaration));
        Ok(())
    }

    fn assignment(&mut self) -> Result<(), TextError> {
        let selector = self.tokens.eat("with").then(|| self.expression(0)).transpose()?;
        if selector.is_some() {
            self.tokens.expect("select")?;
        }
        let targets = vec![self.tokens.reference()?];
        self.tokens.expect("<=")?;
        let mut cases = Vec::new();
        let otherwise = loop {
            let value = self.expression(0)?;
            if self.tokens.eat("after") {
                self.tokens.advance();
                self.tokens.name()?;
            }
            let when = self.tokens;
            if !self.tokens.eat("when") || selector.is_some() && self.tokens.eat("others") {
                break value;
            }
            let condition = match &selector {
                Some(selector) => self.choices(selector)?,
                None => self.expression(0)?,
            };
            if selector.is_some() && !self.tokens.eat(",") {
                // The choices of a `select` cover every value, so the last takes all that is left.
                break value;
            } else if selector.is_none() && !self.tokens.eat("else") {
                return when.refuse("has no `else`, which makes a latch, and that is sequential");
            }
            cases.push([condition, value]);
        };
        let value = Formula::choice(cases, otherwise);
        self.design.assignments.push(Assignment { targets, value });
        Ok(())
    }

    /// Takes `"00" | "11"`, as a condition on the selector.
    fn choices(&mut self, selector: &Formula) -> Result<Formula, TextError> {
        let equal = HdlOperator::Compare(Relation::Equal);
        let test = |choice| Formula::chain(selector.clone(), vec![(equal, choice)]);
        let (first, mut rest) = (test(self.primary(0)?), Vec::new());
        while self.tokens.eat("|") {
            rest.push((HdlOperator::Or, test(self.primary(0)?)));
        }
        Ok(Formula::chain(first, rest))
    }

    fn expression(&mut self, depth: usize) -> Result<Formula, TextError> {
        let (first, mut rest) = (self.binding(0, depth)?, Vec::new());
        let word = self.tokens.text.to_ascii_lowercase();
        let inverts_all = matches!(&*word, "nand" | "nor");
        while self.tokens.is_among(LOGICAL) {
            if !self.tokens.is(&word) || inverts_all && !rest.is_empty() {
                let cause = format!("can't follow `{word}` without brackets in VHDL; add them");
                return self.tokens.refuse(&cause);
            }
            self.tokens.advance();
            let right = self.binding(0, depth)?;
            rest.push(match &*word {
                "and" | "nand" => (HdlOperator::And, right),
                "or" | "nor" => (HdlOperator::Or, right),
                "xor" => (HdlOperator::Xor, right),
                _ => (HdlOperator::Xor, right.inverted()),
            });
        }
        let formula = Formula::chain(first, rest);
        Ok(if inverts_all { formula.inverted() } else { formula })
    }

    /// An operator and how tightly it binds. `&`, which joins words, has none of its own.
    fn binary(&self) -> Option<(Option<HdlOperator>, u8)> {
        let compare = |comparison| (Some(HdlOperator::Compare(comparison)), 0);
        Some(match self.tokens.text {
            "=" => compare(Relation::Equal),
            "/=" => compare(Relation::Unequal),
            "<" => compare(Relation::Less),
            ">" => compare(Relation::Greater),
            "<=" => compare(Relation::AtMost),
            ">=" => compare(Relation::AtLeast),
            _ if self.tokens.is("sll") => (Some(HdlOperator::ShiftLeft), 1),
            _ if self.tokens.is("srl") => (Some(HdlOperator::ShiftRight), 1),
            "+" => (Some(HdlOperator::Plus), 2),
            "-" => (Some(HdlOperator::Minus), 2),
            "&" => (None, 2),
            "*" => (Some(HdlOperator::Times), 3),
            _ => return None,
        })
    }

    /// Operands joined by operators that bind at least this tightly.
    fn binding(&mut self, least: u8, mut depth: usize) -> Result<Formula, TextError> {
        let mut left = self.primary(depth)?;
        while let Some((operator, level)) = self.binary().filter(|found| found.1 >= least) {
            self.tokens.advance();
            let right = self.binding(level + 1, depth)?;
            match (operator, &mut left) {
                (None, Formula::Joined(parts, _)) => parts.push(right),
                _ => {
                    depth = nested(depth, self.tokens.span())?;
                    left = match operator {
                        Some(operator) => Formula::chain(left, vec![(operator, right)]),
                        None => Formula::Joined(vec![left, right], 1),
                    };
                }
            }
        }
        Ok(left)
    }

    fn primary(&mut self, depth: usize) -> Result<Formula, TextError> {
        let opening = self.tokens;
        let depth = nested(depth, opening.span())?;
        if self.tokens.eat("not") {
            return Ok(self.primary(depth)?.inverted());
        }
        let is_call =
            opening.is_name() && opening.next().is("(") && opening.next().next().index().is_err();
        let formula = if self.tokens.eat("(") {
            self.bracketed(depth)?
        } else if is_call || opening.is_among("to_unsigned") {
            self.call(depth)?
        } else if opening.is_name() && !opening.is_among("true false") {
            if opening.is_among(LOGICAL) || opening.is_among("when else") {
                return Err(opening.unexpected("a name"));
            }
            let name = self.tokens.reference()?;
            if self.tokens.is("'") {
                return self
                    .tokens
                    .next()
                    .refuse("is an attribute, as in sequential logic, and is not read");
            }
            return Ok(Formula::Name(name));
        } else {
            self.tokens.advance();
            return literal(&opening);
        };
        self.tokens.expect(")")?;
        Ok(formula)
    }

    fn bracketed(&mut self, depth: usize) -> Result<Formula, TextError> {
        if !self.tokens.eat("others") {
            return self.expression(depth);
        }
        self.tokens.expect("=>")?;
        let value = self.tokens;
        match self.primary(depth)? {
            Formula::Literal(bits, span) if bits.len() == 1 => Ok(Formula::Fill(bits[0], span)),
            _ => Err(value.unexpected("'0', '1' or '-'")),
        }
    }

    /// Takes a conversion, up to its closing bracket.
    fn call(&mut self, depth: usize) -> Result<Formula, TextError> {
        let function = self.tokens;
        if function.is_among("rising_edge falling_edge") {
            return function.refuse("is sequential, and only combinational logic is read");
        } else if !function.is_among(VECTORS) && !function.is_among("resize to_unsigned to_integer")
        {
            return function.refuse("is no function that is read, and an index must be a number");
        }
        self.tokens = function.next().next();
        let value = self.expression(depth)?;
        let width = if function.is("to_integer") {
            32
        } else if function.is_among("resize to_unsigned") {
            self.tokens.expect(",")?;
            check_width(self.tokens.index()?, &function.span())?
        } else {
            return Ok(value);
        };
        Ok(Formula::Resized(Box::new(value), width))
    }
}

fn literal(token: &HdlTokens) -> Result<Formula, TextError> {
    let text = token.text.to_ascii_lowercase();
    let bits = match text.trim_end_matches(['"', '\'']).split_once(['"', '\'']) {
        Some((_, digits)) if digits.contains('z') => {
            return token.refuse("has a third state, `Z`, which logic gates can't give");
        }
        Some(("" | "b", digits)) => bits_of(digits, 1, "-x"),
        Some(("o", digits)) => bits_of(digits, 3, "-x"),
        Some((_, digits)) => bits_of(digits, 4, "-x"),
        None if text == "true" || text == "false" => Some(vec![Some(text == "true")]),
        None => decimal_bits(&text),
    };
    let bits = bits.ok_or_else(|| token.unexpected("a name or a value"))?;
    check_width(bits.len(), &token.span())?;
    Ok(Formula::Literal(bits, token.span()))
}
