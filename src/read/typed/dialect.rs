//! Settles a text's dialect once, from the evidence of all of it.
//!
//! Each point is settled by the options, else by the declared variables, else by the evidence.
//! Where the evidence is close, the plain algebra of letters wins and the other reading is noted.

use super::evidence::{Bracketed, DialectClues};
use super::lexer::Lexer;
use super::lexis::{Lexis, stretch};
use super::survey::Survey;
use super::words::{Likeness, stem};
use crate::read::{
    Allowance, Alternative, Convention, ReadOptions, Remedy, Syntax, TextError, quote,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Caret {
    Not,
    And,
    Xor,
}

/// Another reading of the text. Without a warning it is only offered.
#[derive(Debug)]
pub(super) struct Doubt {
    pub(super) warning: Option<String>,
    pub(super) other: Convention,
}

/// What was taken for granted on the way, and what was doubtful.
#[derive(Debug, Default)]
pub(super) struct Remarks {
    pub(super) assumptions: Vec<String>,
    pub(super) doubts: Vec<Doubt>,
    pub(super) warnings: Vec<String>,
}

impl Remarks {
    pub(super) fn doubt(&mut self, is_close: bool, warning: impl Into<String>, other: Convention) {
        self.doubts.push(Doubt { warning: is_close.then(|| warning.into()), other });
    }

    pub(super) fn assume(&mut self, assumption: impl Into<String>) {
        let assumption = assumption.into();
        if !self.assumptions.contains(&assumption) {
            self.assumptions.push(assumption);
        }
    }
}

#[derive(Debug)]
pub(super) struct Dialect {
    pub(super) lexis: Lexis,
    pub(super) survey: Survey,
    pub(super) declared: Option<Vec<String>>,
    pub(super) caret: Caret,
    /// A word is one name, and not several side by side.
    pub(super) whole_words: bool,
    /// It has arithmetic or defines a whole bus, which makes it a word problem.
    pub(super) has_numbers: bool,
}

/// The dialect of a text whose variables are declared, if at all, by itself or by the options.
pub(super) fn of_function(
    source: &str,
    syntax: Option<Syntax>,
    options: &ReadOptions,
    allowance: &mut Allowance,
    remarks: &mut Remarks,
) -> Result<Dialect, TextError> {
    let declared = |survey: &Survey| super::variables::declared(survey, options.variables.as_ref());
    settle(source, syntax, options, allowance, remarks, declared)
}

/// `declared` gives the variables, once the text's own declaration is known.
pub(super) fn settle(
    source: &str,
    syntax: Option<Syntax>,
    options: &ReadOptions,
    allowance: &mut Allowance,
    remarks: &mut Remarks,
    declared: impl FnOnce(&Survey) -> Result<Option<Vec<String>>, TextError>,
) -> Result<Dialect, TextError> {
    let is_file = syntax == Some(Syntax::Equations);
    let mut first = Lexis::new(is_file);
    if is_file {
        add_symbolic_names(&mut first, defined_names(source));
    }
    let (survey, evidence) = Survey::of(Lexer::new(source, &first), allowance)?;
    let declared = declared(&survey)?;
    let mut judge = DialectJudge { declared: declared.as_deref(), syntax, options, remarks };
    let lexis = judge.lexis(&first, &evidence);
    // Tokens that have changed their meaning are evidence for other things.
    let (survey, evidence) = if lexis == first {
        (survey, evidence)
    } else {
        Survey::of(Lexer::new(source, &lexis), allowance)?
    };
    let whole_words = is_file || declared.is_none() && judge.whole_words(&evidence, &lexis);
    let caret = judge.caret(&evidence, whole_words)?;
    let has_numbers = evidence.arithmetic || survey.defines_bus;
    let tf_are_constants = judge.tf_are_constants(&evidence);
    let mut lexis = lexis.clone();
    lexis.tf_are_constants = tf_are_constants;
    Ok(Dialect { lexis, survey, declared, caret, whole_words, has_numbers })
}

/// What an equation file lists or puts in front of `=`.
fn defined_names(source: &str) -> impl Iterator<Item = &str> {
    source.split(';').flat_map(|statement| {
        let mut lines = statement.trim_start();
        while lines.starts_with('#') {
            lines = lines.split_once('\n').map_or("", |(_, rest)| rest.trim_start());
        }
        let (left, right) = lines.split_once('=').unwrap_or_default();
        let left = left.split_whitespace().next_back().unwrap_or("");
        let is_list = ["INORDER", "OUTORDER"].iter().any(|word| left.eq_ignore_ascii_case(word));
        let names = if is_list && !right.contains(['"', '“']) { right } else { left };
        names.split(|c: char| c.is_whitespace() || c == ',')
    })
}

fn add_symbolic_names<'a>(lexis: &mut Lexis, names: impl Iterator<Item = &'a str>) {
    let plain = Lexis::default();
    for name in names.filter(|name| name.len() < 200 && stretch(name) == *name) {
        let token = Lexer::new(name, &plain);
        let is_one_name = token.kind.is_name() && token.text() == name;
        let is_number = name.bytes().all(|byte| byte.is_ascii_digit());
        let is_fit = !name.starts_with(['#', '/', '\\', '-', '.', '…'])
            && !name.contains("..")
            && !matches!(name, "" | "0" | "1")
            && (lexis.is_equation_file || !is_number && token.text() != name);
        if is_fit && !is_one_name {
            lexis.add_symbolic_name(name);
        }
    }
}

