//! Splits a text at its blanks, and says what each chunk looks like.

use super::dictionary::{is_question_word, is_weak_word};
use super::labels::ordinal_length;
use crate::read::error::Span;
use crate::read::formula::dialect::{Dialect, Token, quoted_length};
use crate::read::formula::lexer::Lexer;
use crate::read::formula::vocabulary::bracket_length;
use crate::read::formula::words::{is_from_one_stretch, is_run_of_variables, run, split};

/// What may stand after a word or a formula in a sentence.
pub(super) const PUNCTUATION: [char; 10] = ['.', ',', ':', ';', '?', '。', '，', '：', '；', '？'];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Look {
    Formula,
    /// A word of the dictionary, or something else that only prose has.
    Prose,
    /// Another word, which may be prose or a variable.
    Word,
    /// `a`, `be` and their like.
    Weak,
    /// `and`, `not` and their like.
    Connective,
}

#[derive(Clone, Debug)]
pub(super) struct Chunk {
    pub(super) span: Span,
    pub(super) look: Look,
    pub(super) opens_line: bool,
    /// Whether it opens its line with `=`.
    pub(super) is_step: bool,
    /// Whether it begins with a sign that needs an operand before it.
    pub(super) needs_left: bool,
    /// Whether it ends in a sign that needs an operand after it.
    pub(super) needs_right: bool,
    /// Whether it has any operator or list.
    pub(super) has_sign: bool,
    pub(super) is_prose: bool,
}

pub(super) struct Chunker<'a> {
    pub(super) text: &'a str,
    pub(super) dialect: &'a Dialect,
    pub(super) declared: &'a [String],
}

/// A script that sets no blanks between its words and a formula.
fn is_ideograph(c: char) -> bool {
    c >= '\u{2E80}' && c.is_alphabetic() && c < '\u{FF00}'
}

/// A chunk without the punctuation after it.
pub(super) fn core(chunk: &str) -> &str {
    chunk.trim_end_matches(PUNCTUATION)
}

