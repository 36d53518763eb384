//! What the canonical form costs, what the picks cost, and the least that the function can cost.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::Context;
use crate::logic::{Cost, Cover, Cube, Form, Objective};
use crate::tui::canvas::{self, Offset, title};
use crate::tui::layout::NARROW;
use crate::tui::theme;

const BAR: usize = 10;
const NAME: usize = 11;

/// The figures of one frame. They show as a table, or as a strip where there is no space for that.
pub(in crate::tui) struct Costs {
    /// Each measure's name, and its canonical, picked and best values.
    measures: Vec<(&'static str, [String; 3])>,
    /// Green is for a whole cover at the proven minimum, and never for a part that costs as little.
    yours: Style,
    /// The circuit of the text as it was typed.
    entered: Option<String>,
    /// The covered columns, and all of them.
    covered: Option<(usize, usize)>,
    /// Why the best figures can't be called a minimum yet.
    doubt: Option<String>,
    /// The best costs that are set side by side, in pairs.
    comparisons: Vec<Span<'static>>,
    objective: Objective,
}

/// The cost with no term shared.
fn separate_cost(cover: &Cover) -> Cost {
    let of_output = |output| Cost::of_one_output(cover.cubes_of(output).map(Cube::literal_count));
    cover.outputs().map(of_output).sum()
}

fn measures(context: &Context) -> Vec<(&'static str, [String; 3])> {
    let (scene, best) = (context.scene, context.best);
    let (yours, solution) = (scene.work.board().map(|_| context.cover), best.solution.as_deref());
    let shown = |value: Option<u64>| value.map_or_else(|| "–".into(), |value| value.to_string());
    let least = |value: Option<u64>| match value {
        _ if !scene.shows_best() => "?".into(),
        None if scene.is_searching() => "…".into(),
        _ => shown(value),
    };
    let is_separate = scene.work.judges_outputs_alone();
    let costs = match is_separate {
        true => {
            [best.canonical, yours.map(separate_cost), best.separate.as_ref().map(|it| it.cost())]
        }
        false => [best.canonical, yours.map(Cover::cost), solution.map(|it| it.cost())],
    };
    let measure = |(index, (name, _)): (usize, (&'static str, u64))| {
        let [canonical, yours, best] = costs.map(|cost| cost.map(|it| it.measures()[index].1));
        (name, [shown(canonical), shown(yours), least(best)])
    };
    let mut rows = Vec::from_iter(Cost::default().measures().into_iter().enumerate().map(measure));
    if scene.work.settings().inverters && !is_separate {
        let [yours, best] = [yours, solution.map(|solution| solution.cover())]
            .map(|cover| cover.map(|cover| cover.cost().gate_inputs() + cover.inverters()));
        rows.insert(4, ("+ inverters", [shown(None), shown(yours), least(best)]));
    }
    rows
}

fn comparisons(context: &Context) -> Vec<Span<'static>> {
    let (best, form) = (context.best, context.cover.form);
    // A constant has nothing to compare.
    let own = best.solution.as_deref().filter(|own| own.cost().literals() > 0);
    let Some(own) = own.filter(|_| context.scene.shows_best()) else { return Vec::new() };
    let figure = |name: &str, cost: Cost, is_proven: bool, other: Cost| {
        let text =
            format!("{name} {}{}", if is_proven { "" } else { "≤ " }, own.objective().brief(cost));
        match own.objective().key(cost) < own.objective().key(other) {
            true => Span::styled(text + " (cheaper)", theme::STRONG),
            false => Span::raw(text),
        }
    };
    let pairs = [
        (["Shared", "Separate"], &best.separate, false),
        (
            form.choose(["SOP", "POS"], ["POS", "SOP"]),
            &best.other_form,
            form == Form::ProductOfSums,
        ),
    ];
    let mut spans = Vec::new();
    for ([own_name, other_name], rival, is_swapped) in pairs {
        let Some(rival) = rival else { continue };
        let mut pair = [
            figure(own_name, own.cost(), own.is_proven(), rival.cost()),
            figure(other_name, rival.cost(), rival.is_proven(), own.cost()),
        ];
        pair.rotate_left(is_swapped.into());
        spans.extend(pair);
    }
    spans
}

impl Costs {
    pub(in crate::tui) fn new(context: &Context) -> Self {
        let (scene, best) = (context.scene, context.best);
        let is_minimum = scene.board().is_some() && scene.shows_best() && scene.is_at_minimum();
        let unproven = best.solution.as_deref().filter(|it| !it.is_proven() && scene.shows_best());
        Self {
            measures: measures(context),
            yours: if is_minimum { theme::GOOD } else { theme::STRONG },
            entered: best.entered.map(|cost| format!("As entered: circuit {}", cost.circuit())),
            covered: scene.board().map(|board| {
                let total = board.chart.columns().len();
                (total - board.uncovered_count(), total)
            }),
            doubt: unproven.map(|solution| {
                let state = if scene.is_searching() { "Searching" } else { "Unproven" };
                format!("{state}: ≥ {}", solution.objective().first_measure(solution.lower_bound()))
            }),
            comparisons: comparisons(context),
            objective: scene.work.goal().objective,
        }
    }

