//! Branch and cut, depth first. A branch is given up only on an exact certificate.

use super::basis::Basis;
use super::branching::Brancher;
use super::certificate::Certificate;
use super::cuts;
use super::matrix::Matrix;
use super::price::Price;
use super::program::Program;
use super::simplex::{Simplex, SimplexEnd};
use crate::solve::budget::{Budget, Halt, Reservation};
use crate::solve::lists::GONE;
use crate::solve::random::Random;
use crate::solve::tuning::{MOST_CUT_ROUNDS, MOST_IDLE_CUT_ROUNDS, PIVOTS_PER_TURN};

struct Subproblem {
    basis: Basis,
    /// No solution in this branch that beats the cutoff costs less.
    bound: i32,
    /// The choice that made it, until its effect has been noted.
    origin: Option<Parent>,
    pivots: usize,
    reservation: Reservation,
}

#[derive(Clone, Copy)]
struct Parent {
    row: u32,
    taken: bool,
    value: f64,
    objective: f64,
}

/// The progress of the cuts at the root.
#[derive(Default)]
struct Cutting {
    rounds: usize,
    idle_rounds: usize,
    objective: f64,
    random: Random,
}

pub(super) struct BranchAndCut {
    program: Program,
    simplex: Simplex,
    brancher: Brancher,
    open: Vec<Subproblem>,
    cutting: Option<Cutting>,
    /// The last certificate from before any row was fixed.
    root: Option<Certificate>,
    cutoff: i32,
    found: Option<Vec<u32>>,
    /// The work beyond its effort that the last run took, which the next ones make up for.
    overrun: u64,
    reservation: Reservation,
}

impl BranchAndCut {
    /// A search for the least measure at `level`, with the earlier ones at their `least`.
    pub(super) fn new(
        matrix: &Matrix,
        level: usize,
        least: Price,
        budget: &Budget,
    ) -> Result<Self, Halt> {
        let reservation = budget.reserve(32 * matrix.size() + 200 * matrix.rows.len())?;
        let program = Program::new(matrix, level, least, budget)?;
        let basis = Basis::new(&program);
        let root = Subproblem {
            reservation: budget.reserve(basis.bytes())?,
            basis,
            bound: 0,
            origin: None,
            pivots: 0,
        };
        Ok(Self {
            simplex: Simplex::default(),
            brancher: Brancher::new(&program),
            program,
            open: vec![root],
            cutting: Some(Cutting::default()),
            root: None,
            cutoff: i32::MAX,
            found: None,
            overrun: 0,
            reservation,
        })
    }

    /// No solution costs less than both this and the cutoff.
    pub(super) fn bound(&self) -> i32 {
        self.open.iter().map(|node| node.bound).min().unwrap_or(i32::MAX)
    }

    pub(super) fn root_certificate(&self) -> Option<&Certificate> {
        self.root.as_ref()
    }

    /// Searches on for about `effort`, and returns the best solution below `cutoff` that it met.
    pub(super) fn run(
        &mut self,
        cutoff: i32,
        effort: u64,
        budget: &Budget,
    ) -> Result<Option<Vec<u32>>, Halt> {
        self.cutoff = cutoff;
        let end = budget.work() + effort;
        let owed = std::mem::take(&mut self.overrun);
        while budget.work() + owed < end
            && let Some(mut node) = self.open.pop()
        {
            let is_open = self.visit(&mut node, budget);
            if is_open != Ok(false) {
                self.open.push(node);
            }
            is_open?;
        }
        self.overrun = (budget.work() + owed).saturating_sub(end);
        Ok(self.found.take())
    }

    /// Does the next piece of work on `node`, and says whether there is more.
    fn visit(&mut self, node: &mut Subproblem, budget: &Budget) -> Result<bool, Halt> {
        if node.bound >= self.cutoff {
            return Ok(false);
        }
        let (program, basis) = (&self.program, &mut node.basis);
        let growth = basis.inverse.bytes_to_grow(PIVOTS_PER_TURN);
        node.reservation.raise_to(basis.bytes())?;
        self.reservation
            .raise_to(32 * program.left.total() + 200 * program.variables() + growth)?;
        let limit = program.limit(self.cutoff);
        let outcome = self.simplex.solve(program, basis, limit, PIVOTS_PER_TURN, budget)?;
        node.pivots += PIVOTS_PER_TURN;
        // Should the simplex method go round in circles, branching still makes progress.
        if outcome == SimplexEnd::Unfinished && node.pivots < 20 * basis.slots.len() {
            return Ok(true);
        }
        node.pivots = 0;
        if let Some(Parent { row, taken, value, objective }) = node.origin.take() {
            self.brancher.learn(row, taken, value, basis.objective.min(limit) - objective);
        }
        budget.spend(program.left.total() + 8 * basis.slots.len())?;
        let certificate = basis.certificate(program);
        node.bound = node.bound.max(certificate.bound());
        if node.bound < self.cutoff {
            self.try_rounding(&node.basis);
        }
        if node.bound >= self.cutoff {
            return Ok(false);
        }
        if outcome != SimplexEnd::Optimal {
            node.basis.restart(&self.program);
        } else if self.cutting.is_some() {
            self.root = Some(certificate);
            self.cut(&mut node.basis, budget)?;
            return Ok(true);
        }
        self.cutting = None;
        certificate
            .forced(self.cutoff)
            .for_each(|(row, taken)| node.basis.fix(&self.program, row, taken));
        self.branch(node, budget)
    }

