//! The geometry of the pictures, which the screen and the handouts each draw in their own way.

mod circuit;
mod karnaugh;
mod selection;

pub(crate) use circuit::{Circuit, Feed, Gate, Literal, Network};
pub(crate) use karnaugh::{Axis, Cell, KarnaughMap, MAX_MAP_INPUTS, Run, Value, symbol, values};
pub(crate) use selection::{Misshapen, Selection};
