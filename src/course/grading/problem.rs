//! One exercise, solved once for all the answers to it.

use std::cell::OnceCell;
use std::sync::Arc;

use super::working::{Marked, Working, mark, read_terms};
use super::{Assessment, Grading, Ungraded, Unmarked};
use crate::course::wrapping::read_wrapped;
use crate::judge::{
    Fault, Judgement, Slip, SlipKind, Verdict, Wording, judge_without_witness, solve_for,
};
use crate::limit::Deadline;
use crate::logic::{Answer, Cover, Form, Function, FunctionError, Goal, Scope, Spelling};
use crate::method::{Board, Chart, Method, Narrator, Prelude, TooLarge};
use crate::practice::{Exercise, MistakeKind, cover_mistakes};
use crate::read::{read, read_answer};
use crate::solve::{Solution, SolveOptions};

/// The most sentences in a reason, which has to fit a cell.
const MAX_SENTENCES: usize = 4;
/// Past this many variables, building a chart takes too long just to name a mistake more finely.
const MAX_NAMING_INPUTS: usize = 8;

pub(super) struct Problem {
    function: Function,
    spelling: Spelling,
    form: Form,
    /// The exercise asks for its form, and the other won't do.
    is_form_fixed: bool,
    is_separate: bool,
    /// Points depend on it, so an answer that may mean two things is left to the teacher.
    is_set: bool,
    options: SolveOptions,
    /// For all the answers. A search for the minimum gets half of what is left.
    deadline: Deadline,
    /// These two have a place for each form.
    solutions: [OnceCell<Result<Solution, FunctionError>>; 2],
    charts: [OnceCell<Result<Chart, TooLarge>>; 2],
}

/// `17` and `Exercise 2` could be read as functions, but nobody means them so.
fn is_a_label(text: &str) -> bool {
    let is_word = |word: &str| word.len() > 4 && word.chars().all(char::is_alphabetic);
    text.chars().all(char::is_numeric)
        || text.chars().all(|c| c.is_alphanumeric() || c == ' ') && text.split(' ').any(is_word)
}

impl Problem {
    /// `text` is an id or a function, and never a file: students write these cells.
    pub(super) fn new(
        text: &str,
        grading: &Grading,
        deadline: &Deadline,
    ) -> Result<Self, Ungraded> {
        let named = |text: &str| match Exercise::from_id(text) {
            _ if text.is_empty() => Err(Ungraded::NoExercise),
            Some(Ok(exercise)) => {
                Ok((exercise.reading().into_function(), Some(exercise.kind.form), None))
            }
            Some(Err(error)) => Err(Ungraded::BadId(error)),
            None if is_a_label(text) && !grading.is_set => Err(Ungraded::Label),
            None => {
                let reading = read(text, &grading.reading)
                    .map_err(|error| Ungraded::Unreadable { cell: "exercise", error })?;
                let suggested = reading.preferred_form();
                Ok((reading.into_function(), grading.form, suggested))
            }
        };
        let (function, asked, suggested) =
            if grading.is_set { named(text) } else { read_wrapped(text, named) }?;
        Ok(Self {
            spelling: Spelling::new(&function, grading.notation),
            function,
            form: asked.or(suggested).unwrap_or_default(),
            is_form_fixed: asked.is_some(),
            is_separate: grading.is_separate,
            is_set: grading.is_set,
            // The exercises are graded side by side, so each gets one thread.
            options: grading.solver.clone().threads(1),
            deadline: deadline.clone(),
            solutions: Default::default(),
            charts: Default::default(),
        })
    }

    fn as_asked(&self, answer: Answer) -> Answer {
        if self.is_separate { answer.separated() } else { answer }
    }

    fn solution(&self, form: Form) -> Result<&Solution, Ungraded> {
        let solved = || {
            let options = self.options.clone().form(form);
            let blank = self.as_asked(Cover::new(&self.function, form, [])?.into());
            solve_for(&self.function, Scope::Shared, &blank, &options, &self.deadline.share(2))
        };
        let solution = self.solutions[form.choose(0, 1)].get_or_init(solved);
        solution.as_ref().map_err(|error| Ungraded::Unsolved(error.clone()))
    }

    fn chart(&self, form: Form) -> Result<&Chart, TooLarge> {
        let method = Method::towards(self.options.goal.in_form(form));
        let built = || {
            Ok(Prelude::new(&self.function, Scope::Shared, &method, Prelude::MAX_ENTRIES)?.chart)
        };
        self.charts[form.choose(0, 1)].get_or_init(built).as_ref().map_err(|reason| *reason)
    }

    fn answer(&self, text: &str) -> Result<Answer, Ungraded> {
        if text.is_empty() {
            return Err(Ungraded::NoAnswer);
        }
        if text.starts_with('#') && text.ends_with(['?', '!']) {
            return Err(Ungraded::Formula);
        }
        if self.is_set && text.contains('+') && text.to_lowercase().contains(" or ") {
            return Err(Ungraded::Doubtful("`or` may offer two answers, or join their terms"));
        }
        let is_bare_term =
            |line: &str| line.contains(char::is_alphabetic) && !line.contains(['+', '=', '|']);
        if self.is_set
            && self.function.outputs.len() == 1
            && text.contains('\n')
            && text.lines().all(is_bare_term)
        {
            return Err(Ungraded::Doubtful(
                "its lines may be steps of working, or terms of one sum",
            ));
        }
        // A blank for the `=`, so that an error's place still counts from the start of the cell.
        let text = text.strip_prefix('=').map_or(text.into(), |rest| format!(" {rest}"));
        read_answer(text.trim_end_matches('.'), &self.function, self.form)
            .map_err(|error| Ungraded::Unreadable { cell: "answer", error })
    }

