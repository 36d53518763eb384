//! Opening, writing and resuming, with the storage in a temporary folder.

use std::fs;
use std::path::Path;

use super::*;
use crate::store::Storage;
use crate::tui::Effect;

pub(super) fn at_home(folder: &Path, opening: Opening) -> User {
    let storage = Storage::in_folders(folder, folder, || {});
    let setup = Setup { settings: storage.settings(), storage: Some(storage), ..setup() };
    User::new(setup, opening, (200, 50))
}

#[test]
fn writing_asks_before_it_replaces() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("f.v");
    fs::write(&file, "mine").unwrap();
    let mut user = at_home(folder.path(), example("ten-minterms"));
    user.press("sw").paste(file.to_str().unwrap()).press("<enter>").sees("Replace it?").press("n");
    assert_eq!(fs::read_to_string(&file).unwrap(), "mine");
    user.press("<enter>y").sees("Wrote");
    assert!(fs::read_to_string(&file).unwrap().contains("module"));
}

#[test]
fn a_worked_solution_has_its_steps_even_after_solving() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("f.md");
    at_home(folder.path(), example("ten-minterms"))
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
    let mut user = at_home(folder.path(), Opening::Start);
    user.press("<c-o>")
        .paste(&format!("{}/ta", folder.path().display()))
        .press("<tab><enter>")
        .sees("0,1,2");
    user.press("<right><backspace>1<enter>").sees("P1 0- a'");
}

#[test]
fn work_and_options_are_there_on_the_next_start() {
    let folder = tempfile::tempdir().unwrap();
    at_home(folder.path(), example("ten-minterms")).press(" <down> o<end><up><up><right><esc>");
    let mut user = at_home(folder.path(), Opening::Start);
    user.sees("Resume").press("<down><enter>").sees("f = !B").press("e<enter>").sees("P1 -00- !B");
    user.press("uuu").sees("f = B'C'").lacks("B'C' + B'D'");
}

#[test]
fn saved_work_opens_on_top_of_the_work_that_was_there() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mine.json").display().to_string();
    at_home(folder.path(), example("cyclic")).press(" w").paste(&path).press("<enter>");
    let mut user = at_home(folder.path(), example("ten-minterms"));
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
    at_home(folder.path(), example("cyclic"))
        .press("P")
        .sees("set aside")
        .sees("Take the tutorial");
    assert_eq!(
        fs::read_to_string(folder.path().join("progress.damaged-1.json")).unwrap(),
        "{ mine"
    );
}

#[test]
fn work_that_cannot_be_kept_is_marked_until_it_can_be() {
    let folder = tempfile::tempdir().unwrap();
    let state = folder.path().join("state");
    fs::write(&state, "in the way").unwrap();
    let mut user = at_home(&state, example("ten-minterms"));
    assert!(user.app.finish().unwrap().starts_with("Your work was not kept"));
    user.app.catch_up();
    user.sees("Your work is not being kept").press(" ").sees("f = B'C'").sees("✗ not saved");
    user.press("?").sees("✗ not saved").press("<esc>").app.finish();
    fs::remove_file(&state).unwrap();
    assert_eq!(user.press("u").app.finish(), None);
    user.lacks("not saved");
}

#[test]
fn options_and_drills_that_cannot_be_kept_are_marked_too() {
    let blocker = tempfile::NamedTempFile::new().unwrap();
    for (opening, keys, loss) in [
        (Opening::Start, "<esc>o<right>", "options or progress were not kept"),
        (Opening::Tutorial, " ", "work was not kept"),
    ] {
        let mut user = at_home(blocker.path(), opening);
        assert!(user.press(keys).app.finish().unwrap().contains(loss));
        user.sees("✗ not saved");
    }
}

#[test]
fn a_drill_is_resumed_with_its_moves_and_its_help_until_it_is_solved() {
    let folder = tempfile::tempdir().unwrap();
    at_home(folder.path(), example("ten-minterms")).press("P<end><up><right><enter> H");
    let mut user = at_home(folder.path(), Opening::Start);
    user.sees("Resume cover drill: ten-minterms").press("<down><enter>").sees("cover · helped");
    user.sees("f = B'C'").sees("Terms 10 1 ?").press("u").sees("Nothing is picked");
    user.press("sc").sees("Minimum:").press("<enter>").lacks("cover drill");
    drop(user);
    at_home(folder.path(), Opening::Start).lacks("cover drill");
}

#[test]
fn every_kind_of_drill_comes_back_from_the_practice_menu() {
    let picture = |user: &mut User| {
        let scene = user.scene();
        let (drill, board) = (scene.drill.as_ref().unwrap(), scene.work.board().unwrap());
        let merges = drill.state.merging().map(|merging| merging.cubes());
        let marks = (board.picks().to_vec(), board.strikes().collect::<Vec<_>>());
        (
            drill.kind(),
            drill.origin.is_exam(),
            drill.origin.exercise(),
            drill.attempt.was_helped(),
            merges,
            marks,
        )
    };
    for place in 0..5 {
        let folder = tempfile::tempdir().unwrap();
        let mut before = at_home(folder.path(), Opening::Start);
        let start = picture(before.press(&format!("<esc>P{}<enter>", "<right>".repeat(place))));
        let left = picture(before.press("n"));
        drop(before);
        let mut after = at_home(folder.path(), Opening::Start);
        assert_eq!(picture(after.press("<esc>P<end><enter>")), left);
        // The picks that the drill began with are not the student's to undo.
        assert_eq!(picture(after.press("uuuu")).5, start.5);
    }
}

