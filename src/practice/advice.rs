//! A hint in its three sizes, for the drills that need no solver.

use crate::method::{Board, Line, Narrator, RowId, SmallCube, dominance};

#[derive(Clone, Copy, Debug)]
pub(super) enum AdvisedMove {
    Merge([SmallCube; 2]),
    Tick(SmallCube),
    Toggle(RowId),
    Strike(Line),
    Plot(u16, Option<bool>),
    /// Write the term of the loop that is asked for.
    Name,
}

#[derive(Clone, Debug)]
pub(crate) struct Advice {
    pub(crate) sentences: [String; 3],
    /// What the second size points at, and what the third does.
    pub(crate) lines: [Vec<Line>; 2],
    /// The cells of the map that both point at.
    pub(crate) cells: Vec<u16>,
    pub(super) action: AdvisedMove,
}

impl Advice {
    /// One that points at nothing.
    pub(super) fn new(sentences: [String; 3], action: AdvisedMove) -> Self {
        Self { sentences, lines: Default::default(), cells: Vec::new(), action }
    }
}

pub(super) fn merge_advice(narrator: &Narrator, [low, high]: [SmallCube; 2]) -> Advice {
    let sentences = [
        "look for two cubes in neighbouring groups, with their dashes in the same places and one \
         bit different."
            .into(),
        format!(
            "{} still has a partner in the next group of the {}-cubes.",
            narrator.cube(low),
            low.dimension()
        ),
        format!("merge {} with {}.", narrator.cube(low), narrator.cube(high)),
    ];
    Advice::new(sentences, AdvisedMove::Merge([low, high]))
}

pub(super) fn tick_advice(narrator: &Narrator, cube: SmallCube, is_ticked: bool) -> Advice {
    let (name, verb) = (narrator.cube(cube), if is_ticked { "take the tick from" } else { "tick" });
    let sentences = [
        "a cube has a tick just if a larger one takes its place.".into(),
        format!("see whether a larger cube takes the place of {name}."),
        format!("{verb} {name}."),
    ];
    Advice::new(sentences, AdvisedMove::Tick(cube))
}

pub(super) fn essential_advice(narrator: &Narrator, board: &Board) -> Option<Advice> {
    let chart = &board.chart;
    let row = (0..chart.row_count())
        .find(|&row| board.is_picked(row) != chart.sole_column(row).is_some())?;
    let (sentences, place) = match chart.sole_column(row) {
        Some(column) => (
            [
                "look for a column with a single mark.".into(),
                format!("count the marks of {}.", narrator.column(column)),
                format!(
                    "mark {}: no other row covers {}.",
                    narrator.row(row),
                    narrator.column(column)
                ),
            ],
            vec![Line::Column(column)],
        ),
        None => (
            [
                "one of the rows that you marked has no column to itself.".into(),
                format!("count the marks of {}.", narrator.numbers(chart.row(row).columns())),
                format!("unmark {}: each of its columns has another mark.", narrator.row(row)),
            ],
            chart.row(row).columns().map(Line::Column).collect(),
        ),
    };
    Some(Advice {
        lines: [place, vec![Line::Row(row)]],
        ..Advice::new(sentences, AdvisedMove::Toggle(row))
    })
}

pub(super) fn strike_advice(narrator: &Narrator, board: &Board) -> Option<Advice> {
    // A column that a secondary essential is about to cover may be struck, but needn't be.
    let is_forced =
        |row: RowId| board.gains(row).any(|column| board.live_rows(column).count() == 1);
    let columns = board.open_columns().filter(|&column| !board.live_rows(column).any(is_forced));
    let lines = board.free_rows().map(Line::Row).chain(columns.map(Line::Column));
    let (line, step) =
        lines.into_iter().find_map(|line| Some((line, dominance::judge(board, line).ok()?)))?;
    let mut pair = step.evidence();
    pair.sort_by_key(|&(Line::Row(index) | Line::Column(index))| index);
    let (kind, place) = match (line, &pair[..]) {
        (Line::Row(_), &[a, b]) => (
            "a row whose open columns another row covers too, with no more literals",
            format!("compare {} with {}.", narrator.line(a), narrator.line(b)),
        ),
        (Line::Column(_), &[a, b]) => (
            "a column that has a mark wherever some other column has one",
            format!("compare {} with {}.", narrator.line(a), narrator.line(b)),
        ),
        _ => (
            "a row that has nothing left to cover",
            format!("see which open columns {} covers.", narrator.line(line)),
        ),
    };
    let sentences = [
        format!("look for {kind}."),
        place,
        format!("strike {}. {}", narrator.line(line), narrator.chart_step(&step, board, board)),
    ];
    Some(Advice { lines: [pair, vec![line]], ..Advice::new(sentences, AdvisedMove::Strike(line)) })
}
