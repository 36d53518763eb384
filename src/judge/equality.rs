//! Whether two texts, or all the expressions of a chain, are the same function.

use super::EqualError;
use super::bdd::{Bdd, TRUE, Target};
use super::operand::Operand;
use super::slip::{Slip, SlipKind, first_slip, row};
use crate::limit::Deadline;
use crate::logic::words::{list, printable};
use crate::logic::{Chain, Function, Minterm, Notation, Output, Spelling};
use crate::read::{ReadOptions, read};
use crate::solve::SolveOptions;

const OPAQUE: &str = "Each comparison counts as an independent variable, so the program may never \
    reach that case.";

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
    /// Sentences on what was matched in another way than by name.
    matching: Vec<String>,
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
        let inputs = [first.inputs.clone(), last.inputs_beyond(first)].concat();
        let named = |name: &String| Output { name: name.clone(), ..Output::default() };
        let names = Function::new(inputs, first.outputs.iter().map(named).collect())?;
        let mut matching = Vec::from_iter(operands.iter().flat_map(|it| it.matching.clone()));
        let partners = partners(&first.outputs, &last.outputs, &mut matching)?;
        let inputs = &names.inputs;
        let links = Vec::from_iter(operands.iter().map(|operand| operand.links(inputs)));
        let is_chain = links.iter().any(|own| own.len() > 1);
        let chain = Chain { output: 0, links: links.concat() };
        if operands.len() == 1 && !is_chain {
            return Err(EqualError::NoChain);
        }
        let bdd = &mut Bdd::new(inputs.len(), options.memory_limit, deadline);
        chain.links.iter().for_each(|link| bdd.order_by(&link.expression));
        let (mut has_dont_cares, mut difference) = (false, None);
        for (output, partner) in partners.into_iter().enumerate() {
            let own = first.target(bdd, output, inputs)?;
            let other = last.target(bdd, partner, inputs)?;
            let own = Target { cares: bdd.and(own.cares, other.cares)?, ..own };
            has_dont_cares |= own.cares != TRUE;
            let slip = if is_chain { first_slip(bdd, own, None, &chain)? } else { None };
            let differs = bdd.difference(other.ones, own)?;
            let row = bdd.lowest(differs)?;
            let row = row.map(|row| Difference::Row(output, row, bdd.value_at(own.ones, row)));
            difference = slip.map(|slip| Difference::Slip(Box::new(slip))).or(row);
            if difference.is_some() {
                break;
            }
        }
        let mut warnings = Vec::from_iter(operands.iter().flat_map(|it| it.warnings.clone()));
        let apart = [first.inputs_beyond(last), last.inputs_beyond(first)];
        if difference.is_some() && apart.iter().all(|names| !names.is_empty()) {
            let [own, other] = apart.map(|names| list(names, "and"));
            let text = format!("only the first has {own}, and only the second has {other}");
            warnings.push(printable(&format!("variables are matched by name: {text}")));
        }
        if difference.is_some() && operands.iter().any(|operand| operand.has_comparisons) {
            matching.push(OPAQUE.into());
        }
        Ok(Self { names, warnings, matching, has_dont_cares, difference })
    }

    /// Whether there is no row on which one is 1 and another is 0.
    pub fn is_equal(&self) -> bool {
        self.difference.is_none()
    }

    /// The faults of the texts that leave their meaning clear, and names that only one of them has.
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
        let result = match &self.difference {
            None => format!(
                "Equal: they agree for all values of {}{}.",
                list(self.input_names(), "and"),
                if self.has_dont_cares { ", apart from the don't-cares" } else { "" }
            ),
            Some(Difference::Slip(slip)) => {
                let whole = if slip.step > 1 { "the one before" } else { "the function" };
                format!("Not equal. {}", slip.sentences(spelling, whole))
            }
            Some(Difference::Row(_, minterm, value)) => format!(
                "Not equal: at {}, {}the first is {} and the second is {}.",
                row(spelling, *minterm),
                self.output().map(|name| format!("output {name} of ")).unwrap_or_default(),
                u8::from(*value),
                u8::from(!value)
            ),
        };
        printable(&[&[result], &self.matching[..]].concat().join(" "))
    }
}

/// For each of the first outputs, its place among the second: by name, or in order if the two have
/// no name in common, which `matching` is then told.
fn partners(
    first: &[String],
    second: &[String],
    matching: &mut Vec<String>,
) -> Result<Vec<usize>, EqualError> {
    let place = |name: &String| second.iter().position(|other| other == name);
    let places = Vec::from_iter(first.iter().filter_map(place));
    match places.len() {
        found if found == first.len() && found == second.len() => Ok(places),
        0 if first.len() == second.len() => {
            matching.extend((first.len() > 1).then(|| "The outputs are matched in order.".into()));
            Ok((0..first.len()).collect())
        }
        _ => {
            // A lone output's name counts for nothing, and may be one that we gave it.
            let named = |names: &[String]| {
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
