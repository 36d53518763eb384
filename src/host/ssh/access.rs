//! Who may come in: whoever has the join code or a listed key, or else anyone.

use std::io;

use russh::keys::PublicKey;
use russh::keys::ssh_key::authorized_keys::Entry;
use russh::{MethodKind, MethodSet};

/// Letters and digits that can't be taken for each other on a projector. 32 of them, so a byte
/// picks fairly.
const ALPHABET: &[u8; 32] = b"23456789ABCDEFGHJKLMNPQRSTUVWXYZ";
/// 40 bits, at about a guess a second for each connection.
const CODE_LENGTH: usize = 8;

pub(crate) struct Access {
    /// With none, anyone may come in.
    code: Option<[u8; CODE_LENGTH]>,
    keys: Vec<PublicKey>,
}

/// What is wrong with an `authorized_keys` file.
#[derive(Debug, thiserror::Error)]
pub(crate) enum KeyListError {
    #[error("line {0} is not a public key in OpenSSH's format")]
    Malformed(usize),
    #[error("line {0} has the option {1}, which this server can't enforce")]
    Unenforceable(usize, String),
    #[error("it holds no key")]
    Empty,
}

impl Access {
    pub(crate) fn open() -> Self {
        Self { code: None, keys: Vec::new() }
    }

    pub(crate) fn with_new_code() -> io::Result<Self> {
        let mut random = [0; CODE_LENGTH];
        getrandom::fill(&mut random).map_err(io::Error::other)?;
        Ok(Self {
            code: Some(random.map(|byte| ALPHABET[usize::from(byte) % ALPHABET.len()])),
            keys: Vec::new(),
        })
    }

    /// Adds the keys in the text of an `authorized_keys` file.
    pub(crate) fn authorize(&mut self, text: &str) -> Result<(), KeyListError> {
        for (number, line) in (1..)
            .zip(text.lines().map(str::trim))
            .filter(|(_, line)| !line.is_empty() && !line.starts_with('#'))
        {
            // Without a comment, the parser takes options for the key's type.
            let entry: Entry =
                format!("{line} comment").parse().map_err(|_| KeyListError::Malformed(number))?;
            // A guest can do none of what these forbid. Any other option would be silently ignored.
            let is_kept = |option: &str| {
                option.starts_with("no-") && option != "no-pty"
                    || ["restrict", "pty"].contains(&option)
            };
            if let Some(option) = entry.config_opts().iter().find(|option| !is_kept(option)) {
                return Err(KeyListError::Unenforceable(number, option.into()));
            }
            self.keys.push(entry.public_key().clone());
        }
        if self.keys.is_empty() { Err(KeyListError::Empty) } else { Ok(()) }
    }

    /// The code as it is shown: `ABCD-2345`.
    pub(crate) fn code(&self) -> Option<String> {
        let (first, second) = self.code.as_ref()?.split_at(CODE_LENGTH / 2);
        Some(format!("{}-{}", first.escape_ascii(), second.escape_ascii()))
    }

    pub(super) fn is_open(&self) -> bool {
        self.code.is_none()
    }

    /// Keys are only asked for if one could fit, since each refusal keeps the guest waiting.
    pub(super) fn methods(&self) -> MethodSet {
        let methods = [
            (MethodKind::None, self.is_open()),
            (MethodKind::PublicKey, self.is_open() || !self.keys.is_empty()),
            (MethodKind::Password, true),
        ];
        methods
            .into_iter()
            .filter_map(|(method, is_offered)| is_offered.then_some(method))
            .collect::<Vec<_>>()
            .as_slice()
            .into()
    }

    /// Letter case, dashes and spaces don't matter.
    pub(super) fn admits_code(&self, typed: &str) -> bool {
        let typed: Vec<u8> = typed
            .bytes()
            .filter(|byte| !b"- ".contains(byte))
            .map(|byte| byte.to_ascii_uppercase())
            .collect();
        // Every letter is compared, so that the time taken says nothing.
        self.code.is_none_or(|code| {
            typed.len() == code.len()
                && code.iter().zip(&typed).fold(0, |differences, (a, b)| differences | (a ^ b)) == 0
        })
    }

    pub(super) fn admits_key(&self, key: &PublicKey) -> bool {
        self.is_open() || self.keys.iter().any(|known| known.key_data() == key.key_data())
    }
}

#[cfg(test)]
mod tests {
    use russh::keys::PrivateKey;
    use russh::keys::ssh_key::private::Ed25519Keypair;

    use super::*;

    #[test]
    fn only_the_whole_code_admits() {
        let access = Access::with_new_code().unwrap();
        let code = access.code().unwrap();
        assert!(
            access.admits_code(&code) && access.admits_code(&code.to_lowercase().replace('-', ""))
        );
        for wrong in ["", &code[..8], &format!("{code}2"), &format!("0{}", &code[1..])] {
            assert!(!access.admits_code(wrong), "{wrong}");
        }
    }

    #[test]
    fn only_listed_keys_admit_and_no_restriction_is_ignored() {
        let [listed, other] = [1, 2].map(|seed| {
            PrivateKey::from(Ed25519Keypair::from_seed(&[seed; 32])).public_key().clone()
        });
        let line = listed.to_openssh().unwrap();
        let mut access = Access::with_new_code().unwrap();
        access.authorize(&format!("# class\n\nno-port-forwarding {line} someone\r\n")).unwrap();
        assert!(access.admits_key(&listed) && !access.admits_key(&other));
        assert!(
            access
                .authorize(&format!("from=\"10.0.0.1\" {line}"))
                .unwrap_err()
                .to_string()
                .starts_with("line 1 has the option from")
        );
        assert!(
            access
                .authorize("\nnonsense")
                .unwrap_err()
                .to_string()
                .starts_with("line 2 is not a public key")
        );
    }
}
