//! Decision diagrams for functions and for their sets of primes.
//!
//! With `f0` and `f1` the halves of `f` on its first variable, the primes of `f` are those of
//! `f0 ∧ f1`, and with that variable's literal, those of `f0` and of `f1` that are not among them.

use rustc_hash::FxHashMap;

use crate::solve::budget::{Budget, Halt, Reservation};
use crate::solve::tuning::{FEWEST_SLOTS, MOST_CACHED_SLOTS};

pub(super) type Id = u32;

/// The function 0, and the set of no cubes.
pub(super) const NONE: Id = 0;
/// The function 1, and the set of only the cube with no literals.
pub(super) const ALL: Id = 1;
const UNKNOWN: Id = Id::MAX;

/// A node, two slots of the index, two of the cache and a prime set, and as much again while they are moved.
const BYTES_PER_SLOT: usize = 48;

/// A function's two halves, or a set's cubes with a 0, a 1 and a dash at `level`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Node {
    pub(super) level: u32,
    pub(super) children: [Id; 3],
}

#[derive(Clone, Copy)]
enum Operation {
    And = 1,
    Or,
    Minus,
    Not,
}

pub(super) struct Diagram<'a> {
    nodes: Vec<Node>,
    /// The nodes by their hash, with linear probing. [`NONE`] marks a free slot.
    index: Vec<Id>,
    /// The latest result for each hash of an operation and its operands.
    cache: Vec<([u32; 3], Id)>,
    /// The prime set of each function, once it is known.
    primes: Vec<Id>,
    budget: &'a Budget<'a>,
    reservation: Reservation,
}

fn slot_of([a, b, c, d]: [u32; 4], slots: usize) -> usize {
    let pair = |high: u32, low: u32| u64::from(high) << 32 | u64::from(low);
    let mixed = pair(a, b).wrapping_mul(0x9E37_79B9_7F4A_7C15) ^ pair(c, d);
    (mixed.wrapping_mul(0xD6E8_FEB8_6659_FD93) >> (64 - slots.trailing_zeros())) as usize
}

impl<'a> Diagram<'a> {
    pub(super) fn new(budget: &'a Budget<'a>) -> Result<Self, Halt> {
        let leaf = |id| Node { level: u32::MAX, children: [id; 3] };
        let mut diagram = Self {
            nodes: vec![leaf(NONE), leaf(ALL)],
            index: Vec::new(),
            cache: Vec::new(),
            primes: vec![NONE, ALL],
            budget,
            reservation: budget.empty_reservation(),
        };
        diagram.resize(FEWEST_SLOTS)?;
        Ok(diagram)
    }

    pub(super) fn node(&self, id: Id) -> Node {
        self.nodes[id as usize]
    }

    fn resize(&mut self, slots: usize) -> Result<(), Halt> {
        // Past this a node's number would not fit in an id.
        u32::try_from(slots).map_err(|_| Halt::MEMORY)?;
        self.reservation.raise_to(BYTES_PER_SLOT * slots)?;
        self.index = vec![NONE; slots];
        self.cache = vec![([0; 3], NONE); slots / 2];
        for id in ALL + 1..self.nodes.len() as Id {
            self.budget.spend(10)?;
            let slot = self.find(self.node(id));
            self.index[slot] = id;
        }
        Ok(())
    }

    /// The slot of the index that holds `node`, or else the one where it would go.
    fn find(&self, node: Node) -> usize {
        let [low, high, dash] = node.children;
        let mut slot = slot_of([node.level, low, high, dash], self.index.len());
        while self.index[slot] != NONE && self.node(self.index[slot]) != node {
            slot = (slot + 1) & (self.index.len() - 1);
        }
        slot
    }

    fn intern(&mut self, node: Node) -> Result<Id, Halt> {
        let slot = self.find(node);
        if self.index[slot] != NONE {
            return Ok(self.index[slot]);
        }
        let id = self.nodes.len() as Id;
        self.index[slot] = id;
        self.nodes.push(node);
        self.primes.push(UNKNOWN);
        if 2 * self.nodes.len() > self.index.len() {
            self.resize(2 * self.index.len())?;
        }
        Ok(id)
    }

    /// The function that is `low` where the variable at `level` is 0, and `high` where it is 1.
    pub(super) fn function(&mut self, level: u32, low: Id, high: Id) -> Result<Id, Halt> {
        if low == high {
            Ok(low)
        } else {
            self.intern(Node { level, children: [low, high, UNKNOWN] })
        }
    }

    fn set(&mut self, level: u32, children: [Id; 3]) -> Result<Id, Halt> {
        match children {
            [NONE, NONE, dash] => Ok(dash),
            _ => self.intern(Node { level, children }),
        }
    }

    #[inline]
    fn cached(
        &mut self,
        key: [u32; 3],
        compute: impl FnOnce(&mut Self) -> Result<Id, Halt>,
    ) -> Result<Id, Halt> {
        let slot = |this: &Self| slot_of([key[0], key[1], 0, key[2]], this.cache.len());
        if self.cache[slot(self)].0 == key {
            return Ok(self.cache[slot(self)].1);
        }
        self.budget.spend(if self.index.len() <= MOST_CACHED_SLOTS { 20 } else { 120 })?;
        let result = compute(self)?;
        let slot = slot(self);
        self.cache[slot] = (key, result);
        Ok(result)
    }

