//! Who may come in: whoever has the join code or a listed key, or else anyone.

use russh::keys::PublicKey;
use russh::{MethodKind, MethodSet};

use super::authorized_keys::ListedKey;
use super::code::Code;
use crate::course::roster::Roster;
use crate::logic::words::printable;

/// In characters.
const LONGEST_NAME: usize = 254;

pub(crate) struct Access {
    /// With none, anyone may come in.
    pub(crate) code: Option<Code>,
    pub(crate) keys: Vec<ListedKey>,
    /// With one, nobody else gets a seat.
    pub(crate) roster: Option<Roster>,
}

impl Access {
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
        let offered = methods.into_iter().filter(|method| method.1).map(|method| method.0);
        Vec::from_iter(offered).as_slice().into()
    }

    pub(super) fn admits_code(&self, typed: &str) -> bool {
        self.code.as_ref().is_none_or(|code| code.is(typed))
    }

    pub(super) fn admits_key(&self, key: &PublicKey) -> bool {
        self.is_open() || self.entry(key).is_some()
    }

    pub(super) fn allows_terminal(&self, key: &PublicKey) -> bool {
        self.entry(key).is_none_or(|listed| listed.may_have_terminal)
    }

    /// What the class calls this user, or why they have no place in it. A student on the roster is
    /// called by the key that their problems depend on.
    pub(super) fn name(&self, user: &str) -> Result<String, String> {
        let name = printable(&Vec::from_iter(user.split_whitespace()).join(" "));
        match &self.roster {
            _ if name.chars().count() > LONGEST_NAME => {
                Err(format!("A name has up to {LONGEST_NAME} characters."))
            }
            Some(roster) => roster.find(&name).map(|student| student.key().into()).ok_or(format!(
                "{name} is not on the roster. Connect with your e-mail address, your id or your \
                 login as the user name."
            )),
            None => Ok(name),
        }
    }

    fn entry(&self, key: &PublicKey) -> Option<&ListedKey> {
        self.keys.iter().find(|listed| listed.key.key_data() == key.key_data())
    }
}
