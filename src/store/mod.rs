//! The files that outlive a run: saved work, options and progress. Each carries a format version.

pub(crate) mod atomic;
mod autosave;
mod desk;
pub(crate) mod files;
pub(crate) mod folders;
mod options_file;
mod progress_file;
#[cfg(test)]
mod tests;
mod versioned;
pub(crate) mod work_file;

pub(crate) use autosave::Resumable;
pub(crate) use desk::Desk;
pub(crate) use versioned::StoreError;
