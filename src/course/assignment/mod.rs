//! An assignment: its problems and their points, and which problems each student gets.

mod dealing;
mod file;
#[cfg(test)]
mod tests;

use jiff::civil::DateTime;
use jiff::tz::TimeZone;

use super::grading::Working;
use crate::logic::Goal;
use crate::logic::words::list;
use crate::practice::Exercise;
use crate::read::{Choice, ReadOptions, Reading, read};
use crate::work::Settings;
use crate::write::document::Paper;
use dealing::Pool;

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
    /// What is dealt from the pool, where there is one, takes the place of the problem's input.
    problems: Vec<(SetProblem, Option<Pool>)>,
    seed: u64,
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

/// What a sheet gives the student to work in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, strum::EnumString, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase", ascii_case_insensitive)]
pub(crate) enum Grid {
    #[default]
    Map,
    Chart,
    Both,
    None,
}

/// A problem as one student gets it.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct SetProblem {
    /// Counted from 1.
    pub(crate) number: usize,
    /// The function, as a text that is known to read with the `choice`.
    pub(crate) input: String,
    pub(crate) choice: Choice,
    /// Where it came from, if it was generated. Its id names the level, so students don't see it.
    pub(crate) exercise: Option<Exercise>,
    /// The teacher's words.
    pub(crate) text: Option<String>,
    pub(crate) goal: Goal,
    pub(crate) points: f64,
    /// The lists that are asked for, each with its share of the points. The answer has the rest.
    pub(crate) working: Vec<(Working, f64)>,
    pub(crate) grid: Grid,
}

impl SetProblem {
    pub(crate) fn with_exercise(self, exercise: Exercise) -> Self {
        Self {
            input: exercise.text(),
            exercise: Some(exercise),
            goal: self.goal.in_form(exercise.kind.form),
            ..self
        }
    }

    pub(crate) fn options(&self) -> ReadOptions {
        ReadOptions::default().choosing(self.choice)
    }

    pub(crate) fn reading(&self) -> Reading {
        let reading = read(&self.input, &self.options());
        reading.expect("the assignment has read it before").preferring(self.goal.form)
    }

    /// `base` with all that the problem asks for.
    pub(crate) fn settings(&self, base: Settings) -> Settings {
        base.with_goal(self.goal)
    }

    pub(crate) fn asks_for(&self, list: Working) -> bool {
        self.working.iter().any(|(asked, _)| *asked == list)
    }

    /// "Find a sum of products with the fewest terms, then literals."
    pub(crate) fn task(&self) -> String {
        let lists = self.working.iter().map(|(working, _)| working.description());
        let lists = (!self.working.is_empty()).then(|| format!("List {}. ", list(lists, "and")));
        let sharing = match self.goal.separate {
            _ if self.reading().function().outputs.len() == 1 => "",
            true => " Minimize each output alone.",
            false => " The outputs may share terms, and a shared term counts once.",
        };
        let pairs = (self.goal.hazard_free && self.asks_for(Working::Essentials)).then(|| {
            let points = self.goal.form.choose("ones", "zeros");
            format!(" A prime that alone covers a pair of adjacent {points} counts as essential.")
        });
        format!(
            "{}Find a {}{} with the {}.{sharing}{}",
            lists.unwrap_or_default(),
            if self.goal.hazard_free { "hazard-free " } else { "" },
            self.goal.form.description(),
            self.goal.objective.description(),
            pairs.unwrap_or_default()
        )
    }

    /// The share of the points that the answer itself earns.
    pub(crate) fn answer_share(&self) -> f64 {
        1.0 - self.working.iter().map(|(_, share)| share).sum::<f64>()
    }
}

impl Assignment {
    /// The problems of the student with this [key](super::roster::Student::key), in order.
    pub(crate) fn deal(&self, student: &str) -> Vec<SetProblem> {
        let mut dealt = Vec::new();
        let problem = |(problem, pool): &(SetProblem, Option<Pool>)| match pool {
            Some(pool) => {
                let exercise = pool.draw(self.seed, student, &dealt);
                dealt.push(exercise);
                problem.clone().with_exercise(exercise)
            }
            None => problem.clone(),
        };
        self.problems.iter().map(problem).collect()
    }

    /// The problems as the file has them. One that differs by student has no input.
    pub(crate) fn outline(&self) -> impl ExactSizeIterator<Item = &SetProblem> {
        self.problems.iter().map(|(problem, _)| problem)
    }

    /// Whether some problem differs from one student to the next.
    pub(crate) fn is_personal(&self) -> bool {
        self.problems.iter().any(|(_, pool)| pool.is_some())
    }

    /// Whether any problem asks for this list.
    pub(crate) fn asks_for(&self, list: Working) -> bool {
        self.outline().any(|problem| problem.asks_for(list))
    }

    /// "Friday 12 February 2027, 23:59"
    pub(crate) fn due_in_words(&self) -> Option<String> {
        let due = self.due?;
        let zoned = self.zone.clone().and_then(|zone| due.to_zoned_datetime(zone).ok());
        let zone = zoned.map(|zoned| zoned.strftime(" %Z").to_string());
        Some(format!("{}{}", due.strftime("%A %-d %B %Y, %H:%M"), zone.unwrap_or_default()))
    }

    pub(crate) fn points(&self) -> f64 {
        rounded(self.outline().map(|problem| problem.points).sum())
    }
}

/// Points count to two decimal places.
pub(crate) fn rounded(points: f64) -> f64 {
    (points * 100.0).round() / 100.0 + 0.0
}
