//! `primecover practice`.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use super::arguments::choice;
use super::workbench::{self, Console};
use super::{Exit, Failure};

use crate::practice::{DrillKind, ExerciseKind, Level};
use crate::tui::{Opening, PracticeChoice};

const DRILLS: &[(&str, Option<DrillKind>, &str)] = &[
    ("cover", Some(DrillKind::Cover), "Choose a minimum cover"),
    ("essentials", Some(DrillKind::Essentials), "Mark the essential primes"),
    ("dominance", Some(DrillKind::Dominance), "Reduce the chart by dominance"),
    ("primes", Some(DrillKind::Primes), "Find the primes by merging the columns"),
    ("exam", None, "One function through those four"),
    ("map", Some(DrillKind::Map), "Loop a minimum cover on the map, with the primes hidden"),
    ("plot", Some(DrillKind::Plot), "Fill in the map from a list or an expression"),
    ("terms", Some(DrillKind::Terms), "Write the term of each loop"),
    ("hazards", Some(DrillKind::Hazards), "Choose the cheapest cover that has no hazard"),
];

#[derive(Debug, clap::Args)]
#[command(
    after_help = "With INPUT, the drill is on that function or exercise. With no arguments, a menu \
         opens."
)]
pub(super) struct Args {
    /// What to practise [default: cover]
    #[arg(long, value_parser = choice(DRILLS))]
    drill: Option<std::option::Option<DrillKind>>,
    /// The hardest reasoning that the chart needs [default: dominance]
    #[arg(long, value_parser = level(), conflicts_with_all = ["input", "example"])]
    level: Option<Level>,
    /// Give the exercises don't-cares
    #[arg(long, conflicts_with_all = ["input", "example"])]
    dont_cares: bool,
    /// Take the tutorial, on a chart and a map
    #[arg(long, conflicts_with_all = ["input", "example", "drill", "level"])]
    tutorial: bool,
    #[command(flatten)]
    workbench: workbench::Args,
}

pub(super) fn level() -> impl TypedValueParser<Value = Level> {
    let names = Level::ALL.map(|level| PossibleValue::new(level.name()).help(level.description()));
    PossibleValuesParser::new(names).try_map(|name| Level::named(&name).ok_or("not a level"))
}

pub(super) fn run(args: &Args) -> Result<Exit, Failure> {
    let (input, console) = (args.workbench.input(true)?, Console::take(&args.workbench)?);
    let (usual, settings) = (PracticeChoice::default(), console.setup.settings);
    let variables = args.workbench.variables();
    let kind = ExerciseKind {
        level: args.level.unwrap_or(usual.kind.level),
        variables: variables.filter(|_| input.is_none()).unwrap_or(usual.kind.variables),
        dont_cares: args.dont_cares,
        form: settings.method.form,
    };
    let choice = PracticeChoice { drill: args.drill.unwrap_or(usual.drill), kind, own: false };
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
                Opening::OwnDrill(
                    choice,
                    Box::new(args.workbench.opening(
                        Some(&input),
                        settings,
                        console.setup.limits,
                    )?),
                )
            }
        },
        None if is_chosen => Opening::Exercise(choice, kind.at_random(console.setup.seed)?),
        None => Opening::Menu(choice),
    };
    console.run(opening, |_, _| {})
}
