//! The last step: the cover, De Morgan's law, and how it compares with the true minimum.

use super::{Narrator, Optimum, Typeset};
use crate::logic::words::{count, list};
use crate::logic::{Cover, Form, Term};
use crate::method::Board;

/// The most terms that the sentence spells out.
const SPELLED_OUT: usize = 24;
const MOST_SHARED: usize = 8;

/// Which terms feed several outputs, if any do.
pub(crate) fn sharing(typeset: &dyn Typeset, cover: &Cover) -> Option<String> {
    let described = |term: &Term| {
        let outputs = list(term.outputs().map(|output| typeset.output(output, false)), "and");
        format!("{} feeds {outputs}", typeset.expression(&[term.cube], cover.form))
    };
    let shared = cover.shared_terms().count();
    let mut parts = Vec::from_iter(cover.shared_terms().take(MOST_SHARED).map(described));
    parts.extend((shared > MOST_SHARED).then(|| format!("and {} more", shared - MOST_SHARED)));
    (shared > 0).then(|| {
        format!(
            "Shared terms count once, so an output may be longer than its own minimum: {}.",
            parts.join("; ")
        )
    })
}

impl Narrator<'_> {
    /// `cover` is the board's picks, and `helped` says that the user made some of the moves.
    pub(crate) fn result(
        &self,
        board: &Board,
        cover: &Cover,
        optimum: Option<Optimum>,
        helped: bool,
    ) -> String {
        let cost = self.cost(cover.cost());
        let equations = |complemented| self.typeset.equations(cover, complemented).join("; ");
        let is_short = cover.terms.len() <= SPELLED_OUT;
        let spells_result = is_short && !self.typeset.displays_result();
        let statement = match cover.form {
            Form::SumOfProducts if spells_result => {
                format!("The chart is covered: {}, with {cost}.", equations(false))
            }
            Form::SumOfProducts => format!("The chart is covered, with {cost}."),
            Form::ProductOfSums if spells_result => format!(
                "The rows give {}. By De Morgan's law {}, with {cost}.",
                equations(true),
                equations(false)
            ),
            Form::ProductOfSums => format!(
                "{}. De Morgan's law makes each product a sum, with {cost}.",
                match is_short {
                    true => format!("The rows give {}", equations(true)),
                    false => "The complement is covered".into(),
                }
            ),
        };
        let comparison = self.comparison(board, cover, optimum, helped);
        let sharing = sharing(self.typeset, cover).map(|note| format!(" {note}"));
        format!("{statement} {comparison}{}", sharing.unwrap_or_default())
    }

    fn comparison(
        &self,
        board: &Board,
        cover: &Cover,
        optimum: Option<Optimum>,
        helped: bool,
    ) -> String {
        let Some(optimum) = optimum else {
            return "The exact solver has no result to compare it with yet.".into();
        };
        let key = |cost| self.method.goal.objective.key(cost);
        let (name, best) = (self.method.cover.name(), self.cost(optimum.cost));
        let heuristic = self.method.cover.is_heuristic();
        if key(cover.cost()) > key(optimum.cost) {
            let target = if optimum.proven {
                format!("the minimum is {best}")
            } else {
                format!("there is a cover with {best}")
            };
            return match (helped, heuristic) {
                _ if board.tree().is_some_and(|tree| tree.cut_short) => {
                    format!("It is not minimum: {target}.")
                }
                (true, false) => format!(
                    "That is the best finish to the moves made by hand, but it is not minimum: \
                     {target}."
                ),
                (true, true) => {
                    format!("With the moves made by hand, the {name} method fell short: {target}.")
                }
                (false, true) => format!("The {name} method fell short: {target}."),
                (false, false) => format!("It is not minimum: {target}."),
            };
        }
        if !optimum.proven {
            return "No better cover is known, but that is unproven.".into();
        }
        let verdict = if heuristic {
            format!("The {name} method reached the minimum")
        } else {
            format!(
                "That is the {}minimum",
                if self.method.goal.hazard_free { "hazard-free " } else { "" }
            )
        };
        match (optimum.ties.saturating_sub(1), optimum.more_ties) {
            (0, false) => format!("{verdict}, and no other cover ties with it."),
            (0, true) => format!("{verdict}."),
            (1, false) => format!("{verdict}, and 1 other cover ties with it."),
            (others, false) => format!("{verdict}, and {others} other covers tie with it."),
            (others, true) => {
                format!("{verdict}, and it ties with at least {}.", count(others, "other cover"))
            }
        }
    }
}
