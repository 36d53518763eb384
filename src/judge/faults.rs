//! What is wrong with an answer, found on cubes and with no solver.

use serde::{Deserialize, Serialize};

use super::care_sets::CareSets;
use crate::limit::{Deadline, Meter, Stop};
use crate::logic::hazards::{bare_pairs, pairs_in};
use crate::logic::{
    Answer, Cost, Cover, Cube, Function, FunctionError, MAX_HAZARD_INPUTS, Minterm, Term,
    TruthTable,
};

/// The most faults of one kind that are listed.
const MOST: usize = 100;

/// For a product of sums, ones and zeros change places.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Fault {
    Uncovered {
        output: usize,
        minterm: Minterm,
    },
    CoversZero {
        term: Term,
        output: usize,
        minterm: Minterm,
    },
    NotPrime {
        term: Term,
        grows_into: Cube,
    },
    Redundant {
        term: Term,
        covered_by: Vec<Term>,
        /// Two adjacent ones that no other term holds together.
        guards: Option<[Minterm; 2]>,
    },
    /// Two adjacent ones that lie in no one term.
    Hazard {
        output: usize,
        minterm: Minterm,
        other: Minterm,
    },
    /// The change that gives a cover of this `cost`.
    CheaperSwap {
        take_out: Vec<Term>,
        put_in: Vec<Term>,
        cost: Cost,
    },
    NotTwoLevel {
        entered: Cost,
    },
}

impl Fault {
    pub(crate) fn kind(&self) -> FindingKind {
        match self {
            Self::Uncovered { .. } => FindingKind::Uncovered,
            Self::CoversZero { .. } => FindingKind::CoversZero,
            Self::NotPrime { .. } => FindingKind::NotPrime,
            Self::Redundant { .. } => FindingKind::Redundant,
            Self::CheaperSwap { .. } => FindingKind::CheaperSwap,
            Self::Hazard { .. } => FindingKind::Hazard,
            Self::NotTwoLevel { .. } => FindingKind::NotTwoLevel,
        }
    }

    /// The output and the minterm, where those are the evidence.
    pub(crate) fn point(&self) -> Option<(usize, Minterm)> {
        match *self {
            Self::Uncovered { output, minterm }
            | Self::Hazard { output, minterm, .. }
            | Self::CoversZero { output, minterm, .. } => Some((output, minterm)),
            _ => None,
        }
    }
}

/// Faults that change the function come first. Those that only cost are looked for in a quarter of
/// the time that is left. Nothing is given if the time ran out before it was known whether the
/// answer is the function.
pub(super) fn find(
    function: &Function,
    answer: &Answer,
    (mut free_bytes, hazard_free): (usize, bool),
    deadline: &Deadline,
) -> Result<Option<Vec<Fault>>, FunctionError> {
    let (cover, width) = (&answer.cover, function.width());
    // A tenth is left for finding some cover to compare with.
    let meter = Meter::new(deadline.sparing(|left| left / 10));
    let mut outputs = Vec::from_iter(function.outputs.iter().map(|_| None));
    for at in cover.outputs.iter() {
        let output = &function.outputs[at];
        outputs[at] = Some(CareSets::new(output, width, cover.form, &meter, &mut free_bytes)?);
    }
    let mut inspection = Inspection { width, outputs, meter, hazard_free, faults: Vec::new() };
    let Ok(sound) = inspection.find_differences(cover) else {
        return Ok(Some(inspection.faults).filter(|faults| !faults.is_empty()));
    };
    // A factored answer has the hazards of its terms.
    if hazard_free && inspection.faults.is_empty() {
        let hazard = |(output, minterm, other)| Fault::Hazard { output, minterm, other };
        inspection.faults.extend(bare_pairs(function, cover).take(MOST).map(hazard));
    }
    match answer.factored {
        Some(entered) if inspection.faults.is_empty() => {
            inspection.faults.push(Fault::NotTwoLevel { entered });
        }
        Some(_) => {}
        None => {
            inspection.meter = Meter::new(deadline.share(4));
            // What was found before the time ran out still holds.
            let _ = inspection.find_waste(sound);
        }
    }
    Ok(Some(inspection.faults))
}

struct Inspection<'a> {
    width: usize,
    /// By output, for those that the answer defines.
    outputs: Vec<Option<CareSets<'a>>>,
    meter: Meter,
    /// A term that alone holds two adjacent ones is then needed.
    hazard_free: bool,
    faults: Vec<Fault>,
}

