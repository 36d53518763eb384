//! The mistakes that students make, named and with their evidence.
//!
//! These sentences are shown while a drill is still open, so none gives away the best cost or
//! cover.

use crate::judge::{Fault, Judgement};
use crate::logic::Term;
use crate::method::dominance::Objection;
use crate::method::{Board, Line, Narrator, RowId, SmallCube};

/// Stored files have the names, so those must not change.
#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    PartialOrd,
    Ord,
    strum::EnumString,
    strum::IntoStaticStr,
    serde::Serialize,
    serde::Deserialize,
)]
#[serde(into = "&'static str", try_from = "String")]
pub(crate) enum MistakeKind {
    #[strum(serialize = "missed essential")]
    MissedEssential,
    #[strum(serialize = "not essential")]
    NotEssential,
    #[strum(serialize = "redundant term")]
    Redundant,
    #[strum(serialize = "don't-care treated as a one")]
    DontCareAsOne,
    #[strum(serialize = "greedy pick")]
    GreedyPick,
    #[strum(serialize = "term not prime")]
    NotPrime,
    #[strum(serialize = "left uncovered")]
    Uncovered,
    #[strum(serialize = "zero covered")]
    CoversZero,
    #[strum(serialize = "not two-level")]
    NotTwoLevel,
    #[strum(serialize = "dearer choice")]
    DearerChoice,
    #[strum(serialize = "dominance the wrong way round")]
    WrongWayRound,
    #[strum(serialize = "not dominated")]
    NotDominated,
    #[strum(serialize = "missed dominance")]
    MissedDominance,
    #[strum(serialize = "slip in the working")]
    Slip,
    #[strum(serialize = "De Morgan half applied")]
    HalfDeMorgan,
    #[strum(serialize = "bar dropped")]
    DroppedBar,
    #[strum(serialize = "term absorbed that isn't covered")]
    FalseAbsorption,
    #[strum(serialize = "hazard")]
    Hazard,
    #[strum(serialize = "dashes don't line up")]
    DashesDiffer,
    #[strum(serialize = "several bits differ")]
    SeveralBitsDiffer,
    #[strum(serialize = "no output in common")]
    NoCommonOutput,
    #[strum(serialize = "dash in the wrong place")]
    MisplacedDash,
    #[strum(serialize = "bit copied wrongly")]
    MiscopiedBit,
    #[strum(serialize = "wrong tag")]
    WrongTag,
    #[strum(serialize = "missed tick")]
    MissedTick,
    #[strum(serialize = "prime ticked")]
    FalseTick,
    #[strum(serialize = "missed merge")]
    MissedMerge,
    #[strum(serialize = "missed prime")]
    MissedPrime,
    #[strum(serialize = "wrong form")]
    OtherForm,
    #[strum(serialize = "wrong cell")]
    WrongCell,
    #[strum(serialize = "missed don't-care")]
    MissedDontCare,
    #[strum(serialize = "counting order")]
    CountingOrder,
    #[strum(serialize = "axes swapped")]
    AxesSwapped,
    #[strum(serialize = "ones and zeros exchanged")]
    Complemented,
    #[strum(serialize = "changing variable kept")]
    ChangingVariable,
    #[strum(serialize = "variable left out")]
    MissingVariable,
    #[strum(serialize = "wrong complement")]
    WrongSign,
}

impl TryFrom<String> for MistakeKind {
    type Error = strum::ParseError;

    fn try_from(name: String) -> Result<Self, Self::Error> {
        name.parse()
    }
}

