//! The numbers by which the engine is tuned, each with its reason. They decide how fast a cover or
//! a proof comes, and never whether it is right.
//!
//! Work and effort are counted in units of a nanosecond or two.

use std::time::Duration;

use crate::logic::Term;

// The schedule

/// The exact search runs alone for this long, which is enough for most functions.
pub(super) const HEAD_START: u64 = 60_000_000;
/// The chart of a function that is given by some cubes is mostly done within this, and the
/// heuristic seldom does as well there.
pub(super) const SPARSE_HEAD_START: u64 = 700_000_000;
/// A quick search ends soon, so its heuristic has to begin sooner.
pub(super) const QUICK_HEAD_START: u64 = 15_000_000;
/// A long function takes longer to chart, however easy it is.
pub(super) const HEAD_START_PER_CUBE: u64 = 300;
/// The first turns are this short, so that an easy function wastes little on the wrong technique.
pub(super) const SHORTEST_TURN: u64 = 1_000_000;
/// The longer the exact search trails, the less likely it is to end. So the heuristic's share
/// grows, and is one half at this much work.
pub(super) const EVEN_SHARES_AT: u64 = 4_000_000_000;
/// The heuristic gets at most this many times the exact search's work, since a proof may still
/// come.
pub(super) const LARGEST_HEURISTIC_SHARE: u64 = 8;
/// The zeros may be far too many, so the first try at listing them is short.
pub(super) const FIRST_LISTING_EFFORT: u64 = 4_000_000;
/// Listing them goes through every cube.
pub(super) const LISTING_EFFORT_PER_CUBE: u64 = 500;
/// Without the zeros, expanding is all that the heuristic can do, so it gets a long turn.
pub(super) const LAST_EXPANSION_EFFORT: u64 = 400_000_000;
/// Each cube is expanded by itself.
pub(super) const LAST_EXPANSION_EFFORT_PER_CUBE: u64 = 2000;
/// Once the chart has run out of memory, the heuristic gets this much before it has to show gains.
pub(super) const ALONE_WORK_PER_CUBE: u64 = 2000;

// The end of a quick search

/// It may always do this much, since nobody notices some tens of milliseconds.
pub(super) const LEAST_QUICK_WORK: u64 = 12_000_000;
/// A long function needs more work for its first good cover.
pub(super) const QUICK_WORK_PER_CUBE: u64 = 3000;
/// If the last third of the work has saved no more of the terms than this, more work won't pay.
pub(super) const SMALL_GAIN_PERCENT: usize = 4;
/// After some seconds it is no longer quick, whatever it gains.
pub(super) const MOST_QUICK_WORK: u64 = 4_000_000_000;
/// What the exact search gets while the heuristic has only cubes to go by and not single ones,
/// since that may leave it some terms short of the best.
pub(super) const WORK_BESIDE_COARSE_HEURISTIC: u64 = 2_000_000_000;

// Limits and reports

/// The work between two looks at the clock, which is slow to read.
pub(super) const WORK_PER_POLL: u64 = 100_000;
/// Sorting, checking and writing a cover take this long for each cube of the function, so the
/// search ends that much sooner.
pub(super) const FINISHING_TIME: Duration = Duration::from_micros(4);
/// They also make two copies of each term.
pub(super) const FINISHING_BYTES: usize = 2 * size_of::<Term>();
/// Each report has to be wired and checked, and no reader needs them more often.
pub(super) const REPORT_INTERVAL: Duration = Duration::from_millis(50);
/// A cover may be wired until this long after the deadline. Spare wires do little harm.
pub(super) const WIRING_GRACE: Duration = Duration::from_millis(80);
/// It may be checked for longer, since an unchecked cover is lost.
pub(super) const CHECKING_GRACE: Duration = Duration::from_millis(200);
/// There is no cover to fall back on until the complement is known, so this many cubes are worked
/// through whatever the limits.
pub(super) const CUBES_OF_GRACE: usize = 50_000;

// Primes

/// Up to this many inputs the truth table is small enough to go by, however few the cubes are.
pub(super) const ALWAYS_DENSE_INPUTS: usize = 9;
/// The work that an order of the variables gets at first. A bad order may never end.
pub(super) const FIRST_ORDER_EFFORT: u64 = 4_000_000;
/// A decision diagram begins this small, since each output makes its own.
pub(super) const FEWEST_SLOTS: usize = 1 << 9;
/// A larger diagram is past the processor's cache, so each step takes several times as long.
pub(super) const MOST_CACHED_SLOTS: usize = 1 << 17;

