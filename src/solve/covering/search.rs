//! The search for one measure's minimum on one cyclic core. Local search brings the best cover
//! down, bounds come up to meet it, and the rows that a bound rules out shrink the core.

use super::certificate::Certificate;
use super::local::LocalSearch;
use super::matrix::Matrix;
use super::price::{Price, PricedRows};
use super::reduce::{Keep, reduce};
use super::tree::BranchAndCut;
use super::{independent, lagrange};
use crate::solve::budget::{Budget, Halt};
use crate::solve::threads;
use crate::solve::tuning::{
    FEWEST_MARKS_FOR_SUBGRADIENT, LONGEST_CORE_TURN, MOST_MARKS_FOR_HURRIED_BOUND,
    MOST_ROWS_FOR_EARLY_BOUND, SHORTEST_SHARED_TURN,
};

#[derive(Clone, Copy, PartialEq, Eq)]
enum SearchPhase {
    Opening,
    Subgradient,
    Branching,
}

pub(super) struct CoreSearch {
    level: usize,
    best: PricedRows,
    /// No cover that ties with `best` on the earlier measures has less of this one.
    bound: i32,
    /// If any cover beats `best`, then one does that is `taken` and a cover of `core`.
    taken: PricedRows,
    core: Matrix,
    local: LocalSearch,
    tree: Option<BranchAndCut>,
    certificate: Option<Certificate>,
    stage: SearchPhase,
    effort: u64,
    /// What local search still gets before the first bound is worked out.
    opening_work: u64,
}

impl CoreSearch {
    /// `start` may be empty at level 0. Later it must be a cover that is best on earlier measures.
    pub(super) fn new(
        core: Matrix,
        level: usize,
        start: &[u32],
        budget: &Budget,
    ) -> Result<Self, Halt> {
        let local = LocalSearch::new(&core, start, budget)?;
        let best = core.select(local.chosen());
        let least = independent::least_price(&core, &independent::greedy(&core));
        let is_tight = least.0[..level] == best.price.0[..level];
        Ok(Self {
            level,
            best,
            bound: if is_tight { least.0[level] } else { 0 },
            taken: PricedRows::default(),
            effort: LONGEST_CORE_TURN.min(20 * core.size() as u64),
            opening_work: 0,
            core,
            local,
            tree: None,
            certificate: None,
            stage: SearchPhase::Opening,
        })
    }

    /// Lets local search run for a good while before the first bound, where that is slow to work out.
    pub(super) fn with_long_opening(self, in_a_hurry: bool) -> Self {
        let size = self.core.size() as u64;
        match self.best.rows.len() > MOST_ROWS_FOR_EARLY_BOUND {
            has_many_rows
                if in_a_hurry && (has_many_rows || size > MOST_MARKS_FOR_HURRIED_BOUND) =>
            {
                Self { opening_work: 1000 * size, effort: self.effort / 8, ..self }
            }
            true => Self { opening_work: 200 * size, ..self },
            false => self,
        }
    }

    pub(super) fn best(&self) -> &PricedRows {
        &self.best
    }

    pub(super) fn bound(&self) -> i32 {
        self.bound.min(self.best.price.0[self.level])
    }

    pub(super) fn is_done(&self) -> bool {
        self.bound >= self.best.price.0[self.level]
    }

    pub(super) fn is_worth_a_thread(&self) -> bool {
        self.effort >= SHORTEST_SHARED_TURN
    }

    /// Takes one turn. What it finds does not depend on the number of threads.
    pub(super) fn advance(&mut self, threads: usize, budget: &Budget) -> Result<(), Halt> {
        match self.stage {
            SearchPhase::Opening => {
                self.race(self.effort, 0, 1, budget)?;
                self.opening_work = self.opening_work.saturating_sub(self.effort);
                if self.opening_work > 0 {
                    self.effort = LONGEST_CORE_TURN.min(self.effort + self.effort / 4);
                    return Ok(());
                }
                let is_large = self.level == 0 && self.core.size() >= FEWEST_MARKS_FOR_SUBGRADIENT;
                self.stage =
                    if is_large { SearchPhase::Subgradient } else { SearchPhase::Branching };
            }
            SearchPhase::Subgradient => {
                let certificate = lagrange::bound(&self.core, self.cutoff().0[0], budget)?;
                self.raise_bound(certificate.bound());
                self.certificate = Some(certificate);
                self.race(4 * self.effort, 0, 1, budget)?;
                self.stage = SearchPhase::Branching;
            }
            SearchPhase::Branching => {
                self.effort = LONGEST_CORE_TURN.min(self.effort + self.effort / 2 + 20_000);
                let (local, tree) = self.shares();
                self.race(local, tree, if self.is_worth_a_thread() { threads } else { 1 }, budget)?;
            }
        }
        if self.is_done() { Ok(()) } else { self.shrink(budget) }
    }

