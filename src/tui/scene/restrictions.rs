//! What a scene's user may not do or see.

use super::Scene;
use crate::practice::HelpLevel;

/// The app keeps these up to date on the scene that it shows.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::tui) struct Restrictions {
    pub(in crate::tui) has_no_files: bool,
    pub(in crate::tui) help: HelpLevel,
    /// The user has still to find them, so there is only the map.
    pub(in crate::tui) hides_primes: bool,
    /// A check is a hand-in, and must not be dropped.
    pub(in crate::tui) reports_checks: bool,
    /// The best cost waits for a check, whatever the options say.
    pub(in crate::tui) hides_best: bool,
}

impl Scene {
    pub(in crate::tui) fn restrict(&mut self, restrictions: Restrictions) {
        if std::mem::replace(&mut self.restrictions, restrictions).hides_primes
            != restrictions.hides_primes
        {
            self.keep_focus_on_a_pane();
        }
    }
}
