//! Text and names in LaTeX that plain pdflatex compiles, whatever the names hold.

use crate::logic::Not;

/// Text for use outside math mode.
pub(crate) fn escape(text: &str) -> String {
    text.chars().map(escape_char).collect()
}

fn escape_char(c: char) -> String {
    match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => "\\textbackslash{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '<' => "\\textless{}".into(),
        '>' => "\\textgreater{}".into(),
        '|' => "\\textbar{}".into(),
        '"' => "\\texttt{\\char34}".into(),
        // Braces keep these out of ligatures, and out of the optional argument of a `\\` before
        // them.
        '[' | ']' | '-' | '`' | '*' => format!("{{{c}}}"),
        '’' | '′' => "'".into(),
        '—' | '–' | '“' | '”' | '‘' | '…' | '\u{A0}' => c.into(),
        ' '..='~' | '\n' => c.into(),
        // The default font encoding lacks these.
        _ if "ÐÞðþĄąĐđĘęĮįŊŋŲų".contains(c) => {
            format!("{{\\fontencoding{{T1}}\\selectfont {c}}}")
        }
        'À'..='ž' if !"×÷ĦħĸĿŀŉŦŧ".contains(c) => c.into(),
        _ => match math_symbol(c) {
            Some(name) => format!("\\ensuremath{{\\{name}}}"),
            None => format!("\\texttt{{U+{:04X}}}", u32::from(c)),
        },
    }
}

fn math_symbol(letter: char) -> Option<&'static str> {
    let names = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho \
                 sigma tau upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega \
                 cdot times leq geq neq rightarrow leftrightarrow neg wedge vee oplus Sigma Pi";
    let mut pairs = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ·×≤≥≠→↔¬∧∨⊕∑∏".chars().zip(names.split(' '));
    pairs.find(|&(known, _)| known == letter).map(|(_, name)| name)
}

/// Whether a name is a letter and perhaps some digits.
pub(super) fn is_short(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.bytes().skip(1).all(|byte| byte.is_ascii_digit())
}

/// A name for use in math mode: `x1` gets a subscript, and a longer name is set as a word.
pub(super) fn name(name: &str) -> String {
    match name.split_at_checked(1).filter(|_| is_short(name)) {
        Some((letter, "")) => letter.into(),
        Some((letter, digits)) => format!("{letter}_{{{digits}}}"),
        None => format!("\\textit{{{}}}", escape(name)),
    }
}

/// The complement of a name, or of anything in brackets, for use in math mode.
pub(super) fn negated(inner: &str, not: Not) -> String {
    match not {
        Not::Apostrophe => format!("{inner}'"),
        Not::Bang => format!("{{!}}{inner}"),
        Not::Tilde => format!("{{\\sim}}{inner}"),
        Not::Overbar => format!("\\overline{{{inner}}}"),
    }
}
