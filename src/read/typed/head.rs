//! The left side of an equation: `f(a,b,c) =`, `F' =`, `Y(1) =` or `Q1+ =`.

use super::lexer::Lexer;
use super::token::{Role, Token, plain, run};
use crate::logic::{FunctionError, MAX_INPUTS};
use crate::read::{Span, TextError, names};

#[derive(Clone, Debug, Default)]
pub(super) struct Head {
    pub(super) name: String,
    pub(super) span: Span,
    pub(super) variables: Option<Vec<String>>,
    /// Whether the right side gives the output's complement.
    pub(super) complemented: bool,
    pub(super) is_quoted: bool,
    /// Whether it is an equation file's `INORDER`, `OUTORDER` or `NAME`.
    pub(super) is_keyword: bool,
}

/// Takes the left side of the statement at `tokens`, if it has one. `f = f(a,b) =` has two in a
/// row.
pub(super) fn take(tokens: &mut Lexer) -> Result<Option<Head>, TextError> {
    let mut found: Option<Head> = None;
    loop {
        let mut ahead = *tokens;
        let Some(head) = one(&mut ahead) else { return Ok(found) };
        if let Some(count) = head.variables.as_ref().map(Vec::len).filter(|&n| n > MAX_INPUTS) {
            return Err(TextError::of_function(head.span, &FunctionError::InputCount(count)));
        }
        // In `same(a[1..0], b[1..0]) = a = b`, the second `=` compares.
        let is_bit = |name: &String| name.split_once('[').is_some_and(|(bus, _)| bus == head.name);
        if found.iter().flat_map(|first| first.variables.iter().flatten()).any(is_bit) {
            return Ok(found);
        }
        // In `f = a(bc) = abc`, the middle declares nothing.
        let is_product = head.variables.as_ref().is_some_and(|names| names.len() == 1)
            && !head.name.eq_ignore_ascii_case("f");
        if is_product && found.as_ref().is_some_and(|first| first.name != head.name) {
            return Ok(found);
        }
        *tokens = ahead;
        found = Some(match found {
            Some(first) => Head { variables: first.variables.or(head.variables), ..first },
            None => head,
        });
    }
}

/// Whether a statement ends here. A comma ends it if another left side follows.
#[inline]
pub(super) fn is_at_end(tokens: &Lexer) -> bool {
    tokens.kind.ends_statement()
        || tokens.kind == Token::Comma && tokens.depth == 0 && one(&mut tokens.next()).is_some()
}

/// Passes over separators and comments, and says whether a statement follows.
pub(super) fn skip_to_statement(tokens: &mut Lexer) -> Result<bool, TextError> {
    let unfinished = tokens.kind == Token::Newline;
    if tokens.kind == Token::Comma && is_at_end(tokens) {
        tokens.advance();
    }
    loop {
        match tokens.kind {
            Token::End => return Ok(false),
            // `# c;` on a line of its own goes on from the line above, in a language where it is
            // OR.
            Token::Comment if unfinished && tokens.text().trim_end().ends_with(';') => {
                return Err(tokens.unexpected("`;`"));
            }
            Token::Semicolon | Token::Newline | Token::Comment => tokens.advance(),
            _ => return Ok(true),
        }
    }
}

