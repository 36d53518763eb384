//! Judges the answers to one problem, which is solved once for them all.

use std::cell::OnceCell;
use std::sync::Arc;

use super::errors::{Ungraded, Unmarked};
use super::likeness::{is_copy, is_for_another, is_restatement};
use super::mark::Assessment;
use super::working::{Comparison, compare, read_terms};
use crate::course::markup::without_markup;
use crate::course::wrapping::{ATTACHMENTS, read_wrapped};
use crate::judge::{
    Fault, Judgement, Slip, SlipKind, Verdict, Wording, judge_without_witness, solve_for,
};
use crate::limit::Deadline;
use crate::logic::{Answer, Cover, Form, Function, FunctionError, Goal, Notation, Scope, Spelling};
use crate::method::{Board, Chart, MAX_CHART_INPUTS, Method, Narrator, PrimeGeneration, TooLarge};
use crate::practice::{MistakeKind, Problem, Working, cover_mistakes};
use crate::read::read_answer;
use crate::solve::{Solution, SolveOptions};

/// The most sentences in a reason, which has to fit a cell.
const MAX_SENTENCES: usize = 4;
/// More lines than this are steps of working, and no choice of answers.
const MAX_ANSWERS: usize = 4;
/// Past this many variables, building a chart takes too long just to name a mistake more finely.
const MAX_NAMING_INPUTS: usize = 8;

pub(super) struct Grader {
    problem: Problem,
    spelling: Spelling,
    options: SolveOptions,
    /// For all the answers. A search for the minimum gets half of what is left.
    deadline: Deadline,
    /// These three have a cell for each form.
    solutions: [OnceCell<Result<Solution, FunctionError>>; 2],
    best_covers: [OnceCell<Arc<Cover>>; 2],
    charts: [OnceCell<Result<Chart, TooLarge>>; 2],
}

impl Grader {
    pub(super) fn new(
        problem: Problem,
        solver: &SolveOptions,
        notation: Notation,
        deadline: &Deadline,
    ) -> Self {
        Self {
            spelling: Spelling::new(&problem.source.function, notation),
            // It is the answer that tells the judge to take each output alone.
            options: solver.clone().goal(problem.goal().shared()),
            problem,
            deadline: deadline.clone(),
            solutions: Default::default(),
            best_covers: Default::default(),
            charts: Default::default(),
        }
    }

    fn function(&self) -> &Function {
        &self.problem.source.function
    }

    fn as_asked(&self, answer: Answer) -> Answer {
        if self.problem.goal().separate { answer.separated() } else { answer }
    }

    fn solution(&self, form: Form) -> Result<&Solution, Ungraded> {
        let solved = || {
            let options = self.options.clone().form(form);
            let blank = self.as_asked(Cover::new(self.function(), form, [])?.into());
            solve_for(self.function(), Scope::Shared, &blank, &options, &self.deadline.share(2))
        };
        let solution = self.solutions[form.choose(0, 1)].get_or_init(solved);
        solution.as_ref().map_err(|error| Ungraded::Unsolved(error.clone()))
    }

    fn chart(&self, form: Form) -> Result<&Chart, TooLarge> {
        let method = Method::towards(self.options.goal.in_form(form));
        let built = || {
            Ok(PrimeGeneration::new(
                self.function(),
                Scope::Shared,
                &method,
                PrimeGeneration::MAX_ENTRIES,
            )?
            .chart)
        };
        self.charts[form.choose(0, 1)].get_or_init(built).as_ref().map_err(|reason| *reason)
    }

    fn answer(&self, text: &str) -> Result<Answer, Ungraded> {
        if text.is_empty() {
            return Err(Ungraded::Blank);
        }
        if text.starts_with(ATTACHMENTS) {
            return Err(Ungraded::Attached);
        }
        if text.starts_with('#') && text.ends_with(['?', '!']) {
            return Err(Ungraded::Formula);
        }
        if text.contains('+') && text.to_lowercase().contains(" or ") {
            return Err(Ungraded::Doubtful("`or` may offer two answers, or join their terms"));
        }
        let is_bare_term =
            |line: &str| line.contains(char::is_alphabetic) && !line.contains(['+', '=', '|']);
        if self.function().outputs.len() == 1
            && text.contains('\n')
            && text.lines().all(is_bare_term)
        {
            return Err(Ungraded::Doubtful(
                "its lines may be steps of working, or terms of one sum",
            ));
        }
        // A blank for the `=`, so that an error's place still counts from the start of the cell.
        let text = text.strip_prefix('=').map_or(text.into(), |rest| format!(" {rest}"));
        read_answer(text.trim_end_matches('.'), self.function(), self.problem.goal().form).map_err(
            |error| match self.problem.label.points {
                Some(_) if is_copy(&text, &self.problem) => Ungraded::Restated,
                _ => Ungraded::Unreadable(error),
            },
        )
    }

