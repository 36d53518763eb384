//! The chart: for the ones that matter, the primes that cover them.
//!
//! Every column is a real one of the function with all of its primes. So a chart that lacks some
//! columns still gives a true lower bound, and its best cover is a minimum if it covers the rest.

mod columns;
mod hard_points;
mod index;
mod listed;
mod pairs;
mod sharing;
mod wirings;

use super::budget::{Budget, Halt};
use super::lists::Lists;
use super::options::SolveOptions;
use super::primes::{self, PrimeList};
use crate::logic::{Bits, Cube, Function, Minterm, Term};
use columns::{ColumnGenerator, KnownColumns};
use hard_points::HardPoints;

pub(super) struct PartialChart {
    width: usize,
    table: KnownColumns,
    generator: Option<Box<dyn ColumnGenerator>>,
    has_every_one: bool,
}

impl PartialChart {
    pub(super) fn new(function: &Function, budget: &Budget) -> Result<Self, Halt> {
        if !primes::is_dense(function) {
            return Self::of_hard_points(function, budget);
        }
        match listed::table(function, budget)? {
            Some(table) => {
                Ok(Self { width: function.width(), table, generator: None, has_every_one: true })
            }
            None => Self::of_hard_points(&listed::compressed(function), budget),
        }
    }

    /// The chart for a cover that is free of hazards, or else the usual one.
    pub(super) fn for_options(
        function: &Function,
        options: &SolveOptions,
        budget: &Budget,
    ) -> Result<Self, Halt> {
        if !options.goal.hazard_free {
            return Self::new(function, budget);
        }
        Ok(Self {
            width: function.width(),
            table: pairs::table(function, budget)?,
            generator: None,
            has_every_one: true,
        })
    }

    /// The same with a row for each way to wire each prime. It must have a column for every one.
    pub(super) fn with_wirings(&self, budget: &Budget) -> Result<Self, Halt> {
        Ok(Self { table: wirings::table(&self.table, budget)?, generator: None, ..*self })
    }

    fn of_hard_points(function: &Function, budget: &Budget) -> Result<Self, Halt> {
        let generator: Box<dyn ColumnGenerator> = match function.width() {
            ..=64 => Box::new(HardPoints::<u64>::new(function, budget)?),
            _ => Box::new(HardPoints::<Bits>::new(function, budget)?),
        };
        let (primes, reservation) = (PrimeList::new(budget), budget.empty_reservation());
        let table =
            KnownColumns { primes, columns: Lists::default(), points: Vec::new(), reservation };
        let mut chart = Self {
            width: function.width(),
            table,
            generator: Some(generator),
            has_every_one: false,
        };
        chart.grow(&[], budget)?;
        Ok(chart)
    }

    pub(super) fn primes(&self) -> &[Term] {
        &self.table.primes.terms
    }

    pub(super) fn columns(&self) -> &Lists {
        &self.table.columns
    }

    /// Whether nothing that an output needs was left without a column of its own.
    pub(super) fn has_every_one(&self) -> bool {
        self.has_every_one
    }

    pub(super) fn output(&self, column: u32) -> usize {
        self.table.points[column as usize].0
    }

    pub(super) fn point(&self, column: u32) -> (usize, Minterm) {
        let (output, value) = self.table.points[column as usize];
        (output, Cube::from_bits(self.width, Bits::below(self.width), value).lowest_minterm())
    }

    pub(super) fn terms(&self, rows: &[u32]) -> Vec<Term> {
        rows.iter().map(|&row| self.primes()[row as usize]).collect()
    }

    /// Whether all that covers its columns covers the function.
    pub(super) fn is_complete(&self) -> bool {
        self.generator.is_none()
    }

    /// Covers the columns from the `first` on, with the largest prime of each that is still open.
    pub(super) fn greedy_cover(&self, first: usize, budget: &Budget) -> Result<Vec<Term>, Halt> {
        let literals = |row: &&u32| self.primes()[**row as usize].cube.literal_count();
        let (mut is_taken, mut rows) = (vec![false; self.primes().len()], Vec::new());
        for column in self.columns().iter().skip(first) {
            budget.spend(4 * column.len())?;
            if column.iter().all(|&row| !is_taken[row as usize])
                && let Some(&row) = column.iter().min_by_key(literals)
            {
                is_taken[row as usize] = true;
                rows.push(row);
            }
        }
        Ok(self.terms(&rows))
    }

    /// Adds columns for ones that `cover` misses, though it covers the present columns. Returns
    /// terms that would make up for them, so none if it is a cover of the function.
    pub(super) fn extend(&mut self, cover: &[Term], budget: &Budget) -> Result<Vec<Term>, Halt> {
        let first_new = self.columns().len();
        let mut patches = self.grow(cover, budget)?;
        patches.extend(self.greedy_cover(first_new, budget)?);
        Ok(patches)
    }

    fn grow(&mut self, cover: &[Term], budget: &Budget) -> Result<Vec<Term>, Halt> {
        let Some(generator) = &mut self.generator else { return Ok(Vec::new()) };
        let unfinished = generator.extend(&mut self.table, cover, budget)?;
        self.generator.take_if(|generator| generator.is_exhausted());
        Ok(unfinished)
    }

    pub(super) fn complete(&mut self, budget: &Budget) -> Result<(), Halt> {
        while !self.is_complete() {
            self.grow(&[], budget)?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::logic::{Cover, Form};
    use crate::solve::tests::brute;
    use crate::solve::verify;
    use crate::testing::{functions, seeded};

    proptest! {
        #![proptest_config(seeded(150))]

        /// Large cubes that overlap, so that a column made for one also stands for part of another.
        #[test]
        fn the_patches_make_up_for_all_that_is_missed(
            outputs in prop::collection::vec(prop::collection::vec("([01]|-){9}", 5..25), 1..5),
        ) {
            let budget = &Budget::unlimited();
            let parse = |texts: &Vec<String>| texts.iter().filter_map(|text| Cube::parse(text)).collect();
            let function = brute::named(9, outputs.iter().map(|ones| (parse(ones), Vec::new())).collect());
            let mut chart = PartialChart::of_hard_points(&function, budget).unwrap();
            let is_cover = |terms| {
                let cover = Cover { form: Form::SumOfProducts, outputs: function.all_outputs(), terms };
                verify::is_valid(&function, &cover)
            };
            loop {
                let terms = chart.greedy_cover(0, budget).unwrap();
                let patches = chart.extend(&terms, budget).unwrap();
                prop_assert!(is_cover([terms.as_slice(), &patches].concat()));
                prop_assert_eq!(is_cover(terms), patches.is_empty());
                if patches.is_empty() {
                    break;
                }
            }
        }

        #[test]
        fn columns_are_true_and_imply_all_others(
            function in prop_oneof![functions(1..=6, 1..=4), brute::of_cubes(7, 6)],
        ) {
            let budget = &Budget::unlimited();
            let all = brute::columns(&function);
            for chart in [PartialChart::new(&function, budget), PartialChart::of_hard_points(&function, budget)] {
                let mut chart = chart.unwrap();
                chart.complete(budget).unwrap();
                let mut columns = Vec::new();
                for (number, rows) in (0..).zip(chart.columns().iter()) {
                    let ((output, minterm), mut primes) = (chart.point(number), chart.terms(rows));
                    primes.sort();
                    prop_assert_eq!(&primes, &all[&(output, minterm.number().unwrap())]);
                    columns.push(primes);
                }
                for primes in all.values() {
                    prop_assert!(columns.iter().any(|column| column.iter().all(|p| primes.contains(p))));
                }
            }
        }
    }
}
