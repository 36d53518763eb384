//! Parses the statements of a combinational Verilog module.

use super::design::{
    Block, Counting, Declaration, Design, Mode, SEQUENTIAL, Statement, Type, end_statement, name,
    skip_past,
};
use crate::read::allowance::nested;
use crate::read::error::TextError;
use crate::read::formula::dialect::Token;
use crate::read::formula::lexer::Lexer;
use crate::read::formula::notation::Op;
use crate::read::formula::parser::Parser;
use crate::read::formula::tree::{Kind, Node};
use crate::read::lower::value::Sort;

const MODES: &str = "input output inout parameter localparam";
const TYPES: &str = "wire logic reg bit var integer int signed unsigned";
const GATES: &str = "and nand or nor xor xnor not buf";
const NOT_READ: &str = "initial function task generate genvar for typedef enum while repeat \
    forever defparam specify import real tri wand wor supply0 supply1 byte shortint longint";

/// Whether the first statement is one that only Verilog has.
pub(super) fn detect(first: Lexer) -> bool {
    let (second, third, text) = (first.next(), first.next().next(), first.source);
    let is_operand = matches!(second.token, Token::Word)
        && !second.is_among("and or xor xnor nand nor AND OR XOR");
    match first.text() {
        "module" => is_operand && third.is_among("( ; #") && text.contains(';'),
        "assign" => is_operand && third.is_among("= [") || second.is_among("{ #"),
        "always" | "always_comb" | "always_ff" | "always_latch" | "initial" => {
            second.is_among("@ begin case casez casex if unique priority")
                || is_operand && third.is("=")
        }
        "case" | "casez" | "casex" => second.is("(") && text.contains("endcase"),
        "input" | "output" | "wire" | "logic" | "reg" | "parameter" | "localparam" => {
            (is_operand || second.is("["))
                && text.contains(';')
                && (text.contains('=') || text.contains(");"))
        }
        _ => first.is_among("`define `include `ifdef `ifndef"),
    }
}

pub(super) fn parse(formulas: Parser) -> Result<Design, TextError> {
    let mut parser = VerilogParser { formulas, design: Design::default(), depth: 0 };
    if parser.eat("module") {
        parser.header()?;
    }
    while !parser.at().is_end() && !parser.eat("endmodule") {
        parser.item()?;
    }
    parser.label()?;
    match parser.at() {
        end if end.is_end() => Ok(parser.design),
        more => Err(more.refusal("comes after `endmodule`; keep one module in a file")),
    }
}

struct VerilogParser<'a, 'b> {
    formulas: Parser<'a, 'b>,
    design: Design,
    /// How many statements lie around the present one.
    depth: usize,
}

