//! Makes names legal and distinct in another language.

use rustc_hash::FxHashSet;

/// One new name for each name. Those that are already fit keep their spelling.
///
/// `legal` mends a name's characters, and `key` says which names the language can't tell apart.
pub(super) fn distinct<'a>(
    names: impl Iterator<Item = &'a str>,
    reserved: &str,
    legal: impl Fn(&str) -> String,
    key: impl Fn(&str) -> String,
) -> Vec<String> {
    let mut taken: FxHashSet<String> = reserved.split_whitespace().map(String::from).collect();
    let names: Vec<(String, bool)> = names
        .map(|name| {
            let mended = legal(name);
            let keeps = mended == name && taken.insert(key(name));
            (mended, keeps)
        })
        .collect();
    let unique = |(mended, keeps): (String, bool)| {
        let mut name = mended.clone();
        let mut number = 0;
        while !keeps && !taken.insert(key(&name)) {
            number += 1;
            name = format!("{mended}_{number}");
        }
        name
    };
    names.into_iter().map(unique).collect()
}

/// Letters and digits with single underscores between them, which C, Verilog and VHDL all take.
pub(super) fn identifier(name: &str) -> String {
    let name = name.replace(['~', '!', '\''], "n");
    let parts = name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|part| !part.is_empty());
    let mut joined = parts.collect::<Vec<_>>().join("_");
    // VHDL tools limit an identifier's length.
    joined.truncate(200);
    let start = if joined.starts_with(|c: char| c.is_ascii_alphabetic()) { "" } else { "s" };
    format!("{start}{}", joined.trim_end_matches('_'))
}
