//! The settings as they are stored, in the options file and in saved work.

use serde::{Deserialize, Serialize};

use super::StoreError;
use super::versioned::{self, Stored};
use crate::logic::{Dash, Form, Goal, Not, Notation, Objective};
use crate::method::{CoverMethod, Method, PrimeMethod};
use crate::work::Settings;

const DASHES: [(Dash, &str); 3] = [(Dash::Hyphen, "-"), (Dash::X, "x"), (Dash::Star, "*")];
const NOTS: [(Not, &str); 4] =
    [(Not::Apostrophe, "'"), (Not::Bang, "!"), (Not::Tilde, "~"), (Not::Overbar, "bar")];

/// A field that is left out has its default.
#[derive(Debug, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct StoredOptions {
    form: String,
    objective: String,
    primes: String,
    cover: String,
    rows_first: bool,
    whole_chart: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    hazard_free: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    separate: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    writes_merges: bool,
    inverters: bool,
    from_start: bool,
    hide_best: bool,
    one_gate_kind: bool,
    dash: String,
    not: String,
    swap_axes: bool,
    cell_numbers: bool,
    #[serde(skip_serializing_if = "String::is_empty")]
    last_readings: String,
}

impl Stored for StoredOptions {
    const FORMAT: &'static str = "primecover-options";
    const VERSION: u64 = 2;
}

pub(super) fn read(text: &str) -> Result<Settings, StoreError> {
    Settings::try_from(&versioned::read::<StoredOptions>(text)?)
}

pub(super) fn write(settings: Settings) -> String {
    versioned::write(&StoredOptions::from(settings))
}

impl Default for StoredOptions {
    fn default() -> Self {
        Settings::default().into()
    }
}

fn name_in<T: PartialEq>(table: &[(T, &str)], value: &T) -> String {
    table.iter().filter(|(known, _)| known == value).map(|(_, name)| *name).collect()
}

fn value_in<T: Copy>(table: &[(T, &str)], name: &str) -> Option<T> {
    table.iter().find(|(_, known)| *known == name).map(|(value, _)| *value)
}

impl From<Settings> for StoredOptions {
    fn from(settings: Settings) -> Self {
        let Settings {
            method,
            notation,
            inverters,
            from_start,
            hide_best,
            one_gate_kind,
            writes_merges,
            last_readings,
        } = settings;
        Self {
            form: method.goal.form.name().into(),
            objective: method.goal.objective.name().into(),
            primes: method.primes.name().into(),
            cover: method.cover.name().into(),
            rows_first: method.rows_first,
            whole_chart: method.whole_chart,
            hazard_free: method.goal.hazard_free,
            separate: method.goal.separate,
            writes_merges,
            inverters,
            from_start,
            hide_best,
            one_gate_kind,
            dash: name_in(&DASHES, &notation.dash),
            not: name_in(&NOTS, &notation.not),
            swap_axes: notation.swap_axes,
            cell_numbers: notation.cell_numbers,
            last_readings: last_readings.to_string(),
        }
    }
}

impl TryFrom<&StoredOptions> for Settings {
    type Error = StoreError;

    fn try_from(options: &StoredOptions) -> Result<Self, StoreError> {
        let unknown = |field: &str| {
            StoreError::Damaged(format!("`{field}` has a value that is not one of its choices"))
        };
        let objective =
            Objective::TEXTBOOK.into_iter().find(|objective| objective.name() == options.objective);
        let StoredOptions {
            rows_first,
            whole_chart,
            inverters,
            from_start,
            one_gate_kind,
            swap_axes,
            cell_numbers,
            ..
        } = *options;
        let goal = Goal {
            form: Form::named(&options.form).ok_or_else(|| unknown("form"))?,
            objective: objective.ok_or_else(|| unknown("objective"))?,
            hazard_free: options.hazard_free,
            separate: options.separate,
        };
        let method = Method {
            goal,
            primes: PrimeMethod::named(&options.primes).ok_or_else(|| unknown("primes"))?,
            cover: CoverMethod::named(&options.cover).ok_or_else(|| unknown("cover"))?,
            rows_first,
            whole_chart,
        };
        let dash = value_in(&DASHES, &options.dash).ok_or_else(|| unknown("dash"))?;
        let not = value_in(&NOTS, &options.not).ok_or_else(|| unknown("not"))?;
        Ok(Self {
            method,
            notation: Notation { dash, not, swap_axes, cell_numbers },
            inverters,
            from_start,
            hide_best: options.hide_best,
            writes_merges: options.writes_merges,
            // It only orders a list, so one that a later version wrote is no loss.
            last_readings: options.last_readings.parse().unwrap_or_default(),
            one_gate_kind,
        })
    }
}
