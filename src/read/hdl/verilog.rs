//! Parses a Verilog module that is made of `assign` statements and gates.

use super::design::{
    Assignment, Declaration, Design, Formula, HdlOperator, PortMode, Reference, bits_of,
    check_width, decimal_bits,
};
use super::tokens::{HdlTokens, Language};
use crate::read::netlist::Relation;
use crate::read::{TextError, nested};

const PROCEDURAL: &str = "always always_comb always_ff always_latch initial function task generate \
    genvar for if case casex casez begin";
const DECLARES: &str = "input output wire logic reg";

/// Whether the first statement is one that only Verilog has.
pub(super) fn detect(text: &str) -> bool {
    let first = HdlTokens::new(text, Language::Verilog);
    let (second, third) = (first.next(), first.next().next());
    let is_operand = second.is_name() && !second.is_among("and or xor xnor nand nor AND OR XOR");
    match first.text {
        "module" => is_operand && third.is_among("( ; #") && text.contains(';'),
        "assign" => (is_operand || second.is_among("{ #")) && text.contains('='),
        "always" | "always_comb" | "always_ff" | "always_latch" | "initial" => {
            second.is_among("@ begin") || is_operand && third.is("=")
        }
        _ if first.is_among(DECLARES) => {
            (is_operand || second.is("[")) && text.contains(';') && text.contains('=')
        }
        _ => first.is_among("`define `include `ifdef `ifndef"),
    }
}

pub(super) fn parse(text: &str) -> Result<Design, TextError> {
    let tokens = HdlTokens::new(text, Language::Verilog);
    let mut parser = VerilogParser { tokens, design: Design::default(), ports: Vec::new() };
    if parser.tokens.eat("module") {
        parser.header()?;
    }
    while !parser.tokens.text.is_empty() && !parser.tokens.eat("endmodule") {
        parser.statement()?;
    }
    if parser.tokens.eat(":") {
        parser.tokens.name()?;
    }
    if !parser.tokens.text.is_empty() {
        return parser.tokens.refuse("comes after `endmodule`; keep one module in a file");
    }
    let VerilogParser { mut design, ports, .. } = parser;
    let place = |it: &Declaration| ports.iter().position(|port| *port == it.bits.name);
    design.declarations.sort_by_cached_key(|declaration| place(declaration).unwrap_or(usize::MAX));
    Ok(design)
}

struct VerilogParser<'a> {
    tokens: HdlTokens<'a>,
    design: Design,
    /// The order of the ports, in a header that only names them.
    ports: Vec<String>,
}

/// An operator, and how tightly it binds.
fn binary(sign: &str) -> Option<(HdlOperator, u8)> {
    use HdlOperator::*;
    Some(match sign {
        "||" => (Or, 0),
        "&&" => (And, 1),
        "|" => (Or, 2),
        "^" | "~^" | "^~" => (Xor, 3),
        "&" => (And, 4),
        "==" | "===" => (Compare(Relation::Equal), 5),
        "!=" | "!==" => (Compare(Relation::Unequal), 5),
        "<" => (Compare(Relation::Less), 6),
        ">" => (Compare(Relation::Greater), 6),
        "<=" => (Compare(Relation::AtMost), 6),
        ">=" => (Compare(Relation::AtLeast), 6),
        "<<" | "<<<" => (ShiftLeft, 7),
        ">>" | ">>>" => (ShiftRight, 7),
        "+" => (Plus, 8),
        "-" => (Minus, 8),
        "*" => (Times, 9),
        _ => return None,
    })
}

