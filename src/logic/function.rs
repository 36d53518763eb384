//! A Boolean function with named inputs and outputs, held as cubes.

use std::borrow::Cow;
use std::sync::Arc;

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use super::{
    Bits, Condition, Cost, Cube, Expression, Form, FunctionError, MAX_CUBES, MAX_INPUTS,
    MAX_OUTPUTS, MAX_TABLE_INPUTS, TruthTable, cube_list,
};
use crate::limit::{Deadline, Meter};

/// One output. A minterm that is in both lists is a don't-care, and one in neither is a zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Output {
    pub(crate) name: String,
    pub(crate) ones: Vec<Cube>,
    pub(crate) dont_cares: Vec<Cube>,
    /// The zeros of a wide output that was given by its ones and zeros. Every other minterm is then
    /// a don't-care, and none is listed as one. Only past [`MAX_TABLE_INPUTS`] inputs.
    pub(crate) zeros: Option<Vec<Cube>>,
    /// What was typed, if that was an expression.
    pub(crate) entered: Option<Expression>,
}

impl Output {
    /// All the cubes that it is held as.
    pub(crate) fn listed(&self) -> impl Iterator<Item = &Cube> + Clone {
        self.ones.iter().chain(&self.dont_cares).chain(self.zeros.iter().flatten())
    }

    /// The cubes in which a product may lie. Only for an output that doesn't list its zeros.
    pub(crate) fn allowed(&self) -> impl Iterator<Item = &Cube> + Clone {
        debug_assert!(self.zeros.is_none());
        self.ones.iter().chain(&self.dont_cares)
    }

    /// The don't-cares as cubes, even if it is the zeros that are listed.
    pub(crate) fn all_dont_cares(&self, width: usize) -> Result<Cow<'_, [Cube]>, FunctionError> {
        match self.zeros {
            Some(_) => {
                let listed = Vec::from_iter(self.listed().copied());
                cube_list::complement_within(width, &listed, MAX_CUBES, &mut { 2_000_000_000 })
                    .map(Into::into)
            }
            None => Ok(self.dont_cares.as_slice().into()),
        }
    }

    /// The ones and the don't-cares, disjoint. Only for up to [`MAX_TABLE_INPUTS`] inputs.
    pub(crate) fn tables(&self, width: usize) -> (TruthTable, TruthTable) {
        let dont_cares = TruthTable::from_cubes(width, &self.dont_cares);
        (TruthTable::from_cubes(width, &self.ones).combined(&dont_cares, |a, b| a & !b), dont_cares)
    }

    /// The numbers of ones and of don't-cares, unless they are too large to count.
    pub(crate) fn counts(&self, width: usize) -> Option<(u128, u128)> {
        self.counts_within(width, &Meter::default())
    }

    fn counts_within(&self, width: usize, meter: &Meter) -> Option<(u128, u128)> {
        if width <= MAX_TABLE_INPUTS {
            let (ones, dont_cares) = self.tables(width);
            return Some((ones.count().into(), dont_cares.count().into()));
        }
        if let Some(zeros) = &self.zeros {
            let [ones, zeros] =
                [&self.ones, zeros].map(|cubes| cube_list::count(width, cubes, meter));
            return Some((ones?, 1_u128.checked_shl(width as u32)? - ones? - zeros?));
        }
        let dont_cares = cube_list::count(width, &self.dont_cares, meter)?;
        let allowed: Vec<Cube> = self.allowed().copied().collect();
        Some((cube_list::count(width, &allowed, meter)? - dont_cares, dont_cares))
    }
}

/// A Boolean function of up to 256 inputs and 256 outputs, which may have don't-cares.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Function {
    pub(crate) inputs: Vec<String>,
    pub(crate) outputs: Vec<Output>,
    /// Set if it was a condition in a program.
    pub(crate) condition: Option<Arc<Condition>>,
}

