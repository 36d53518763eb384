//! Groups of arguments that several subcommands share.

use std::time::Duration;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use super::Failure;
use crate::logic::{Dash, Form, Goal, Not, Notation, Objective, Term};
use crate::method::{CoverMethod, Method, PrimeMethod};
use crate::practice::Level;
use crate::read::Reading;
use crate::solve::SolveOptions;
use crate::work::{Settings, StepsError};

/// A parser for an argument with a few values that know their names, each given with its help.
pub(super) fn one_of<T: Copy + Into<&'static str> + Send + Sync + 'static>(
    choices: &[(T, &'static str)],
) -> impl TypedValueParser<Value = T> + use<T> {
    let values = Vec::from_iter(choices.iter().map(|&(value, _)| value));
    let names = choices.iter().map(|&(value, help)| PossibleValue::new(value.into()).help(help));
    PossibleValuesParser::new(names).try_map(move |name| {
        let is_named = |value: &T| name.eq_ignore_ascii_case((*value).into());
        values.iter().copied().find(is_named).ok_or("not one of the values")
    })
}

pub(super) fn level() -> impl TypedValueParser<Value = Level> {
    one_of(&Level::ALL.map(|level| (level, level.description())))
}

/// The form that is asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum FormChoice {
    Fixed(Form),
    Best,
}

impl FormChoice {
    /// Sets the form that was asked for, or else the one that the text suggests.
    pub(super) fn apply(
        asked: Option<Self>,
        options: SolveOptions,
        reading: &Reading,
    ) -> SolveOptions {
        match asked {
            Some(Self::Fixed(form)) => options.form(form),
            Some(Self::Best) => options.best_form(),
            None => options.form(reading.preferred_form().unwrap_or_default()),
        }
    }
}

impl From<FormChoice> for &'static str {
    fn from(choice: FormChoice) -> Self {
        match choice {
            FormChoice::Fixed(form) => form.name(),
            FormChoice::Best => "best",
        }
    }
}

pub(super) const FORMS: &[(FormChoice, &str)] = &[
    (FormChoice::Fixed(Form::SumOfProducts), "Sum of products"),
    (FormChoice::Fixed(Form::ProductOfSums), "Product of sums"),
    (FormChoice::Best, "Whichever is cheaper"),
];
pub(super) const FIXED_FORMS: &[(Form, &str)] =
    &[(Form::SumOfProducts, "Sum of products"), (Form::ProductOfSums, "Product of sums")];
pub(super) const OBJECTIVES: &[(Objective, &str)] = &[
    (Objective::Terms, "Fewest terms, then fewest literals"),
    (Objective::Literals, "Fewest literals, then fewest terms"),
    (Objective::Circuit, "Fewest gates plus gate inputs, then fewest terms"),
    (Objective::TermsOnly, "Fewest terms and nothing else (only for solve)"),
];
pub(super) const TEXTBOOK_OBJECTIVES: &[(Objective, &str)] =
    OBJECTIVES.split_at(Objective::TEXTBOOK.len()).0;

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Minimizing")]
pub(super) struct GoalArgs {
    /// The shape of the result [default: sop, or pos for F' = ...]
    #[arg(long, value_parser = one_of(FORMS))]
    form: Option<FormChoice>,
    /// What makes one cover better than another
    #[arg(long, default_value = "terms", value_parser = one_of(OBJECTIVES))]
    pub(super) objective: Objective,
    /// Ask that every two adjacent ones lie in one term, so that no change of one input glitches
    #[arg(long)]
    hazard_free: bool,
    #[command(flatten)]
    pub(super) time: TimeArgs,
}

impl GoalArgs {
    pub(super) fn has_form(&self) -> bool {
        self.form.is_some()
    }

    pub(super) fn options(&self, reading: &Reading) -> SolveOptions {
        let Self { objective, hazard_free, .. } = *self;
        let goal = Goal { objective, hazard_free, ..Goal::default() };
        let options = SolveOptions::default().goal(goal).time_limit(self.time.limit());
        FormChoice::apply(self.form, options, reading)
    }
}

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Minimizing")]
pub(super) struct TimeArgs {
    /// Stop searching after this long; 0 means never
    #[arg(long, value_name = "SECONDS", default_value = "30", value_parser = seconds)]
    time_limit: Duration,
}

impl TimeArgs {
    pub(super) fn limit(&self) -> Option<Duration> {
        // A limit of over thirty years is none, and could overflow the clock.
        Some(self.time_limit).filter(|limit| !limit.is_zero() && limit.as_secs() < 1 << 30)
    }
}

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Minimizing")]
pub(super) struct MachineArgs {
    /// How many threads to use; 0 means one for each core
    #[arg(long, value_name = "N", default_value = "0", value_parser = clap::value_parser!(u16).range(..=1024))]
    threads: u16,
    /// Stop searching at this much memory, such as 512M or 8G; a bare number is in MiB
    #[arg(long, value_name = "SIZE", default_value = "2G", value_parser = bytes)]
    memory_limit: usize,
}

impl MachineArgs {
    /// The inputs hold `cubes` in all. They count against the memory limit, up to 3/4 of it.
    pub(super) fn apply(&self, options: SolveOptions, cubes: usize) -> SolveOptions {
        let held = (cubes * size_of::<Term>()).min(self.memory_limit / 4 * 3);
        options.threads(self.threads.into()).memory_limit(self.memory_limit - held)
    }
}

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Notation")]
pub(super) struct NotationArgs {
    /// The symbol for a variable that a cube leaves free: -, x or * [default: -]
    #[arg(long, value_name = "C", value_parser = dash)]
    dash: Option<Dash>,
    /// The symbol for NOT: ', !, ~, or bar for an overbar in LaTeX and HTML [default: ']
    #[arg(long, value_name = "C", value_parser = not)]
    not: Option<Not>,
}

