//! What is wrong with an answer, found on cubes and with no solver.

use std::cell::Cell;
use std::time::Instant;

use super::FindingKind;
use crate::logic::cube_list::find_gap;
use crate::logic::{
    Answer, Cost, Cube, Form, Function, FunctionError, MAX_TABLE_INPUTS, Minterm, Output, Term,
    TruthTable, cube_list,
};
use crate::solve::{Overtime, SolveOptions};

/// The most faults of one kind that are listed.
const MOST: usize = 100;

/// For a product of sums, ones and zeros change places.
#[derive(Clone, Debug, PartialEq, Eq)]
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
            Self::NotTwoLevel { .. } => FindingKind::NotTwoLevel,
        }
    }

    /// The output and the minterm, where those are the evidence.
    pub(crate) fn point(&self) -> Option<(usize, Minterm)> {
        match *self {
            Self::Uncovered { output, minterm } | Self::CoversZero { output, minterm, .. } => {
                Some((output, minterm))
            }
            _ => None,
        }
    }
}

/// A search for a gap that is called off finds none, and leaves its mark here.
struct Clock {
    time: Overtime,
    has_run_out: Cell<bool>,
}

impl Clock {
    fn gap<'a>(&self, region: &Cube, cubes: impl IntoIterator<Item = &'a Cube>) -> Option<Minterm> {
        find_gap(region, cubes, &|| self.time.split())
            .inspect_err(|_| self.has_run_out.set(true))
            .ok()?
    }
}

/// One output's points, in whichever shape is quicker to ask about.
enum Target<'a> {
    Tables { ones: TruthTable, allowed: TruthTable },
    Cubes { ones: Vec<Cube>, dont_cares: Vec<Cube>, clock: &'a Clock },
}

impl<'a> Target<'a> {
    fn new(
        output: &Output,
        width: usize,
        form: Form,
        clock: &'a Clock,
    ) -> Result<Self, FunctionError> {
        if width > MAX_TABLE_INPUTS {
            let ones = if form == Form::SumOfProducts {
                output.ones.clone()
            } else {
                cube_list::complement(width, &output.ones)?
            };
            return Ok(Self::Cubes { ones, dont_cares: output.dont_cares.clone(), clock });
        }
        let (ones, free) = output.tables(width);
        let ones = ones.combined(&free, |one, free| form.choose(one, !(one | free)));
        Ok(Self::Tables { allowed: free.combined(&ones, |free, one| free | one), ones })
    }

    fn zero_in(&self, cube: &Cube) -> Option<Minterm> {
        match self {
            Self::Tables { allowed, .. } => cube
                .minterm_numbers()
                .find(|&n| !allowed.contains(n))
                .map(|n| Minterm::new(cube.width(), n)),
            Self::Cubes { ones, dont_cares, clock } => {
                clock.gap(cube, ones.iter().chain(dont_cares))
            }
        }
    }

    /// Up to `most` ones within `region` that none of `cubes` holds.
    fn missed(&self, region: &Cube, cubes: &[Cube], most: usize) -> Vec<Minterm> {
        match self {
            Self::Tables { ones, .. } => {
                let covered = TruthTable::from_cubes(region.width(), cubes);
                let missed =
                    region.minterm_numbers().filter(|&n| ones.contains(n) && !covered.contains(n));
                missed.take(most).map(|n| Minterm::new(region.width(), n)).collect()
            }
            Self::Cubes { ones, dont_cares, clock } => {
                let mut missed: Vec<Cube> = Vec::new();
                for part in ones.iter().filter_map(|one| one.intersection(region)) {
                    while missed.len() < most
                        && let Some(gap) =
                            clock.gap(&part, cubes.iter().chain(dont_cares).chain(&missed))
                    {
                        missed.push(gap.cube());
                    }
                }
                missed.sort();
                missed.iter().map(Cube::lowest_minterm).collect()
            }
        }
    }
}

/// The targets of the outputs that an answer defines, by output.
struct Targets<'a>(Vec<Option<Target<'a>>>);

