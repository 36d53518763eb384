//! What a class has kept opens in every later version. Add samples; never change one.

use super::class_file::{open_desk, open_quiz, write_desk, write_quiz};
use crate::logic::Scope;
use crate::practice::{Desk, Outcome, Subject};
use crate::read::{ReadOptions, read};
use crate::work::{Limits, Settings, Source, Work, gallery};

const QUIZ_1: &str = include_str!("../../tests/fixtures/stored/quiz-1.json");
const DESK_1: &str = include_str!("../../tests/fixtures/stored/desk-1.json");

fn answer(work: &Work) -> String {
    work.equations(&[work.cover()])
}

#[test]
fn a_quiz_and_a_desk_of_version_1_open_and_belong_together() {
    let (quiz, assignment) = open_quiz(QUIZ_1, Limits::default()).unwrap();
    let (desk, owner) = open_desk(DESK_1, Limits::default()).unwrap();
    assert_eq!(write_quiz(&quiz, assignment), QUIZ_1);
    assert_eq!(write_desk(&desk, owner.clone()), DESK_1);
    assert_eq!(owner.map(|it| [it.name, it.resume_code]).unwrap(), ["cy", "PLF2-LH4P"]);
    assert!(desk.round == quiz.round && desk.is_following && !quiz.is_open);
    assert_eq!(answer(desk.workbench.as_ref().unwrap()), "F = y");

    let first = &quiz.problems[0].label;
    assert_eq!((first.text.as_deref(), first.points), (Some("Warm up."), Some(4.0)));
    assert_eq!(desk.marks.hand_in(first.id).unwrap().outcome, Outcome::NotMinimum);
    let current = quiz.current().unwrap();
    let (drill, work) = desk.drill(current.label.id).unwrap();
    assert_eq!((current.scope, answer(work).as_str()), (Scope::Shared, "f = a'c\ng = 0"));
    // Marks are found by fingerprints, so this holds those still.
    assert!(drill.helped && desk.marks.is_helped(quiz.id_of_question(Subject::of(work).question)));
}

#[test]
fn a_desk_is_bounded_and_its_history_goes_before_its_picks() {
    let kept = |work: Work| {
        let text = write_desk(&Desk { workbench: Some(work), ..Desk::default() }, None);
        assert!(text.len() < 256 << 10, "{}", text.len());
        open_desk(&text, Limits::default()).unwrap().0.workbench
    };
    let start = |source| Work::new(source, Settings::default(), Limits::default());
    let mut work = start(gallery::find("ten-minterms").unwrap().source());
    (0..5001).for_each(|_| _ = work.toggle_pick(0));
    assert_eq!(kept(work).as_ref().map(answer).as_deref(), Some("f = B'C'"));

    let parity = Vec::from_iter((0..16).map(|input| format!("x{input}"))).join(" ^ ");
    let source = Source::new(&parity, read(&parity, &ReadOptions::default()).unwrap());
    assert!(kept(start(source)).is_none());
}
