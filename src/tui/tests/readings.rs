//! A doubtful text is asked about, and the answer stays with the work.

use ratatui::style::Modifier;

use super::files::at_home;
use super::*;

const DOUBTFUL: &str = "AB & C | D";
const LETTERS: &str = "4 variables (A, B, C, D)";
const WORDS: &str = "3 variables (AB, C, D)";

#[test]
fn enter_shows_the_readings_and_the_last_choice_comes_first() {
    let folder = tempfile::tempdir().unwrap();
    let mut user = at_home(folder.path(), Opening::Start);
    user.paste(DOUBTFUL).sees("Enter shows its 2 readings").press("<enter>");
    user.sees("F(A, B, C, D) = A B C + D")
        .sees("F(AB, C, D) =")
        .lacks("--assume")
        .lacks("last time");
    assert!(user.app.scene().is_none());
    user.press("<esc>").sees("Enter shows").press("<enter><right><enter>").sees(WORDS);
    user.press("i").sees(WORDS).press("<enter>").lacks("Which do you mean");
    drop(user);
    let mut later = at_home(folder.path(), Opening::Start);
    later
        .paste("AB & C | D | D")
        .press("<enter>")
        .sees("as last time")
        .press("<enter>")
        .sees(WORDS);
}

#[test]
fn the_readings_stand_side_by_side() {
    insta::assert_snapshot!(User::typing(DOUBTFUL, SMALL).screen());
}

#[test]
fn one_key_changes_the_reading_and_saved_work_keeps_it() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("work.json");
    let mut user = at_home(folder.path(), Opening::Start);
    user.paste(DOUBTFUL).press("<enter>1").sees(LETTERS);
    user.press("<c-g>").sees("in use").press("<enter>").sees(WORDS).press("u").sees(LETTERS);
    user.press("<c-g>").click_on("Each word as one name").sees(WORDS);
    user.press("w").paste(file.to_str().unwrap()).press("<enter>").sees("Wrote");
    let mut later = at_home(folder.path(), Opening::Start);
    later.press("<c-o>").paste(file.to_str().unwrap()).press("<enter>").sees(WORDS);
    later.press("<c-g><enter>").sees(LETTERS);
    User::typing("a + b", LARGE).press("<c-g>").sees("only one reading");
}

#[test]
fn a_file_and_a_link_without_a_reading_ask_too() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("gaps.csv");
    std::fs::write(&file, "a,b,f\n0,0,1\n0,1,0\n1,1,1").unwrap();
    let mut user = at_home(folder.path(), Opening::Start);
    user.press("<c-o>").paste(file.to_str().unwrap()).press("<enter>").sees("Which do you mean");
    user.press("2").sees("gaps.csv").sees("taken as 0");
    User::linked("AB%26C%7CD", LARGE).sees("Which do you mean").press("2").sees(WORDS);
    let mut student = User::linked("?v=1&drill=cover&f=AB%26C%7CD", LARGE);
    assert!(student.sees("Which do you mean").press("1").sees(LETTERS).scene().drill.is_some());
}

#[test]
fn work_that_an_earlier_version_saved_opens_as_the_function_that_it_was() {
    for (text, inputs, shown) in [
        ("AB | C", r#"["AB", "C"]"#, "2 variables (AB, C)"),
        ("return p", r#"["p", "return"]"#, "Read from saved work"),
    ] {
        let saved = format!(
            r#"{{"format": "primecover-work", "version": 2, "title": "", "chapters": [{{"text":
            "{text}", "inputs": {inputs}, "outputs": [{{"name": "F", "ones": ["1-", "-1"],
            "dont_cares": []}}], "settings": {{}}, "commands": [], "output": 0}}]}}"#
        );
        let mut user = User::of(App::reloaded(setup(), Some(saved)), LARGE);
        user.sees(shown).lacks("Which do you mean").press("s").sees("2 terms");
    }
}

#[test]
fn what_is_set_aside_is_dimmed_in_the_editor() {
    let mut user = User::new(setup(), Opening::Start, SMALL);
    let frame = user.paste("Q7. Reduce ab + c please").frame();
    let is_bright = |x: &u16| !frame[(*x, 2)].modifier.contains(Modifier::DIM);
    let bright = String::from_iter((2..40).filter(is_bright).map(|x| frame[(x, 2)].symbol()));
    assert_eq!(bright.trim(), "ab + c");
}
