//! What a scene's user may not do or see.

/// The app keeps these up to date on the scene that it shows.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::tui) struct Restrictions {
    pub(in crate::tui) has_no_files: bool,
    /// The user may have no help, and no verdict says more than its first word.
    pub(in crate::tui) is_locked: bool,
    /// A check is a hand-in, and must not be dropped.
    pub(in crate::tui) reports_checks: bool,
    /// The best cost waits for a check, whatever the options say.
    pub(in crate::tui) hides_best: bool,
}