#[test]
fn the_file_that_a_function_came_from_is_not_replaced_unasked() {
    let folder = tempfile::tempdir().unwrap();
    let (file, table) = (folder.path().join("f.csv"), "a,f\n0,1\n1,1\n");
    fs::write(&file, table).unwrap();
    let mut user = at_home(folder.path(), Opening::Start);
    user.press("<c-o>").paste(file.to_str().unwrap()).press("<enter>sw");
    user.paste(file.to_str().unwrap()).press("<enter>").sees("Replace it?").press("<enter><esc>");
    // Nor by a name that the dialog completes with the format's ending.
    user.press("w").paste(folder.path().join("f").to_str().unwrap());
    user.press(&"<down>".repeat(14)).press("<enter>").sees("f.csv exists");
    assert_eq!(fs::read_to_string(&file).unwrap(), table);
}

#[test]
fn a_direction_override_reaches_neither_the_screen_nor_a_file() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("in\u{202e}.txt");
    fs::write(&file, "# \u{202e}\nf(a,b) = m(1)").unwrap();
    let mut user = at_home(folder.path(), Opening::Start);
    user.press("<c-o>").paste(&format!("{}/in", folder.path().display()));
    user.lacks("\u{202e}").press("<down><enter>s").sees("f = a'b").lacks("\u{202e}");
    for kind in 0..16 {
        let written = folder.path().join(format!("out{kind}"));
        user.press("w").paste(written.to_str().unwrap()).press(&"<down>".repeat(kind));
        user.press("<enter>").sees("Wrote");
    }
    assert!(!user.app.farewell().contains('\u{202e}'));
    user.app.finish();
    let files = [folder.path(), &folder.path().join("work")].map(|it| fs::read_dir(it).unwrap());
    let paths = files.into_iter().flatten().map(|entry| entry.unwrap().path());
    for path in paths.filter(|path| path.is_file() && *path != file) {
        assert!(!fs::read_to_string(&path).unwrap().contains('\u{202e}'), "{path:?}");
    }
}

#[test]
fn a_written_cover_says_what_it_is_and_an_unknown_ending_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let mut user = at_home(folder.path(), example("cyclic"));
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
    at_home(folder.path(), example("cyclic")).press(" ");
    (0..5).for_each(|_| drop(at_home(folder.path(), example("dominance"))));
    at_home(folder.path(), Opening::Start).sees("1 pick: cyclic");
}

#[test]
fn the_flip_flop_is_an_option_that_saved_work_keeps() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("work.json");
    let mut user = at_home(folder.path(), example("state-table"));
    user.sees("output J1").press("o").sees("[JK]").press("<right>").sees("[SR]").press("<esc>");
    user.press("w").paste(file.to_str().unwrap()).press("<enter>").sees("Wrote");
    let mut later = at_home(folder.path(), Opening::Start);
    later.press("<c-o>").paste(file.to_str().unwrap()).press("<enter>").sees("output S1");
    later.press("o<right>").sees("[none]").press("<esc>").sees("output Q1+");
}

#[test]
fn a_typed_map_is_looped_made_free_of_hazards_saved_and_linked() {
    let folder = tempfile::tempdir().unwrap();
    let mut user = at_home(folder.path(), Opening::Start);
    user.paste("A\\BC 00 01 11 10\n0 0 1 1 0\n1 0 0 1 1").press("<enter>").sees("= m(1, 3, 6, 7)");
    user.press("l<enter>l<enter>j<enter>l<enter>c").sees("Minimum");
    user.press(":hazards<enter><right><esc>").sees("no one loop holds 3-7");
    user.press("c").sees("F glitches").press("h<enter>k<enter>");
    user.press("w").paste(folder.path().join("map").to_str().unwrap()).press("<enter>Y");
    let Some(Effect::Copy(link)) = user.app.take_effects().pop() else { panic!("no link") };

    let mut later = at_home(folder.path(), Opening::Start);
    later.press("<c-o>").paste(folder.path().join("map.json").to_str().unwrap()).press("<enter>");
    let mut friend = User::linked(&link[1..], LARGE);
    for user in [&mut later, &mut friend] {
        user.sees("hazard-free").sees("3 loops").press("c").sees("Minimum: 3 terms");
        user.press("i").sees("1 0 0 1 1");
    }
    later.press("<esc>uuu").lacks("hazard-free").sees("2 loops");
}

#[test]
fn a_workbook_opens() {
    let folder = tempfile::tempdir().unwrap();
    let table = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/workbooks/table.xlsx");
    let mut user = at_home(folder.path(), Opening::Start);
    user.press("<c-o>").paste(table).press("<enter>").sees("2 variables (a, b)").sees("`Notes`");
}

#[test]
fn a_phone_marks_what_it_cuts_and_tab_is_offered_only_with_names_to_complete() {
    let folder = tempfile::tempdir().unwrap();
    let mut user = at_home(folder.path(), example("ten-minterms"));
    user.press("w").sees("tab complete");
    user.paste(&format!("{}/none/", folder.path().display())).lacks("tab complete");
    user.size = (43, 43);
    user.sees("a page to sh…").press("<esc>:");
    assert!(user.screen().split('…').skip(1).all(|rest| rest.starts_with([' ', '\n'])));
}
