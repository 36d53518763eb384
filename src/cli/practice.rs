//! `primecover practice`.

use std::path::{Path, PathBuf};
use std::sync::{Arc, mpsc};

use super::arguments::{level, one_of};
use super::workbench::{self, Console};
use super::{Exit, Failure, assignment, homework, output};
use crate::practice::{DrillKind, ExerciseKind, Level, OwnHomework};
use crate::store::{Storage, files, folders, hand_in_file};
use crate::tui::{Opening, PracticeChoice};
use crate::work::{Limits, Work};

/// One drill, or none for an exam.
#[derive(Clone, Copy, Debug)]
struct DrillChoice(Option<DrillKind>);

impl From<DrillChoice> for &'static str {
    fn from(choice: DrillChoice) -> Self {
        choice.0.map_or("exam", DrillKind::name)
    }
}

const DRILLS: &[(DrillChoice, &str)] = &[
    (DrillChoice(Some(DrillKind::Cover)), "Choose a minimum cover"),
    (DrillChoice(Some(DrillKind::Essentials)), "Mark the essential primes"),
    (DrillChoice(Some(DrillKind::Dominance)), "Reduce the chart by dominance"),
    (DrillChoice(Some(DrillKind::Primes)), "Find the primes by merging the columns"),
    (DrillChoice(None), "One function through those four"),
    (DrillChoice(Some(DrillKind::Map)), "Loop a minimum cover on the map, with the primes hidden"),
    (DrillChoice(Some(DrillKind::Plot)), "Fill in the map from a list or an expression"),
    (DrillChoice(Some(DrillKind::Terms)), "Write the term of each loop"),
    (DrillChoice(Some(DrillKind::Hazards)), "Choose the cheapest cover that has no hazard"),
];

#[derive(Debug, clap::Args)]
#[command(
    after_help = "With INPUT, the drill is on that function or exercise. With no arguments, a menu \
         opens."
)]
pub(super) struct Args {
    /// What to practise [default: cover]
    #[arg(long, value_parser = one_of(DRILLS))]
    drill: Option<DrillChoice>,
    /// The hardest reasoning that the chart needs [default: dominance]
    #[arg(long, value_parser = level(), conflicts_with_all = ["input", "example"])]
    level: Option<Level>,
    /// Give the exercises don't-cares
    #[arg(long, conflicts_with_all = ["input", "example"])]
    dont_cares: bool,
    /// Take the tutorial, on a chart and a map
    #[arg(long, conflicts_with_all = ["input", "example", "drill", "level"])]
    tutorial: bool,
    /// Work on the problems of this assignment file
    #[arg(long, value_name = "FILE", help_heading = "An assignment",
        conflicts_with_all = ["input", "example", "level", "dont_cares", "tutorial", "form", "objective", "hazard_free", "variables"])]
    assignment: Option<PathBuf>,
    /// Whose problems: your e-mail address, or the id or name that your course goes by [default: ask]
    #[arg(long, value_name = "WHO", requires = "assignment", help_heading = "An assignment")]
    student: Option<String>,
    /// Look the student up in this roster, by any of their address, id, login and name
    #[arg(long, value_name = "FILE", requires = "student", help_heading = "An assignment")]
    roster: Option<PathBuf>,
    /// Write the file to hand in, with the answers so far, and open no screen
    #[arg(long, value_name = "FILE", requires = "student", help_heading = "An assignment")]
    hand_in: Option<PathBuf>,
    #[command(flatten)]
    workbench: workbench::Args,
}