impl VerilogParser<'_> {
    fn header(&mut self) -> Result<(), TextError> {
        self.tokens.name()?;
        if self.tokens.is("#") {
            return self.tokens.refuse("begins parameters, which are not read; write the numbers");
        }
        if self.tokens.eat("(") {
            while !self.tokens.eat(")") {
                if self.tokens.is_among(DECLARES) || self.tokens.is("inout") {
                    self.declaration()?;
                } else if self.ports.len() < 1 << 12 {
                    self.ports.push(self.tokens.name()?);
                    self.tokens.eat(",");
                } else {
                    let message = "this is past the limit on ports";
                    return Err(TextError::too_large(self.tokens.span(), message));
                }
            }
        }
        self.tokens.expect(";")
    }

    fn statement(&mut self) -> Result<(), TextError> {
        let at = self.tokens;
        if at.is_among(PROCEDURAL) {
            return at.refuse("is procedural, and only `assign` statements and gates are read");
        } else if at.is_among("parameter localparam") || at.text.starts_with('`') {
            return at.refuse("is not read; write the numbers in its place");
        } else if at.is_among(DECLARES) || at.is("inout") {
            self.declaration()?;
        } else if at.is_among("and nand or nor xor xnor not buf") {
            self.gates()?;
        } else if self.tokens.eat("assign") {
            self.delay();
            self.assignment()?;
            while self.tokens.eat(",") {
                self.assignment()?;
            }
        } else if at.is_name() && (at.next().is_name() || at.next().is("#")) {
            return at.refuse("is a module or a type from elsewhere; flatten the design first");
        } else if !self.tokens.is(";") {
            self.assignment()?;
        }
        self.tokens.end_statement()
    }

    fn delay(&mut self) {
        if self.tokens.eat("#") && self.tokens.advance() == "(" {
            self.tokens.skip_past(")");
        }
    }

    fn declaration(&mut self) -> Result<(), TextError> {
        let mode = match self.tokens.text {
            "input" => PortMode::Input,
            "output" => PortMode::Output,
            _ => PortMode::Internal,
        };
        let is_register = self.tokens.is("reg");
        while self.tokens.is_among(DECLARES) {
            self.tokens.advance();
        }
        if self.tokens.is_among("inout signed") {
            return self.tokens.refuse("is not read; ports go one way, and numbers are unsigned");
        }
        let range = self.tokens.range()?;
        while !self.tokens.is_among(DECLARES) && !self.tokens.is("inout") {
            let (span, name) = (self.tokens.span(), self.tokens.name()?);
            let bits = Reference { name, range, span };
            if self.tokens.is("=") && is_register {
                return self.tokens.refuse("gives a `reg` its first value, which is sequential");
            } else if self.tokens.eat("=") {
                let value = self.expression(0)?;
                self.design.assignments.push(Assignment { targets: vec![bits.clone()], value });
            }
            self.design.declarations.push(Declaration { bits, mode });
            if !self.tokens.eat(",") {
                break;
            }
        }
        Ok(())
    }

    fn assignment(&mut self) -> Result<(), TextError> {
        let is_joined = self.tokens.eat("{");
        let mut targets = vec![self.tokens.reference()?];
        while is_joined && !self.tokens.eat("}") {
            self.tokens.expect(",")?;
            targets.push(self.tokens.reference()?);
        }
        self.tokens.expect("=")?;
        let value = self.expression(0)?;
        self.design.assignments.push(Assignment { targets, value });
        Ok(())
    }

    /// Takes `nand g1(y, a, b), g2(z, a, c)`.
    fn gates(&mut self) -> Result<(), TextError> {
        let kind = self.tokens.advance();
        let operator = match kind {
            "or" | "nor" => HdlOperator::Or,
            "xor" | "xnor" => HdlOperator::Xor,
            _ => HdlOperator::And,
        };
        self.delay();
        loop {
            if self.tokens.is_name() {
                self.tokens.advance();
            }
            self.tokens.expect("(")?;
            let targets = vec![self.tokens.reference()?];
            self.tokens.expect(",")?;
            let (first, mut rest) = (self.expression(0)?, Vec::new());
            while !matches!(kind, "not" | "buf") && self.tokens.eat(",") {
                rest.push((operator, self.expression(0)?));
            }
            self.tokens.expect(")")?;
            let value = Formula::chain(first, rest);
            let value =
                if kind.starts_with('n') || kind == "xnor" { value.inverted() } else { value };
            self.design.assignments.push(Assignment { targets, value });
            if !self.tokens.eat(",") {
                return Ok(());
            }
        }
    }

    fn expression(&mut self, depth: usize) -> Result<Formula, TextError> {
        let mut cases = Vec::new();
        loop {
            let value = self.binding(0, depth)?;
            if !self.tokens.eat("?") {
                return Ok(Formula::choice(cases, value));
            }
            cases.push([value, self.expression(nested(depth, self.tokens.span())?)?]);
            self.tokens.expect(":")?;
        }
    }

    /// Operands joined by operators that bind at least this tightly.
    fn binding(&mut self, least: u8, depth: usize) -> Result<Formula, TextError> {
        let mut left = self.unary(depth)?;
        while let Some((_, level)) = binary(self.tokens.text).filter(|found| found.1 >= least) {
            // `&&` and `||` take a whole word as true if it is not 0.
            let operand = |it: Formula| if level < 2 { it.reduced(HdlOperator::Or) } else { it };
            let mut rest = Vec::new();
            while let Some((operator, _)) = binary(self.tokens.text).filter(|it| it.1 == level) {
                let inverts = self.tokens.advance().contains('~');
                let right = operand(self.binding(level + 1, depth)?);
                rest.push((operator, if inverts { right.inverted() } else { right }));
            }
            left = Formula::chain(operand(left), rest);
            if level < 2 {
                left = Formula::Joined(vec![left], 1);
            }
        }
        if self.tokens.is_among("/ % **") {
            return self.tokens.refuse("is not read in Verilog; type the problem as an equation");
        }
        Ok(left)
    }

    fn unary(&mut self, depth: usize) -> Result<Formula, TextError> {
        if self.tokens.is_name() {
            return Ok(Formula::Name(self.tokens.reference()?));
        }
        let (opening, sign) = (self.tokens, self.tokens.advance());
        let depth = nested(depth, opening.span())?;
        // A complement in braces stays one bit wide, whatever stands around it.
        let bit = |formula: Formula| Formula::Joined(vec![formula.inverted()], 1);
        Ok(match sign {
            "(" => {
                let inner = self.expression(depth)?;
                self.tokens.expect(")")?;
                inner
            }
            "{" => self.joined(depth)?,
            "+" => self.unary(depth)?,
            "-" => {
                let zero = Formula::Literal(vec![Some(false)], opening.span());
                Formula::chain(zero, vec![(HdlOperator::Minus, self.unary(depth)?)])
            }
            "~" => self.unary(depth)?.inverted(),
            "&" => self.unary(depth)?.reduced(HdlOperator::And),
            "|" => self.unary(depth)?.reduced(HdlOperator::Or),
            "^" => self.unary(depth)?.reduced(HdlOperator::Xor),
            "~&" => bit(self.unary(depth)?.reduced(HdlOperator::And)),
            "!" | "~|" => bit(self.unary(depth)?.reduced(HdlOperator::Or)),
            "~^" | "^~" => bit(self.unary(depth)?.reduced(HdlOperator::Xor)),
            _ => return literal(&opening),
        })
    }

    /// Takes what follows a `{`.
    fn joined(&mut self, depth: usize) -> Result<Formula, TextError> {
        let mut ahead = self.tokens;
        let formula = if let Some(times) = ahead.index().ok().filter(|_| ahead.eat("{")) {
            self.tokens = ahead;
            Formula::Joined(vec![self.joined(nested(depth, ahead.span())?)?], times)
        } else {
            let mut parts = vec![self.expression(depth)?];
            while self.tokens.eat(",") {
                parts.push(self.expression(depth)?);
            }
            Formula::Joined(parts, 1)
        };
        self.tokens.expect("}")?;
        Ok(formula)
    }
}

