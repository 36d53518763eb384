//! Which of a function's primes are essential.

use super::care_sets::CareSets;
use crate::limit::{Deadline, Meter};
use crate::logic::{Cube, Form, Function, Term};

/// For each of all the primes, whether it alone covers some one of an output. Nothing is given if a
/// limit comes first.
pub(crate) fn essential_primes(
    function: &Function,
    primes: &[Term],
    form: Form,
    mut free_bytes: usize,
    deadline: &Deadline,
) -> Option<Vec<bool>> {
    let (width, meter) = (function.width(), &Meter::new(deadline.clone()));
    let mut is_essential = vec![false; primes.len()];
    for (index, output) in function.outputs.iter().enumerate() {
        let sets = CareSets::new(output, width, form, meter, &mut free_bytes).ok()?;
        let feeding = || primes.iter().enumerate().filter(|(_, it)| it.outputs.contains(index));
        let sole = sets.covered_once(feeding().map(|(_, it)| &it.cube), width, meter).ok()?;
        for (at, Term { cube, .. }) in feeding() {
            is_essential[at] |= match &sole {
                Some(sole) => sole.minterms_in(cube).next().is_some(),
                None => {
                    meter.spend(4 * primes.len()).ok()?;
                    let others =
                        feeding().filter(|&(other, it)| other != at && it.cube.meets(cube));
                    let others: Vec<&Cube> = others.map(|(_, it)| &it.cube).collect();
                    let mut missed = Vec::new();
                    sets.find_missed((cube, &others), (&mut missed, 1), meter).ok()?;
                    !missed.is_empty()
                }
            };
        }
    }
    Some(is_essential)
}