    /// Keeps the nearest whole solution if it is one, and the best so far.
    fn try_rounding(&mut self, basis: &Basis) {
        let rows = (0..self.program.variables() as u32).zip(&basis.slots);
        let taken = rows.filter(|(_, slot)| slot.fixed.unwrap_or(slot.value > 0.5));
        let rows: Vec<u32> = taken.map(|(row, _)| row).collect();
        let cost = rows.iter().map(|&row| self.program.costs[row as usize]).sum();
        if cost < self.cutoff && self.program.is_met_by(&rows) {
            (self.cutoff, self.found) = (cost, Some(rows));
        }
    }

    /// One round at the root: drops the cuts that have gone slack, and adds new ones.
    fn cut(&mut self, basis: &mut Basis, budget: &Budget) -> Result<(), Halt> {
        let Some(cutting) = &mut self.cutting else { return Ok(()) };
        let gap = self.program.limit(self.cutoff) - basis.objective;
        let is_idle = basis.objective - cutting.objective < 0.1 * gap.min(2.0);
        cutting.idle_rounds = if is_idle { cutting.idle_rounds + 1 } else { 0 };
        cutting.objective = basis.objective;
        cutting.rounds += 1;
        let mut cuts = Vec::new();
        if cutting.rounds <= MOST_CUT_ROUNDS && cutting.idle_rounds < MOST_IDLE_CUT_ROUNDS {
            cuts = cuts::separate(&self.program, basis, &mut cutting.random, budget)?;
        }
        if cuts.is_empty() {
            self.cutting = None;
        }
        let slacks = basis.slots[self.program.variables()..].iter().enumerate();
        let kept =
            slacks.filter(|(number, slack)| *number < self.program.own || slack.place != GONE);
        let kept: Vec<u32> = kept.map(|(number, _)| number as u32).collect();
        budget.spend(2 * self.program.left.total() + basis.size())?;
        self.program.revise(&kept, &cuts, budget)?;
        basis.revise(&self.program, &kept);
        Ok(())
    }

    /// Narrows `node` to the covers with some row, and opens another for those without it.
    fn branch(&mut self, node: &mut Subproblem, budget: &Budget) -> Result<bool, Halt> {
        let (program, basis) = (&self.program, &mut node.basis);
        let any_free = || {
            (0..program.variables() as u32).find(|&row| basis.slots[row as usize].fixed.is_none())
        };
        let Some(row) = self.brancher.choose(basis).or_else(any_free) else {
            self.try_rounding(&node.basis);
            return Ok(false);
        };
        budget.spend(basis.size())?;
        let (value, objective) = (basis.slots[row as usize].value, basis.objective);
        let origin = |taken| Some(Parent { row, taken, value, objective });
        free_memory(&mut self.open, program, basis.bytes(), budget)?;
        let reservation = budget.reserve(basis.bytes())?;
        let mut other =
            Subproblem { basis: basis.clone(), origin: origin(false), reservation, ..*node };
        other.basis.fix(program, row, false);
        self.open.push(other);
        basis.fix(program, row, true);
        node.origin = origin(true);
        Ok(true)
    }
}

/// Keeps the waiting nodes to a share of the memory. The oldest wait longest, so they give up
/// their vertices, and find them again if their turn comes.
fn free_memory(
    open: &mut [Subproblem],
    program: &Program,
    more: usize,
    budget: &Budget,
) -> Result<(), Halt> {
    let mut held = more + open.iter().map(|node| node.basis.bytes()).sum::<usize>();
    for node in open.iter_mut().filter(|node| !node.basis.basic.is_empty()) {
        if held <= budget.memory_limit() / 4 {
            break;
        }
        held -= node.basis.inverse.bytes();
        node.basis.restart(program);
        node.reservation = budget.empty_reservation();
        node.reservation.raise_to(node.basis.bytes())?;
    }
    Ok(())
}
