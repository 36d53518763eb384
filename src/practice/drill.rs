//! One attempt at one part of a problem: its task, its moves, its hints and its marking.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use web_time::SystemTime;

use super::advice::{
    Advice, DrillMove, essential_advice, merge_advice, strike_advice, tick_advice,
};
use super::loop_mistakes::loop_mistakes;
use super::mistakes::bad_strike;
use super::{
    Attempt, Exercise, HandMerging, Mistake, MistakeKind, Plot, ProblemLabel, cover_mistakes,
    essential_mistakes, plot, terms, tutorial,
};
use crate::judge::{Judgement, Verdict};
use crate::logic::words::{capitalized, count};
use crate::logic::{Answer, Bits};
use crate::method::{Board, CoverMethod, Line, Method, RowId, SmallCube, dominance, next_step};
use crate::work::{Limits, Settings, Source, Work};

#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    PartialOrd,
    Ord,
    Serialize,
    Deserialize,
    strum::EnumString,
    strum::IntoStaticStr,
)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum DrillKind {
    Primes,
    Essentials,
    Dominance,
    Cover,
    Plot,
    Terms,
    Map,
    Hazards,
}

impl DrillKind {
    /// In the order of an exam run.
    pub(crate) const EXAM: [Self; 4] =
        [Self::Primes, Self::Essentials, Self::Dominance, Self::Cover];

    /// Its name on screen and in flags. Progress files store it, so it must not change.
    pub(crate) fn name(self) -> &'static str {
        self.into()
    }

    /// Whether it asks for a minimum cover, which the solver judges.
    pub(crate) fn is_covering(self) -> bool {
        matches!(self, Self::Cover | Self::Map | Self::Hazards)
    }

    /// Whether it is done on the map alone, with the primes hidden.
    pub(crate) fn is_on_map(self) -> bool {
        matches!(self, Self::Plot | Self::Terms | Self::Map)
    }

    pub(crate) fn task(self) -> &'static str {
        match self {
            Self::Primes => {
                "Find the primes: mark two cubes to merge them, until nothing more merges."
            }
            Self::Essentials => "Mark every essential prime, and no other.",
            Self::Dominance => {
                "The essentials are picked. Strike every row and column that dominance allows."
            }
            Self::Cover => "Pick the rows of a minimum cover.",
            Self::Hazards => {
                "Pick the cheapest cover with no hazard: every two adjacent ones must lie in one term."
            }
            Self::Plot => "Fill in the map of the function: 0, 1, or x for a don't-care.",
            Self::Terms => "Write the term of each loop on the map.",
            Self::Map => {
                "Loop a minimum cover on the map: as few loops as you can, each as large as it can be."
            }
        }
    }
}

/// What the drill has to say about a move or a handing-in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Feedback {
    Note(String),
    /// A cover that was handed in gets a verdict too.
    Mistakes {
        verdict: Option<Verdict>,
        mistakes: Vec<Mistake>,
    },
    Correct(String),
}

#[derive(Clone, Copy, Debug, thiserror::Error)]
#[error("a drill takes up to {} variables, and one on the map takes one output", Drill::MAX_INPUTS)]
pub(crate) struct Undrillable;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Drill {
    /// Its problem's id, or else when it was begun, in microseconds since 1970.
    pub(crate) id: u64,
    pub(crate) kind: DrillKind,
    /// Nothing for a function of the student's own.
    pub(crate) exercise: Option<Exercise>,
    /// The problem, if a teacher has set it.
    pub(crate) problem: Option<ProblemLabel>,
    /// The same function goes on to the next drill.
    pub(crate) is_exam: bool,
    pub(crate) is_tutorial: bool,
    pub(crate) helped: bool,
    pub(crate) solved: bool,
    pub(crate) merging: Option<HandMerging>,
    pub(crate) plot: Option<Plot>,
    /// How many of the given loops have their terms written.
    pub(crate) named: usize,
    /// The moves that were made for the student, which can't be taken back.
    pub(crate) given_moves: usize,
    /// What has happened since the progress was last told.
    news: Attempt,
}

impl Drill {
    /// Merging by hand is hopeless past this many variables.
    pub(crate) const MAX_INPUTS: usize = 6;

    /// A teacher may ask for a cover of any chart.
    fn fits(kind: DrillKind, model: &Work, is_set: bool) -> bool {
        let is_any_size = is_set && kind.is_covering() && !kind.is_on_map();
        model.board().is_some_and(|board| {
            (is_any_size || board.chart.width() <= Self::MAX_INPUTS)
                && !(kind.is_on_map() && board.chart.points.is_shared())
        })
    }

    /// Whether the work is on the function that the tutorial's coach knows.
    pub(crate) fn is_tutorial_chart(work: &Work) -> bool {
        tutorial::source().is_some_and(|source| source.function == *work.function())
    }

