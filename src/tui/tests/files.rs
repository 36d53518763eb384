//! Opening, writing and resuming, on a desk in a temporary folder.

use std::fs;
use std::path::Path;

use super::*;
use crate::store::Desk;

fn at_desk(folder: &Path, opening: Opening) -> User {
    let mut desk = Desk::new(folder, folder, || {});
    User::new(Setup { settings: desk.settings(), desk: Some(desk), ..setup() }, opening, (200, 50))
}

#[test]
fn writing_asks_before_it_replaces() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("f.v");
    fs::write(&file, "mine").unwrap();
    let mut user = at_desk(folder.path(), example("ten-minterms"));
    user.press("sw").paste(file.to_str().unwrap()).press("<enter>").sees("Replace it?").press("n");
    assert_eq!(fs::read_to_string(&file).unwrap(), "mine");
    user.press("<enter>y").sees("Wrote");
    assert!(fs::read_to_string(&file).unwrap().contains("module"));
}

#[test]
fn a_worked_solution_has_its_steps_even_after_solving() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("f.md");
    at_desk(folder.path(), example("ten-minterms"))
        .press("sw")
        .paste(file.to_str().unwrap())
        .press("<enter>")
        .sees("Wrote");
    assert!(fs::read_to_string(&file).unwrap().contains("Minterm 9 has a single mark"));
}

#[test]
fn a_path_is_completed_and_a_faulty_file_opens_in_the_editor() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("table.csv"), "a,b,f\n0,0,1\n0,1,2\n1,0,0\n1,1,0\n").unwrap();
    let mut user = at_desk(folder.path(), Opening::Start);
    user.press("<c-o>")
        .paste(&format!("{}/ta", folder.path().display()))
        .press("<tab><enter>")
        .sees("0,1,2");
    user.press("<right><backspace>1<enter>").sees("P1 0- a'");
}

#[test]
fn work_and_options_are_there_on_the_next_start() {
    let folder = tempfile::tempdir().unwrap();
    at_desk(folder.path(), example("ten-minterms")).press(" <down> o<end><up><up><right><esc>");
    let mut user = at_desk(folder.path(), Opening::Start);
    user.sees("Resume").press("<down><enter>").sees("f = !B").press("e<enter>").sees("P1 -00- !B");
    user.press("uuu").sees("f = B'C'").lacks("B'C' + B'D'");
}

#[test]
fn saved_work_opens_on_top_of_the_work_that_was_there() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mine.json").display().to_string();
    at_desk(folder.path(), example("cyclic")).press(" w").paste(&path).press("<enter>");
    let mut user = at_desk(folder.path(), example("ten-minterms"));
    user.press(" <c-o>")
        .paste(&path)
        .press("<enter>")
        .sees("f = A'B'")
        .press("uu")
        .sees("f = B'C'");
}

#[test]
fn damaged_progress_is_set_aside_and_practice_opens() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("progress.json"), "{ mine").unwrap();
    at_desk(folder.path(), example("cyclic"))
        .press("P")
        .sees("set aside")
        .sees("Take the two-minute tutorial");
    assert_eq!(
        fs::read_to_string(folder.path().join("progress.damaged-1.json")).unwrap(),
        "{ mine"
    );
}

#[test]
fn a_folder_that_cannot_be_written_gets_a_message_and_the_work_stays() {
    let blocker = tempfile::NamedTempFile::new().unwrap();
    let (wake, woken) = std::sync::mpsc::channel();
    let desk = Desk::new(blocker.path(), blocker.path(), move || _ = wake.send(()));
    let mut user = User::new(Setup { desk: Some(desk), ..setup() }, example("ten-minterms"), LARGE);
    woken.recv().unwrap();
    user.app.catch_up();
    user.sees("Your work is not being kept").press(" ").sees("f = B'C'");
}

#[test]
fn a_written_cover_says_what_it_is_and_an_unknown_ending_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let mut user = at_desk(folder.path(), example("cyclic"));
    for (keys, name, remark) in
        [(" w", "part.v", "NOT THE FUNCTION"), ("sw", "whole.v", "Minimum sum")]
    {
        let file = folder.path().join(name);
        user.press(keys).paste(file.to_str().unwrap()).press("<enter>");
        assert!(fs::read_to_string(file).unwrap().contains(remark));
    }
    user.press("w")
        .paste(folder.path().join("report.pdf").to_str().unwrap())
        .press("<enter>")
        .sees("No format ends in .pdf");
}

#[test]
fn opening_other_functions_does_not_hide_work() {
    let folder = tempfile::tempdir().unwrap();
    at_desk(folder.path(), example("cyclic")).press(" ");
    (0..5).for_each(|_| drop(at_desk(folder.path(), example("dominance"))));
    at_desk(folder.path(), Opening::Start).sees("1 pick: cyclic");
}
