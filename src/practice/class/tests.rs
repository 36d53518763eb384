//! The rules of a class, with no interface.

use std::sync::Arc;

use super::*;
use crate::judge::{Judgement, judge_with_solver};
use crate::practice::{Drill, DrillMove, Feedback, Help, Problem, ProblemSet};
use crate::work::{Source, Work};

const TEN: &str = "f(a,b,c,d) = m(0,1,2,5,6,7,8,9,10,14)";
const MINIMUM: &[usize] = &[0, 2, 4];
const REDUNDANT: &[usize] = &[0, 1, 2, 4];

fn work_on(text: &str) -> Work {
    let source = Source::new(text, crate::read(text, &Default::default()).unwrap());
    Work::new(source, Default::default(), Default::default())
}

fn judged(work: &mut Work, rows: &[usize]) -> Judgement {
    work.reset();
    rows.iter().for_each(|&row| assert!(work.toggle_pick(row)));
    let (answer, options) = (work.cover().into(), work.solve_options());
    judge_with_solver(work.function(), work.scope(), &answer, &options, &Default::default())
        .unwrap()
}

/// A teacher who has set [`TEN`], and a student.
fn class(is_locked: bool) -> (Teacher, Participant, Problem) {
    let mut teacher =
        Teacher::new(String::new(), Arc::new(Quiz::beginning_at(1)), ProblemSet::default());
    let problem = teacher.problem_of(&work_on(TEN), None).unwrap();
    teacher.set(problem.clone());
    if is_locked {
        teacher.toggle_lock();
    }
    let student = Participant::new(teacher.quiz.clone(), ProblemSet::default(), Scores::default());
    (teacher, student, problem)
}

fn hand_in(
    student: &mut Participant,
    (drill, work): &mut (Drill, Work),
    rows: &[usize],
) -> Feedback {
    let judgement = Some(Box::new(judged(work, rows)));
    student.carry_help_into(drill);
    let (feedback, hand_in) = drill.make(work, DrillMove::HandIn(judgement), student.quiz.help());
    hand_in.into_iter().for_each(|it| student.note_drill_hand_in(drill, work, it));
    feedback.unwrap()
}

fn solves(student: &Participant, problem: &Problem) -> bool {
    student.scores.hand_in(problem.label.id).unwrap().solves()
}

#[test]
fn a_verdict_that_names_the_spare_term_is_help_unless_the_lock_holds_it_back() {
    for is_locked in [false, true] {
        let (_, mut student, problem) = class(is_locked);
        let mut drill = problem.start(Default::default(), Default::default()).unwrap();
        for _ in 0..3 {
            let told = hand_in(&mut student, &mut drill, REDUNDANT);
            assert!(
                matches!(told, Feedback::Mistakes { mistakes, .. } if mistakes.is_empty() == is_locked)
            );
        }
        assert!(matches!(hand_in(&mut student, &mut drill, MINIMUM), Feedback::Solved(_)));
        assert_eq!(solves(&student, &problem), is_locked);
        assert_eq!(
            (student.scores.of(problem.label.id).unwrap().tries, student.take_submissions().len()),
            (2, 2)
        );
    }
}

#[test]
fn help_follows_a_function_under_other_names_but_the_merging_is_none() {
    for (help, is_at_chart, counts) in
        [(Help::Hint, true, true), (Help::Step, true, true), (Help::Step, false, false)]
    {
        let (_, mut student, problem) = class(false);
        let mut own = work_on("g(w,x,y,z) = m(0-2,5-10,14)");
        if !is_at_chart {
            own.rewind();
        }
        student.ask_for(help, &own);
        hand_in(
            &mut student,
            &mut problem.start(Default::default(), Default::default()).unwrap(),
            MINIMUM,
        );
        assert_eq!(solves(&student, &problem), !counts);
    }
}

#[test]
fn a_check_counts_for_the_problem_and_the_answers_wait_for_the_call_back() {
    let (mut teacher, mut first, problem) = class(false);
    let mut work = work_on(TEN);
    let judgement = judged(&mut work, MINIMUM);
    first.note_check(&work, &judgement);
    assert!(solves(&first, &problem) && first.next_unsolved(None).is_none());

    let kept = Arc::new(StudentWork { scores: first.scores, ..StudentWork::default() });
    teacher.roll = vec![Attendee {
        handover_code: None,
        name: "ann".into(),
        resume_code: String::new(),
        is_here: true,
        work: kept,
    }];
    teacher.reveal();
    assert!(!teacher.is_revealed());
    teacher.call_back();
    teacher.reveal();
    let mut second =
        Participant::new(teacher.quiz.clone(), ProblemSet::default(), Scores::default());
    second.note_check(&work, &judgement);
    assert!(teacher.is_revealed() && !solves(&second, &problem));
}
