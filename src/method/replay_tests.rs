//! Replays the steps of random functions, and checks each one's evidence on plain sets of minterms.

use std::collections::BTreeSet;

use proptest::prelude::*;

use super::*;
use crate::logic::{Form, Function, Objective, Scope};
use crate::testing::{functions, seeded};

type Set = BTreeSet<usize>;

/// The chart as it stood, worked out from the cubes alone.
struct Paper {
    marks: Vec<Set>,
    literals: Vec<usize>,
    uncovered: Set,
    open: Set,
    live: Set,
}

impl Paper {
    fn of(board: &Board) -> Self {
        let chart = &board.chart;
        let columns = 0..chart.columns().len();
        let marks_of = |row| {
            let term = chart.term(row);
            let covers = |&c: &usize| {
                term.outputs.contains(chart.output(c))
                    && term.cube.contains(&chart.minterm(c).cube())
            };
            columns.clone().filter(covers).collect()
        };
        let marks: Vec<Set> = (0..chart.row_count()).map(marks_of).collect();
        let uncovered: Set =
            columns.filter(|c| !board.picks().iter().any(|&row| marks[row].contains(c))).collect();
        Self {
            open: uncovered
                .iter()
                .copied()
                .filter(|&c| !board.is_struck(Line::Column(c)))
                .collect(),
            live: (0..chart.primes().len())
                .filter(|&row| !board.is_struck(Line::Row(row)))
                .collect(),
            literals: (0..marks.len()).map(|row| chart.cube(row).literal_count()).collect(),
            marks,
            uncovered,
        }
    }

    fn rows(&self, column: usize) -> Set {
        (0..self.marks.len()).filter(|&row| self.marks[row].contains(&column)).collect()
    }

    fn live_rows(&self, column: usize) -> Set {
        &self.rows(column) & &self.live
    }

    fn gains(&self, row: usize) -> Set {
        &self.marks[row] & &self.open
    }

    fn is_rarest(&self, column: usize) -> bool {
        self.open.iter().min_by_key(|&&other| self.live_rows(other).len()) == Some(&column)
    }

    fn dominates(&self, by: usize, row: usize) -> bool {
        by != row
            && self.live.contains(&by)
            && self.gains(row).is_subset(&self.gains(by))
            && self.literals[by] <= self.literals[row]
    }

    fn implies(&self, by: usize, column: usize) -> bool {
        by != column
            && self.open.contains(&by)
            && self.live_rows(by).is_subset(&self.live_rows(column))
    }

    fn is_cyclic(&self) -> bool {
        let useful = || self.live.iter().filter(|&&row| !self.gains(row).is_empty());
        self.open.iter().all(|&c| {
            self.live_rows(c).len() > 1 && !self.open.iter().any(|&by| self.implies(by, c))
        }) && useful().all(|&row| !useful().any(|&by| self.dominates(by, row)))
    }

