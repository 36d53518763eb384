//! An `authorized_keys` file, read as sshd(8) describes it.

use russh::keys::PublicKey;
use russh::keys::ssh_key::authorized_keys::Entry;

/// These allow or forbid what a guest can't do in any case. Each may have `no-` before it.
const WITHOUT_EFFECT: [&str; 4] =
    ["port-forwarding", "agent-forwarding", "x11-forwarding", "user-rc"];
/// As above, for the options that take a value.
const VALUES_WITHOUT_EFFECT: [&str; 4] = ["permitopen", "permitlisten", "tunnel", "environment"];
/// These only relax what sshd asks of a security key.
const RELAXATIONS: [&str; 2] = ["no-touch-required", "no-verify-required"];
/// To ignore one of these would let in somebody whom sshd keeps out.
const UNENFORCEABLE: [&str; 7] = [
    "from",
    "command",
    "expiry-time",
    "principals",
    "cert-authority",
    "verify-required",
    "touch-required",
];

#[derive(Debug)]
pub(crate) struct ListedKey {
    pub(super) key: PublicKey,
    pub(super) may_have_terminal: bool,
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum KeyListError {
    #[error("line {0} is not a public key in OpenSSH's format")]
    Malformed(usize),
    #[error("line {0} has the option {1}, which this server can't enforce")]
    Unenforceable(usize, String),
    #[error("line {0} has the option {1}, which is not one of OpenSSH's")]
    Unknown(usize, String),
    #[error("it holds no key")]
    Empty,
}

/// The keys in the order of the file. The first line with a key is the one that counts.
pub(crate) fn listed_keys(text: &str) -> Result<Vec<ListedKey>, KeyListError> {
    let lines = (1..).zip(text.lines().map(str::trim));
    let lines = lines.filter(|(_, line)| !line.is_empty() && !line.starts_with('#'));
    let keys: Vec<_> = lines.map(|(number, line)| entry(number, line)).collect::<Result<_, _>>()?;
    if keys.is_empty() { Err(KeyListError::Empty) } else { Ok(keys) }
}

fn entry(number: usize, line: &str) -> Result<ListedKey, KeyListError> {
    let entry: Entry = simplified(line).parse().map_err(|_| KeyListError::Malformed(number))?;
    let mut may_have_terminal = true;
    for option in entry.config_opts().iter().filter(|option| !option.is_empty()) {
        let (written, value) =
            option.split_once('=').map_or((option, None), |it| (it.0, Some(it.1)));
        let name = written.to_ascii_lowercase();
        match (name.as_str(), value) {
            ("restrict" | "no-pty", None) => may_have_terminal = false,
            ("pty", None) => may_have_terminal = true,
            (name, None) if WITHOUT_EFFECT.contains(&name.strip_prefix("no-").unwrap_or(name)) => {}
            (name, None) if RELAXATIONS.contains(&name) => {}
            (name, Some(_)) if VALUES_WITHOUT_EFFECT.contains(&name) => {}
            (name, _) if UNENFORCEABLE.contains(&name) => {
                return Err(KeyListError::Unenforceable(number, written.into()));
            }
            _ => return Err(KeyListError::Unknown(number, written.into())),
        }
    }
    Ok(ListedKey { key: entry.into(), may_have_terminal })
}

/// `ssh-key` takes less than sshd does: no tab, no blank within quotes, and no options without a
/// comment. Neither values nor comments matter here, so the quotes are emptied and a comment added.
fn simplified(line: &str) -> String {
    let unescaped = line.replace("\\\"", "'");
    let emptied = Vec::from_iter(unescaped.split('"').step_by(2)).join("\"\"");
    Vec::from_iter(emptied.split_ascii_whitespace().take(3).chain(["comment"])).join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;

    const KEY: &str =
        "ssh-ed25519 AAAAC3NzaC1lZDI1NTE5AAAAIIqI4910CfGV/VLbLTy6XXLKZwm/HZQSG/N0iAG0D29c";

    fn gets_terminal(options: &str) -> Result<bool, KeyListError> {
        let text = format!("# class\r\n\r\n  {options} {KEY} Zoë's \"laptop\r\n");
        listed_keys(&text).map(|keys| keys[0].may_have_terminal)
    }

    #[test]
    fn the_last_word_on_a_terminal_counts_in_any_letter_case() {
        for options in ["", "No-Port-Forwarding,no-X11-forwarding\t", "restrict,PTY", "no-pty,pty"]
        {
            assert_eq!(gets_terminal(options), Ok(true), "{options}");
        }
        for options in ["restrict", "no-PTY", "pty,Restrict", "restrict,port-forwarding"] {
            assert_eq!(gets_terminal(options), Ok(false), "{options}");
        }
    }

    #[test]
    fn tabs_separate_and_quotes_hold_together() {
        assert_eq!(listed_keys(&KEY.replace(' ', " \t")).unwrap().len(), 1);
        assert!(!listed_keys(&format!("no-pty {KEY}")).unwrap()[0].may_have_terminal);
        assert_eq!(gets_terminal(r##"environment="A=#1",no-pty"##), Ok(false));
        assert_eq!(gets_terminal(r#"environment="A=b \"c,no-pty\" d""#), Ok(true));
        assert_eq!(gets_terminal(r#"environment="A=b"#), Err(KeyListError::Malformed(3)));
    }

    #[test]
    fn no_restriction_is_ignored() {
        let refusal = |options| gets_terminal(options).unwrap_err();
        assert_eq!(refusal(r#"From="a, b""#), KeyListError::Unenforceable(3, "From".into()));
        assert_eq!(refusal("no-ptty"), KeyListError::Unknown(3, "no-ptty".into()));
        assert!(matches!(refusal(r#""from=a""#), KeyListError::Unknown(..)));
        assert_eq!(refusal("pty no-pty"), KeyListError::Malformed(3));
        assert_eq!(listed_keys("\nnonsense").unwrap_err(), KeyListError::Malformed(2));
        assert_eq!(listed_keys("# none").unwrap_err(), KeyListError::Empty);
    }
}
