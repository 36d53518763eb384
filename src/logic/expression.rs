//! An expression as it was typed, which decides the cost as entered.

use serde::{Deserialize, Serialize};

use super::{Cost, Cube, Form};

/// A run of the same operator is one node, with two operands or more.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Expression {
    Constant(bool),
    /// The index of one of the function's inputs.
    Variable(usize),
    Not(Box<Expression>),
    And(Vec<Expression>),
    Or(Vec<Expression>),
    Xor(Vec<Expression>),
    /// Folded from the left: `a ⊙ b ⊙ c` is `(a ⊙ b) ⊙ c`.
    Xnor(Vec<Expression>),
}

impl Expression {
    /// The cost as entered. Its terms are the operands of the outermost gate, if gates feed that.
    pub(crate) fn cost(&self) -> Cost {
        let terms = match self {
            Self::Constant(value) => u64::from(*value),
            Self::And(factors) if factors.iter().all(|factor| factor.literal().is_some()) => 1,
            Self::And(operands) | Self::Or(operands) => operands.len() as u64,
            _ => 1,
        };
        let mut cost = Cost { terms, ..Cost::default() };
        self.add_gates(&mut cost);
        cost
    }

    fn add_gates(&self, cost: &mut Cost) {
        let operands = match self {
            Self::Constant(_) => return,
            Self::Not(inner) if self.literal().is_none() => std::slice::from_ref(&**inner),
            Self::Variable(_) | Self::Not(_) => return cost.literals += 1,
            Self::And(all) | Self::Or(all) | Self::Xor(all) | Self::Xnor(all) => all,
        };
        cost.gates += 1;
        cost.gate_inputs += operands.len() as u64;
        operands.iter().for_each(|operand| operand.add_gates(cost));
    }

    /// The variable, and whether it appears true, if this is a literal.
    pub(crate) fn literal(&self) -> Option<(usize, bool)> {
        match self {
            Self::Variable(variable) => Some((*variable, true)),
            Self::Not(inner) => match **inner {
                Self::Variable(variable) => Some((variable, false)),
                _ => None,
            },
            _ => None,
        }
    }

    /// One cube for each term, if this is plainly written in `form` and no term repeats a variable.
    pub(crate) fn two_level(&self, width: usize, form: Form) -> Option<Vec<Cube>> {
        let sum = form == Form::SumOfProducts;
        let terms = match (self, sum) {
            (Self::Constant(value), _) if *value != sum => return Some(Vec::new()),
            (Self::Or(terms), true) | (Self::And(terms), false) => terms,
            _ => std::slice::from_ref(self),
        };
        let cube_of = |term: &Self| {
            let literals = match (term, sum) {
                (Self::Constant(value), _) if *value == sum => &[],
                (Self::And(literals), true) | (Self::Or(literals), false) => literals.as_slice(),
                _ => std::slice::from_ref(term),
            };
            literals.iter().try_fold(Cube::universe(width), |cube, literal| {
                let (variable, value) = literal.literal()?;
                cube.get(variable).is_none().then(|| cube.with(variable, Some(value == sum)))
            })
        };
        terms.iter().map(cube_of).collect()
    }
}
