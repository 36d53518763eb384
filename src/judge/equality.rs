//! Whether two texts, or all the expressions of a chain, are the same function.

use super::bdd::{Bdd, Target};
use super::slip::{Slip, SlipKind, first_slip, row};
use crate::limit::{Deadline, Stop};
use crate::logic::words::{list, printable};
use crate::logic::{
    Chain, Expression, Function, FunctionError, Minterm, Notation, Output, Spelling,
};
use crate::read::{Formulas, ReadError, ReadOptions, Reading, Variables, read, read_formulas};
use crate::solve::SolveOptions;

/// Why two functions could not be compared.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum EqualError {
    /// The text with this index could not be read.
    #[error("{1}")]
    Unreadable(usize, ReadError),
    /// A lone text is not a chain of two expressions or more.
    #[error("there is nothing to compare with; give two functions, or a chain such as X = Y = Z")]
    NoChain,
    /// The outputs, which are listed, can't be paired.
    #[error("the outputs don't match: the first has {0}, and the second has {1}")]
    Outputs(String, String),
    /// The two have too many variables between them.
    #[error(transparent)]
    Function(#[from] FunctionError),
    /// A limit came first.
    #[error("it is not known whether they are equal, since {0}")]
    Stopped(#[from] Stop),
}

/// One side of a comparison.
pub(crate) enum Operand {
    Formulas(Formulas),
    Function(Box<Reading>),
}

impl Operand {
    /// `whole` reads any text that is not an expression or a chain.
    pub(crate) fn read(
        text: &str,
        options: &ReadOptions,
        whole: impl FnOnce(&ReadOptions) -> Result<Reading, ReadError>,
    ) -> Result<Self, ReadError> {
        let function = |reading| Self::Function(Box::new(reading));
        match read_formulas(text, options) {
            Ok(Some(formulas)) => Ok(Self::Formulas(formulas)),
            Ok(None) => whole(options).map(function),
            // Both readers stop at a mistake, and the one that came further has found it.
            Err(error) => whole(options)
                .map(function)
                .map_err(|other| std::cmp::max_by_key(error, other, |it| (it.line(), it.column()))),
        }
    }

    /// Reads two texts, each with the other's variables where it has none of its own and they fit.
    pub(crate) fn read_pair(
        options: &ReadOptions,
        read: impl Fn(usize, &ReadOptions) -> Result<Self, ReadError>,
    ) -> Result<[Self; 2], EqualError> {
        let alone = |at| read(at, options).map_err(|error| EqualError::Unreadable(at, error));
        let mut pair = [alone(0)?, alone(1)?];
        let mut order = [1, 0];
        order.sort_by_key(|&at| (!pair[at].has_default_names(), pair[at].has_long_names()));
        for at in order {
            let names = pair[1 - at].inputs();
            let may_change = matches!(pair[at], Self::Formulas(_)) || pair[at].has_default_names();
            if may_change && names != pair[at].inputs() && options.variables.is_none() {
                let variables = Some(Variables::Names(names.to_vec()));
                if let Ok(again) = read(at, &ReadOptions { variables, ..options.clone() }) {
                    pair[at] = again;
                    break;
                }
            }
        }
        Ok(pair)
    }

    fn has_default_names(&self) -> bool {
        matches!(self, Self::Function(reading) if reading.has_default_inputs())
    }

    fn has_long_names(&self) -> bool {
        self.inputs().iter().any(|name| name.chars().filter(|c| c.is_alphabetic()).count() > 1)
    }

    fn warnings(&self) -> &[String] {
        match self {
            Self::Formulas(formulas) => &formulas.warnings,
            Self::Function(reading) => reading.warnings(),
        }
    }

    fn inputs(&self) -> &[String] {
        match self {
            Self::Formulas(formulas) => &formulas.inputs,
            Self::Function(reading) => &reading.function().inputs,
        }
    }

    fn outputs(&self) -> Vec<&str> {
        match self {
            Self::Formulas(_) => vec!["F"],
            Self::Function(reading) => reading.function().output_names().collect(),
        }
    }

    /// The place of each of its variables among `inputs`.
    fn places(&self, inputs: &[String]) -> Vec<usize> {
        self.inputs().iter().filter_map(|name| inputs.iter().position(|it| it == name)).collect()
    }

    /// Its expressions, in the variables `inputs`.
    fn chain(&self, inputs: &[String]) -> Chain {
        let Self::Formulas(formulas) = self else { return Chain { output: 0, links: Vec::new() } };
        let (mut links, places) = (formulas.links.clone(), self.places(inputs));
        for link in &mut links {
            link.expression.substitute(&|at| Expression::Variable(places[at]));
        }
        Chain { output: 0, links }
    }

    /// One of its outputs. A chain stands for its first expression.
    fn target(&self, bdd: &mut Bdd, output: usize, inputs: &[String]) -> Result<Target, Stop> {
        let places = self.places(inputs);
        let Formulas { links, dont_cares, .. } = match self {
            Self::Formulas(formulas) => formulas,
            Self::Function(it) => return bdd.output(&it.function().outputs[output], &places),
        };
        let mut node = |expression: &Expression, is_complement: bool| {
            let mut own = expression.clone();
            own.substitute(&|at| Expression::Variable(places[at]));
            bdd.expression(&if is_complement { own.negated() } else { own })
        };
        let ones = node(&links[0].expression, links[0].is_complement)?;
        Ok(Target { ones, cares: node(dont_cares, true)? })
    }
}

#[derive(Clone, Debug)]
enum Difference {
    /// The output, the row, and the first function's value there.
    Row(usize, Minterm, bool),
    Slip(Box<Slip>),
}

/// The result of [`equal`].
#[derive(Clone, Debug)]
pub struct Comparison {
    /// The variables of both, and the outputs of the first.
    names: Function,
    warnings: Vec<String>,
    has_dont_cares: bool,
    difference: Option<Difference>,
}

impl Comparison {
    /// Compares two operands, or the expressions of one.
    pub(crate) fn new(
        operands: &[Operand],
        options: &SolveOptions,
        deadline: &Deadline,
    ) -> Result<Self, EqualError> {
        let (first, last) = (&operands[0], &operands[operands.len() - 1]);
        let mut inputs = first.inputs().to_vec();
        inputs.extend(last.inputs().iter().filter(|it| !first.inputs().contains(it)).cloned());
        let named = |name: &str| Output { name: name.into(), ..Output::default() };
        let names = Function::new(inputs, first.outputs().into_iter().map(named).collect())?;
        let (inputs, partners) = (&names.inputs, partners(&first.outputs(), &last.outputs())?);
        let links = operands.iter().flat_map(|operand| operand.chain(inputs).links).collect();
        let chain = Chain { output: 0, links };
        if operands.len() == 1 && chain.links.len() < 2 {
            return Err(EqualError::NoChain);
        }
        let bdd = &mut Bdd::new(inputs.len(), options.memory_limit, deadline);
        chain.links.iter().for_each(|link| bdd.order_by(&link.expression));
        let is_chain = operands.iter().any(|operand| operand.chain(inputs).links.len() > 1);
        let (mut has_dont_cares, mut difference) = (false, None);
        for (output, partner) in partners.into_iter().enumerate() {
            let own = first.target(bdd, output, inputs)?;
            let other = last.target(bdd, partner, inputs)?;
            let own = Target { cares: bdd.and(own.cares, other.cares)?, ..own };
            has_dont_cares |= own.cares != super::bdd::TRUE;
            let slip = if is_chain { first_slip(bdd, own, None, &chain)? } else { None };
            let differs = bdd.difference(other.ones, own)?;
            let row = bdd.lowest(differs)?;
            let row = row.map(|row| Difference::Row(output, row, bdd.value_at(own.ones, row)));
            difference = slip.map(|slip| Difference::Slip(Box::new(slip))).or(row);
            if difference.is_some() {
                break;
            }
        }
        let mut warnings = Vec::from_iter(operands.iter().flat_map(Operand::warnings).cloned());
        let is_alone = |name: &&String| !last.inputs().contains(name);
        warnings.extend(first.inputs().iter().filter(is_alone).find_map(|name| {
            let other = last.inputs().iter().find(|other| other.eq_ignore_ascii_case(name))?;
            Some(format!("`{name}` and `{other}` were read as two variables"))
        }));
        Ok(Self { names, warnings, has_dont_cares, difference })
    }

    /// Whether there is no row on which one is 1 and another is 0.
    pub fn is_equal(&self) -> bool {
        self.difference.is_none()
    }

    /// Whatever was doubtful in the texts.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The variables of both.
    pub fn input_names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.names.input_names()
    }

    /// A row on which they differ, as each variable's name and value.
    pub fn assignment(&self) -> Option<Vec<(&str, bool)>> {
        let minterm = match self.difference.as_ref()? {
            Difference::Row(_, minterm, _) => *minterm,
            Difference::Slip(slip) => slip.minterm,
        };
        Some(self.input_names().zip(minterm.cube().literals().map(|(_, value)| value)).collect())
    }

    /// The name of the output that differs, if there are several.
    pub fn output(&self) -> Option<&str> {
        let Some(Difference::Row(output, ..)) = self.difference else { return None };
        (self.names.outputs.len() > 1).then(|| self.names.outputs[output].name.as_str())
    }

    fn slip(&self) -> Option<&Slip> {
        if let Some(Difference::Slip(slip)) = &self.difference { Some(slip) } else { None }
    }

    /// In a chain, the first expression that differs, counted from 1.
    pub fn step(&self) -> Option<usize> {
        self.slip().map(|slip| slip.step)
    }

    /// The known slip that leads to that expression, if one does.
    pub fn slip_kind(&self) -> Option<SlipKind> {
        Some(self.slip()?.diagnosis.as_ref()?.kind)
    }

    /// The result in a sentence or a few. Its wording may change.
    pub fn explanation(&self) -> String {
        self.explanation_in(Notation::default())
    }

    pub(crate) fn explanation_in(&self, notation: Notation) -> String {
        let spelling = &Spelling::new(&self.names, notation);
        printable(&match &self.difference {
            None => format!(
                "Equal: they agree for all values of {}{}.",
                list(self.input_names(), "and"),
                if self.has_dont_cares { ", apart from the don't-cares" } else { "" }
            ),
            Some(Difference::Slip(slip)) => {
                format!(
                    "Not equal. {}",
                    slip.sentences(
                        spelling,
                        if slip.step > 1 { "the one before" } else { "the function" }
                    )
                )
            }
            Some(Difference::Row(_, minterm, value)) => format!(
                "Not equal: at {}, {}the first is {} and the second is {}.",
                row(spelling, *minterm),
                self.output().map(|name| format!("output {name} of ")).unwrap_or_default(),
                u8::from(*value),
                u8::from(!value)
            ),
        })
    }
}

