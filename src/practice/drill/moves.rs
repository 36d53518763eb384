//! A drill's moves, its hints, and its marking.

use super::{Drill, DrillKind};
use crate::judge::{Judgement, Verdict};
use crate::logic::words::{capitalized, count};
use crate::logic::{Answer, Bits};
use crate::method::{Line, SmallCube, dominance};
use crate::practice::advice::{
    Advice, DrillMove, essential_advice, merge_advice, strike_advice, tick_advice,
};
use crate::practice::loop_mistakes::loop_mistakes;
use crate::practice::mistakes::bad_strike;
use crate::practice::{
    Attempt, HandMerging, Mistake, MistakeKind, Plot, cover_mistakes, essential_mistakes, terms,
};
use crate::work::Work;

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

impl Drill {
    /// Takes an answer as the term of that loop.
    pub(crate) fn name_loop(&mut self, work: &Work, answer: &Answer) -> Option<Feedback> {
        let (cube, form) = (work.board()?.chart.cube(self.asked_loop(work)?), work.goal().form);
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

    /// Takes back a merge, or a cell of the plot. The work has no part in those.
    pub(crate) fn undo(&mut self) -> bool {
        self.merging.as_mut().is_some_and(HandMerging::undo)
            || self.plot.as_mut().is_some_and(Plot::undo)
    }

    pub(crate) fn redo(&mut self) -> bool {
        self.merging.as_mut().is_some_and(HandMerging::redo)
            || self.plot.as_mut().is_some_and(Plot::redo)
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
            let mistake = |Advice { sentences: [_, place, _], lines: [lines, _], .. }| {
                Mistake::new(kind, format!("there is more to do. {}", capitalized(&place)), lines)
            };
            Vec::from_iter(self.advice(work).map(mistake))
        };
        let (mistakes, praise): (Vec<Mistake>, String) = match self.kind {
            DrillKind::Primes => {
                let primes = count(board.chart.all_primes().len(), "prime");
                let mistakes = match self.merging.as_ref().filter(|it| it.next_merge().is_none()) {
                    Some(merging) => merging.tick_mistakes(&narrator),
                    None => unfinished(MistakeKind::MissedMerge),
                };
                (
                    mistakes,
                    format!("nothing more merges, and the cubes with no tick are the {primes}."),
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
                (cover_mistakes(&narrator, board, judgement?), String::new())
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
                Some(terms::advice(&spelling, work.goal().form, &cube))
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
