//! Which of a function's outputs are worked on.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::{Bits, Function};

/// The outputs that a chart, a search or a check is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Scope {
    Output(usize),
    /// Every output, with products shared between them.
    Shared,
}

impl Scope {
    pub(crate) fn outputs(self, function: &Function) -> Bits {
        match self {
            Self::Output(output) => Bits::single(output),
            Self::Shared => function.all_outputs(),
        }
    }

    /// The function of the outputs in scope, numbered from 0.
    pub(crate) fn of(self, function: &Function) -> Cow<'_, Function> {
        match self {
            Self::Output(output) if function.outputs.len() > 1 => {
                Cow::Owned(function.only_output(output))
            }
            _ => Cow::Borrowed(function),
        }
    }

    /// The number in the whole function of an output of [`Self::of`].
    pub(crate) fn whole_output(self, output: usize) -> usize {
        match self {
            Self::Output(only) => only,
            Self::Shared => output,
        }
    }
}
