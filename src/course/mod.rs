//! A course's business: worksheets to hand out, and the grading of what comes back.
//!
//! An [`assignment`] deals problems to a [`roster`], and a [`worksheet`] prints them. What comes
//! back is an [`export`]. [`submissions`] decides which of its rows count, [`grading`] marks them,
//! and the [`gradebook`] writes the marks.

pub(crate) mod assignment;
pub(crate) mod export;
pub(crate) mod gradebook;
pub(crate) mod grading;
mod identity;
mod markup;
mod notice;
mod response;
pub(crate) mod roster;
pub(crate) mod submissions;
mod table;
pub(crate) mod worksheet;
mod wrapping;