    fn supports(&self, step: &Step, after: &Board) -> bool {
        let best_of = |rows: Set| rows.into_iter().rev().max_by_key(|&row| self.gains(row).len());
        match *step {
            Step::Essential { row, column } => {
                self.uncovered.contains(&column)
                    && self.rows(column) == Set::from([row])
                    && after.is_picked(row)
            }
            Step::SecondaryEssential { row, column } => {
                self.open.contains(&column)
                    && self.live_rows(column) == Set::from([row])
                    && after.is_picked(row)
            }
            Step::DominatingMinterm { column, implied_by } => {
                self.implies(implied_by, column) && !after.is_open(column)
            }
            Step::DominatedPrime { row, by } => {
                self.dominates(by, row) && after.is_struck(Line::Row(row))
            }
            Step::EmptyRows { ref rows } => rows.iter().all(|&row| self.gains(row).is_empty()),
            Step::Branch { column, ref rows, attempt: 0 } => {
                self.is_cyclic() && self.is_rarest(column) && self.live_rows(column).iter().eq(rows)
            }
            Step::GiveUp { ref apart, .. } => apart.iter().all(|&a| {
                self.open.contains(&a)
                    && apart
                        .iter()
                        .all(|&b| a == b || self.live_rows(a).is_disjoint(&self.live_rows(b)))
            }),
            Step::Absorb { column, by } => {
                column != by && self.rows(by).is_subset(&self.rows(column))
            }
            Step::Multiply { column, .. } => {
                let products: Vec<Set> = after
                    .product()
                    .unwrap()
                    .products
                    .iter()
                    .map(|p| p.iter().copied().collect())
                    .collect();
                products.iter().all(|product| {
                    !product.is_disjoint(&self.rows(column))
                        && products.iter().filter(|other| other.is_subset(product)).count() == 1
                })
            }
            Step::Largest { row } => best_of(self.live.clone()) == Some(row),
            Step::Rarest { column, row } => {
                self.is_rarest(column) && best_of(self.live_rows(column)) == Some(row)
            }
            Step::BranchCover { .. } | Step::Finish => self.uncovered.is_empty(),
            _ => true,
        }
    }

    /// Every cheapest way to finish the cover, by trying all sets of rows.
    fn best_finishes(&self, board: &Board, objective: Objective) -> Option<BTreeSet<Vec<usize>>> {
        let rows: Vec<usize> = (0..self.marks.len())
            .filter(|&row| !self.marks[row].is_disjoint(&self.uncovered))
            .collect();
        if rows.len() > 11 {
            return None;
        }
        let covers: Vec<Vec<usize>> = (0..1 << rows.len())
            .map(|set: usize| {
                rows.iter()
                    .enumerate()
                    .filter(|(bit, _)| set >> bit & 1 == 1)
                    .map(|(_, &row)| row)
                    .collect()
            })
            .filter(|chosen: &Vec<usize>| {
                self.uncovered.iter().all(|c| chosen.iter().any(|&row| self.marks[row].contains(c)))
            })
            .map(|chosen| {
                Set::from_iter(chosen.into_iter().chain(board.picks().iter().copied()))
                    .into_iter()
                    .collect()
            })
            .collect();
        let key = |cover: &Vec<usize>| {
            objective
                .key(crate::logic::Cost::of_one_output(cover.iter().map(|&row| self.literals[row])))
        };
        let least = covers.iter().map(key).min();
        Some(covers.iter().filter(|cover| Some(key(cover)) == least).cloned().collect())
    }
}

fn prime_generation(function: &Function, method: &Method) -> PrimeGeneration {
    PrimeGeneration::new(function, Scope::Shared, method, PrimeGeneration::MAX_ENTRIES).unwrap()
}

fn replay(mut board: Board, method: &Method) -> Board {
    loop {
        let paper = Paper::of(&board);
        let Some(step) = next_step(&mut board, method) else { return board };
        assert!(paper.supports(&step, &board), "{step:?} has no evidence");
    }
}

