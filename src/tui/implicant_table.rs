//! The lines of the Implicants pane, whichever way they came about: by merging, top-down or by
//! hand.

use std::ops::Range;

use super::keys::Motion;
use crate::method::{self, Candidates, Chart, Columns, Consensus, Fit, SmallCube, Step};
use crate::practice::{Drill, HandMerging};
use crate::work::Work;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fate {
    /// Nothing is known of it yet.
    Open,
    Ticked,
    Repeat,
    Absorbed,
    Prime,
    Outside,
    PassedOver,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Implicant {
    pub(super) cube: SmallCube,
    pub(super) mark: Fate,
}

/// The lines of one column that are written so far.
#[derive(Clone, Debug)]
pub(super) struct ImplicantColumn {
    pub(super) dimension: usize,
    /// Runs of lines, each under a heading if the column is grouped.
    pub(super) groups: Vec<Range<usize>>,
    pub(super) is_grouped: bool,
}

impl ImplicantColumn {
    pub(super) fn lines(&self) -> Range<usize> {
        self.groups.first().map_or(0, |first| first.start)
            ..self.groups.last().map_or(0, |last| last.end)
    }

    pub(super) fn height(&self) -> usize {
        self.lines().len() + if self.is_grouped { self.groups.len() } else { 0 }
    }

    /// How far down the column a line stands.
    pub(super) fn depth_of(&self, line: usize) -> usize {
        let headings =
            self.groups.iter().filter(|group| self.is_grouped && group.start <= line).count();
        line - self.lines().start + headings
    }
}

enum FoundBy<'a> {
    Merging(&'a Columns),
    TopDown(&'a Candidates),
    Consensus(&'a Consensus),
    ByHand(Vec<SmallCube>, &'a HandMerging),
}

pub(super) struct ImplicantTable<'a> {
    found_by: FoundBy<'a>,
    pub(super) chart: &'a Chart,
    /// The lines before this one are written.
    written: usize,
    /// The primes may be named.
    pub(super) is_complete: bool,
    step: Option<Step>,
}

impl<'a> ImplicantTable<'a> {
    pub(super) fn new(work: &'a Work, drill: Option<&'a Drill>) -> Option<Self> {
        let (prime_generation, playhead) = (work.prime_generation().ok()?, work.playhead());
        let written = playhead.map_or(usize::MAX, |step| prime_generation.lines_written(step));
        let merging = drill.and_then(|drill| drill.state.merging());
        let found_by = match (merging, &prime_generation.listing) {
            (Some(merging), _) => FoundBy::ByHand(merging.cubes(), merging),
            (None, method::Listing::Merging(columns)) => FoundBy::Merging(columns),
            (None, method::Listing::Consensus(list)) => FoundBy::Consensus(list),
            (None, method::Listing::TopDown(candidates)) => FoundBy::TopDown(candidates),
        };
        let is_complete =
            merging.and(drill).map_or(written == usize::MAX, |drill| drill.is_solved());
        let step = playhead.map(|step| prime_generation.step(step));
        Some(Self { found_by, chart: &prime_generation.chart, written, is_complete, step })
    }

    /// Whether it is one list of terms of any size, and not a column for each size.
    pub(super) fn is_one_list(&self) -> bool {
        matches!(self.found_by, FoundBy::Consensus(_))
    }

    /// Every column, also those that are still to come, so that the layout holds still.
    pub(super) fn dimensions(&self) -> Vec<usize> {
        match &self.found_by {
            FoundBy::Merging(columns) => (0..columns.columns.len()).collect(),
            FoundBy::TopDown(candidates) => {
                (0..=self.chart.width()).rev().take(candidates.sizes.len()).collect()
            }
            // Its one column is as wide as its largest cube needs.
            FoundBy::Consensus(list) => {
                vec![list.terms.iter().map(|term| term.cube.dimension()).max().unwrap_or(0)]
            }
            // How many columns there will be is part of the answer.
            FoundBy::ByHand(cubes, _) => {
                (0..=cubes.last().map_or(0, |cube| cube.dimension()).max(2)).collect()
            }
        }
    }

    pub(super) fn columns(&self) -> Vec<ImplicantColumn> {
        let groups = |place: usize| -> Vec<Range<usize>> {
            match &self.found_by {
                FoundBy::Merging(columns) => columns.groups(place),
                FoundBy::TopDown(candidates) => candidates.sizes[place..=place].to_vec(),
                FoundBy::Consensus(list) => std::iter::once(0..list.terms.len()).collect(),
                FoundBy::ByHand(cubes, _) => {
                    let start = |group: u32| {
                        cubes.partition_point(|cube| {
                            (cube.dimension(), cube.group()) < (place, group)
                        })
                    };
                    (0..=self.chart.width() as u32)
                        .map(|group| start(group)..start(group + 1))
                        .collect()
                }
            }
        };
        let column = |(place, dimension): (usize, usize)| {
            let written =
                groups(place).into_iter().map(|group| group.start..group.end.min(self.written));
            let groups: Vec<Range<usize>> = written.filter(|group| !group.is_empty()).collect();
            (!groups.is_empty()).then_some(ImplicantColumn {
                dimension,
                groups,
                is_grouped: !matches!(self.found_by, FoundBy::TopDown(_) | FoundBy::Consensus(_)),
            })
        };
        self.dimensions().into_iter().enumerate().filter_map(column).collect()
    }

    pub(super) fn entry(&self, line: usize) -> Option<Implicant> {
        let unticked = if self.is_complete { Fate::Prime } else { Fate::Open };
        let (cube, mark) = match &self.found_by {
            FoundBy::Merging(columns) => {
                let entry = columns.entries.get(line)?;
                let is_ticked = entry.ticked_by().is_some_and(|merge| merge < self.written);
                let mark = if is_ticked { Fate::Ticked } else { unticked };
                (entry.cube, if entry.is_repeat { Fate::Repeat } else { mark })
            }
            FoundBy::TopDown(candidates) => match *candidates.cubes.get(line)? {
                (cube, Fit::Outside) => (cube, Fate::Outside),
                (cube, Fit::PassedOver) => (cube, Fate::PassedOver),
                (cube, Fit::Accepted) => (cube, Fate::Prime),
            },
            FoundBy::Consensus(list) => {
                let term = list.terms.get(line)?;
                let is_absorbed = term.absorbed_by.is_some_and(|by| by < self.written);
                (term.cube, if is_absorbed { Fate::Absorbed } else { unticked })
            }
            FoundBy::ByHand(cubes, merging) => {
                let cube = *cubes.get(line)?;
                (cube, if merging.is_ticked(cube) { Fate::Ticked } else { unticked })
            }
        };
        Some(Implicant { cube, mark })
    }

    /// The first line with this cube.
    pub(super) fn find(&self, cube: SmallCube) -> Option<usize> {
        let line = match &self.found_by {
            FoundBy::Merging(columns) => columns.find(cube),
            FoundBy::TopDown(candidates) => {
                let size = candidates.sizes.get(self.chart.width() - cube.dimension())?;
                candidates.cubes[size.clone()]
                    .binary_search_by_key(&cube, |pair| pair.0)
                    .ok()
                    .map(|place| size.start + place)
            }
            FoundBy::Consensus(list) => list.terms.iter().position(|term| term.cube == cube),
            FoundBy::ByHand(cubes, _) => cubes.iter().position(|&other| other == cube),
        };
        line.filter(|&line| line < self.written)
    }

    /// The line that the step on show has written.
    pub(super) fn line_of_step(&self) -> Option<usize> {
        match self.step {
            Some(
                Step::Merge { entry: line }
                | Step::Test { candidate: line }
                | Step::Consensus { term: line },
            ) => Some(line),
            _ => None,
        }
    }

    /// The cubes that are being merged: by the step on show, or by the student.
    pub(super) fn sources(&self) -> Vec<SmallCube> {
        match (&self.found_by, &self.step) {
            (FoundBy::Merging(columns), Some(Step::Merge { entry })) => {
                columns.entries[*entry].sources().to_vec()
            }
            (FoundBy::Consensus(list), Some(Step::Consensus { term })) => {
                list.terms[*term].sources.iter().flatten().map(|&at| list.terms[at].cube).collect()
            }
            (FoundBy::ByHand(_, merging), _) => merging.marked.into_iter().collect(),
            _ => Vec::new(),
        }
    }

    pub(super) fn moved(&self, line: usize, motion: Motion) -> Option<usize> {
        let columns: Vec<Range<usize>> =
            self.columns().iter().map(ImplicantColumn::lines).collect();
        let place = columns.iter().position(|lines| lines.contains(&line)).unwrap_or(0);
        let depth = line.saturating_sub(columns.get(place)?.start);
        if motion.is_sideways() {
            let lines = &columns[motion.applied(place, columns.len())];
            return Some(lines.start + depth.min(lines.len() - 1));
        }
        Some(columns[place].start + motion.applied(depth, columns[place].len()))
    }
}
