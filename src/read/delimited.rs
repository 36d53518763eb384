//! Splits the lines of a table, whichever separator the program that saved it chose.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Separator {
    /// As in CSV, with cells that may be in double quotes.
    Byte(u8),
    /// As in Markdown, where `\|` is no separator.
    Pipe,
    /// Runs of white space. A `|` is a cell of its own, and `#` begins a comment.
    Blanks,
}

/// The separator that a first line such as `sep=;` names, and the text after that line.
pub(super) fn declared(text: &str) -> Option<(u8, &str)> {
    let (line, rest) = text.split_once('\n')?;
    let (key, value) = line.trim_matches([' ', '"']).split_once('=')?;
    let separator =
        value.bytes().next().filter(|byte| byte.is_ascii_punctuation() || *byte == b'\t');
    key.eq_ignore_ascii_case("sep").then_some((separator?, rest))
}

/// The delimiter of any CSV text, for the `csv` crate, and the text without its `sep=` line.
///
/// It is the one that splits most of the first lines into the same number of cells.
pub(crate) fn sniff(text: &str) -> (u8, &str) {
    let agreement = |&byte: &u8| {
        let count = |line| Separator::Byte(byte).cells(line).count();
        let counts: Vec<usize> = text.lines().take(30).map(count).filter(|&n| n > 1).collect();
        counts.iter().map(|count| counts.iter().filter(|other| *other == count).count()).max()
    };
    declared(text)
        .unwrap_or_else(|| ((*b",;\t").into_iter().max_by_key(agreement).unwrap_or(b','), text))
}

/// `str::trim`, with a short cut for the millions of cells that need none.
fn trimmed(cell: &str) -> &str {
    match cell.as_bytes() {
        [b'!'..=b'~'] | [] => cell,
        _ => cell.trim(),
    }
}

impl Separator {
    /// The cells as they are written, with their quotes and without the blanks around them.
    pub(super) fn cells(self, line: &str) -> impl Iterator<Item = &str> {
        let mut rest = Some(line);
        std::iter::from_fn(move || {
            let text = rest?;
            let end = match self {
                Self::Byte(byte) => end_of_quoted(text, byte),
                Self::Pipe => end_of_escaped(text),
                Self::Blanks => {
                    let (word, after) = word(text, text.len() == line.len())?;
                    rest = Some(after);
                    return Some(word);
                }
            };
            rest = text.get(end + 1..);
            Some(trimmed(&text[..end]))
        })
    }

    /// The text that a cell stands for.
    pub(super) fn content(self, cell: &str) -> String {
        let within = |mark: &str| cell.strip_prefix(mark)?.strip_suffix(mark);
        if self != Self::Pipe {
            return within("\"").map_or_else(|| cell.into(), |inside| inside.replace("\"\"", "\""));
        }
        let mut rest =
            ["**", "`", "$", "*"].into_iter().find_map(within).unwrap_or(cell).chars().peekable();
        let unescaped = || match rest.next()? {
            '\\' => rest.next_if(char::is_ascii_punctuation).or(Some('\\')),
            c => Some(c),
        };
        std::iter::from_fn(unescaped).collect()
    }
}

fn end_of_quoted(text: &str, separator: u8) -> usize {
    let mut in_quotes = false;
    let is_end = |byte: u8| {
        in_quotes ^= byte == b'"';
        byte == separator && !in_quotes
    };
    text.bytes().position(is_end).unwrap_or(text.len())
}

fn end_of_escaped(text: &str) -> usize {
    let mut escaped = false;
    let is_end = |byte: u8| {
        let is_end = byte == b'|' && !escaped;
        escaped = byte == b'\\' && !escaped;
        is_end
    };
    text.bytes().position(is_end).unwrap_or(text.len())
}

/// The next word and what follows it. A `#` that opens the line may title a column of row numbers.
fn word(text: &str, opens_line: bool) -> Option<(&str, &str)> {
    let text = text.trim_start();
    let length = match text.as_bytes() {
        [] => return None,
        [b'#', ..] if !opens_line => return None,
        [b'|', b'|', ..] => 2,
        [b'|', ..] => 1,
        [b'0' | b'1', b' ' | b'#', ..] => 1,
        [b'"', rest @ ..] if let Some(end) = rest.iter().position(|&byte| byte == b'"') => end + 2,
        _ => text.find(|c: char| c.is_whitespace() || c == '|').unwrap_or(text.len()),
    };
    Some(text.split_at(length))
}

#[cfg(test)]
mod tests {
    use super::sniff;

    #[test]
    fn the_delimiter_is_the_one_that_the_lines_agree_on() {
        assert_eq!(sniff("Class A, term 2\nname;answer\nLi;m(1,2)\nJo;m(1,2,3)\n").0, b';');
        assert_eq!(sniff("name,answer\nLi,\"s = a; c = b\"\n").0, b',');
        assert_eq!(sniff("sep=|\na|b\n"), (b'|', "a|b\n"));
    }
}