// The chart

/// Up to this many primes are sorted, so that a free choice goes to the row that comes first on the
/// screen.
pub(super) const MOST_SORTED_PRIMES: usize = 256;
/// A whole chart of more marks would take hundreds of megabytes.
pub(super) const MOST_LISTED_MARKS: usize = 50_000_000;
/// Past this many marks it pays to make columns for only the hard ones, unless nearly all are hard.
pub(super) const MANY_MARKS: usize = 4_000_000;
/// A chart of more marks takes long enough to reduce that a greedy cover is made first.
pub(super) const MOST_MARKS_WITHOUT_GREEDY_COVER: usize = 500_000;
/// The first rounds on a chart are short, and their covers too poor to choose new columns by.
pub(super) const UNCHECKED_ROUNDS: u64 = 2;
/// A cover with fewer terms than this for each patch says little of what the chart will give.
pub(super) const TERMS_PER_PATCH: usize = 20;
/// The random points that are tried before a region is split. Among sparse cubes one soon hits.
pub(super) const GAP_PROBES: usize = 4;
/// To search the wires, each prime needs a row for each set of its outputs, so these must be few.
pub(super) const MOST_WIRED_OUTPUTS: usize = 6;
/// That also needs a column for every one, which a wider function may not get.
pub(super) const MOST_WIRED_INPUTS: usize = ALWAYS_DENSE_INPUTS;

// Covering the chart

/// A turn on one cyclic core grows up to this, so that results come every few tens of milliseconds.
pub(super) const LONGEST_CORE_TURN: u64 = 40_000_000;
/// A shorter turn is not worth a thread.
pub(super) const SHORTEST_SHARED_TURN: u64 = 2_000_000;
/// The simplex method is quick on a core of fewer marks, so it needs no cheaper bound first.
pub(super) const FEWEST_MARKS_FOR_SUBGRADIENT: usize = 500;
/// A cover of more rows is seldom proven, and has much to gain from local search.
pub(super) const MOST_ROWS_FOR_EARLY_BOUND: usize = 300;
/// On a core of more marks the first bound is slow, so a quick search puts the cover first.
pub(super) const MOST_MARKS_FOR_HURRIED_BOUND: u64 = 20_000;
/// From this many columns on, a chart may count as sparse. Many of its columns are open at a time,
/// and local search does better with gentle weights and a wider choice.
pub(super) const FEWEST_SPARSE_COLUMNS: usize = 2000;
/// With more rows than this in the mean column, one row closes many of the open columns.
pub(super) const MOST_ROWS_IN_SPARSE_COLUMN: usize = 32;
/// Weights rise by one, so a high first weight makes them gentle.
pub(super) const FIRST_SPARSE_WEIGHT: i64 = 50;
/// Subgradient steps converge slowly, and the simplex method comes after them.
pub(super) const MOST_SUBGRADIENT_STEPS: usize = 400;
/// After this many steps without progress they are taken to overshoot, and their length is halved.
pub(super) const IDLE_SUBGRADIENT_STEPS: usize = 8;
/// The share of the last direction that the next one keeps, which damps zigzags.
pub(super) const MOMENTUM: f32 = 0.7;

// The simplex method and its cuts

