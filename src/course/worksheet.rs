//! Exercises to hand out, and their key.

use serde::Serialize;

use crate::limit::Deadline;
use crate::logic::words::printable;
use crate::logic::{Cube, Scope, Spelling};
use crate::method::{Chart, Typeset};
use crate::practice::Exercise;
use crate::solve::SolveOptions;
use crate::work::{Derivation, Settings, StepsError};
use crate::write::document::{self, Block, Medium, Pen, Steps};
use crate::write::json::{self, CostJson};
use crate::write::{spreadsheet, worked};

/// Exercises of one kind, dealt out in equal shares if there are students.
pub(crate) struct Worksheet<'a> {
    pub(crate) exercises: &'a [Exercise],
    pub(crate) students: &'a [String],
    pub(crate) has_key: bool,
    pub(crate) settings: Settings,
}

#[derive(Serialize)]
struct WorksheetJson<'a> {
    exercises: Vec<ExerciseJson<'a>>,
}

#[derive(Serialize)]
struct ExerciseJson<'a> {
    id: String,
    input: String,
    variables: Vec<String>,
    ones: Vec<usize>,
    dont_cares: Vec<usize>,
    level: &'static str,
    form: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    student: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    key: Option<KeyJson>,
}

#[derive(Serialize)]
struct KeyJson {
    answer: String,
    primes: Vec<Cube>,
    essentials: Vec<Cube>,
    covers: Vec<Vec<Cube>>,
    cost: CostJson,
}

impl Worksheet<'_> {
    /// Each student's exercises, or all of them for nobody in particular.
    fn sheets(&self) -> impl Iterator<Item = (Option<&str>, &[Exercise])> {
        let share = self.exercises.len() / self.students.len().max(1);
        let sheets = self.exercises.chunks(share).enumerate();
        sheets.map(|(index, sheet)| (self.students.get(index).map(String::as_str), sheet))
    }

    fn dealt(&self) -> impl Iterator<Item = (Option<&str>, &Exercise)> {
        self.sheets().flat_map(|(student, sheet)| sheet.iter().map(move |one| (student, one)))
    }

    fn work(&self, exercise: &Exercise) -> Result<Derivation, StepsError> {
        let (reading, solver) = (exercise.reading(), SolveOptions::default().threads(1));
        Derivation::new(
            reading.function(),
            Scope::Output(0),
            self.settings.method,
            &solver,
            &Deadline::default(),
        )
    }

    pub(crate) fn as_document(&self, medium: Medium) -> Result<String, StepsError> {
        let title = |word: &str, student: Option<&str>| {
            let name = student.map(|name| format!(" for {}", medium.escape(name)));
            Block::Heading(1, format!("{word}{}", name.unwrap_or_default()))
        };
        let mut blocks = Vec::new();
        for (student, sheet) in self.sheets() {
            blocks.extend([
                Block::NewPage,
                title("Exercises", student),
                Block::Paragraph(self.task()),
            ]);
            for (number, exercise) in (1..).zip(sheet) {
                let reading = exercise.reading();
                let pen = Pen::new(medium, reading.function(), self.settings.notation);
                let (number, id) = (
                    medium.strong(&format!("Exercise {number}")),
                    medium.code(&exercise.to_string()),
                );
                blocks.push(Block::Problem(
                    format!("{number} ({id})"),
                    pen.definition(0, exercise.kind.form),
                ));
            }
        }
        for (student, sheet) in self.sheets().filter(|_| self.has_key) {
            let derivations: Vec<Derivation> =
                sheet.iter().map(|one| self.work(one)).collect::<Result<_, _>>()?;
            let answer = |derivation: &Derivation| {
                let pen = Pen::new(medium, &derivation.function, self.settings.notation);
                (0, pen.equations(&derivation.minimum_cover(), false).concat())
            };
            let answers = Steps {
                first: 1,
                items: derivations.iter().map(answer).collect(),
                is_routine: false,
            };
            blocks.extend([Block::NewPage, title("Answers", student), Block::Steps(answers)]);
            for (number, (exercise, derivation)) in (1..).zip(sheet.iter().zip(&derivations)) {
                blocks.push(Block::Heading(2, format!("Exercise {number} ({exercise})")));
                blocks.extend(worked::sections(
                    medium,
                    derivation,
                    self.settings,
                    3,
                    &Deadline::default(),
                )?);
            }
        }
        Ok(document::write(medium, "Exercises", &blocks[1..]))
    }

    fn task(&self) -> String {
        let (method, has_free) = (self.settings.method, self.exercises[0].kind.dont_cares);
        let (letter, points) = method.form.choose(("d", "minterms"), ("D", "maxterms"));
        let free = if has_free {
            format!(", and {letter}(...) lists the don't-cares")
        } else {
            String::new()
        };
        format!(
            "For each function, find the primes, the essential primes, and a {} with the {}. The \
             functions are given by their {points}, with A as the high bit{free}. Hand in each \
             exercise's id with its answer.",
            method.form.description(),
            method.objective.description()
        )
    }

    pub(crate) fn as_json(&self) -> Result<String, StepsError> {
        let key = |derivation: Derivation| {
            let [answer, ..] = self.spelled_key(&derivation);
            KeyJson {
                answer,
                primes: derivation.primes(),
                essentials: essentials(&derivation.prelude.chart),
                covers: json::cubes_of_each(derivation.solution.covers()),
                cost: derivation.solution.cost().into(),
            }
        };
        let mut exercises = Vec::new();
        for (student, exercise) in self.dealt() {
            exercises.push(ExerciseJson {
                id: exercise.to_string(),
                input: exercise.text(),
                variables: exercise.variable_names(),
                ones: exercise.ones(),
                dont_cares: exercise.dont_cares(),
                level: exercise.kind.level.name(),
                form: exercise.kind.form.name(),
                student,
                key: self.has_key.then(|| self.work(exercise)).transpose()?.map(key),
            });
        }
        Ok(json::document(WorksheetJson { exercises }))
    }

    /// A table that `grade` reads, once the answers are in it.
    pub(crate) fn as_csv(&self) -> Result<String, StepsError> {
        let working: &[&str] = if self.has_key { &["primes", "essentials"] } else { &[] };
        let mut text =
            spreadsheet::row([&["student", "exercise", "function", "answer"], working].concat());
        for (student, exercise) in self.dealt() {
            let mut cells =
                vec![printable(student.unwrap_or_default()), exercise.to_string(), exercise.text()];
            match self.has_key {
                true => cells.extend(self.spelled_key(&self.work(exercise)?)),
                false => cells.push(String::new()),
            }
            text += &spreadsheet::row(cells);
        }
        Ok(text)
    }

    /// A minimum cover, the primes and the essentials.
    fn spelled_key(&self, derivation: &Derivation) -> [String; 3] {
        let (spelling, form) =
            (Spelling::new(&derivation.function, self.settings.notation), derivation.method.form);
        let list = |cubes: Vec<Cube>| {
            Vec::from_iter(cubes.iter().map(|cube| spelling.term(cube, form))).join(", ")
        };
        [
            spelling.expression(derivation.minimum_cover().cubes_of(0), form),
            list(derivation.primes()),
            list(essentials(&derivation.prelude.chart)),
        ]
    }
}

fn essentials(chart: &Chart) -> Vec<Cube> {
    chart.essentials().map(|row| chart.cube(row)).collect()
}