    /// A drill on the chart that `model` shows, and a fresh work to do it on.
    pub(crate) fn start(
        kind: DrillKind,
        model: &Work,
        exercise: Option<Exercise>,
    ) -> Result<(Self, Work), Undrillable> {
        Self::begin(kind, model, exercise, None)
    }

    pub(crate) fn begin(
        kind: DrillKind,
        model: &Work,
        exercise: Option<Exercise>,
        problem: Option<ProblemLabel>,
    ) -> Result<(Self, Work), Undrillable> {
        if !Self::fits(kind, model, problem.is_some()) {
            return Err(Undrillable);
        }
        let method = Method {
            form: model.method().form,
            objective: model.method().objective,
            hazard_free: kind == DrillKind::Hazards,
            ..Method::default()
        };
        let separate = problem.is_some() && kind.is_covering() && model.settings().separate;
        let mut work = Work::new(
            Arc::clone(model.source()),
            Settings { method, from_start: false, separate, ..model.settings() },
            model.limits,
        );
        work.show(model.scope());
        let chart = work.board().ok_or(Undrillable)?.chart.clone();
        let given = match kind {
            DrillKind::Dominance => chart.essentials().collect(),
            DrillKind::Terms => some_cover(&work),
            _ => Vec::new(),
        };
        let given_moves = given.into_iter().filter(|&row| work.toggle_pick(row)).count();
        let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
        let drill = Self {
            id: problem.as_ref().map_or(now.as_micros() as u64, |problem| problem.id),
            kind,
            exercise,
            problem,
            is_exam: false,
            is_tutorial: false,
            helped: false,
            solved: false,
            merging: (kind == DrillKind::Primes)
                .then(|| HandMerging::new(&chart.points, work.settings().writes_merges)),
            plot: (kind == DrillKind::Plot).then(Plot::default),
            named: 0,
            given_moves,
            news: Attempt::new(kind, exercise.map(|exercise| exercise.kind.level)),
        };
        Ok((drill, work.without_history(work.limits)))
    }

    pub(crate) fn on_exercise(
        kind: DrillKind,
        exercise: Exercise,
        settings: Settings,
        limits: Limits,
    ) -> Result<(Self, Work), Undrillable> {
        let settings = Settings {
            method: Method { form: exercise.kind.form, ..Method::default() },
            ..settings
        };
        let mut model =
            Work::new(Source::new(&exercise.text(), exercise.reading()), settings, limits);
        // Every other exercise is plotted from an expression.
        if kind == DrillKind::Plot && exercise.number.is_multiple_of(2) {
            some_cover(&model).into_iter().for_each(|row| _ = model.toggle_pick(row));
            if let Some((text, reading)) = plot::as_expression(exercise, &model, &model.cover()) {
                model = Work::new(Source::new(&text, reading), settings, limits);
            }
        }
        Self::start(kind, &model, Some(exercise))
    }

    pub(crate) fn tutorial(
        settings: Settings,
        limits: Limits,
    ) -> Result<(Self, Work), Undrillable> {
        let model = Work::new(
            tutorial::source().ok_or(Undrillable)?,
            Settings { method: Method::default(), ..settings },
            limits,
        );
        Self::start(DrillKind::Cover, &model, None)
            .map(|(drill, work)| (Self { is_tutorial: true, ..drill }, work))
    }

    /// The next drill of an exam run, or the tutorial's next part.
    pub(crate) fn sequel(&self) -> Option<DrillKind> {
        if self.is_tutorial {
            return (self.kind == DrillKind::Cover).then_some(DrillKind::Map);
        }
        DrillKind::EXAM.into_iter().find(|&kind| self.is_exam && kind > self.kind)
    }

    /// What to do now, and the lines that it points at.
    pub(crate) fn task(&self, work: &Work) -> (String, Vec<Line>) {
        match work.board().filter(|_| self.is_tutorial) {
            Some(board) if self.kind == DrillKind::Map => tutorial::coach_on_map(board),
            Some(board) => tutorial::coach(board),
            None if self.merging.as_ref().is_some_and(|merging| merging.is_written) => {
                let rule = "You write each merged cube, and x ticks a cube that is no prime.";
                (format!("{} {rule}", self.kind.task()), Vec::new())
            }
            None => (self.kind.task().into(), Vec::new()),
        }
    }

    pub(crate) fn can_step_back(&self, work: &Work) -> bool {
        work.move_count() > self.given_moves
    }

    pub(crate) fn has_begun(&self, work: &Work) -> bool {
        self.can_step_back(work)
            || self.merging.as_ref().is_some_and(HandMerging::has_begun)
            || self.plot.as_ref().is_some_and(|plot| !plot.entries().is_empty())
            || self.named > 0
    }

