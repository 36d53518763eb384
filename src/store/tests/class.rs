//! What a class has kept opens in every later version. Add samples; never change one.

use crate::logic::Scope;
use crate::practice::{Outcome, Subject};
use crate::store::{quiz_file, student_file};
use crate::work::{Limits, Work};

const QUIZ_1: &str = include_str!("../../../tests/fixtures/stored/quiz-1.json");
const DESK_1: &str = include_str!("../../../tests/fixtures/stored/desk-1.json");

fn answer(work: &Work) -> String {
    work.equations(&[work.cover()])
}

#[test]
fn a_quiz_and_a_guests_work_of_version_1_open_and_belong_together() {
    let (quiz, assignment) = quiz_file::open(QUIZ_1, Limits::default()).unwrap();
    let (own, owner) = student_file::open(DESK_1, Limits::default()).unwrap();
    // What is read of version 1 comes through the present version too.
    let (own, owner) =
        student_file::open(&student_file::write(&own, owner, None), Limits::default()).unwrap();
    assert_eq!(quiz_file::write(&quiz, assignment), QUIZ_1);
    assert_eq!(owner.map(|it| [it.name, it.resume_code]).unwrap(), ["cy", "PLF2-LH4P"]);
    assert!(own.round == quiz.round && own.is_following && !quiz.is_open);
    assert_eq!(answer(own.workbench.as_ref().unwrap()), "F = y");

    let first = &quiz.problems[0].label;
    assert_eq!((first.text.as_deref(), first.points), (Some("Warm up."), Some(4.0)));
    assert_eq!(own.scores.hand_in(first.id).unwrap().outcome, Outcome::NotMinimum);
    let current = quiz.current().unwrap();
    let (drill, work) = own.drill(current.label.id).unwrap();
    assert_eq!((current.scope, answer(work).as_str()), (Scope::Shared, "f = a'c\ng = 0"));
    // Marks are found by fingerprints, so this holds those still.
    assert!(
        drill.attempt.was_helped()
            && own.scores.is_helped(quiz.id_of_question(Subject::of(work).question))
    );
}

#[test]
fn work_on_an_assignment_of_version_2_opens() {
    let text = include_str!("../../../tests/fixtures/stored/desk-2.json");
    let (own, owner) = student_file::open(text, Limits::default()).unwrap();
    let (drill, _) = &own.drills[0];
    assert!(owner.is_none() && drill.is_solved() && drill.attempt.was_helped());
    assert_eq!(own.scores.hand_in(drill.id).map(|it| it.outcome), Some(Outcome::Minimum));
}