    /// Lines are steps of working, and the last is the answer. But with no `=` to lead on to it, a
    /// last line that is worse than an earlier one may as well be a second answer.
    pub(super) fn assess(&self, text: &str, deadline: &Deadline) -> Result<Assessment, Ungraded> {
        let last = self.assess_whole(text, deadline)?;
        let plain = without_markup(text);
        let lines = Vec::from_iter(plain.lines().map(str::trim).filter(|line| !line.is_empty()));
        let may_be_two = self.problem.label.points.is_some()
            && self.function().outputs.len() == 1
            && (2..=MAX_ANSWERS).contains(&lines.len())
            && lines.windows(2).all(|pair| !pair[0].ends_with('=') && !pair[1].starts_with('='));
        let worth = |it: &Assessment| match it.verdict {
            Verdict::Minimum => 2,
            verdict => u8::from(verdict == Verdict::NotMinimum && !it.is_restated),
        };
        let is_better = |line: &&str| {
            self.assess_whole(line, deadline).is_ok_and(|it| worth(&it) > worth(&last))
        };
        match may_be_two && lines.iter().rev().skip(1).any(is_better) {
            true => Err(Ungraded::Doubtful(
                "its lines may be two answers, or steps that end worse than they began",
            )),
            false => Ok(last),
        }
    }

    fn assess_whole(&self, text: &str, deadline: &Deadline) -> Result<Assessment, Ungraded> {
        let answer = read_wrapped(text, |text| self.answer(text))?;
        let has_arrow = || ["=>", "->", "⇒", "→"].iter().any(|arrow| text.contains(arrow));
        if self.problem.label.points.is_some() && answer.factored.is_some() && has_arrow() {
            return Err(Ungraded::Doubtful(
                "its arrow may lead to the next step, or mean `implies`",
            ));
        }
        let (form, answer) = (answer.cover.form, self.as_asked(answer));
        // The first answer in a form waits for its minimum, and that is not its own time.
        let own_time = deadline.time_left();
        let solution = self.solution(form)?;
        let deadline = &own_time.map_or(deadline.clone(), |time| self.deadline.at_most(time));
        let judgement = judge_without_witness(
            self.function(),
            Scope::Shared,
            &answer,
            solution,
            &self.options,
            deadline,
        )
        .map_err(Ungraded::Unjudged)?;
        let is_the_function = !judgement.is_undecided
            && !judgement
                .faults
                .iter()
                .any(|fault| matches!(fault, Fault::Uncovered { .. } | Fault::CoversZero { .. }));
        let has_points = self.problem.label.points.is_some();
        let mut assessment = Assessment {
            verdict: judgement.verdict,
            form,
            cost: judgement.cost,
            minimum: judgement.proven.then_some(judgement.best),
            beaten: None,
            reason: self.reason(&judgement),
            mistakes: self.mistakes(&answer, &judgement),
            has_slip: !judgement.slips.is_empty(),
            is_restated: false,
            is_for_another: has_points
                && !is_the_function
                && is_for_another(&answer.cover, self.function()),
        };
        let mut best = solution;
        if !self.problem.takes_either_form && form != self.problem.goal().form {
            best = self.solution(self.problem.goal().form)?;
            let [given, asked] = [form, self.problem.goal().form].map(Form::description);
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
        let falls_short = matches!(assessment.verdict, Verdict::NotMinimum | Verdict::Wrong);
        if has_points && is_the_function && falls_short && is_restatement(&answer, &self.problem) {
            assessment.is_restated = true;
            assessment.reason = format!("{} {}", Ungraded::Restated, assessment.reason);
        }
        // A wider function gets no feedback page, and its covers could fill the memory.
        let is_small = self.function().width() <= MAX_CHART_INPUTS;
        if is_small && best.is_proven() && assessment.verdict != Verdict::Minimum {
            let shared = &self.best_covers[best.cover().form.choose(0, 1)];
            let best = shared.get_or_init(|| Arc::new(best.cover().clone()));
            assessment.beaten = Some([Arc::new(answer.cover), best.clone()]);
        }
        let on_working = self.wording(&judgement).on_working();
        assessment.reason = [on_working, vec![assessment.reason]].concat().join(" ");
        assessment.mistakes.extend(judgement.slips.iter().map(slip_kind));
        Ok(assessment)
    }

    fn wording<'a>(&'a self, judgement: &'a Judgement) -> Wording<'a> {
        Wording { function: self.function(), spelling: &self.spelling, chart: None, judgement }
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
        let is_small = self.function().width() <= MAX_NAMING_INPUTS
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
    pub(super) fn compare(
        &self,
        working: Working,
        text: &str,
        answered: Option<Form>,
    ) -> Result<Comparison, Unmarked> {
        if self.function().outputs.len() > 1 {
            return Err(Unmarked::SeveralOutputs);
        }
        let form =
            answered.filter(|_| self.problem.takes_either_form).unwrap_or(self.problem.goal().form);
        let chart = self.chart(form)?;
        let listed = read_wrapped(text, |text| read_terms(text, self.function(), form))?;
        Ok(compare(working, &listed, chart, &self.spelling, form))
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