    /// The loop whose term is to be written next.
    pub(crate) fn asked_loop(&self, work: &Work) -> Option<RowId> {
        let picks = work.board().filter(|_| self.kind == DrillKind::Terms)?.picks();
        picks.get(self.named).copied()
    }

    /// Takes an answer as the term of that loop.
    pub(crate) fn name_loop(&mut self, work: &Work, answer: &Answer) -> Option<Feedback> {
        let (cube, form) = (work.board()?.chart.cube(self.asked_loop(work)?), work.method().form);
        let mistakes = terms::mistakes(&work.spelling(), form, &cube, answer);
        if !mistakes.is_empty() {
            return Some(self.fail(None, mistakes));
        }
        self.named += 1;
        let term = work.spelling().term(&cube, form);
        match self.asked_loop(work) {
            Some(_) => Some(Feedback::Correct(format!(
                "L{} is {term}. Press Enter and write the term of L{}.",
                self.named,
                self.named + 1
            ))),
            None => self.hand_in(work, None),
        }
    }

    /// What there is to add to the progress, once.
    pub(crate) fn take_news(&mut self) -> Option<Attempt> {
        let fresh = Attempt::new(self.kind, self.news.level);
        (self.news != fresh && !self.is_tutorial).then(|| std::mem::replace(&mut self.news, fresh))
    }

    fn fail(&mut self, verdict: Option<Verdict>, mistakes: Vec<Mistake>) -> Feedback {
        let mut kinds: Vec<MistakeKind> = mistakes.iter().map(|mistake| mistake.kind).collect();
        kinds.sort_unstable();
        kinds.dedup();
        self.helped |= kinds.iter().any(|kind| kind.names_the_answer());
        self.news.mistakes.extend(kinds.into_iter().filter(|_| !self.solved));
        Feedback::Mistakes { verdict, mistakes }
    }

    fn succeed(&mut self, text: String) -> Feedback {
        if !self.solved {
            (self.solved, self.news.solved, self.news.helped) = (true, true, self.helped);
        }
        Feedback::Correct(text)
    }

    /// Marks a cube, and merges it with the one that was marked before.
    pub(crate) fn mark_cube(&mut self, work: &Work, cube: SmallCube) -> Option<Feedback> {
        let spelling = work.spelling();
        let (narrator, merging) = (work.narrator(&spelling)?, self.merging.as_mut()?);
        merging.pending = None;
        let Some(first) = merging.marked.take() else {
            merging.marked = Some(cube);
            return Some(Feedback::Note(format!(
                "{} is marked. Now mark the cube to merge it with.",
                narrator.cube(cube)
            )));
        };
        let merged = (first != cube).then(|| merging.choose([first, cube], &narrator))?;
        Some(self.told(merged))
    }

    /// Takes `cube`, with its tag, as what the two marked cubes merge into.
    pub(crate) fn write_merge(
        &mut self,
        work: &Work,
        cube: SmallCube,
        outputs: Bits,
    ) -> Option<Feedback> {
        let spelling = work.spelling();
        let merged = self.merging.as_mut()?.write(cube, outputs, &work.narrator(&spelling)?)?;
        Some(self.told(merged))
    }

    fn told(&mut self, merged: Result<String, Mistake>) -> Feedback {
        merged.map_or_else(|mistake| self.fail(None, vec![mistake]), Feedback::Note)
    }

    /// Makes a stored merge again, and says whether the columns allow it.
    pub(crate) fn restore_merge(&mut self, work: &Work, pair: [SmallCube; 2]) -> bool {
        let spelling = work.spelling();
        work.narrator(&spelling).zip(self.merging.as_mut()).is_some_and(|(narrator, merging)| {
            pair.iter().all(|cube| merging.cubes().contains(cube))
                && merging.merge(pair, &narrator).is_ok()
        })
    }

    /// Strikes a line or brings it back. A strike that dominance doesn't allow is refused.
    pub(crate) fn strike(&mut self, work: &mut Work, line: Line) -> Option<Feedback> {
        let spelling = work.spelling();
        let (narrator, board) = (work.narrator(&spelling)?, work.board()?);
        if !board.is_struck(line)
            && let Err(objection) = dominance::judge(board, line)
        {
            return Some(self.fail(None, vec![bad_strike(&narrator, board, line, objection)]));
        }
        work.toggle_strike(line);
        None
    }

