//! What `solve` found, with its cost and how sure that is.

use serde::Serialize;

use super::cover::terms_as_json;
use super::json::{self, CostJson, NamesJson, Streamed};
use super::text;
use crate::limit::Stop;
use crate::logic::words::{count, printable};
use crate::logic::{Cost, Cover, Cube, Expression, Form, Function, Notation, Objective, Spelling};
use crate::method::sharing;
use crate::solve::{PhasedSolution, Solution, SolveOptions};

/// What is asked of the solutions, and shown of them.
#[derive(Clone, Copy, Default)]
pub(crate) struct Presentation<'a> {
    pub(crate) phases: bool,
    /// What a module is called.
    pub(crate) name: Option<&'a str>,
    /// How many ties to list, if they are asked for.
    pub(crate) ties: Option<usize>,
    pub(crate) inverters: bool,
    /// Write each output in NAND gates alone, or in NOR gates for a product of sums.
    pub(crate) one_gate_kind: bool,
    pub(crate) notation: Notation,
}

/// One solution for all outputs, or one for each.
pub(crate) struct Solved<'a> {
    pub(crate) function: &'a Function,
    pub(crate) solutions: &'a [Solution],
    pub(crate) options: &'a SolveOptions,
    /// If each output's phase was chosen. The one solution is then that of this.
    pub(crate) phased: Option<&'a PhasedSolution>,
    /// The cost of a term for each one and for each zero, where that was counted.
    pub(crate) canonical: [Option<Cost>; 2],
    pub(crate) shown: Presentation<'a>,
}