    fn lines(&self) -> Vec<Line<'static>> {
        let values = self.measures.iter().flat_map(|(_, values)| values);
        let width = values.map(|value| value.chars().count() + 1).fold(6, usize::max);
        let row = |name: &str, [canonical, yours, best]: [&str; 3], styles: [Style; 2]| {
            Line::from(vec![
                Span::styled(
                    format!("{name}{canonical:>0$}", NAME + width - name.len()),
                    styles[0],
                ),
                Span::styled(format!(" {yours:>width$}"), styles[1]),
                Span::styled(format!("{best:>width$}"), styles[0]),
            ])
        };
        let mut lines = vec![row("", ["Canonical", "Yours", "Best"], [theme::STRONG; 2])];
        for (name, values) in &self.measures {
            lines.push(row(
                name,
                values.each_ref().map(String::as_str),
                [theme::PLAIN, self.yours],
            ));
        }
        lines.push(self.entered.clone().unwrap_or_default().into());
        if let Some((covered, total)) = self.covered {
            let filled = (BAR * covered).checked_div(total).unwrap_or(BAR);
            lines.push(Line::from(vec![
                format!("{:1$}", format!("Covered {covered}/{total} "), NAME + 3 * width + 1 - BAR)
                    .into(),
                "█".repeat(filled).into(),
                Span::styled("░".repeat(BAR - filled), theme::FAINT),
            ]));
        }
        lines.extend(self.doubt.clone().map(|doubt| Span::styled(doubt, theme::WARNING).into()));
        lines.extend(self.comparisons.iter().cloned().map(Line::from));
        lines
    }

    pub(super) fn wish(&self) -> Offset {
        let lines = self.lines();
        Offset { x: lines.iter().map(Line::width).max().unwrap_or(0), y: lines.len() }
    }

    /// That of the table without the lines under it.
    pub(super) fn brief_height(&self) -> usize {
        1 + self.measures.len()
    }

    /// Says whether there was room for the lines under the table.
    pub(in crate::tui) fn draw_table(&self, buffer: &mut Buffer, area: Rect) -> bool {
        let mut lines = self.lines();
        let is_whole = lines.len() + 2 <= area.height.into();
        let note = self.doubt.as_deref().or(self.entered.as_deref()).filter(|_| !is_whole);
        let inside = canvas::frame(buffer, area, title("Cost"), note.unwrap_or_default(), false);
        if !is_whole {
            lines.truncate(self.brief_height());
        }
        canvas::draw_lines(buffer, inside, &lines);
        is_whole
    }

    /// The measures one after another.
    pub(in crate::tui) fn strip(&self, width: usize) -> Vec<Line<'static>> {
        // A narrow screen has no second line to spare, so it has what the objective goes by.
        let foremost =
            ["Terms", if self.objective == Objective::Circuit { "Circuit" } else { "Literals" }];
        let has_room = |name: &str| width + 2 >= NARROW.into() || foremost.contains(&name);
        let shown = self.measures.iter().filter(|(name, _)| has_room(name));
        let measures = Vec::from_iter(shown.map(|(name, [_, yours, best])| {
            let name =
                if width < 90 { name.replace("Gate inputs", "Inputs") } else { name.to_string() };
            vec![
                (name + " ").into(),
                Span::styled(yours.clone(), self.yours),
                format!("/{best}").into(),
            ]
        }));
        // A shorter heading keeps it to one line, so that no pane moves as the figures grow.
        let needed: usize = measures.iter().flatten().map(Span::width).sum();
        let heading = if needed + 2 * measures.len() + 10 <= width { "Yours/best" } else { "Cost" };
        let doubt = self.doubt.clone().map(|doubt| vec![Span::styled(doubt, theme::WARNING)]);
        let pieces = [vec![Span::styled(heading, theme::FAINT)]].into_iter().chain(measures);
        canvas::flowed(pieces.chain(doubt), "  ", width)
    }

    /// The first two best costs that are set side by side, for a border.
    pub(in crate::tui) fn brief_comparison(&self) -> String {
        Vec::from_iter(self.comparisons.iter().take(2).map(|span| &*span.content)).join(" · ")
    }
}