impl NotationArgs {
    /// `base` with the symbols that were asked for.
    pub(super) fn over(&self, base: Notation) -> Notation {
        Notation { dash: self.dash.unwrap_or(base.dash), not: self.not.unwrap_or(base.not), ..base }
    }

    pub(super) fn notation(&self) -> Notation {
        self.over(Notation::default())
    }
}

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Notation")]
pub(super) struct MapArgs {
    /// Put the map's first variables across the top, and not down the side
    #[arg(long)]
    swap_axes: bool,
    /// Show each cell's minterm number in the map
    #[arg(long)]
    cell_numbers: bool,
}

impl MapArgs {
    /// `base` with the switches that were given.
    pub(super) fn over(&self, base: Notation) -> Notation {
        let swap_axes = base.swap_axes || self.swap_axes;
        Notation { swap_axes, cell_numbers: base.cell_numbers || self.cell_numbers, ..base }
    }
}

pub(super) const PRIME_METHODS: &[(PrimeMethod, &str)] = &[
    (PrimeMethod::Merging, "Merge cubes that differ in one bit, column by column"),
    (PrimeMethod::TopDown, "Try every cube, largest first"),
    (PrimeMethod::Consensus, "Add the consensus of every two terms, from the terms as given"),
];
pub(super) const COVER_METHODS: &[(CoverMethod, &str)] = &[
    (CoverMethod::Branching, "Dominance, then a trial of each choice. Exact"),
    (CoverMethod::Petrick, "Multiply out a product of sums. Exact, and finds every tie"),
    (CoverMethod::Greedy, "Take the row that covers the most. A heuristic"),
    (CoverMethod::Frequency, "Take the best row of the rarest column. A heuristic"),
];

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Method")]
pub(super) struct MethodArgs {
    /// How to find the primes
    #[arg(long, value_name = "METHOD", default_value = "merging", value_parser = one_of(PRIME_METHODS))]
    primes: PrimeMethod,
    /// How to cover the chart
    #[arg(long, value_name = "METHOD", default_value = "branching", value_parser = one_of(COVER_METHODS))]
    cover: CoverMethod,
    /// Look for dominance among the rows before the columns
    #[arg(long)]
    rows_first: bool,
    /// With --cover petrick: skip the essentials, and write a sum for every column
    #[arg(long)]
    whole_chart: bool,
}

impl MethodArgs {
    pub(super) fn method(&self, goal: Goal) -> Method {
        let Self { primes, cover, rows_first, whole_chart } = *self;
        if whole_chart && cover != CoverMethod::Petrick {
            super::output::warn("--whole-chart has no effect without --cover petrick");
        }
        Method { goal, primes, cover, rows_first, whole_chart }
    }
}

// How a worked solution looks.
#[derive(Debug, clap::Args)]
pub(super) struct HandoutArgs {
    #[command(flatten)]
    notation: NotationArgs,
    #[command(flatten)]
    map: MapArgs,
    /// Draw the circuit in NAND gates alone, or in NOR gates for a product of sums
    #[arg(long, visible_alias = "nor", help_heading = "Notation")]
    nand: bool,
    /// Also give the cost with an inverter for each variable that is used complemented
    #[arg(long, help_heading = "Notation")]
    inverters: bool,
}

impl HandoutArgs {
    pub(super) fn settings(&self) -> Settings {
        let notation = self.map.over(self.notation.notation());
        Settings {
            notation,
            one_gate_kind: self.nand,
            inverters: self.inverters,
            ..Settings::default()
        }
    }
}

/// Judging and explaining both weigh literals, which `terms-only` leaves to chance.
pub(super) fn refuse_terms_only(objective: Objective) -> Result<(), Failure> {
    if objective == Objective::TermsOnly { Err(StepsError::TermsOnly.into()) } else { Ok(()) }
}

pub(super) fn positive(text: &str) -> Result<usize, &'static str> {
    text.parse().ok().filter(|&number| number > 0).ok_or("give a whole number from 1 up")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.ok_or("give a number of seconds, such as 30 or 0.5")
}

fn bytes(text: &str) -> Result<usize, &'static str> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let unit = match unit.to_ascii_lowercase().as_str() {
        "k" | "kb" | "kib" => Some(1 << 10),
        "" | "m" | "mb" | "mib" => Some(1 << 20),
        "g" | "gb" | "gib" => Some(1 << 30),
        _ => None,
    };
    let number = number.trim().parse::<f64>().ok().filter(|&number| number > 0.0);
    let size = number.zip(unit).map(|(number, unit)| (number * f64::from(unit)) as usize);
    size.ok_or("give a size such as 512M or 8G")
}

fn dash(text: &str) -> Result<Dash, &'static str> {
    match text {
        "-" => Ok(Dash::Hyphen),
        "x" | "X" => Ok(Dash::X),
        "*" => Ok(Dash::Star),
        _ => Err("give -, x or *"),
    }
}

fn not(text: &str) -> Result<Not, &'static str> {
    match text {
        "'" | "’" | "prime" => Ok(Not::Apostrophe),
        "!" => Ok(Not::Bang),
        "~" | "tilde" => Ok(Not::Tilde),
        "bar" | "overbar" => Ok(Not::Overbar),
        _ => Err("give ', !, ~ or bar; quote the symbol, or the shell may take it"),
    }
}
