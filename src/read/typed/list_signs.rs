//! Recognizes a list by the sign that opens it, such as `Σm(` or `d{`.

use super::token::{Role, Token, plain, run};
use super::words::is_like_a_product;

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
            let rest = rest.trim_start_matches(|c| blank(c) || matches!(c, '_' | '{'));
            (&rest[variables_under(text, rest).map_or(0, str::len)..], Some(role))
        }
        None => (text, None),
    };
    let (rest, role) = match rest.as_bytes() {
        [b'd', b'c', b'(', ..] | [b'D', b'C', b'(', ..] => (&rest[2..], Some(Role::DontCares)),
        [b'd' | b'D', ..] => (&rest[1..], Some(Role::DontCares)),
        [b'm', ..] => (&rest[1..], sign.or(Some(Role::Ones))),
        [b'M', ..] => (&rest[1..], sign.or(Some(Role::Zeros))),
        _ if let Some(rest) = rest.strip_prefix(['φ', 'ϕ', 'Φ']).filter(|_| sign.is_some()) => {
            (rest, Some(Role::DontCares))
        }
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

/// The `W,X,Y,Z` that `rest` begins with, if it follows the Σ or Π that `text` begins with.
fn variables_under<'a>(text: &str, rest: &'a str) -> Option<&'a str> {
    let belongs = |c: char| c.is_alphanumeric() || matches!(c, ',' | ' ' | '_' | '{' | '}');
    let rest = &rest[..rest.floor_char_boundary(2000)];
    let all = rest[..run(rest, belongs)].trim_end();
    let names = all
        .strip_suffix(['m', 'M'])
        .filter(|it| it.ends_with([' ', '}']) && !it.trim_end().ends_with(','));
    let (names, is_sign) =
        (names.unwrap_or(all), !text.starts_with(|c: char| c.is_ascii_alphabetic()));
    let letters = names.trim_end_matches([' ', '}']);
    let is_names = letters.contains(',')
        || letters.len() > 2
            && letters.chars().all(char::is_alphabetic)
            && is_like_a_product(letters);
    (is_sign && is_names && names.starts_with(char::is_alphabetic)).then_some(names)
}

/// The variables that a list such as `ΣW,X,Y,Z(1,3)` declares.
pub(super) fn declared(list: &str) -> Option<Vec<String>> {
    let rest = SIGNS.iter().find_map(|(sign, _)| list.strip_prefix(sign))?;
    let names = variables_under(list, rest.trim_start_matches([' ', '_', '{']))?
        .trim_end_matches([' ', '}']);
    Some(if names.contains(',') {
        names.split(',').map(|name| plain(name.trim())).collect()
    } else {
        names.chars().map(String::from).collect()
    })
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
