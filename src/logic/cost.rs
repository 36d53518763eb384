//! What a cover costs, and the orders in which covers are compared.

use std::iter::Sum;
use std::ops::Add;

use serde::{Deserialize, Serialize};

use super::words::count;

/// The size of a circuit in five measures. Inputs are free both true and complemented.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Cost {
    pub(crate) terms: u64,
    pub(crate) literals: u64,
    pub(crate) gates: u64,
    pub(crate) gate_inputs: u64,
}

impl Cost {
    /// The cost of terms with these numbers of literals, all feeding one output.
    pub(crate) fn of_one_output(literals: impl IntoIterator<Item = usize>) -> Self {
        let terms: Self = literals.into_iter().map(Self::of_term).sum();
        terms + Self::of_gate(terms.terms)
    }

    /// A term and its gate, without the gate that collects the terms.
    pub(crate) fn of_term(literals: usize) -> Self {
        Self { terms: 1, literals: literals as u64, ..Self::of_gate(literals as u64) }
    }

    /// A gate, which is only a wire unless it has two inputs or more.
    pub(crate) fn of_gate(inputs: u64) -> Self {
        if inputs < 2 {
            Self::default()
        } else {
            Self { gates: 1, gate_inputs: inputs, ..Self::default() }
        }
    }

    /// Products in a sum of products, or sums in a product of sums.
    pub fn terms(&self) -> u64 {
        self.terms
    }

    /// Literals in all terms.
    pub fn literals(&self) -> u64 {
        self.literals
    }

    /// A gate for each term of two or more literals, and one for each output of two or more terms.
    pub fn gates(&self) -> u64 {
        self.gates
    }

    /// Inputs of those gates.
    pub fn gate_inputs(&self) -> u64 {
        self.gate_inputs
    }

    /// Gates plus gate inputs.
    pub fn circuit(&self) -> u64 {
        self.gates + self.gate_inputs
    }

    /// Each measure's name and value, in the order in which they are shown.
    pub(crate) fn measures(&self) -> [(&'static str, u64); 5] {
        [
            ("Terms", self.terms),
            ("Literals", self.literals),
            ("Gates", self.gates),
            ("Gate inputs", self.gate_inputs),
            ("Circuit", self.circuit()),
        ]
    }

    /// All five measures in a phrase.
    #[cfg(feature = "terminal")]
    pub(crate) fn in_full(&self) -> String {
        format!(
            "{}, {}, {}, {}, circuit {}",
            count(self.terms, "term"),
            count(self.literals, "literal"),
            count(self.gates, "gate"),
            count(self.gate_inputs, "gate input"),
            self.circuit()
        )
    }
}

impl Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            terms: self.terms + other.terms,
            literals: self.literals + other.literals,
            gates: self.gates + other.gates,
            gate_inputs: self.gate_inputs + other.gate_inputs,
        }
    }
}

impl Sum for Cost {
    fn sum<I: Iterator<Item = Self>>(costs: I) -> Self {
        costs.fold(Self::default(), Add::add)
    }
}

/// What makes one cover better than another.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize, strum::IntoStaticStr,
)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Objective {
    /// Fewest terms, then fewest literals.
    #[default]
    Terms,
    /// Fewest literals, then fewest terms.
    Literals,
    /// Lowest circuit cost, then fewest terms.
    Circuit,
    /// Fewest terms, and nothing else.
    TermsOnly,
}

impl Objective {
    /// Those that weigh literals too, as the textbook methods do.
    #[cfg(feature = "workbench")]
    pub(crate) const TEXTBOOK: [Self; 3] = [Self::Terms, Self::Literals, Self::Circuit];

    /// The lower key is the better cost.
    pub(crate) fn key(self, cost: Cost) -> (u64, u64) {
        match self {
            Self::Terms => (cost.terms, cost.literals),
            Self::Literals => (cost.literals, cost.terms),
            Self::Circuit => (cost.circuit(), cost.terms),
            Self::TermsOnly => (cost.terms, 0),
        }
    }

    /// Its name in flags, JSON and stored files.
    pub(crate) fn name(self) -> &'static str {
        self.into()
    }

    pub(crate) fn description(self) -> &'static str {
        match self {
            Self::Terms => "fewest terms, then literals",
            Self::Literals => "fewest literals, then terms",
            Self::Circuit => "lowest circuit cost, then terms",
            Self::TermsOnly => "fewest terms",
        }
    }

    /// The measures that this objective compares, such as "3 terms and 7 literals".
    pub(crate) fn phrase(self, cost: Cost) -> String {
        let (terms, literals) = (count(cost.terms, "term"), count(cost.literals, "literal"));
        match self {
            Self::Terms => format!("{terms} and {literals}"),
            Self::Literals => format!("{literals} in {terms}"),
            Self::Circuit => format!("circuit cost {} and {terms}", cost.circuit()),
            Self::TermsOnly => terms,
        }
    }

    /// The same in as few words as will do.
    #[cfg(feature = "workbench")]
    pub(crate) fn brief(self, cost: Cost) -> String {
        match self {
            Self::Circuit => format!("circuit {}", cost.circuit()),
            _ => format!("{}, {}", count(cost.terms, "term"), count(cost.literals, "literal")),
        }
    }

    /// An amount of the first measure, in which lower bounds are given.
    pub(crate) fn first_measure(self, amount: u64) -> String {
        match self {
            Self::Terms | Self::TermsOnly => count(amount, "term"),
            Self::Literals => count(amount, "literal"),
            Self::Circuit => format!("circuit cost {amount}"),
        }
    }
}
