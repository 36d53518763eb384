//! A judgement in sentences.

use super::{Fault, Judgement, Verdict};
use crate::logic::words::{capitalized, count, list};
use crate::logic::{Cost, Cube, Form, Function, Goal, Minterm, Objective, Spelling, Term};
use crate::method::Chart;

pub(crate) struct Wording<'a> {
    pub(crate) function: &'a Function,
    pub(crate) spelling: &'a Spelling,
    /// The chart on screen, whose labels the sentences then use.
    pub(crate) chart: Option<&'a Chart>,
    pub(crate) judgement: &'a Judgement,
}

impl Wording<'_> {
    /// What follows the verdict's word, and then one sentence for each further finding.
    pub(crate) fn sentences(&self) -> Vec<String> {
        let judged = self.judgement;
        let cost = |cost: Cost| judged.goal.objective.phrase(cost);
        let mut sentences = match judged.verdict {
            Verdict::Minimum => vec![format!("{}. {}", cost(judged.cost), self.proof())],
            Verdict::Unproven if judged.is_undecided => vec![
                "the time ran out before it was known whether the answer is the function.".into(),
            ],
            Verdict::Unproven => vec![format!(
                "the cover is right, with {}, and no better one is known. The search has only \
                 shown that a cover needs at least {}.",
                cost(judged.cost),
                judged.goal.objective.first_measure(judged.lower_bound)
            )],
            Verdict::NotMinimum
                if judged.faults.iter().any(|fault| matches!(fault, Fault::CheaperSwap { .. })) =>
            {
                let best = if judged.proven { "the minimum is" } else { "there is a cover with" };
                vec![format!(
                    "the cover is right, with {}, but {best} {}.",
                    cost(judged.cost),
                    cost(judged.best)
                )]
            }
            _ => Vec::new(),
        };
        if judged.is_minimum_apart {
            sentences.push(
                "For each output alone it is minimum, but the outputs can share more.".into(),
            );
        }
        let missed = judged.faults.iter().filter(|fault| matches!(fault, Fault::Uncovered { .. }));
        let uncovered = Vec::from_iter(missed.filter_map(Fault::point));
        for fault in &judged.faults {
            let clause = match fault {
                Fault::Uncovered { .. } if fault.point() == uncovered.first().copied() => {
                    self.uncovered(&uncovered)
                }
                Fault::Uncovered { .. } => continue,
                Fault::CheaperSwap { put_in, take_out, .. }
                    if put_in.is_empty() && take_out.iter().all(|term| self.is_redundant(term)) =>
                {
                    continue;
                }
                _ => self.clause(fault),
            };
            sentences.push(if sentences.is_empty() {
                clause
            } else {
                self.as_sentence(fault, &clause)
            });
        }
        sentences
    }

    /// What is said of the working, which comes before the verdict on its last line.
    pub(crate) fn on_working(&self) -> Vec<String> {
        let unchecked = "A limit came before the lines of working had all been compared.";
        let slips = self.judgement.slips.iter().map(|slip| slip.message(self.spelling));
        slips.chain(self.judgement.has_unchecked_working.then(|| unchecked.into())).collect()
    }

    /// The same as [`Self::sentences`], for a place with no verdict's word before them.
    #[cfg(feature = "terminal")]
    pub(crate) fn standalone_sentences(&self) -> Vec<String> {
        let mut sentences = self.sentences();
        if let Some(first) = sentences.first_mut() {
            let fault = self.judgement.faults.iter().find(|fault| self.clause(fault) == *first);
            *first = fault.map_or_else(|| capitalized(first), |fault| self.message(fault));
        }
        sentences
    }

    /// The sentences for a right answer that a cover in the other form beats.
    pub(super) fn sentences_when_beaten_by(&self, cost: Cost) -> Vec<String> {
        let judged = self.judgement;
        let mut sentences = match judged.verdict {
            Verdict::NotMinimum => self.sentences(),
            _ => {
                vec![format!(
                    "the cover is right, with {}.",
                    judged.goal.objective.phrase(judged.cost)
                )]
            }
        };
        sentences.push(self.cheaper_form(cost));
        sentences
    }

    pub(super) fn cheaper_form(&self, cost: Cost) -> String {
        let Goal { form, objective, .. } = &self.judgement.goal;
        let (form, cost) = (form.other().description(), objective.phrase(cost));
        format!("The other form is cheaper: there is a {form} with {cost}.")
    }

    pub(super) fn other_form_open(&self) -> String {
        let [own, other] =
            [self.judgement.goal.form, self.judgement.goal.form.other()].map(Form::description);
        format!("it is a minimum {own}, but the search has not ruled out a cheaper {other}.")
    }

    /// One finding on its own.
    pub(crate) fn message(&self, fault: &Fault) -> String {
        self.as_sentence(fault, &self.clause(fault))
    }

    fn as_sentence(&self, fault: &Fault, clause: &str) -> String {
        // A clause that opens with a term keeps the case of its variable.
        let opens_with_term = matches!(
            fault,
            Fault::CoversZero { .. } | Fault::NotPrime { .. } | Fault::Redundant { .. }
        );
        if opens_with_term { clause.into() } else { capitalized(clause) }
    }

    fn is_redundant(&self, wanted: &Term) -> bool {
        self.judgement
            .faults
            .iter()
            .any(|fault| matches!(fault, Fault::Redundant { term, .. } if term == wanted))
    }

    fn clause(&self, fault: &Fault) -> String {
        let judged = self.judgement;
        match fault {
            Fault::Uncovered { output, minterm } => self.uncovered(&[(*output, *minterm)]),
            Fault::CoversZero { term, output, minterm } => {
                let (own, wanted) = judged.goal.form.choose((1, 0), (0, 1));
                let (term, name) = (self.term(&term.cube), self.spelling.output(*output));
                format!(
                    "{term} is {own} at minterm {}, where {name} is {wanted}.",
                    with_bits(minterm)
                )
            }
            Fault::NotPrime { term, grows_into } if self.function.outputs.len() > 1 => format!(
                "{} is not prime for {}{}: there it grows into {}.",
                self.term(&term.cube),
                list(term.outputs().map(|output| self.spelling.output(output)), "and"),
                if judged.goal.separate { "" } else { ", which is all that it feeds" },
                self.term(grows_into)
            ),
            Fault::NotPrime { term, grows_into } => format!(
                "{} is not prime: it grows into {}.",
                self.term(&term.cube),
                self.term(grows_into)
            ),
            Fault::Hazard { output, minterm, other } => {
                let changing = minterm.cube().literals().zip(other.cube().literals());
                let variable = changing.take_while(|(own, other)| own == other).count();
                format!(
                    "no term holds both {} {} and {}{}, so {} may glitch to {} as {} changes.",
                    judged.goal.form.choose("minterms", "maxterms"),
                    with_bits(minterm),
                    with_bits(other),
                    self.of(*output),
                    self.spelling.output(*output),
                    judged.goal.form.choose(0, 1),
                    self.spelling.input(variable)
                )
            }
            Fault::Redundant { term, covered_by, guards } => {
                let is_repeat = covered_by.contains(term);
                let (term, points) =
                    (self.term(&term.cube), judged.goal.form.choose("ones", "zeros"));
                let purpose = guards.map(|[low, high]| {
                    format!(" It does remove a hazard: no other term holds both {low} and {high}.")
                });
                let finding = match covered_by.len() {
                    1 if is_repeat => format!("{term} is redundant: it is there twice."),
                    0 => format!("{term} is redundant: it covers only don't-cares."),
                    others => format!(
                        "{term} is redundant: {} cover{} its {points}.",
                        self.terms(covered_by),
                        if others == 1 { "s" } else { "" }
                    ),
                };
                finding + &purpose.unwrap_or_default()
            }
            Fault::CheaperSwap { take_out, put_in, cost } => {
                let change = match (take_out.is_empty(), put_in.is_empty()) {
                    (true, true) => "wire each term only to the outputs that need it".into(),
                    (true, false) => format!("put in {}", self.terms(put_in)),
                    (false, true) => format!("take out {}", self.terms(take_out)),
                    (false, false) => format!(
                        "take out {}, and put in {}",
                        self.terms(take_out),
                        self.terms(put_in)
                    ),
                };
                format!("{change}, which gives {}.", judged.goal.objective.phrase(*cost))
            }
            Fault::NotTwoLevel { entered } => format!(
                "the answer equals the function, but it has more than two levels, and a {} is \
                 asked for. As entered it has {} and {}, circuit cost {}.",
                judged.goal.form.description(),
                count(entered.gates(), "gate"),
                count(entered.gate_inputs(), "gate input"),
                entered.circuit()
            ),
        }
    }

    fn uncovered(&self, points: &[(usize, Minterm)]) -> String {
        let noun = self.judgement.goal.form.choose("minterm", "maxterm");
        let (output, first) = points[0];
        let column = self
            .chart
            .and_then(|chart| Some((chart, chart.find_column(output, first.number()? as u16)?)));
        let rows = column.map(|(chart, column)| {
            list(chart.columns()[column].rows().map(|row| chart.label(row)), "or")
        });
        let of = self.of(output);
        let (missed, advice) = match points {
            [_] => (format!(" {}{of}", with_bits(&first)), "would".into()),
            _ => (
                format!("s {}", self.points(points.iter().copied())),
                format!("would cover {first}{of}"),
            ),
        };
        let advice = rows.map(|rows| format!(" {rows} {advice}.")).unwrap_or_default();
        format!("nothing covers {noun}{missed}.{advice}")
    }

    /// What the witness shows, and what only the search has ruled out.
    fn proof(&self) -> String {
        let Judgement { witness, cost, goal: Goal { objective, form, .. }, .. } = self.judgement;
        let noun = form.choose("minterm", "maxterm");
        let points = self.points(witness.iter().map(|point| (point.output, point.minterm)));
        let bound = Cost::of_one_output(witness.iter().map(|point| point.least_literals));
        let mut text = match witness.len() {
            0 if cost.terms() == 0 => return format!("There is no {noun} to cover."),
            0 => {
                let kind = if self.judgement.goal.hazard_free { "hazard-free " } else { "" };
                let each = if self.judgement.goal.separate { " of each output alone" } else { "" };
                return format!("The search has ruled out every cheaper {kind}cover{each}.");
            }
            1 => format!("{} {points} needs a term", capitalized(noun)),
            2 => {
                format!("{}s {points} share no prime, so a cover needs 2 terms", capitalized(noun))
            }
            size => format!(
                "No two of the {noun}s {points} share a prime, so a cover needs {}",
                count(size, "term")
            ),
        };
        if *objective != Objective::TermsOnly
            && (bound.terms() == cost.terms() || *objective != Objective::Terms)
        {
            let primes = if witness.len() == 1 {
                "its largest prime has"
            } else {
                "their largest primes have"
            };
            text += &format!(", and {primes} {}", count(bound.literals(), "literal"));
        }
        let (shown, needed) = (objective.key(bound), objective.key(*cost));
        text + &match objective {
            _ if shown == needed => ". So no cover is cheaper.".into(),
            Objective::Terms if shown.0 == needed.0 => format!(
                ". Only the search has ruled out fewer than {}.",
                count(needed.1, "literal")
            ),
            Objective::Terms => format!(
                ". Only the search has ruled out fewer than {}, or fewer literals.",
                count(needed.0, "term")
            ),
            _ if shown.0 == needed.0 => {
                format!(". Only the search has ruled out fewer than {}.", count(needed.1, "term"))
            }
            _ => ". Only the search has ruled out the covers between that and this one.".into(),
        }
    }

    fn of(&self, output: usize) -> String {
        let is_shared =
            self.chart.map_or(self.function.outputs.len() > 1, |chart| chart.points.is_shared());
        if is_shared { format!(" of {}", self.spelling.output(output)) } else { String::new() }
    }

    fn points(&self, points: impl Iterator<Item = (usize, Minterm)>) -> String {
        // A witness may be vast, and only what is shown gets spelled.
        let spelled = |(output, minterm): (usize, Minterm)| {
            std::fmt::from_fn(move |f| write!(f, "{minterm}{}", self.of(output)))
        };
        list(points.map(spelled), "and")
    }

    fn term(&self, cube: &Cube) -> String {
        let form = self.judgement.goal.form;
        let term = self.spelling.term(cube, form);
        match self.chart.and_then(|chart| Some(chart.label(chart.find_row(cube)?))) {
            Some(label) if form == Form::ProductOfSums && cube.literal_count() > 1 => {
                format!("{label} {term}")
            }
            Some(label) => format!("{label} ({term})"),
            None => term,
        }
    }

    fn terms(&self, terms: &[Term]) -> String {
        // A long list is cut short, and only what is shown gets spelled.
        let spelled = |term: Term| {
            let own = term.outputs().next().filter(|_| self.judgement.goal.separate);
            let owner = move || own.map(|output| self.of(output)).unwrap_or_default();
            std::fmt::from_fn(move |f| write!(f, "{}{}", self.term(&term.cube), owner()))
        };
        list(terms.iter().copied().map(spelled), "and")
    }
}

/// "7 (0111)"
fn with_bits(minterm: &Minterm) -> String {
    match minterm.number() {
        Some(number) => format!("{number} ({})", minterm.cube()),
        None => minterm.to_string(),
    }
}
