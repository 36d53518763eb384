//! `primecover practice`.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::arguments::{level, one_of};
use super::problem_set::Dealer;
use super::workbench::{self, Console};
use super::{Exit, Failure, assignment};
use crate::practice::{DrillKind, ExerciseKind, Level, Quiz, fingerprint};
use crate::tui::{Broadcast, Enrolment, Opening, PracticeChoice};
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
    /// Whose problems: the e-mail address, id or name that the sheet was made for
    #[arg(long, value_name = "WHO", requires = "assignment", help_heading = "An assignment")]
    student: Option<String>,
    /// Look the student up in this roster, by any of their address, id, login and name
    #[arg(long, value_name = "FILE", requires = "student", help_heading = "An assignment")]
    roster: Option<PathBuf>,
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
    let assignment = assignment::load(path)?;
    let student = match &args.student {
        None if assignment.is_personal() => {
            return Err(Failure(format!(
                "{} has other problems for each student; say who you are with --student, by the \
                 e-mail address or id on your sheet",
                path.display()
            )));
        }
        None => String::new(),
        Some(who) => {
            let roster = args.roster.as_ref().map(assignment::load_roster).transpose()?;
            assignment::student(who, roster.as_ref())?.key().to_owned()
        }
    };
    let no_exam = || Failure("an assignment takes any --drill but exam".into());
    let drill = args.drill.map(|drill| drill.0.ok_or_else(no_exam)).transpose()?;
    let dealer = Dealer::new(assignment, drill.filter(|&drill| drill != DrillKind::Cover));
    dealer.check(Limits::default())?;
    let dealt = dealer.deal(&student);
    let questions = dealt.problems.iter().flat_map(|it| it.subject().question.to_le_bytes());
    let id = fingerprint(questions.chain(dealt.id().to_le_bytes()));
    let console = Console::take(&args.workbench)?;
    let (work, keep) = console.storage.assignment(id).map_err(|error| {
        Failure(format!(
            "your work on this assignment can't be opened: {error}. Move it away to begin afresh"
        ))
    })?;
    let enrolment = Enrolment {
        broadcast: Broadcast { scene: None, quiz: Arc::new(Quiz::unattended(&dealt)) },
        has_presenter: false,
        dealt,
        work: Arc::new(work),
        login: None,
        report: Arc::new(move |work, _| keep(work)),
    };
    console.run(Opening::Enrolled(Box::new(enrolment), Box::default()), |_, _| {})
}
