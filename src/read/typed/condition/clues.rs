//! Tells a program's condition from a formula of algebra.

use crate::read::choice::{Alternative, Remedy};
use crate::read::convention::Syntax;
use crate::read::error::{Span, TextError, quote};
use crate::read::formula::dialect::{Dialect, Token};
use crate::read::formula::lexer::Lexer;
use crate::read::formula::notation::Op;
use crate::read::formula::vocabulary::is_word_character;
use crate::read::formula::words::{is_run_of_variables, round_index, stem, word_length};
use crate::read::options::ReadOptions;
use crate::read::reading::Account;
use crate::read::typed::find::Found;

/// What a text has that algebra seldom does. Each span is that of the first such thing.
#[derive(Debug, Default)]
struct Clues {
    /// `&&` or `||`.
    has_logic: bool,
    /// `&`, `and`, `or` or `not`, so that a dot is hardly AND.
    has_connective: bool,
    /// `|` or `^`, which bind more tightly than `&&` in a program.
    bitwise: Option<Span>,
    /// A sign such as `+`, which is OR in algebra.
    arithmetic: Option<Span>,
    comparison: Option<Span>,
    /// A member or a call.
    path: Option<Span>,
    has_arrow: bool,
    /// A word that is no run of variables.
    has_name: bool,
    /// A number above 1, or a string.
    has_number: bool,
    /// A word such as `AB`.
    run: Option<Span>,
    /// Two operands with only a blank between them.
    has_gap: bool,
}

/// What the clues say of a text.
enum Verdict {
    Algebra,
    Program,
    /// This part of it could be either.
    Doubt(Span),
}

impl Clues {
    /// Nothing if the text is surely algebra.
    fn of(text: &str) -> Option<Self> {
        let has_logic = text.contains("&&") || text.contains("||");
        let is_call = |(at, _)| text[..at].trim_end().ends_with(is_word_character);
        let has_mark = |byte: u8| {
            matches!(byte, b'<' | b'>' | b'.' | b'[' | b'$' | b'@' | b':' | b'?' | 0x80..)
        };
        (has_logic
            || text.bytes().any(has_mark)
            || ["==", "!=", "~=", "/=", " i"].iter().any(|sign| text.contains(sign))
            || text.match_indices('(').any(is_call))
        .then_some(())?;
        let [dialect, algebra] = [Dialect::program(), Dialect::textbook()];
        let (mut clues, mut after_operand, mut opens_statement) = (Self::default(), false, true);
        for token in Lexer::new(text, dialect).tokens() {
            let is_label = opens_statement && token.next().is_equals();
            match token.token {
                Token::Word if is_label && token.text().ends_with(')') => return None,
                Token::Word if is_label => {}
                Token::Word if after_operand && token.previous_end < token.start => {
                    clues.has_gap = has_logic.then_some(true)?;
                }
                Token::Word | Token::Literal | Token::Open(_) if after_operand => return None,
                Token::Word => clues.word(&token, algebra)?,
                Token::Literal => clues.has_number |= !token.is_among("0 1"),
                Token::Punctuation(mark) if !"?:,;".contains(mark) => return None,
                Token::Sign(_) if token.is_equals() && !text[..token.start].contains('=') => {}
                Token::Sign(_) => clues.sign(&token, after_operand)?,
                _ => {}
            }
            (after_operand, opens_statement) = (token.ends_operand(), token.ends_statement());
        }
        Some(clues)
    }