    pub(super) fn assess(&self, text: &str, deadline: &Deadline) -> Result<Assessment, Ungraded> {
        let answer = read_wrapped(text, |text| self.answer(text))?;
        let (form, answer) = (answer.cover.form, self.as_asked(answer));
        // The first answer in a form waits for its minimum, and that is not its own time.
        let own_time = deadline.time_left();
        let solution = self.solution(form)?;
        let deadline = &own_time.map_or(deadline.clone(), |time| self.deadline.at_most(time));
        let judgement = judge_without_witness(
            &self.function,
            Scope::Shared,
            &answer,
            solution,
            &self.options,
            deadline,
        )
        .map_err(Ungraded::Unjudged)?;
        let mut assessment = Assessment {
            verdict: judgement.verdict,
            form,
            cost: judgement.cost,
            minimum: judgement.proven.then_some(judgement.best),
            beaten: None,
            reason: self.reason(&judgement),
            mistakes: self.mistakes(&answer, &judgement),
            has_slip: !judgement.slips.is_empty(),
        };
        let mut best = solution;
        if self.is_form_fixed && form != self.form {
            best = self.solution(self.form)?;
            let [given, asked] = [form, self.form].map(Form::description);
            let objection =
                format!("The exercise asks for a {asked}, and the answer is a {given}.");
            if judgement.is_right() {
                (assessment.verdict, assessment.reason) = (Verdict::NotMinimum, objection);
            } else {
                assessment.reason += &format!(" {objection}");
            }
            assessment.minimum = best.is_proven().then(|| best.cost());
            assessment.mistakes.push(MistakeKind::OtherForm);
        }
        if self.is_set && best.is_proven() && assessment.verdict != Verdict::Minimum {
            assessment.beaten = Some(Arc::new([answer.cover, best.cover().clone()]));
        }
        let on_working = self.wording(&judgement).on_working();
        assessment.reason = [on_working, vec![assessment.reason]].concat().join(" ");
        assessment.mistakes.extend(judgement.slips.iter().map(slip_kind));
        Ok(assessment)
    }

    fn wording<'a>(&'a self, judgement: &'a Judgement) -> Wording<'a> {
        Wording { function: &self.function, spelling: &self.spelling, chart: None, judgement }
    }

    fn reason(&self, judgement: &Judgement) -> String {
        if judgement.verdict == Verdict::Minimum {
            return "The cover is right, and none is cheaper.".into();
        }
        let mut sentences = self.wording(judgement).standalone_sentences();
        if sentences.len() > MAX_SENTENCES + 1 {
            let more = sentences.drain(MAX_SENTENCES..).count();
            sentences.push(format!("There are {more} more findings."));
        }
        sentences.join(" ")
    }

    fn mistakes(&self, answer: &Answer, judgement: &Judgement) -> Vec<MistakeKind> {
        let is_small = self.function.width() <= MAX_NAMING_INPUTS
            && answer.factored.is_none()
            && !answer.is_separate;
        let chart =
            (is_small && !judgement.faults.is_empty()).then(|| self.chart(judgement.goal.form));
        match chart {
            Some(Ok(chart)) => {
                let mut board = Board::new(chart.clone());
                board.fill(&answer.cover.terms);
                let method = Method {
                    goal: Goal { hazard_free: false, ..judgement.goal },
                    ..Method::default()
                };
                let narrator = Narrator { typeset: &self.spelling, chart: &board.chart, method };
                cover_mistakes(&narrator, &board, judgement)
                    .iter()
                    .map(|mistake| mistake.kind)
                    .collect()
            }
            _ => judgement.faults.iter().map(mistake_kind).collect(),
        }
    }

    /// The list is read in the form of the exercise, or else in that of the answer.
    pub(super) fn mark(
        &self,
        working: Working,
        text: &str,
        answered: Option<Form>,
    ) -> Result<Marked, Unmarked> {
        if self.function.outputs.len() > 1 {
            return Err(Unmarked::SeveralOutputs);
        }
        let form = answered.filter(|_| !self.is_form_fixed).unwrap_or(self.form);
        let chart = self.chart(form)?;
        let listed = read_wrapped(text, |text| read_terms(text, &self.function, form))?;
        Ok(mark(working, &listed, chart, &self.spelling, form))
    }
}

fn mistake_kind(fault: &Fault) -> MistakeKind {
    match fault {
        Fault::Uncovered { .. } => MistakeKind::Uncovered,
        Fault::CoversZero { .. } => MistakeKind::CoversZero,
        Fault::NotPrime { .. } => MistakeKind::NotPrime,
        Fault::Redundant { .. } => MistakeKind::Redundant,
        Fault::CheaperSwap { .. } => MistakeKind::DearerChoice,
        Fault::NotTwoLevel { .. } => MistakeKind::NotTwoLevel,
        Fault::Hazard { .. } => MistakeKind::Hazard,
    }
}

fn slip_kind(slip: &Slip) -> MistakeKind {
    slip.diagnosis.as_ref().map_or(MistakeKind::Slip, |diagnosis| match diagnosis.kind {
        SlipKind::HalfDeMorgan => MistakeKind::HalfDeMorgan,
        SlipKind::FalseMerge => MistakeKind::SeveralBitsDiffer,
        SlipKind::FalseAbsorption => MistakeKind::FalseAbsorption,
        SlipKind::DroppedBar => MistakeKind::DroppedBar,
    })
}