/// For each of the first outputs, its place among the second: by name, or in order if the two have
/// no name in common.
fn partners(first: &[&str], second: &[&str]) -> Result<Vec<usize>, EqualError> {
    let place = |name: &&str| second.iter().position(|other| other == name);
    let places = Vec::from_iter(first.iter().filter_map(place));
    match places.len() {
        0 if first.len() == second.len() => Ok((0..first.len()).collect()),
        found if found == first.len() && found == second.len() => Ok(places),
        _ => {
            // A lone output's name counts for nothing, and may be one that we gave it.
            let named = |names: &[&str]| {
                if names.len() == 1 { "only one".into() } else { list(names, "and") }
            };
            Err(EqualError::Outputs(named(first), named(second)))
        }
    }
}

/// Says whether two texts are the same function. Variables are matched by name, and a don't-care
/// agrees with anything. Of `limits`, the time, the memory and the handle to cancel count.
///
/// ```
/// let (reading, limits) = (&Default::default(), &Default::default());
/// assert!(primecover::equal("(ab)'", "a' + b'", reading, limits)?.is_equal());
/// let chain = primecover::equal_chain("a + a'b = a + b = b", reading, limits)?;
/// assert_eq!(chain.step(), Some(3));
/// # Ok::<(), primecover::EqualError>(())
/// ```
///
/// # Errors
///
/// If a text can't be read, their outputs can't be paired, or a limit comes first.
pub fn equal(
    first: &str,
    second: &str,
    reading: &ReadOptions,
    limits: &SolveOptions,
) -> Result<Comparison, EqualError> {
    let pair = Operand::read_pair(reading, |at, options| {
        let text = [first, second][at];
        Operand::read(text, options, |options| read(text, options))
    })?;
    Comparison::new(&pair, limits, &limits.start())
}

/// As [`equal`], for all the expressions of `X = Y = Z`. A lone leading name that appears nowhere
/// else is a label.
///
/// # Errors
///
/// If the text can't be read or is no chain, or a limit comes first.
pub fn equal_chain(
    chain: &str,
    reading: &ReadOptions,
    limits: &SolveOptions,
) -> Result<Comparison, EqualError> {
    let operand = Operand::read(chain, reading, |options| read(chain, options))
        .map_err(|error| EqualError::Unreadable(0, error))?;
    Comparison::new(&[operand], limits, &limits.start())
}
