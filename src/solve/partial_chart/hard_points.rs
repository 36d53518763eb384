//! Columns for a wide function, without listing its minterms or all of its primes.
//!
//! The primes that hold a point have a cube in common, its signature. Whatever covers the point
//! covers that whole cube, so no other point in it needs a column. The fewer primes a point is in,
//! the larger its signature, so the columns are made for the hardest points that can be found.

use rustc_hash::FxHashMap;

use super::columns::{ColumnGenerator, KnownColumns};
use super::index::PrimeIndex;
use super::sharing::Sharing;
use crate::logic::{Bits, Cube, Function, Term};
use crate::solve::budget::{Budget, Halt, Reservation};
use crate::solve::gaps::Gaps;
use crate::solve::packed::{Mask, Packed};

struct Frontier<M> {
    /// The function's cubes that may still have ones outside the signatures.
    open: Vec<Packed<M>>,
    dont_cares: Vec<Packed<M>>,
    /// All the ones, if the don't-cares are not listed.
    ones: Option<Vec<Packed<M>>>,
    signatures: Vec<Packed<M>>,
}

impl<M: Mask> Frontier<M> {
    /// For a point that is no zero.
    fn is_one(&self, point: Packed<M>) -> bool {
        let is_in = |cubes: &[Packed<M>]| cubes.iter().any(|cube| cube.meets(point));
        self.ones.as_deref().map_or_else(|| !is_in(&self.dont_cares), is_in)
    }
}

pub(super) struct HardPoints<M> {
    width: usize,
    outputs: Vec<Frontier<M>>,
    index: PrimeIndex<M>,
    sharing: Sharing<M>,
    gaps: Gaps<M>,
    /// The row of each prime in the table.
    rows: FxHashMap<Packed<M>, u32>,
    /// The most columns that one cube of the function gets in a round. It doubles each round.
    quota: usize,
    signature_count: usize,
    _reservation: Reservation,
}

impl<M: Mask> HardPoints<M> {
    pub(super) fn new(function: &Function, budget: &Budget) -> Result<Self, Halt> {
        let _reservation = budget.reserve(3 * size_of::<Packed<M>>() * function.cube_count())?;
        let pack = |cubes: &[Cube]| cubes.iter().map(Packed::new).collect();
        let largest_first = |mut cubes: Vec<Packed<M>>| {
            cubes.sort_by_cached_key(|cube| cube.care.count() as u16);
            cubes
        };
        let outputs = function.outputs.iter().map(|output| Frontier {
            open: largest_first(pack(&output.ones)),
            dont_cares: pack(&output.dont_cares),
            ones: output.zeros.as_ref().map(|_| pack(&output.ones)),
            signatures: Vec::new(),
        });
        Ok(Self {
            width: function.width(),
            outputs: outputs.collect(),
            index: PrimeIndex::new(function, budget)?,
            sharing: Sharing::default(),
            gaps: Gaps::default(),
            rows: FxHashMap::default(),
            quota: 1,
            signature_count: 0,
            _reservation,
        })
    }

    /// In a unate function every prime is essential: no other holds its point at which all the
    /// other variables go against their literals. Gives each that column, if this is such a function.
    fn add_unate_columns(
        &mut self,
        table: &mut KnownColumns,
        budget: &Budget,
    ) -> Result<bool, Halt> {
        let [Frontier { dont_cares, ones: None, .. }] = self.outputs.as_slice() else {
            return Ok(false);
        };
        let (high, low) =
            self.index.cubes.iter().fold((M::default(), M::default()), |(high, low), prime| {
                (high | prime.value, low | (prime.care ^ prime.value))
            });
        if !dont_cares.is_empty() || !(high & low).is_empty() {
            return Ok(false);
        }
        table.reservation.raise_to(100 * self.index.cubes.len())?;
        for (row, prime) in (0..).zip(&self.index.cubes) {
            budget.spend(40)?;
            table
                .primes
                .push(Term { cube: prime.to_cube(self.width), outputs: Bits::single(0) })?;
            table.columns.push([row]);
            table.points.push((0, (prime.value | low.minus(prime.care)).to_bits()));
        }
        self.outputs[0].open.clear();
        Ok(true)
    }

