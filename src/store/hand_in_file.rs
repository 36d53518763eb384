//! The file that a student hands in: their answers, and the moves that led to them.

use serde::{Deserialize, Serialize};

use super::StoreError;
use super::versioned::{self, Stored};
use super::work_file::{self, StoredChapter};
use crate::practice::CompletedHomework;
use crate::work::{Limits, Work};

#[derive(Serialize, Deserialize)]
struct HandInFile<Moves> {
    #[serde(flatten)]
    homework: CompletedHomework,
    moves: Moves,
}

#[derive(Serialize, Deserialize)]
struct StoredMoves {
    /// As in "problem 2, primes".
    part: String,
    /// As in saved work.
    chapters: Vec<StoredChapter>,
}

impl<Moves> Stored for HandInFile<Moves> {
    const FORMAT: &'static str = "primecover-hand-in";
    const VERSION: u64 = 1;
}

/// Whether a text claims to be a hand-in, sound or not.
pub(crate) fn is_hand_in(text: &str) -> bool {
    versioned::claims_to_be::<HandInFile<()>>(text)
}

/// Each of the `parts` has its name and its work.
pub(crate) fn write(homework: CompletedHomework, parts: &[(String, Work)]) -> String {
    let stored = |(part, work): &(String, Work)| StoredMoves {
        part: part.clone(),
        chapters: work_file::stored_chapters(work, &work.chapters()),
    };
    versioned::write(&HandInFile { homework, moves: Vec::from_iter(parts.iter().map(stored)) })
}

/// The answers alone. The moves are not looked at.
pub(crate) fn read(text: &str) -> Result<CompletedHomework, StoreError> {
    versioned::read::<HandInFile<serde::de::IgnoredAny>>(text).map(|file| file.homework)
}

/// The answers, and each part with its name and its moves.
pub(crate) fn replay(
    text: &str,
    limits: Limits,
) -> Result<(CompletedHomework, Vec<(String, Work)>), StoreError> {
    let HandInFile::<Vec<StoredMoves>> { homework, moves } = versioned::read(text)?;
    let part = |it: StoredMoves| Ok((it.part, work_file::replayed(it.chapters, limits)?));
    Ok((homework, moves.into_iter().map(part).collect::<Result<_, StoreError>>()?))
}

/// Whether writing a hand-in over a file with this text would lose nothing.
pub(crate) fn may_replace(homework: &CompletedHomework, text: &str) -> bool {
    text.is_empty() || read(text).is_ok_and(|earlier| homework.supersedes(&earlier))
}
