//! Imports point one way, and the portable code leaves the operating system to its host.

mod modules;

use std::collections::{BTreeMap, BTreeSet};

use modules::Modules;

/// Each folder of `src`, and exactly the folders that it uses.
const FOLDERS: [(&str, &str); 17] = [
    ("limit", ""),
    ("threads", "limit"),
    ("logic", "limit"),
    ("read", "logic"),
    ("method", "logic"),
    ("picture", "logic"),
    ("solve", "limit threads logic"),
    ("judge", "limit logic read method solve"),
    ("work", "limit logic read method solve"),
    ("write", "limit logic read method picture solve judge work"),
    ("practice", "logic read method picture judge work"),
    ("store", "limit threads logic read method work practice"),
    ("course", "limit threads logic read method picture solve judge work write practice"),
    ("job", "limit threads logic read method solve judge work write practice store"),
    ("tui", "limit logic read method picture judge work write practice store job"),
    ("host", "limit threads logic read work write practice store course job tui"),
    ("cli", "limit logic read method solve judge work write practice store course job tui host"),
];
/// What is outside the crate, and the only folders that may name it.
const RESERVED: [(&str, &str); 6] = [
    ("ratatui", "tui host cli"),
    ("crossterm", "host cli"),
    ("russh", "host cli"),
    ("tokio", "host cli"),
    ("clap", "cli"),
    ("std::thread", "threads host cli"),
];
/// What only code behind the feature `terminal` may name. The clocks of `std` panic on wasm32.
const SYSTEM: [&str; 14] = [
    "std::fs",
    "std::env",
    "std::net",
    "std::process",
    "std::io::stdin",
    "std::io::stdout",
    "std::io::stderr",
    "io::stdin",
    "io::stdout",
    "io::stderr",
    "std::thread::sleep",
    "thread::sleep",
    "std::time::Instant",
    "std::time::SystemTime",
];

fn is_within(path: &[String], outer: &str) -> bool {
    format!("{}::", path.join("::")).starts_with(&format!("{outer}::"))
}

/// Each module, and the siblings that it or anything in it uses.
fn sibling_imports(modules: &Modules) -> BTreeMap<String, BTreeSet<String>> {
    let mut imports: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
    for (user, module) in &modules.0 {
        imports.entry(user.join("::")).or_default();
        for used in module.paths.iter().filter_map(|path| modules.home(path)) {
            if let Some(fork) = user.iter().zip(used).position(|(own, other)| own != other) {
                let [user, used] = [user, used].map(|path| path[..=fork].join("::"));
                imports.entry(user).or_default().insert(used);
            }
        }
    }
    imports
}

/// Every import that is part of a circle.
fn circular_imports(modules: &Modules) -> Vec<String> {
    let imports = sibling_imports(modules);
    let leads_to = |start: &String, end: &String| {
        let (mut seen, mut pending) = (BTreeSet::new(), vec![start]);
        while let Some(module) = pending.pop() {
            pending.extend(imports[module].iter().filter(|next| seen.insert(*next)));
        }
        seen.contains(end)
    };
    let pairs = imports.iter().flat_map(|(user, all)| all.iter().map(move |used| (user, used)));
    let circular = pairs.filter(|(user, used)| leads_to(used, user));
    circular.map(|(user, used)| format!("{user} uses {used}")).collect()
}

#[test]
fn each_folder_uses_exactly_the_folders_that_it_lists() {
    let mut imports = sibling_imports(&Modules::of_crate());
    imports.retain(|name, _| name.matches("::").count() == 1 && name != "crate::internal");
    let in_crate = |folder: &str| format!("crate::{folder}");
    for (folder, listed) in FOLDERS {
        let listed = listed.split_whitespace().map(in_crate).collect();
        assert_eq!(imports.remove(&in_crate(folder)), Some(listed), "what {folder} uses");
    }
    assert!(imports.is_empty(), "these folders are not listed: {imports:?}");
}

#[test]
fn imports_form_no_circle() {
    let circular = circular_imports(&Modules::of_crate());
    assert!(circular.is_empty(), "{circular:#?}");
}

#[test]
fn a_circle_is_found_through_reexports_and_subfolders() {
    let circular_with = |inner: &str| {
        circular_imports(&Modules::read(&|file| {
            Some(String::from(match file {
                "lib.rs" => "mod top;",
                "top/mod.rs" => "mod a; mod b; pub use a::A; pub use b::B; struct Own;",
                "top/a.rs" => "use super::{B, Own};",
                "top/b/mod.rs" => "mod inner; pub use inner::B;",
                "top/b/inner.rs" => inner,
                _ => return None,
            }))
        }))
    };
    for inner in ["use crate::top::{Own, A};", "fn f() { super::super::a::g() }"] {
        let both = ["crate::top::a uses crate::top::b", "crate::top::b uses crate::top::a"];
        assert_eq!(circular_with(inner), both);
    }
    for inner in ["use crate::top::Own;", "// crate::top::A", "#[cfg(test)] use crate::top::A;"] {
        assert_eq!(circular_with(inner), [""; 0]);
    }
}

#[test]
fn terminals_servers_and_threads_stay_in_their_folders() {
    for (name, module) in Modules::of_crate().0 {
        for (reserved, folders) in RESERVED {
            let may_use = folders.split(' ').any(|it| is_within(&name, &format!("crate::{it}")));
            let uses = module.paths.iter().any(|path| is_within(path, reserved));
            assert!(may_use || !uses, "{} uses {reserved}", name.join("::"));
        }
    }
}

#[test]
fn portable_code_leaves_the_operating_system_alone() {
    let modules = Modules::of_crate().0;
    let uses_system = |path: &&Vec<String>| SYSTEM.iter().any(|it| is_within(path, it));
    for (name, module) in modules.iter().filter(|(_, module)| module.is_portable) {
        assert_eq!(module.paths.iter().find(uses_system), None, "in {}", name.join("::"));
    }
    for name in ["crate::store::kept", "crate::tui", "crate::host::web"] {
        assert!(modules[&Vec::from_iter(name.split("::").map(String::from))].is_portable);
    }
}
