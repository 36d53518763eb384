//! What may be said of the scene's cover: on screen, in a file, and on quitting.

use super::Scene;
use crate::logic::words::list;
use crate::method::Board;

impl Scene {
    /// How the result falls short of being the function.
    pub(in crate::tui) fn shortfall(&self) -> Option<String> {
        let function = self.work.function();
        let defined = self.work.result_outputs(&self.best()).ok()?;
        let missing = (0..function.outputs.len()).filter(|&output| !defined.contains(output));
        let missing = list(missing.map(|output| &function.outputs[output].name), "and");
        match self.work.is_right() {
            false => Some("It is not the function yet: c says why.".into()),
            true => (!missing.is_empty()).then(|| {
                format!(
                    "It leaves out {missing}: [ and ] lead to the other outputs, and to all at \
                 once."
                )
            }),
        }
    }

    /// What a written cover says about itself.
    pub(in crate::tui) fn remark_on_cover(&self) -> String {
        match self.work.is_right() {
            false => "NOT THE FUNCTION: this cover is incomplete or wrong.".into(),
            true if let Some(caveat) = self.work.function().caveat() => caveat,
            true if self.is_shown_minimum() => format!(
                "Minimum {}, proven: {}.",
                self.work.goal().form.description(),
                self.work.goal().objective.description()
            ),
            true => "This cover equals the function. It is not proven minimum.".into(),
        }
    }

    /// Whether the result is one cover, and the user may be told that it is a minimum.
    pub(super) fn is_shown_minimum(&self) -> bool {
        let in_scope = self.work.scope().outputs(self.work.function());
        let is_alone = self.work.result_outputs(&self.best()).is_ok_and(|all| all == in_scope);
        is_alone && self.shows_best() && self.is_at_minimum()
    }

    /// Whether the cover on show is a proven minimum cover.
    pub(in crate::tui) fn is_at_minimum(&self) -> bool {
        if self.work.judges_outputs_alone() {
            return false;
        }
        let (best, objective) = (self.best(), self.work.goal().objective);
        let Some(best) = best.solution.as_ref().filter(|it| it.is_proven()) else { return false };
        self.work.board().is_none()
            || self.board().is_some_and(Board::is_right)
                && objective.key(best.cost()) == objective.key(self.work.cover().cost())
    }
}
