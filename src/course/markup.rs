//! The plain text of a cell that a course system has written as HTML.

use std::borrow::Cow;

use html_escape::decode_html_entities;
use html5gum::{DefaultEmitter, StartTag, Token, Tokenizer};

/// Tags that begin or end a line.
const BLOCK_TAGS: [&str; 18] = [
    "p",
    "div",
    "br",
    "li",
    "ul",
    "ol",
    "pre",
    "blockquote",
    "h1",
    "h2",
    "h3",
    "h4",
    "h5",
    "h6",
    "table",
    "tbody",
    "tr",
    "td",
];
const INLINE_TAGS: [&str; 16] = [
    "span", "b", "i", "u", "em", "strong", "code", "tt", "font", "sub", "sup", "img", "s", "del",
    "strike", "link",
];

const EQUATION: &str = "[LaTeX:";

type Tag = StartTag<usize>;

/// An overline becomes a complement, an equation its LaTeX, and what is struck out goes.
///
/// A cell may just as well be plain text such as `a<b && c>d` or `a&not b`. So only the tags that
/// editors write count as tags, and only an entity with its `;` as an entity.
pub(super) fn without_markup(cell: &str) -> Cow<'_, str> {
    let text = without_tags(cell);
    if text.contains(EQUATION) { without_equation_links(&text).into() } else { text }
}

/// Canvas writes an equation as `[LaTeX: \bar{a}] (/equation_images/...)` where it writes no HTML.
fn without_equation_links(mut text: &str) -> String {
    let mut plain = String::new();
    while let Some((before, rest)) = text.split_once(EQUATION)
        && let Some((latex, link)) = rest.split_once("] (").or_else(|| rest.split_once("]("))
        && let Some(end) = closing_bracket(link)
        && link[..end].contains("/equation_images/")
    {
        plain.extend([before, latex.trim()]);
        text = &link[end + 1..];
    }
    plain + text
}

/// Where the bracket closes that is open at the start.
fn closing_bracket(text: &str) -> Option<usize> {
    let mut depth = 1;
    text.bytes().position(|byte| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        depth == 0
    })
}

fn without_tags(cell: &str) -> Cow<'_, str> {
    if !cell.contains(['<', '&']) {
        return cell.into();
    }
    let (mut plain, mut done) = (PlainText::default(), 0);
    for Ok(token) in Tokenizer::new_with_emitter(cell, DefaultEmitter::<usize>::new_with_span()) {
        let (name, span) = match &token {
            Token::StartTag(tag) if tag.attributes.keys().all(|name| is_attribute(name)) => {
                (&tag.name, tag.span)
            }
            Token::EndTag(tag) => (&tag.name, tag.span),
            _ => continue,
        };
        let is_known = is_among(name, &BLOCK_TAGS) || is_among(name, &INLINE_TAGS);
        let Some(before) = cell.get(done..span.start).filter(|_| is_known) else { continue };
        plain.text += &decode_html_entities(before);
        plain.text.extend(is_among(name, &BLOCK_TAGS).then_some('\n'));
        done = span.end;
        match token {
            Token::StartTag(tag) => plain.open(tag),
            _ => plain.close(name),
        }
    }
    let text = (plain.text + &decode_html_entities(&cell[done..])).replace('\u{A0}', " ");
    Vec::from_iter(text.lines().map(str::trim).filter(|line| !line.is_empty())).join("\n").into()
}

#[derive(Default)]
struct PlainText {
    text: String,
    /// Each tag that is still open, with where its text begins.
    open: Vec<(Tag, usize)>,
}

impl PlainText {
    fn open(&mut self, tag: Tag) {
        match &tag.name[..] {
            b"br" => {}
            b"img" => {
                let latex = tag.attributes.get(&b"data-equation-content"[..]);
                self.text += &latex.map_or("[picture]".into(), |it| String::from_utf8_lossy(it));
            }
            _ => self.open.push((tag, self.text.len())),
        }
    }

    fn close(&mut self, name: &[u8]) {
        let Some((tag, start)) = self.open.pop_if(|(tag, _)| tag.name[..] == *name) else { return };
        let has_style = |style: &str| {
            tag.attributes.values().any(|value| String::from_utf8_lossy(value).contains(style))
        };
        if is_among(name, &["s", "del", "strike"]) || has_style("line-through") {
            self.text.truncate(start);
        } else if has_style("overline") || has_style("border-top") {
            self.text.insert(start, '(');
            self.text += ")'";
        }
    }
}

fn is_among(name: &[u8], names: &[&str]) -> bool {
    names.iter().any(|known| known.as_bytes() == name)
}

fn is_attribute(name: &[u8]) -> bool {
    name.iter().all(|byte| byte.is_ascii_alphanumeric() || b"-_:".contains(byte))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    #[test]
    fn markup_goes_and_its_meaning_stays() {
        for (cell, text) in [
            ("<p>a&#39;c&nbsp;+ <b>ab</b>&rsquo;</p>", "a'c + ab’"),
            ("<div><p>f = a</p><p>= b<br/></p></div>", "f = a\n= b"),
            ("<span style=\"text-decoration: overline;\"><i>a</i>b</span>c", "(ab)'c"),
            ("a <S>+ b</S>+ c", "a + c"),
            ("<img title=\"x > y\" data-equation-content='\\bar{a}b'>", "\\bar{a}b"),
            ("a &amp; b &lt;b&gt;", "a & b <b>"),
            ("<p><br></p>", ""),
            ("[LaTeX: (ab)'] (/equation_images/(ab)'?scale=1) + c", "(ab)' + c"),
        ] {
            assert_eq!(without_markup(cell), text);
        }
    }

    #[test]
    fn a_formula_is_not_taken_for_markup() {
        for cell in ["f <= a&b; g <= c", "a<b", "a<b && c>d", "a&not b", "a <-> b", "a<3>"] {
            assert_eq!(without_markup(cell), cell);
        }
    }

    proptest! {
        #![proptest_config(seeded(2000))]

        #[test]
        fn text_outside_tags_is_kept(cell in "(<p>|</p>|<b>|</b>|<br/>|[<>é&;!?/ \r\n]|amp){0,12}") {
            let is_unclosed = |part: &str| part.contains('é') && part.contains('<');
            prop_assume!(!cell.split('>').any(is_unclosed));
            prop_assert_eq!(without_markup(&cell).matches('é').count(), cell.matches('é').count());
        }
    }
}