    /// Adds up to a quota of columns for the ones of `cube` that `cover` misses, and says how many.
    fn fill(
        &mut self,
        table: &mut KnownColumns,
        (output, cube): (usize, Packed<M>),
        cover: &[Packed<M>],
        budget: &Budget,
    ) -> Result<usize, Halt> {
        let Frontier { dont_cares, signatures, .. } = &self.outputs[output];
        self.gaps.open(cube);
        for cubes in [cover, signatures, dont_cares] {
            budget.spend(cubes.len())?;
            self.gaps.cover(cubes);
        }
        for added in 0..self.quota {
            let Some(gap) = self.gaps.find(budget)? else { return Ok(added) };
            let point = self.index.lonely_point(gap, budget)?;
            let point = self.harden(output, point, budget)?;
            let signature = self.add_column(table, output, point, budget)?;
            self.gaps.cover(&[signature]);
        }
        Ok(self.quota)
    }

    /// Steps to a neighbouring one for as long as that leaves some primes and enters none. The
    /// index is left at the point that is returned.
    fn harden(
        &mut self,
        output: usize,
        mut point: Packed<M>,
        budget: &Budget,
    ) -> Result<Packed<M>, Halt> {
        loop {
            self.index.ask(point, budget)?;
            let (mut in_some, mut in_all_own) = (M::default(), point.care);
            for prime in self.index.meeting() {
                in_some = in_some | self.index.cubes[prime].care;
                if usize::from(self.index.outputs[prime]) == output {
                    in_all_own = in_all_own & self.index.cubes[prime].care;
                }
            }
            let bits = in_some.minus(in_all_own).members();
            let mut neighbours = bits
                .filter(|&bit| !self.index.borders(bit, point.value.has(bit)))
                .map(|bit| Packed { value: point.value ^ M::single(bit), ..point });
            match neighbours.find(|&next| self.outputs[output].is_one(next)) {
                Some(harder) => point = harder,
                None => return Ok(point),
            }
        }
    }

    /// Adds the column of the point that the index is at, and returns its signature.
    fn add_column(
        &mut self,
        table: &mut KnownColumns,
        output: usize,
        point: Packed<M>,
        budget: &Budget,
    ) -> Result<Packed<M>, Halt> {
        self.sharing.find(&self.index, output, budget)?;
        let (mut signature, mut outputs) = (Packed::default(), Bits::below(self.outputs.len()));
        let mut column = Vec::new();
        for care in self.sharing.primes() {
            budget.spend(40)?;
            let prime = Packed { care, value: point.value & care };
            let row = *self.rows.entry(prime).or_insert(table.primes.terms.len() as u32);
            if row as usize == table.primes.terms.len() {
                let outputs = self.sharing.outputs_of(care);
                table.primes.push(Term { cube: prime.to_cube(self.width), outputs })?;
            }
            signature = signature.and(prime);
            outputs = outputs & table.primes.terms[row as usize].outputs;
            column.push(row);
        }
        self.signature_count += outputs.len();
        let cubes = self.signature_count + self.rows.capacity();
        let marks = table.columns.total() + column.len();
        table
            .reservation
            .raise_to(2 * size_of_val(&point) * cubes + 8 * marks + 88 * table.points.len())?;
        column.sort_unstable();
        table.columns.push(column);
        table.points.push((output, point.value.to_bits()));
        outputs.iter().for_each(|output| self.outputs[output].signatures.push(signature));
        Ok(signature)
    }
}

impl<M: Mask> ColumnGenerator for HardPoints<M> {
    fn is_exhausted(&self) -> bool {
        self.outputs.iter().all(|output| output.open.is_empty())
    }

    fn extend(
        &mut self,
        table: &mut KnownColumns,
        cover: &[Term],
        budget: &Budget,
    ) -> Result<Vec<Term>, Halt> {
        let mut unfinished = Vec::new();
        if table.points.is_empty() && self.add_unate_columns(table, budget)? {
            return Ok(unfinished);
        }
        for output in 0..self.outputs.len() {
            let feeding = cover.iter().filter(|term| term.outputs.contains(output));
            let feeding: Vec<Packed<M>> = feeding.map(|term| Packed::new(&term.cube)).collect();
            let mut still_open = Vec::new();
            for cube in self.outputs[output].open.clone() {
                let added = self.fill(table, (output, cube), &feeding, budget)?;
                if added == self.quota || !cover.is_empty() {
                    still_open.push(cube);
                }
                if added == self.quota && !cover.is_empty() {
                    unfinished.push(Term {
                        cube: cube.to_cube(self.width),
                        outputs: Bits::single(output),
                    });
                }
            }
            self.outputs[output].open = still_open;
        }
        self.quota = self.quota.saturating_mul(2);
        Ok(unfinished)
    }
}
