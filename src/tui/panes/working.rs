//! The working of an exact method: the tree of branches, or Petrick's product.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::{Context, Notes};
use crate::logic::Cost;
use crate::logic::words::count;
use crate::method::{self, Narrator, Outcome, Product, RowId, Tree};
use crate::tui::canvas::{self, clipped, padded};
use crate::tui::theme;
use crate::tui::viewport::Viewport;

/// The most sums, and the most products, that are written out.
const MOST_WRITTEN: usize = 200;
/// Deeper branches are indented no further.
const DEEPEST_INDENT: usize = 8;

pub(super) fn wish(context: &Context) -> usize {
    let tree = context.scene.work.board().and_then(|board| board.tree());
    let deepest = tree.and_then(|tree| tree.branches.iter().map(|branch| branch.depth).max());
    deepest.map_or(44, |depth| 30 + 2 * depth.min(DEEPEST_INDENT))
}

pub(super) fn draw(
    context: &Context,
    buffer: &mut Buffer,
    area: Rect,
    viewport: &mut Viewport,
) -> Notes {
    let work = &context.scene.work;
    let (Some(board), Some(narrator)) = (work.board(), work.narrator(context.spelling)) else {
        return Notes::default();
    };
    let (lines, wanted, top) = match (board.tree(), board.product()) {
        (Some(tree), _) => {
            let lines = tree_lines(&narrator, tree);
            let wanted = lines.len().saturating_sub(2)..lines.len();
            (lines, wanted, format!("{} tried", tree.branches.len()))
        }
        (None, Some(product)) => {
            let (lines, wanted) = product_lines(context, &narrator, product, area.width.into());
            let top = if product.has_multiplied() {
                count(product.products.len(), "product")
            } else {
                count(product.sums().count(), "sum")
            };
            (lines, wanted, top)
        }
        (None, None) => return Notes::default(),
    };
    let wanted = Some(wanted).filter(|_| !viewport.is_free);
    let bottom = canvas::draw_scrolled(buffer, area, &lines, &mut viewport.working.y, wanted);
    Notes { top, bottom, ..Notes::default() }
}

fn tree_lines(narrator: &Narrator, tree: &Tree) -> Vec<Line<'static>> {
    let mut lines = vec![Line::from(Span::styled("cyclic chart", theme::STRONG))];
    // For each level above a branch, whether that level has rows still to come.
    let mut goes_on: Vec<bool> = Vec::new();
    for (index, branch) in tree.branches.iter().enumerate() {
        goes_on.truncate(branch.depth);
        let indent = |goes_on: &[bool]| {
            let levels = goes_on.iter().take(DEEPEST_INDENT);
            String::from_iter(levels.map(|&on| if on { "│ " } else { "  " }))
        };
        let is_present = tree.is_searching() && index + 1 == tree.branches.len();
        let is_best = tree.best().is_some_and(|(best, _)| best == index);
        let remark = match branch.outcome {
            Outcome::GivenUp(_) => Span::styled("  ✗ given up", theme::FAINT),
            _ if is_best => Span::styled("  ✓ best", theme::GOOD),
            _ => Span::raw(""),
        };
        let trial = format!(
            "try {} for {}",
            narrator.chart.label(branch.row),
            narrator.number(branch.column)
        );
        let stem = format!("{}{}", indent(&goes_on), if branch.is_last { "└ " } else { "├ " });
        lines.push(Line::from(vec![
            Span::styled(stem, theme::FAINT),
            Span::styled(trial, if is_present { theme::EVIDENCE } else { theme::PLAIN }),
            remark,
        ]));
        goes_on.push(!branch.is_last);
        let (at_least, cost, style) = match branch.outcome {
            Outcome::Open => continue,
            Outcome::Cover(cost) => ("", cost, if is_best { theme::GOOD } else { theme::PLAIN }),
            Outcome::GivenUp(bound) => ("≥ ", bound, theme::FAINT),
        };
        let cost = format!("  {at_least}{}", narrator.method.goal.objective.brief(cost));
        lines.push(Line::from(vec![
            Span::styled(indent(&goes_on), theme::FAINT),
            Span::styled(cost, style),
        ]));
    }
    lines
}

