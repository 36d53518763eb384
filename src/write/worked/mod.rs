//! A worked solution: the whole derivation, with its tables, reasons and pictures.

mod array;
mod chart;
mod circuit;
mod covering;
mod json;
pub(crate) mod map;
#[cfg(feature = "workbench")]
mod of_work;
mod primes;
mod result;
#[cfg(test)]
mod tests;

#[cfg(feature = "workbench")]
pub(crate) use of_work::write_work;

use super::document::{self, Block, Medium, Pen, Steps};
use super::{Format, WriteError};
use crate::limit::{Deadline, Meter, Stop};
use crate::logic::Objective;
use crate::method::{CoverMethod, Narrator, PrimeMethod, Typeset};
use crate::work::{Derivation, Settings};

/// The most entries, rows or marks that one table prints. Nobody reads a larger one.
const MAX_TABLE_ROWS: usize = 2000;
/// The most steps in a row that are printed, on paper and in the terminal. JSON has them all.
const MAX_HANDOUT_STEPS: usize = 1000;
const MAX_TEXT_STEPS: usize = 20_000;

/// Of the settings, only those for notation and pictures count: the derivation has its own method.
pub(crate) fn write(
    format: Format,
    derivation: &Derivation,
    settings: Settings,
    deadline: &Deadline,
) -> Result<String, WriteError> {
    if format == Format::Json {
        return Ok(json::as_json(derivation, settings.notation, deadline)?);
    }
    let medium = Medium::of(format).ok_or(WriteError::Unsupported("a worked solution", format))?;
    let mut blocks = vec![Block::Heading(1, "Worked solution".into())];
    blocks.extend(sections(medium, derivation, settings, 2, true, deadline)?);
    let names = derivation.scope.outputs(&derivation.function).iter();
    let names: Vec<&str> = names.map(|at| derivation.function.outputs[at].name.as_str()).collect();
    Ok(document::write(medium, &format!("Worked solution for {}", names.join(", ")), None, &blocks))
}

/// All but the title, with headings of this level. The tables show each merge in any case, and
/// `every_merge` gives each a sentence too.
pub(crate) fn sections(
    medium: Medium,
    derivation: &Derivation,
    settings: Settings,
    level: usize,
    every_merge: bool,
    deadline: &Deadline,
) -> Result<Vec<Block>, Stop> {
    let pen = &Pen::new(medium, &derivation.function, settings.notation);
    let mut writer = Writer {
        derivation,
        pen,
        narrator: derivation.narrator(pen),
        medium,
        settings,
        level,
        every_merge,
        blocks: Vec::new(),
        steps_taken: 0,
        left_out: 0,
    };
    writer.problem();
    let meter = &Meter::new(deadline.clone());
    writer.prime_generation(meter)?;
    writer.covering(meter)?;
    Ok(writer.blocks)
}

struct Writer<'a> {
    derivation: &'a Derivation,
    pen: &'a Pen<'a>,
    narrator: Narrator<'a>,
    medium: Medium,
    settings: Settings,
    level: usize,
    every_merge: bool,
    blocks: Vec<Block>,
    steps_taken: usize,
    /// How many steps the list at the end was too long for.
    left_out: usize,
}

impl Writer<'_> {
    fn add(&mut self, block: Block) {
        if self.left_out > 0 {
            let steps = crate::logic::words::count(std::mem::take(&mut self.left_out), "more step");
            let note = format!("This part has {steps}, which the JSON format lists.");
            self.blocks.push(Block::Paragraph(note));
        }
        self.blocks.push(block);
    }

    fn heading(&mut self, text: &str) {
        self.add(Block::Heading(self.level, text.into()));
    }

    fn say(&mut self, text: impl Into<String>) {
        self.add(Block::Paragraph(text.into()));
    }

    /// Adds a step to the list at the end, or opens a list with it.
    fn step(&mut self, depth: usize, is_routine: bool, text: impl FnOnce(&Self) -> String) {
        self.steps_taken += 1;
        let listed = match self.blocks.last() {
            Some(Block::Steps(steps)) => steps.items.len(),
            _ => 0,
        };
        let most = if self.medium == Medium::Text { MAX_TEXT_STEPS } else { MAX_HANDOUT_STEPS };
        if listed >= most {
            self.left_out += 1;
            return;
        }
        let item = (depth, text(self));
        match self.blocks.last_mut() {
            Some(Block::Steps(steps)) => steps.items.push(item),
            _ => self.add(Block::Steps(Steps {
                first: self.steps_taken,
                items: vec![item],
                is_routine,
            })),
        }
    }

    fn too_large(&mut self, what: &str, size: String) {
        self.say(format!("{what} would have {size}, which is too many to print."));
    }

    fn problem(&mut self) {
        let Derivation { function, scope, method, .. } = self.derivation;
        for output in scope.outputs(function).iter() {
            let definition = self.pen.definition(output, method.goal.form);
            if let Some(entered) = &function.outputs[output].entered {
                let name = self.pen.output(output, false);
                // A longer one could overflow TeX, and its minterms follow anyway.
                if entered.cost().literals() <= 400 {
                    self.add(Block::Display(format!("{name} = {}", self.pen.entered(entered))));
                }
            }
            self.add(Block::Display(definition));
        }
        let primes = match method.primes {
            PrimeMethod::Merging => "by merging cubes",
            PrimeMethod::TopDown => "from the top down",
            PrimeMethod::Consensus => "by iterated consensus",
        };
        let cover = match method.cover {
            CoverMethod::Branching => "dominance and branching",
            CoverMethod::Petrick => "Petrick's method",
            CoverMethod::Greedy => "the greedy method",
            CoverMethod::Frequency => "the frequency method",
        };
        self.say(format!(
            "The aim is the {}{} with the {}. The primes are found {primes}, and their chart is \
             covered by {cover}. {} is the high bit of a {}'s number.",
            if method.goal.hazard_free { "hazard-free " } else { "" },
            method.goal.form.description(),
            method.goal.objective.description(),
            self.pen.input(0),
            self.narrator.point(),
        ));
        if self.is_shared() {
            self.say(
                "The outputs may share terms, so each cube is tagged with the outputs that it \
                 fits. A cube is prime unless a larger one has the same tag.",
            );
        }
        if self.is_shared() && method.goal.objective == Objective::Circuit {
            self.say(
                "A chart can't price the wires from a term to its outputs, so the solver checks \
                 the result, and gives a cheaper cover if there is one.",
            );
        }
    }

    /// The names of the outputs in a tag.
    fn tag(&self, tag: u64) -> String {
        let outputs = self.narrator.chart.points.outputs_in(tag);
        outputs.map(|output| self.pen.output(output, false)).collect::<Vec<_>>().join(", ")
    }

    fn is_shared(&self) -> bool {
        self.narrator.chart.points.is_shared()
    }
}
