//! A worksheet for programs and spreadsheets.

use serde::Serialize;

use super::Worksheet;
use super::derivations::{Derivations, NoKey};
use crate::course::roster::Student;
use crate::logic::words::printable;
use crate::logic::{Cube, Spelling};
use crate::practice::Working;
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
    input: String,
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
    with_points: Option<PointsJson<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    key: Option<KeyJson>,
}

#[derive(Serialize)]
struct PointsJson<'a> {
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
        let (mut exercises, mut solved) = (Vec::new(), Derivations::default());
        for (student, index, drawn) in self.dealt() {
            let problem = &self.assignment.problem_on(index, drawn);
            let function = &problem.source.function;
            let only = function.outputs.first().filter(|_| function.outputs.len() == 1);
            let tables = only.map(|output| output.tables(function.width()));
            let minterms = || 0..1 << function.width();
            let derivations = self.key.map(|_| solved.of(problem, self.settings)).transpose()?;
            exercises.push(ExerciseJson {
                id: problem.exercise.map(|exercise| exercise.to_string()),
                input: problem.source.text.clone(),
                reading: problem.source.options.choice.to_string(),
                variables: function.inputs.clone(),
                ones: tables.as_ref().map(|(ones, free)| {
                    minterms().filter(|&at| ones.contains(at) && !free.contains(at)).collect()
                }),
                dont_cares: tables
                    .map(|(_, free)| minterms().filter(|&at| free.contains(at)).collect()),
                level: problem.exercise.map(|exercise| exercise.kind.level.name()),
                form: problem.goal().form.name(),
                student: student.map(Student::key),
                with_points: problem.label.points.map(|points| PointsJson {
                    name: student.map(|student| student.name.as_str()),
                    problem: problem.label.number,
                    points,
                }),
                key: derivations.as_deref().map(key),
            });
        }
        Ok(json::document(WorksheetJson { exercises }))
    }

    /// A table that `grade` reads, once the answers are in it.
    pub(crate) fn as_csv(&self) -> Result<String, NoKey> {
        let assignment = self.assignment;
        let mut titles = vec!["student", "exercise", "function", "answer"];
        // An empty cell would be marked as an empty list, so only a list that counts gets a column.
        let counts = |list| assignment.has_points() && assignment.asks_for(list);
        if self.key.is_some() || Working::ALL.into_iter().any(counts) {
            titles.extend(Working::ALL.map(Working::name));
        }
        let mut text = spreadsheet::BYTE_ORDER_MARK.to_owned() + &spreadsheet::row(&titles);
        let mut solved = Derivations::default();
        for (student, index, drawn) in self.dealt() {
            let label = match drawn {
                Some(exercise) if !assignment.has_points() => exercise.to_string(),
                _ => format!("Q{}", index + 1),
            };
            let student = student.map_or("", Student::key);
            let input = assignment.input(index, drawn);
            let mut cells = vec![printable(student), label, printable(&input)];
            if self.key.is_some() {
                let derivations = solved.of(&assignment.problem_on(index, drawn), self.settings)?;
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
    let chart = &derivation.prime_generation.chart;
    chart.essentials().map(|row| chart.cube(row)).collect()
}
