//! No work is lost, and neither is the place in it.

use std::sync::Arc;
use std::sync::atomic::Ordering;

use super::*;
use crate::logic::{Form, Goal};
use crate::store::browser_store::LocalStorage;
use crate::store::tests::Browser;
use crate::tui::Effect;

fn tab(browser: &Arc<Browser>, opening: Opening) -> User {
    User::new(Setup { storage: Some(browser.tab()), ..setup() }, opening, LARGE)
}

/// What a page comes back to, which is also what its storage holds.
fn reloaded(user: &User) -> User {
    let saved = user.scene().saved().write_piece(usize::MAX).unwrap();
    let storage = Some(Arc::<Browser>::default().tab());
    User::of(App::reloaded(Setup { storage, ..setup() }, Some(saved)), LARGE)
}

fn link(user: &mut User) -> Event {
    let Some(Effect::Copy(link)) = user.press("Y").app.take_effects().pop() else {
        panic!("no link")
    };
    Event::Link(link[1..].into())
}

#[test]
fn old_work_is_found_opened_and_deleted_in_the_list() {
    let browser = Arc::default();
    let mut user = tab(&browser, example("ten-minterms"));
    user.press(" ");
    for number in 0..25 {
        user.paste(&format!("g(p,q,r,s,t) = m({number})")).press("<enter> e<enter>");
    }
    drop(user);
    let mut user = tab(&browser, Opening::Start);
    user.sees("27 functions kept").click_on("All your work").sees("Your work");
    user.press("pick m(0,1,2,5,6,7,8,9,10,14)<enter>").sees("f = B'C'").press("O");
    user.press("m(17)<delete>").sees("Delete it for good?").press("n").sees("1 pick: g");
    user.press("<delete>y").sees("No work has those words");
    drop(user);
    tab(&browser, Opening::Start).sees("26 functions kept");
}

#[test]
fn the_list_of_work_fits_both_screens() {
    let browser = Arc::default();
    tab(&browser, example("cyclic")).press(" P<enter>sc");
    let screens = [LARGE, SMALL].map(|size| {
        let mut user = tab(&browser, Opening::Start);
        user.size = size;
        user.press("<esc>Ocyclic<delete>").screen()
    });
    insta::assert_snapshot!(screens.concat());
}

#[test]
fn a_reload_comes_back_to_the_same_screen() {
    for (opening, keys, later_keys) in [
        (example("ten-minterms"), "gnnnn", "nn"),
        (example("cyclic"), "nnn", "nnn"),
        (example("cyclic"), ":petrick cover<enter><right><esc>nnn", "nnN"),
        (Opening::Start, "<esc>K1x00", "11"),
        (Opening::Tutorial, " ", "jj "),
        (Opening::Tutorial, "sc<enter>", "n"),
        (Opening::Start, "<esc>Pllll<enter>Nc<enter>", "Nc"),
        (Opening::Start, "<esc>Pllllll<enter>10x", "1"),
    ] {
        let mut user = tab(&Arc::default(), opening);
        let mut again = reloaded(user.press(keys));
        assert_eq!(again.press(later_keys).screen(), user.press(later_keys).screen(), "{keys}");
    }
}

#[test]
fn a_solved_part_of_an_exam_goes_on_in_the_next_run_and_is_counted_once() {
    let browser = Arc::default();
    tab(&browser, Opening::Start).press("<esc>Pllll<enter>Nc");
    let mut user = tab(&browser, Opening::Start);
    user.press("<down><enter>").sees("Correct").press("c<enter>").sees("part 2 of 4");
    user.press("P").sees("primes · 0 + 1");
}

#[test]
fn rewinding_says_where_the_picks_are_and_a_click_leaves_a_draft_alone() {
    let mut user = User::on("ten-minterms", LARGE);
    user.press("g").lacks("put away").press("r g").sees("put away").press("u").sees("f = B'C'");
    user.press("i<c-u>x + y").click_on("P3").sees("still typing").sees("x + y").lacks("+ CD'");
    user.press("z<enter>").sees("x + yz");
}

#[test]
fn a_friends_moves_are_not_shown_or_kept_as_the_users_own() {
    let (browser, moves) = (Arc::default(), link(User::on("cyclic", LARGE).press(" ")));
    let mut user = tab(&browser, Opening::Start);
    user.send(moves.clone()).sees("These moves came with the link").lacks("your work");
    reloaded(&user).sees("These moves came with the link");
    user.send(Event::Link("cyclic".into())).lacks("your moves").sees("Nothing is picked");
    for keys in ["b", "j u"] {
        user.send(moves.clone()).press(keys).send(Event::Link("cyclic".into())).lacks("your moves");
    }
    user.send(moves).press("j ").send(Event::Link("cyclic".into())).sees("your moves");

    let in_drill = link(User::linked("?v=1&drill=cover&f=cyclic", LARGE).press(" "));
    user.send(in_drill).sees("came with the link").sees("cover · helped");
}

#[test]
fn a_link_with_no_moves_has_its_goal_whatever_the_options_of_its_reader() {
    for (keys, form) in [("", Form::SumOfProducts), ("o<right><esc>", Form::ProductOfSums)] {
        let link = link(User::typing("ab + c", LARGE).press(keys));
        let settings = Settings::default().with_goal(Goal::default().in_form(form.other()));
        let mut friend = User::new(
            Setup { settings, storage: Some(Arc::<Browser>::default().tab()), ..setup() },
            Opening::Start,
            LARGE,
        );
        friend.paste("ab + c").press("<enter> ").send(link).lacks("your moves");
        assert_eq!(friend.scene().work.goal(), Goal::default().in_form(form));
    }
}

#[test]
fn a_drill_that_has_no_room_can_be_saved_as_a_file() {
    let browser = Arc::<Browser>::default();
    browser.is_full.store(true, Ordering::Relaxed);
    let mut user = tab(&browser, Opening::Tutorial);
    user.press(" ").app.finish();
    user.app.catch_up();
    user.sees("Press w to save it as a file").press("w").sees("Your work").lacks("Worked solution");
    user.press("<enter>").sees("Wrote primecover.json");
}

#[test]
fn undo_deletes_nothing_that_is_kept() {
    let browser = Arc::default();
    tab(&browser, example("cyclic")).press(" i<c-u>x+y<enter> j uuuj ");
    let mut user = tab(&browser, Opening::Start);
    user.sees("2 picks: x+y").sees("2 picks: cyclic").press("<down><enter>u");
    drop(user);
    tab(&browser, Opening::Start)
        .press("<down><enter>")
        .sees("f = A'B'")
        .press("U")
        .sees("f = A'B' + ");

    let several = include_str!("../../../tests/fixtures/stored/work-1.json");
    browser.store("primecover/work/1", Some(&format!("9999999999999\n{several}")));
    tab(&browser, Opening::Start).press("<down><enter>").press(&"u".repeat(12)).press(" ");
    assert!(browser.load("primecover/work/1").unwrap().ends_with(several));
}

#[test]
fn a_failed_save_is_made_once_the_store_works_again() {
    let browser = Arc::<Browser>::default();
    let mut user = tab(&browser, example("cyclic"));
    browser.is_full.store(true, Ordering::Relaxed);
    user.press(" i<c-u>x+y<enter>O<esc>").sees("not saved");
    browser.is_full.store(false, Ordering::Relaxed);
    user.press(" O").sees("1 pick: cyclic").lacks("not saved");
}
