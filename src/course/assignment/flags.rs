//! The assignments that `generate` and `grade` make of their flags, when they are given no file.

use super::{Assignment, Credit, Dealing};
use crate::logic::Goal;
use crate::practice::{ExerciseError, ExerciseKind, HelpLevel, Problem, ProblemLabel, Working};
use crate::read::{ReadOptions, read};
use crate::work::Source;

/// Each seed starts this many ids further on, so that two seeds give different sheets.
const IDS_PER_SEED: u64 = 1000;

impl Assignment {
    /// `count` exercises for each of `sheets` sheets, and no function twice.
    pub(crate) fn of_exercises(
        kind: ExerciseKind,
        goal: Goal,
        count: usize,
        sheets: usize,
        seed: u64,
    ) -> Result<Self, ExerciseError> {
        let first = seed.wrapping_mul(IDS_PER_SEED).wrapping_add(1);
        let series = kind.series(first, count.saturating_mul(sheets))?;
        let sample = Problem {
            is_personal: true,
            working: Vec::from_iter(Working::ALL.map(|working| (working, 0.0))),
            ..Problem::of_exercise(series[0], goal)
        };
        let numbered = |number| Problem {
            label: ProblemLabel { number, ..sample.label.clone() },
            ..sample.clone()
        };
        Ok(Self::untitled((1..=count).map(numbered).collect(), Dealing::InTurn(series)))
    }

    /// One problem, whose function each row of answers names.
    pub(crate) fn by_row(goal: Goal, takes_either_form: bool, options: ReadOptions) -> Self {
        let sample = read("a", &ReadOptions::default()).expect("a variable is a function");
        let sample = Problem::new(Source::new("a", sample), goal);
        let problem = Problem { is_personal: true, takes_either_form, ..sample };
        Self::untitled(vec![problem], Dealing::ByRow(options))
    }

    fn untitled(problems: Vec<Problem>, dealing: Dealing) -> Self {
        Self {
            title: "Exercises".into(),
            course: None,
            text: None,
            due: None,
            zone: None,
            paper: None,
            credit: Credit::default(),
            help: HelpLevel::Full,
            problems,
            dealing,
        }
    }
}
