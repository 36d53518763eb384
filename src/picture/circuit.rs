//! The gates and wires of a cover. They are exactly those that its cost counts.

use crate::logic::{Cover, Cube, Form, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "UPPERCASE")]
pub(crate) enum Gate {
    And,
    Or,
    Nand,
    Nor,
}

impl Gate {
    pub(crate) fn name(self) -> &'static str {
        self.into()
    }

    pub(crate) fn inverts(self) -> bool {
        matches!(self, Self::Nand | Self::Nor)
    }
}

/// A variable, and whether it is taken true.
pub(crate) type Literal = (usize, bool);

/// How one term reaches an output.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Feed {
    Gate(Vec<Literal>),
    /// The gate has been drawn already, for an earlier output.
    Shared,
    Wire(Literal),
    Constant(bool),
}

/// All that feeds one output. It has a gate of its own if there are two feeds or more.
#[derive(Clone, Debug)]
pub(crate) struct Network {
    pub(crate) output: usize,
    /// Each term's cube and its feed. An output with no terms has one constant feed and no cube.
    pub(crate) feeds: Vec<(Option<Cube>, Feed)>,
    /// A lone NAND or NOR gate gives the output's complement: no second gate inverts it back.
    pub(crate) is_complemented: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Circuit {
    pub(crate) term_gate: Gate,
    pub(crate) output_gate: Gate,
    /// The literals in use, each variable before its complement.
    pub(crate) rails: Vec<Literal>,
    pub(crate) networks: Vec<Network>,
}

impl Circuit {
    /// `one_gate_kind` asks for NAND gates alone, or NOR gates for a product of sums.
    pub(crate) fn new(cover: &Cover, one_gate_kind: bool) -> Self {
        let (term_gate, output_gate) = if one_gate_kind {
            cover.form.choose((Gate::Nand, Gate::Nand), (Gate::Nor, Gate::Nor))
        } else {
            cover.form.choose((Gate::And, Gate::Or), (Gate::Or, Gate::And))
        };
        let networks: Vec<Network> =
            cover.outputs.iter().map(|output| network(cover, output, one_gate_kind)).collect();
        let mut rails: Vec<Literal> = Vec::new();
        for (_, feed) in networks.iter().flat_map(|network| &network.feeds) {
            match feed {
                Feed::Gate(literals) => rails.extend(literals),
                Feed::Wire(literal) => rails.push(*literal),
                Feed::Shared | Feed::Constant(_) => {}
            }
        }
        rails.sort_unstable_by_key(|&(variable, value)| (variable, !value));
        rails.dedup();
        Self { term_gate, output_gate, rails, networks }
    }
}

fn network(cover: &Cover, output: usize, one_gate_kind: bool) -> Network {
    let is_sum = cover.form == Form::SumOfProducts;
    let terms = || cover.terms.iter().filter(|term| term.outputs.contains(output));
    // An inverting output gate takes every term inverted, also those that have no gate to do it.
    let inverted = one_gate_kind && terms().count() > 1;
    let feed = |term: &Term| {
        let literals: Vec<Literal> =
            term.cube.literals().map(|(variable, value)| (variable, value == is_sum)).collect();
        let feed = match literals[..] {
            [] => Feed::Constant(is_sum != inverted),
            [(variable, value)] => Feed::Wire((variable, value != inverted)),
            _ if term.outputs().next() != Some(output) => Feed::Shared,
            _ => Feed::Gate(literals),
        };
        (Some(term.cube), feed)
    };
    let mut feeds: Vec<(Option<Cube>, Feed)> = terms().map(feed).collect();
    if feeds.is_empty() {
        feeds.push((None, Feed::Constant(!is_sum)));
    }
    let is_complemented = one_gate_kind && matches!(feeds[..], [(_, Feed::Gate(_) | Feed::Shared)]);
    Network { output, feeds, is_complemented }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{functions, seeded};

    fn apply(gate: Gate, mut inputs: impl Iterator<Item = bool>) -> bool {
        let value = if matches!(gate, Gate::And | Gate::Nand) {
            inputs.all(|x| x)
        } else {
            inputs.any(|x| x)
        };
        value != gate.inverts()
    }

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn the_circuit_computes_the_function(function in functions(1..=4, 1..=3), pos: bool, one_gate_kind: bool) {
            let options = crate::SolveOptions::default().form(Form::ALL[usize::from(pos)]);
            let circuit = Circuit::new(crate::solve(&function, &options).unwrap().cover(), one_gate_kind);
            let all_feeds: Vec<_> = circuit.networks.iter().flat_map(|network| &network.feeds).collect();
            for network in &circuit.networks {
                let (ones, free) = function.outputs[network.output].tables(function.width());
                for row in (0..1 << function.width()).filter(|&row| !free.contains(row)) {
                    let literal = |&(variable, value): &Literal| (row >> (function.width() - 1 - variable) & 1 == 1) == value;
                    let mut values = network.feeds.iter().map(|(cube, feed)| {
                        let drawn = || all_feeds.iter().find(|other| other.0 == *cube && other.1 != Feed::Shared).unwrap();
                        match if *feed == Feed::Shared { &drawn().1 } else { feed } {
                            Feed::Gate(literals) => apply(circuit.term_gate, literals.iter().map(literal)),
                            Feed::Wire(wire) => literal(wire),
                            feed => *feed == Feed::Constant(true),
                        }
                    });
                    let value = if network.feeds.len() > 1 { apply(circuit.output_gate, values) } else { values.next().unwrap() };
                    prop_assert_eq!(value != network.is_complemented, ones.contains(row));
                }
            }
        }
    }
}
