//! A drill's moves, its hints, and its marking.

use super::{Drill, DrillState};
use crate::judge::{Judgement, Verdict};
use crate::logic::words::{capitalized, count, list};
use crate::logic::{Answer, Bits};
use crate::method::{Line, Narrator, SmallCube, dominance};
use crate::picture::Value;
use crate::practice::advice::{
    Advice, AdvisedMove, essential_advice, merge_advice, strike_advice, tick_advice,
};
use crate::practice::attempt::Judged;
use crate::practice::loop_mistakes::loop_mistakes;
use crate::practice::mistakes::bad_strike;
use crate::practice::{
    HandIn, HandMerging, Help, HelpLevel, Mistake, MistakeKind, Outcome, cover_mistakes,
    essential_mistakes, lists, terms,
};
use crate::work::Work;

/// A move that the drill makes or judges itself. A pick goes straight to the work.
#[derive(Clone, Debug)]
pub(crate) enum DrillMove {
    /// Marks a cube, and merges it with the one that was marked before.
    MarkCube(SmallCube),
    /// What the two marked cubes merge into, with the outputs that it fits.
    WriteMerge(SmallCube, Bits),
    Tick(SmallCube),
    /// Strikes a line or brings it back. A strike that dominance doesn't allow is refused.
    Strike(Line),
    Plot(u16, Value),
    /// The term of the loop that is asked for.
    NameLoop(Box<Answer>),
    /// These three are for merges and for the cells of a plot.
    Undo,
    Redo,
    UndoAll,
    FollowAdvice,
    FollowAllAdvice,
    /// A cover needs its judgement.
    HandIn(Option<Box<Judgement>>),
}

/// What the drill has to say about a move.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Feedback {
    Note(String),
    /// A cover that was handed in gets a verdict too.
    Mistakes {
        verdict: Option<Verdict>,
        mistakes: Vec<Mistake>,
    },
    /// The move is right, and there is more to do.
    Correct(String),
    Solved(String),
}

impl Feedback {
    fn nothing_left() -> Self {
        Self::Note("There is nothing left to do but hand it in.".into())
    }

    fn of_merge(merged: Result<String, Mistake>) -> Self {
        merged.map_or_else(|mistake| Self::refusal(vec![mistake]), Self::Note)
    }

    fn refusal(mistakes: Vec<Mistake>) -> Self {
        Self::Mistakes { verdict: None, mistakes }
    }
}

impl Drill {
    /// Makes a move and logs what came of it. Gives what to say, and the hand-in if it was one.
    /// While help is locked, the student hears what is wrong but not where.
    pub(crate) fn make(
        &mut self,
        work: &mut Work,
        made: DrillMove,
        help: HelpLevel,
    ) -> (Option<Feedback>, Option<HandIn>) {
        let is_locked = help.is_locked();
        let is_blank = matches!(made, DrillMove::HandIn(_)) && !self.has_begun(work);
        let feedback = self.apply(work, made);
        let cover = self.kind().is_covering().then_some(&*work);
        let (outcome, mistakes) = match &feedback {
            Some(Feedback::Solved(_)) => {
                (cover.map_or(Outcome::Right, |_| Outcome::Minimum), &[][..])
            }
            Some(Feedback::Mistakes { verdict: Some(Verdict::Minimum), mistakes }) => {
                (Outcome::NotMinimum, &mistakes[..])
            }
            Some(Feedback::Mistakes { verdict, mistakes }) => {
                (verdict.map_or(Outcome::Wrong, Outcome::from), &mistakes[..])
            }
            _ => return (feedback, None),
        };
        let mut judged = Judged::new(cover, outcome, mistakes);
        (judged.is_blank, judged.is_explained) = (is_blank, !is_locked);
        if help == HelpLevel::None && self.origin.problem().is_some() && self.kind().takes_terms() {
            self.attempt.note_answer();
            let note = Feedback::Note(
                "Your answer is kept as it stands. No verdict is given here.".into(),
            );
            return (Some(note), Some(judged.as_hand_in(self.attempt.was_helped())));
        }
        let feedback = match feedback {
            Some(Feedback::Mistakes { verdict: None, .. }) if is_locked => {
                let names = list(judged.as_hand_in(false).mistakes, "and");
                Some(Feedback::Note(format!("Not yet: {names}.")))
            }
            Some(Feedback::Mistakes { verdict, .. }) if is_locked => {
                Some(Feedback::Mistakes { verdict, mistakes: Vec::new() })
            }
            whole => whole,
        };
        (feedback, self.attempt.note_judged(judged))
    }

