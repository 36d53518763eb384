//! Iterated consensus: add the consensus of every two terms, and delete each term that another
//! absorbs. With several outputs, each term carries the tag of all those that it fits.

use super::small_cube::CubeMap;
use super::{Points, SmallCube, TooLarge};
use crate::logic::{Cube, Form, Function, Output};

/// How many pairs of terms may be compared, for each entry that is allowed.
const COMPARISONS_PER_ENTRY: usize = 200;

#[derive(Clone, Copy, Debug, serde::Serialize, serde::Deserialize)]
pub(crate) struct ListedTerm {
    pub(crate) cube: SmallCube,
    tag: u64,
    /// The two terms that it is the consensus of, unless it was given.
    pub(crate) sources: Option<[usize; 2]>,
    pub(crate) absorbed_by: Option<usize>,
}

impl ListedTerm {
    fn absorbs(&self, other: &Self) -> bool {
        self.cube.contains(other.cube) && other.tag & !self.tag == 0
    }

    /// Two terms that clash in one variable have a consensus. Two that don't clash have one only if
    /// each fits an output that the other does not.
    fn consensus(&self, other: &Self) -> Option<SmallCube> {
        let clash = self.cube.clash(other.cube);
        let exists = match clash.count_ones() {
            0 => self.tag & !other.tag != 0 && other.tag & !self.tag != 0,
            1 => self.tag & other.tag != 0,
            _ => false,
        };
        exists.then(|| self.cube.overlap(other.cube).freed(clash))
    }
}

/// Every term in the order in which it was listed.
#[derive(Debug, serde::Serialize, serde::Deserialize)]
pub(crate) struct Consensus {
    pub(crate) terms: Vec<ListedTerm>,
    /// How many of them were given.
    pub(crate) given: usize,
}

impl Consensus {
    pub(super) fn new(
        function: &Function,
        points: &Points,
        form: Form,
        max_entries: usize,
    ) -> Result<Self, TooLarge> {
        let (mut list, mut seen) =
            (Self { terms: Vec::new(), given: 0 }, CubeMap::new(points.width, false));
        let mut unseen = |cube: SmallCube, sources| {
            let is_new = !seen.get(cube);
            seen.set(cube, true);
            is_new.then(|| ListedTerm { cube, tag: points.fits(cube), sources, absorbed_by: None })
        };
        let mut effort = max_entries.saturating_mul(COMPARISONS_PER_ENTRY);
        let mut spend = |work: usize| {
            effort = effort.checked_sub(work).ok_or(TooLarge::Consensus)?;
            Ok(())
        };
        let mut live = Vec::new();
        for &output in &points.outputs {
            for cube in given_cubes(&function.outputs[output], points.width, form) {
                let Some(mut term) = unseen(SmallCube::from_cube(&cube), None) else { continue };
                spend(2 * live.len())?;
                term.absorbed_by = list.absorber(&live, &term);
                list.add(&mut live, term);
            }
        }
        list.given = list.terms.len();
        let mut later = 0;
        while later < list.terms.len() {
            for earlier in 0..later {
                let [first, second] = [earlier, later].map(|at| &list.terms[at]);
                if second.absorbed_by.is_some() {
                    break;
                }
                let cube = first.consensus(second).filter(|_| first.absorbed_by.is_none());
                let term = cube.and_then(|cube| unseen(cube, Some([earlier, later])));
                spend(1 + term.map_or(0, |_| live.len()))?;
                if let Some(term) = term.filter(|term| list.absorber(&live, term).is_none()) {
                    list.add(&mut live, term);
                }
            }
            later += 1;
        }
        Ok(list)
    }

    fn absorber(&self, live: &[usize], term: &ListedTerm) -> Option<usize> {
        live.iter().copied().find(|&at| self.terms[at].absorbs(term))
    }

    fn add(&mut self, live: &mut Vec<usize>, term: ListedTerm) {
        let place = self.terms.len();
        for at in live.extract_if(.., |at| term.absorbs(&self.terms[*at])).collect::<Vec<_>>() {
            self.terms[at].absorbed_by = Some(place);
        }
        live.extend(term.absorbed_by.is_none().then_some(place));
        self.terms.push(term);
    }

    pub(crate) fn primes(&self) -> impl Iterator<Item = SmallCube> + '_ {
        self.terms.iter().filter(|term| term.absorbed_by.is_none()).map(|term| term.cube)
    }
}

/// The terms as they were typed in this form, or else the cubes that the output is held as, and
/// then its don't-cares.
fn given_cubes(output: &Output, width: usize, form: Form) -> Vec<Cube> {
    let typed = output.entered.as_ref().and_then(|entered| entered.two_level(width, form));
    let mut cubes = typed.unwrap_or_else(|| match form {
        Form::SumOfProducts => output.ones.clone(),
        Form::ProductOfSums => {
            let (ones, free) = output.tables(width);
            ones.combined(&free, |one, free| !(one | free)).to_cubes()
        }
    });
    cubes.extend(&output.dont_cares);
    cubes
}