pub(super) fn run(args: &Args) -> Result<Exit, Failure> {
    if let Some(path) = &args.assignment {
        return run_assignment(args, path);
    }
    let (input, console) = (args.workbench.input(true)?, Console::take(&args.workbench)?);
    let (usual, settings) = (PracticeChoice::default(), console.setup.settings);
    let variables = args.workbench.variables();
    let kind = ExerciseKind {
        level: args.level.unwrap_or(usual.kind.level),
        variables: variables.filter(|_| input.is_none()).unwrap_or(usual.kind.variables),
        dont_cares: args.dont_cares,
        form: settings.method.goal.form,
    };
    let choice =
        PracticeChoice { drill: args.drill.map_or(usual.drill, |it| it.0), kind, own: false };
    let is_chosen =
        args.drill.is_some() || args.level.is_some() || args.dont_cares || variables.is_some();
    let opening = match input {
        _ if args.tutorial => Opening::Tutorial,
        Some(input) => match input.exercise {
            Some(exercise) => {
                Opening::Exercise(PracticeChoice { kind: exercise.kind, ..choice }, exercise)
            }
            None => {
                // A mistake is reported here, since the editor would lead away from the drill.
                args.workbench.read(&input)?;
                let limits = console.setup.limits;
                match args.workbench.opening(Some(&input), settings, limits)? {
                    Opening::Source(source, settings) => {
                        Opening::OwnDrill(choice, Box::new(Work::new(source, settings, limits)))
                    }
                    Opening::Saved(saved, _) if saved.drill.is_none() => {
                        Opening::OwnDrill(choice, Box::new(saved.work))
                    }
                    other => other,
                }
            }
        },
        None if is_chosen => Opening::Exercise(choice, kind.at_random(console.setup.seed)?),
        None => Opening::Menu(choice),
    };
    console.run(opening, |_, _| {})
}

fn run_assignment(args: &Args, path: &Path) -> Result<Exit, Failure> {
    let no_exam = || Failure("an assignment takes any --drill but exam".into());
    let drill = args.drill.map(|drill| drill.0.ok_or_else(no_exam)).transpose()?;
    let drill = drill.filter(|&drill| drill != DrillKind::Cover);
    let homework = Arc::new(homework::of(&assignment::load(path)?, drill, Limits::default())?);
    let roster = args.roster.as_ref().map(assignment::load_roster).transpose()?;
    let student = args.student.as_ref().map(|who| assignment::student(who, roster.as_ref()));
    let student = student.transpose()?.map(|student| student.key().to_owned());
    match (&args.hand_in, student) {
        (_, Some(student)) if student.is_empty() => {
            Err(Failure("--student is blank; give your e-mail address".into()))
        }
        (Some(file), Some(student)) => hand_in(OwnHomework::new(homework, &student), file),
        (_, student) => {
            Console::take(&args.workbench)?.run(Opening::Homework(homework, student), |_, _| {})
        }
    }
}

/// Writes the answers that are kept on this machine.
fn hand_in(own: OwnHomework, target: &Path) -> Result<Exit, Failure> {
    let storage = Storage::in_folders(&folders::config_folder(), &folders::state_folder(), || {});
    let (own, (sender, answer)) = (Arc::new(own), mpsc::channel());
    storage.homework(own.clone(), Box::new(move |kept| drop(sender.send(kept))));
    let (completed, parts) = own.complete(&answer.recv()??.work.drills);
    let file = if target.is_dir() { target.join(own.file_name()) } else { target.into() };
    let is_free = !file.is_file()
        || files::read_text(&file).is_ok_and(|old| hand_in_file::may_replace(&completed, &old));
    if !is_free {
        return Err(Failure(format!(
            "{} holds something that would be lost; name another file",
            file.display()
        )));
    }
    let text = hand_in_file::write(completed, &parts);
    if target.as_os_str() == "-" {
        output::print(text.as_bytes())?;
    } else {
        files::write_text(&file, &text)?;
        output::note(&format!(
            "Wrote {}, with {} of {} answered.",
            file.display(),
            parts.len(),
            own.parts.problems.len()
        ));
    }
    if parts.is_empty() {
        output::warn(&format!(
            "no answer of {} is kept on this machine; check the address, and work on the problems without --hand-in",
            own.student
        ));
    }
    Ok(Exit::Done)
}