impl MistakeKind {
    /// Its name on screen and in reports.
    pub(crate) fn name(self) -> &'static str {
        self.into()
    }

    /// Whether its evidence is the very move that puts it right, so that a retry has had help.
    pub(crate) fn names_the_answer(self) -> bool {
        use MistakeKind::*;
        matches!(
            self,
            MissedEssential
                | NotEssential
                | Redundant
                | DontCareAsOne
                | MissedDominance
                | MissedMerge
                | MissedTick
                | FalseTick
                | WrongCell
                | MissedDontCare
                | ChangingVariable
                | MissingVariable
                | WrongSign
        )
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Mistake {
    pub(crate) kind: MistakeKind,
    /// The evidence, as a clause that follows the name.
    pub(crate) reason: String,
    pub(crate) lines: Vec<Line>,
    /// The cells of the map that are at fault.
    pub(crate) cells: Vec<u16>,
}

impl Mistake {
    pub(super) fn new(
        kind: MistakeKind,
        reason: String,
        lines: impl IntoIterator<Item = Line>,
    ) -> Self {
        Self { kind, reason, lines: lines.into_iter().collect(), cells: Vec::new() }
    }

    pub(super) fn at(self, cells: Vec<u16>) -> Self {
        Self { cells, ..self }
    }
}

fn missed_essentials(narrator: &Narrator, board: &Board) -> Vec<Mistake> {
    let chart = &board.chart;
    let missed = (0..chart.primes().len())
        .filter_map(|row| chart.sole_column(row).filter(|_| !board.is_picked(row)));
    let mistake = |column| {
        let reason =
            format!("{} has a single mark, and you left its row out.", narrator.column(column));
        Mistake::new(MistakeKind::MissedEssential, reason, [Line::Column(column)])
    };
    missed.map(mistake).collect()
}

/// A don't-care that `row` holds and none of `others` does.
fn own_dont_care(
    board: &Board,
    row: RowId,
    others: impl Iterator<Item = RowId> + Clone,
) -> Option<u16> {
    let chart = &board.chart;
    let holds = |other: RowId, minterm| chart.row(other).cube.contains(SmallCube::point(minterm));
    let is_elsewhere = |minterm| others.clone().any(|other| other != row && holds(other, minterm));
    let mut minterms = chart.row(row).cube.minterms();
    minterms.find(|&minterm| chart.points.is_dont_care(minterm) && !is_elsewhere(minterm))
}

/// What is wrong with the picks as a list of the essential primes.
pub(crate) fn essential_mistakes(narrator: &Narrator, board: &Board) -> Vec<Mistake> {
    let chart = &board.chart;
    let mistake = |row: RowId| {
        let (name, columns) = (narrator.row(row), narrator.numbers(chart.row(row).columns()));
        let (kind, reason) = match own_dont_care(board, row, 0..chart.primes().len()) {
            Some(minterm) => (
                MistakeKind::DontCareAsOne,
                format!("{name} alone holds {minterm}, but nothing has to cover a don't-care."),
            ),
            None => (
                MistakeKind::NotEssential,
                format!("each column of {name} ({columns}) has another mark."),
            ),
        };
        Mistake::new(kind, reason, [Line::Row(row)])
    };
    let marked = board.sorted_picks().into_iter().filter(|&row| chart.sole_column(row).is_none());
    marked.map(mistake).chain(missed_essentials(narrator, board)).collect()
}

/// What is wrong with the picks as a minimum cover. `judgement` is of those picks.
pub(crate) fn cover_mistakes(
    narrator: &Narrator,
    board: &Board,
    judgement: &Judgement,
) -> Vec<Mistake> {
    let chart = &board.chart;
    let rows =
        |terms: &[Term]| Vec::from_iter(terms.iter().filter_map(|it| chart.find_row(&it.cube)));
    let of_term = |kind, term: &Term, reason: &str| {
        let row = chart.find_row(&term.cube)?;
        Some(Mistake::new(kind, format!("{} {reason}.", narrator.row(row)), [Line::Row(row)]))
    };
    let mut mistakes = Vec::new();
    for fault in &judgement.faults {
        mistakes.extend(match fault {
            Fault::CoversZero { term, minterm, .. } => {
                let value = judgement.goal.form.choose(0, 1);
                let reason = format!("holds {minterm}, where the function is {value}");
                of_term(MistakeKind::CoversZero, term, &reason)
            }
            Fault::NotPrime { term, .. } => {
                of_term(MistakeKind::NotPrime, term, "can do with fewer literals")
            }
            Fault::Redundant { term, covered_by, .. } => {
                let row = chart.find_row(&term.cube);
                row.map(|row| redundant(narrator, board, row, rows(covered_by)))
            }
            Fault::NotTwoLevel { .. } => Some(Mistake::new(
                MistakeKind::NotTwoLevel,
                format!("the answer is not a plain {}.", judgement.goal.form.description()),
                [],
            )),
            Fault::CheaperSwap { take_out, .. } => {
                greedy_pick(narrator, board, judgement, &rows(take_out))
                    .or_else(|| mistakes.is_empty().then(|| dearer_choice(judgement)))
            }
            Fault::Hazard { minterm, other, .. } => Some(Mistake::new(
                MistakeKind::Hazard,
                format!("no term holds both {minterm} and {other}."),
                fault.column(chart).map(Line::Column),
            )),
            Fault::Uncovered { .. } => None,
        });
    }
    if judgement.faults.iter().any(|fault| matches!(fault, Fault::Uncovered { .. })) {
        let missed = missed_essentials(narrator, board);
        let is_open = |mistake: &Mistake| match mistake.lines[..] {
            [Line::Column(column)] => !board.is_covered(column),
            _ => false,
        };
        mistakes.extend(missed.into_iter().filter(is_open));
        let reason = format!("nothing covers {}.", narrator.numbers(board.uncovered_columns()));
        mistakes.push(Mistake::new(
            MistakeKind::Uncovered,
            reason,
            board.uncovered_columns().map(Line::Column),
        ));
    }
    mistakes
}

fn redundant(narrator: &Narrator, board: &Board, row: RowId, others: Vec<RowId>) -> Mistake {
    let name = narrator.row(row);
    let (kind, reason) = match own_dont_care(board, row, board.picks().iter().copied()) {
        Some(minterm) => (
            MistakeKind::DontCareAsOne,
            format!(
                "{name} adds only don't-cares, such as {minterm}, and nothing has to cover those."
            ),
        ),
        None if others.is_empty() => {
            (MistakeKind::DontCareAsOne, format!("{name} holds only don't-cares."))
        }
        None => (
            MistakeKind::Redundant,
            format!(
                "{name} adds nothing: its columns are all covered by {}.",
                narrator.labels(others, "and")
            ),
        ),
    };
    Mistake::new(kind, reason, [Line::Row(row)])
}

/// One of the `spare` rows that was the largest when it was picked, in a cover with a term too
/// many.
fn greedy_pick(
    narrator: &Narrator,
    board: &Board,
    judgement: &Judgement,
    spare: &[RowId],
) -> Option<Mistake> {
    let chart = &board.chart;
    let mut so_far = Board::new(chart.clone());
    chart.essentials().for_each(|row| so_far.pick(row));
    let costs_a_term = judgement.cost.terms() > judgement.best.terms();
    for &row in
        board.picks().iter().filter(|&&row| chart.sole_column(row).is_none() && costs_a_term)
    {
        let gains: Vec<usize> = so_far
            .free_rows()
            .map(|other| so_far.gains(other).count())
            .filter(|&gain| gain > 0)
            .collect();
        let gain = so_far.gains(row).count();
        if spare.contains(&row)
            && gains.iter().all(|&other| other <= gain)
            && gains.iter().any(|&other| other < gain)
        {
            let reason = format!(
                "{} covered {gain} open columns, as many as any row, but with your other picks \
                 it costs a term.",
                narrator.row(row)
            );
            return Some(Mistake::new(MistakeKind::GreedyPick, reason, [Line::Row(row)]));
        }
        so_far.pick(row);
    }
    None
}

fn dearer_choice(judgement: &Judgement) -> Mistake {
    let measure =
        if judgement.cost.terms() > judgement.best.terms() { "terms" } else { "literals" };
    Mistake::new(
        MistakeKind::DearerChoice,
        format!("no pick is spare, but another choice of rows has fewer {measure}."),
        [],
    )
}

pub(super) fn bad_strike(
    narrator: &Narrator,
    board: &Board,
    line: Line,
    objection: Objection,
) -> Mistake {
    let is_reversed = matches!(objection, Objection::WrongWayRound { .. });
    let kind = if is_reversed { MistakeKind::WrongWayRound } else { MistakeKind::NotDominated };
    Mistake::new(kind, narrator.objection(board, line, objection), [line])
}
