//! A course's business: worksheets to hand out, and the grading of what comes back.

pub(crate) mod assignment;
pub(crate) mod class;
pub(crate) mod export;
pub(crate) mod grade_report;
pub(crate) mod grading;
mod identity;
pub(crate) mod marks;
mod markup;
pub(crate) mod roster;
pub(crate) mod table;
pub(crate) mod worksheet;
mod wrapping;
