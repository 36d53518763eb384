//! A homework, from its link to the file that is handed in.

use std::sync::Arc;
use std::sync::atomic::Ordering;

use super::*;
use crate::practice::{CompletedHomework, HelpLevel, Homework};
use crate::store::browser_store::LocalStorage;
use crate::store::tests::{Browser, homework};
use crate::store::{Link, hand_in_file};

const FILE: &str = "homework-3-ann@example.edu.json";
/// Problem 2 of ann@example.edu has these primes.
const PRIMES: &str = "A'B'CD', A'C'D, B'C'D, A'BD, AB'D, BCD, ACD, ABD', ABC";

fn link(homework: &Homework) -> Event {
    Event::Link(Link::to_homework(homework).to_string())
}

fn tab(browser: &Arc<Browser>, size: (u16, u16)) -> User {
    User::new(Setup { storage: Some(browser.tab()), ..setup() }, Opening::Start, size)
}

/// On the list of problems.
fn ann(browser: &Arc<Browser>, help: HelpLevel) -> User {
    let mut user = tab(browser, LARGE);
    user.send(link(&Homework { help, ..homework() }));
    if user.words().contains("Your e-mail address") {
        user.press("ann@example.edu<enter>");
    }
    user
}

fn handed_in(browser: &Browser, name: &str) -> CompletedHomework {
    hand_in_file::read(&browser.downloads.lock().unwrap()[name]).unwrap()
}

fn answers(completed: &CompletedHomework) -> Vec<Option<&str>> {
    completed.problems.iter().flat_map(|it| it.answers().map(Option::as_deref)).collect()
}

#[test]
fn a_student_gives_their_address_once_and_hands_in_what_stands() {
    let browser = Arc::default();
    let mut user = tab(&browser, SMALL);
    user.send(link(&homework())).sees("Your e-mail address").press("<enter>ann<enter>");
    insta::assert_snapshot!("homework_address", user.sees("That is no e-mail address").screen());
    user.press("@example.edu<enter><enter> jj Sj<enter>=A'BD, AB'D<enter>").sees("Incomplete");
    user.press("Sj<enter>cS").sees("Your answer: none");
    insta::assert_snapshot!("homework_list", user.screen());
    drop(user);

    let mut later = tab(&browser, SMALL);
    later.send(link(&homework())).sees("> 2 essentials").press("W").sees("3 of 4 answered. Now");
    let sample = include_str!("../../../tests/fixtures/stored/hand-in-1.json");
    assert_eq!(handed_in(&browser, FILE), hand_in_file::read(sample).unwrap());
    assert_eq!(
        answers(&handed_in(&browser, FILE)),
        [None, None, Some("f = a'c + ab'"), Some("A'BD, AB'D"), Some("none"), None]
    );
    let text = browser.downloads.lock().unwrap()[FILE].clone();
    assert!(!["minimum", "wrong", "points", "outcome"].iter().any(|mark| text.contains(mark)));
}

#[test]
fn a_verdict_is_one_word_and_the_chart_waits_for_the_primes() {
    let mut user = ann(&Arc::default(), HelpLevel::Verdict);
    user.press("<enter>");
    for key in ["s", "n", "N", "H", "a", "b", "g"] {
        user.press(key).sees("without help").sees("0 of 4 answered");
    }
    user.press("x").lacks("Dominance").press("u j j j c").sees("Not minimum").lacks("edundant");
    user.press("S").lacks("edundant").press("<end><enter>").sees("comes once your").lacks("Chart");
    user.press("i <enter>").lacks("problem 2").lacks("Chart").press("w").lacks("Worked solution");
    user.press("<esc>Sj<enter>=AB, A'BD<enter>").sees("Wrong").lacks("holds a 0");
    user.press(&format!("={PRIMES}<enter>")).sees("Correct").press("<enter>").sees("Chart");
    user.press("=A'B'CD', ABD'<enter>").sees("Correct").lacks("* essential");
}

#[test]
fn with_no_help_nothing_tells_a_right_answer_from_a_wrong_one() {
    let screens = |answer: &str, primes: &str| {
        let browser = Arc::default();
        let mut user = ann(&browser, HelpLevel::None);
        user.press(&format!("<enter>={answer}<enter>")).sees("No verdict").lacks("Minimum");
        user.press(&format!("Sj<enter>={primes}<enter>")).sees("No verdict");
        let list = user.press("S<end><enter>S").lacks("Chart").screen();
        [list, user.press("<esc>P").screen()]
    };
    assert_eq!(screens("a'c + ab' + ac'", PRIMES), screens("a", "A"));
}

