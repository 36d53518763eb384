//! The functions that many students get, for the record and for the grader.

use super::{Assignment, Dealing};
use crate::threads;

impl Assignment {
    pub(crate) fn seed(&self) -> u64 {
        if let Dealing::ByStudent { seed, .. } = self.dealing { seed } else { 0 }
    }

    /// For each student's key, the text of each of their functions.
    pub(crate) fn inputs_of_each(&self, students: &[&str]) -> Vec<Vec<String>> {
        let inputs = |student: &&str| {
            let drawn = self.draw(student, 0).into_iter().enumerate();
            Vec::from_iter(drawn.map(|(index, drawn)| self.input(index, drawn)))
        };
        threads::map_in_parts(students, 0, inputs)
    }
}
