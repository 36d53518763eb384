//! What the function cost at the start, what the picks cost, and the least that it can cost.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::Context;
use crate::logic::{Cost, Form, Objective};
use crate::tui::canvas::{self, Offset, title};
use crate::tui::layout::NARROW;
use crate::tui::theme;

const BAR: usize = 10;

/// Each measure's name, and its values at the start, as picked and at best.
fn table(context: &Context) -> Vec<(&'static str, [String; 3])> {
    let (scene, solution) = (context.scene, context.best.solution.as_deref());
    let yours = scene.work.board().map(|_| context.cover);
    let shown = |value: Option<u64>| value.map_or_else(|| "–".into(), |value| value.to_string());
    let best = |value: Option<u64>| match (value, solution) {
        _ if !scene.shows_best() => "?".into(),
        (Some(value), _) => value.to_string(),
        _ if !scene.is_searching() => "–".into(),
        _ => "…".into(),
    };
    let is_separate = scene.judges_outputs_alone();
    let costs = match is_separate {
        true => [
            context.best.canonical,
            yours.map(|cover| crate::logic::Answer::from(cover.clone()).separated().cover.cost()),
            context.best.separate.map(|rival| rival.cost),
        ],
        false => [
            context.best.canonical,
            yours.map(|cover| cover.cost()),
            solution.map(|solution| solution.cost()),
        ],
    };
    let measure = |(index, (name, _)): (usize, (&'static str, u64))| {
        let [start, yours, least] = costs.map(|cost| cost.map(|cost| cost.measures()[index].1));
        (name, [shown(start), shown(yours), best(least)])
    };
    let mut rows: Vec<_> =
        Cost::default().measures().into_iter().enumerate().map(measure).collect();
    if scene.work.settings().inverters && !is_separate {
        let [yours, least] = [yours, solution.map(|solution| solution.cover())]
            .map(|cover| cover.map(|cover| cover.cost().gate_inputs() + cover.inverters()));
        rows.insert(4, ("+ inverters", [shown(None), shown(yours), best(least)]));
    }
    rows
}

/// Green is for a whole cover at the proven minimum, and never for a part that costs as little.
fn yours_style(context: &Context) -> Style {
    if context.scene.board().is_some()
        && context.scene.shows_best()
        && context.scene.is_at_minimum()
    {
        theme::GOOD
    } else {
        theme::STRONG
    }
}

/// Why the best figures can't be called a minimum yet.
fn doubt(context: &Context) -> Option<String> {
    let solution = context
        .best
        .solution
        .as_deref()
        .filter(|solution| !solution.is_proven() && context.scene.shows_best())?;
    let bound = solution.objective().first_measure(solution.lower_bound());
    Some(format!(
        "{}: ≥ {bound}",
        if context.scene.is_searching() { "Searching" } else { "Unproven" }
    ))
}

/// The best costs that are set side by side, each with whether it is the cheaper one.
fn comparisons(context: &Context) -> Vec<(&'static str, String, bool)> {
    let (best, form) = (context.best, context.cover.form);
    let Some(own) = best.solution.as_deref().filter(|_| context.scene.shows_best()) else {
        return Vec::new();
    };
    let key = |cost: Cost| own.objective().key(cost);
    let name = |form: Form| form.choose("SOP", "POS");
    let pairs = [
        (["Shared", "Separate"], best.separate, false),
        ([name(form), name(form.other())], best.other_form, form == Form::ProductOfSums),
    ];
    let mut lines = Vec::new();
    for ([own_name, other_name], rival, swapped) in pairs {
        let Some(rival) = rival else { continue };
        let line = |name: &'static str, cost: Cost, proven: bool, other: Cost| {
            let figures = own.objective().brief(cost);
            (name, format!("{}{figures}", if proven { "" } else { "≤ " }), key(cost) < key(other))
        };
        let mut pair = [
            line(own_name, own.cost(), own.is_proven(), rival.cost),
            line(other_name, rival.cost, rival.proven, own.cost()),
        ];
        pair.rotate_left(swapped.into());
        lines.extend(pair);
    }
    lines
}

