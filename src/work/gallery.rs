//! The examples that come with the program, each with the lessons that it suits.

use std::sync::{Arc, LazyLock};

use serde::Deserialize;

use super::Source;
use crate::logic::{Form, Goal};
use crate::method::{CoverMethod, Method, PrimeMethod};
use crate::read::{FlipFlop, ReadOptions, read};

#[derive(Debug, Deserialize)]
pub(crate) struct Example {
    pub(crate) name: String,
    pub(crate) text: String,
    pub(crate) teaches: String,
    /// What a state table is read for.
    pub(crate) flip_flop: Option<FlipFlop>,
    pub(crate) lessons: Vec<Lesson>,
}

/// A way to work an example. What it leaves unsaid is the default.
#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Lesson {
    form: Option<String>,
    primes: Option<String>,
    cover: Option<String>,
    rows_first: bool,
    whole_chart: bool,
}

pub(crate) static EXAMPLES: LazyLock<Vec<Example>> = LazyLock::new(|| {
    serde_json::from_str(include_str!("../../assets/gallery.json"))
        .expect("the gallery is valid JSON")
});

pub(crate) fn find(name: &str) -> Option<&'static Example> {
    EXAMPLES.iter().find(|example| example.name == name)
}

impl Example {
    pub(crate) fn source(&self) -> Arc<Source> {
        Source::named(
            Some(self.name.clone()),
            &self.text,
            read(&self.text, &ReadOptions { flip_flop: self.flip_flop, ..ReadOptions::default() })
                .expect("the gallery's texts are readable"),
        )
    }
}

impl Lesson {
    pub(crate) fn method(&self) -> Method {
        Method {
            goal: Goal::default()
                .in_form(self.form.as_deref().and_then(Form::named).unwrap_or_default()),
            primes: self.primes.as_deref().and_then(PrimeMethod::named).unwrap_or_default(),
            cover: self.cover.as_deref().and_then(CoverMethod::named).unwrap_or_default(),
            rows_first: self.rows_first,
            whole_chart: self.whole_chart,
        }
    }

    pub(crate) fn title(&self) -> String {
        let parts = [
            self.form.as_ref().map(|_| self.method().goal.form.description()),
            self.primes.as_deref(),
            self.cover.as_deref(),
            self.rows_first.then_some("rows first"),
            self.whole_chart.then_some("whole chart"),
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
    }
}
