//! The two forms of a two-level expression.

use serde::{Deserialize, Serialize};

/// The shape of a two-level expression.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize, strum::IntoStaticStr,
)]
#[non_exhaustive]
pub enum Form {
    /// An OR of ANDs. Its cubes are cubes of ones.
    #[default]
    #[strum(serialize = "sop")]
    SumOfProducts,
    /// An AND of ORs. Its cubes are cubes of zeros: `0001` stands for (A + B + C + D').
    #[strum(serialize = "pos")]
    ProductOfSums,
}

impl Form {
    pub(crate) const ALL: [Self; 2] = [Self::SumOfProducts, Self::ProductOfSums];

    #[cfg(feature = "workbench")]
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
        self.into()
    }

    pub(crate) fn description(self) -> &'static str {
        self.choose("sum of products", "product of sums")
    }
}
