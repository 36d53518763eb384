//! A course's business: worksheets to hand out, and the grading of what comes back.

pub(crate) mod grade_report;
pub(crate) mod grading;
pub(crate) mod worksheet;