impl Chunker<'_> {
    pub(super) fn chunks(&self, within: Span) -> Vec<Chunk> {
        let (mut chunks, mut at) = (Vec::<Chunk>::new(), within.start);
        loop {
            let gap = run(&self.text[at..within.end], char::is_whitespace);
            let opens_line = chunks.is_empty() || self.text[at..at + gap].contains('\n');
            at += gap;
            let rest = &self.text[at..within.end];
            if rest.is_empty() {
                return chunks;
            }
            let span = at..at + chunk_length(rest);
            at = span.end;
            if !is_comment(rest) {
                chunks.push(self.chunk(span, opens_line, chunks.last()));
            }
        }
    }

    fn chunk(&self, span: Span, opens_line: bool, previous: Option<&Chunk>) -> Chunk {
        let whole = &self.text[span.clone()];
        let look = self.look(span.clone(), previous.filter(|_| !opens_line));
        let mut chunk = Chunk {
            span: span.clone(),
            look,
            opens_line,
            is_step: opens_line && whole.starts_with('='),
            needs_left: false,
            needs_right: false,
            has_sign: false,
            is_prose: false,
        };
        if look != Look::Formula {
            return chunk;
        }
        let end = span.start + if whole.len() > 1 { whole.trim_end_matches('.').len() } else { 1 };
        let mut tokens = Lexer::within(self.text, span.start..end, self.dialect);
        let is_choice = |token: &Lexer| {
            token.is("?") && self.text[token.end..].contains(':')
                || token.is(":")
                    && self.text[..token.start].contains('?')
                    && !self.text[..token.start].contains("? \n")
        };
        let is_infix = |token: &Lexer| {
            token.infix().is_some() || token.is_equals() || is_choice(token) && whole.len() == 1
        };
        chunk.needs_left = is_infix(&tokens)
            && (tokens.prefix().is_none() || tokens.next().is_end())
            || tokens.postfix().is_some();
        while !tokens.is_end() {
            chunk.needs_right = is_infix(&tokens) || tokens.prefix().is_some();
            chunk.has_sign |= chunk.needs_right
                || matches!(
                    tokens.token,
                    Token::Sign(_)
                        | Token::List(_)
                        | Token::Barred(_)
                        | Token::Open(_)
                        | Token::Punctuation('Σ' | '∑' | '∏')
                );
            tokens.advance();
        }
        chunk
    }

    fn look(&self, span: Span, previous: Option<&Chunk>) -> Look {
        let whole = &self.text[span.clone()];
        let word = core(whole);
        let word = word.strip_suffix('!').filter(|it| it.len() > 3).unwrap_or(word);
        let span = span.start..span.start + word.len();
        let token = Lexer::within(self.text, span.clone(), self.dialect);
        if word.starts_with(['(', '[']) && bracket_length(word) == Some(word.len()) {
            self.look_of_bracket(span, previous)
        } else if is_label(whole) && !self.text[..span.start].contains(" ? ") {
            Look::Prose
        } else if is_weak_word(whole) {
            Look::Weak
        } else if !word.contains(char::is_alphabetic)
            || Lexer::at(self.text, span.start, self.dialect).is_list()
            || self.is_made_of_variables(word)
        {
            Look::Formula
        } else if token.is_word_sign() && token.end == span.end {
            Look::Connective
        } else {
            look_of_word(word)
        }
    }

    fn is_made_of_variables(&self, word: &str) -> bool {
        let is_declared = |name: &str| self.declared.iter().any(|declared| declared == name);
        is_declared(word) || split(word, false).all(is_declared) && !is_question_word(word)
    }

    /// `(5 marks)`, `[De Morgan]`, `(A + A' = 1)` and `(2)` are remarks.
    fn look_of_bracket(&self, span: Span, previous: Option<&Chunk>) -> Look {
        let inside = &self.text[span.start + 1..span.end - 1];
        // Nesting this deep is a formula, and looking into it would take time.
        if inside.is_empty() || inside.contains("((") || inside.len() > 200 {
            return Look::Formula;
        }
        let chunks = self.chunks(span.start + 1..span.end - 1);
        let is_names =
            inside.contains(',') && !inside.contains(' ') || self.is_declaration(previous);
        let rest = self.text[span.end..].trim_start_matches([' ', '.']);
        let ends_line = rest.is_empty() || rest.starts_with('\n');
        let follows_formula = previous.is_some_and(|previous| {
            let opens_list = Lexer::at(self.text, previous.span.start, self.dialect).is_list();
            let is_operand = !previous.needs_right && previous.look != Look::Connective;
            is_operand && !(opens_list && inside.ends_with(char::is_numeric) && !previous.has_sign)
        });
        let is_part = previous.is_some_and(|previous| self.is_part_of(previous, inside, span.end));
        let is_citation = inside.contains(" : ") && !inside.contains('?');
        if has_loose_prose(&chunks) && !is_names || is_part || is_citation {
            Look::Prose
        } else if ends_line && follows_formula && !is_names {
            previous.map_or(Look::Formula, |previous| self.look_of_ending(inside, previous))
        } else if chunks.iter().all(|chunk| chunk.look == Look::Word) && !inside.contains(',') {
            Look::Word
        } else {
            Look::Formula
        }
    }

    /// A bracket at a line's end may hold a law, an equation's number, or a tag such as `CO2, L3`.
    fn look_of_ending(&self, inside: &str, previous: &Chunk) -> Look {
        let (before, follows_prose) =
            (&self.text[previous.span.clone()], previous.look == Look::Prose);
        let letters = String::from_iter([before, inside].concat().matches(char::is_alphabetic));
        let is_factor = before.ends_with(')') && is_run_of_variables(inside);
        let tokens = || Lexer::new(inside, self.dialect).tokens();
        let is_numbers = !inside.contains(char::is_alphabetic);
        if tokens().any(|token| token.is_equals()) {
            Look::Prose
        } else if tokens().any(|token| matches!(token.token, Token::Sign(_) | Token::List(_))) {
            Look::Formula
        } else if is_numbers {
            let is_one = ordinal_length(inside) == inside.len() && inside != "0";
            if is_one && !follows_prose { Look::Prose } else { Look::Formula }
        } else if tokens().all(|token| self.is_made_of_variables(token.text()))
            || follows_prose
            || is_from_one_stretch(&letters) && !inside.contains(char::is_numeric)
        {
            Look::Formula
        } else if tokens().count() > 1 || !self.declared.is_empty() || inside.len() > 3 {
            Look::Prose
        } else if is_factor {
            Look::Formula
        } else {
            Look::Word
        }
    }

    /// Whether a bracket that ends here labels a part of the question, as in `Exercise 2.4 (b)`.
    fn is_part_of(&self, question: &Chunk, inside: &str, end: usize) -> bool {
        let (before, next) =
            (&self.text[question.span.clone()], Lexer::at(self.text, end, self.dialect));
        let is_numbered = before != "1" && before.chars().all(|c| c.is_ascii_digit() || c == '.');
        let is_introduced = question.look == Look::Prose
            && (before.ends_with([':', '.']) || matches!(next.token, Token::Word));
        ordinal_length(inside) == inside.len()
            && (is_numbered || is_introduced)
            && next.infix().is_none()
    }

    /// Whether the brackets after this chunk list its variables, as in `f (in, out)`.
    fn is_declaration(&self, name: Option<&Chunk>) -> bool {
        name.is_some_and(|name| {
            name.look == Look::Formula
                && !name.has_sign
                && name.opens_line
                && self.text[name.span.end..]
                    .split_once(')')
                    .is_some_and(|it| it.1.trim_start().starts_with('='))
        })
    }
}

