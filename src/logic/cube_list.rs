//! Set operations on a union of cubes, by splitting on one variable at a time.

use rustc_hash::FxHashSet;

use super::{Bits, Cube, FunctionError, MAX_CUBES, MAX_TABLE_INPUTS, Minterm, TruthTable};
use crate::limit::{Meter, Stop};

/// The work of splitting a list, for each cube in it.
const WORK_PER_CUBE: usize = 60;
/// Most cubes go to both halves, so the halves of a list this long add up to much memory.
const LONG_LIST: usize = 1000;

/// The cubes that meet `region`, with the literals that `region` fixes removed.
fn restrict<'a>(cubes: impl IntoIterator<Item = &'a Cube>, region: &Cube) -> Vec<Cube> {
    let inside = cubes.into_iter().filter(|cube| cube.meets(region));
    inside.map(|c| Cube::from_bits(c.width(), c.care().without(region.care()), c.value())).collect()
}

fn half(cubes: &[Cube], bit: usize, value: bool) -> Vec<Cube> {
    let inside = cubes.iter().filter(|cube| cube.bit(bit) != Some(!value));
    inside.map(|cube| cube.with_bit(bit, None)).collect()
}

fn has_universe(cubes: &[Cube]) -> bool {
    cubes.iter().any(|cube| cube.care().is_empty())
}

/// The bit whose split does most to shrink the list: short cubes count most.
fn busiest_bit(cubes: &[Cube]) -> usize {
    let mut weights = [0_u64; 256];
    for cube in cubes {
        let weight = 1 + (256_u64 >> cube.literal_count().min(9));
        cube.care().iter().for_each(|bit| weights[bit] += weight);
    }
    (0..cubes[0].width()).max_by_key(|&bit| weights[bit]).unwrap_or(0)
}

/// A minterm of `region` that none of `cubes` holds, if there is one.
pub(crate) fn find_gap<'a>(
    region: &Cube,
    cubes: impl IntoIterator<Item = &'a Cube>,
    meter: &Meter,
) -> Result<Option<Minterm>, Stop> {
    let cubes = cubes.into_iter();
    meter.spend(20 + 2 * cubes.size_hint().1.unwrap_or(0))?;
    gap_within(*region, restrict(cubes, region), meter)
}

fn gap_within(
    mut region: Cube,
    mut cubes: Vec<Cube>,
    meter: &Meter,
) -> Result<Option<Minterm>, Stop> {
    loop {
        if cubes.is_empty() {
            return Ok(Some(region.lowest_minterm()));
        }
        if has_universe(&cubes) {
            return Ok(None);
        }
        let (high, low) = cubes.iter().fold((Bits::EMPTY, Bits::EMPTY), |(high, low), cube| {
            (high | cube.value(), low | cube.care().without(cube.value()))
        });
        // A variable that appears one way only is best set the other way.
        let unate = high ^ low;
        if unate.is_empty() {
            break;
        }
        region =
            Cube::from_bits(region.width(), region.care() | unate, region.value() | low & unate);
        cubes.retain(|cube| (cube.care() & unate).is_empty());
    }
    meter.spend(WORK_PER_CUBE * cubes.len())?;
    let bit = busiest_bit(&cubes);
    let in_half = |value: bool| {
        gap_within(region.with_bit(bit, Some(value)), half(&cubes, bit, value), meter)
    };
    in_half(false)?.map_or_else(|| in_half(true), |gap| Ok(Some(gap)))
}

/// Cubes that hold exactly the minterms that `cubes` leave out.
pub(crate) fn complement(width: usize, cubes: &[Cube]) -> Result<Vec<Cube>, FunctionError> {
    complement_within(width, cubes, MAX_CUBES, &mut { usize::MAX })
}

/// As [`complement`], but gives up past `max_cubes` cubes or `effort` operations on a word.
pub(crate) fn complement_within(
    width: usize,
    cubes: &[Cube],
    max_cubes: usize,
    effort: &mut usize,
) -> Result<Vec<Cube>, FunctionError> {
    complement_while(width, cubes, &mut |Split { handled, made, .. }| {
        if width > MAX_TABLE_INPUTS && handled > 0 {
            let left = effort.checked_sub(200 + 60 * handled).filter(|_| made <= max_cubes);
            *effort = left.ok_or(FunctionError::TooManyCubes)?;
        }
        Ok(())
    })
}

/// The cubes of one step of a complement. Before a long list is split, only `waiting` is known.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Split {
    /// Those read and those made.
    pub(crate) handled: usize,
    pub(crate) made: usize,
    /// Those that the unfinished steps hold on to.
    pub(crate) waiting: usize,
}

/// Hears of each step, and may call the work off.
pub(crate) type Watcher<'a> = &'a mut dyn FnMut(Split) -> Result<(), FunctionError>;

/// As [`complement`], with no limit but that which `watcher` sets.
pub(crate) fn complement_while(
    width: usize,
    cubes: &[Cube],
    watcher: Watcher,
) -> Result<Vec<Cube>, FunctionError> {
    if width > MAX_TABLE_INPUTS {
        return complement_by_splitting(width, cubes, 0, watcher);
    }
    let outside = TruthTable::from_cubes(width, cubes).inverted().to_cubes();
    let made = outside.len();
    watcher(Split { handled: cubes.len() + made, made, waiting: 0 }).map(|()| outside)
}