fn lines(context: &Context) -> Vec<Line<'static>> {
    let table = table(context);
    let width = table
        .iter()
        .flat_map(|(_, values)| values)
        .map(|value| value.chars().count() + 1)
        .max()
        .unwrap_or(0)
        .max(6);
    let row = |name: &str, [start, yours, best]: [&str; 3], styles: [Style; 2]| {
        let cells = [
            (format!("{name:<11}{start:>width$}"), styles[0]),
            (format!("{yours:>width$}"), styles[1]),
            (format!("{best:>width$}"), styles[0]),
        ];
        Line::from_iter(cells.map(|(text, style)| Span::styled(text, style)))
    };
    let mut lines = vec![row("", ["Start", "Yours", "Best"], [theme::STRONG; 2])];
    let styles = [theme::PLAIN, yours_style(context)];
    lines.extend(
        table.iter().map(|(name, values)| row(name, values.each_ref().map(String::as_str), styles)),
    );
    lines.push(as_entered(context).into());
    if let Some(board) = context.scene.board() {
        let total = board.chart.columns().len();
        let covered = total - board.uncovered_count();
        let filled = (BAR * covered).checked_div(total).unwrap_or(BAR);
        let label =
            format!("{:<w$}", format!("Covered {covered}/{total} "), w = 11 + 3 * width - BAR);
        lines.push(Line::from(vec![
            label.into(),
            "█".repeat(filled).into(),
            Span::styled("░".repeat(BAR - filled), theme::FAINT),
        ]));
    }
    lines.extend(doubt(context).map(|doubt| Span::styled(doubt, theme::WARNING).into()));
    for (name, figures, is_cheaper) in comparisons(context) {
        let (mark, style) = if is_cheaper { (" ◂", theme::STRONG) } else { ("", theme::PLAIN) };
        lines.push(Span::styled(format!("{name} {figures}{mark}"), style).into());
    }
    lines
}

pub(super) fn wish(context: &Context) -> Offset {
    let lines = lines(context);
    Offset { x: lines.iter().map(Line::width).max().unwrap_or(0), y: lines.len() }
}

pub(in crate::tui) fn draw(context: &Context, buffer: &mut Buffer, area: Rect) {
    let inside = canvas::frame(buffer, area, title("Cost"), "", false);
    let lines = lines(context);
    if lines.len() > inside.height.into() {
        let note = doubt(context).unwrap_or_else(|| as_entered(context));
        canvas::frame(buffer, area, title("Cost"), &note, false);
        canvas::draw_lines(buffer, inside, &lines[..brief_height(context)], 0);
        let comparison = brief_comparison(context);
        let fits = comparison.chars().count() <= inside.width.into();
        return canvas::footnote(
            buffer,
            area,
            &if fits { comparison } else { inequality(context) },
        );
    }
    canvas::draw_lines(buffer, inside, &lines, 0);
    if comparisons(context).iter().any(|(.., is_cheaper)| *is_cheaper) {
        canvas::footnote(buffer, area, "◂ cheaper");
    }
}

pub(super) fn brief_height(context: &Context) -> usize {
    1 + table(context).len()
}

fn as_entered(context: &Context) -> String {
    let costs = context.best.entered.zip(context.best.canonical);
    costs.map_or(String::new(), |(entered, canonical)| {
        format!("As entered {}, canonical {}", entered.circuit(), canonical.circuit())
    })
}

/// The measures one after another, for a screen with no space for the table.
pub(in crate::tui) fn strip(context: &Context, width: usize) -> Vec<Line<'static>> {
    // A narrow screen has no second line to spare, so it has what the objective goes by.
    let is_by_circuit = context.scene.work.method().objective == Objective::Circuit;
    let foremost = ["Terms", if is_by_circuit { "Circuit" } else { "Literals" }];
    let has_room = |name: &str| width + 2 >= NARROW.into() || foremost.contains(&name);
    let shown = table(context).into_iter().filter(|(name, _)| has_room(name));
    let measures = shown.map(|(name, [_, yours, best])| {
        vec![
            Span::raw(format!("{} ", name.replace("Gate inputs", "Inputs"))),
            Span::styled(yours, yours_style(context)),
            Span::raw(format!("/{best}")),
        ]
    });
    let measures = Vec::from_iter(measures);
    // A shorter heading keeps it to one line, so that no pane moves as the figures grow.
    let needed: usize = measures.iter().flatten().map(Span::width).sum();
    let heading = if needed + 2 * measures.len() + 10 <= width { "Yours/best" } else { "Cost" };
    let mut lines = vec![Line::from(Span::styled(heading, theme::FAINT))];
    for spans in measures
        .into_iter()
        .chain(doubt(context).map(|doubt| vec![Span::styled(doubt, theme::WARNING)]))
    {
        let needed: usize = spans.iter().map(Span::width).sum();
        match lines.last_mut().filter(|line| line.width() + 2 + needed <= width) {
            Some(line) => line.spans.extend([Span::raw("  ")].into_iter().chain(spans)),
            None => lines.push(spans.into()),
        }
    }
    lines
}

/// [`brief_comparison`] in fewer words.
fn inequality(context: &Context) -> String {
    let [(left, own, is_less), (right, other, is_more), ..] = &comparisons(context)[..] else {
        return String::new();
    };
    let sign = if *is_less {
        '<'
    } else if *is_more {
        '>'
    } else {
        '='
    };
    format!("{left} {own} {sign} {right} {other}").replace("literal", "lit")
}

/// The first two best costs that are set side by side, for a border.
pub(in crate::tui) fn brief_comparison(context: &Context) -> String {
    let pair = comparisons(context).into_iter().take(2).map(|(name, figures, is_cheaper)| {
        format!("{name} {figures}{}", if is_cheaper { " (cheaper)" } else { "" })
    });
    pair.collect::<Vec<_>>().join(" · ")
}