    fn word(&mut self, token: &Lexer, algebra: &Dialect) -> Option<()> {
        let text = token.text();
        let (first, rest) = text.split_at(word_length(text));
        if rest.is_empty() && self.has_name && text.is_ascii() && !text.contains('.') {
            return Some(());
        }
        let as_algebra = Lexer::new(text, algebra);
        if as_algebra.is_word_sign() && !rest.is_empty()
            || as_algebra.is_list() && !self.has_name
            || first.contains("..")
            || as_algebra.tokens().any(|it| matches!(it.token, Token::Barred(_)))
        {
            return None;
        }
        let is_algebraic = |it: Lexer| it.postfix().is_some() || it.is_among("+ xor xnor");
        if is_run_of_variables(stem(first))
            && rest.starts_with('(')
            && as_algebra.tokens().any(is_algebraic)
        {
            self.arithmetic.get_or_insert(token.span());
            return Some(());
        }
        for word in text.split(|c| !is_word_character(c)) {
            let is_run = is_run_of_variables(stem(word));
            self.has_name |= !is_run || word.contains(['_', '$']) && word.len() > 3;
            if is_run && stem(word).len() > 1 {
                self.run.get_or_insert(token.span());
            }
        }
        if first.is_empty() || !rest.is_empty() && round_index(rest) != Some(rest.len()) {
            self.path.get_or_insert(token.span());
            self.has_arrow |= text.contains("->");
            self.has_name |= first.is_empty() || rest.contains("()") || rest.starts_with('[');
        }
        Some(())
    }

    fn sign(&mut self, token: &Lexer, after_operand: bool) -> Option<()> {
        // With blanks around it, an arrow implies and a dot is AND.
        let Token::Sign(sign) = token.token else { return Some(()) };
        match sign.spelling {
            "->" | "." if token.previous_end < token.start => return None,
            "<" if token.rest().starts_with("- ") => return None,
            "=>" => return None,
            "&&" | "||" => self.has_logic = true,
            "&" | "and" | "or" | "not" => self.has_connective = true,
            _ => {}
        }
        let first = match token.infix().filter(|_| after_operand).map(|infix| infix.op) {
            Some(Op::Opaque) if token.is_among("-> . ?.") => &mut self.path,
            Some(Op::Compare(_) | Op::Opaque) if !token.is_equals() => &mut self.comparison,
            Some(Op::Or | Op::Xor) => &mut self.bitwise,
            Some(Op::And | Op::LogicalAnd | Op::LogicalOr) => return Some(()),
            None if !matches!(sign.spelling, "/" | "-") => return Some(()),
            _ => &mut self.arithmetic,
        };
        first.get_or_insert(token.span());
        Some(())
    }

    fn verdict(self) -> Verdict {
        let is_joined = self.has_logic || self.has_connective;
        let are_members =
            self.has_name && (self.has_logic || self.has_connective && !self.has_arrow);
        match (self.comparison, self.path) {
            (Some(_), _) if is_joined || self.has_name || self.has_number => Verdict::Program,
            (Some(span), _) if self.arithmetic.is_none() => Verdict::Doubt(span),
            (_, Some(_)) if are_members => Verdict::Program,
            (_, Some(span)) if self.has_logic || self.has_name && self.arithmetic.is_none() => {
                Verdict::Doubt(span)
            }
            _ if !self.has_logic => Verdict::Algebra,
            _ if self.has_number || self.has_gap => Verdict::Program,
            _ => (self.arithmetic.or(self.run.filter(|_| !self.has_name)).or(self.bitwise))
                .map_or(Verdict::Program, Verdict::Doubt),
        }
    }
}

/// Whether the text is a condition or an expression. If it could be either, the user is asked.
pub(in crate::read::typed) fn syntax(
    found: &Found,
    options: &ReadOptions,
    account: &mut Account,
) -> Result<Syntax, TextError> {
    let is_plain = |name: &String| word_length(name) == name.len();
    if options.names.as_ref().is_some_and(|names| names.iter().all(is_plain)) {
        return Ok(Syntax::Expression);
    } else if found.is_bare_condition {
        return Ok(Syntax::Condition);
    }
    let answer = |meaning, syntax| Alternative::new(meaning, Remedy::Syntax(syntax));
    let program = answer("the notation of a program", Syntax::Condition);
    let algebra = answer("the notation of algebra", Syntax::Expression);
    match Clues::of(&found.text).map_or(Verdict::Algebra, Clues::verdict) {
        Verdict::Algebra => Ok(Syntax::Expression),
        Verdict::Program => {
            account.overrule(algebra);
            Ok(Syntax::Condition)
        }
        Verdict::Doubt(span) => {
            let part = quote(&found.text[span.clone()]);
            let message = format!("{part} means one thing in a program, and another in algebra");
            Err(TextError::question(span, message, [program, algebra]))
        }
    }
}