impl Function {
    pub(crate) fn new(inputs: Vec<String>, outputs: Vec<Output>) -> Result<Self, FunctionError> {
        if !(1..=MAX_INPUTS).contains(&inputs.len()) {
            return Err(FunctionError::InputCount(inputs.len()));
        }
        if !(1..=MAX_OUTPUTS).contains(&outputs.len()) {
            return Err(FunctionError::OutputCount(outputs.len()));
        }
        let function = Self { inputs, outputs, condition: None };
        let may_list_zeros =
            |own: &Output| function.width() > MAX_TABLE_INPUTS && own.dont_cares.is_empty();
        if function.outputs.iter().any(|own| own.zeros.is_some() && !may_list_zeros(own)) {
            return Err(FunctionError::MisplacedZeros);
        }
        check_names(function.input_names())?;
        check_names(function.output_names())?;
        Ok(function)
    }

    /// The inputs' names, most significant first.
    pub fn input_names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.inputs.iter().map(String::as_str)
    }

    /// The outputs' names.
    pub fn output_names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.outputs.iter().map(|output| output.name.as_str())
    }

    /// The value of each output where the inputs have these values. `None` is a don't-care.
    ///
    /// # Errors
    ///
    /// If there isn't one value for each input.
    pub fn evaluate(&self, inputs: &[bool]) -> Result<Vec<Option<bool>>, FunctionError> {
        Cube::universe(self.width()).holds(inputs)?;
        let any_holds = |cubes: &[Cube]| cubes.iter().any(|cube| cube.holds(inputs) == Ok(true));
        let value = |output: &Output| match (any_holds(&output.ones), &output.zeros) {
            (false, Some(zeros)) => any_holds(zeros).then_some(false),
            (is_one, _) => (!any_holds(&output.dont_cares)).then_some(is_one),
        };
        Ok(self.outputs.iter().map(value).collect())
    }

    /// Whether some output is held as its ones and zeros.
    pub(crate) fn lists_zeros(&self) -> bool {
        self.outputs.iter().any(|output| output.zeros.is_some())
    }

    /// The number of cubes that it is held as.
    pub(crate) fn cube_count(&self) -> usize {
        self.outputs.iter().map(|output| output.listed().count()).sum()
    }

    /// The same inputs and these outputs, with no cubes: all that is needed to write about it.
    pub(crate) fn names_only(&self, outputs: Bits) -> Self {
        let named = |at: usize| Output { name: self.outputs[at].name.clone(), ..Output::default() };
        self.with_outputs(outputs.iter().map(named).collect())
    }

    /// Another function of the same inputs.
    pub(crate) fn with_outputs(&self, outputs: Vec<Output>) -> Self {
        Self { inputs: self.inputs.clone(), outputs, condition: self.condition.clone() }
    }

    /// Whether both have the same names and values. Wide ones must also have the same cubes.
    pub(crate) fn has_values_of(&self, other: &Self) -> bool {
        let width = self.width();
        let is_same = |(a, b): (&Output, &Output)| {
            (&a.ones, &a.dont_cares, &a.zeros) == (&b.ones, &b.dont_cares, &b.zeros)
                || width <= MAX_TABLE_INPUTS && a.tables(width) == b.tables(width)
        };
        self.inputs == other.inputs
            && self.output_names().eq(other.output_names())
            && self.outputs.iter().zip(&other.outputs).all(is_same)
    }

    /// What a result leaves out of account, if the inputs are tests that may depend on each other.
    pub(crate) fn caveat(&self) -> Option<String> {
        self.condition.as_ref()?.caveat()
    }

    pub(crate) fn width(&self) -> usize {
        self.inputs.len()
    }

    pub(crate) fn all_outputs(&self) -> Bits {
        Bits::below(self.outputs.len())
    }

    /// The function of one of the outputs alone.
    pub(crate) fn only_output(&self, output: usize) -> Self {
        self.with_outputs(vec![self.outputs[output].clone()])
    }

    /// The function whose ones a cover in `form` has to cover: this one, or its complement.
    pub(crate) fn to_cover_in(&self, form: Form) -> Result<Cow<'_, Self>, FunctionError> {
        self.to_cover_while(form, &mut |_| Ok(()))
    }

    /// The same function with every don't-care listed.
    pub(crate) fn with_dont_cares(&self) -> Result<Cow<'_, Self>, FunctionError> {
        let mut function = Cow::Borrowed(self);
        for (at, output) in self.outputs.iter().enumerate().filter(|(_, own)| own.zeros.is_some()) {
            let listed = &mut function.to_mut().outputs[at];
            (listed.dont_cares, listed.zeros) = (output.all_dont_cares(self.width())?.into(), None);
        }
        Ok(function)
    }

    /// The function with these outputs complemented.
    #[cfg(feature = "terminal")]
    pub(crate) fn with_inverted(&self, outputs: Bits) -> Result<Self, FunctionError> {
        let mut function = self.clone();
        for output in outputs.iter() {
            let alone = self.only_output(output);
            function.outputs[output] =
                alone.to_cover_in(Form::ProductOfSums)?.into_owned().outputs.remove(0);
        }
        Ok(function)
    }

    /// As [`Self::to_cover_in`]. The outputs that are done count as made in each later step.
    pub(crate) fn to_cover_while(
        &self,
        form: Form,
        watcher: cube_list::Watcher,
    ) -> Result<Cow<'_, Self>, FunctionError> {
        if form == Form::SumOfProducts {
            return Ok(Cow::Borrowed(self));
        }
        let mut held = 0;
        let complement = |output: &Output| {
            if let Some(zeros) = &output.zeros {
                let (name, ones, zeros) =
                    (output.name.clone(), zeros.clone(), Some(output.ones.clone()));
                return Ok(Output { name, ones, zeros, ..Output::default() });
            }
            let ones = cube_list::complement_while(self.width(), &output.ones, &mut |split| {
                if split.made > MAX_CUBES {
                    return Err(FunctionError::TooManyCubes);
                }
                watcher(cube_list::Split { made: held + split.made, ..split })
            })?;
            held += ones.len() + output.dont_cares.len();
            Ok(Output {
                name: output.name.clone(),
                ones,
                dont_cares: output.dont_cares.clone(),
                zeros: None,
                entered: None,
            })
        };
        let outputs = self.outputs.iter().map(complement).collect::<Result<_, _>>()?;
        Ok(Cow::Owned(self.with_outputs(outputs)))
    }

    /// The cost as entered, if every output was typed as an expression.
    pub(crate) fn entered_cost(&self) -> Option<Cost> {
        self.outputs.iter().map(|output| Some(output.entered.as_ref()?.cost())).sum()
    }

    /// The cost of one term for each one (or zero), unless that is too large or too slow to count.
    pub(crate) fn canonical_cost(&self, form: Form, deadline: &Deadline) -> Option<Cost> {
        let (width, meter) = (self.width(), &Meter::new(deadline.clone()));
        let (terms, output_gates) = if width <= MAX_TABLE_INPUTS {
            let mut any = TruthTable::empty(width);
            let mut gates = Cost::default();
            for (ones, dont_cares) in self.outputs.iter().map(|output| output.tables(width)) {
                let needed =
                    ones.combined(&dont_cares, |one, free| form.choose(one, !(one | free)));
                gates = gates + Cost::of_gate(needed.count());
                any = any.combined(&needed, |a, b| a | b);
            }
            (any.count(), gates)
        } else {
            let [output] = self.outputs.as_slice() else { return None };
            let (ones, dont_cares) = output.counts_within(width, meter)?;
            let zeros = 1_u128.checked_shl(width as u32).map(|all| all - ones - dont_cares);
            // Every measure must still be exact as a JSON number.
            let terms = form.choose(Some(ones), zeros).filter(|&terms| terms < 1 << 44)? as u64;
            (terms, Cost::of_gate(terms))
        };
        let each = Cost::of_term(width);
        let (literals, gates) = (terms * each.literals, terms * each.gates);
        Some(Cost { terms, literals, gates, gate_inputs: terms * each.gate_inputs } + output_gates)
    }
}

pub(crate) fn check_names<'a>(names: impl Iterator<Item = &'a str>) -> Result<(), FunctionError> {
    let mut seen = FxHashSet::default();
    for name in names {
        if name.is_empty() || name.contains(char::is_control) {
            return Err(FunctionError::BadName(name.into()));
        }
        if !seen.insert(name) {
            return Err(FunctionError::RepeatedName(name.into()));
        }
    }
    Ok(())
}
