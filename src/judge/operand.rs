//! The two sides of a comparison, and how their variables are matched.

use super::EqualError;
use super::bdd::{Bdd, Target};
use crate::limit::Stop;
use crate::logic::words::list;
use crate::logic::{Expression, Function, Link, is_respelling};
use crate::read::{Formulas, ReadError, ReadOptions, Reading, Variables, Warnings, read_formulas};

/// One side of a comparison.
pub(crate) struct Operand {
    /// The names by which its variables are matched.
    pub(super) inputs: Vec<String>,
    has_default_inputs: bool,
    content: Content,
    pub(super) warnings: Warnings,
    /// A sentence on how its variables were matched, if not by their own names.
    pub(super) matching: Option<String>,
}

enum Content {
    /// Expressions that are not multiplied out, and the don't-cares of the first.
    Chain(Vec<Link>, Expression),
    Function(Function),
}

impl From<Reading> for Operand {
    fn from(mut reading: Reading) -> Self {
        Self {
            inputs: reading.function().inputs.clone(),
            has_default_inputs: reading.has_default_inputs(),
            warnings: std::mem::take(&mut reading.warnings),
            content: Content::Function(reading.into_function()),
            matching: None,
        }
    }
}

impl From<Formulas> for Operand {
    fn from(Formulas { inputs, links, dont_cares, warnings }: Formulas) -> Self {
        let content = Content::Chain(links, dont_cares);
        Self { inputs, has_default_inputs: false, content, warnings, matching: None }
    }
}

impl Operand {
    /// `whole` reads any text that is not an expression or a chain.
    pub(crate) fn read(
        text: &str,
        options: &ReadOptions,
        whole: impl FnOnce(&ReadOptions) -> Result<Reading, ReadError>,
    ) -> Result<Self, ReadError> {
        match read_formulas(text, options) {
            Ok(Some(formulas)) => Ok(formulas.into()),
            Ok(None) => whole(options).map(Self::from),
            // Both readers stop at a mistake, and the one that came further has found it.
            Err(error) => whole(options)
                .map(Self::from)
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
        order.sort_by_key(|&at| (!pair[at].has_default_inputs, pair[at].has_long_names()));
        for at in order {
            let (own, names) = (&pair[at], &pair[1 - at].inputs);
            let may_change = own.is_chain() || own.has_default_inputs;
            if !may_change || *names == own.inputs || options.variables.is_some() {
                continue;
            }
            let variables = Some(Variables::Names(names.clone()));
            if let Ok(again) = read(at, &ReadOptions { variables, ..options.clone() }) {
                let side = ["first", "second"][at];
                let matching = own.has_default_inputs.then(|| {
                    format!("The {side} names no variables, so it takes the other's, in order.")
                });
                pair[at] = Self { matching, ..again };
                break;
            }
        }
        let [first, second] = &mut pair;
        if !first.is_chain() || !second.is_chain() {
            second.match_respellings(&first.inputs);
        }
        Ok(pair)
    }

    /// Takes the other side's names if they are its own, as a file had to spell them.
    fn match_respellings(&mut self, names: &[String]) {
        if self.inputs != names && are_respellings(&self.inputs, names) {
            let changed = self.inputs.iter().zip(names).filter(|(own, other)| own != other);
            let changed = changed.map(|(own, other)| format!("{own} for {other}"));
            self.matching = Some(format!("The second has {}.", list(changed, "and")));
            self.inputs = names.to_vec();
        }
    }

    fn is_chain(&self) -> bool {
        matches!(self.content, Content::Chain(..))
    }

    fn has_long_names(&self) -> bool {
        self.inputs.iter().any(|name| name.chars().filter(|c| c.is_alphabetic()).count() > 1)
    }

    pub(super) fn outputs(&self) -> Vec<&str> {
        match &self.content {
            Content::Chain(..) => vec!["F"],
            Content::Function(function) => function.output_names().collect(),
        }
    }

    /// Its variables that `other` lacks.
    pub(super) fn inputs_beyond(&self, other: &Self) -> Vec<String> {
        self.inputs.iter().filter(|name| !other.inputs.contains(name)).cloned().collect()
    }

    /// The place of each of its variables among `inputs`.
    fn places(&self, inputs: &[String]) -> Vec<usize> {
        self.inputs.iter().filter_map(|name| inputs.iter().position(|it| it == name)).collect()
    }

    /// Its expressions, in the variables `inputs`.
    pub(super) fn links(&self, inputs: &[String]) -> Vec<Link> {
        let Content::Chain(links, _) = &self.content else { return Vec::new() };
        let (mut links, places) = (links.clone(), self.places(inputs));
        for link in &mut links {
            link.expression.substitute(&|at| Expression::Variable(places[at]));
        }
        links
    }

    /// One of its outputs. A chain stands for its first expression.
    pub(super) fn target(
        &self,
        bdd: &mut Bdd,
        output: usize,
        inputs: &[String],
    ) -> Result<Target, Stop> {
        let places = self.places(inputs);
        let (first, dont_cares) = match &self.content {
            Content::Chain(links, dont_cares) => (&links[0], dont_cares),
            Content::Function(function) => return bdd.output(&function.outputs[output], &places),
        };
        let mut node = |expression: &Expression, is_complement: bool| {
            let mut own = expression.clone();
            own.substitute(&|at| Expression::Variable(places[at]));
            bdd.expression(&if is_complement { own.negated() } else { own })
        };
        let ones = node(&first.expression, first.is_complement)?;
        Ok(Target { ones, cares: node(dont_cares, true)? })
    }
}

/// Whether two lists have the same names in the same order, but for what a language forbids.
pub(super) fn are_respellings(first: &[impl AsRef<str>], second: &[impl AsRef<str>]) -> bool {
    let [first, second] = [
        Vec::from_iter(first.iter().map(AsRef::as_ref)),
        second.iter().map(AsRef::as_ref).collect(),
    ];
    let agree = |(a, b): (&&str, &&str)| {
        let is_new = !first.contains(b) && !second.contains(a);
        a == b || is_new && (is_respelling(a, b) || is_respelling(b, a))
    };
    first.len() == second.len() && first.iter().zip(&second).all(agree)
}
