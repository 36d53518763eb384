//! A function as its on-set and its off-set. A term may lie wherever it meets no zero.

use rustc_hash::FxHashMap;

use super::cube_index::CubeIndex;
use crate::logic::cube_list::complement_while;
use crate::logic::{
    Bits, Cube, Function, FunctionError, MAX_TABLE_INPUTS, Output, Term, TruthTable,
};
use crate::solve::budget::{Budget, Halt, Reservation};
use crate::solve::packed::{Mask, Packed};
use crate::solve::tuning::{MOST_SINGLE_ONES, MOST_ZERO_CUBES};

/// A term, in as few words as the function needs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Implicant<M> {
    pub(super) cube: Packed<M>,
    pub(super) outputs: Bits,
}

impl<M: Mask> Implicant<M> {
    /// The smallest one that holds both.
    pub(super) fn span(self, other: Self) -> Self {
        Self { cube: self.cube.span(other.cube), outputs: self.outputs | other.outputs }
    }

    pub(super) fn to_term(self, width: usize) -> Term {
        Term { cube: self.cube.to_cube(width), outputs: self.outputs }
    }
}

/// The on-set is cut into pieces: cubes of one output, each of which some term has to hold whole.
pub(super) struct OnOffSets<M> {
    pub(super) width: usize,
    /// Whether each piece is one minterm.
    pub(super) has_single_ones: bool,
    ones: CubeIndex<M>,
    /// Where the pieces of each cube of ones begin.
    first_piece: Vec<u32>,
    /// The cube and the output of each piece.
    pieces: Vec<(u32, u8)>,
    pub(super) zeros: CubeIndex<M>,
    /// The outputs that each cube of zeros belongs to.
    zero_outputs: Vec<Bits>,
    /// For each output, a bit for each of its cubes of zeros.
    zeros_of: Vec<Vec<u64>>,
    _reservation: Reservation,
}

impl<M: Mask> OnOffSets<M> {
    /// Nothing if the off-set is too large to list.
    pub(super) fn new(function: &Function, budget: &Budget) -> Result<Option<Self>, Halt> {
        let (width, outputs) = (function.width(), function.outputs.len());
        let (mut ones, mut zeros) = (Grouped::<M>::default(), Grouped::<M>::default());
        let mut reservation = budget.empty_reservation();
        let ones_of = |output: &Output| output.tables(width).0.count();
        let is_single = width <= MAX_TABLE_INPUTS
            && function.outputs.iter().map(ones_of).sum::<u64>() <= MOST_SINGLE_ONES;
        for (number, output) in function.outputs.iter().enumerate() {
            if width <= MAX_TABLE_INPUTS {
                budget.spend(20 * output.ones.len() + (1 << width))?;
                let (own, free) = output.tables(width);
                let off = free.combined(&own, |free, one| !(free | one));
                ones.add_table(&own, is_single, number, budget)?;
                // Single points are shared by the outputs, and cubes hardly ever are.
                zeros.add_table(&off, off.cube_count() * outputs > 1 << width, number, budget)?;
            } else {
                ones.add(&output.ones, number, budget)?;
                match &output.zeros {
                    Some(listed) => zeros.add(listed, number, budget)?,
                    None => match complement(width, output.allowed(), budget)? {
                        Some(found) => zeros.add(&found, number, budget)?,
                        None => return Ok(None),
                    },
                }
            }
            let bytes_each = 3 * size_of::<Implicant<M>>() + width / 4;
            reservation.raise_to(bytes_each * (ones.cubes.len() + zeros.cubes.len()))?;
            if zeros.cubes.len() > MOST_ZERO_CUBES.max(function.cube_count()) {
                return Ok(None);
            }
        }
        let mut zeros_of = vec![vec![0; zeros.cubes.len().div_ceil(64)]; outputs];
        for (number, outputs) in zeros.outputs.iter().enumerate() {
            outputs.iter().for_each(|output| zeros_of[output][number / 64] |= 1 << (number % 64));
        }
        let mut sets = Self {
            width,
            has_single_ones: ones.cubes.iter().all(|cube| cube.care.count() == width),
            ones: CubeIndex::new(width, Vec::new()),
            first_piece: Vec::new(),
            pieces: Vec::new(),
            zeros: CubeIndex::new(width, zeros.cubes),
            zero_outputs: zeros.outputs,
            zeros_of,
            _reservation: reservation,
        };
        sets.cut_into(ones);
        Ok(Some(sets))
    }

    /// Takes these cubes for the pieces.
    pub(super) fn cut_into(&mut self, Grouped { cubes, outputs, .. }: Grouped<M>) {
        (self.first_piece, self.pieces) = (vec![0], Vec::new());
        for (number, outputs) in (0..).zip(outputs) {
            self.pieces.extend(outputs.iter().map(|output| (number, output as u8)));
            self.first_piece.push(self.pieces.len() as u32);
        }
        self.ones = CubeIndex::new(self.width, cubes);
    }

