//! A first pass over the text, which finds its statements, their sides and their don't-cares.

use super::survey::{Survey, is_dont_care_sign};
use crate::logic::{FunctionError, MAX_INPUTS};
use crate::read::allowance::{Allowance, nested};
use crate::read::convention::Convention;
use crate::read::error::{Span, TextError};
use crate::read::formula::dialect::{Dialect, Token};
use crate::read::formula::head::{self, Head};
use crate::read::formula::lexer::Lexer;
use crate::read::formula::list_signs::{self, Role, bare_numbers_length, is_list_of_numbers};
use crate::read::formula::notation::{Op, Vocabulary};
use crate::read::formula::words::{is_run_of_variables, split};

/// Far more than there may be outputs, since equations can define signals in between.
const MAX_FORMULAS: usize = 50_000;

/// What the text is read for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Purpose<'a> {
    Function,
    /// Working for these outputs, whose first side may be a formula, as in `ab + ab' = a`.
    Working {
        outputs: &'a [&'a str],
        inputs: &'a [String],
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum PartKind {
    /// With the role of the list that is all of it, if that is so.
    Formula(Option<Role>),
    /// A list without a sign, such as `1, 3, 5`.
    Numbers,
    DontCareList,
    DontCareFormula,
}

#[derive(Clone, Debug)]
pub(super) struct Part {
    pub(super) kind: PartKind,
    pub(super) span: Span,
}

/// One right side. `f = a(b + b') = a` has two.
#[derive(Clone, Debug, Default)]
pub(super) struct Side {
    pub(super) head: Option<Head>,
    pub(super) parts: Vec<Part>,
    pub(super) span: Span,
    /// That of its whole statement.
    pub(super) statement: Span,
    /// Whether a comma parts a list of ones from a list of zeros.
    pub(super) has_comma: bool,
    /// Whether only a comma or `and` parts it from the statement before.
    pub(super) follows_comma: bool,
    /// Whether it carries on the working of the one before, after `=` or on a new line.
    pub(super) continues: bool,
}

impl Side {
    pub(super) fn is_only_dont_cares(&self) -> bool {
        let is_free =
            |part: &Part| matches!(part.kind, PartKind::DontCareList | PartKind::DontCareFormula);
        !self.parts.is_empty() && self.parts.iter().all(is_free)
    }

    /// The role of the list that is all there is, apart from don't-cares.
    pub(super) fn only_list(&self) -> Option<Role> {
        let mut roles = self.parts.iter().filter_map(|part| match part.kind {
            PartKind::Formula(role) => Some(role),
            PartKind::Numbers => Some(Some(Role::Ones)),
            PartKind::DontCareList | PartKind::DontCareFormula => None,
        });
        roles.next()?.filter(|_| roles.next().is_none())
    }
}

#[derive(Debug, Default)]
pub(super) struct Outline {
    pub(super) sides: Vec<Side>,
    /// The declared variables, and the place of their declaration.
    pub(super) declaration: Option<(Vec<String>, Span)>,
    /// A later declaration that differs from it.
    pub(super) other_declaration: Option<Span>,
    /// The outputs that `OUTORDER` names, and its place.
    pub(super) outputs: Option<(Vec<String>, Span)>,
    /// A name that is declared and has no equation of its own, as in "f(a,b) is given by ...".
    pub(super) announced: Option<Head>,
    pub(super) survey: Survey,
}

pub(super) struct Outliner<'a> {
    pub(super) purpose: Purpose<'a>,
    /// Whether any statement may have a left side.
    pub(super) has_heads: bool,
    pub(super) is_equation_file: bool,
    /// Where a sentence announces a list of numbers, which may then be a lone 0 or 1.
    pub(super) lists: &'a [(usize, Role)],
}

pub(super) fn is_keyword(text: &str) -> bool {
    text == "NAME" || ["INORDER", "OUTORDER"].iter().any(|word| text.eq_ignore_ascii_case(word))
}