    /// Marks the work as it stands. A cover needs its `judgement`.
    pub(crate) fn hand_in(
        &mut self,
        work: &Work,
        judgement: Option<&Judgement>,
    ) -> Option<Feedback> {
        let spelling = work.spelling();
        let (narrator, board) = (work.narrator(&spelling)?, work.board()?);
        let unfinished = |kind: MistakeKind| {
            let advice = self.advice(work);
            advice
                .map(|Advice { sentences: [_, place, _], lines: [lines, _], .. }| {
                    Mistake::new(
                        kind,
                        format!("there is more to do. {}", capitalized(&place)),
                        lines,
                    )
                })
                .into_iter()
                .collect()
        };
        let (mistakes, praise): (Vec<Mistake>, String) = match self.kind {
            DrillKind::Primes => {
                let primes = board.chart.primes().len() + board.chart.useless_primes().len();
                (
                    match self.merging.as_ref().filter(|it| it.next_merge().is_none()) {
                        Some(merging) => merging.tick_mistakes(&narrator),
                        None => unfinished(MistakeKind::MissedMerge),
                    },
                    format!(
                        "nothing more merges, and the cubes with no tick are the {}.",
                        count(primes, "prime")
                    ),
                )
            }
            DrillKind::Essentials if board.picks().is_empty() => (
                essential_mistakes(&narrator, board),
                "no column has a single mark, so no prime is essential.".into(),
            ),
            DrillKind::Essentials => (
                essential_mistakes(&narrator, board),
                format!(
                    "a column with a single mark forces {}, and no other row.",
                    narrator.labels(board.sorted_picks(), "and")
                ),
            ),
            DrillKind::Dominance => (
                unfinished(MistakeKind::MissedDominance),
                "the chart is reduced as far as dominance takes it.".into(),
            ),
            DrillKind::Plot => {
                (self.plot.as_ref()?.mistakes(work), "this is the function's map.".into())
            }
            DrillKind::Terms if self.asked_loop(work).is_some() => {
                let text =
                    format!("L{} has no term yet. Press Enter and write it.", self.named + 1);
                return Some(Feedback::Note(text));
            }
            DrillKind::Terms => (Vec::new(), format!("{}.", work.equations(&[work.cover()]))),
            DrillKind::Map => (loop_mistakes(&narrator, board, judgement?), String::new()),
            DrillKind::Cover | DrillKind::Hazards => {
                let judgement = judgement?;
                (cover_mistakes(&narrator, board, judgement), String::new())
            }
        };
        // With no attempt made, the mistakes would only be the answer read out.
        self.helped |= !self.has_begun(work) && !mistakes.is_empty();
        let is_right = mistakes.is_empty()
            && judgement.is_none_or(|judged| judged.verdict == Verdict::Minimum);
        Some(if is_right {
            self.succeed(praise)
        } else {
            self.fail(judgement.map(|judged| judged.verdict), mistakes)
        })
    }

    /// The next move, or nothing if the work is done. A cover's hints come from the solver instead.
    pub(crate) fn advice(&self, work: &Work) -> Option<Advice> {
        let spelling = work.spelling();
        let (narrator, board) = (work.narrator(&spelling)?, work.board()?);
        match self.kind {
            DrillKind::Primes => {
                let merging = self.merging.as_ref()?;
                let merge = merging.next_merge().map(|pair| merge_advice(&narrator, pair));
                let tick = |cube| tick_advice(&narrator, cube, merging.is_ticked(cube));
                merge.or_else(|| merging.wrong_ticks().next().map(tick))
            }
            DrillKind::Essentials => essential_advice(&narrator, board),
            DrillKind::Dominance => strike_advice(&narrator, board),
            DrillKind::Plot => self.plot.as_ref()?.advice(work),
            DrillKind::Terms => {
                let cube = board.chart.cube(self.asked_loop(work)?);
                Some(terms::advice(&spelling, work.method().form, &cube))
            }
            DrillKind::Cover | DrillKind::Map | DrillKind::Hazards => None,
        }
    }

    /// Makes the advised move, and says what it was.
    pub(crate) fn follow_advice(&mut self, work: &mut Work) -> Option<Feedback> {
        let Advice { sentences: [.., told], action, .. } = self.advice(work)?;
        self.helped = true;
        match action {
            DrillMove::Merge(pair) => {
                let spelling = work.spelling();
                let merged = self.merging.as_mut()?.merge(pair, &work.narrator(&spelling)?);
                return Some(self.told(merged));
            }
            DrillMove::Tick(cube) => self.merging.as_mut()?.toggle_tick(cube),
            DrillMove::Toggle(row) => _ = work.toggle_pick(row),
            DrillMove::Strike(line) => _ = work.toggle_strike(line),
            DrillMove::Plot(minterm, value) => self.plot.as_mut()?.set(minterm, value),
            DrillMove::Name => self.named += 1,
        }
        Some(Feedback::Note(capitalized(&told)))
    }
}

/// The rows of a cover, found at once. It need not be minimum.
fn some_cover(work: &Work) -> Vec<RowId> {
    let Some(mut board) = work.board().map(|board| Board::new(board.chart.clone())) else {
        return Vec::new();
    };
    let method = Method { cover: CoverMethod::Greedy, ..work.method() };
    while next_step(&mut board, &method).is_some() {}
    board.picks().to_vec()
}