    pub(super) fn output_count(&self) -> usize {
        self.zeros_of.len()
    }

    pub(super) fn piece_count(&self) -> usize {
        self.pieces.len()
    }

    /// Its cube and its output.
    #[inline]
    pub(super) fn piece(&self, piece: u32) -> (Packed<M>, usize) {
        let (cube, output) = self.pieces[piece as usize];
        (self.ones.cubes[cube as usize], output.into())
    }

    pub(super) fn piece_as_term(&self, piece: u32) -> Implicant<M> {
        let (cube, output) = self.piece(piece);
        Implicant { cube, outputs: Bits::single(output) }
    }

    /// Lists the pieces that `term` holds, and returns the work that it took.
    pub(super) fn list_pieces(&self, term: Implicant<M>, held: &mut Vec<u32>) -> usize {
        held.clear();
        let mut looked_at = 0;
        self.ones.within(term.cube).for_each(|cube| {
            let pieces = self.first_piece[cube]..self.first_piece[cube + 1];
            looked_at += pieces.len();
            held.extend(
                pieces.filter(|&at| term.outputs.contains(self.pieces[at as usize].1.into())),
            );
        });
        30 + 6 * self.ones.words() + 3 * looked_at
    }

    /// Marks the cubes of zeros of any of `outputs`.
    pub(super) fn mark_zeros(&self, outputs: Bits, marks: &mut Vec<u64>) {
        marks.clear();
        marks.resize(self.zeros.words(), 0);
        outputs.iter().for_each(|output| self.add_zeros(output, marks));
    }

    pub(super) fn add_zeros(&self, output: usize, marks: &mut [u64]) {
        marks.iter_mut().zip(&self.zeros_of[output]).for_each(|(marks, own)| *marks |= own);
    }

    /// Whether `cube` meets no zero that is marked, and none of `output`. Adds to `work`.
    #[inline]
    pub(super) fn avoids(
        &self,
        cube: Packed<M>,
        marks: &[u64],
        output: usize,
        work: &mut usize,
    ) -> bool {
        let mut words = marks.iter().zip(&self.zeros_of[output]).enumerate();
        let met =
            words.position(|(word, (marks, own))| self.zeros.meeting(word, marks | own, cube) != 0);
        *work += 8 + 12 * met.map_or(marks.len(), |word| word + 1);
        met.is_none()
    }

    /// All the outputs that `cube` may feed.
    pub(super) fn outputs_fed_by(&self, cube: Packed<M>, work: &mut usize) -> Bits {
        let mut outputs = Bits::below(self.zeros_of.len());
        for word in (0..self.zeros.words()).filter(|_| self.zeros_of.len() > 1) {
            let all = u64::MAX >> 64_usize.saturating_sub(self.zero_outputs.len() - 64 * word);
            let met = self.zeros.meeting(word, all, cube);
            met.members()
                .for_each(|low| outputs = outputs.without(self.zero_outputs[64 * word + low]));
            *work += 20 + 6 * met.count();
        }
        outputs
    }
}

fn complement<'a>(
    width: usize,
    cubes: impl Iterator<Item = &'a Cube>,
    budget: &Budget,
) -> Result<Option<Vec<Cube>>, Halt> {
    let mut halt = Ok(());
    let found = complement_while(width, &Vec::from_iter(cubes.copied()), &mut |split| {
        halt = budget.spend(200 + 50 * split.handled);
        if halt.is_ok() && split.made <= MOST_ZERO_CUBES {
            Ok(())
        } else {
            Err(FunctionError::TooManyCubes)
        }
    });
    halt.map(|()| found.ok())
}

/// Cubes, each listed once with all its outputs.
#[derive(Default)]
pub(super) struct Grouped<M> {
    cubes: Vec<Packed<M>>,
    outputs: Vec<Bits>,
    places: FxHashMap<Packed<M>, u32>,
}

impl<M: Mask> Grouped<M> {
    pub(super) fn push(&mut self, cube: Packed<M>, output: usize) {
        let place = *self.places.entry(cube).or_insert(self.cubes.len() as u32) as usize;
        if place == self.cubes.len() {
            self.cubes.push(cube);
            self.outputs.push(Bits::EMPTY);
        }
        self.outputs[place].insert(output);
    }

    fn add(&mut self, cubes: &[Cube], output: usize, budget: &Budget) -> Result<(), Halt> {
        cubes
            .iter()
            .try_for_each(|cube| budget.spend(40).map(|()| self.push(Packed::new(cube), output)))
    }

    fn add_table(
        &mut self,
        table: &TruthTable,
        one_by_one: bool,
        output: usize,
        budget: &Budget,
    ) -> Result<(), Halt> {
        if !one_by_one {
            return self.add(&table.to_cubes(), output, budget);
        }
        let care = M::from_bits(Bits::below(table.width()));
        table.minterms().try_for_each(|minterm| {
            self.push(Packed { care, value: M::from_bits(Bits::from_word(minterm)) }, output);
            budget.spend(30)
        })
    }
}