pub(super) fn one(tokens: &mut Lexer) -> Option<Head> {
    let start = tokens.start;
    let mut complemented =
        [Token::Not, Token::Overline, Token::Caret].iter().any(|&k| tokens.eat(k));
    let braced = tokens.eat(Token::Open('}'));
    let is_quoted = tokens.kind == Token::Quoted;
    let name = match tokens.kind {
        Token::Barred(letter) => {
            complemented ^= true;
            tokens.advance();
            letter.to_string()
        }
        _ => name(tokens, true)?,
    };
    let close = |tokens: &mut Lexer| braced && tokens.eat(Token::Close('}'));
    close(tokens);
    complemented ^= tokens.eat(Token::Prime);
    let mut variables = None;
    if tokens.eat(Token::Open(')')) {
        if tokens.kind == Token::Number && matches!(tokens.text(), "0" | "1") {
            complemented ^= tokens.text() == "0";
            tokens.advance();
        } else {
            variables = Some(declared(tokens)).filter(|names| !names.is_empty());
        }
        tokens.eat(Token::Close(')')).then_some(())?;
        close(tokens);
        complemented ^= tokens.eat(Token::Prime);
    }
    let text = tokens.source[start..tokens.start].trim_end();
    // In a line of working, `a+(bc) =` and `a(b.c) =` are expressions.
    if variables.as_ref().is_some_and(|names| names.len() == 1)
        && (text.contains("+(") || text.contains("*(") || text.contains('.') && !text.contains('"'))
    {
        return None;
    }
    let defines =
        matches!(tokens.text(), "≡" | "==") && (variables.is_some() || matches!(text, "f" | "F"));
    (tokens.kind == Token::Equals || defines).then(|| tokens.advance())?;
    let is_keyword = tokens.lexis.is_equation_file && is_keyword(text);
    Some(Head {
        name,
        span: start..start + text.len(),
        variables,
        complemented,
        is_quoted,
        is_keyword,
    })
}

/// The points that an equation of this name may give, in place of an output.
pub(super) fn role_named(name: &str) -> Option<Role> {
    Some(match &*name.to_lowercase().replace('_', "") {
        "ones" | "onset" | "minterms" => Role::Ones,
        "zeros" | "offset" | "maxterms" => Role::Zeros,
        "d" | "dc" | "dcset" | "dontcare" | "dontcares" => Role::DontCares,
        _ => return None,
    })
}

pub(super) fn is_keyword(text: &str) -> bool {
    text == "NAME" || ["INORDER", "OUTORDER"].iter().any(|word| text.eq_ignore_ascii_case(word))
}

/// Takes a name with its dotted parts and, if it `is_defined` here, the mark of a next state.
fn name(tokens: &mut Lexer, is_defined: bool) -> Option<String> {
    let is_word = tokens.text().chars().all(|c| c.is_ascii_alphabetic());
    let mut name = match tokens.kind {
        Token::Word => plain(tokens.text()),
        Token::Quoted => tokens.unquoted(),
        Token::Symbolic => tokens.text().into(),
        // A word that means something in an expression is still a fit name.
        Token::Nand | Token::Nor | Token::Implies | Token::Iff | Token::Constant(_) if is_word => {
            tokens.text().into()
        }
        Token::DontCareSign => tokens.text().into(),
        Token::Or if matches!(tokens.text(), "v" | "V") => tokens.text().into(),
        _ => return None,
    };
    while let Some(rest) = tokens.source[tokens.end..].strip_prefix('.') {
        let part = &rest[..run(rest, |c| c.is_alphanumeric() || c == '_')];
        // In a line of working, `a.b =` is a product.
        if part.is_empty() || is_defined && !part.starts_with(|c: char| c.is_ascii_digit()) {
            break;
        }
        name = format!("{name}.{part}");
        tokens.end += 1 + part.len();
    }
    if is_defined && let Some((mark, length)) = names::next_state_mark(&tokens.source[tokens.end..])
    {
        name += mark;
        tokens.end += length;
    }
    tokens.advance();
    Some(name)
}

/// Takes names, buses and runs such as `x1,...,x4`, with or without commas. Only the first few
/// thousand are kept.
pub(super) fn declared(tokens: &mut Lexer) -> Vec<String> {
    let mut names: Vec<String> = Vec::new();
    loop {
        let mut ahead = *tokens;
        let is_run = ahead.eat(Token::Ellipsis);
        if is_run {
            ahead.eat(Token::Comma);
        }
        let bits = names::bus(ahead.text()).filter(|_| ahead.kind == Token::Word);
        let Some(name) = name(&mut ahead, false) else { return names };
        let more = match is_run {
            true if let Some(run) = names::run_up_to(&names, &name) => run,
            true => return names,
            false => bits.unwrap_or_else(|| vec![name]),
        };
        if names.len() < 16 * MAX_INPUTS {
            names.extend(more);
        }
        ahead.eat(Token::Comma);
        *tokens = ahead;
    }
}