/// A mark such as `∴`, `b)`, `#3:`, `on-set:` or `Part 2-`.
fn is_label(chunk: &str) -> bool {
    let is_title =
        |title: &str| !title.is_empty() && title.chars().all(|c| c.is_alphanumeric() || c == '-');
    let is_ordinal = |name: &str| !name.is_empty() && ordinal_length(name) == name.len();
    let dashed = chunk.strip_suffix('-').filter(|it| it.len() > 2 || it.parse::<u8>().is_ok());
    matches!(core(chunk), "∴" | "∵" | "—" | "…" | "✓" | "0s" | "1s" | "0's" | "1's")
        || chunk == "..."
        || dashed.is_some_and(|title| is_title(title.trim_end_matches(':')))
        || chunk.starts_with('#')
        || chunk.strip_suffix(':').is_some_and(is_title)
        || core(chunk).strip_suffix(')').is_some_and(is_ordinal)
}

fn look_of_word(word: &str) -> Look {
    let is_part = |part: &str| {
        !part.is_empty() && part.chars().all(|c| c.is_alphanumeric() || "'’".contains(c))
    };
    let is_wordy =
        |part: &str| part.len() > 2 && part.contains(char::is_lowercase) || part.len() > 5;
    // As "K-map" and "Quine-McCluskey" are.
    let is_compound =
        word.contains('-') && word.split('-').all(is_part) && word.split('-').any(is_wordy);
    let owner = word.strip_suffix("'s").or(word.strip_suffix("’s"));
    // As in "F's map".
    if owner.is_some_and(|owner| owner.len() == 1 && owner.starts_with(char::is_uppercase)) {
        return Look::Word;
    }
    let stem = owner.filter(|owner| owner.len() > 3).unwrap_or(word);
    let is_short_capitals = !stem.contains(char::is_lowercase) && stem.chars().count() < 5;
    if is_question_word(word) && !is_run_of_variables(word)
        || is_compound
        || word.starts_with(is_ideograph)
    {
        Look::Prose
    } else if stem.chars().all(char::is_alphabetic)
        && !is_run_of_variables(stem)
        && !is_short_capitals
    {
        Look::Word
    } else {
        Look::Formula
    }
}

