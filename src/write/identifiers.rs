//! Makes names legal and distinct in another language.

use rustc_hash::FxHashSet;

use crate::logic::words::printable;
use crate::logic::{Function, quoted, renaming_note};
use crate::read::is_special_output;

/// A function's names as another language takes them. No output has the name of an input.
pub(super) struct PortNames {
    pub(super) inputs: Vec<String>,
    pub(super) outputs: Vec<String>,
    /// Each new name, and the one that it stands for.
    changed: Vec<(String, String)>,
}

impl PortNames {
    pub(super) fn new(function: &Function, reserved: &str, legal: impl Fn(&str) -> String) -> Self {
        Self::keyed(function, reserved, |name| legal(&printable(name)), str::to_owned)
    }

    /// `key` says which names the language can't tell apart.
    pub(super) fn keyed(
        function: &Function,
        reserved: &str,
        legal: impl Fn(&str) -> String,
        key: impl Fn(&str) -> String,
    ) -> Self {
        let names = || function.input_names().chain(function.output_names());
        let mut inputs = distinct(names(), reserved, legal, key);
        let changed = inputs.iter().zip(names()).filter(|(new, old)| new != old);
        let changed = changed.map(|(new, old)| (new.clone(), old.into())).collect();
        Self { outputs: inputs.split_off(function.width()), inputs, changed }
    }

    /// A line of comment for each name that was changed.
    pub(super) fn changes(&self, comment: &str) -> String {
        let line =
            |(new, old): &(String, String)| format!("{comment}{}\n", renaming_note(new, old));
        self.changed.iter().map(line).collect()
    }
}

/// The inputs, as typed text declares them between brackets.
pub(super) fn declaration(function: &Function) -> String {
    Vec::from_iter(function.input_names().map(quoted)).join(", ")
}

/// An output's name in typed text that must read back as a function.
pub(super) fn output_name(function: &Function, output: usize) -> String {
    let name = &function.outputs[output].name;
    if is_special_output(function, name) { format!("\"{name}\"") } else { quoted(name) }
}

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