impl Outliner<'_> {
    pub(super) fn outline(
        &self,
        source: &str,
        dialect: &Dialect,
        allowance: &Allowance,
    ) -> Result<Outline, TextError> {
        allowance.allow(outer_plus_signs(source))?;
        let (mut outline, mut tokens) = (Outline::default(), Lexer::new(source, dialect));
        let (mut follows_comma, mut continues, mut operands) = (false, false, 0);
        while skip_to_statement(&mut tokens)? {
            if self.is_equation_file && is_keyword(tokens.text()) && tokens.next().is_equals() {
                outline.keyword(&mut tokens)?;
                continue;
            }
            let first = outline.sides.len();
            self.statement(&mut tokens, &mut outline, &mut |at| {
                operands += 1;
                allowance.allow_operands(operands, at)
            })?;
            if let Some(side) = outline.sides.get_mut(first) {
                (side.follows_comma, side.continues) = (follows_comma, continues);
            }
            if let Some(side) = outline.sides.get(MAX_FORMULAS) {
                let message = format!("this is one equation more than the limit of {MAX_FORMULAS}");
                return Err(TextError::too_large(side.span.clone(), message));
            }
            (follows_comma, continues) =
                (!tokens.ends_statement(), matches!(tokens.token, Token::Newline));
            if follows_comma && !matches!(tokens.token, Token::Word) {
                tokens.advance();
            }
        }
        Ok(outline)
    }

    fn statement(
        &self,
        tokens: &mut Lexer,
        outline: &mut Outline,
        count: &mut impl FnMut(usize) -> Result<(), TextError>,
    ) -> Result<(), TextError> {
        let compares = tokens.dialect.notation.vocabulary != Vocabulary::Algebra;
        let (start, mut heads, mut sides) = (tokens.start, Vec::<(Head, Lexer)>::new(), Vec::new());
        loop {
            let (before, mut ahead) = (*tokens, *tokens);
            let may_be_head = self.has_heads && (!compares || sides.is_empty());
            match may_be_head.then(|| Head::take(&mut ahead)).flatten() {
                // In `same(a[1..0], b[1..0]) = a = b`, the second `=` compares.
                Some(head) if !compares || heads.is_empty() || head.is_declaration() => {
                    heads.push((head, before));
                    *tokens = ahead;
                }
                _ => {
                    sides.push(self.side(tokens, outline, !heads.is_empty(), count)?);
                    if !tokens.is_equals() {
                        break;
                    }
                    tokens.advance();
                }
            }
        }
        let (statement, mut label) =
            (start.min(tokens.previous_end)..tokens.previous_end, None::<Head>);
        let formulas = Vec::from_iter(sides.iter().map(|side| &tokens.source[side.span.clone()]));
        for (head, mut place) in heads {
            if self.is_formula(&head, head.span.start == start, label.as_ref(), &formulas) {
                sides.push(self.side(&mut place, outline, false, count)?);
                continue;
            }
            if let Some(names) = &head.variables {
                outline.declare(names.clone(), head.span.clone())?;
            }
            label.get_or_insert(head);
        }
        // `ab + c = y` has its name on the right.
        if let (Purpose::Function, None, [left, right]) = (self.purpose, &label, &formulas[..])
            && split(right, false).count() == 1
            && !left.contains(right)
            && let Some(head) = Head::of_line(right).filter(|head| head.name == *right)
        {
            label = sides.pop().map(|side| Head { span: side.span, ..head });
        }
        let has_sign = tokens.source[statement.clone()].contains(['=', '≡', ':']);
        if !has_sign && sides[0].span.is_empty() && label.is_some() {
            outline.announced = label;
            return Ok(());
        }
        sides.sort_by_key(|side| side.span.start);
        let side = |side| Side {
            head: label.clone(),
            statement: statement.clone(),
            continues: true,
            ..side
        };
        outline.sides.extend(sides.into_iter().map(side));
        Ok(())
    }

    /// Whether what looks like a left side is one more formula, as `ab` is in `f = ab = ba`.
    fn is_formula(
        &self,
        head: &Head,
        is_first: bool,
        label: Option<&Head>,
        formulas: &[&str],
    ) -> bool {
        let (outputs, inputs) = match self.purpose {
            Purpose::Function if is_first => return false,
            Purpose::Function => (&[][..], &[][..]),
            Purpose::Working { outputs, inputs } => (outputs, inputs),
        };
        let name = head.name.as_str();
        let is_input = |name: &str| inputs.iter().any(|input| input == name);
        let is_output = outputs.contains(&name) && (is_first || !is_input(name))
            || is_first && outputs.len() > 1;
        if head.is_declaration() && (is_first || head.has_commas)
            || is_output
            || label.is_some_and(|it| it.name == name && name.len() > 1)
        {
            return false;
        }
        let is_used = |name: &str| formulas.iter().take(100).any(|formula| formula.contains(name));
        let names = Vec::from_iter(split(name, false));
        match inputs {
            [] => {
                is_used(name)
                    || names.len() == 2 && names.iter().all(|it| is_used(it))
                    || names.len() > 1 && is_run_of_variables(name)
            }
            _ => {
                is_input(name) && (!is_first || is_used(name))
                    || names.len() > 1 && names.iter().all(|it| is_input(it))
            }
        }
    }

    /// Takes the tokens up to the end of the statement, or up to its next `=`.
    fn side(
        &self,
        tokens: &mut Lexer,
        outline: &mut Outline,
        has_head: bool,
        count: &mut impl FnMut(usize) -> Result<(), TextError>,
    ) -> Result<Side, TextError> {
        let is_algebra = tokens.dialect.notation.vocabulary == Vocabulary::Algebra;
        let first = tokens.start;
        let mut side = Side { parts: Vec::from_iter(self.bare_numbers(tokens)), ..Side::default() };
        let (mut start, mut previous, mut has_symbols) =
            (tokens.start, None::<Lexer>, !side.parts.is_empty());
        let mut role = None;
        loop {
            let is_last = match tokens.token {
                Token::Punctuation('#') => return Err(tokens.unexpected("an operator")),
                _ if tokens.ends_statement() => true,
                _ if tokens.depth > 0 => false,
                Token::Word if role.is_none() => false,
                _ => {
                    is_algebra && tokens.is_equals()
                        || self.has_heads
                            && opens_equation(tokens, role.is_some(), has_head && has_symbols)
                }
            };
            let dont_cares = if is_last { None } else { dont_cares(tokens) };
            let is_other = |next: Role| next != Role::DontCares && Some(next) != role;
            let is_between_lists = !is_last
                && tokens.depth == 0
                && role.is_some()
                && tokens.is(",")
                && matches!(tokens.next().token, Token::List(next) if is_other(next.role));
            if is_last || dont_cares.is_some() || is_between_lists {
                let joint = previous.filter(|it| dont_cares.is_some() && is_joint(it));
                let end = joint.map_or(tokens.previous_end, |joint| joint.previous_end);
                if start < end {
                    side.parts.push(Part {
                        kind: PartKind::Formula(only_list(tokens, start..end)),
                        span: start..end,
                    });
                }
                if is_last {
                    side.span = first.min(tokens.previous_end)..tokens.previous_end;
                    return Ok(side);
                }
                side.has_comma |= is_between_lists;
                match dont_cares {
                    Some(kind) => side.parts.push(take_dont_cares(
                        tokens,
                        kind,
                        previous,
                        &mut outline.survey,
                    )),
                    None => tokens.advance(),
                }
                if tokens
                    .infix()
                    .is_some_and(|it| matches!(it.op, Op::Or | Op::Plus | Op::LogicalOr))
                    && !tokens.next().ends_statement()
                {
                    tokens.advance();
                }
                (start, previous, role) = (tokens.start, None, Some(Role::DontCares));
                continue;
            }
            role = None;
            match tokens.token {
                Token::Word => count(tokens.start)?,
                Token::Open(_) => drop(nested(tokens.depth - 1, tokens.span())?),
                Token::List(sign) => {
                    (role, has_symbols) = (Some(sign.role), true);
                    if let Some(names) = list_signs::declared(tokens.text()) {
                        outline.declare(names, tokens.span())?;
                    }
                }
                _ => has_symbols |= !tokens.is_word_sign(),
            }
            outline.survey.note(previous.as_ref(), tokens);
            previous = Some(*tokens);
            tokens.advance();
        }
    }

    /// Takes `0 1 2 5-7` or `[0, 3, 5]`, if nothing but don't-cares follows it.
    fn bare_numbers(&self, tokens: &mut Lexer) -> Option<Part> {
        let is_bracket = matches!(tokens.token, Token::Open(')' | ']'));
        let first = if is_bracket { tokens.next() } else { *tokens };
        let next_list = self.lists.iter().map(|list| list.0).find(|&start| start > first.start);
        let text = &tokens.source[first.start..next_list.unwrap_or(tokens.source.len())];
        let is_announced = self.lists.iter().any(|list| list.0 == tokens.start);
        let is_list =
            matches!(first.token, Token::Literal) && (is_announced || is_list_of_numbers(text));
        (is_list && tokens.dialect.notation.vocabulary != Vocabulary::Program).then_some(())?;
        let (span, mut after) = (first.start..first.start + bare_numbers_length(text), first);
        after.end = span.end + usize::from(tokens.source[span.end..].starts_with(','));
        after.advance();
        if is_bracket {
            let Token::Close(_) = after.token else { return None };
            after.advance();
        }
        let next = if is_joint(&after) { after.next() } else { after };
        let is_all = after.ends_statement()
            || after.is_equals()
            || dont_cares(&next).is_some()
            || Head::take(&mut { next }).is_some_and(|it| it.role().is_some());
        is_all.then(|| {
            *tokens = after;
            Part { kind: PartKind::Numbers, span }
        })
    }
}

