//! The sentence for each step. The screen and every export get theirs from here.
//!
//! The fixed words hold nothing that LaTeX, HTML or Markdown would have to escape. All that comes
//! from the user goes through a [`Typeset`].

mod chart_steps;
mod consensus;
mod prime_steps;
mod result;

pub(crate) use chart_steps::SPELLED_OUT;
#[cfg(feature = "terminal")]
pub(crate) use result::sharing;

use super::{Chart, ColumnId, Line, Method, RowId, SmallCube};
use crate::logic::words::list;
use crate::logic::{Cost, Cover, Cube, Form, Spelling};

/// Writes cubes, terms and names for one medium.
pub(crate) trait Typeset {
    fn cube(&self, cube: &Cube) -> String;
    fn expression(&self, cubes: &[Cube], form: Form) -> String;
    fn input(&self, variable: usize) -> String;
    fn output(&self, output: usize, complemented: bool) -> String;

    /// One for each output. `complemented` reads the cubes of zeros as a sum for the complement.
    fn equations(&self, cover: &Cover, complemented: bool) -> Vec<String> {
        let form = if complemented { Form::SumOfProducts } else { cover.form };
        let equation = |output: usize| {
            let cubes: Vec<Cube> = cover.cubes_of(output).copied().collect();
            format!("{} = {}", self.output(output, complemented), self.expression(&cubes, form))
        };
        cover.outputs.iter().map(equation).collect()
    }

    /// Whether the final cover gets a line of its own, so that the sentence need not repeat it.
    fn displays_result(&self) -> bool {
        false
    }
}

impl Typeset for Spelling {
    fn cube(&self, cube: &Cube) -> String {
        self.notation.cube(cube)
    }

    fn expression(&self, cubes: &[Cube], form: Form) -> String {
        Spelling::expression(self, cubes, form)
    }

    fn input(&self, variable: usize) -> String {
        Spelling::input(self, variable).into()
    }

    fn output(&self, output: usize, complemented: bool) -> String {
        let name = Spelling::output(self, output);
        if complemented { self.notation.negated(name) } else { name.into() }
    }
}

/// What the exact solver knows, for the last step to compare with.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Optimum {
    pub(crate) cost: Cost,
    pub(crate) proven: bool,
    /// The number of minimum covers that are known.
    pub(crate) ties: usize,
    pub(crate) more_ties: bool,
}

pub(crate) struct Narrator<'a> {
    pub(crate) typeset: &'a dyn Typeset,
    pub(crate) chart: &'a Chart,
    pub(crate) method: Method,
}

impl Narrator<'_> {
    /// What a column is called in the present form.
    pub(crate) fn point(&self) -> &'static str {
        self.method.goal.form.choose("minterm", "maxterm")
    }

    /// A column's number, with its output where there are several.
    pub(crate) fn number(&self, column: ColumnId) -> String {
        let minterm = self.chart.columns()[column].heading();
        if self.chart.points.is_shared() {
            format!("{minterm} of {}", self.typeset.output(self.chart.output(column), false))
        } else {
            minterm
        }
    }

    pub(crate) fn numbers(&self, columns: impl IntoIterator<Item = ColumnId>) -> String {
        list(columns.into_iter().map(|column| self.number(column)), "and")
    }

    /// "minterm 9"
    pub(crate) fn column(&self, column: ColumnId) -> String {
        format!("{} {}", self.kind_of([column]), self.number(column))
    }

    /// What each of these columns is called.
    pub(crate) fn kind_of(&self, columns: impl IntoIterator<Item = ColumnId>) -> &'static str {
        let are_pairs = Vec::from_iter(columns.into_iter().map(|it| self.chart.is_pair(it)));
        match (are_pairs.contains(&false), are_pairs.contains(&true)) {
            (true, true) => "column",
            (false, true) => "pair",
            (_, false) => self.point(),
        }
    }

    pub(crate) fn term(&self, row: RowId) -> String {
        self.typeset.expression(&[self.chart.cube(row)], self.method.goal.form)
    }

    /// "P1 (B'C')". A sum brings its own brackets.
    pub(crate) fn row(&self, row: RowId) -> String {
        let (label, term) = (self.chart.label(row), self.term(row));
        let has_brackets =
            self.method.goal.form == Form::ProductOfSums && self.chart.row(row).literals > 1;
        if has_brackets { format!("{label} {term}") } else { format!("{label} ({term})") }
    }

    pub(crate) fn line(&self, line: Line) -> String {
        match line {
            Line::Row(row) => self.row(row),
            Line::Column(column) => self.column(column),
        }
    }

    pub(crate) fn labels(
        &self,
        rows: impl IntoIterator<Item = RowId>,
        conjunction: &str,
    ) -> String {
        list(rows.into_iter().map(|row| self.chart.label(row)), conjunction)
    }

    pub(crate) fn cube(&self, cube: SmallCube) -> String {
        self.typeset.cube(&cube.to_cube(self.chart.width()))
    }

    /// A column's sum in Petrick's product: "(P1 + P2)".
    pub(crate) fn sum(&self, column: ColumnId) -> String {
        let rows = self.chart.columns()[column].rows();
        format!("({})", rows.map(|row| self.chart.label(row)).collect::<Vec<_>>().join(" + "))
    }

    /// One of Petrick's products: "P1 P4 P5".
    pub(crate) fn product(&self, rows: &[RowId]) -> String {
        rows.iter().map(|&row| self.chart.label(row)).collect::<Vec<_>>().join(" ")
    }

    pub(crate) fn cost(&self, cost: Cost) -> String {
        self.method.goal.objective.phrase(cost)
    }
}
