//! Terms, and the covers that are made of them.

use super::{Bits, Cost, Cube};

/// The shape of a two-level expression.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Form {
    /// An OR of ANDs. Its cubes are cubes of ones.
    #[default]
    SumOfProducts,
    /// An AND of ORs. Its cubes are cubes of zeros: `0001` stands for (A + B + C + D').
    ProductOfSums,
}

impl Form {
    pub(crate) const ALL: [Self; 2] = [Self::SumOfProducts, Self::ProductOfSums];

    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|value| value.name() == name)
    }

    pub(crate) fn other(self) -> Self {
        self.choose(Self::ProductOfSums, Self::SumOfProducts)
    }

    /// The first value for a sum of products, and the second for a product of sums.
    pub(crate) fn choose<T>(self, sum_of_products: T, product_of_sums: T) -> T {
        match self {
            Self::SumOfProducts => sum_of_products,
            Self::ProductOfSums => product_of_sums,
        }
    }

    /// Its name in flags, JSON and stored files.
    pub(crate) fn name(self) -> &'static str {
        self.choose("sop", "pos")
    }

    pub(crate) fn description(self) -> &'static str {
        self.choose("sum of products", "product of sums")
    }
}

/// A cube and the outputs that it feeds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Term {
    pub(crate) cube: Cube,
    pub(crate) outputs: Bits,
}

impl Term {
    /// The term's literals.
    pub fn cube(&self) -> Cube {
        self.cube
    }

    /// The index of each output that the term feeds.
    pub fn outputs(&self) -> impl Iterator<Item = usize> + use<> {
        self.outputs.iter()
    }
}

/// A two-level circuit for some or all of a function's outputs.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Cover {
    pub(crate) form: Form,
    /// The outputs that it defines. One that no term feeds is a constant.
    pub(crate) outputs: Bits,
    pub(crate) terms: Vec<Term>,
}

impl Cover {
    /// Whether the terms are products or sums.
    pub fn form(&self) -> Form {
        self.form
    }

    /// The terms, each listed once however many outputs it feeds.
    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    /// What the circuit costs.
    pub fn cost(&self) -> Cost {
        let terms = self.terms.iter().map(|term| Cost::of_term(term.cube.literal_count()));
        let gates = self.outputs.iter().map(|o| Cost::of_gate(self.cubes_of(o).count() as u64));
        terms.chain(gates).sum()
    }

    pub(crate) fn cubes_of(&self, output: usize) -> impl Iterator<Item = &Cube> + Clone {
        self.terms.iter().filter(move |term| term.outputs.contains(output)).map(|term| &term.cube)
    }

    /// The number of variables that are used complemented.
    pub(crate) fn inverters(&self) -> u64 {
        let complemented = |cube: Cube| self.form.choose(cube.care() ^ cube.value(), cube.value());
        self.terms.iter().fold(Bits::EMPTY, |all, term| all | complemented(term.cube)).len() as u64
    }
}

/// Somebody's answer, right or wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Answer {
    /// The terms as written, or as multiplied out. A term that repeats in one output stands twice.
    pub(crate) cover: Cover,
    /// The cost as entered, if the answer was not written in two levels.
    pub(crate) factored: Option<Cost>,
}

#[cfg(test)]
mod tests {
    use crate::testing::cover;

    #[test]
    fn inverters_count_once_for_each_variable() {
        let cover = cover(&["-1-1", "101-", "1-00"]);
        assert_eq!((cover.cost().gate_inputs(), cover.inverters()), (11, 3));
    }

    #[test]
    fn constants_have_no_gates() {
        assert_eq!(cover(&[]).cost().measures().map(|m| m.1), [0; 5]);
        assert_eq!(cover(&["--"]).cost().measures().map(|m| m.1), [1, 0, 0, 0, 0]);
    }
}
