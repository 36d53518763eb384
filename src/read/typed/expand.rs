//! Turns an expression into cubes: through a truth table if one fits, else by multiplying out.

use super::parser::{FIRST_LIST, FIRST_SIGNAL};
use crate::logic::{Bits, Cube, Expression, Form, MAX_TABLE_INPUTS, TruthTable};
use crate::read::sets::{MAKE, product};
use crate::read::{Allowance, TextError};

/// The points where something has one value. It has the other value everywhere else.
#[derive(Clone, Debug, Default)]
pub(super) struct Region {
    pub(super) cubes: Vec<Cube>,
    pub(super) value: bool,
}

pub(super) struct CubeMaker<'a> {
    pub(super) width: usize,
    pub(super) lists: &'a [Region],
    pub(super) signals: &'a [Region],
    pub(super) allowance: &'a mut Allowance,
}

impl<'a> CubeMaker<'a> {
    /// Cubes that hold exactly the points where the expression has this value.
    pub(super) fn cubes(
        &mut self,
        expression: &Expression,
        value: bool,
    ) -> Result<Vec<Cube>, TextError> {
        if self.width > MAX_TABLE_INPUTS {
            return self.multiplied_out(expression, value);
        }
        let table = self.table(expression)?;
        Ok(if value { table } else { table.inverted() }.to_cubes())
    }

    fn region(&self, leaf: usize) -> Option<&'a Region> {
        match leaf {
            FIRST_LIST.. => Some(&self.lists[leaf - FIRST_LIST]),
            FIRST_SIGNAL.. => Some(&self.signals[leaf - FIRST_SIGNAL]),
            _ => None,
        }
    }

    /// The expression as one term of this form, if it is one.
    fn term(&self, expression: &Expression, form: Form) -> Option<Cube> {
        let literals = match (expression, form) {
            (Expression::And(all), Form::SumOfProducts)
            | (Expression::Or(all), Form::ProductOfSums) => all,
            _ => std::slice::from_ref(expression),
        };
        literals.iter().try_fold(Cube::universe(self.width), |cube, literal| {
            let (variable, value) = literal.literal().filter(|literal| literal.0 < FIRST_SIGNAL)?;
            let value = form.choose(value, !value);
            (cube.get(variable) != Some(!value)).then(|| cube.with(variable, Some(value)))
        })
    }

    fn insert(&mut self, table: &mut TruthTable, cube: &Cube) -> Result<(), TextError> {
        self.allowance.spend(Allowance::to_tabulate(cube))?;
        table.insert_cube(cube);
        Ok(())
    }

    fn table(&mut self, expression: &Expression) -> Result<TruthTable, TextError> {
        self.allowance.spend(1 << self.width.saturating_sub(6))?;
        let mut table = TruthTable::empty(self.width);
        let inverted = match expression {
            Expression::Constant(value) => *value,
            Expression::Variable(leaf) if let Some(region) = self.region(*leaf) => {
                region.cubes.iter().try_for_each(|cube| self.insert(&mut table, cube))?;
                !region.value
            }
            Expression::Variable(variable) => {
                table.insert_cube(&Cube::universe(self.width).with(*variable, Some(true)));
                false
            }
            Expression::Not(inner) => return Ok(self.table(inner)?.inverted()),
            // An OR gathers its operands' ones, and an AND their zeros.
            Expression::Or(operands) | Expression::And(operands) => {
                let is_or = matches!(expression, Expression::Or(_));
                let form = if is_or { Form::SumOfProducts } else { Form::ProductOfSums };
                for operand in operands {
                    if let Some(cube) = self.term(operand, form) {
                        self.insert(&mut table, &cube)?;
                    } else {
                        let other = self.table(operand)?;
                        table = table.combined(&other, |all, new| all | form.choose(new, !new));
                    }
                }
                !is_or
            }
            Expression::Xor(operands) | Expression::Xnor(operands) => {
                for operand in operands {
                    table = table.combined(&self.table(operand)?, |all, new| all ^ new);
                }
                inverts(expression)
            }
        };
        Ok(if inverted { table.inverted() } else { table })
    }

    /// The terms that the distributive law gives, less those that are empty or plainly absorbed.
    pub(super) fn multiplied_out(
        &mut self,
        expression: &Expression,
        value: bool,
    ) -> Result<Vec<Cube>, TextError> {
        if let Some(sizes) = sizes(expression, &mut { Bits::EMPTY }) {
            self.allowance.allow(sizes[usize::from(value)])?;
        }
        self.multiply(expression, value)
    }

    fn multiply(&mut self, expression: &Expression, value: bool) -> Result<Vec<Cube>, TextError> {
        self.allowance.spend(MAKE)?;
        let form = if value { Form::SumOfProducts } else { Form::ProductOfSums };
        if let Some(cube) = self.term(expression, form) {
            return Ok(vec![cube]);
        }
        let everything = vec![Cube::universe(self.width)];
        match expression {
            Expression::Constant(constant) if *constant == value => Ok(everything),
            Expression::Variable(leaf) if let Some(region) = self.region(*leaf) => {
                self.allowance.spend(MAKE * region.cubes.len())?;
                if region.value == value {
                    return Ok(region.cubes.clone());
                }
                region.cubes.iter().try_fold(everything, |all, cube| {
                    let flip = |(at, bit): (usize, bool)| {
                        Cube::universe(cube.width()).with(at, Some(!bit))
                    };
                    product(&[(&all, &Vec::from_iter(cube.literals().map(flip)))], self.allowance)
                })
            }
            Expression::Constant(_) | Expression::Variable(_) => Ok(Vec::new()),
            Expression::Not(inner) => self.multiply(inner, !value),
            Expression::Or(operands) | Expression::And(operands) => {
                let is_union = matches!(expression, Expression::Or(_)) == value;
                let mut all = if is_union { Vec::new() } else { everything };
                for operand in operands {
                    let cubes = self.multiply(operand, value)?;
                    if is_union {
                        self.allowance.allow(all.len() + cubes.len())?;
                        all.extend(cubes);
                    } else {
                        all = product(&[(&all, &cubes)], self.allowance)?;
                    }
                }
                Ok(all)
            }
            Expression::Xor(operands) | Expression::Xnor(operands) => {
                self.parity(operands, value != inverts(expression))
            }
        }
    }

    /// Halving the operands keeps the parts small until the size of the whole is known.
    fn parity(&mut self, operands: &[Expression], odd: bool) -> Result<Vec<Cube>, TextError> {
        if let [only] = operands {
            return self.multiply(only, odd);
        }
        let (left, right) = operands.split_at(operands.len() / 2);
        let (left_even, left_odd) = (self.parity(left, false)?, self.parity(left, true)?);
        let (same, other) = (self.parity(right, odd)?, self.parity(right, !odd)?);
        product(&[(&left_even, &same), (&left_odd, &other)], self.allowance)
    }
}

