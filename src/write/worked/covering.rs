//! The steps on the chart, each stage under its heading and with the table that it works on.

use super::{MAX_TABLE_ROWS, Writer};
use crate::limit::{Meter, Stop};
use crate::logic::words::{capitalized, count};
use crate::method::{Board, Outcome, Product, SPELLED_OUT, Stage, Step, Tree};
use crate::work::{ChartStep, Move};
use crate::write::document::{Align, Block, Symbol, Table};

/// Deeper branches are indented no further.
const MAX_DEPTH: usize = 6;
/// Dominance can take hundreds of rounds, and the first few show how it goes.
const MAX_ROUNDS_SHOWN: usize = 4;
/// The most of Petrick's sums or products that a paragraph holds.
const MAX_PARTS: usize = 64;

impl Writer<'_> {
    pub(super) fn covering(&mut self, meter: &Meter) -> Result<(), Stop> {
        if !self.narrator.chart.columns().is_empty() {
            self.heading("The chart");
            self.whole_chart();
        }
        // No stage stands for moves by hand.
        let (mut section, mut rounds, mut was_forced) = (Some(Stage::Primes), 0, false);
        for made in self.derivation.chart_steps() {
            meter.spend(self.narrator.chart.step_work())?;
            let ChartStep { cause, before, after } = &made;
            let step = if let Move::Step(step) = cause { Some(step) } else { None };
            if step == Some(&Step::Finish) {
                self.result(&made);
                break;
            }
            let is_searching = before.tree().is_some_and(Tree::is_searching);
            let stage = step.map(|step| if is_searching { Stage::Branching } else { step.stage() });
            let is_forced = matches!(step, Some(Step::SecondaryEssential { .. }));
            if section != stage {
                section = stage;
                self.open_section(stage, before);
            } else if stage == Some(Stage::Dominance) && was_forced && !is_forced {
                rounds += 1;
                if rounds < MAX_ROUNDS_SHOWN {
                    self.reduced_chart(before, false);
                }
            }
            was_forced = is_forced;
            self.step(depth(step, after), false, |writer| {
                writer.derivation.tell(writer.pen, &made)
            });
            match (step, after.tree(), after.product()) {
                (Some(Step::TakeBest { .. }), Some(tree), _) => self.tree(tree),
                (Some(Step::CostProducts), _, Some(product)) => self.products(product),
                (Some(step), _, Some(product)) => self.expansion(step, product),
                _ => {}
            }
        }
        Ok(())
    }

    /// Petrick's product as it stands, where the step's sentence doesn't spell it out.
    fn expansion(&mut self, step: &Step, product: &Product) {
        let sums = || product.sums().filter(|(_, is_absorbed)| !is_absorbed);
        let sums = || Vec::from_iter(sums().map(|(column, _)| self.narrator.sum(column)));
        let is_long = |parts: usize| (SPELLED_OUT + 1..=MAX_PARTS).contains(&parts);
        let text = match step {
            Step::WriteProduct if is_long(product.sums().count()) => sums().join(" "),
            Step::Absorb { .. }
                if product.is_absorbed() && product.factors_left().len() < MAX_PARTS =>
            {
                format!("That leaves {}.", sums().join(" "))
            }
            Step::Multiply { .. } if is_long(product.products.len()) => {
                Vec::from_iter(product.products.iter().map(|rows| self.narrator.product(rows)))
                    .join(" + ")
            }
            _ => return,
        };
        self.say(text);
    }

    fn open_section(&mut self, stage: Option<Stage>, board: &Board) {
        self.heading(&stage.map_or("Choices".into(), |stage| capitalized(stage.name())));
        let is_reduced = !board.picks().is_empty() || board.strikes().next().is_some();
        match stage {
            Some(Stage::Greedy | Stage::Frequency) => self.reduced_chart(board, true),
            Some(Stage::Dominance | Stage::Branching | Stage::Petrick) if is_reduced => {
                self.reduced_chart(board, false);
            }
            _ => {}
        }
    }

    fn tree(&mut self, tree: &Tree) {
        let mut table =
            Table::new("The branches", &[(Align::Left, "Choice"), (Align::Left, "Outcome")]);
        for (index, branch) in tree.branches.iter().enumerate() {
            let indent = self.medium.symbol(Symbol::Indent).repeat(branch.depth.min(MAX_DEPTH));
            let (row, column) =
                (self.narrator.row(branch.row), self.narrator.column(branch.column));
            let outcome = match branch.outcome {
                Outcome::Cover(cost) if tree.best().is_some_and(|(best, _)| best == index) => {
                    self.medium.strong(&format!("{}: the best", self.narrator.cost(cost)))
                }
                Outcome::Cover(cost) => self.narrator.cost(cost),
                Outcome::GivenUp(cost) => {
                    format!("given up: at least {}", self.narrator.cost(cost))
                }
                Outcome::Open => "branches again".into(),
            };
            table.push(vec![format!("{indent}{row} for {column}"), outcome]);
        }
        self.add(Block::Tables(vec![table]));
    }

    fn products(&mut self, product: &Product) {
        if product.products.len() > MAX_TABLE_ROWS {
            return self.too_large("Their table", count(product.products.len(), "row"));
        }
        let (chart, objective) = (self.narrator.chart, self.narrator.method.goal.objective);
        let key = |rows: &[usize]| objective.key(product.cost(chart, rows));
        let least = product.products.iter().map(|rows| key(rows)).min();
        let titles =
            [(Align::Left, "Product"), (Align::Left, "The whole cover has"), (Align::Left, "")];
        let mut table = Table::new("", &titles);
        for rows in product.products.iter() {
            let mark = if Some(key(rows)) == least {
                self.medium.strong("cheapest")
            } else {
                String::new()
            };
            table.push(vec![
                self.narrator.product(rows),
                self.narrator.cost(product.cost(chart, rows)),
                mark,
            ]);
        }
        self.add(Block::Tables(vec![table]));
    }
}

/// How many branches a step lies inside.
fn depth(step: Option<&Step>, after: &Board) -> usize {
    let branch = after.tree().and_then(|tree| tree.branches.last());
    let depth = match (step, branch) {
        (Some(Step::TakeBest { .. }), _) | (_, None) => 0,
        (Some(Step::Branch { .. }), Some(branch)) => branch.depth,
        (_, Some(branch)) => branch.depth + 1,
    };
    depth.min(MAX_DEPTH)
}