/// A sign that may join don't-cares to a formula.
fn is_joint(token: &Lexer) -> bool {
    use Op::{And, LogicalAnd, LogicalOr, Multiply, Or, Plus};
    token.is(",")
        || token
            .infix()
            .is_some_and(|it| matches!(it.op, Or | And | Plus | Multiply | LogicalOr | LogicalAnd))
}

/// Whether another equation begins here, or after this `,`, `and` or `+`.
#[inline]
fn opens_equation(tokens: &Lexer, after_list: bool, after_equation: bool) -> bool {
    let is_separator = match tokens.token {
        Token::Punctuation(',') => true,
        Token::Sign(sign) if sign.spelling == "and" => after_list || after_equation,
        _ if after_list => false,
        _ => return false,
    };
    let mut ahead = if is_joint(tokens) { tokens.next() } else { *tokens };
    Head::take(&mut ahead)
        .is_some_and(|head| is_separator || head.is_declaration() || head.role().is_some())
}

#[inline]
fn dont_cares(tokens: &Lexer) -> Option<PartKind> {
    match tokens.token {
        Token::List(sign) if sign.role == Role::DontCares && tokens.depth == 0 => {
            Some(PartKind::DontCareList)
        }
        Token::Word
            if tokens.dialect.conventions.has(Convention::DDontCare)
                && is_dont_care_sign(tokens) =>
        {
            Some(PartKind::DontCareFormula)
        }
        _ => None,
    }
}

