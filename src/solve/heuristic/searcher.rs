//! Local search on the ones and zeros of a function, whatever its width.

use super::search::TermSearch;
use super::sets::{Grouped, Implicant, OnOffSets};
use super::{bound, reduce, sparse};
use crate::logic::{Bits, Function, Term};
use crate::solve::budget::{Budget, Halt};
use crate::solve::packed::{Mask, Packed};
use crate::solve::random::Random;
use crate::solve::witness_point::WitnessPoint;

/// A search that can be taken up again.
pub(in crate::solve) trait Search {
    /// Goes on for about `effort` units of work.
    fn run(&mut self, function: &Function, effort: u64, budget: &Budget) -> Result<(), Halt>;

    /// Whether it works on the ones themselves, and not on cubes of them.
    fn has_single_ones(&self) -> bool;

    /// The number of terms in its best cover, once it has one.
    fn term_count(&self) -> Option<usize>;

    /// Its best cover as it is, or else what it has so far, with the open ones added.
    fn cover(&self) -> Vec<Term>;

    /// Its best cover with fewer literals and wires.
    fn sparse_cover(&self, budget: &Budget) -> Result<Vec<Term>, Halt>;

    /// Ones that each need a term of their own, found with about this effort.
    fn witness(
        &self,
        function: &Function,
        effort: u64,
        budget: &Budget,
    ) -> Result<Vec<WitnessPoint>, Halt>;
}

/// Begins from the implicants of `start`. Nothing is given if the zeros are too many to list.
pub(in crate::solve) fn begin(
    function: &Function,
    start: &[Term],
    budget: &Budget,
) -> Result<Option<Box<dyn Search>>, Halt> {
    match function.width() {
        ..=64 => Searcher::<u64>::begin(function, start, budget),
        _ => Searcher::<Bits>::begin(function, start, budget),
    }
}

struct Searcher<M> {
    sets: OnOffSets<M>,
    search: TermSearch<M>,
    /// Whether the pieces are cubes that happened to be given, and are worth cutting anew.
    is_coarse: bool,
    cuts: u64,
    random: Random,
}

impl<M: Mask + 'static> Searcher<M> {
    fn begin(
        function: &Function,
        start: &[Term],
        budget: &Budget,
    ) -> Result<Option<Box<dyn Search>>, Halt> {
        let Some(sets) = OnOffSets::<M>::new(function, budget)? else { return Ok(None) };
        let is_coarse = !sets.has_single_ones && !function.lists_zeros();
        let packed =
            |term: &Term| Implicant { cube: Packed::new(&term.cube), outputs: term.outputs };
        let search = TermSearch::new(&sets, &Vec::from_iter(start.iter().map(packed)), budget)?;
        Ok(Some(Box::new(Self { sets, search, is_coarse, cuts: 0, random: Random::default() })))
    }

    fn cut_anew(&mut self, function: &Function, budget: &Budget) -> Result<(), Halt> {
        let (mut cover, mut pieces) = (self.best(), Grouped::default());
        // The small terms go first, since they are the likeliest to be left with nothing.
        cover.sort_by_cached_key(|term| 4 * term.cube.care.count() + self.random.below(24));
        for output in function.outputs.iter().enumerate() {
            let cubes = reduce::reduced(&cover, output, budget)?;
            cubes.into_iter().for_each(|cube| pieces.push(cube, output.0));
        }
        self.sets.cut_into(pieces);
        self.cuts += 1;
        self.search.restart(&self.sets, &cover, budget)
    }

    fn best(&self) -> Vec<Implicant<M>> {
        self.search.best.clone().unwrap_or_else(|| self.search.patched(&self.sets))
    }

    fn unpacked(&self, terms: Vec<Implicant<M>>) -> Vec<Term> {
        terms.into_iter().map(|term| term.to_term(self.sets.width)).collect()
    }
}

impl<M: Mask + 'static> Search for Searcher<M> {
    fn run(&mut self, function: &Function, effort: u64, budget: &Budget) -> Result<(), Halt> {
        let end = budget.work() + effort;
        while budget.work() < end && !self.search.is_done() {
            // The given cubes get a long try, and each new cut a longer one than the last.
            let tenths = if self.cuts == 0 { 20 } else { self.cuts };
            let is_spent = |terms: usize| 10 * self.search.steps() >= tenths * terms as u64;
            if self.is_coarse && self.term_count().is_some_and(is_spent) {
                self.cut_anew(function, budget)?;
            } else {
                self.search.advance(&self.sets, budget)?;
            }
        }
        Ok(())
    }

    fn has_single_ones(&self) -> bool {
        self.sets.has_single_ones
    }

    fn term_count(&self) -> Option<usize> {
        self.search.best.as_ref().map(Vec::len)
    }

    fn cover(&self) -> Vec<Term> {
        self.unpacked(self.best())
    }

    fn sparse_cover(&self, budget: &Budget) -> Result<Vec<Term>, Halt> {
        Ok(self.unpacked(sparse::sparse(&self.sets, &self.best(), budget.work() / 4, budget)?))
    }

    fn witness(
        &self,
        function: &Function,
        effort: u64,
        budget: &Budget,
    ) -> Result<Vec<WitnessPoint>, Halt> {
        bound::witness(&self.sets, &function.outputs, (&self.best(), effort), budget)
    }
}