impl<'a> VerilogParser<'a, '_> {
    fn at(&self) -> Lexer<'a> {
        self.formulas.tokens
    }

    fn eat(&mut self, text: &str) -> bool {
        self.formulas.tokens.eat(text)
    }

    fn expect(&mut self, text: &str) -> Result<(), TextError> {
        self.formulas.tokens.expect(text)
    }

    fn is_at_declaration(&self) -> bool {
        self.at().is_among(MODES) || self.at().is_among(TYPES)
    }

    fn label(&mut self) -> Result<(), TextError> {
        if self.eat(":") { name(&mut self.formulas).map(drop) } else { Ok(()) }
    }

    fn delay(&mut self) {
        if self.eat("#") {
            match self.eat("(") {
                true => skip_past(&mut self.formulas, ")"),
                false => self.formulas.tokens.advance(),
            }
        }
    }

    fn header(&mut self) -> Result<(), TextError> {
        self.design.has_header = true;
        name(&mut self.formulas)?;
        if self.eat("#") {
            self.expect("(")?;
            while !self.eat(")") {
                self.declaration(Mode::Constant)?;
            }
        }
        if self.eat("(") {
            while !self.eat(")") {
                if self.is_at_declaration() {
                    self.declaration(Mode::Input)?;
                } else {
                    self.design.ports.extend(name(&mut self.formulas)?.name());
                    self.eat(",");
                }
            }
        }
        self.expect(";")
    }

    fn item(&mut self) -> Result<(), TextError> {
        let at = self.at();
        if at.is_among("always_ff always_latch") {
            return Err(at.refusal(SEQUENTIAL));
        } else if at.is_among("always always_comb case casez casex") {
            return self.always();
        } else if at.is_among(NOT_READ) || at.text().starts_with('`') {
            return Err(at.refusal("is not read; keep to `assign`, gates and `always @*`"));
        } else if self.is_at_declaration() {
            self.declaration(Mode::Internal)?;
        } else if at.is_among(GATES) {
            self.gates()?;
        } else if matches!(
            (at.token, at.next().token),
            (Token::Word, Token::Word | Token::Punctuation('#'))
        ) && !at.is("assign")
        {
            return Err(
                at.refusal("is a module or a type from elsewhere; flatten the design first")
            );
        } else if !at.is(";") {
            self.eat("assign");
            self.delay();
            loop {
                let target = self.formulas.target()?;
                self.expect("=")?;
                let value = self.formulas.formula()?;
                self.drive(target, value);
                if !self.eat(",") {
                    break;
                }
            }
        }
        end_statement(&mut self.formulas)
    }

    fn drive(&mut self, target: Node, value: Node) {
        let statements = vec![Statement::Assign { target, value, is_immediate: false }];
        self.design.blocks.push(Block { statements, ..Block::default() });
    }

    fn declaration(&mut self, usual: Mode) -> Result<(), TextError> {
        let mode = match self.at().text() {
            "input" => Mode::Input,
            "output" => Mode::Output,
            "parameter" | "localparam" => Mode::Constant,
            "inout" => return Err(self.at().refusal("is not read; a port goes one way")),
            _ => usual,
        };
        let mut words = Vec::new();
        while self.is_at_declaration() && (words.is_empty() || self.at().is_among(TYPES)) {
            words.push(self.at().text());
            self.formulas.tokens.advance();
        }
        let has = |wanted: &[&str]| words.iter().any(|word| wanted.contains(word));
        let (is_integer, range) = (has(&["integer", "int"]), self.range()?);
        let sort = match range {
            Some(_) => Some(Sort::Number),
            None if is_integer => Some(Sort::Integer),
            None => (mode != Mode::Constant || has(&["logic", "bit", "reg"])).then_some(Sort::Bit),
        };
        let of_type =
            Type { sort, range, is_signed: has(&["signed"]) || is_integer && !has(&["unsigned"]) };
        loop {
            let name = name(&mut self.formulas)?;
            if self.at().is("[") {
                return Err(self.at().refusal("makes an array of words, which is not read"));
            }
            let mut value = self.eat("=").then(|| self.formulas.formula()).transpose()?;
            if let Some(driver) = value.take_if(|_| has(&["wire"])) {
                self.drive(name, driver);
            }
            self.design.declarations.push(Declaration { name, mode, of_type, value });
            if !self.eat(",") || self.is_at_declaration() {
                return Ok(());
            }
        }
    }

    fn range(&mut self) -> Result<Option<[Node; 2]>, TextError> {
        if !self.eat("[") {
            return Ok(None);
        }
        let left = self.formulas.formula()?;
        self.expect(":")?;
        let right = self.formulas.formula()?;
        self.expect("]").map(|()| Some([left, right]))
    }

    /// Takes `nand g1(y, a, b), g2(z, a, c)`.
    fn gates(&mut self) -> Result<(), TextError> {
        let kind = self.at().text();
        let op = match kind {
            "or" | "nor" => Op::Or,
            "xor" | "xnor" => Op::Xor,
            _ => Op::And,
        };
        self.formulas.tokens.advance();
        self.delay();
        loop {
            let start = self.at().start;
            if let Token::Word = self.at().token {
                self.formulas.tokens.advance();
            }
            self.expect("(")?;
            let mut pins = vec![self.formulas.target()?];
            self.expect(",")?;
            pins.extend(self.list()?);
            self.expect(")")?;
            // An inverter or a buffer has one input, and any other gate one output.
            let (outputs, inputs) =
                pins.split_at(if matches!(kind, "not" | "buf") { pins.len() - 1 } else { 1 });
            let mut value = match inputs {
                [only] => *only,
                _ => self.formulas.apply(op, inputs, start)?,
            };
            if kind.starts_with('n') || kind == "xnor" {
                value = self.formulas.apply(Op::Not, &[value], start)?;
            }
            outputs.iter().for_each(|&output| self.drive(output, value));
            if !self.eat(",") {
                return Ok(());
            }
        }
    }

    /// Formulas with commas between them.
    fn list(&mut self) -> Result<Vec<Node>, TextError> {
        let mut items = vec![self.formulas.formula()?];
        while self.eat(",") {
            items.push(self.formulas.formula()?);
        }
        Ok(items)
    }

    fn always(&mut self) -> Result<(), TextError> {
        let (keyword, mut sensitivity) = (self.at(), None);
        if self.eat("always") {
            if !self.eat("@") {
                return Err(keyword.refusal("has no `@`, so it is no combinational logic"));
            } else if !self.eat("*") && !self.eat("( * )") {
                sensitivity = Some(self.sensitivity()?);
            }
        }
        self.eat("always_comb");
        let statements = self.statement()?;
        self.design.blocks.push(Block { sensitivity, statements, locals: Vec::new() });
        Ok(())
    }

    fn sensitivity(&mut self) -> Result<Vec<Node>, TextError> {
        let (has_brackets, mut signals) = (self.eat("("), Vec::new());
        loop {
            if self.at().is_among("posedge negedge edge") {
                return Err(self.at().refusal(SEQUENTIAL));
            }
            signals.push(self.formulas.target()?);
            if !has_brackets {
                return Ok(signals);
            } else if !self.eat("or") && !self.eat(",") {
                return self.expect(")").map(|()| signals);
            }
        }
    }

    fn statement(&mut self) -> Result<Vec<Statement>, TextError> {
        self.depth = nested(self.depth, self.at().span())?;
        let _ = self.eat("unique") || self.eat("priority");
        self.delay();
        let at = self.at();
        let statements = match at.text() {
            "begin" => self.sequence()?,
            "if" => vec![self.conditional()?],
            "case" | "casez" | "casex" => vec![self.case()?],
            "for" => vec![self.counted_loop()?],
            ";" => self.expect(";").map(|()| Vec::new())?,
            _ if self.is_at_declaration() => {
                self.declaration(Mode::Internal)?;
                self.expect(";").map(|()| Vec::new())?
            }
            word if at.is_among(NOT_READ)
                || at.is_among("assign break disable @ wait")
                || word.starts_with('$') =>
            {
                return Err(at.refusal("is not read in an `always` block"));
            }
            _ => {
                let (target, value, is_immediate) = self.assignment()?;
                end_statement(&mut self.formulas)?;
                vec![Statement::Assign { target, value, is_immediate }]
            }
        };
        self.depth -= 1;
        Ok(statements)
    }

    /// The target, its new value, and whether the assignment is a blocking one.
    fn assignment(&mut self) -> Result<(Node, Node, bool), TextError> {
        let (start, target) = (self.at().start, self.formulas.target()?);
        let sign = self.at();
        let op = match sign.text() {
            "=" | "<=" => None,
            "++" | "+=" => Some(Op::Add),
            "--" | "-=" => Some(Op::Subtract),
            "|=" => Some(Op::Or),
            "&=" => Some(Op::And),
            "^=" => Some(Op::Xor),
            _ => return Err(sign.unexpected("`=`")),
        };
        self.formulas.tokens.advance();
        self.delay();
        let mut value = match sign.is_among("++ --") {
            true => Node::leaf(Kind::Constant(true), sign.span()),
            false => self.formulas.formula()?,
        };
        if let Some(op) = op {
            value = self.formulas.apply(op, &[target, value], start)?;
        }
        Ok((target, value, !sign.is("<=")))
    }

    fn sequence(&mut self) -> Result<Vec<Statement>, TextError> {
        let (begin, mut statements) = (self.at(), Vec::new());
        self.expect("begin")?;
        self.label()?;
        while !self.eat("end") {
            if self.at().is_end() || self.at().is_among("endmodule endcase") {
                return Err(begin.refusal("has no `end`"));
            }
            statements.extend(self.statement()?);
        }
        self.label().map(|()| statements)
    }

    fn bracketed(&mut self) -> Result<Node, TextError> {
        self.expect("(")?;
        let formula = self.formulas.formula()?;
        self.expect(")").map(|()| formula)
    }

    fn conditional(&mut self) -> Result<Statement, TextError> {
        let mut branches = Vec::new();
        while self.eat("if") {
            branches.push((self.bracketed()?, self.statement()?));
            if !self.eat("else") {
                return Ok(Statement::If { branches, otherwise: Vec::new() });
            }
        }
        Ok(Statement::If { branches, otherwise: self.statement()? })
    }

    fn case(&mut self) -> Result<Statement, TextError> {
        let wildcards = match self.at().text() {
            "casez" => "z?",
            "casex" => "xz?",
            _ => "",
        };
        self.formulas.tokens.advance();
        let (selector, mut arms, mut otherwise) = (self.bracketed()?, Vec::new(), Vec::new());
        if self.at().is("inside") {
            return Err(self.at().refusal("is not read; write `casez`"));
        }
        while !self.eat("endcase") {
            if self.eat("default") {
                self.eat(":");
                otherwise = self.statement()?;
            } else {
                let labels = self.list()?;
                self.expect(":")?;
                arms.push((labels, self.statement()?));
            }
        }
        Ok(Statement::Case { selector, wildcards, arms, otherwise })
    }

    fn counted_loop(&mut self) -> Result<Statement, TextError> {
        self.expect("for")?;
        self.expect("(")?;
        let _ = self.eat("int") || self.eat("integer");
        let (counter, first, _) = self.assignment()?;
        self.expect(";")?;
        let condition = self.formulas.formula()?;
        self.expect(";")?;
        let (stepped, next, _) = self.assignment()?;
        if counter.name().is_none() || stepped.name() != counter.name() {
            return Err(TextError::new(
                stepped.span(),
                "a loop steps the counter that it began with",
            ));
        }
        self.expect(")")?;
        Ok(Statement::For {
            counter,
            counting: Counting::While([first, condition, next]),
            body: self.statement()?,
        })
    }
}
