//! The solved problems that a key is written from.

use std::rc::Rc;
use std::time::Duration;

use rustc_hash::FxHashMap;

use crate::limit::{Cancel, Deadline};
use crate::logic::Scope;
use crate::practice::Problem;
use crate::solve::SolveOptions;
use crate::work::{Derivation, Settings, StepsError};

/// How long the key to one problem may take.
const PATIENCE: Duration = Duration::from_secs(30);

#[derive(Debug, thiserror::Error)]
#[error("problem {0} gets no key: {1}")]
pub(crate) struct NoKey(pub(super) usize, pub(super) StepsError);

/// It remembers, by their numbers, the problems that every student has.
#[derive(Default)]
pub(super) struct Derivations(FxHashMap<usize, Rc<[Derivation]>>);

impl Derivations {
    /// One derivation, or one for each output where they are judged alone.
    pub(super) fn of(
        &mut self,
        problem: &Problem,
        settings: Settings,
    ) -> Result<Rc<[Derivation]>, NoKey> {
        let (number, function) = (problem.label.number, &problem.source.function);
        if let Some(known) = self.0.get(&number) {
            return Ok(known.clone());
        }
        let method = settings.with_goal(problem.goal()).method;
        let scopes = match function.outputs.len() {
            2.. if !method.goal.separate => vec![Scope::Shared],
            outputs => (0..outputs).map(Scope::Output).collect(),
        };
        let solver = SolveOptions::default().threads(1);
        let deadline = Deadline::after(Some(PATIENCE), Cancel::default());
        let worked = |scope| Derivation::new(function, scope, method, &solver, &deadline);
        let derivations = scopes.into_iter().map(worked).collect::<Result<Rc<[_]>, _>>();
        let derivations = derivations.map_err(|error| NoKey(number, error))?;
        self.0.extend((!problem.is_personal).then(|| (number, derivations.clone())));
        Ok(derivations)
    }
}
