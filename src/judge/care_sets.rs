//! Where one output must be covered and where it may be, for holding terms against it.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use crate::limit::{Meter, Stop};
use crate::logic::cube_list::{complement_while, find_gap};
use crate::logic::{
    Cube, Form, FunctionError, MAX_CUBES, MAX_TABLE_INPUTS, Minterm, Output, TruthTable,
};

/// In whichever shape is quicker to ask about. For a product of sums, the ones are the zeros.
pub(super) enum CareSets<'a> {
    Tables { ones: TruthTable, zeros: TruthTable },
    Cubes { ones: Cow<'a, [Cube]>, dont_cares: &'a [Cube], zeros: Option<&'a [Cube]> },
}

impl<'a> CareSets<'a> {
    /// `free_bytes` loses what a complement takes.
    pub(super) fn new(
        output: &'a Output,
        width: usize,
        form: Form,
        meter: &Meter,
        free_bytes: &mut usize,
    ) -> Result<Self, FunctionError> {
        if width <= MAX_TABLE_INPUTS {
            let (ones, free) = output.tables(width);
            let zeros = free.combined(&ones, |free, one| !(free | one));
            return Ok(match form {
                Form::SumOfProducts => Self::Tables { ones, zeros },
                Form::ProductOfSums => Self::Tables { ones: zeros, zeros: ones },
            });
        }
        let dont_cares = &output.dont_cares;
        let (ones, zeros) = (output.ones.as_slice(), output.zeros.as_deref());
        match (form, zeros) {
            (Form::SumOfProducts, _) => {
                return Ok(Self::Cubes { ones: ones.into(), dont_cares, zeros });
            }
            (Form::ProductOfSums, Some(zeros)) => {
                return Ok(Self::Cubes { ones: zeros.into(), dont_cares, zeros: Some(ones) });
            }
            (Form::ProductOfSums, None) => {}
        }
        let zeros = complement_while(width, &output.ones, &mut |split| {
            let bytes = size_of::<Cube>() * (3 * split.made + split.waiting);
            let fits = bytes <= (*free_bytes).max(1 << 20);
            match meter.spend(50 * split.handled) {
                _ if split.made > MAX_CUBES => Err(FunctionError::TooManyCubes),
                Ok(()) if fits => Ok(()),
                _ => Err(FunctionError::ComplementUnfinished),
            }
        })?;
        *free_bytes = free_bytes.saturating_sub(size_of_val(zeros.as_slice()));
        Ok(Self::Cubes { ones: zeros.into(), dont_cares, zeros: None })
    }

    /// The function's own cubes, which need no search to be found free of zeros.
    pub(super) fn own_cubes(&self) -> FxHashSet<&Cube> {
        match self {
            Self::Tables { .. } => FxHashSet::default(),
            Self::Cubes { ones, .. } => ones.iter().collect(),
        }
    }

    pub(super) fn zero_in(&self, cube: &Cube, meter: &Meter) -> Result<Option<Minterm>, Stop> {
        match self {
            Self::Tables { zeros, .. } => {
                meter.spend(20 + TruthTable::words_in(cube))?;
                Ok(zeros.minterms_in(cube).next().map(|zero| Minterm::new(cube.width(), zero)))
            }
            Self::Cubes { zeros: Some(zeros), .. } => {
                meter.spend(2 * zeros.len())?;
                Ok(zeros.iter().find_map(|zero| Some(zero.intersection(cube)?.lowest_minterm())))
            }
            Self::Cubes { ones, dont_cares, .. } => {
                find_gap(cube, ones.iter().chain(*dont_cares), meter)
            }
        }
    }

    /// Adds to `missed` the ones within `region` that none of `cubes` holds, until it has `most`.
    pub(super) fn find_missed(
        &self,
        (region, cubes): (&Cube, &[&Cube]),
        (missed, most): (&mut Vec<Cube>, usize),
        meter: &Meter,
    ) -> Result<(), Stop> {
        match self {
            Self::Tables { ones, .. } => {
                let mut covered = TruthTable::empty(region.width());
                for part in cubes.iter().filter_map(|cube| cube.intersection(region)) {
                    meter.spend(10 + TruthTable::words_in(&part))?;
                    covered.insert_cube(&part);
                }
                meter.spend(ones.words().len())?;
                let open = covered.combined(ones, |covered, one| one & !covered);
                let numbers = open.minterms_in(region).take(most);
                missed.extend(numbers.map(|number| Minterm::new(region.width(), number).cube()));
            }
            Self::Cubes { ones, dont_cares, .. } => {
                meter.spend(2 * ones.len() + 20 * cubes.len())?;
                let same: FxHashSet<&Cube> = cubes.iter().copied().collect();
                let parts = ones.iter().filter_map(|one| one.intersection(region));
                for part in parts.filter(|part| !same.contains(part)) {
                    while missed.len() < most {
                        let holding = cubes.iter().copied().chain(*dont_cares).chain(&*missed);
                        let Some(gap) = find_gap(&part, holding, meter)? else { break };
                        missed.push(gap.cube());
                    }
                }
            }
        }
        Ok(())
    }

    /// The ones that lie in just one of `cubes`, where a table can tell that quickly.
    pub(super) fn covered_once<'c>(
        &self,
        cubes: impl Iterator<Item = &'c Cube>,
        width: usize,
        meter: &Meter,
    ) -> Result<Option<TruthTable>, Stop> {
        let Self::Tables { ones, .. } = self else { return Ok(None) };
        let (mut once, mut twice) = (TruthTable::empty(width), TruthTable::empty(width));
        for cube in cubes {
            meter.spend(20 + 2 * TruthTable::words_in(cube))?;
            twice.insert_overlap(cube, &mut once);
        }
        Ok(Some(twice.combined(ones, |twice, one| one & !twice)))
    }
}
