//! Weighs whether a text's words are names, as `MREQ` is, or products of letters, as `ABD` is.
//!
//! People take the variables of an exercise from one stretch of the alphabet, write a product's
//! letters in order, and use each letter in several places. Names do none of these.

use super::token::is_digit;
use crate::logic::is_name_letter;

/// How much a word looks like one name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Likeness {
    /// Neighbours in the alphabet, in order.
    Product,
    Either,
    LikelyName,
    CertainName,
}

/// The first distinct words of a text.
#[derive(Debug, Default)]
pub(super) struct WordSample<'a> {
    words: Vec<&'a str>,
    seen: usize,
}

/// The letters that a word begins with, before any digit or subscript.
pub(super) fn stem(word: &str) -> &str {
    &word[..word.find(|c| !is_name_letter(c)).unwrap_or(word.len())]
}

/// Whether the capitals, and the small letters, each come from one short stretch of an alphabet.
fn is_compact(letters: impl Iterator<Item = char>) -> bool {
    let mut letters = Vec::from_iter(letters);
    letters.sort_unstable();
    letters.dedup();
    let mut cases = letters.chunk_by(|a, b| a.is_uppercase() == b.is_uppercase());
    cases.all(|case| case[case.len() - 1] as usize - (case[0] as usize) < case.len() + 2)
}

fn is_in_order(stem: &str) -> bool {
    stem.chars().is_sorted_by(|a, b| a < b) || stem.chars().is_sorted_by(|a, b| a > b)
}

fn has_one_case(stem: &str) -> bool {
    !stem.contains(char::is_uppercase) || !stem.contains(char::is_lowercase)
}

pub(super) fn is_like_a_product(stem: &str) -> bool {
    has_one_case(stem) && is_in_order(stem) && is_compact(stem.chars())
}

impl<'a> WordSample<'a> {
    #[inline]
    pub(super) fn note(&mut self, word: &'a str) {
        self.seen += 1;
        if self.seen <= 2000
            && word.len() <= 100
            && self.words.len() < 200
            && !self.words.contains(&word)
        {
            self.words.push(word);
        }
    }

    pub(super) fn has(&self, word: &str) -> bool {
        self.words.contains(&word)
    }

    pub(super) fn all(&self) -> impl Iterator<Item = &'a str> {
        self.words.iter().copied()
    }

    /// Whether the letters could all be the variables of one exercise.
    pub(super) fn has_compact_alphabet(&self) -> bool {
        is_compact(self.all().flat_map(|word| stem(word).chars()))
    }

    /// The words that the two readings differ on, each with its likeness.
    pub(super) fn long_words(&self) -> Vec<(&'a str, Likeness)> {
        let is_long = |word: &&str| {
            let after_digit = word.trim_start_matches(|c| !is_digit(c));
            stem(word).chars().nth(1).is_some() || after_digit.contains(is_name_letter)
        };
        self.all().filter(is_long).map(|word| (word, self.likeness(word))).collect()
    }

    fn likeness(&self, word: &str) -> Likeness {
        let (stem, suffix) = word.split_at(stem(word).len());
        let length = stem.chars().count();
        if is_like_a_product(stem) {
            return Likeness::Product;
        }
        // In `ACin` and `Mode` the small letters are one piece with the capital before them.
        let tail = stem.trim_start_matches(char::is_uppercase);
        let is_capitalized = tail.len() < stem.len() && !tail.is_empty();
        let stands_alone = |letter: &str| self.all().any(|other| self::stem(other) == letter);
        let has_vowel = stem.contains(|c| "aeiouAEIOU".contains(c));
        let repeats = stem.chars().any(|letter| stem.matches(letter).nth(1).is_some());
        let is_word = if is_capitalized {
            tail.contains(char::is_lowercase)
                && length >= 3
                && !is_compact(tail.chars().filter(|c| c.is_lowercase()))
        } else {
            !is_compact(stem.chars())
                && length >= 3
                && (repeats && has_vowel
                    || !is_in_order(stem) && !stem.matches(|_| true).any(stands_alone))
        };
        let has_subscript = suffix.starts_with(['[', '<', '('])
            || suffix.strip_prefix('_').is_some_and(|rest| rest.starts_with(is_name_letter));
        let opens_with_a_variable = stem.matches(|_| true).next().is_some_and(stands_alone);
        let is_one_piece = stem.chars().skip(1).all(char::is_lowercase) || has_one_case(stem);
        if is_one_piece && has_subscript && !opens_with_a_variable
            || is_one_piece
                && is_word
                && has_vowel
                && length >= 4 + usize::from(!repeats && !is_capitalized)
        {
            Likeness::CertainName
        } else if is_word {
            Likeness::LikelyName
        } else {
            Likeness::Either
        }
    }
}
