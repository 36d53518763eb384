//! Links open what they were copied from, and whatever they hold stays text.

use std::sync::Arc;

use super::*;
use crate::store::Link;
use crate::store::tests::Browser;
use crate::tui::Effect;

/// Each line is a link and what it shows. Add samples; never change one.
const SAMPLES: &str = concat!(
    include_str!("../../../tests/fixtures/stored/links-1.tsv"),
    include_str!("../../../tests/fixtures/stored/links-2.tsv"),
    include_str!("../../../tests/fixtures/stored/links-2-goals.tsv")
);
const PAGE: &str = "https://school.example/logic/";

fn in_page() -> Setup {
    Setup { page: Some(PAGE.into()), storage: Some(Arc::new(Browser::default()).tab()), ..setup() }
}

fn following(fragment: &str) -> User {
    let mut user = User::new(in_page(), Opening::Start, LARGE);
    user.send(Event::Link(fragment.into()));
    user
}

fn copied_link(user: &mut User) -> String {
    match user.press("Y").app.take_effects().pop() {
        Some(Effect::Copy(link)) => Link::fragment_of(&link).unwrap().into(),
        other => panic!("{other:?} is no link"),
    }
}

#[test]
fn links_of_every_version_open() {
    for (fragment, shown) in SAMPLES.lines().map(|line| line.split_once('\t').unwrap()) {
        following(fragment).sees(shown).lacks("can't be opened");
    }
}

#[test]
fn an_untouched_problem_has_a_short_link() {
    for fragment in [
        "cyclic-4-17",
        "ten-minterms",
        "a%27b%20%2B%20c",
        "?v=1&drill=map&f=trap-4-2-dc",
        "?v=1&drill=exam&f=cyclic",
        "?v=1&drill=tutorial",
        "?v=2&form=pos&hazards=free&f=cyclic",
        "?v=2&reading=whole-words&f=AB%20%26%20C",
    ] {
        assert_eq!(copied_link(&mut following(fragment)), fragment);
    }
}

#[test]
fn a_link_carries_the_moves_and_nothing_of_earlier_functions() {
    let mut user = following("secret%20%26%20other");
    user.send(Event::Link("cyclic-4-17".into())).press(" <down> ");
    let fragment = copied_link(&mut user);
    user.sees("your moves");
    let mut friend = following(&fragment);
    assert_eq!((friend.cover(), friend.cover().terms().len()), (user.cover(), 2));
    friend.press("uuu").sees("nothing to undo");
    assert!(matches!(fragment.parse(), Ok(Link::Saved(text)) if !text.contains("secret")));
}

#[test]
fn a_link_keeps_the_form_and_the_reading_that_were_chosen() {
    for (text, keys) in [("ab+c", "o<right><esc>"), ("a^b.c", "<enter><c-g><enter>")] {
        let mut user = following(text);
        let mut friend = following(&copied_link(user.press(keys)));
        assert_eq!(friend.press("s").cover(), user.press("s").cover(), "{keys}");
    }
}

#[test]
fn a_drill_under_way_goes_to_a_friend_as_their_own() {
    let mut user = following("?v=1&drill=cover&f=cyclic-4-17");
    let mut friend = following(&copied_link(user.press(" ")));
    assert_eq!(friend.sees("hand in").cover(), user.cover());
    assert_ne!(friend.scene().drill_id(), Some(0));
}

#[test]
fn a_bad_link_says_why() {
    let whole = copied_link(following("cyclic").press(" "));
    let vast = Link::Saved(" ".repeat(5 << 20)).to_string();
    for (fragment, cause) in [
        (&whole[..whole.len() - 8], "cut short"),
        (&vast, "more than the 4 MiB"),
        (&Link::Saved("a + b".into()).to_string(), "no saved work"),
        (&Link::Saved("{\"primecover-work\"".into()).to_string(), "it is damaged"),
        ("?v=3&f=a", "newer version"),
        ("?v=2&reading=letters&f=a", "no way to read"),
        ("?v=2&form=nand&f=a", "`form` is none of sop, pos"),
        ("?f=a", "lacks its version"),
        ("?v=1", "none of `f`"),
        ("?v=1&drill=nap", "`drill` is none of"),
        ("?v=1&drill=map&f=abcdefg", "up to 6 variables"),
        ("?v=1&drill=map&f=a%2B", "can't be opened"),
        ("%FF", "not UTF-8"),
        ("cyclic-9-1", "3 to 6 variables"),
        ("f(a,b)=m(9)", "f(a,b)=m(9)"),
    ] {
        assert!(following(fragment).sees(cause).app.scene().is_none(), "{cause}");
    }
    assert!(!following("a%1B[2J").screen().contains('\x1b'));
}

#[test]
fn a_page_offers_no_key_that_is_the_browsers() {
    User::new(in_page(), Opening::Start, LARGE).lacks("quit");
    following("cyclic").lacks("quit").press("?").sees("U redo it");
}

#[test]
fn a_link_to_a_problem_that_was_begun_goes_on_from_there() {
    for fragment in [
        "a'b+c",
        "cyclic",
        "cyclic-4-17",
        "?v=1&drill=cover&f=cyclic-4-17",
        "?v=1&drill=cover&f=cyclic",
    ] {
        let mut user = following(fragment);
        let cover = user.lacks("your moves").press(" ").cover();
        assert_eq!(cover.terms().len(), 1);
        assert_eq!(user.send(Event::Link(fragment.into())).sees("your moves").cover(), cover);
        user.send(Event::Link("x+y".into())).lacks("your moves");
        user.send(Event::Link("?v=1&drill=map&f=cyclic-4-17".into())).lacks("your moves");
        assert_eq!(user.send(Event::Link(fragment.into())).sees("your moves").cover(), cover);
        assert!(user.press("r").cover().terms().is_empty(), "{fragment}");
        user.send(Event::Link(fragment.into())).lacks("your moves");
    }
}
