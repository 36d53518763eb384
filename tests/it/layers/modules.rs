//! The modules of `src` and the paths that each names, with tests and comments left out.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// The parts of a path. One into this crate begins with `crate`.
pub type Segments = Vec<String>;

#[derive(Default)]
pub struct Module {
    /// Each path of two parts or more, from imports and from code alike.
    pub paths: Vec<Segments>,
    /// It is built without the feature `terminal` too.
    pub is_portable: bool,
}

pub struct Modules(pub BTreeMap<Segments, Module>);

impl Modules {
    pub fn of_crate() -> Self {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
        Self::read(&|file| fs::read_to_string(root.join(file)).ok())
    }

    /// `source` gives the text of a file of `src`, if there is one.
    pub fn read(source: &dyn Fn(&str) -> Option<String>) -> Self {
        let mut modules = BTreeMap::new();
        let mut pending = vec![(vec!["crate".to_owned()], true)];
        while let Some((name, is_portable)) = pending.pop() {
            let stem = if name.len() == 1 { "lib".into() } else { name[1..].join("/") };
            let text = source(&format!("{stem}.rs")).or_else(|| source(&format!("{stem}/mod.rs")));
            let (mut paths, mut children) = (Vec::new(), Vec::new());
            for item in items(text.expect(&stem).parse().unwrap()) {
                let conditions = conditions(&item);
                if conditions.iter().any(|it| it == "test") {
                    continue;
                }
                if let [.., keyword, child, end] = &item[..]
                    && keyword.to_string() == "mod"
                    && end.to_string() == ";"
                {
                    let is_portable = is_portable && !conditions.iter().any(needs_terminal);
                    pending.push(([&name[..], &[child.to_string()]].concat(), is_portable));
                    children.push(child.to_string());
                }
                collect_paths(&item, &mut paths);
            }
            let paths = paths.into_iter().map(|path| absolute(&name, &children, path)).collect();
            modules.insert(name, Module { paths, is_portable });
        }
        Self(modules)
    }

    /// The module that defines what a path names, found through any re-exports.
    pub fn home(&self, path: &[String]) -> Option<&Segments> {
        let mut starts = (1..=path.len()).rev();
        let (name, module) = starts.find_map(|end| self.0.get_key_value(&path[..end]))?;
        let is_reexport = |other: &&Segments| {
            other.len() > name.len() + 1
                && other.starts_with(name)
                && self.0.contains_key(&other[..=name.len()])
                && other.last() == path.get(name.len())
        };
        module.paths.iter().find(is_reexport).map_or(Some(name), |other| self.home(other))
    }
}

/// A file's items, each with its attributes.
fn items(file: TokenStream) -> Vec<Vec<TokenTree>> {
    let is_end = |token: &TokenTree| match token {
        TokenTree::Group(group) => group.delimiter() == Delimiter::Brace,
        other => other.to_string() == ";",
    };
    Vec::from_iter(file).split_inclusive(is_end).map(<[_]>::to_vec).collect()
}

/// What stands in each `cfg` of an item, without blanks.
fn conditions(item: &[TokenTree]) -> Vec<String> {
    let condition = |token: &TokenTree| {
        let text = token.to_string().replace(' ', "");
        Some(text.strip_prefix("[cfg(")?.strip_suffix(")]")?.to_owned())
    };
    item.iter().filter_map(condition).collect()
}

fn needs_terminal(condition: impl AsRef<str>) -> bool {
    let first = condition.as_ref().trim_start_matches("all(");
    first.starts_with("feature=\"terminal\"") || first.starts_with("feature=\"ssh\"")
}

fn collect_paths(mut tokens: &[TokenTree], paths: &mut Vec<Segments>) {
    while let [first, rest @ ..] = tokens {
        tokens = match first {
            TokenTree::Ident(_) if after_colons(rest).is_some() => take_path(tokens, &[], paths),
            TokenTree::Group(group) => {
                collect_paths(&Vec::from_iter(group.stream()), paths);
                rest
            }
            _ => rest,
        };
    }
}

/// Reads one path, or all those of `a::{b, c::d}`, and gives the tokens after it.
fn take_path<'a>(
    tokens: &'a [TokenTree],
    start: &[String],
    paths: &mut Vec<Segments>,
) -> &'a [TokenTree] {
    match tokens {
        [TokenTree::Group(group), rest @ ..] => {
            let inside = Vec::from_iter(group.stream());
            for branch in inside.split(|it| it.to_string() == ",").filter(|it| !it.is_empty()) {
                take_path(branch, start, paths);
            }
            rest
        }
        [TokenTree::Ident(name), rest @ ..] => {
            let mut path = start.to_vec();
            path.extend((name != "self").then(|| name.to_string()));
            if let Some(rest) = after_colons(rest) {
                return take_path(rest, &path, paths);
            }
            paths.push(path);
            rest
        }
        _ => {
            paths.push(start.to_vec());
            tokens
        }
    }
}

fn after_colons(tokens: &[TokenTree]) -> Option<&[TokenTree]> {
    let is_colon = |token: &TokenTree| matches!(token, TokenTree::Punct(it) if it.as_char() == ':');
    tokens.split_at_checked(2).filter(|(two, _)| two.iter().all(is_colon)).map(|(_, rest)| rest)
}

fn absolute(module: &[String], children: &[String], path: Segments) -> Segments {
    let levels_up = path.iter().take_while(|part| *part == "super").count();
    if levels_up > 0 || path.first().is_some_and(|first| children.contains(first)) {
        [&module[..module.len() - levels_up], &path[levels_up..]].concat()
    } else {
        path
    }
}
