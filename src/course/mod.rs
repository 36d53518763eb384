//! A course's business: worksheets to hand out, and the grading of what comes back.
//!
//! An [`assignment`] deals problems to a [`roster`], a [`worksheet`] prints them, and a [`record`]
//! keeps what went out. What comes back, as [`uploads`] or as an [`export`], fills an [`inbox`].
//! [`papers`] decides what counts for whom, [`grading`] marks it, and the [`gradebook`] writes the
//! marks. Whatever is not certain goes to the teacher's [`review`].

pub(crate) mod assignment;
pub(crate) mod export;
pub(crate) mod gradebook;
pub(crate) mod grading;
mod identity;
pub(crate) mod inbox;
mod markup;
mod notice;
pub(crate) mod papers;
pub(crate) mod record;
mod response;
pub(crate) mod review;
pub(crate) mod roster;
mod table;
pub(crate) mod uploads;
pub(crate) mod worksheet;
mod wrapping;