fn methods() -> impl Strategy<Value = Method> {
    let objectives =
        prop::sample::select(&[Objective::Terms, Objective::Literals, Objective::Circuit][..]);
    (prop::sample::select(&CoverMethod::ALL[..]), objectives, any::<[bool; 3]>()).prop_map(
        |(cover, objective, flags)| Method {
            goal: Goal { form: Form::ALL[usize::from(flags[0])], objective, ..Goal::default() },
            primes: PrimeMethod::Merging,

            cover,
            rows_first: flags[1],
            whole_chart: flags[2],
        },
    )
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn both_ways_find_exactly_the_primes(function in functions(1..=4, 1..=3), method in methods()) {
        let merged = prime_generation(&function, &method).chart;
        let top_down = prime_generation(&function, &Method { primes: PrimeMethod::TopDown, ..method }).chart;
        prop_assert_eq!(merged.all_primes(), top_down.all_primes());
        let points = &merged.points;
        let cubes: Vec<SmallCube> = points.all().flat_map(|d| points.all().filter(move |v| v & d == 0).map(move |value| SmallCube { dashes: d, value })).collect();
        let is_prime = |&&cube: &&SmallCube| {
            let tag = points.fits(cube);
            tag != 0 && !cubes.iter().any(|&larger| larger != cube && larger.contains(cube) && points.fits(larger) == tag)
        };
        let mut expected: Vec<_> = cubes.iter().filter(is_prime).map(|cube| cube.to_cube(points.width)).collect();
        expected.sort();
        prop_assert_eq!(merged.all_primes(), expected);
    }

    #[test]
    fn exact_methods_agree_with_the_solver(function in functions(2..=5, 1..=1), method in methods()) {
        let end = replay(Board::new(prime_generation(&function, &method).chart), &method);
        let options = crate::SolveOptions::default().form(method.goal.form).objective(method.goal.objective).max_covers(5000);
        let solution = crate::solve(&function, &options).unwrap();
        let (reached, least) = (method.goal.objective.key(end.cost()), method.goal.objective.key(solution.cost()));
        prop_assert!(reached == least || method.cover.is_heuristic() && reached > least);
        if let Some(product) = end.product().filter(|product| product.is_costed()) {
            let terms = |rows: &[usize]| product.cover(rows).into_iter().map(|row| end.chart.term(row)).collect::<Vec<_>>();
            let ties: BTreeSet<_> = product.cheapest(&end.chart, method.goal.objective).into_iter().map(terms).collect();
            prop_assert_eq!(ties, solution.covers().iter().map(|cover| cover.terms().to_vec()).collect());
        }
    }

    #[test]
    fn methods_carry_on_from_moves_by_hand(
        function in functions(3..=4, 1..=2),
        method in methods(),
        moves in prop::collection::vec((0..5_u8, any::<prop::sample::Index>()), 0..8),
    ) {
        let mut board = Board::new(prime_generation(&function, &method).chart);
        prop_assume!(board.chart.row_count() > 0);
        let mut struck_by_hand = false;
        for (kind, index) in moves {
            let (row, column) = (index.index(board.chart.row_count()), index.index(board.chart.columns().len()));
            match kind {
                0 => board.toggle_pick(row),
                1 if !board.is_picked(row) => board.toggle_strike(Line::Row(row)),
                2 if !board.is_covered(column) => board.toggle_strike(Line::Column(column)),
                _ => drop(next_step(&mut board, &method)),
            }
            struck_by_hand |= matches!(kind, 1 | 2);
        }
        board.discard_search(false);
        let end = replay(board.clone(), &method);
        prop_assert!(board.picks().iter().all(|&row| end.is_picked(row)));
        if let Some(best) = Paper::of(&board).best_finishes(&board, method.goal.objective)
            && !method.cover.is_heuristic()
            && !struck_by_hand
        {
            prop_assert!(best.contains(&end.sorted_picks()));
        }
    }

    #[test]
    fn a_strike_is_allowed_exactly_when_dominance_holds(function in functions(3..=4, 1..=2), steps in 0..6) {
        let method = Method::default();
        let mut board = Board::new(prime_generation(&function, &method).chart);
        (0..steps).for_each(|_| drop(next_step(&mut board, &method)));
        let paper = Paper::of(&board);
        for row in board.free_rows() {
            let allowed = paper.gains(row).is_empty() || paper.live.iter().any(|&by| paper.dominates(by, row));
            prop_assert_eq!(dominance::judge(&board, Line::Row(row)).is_ok(), allowed);
        }
        for &column in &paper.open {
            let allowed = paper.open.iter().any(|&by| paper.implies(by, column));
            prop_assert_eq!(dominance::judge(&board, Line::Column(column)).is_ok(), allowed);
        }
    }
}