impl Targets<'_> {
    fn fed_by(&self, term: &Term) -> impl Iterator<Item = (usize, &Target<'_>)> {
        term.outputs.iter().filter_map(|output| Some((output, self.0[output].as_ref()?)))
    }

    fn covers_zero(&self, term: &Term) -> Option<Fault> {
        self.fed_by(term).find_map(|(output, target)| {
            Some(Fault::CoversZero { term: *term, output, minterm: target.zero_in(&term.cube)? })
        })
    }

    fn grown(&self, term: &Term) -> Cube {
        term.cube.literals().fold(term.cube, |cube, (variable, value)| {
            let other_half = cube.with(variable, Some(!value));
            let fits = self.fed_by(term).all(|(_, target)| target.zero_in(&other_half).is_none());
            if fits { cube.with(variable, None) } else { cube }
        })
    }

    fn is_covered_by(&self, term: &Term, others: &[Term]) -> bool {
        self.fed_by(term).all(|(output, target)| {
            let cubes: Vec<Cube> = others
                .iter()
                .filter(|other| other.outputs.contains(output))
                .map(Term::cube)
                .collect();
            target.missed(&term.cube, &cubes, 1).is_empty()
        })
    }

    /// Some of `others`, none to spare, that cover the ones of `term`.
    fn stand_ins(&self, term: &Term, others: &[Term]) -> Option<Vec<Term>> {
        let mut needed: Vec<Term> =
            others.iter().filter(|other| other.cube.meets(&term.cube)).copied().collect();
        if !self.is_covered_by(term, &needed) {
            return None;
        }
        for index in (0..needed.len().min(MOST)).rev() {
            let spare = needed.remove(index);
            if !self.is_covered_by(term, &needed) {
                needed.insert(index, spare);
            }
        }
        Some(needed)
    }
}

/// Faults that change the function come first. Those that only cost are looked for while time
/// lasts. Nothing is given if the time ran out before it was known whether the answer is the
/// function.
pub(super) fn find(
    function: &Function,
    answer: &Answer,
    options: &SolveOptions,
) -> Result<Option<Vec<Fault>>, FunctionError> {
    let (cover, width) = (&answer.cover, function.width());
    let time = Overtime::new(options, Instant::now(), function, cover.terms.len());
    let clock = Clock { time, has_run_out: Cell::new(false) };
    let target = |(index, output): (usize, &Output)| {
        cover
            .outputs
            .contains(index)
            .then(|| Target::new(output, width, cover.form, &clock))
            .transpose()
    };
    let targets =
        Targets(function.outputs.iter().enumerate().map(target).collect::<Result<_, _>>()?);

    let (mut faults, mut sound) = (Vec::new(), Vec::new());
    for term in &cover.terms {
        match targets.covers_zero(term) {
            Some(fault) if faults.len() < MOST => faults.push(fault),
            Some(_) => {}
            None => sound.push(*term),
        }
    }
    for (output, target) in
        targets.0.iter().enumerate().filter_map(|(output, target)| Some((output, target.as_ref()?)))
    {
        let cubes: Vec<Cube> = cover.cubes_of(output).copied().collect();
        let missed = target.missed(&Cube::universe(width), &cubes, MOST);
        faults.extend(missed.into_iter().map(|minterm| Fault::Uncovered { output, minterm }));
    }
    if clock.has_run_out.get() {
        return Ok(Some(faults).filter(|faults| !faults.is_empty()));
    }
    match answer.factored {
        Some(entered) if faults.is_empty() => faults.push(Fault::NotTwoLevel { entered }),
        Some(_) => {}
        None => {
            let waste = waste(&targets, sound, options);
            // A gap that was missed would make a prime look as if it could grow.
            faults.extend(waste.into_iter().filter(|_| !clock.has_run_out.get()));
        }
    }
    Ok(Some(faults))
}

/// Redundant terms and terms that aren't prime. The redundant ones can all be dropped together.
fn waste(targets: &Targets, mut terms: Vec<Term>, options: &SolveOptions) -> Vec<Fault> {
    let started = Instant::now();
    let has_time = || {
        !options.cancel.is_cancelled()
            && options.time_limit.is_none_or(|limit| started.elapsed() < limit)
    };
    let not_prime = |term: &Term| {
        let grows_into = targets.grown(term);
        (grows_into != term.cube).then_some(Fault::NotPrime { term: *term, grows_into })
    };
    let mut faults: Vec<Fault> =
        terms.iter().take_while(|_| has_time()).filter_map(not_prime).take(MOST).collect();
    // The dearest terms are the ones to drop.
    terms.sort();
    for index in (0..terms.len()).rev().take_while(|_| has_time()) {
        let term = terms.remove(index);
        match targets.stand_ins(&term, &terms) {
            Some(covered_by) if faults.len() < 2 * MOST => {
                faults.push(Fault::Redundant { term, covered_by })
            }
            _ => terms.insert(index, term),
        }
    }
    faults
}
