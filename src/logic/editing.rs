//! Changing a function one value at a time, as on a map.

use super::{Function, Minterm, Output, TruthTable};

impl Function {
    /// The function with one value changed, or nothing if it has that value. `None` is a
    /// don't-care.
    pub(crate) fn with_value(
        &self,
        output: usize,
        minterm: u64,
        value: Option<bool>,
    ) -> Option<Self> {
        let (width, old) = (self.width(), &self.outputs[output]);
        let (ones, dont_cares) = old.tables(width);
        if (!dont_cares.contains(minterm)).then(|| ones.contains(minterm)) == value {
            return None;
        }
        let cubes = |table: TruthTable, gains: bool| {
            let others = table.minterms().filter(|&other| other != minterm);
            others
                .chain(gains.then_some(minterm))
                .map(|number| Minterm::new(width, number).cube())
                .collect()
        };
        let mut changed = self.clone();
        changed.outputs[output] = Output {
            name: old.name.clone(),
            ones: cubes(ones, value == Some(true)),
            dont_cares: cubes(dont_cares, value.is_none()),
            zeros: None,
            entered: None,
        };
        Some(changed)
    }
}