/// Lays pieces out in lines, and says how many of `total` are left out.
fn flow(
    pieces: impl Iterator<Item = (String, Style)>,
    total: usize,
    width: usize,
) -> Vec<Line<'static>> {
    let more = (total > MOST_WRITTEN)
        .then(|| (format!("… and {} more", total - MOST_WRITTEN), theme::FAINT));
    let pieces = pieces.take(MOST_WRITTEN).chain(more);
    canvas::flowed(
        pieces.map(|(text, style)| vec![Span::styled(clipped(&text, width), style)]),
        " ",
        width,
    )
}

/// The lines, and those of them that the latest step wrote.
fn product_lines(
    context: &Context,
    narrator: &Narrator,
    product: &Product,
    width: usize,
) -> (Vec<Line<'static>>, std::ops::Range<usize>) {
    let heading = |text: &'static str| Line::from(Span::styled(text, theme::STRONG));
    let sums = product.sums().map(|(column, is_absorbed)| {
        let style = if context.evidence.contains(&method::Line::Column(column)) {
            theme::EVIDENCE
        } else {
            theme::PLAIN
        };
        if is_absorbed {
            (format!("{}✗", narrator.sum(column)), style.patch(theme::STRUCK))
        } else {
            (narrator.sum(column), style)
        }
    });
    let mut lines = vec![heading("A sum for each column")];
    lines.extend(flow(sums, product.sums().count(), width));
    if !product.has_multiplied() {
        return (lines, 0..1);
    }
    lines.push(Line::default());
    let start = lines.len();
    if product.is_costed() {
        lines.push(heading("Each product, and the cost of its cover"));
        lines.extend(costed_lines(narrator, product, width));
    } else {
        let summed = |products: &[Vec<RowId>], style: Style| {
            let pieces = products.iter().enumerate().map(|(index, rows)| {
                (format!("{}{}", if index > 0 { "+ " } else { "" }, narrator.product(rows)), style)
            });
            flow(pieces, products.len(), width)
        };
        lines.push(heading("Multiplied out so far"));
        lines.extend(summed(&product.products, theme::PLAIN));
        if !product.dropped.is_empty() {
            lines.extend([Line::default(), heading("Absorbed by X + XY = X")]);
            lines.extend(summed(&product.dropped, theme::STRUCK));
        }
        if let factors @ [_, ..] = product.factors_left() {
            lines.extend([Line::default(), heading("Still to multiply by")]);
            lines.extend(flow(
                factors.iter().map(|&column| (narrator.sum(column), theme::PLAIN)),
                factors.len(),
                width,
            ));
        }
    }
    let wanted = start..lines.len();
    (lines, wanted)
}

fn costed_lines(narrator: &Narrator, product: &Product, width: usize) -> Vec<Line<'static>> {
    let objective = narrator.method.goal.objective;
    let mut costed: Vec<(Cost, &Vec<RowId>)> =
        product.products.iter().map(|rows| (product.cost(narrator.chart, rows), rows)).collect();
    costed.sort_by_key(|&(cost, _)| objective.key(cost));
    let widest = costed
        .iter()
        .take(MOST_WRITTEN)
        .map(|(_, rows)| narrator.product(rows).len())
        .max()
        .unwrap_or(0);
    let pieces = costed.iter().map(|&(cost, rows)| {
        let is_cheapest = objective.key(cost) == objective.key(costed[0].0);
        let rows = padded(&narrator.product(rows), widest.min(width.saturating_sub(26)));
        let text =
            format!("{rows}  {}{}", objective.brief(cost), if is_cheapest { " ✓" } else { "" });
        (padded(&text, width), if is_cheapest { theme::GOOD } else { theme::PLAIN })
    });
    flow(pieces, costed.len(), width)
}
