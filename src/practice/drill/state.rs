//! What each kind of drill holds beside the moves on its chart, and where a drill comes from.

use serde::{Deserialize, Serialize};

use super::DrillKind;
use crate::practice::{Exercise, HandMerging, Plot, ProblemLabel, Working};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum DrillState {
    Primes(HandMerging),
    Essentials,
    /// It begins with this many essentials picked.
    Dominance {
        essentials: usize,
    },
    Cover,
    Plot(Plot),
    /// It begins with the loops drawn, and the first `named` have their terms written.
    Terms {
        loops: usize,
        named: usize,
    },
    Map,
    Hazards,
    List(Working),
}

impl DrillState {
    pub(crate) fn kind(&self) -> DrillKind {
        match self {
            Self::Primes(_) => DrillKind::Primes,
            Self::Essentials => DrillKind::Essentials,
            Self::Dominance { .. } => DrillKind::Dominance,
            Self::Cover => DrillKind::Cover,
            Self::Plot(_) => DrillKind::Plot,
            Self::Terms { .. } => DrillKind::Terms,
            Self::Map => DrillKind::Map,
            Self::Hazards => DrillKind::Hazards,
            Self::List(list) => DrillKind::of_list(*list),
        }
    }

    /// The moves that were made for the student, which can't be taken back.
    pub(crate) fn given_moves(&self) -> usize {
        match *self {
            Self::Dominance { essentials: given } | Self::Terms { loops: given, .. } => given,
            _ => 0,
        }
    }

    pub(crate) fn merging(&self) -> Option<&HandMerging> {
        if let Self::Primes(merging) = self { Some(merging) } else { None }
    }

    pub(crate) fn plot(&self) -> Option<&Plot> {
        if let Self::Plot(plot) = self { Some(plot) } else { None }
    }

    /// How many of the given loops have their terms written.
    pub(crate) fn named_loops(&self) -> Option<usize> {
        if let Self::Terms { named, .. } = *self { Some(named) } else { None }
    }

    /// Whether it holds a move of the student's.
    pub(super) fn has_moves(&self) -> bool {
        match self {
            Self::Primes(merging) => merging.has_begun(),
            Self::Plot(plot) => !plot.entries().is_empty(),
            Self::Terms { named, .. } => *named > 0,
            _ => false,
        }
    }

    /// Takes back a merge, or a cell of the plot.
    pub(super) fn undo(&mut self) -> bool {
        match self {
            Self::Primes(merging) => merging.undo(),
            Self::Plot(plot) => plot.undo(),
            _ => false,
        }
    }

    pub(super) fn redo(&mut self) -> bool {
        match self {
            Self::Primes(merging) => merging.redo(),
            Self::Plot(plot) => plot.redo(),
            _ => false,
        }
    }
}

/// Where a drill comes from, which decides what follows it. With no exercise, the function is the
/// student's own.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Origin {
    Single(Option<Exercise>),
    /// One function goes through each of [`DrillKind::EXAM`].
    Exam(Option<Exercise>),
    Tutorial,
    /// A teacher has set it.
    Set(ProblemLabel),
}

impl Origin {
    pub(crate) fn exercise(&self) -> Option<Exercise> {
        if let Self::Single(exercise) | Self::Exam(exercise) = self { *exercise } else { None }
    }

    pub(crate) fn problem(&self) -> Option<&ProblemLabel> {
        if let Self::Set(label) = self { Some(label) } else { None }
    }

    pub(crate) fn is_exam(&self) -> bool {
        matches!(self, Self::Exam(_))
    }

    pub(crate) fn is_tutorial(&self) -> bool {
        matches!(self, Self::Tutorial)
    }

    /// The next part of an exam or of the tutorial.
    pub(crate) fn part_after(&self, done: DrillKind) -> Option<DrillKind> {
        self.parts().iter().copied().find(|&kind| kind > done)
    }

    /// The drills that one function goes through, if they are several.
    pub(super) fn parts(&self) -> &'static [DrillKind] {
        match self {
            Self::Exam(_) => &DrillKind::EXAM,
            Self::Tutorial => &[DrillKind::Cover, DrillKind::Map],
            Self::Single(_) | Self::Set(_) => &[],
        }
    }
}
