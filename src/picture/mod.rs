//! The geometry of the pictures, which the screen and the handouts each draw in their own way.

#[cfg(feature = "workbench")]
mod cells;
mod circuit;
mod karnaugh;
#[cfg(feature = "workbench")]
mod selection;

#[cfg(feature = "workbench")]
pub(crate) use cells::{Value, symbol, values};
pub(crate) use circuit::{Circuit, Feed, Gate, Literal, Network};
pub(crate) use karnaugh::{Axis, Cell, KarnaughMap, MAX_MAP_INPUTS, Run};
#[cfg(feature = "workbench")]
pub(crate) use selection::{Misshapen, Selection};