#[test]
fn with_full_help_a_list_has_its_mistakes_named_and_can_be_stepped() {
    let mut user = ann(&Arc::default(), HelpLevel::Full);
    user.press("j<enter>=AB, ABCD<enter>").sees("AB holds a 0").sees("ABCD can do without");
    user.press("=A(B + CD)<enter>")
        .sees("is one term")
        .press("<esc>Nc")
        .sees("these are the primes");
    user.press("<enter>=ABC<enter>").sees("Not essential").press("Nc").sees("Correct");
    assert_eq!(user.cover().terms().len(), 2);
}

#[test]
fn two_students_at_one_browser_keep_their_own_work_and_a_file_is_never_made_poorer() {
    let browser = Arc::default();
    let mut user = ann(&browser, HelpLevel::Verdict);
    user.press("<enter> WSi<c-u>bo@example.edu<enter>").sees("0 of 4").press("<enter>j ");
    user.press("Si<c-u>ANN@example.edu<enter>").sees("Your answer: f = a'c");
    user.press("<enter>jj W").sees(FILE).press("rW").sees("ann@example.edu-2.json, with 0 of 4");
    assert_eq!(answers(&handed_in(&browser, FILE))[2], Some("f = a'c + ab'"));
    user.press("Sx").sees("You have left").press("Obo@<enter>").sees("Your answer: f = b'c");
}

#[test]
fn a_hand_in_has_the_answers_of_another_window_and_needs_no_storage() {
    let browser = Arc::default();
    let (mut first, mut second) =
        (ann(&browser, HelpLevel::Verdict), ann(&browser, HelpLevel::Verdict));
    first.press("<enter> ");
    drop(first);
    browser.is_full.store(true, Ordering::Relaxed);
    second.press("j<enter>=ABC<enter>W");
    assert_eq!(answers(&handed_in(&browser, FILE))[2..4], [Some("f = a'c"), Some("ABC")]);
}

#[test]
fn work_that_each_version_has_kept_on_a_homework_goes_on() {
    for (key, text, answer) in [
        (
            "021d9bd4e9746fa3",
            include_str!("../../../tests/fixtures/stored/desk-1-homework.json"),
            "f = a'c + b'c",
        ),
        (
            "27e854dd9db7b187",
            include_str!("../../../tests/fixtures/stored/desk-2-homework.json"),
            "f = a'c + ab'",
        ),
    ] {
        let browser = Arc::new(Browser::default());
        browser.store(&format!("primecover/assignments/{key}"), Some(&format!("1\n{text}")));
        ann(&browser, HelpLevel::Verdict).press("W");
        assert_eq!(answers(&handed_in(&browser, FILE))[2], Some(answer));
        assert_eq!(browser.keys(), ["primecover/assignments/27e854dd9db7b187"]);
    }
}

#[test]
fn no_key_multiplies_out_for_the_student_or_leads_to_the_solver() {
    let mut user = ann(&Arc::default(), HelpLevel::Verdict);
    user.press("<enter>=(m(0,2,7))'<enter>").sees("multiply it out yourself").sees("0 of 4");
    assert!(user.press("<esc>Y").sees("without help").app.take_effects().is_empty());
}

#[test]
fn answers_outlast_a_correction_and_come_back_from_the_student_s_own_file() {
    let browser = Arc::default();
    ann(&browser, HelpLevel::Verdict).press("<enter> Sjj<enter>cW");
    let mut corrected = homework();
    corrected.specimen.problems.pop();
    corrected.pools.pop();
    let mut user = tab(&browser, LARGE);
    user.send(link(&corrected))
        .press("<enter>")
        .sees("1 of 1 answered")
        .sees("Your answer: f = a'c");

    let elsewhere = Arc::new(Browser::default());
    elsewhere.downloads.lock().unwrap().clone_from(&browser.downloads.lock().unwrap());
    let mut user = ann(&elsewhere, HelpLevel::Verdict);
    user.press(&format!("<enter>j <c-o>{FILE}<enter>")).sees("brought back 1 answer").press("W");
    assert_eq!(answers(&handed_in(&elsewhere, FILE))[2..5], [Some("f = b'c"), None, Some("none")]);
}

#[test]
fn a_hand_in_is_replayed_move_by_move() {
    let text = include_str!("../../../tests/fixtures/stored/hand-in-1.json");
    let mut user = User::new(setup(), Opening::HandIn(text.into(), "the file".into()), SMALL);
    user.sees("problem 1 · move 0 of 2").press("<right>").sees("Picked a'c.").lacks("handed in");
    insta::assert_snapshot!("homework_replay", user.press("<right><right>").screen());
    user.press("<down><end>").sees("problem 2, primes").sees("Picked A'BD and AB'D");
    let damaged = Opening::HandIn(text.replace("\"0-1\"", "\"0-\""), "the file".into());
    User::new(setup(), damaged, SMALL).sees("the file can't be opened");
}
