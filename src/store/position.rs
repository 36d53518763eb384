//! Where saved work stood, beyond its moves: the step, the cell, and what a long search had found.

use serde::{Deserialize, Serialize};

use crate::logic::{Cover, Cube, Form, MAX_OUTPUTS, Term};
use crate::work::Work;

#[derive(Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct StoredPosition {
    /// How many commands at the end have been undone, and can be redone.
    #[serde(skip_serializing_if = "is_zero")]
    pub(super) undone: usize,
    /// The step on show in finding the primes. One past the last stands for the chart.
    #[serde(skip_serializing_if = "Option::is_none")]
    step: Option<usize>,
    /// The cell of the map that is typed into next.
    #[serde(skip_serializing_if = "Option::is_none")]
    next_cell: Option<u64>,
    /// The moves came with a link.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub(super) borrowed: bool,
    /// The best cover so far in each form. A search checks it before it begins from it.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    best: Vec<StoredCover>,
}

#[derive(PartialEq, Serialize, Deserialize)]
struct StoredCover {
    form: String,
    /// Each cube, and the outputs that it feeds.
    terms: Vec<(String, Vec<usize>)>,
}

fn is_zero(count: &usize) -> bool {
    *count == 0
}

impl StoredPosition {
    /// Nothing if the moves say it all.
    pub(super) fn of(work: &Work, undone: usize) -> Option<Self> {
        let term = |term: &Term| (term.cube.to_string(), term.outputs().collect());
        let best = work.found_covers().map(|cover| StoredCover {
            form: cover.form.name().into(),
            terms: cover.terms.iter().map(term).collect(),
        });
        let (step, next_cell, borrowed) = (work.steps_shown(), work.next_cell, work.is_borrowed());
        Some(Self { undone, step, next_cell, borrowed, best: best.collect() })
            .filter(|it| *it != Self::default())
    }

    /// What doesn't fit the function is passed over, since the work is whole without it.
    pub(super) fn restore(self, work: &mut Work) {
        (0..self.undone).take_while(|_| work.undo()).for_each(drop);
        self.step.into_iter().for_each(|step| work.show_steps(step));
        work.next_cell = self.next_cell.filter(|cell| cell >> work.function().width().min(63) == 0);
        if self.borrowed {
            work.mark_as_borrowed();
        }
        for cover in Vec::from_iter(self.best.iter().filter_map(|it| it.cover(work))) {
            work.note_found(&cover);
        }
    }
}

impl StoredCover {
    fn cover(&self, work: &Work) -> Option<Cover> {
        let (function, outputs) = (work.function(), work.scope().outputs(work.function()));
        let term = |(cube, feeds): &(String, Vec<usize>)| {
            let cube = Cube::parse(cube).filter(|cube| cube.width() == function.width())?;
            let fits = feeds.iter().all(|&output| output < MAX_OUTPUTS && outputs.contains(output));
            fits.then(|| Term { cube, outputs: feeds.iter().copied().collect() })
        };
        let terms = self.terms.iter().map(term).collect::<Option<_>>()?;
        Some(Cover { form: Form::named(&self.form)?, outputs, terms })
    }
}
