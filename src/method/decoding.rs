//! How a typed expression became minterms.

use super::SmallCube;
use crate::logic::{Form, Function, Scope};

#[derive(Debug, serde::Serialize, serde::Deserialize)]
pub(crate) enum Decoding {
    /// The function was given as minterms, or the chart is for several outputs.
    None,
    /// An expression of any other shape is worked out on every row.
    Evaluated,
    /// A two-level expression gives one cube for each term.
    Table(CubeTable),
}

#[derive(Debug, serde::Serialize, serde::Deserialize)]
pub(crate) struct CubeTable {
    /// The form in which the expression was typed. A product of sums gives cubes of zeros.
    pub(crate) form: Form,
    pub(crate) cubes: Vec<SmallCube>,
    /// For each minterm, the first cube that holds it.
    first_source: Vec<Option<u32>>,
}

impl Decoding {
    pub(super) fn new(function: &Function, scope: Scope, form: Form) -> Self {
        let Scope::Output(output) = scope else { return Self::None };
        let Some(expression) = &function.outputs[output].entered else { return Self::None };
        let width = function.width();
        let table =
            |form: Form| Some(CubeTable::new(width, form, &expression.two_level(width, form)?));
        let table = table(form).or_else(|| table(form.other()));
        table.filter(|table| !table.cubes.is_empty()).map_or(Self::Evaluated, Self::Table)
    }

    pub(crate) fn step_count(&self) -> usize {
        match self {
            Self::None => 0,
            Self::Evaluated => 1,
            Self::Table(table) => 1 + table.cubes.len(),
        }
    }
}

impl CubeTable {
    fn new(width: usize, form: Form, cubes: &[crate::logic::Cube]) -> Self {
        let cubes: Vec<SmallCube> = cubes.iter().map(SmallCube::from_cube).collect();
        let mut first_source = vec![None; 1 << width];
        for (index, cube) in cubes.iter().enumerate() {
            for minterm in cube.minterms() {
                first_source[minterm as usize].get_or_insert(index as u32);
            }
        }
        Self { form, cubes, first_source }
    }

    /// The 0-cubes of one term, each with whether an earlier term has already given it.
    pub(crate) fn expansion(&self, term: usize) -> impl Iterator<Item = (u16, bool)> + '_ {
        let is_repeat =
            move |minterm: u16| self.first_source[minterm as usize] != Some(term as u32);
        self.cubes[term].minterms().map(move |minterm| (minterm, is_repeat(minterm)))
    }

    pub(crate) fn distinct_minterms(&self) -> usize {
        self.first_source.iter().flatten().count()
    }
}
