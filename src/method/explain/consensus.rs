//! Sentences for iterated consensus.

use super::Narrator;
use crate::logic::words::list;
use crate::method::Consensus;

impl Narrator<'_> {
    /// A term of the list, with its outputs where there are several.
    pub(crate) fn listed_term(&self, terms: &Consensus, at: usize) -> String {
        let (cube, points) = (terms.terms[at].cube, &self.chart.points);
        let term = self.typeset.expression(&[cube.to_cube(points.width)], self.method.goal.form);
        if !points.is_shared() {
            return term;
        }
        let outputs = points.outputs_in(points.fits(cube)).map(|it| self.typeset.output(it, false));
        format!("{term} (for {})", Vec::from_iter(outputs).join(", "))
    }

    pub(super) fn given_terms(&self, terms: &Consensus) -> String {
        let (given, points) = (|| 0..terms.given, &self.chart.points);
        if terms.given == 0 {
            return "There is no term to start from.".into();
        }
        let has_free = points.all().any(|minterm| points.is_dont_care(minterm));
        let mut text = format!(
            "The list starts with the given terms{}: {}.",
            if has_free { " and the don't-cares" } else { "" },
            list(given().map(|at| self.listed_term(terms, at)), "and")
        );
        let is_absorbed =
            |&at: &usize| terms.terms[at].absorbed_by.is_some_and(|by| by < terms.given);
        let absorbed =
            list(given().filter(is_absorbed).map(|at| self.listed_term(terms, at)), "and");
        if !absorbed.is_empty() {
            text += &format!(" Others absorb {absorbed}.");
        }
        text + " Each term is now paired with those before it."
    }

    pub(super) fn consensus(&self, terms: &Consensus, at: usize) -> String {
        let named = |at: usize| self.listed_term(terms, at);
        let [first, second] = terms.terms[at].sources.unwrap_or([at; 2]);
        let reason = match terms.terms[first].cube.clash(terms.terms[second].cube) {
            0 => "overlap, and fit different outputs".into(),
            bit => {
                let variable = self.chart.width() - 1 - bit.trailing_zeros() as usize;
                format!("clash only in {}", self.typeset.input(variable))
            }
        };
        let absorbed = (0..at).filter(|&other| terms.terms[other].absorbed_by == Some(at));
        let ending = match list(absorbed.map(named), "and") {
            none if none.is_empty() => none,
            absorbed => format!(" It absorbs {absorbed}."),
        };
        let [first, second, made] = [first, second, at].map(named);
        format!("{first} and {second} {reason}, so their consensus {made} is added.{ending}")
    }
}