/// How far a value may lie outside its bounds, so that rounding errors cause no pivots.
pub(super) const PRIMAL_TOLERANCE: f64 = 1e-6;
/// How far a reduced cost may have the wrong sign, in return for a larger pivot.
pub(super) const DUAL_TOLERANCE: f64 = 1e-8;
/// Dividing by a smaller pivot would magnify rounding errors.
pub(super) const SMALLEST_PIVOT: f64 = 1e-6;
/// Anything smaller is a rounding error.
pub(super) const NOISE: f64 = 1e-11;
/// The most by which a cost is raised so that the simplex method meets no ties.
pub(super) const PERTURBATION: f64 = 2e-5;
/// Pivots between two looks at the effort and the memory, so that a turn ends near its effort.
pub(super) const PIVOTS_PER_TURN: usize = 64;
/// Each round of cuts makes every later pivot slower.
pub(super) const MOST_CUT_ROUNDS: usize = 50;
/// After this many rounds in a row that hardly narrowed the gap, branching does better.
pub(super) const MOST_IDLE_CUT_ROUNDS: usize = 3;
/// A sum gives a violated cut if it wastes less than 1. Those near 1 are not worth having.
pub(super) const MOST_WASTE: f64 = 0.9;
/// Each sum takes work to make into a cut, so only the most violated are kept.
pub(super) const MOST_CUT_CANDIDATES: usize = 200;
/// The cuts that one round may add. Each makes the basis larger.
pub(super) const MOST_CUTS: usize = 100;
/// A cut with a larger coefficient would make the basis ill-conditioned.
pub(super) const LARGEST_COEFFICIENT: i32 = 1000;

// The heuristic

/// Past this many ones in all outputs, their sets are too long, and they are taken cube by cube.
pub(super) const MOST_SINGLE_ONES: u64 = 400_000;
/// An off-set of more cubes than this is slower to ask than the function's own cubes are.
pub(super) const MOST_ZERO_CUBES: usize = 300_000;
/// The weights are scaled down after this many steps, so that old ones don't outweigh new ones.
pub(super) const STEPS_PER_RELAXING: u64 = 100_000;
/// Beside the term that is missed least, a step tries to remake this many that are near its piece.
/// Each try costs one pricing.
pub(super) const NEAR_TERMS_TRIED: usize = 3;
/// A term that is reshaped reaches for the pieces of this many others. Far ones seldom fit in it.
pub(super) const NEAR_TERMS_RAIDED: usize = 40;
/// The choices of literal that are tried for one term. To try all would take exponential time.
pub(super) const PRICING_NODES: usize = 12;
/// Of more open pieces than this, a term is made for a sample, so that a step stays short.
pub(super) const MOST_OPEN_WISHES: usize = 600;
/// A reduced term may stay in up to this many cubes. Each is one more piece to cover.
pub(super) const MOST_REDUCED_PARTS: usize = 8;
/// Wires are moved about for this many rounds after the last gain, since a move may free another.
pub(super) const IDLE_WIRE_ROUNDS: usize = 20;

// After the search

/// For finding out whether a lone cover has a tie. That was not asked for, so it gets little.
pub(super) const TIE_EFFORT: u64 = 10_000_000;
/// For finding a tie with fewer wires, beside a share of the search's work. No objective needs it.
pub(super) const REWIRING_EFFORT: u64 = 200_000;
/// For finding the tie that is nearest to given terms, while a person waits for a hint.
pub(super) const NEAR_EFFORT: u64 = 200_000_000;
/// Up to this many inputs, a count for each minterm is faster than splitting cubes.
pub(super) const MOST_COUNTED_INPUTS: usize = 12;
/// The work after which the wires of a wider function stay. A search that has been stopped still
/// wires its cover, so this is short.
pub(super) const WIRING_EFFORT: u64 = 100_000_000;
/// The chart for a witness may take about a second, since a result is complete without one.
pub(super) const WITNESS_EFFORT: u64 = 1_000_000_000;
/// The best set of independent columns is NP-hard to find. After this much, a greedy one will do.
pub(super) const INDEPENDENT_SET_EFFORT: u64 = 60_000_000;
/// One hard part of the chart must leave some of that for the others.
pub(super) const INDEPENDENT_SET_EFFORT_PER_PART: u64 = 20_000_000;
/// Up to this many inputs, a cover is checked fastest by its truth table.
pub(super) const MOST_TABULATED_INPUTS: usize = 16;
/// Fewer cubes are checked pair by pair, as sorting them by their literals would cost more.
pub(super) const FEWEST_SORTED_OUT: usize = 64;
/// Shorter lists are not worth halving. Tests halve small ones too, to reach that code.
pub(super) const FEWEST_HALVED: usize = if cfg!(test) { 4 } else { 1000 };

// Output phases

/// Up to this many outputs every choice of phases is tried. Each output doubles the searches.
pub(super) const MOST_OUTPUTS_TRIED_ALL: usize = 6;
/// Past that, one output is flipped at a time. Each flip is a whole quick search.
pub(super) const MOST_FLIPS: usize = 200;
