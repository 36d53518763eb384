//! Which of the kept works and drills the start screen offers to resume.

use std::time::Duration;

use super::{FileError, Resumable, StorageTrouble, drill_file, work_file};

/// This many are offered, so that copies that ran side by side can each be resumed.
const OFFERED: usize = 4;

/// The offer, and whether anything was done beyond opening one function.
pub(super) fn described(
    path: String,
    text: &str,
    age: Duration,
) -> Result<(Resumable, bool), FileError> {
    let described = match drill_file::is_saved_drill(text) {
        true => drill_file::title(text).map(|(title, id)| (title, true, Some(id))),
        false => work_file::title(text).map(|(title, has_moves)| (title, has_moves, None)),
    };
    match described {
        Ok((title, has_moves, drill)) => Ok((Resumable { path, title, age, drill }, has_moves)),
        Err(error) => Err(FileError::Unusable { path, error }),
    }
}

/// The newest of all, and the newest that have moves.
pub(super) fn chosen(
    newest_first: impl Iterator<Item = Result<(Resumable, bool), FileError>>,
    tell: &dyn Fn(StorageTrouble),
) -> Vec<Resumable> {
    let offered = |(place, described)| {
        match described {
            Ok((offer, has_moves)) => return (has_moves || place == 0).then_some(offer),
            Err(error) if place == 0 => tell(StorageTrouble::NotResumable(error)),
            Err(_) => {}
        }
        None
    };
    newest_first.enumerate().filter_map(offered).take(OFFERED).collect()
}

/// Drills have places of their own, so that they crowd out no work.
pub(super) fn merged(mut works: Vec<Resumable>, drills: Vec<Resumable>) -> Vec<Resumable> {
    works.extend(drills.into_iter().take(OFFERED / 2));
    works.sort_by_key(|offer| offer.age);
    works
}
