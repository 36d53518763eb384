//! The rules that choose a text's notation. `docs/formats.md` gives them in words.
//!
//! Each rule names the answers that the text leaves possible. More than one is a question.

use super::outline::Outline;
use super::survey::{Bracketed, Survey};
use crate::read::convention::Convention::{self, *};
use crate::read::convention::Conventions;
use crate::read::error::{Span, TextError, quote};
use crate::read::formula::symbols::Splitting;
use crate::read::formula::words::{is_name, is_run_of_variables, split, stem};
use crate::read::options::ReadOptions;
use crate::read::reading::Account;

pub(super) struct Rules<'a> {
    pub(super) source: &'a str,
    pub(super) declared: Option<&'a [String]>,
    pub(super) options: &'a ReadOptions,
    pub(super) account: &'a mut Account,
}

impl Rules<'_> {
    fn is_declared(&self, name: &str) -> bool {
        self.declared.is_some_and(|names| names.iter().any(|declared| declared == name))
    }

    fn text(&self, span: &Span) -> &str {
        &self.source[span.clone()]
    }

    fn settle(
        &mut self,
        possible: &[Convention],
        span: &Span,
        question: &str,
    ) -> Result<Convention, TextError> {
        let ask =
            || (span.clone(), format!("{} could be {question}", quote(&self.source[span.clone()])));
        self.account.settle(self.options, possible, ask)
    }

    /// What the signs mean that can mean several things.
    pub(super) fn conventions(&mut self, outline: &Outline) -> Result<Conventions, TextError> {
        let survey = &outline.survey;
        let v = self.v(survey)?;
        let found = [
            v,
            self.caret(survey, v == Some(VOr))?,
            self.truth_letters(survey, v == Some(VOr))?,
            self.star(survey),
            self.round_brackets(outline)?,
            self.d(survey)?,
        ];
        let mut conventions = Conventions::default();
        for convention in found.into_iter().flatten() {
            self.account.assume(match convention {
                CaretXor => "^ is XOR",
                VOr => "v is OR",
                CaretAnd => "^ is AND",
                CaretNot => "^ is NOT",
                CaretComplement => "^c is NOT",
                TfConstants => "T and F are true and false",
                StarNot => "* is NOT",
                RoundIndex => "a number in round brackets is an index",
                DDontCare => "d(...) holds the don't-cares",
                _ => continue,
            });
            conventions =
                if convention == CaretXor { conventions } else { conventions.with(convention) };
        }
        // Where `v` is OR, it parts the letters of `pvq`.
        let are_letters = self.declared.map_or_else(
            || self.glued_v(survey).is_some(),
            |names| names.iter().all(|it| stem(it).len() == 1),
        );
        Ok(if conventions.has(VOr) && are_letters {
            conventions.with(SingleLetters)
        } else {
            conventions
        })
    }

    /// In an equation file, nothing else has several meanings.
    pub(super) fn caret_alone(&mut self, survey: &Survey) -> Result<Conventions, TextError> {
        let caret = self.caret(survey, false)?.filter(|&caret| caret != CaretXor);
        Ok(caret.into_iter().fold(Conventions::default(), Conventions::with))
    }

    /// A word such as `pvq`, if all the words are like it.
    fn glued_v(&self, survey: &Survey) -> Option<Span> {
        let is_glued = |word: &Span| {
            let mut parts = self.text(word).split('v');
            self.text(word).contains('v') && parts.all(|part| stem(part).len() <= 1)
        };
        let mut words = survey.words.iter().chain(&survey.run);
        words.clone().next().filter(|_| words.all(is_glued)).cloned()
    }

    fn v(&mut self, survey: &Survey) -> Result<Option<Convention>, TextError> {
        let Some(span) = survey.infix_v.clone().or_else(|| self.glued_v(survey)) else {
            return Ok(None);
        };
        let is_logic = survey.has_arrow
            || survey.has_logic_sign
            || survey.inner_caret.is_some()
            || survey.has_and_sign;
        let has_neighbour = survey.letters.has_any("uwUW")
            || survey.infix_v.is_none() && survey.run.is_some() && survey.words.is_empty();
        let possible: &[_] = match self.declared {
            _ if survey.has_operand_v || self.is_declared("v") || self.is_declared("V") => {
                &[VVariable]
            }
            Some(names) if survey.infix_v.is_none() && names.iter().any(|it| it.contains('v')) => {
                return Ok(None);
            }
            Some(_) => &[VOr],
            None if survey.has_or_sign && (has_neighbour || survey.infix_v.is_none()) => {
                &[VVariable]
            }
            None if survey.has_or_sign => &[VVariable, VOr],
            None if is_logic || !has_neighbour && survey.infix_v.is_some() => &[VOr],
            None if survey.letters.has_any("uU") && survey.letters.has_any("wW")
                || has_neighbour && survey.infix_v.is_none() =>
            {
                &[VVariable]
            }
            None => &[VOr, VVariable],
        };
        self.settle(possible, &span, "OR or a variable").map(Some)
    }

    fn caret(&mut self, survey: &Survey, v_is_or: bool) -> Result<Option<Convention>, TextError> {
        let Some(span) = survey.inner_caret.clone().or(survey.has_leading_caret.then_some(0..0))
        else {
            return Ok(None);
        };
        let has_products =
            survey.run.as_ref().is_some_and(|run| !(v_is_or && self.text(run).contains('v')));
        let has_and = survey.has_and_sign || survey.has_side_by_side || has_products;
        let is_logic_course = survey.has_logic_sign
            || !survey.has_or_sign
                && survey.words.is_empty()
                && survey.letters.iter().all(|it| "pqrsPQRS".contains(it));
        let small_letters = survey.letters.iter().filter(char::is_ascii_lowercase);
        let (possible, question): (&[_], _) = match () {
            () if survey.has_leading_caret => (&[CaretNot], ""),
            () if !survey.has_plain_caret && small_letters.eq(['c']) && !self.is_declared("c") => {
                (&[CaretComplement, CaretXor], "XOR, or begin the mark of a complement")
            }
            () if survey.has_dot => (&[CaretXor, CaretNot], "XOR or NOT"),
            () if !has_and && (v_is_or || survey.has_arrow) => (&[CaretAnd], ""),
            () if !has_and && is_logic_course => (&[CaretAnd, CaretXor], "AND or XOR"),
            () => (&[CaretXor], ""),
        };
        self.settle(possible, &span, question).map(Some)
    }

    fn truth_letters(
        &mut self,
        survey: &Survey,
        v_is_or: bool,
    ) -> Result<Option<Convention>, TextError> {
        let Some(span) = &survey.truth_letter else { return Ok(None) };
        let is_logic = survey.has_arrow || survey.has_logic_sign || v_is_or;
        let has_capitals =
            survey.letters.iter().any(|it| it.is_ascii_uppercase() && !"TF".contains(it));
        let possible: &[_] = match self.declared {
            _ if self.is_declared("T") || self.is_declared("F") => return Ok(None),
            _ if !is_logic => &[TfVariables],
            None if survey.letters.has_any("EGSU")
                && !(survey.letters.has('T') && survey.letters.has('F')) =>
            {
                &[TfVariables]
            }
            None if has_capitals => &[TfConstants, TfVariables],
            _ => &[TfConstants],
        };
        self.settle(possible, span, "a truth value or a variable").map(Some)
    }

    fn star(&self, survey: &Survey) -> Option<Convention> {
        let chosen = self.options.choice.conventions.on(StarNot);
        chosen.or(survey.has_star_without_operand.then_some(StarNot))
    }

    fn round_brackets(&mut self, outline: &Outline) -> Result<Option<Convention>, TextError> {
        let survey = &outline.survey;
        if survey.indexed.is_empty() && survey.indexed_lists.is_empty() {
            return Ok(None);
        }
        let words = survey.indexed.iter().map(|(word, _)| self.text(word));
        let is_bus = |word: &str| {
            self.declared
                .unwrap_or_default()
                .iter()
                .any(|it| it.strip_prefix(word).is_some_and(|rest| rest.starts_with('[')))
        };
        let is_telling =
            |(word, index): &(Span, u32)| *index > 1 || !is_run_of_variables(stem(self.text(word)));
        let possible: &[_] = match self.declared {
            Some(_) if words.chain(survey.indexed_lists.iter().map(String::as_str)).any(is_bus) => {
                &[RoundIndex]
            }
            Some(_) => &[RoundProduct],
            None if survey.has_connective || survey.indexed.iter().any(is_telling) => &[RoundIndex],
            // In a line of working, `A(B + B')` has become `A(1)`.
            None if outline.sides.windows(2).any(|it| it[0].statement == it[1].statement) => {
                &[RoundProduct]
            }
            None => &[RoundProduct, RoundIndex],
        };
        let span = survey.indexed.first().map_or(0..0, |(word, _)| word.start..word.end + 3);
        self.settle(possible, &span, "a product or a bit of a bus").map(Some)
    }

    fn d(&mut self, survey: &Survey) -> Result<Option<Convention>, TextError> {
        let Some((span, shape)) = &survey.closing_d else { return Ok(None) };
        let (letter, neighbours) =
            if self.text(span).starts_with('D') { ('D', "CE") } else { ('d', "ce") };
        let has_own_case =
            survey.letters.iter().any(|it| it.is_ascii_uppercase() == (letter == 'D'))
                || !survey.words.is_empty();
        let is_sum = matches!(shape, Bracketed::SumOfLiterals)
            || letter == 'D' && *shape == Bracketed::SumOfProducts;
        let possible: &[_] = match self.declared {
            Some(_) if self.is_declared("d") || self.is_declared("D") => &[DName],
            Some(_) => &[DDontCare],
            None if self.text(span).starts_with('Σ') => &[DDontCare],
            None if survey.letters.has(letter) => &[DName],
            None if !has_own_case || *shape == Bracketed::Product && letter == 'd' => &[DDontCare],
            None if is_sum && survey.letters.has_any(neighbours) => &[DName],
            None => &[DName, DDontCare],
        };
        self.settle(possible, span, "a variable or the sign of the don't-cares").map(Some)
    }

    /// How the words fall into names. Those that are `defined` by an equation are names anyway.
    pub(super) fn splitting(
        &mut self,
        survey: &Survey,
        defined: &[&str],
    ) -> Result<Splitting, TextError> {
        if self.declared.is_some() {
            return Ok(Splitting::Declared);
        }
        let words = survey.words.iter().filter(|word| !defined.contains(&self.text(word)));
        // A word such as `SA` is a product if all but one of its letters are variables.
        let is_product = |word: &&Span| {
            split(self.text(word), false)
                .filter(|it| !it.starts_with(|c| survey.letters.has(c)))
                .count()
                <= 1
        };
        let (products, others): (Vec<&Span>, Vec<&Span>) = words.partition(is_product);
        let product = survey.run.as_ref().or(products.first().copied());
        let spells_out = survey.has_connective && !survey.has_side_by_side;
        let Some(&span) = product.as_ref().or(others.first()) else {
            return Ok(if spells_out { Splitting::Whole } else { Splitting::Letters });
        };
        let texts = || others.iter().map(|word| self.text(word));
        let has_signs = (survey.has_and_sign || survey.has_arrow) && !survey.has_side_by_side;
        let are_names = has_signs
            || texts().all(is_name)
            || spells_out && texts().all(|it| it.contains(char::is_lowercase) || is_name(it));
        let has_runs = product.is_some() || survey.has_packed_names;
        let possible: &[_] = match others[..] {
            [] if spells_out => &[SingleLetters, WholeWords],
            [] => &[SingleLetters],
            _ if !has_runs && are_names
                || spells_out && survey.run.is_none() && texts().any(is_name) =>
            {
                &[WholeWords]
            }
            _ if !spells_out && has_runs && texts().all(ends_in_one_name) => &[CapitalsBegin],
            _ if texts()
                .any(|it| it.contains(char::is_uppercase) && it.contains(char::is_lowercase)) =>
            {
                &[CapitalsBegin, WholeWords, SingleLetters]
            }
            _ if texts().any(is_name) => &[WholeWords, SingleLetters],
            _ => &[SingleLetters, WholeWords],
        };
        let span = if spells_out { span } else { others.first().copied().unwrap_or(span) };
        Ok(match self.settle(possible, span, "one name or a product of several")? {
            WholeWords => Splitting::Whole,
            CapitalsBegin => Splitting::Capitals,
            _ => Splitting::Letters,
        })
    }
}

/// Whether a word is single capitals and then a name such as `Cin`.
fn ends_in_one_name(word: &str) -> bool {
    let names = Vec::from_iter(split(word, true));
    names.split_last().is_some_and(|(last, rest)| {
        last.starts_with(char::is_uppercase)
            && is_name(last)
            && rest.iter().all(|it| stem(it).len() == 1 && it.starts_with(char::is_uppercase))
    })
}
