//! A [`Work`] in serialized form, exactly as it stands, for a job that runs in another process.
//!
//! States share their functions, charts and moves, so each is written once and named by its place.
//! The form lasts for one run: what is stored for good is in [`super::replay`].

use std::ptr;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::history::{ChartWork, FoundCover, Prepared, State};
use super::trail::{Trail, Turn};
use super::{Limits, Move, Settings, Source, Work};
use crate::logic::Scope;
use crate::method::{Annotations, Board, Chart};

#[derive(Serialize, Deserialize)]
struct FlatWork {
    parts: SharedParts,
    past: Vec<FlatState>,
    state: FlatState,
    future: Vec<FlatState>,
    prepared: Arc<Prepared>,
    chapters_begun: u64,
    found: Vec<FoundCover>,
    next_cell: Option<u64>,
    limits: Limits,
}

#[derive(Default, Serialize, Deserialize)]
struct SharedParts {
    sources: Vec<Arc<Source>>,
    charts: Vec<Chart>,
    /// Each comes after the one before it in its trail.
    turns: Vec<FlatTurn>,
    #[serde(skip)]
    turn_places: FxHashMap<*const Turn, usize>,
}

#[derive(Serialize, Deserialize)]
struct FlatTurn {
    before: Option<usize>,
    cause: Move,
    chart: usize,
    annotations: Annotations,
}

#[derive(Serialize, Deserialize)]
struct FlatState {
    source: usize,
    settings: Settings,
    chapter: u64,
    piece: u64,
    is_borrowed: bool,
    scope: Scope,
    /// Each chart's scope, playhead and last turn.
    charts: Vec<(Scope, Option<usize>, Option<usize>)>,
    bytes: usize,
}

fn place_in<T: Clone>(items: &mut Vec<T>, item: &T, is_same: fn(&T, &T) -> bool) -> usize {
    items.iter().rposition(|known| is_same(known, item)).unwrap_or_else(|| {
        items.push(item.clone());
        items.len() - 1
    })
}

impl SharedParts {
    fn add_state(&mut self, state: &State) -> FlatState {
        let State { settings, chapter, piece, is_borrowed, scope, bytes, .. } = *state;
        let source = place_in(&mut self.sources, &state.source, Arc::ptr_eq);
        let charts = state.charts.iter();
        let charts = charts.map(|(&at, chart)| (at, chart.playhead, self.add_trail(&chart.trail)));
        FlatState {
            source,
            settings,
            chapter,
            piece,
            is_borrowed,
            scope,
            charts: charts.collect(),
            bytes,
        }
    }

    fn add_trail(&mut self, mut trail: &Trail) -> Option<usize> {
        let place = |turn: &Turn| self.turn_places.get(&ptr::from_ref(turn)).copied();
        let mut new = Vec::new();
        while let Some(turn) = trail.last().filter(|turn| place(turn).is_none()) {
            new.push(turn);
            trail = trail.before_last();
        }
        let mut before = trail.last().and_then(place);
        for turn in new.into_iter().rev() {
            let chart = place_in(&mut self.charts, &turn.board.chart, Chart::is_same);
            let (cause, annotations) = (turn.cause.clone(), turn.board.annotations());
            self.turn_places.insert(turn, self.turns.len());
            self.turns.push(FlatTurn { before, cause, chart, annotations });
            before = Some(self.turns.len() - 1);
        }
        before
    }
}

impl FlatWork {
    fn into_work(self) -> Option<Work> {
        let Self { parts, past, state, future, prepared, chapters_begun, found, next_cell, limits } =
            self;
        let trail_at = |trails: &[Trail], last: Option<usize>| {
            last.map_or(Some(Trail::default()), |last| trails.get(last).cloned())
        };
        let mut trails = Vec::new();
        for FlatTurn { before, cause, chart, annotations } in parts.turns {
            let mut trail = trail_at(&trails, before)?;
            trail.push(cause, Board::annotated(parts.charts.get(chart)?.clone(), annotations));
            trails.push(trail);
        }
        let rebuilt =
            |FlatState { source, settings, chapter, piece, is_borrowed, scope, charts, bytes }| {
                let chart = |(scope, playhead, last)| {
                    Some((scope, ChartWork { playhead, trail: trail_at(&trails, last)? }))
                };
                let charts = charts.into_iter().map(chart).collect::<Option<_>>()?;
                let source = parts.sources.get(source)?.clone();
                Some(State { source, settings, chapter, piece, is_borrowed, scope, charts, bytes })
            };
        let shared = |state| rebuilt(state).map(Arc::new);
        let work = Work {
            past: past.into_iter().map(shared).collect::<Option<_>>()?,
            state: rebuilt(state)?,
            future: future.into_iter().map(shared).collect::<Option<_>>()?,
            prepared,
            wired: None,
            chapters_begun,
            found,
            next_cell,
            limits,
        };
        Some(work.with_cover_wired())
    }
}

impl Serialize for Work {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut parts = SharedParts::default();
        let flat = FlatWork {
            past: self.past.iter().map(|state| parts.add_state(state)).collect(),
            state: parts.add_state(&self.state),
            future: self.future.iter().map(|state| parts.add_state(state)).collect(),
            parts,
            prepared: self.prepared.clone(),
            chapters_begun: self.chapters_begun,
            found: self.found.clone(),
            next_cell: self.next_cell,
            limits: self.limits,
        };
        flat.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Work {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let work = FlatWork::deserialize(deserializer)?.into_work();
        work.ok_or_else(|| D::Error::custom("the work names a part that it doesn't hold"))
    }
}
