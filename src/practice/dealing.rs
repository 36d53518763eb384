//! Which exercise of a level a student gets.
//!
//! Sheets that were handed out must be graded against the same problems by every later version, so
//! **nothing here may change what it returns**.

use std::iter::Peekable;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use serde::{Deserialize, Serialize};

use super::{Exercise, ExerciseError, ExerciseKind, fingerprint};

/// How many exercises are looked at to find the usual size of their kind.
const SAMPLE: u64 = 64;
/// After this many draws, the level has run out for this student, and one may come twice.
const DRAWS: usize = 200;

/// The exercises of one kind that have about its commonest size.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Pool {
    kind: ExerciseKind,
    /// The fewest primes and the fewest minterms.
    smallest: (u32, u32),
}

/// Sizes in a pool differ by at most one prime and two minterms.
fn is_like(smallest: (u32, u32), (primes, minterms): (u32, u32)) -> bool {
    (smallest.0..=smallest.0 + 1).contains(&primes)
        && (smallest.1..=smallest.1 + 2).contains(&minterms)
}

impl Pool {
    pub(crate) fn new(kind: ExerciseKind) -> Result<Self, ExerciseError> {
        let sizes = (1..=SAMPLE).map(|number| Ok(kind.exercise(number)?.size()));
        let sizes: Vec<(u32, u32)> = sizes.collect::<Result<_, ExerciseError>>()?;
        let members = |smallest| sizes.iter().filter(|&&size| is_like(smallest, size)).count();
        let smallest = sizes.iter().copied().max_by_key(|&size| (members(size), size));
        Ok(Self { kind, smallest: smallest.unwrap_or_default() })
    }

    /// The exercises that a student draws in turn, each with its count. Problems of other kinds, and
    /// other students, have no say in them.
    fn draws(self, seed: u64, student: &str) -> impl Iterator<Item = (usize, Exercise)> {
        let mut key = [0; 32];
        key[..8].copy_from_slice(&seed.to_le_bytes());
        key[8..16].copy_from_slice(&fingerprint(folded(student).bytes()).to_le_bytes());
        let mut dice = ChaCha8Rng::from_seed(key);
        let draws = std::iter::repeat_with(move || self.kind.exercise(dice.next_u32().into()));
        draws.flatten().filter(move |it| is_like(self.smallest, it.size())).enumerate()
    }
}

/// A student's exercise from each pool: the first draw that they have not been dealt yet.
pub(crate) fn draw(pools: &[Option<Pool>], seed: u64, student: &str) -> Vec<Option<Exercise>> {
    // Each kind has its draws, which go on from the last one that was dealt, and those dealt.
    let mut kinds: Vec<(ExerciseKind, Peekable<_>, Vec<Exercise>)> = Vec::new();
    let next = |pool: &Option<Pool>| {
        let pool = (*pool)?;
        let at = kinds.iter().position(|(kind, ..)| *kind == pool.kind).unwrap_or_else(|| {
            kinds.push((pool.kind, pool.draws(seed, student).peekable(), Vec::new()));
            kinds.len() - 1
        });
        let (_, draws, dealt) = &mut kinds[at];
        let is_spent = |(draw, exercise): &(usize, Exercise)| {
            *draw < DRAWS && dealt.iter().any(|other| other.has_same_function(exercise))
        };
        while draws.next_if(is_spent).is_some() {}
        let &(_, exercise) = draws.peek().expect("the draws never end");
        dealt.push(exercise);
        Some(exercise)
    };
    pools.iter().map(next).collect()
}

/// The same text for every way to write one key: in any letter case, and with or without the
/// leading zeros that a spreadsheet drops. Problems depend on it, so it must not change.
pub(crate) fn folded(key: &str) -> String {
    let key = key.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase();
    match key.parse::<u128>() {
        Ok(number) => number.to_string(),
        Err(_) => key,
    }
}