fn literal(token: &HdlTokens) -> Result<Formula, TextError> {
    let (text, span) = (token.text.to_ascii_lowercase(), token.span());
    let (size, value) = text.split_once('\'').unwrap_or(("", &text));
    let mut bits = match (text.contains('\''), value.split_at_checked(1)) {
        (false, _) => decimal_bits(value),
        (_, Some((digit @ ("0" | "1" | "x"), ""))) if size.is_empty() => {
            return Ok(Formula::Fill((digit != "x").then_some(digit == "1"), span));
        }
        (_, Some((_, digits))) if digits.contains('z') => {
            return token.refuse("has a third state, `z`, which logic gates can't give");
        }
        (_, Some(("b", digits))) => bits_of(digits, 1, "x"),
        (_, Some(("o", digits))) => bits_of(digits, 3, "x"),
        (_, Some(("h", digits))) => bits_of(digits, 4, "x"),
        (_, Some(("d", digits))) => decimal_bits(digits),
        _ => None,
    }
    .ok_or_else(|| token.unexpected("a name or an unsigned number"))?;
    let width = if size.is_empty() { Some(bits.len().max(32)) } else { size.parse().ok() };
    let width =
        width.filter(|&width| width > 0).ok_or_else(|| token.refusal("has no valid size"))?;
    bits.resize(check_width(width, &span)?, bits[bits.len() - 1].map(|_| false));
    Ok(Formula::Literal(bits, span))
}
