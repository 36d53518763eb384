//! The plot drill: a map that the student fills in from a list or an expression.

use serde::{Deserialize, Serialize};

use super::advice::{Advice, AdvisedMove};
use super::{Exercise, Mistake, MistakeKind};
use crate::logic::words::list;
use crate::logic::{Cover, Scope};
use crate::picture::{Cell, KarnaughMap, Value, symbol, values};
use crate::read::{ReadOptions, Reading, read};
use crate::work::Work;

/// The cells that have been set, in order. All others are 0.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Plot {
    entries: Vec<(u16, Value)>,
    undone: Vec<(u16, Value)>,
}

/// The function's value in each cell, and the map that they lie on.
fn wanted(work: &Work) -> Option<(Vec<Value>, KarnaughMap)> {
    let Scope::Output(output) = work.scope() else { return None };
    let map = KarnaughMap::new(work.function().width(), work.settings().notation.swap_axes)?;
    Some((values(work.function(), output), map))
}

impl Plot {
    pub(crate) fn entries(&self) -> &[(u16, Value)] {
        &self.entries
    }

    pub(crate) fn value(&self, minterm: u16) -> Value {
        self.entries.iter().rfind(|entry| entry.0 == minterm).map_or(Some(false), |entry| entry.1)
    }

    pub(crate) fn set(&mut self, minterm: u16, value: Value) {
        if self.value(minterm) != value {
            self.entries.push((minterm, value));
            self.undone.clear();
        }
    }

    pub(crate) fn undo(&mut self) -> bool {
        self.entries.pop().inspect(|&entry| self.undone.push(entry)).is_some()
    }

    pub(crate) fn redo(&mut self) -> bool {
        self.undone.pop().inspect(|&entry| self.entries.push(entry)).is_some()
    }

    fn wrong_cells(&self, wanted: &[Value]) -> Vec<u16> {
        (0..).zip(wanted).filter(|&(at, &value)| self.value(at) != value).map(|it| it.0).collect()
    }

    /// One slip that explains the whole map, if there is one, and else the wrong cells.
    pub(super) fn mistakes(&self, work: &Work) -> Vec<Mistake> {
        let Some((wanted, map)) = wanted(work) else { return Vec::new() };
        let wrong = self.wrong_cells(&wanted);
        if wrong.is_empty() {
            return Vec::new();
        }
        let is_right_if = |moved: &dyn Fn(Cell) -> Cell| {
            let own = |minterm: u64| self.value(map.minterm(moved(map.cell(minterm))) as u16);
            (0..).zip(&wanted).all(|(minterm, &value)| own(minterm) == value)
        };
        let counted =
            |place: usize, is_counted: bool| place ^ (place >> 1 & usize::from(is_counted));
        let is_counted =
            [(true, true), (true, false), (false, true)].into_iter().any(|(down, across)| {
                is_right_if(&|it| Cell {
                    row: counted(it.row, down),
                    column: counted(it.column, across),
                    ..it
                })
            });
        let is_swapped = map.rows.len() == map.columns.len()
            && is_right_if(&|it| Cell { row: it.column, column: it.row, ..it });
        let is_inverse =
            (0..).zip(&wanted).all(|(at, value)| self.value(at) == value.map(|it| !it));
        let slips = [
            (
                is_counted,
                MistakeKind::CountingOrder,
                "the rows and the columns run 00, 01, 11, 10, so that neighbours differ in one bit.",
            ),
            (
                is_swapped,
                MistakeKind::AxesSwapped,
                "the corner says which variables go down the side.",
            ),
            (
                is_inverse,
                MistakeKind::Complemented,
                "m lists the 1s and M the 0s. A product gives 1s, and a sum 0s.",
            ),
        ];
        if let Some((_, kind, reason)) = slips.into_iter().find(|slip| slip.0) {
            return vec![Mistake::new(kind, reason.into(), [])];
        }
        let (free, others): (Vec<u16>, Vec<u16>) =
            wrong.into_iter().partition(|&cell| wanted[usize::from(cell)].is_none());
        let groups = [
            (MistakeKind::WrongCell, others, "the function has another value at"),
            (MistakeKind::MissedDontCare, free, "a don't-care is an x, as at"),
        ];
        let groups = groups.into_iter().filter(|group| !group.1.is_empty());
        let mistake = |(kind, cells, reason): (MistakeKind, Vec<u16>, &str)| {
            Mistake::new(kind, format!("{reason} {}.", list(&cells, "and")), []).at(cells)
        };
        groups.map(mistake).collect()
    }

    pub(super) fn advice(&self, work: &Work) -> Option<Advice> {
        let (wanted, map) = wanted(work)?;
        let minterm = *self.wrong_cells(&wanted).first()?;
        let (cell, value) = (map.cell(minterm.into()), wanted[usize::from(minterm)]);
        let bits = format!("{minterm:0width$b}", width = map.width());
        let sentences = [
            "a cell's labels, side by side, are its minterm in binary. A product is 1 in each cell \
             whose labels agree with its literals."
                .into(),
            format!(
                "work out the function at {minterm}, which is {bits}: row {}, column {}.",
                map.rows.label(cell.row),
                map.columns.label(cell.column)
            ),
            format!("cell {minterm} ({bits}) is {}.", symbol(value)),
        ];
        Some(Advice {
            cells: vec![minterm],
            ..Advice::new(sentences, AdvisedMove::Plot(minterm, value))
        })
    }
}

/// The exercise as the expression that `cover` makes, with its don't-cares as a list.
pub(super) fn as_expression(
    exercise: Exercise,
    work: &Work,
    cover: &Cover,
) -> Option<(String, Reading)> {
    let text = exercise.text();
    let (head, lists) = text.split_once(" = ")?;
    let dont_cares = lists.split_once(')')?.1;
    let expression =
        work.spelling().expression(cover.terms().iter().map(|it| &it.cube), cover.form);
    let text = format!("{head} = {expression}{dont_cares}");
    let reading = read(&text, &ReadOptions::default()).ok()?;
    Some((text, reading))
}
