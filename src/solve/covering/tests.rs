//! Each reduction, bound and search against trying every set of rows.

use proptest::prelude::*;

use super::basis::Basis;
use super::certificate::Certificate;
use super::program::{Coefficient, Program};
use super::reduce::{Keep, reduce};
use super::simplex::{Simplex, SimplexEnd};
use super::tree::BranchAndCut;
use super::*;
use crate::solve::budget::Budget;
use crate::solve::lists::Lists;
use crate::solve::random::Random;
use crate::testing::seeded;

const ROWS: usize = 13;

#[derive(Clone, Debug)]
struct Case {
    columns: Lists,
    prices: Vec<Price>,
}

/// Short columns make the odd cycles on which bounds are weak.
fn cases() -> impl Strategy<Value = Case> {
    let columns = prop::collection::vec(prop::collection::btree_set(0..ROWS as u32, 2..=4), 1..45);
    let prices = (1..4).prop_flat_map(|most| prop::collection::vec([1..=most, 0..=3, 0..=1], ROWS));
    (columns, prices).prop_map(|(sets, prices)| {
        let mut columns = Lists::default();
        sets.into_iter().for_each(|rows| columns.push(rows));
        Case { columns, prices: prices.into_iter().map(Price).collect() }
    })
}

fn budget() -> Budget<'static> {
    Budget::unlimited()
}

fn sorted(mut rows: Vec<u32>) -> Vec<u32> {
    rows.sort_unstable();
    rows
}

/// Every cover, cheapest first.
fn covers(matrix: &Matrix) -> Vec<PricedRows> {
    let masks: Vec<u32> =
        matrix.columns.iter().map(|rows| rows.iter().map(|row| 1 << row).sum()).collect();
    let sets = (0..1 << matrix.rows.len()).filter(|set| masks.iter().all(|mask| mask & set != 0));
    let members = |set: u32| Vec::from_iter((0..ROWS as u32).filter(|row| set >> row & 1 == 1));
    let mut covers: Vec<PricedRows> = sets.map(|set| matrix.select(&members(set))).collect();
    covers.sort_by_key(|cover| cover.price);
    covers
}

fn cheapest(covers: &[PricedRows]) -> Vec<Vec<u32>> {
    let ties = covers.iter().take_while(|cover| cover.price == covers[0].price);
    let mut ties: Vec<_> = ties.map(|cover| sorted(cover.rows.clone())).collect();
    ties.sort();
    ties
}

impl Case {
    fn matrix(&self) -> Matrix {
        Matrix::new(&self.columns, self.prices.clone(), &budget()).unwrap()
    }
}

