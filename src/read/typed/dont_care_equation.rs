//! Settles whether a last equation for `d` gives the don't-cares or one more output.

use super::dialect::Remarks;
use super::document::Statement;
use super::head;
use super::token::Role;
use crate::logic::Output;
use crate::read::{Allowance, Convention, ReadOptions, TextError, sets};

/// Whether `d` stands in a row of outputs, as among the segments of a display.
pub(super) fn is_sibling(name: &str, other: &str) -> bool {
    matches!((name, other), ("d", "c" | "e") | ("D", "C" | "E"))
}

/// How an equation that may give the don't-cares was written.
pub(super) struct DontCareEquation {
    name: String,
    follows_comma: bool,
    is_list: bool,
}

impl DontCareEquation {
    pub(super) fn find(statements: &[Statement], inputs: &[String]) -> Option<Self> {
        let [_, .., Statement { head: Some(head), body, follows_comma, .. }] = statements else {
            return None;
        };
        let is_fit = head::role_named(&head.name) == Some(Role::DontCares)
            && !head.is_quoted
            && !head.complemented
            && !inputs.contains(&head.name);
        let is_list = body.expression.is_none() || body.only_list().is_some();
        is_fit.then(|| Self { name: head.name.clone(), follows_comma: *follows_comma, is_list })
    }

    /// Takes the last output away and gives it to the others as don't-cares, if it is that.
    pub(super) fn settle(
        &self,
        outputs: &mut Vec<Output>,
        options: &ReadOptions,
        allowance: &mut Allowance,
        remarks: &mut Remarks,
    ) -> Result<(), TextError> {
        let Some((last, others @ [_, ..])) = outputs.split_last_mut() else { return Ok(()) };
        let name = &self.name;
        let free = Vec::from_iter(last.allowed().copied());
        let assumed = options.assumes(Convention::DDontCare, Convention::DName);
        if last.name != *name
            || assumed == Some(false)
            || assumed.is_none() && others.iter().any(|other| is_sibling(name, &other.name))
        {
            return Ok(());
        }
        if assumed.is_none() {
            let mut overlaps = false;
            for other in &*others {
                overlaps |= sets::common_point(&other.ones, &free, allowance)?.is_some();
            }
            let is_textbook = matches!(&*others, [only] if only.name.eq_ignore_ascii_case("f"));
            let is_plain = is_textbook || self.follows_comma || name.len() > 1;
            if overlaps && name.len() <= 2 || !is_plain && (!self.is_list || name == "D") {
                let is_beside_one = is_textbook || self.follows_comma && others.len() == 1;
                let is_close = if overlaps { is_beside_one } else { name == "d" || self.is_list };
                remarks.doubt(
                    is_close,
                    format!("`{name}` was read as an output"),
                    Convention::DDontCare,
                );
                return Ok(());
            }
            remarks.doubt(
                !is_plain,
                format!("`{name}` was read as the don't-cares"),
                Convention::DName,
            );
        }
        allowance.keep(free.len() * (others.len() - 1))?;
        others.iter_mut().for_each(|output| output.dont_cares.extend(&free));
        outputs.pop();
        remarks.assume(format!("{name} gives the don't-cares"));
        Ok(())
    }
}