    fn apply(&mut self, work: &mut Work, made: DrillMove) -> Option<Feedback> {
        let spelling = work.spelling();
        let narrator = work.narrator(&spelling)?;
        if let DrillState::Primes(merging) = &mut self.state {
            merging.is_written = work.settings().writes_merges;
        }
        let noun = if self.state.merging().is_some() { "merge" } else { "cell" };
        let unless_moved = |has_moved: bool| {
            let text = format!("There is no {noun} to take back or to make again.");
            (!has_moved).then_some(Feedback::Note(text))
        };
        match (made, &mut self.state) {
            (DrillMove::MarkCube(cube), DrillState::Primes(merging)) => {
                mark(merging, cube, &narrator)
            }
            (DrillMove::WriteMerge(cube, outputs), DrillState::Primes(merging)) => {
                merging.write(cube, outputs, &narrator).map(Feedback::of_merge)
            }
            (DrillMove::Tick(cube), DrillState::Primes(merging)) => {
                merging.toggle_tick(cube);
                None
            }
            (DrillMove::Plot(minterm, value), DrillState::Plot(plot)) => {
                plot.set(minterm, value);
                None
            }
            (DrillMove::Strike(line), _) => {
                let board = work.board()?;
                if let (false, Err(objection)) =
                    (board.is_struck(line), dominance::judge(board, line))
                {
                    return Some(Feedback::refusal(vec![bad_strike(
                        &narrator, board, line, objection,
                    )]));
                }
                work.toggle_strike(line);
                None
            }
            (DrillMove::NameLoop(answer), _) => self.name_loop(work, &answer),
            (DrillMove::Undo, state) => unless_moved(state.undo()),
            (DrillMove::Redo, state) => unless_moved(state.redo()),
            (DrillMove::UndoAll, state) => {
                unless_moved((0..).take_while(|_| state.undo()).count() > 0)
            }
            (DrillMove::FollowAdvice, _) => {
                self.follow_advice(work).or(Some(Feedback::nothing_left()))
            }
            (DrillMove::FollowAllAdvice, _) => {
                while self.follow_advice(work).is_some() {}
                Some(Feedback::nothing_left())
            }
            (DrillMove::HandIn(judgement), _) => self.judge(work, judgement.as_deref()),
            (
                DrillMove::MarkCube(_)
                | DrillMove::WriteMerge(..)
                | DrillMove::Tick(_)
                | DrillMove::Plot(..),
                _,
            ) => None,
        }
    }

    fn name_loop(&mut self, work: &Work, answer: &Answer) -> Option<Feedback> {
        let (cube, form) = (work.board()?.chart.cube(self.asked_loop(work)?), work.goal().form);
        let mistakes = terms::mistakes(&work.spelling(), form, &cube, answer);
        let DrillState::Terms { loops, named } = &mut self.state else { return None };
        if !mistakes.is_empty() {
            return Some(Feedback::refusal(mistakes));
        }
        *named += 1;
        if named == loops {
            return self.judge(work, None);
        }
        let (term, next) = (work.spelling().term(&cube, form), *named + 1);
        Some(Feedback::Correct(format!(
            "L{named} is {term}. Press Enter and write the term of L{next}."
        )))
    }