impl Solved<'_> {
    pub(crate) fn is_proven(&self) -> bool {
        self.solutions.iter().all(Solution::is_proven)
    }

    /// The first cover of each solution.
    pub(crate) fn covers(&self) -> Vec<Cover> {
        let own = || self.solutions.iter().map(|solution| solution.cover().clone()).collect();
        self.phased.map_or_else(own, PhasedSolution::covers)
    }

    fn objective(&self) -> Objective {
        self.solutions[0].objective()
    }

    fn cost(&self) -> Cost {
        self.solutions.iter().map(Solution::cost).sum()
    }

    fn lower_bound(&self) -> u64 {
        self.solutions.iter().map(Solution::lower_bound).sum()
    }

    /// The form, unless the outputs differ in it.
    fn form(&self) -> Option<Form> {
        Cover::common_form(self.solutions.iter().map(Solution::cover))
    }

    fn canonical(&self) -> Option<Cost> {
        self.canonical[self.form().unwrap_or_default().choose(0, 1)]
    }

    /// The limit that came before a proof.
    fn stopped(&self) -> Option<Stop> {
        let unproven = self.solutions.iter().filter(|solution| !solution.is_proven());
        unproven.filter_map(Solution::stopped).max_by_key(|&stop| stop == Stop::Cancelled)
    }

    /// A sentence or two on what is proven.
    pub(crate) fn standing(&self) -> String {
        let objective = self.objective();
        let form = self.form().map_or("two-level form", Form::description);
        let form =
            format!("{}{form}", if self.options.goal.hazard_free { "hazard-free " } else { "" });
        let each = match self.solutions.len() {
            _ if self.phased.is_some() => " with a choice of phase for each output",
            1 => "",
            _ => " for each output alone",
        };
        if let Some(caveat) = self.function.caveat().filter(|_| self.is_proven()) {
            return format!("Shortest {form}{each} in these tests. {caveat}");
        }
        if self.is_proven() {
            return format!("Minimum {form}{each}, proven: {}.", objective.description());
        }
        let cause = match self.stopped() {
            Some(Stop::Time) => ": the time limit came first",
            Some(Stop::Memory) => ": the memory limit came first",
            Some(Stop::Cancelled) => ": the search was interrupted",
            None if self.options.quick => ": it was a quick search",
            None if self.phased.is_some() => ": not every choice of phase was tried",
            None if objective == Objective::Circuit
                && self.solutions.len() == 1
                && self.function.outputs.len() > 1 =>
            {
                ": past 9 inputs or 6 outputs that share terms, this objective is best effort"
            }
            None => ": no product of sums could be made within the limits, so try --form sop",
        };
        let (reached, bound) = (objective.key(self.cost()).0, self.lower_bound());
        let [reached_text, bound_text] = [reached, bound].map(|n| objective.first_measure(n));
        let bound = if bound == 0 && reached > 0 {
            format!("It has {reached_text}.")
        } else if bound >= reached {
            format!("The first measure, {reached_text}, is proven; the second is not.")
        } else {
            format!("It has {reached_text}, and the lower bound is {bound_text}.")
        };
        format!("Best {form} found{each} ({}), not proven{cause}. {bound}", objective.description())
    }

    pub(crate) fn as_text(&self) -> String {
        let spelling = Spelling::new(self.function, self.shown.notation);
        let is_inverted =
            |output| self.phased.is_some_and(|phased| phased.inverted.contains(output));
        let line = |cover: &Cover, output: usize| {
            let (name, bar) = (spelling.output(output), if is_inverted(output) { "'" } else { "" });
            let right = match self.shown.one_gate_kind {
                true => spelling.in_one_gate_kind(cover.cubes_of(output), cover.form),
                false => spelling.expression(cover.cubes_of(output), cover.form),
            };
            format!("{name}{bar} = {right}\n")
        };
        let lines = |cover: &Cover| String::from_iter(cover.outputs().map(|at| line(cover, at)));
        let block = |solution: &Solution| {
            let gap = if solution.cover().outputs.len() > 1 { "\n" } else { "" };
            solution.covers().iter().map(lines).collect::<Vec<_>>().join(gap)
        };
        let gap = if self.shown.ties.is_some() { "\n" } else { "" };
        let equations = self.solutions.iter().map(block).collect::<Vec<_>>().join(gap);
        let notes = [
            Some(self.standing()),
            self.ties_note(),
            self.sharing_note(&spelling),
            self.parity_note(&spelling),
            self.cubes_note(),
        ];
        let notes = notes.into_iter().flatten().collect::<Vec<_>>().join("\n");
        printable(&format!("{equations}\n{notes}\n\n{}{}", self.costs(), self.inverters_note()))
    }

    fn ties_note(&self) -> Option<String> {
        let more = self.solutions.iter().any(Solution::has_more_covers);
        let listed = self.solutions[0].covers().len();
        let note = match (self.shown.ties, more, self.solutions.len()) {
            _ if !self.is_proven()
                || self.phased.is_some()
                || self.objective() == Objective::TermsOnly && more =>
            {
                return None;
            }
            (None, true, _) => "Other covers may tie with it; --all lists them.".into(),
            (_, false, 1) if listed == 1 => "No other cover of primes ties with it.".into(),
            (Some(_), false, 1) => format!("These {listed} covers tie."),
            (Some(most), true, 1) if listed < most => {
                format!("The search ended after {}; more may tie.", count(listed, "cover"))
            }
            (Some(_), true, _) => "More covers may tie; --max-covers lists more.".into(),
            (_, false, _) => return None,
        };
        Some(note)
    }

    fn sharing_note(&self, spelling: &Spelling) -> Option<String> {
        let note = sharing(spelling, self.solutions[0].cover())?;
        let which = if self.solutions[0].covers().len() > 1 { "In the first cover: " } else { "" };
        Some(format!("{which}{note} --separate minimizes each output alone."))
    }

    fn parity_note(&self, spelling: &Spelling) -> Option<String> {
        // Looking takes a pass over each output's table, which a search that was stopped can't spare.
        let covers = if self.stopped().is_some() { Vec::new() } else { self.covers() };
        let forms = covers.iter().flat_map(|cover| spelling.parity_forms(self.function, cover));
        let forms = Vec::from_iter(forms);
        (!forms.is_empty()).then(|| format!("With XOR it is shorter: {}", forms.join("; ")))
    }

    /// The cubes of a lone cover, if they fit on a line.
    fn cubes_note(&self) -> Option<String> {
        let [cover] = self.solutions[0].covers() else { return None };
        let size = cover.terms.len() * (self.function.width() + 1);
        let is_plain = self.function.outputs.len() == 1 && self.phased.is_none();
        let cubes = cover.terms.iter().map(|term| self.shown.notation.cube(&term.cube));
        let label = cover.form.choose("Cubes", "Cubes of zeros");
        (is_plain && (1..70).contains(&size))
            .then(|| format!("{label}: {}", Vec::from_iter(cubes).join(" ")))
    }

    fn costs(&self) -> String {
        let mut rows = vec![text::cost_heading()];
        rows.extend(self.function.entered_cost().map(|cost| text::cost_row("As entered", cost)));
        rows.extend(self.canonical().map(|cost| text::cost_row("Canonical", cost)));
        let is_minimum = self.is_proven() && self.function.caveat().is_none();
        let label = if is_minimum { "Minimum" } else { "Best found" };
        rows.push(text::cost_row(label, self.cost()));
        if self.solutions.len() > 1 {
            for (name, solution) in self.function.output_names().zip(self.solutions) {
                let mark = if solution.is_proven() { "" } else { " (unproven)" };
                rows.push(text::cost_row(&format!("  {name}{mark}"), solution.cost()));
            }
        }
        text::columns(&rows, 1)
    }

    fn inverters_note(&self) -> String {
        let note = || text::with_inverters(self.cost(), Cover::inverters_of(&self.covers()));
        if self.shown.inverters { format!("\n{}\n", note()) } else { String::new() }
    }

    pub(crate) fn as_json(&self) -> String {
        let ties = self.solutions.iter().map(|solution| solution.covers().len());
        let all = ties.fold(1, usize::saturating_mul);
        let listed = all.min(self.shown.ties.unwrap_or(1));
        let phased = &self.phased.map(PhasedSolution::covers);
        let terms = |number: usize| {
            let covers =
                move || phased.as_ref().map_or_else(|| self.combination(number), Vec::from_iter);
            Streamed(move || terms_as_json(self.function, covers()))
        };
        let outputs = self.function.output_names().zip(self.solutions);
        let inverters = || Cover::inverters_of(&self.covers());
        let name = |at: usize| self.function.outputs[at].name.as_str();
        json::document(SolutionJson {
            names: self.function.into(),
            form: phased
                .as_ref()
                .map_or(self.form(), Cover::common_form)
                .map_or("best", Form::name),
            objective: self.objective().name(),
            proven: self.is_proven(),
            lower_bound: self.lower_bound(),
            cost: self.cost().into(),
            start: StartJson {
                canonical: self.canonical().map(Into::into),
                entered: self.function.entered_cost().map(Into::into),
            },
            covers: Streamed(|| (0..listed).map(terms)),
            more_covers: listed < all || self.solutions.iter().any(Solution::has_more_covers),
            separate: self.options.goal.separate.then(|| outputs.map(output_as_json).collect()),
            inverters: self.shown.inverters.then(inverters),
            inverted: self.phased.map(|phased| phased.inverted_outputs().map(name).collect()),
            stopped: self.stopped().map(Into::into),
            caveat: self.function.caveat(),
        })
    }

    /// One of the ways to choose a cover from each solution.
    fn combination(&self, mut number: usize) -> Vec<&Cover> {
        let choices = self.solutions.iter().map(|solution| {
            let covers = solution.covers();
            let cover = &covers[number % covers.len()];
            number /= covers.len();
            cover
        });
        choices.collect()
    }
}

