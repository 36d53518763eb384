//! The files that outlive a run.

pub(crate) mod atomic;