/// Whether the bound holds, and each cover below `cutoff` keeps to what is forced.
fn holds(certificate: &Certificate, covers: &[PricedRows], cutoff: i32) -> bool {
    let keeps = |cover: &PricedRows| {
        certificate.forced(cutoff).all(|(row, taken)| cover.rows.contains(&row) == taken)
    };
    certificate.bound() <= covers[0].price.0[0]
        && covers.iter().take_while(|c| c.price.0[0] < cutoff).all(keeps)
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn reduction_keeps_one_cheapest_cover_or_all(case in cases()) {
        let all = cheapest(&covers(&case.matrix()));
        let kept = |keep| {
            let reduced = reduce(case.matrix(), keep, &budget()).unwrap();
            let mut rest = covers(&reduced.core);
            rest.iter_mut().for_each(|cover| *cover += &reduced.taken);
            cheapest(&rest)
        };
        prop_assert!(kept(Keep::OneCover).iter().all(|cover| all.contains(cover)));
        prop_assert_eq!(kept(Keep::AllTies), all);
    }

    #[test]
    fn the_parts_add_up_to_the_whole(case in cases(), gone in prop::collection::vec(0..ROWS as u32, 6)) {
        let matrix = case.matrix().after(&gone, &[], &budget()).unwrap();
        let whole = covers(&matrix)[0].price;
        let parts = matrix.into_parts(&budget()).unwrap();
        prop_assert_eq!(parts.iter().map(|part| covers(part)[0].price).sum::<Price>(), whole);
    }

    #[test]
    fn the_quick_bounds_hold(case in cases(), margin in 0..3) {
        let (matrix, all) = (case.matrix(), covers(&case.matrix()));
        prop_assert!(independent::least_price(&matrix, &independent::greedy(&matrix)) <= all[0].price);
        let cutoff = all[0].price.0[0] + margin;
        let certificate = lagrange::bound(&matrix, cutoff, &budget()).unwrap();
        prop_assert!(certificate.bound() > 0 && holds(&certificate, &all, cutoff));
    }

    #[test]
    fn any_multipliers_give_a_true_bound(
        case in cases(),
        multipliers in prop::collection::vec(prop_oneof![30 => -0.2..0.5, 1 => prop::num::f64::ANY], 45),
    ) {
        let (matrix, all) = (case.matrix(), covers(&case.matrix()));
        let columns = multipliers.iter().zip(matrix.columns.iter());
        let constraints = columns.map(|(&y, rows)| (y, rows.iter().map(Coefficient::unit), 1));
        let certificate = Certificate::new(&matrix.costs(0), constraints, |_| None);
        prop_assert!(holds(&certificate, &all, all[0].price.0[0] + 1));
    }

    #[test]
    fn cuts_remove_the_vertex_and_no_cover(case in cases()) {
        let (matrix, all) = (case.matrix(), covers(&case.matrix()));
        let mut program = Program::new(&matrix, 0, Price::default(), &budget()).unwrap();
        let mut basis = Basis::new(&program);
        for _ in 0..4 {
            let outcome = Simplex::default().solve(&program, &mut basis, 1e9, 1000, &budget());
            prop_assert_eq!(outcome, Ok(SimplexEnd::Optimal));
            let certificate = basis.certificate(&program);
            prop_assert!(holds(&certificate, &all, all[0].price.0[0] + 1));
            prop_assert!(f64::from(certificate.bound()) > basis.objective - 0.01);
            let cuts = cuts::separate(&program, &basis, &mut Random::default(), &budget()).unwrap();
            for cut in &cuts {
                let at = |value: &dyn Fn(u32) -> f64| -> f64 {
                    cut.left.iter().map(|entry| f64::from(entry.coefficient) * value(entry.index)).sum()
                };
                prop_assert!(at(&|row| basis.slots[row as usize].value) < cut.right.into());
                let is_kept = |cover: &PricedRows| at(&|row| cover.rows.contains(&row).into()) >= cut.right.into();
                prop_assert!(all.iter().all(is_kept));
            }
            let kept = Vec::from_iter(0..program.right.len() as u32);
            program.revise(&kept, &cuts, &budget()).unwrap();
            basis.revise(&program, &kept);
        }
    }

    #[test]
    fn the_tree_alone_finds_each_measure(case in cases()) {
        let (matrix, best) = (case.matrix(), covers(&case.matrix())[0].price);
        for level in 0..price::LEVELS {
            let mut tree = BranchAndCut::new(&matrix, level, best, &budget()).unwrap();
            let rows = tree.run(100, 1 << 40, &budget()).unwrap().unwrap();
            prop_assert_eq!(matrix.select(&rows).price.up_to(level), best.up_to(level));
            prop_assert_eq!(tree.bound(), i32::MAX);
        }
    }

    #[test]
    fn the_solver_and_the_ties_are_those_of_brute_force(case in cases()) {
        let (budget, all) = (&budget(), covers(&case.matrix()));
        let mut solver = Solver::new(case.matrix(), false, budget).unwrap();
        while !solver.is_done() {
            prop_assert!(solver.bound() <= all[0].price.0[0]);
            solver.advance(1, budget).unwrap();
        }
        let first = solver.best().rows;
        let mut ties = Ties::new(case.matrix(), &first, budget).unwrap();
        let others = std::iter::from_fn(|| ties.next(budget).unwrap());
        let mut found: Vec<_> = others.chain([first]).map(sorted).collect();
        found.sort();
        prop_assert_eq!(found, cheapest(&all));
    }
}

/// The fewest of the `allowed` rows that cover `columns`, which are masks of rows.
fn fewest_rows(columns: &[u32], mut allowed: u32) -> usize {
    let Some(&first) = columns.first() else { return 0 };
    let mut fewest = u32::BITS as usize;
    for row in (0..u32::BITS).map(|row| 1 << row).filter(|row| first & row != 0) {
        if allowed & row != 0 {
            allowed ^= row;
            let open = Vec::from_iter(columns.iter().copied().filter(|rows| rows & row == 0));
            fewest = fewest.min(1 + fewest_rows(&open, allowed));
        }
    }
    fewest
}

proptest! {
    #![proptest_config(seeded(12))]

    /// Many columns of three rows leave a gap that cuts do not close, so the tree gets deep enough
    /// for the tight limit to take the waiting nodes' vertices.
    #[test]
    fn a_deep_tree_finds_the_minimum_in_little_memory_too(
        sets in prop::collection::vec(prop::collection::btree_set(0..24_u32, 3), 200),
    ) {
        let masks = Vec::from_iter(sets.iter().map(|rows| rows.iter().map(|row| 1 << row).sum()));
        let mut case = Case { columns: Lists::default(), prices: vec![Price([1, 0, 0]); 24] };
        sets.into_iter().for_each(|rows| case.columns.push(rows));
        let (matrix, fewest) = (case.matrix(), fewest_rows(&masks, u32::MAX));
        for bytes in [600_000, 1 << 30] {
            let budget = &Budget::new(&Default::default(), bytes);
            let mut tree = BranchAndCut::new(&matrix, 0, Price::default(), budget).unwrap();
            let rows = tree.run(100, 1 << 40, budget).unwrap().unwrap();
            prop_assert!(matrix.after(&rows, &[], budget).unwrap().is_empty());
            prop_assert_eq!((rows.len(), tree.bound()), (fewest, i32::MAX));
        }
    }
}
