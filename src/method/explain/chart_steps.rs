//! Sentences for the steps on the chart, and for strikes that dominance does not allow.

use super::Narrator;
use crate::logic::Cost;
use crate::logic::words::{capitalized, count};
use crate::method::branching::MAX_BRANCHES;
use crate::method::dominance::{Objection, are_equal};
use crate::method::petrick::MAX_PRODUCTS;
use crate::method::{Board, ColumnId, Line, Product, RowId, Step};

/// The most products or sums that a sentence spells out.
pub(crate) const SPELLED_OUT: usize = 12;

impl Narrator<'_> {
    /// The sentence for a step that led from `before` to `after`. [`Self::result`] has the last
    /// one.
    pub(crate) fn chart_step(&self, step: &Step, before: &Board, after: &Board) -> String {
        let text = match *step {
            Step::DropWrong { row, zero } => format!(
                "{} holds {zero}, a {} of the function, so it can be in no cover and is dropped.",
                self.row(row),
                self.method.goal.form.choose("zero", "one")
            ),
            Step::Restore { line: Line::Row(row), column } => {
                format!(
                    "every row of {} is struck, so {} comes back.",
                    self.column(column),
                    self.row(row)
                )
            }
            Step::Restore { column, .. } => {
                format!(
                    "covering the open columns need not cover {}, so it comes back.",
                    self.column(column)
                )
            }
            Step::Essential { row, column } => format!(
                "{} has a single mark, in row {}, so {} is essential.{}",
                self.column(column),
                self.chart.label(row),
                self.term(row),
                self.also_covers(before, row, column)
            ),
            Step::SecondaryEssential { row, column } => format!(
                "{} has one mark left, in row {}, so {} is a secondary essential.{}",
                self.column(column),
                self.chart.label(row),
                self.term(row),
                self.also_covers(before, row, column)
            ),
            Step::DominatingMinterm { column, implied_by } => format!(
                "every row that covers {} ({}) covers {} too, so {} is a dominating {} and is \
                 struck.",
                self.column(implied_by),
                self.labels(before.live_rows(implied_by), "or"),
                self.number(column),
                self.number(column),
                self.kind_of([column])
            ),
            Step::EmptyRows { ref rows } => match rows[..] {
                [row] => format!("{} covers no open column, so it is struck.", self.row(row)),
                _ => format!(
                    "{} cover no open column, so they are struck.",
                    self.labels(rows.iter().copied(), "and")
                ),
            },
            Step::DominatedPrime { row, by } => self.dominated(before, row, by),
            Step::Branch { column, ref rows, attempt } => self.branch(column, rows, attempt),
            Step::BranchCover { cost, best_before } => self.branch_cover(cost, best_before),
            Step::GiveUp { bound, ref apart, best } => self.give_up(bound, apart, best),
            Step::TakeBest { cut_short } => self.take_best(after, cut_short),
            Step::Largest { row } => self.largest(before, row),
            Step::Rarest { column, row } => format!(
                "{} is the rarest open column, with {}. Of its rows, {} covers the most open \
                 columns ({}), so it is taken.",
                self.column(column),
                count(before.live_rows(column).count(), "mark"),
                self.row(row),
                self.numbers(before.gains(row))
            ),
            _ => after.product().map_or_else(String::new, |product| self.petrick(step, product)),
        };
        capitalized(&text)
    }

    fn also_covers(&self, before: &Board, row: RowId, column: ColumnId) -> String {
        let others = self
            .chart
            .row(row)
            .columns()
            .filter(|&other| other != column && !before.is_covered(other));
        match self.numbers(others) {
            others if others.is_empty() => others,
            others => format!(" It also covers {others}."),
        }
    }

    fn dominated(&self, before: &Board, row: RowId, by: RowId) -> String {
        let (label, open) = (self.chart.label(row), self.numbers(before.gains(row)));
        if are_equal(before, row, by) {
            format!(
                "{} and {} cover the same open columns ({open}) at the same cost. It is a free \
                 choice: {label} is struck.",
                self.row(by),
                self.row(row)
            )
        } else {
            format!(
                "{} covers every column that is open in {}, namely {open}, and has no more \
                 literals. So {label} is a dominated prime and is struck.",
                self.row(by),
                self.row(row)
            )
        }
    }

    fn branch(&self, column: ColumnId, rows: &[RowId], attempt: usize) -> String {
        let (column, row) = (self.column(column), self.row(rows[attempt]));
        if attempt == 0 {
            let rows = self.labels(rows.iter().copied(), "or");
            format!(
                "nothing is forced: the chart is cyclic. {} has the fewest marks, and needs \
                 {rows}. Try {row} first.",
                capitalized(&column)
            )
        } else {
            let tried = self.labels(rows[..attempt].iter().copied(), "or");
            format!(
                "back to {column}. Every cover with {tried} has been looked at, so strike that \
                 and try {row}."
            )
        }
    }

    fn branch_cover(&self, cost: Cost, best_before: Option<Cost>) -> String {
        let key = |cost: Cost| self.method.goal.objective.key(cost);
        let comparison = match best_before {
            None => "That is the one to beat.".into(),
            Some(best) if key(cost) < key(best) => {
                format!("That beats the best so far, {}.", self.cost(best))
            }
            Some(best) if key(cost) == key(best) => "That ties with the best so far.".into(),
            Some(best) => format!("The best so far, {}, stays.", self.cost(best)),
        };
        format!("this branch covers everything, with {}. {comparison}", self.cost(cost))
    }

    fn give_up(&self, bound: Cost, apart: &[ColumnId], best: Cost) -> String {
        let reason = match apart {
            [] => "columns are still open, and this branch already has".into(),
            [column] => {
                format!("{} needs another row, so this branch needs at least", self.column(*column))
            }
            _ => format!(
                "{}s {} share no row, so this branch needs at least",
                self.kind_of(apart.iter().copied()),
                self.numbers(apart.iter().copied())
            ),
        };
        format!(
            "{reason} {}. It can't beat {}, so it is given up.",
            self.cost(bound),
            self.cost(best)
        )
    }

    fn take_best(&self, after: &Board, cut_short: bool) -> String {
        let best = format!(
            "{}, with {}",
            self.labels(after.sorted_picks(), "and"),
            self.cost(after.cost())
        );
        if cut_short {
            format!(
                "branching stops here: past {MAX_BRANCHES} branches it is work for the exact \
                 solver. The best so far is {best}."
            )
        } else {
            format!("every branch is finished or given up. The best is {best}.")
        }
    }

    fn largest(&self, before: &Board, row: RowId) -> String {
        let gain = before.gains(row).count();
        let rivals =
            before.free_rows().filter(|&other| other != row && before.gains(other).count() == gain);
        let tie = match self.labels(rivals, "and") {
            rivals if rivals.is_empty() => rivals,
            rivals => format!(" It ties with {rivals}, and the earlier row wins."),
        };
        format!(
            "{} covers the most open columns ({}), so it is taken.{tie}",
            self.row(row),
            self.numbers(before.gains(row))
        )
    }

    fn petrick(&self, step: &Step, product: &Product) -> String {
        let spelled = |parts: Vec<String>, joint: &str| match parts.len() {
            ..=SPELLED_OUT => format!(": {}", parts.join(joint)),
            _ => String::new(),
        };
        let products = || {
            let some = product.products.iter().take(SPELLED_OUT + 1).map(|rows| self.product(rows));
            format!(
                "{}{}",
                count(product.products.len(), "product"),
                spelled(some.collect(), " + ")
            )
        };
        match *step {
            Step::Absorb { column, by } if self.sum(column) == self.sum(by) => {
                format!(
                    "{}s {} and {} have the same sum, {}. By XX = X it is kept once.",
                    self.kind_of([by, column]),
                    self.number(by),
                    self.number(column),
                    self.sum(by)
                )
            }
            Step::Absorb { column, by } => {
                format!(
                    "the sum {} contains {}. By X(X + Y) = X it is absorbed.",
                    self.sum(column),
                    self.sum(by)
                )
            }
            Step::Multiply { column, made } if made == product.products.len() => {
                format!("multiplying by {} gives {}.", self.sum(column), products())
            }
            Step::Multiply { column, made } => {
                format!(
                    "multiplying by {} gives {made} products. XX = X and X + XY = X leave {}.",
                    self.sum(column),
                    products()
                )
            }
            Step::TooManyProducts { column } => format!(
                "multiplying by the sum of {} would give more than {MAX_PRODUCTS} products, so \
                 Petrick's method stops. Branching is exact too, and carries on from here with \
                 every pick kept.",
                self.column(column)
            ),
            Step::CostProducts => {
                let cheapest = product.cheapest(self.chart, self.method.goal.objective);
                let cost =
                    cheapest.first().map(|rows| product.cost(self.chart, rows)).unwrap_or_default();
                let some = cheapest.iter().take(SPELLED_OUT + 1).map(|rows| self.product(rows));
                format!(
                    "each product is a way to finish the cover. Of {}, {} the cheapest, with {} \
                     in all{}.",
                    count(product.products.len(), "product"),
                    if cheapest.len() == 1 {
                        "1 is".into()
                    } else {
                        format!("{} are", cheapest.len())
                    },
                    self.cost(cost),
                    spelled(some.collect(), ", ")
                )
            }
            Step::TakeProduct { ref rows } => {
                format!("take the first of the cheapest products: {}.", self.product(rows))
            }
            _ => {
                let sums = product.sums().take(SPELLED_OUT + 1).map(|(column, _)| self.sum(column));
                format!(
                    "each column needs one of its rows, which is a sum. A cover has to make the \
                     product of {} true{}.",
                    count(product.sums().count(), "sum"),
                    spelled(sums.collect(), " ")
                )
            }
        }
    }

    /// Why dominance does not allow striking `line` on `board`.
    pub(crate) fn objection(&self, board: &Board, line: Line, objection: Objection) -> String {
        let struck = self.line(line);
        match (objection, line) {
            (Objection::LastRow { column }, _) => {
                format!("{struck} is the only row left for {}.", self.column(column))
            }
            (Objection::Dearer { other }, _) => {
                format!(
                    "{} covers every open column of {struck}, but it has more literals.",
                    self.row(other)
                )
            }
            (Objection::WrongWayRound { other }, Line::Row(_)) => {
                let other = self.line(other);
                format!("{struck} covers all that {other} does, so it is {other} that can go.")
            }
            (Objection::WrongWayRound { other }, Line::Column(_)) => {
                let other = self.line(other);
                format!("covering {struck} covers {other} too, so it is {other} that can go.")
            }
            (Objection::Undominated, Line::Row(row)) => {
                format!(
                    "no other row covers all the open columns of {struck}, which are {}.",
                    self.numbers(board.gains(row))
                )
            }
            (Objection::Undominated, Line::Column(column)) => format!(
                "{struck} has marks in {}, and every other open column has a mark in some other \
                 row.",
                self.labels(self.chart.columns()[column].rows(), "and")
            ),
        }
    }
}