    pub(super) fn and(&mut self, a: Id, b: Id) -> Result<Id, Halt> {
        self.combine(Operation::And, a, b)
    }

    pub(super) fn or(&mut self, a: Id, b: Id) -> Result<Id, Halt> {
        self.combine(Operation::Or, a, b)
    }

    pub(super) fn not(&mut self, a: Id) -> Result<Id, Halt> {
        if a <= ALL {
            return Ok(ALL - a);
        }
        self.cached([a, a, Operation::Not as u32], |this| {
            let Node { level, children: [low, high, _] } = this.node(a);
            let (low, high) = (this.not(low)?, this.not(high)?);
            this.function(level, low, high)
        })
    }

    #[inline]
    fn combine(&mut self, operation: Operation, a: Id, b: Id) -> Result<Id, Halt> {
        let (a, b) = (a.min(b), a.max(b));
        match (operation, a) {
            (Operation::And, NONE) | (Operation::Or, ALL) => Ok(a),
            (_, NONE | ALL) => Ok(b),
            _ if a == b => Ok(a),
            _ => self.combine_nodes(operation, a, b),
        }
    }

    fn combine_nodes(&mut self, operation: Operation, a: Id, b: Id) -> Result<Id, Halt> {
        self.cached([a, b, operation as u32], |this| {
            let level = this.node(a).level.min(this.node(b).level);
            let halves =
                |id| if this.node(id).level == level { this.node(id).children } else { [id; 3] };
            let (a, b) = (halves(a), halves(b));
            let low = this.combine(operation, a[0], b[0])?;
            let high = this.combine(operation, a[1], b[1])?;
            this.function(level, low, high)
        })
    }

    /// The cubes of the set `a` that are not in the set `b`.
    #[inline]
    fn minus(&mut self, a: Id, mut b: Id) -> Result<Id, Halt> {
        if a == NONE {
            return Ok(NONE);
        }
        while self.node(b).level < self.node(a).level {
            b = self.node(b).children[2];
        }
        match b {
            NONE => Ok(a),
            _ if a == b => Ok(NONE),
            _ => self.minus_nodes(a, b),
        }
    }

    fn minus_nodes(&mut self, a: Id, b: Id) -> Result<Id, Halt> {
        self.cached([a, b, Operation::Minus as u32], |this| {
            let Node { level, children: [low, high, dash] } = this.node(a);
            let b =
                if this.node(b).level == level { this.node(b).children } else { [NONE, NONE, b] };
            let children =
                [this.minus(low, b[0])?, this.minus(high, b[1])?, this.minus(dash, b[2])?];
            this.set(level, children)
        })
    }

    /// The set of the primes of `function`.
    pub(super) fn primes(&mut self, function: Id) -> Result<Id, Halt> {
        if self.primes[function as usize] == UNKNOWN {
            self.budget.spend(20)?;
            let Node { level, children: [low, high, _] } = self.node(function);
            let both = self.and(low, high)?;
            let [low, high, dash] = [self.primes(low)?, self.primes(high)?, self.primes(both)?];
            let children = [self.minus(low, dash)?, self.minus(high, dash)?, dash];
            self.primes[function as usize] = self.set(level, children)?;
        }
        Ok(self.primes[function as usize])
    }

    /// The number of cubes in `set`, or the largest number if there are more.
    pub(super) fn count(&self, set: Id) -> Result<u128, Halt> {
        self.count_with(set, &mut FxHashMap::default(), &mut self.budget.empty_reservation())
    }

    fn count_with(
        &self,
        set: Id,
        known: &mut FxHashMap<Id, u128>,
        reservation: &mut Reservation,
    ) -> Result<u128, Halt> {
        if let Some(count) = (set <= ALL).then_some(set.into()).or_else(|| known.get(&set).copied())
        {
            return Ok(count);
        }
        self.budget.spend(40)?;
        let mut count = 0_u128;
        for child in self.node(set).children {
            count = count.saturating_add(self.count_with(child, known, reservation)?);
        }
        reservation.raise_to(100 * known.len().next_power_of_two())?;
        known.insert(set, count);
        Ok(count)
    }

    /// Calls `found` on each cube of `set`, which `extend` builds from `start` literal by literal.
    pub(super) fn for_each_cube<C: Copy>(
        &self,
        mut set: Id,
        start: C,
        extend: &impl Fn(C, usize, bool) -> C,
        found: &mut impl FnMut(C) -> Result<(), Halt>,
    ) -> Result<(), Halt> {
        while set > ALL {
            self.budget.spend(8)?;
            let Node { level, children: [low, high, dash] } = self.node(set);
            for (child, value) in [(low, false), (high, true)] {
                if child != NONE {
                    self.for_each_cube(child, extend(start, level as usize, value), extend, found)?;
                }
            }
            set = dash;
        }
        if set == ALL { found(start) } else { Ok(()) }
    }
}