    /// Marks the work as it stands.
    fn judge(&self, work: &Work, judgement: Option<&Judgement>) -> Option<Feedback> {
        let spelling = work.spelling();
        let (narrator, board) = (work.narrator(&spelling)?, work.board()?);
        let unfinished = |kind: MistakeKind| {
            let mistake = |Advice { sentences: [_, place, _], lines: [lines, _], .. }| {
                Mistake::new(kind, format!("there is more to do. {}", capitalized(&place)), lines)
            };
            Vec::from_iter(self.advice(work).map(mistake))
        };
        let (mistakes, praise): (Vec<Mistake>, String) = match &self.state {
            DrillState::Primes(merging) => {
                let primes = count(board.chart.all_primes().len(), "prime");
                let mistakes = match merging.next_merge() {
                    None => merging.tick_mistakes(&narrator),
                    Some(_) => unfinished(MistakeKind::MissedMerge),
                };
                (
                    mistakes,
                    format!("nothing more merges, and the cubes with no tick are the {primes}."),
                )
            }
            DrillState::Essentials if board.picks().is_empty() => (
                essential_mistakes(&narrator, board),
                "no column has a single mark, so no prime is essential.".into(),
            ),
            DrillState::Essentials => (
                essential_mistakes(&narrator, board),
                format!(
                    "a column with a single mark forces {}, and no other row.",
                    narrator.labels(board.sorted_picks(), "and")
                ),
            ),
            DrillState::Dominance { .. } => (
                unfinished(MistakeKind::MissedDominance),
                "the chart is reduced as far as dominance takes it.".into(),
            ),
            DrillState::Plot(plot) => (plot.mistakes(work), "this is the function's map.".into()),
            DrillState::Terms { named, loops } if named < loops => {
                let text = format!("L{} has no term yet. Press Enter and write it.", named + 1);
                return Some(Feedback::Note(text));
            }
            DrillState::Terms { .. } => {
                (Vec::new(), format!("{}.", work.equations(&[work.cover()])))
            }
            &DrillState::List(list) => match lists::judge(list, &narrator, board, work.goal().form)
            {
                Some((verdict, mistakes)) => {
                    return Some(Feedback::Mistakes { verdict: Some(verdict), mistakes });
                }
                None if board.picks().is_empty() => (Vec::new(), "there is none.".into()),
                None => (Vec::new(), format!("these are {}.", list.description())),
            },
            DrillState::Map => (loop_mistakes(&narrator, board, judgement?), String::new()),
            DrillState::Cover | DrillState::Hazards => {
                (cover_mistakes(&narrator, board, judgement?), String::new())
            }
        };
        let verdict = judgement.map(|judged| judged.verdict);
        Some(match mistakes.is_empty() && verdict.is_none_or(|it| it == Verdict::Minimum) {
            true => Feedback::Solved(praise),
            false => Feedback::Mistakes { verdict, mistakes },
        })
    }

    /// The next move, or nothing if the work is done. A cover's hints come from the solver instead.
    pub(crate) fn advice(&self, work: &Work) -> Option<Advice> {
        let spelling = work.spelling();
        let (narrator, board) = (work.narrator(&spelling)?, work.board()?);
        match &self.state {
            DrillState::Primes(merging) => {
                let merge = merging.next_merge().map(|pair| merge_advice(&narrator, pair));
                let tick = |cube| tick_advice(&narrator, cube, merging.is_ticked(cube));
                merge.or_else(|| merging.wrong_ticks().next().map(tick))
            }
            DrillState::Essentials => essential_advice(&narrator, board),
            DrillState::Dominance { .. } => strike_advice(&narrator, board),
            DrillState::Plot(plot) => plot.advice(work),
            &DrillState::List(list) => lists::advice(list, &narrator, board, work.goal().form),
            DrillState::Terms { .. } => {
                let cube = board.chart.cube(self.asked_loop(work)?);
                Some(terms::advice(&spelling, work.goal().form, &cube))
            }
            DrillState::Cover | DrillState::Map | DrillState::Hazards => None,
        }
    }

    /// Makes the advised move, and says what it was.
    fn follow_advice(&mut self, work: &mut Work) -> Option<Feedback> {
        let Advice { sentences: [.., told], action, .. } = self.advice(work)?;
        self.attempt.note_help(Help::Step);
        match (action, &mut self.state) {
            (AdvisedMove::Merge(pair), DrillState::Primes(merging)) => {
                let spelling = work.spelling();
                return Some(Feedback::of_merge(merging.merge(pair, &work.narrator(&spelling)?)));
            }
            (AdvisedMove::Tick(cube), DrillState::Primes(merging)) => merging.toggle_tick(cube),
            (AdvisedMove::Toggle(row), _) => _ = work.toggle_pick(row),
            (AdvisedMove::Strike(line), _) => _ = work.toggle_strike(line),
            (AdvisedMove::Plot(minterm, value), DrillState::Plot(plot)) => plot.set(minterm, value),
            (AdvisedMove::Name, DrillState::Terms { named, .. }) => *named += 1,
            _ => return None,
        }
        Some(Feedback::Note(capitalized(&told)))
    }
}

fn mark(merging: &mut HandMerging, cube: SmallCube, narrator: &Narrator) -> Option<Feedback> {
    merging.pending = None;
    let Some(first) = merging.marked.take() else {
        merging.marked = Some(cube);
        let name = narrator.cube(cube);
        return Some(Feedback::Note(format!(
            "{name} is marked. Now mark the cube to merge it with."
        )));
    };
    (first != cube).then(|| Feedback::of_merge(merging.choose([first, cube], narrator)))
}