    /// A cover of the core is an improvement if it costs less than this.
    fn cutoff(&self) -> Price {
        self.best.price - self.taken.price
    }

    fn raise_bound(&mut self, bound_on_core: i32) {
        self.bound = self.bound.max(bound_on_core.saturating_add(self.taken.price.0[self.level]));
    }

    /// Takes note of a cover of the core.
    fn offer(&mut self, mut cover: PricedRows) {
        cover += &self.taken;
        if cover.price < self.best.price {
            self.best = cover;
        }
    }

    /// The effort for local search and for the tree. A gap of many rows is past proving, and the
    /// time is better spent on the cover.
    fn shares(&self) -> (u64, u64) {
        let cost = i64::from(self.best.price.0[self.level]);
        let gap_in_rows =
            (cost - i64::from(self.bound)) * self.best.rows.len() as i64 / cost.max(1);
        if self.level == 0 && self.certificate.is_some() && gap_in_rows > 8 {
            (self.effort, self.effort / 16)
        } else {
            (self.effort / if self.level == 0 { 2 } else { 16 }, self.effort)
        }
    }

    /// Runs local search and the tree, neither of which sees what the other finds until the end.
    fn race(&mut self, local: u64, tree: u64, threads: usize, budget: &Budget) -> Result<(), Halt> {
        let (cutoff, level) = (self.cutoff(), self.level);
        let mut floor = cutoff;
        floor.0[level] = self.bound - self.taken.price.0[level];
        if tree > 0 && self.tree.is_none() {
            self.tree = Some(BranchAndCut::new(&self.core, level, cutoff, budget)?);
        }
        let (mut by_local, mut by_tree) = (None, None);
        let mut run_local = |budget: &Budget| {
            self.local.run(&self.core, (floor, cutoff), local, budget).map(|found| by_local = found)
        };
        let mut run_tree = |budget: &Budget| match &mut self.tree {
            Some(search) => search.run(cutoff.0[level], tree, budget).map(|found| by_tree = found),
            None => Ok(()),
        };
        type Task<'a> = &'a mut (dyn FnMut(&Budget) -> Result<(), Halt> + Send);
        let tasks: Vec<Task> = vec![&mut run_local, &mut run_tree];
        let result = threads::for_each(tasks, threads, budget, |task, budget| task(budget));
        [by_local, by_tree].iter().flatten().for_each(|rows| self.offer(self.core.select(rows)));
        // A tree that was stopped has not handed over the covers on which its bound depends.
        result?;
        if let Some(tree) = &self.tree {
            self.certificate = tree.root_certificate().cloned().or(self.certificate.take());
            self.raise_bound(tree.bound());
        }
        Ok(())
    }

    /// Starts afresh on a smaller core, if the certificate settles enough rows for that to pay.
    fn shrink(&mut self, budget: &Budget) -> Result<(), Halt> {
        let Some(certificate) = &self.certificate else { return Ok(()) };
        let (mut taken, mut dropped) = (Vec::new(), Vec::new());
        for (row, is_taken) in certificate.forced(self.cutoff().0[self.level]) {
            if is_taken { taken.push(row) } else { dropped.push(row) }
        }
        if 5 * (taken.len() + dropped.len()) < self.core.rows.len() {
            return Ok(());
        }
        let rest = self.core.after(&taken, &dropped, budget)?;
        if !rest.has_cover() {
            self.bound = i32::MAX;
            return Ok(());
        }
        let reduced = reduce(rest, Keep::OneCover, budget)?;
        let local = LocalSearch::new(&reduced.core, &reduced.core.find(&self.best.rows), budget)?;
        self.taken += &self.core.select(&taken);
        self.taken += &reduced.taken;
        (self.core, self.local, self.tree, self.certificate) = (reduced.core, local, None, None);
        self.offer(self.core.select(self.local.chosen()));
        if self.core.is_empty() {
            self.bound = i32::MAX;
        }
        (self.stage, self.effort) =
            (SearchPhase::Opening, LONGEST_CORE_TURN.min(20 * self.core.size() as u64));
        Ok(())
    }
}