fn take_dont_cares(
    tokens: &mut Lexer,
    kind: PartKind,
    previous: Option<Lexer>,
    survey: &mut Survey,
) -> Part {
    if kind == PartKind::DontCareFormula {
        tokens.advance();
    }
    let (start, mut previous) = (tokens.start, previous.filter(|_| kind == PartKind::DontCareList));
    loop {
        survey.note(previous.as_ref(), tokens);
        previous = Some(*tokens);
        tokens.advance();
        if previous.is_some_and(|it| it.depth == 0) || tokens.is_end() {
            return Part { kind, span: start..tokens.previous_end };
        }
    }
}

fn only_list(tokens: &Lexer, span: Span) -> Option<Role> {
    let first = Lexer::within(tokens.source, span.clone(), tokens.dialect);
    if let Token::List(sign) = first.token {
        (first.end == span.end).then_some(sign.role)
    } else {
        None
    }
}

/// Passes over separators and comments, and says whether a statement follows.
fn skip_to_statement(tokens: &mut Lexer) -> Result<bool, TextError> {
    let unfinished = matches!(tokens.token, Token::Newline);
    loop {
        match tokens.token {
            Token::End => return Ok(false),
            // `# c;` on a line of its own goes on from the line above, in a language where it is
            // OR.
            Token::Punctuation('#') if unfinished && tokens.text().trim_end().ends_with(';') => {
                return Err(tokens.unexpected("`;`"));
            }
            Token::Punctuation(';' | '#') | Token::Newline => tokens.advance(),
            _ => return Ok(true),
        }
    }
}

impl Outline {
    fn declare(&mut self, names: Vec<String>, span: Span) -> Result<(), TextError> {
        if names.len() > MAX_INPUTS {
            return Err(TextError::of_function(span, &FunctionError::InputCount(names.len())));
        }
        match &self.declaration {
            Some((first, _)) if *first != names => drop(self.other_declaration.get_or_insert(span)),
            _ => drop(self.declaration.get_or_insert((names, span))),
        }
        Ok(())
    }

    /// Takes an equation file's `INORDER`, `OUTORDER` or `NAME`.
    fn keyword(&mut self, tokens: &mut Lexer) -> Result<(), TextError> {
        let (keyword, span) = (tokens.text(), tokens.span());
        *tokens = tokens.next().next();
        let names = head::declared(tokens);
        while keyword == "NAME" && !tokens.ends_statement() && !tokens.is_equals() {
            tokens.advance();
        }
        if !tokens.ends_statement() {
            let message = "expected a name or `;`; a name with symbols in it goes in double quotes";
            return Err(TextError::new(tokens.span(), message));
        }
        match keyword.to_ascii_uppercase().as_str() {
            "INORDER" => self.declare(names, span),
            "OUTORDER" if self.outputs.replace((names, span.clone())).is_some() => {
                Err(TextError::new(span, "there is already an OUTORDER; join the two"))
            }
            _ => Ok(()),
        }
    }

    /// The names on the left of its equations.
    pub(super) fn defined(&self) -> impl Iterator<Item = &Head> {
        self.sides.iter().filter_map(|side| side.head.as_ref())
    }
}

/// About how many terms the text has, counted far faster than its tokens could be.
fn outer_plus_signs(source: &str) -> usize {
    let (mut depth, mut signs) = (0_isize, 0);
    for byte in source.bytes() {
        depth += isize::from(byte == b'(') - isize::from(byte == b')');
        signs += usize::from(byte == b'+' && depth == 0);
    }
    signs
}