/// Whether an operator beside this chunk makes an operand of it.
pub(super) fn is_bound(chunks: &[Chunk], at: usize) -> bool {
    let (chunk, after) = (&chunks[at], chunks.get(at + 1));
    // The `=` that opens a line of working doesn't bind the remark at the end of the line above.
    let is_remark = |after: &Chunk| after.is_step && !chunk.opens_line;
    // In `f = sum of minterms`, the sign leads into a sentence.
    let opens_sentence = chunk.look == Look::Prose
        && after.is_some_and(|after| after.look == Look::Prose && !after.opens_line);
    at.checked_sub(1).is_some_and(|before| chunks[before].needs_right && !opens_sentence)
        || after.is_some_and(|after| after.needs_left && !is_remark(after))
}

/// Whether a word of the dictionary among these, or three others, have no operator beside them.
fn has_loose_prose(chunks: &[Chunk]) -> bool {
    let is_loose = |at: usize| {
        let around = &chunks[at.saturating_sub(1)..chunks.len().min(at + 2)];
        !is_bound(chunks, at) && around.iter().all(|chunk| chunk.look != Look::Connective)
    };
    let is_word = |at: usize| chunks[at].look == Look::Word && is_loose(at);
    (0..chunks.len()).any(|at| chunks[at].look == Look::Prose && is_loose(at))
        || (0..chunks.len()).filter(|&at| is_word(at)).count() > 2
}

/// `#3:` numbers a question.
fn is_comment(text: &str) -> bool {
    let is_number = |rest: &str| {
        let digits = run(rest, |c| c.is_ascii_digit());
        digits > 0 && rest[digits..].starts_with([':', '.', ')'])
    };
    text.starts_with("//")
        || text.starts_with("/*")
        || text.strip_prefix('#').is_some_and(|rest| !is_number(rest))
}

/// Brackets, quotes and comments hold a chunk together.
fn chunk_length(text: &str) -> usize {
    let word = &text[..run(text, |c| c.is_alphabetic() || c == '_')];
    match text.as_bytes() {
        [b'/', b'*', ..] if let Some(end) = text[2..].find("*/") => return end + 4,
        _ if is_comment(text) => return run(text, |c| c != '\n'),
        _ if text.starts_with(is_ideograph) => {
            return run(text, |c| is_ideograph(c) || PUNCTUATION.contains(&c));
        }
        // As in `Simplify:AB+C` and `BooleanMinimize[...]`.
        _ if let Some((compound, _)) = text[..run(text, |c| c != ' ')].split_once('(')
            && compound.contains('-')
            && look_of_word(compound) == Look::Prose =>
        {
            return compound.len();
        }
        _ if word.len() > 2 && is_question_word(word) && !word.eq_ignore_ascii_case("sum") => {
            match text.as_bytes()[word.len()..] {
                [b':', next, ..] if next != b'=' && next != b':' => return word.len() + 1,
                [b'(' | b'[', ..]
                    if (word.len() > 6 || matches!(word, "SOP" | "POS"))
                        && !is_called(&text[word.len()..]) =>
                {
                    return word.len();
                }
                _ => {}
            }
        }
        _ => {}
    }
    let mut length = 0;
    while let Some(c) =
        text[length..].chars().next().filter(|&c| !c.is_whitespace() && !is_ideograph(c))
    {
        let held = match c {
            '(' | '[' | '{' => bracket_length(&text[length..]),
            '"' | '“' => quoted_length(&text[length..], c),
            _ => None,
        };
        length += held.unwrap_or(c.len_utf8());
    }
    length
}

/// Whether more of a formula follows this bracket, or `=`.
fn is_called(bracket: &str) -> bool {
    bracket_length(bracket).is_some_and(|length| {
        bracket[length..].trim_start().starts_with(['=', '&', '|', '<', '>', '!'])
    })
}
