//! The function whose ones have to be covered: the given one, or its complement.

use std::borrow::Cow;

use super::budget::{Budget, Reservation};
use super::options::SolveOptions;
use super::required_cubes::as_pairs;
use super::tuning::CUBES_OF_GRACE;
use crate::logic::cube_list::Split;
use crate::logic::{Cube, Form, Function, FunctionError, hazards};

pub(super) struct OnSet<'a> {
    pub(super) function: Cow<'a, Function>,
    _reservation: Reservation,
}

impl<'a> OnSet<'a> {
    /// In the form of `options`. If they ask for no hazards, its own cubes have none.
    pub(super) fn for_options(
        function: &'a Function,
        options: &SolveOptions,
        budget: &Budget,
    ) -> Result<Self, FunctionError> {
        if options.goal.hazard_free {
            hazards::check_width(function)?;
        }
        let mut on_set = Self::new(function, options.goal.form, budget)?;
        if options.goal.hazard_free {
            on_set.function = Cow::Owned(as_pairs(&on_set.function));
        }
        Ok(on_set)
    }

    pub(super) fn new(
        function: &'a Function,
        form: Form,
        budget: &Budget,
    ) -> Result<Self, FunctionError> {
        let (mut reservation, mut handled) = (budget.empty_reservation(), 0);
        let mut may_go_on = |split: Split| {
            handled += split.handled;
            let fits = reservation.raise_to(4 * size_of::<Cube>() * split.made).is_ok()
                && budget.reserve(size_of::<Cube>() * split.waiting).is_ok();
            let is_in_time = budget.spend(50 * split.handled).is_ok();
            if fits && is_in_time || handled + split.waiting < CUBES_OF_GRACE {
                Ok(())
            } else {
                Err(FunctionError::ComplementUnfinished)
            }
        };
        let function = function.to_cover_while(form, &mut may_go_on)?;
        Ok(Self { function, _reservation: reservation })
    }
}