struct DialectJudge<'a> {
    declared: Option<&'a [String]>,
    syntax: Option<Syntax>,
    options: &'a ReadOptions,
    remarks: &'a mut Remarks,
}

impl DialectJudge<'_> {
    fn is_declared(&self, name: &str) -> bool {
        self.declared.is_some_and(|names| names.iter().any(|declared| declared == name))
    }

    fn lexis(&mut self, first: &Lexis, evidence: &DialectClues) -> Lexis {
        let mut lexis = first.clone();
        if let Some(names) = self.declared {
            add_symbolic_names(&mut lexis, names.iter().map(String::as_str));
            lexis.free_keywords(names);
        }
        if !lexis.is_equation_file && self.syntax != Some(Syntax::Records) {
            self.settle_v(&mut lexis, evidence);
            self.settle_indices(&mut lexis, evidence);
            lexis.d_opens_formula = self.d_opens_formula(evidence);
        }
        lexis
    }

    fn settle_v(&mut self, lexis: &mut Lexis, evidence: &DialectClues) {
        let words = &evidence.words;
        let is_glued = |word: &str| {
            matches!(word.as_bytes(), [_, b'v', ..] | [b'v', _])
                && word.split('v').all(|part| stem(part).len() <= 1 && stem(part) == part)
        };
        let glued =
            words.all().any(is_glued) && words.all().all(|it| it.len() == 1 || is_glued(it));
        let assumed = self.options.assumes(Convention::VOr, Convention::VVariable);
        let is_variable = self.is_declared("v") || self.is_declared("V") || evidence.operand_v;
        if assumed.is_none() && (is_variable || !evidence.infix_v && !glued) {
            return;
        }
        let has_neighbour = words.all().any(|word| matches!(word, "u" | "w" | "U" | "W"))
            || glued && words.all().any(|word| word.contains(['u', 'w']));
        let is_logic =
            evidence.propositional || evidence.logic_sign || evidence.inner_caret.is_some();
        let is_or = assumed.unwrap_or(if self.declared.is_some() {
            true
        } else if evidence.infix_v {
            !evidence.or_sign && (is_logic || evidence.and_sign || !has_neighbour)
        } else {
            !evidence.or_sign && is_logic
        });
        (lexis.v_is_or, lexis.v_splits_words) = (is_or, is_or && glued);
        if is_or {
            self.remarks.assume("v is OR");
        }
        match (assumed, self.declared, is_or) {
            (None, None, true) => {
                let is_close =
                    has_neighbour && !is_logic && !evidence.and_sign || !evidence.infix_v;
                self.remarks.doubt(is_close, "`v` was read as OR", Convention::VVariable);
            }
            (None, None, false) => {
                let is_close = !has_neighbour && (evidence.infix_v || !evidence.or_sign)
                    || evidence.infix_v && !evidence.or_sign && !(words.has("u") && words.has("w"));
                self.remarks.doubt(is_close, "`v` was read as a variable", Convention::VOr);
            }
            _ => {}
        }
    }

    fn settle_indices(&mut self, lexis: &mut Lexis, evidence: &DialectClues) {
        let assumed = self.options.assumes(Convention::RoundIndex, Convention::RoundProduct);
        let mut lists = evidence.indexed_lists.clone();
        let is_bus = |word: &&str| {
            let bits = self.declared.unwrap_or_default().iter();
            bits.filter_map(|name| name.strip_prefix(word)).any(|rest| rest.starts_with('['))
        };
        lexis.round_index = assumed.unwrap_or_else(|| match self.declared {
            Some(_) => {
                lists.retain(is_bus);
                !lists.is_empty() || evidence.indexed.iter().any(|(word, _)| is_bus(word))
            }
            None => evidence.has_telling_index(),
        });
        if lexis.round_index {
            lexis.buses_like_lists = lists.into_iter().map(String::from).collect();
            self.remarks.assume("a number in round brackets is an index");
        } else if let (None, None, [(word, index), ..]) =
            (assumed, self.declared, &*evidence.indexed)
        {
            let warning =
                format!("{} was read as {word} AND {index}", quote(&format!("{word}({index})")));
            self.remarks.doubt(true, warning, Convention::RoundIndex);
        }
    }

    fn d_opens_formula(&mut self, evidence: &DialectClues) -> bool {
        let Some(&shape) = evidence.trailing_d.iter().max() else { return false };
        if let Some(assumed) = self.options.assumes(Convention::DDontCare, Convention::DName) {
            return assumed;
        }
        if self.declared.is_some() {
            return !self.is_declared("d") && !self.is_declared("D");
        }
        let words = &evidence.words;
        let are_names = evidence.wordy_operator && !evidence.side_by_side
            || words.long_words().iter().any(|word| word.1 == Likeness::CertainName);
        let has = |letter: char| {
            words.all().any(|word| word.contains(letter) && (!are_names || word.len() == 1))
        };
        if evidence.lone_d || has('D') && evidence.capital_d || evidence.inner_d && !are_names {
            return false;
        }
        let (own_case, neighbours): (fn(char) -> bool, _) = if evidence.capital_d {
            (char::is_uppercase, ['C', 'E'])
        } else {
            (char::is_lowercase, ['c', 'e'])
        };
        let is_odd_one_out = !words.all().any(|word| word.contains(own_case));
        let is_formula = shape <= Bracketed::Literal || is_odd_one_out;
        if is_formula {
            let is_close = shape == Bracketed::Literal && !is_odd_one_out;
            self.remarks.doubt(is_close, "`d(...)` was read as don't-cares", Convention::DName);
        } else {
            let is_close = shape == Bracketed::SumOfProducts || !neighbours.into_iter().any(has);
            let warning = "`d(...)` was read as a variable d AND what the brackets hold";
            self.remarks.doubt(is_close, warning, Convention::DDontCare);
        }
        is_formula
    }

    fn whole_words(&mut self, evidence: &DialectClues, lexis: &Lexis) -> bool {
        if let Some(assumed) =
            self.options.assumes(Convention::WholeWords, Convention::SingleLetters)
        {
            return assumed;
        }
        let apart = !evidence.side_by_side && evidence.trailing_d.is_empty();
        let long = evidence.words.long_words();
        let (Some(&(word, most)), Some(least)) =
            (long.iter().rev().max_by_key(|word| word.1), long.iter().map(|word| word.1).min())
        else {
            return lexis.round_index || evidence.wordy_operator && apart;
        };
        let is_compact = evidence.words.has_compact_alphabet();
        // Who writes a sign for AND, or for a connective, hardly sets letters side by side as well.
        let spells_out = evidence.and_sign || evidence.propositional || evidence.gate_name;
        let (is_whole, is_close) = if lexis.round_index {
            (true, false)
        } else if evidence.wordy_operator && apart {
            (true, !evidence.and_sign && most == Likeness::Product)
        } else if least == Likeness::CertainName
            || apart && most == Likeness::CertainName && least > Likeness::Product
        {
            (true, false)
        } else if !apart || !spells_out || self.syntax == Some(Syntax::Records) {
            (false, most >= Likeness::LikelyName)
        } else if most == Likeness::Product || is_compact && most == Likeness::Either {
            (false, !is_compact && evidence.and_sign)
        } else {
            (true, !evidence.slash && (most == Likeness::Either || least == Likeness::Product))
        };
        if is_whole {
            let (word, _) = long.iter().min_by_key(|word| word.1).unwrap_or(&long[0]);
            let warning = format!("{} was read as one name", quote(word));
            self.remarks.doubt(is_close, warning, Convention::SingleLetters);
        } else {
            let warning = format!(
                "{} was read as a product of single letters; if it is one name, declare the \
                 variables or put it in double quotes",
                quote(word)
            );
            self.remarks.doubt(is_close, warning, Convention::WholeWords);
        }
        is_whole
    }

    fn caret(&mut self, evidence: &DialectClues, whole_words: bool) -> Result<Caret, TextError> {
        if !evidence.leading_caret && evidence.inner_caret.is_none() {
            return Ok(Caret::Xor);
        }
        let assumed = self.options.assumes(Convention::CaretAnd, Convention::CaretXor);
        let has_products =
            !whole_words && evidence.words.long_words().iter().any(|it| !self.is_declared(it.0));
        let lacks_and = !evidence.and_sign && !evidence.side_by_side && !has_products;
        let caret = match (self.syntax, assumed, &evidence.inner_caret) {
            (Some(Syntax::Records), ..) => Caret::Not,
            (_, Some(true), _) => Caret::And,
            (_, Some(false), _) => Caret::Xor,
            _ if evidence.leading_caret => Caret::Not,
            (None, _, Some(caret)) if evidence.has_dot => {
                let message = "`^` could be XOR or NOT here: a^b.c is a XOR bc, or ab'c. Write XOR \
                               or ' in its place";
                return Err(TextError::new(caret.clone(), message)
                    .or_read(Alternative::new("`^` as XOR", Remedy::Syntax(Syntax::Expression)))
                    .or_read(Alternative::new("`^` as NOT", Remedy::Syntax(Syntax::Records))));
            }
            (None, ..) if evidence.propositional && lacks_and => {
                let is_close = evidence.wordy_operator && !evidence.logic_sign;
                self.remarks.doubt(is_close, "`^` was read as AND", Convention::CaretXor);
                Caret::And
            }
            _ => {
                let is_close = self.syntax.is_none() && evidence.logic_sign && lacks_and;
                self.remarks.doubt(is_close, "`^` was read as XOR", Convention::CaretAnd);
                Caret::Xor
            }
        };
        self.remarks.assume(match caret {
            Caret::Not => "^ is NOT",
            Caret::And => "^ is AND",
            Caret::Xor => "^ is XOR",
        });
        Ok(caret)
    }

    fn tf_are_constants(&mut self, evidence: &DialectClues) -> bool {
        let (capitals, others): (Vec<&str>, Vec<&str>) =
            evidence.words.all().partition(|word| matches!(*word, "T" | "F"));
        let is_logic = evidence.propositional || evidence.logic_sign;
        if capitals.is_empty() || self.is_declared("T") || self.is_declared("F") {
            return false;
        }
        let is_assumed = self.options.conventions.contains(&Convention::TfConstants);
        if is_assumed || is_logic && self.declared.is_some() {
            self.remarks.assume("T and F are true and false");
            return true;
        }
        let is_close =
            is_logic && !others.iter().any(|word| matches!(*word, "S" | "E" | "U" | "G"));
        let warning = format!("`{}` was read as a variable", capitals[0]);
        self.remarks.doubt(is_close, warning, Convention::TfConstants);
        false
    }
}