#[derive(Serialize)]
struct SolutionJson<'a, Covers> {
    #[serde(flatten)]
    names: NamesJson<'a>,
    form: &'static str,
    objective: &'static str,
    proven: bool,
    lower_bound: u64,
    cost: CostJson,
    start: StartJson,
    covers: Covers,
    more_covers: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    separate: Option<Vec<SeparateJson<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    inverters: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    inverted: Option<Vec<&'a str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    stopped: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    caveat: Option<String>,
}

#[derive(Serialize)]
struct StartJson {
    canonical: Option<CostJson>,
    entered: Option<CostJson>,
}

#[derive(Serialize)]
struct SeparateJson<'a> {
    output: &'a str,
    form: &'static str,
    terms: u64,
    proven: bool,
    lower_bound: u64,
    cost: CostJson,
}

fn output_as_json<'a>((output, solution): (&'a str, &Solution)) -> SeparateJson<'a> {
    SeparateJson {
        output,
        form: solution.cover().form.name(),
        terms: solution.cost().terms(),
        proven: solution.is_proven(),
        lower_bound: solution.lower_bound(),
        cost: solution.cost().into(),
    }
}

impl Spelling {
    /// A sum of products in NAND gates alone, or a product of sums in NOR gates.
    pub(crate) fn in_one_gate_kind<'a>(
        &self,
        cubes: impl IntoIterator<Item = &'a Cube>,
        form: Form,
    ) -> String {
        let term = |cube: &Cube| Expression::of_cubes([cube], form);
        let gate = match &Vec::from_iter(cubes.into_iter().map(term))[..] {
            [] => Expression::Constant(form == Form::ProductOfSums),
            [only] if only.operands().len() < 2 => only.clone(),
            [only] => Expression::Not(Box::new(only.clone().negated())),
            terms => {
                let inverted = terms.iter().cloned().map(Expression::negated).collect();
                Expression::gate(form == Form::SumOfProducts, inverted).negated()
            }
        };
        self.formula(&gate)
    }
}
