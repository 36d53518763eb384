//! Lists of primes. There may be millions, so each is written within the limits.

use serde::Serialize;
use unicode_width::UnicodeWidthStr;

use super::Draft;
use super::json::{self, NamesJson, NumberJson, Streamed, TermJson};
use super::pla::PlaWriter;
use crate::limit::Stop;
use crate::logic::words::{count, printable};
use crate::logic::{Form, Function, Notation, Spelling, Term};

/// In a longer list, the column of terms is as wide as this many of the last ones need.
const MOST_MEASURED: usize = 100_000;

pub(crate) struct PrimeListing<'a> {
    pub(crate) function: &'a Function,
    pub(crate) primes: &'a [Term],
    /// For each prime, unless that is not known.
    pub(crate) essentials: Option<&'a [bool]>,
    pub(crate) form: Form,
}

#[derive(Serialize)]
struct PrimesJson<'a, Primes> {
    #[serde(flatten)]
    names: NamesJson<'a>,
    form: &'static str,
    count: usize,
    primes: Primes,
}

#[derive(Serialize)]
struct PrimeJson<'a> {
    #[serde(flatten)]
    term: TermJson<'a>,
    essential: Option<bool>,
}

#[derive(Serialize)]
struct CountJson {
    count: NumberJson,
}

impl PrimeListing<'_> {
    pub(crate) fn as_text(&self, notation: Notation, mut draft: Draft) -> Result<String, Stop> {
        let Self { function, primes, essentials, form } = *self;
        let (spelling, is_shared) = (Spelling::new(function, notation), function.outputs.len() > 1);
        let term = |prime: &Term| printable(&spelling.term(&prime.cube, form));
        // The longest terms come last.
        let measured = primes.iter().rev().take(MOST_MEASURED);
        let widest = measured.map(|prime| term(prime).width()).max().unwrap_or(0);
        draft.push(&count(primes.len(), form.choose("prime implicant", "prime implicate")))?;
        for (at, prime) in primes.iter().enumerate() {
            let term = term(prime);
            draft.push(&["\n", &notation.cube(&prime.cube), "  ", &term].concat())?;
            let outputs = || Vec::from_iter(prime.outputs().map(|at| spelling.output(at)));
            let notes = match (is_shared, essentials.is_some_and(|all| all[at])) {
                (false, false) => continue,
                (false, true) => "essential".into(),
                (true, false) => format!("for {}", outputs().join(", ")),
                (true, true) => format!("for {}  essential", outputs().join(", ")),
            };
            let gap = " ".repeat(widest.saturating_sub(term.width()));
            draft.push(&printable(&format!("{gap}  {notes}")))?;
        }
        draft.push("\n")?;
        draft.finish()
    }

    pub(crate) fn as_json(&self, draft: Draft) -> Result<String, Stop> {
        let Self { function, primes, essentials, form } = *self;
        let prime = |(at, prime)| PrimeJson {
            term: TermJson::new(function, prime),
            essential: essentials.map(|all: &[bool]| all[at]),
        };
        let fields = PrimesJson {
            names: function.into(),
            form: form.name(),
            count: primes.len(),
            primes: Streamed(|| primes.iter().enumerate().map(prime)),
        };
        json::long_document(fields, draft)
    }

    pub(crate) fn as_pla(&self, unnamed: [bool; 2], draft: Draft) -> Result<String, Stop> {
        long_list(self.function, self.primes, self.form, unnamed, draft)
    }
}

pub(crate) fn count_as_json(count: u128) -> String {
    json::document(CountJson { count: count.into() })
}

fn long_list(
    function: &Function,
    terms: &[Term],
    form: Form,
    unnamed: [bool; 2],
    mut draft: Draft,
) -> Result<String, Stop> {
    let mut pla = PlaWriter::new(function);
    draft.push(&pla.header(form, unnamed, terms.len()))?;
    for part in terms.chunks(1000) {
        pla.terms(part, form);
        draft.push(&String::from_utf8_lossy(&std::mem::take(&mut pla.rows)))?;
    }
    draft.push(".e\n")?;
    draft.finish()
}
