//! Terms, and the covers that are made of them.

use std::fmt;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::{Bits, Chain, Cost, Cube, Form, Function, FunctionError, MAX_OUTPUTS, Scope};

/// A cube and the outputs that it feeds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Term {
    pub(crate) cube: Cube,
    pub(crate) outputs: Bits,
}

impl Term {
    /// A term that feeds the outputs with these indices.
    ///
    /// # Errors
    ///
    /// If no function has such an output.
    pub fn new(
        cube: Cube,
        outputs: impl IntoIterator<Item = usize>,
    ) -> Result<Self, FunctionError> {
        let checked = |at| (at < MAX_OUTPUTS).then_some(at).ok_or(FunctionError::NoSuchOutput(at));
        Ok(Self { cube, outputs: outputs.into_iter().map(checked).collect::<Result<_, _>>()? })
    }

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
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Cover {
    pub(crate) form: Form,
    /// The outputs that it defines. One that no term feeds is a constant.
    pub(crate) outputs: Bits,
    pub(crate) terms: Vec<Term>,
}

impl Cover {
    /// Anybody's circuit for all the outputs of `function`, right or wrong. A term that feeds no
    /// output is left out.
    ///
    /// # Errors
    ///
    /// If a term has another number of inputs, or feeds an output that the function lacks.
    pub fn new(
        function: &Function,
        form: Form,
        terms: impl IntoIterator<Item = Term>,
    ) -> Result<Self, FunctionError> {
        let terms = terms.into_iter().filter(|term| !term.outputs.is_empty()).collect();
        let cover = Self { form, outputs: function.all_outputs(), terms };
        cover.must_fit(function).map(|()| cover)
    }

    /// A cube that several outputs use becomes one term. One that an output repeats stands twice.
    pub(crate) fn of_outputs(cubes_by_output: Vec<Vec<Cube>>, form: Form) -> Self {
        let outputs = Bits::below(cubes_by_output.len());
        let mut terms: Vec<Term> = Vec::new();
        let mut places: FxHashMap<Cube, usize> = FxHashMap::default();
        for (output, cubes) in cubes_by_output.into_iter().enumerate() {
            for cube in cubes {
                let place = *places.entry(cube).or_insert(terms.len());
                match terms.get_mut(place).filter(|term| !term.outputs.contains(output)) {
                    Some(term) => term.outputs.insert(output),
                    None => terms.push(Term { cube, outputs: Bits::single(output) }),
                }
            }
        }
        Self { form, outputs, terms }
    }

    /// A cover doesn't know its function, so the library checks each pair that it is handed.
    pub(crate) fn must_fit(&self, function: &Function) -> Result<(), FunctionError> {
        self.terms.iter().try_for_each(|term| term.cube.must_have_width(function.width()))?;
        let fed = self.terms.iter().fold(self.outputs, |all, term| all | term.outputs);
        let stray = fed.without(function.all_outputs()).iter().next();
        stray.map_or(Ok(()), |output| Err(FunctionError::NoSuchOutput(output)))
    }

    /// The index of each output that it defines.
    pub fn outputs(&self) -> impl Iterator<Item = usize> + use<> {
        self.outputs.iter()
    }

    /// The value of each of its [`outputs`](Self::outputs) where the inputs have these values.
    ///
    /// # Errors
    ///
    /// If there isn't one value for each input.
    pub fn evaluate(&self, inputs: &[bool]) -> Result<Vec<bool>, FunctionError> {
        let mut held = Bits::EMPTY;
        for term in &self.terms {
            if term.cube.holds(inputs)? {
                held = held | term.outputs;
            }
        }
        Ok(self.outputs().map(|at| held.contains(at) == self.form.choose(true, false)).collect())
    }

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
        let mut feeds = [0; super::MAX_OUTPUTS];
        self.terms.iter().flat_map(Term::outputs).for_each(|output| feeds[output] += 1);
        let gates = self.outputs.iter().map(|output| Cost::of_gate(feeds[output]));
        terms.chain(gates).sum()
    }

    /// Its part for the outputs in scope, numbered as in [`Scope::of`].
    pub(crate) fn within(&self, scope: Scope) -> Self {
        let Scope::Output(output) = scope else { return self.clone() };
        let outputs = Bits::single(0);
        let terms = self.cubes_of(output).map(|&cube| Term { cube, outputs }).collect();
        Self { form: self.form, outputs, terms }
    }

    pub(crate) fn cubes_of(&self, output: usize) -> impl Iterator<Item = &Cube> + Clone {
        self.terms.iter().filter(move |term| term.outputs.contains(output)).map(|term| &term.cube)
    }

    /// The terms that feed several outputs.
    pub(crate) fn shared_terms(&self) -> impl Iterator<Item = &Term> {
        self.terms.iter().filter(|term| term.outputs.len() > 1)
    }

    /// The number of variables that are used complemented.
    pub(crate) fn inverters(&self) -> u64 {
        Self::inverters_of([self])
    }

    /// The number of variables that any of these covers uses complemented.
    pub(crate) fn inverters_of<'a>(covers: impl IntoIterator<Item = &'a Self>) -> u64 {
        let mut complemented = Bits::EMPTY;
        for Self { form, terms, .. } in covers {
            for Term { cube, .. } in terms {
                complemented = complemented | form.choose(cube.care() ^ cube.value(), cube.value());
            }
        }
        complemented.len() as u64
    }

    /// The form of these covers, unless they differ in it.
    pub(crate) fn common_form<'a>(covers: impl IntoIterator<Item = &'a Self>) -> Option<Form> {
        let mut forms = covers.into_iter().map(|cover| cover.form);
        forms.next().filter(|&first| forms.all(|form| form == first))
    }
}

/// Shows the cubes of each output on a line: `0-1 + 10-`, or `(0-0)(111)` for cubes of zeros.
/// [`Cover::display`] writes with names.
impl fmt::Display for Cover {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let term = |cube: &Cube| self.form.choose(cube.to_string(), format!("({cube})"));
        let line = |output: usize| match Vec::from_iter(self.cubes_of(output).map(term)) {
            terms if terms.is_empty() => self.form.choose("false", "true").into(),
            terms => terms.join(self.form.choose(" + ", "")),
        };
        f.write_str(&Vec::from_iter(self.outputs().map(line)).join("\n"))
    }
}

/// Somebody's answer, right or wrong.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Answer {
    /// The terms as written, or as multiplied out. A term that repeats in one output stands twice.
    pub(crate) cover: Cover,
    /// The cost as entered, if the answer was not written in two levels.
    pub(crate) factored: Option<Cost>,
    /// The working that led to it. There is none where every output has just one expression.
    pub(crate) chains: Vec<Chain>,
    /// Each output is to be judged alone, so each term feeds just one.
    pub(crate) is_separate: bool,
}

impl From<Cover> for Answer {
    fn from(cover: Cover) -> Self {
        Self { cover, factored: None, chains: Vec::new(), is_separate: false }
    }
}

impl Answer {
    /// The same answer with no term shared, so that each output is judged alone.
    pub(crate) fn separated(mut self) -> Self {
        let cover = &self.cover;
        let of_output = |output: usize| {
            cover.cubes_of(output).map(move |&cube| Term { cube, outputs: Bits::single(output) })
        };
        self.cover.terms = cover.outputs().flat_map(of_output).collect();
        Self { is_separate: self.cover.outputs.len() > 1, ..self }
    }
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
