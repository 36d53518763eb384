//! The codes that guests type: the class's join code, and each guest's resume code.

use std::fmt;
use std::io;
use std::str::FromStr;

use subtle::ConstantTimeEq;

/// Letters and digits that can't be taken for each other on a projector. 32 of them, so a byte
/// picks fairly.
const ALPHABET: &[u8; 32] = b"23456789ABCDEFGHJKLMNPQRSTUVWXYZ";
/// 40 bits, at about a guess a second for each connection.
const LENGTH: usize = 8;
const LONGEST: usize = 64;

/// As it is shown. Letter case, dashes and spaces don't matter when it is typed.
#[derive(Clone, Debug)]
pub(crate) struct Code(String);

fn significant(text: &str) -> Vec<u8> {
    text.to_uppercase().bytes().filter(|byte| !b"- ".contains(byte)).collect()
}

impl Code {
    /// Such as `ABCD-2345`.
    pub(crate) fn random() -> io::Result<Self> {
        let mut random = [0; LENGTH];
        getrandom::fill(&mut random).map_err(io::Error::other)?;
        let letters = random.map(|byte| ALPHABET[usize::from(byte) % ALPHABET.len()]);
        let (first, second) = letters.split_at(LENGTH / 2);
        Ok(Self(format!("{}-{}", first.escape_ascii(), second.escape_ascii())))
    }

    pub(super) fn is(&self, typed: &str) -> bool {
        // Every letter is compared, so that the time taken says nothing.
        significant(&self.0).ct_eq(&significant(typed)).into()
    }
}

impl FromStr for Code {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let is_typable = text.bytes().all(|byte| matches!(byte, b' '..=b'~'));
        match is_typable && text.len() <= LONGEST && !significant(text).is_empty() {
            true => Ok(Self(text.trim().into())),
            false => Err(format!("give 1 to {LONGEST} ASCII letters, digits or signs")),
        }
    }
}

impl fmt::Display for Code {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_whole_code_is_right() {
        let code = Code::random().unwrap();
        let shown = code.to_string();
        assert!(code.is(&shown) && code.is(&shown.to_lowercase().replace('-', "")));
        for wrong in ["", &shown[..8], &format!("{shown}2"), &format!("0{}", &shown[1..])] {
            assert!(!code.is(wrong), "{wrong}");
        }
    }

    #[test]
    fn a_chosen_code_can_be_typed_and_is_not_empty() {
        assert!("Logic 101".parse::<Code>().unwrap().is("logic-101"));
        for unfit in ["", " - ", "a\u{1b}", "größe", &"a".repeat(65)] {
            assert!(unfit.parse::<Code>().is_err(), "{unfit}");
        }
    }
}
