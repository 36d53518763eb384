//! What counts for one student and one problem, with the teacher's decisions on it.

use crate::course::assignment::rounded;
use crate::course::identity::{Student, comparable};
use crate::course::response::Response;
use crate::course::review::{Decision, Review, item};
use crate::practice::{Problem, Working};

#[derive(Default)]
pub(crate) struct Entry {
    /// The text of the student's function.
    pub(crate) input: String,
    /// An absent student has none. It has the answers as the teacher says they were meant.
    pub(in crate::course) response: Option<Response>,
    pub(crate) is_late: bool,
    /// When it was handed in, as the export says it.
    pub(crate) stamp: String,
    /// "line 3", or a file's path.
    pub(crate) place: String,
    /// The points that the teacher has given.
    pub(crate) given: Option<f64>,
    /// Nothing shows that the student got this function, so a wrong answer may be right for another.
    pub(crate) is_unrecorded: bool,
    /// The answer and then the lists, where there is a teacher to ask about them.
    pub(crate) parts: Vec<Part>,
}

/// The answer or a list, as the student wrote it.
pub(crate) struct Part {
    pub(crate) list: Option<Working>,
    /// What the review calls it.
    pub(crate) item: String,
    pub(crate) written: String,
    /// Why it needs a decision, whatever the verdict is.
    pub(crate) doubt: Option<String>,
    /// The teacher has put another text in its place.
    pub(crate) is_replaced: bool,
}

pub(super) fn unusable(fault: &str) -> String {
    format!("The decision can't be used: {fault}.")
}

impl Entry {
    pub(super) fn absent(input: &str) -> Self {
        Self { input: input.into(), ..Self::default() }
    }

    /// Takes up the decisions on the response. `doubt` is why its answer needs one.
    pub(super) fn decide(
        &mut self,
        (student, problem): (&Student, &Problem),
        mut doubt: Option<String>,
        review: &Review,
    ) {
        let Some(response) = &self.response else { return };
        let subject =
            format!("{} {} {}", comparable(student.key()), problem.label.number, doubt.is_some());
        let part = |(list, written): (Option<Working>, &str)| Part {
            list,
            item: item([&*subject, &self.input, list.map_or("", Working::name), written]),
            written: written.into(),
            doubt: doubt.take(),
            is_replaced: false,
        };
        let mut parts = Vec::from_iter(response.parts().map(part));
        let most = rounded(problem.label.points.unwrap_or_default());
        for part in &mut parts {
            let Some(decision) = review.decision(&part.item) else { continue };
            part.doubt = self.apply(decision, part.list, most).err().map(|fault| unusable(&fault));
            part.is_replaced = matches!(decision, Decision::Text(_));
            self.is_unrecorded &= part.list.is_some();
        }
        self.parts = parts;
    }

    fn apply(
        &mut self,
        decision: Decision,
        list: Option<Working>,
        most: f64,
    ) -> Result<(), String> {
        let Some(Response { answer, working, .. }) = &mut self.response else { return Ok(()) };
        match (decision, list) {
            (Decision::Accept, _) => {}
            (Decision::Ignore, None) => answer.clear(),
            (Decision::Ignore, Some(list)) => working.retain(|(own, _)| *own != list),
            (Decision::Text(text), None) => *answer = text.into(),
            (Decision::Text(text), Some(list)) => {
                working.iter_mut().filter(|it| it.0 == list).for_each(|it| it.1 = text.into());
            }
            (Decision::Points(points, _), _) if points > most => {
                self.given = None;
                return Err(format!("there are only {most} points"));
            }
            (Decision::Points(points, _), _) => {
                if let Some(other) = self.given.replace(points).filter(|&other| other != points) {
                    self.given = None;
                    return Err(format!("another decision gives {other} points"));
                }
            }
        }
        Ok(())
    }
}
