//! A worksheet for programs and spreadsheets.

use serde::Serialize;

use super::{Answers, NoKey, Worksheet};
use crate::course::assignment::{Assignment, SetProblem};
use crate::course::grading::Working;
use crate::course::roster::Student;
use crate::logic::words::printable;
use crate::logic::{Cube, Spelling};
use crate::work::Derivation;
use crate::write::json::{self, CostJson};
use crate::write::spreadsheet;

#[derive(Serialize)]
struct WorksheetJson<'a> {
    exercises: Vec<ExerciseJson<'a>>,
}

#[derive(Serialize)]
struct ExerciseJson<'a> {
    id: Option<String>,
    input: &'a str,
    #[serde(skip_serializing_if = "String::is_empty")]
    reading: String,
    variables: Vec<String>,
    /// These two are null for a function of several outputs.
    ones: Option<Vec<u64>>,
    dont_cares: Option<Vec<u64>>,
    level: Option<&'static str>,
    form: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    student: Option<&'a str>,
    #[serde(flatten)]
    set: Option<SetJson<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    key: Option<KeyJson>,
}

/// What only an assignment has.
#[derive(Serialize)]
struct SetJson<'a> {
    name: Option<&'a str>,
    problem: usize,
    points: f64,
}

#[derive(Serialize)]
struct KeyJson {
    answer: String,
    /// Null where several outputs are judged alone, since each has its own.
    primes: Option<Vec<Cube>>,
    essentials: Option<Vec<Cube>>,
    covers: Option<Vec<Vec<Cube>>>,
    cost: Option<CostJson>,
}

impl Worksheet<'_> {
    fn dealt(&self) -> impl Iterator<Item = (Option<&Student>, &SetProblem)> {
        let sheets = self.sheets.iter();
        sheets.flat_map(|sheet| sheet.problems.iter().map(|it| (sheet.student.as_ref(), it)))
    }

    pub(crate) fn as_json(&self) -> Result<String, NoKey> {
        let key = |derivations: &[Derivation]| {
            let only = derivations.first().filter(|_| derivations.len() == 1);
            KeyJson {
                answer: self.spelled_answer(derivations),
                primes: only.map(Derivation::primes),
                essentials: only.map(essentials),
                covers: only.map(|it| json::cubes_of_each(it.solution.covers())),
                cost: only.map(|it| it.solution.cost().into()),
            }
        };
        let (mut exercises, mut answers) = (Vec::new(), Answers::default());
        for (student, problem) in self.dealt() {
            let function = problem.reading().into_function();
            let only = function.outputs.first().filter(|_| function.outputs.len() == 1);
            let tables = only.map(|output| output.tables(function.width()));
            let minterms = || 0..1 << function.width();
            let derivations = self.key.map(|_| answers.of(problem, self.settings)).transpose()?;
            exercises.push(ExerciseJson {
                id: problem.exercise.map(|exercise| exercise.to_string()),
                input: &problem.input,
                reading: problem.choice.to_string(),
                variables: function.inputs.clone(),
                ones: tables.as_ref().map(|(ones, free)| {
                    minterms().filter(|&at| ones.contains(at) && !free.contains(at)).collect()
                }),
                dont_cares: tables
                    .map(|(_, free)| minterms().filter(|&at| free.contains(at)).collect()),
                level: problem.exercise.map(|exercise| exercise.kind.level.name()),
                form: problem.goal.form.name(),
                student: student.map(Student::key),
                set: self.assignment.map(|_| SetJson {
                    name: student.map(|student| student.name.as_str()),
                    problem: problem.number,
                    points: problem.points,
                }),
                key: derivations.as_deref().map(key),
            });
        }
        Ok(json::document(WorksheetJson { exercises }))
    }

    /// A table that `grade` reads, once the answers are in it.
    pub(crate) fn as_csv(&self) -> Result<String, NoKey> {
        let is_asked = |it: &Assignment| Working::ALL.into_iter().any(|list| it.asks_for(list));
        let mut titles = vec!["student", "exercise", "function", "answer"];
        if self.key.is_some() || self.assignment.is_some_and(is_asked) {
            titles.extend(Working::ALL.map(Working::name));
        }
        let mark = if self.assignment.is_some() { spreadsheet::BYTE_ORDER_MARK } else { "" };
        let (mut text, mut answers) =
            (mark.to_owned() + &spreadsheet::row(&titles), Answers::default());
        for (student, problem) in self.dealt() {
            let label = match (self.assignment, problem.exercise) {
                (None, Some(exercise)) => exercise.to_string(),
                _ => format!("Q{}", problem.number),
            };
            let student = student.map_or("", Student::key);
            let mut cells = vec![printable(student), label, printable(&problem.input)];
            if self.key.is_some() {
                let derivations = answers.of(problem, self.settings)?;
                cells.push(self.spelled_answer(&derivations));
                if let [only] = &*derivations {
                    cells.extend(
                        [only.primes(), essentials(only)].map(|it| self.spelled(only, &it)),
                    );
                }
            }
            cells.resize(titles.len(), String::new());
            text += &spreadsheet::row(cells);
        }
        Ok(text)
    }

    /// A minimum cover: an expression, or an equation for each of several outputs.
    fn spelled_answer(&self, derivations: &[Derivation]) -> String {
        let Derivation { function, method, .. } = &derivations[0];
        let spelling = Spelling::new(function, self.settings.notation);
        let mut covers = derivations.iter().map(Derivation::minimum_cover);
        match function.outputs.len() {
            1 => covers
                .next()
                .map(|it| spelling.expression(it.cubes_of(0), method.goal.form))
                .unwrap_or_default(),
            _ => Vec::from_iter(covers.flat_map(|it| spelling.equations(&it))).join("; "),
        }
    }

    fn spelled(&self, derivation: &Derivation, terms: &[Cube]) -> String {
        let spelling = Spelling::new(&derivation.function, self.settings.notation);
        Vec::from_iter(terms.iter().map(|cube| spelling.term(cube, derivation.method.goal.form)))
            .join(", ")
    }
}

fn essentials(derivation: &Derivation) -> Vec<Cube> {
    let chart = &derivation.prelude.chart;
    chart.essentials().map(|row| chart.cube(row)).collect()
}