impl Inspection<'_> {
    /// Notes where `cover` is not the function, and returns its terms that hold no zero.
    fn find_differences<'c>(&mut self, cover: &'c Cover) -> Result<Vec<&'c Term>, Stop> {
        let own = Vec::from_iter(self.outputs.iter().map(|sets| Some(sets.as_ref()?.own_cubes())));
        let mut sound = Vec::new();
        for term in &cover.terms {
            let is_own = |at: usize| own[at].as_ref().is_some_and(|own| own.contains(&term.cube));
            let zero = if term.outputs().all(is_own) { None } else { self.zero_in(term)? };
            match zero {
                Some((output, minterm)) if self.faults.len() < MOST => {
                    self.faults.push(Fault::CoversZero { term: *term, output, minterm });
                }
                Some(_) => {}
                None => sound.push(term),
            }
        }
        let everywhere = Cube::universe(self.width);
        for (output, sets) in self.outputs.iter().enumerate() {
            let Some(sets) = sets else { continue };
            let (cubes, mut missed) = (Vec::from_iter(cover.cubes_of(output)), Vec::new());
            let search = sets.find_missed((&everywhere, &cubes), (&mut missed, MOST), &self.meter);
            missed.sort();
            let minterms = missed.iter().map(Cube::lowest_minterm);
            self.faults.extend(minterms.map(|minterm| Fault::Uncovered { output, minterm }));
            search?;
        }
        Ok(sound)
    }

    /// Notes terms that aren't prime, and redundant ones, which can all be dropped together.
    fn find_waste(&mut self, mut terms: Vec<&Term>) -> Result<(), Stop> {
        let first = self.faults.len();
        for &term in &terms {
            let grows_into = self.expanded(term)?;
            if grows_into != term.cube {
                self.faults.push(Fault::NotPrime { term: *term, grows_into });
            }
            if self.faults.len() == first + MOST {
                break;
            }
        }
        let covered_once = |(output, sets): (usize, &Option<CareSets>)| {
            let cubes = terms.iter().filter(|term| term.outputs.contains(output)).map(|t| &t.cube);
            sets.as_ref().map_or(Ok(None), |sets| sets.covered_once(cubes, self.width, &self.meter))
        };
        let sole: Vec<Option<TruthTable>> =
            self.outputs.iter().enumerate().map(covered_once).collect::<Result<_, _>>()?;
        // The dearest terms are the ones to drop.
        self.meter.spend(200 * terms.len())?;
        terms.sort();
        for index in (0..terms.len()).rev() {
            let term = terms[index];
            let mut tables = term.outputs().filter_map(|output| sole[output].as_ref());
            if tables.any(|table| table.minterms_in(&term.cube).next().is_some()) {
                continue;
            }
            self.meter.spend(4 * terms.len())?;
            let others = terms[..index].iter().chain(&terms[index + 1..]);
            let meeting = Vec::from_iter(others.copied().filter(|it| it.cube.meets(&term.cube)));
            if let Some(covered_by) = self.stand_ins(term, meeting.clone())? {
                let guards = self.guarded_pair(term, &meeting)?;
                if guards.is_none() || !self.hazard_free {
                    let term = *terms.remove(index);
                    self.faults.push(Fault::Redundant { term, covered_by, guards });
                }
            }
            if self.faults.len() == first + 2 * MOST {
                break;
            }
        }
        Ok(())
    }

    /// Two adjacent ones that `term` holds, and none of the `others` that feed their output.
    fn guarded_pair(&self, term: &Term, others: &[&Term]) -> Result<Option<[Minterm; 2]>, Stop> {
        for (output, sets) in self.fed_by(term).filter(|_| self.width <= MAX_HAZARD_INPUTS) {
            let CareSets::Tables { ones, .. } = sets else { continue };
            for (low, bit) in pairs_in(ones, &term.cube) {
                self.meter.spend(20 + 4 * others.len())?;
                let pair = [low, low | 1 << bit].map(|number| Minterm::new(self.width, number));
                let both = pair[0].cube().with_bit(bit, None);
                if !others.iter().any(|it| it.outputs.contains(output) && it.cube.contains(&both)) {
                    return Ok(Some(pair));
                }
            }
        }
        Ok(None)
    }

    fn fed_by(&self, term: &Term) -> impl Iterator<Item = (usize, &CareSets<'_>)> {
        term.outputs().filter_map(|output| Some((output, self.outputs[output].as_ref()?)))
    }

    /// A zero in the term, with its output.
    fn zero_in(&self, term: &Term) -> Result<Option<(usize, Minterm)>, Stop> {
        for (output, sets) in self.fed_by(term) {
            if let Some(zero) = sets.zero_in(&term.cube, &self.meter)? {
                return Ok(Some((output, zero)));
            }
        }
        Ok(None)
    }

    fn expanded(&self, term: &Term) -> Result<Cube, Stop> {
        term.cube.literals().try_fold(term.cube, |cube, (variable, value)| {
            let other_half = Term { cube: cube.with(variable, Some(!value)), ..*term };
            Ok(if self.zero_in(&other_half)?.is_none() { cube.with(variable, None) } else { cube })
        })
    }

    fn is_covered_by(&self, term: &Term, others: &[&Term]) -> Result<bool, Stop> {
        let mut missed = Vec::new();
        for (output, sets) in self.fed_by(term) {
            let feeding = others.iter().filter(|other| other.outputs.contains(output));
            let cubes = Vec::from_iter(feeding.map(|other| &other.cube));
            sets.find_missed((&term.cube, &cubes), (&mut missed, 1), &self.meter)?;
            if !missed.is_empty() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Some of `needed`, none to spare, that cover the ones of `term`.
    fn stand_ins(&self, term: &Term, mut needed: Vec<&Term>) -> Result<Option<Vec<Term>>, Stop> {
        if !self.is_covered_by(term, &needed)? {
            return Ok(None);
        }
        for index in (0..needed.len().min(MOST)).rev() {
            let spare = needed.remove(index);
            if !self.is_covered_by(term, &needed)? {
                needed.insert(index, spare);
            }
        }
        Ok(Some(needed.into_iter().copied().collect()))
    }
}

/// What is wrong with an answer. For a product of sums, ones and zeros change places.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum FindingKind {
    /// No term covers a one.
    Uncovered,
    /// A term covers a zero.
    CoversZero,
    /// A term can do with fewer literals.
    NotPrime,
    /// Other terms cover all the ones of a term.
    Redundant,
    /// Exchanging some terms gives a better cover.
    CheaperSwap,
    /// The answer equals the function, but is factored.
    NotTwoLevel,
    /// An expression in the working is the first that is not the function.
    Slip,
    /// Two adjacent ones lie in no one term, and freedom from hazards was asked for.
    Hazard,
}

impl FindingKind {
    #[cfg(feature = "terminal")]
    pub(crate) fn name(self) -> &'static str {
        self.into()
    }
}
