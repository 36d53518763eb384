//! Recognizes a list by the sign that opens it, such as `Σm(` or `d{`.

use super::token::{Role, Token, run};

const SIGNS: [(&str, Role); 11] = [
    ("Σ", Role::Ones),
    ("∑", Role::Ones),
    ("\\sum", Role::Ones),
    ("\\Sigma", Role::Ones),
    ("sum", Role::Ones),
    ("Sum", Role::Ones),
    ("Π", Role::Zeros),
    ("∏", Role::Zeros),
    ("\\prod", Role::Zeros),
    ("\\Pi", Role::Zeros),
    ("prod", Role::Zeros),
];

/// The kind and length of the list that `text` begins with, if it does begin with one.
pub(super) fn token(text: &str) -> Option<(Token, usize)> {
    let blank = |c: char| c.is_whitespace() && c != '\n';
    let signed = SIGNS.iter().find_map(|&(sign, role)| Some((text.strip_prefix(sign)?, role)));
    let (rest, sign) = match signed {
        Some((rest, role)) => {
            (rest.trim_start_matches(|c| blank(c) || matches!(c, '_' | '{')), Some(role))
        }
        None => (text, None),
    };
    let (rest, role) = match rest.as_bytes() {
        [b'd', b'c', b'(', ..] | [b'D', b'C', b'(', ..] => (&rest[2..], Some(Role::DontCares)),
        [b'd' | b'D', ..] => (&rest[1..], Some(Role::DontCares)),
        [b'm', ..] => (&rest[1..], sign.or(Some(Role::Ones))),
        [b'M', ..] => (&rest[1..], sign.or(Some(Role::Zeros))),
        _ => (rest, sign),
    };
    let rest = rest.trim_start_matches(|c| blank(c) || c == '}' && sign.is_some());
    let rest = rest.strip_prefix("\\left").unwrap_or(rest);
    let (kind, inside, close) = if let Some(inside) = rest.strip_prefix('(') {
        (Token::Numbers(role.filter(|_| holds_numbers(inside))?), inside, ')')
    } else {
        let inside = rest.strip_prefix('{').or(rest.strip_prefix("\\{"));
        (Token::Cubes(role.unwrap_or(Role::Ones)), inside.filter(|text| holds_cubes(text))?, '}')
    };
    let length = inside.find(close).map_or(inside.trim_end().len(), |at| at + 1);
    Some((kind, text.len() - inside.len() + length))
}

/// Whether the text goes on as a list of numbers, and not as an expression such as `1 + a`.
fn holds_numbers(text: &str) -> bool {
    let text = text.trim_start();
    text.starts_with(')')
        || is_list_of_numbers(text)
        || text.strip_prefix(['0', '1']).is_some_and(|rest| {
            let rest = rest.trim_start();
            rest.is_empty() || rest.starts_with([')', ';']) || rest.starts_with("\\right")
        })
}

/// Whether the text begins with a number that is more than a lone constant.
pub(super) fn is_list_of_numbers(text: &str) -> bool {
    let Some(rest) = text.strip_prefix(['0', '1']) else {
        return text.starts_with(|c: char| c.is_ascii_digit());
    };
    let next = rest.trim_start();
    next.starts_with(|c| matches!(c, '0'..='9' | ',' | '-' | '–'))
        || next.starts_with("..")
        || text.starts_with('0')
            && rest
                .strip_prefix(['x', 'X', 'b'])
                .is_some_and(|digits| digits.starts_with(|c: char| c.is_ascii_hexdigit()))
}

pub(super) fn symbol(c: char) -> Option<Option<bool>> {
    match c {
        '0' | '1' => Some(Some(c == '1')),
        '-' | 'x' | 'X' | '*' | '_' | '–' | '−' => Some(None),
        _ => None,
    }
}

pub(super) fn is_separator(c: char) -> bool {
    c.is_whitespace() || matches!(c, ',' | ';')
}

fn holds_cubes(text: &str) -> bool {
    let cubes = run(text, |c| symbol(c).is_some() || is_separator(c));
    text[cubes..].starts_with(['}', '\\'])
        || text[..cubes].contains(['-', ','])
        || text.trim_start().starts_with(|c: char| c.is_ascii_digit())
}