/// A run of XNORs is the XOR of its operands, inverted once for each sign.
fn inverts(expression: &Expression) -> bool {
    matches!(expression, Expression::Xnor(operands) if operands.len() % 2 == 0)
}

/// How many cubes the zeros and the ones multiply out to. That is known beforehand if no variable
/// occurs twice, so that a wide XOR can be refused before it takes any memory.
fn sizes(expression: &Expression, seen: &mut Bits) -> Option<[usize; 2]> {
    let mut fold = |operands: &[Expression], start, join: fn(_, _) -> _| {
        operands.iter().try_fold(start, |all, operand| Some(join(all, sizes(operand, seen)?)))
    };
    match expression {
        Expression::Variable(variable @ ..FIRST_SIGNAL) => {
            let is_new = !seen.contains(*variable);
            seen.insert(*variable);
            is_new.then_some([1, 1])
        }
        Expression::Constant(_) | Expression::Variable(_) => None,
        Expression::Not(inner) => sizes(inner, seen).map(|[zeros, ones]| [ones, zeros]),
        Expression::And(operands) => fold(operands, [0, 1], |a: [usize; 2], b: [usize; 2]| {
            [a[0].saturating_add(b[0]), a[1].saturating_mul(b[1])]
        }),
        Expression::Or(operands) => {
            fold(operands, [1, 0], |a, b| [a[0].saturating_mul(b[0]), a[1].saturating_add(b[1])])
        }
        Expression::Xor(operands) | Expression::Xnor(operands) => {
            let start = if inverts(expression) { [0, 1] } else { [1, 0] };
            fold(operands, start, |a, b| {
                [0, 1].map(|v| {
                    a[0].saturating_mul(b[v]).saturating_add(a[1].saturating_mul(b[1 - v]))
                })
            })
        }
    }
}
