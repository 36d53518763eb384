//! The commands that the README and the manual show all run.

use std::fs;
use std::path::Path;

use crate::terminal::{Display, Terminal, command};

/// How often a program has begun to wait for its user.
fn waits(display: &Display) -> usize {
    let printed = String::from_utf8_lossy(&display.bytes);
    printed.matches("\x1b[?1049h").count() + printed.matches("Ctrl-C stops the server").count()
}

/// Runs a block in a terminal, and leaves each program that waits with Ctrl-C.
fn run(block: &str, folder: &Path) {
    let script =
        format!("trap : INT\n{}", block.replace("--listen 0.0.0.0", "--listen 127.0.0.1:0"));
    let mut shell = command("sh", &["-ec", &script], folder);
    let built = Path::new(env!("CARGO_BIN_EXE_primecover")).parent().unwrap();
    shell.env("PATH", format!("{}:{}", built.display(), std::env::var("PATH").unwrap()));
    let (mut user, mut answered) = (Terminal::run(shell, (120, 36)), 0);
    while !user
        .until(block, |display| display.has_ended || waits(display) > answered)
        .display()
        .has_ended
    {
        user.press("\x03");
        answered += 1;
    }
    assert_eq!(user.ends_restored(), 0, "{block}\n{}", user.display().words());
}

#[test]
fn every_shell_block_runs() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let pages = fs::read_dir(root.join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .chain([root.join("README.md")]);
    let mut count = 0;
    for page in pages.filter(|page| page.extension().is_some_and(|ending| ending == "md")) {
        let (text, folder) = (fs::read_to_string(page).unwrap(), tempfile::tempdir().unwrap());
        let blocks = text.split("```sh\n").skip(1).map(|rest| rest.split("```").next().unwrap());
        // Cargo's commands and the scripts build the program and run its tests, as `.ci/run` does.
        let builds = |block: &&str| block.contains("cargo ") || block.contains("scripts/");
        for block in blocks.filter(|block| !builds(block)) {
            run(block, folder.path());
            count += 1;
        }
    }
    assert!(count > 5);
}
