//! An assignment: its problems and their points, and which problems each student gets.

mod file;
mod flags;
mod inputs;
mod named;
#[cfg(test)]
mod tests;

use jiff::civil::DateTime;
use jiff::tz::TimeZone;

use crate::practice::{
    DrillKind, Exercise, HelpLevel, Homework, Pool, Problem, ProblemSet, Working, draw,
};
use crate::read::ReadOptions;
use crate::write::document::Paper;
pub(crate) use named::NoProblem;

#[derive(Clone, Debug)]
pub(crate) struct Assignment {
    pub(crate) title: String,
    pub(crate) course: Option<String>,
    /// The teacher's words, for the top of the sheet.
    pub(crate) text: Option<String>,
    /// The last second that is on time, by the course's clock.
    pub(crate) due: Option<DateTime>,
    /// The zone of that clock, if the file names it.
    pub(crate) zone: Option<TimeZone>,
    pub(crate) paper: Option<Paper>,
    pub(crate) credit: Credit,
    pub(crate) help: HelpLevel,
    /// There is at least one. The function of a personal problem is only a sample.
    pub(crate) problems: Vec<Problem>,
    dealing: Dealing,
}

/// Where the functions of personal problems come from.
#[derive(Clone, Debug)]
enum Dealing {
    /// They are drawn by the seed and by who the student is. Each personal problem has a pool.
    ByStudent { seed: u64, pools: Vec<Option<Pool>> },
    /// Each sheet takes the next of these.
    InTurn(Vec<Exercise>),
    /// Each row of answers names its own, which is read with these options.
    ByRow(ReadOptions),
}

/// The rule for partial credit. Each is a share, from 0 to 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Credit {
    pub(crate) minimum: f64,
    pub(crate) not_minimum: f64,
    pub(crate) wrong: f64,
    /// What a term that doesn't belong in a list takes away, of the worth of one that does.
    pub(crate) wrong_term: f64,
    /// What a late submission keeps, if the student has none on time.
    pub(crate) late: f64,
}

impl Default for Credit {
    fn default() -> Self {
        Self { minimum: 1.0, not_minimum: 0.5, wrong: 0.0, wrong_term: 1.0, late: 0.0 }
    }
}

impl Assignment {
    /// The problems of the student with this [key](super::roster::Student::key), in order.
    pub(crate) fn deal(&self, student: &str) -> Vec<Problem> {
        self.problems_on(&self.draw(student, 0))
    }

    /// A student's exercise for each personal problem. Their sheet comes after `turn` others.
    pub(crate) fn draw(&self, student: &str, turn: usize) -> Vec<Option<Exercise>> {
        match &self.dealing {
            Dealing::ByStudent { seed, pools } => draw(pools, *seed, student),
            Dealing::InTurn(series) => {
                let own = series.chunks(self.problems.len()).nth(turn).unwrap_or_default();
                own.iter().copied().map(Some).collect()
            }
            Dealing::ByRow(_) => vec![None],
        }
    }

    /// The problems with the exercises that were drawn for them.
    pub(crate) fn problems_on(&self, drawn: &[Option<Exercise>]) -> Vec<Problem> {
        (0..).zip(drawn).map(|(index, &drawn)| self.problem_on(index, drawn)).collect()
    }

    pub(crate) fn problem_on(&self, index: usize, drawn: Option<Exercise>) -> Problem {
        let problem = self.problems[index].clone();
        match drawn {
            Some(exercise) => problem.with_exercise(exercise),
            None => problem,
        }
    }

    /// The text of that problem's function, which is quicker to make than the problem.
    pub(crate) fn input(&self, index: usize, drawn: Option<Exercise>) -> String {
        drawn.map_or_else(|| self.problems[index].source.text.clone(), |exercise| exercise.text())
    }

    /// As the workbench takes it. With no `drill`, each problem asks for its cover.
    pub(crate) fn homework(&self, drill: Option<DrillKind>) -> Homework {
        let as_drill = |problem: Problem| {
            let kind = drill.unwrap_or(problem.kind);
            problem.done_as(kind)
        };
        let problems = self.deal("").into_iter().map(as_drill).collect();
        let (seed, pools) = match &self.dealing {
            Dealing::ByStudent { seed, pools } => (*seed, pools.clone()),
            Dealing::InTurn(_) | Dealing::ByRow(_) => (0, vec![None; self.problems.len()]),
        };
        Homework {
            specimen: ProblemSet { title: self.title.clone(), problems },
            course: self.course.clone(),
            text: self.text.clone(),
            due: self.due_in_words(),
            help: self.help,
            seed,
            pools,
        }
    }

    /// Whether some problem differs from one student to the next.
    pub(crate) fn is_personal(&self) -> bool {
        self.problems.iter().any(|problem| problem.is_personal)
    }

    /// Whether it sets no function, and each row of answers names its own.
    pub(crate) fn is_by_row(&self) -> bool {
        matches!(self.dealing, Dealing::ByRow(_))
    }

    /// Whether any problem asks for this list.
    pub(crate) fn asks_for(&self, list: Working) -> bool {
        self.problems.iter().any(|problem| problem.asks_for(list))
    }

    /// "Friday 12 February 2027, 23:59"
    pub(crate) fn due_in_words(&self) -> Option<String> {
        let due = self.due?;
        let zoned = self.zone.clone().and_then(|zone| due.to_zoned_datetime(zone).ok());
        let zone = zoned.map(|zoned| zoned.strftime(" %Z").to_string());
        Some(format!("{}{}", due.strftime("%A %-d %B %Y, %H:%M"), zone.unwrap_or_default()))
    }

    /// An assignment from a file has points, and one from flags has none.
    pub(crate) fn has_points(&self) -> bool {
        self.problems[0].label.points.is_some()
    }

    pub(crate) fn points(&self) -> f64 {
        rounded(self.problems.iter().filter_map(|problem| problem.label.points).sum())
    }
}

/// Points count to two decimal places.
pub(crate) fn rounded(points: f64) -> f64 {
    (points * 100.0).round() / 100.0 + 0.0
}

pub(super) fn percent(share: f64) -> String {
    format!("{}%", rounded(100.0 * share))
}
