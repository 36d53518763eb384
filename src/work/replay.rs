//! A history as plain edits, by cube and minterm. It can replay without any method, so it
//! outlives a change to the order of rows or to a tie-break.

use std::sync::Arc;

use super::history::State;
use super::trail::Trail;
use super::{Limits, Move, Settings, Source, Work};
use crate::logic::{Cube, Scope, Term};
use crate::method::{Board, Line, SmallCube, next_step};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ChartLine {
    Row(Cube),
    /// A pair of adjacent ones has its `other` minterm too.
    Column {
        output: usize,
        minterm: u16,
        other: Option<u16>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Edit {
    Pick(Term),
    Drop(Term),
    Strike { place: ChartLine, by_hand: bool },
    Unstrike(ChartLine),
}

/// What one undo takes back: some moves taken back on a chart, then some made.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct UndoStep {
    pub(crate) scope: Scope,
    /// The settings, if the command changed them.
    pub(crate) settings: Option<Settings>,
    pub(crate) taken_back: usize,
    pub(crate) moves: Vec<Vec<Edit>>,
    /// The moves were steps of the method.
    pub(crate) by_method: bool,
}

/// The commands under one function, form and objective.
#[derive(Clone, Debug)]
pub(crate) struct Chapter {
    pub(crate) source: Arc<Source>,
    pub(crate) settings: Settings,
    /// It belongs to the same piece of work as the chapter before.
    pub(crate) continues: bool,
    pub(crate) commands: Vec<UndoStep>,
    /// The chart on show at the chapter's end.
    pub(crate) scope: Scope,
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum ReplayError {
    #[error("it has no chapter")]
    Empty,
    #[error("command {command} of chapter {chapter} doesn't fit the function")]
    Misfit { chapter: usize, command: usize },
}

impl Work {
    /// Every state that undo can reach.
    pub(crate) fn chapters(&self) -> Vec<Chapter> {
        Self::chapters_of(self.past.iter().map(Arc::as_ref).chain([&self.state]))
    }

    /// As [`Self::chapters`], since the function on show was opened.
    pub(crate) fn chapters_of_piece(&self) -> Vec<Chapter> {
        Self::chapters_of(self.states_of_piece())
    }

    /// As [`Self::chapters_of_piece`], with what redo would bring back, and how many undos of a
    /// replay lead from their end to the present.
    pub(crate) fn chapters_with_undone(&self) -> (Vec<Chapter>, usize) {
        let undone = self.future.iter().rev().take_while(|state| state.piece == self.state.piece);
        if undone.clone().next().is_none() {
            return (self.chapters_of_piece(), 0);
        }
        let all = Self::chapters_of(self.states_of_piece().chain(undone.map(Arc::as_ref)));
        let length =
            |chapters: &[Chapter]| chapters.iter().map(|it| 1 + it.commands.len()).sum::<usize>();
        let undos = length(&all) - length(&self.chapters_of_piece());
        (all, undos)
    }

    fn states_of_piece(&self) -> impl Iterator<Item = &State> {
        let states = self.past.iter().map(Arc::as_ref).chain([&self.state]);
        states.filter(|state| state.piece == self.state.piece)
    }

    fn chapters_of<'a>(states: impl Iterator<Item = &'a State>) -> Vec<Chapter> {
        let states = Vec::from_iter(states);
        let chapter = |states: &[&State]| {
            let earlier = [None].into_iter().chain(states.iter().copied().map(Some));
            Chapter {
                source: states[0].source.clone(),
                settings: states[0].settings,
                continues: states[0].piece != states[0].chapter,
                commands: earlier
                    .zip(states)
                    .flat_map(|(before, after)| commands_between(before, after))
                    .collect(),
                scope: states[states.len() - 1].scope,
            }
        };
        states.chunk_by(|a, b| a.chapter == b.chapter).map(chapter).collect()
    }

    pub(crate) fn from_chapters(
        chapters: Vec<Chapter>,
        limits: Limits,
    ) -> Result<Self, ReplayError> {
        let mut work: Option<Self> = None;
        for (number, chapter) in (1..).zip(chapters) {
            let misfit = |command: usize| ReplayError::Misfit { chapter: number, command };
            let work = match &mut work {
                Some(work) if chapter.continues => {
                    work.go_on_with(chapter.source, chapter.settings);
                    work
                }
                Some(work) => {
                    work.load(chapter.source, chapter.settings);
                    work
                }
                None => work.insert(Self::new(chapter.source, chapter.settings, limits)),
            };
            for (index, command) in (1..).zip(&chapter.commands) {
                work.show_checked(command.scope).ok_or(misfit(index))?;
                work.command(|work| work.replay(command).is_some())
                    .then_some(())
                    .ok_or(misfit(index))?;
            }
            work.show_checked(chapter.scope).ok_or(misfit(chapter.commands.len()))?;
        }
        work.ok_or(ReplayError::Empty)
    }

    fn show_checked(&mut self, scope: Scope) -> Option<()> {
        let exists =
            !matches!(scope, Scope::Output(output) if output >= self.function().outputs.len());
        exists.then(|| self.show(scope))
    }

    /// Makes the method's next step if that has these very edits, so that a search goes on.
    fn step_again(&mut self, stored: &[Edit]) -> bool {
        let Some(mut board) = self.board().cloned() else { return false };
        let before = self.chart_work().trail.last().map(|turn| &turn.board);
        let step =
            next_step(&mut board, &self.method()).filter(|_| edits(before, &board) == stored);
        step.map(|step| self.record(Move::Step(step), board)).is_some()
    }

    fn replay(&mut self, command: &UndoStep) -> Option<()> {
        if let Some(settings) = command.settings {
            self.apply_settings(settings);
        }
        let trail = &mut self.chart_work_mut().trail;
        for _ in 0..command.taken_back {
            *trail = trail.last().map(|_| trail.before_last().clone())?;
        }
        for edits in &command.moves {
            if command.by_method && self.step_again(edits) {
                continue;
            }
            let mut board = self.board()?.clone();
            board.forget_search();
            edits.iter().try_for_each(|edit| apply(&mut board, edit))?;
            self.record(Move::Restored, board);
        }
        Some(())
    }
}

fn commands_between(before: Option<&State>, after: &State) -> Vec<UndoStep> {
    let untouched = Trail::default();
    let mut commands = Vec::new();
    if before.is_some_and(|before| before.settings != after.settings) {
        commands.push(UndoStep {
            scope: after.scope,
            settings: Some(after.settings),
            taken_back: 0,
            moves: Vec::new(),
            by_method: false,
        });
    }
    for (&scope, chart) in &after.charts {
        let old = before
            .and_then(|before| before.charts.get(&scope))
            .map_or(&untouched, |chart| &chart.trail);
        if old.is_same(&chart.trail) {
            continue;
        }
        let kept = old.shared_with(&chart.trail).len();
        let trails = std::iter::successors(Some(&chart.trail), |trail| Some(trail.before_last()));
        let edits = |trail: &Trail| {
            Some(edits(trail.before_last().last().map(|turn| &turn.board), &trail.last()?.board))
        };
        let mut moves: Vec<Vec<Edit>> =
            trails.clone().take(chart.trail.len() - kept).filter_map(edits).collect();
        moves.reverse();
        let is_step =
            |trail: &Trail| trail.last().is_some_and(|turn| matches!(turn.cause, Move::Step(_)));
        let by_method = !moves.is_empty() && trails.clone().take(moves.len()).all(is_step);
        commands.push(UndoStep {
            scope,
            settings: None,
            taken_back: old.len() - kept,
            moves,
            by_method,
        });
    }
    commands
}

fn edits(before: Option<&Board>, after: &Board) -> Vec<Edit> {
    let picks = |board: &Board| -> Vec<(SmallCube, u64)> {
        let rows = board.picks().iter().map(|&row| board.chart.row(row));
        rows.map(|row| (row.cube, row.tag)).collect()
    };
    let term = |(cube, tag)| after.chart.points.term(cube, tag);
    let (dropped, picked) = difference(before.map(picks).unwrap_or_default(), picks(after));
    let strikes = |board: &Board, other: Option<&Board>| -> Vec<(ChartLine, bool)> {
        let by_hand = |board: &Board, line: Line| board.strikes_by_hand().contains(&line);
        let is_kept = |line: Line| {
            other.is_some_and(|other| {
                let is_typed = matches!(line, Line::Row(row) if board.chart.is_typed(row));
                !is_typed && other.is_struck(line) && by_hand(other, line) == by_hand(board, line)
            })
        };
        let changed = board.strikes().filter(|&line| !is_kept(line));
        changed.map(|line| (place(board, line), by_hand(board, line))).collect()
    };
    let (lifted, struck) = difference(
        before.map(|before| strikes(before, Some(after))).unwrap_or_default(),
        strikes(after, before),
    );
    let lifted = lifted.into_iter().map(|(place, _)| Edit::Unstrike(place));
    let struck = struck.into_iter().map(|(place, by_hand)| Edit::Strike { place, by_hand });
    lifted
        .chain(dropped.into_iter().map(term).map(Edit::Drop))
        .chain(picked.into_iter().map(term).map(Edit::Pick))
        .chain(struck)
        .collect()
}

/// What only the old list has, and what only the new one has. Quick where most items are in step.
fn difference<T: PartialEq>(old: Vec<T>, new: Vec<T>) -> (Vec<T>, Vec<T>) {
    let mut added = std::collections::VecDeque::from(new);
    let mut gone = Vec::new();
    for item in old {
        match added.iter().position(|other| *other == item) {
            Some(kept) => drop(added.remove(kept)),
            None => gone.push(item),
        }
    }
    (gone, added.into())
}

fn place(board: &Board, line: Line) -> ChartLine {
    match line {
        Line::Row(row) => ChartLine::Row(board.chart.cube(row)),
        Line::Column(column) => {
            let cube = board.chart.columns()[column].cube();
            let (output, other) = (board.chart.output(column), cube.minterms().nth(1));
            ChartLine::Column { output, minterm: cube.value, other }
        }
    }
}

fn apply(board: &mut Board, edit: &Edit) -> Option<()> {
    let chart = board.chart.clone();
    let line = |place: ChartLine| match place {
        ChartLine::Row(cube) => {
            (cube.width() == chart.width()).then(|| chart.find_row(&cube))?.map(Line::Row)
        }
        ChartLine::Column { output, minterm, other } => {
            let [own, other] = [minterm, other.unwrap_or(minterm)].map(SmallCube::point);
            chart.find_column_for(output, own.span(other)).map(Line::Column)
        }
    };
    match *edit {
        Edit::Pick(term)
            if term.cube.width() == chart.width() && chart.points.tag(term.outputs) != 0 =>
        {
            board.pick_term(&term)
        }
        Edit::Pick(_) => return None,
        Edit::Drop(term) => {
            board.drop_pick(*board.picks().iter().rfind(|&&row| chart.term(row) == term)?)
        }
        Edit::Strike { place, by_hand } => board.restore_strike(line(place)?, by_hand),
        Edit::Unstrike(place) => board.set_struck(line(place)?, false),
    }
    Some(())
}
