//! What the user has set, nearly all of it in the options dialog.

use crate::logic::Notation;
use crate::method::Method;
use crate::read::Choice;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) struct Settings {
    pub(crate) method: Method,
    pub(crate) notation: Notation,
    /// Show the gate inputs with inverters counted too.
    pub(crate) inverters: bool,
    /// Load at the first step, and keep the best cost hidden until a check.
    pub(crate) from_start: bool,
    /// Keep the best cost hidden until a check.
    pub(crate) hide_best: bool,
    /// Draw the circuit in NAND gates alone, or in NOR gates for a product of sums.
    pub(crate) one_gate_kind: bool,
    /// In the primes drill, the student writes each merged cube and sets the ticks.
    pub(crate) writes_merges: bool,
    /// The readings of doubtful texts that were chosen last, which are offered first.
    pub(crate) last_readings: Choice,
}
