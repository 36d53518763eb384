//! Many exercises of one kind, each with a different function.

use rustc_hash::FxHashSet;

use super::{Exercise, ExerciseError, ExerciseKind, MAX_EXERCISES, generator};

impl ExerciseKind {
    /// `count` exercises with different functions, numbered from `first` up.
    pub(crate) fn series(self, first: u64, count: usize) -> Result<Vec<Exercise>, ExerciseError> {
        self.exercise(first)?;
        let capacity = generator::capacity(self);
        if let Some(holds) = capacity.filter(|&holds| holds < count) {
            return Err(ExerciseError::TooFew { wanted: count, holds });
        }
        if count > MAX_EXERCISES {
            return Err(ExerciseError::TooMany(count));
        }
        let (mut seen, mut series) = (FxHashSet::default(), Vec::new());
        let mut draws = 0;
        while series.len() < count {
            // A kind too large to count is taken to be used up when nearly every draw is a repeat.
            if capacity.is_none() && draws > 1000 + 4 * series.len() as u64 {
                return Err(ExerciseError::RunsDry { wanted: count, found: series.len() });
            }
            let exercise = self.exercise(first.wrapping_add(draws))?;
            series.extend(seen.insert(exercise.table).then_some(exercise));
            draws += 1;
        }
        Ok(series)
    }
}
