//! What can be counted in the drawn pictures is what the cover has.

use proptest::prelude::*;

use super::*;
use crate::logic::Form;
use crate::testing::{functions, seeded};
use crate::write::{Format, write_function};

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn the_circuit_has_the_gates_and_inputs_of_the_cost(function in functions(2..=4, 1..=2), pos: bool, one_gate_kind: bool) {
        let mut settings = Settings { one_gate_kind, ..Settings::default() };
        settings.method.goal.form = Form::ALL[usize::from(pos)];
        let mut user = User::new(Setup { settings, ..setup() }, Opening::Start, (150, 110));
        user.paste(&write_function(Format::Text, &function).unwrap()).press("<enter>[s<tab>mmz");
        let (screen, cost) = (user.screen(), user.cover().cost());
        let count = |symbols: &[char]| screen.matches(symbols).count() as u64;
        // Each gate has one top right corner, and a wire comes into its left side for each input.
        prop_assert_eq!((count(&['╮']), count(&['┬', '┤', '┴'])), (cost.gates(), cost.gate_inputs()), "\n{}", screen);
    }
}