fn complement_by_splitting(
    width: usize,
    cubes: &[Cube],
    waiting: usize,
    watcher: Watcher,
) -> Result<Vec<Cube>, FunctionError> {
    let universe = Cube::universe(width);
    let outside = match cubes {
        [] => vec![universe],
        _ if has_universe(cubes) => Vec::new(),
        [cube] => {
            let flipped = |bit: usize| universe.with_bit(bit, cube.bit(bit).map(|value| !value));
            cube.care().iter().map(flipped).collect()
        }
        _ => {
            let bit = busiest_bit(cubes);
            let mut of_half = |value: bool, waiting: usize| {
                let half = half(cubes, bit, value);
                let waiting = waiting + half.len();
                if half.len() > LONG_LIST {
                    watcher(Split { waiting, ..Split::default() })?;
                }
                complement_by_splitting(width, &half, waiting, watcher)
            };
            let low = of_half(false, waiting)?;
            let high = of_half(true, waiting + low.len())?;
            let mut only_high: FxHashSet<&Cube> = high.iter().collect();
            let mut joined: Vec<Cube> = low
                .iter()
                .map(|cube| cube.with_bit(bit, (!only_high.remove(cube)).then_some(false)))
                .collect();
            let rest = high.iter().filter(|cube| only_high.contains(cube));
            joined.extend(rest.map(|cube| cube.with_bit(bit, Some(true))));
            joined
        }
    };
    let made = outside.len();
    watcher(Split { handled: cubes.len() + made, made, waiting }).map(|()| outside)
}

/// How many minterms the cubes hold, unless that is too many or too slow to count.
pub(crate) fn count(width: usize, cubes: &[Cube], meter: &Meter) -> Option<u128> {
    let mut effort = 200_000 + (8 * width * cubes.len()).min(8_000_000);
    count_within(width, cubes, &mut effort, meter)
}

fn count_within(free: usize, cubes: &[Cube], effort: &mut usize, meter: &Meter) -> Option<u128> {
    *effort = effort.checked_sub(cubes.len())?;
    meter.spend(WORK_PER_CUBE * cubes.len()).ok()?;
    match cubes {
        [] => Some(0),
        _ if has_universe(cubes) => 1_u128.checked_shl(free as u32),
        [cube] => 1_u128.checked_shl((free - cube.literal_count()) as u32),
        _ => {
            let bit = busiest_bit(cubes);
            if is_hopeless(cubes, bit, *effort) {
                return None;
            }
            let mut in_half =
                |value| count_within(free - 1, &half(cubes, bit, value), effort, meter);
            in_half(false)?.checked_add(in_half(true)?)
        }
    }
}

/// A cube with a dash at `bit` goes to both halves. If most do, a long list multiplies at every
/// split until its shortest cube is used up, and there is no need to try.
fn is_hopeless(cubes: &[Cube], bit: usize, effort: usize) -> bool {
    cubes.len() > LONG_LIST && {
        let copied = cubes.iter().filter(|cube| cube.bit(bit).is_none()).count();
        let splits = cubes.iter().map(Cube::literal_count).min().unwrap_or(0);
        let growth =
            (0..splits).fold(1.0, |all, _| all * (1.0 + copied as f64 / cubes.len() as f64));
        2 * copied > cubes.len() && growth * cubes.len() as f64 > 4.0 * effort as f64
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn cube() -> impl Strategy<Value = Cube> {
        "[01-]{7}".prop_map(|text| Cube::parse(&text).unwrap())
    }

    fn points(cubes: &[Cube]) -> Vec<u64> {
        let held = |n: &u64| cubes.iter().any(|cube| cube.contains(&Minterm::new(7, *n).cube()));
        (0..128).filter(held).collect()
    }

    #[test]
    fn the_halves_of_a_long_list_are_heard_of_before_any_is_finished() {
        let cube = |number: usize| {
            let set =
                |cube: Cube, at| cube.with_bit((number + at) % 100, Some(number >> at & 1 == 1));
            (0..12).fold(Cube::universe(100), set)
        };
        let cubes = Vec::from_iter((0..4000).map(cube));
        let mut waiting = 0;
        let stopped = complement_while(100, &cubes, &mut |split| {
            waiting = split.waiting;
            if split.handled == 0 { Ok(()) } else { Err(FunctionError::ComplementUnfinished) }
        });
        assert!(stopped.is_err() && waiting > 5 * cubes.len(), "{waiting}");
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(300))]

        #[test]
        fn agrees_with_listing_every_point(cubes in prop::collection::vec(cube(), 0..40), region in cube()) {
            let inside = points(&cubes);
            let outside: Vec<u64> = (0..128).filter(|n| !inside.contains(n)).collect();
            prop_assert_eq!(&points(&complement(7, &cubes).unwrap()), &outside);
            prop_assert_eq!(&points(&complement_by_splitting(7, &cubes, 0, &mut |_| Ok(())).unwrap()), &outside);
            prop_assert_eq!(count(7, &cubes, &Meter::default()), Some(inside.len() as u128));
            let gaps: Vec<u64> = region.minterm_numbers().filter(|n| outside.contains(n)).collect();
            match find_gap(&region, &cubes, &Meter::default()).unwrap() {
                Some(gap) => prop_assert!(gaps.contains(&gap.number().unwrap())),
                None => prop_assert!(gaps.is_empty()),
            }
        }
    }
}
