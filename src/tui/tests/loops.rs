//! Loops by hand, by keys and by mouse, and the drills on the map.

use proptest::prelude::*;

use super::*;
use crate::practice::{DrillKind, Exercise};
use crate::testing::{functions, seeded};
use crate::write::{Format, write_function};

impl User {
    /// Where a cell's value is on the screen, found by putting the cursor on it.
    fn place_of(&mut self, minterm: u64) -> (u16, u16) {
        self.app.scene_mut().view.cell = minterm;
        let frame = self.frame();
        let is_cursor = |it: &[ratatui::buffer::Cell]| {
            it[0].symbol() == "[" && it[2].symbol() == "]" && it[1].modifier.contains(REVERSED)
        };
        frame.pos_of(frame.content.windows(3).position(is_cursor).unwrap() + 1)
    }

    fn drag(&mut self, from: (u16, u16), to: (u16, u16)) -> &mut Self {
        self.mouse(MouseKind::Press, from.0, from.1).mouse(MouseKind::Drag, to.0, to.1);
        self.mouse(MouseKind::Release, to.0, to.1)
    }

    fn terms(&self) -> Vec<String> {
        self.cover().terms().iter().map(|term| term.cube.to_string()).collect()
    }
}

const REVERSED: ratatui::style::Modifier = ratatui::style::Modifier::REVERSED;

fn in_drill(kind: DrillKind, function: &str) -> User {
    User::linked(&format!("?v=1&drill={}&f={function}", kind.name()), SMALL)
}

#[test]
fn a_growing_loop_shows_its_term_or_why_it_has_none() {
    let mut user = User::on("ten-minterms", SMALL);
    user.press("m<enter>").sees("Term: A'B'C'D'").press("<left><up>").sees("Term: B'D'");
    user.press("<left>").sees("No term: this is 2 by 3").press("<enter>").sees("No term");
    user.press("<right><enter>").sees("Looped P2 (B'D')");
    user.press("<enter><down><esc>").lacks("Term:").press("u");
    assert!(user.terms().is_empty());
}

#[test]
fn a_check_names_each_kind_of_bad_loop() {
    let mut user = User::on("ten-minterms", LARGE);
    user.press("<tab><enter><down><enter>c").sees("holds a 0, in cell 4 (row 01, column 00)");
    user.press("<backspace><home><enter><right><enter>c").sees("T2 (A'B'C') can grow into B'C'");
    user.press("s<home><enter><left><up><enter>c").sees("P2 (B'D') is redundant");
    user.press(" c").sees("Minimum:");

    let mut user = User::on("ten-minterms", SMALL);
    user.press("o<right><esc>m<enter><down><enter>c").sees("(A + C + D) holds a 1, in cell 0");
    user.sees("✗ holds a 1");
}

#[test]
fn space_chooses_among_the_primes_of_a_cell_and_picks_none_elsewhere() {
    let mut user = User::on("ten-minterms", SMALL);
    user.press("m<down> ").sees("Cell 4 needs no cover");
    user.press("<up> ").sees("Cell 0 lies in P1 and P2. This is P1");
    assert!(user.terms().is_empty());
    user.press(".").sees("This is P2").press(" ");
    assert_eq!(user.terms(), ["-0-0"]);
}

#[test]
fn an_empty_map_goes_through_its_sizes() {
    let mut user = User::on("cyclic", SMALL);
    user.press("K").sees("F(A, B, C) = m()").sees("K changes its size").lacks("cheaper");
    user.press("K").sees("F(A, B, C, D) = m()").press("KKK").sees("F(A, B) = m()");
    user.press("1").lacks("K changes").press("K").sees("F(A, B) = m()");
}

#[test]
fn a_map_is_typed_in_reading_order_and_undone_cell_by_cell() {
    let mut user = User::new(setup(), Opening::Start, SMALL);
    user.press("<down><enter>10x1-001")
        .sees("m(0, 2, 6) + d(3, 4)")
        .press("K10u1")
        .sees("m(0, 1)")
        .press("1<backspace>01")
        .sees("m(0, 1, 2)");
    let mut user = in_drill(DrillKind::Plot, "ten-minterms");
    user.press("10u1<backspace>101011100011100c").sees("another value at 10");
}

#[test]
fn a_loop_inside_a_picked_prime_is_redundant() {
    let mut user = User::on("ten-minterms", LARGE);
    user.press("<tab><enter><right><enter><enter><left><up><enter>c");
    user.sees("T1 (A'B'C') is redundant: its 1s are all in P1")
        .lacks("can grow")
        .lacks("not picked");
}

#[test]
fn loops_reach_across_the_sheets() {
    let mut user = User::on("cyclic", LARGE);
    user.paste("f(a,b,c,d,e,g) = m(0)").press("<enter>m<enter><left><tab>").sees("Term: a'c'd'g'");
    user.press("<tab><tab><enter>");
    assert_eq!(user.terms(), ["--00-0"]);
}

#[test]
fn commands_are_found_by_name_and_the_best_cost_hides() {
    let mut user = User::on("ten-minterms", SMALL);
    user.sees("Terms 0/3").press(":best hide<enter>").sees("Terms 0/?");
    user.paste("a + b").press("<enter>").sees("Terms 0/?").press("c").sees("Terms 0/2");
    user.press(":zzz").sees("No command has that name");
}

#[test]
fn the_map_drill_hides_the_primes_and_names_mistakes() {
    let mut user = in_drill(DrillKind::Map, "ten-minterms");
    user.lacks("Chart").press(" <right> ").sees("L1 A'B'C'").lacks("T1");
    user.press("c").sees("the loop A'B'C' can grow").sees("✗ can grow").lacks("helped");
    user.press("H").sees("does without one of your loops").press("sc").sees("Minimum:");
}

#[test]
fn the_plot_drill_names_the_counting_order() {
    let mut user = in_drill(DrillKind::Plot, "ten-minterms");
    user.press("1110011111100010c").sees("Counting order").lacks("helped");
    user.press("r<home>1101011100011100c").sees("another value at 10").sees("helped");
    user.press("<up><left>1c").sees("Correct");
}

#[test]
fn the_terms_drill_names_the_variable_at_fault() {
    let mut user = in_drill(DrillKind::Terms, "ten-minterms");
    user.sees("L1 ?").lacks("B'C'").press("<enter>A'BC'<enter>");
    user.sees("Changing variable kept").sees("Look at A").sees("Wrong complement");
    user.sees("Press Enter to try again");
    user.press("<enter>B'C'<enter>")
        .sees("L1 is B'C'")
        .press("<enter>CD'<enter><enter>A'BD<enter>");
    assert!(user.scene().drill.as_ref().unwrap().is_solved());
}

#[test]
fn each_drill_on_the_map_can_be_finished_by_its_own_advice() {
    for id in ["cyclic-4-2-dc", "trap-5-1", "dominance-6-4-dc-pos", "essentials-3-2-pos"] {
        for kind in [DrillKind::Plot, DrillKind::Terms, DrillKind::Map] {
            let mut user = in_drill(kind, id);
            let (work, listed) = (&user.scene().work, Exercise::from_id(id).unwrap().unwrap());
            let tables = |it: &crate::Function| it.outputs[0].tables(it.width());
            let (given, wanted) = (tables(work.function()), tables(listed.reading().function()));
            let is_same = |at: u64| {
                given.1.contains(at) == wanted.1.contains(at)
                    && (given.1.contains(at) || given.0.contains(at) == wanted.0.contains(at))
            };
            assert!((0..1 << listed.kind.variables).all(is_same), "{id}");
            let is_expression = kind == DrillKind::Plot && listed.number % 2 == 0;
            assert_eq!(work.source().text != listed.text(), is_expression, "{id}");
            user.press("HHHnsc");
            assert!(user.scene().drill.as_ref().unwrap().is_solved(), "{id}\n{}", user.screen());
        }
    }
}

#[test]
fn the_tutorial_gives_reasons_and_goes_on_to_the_map() {
    let mut user = User::new(setup(), Opening::Tutorial, SMALL);
    user.press("j ").sees("P2 adds nothing").press("ujj ").sees("covers only 5");
    user.press("sc<enter>").sees("Loop the marked column");
    user.press("<home><left><enter>jjj<enter>").sees("so it is CD'");
    user.press("<home>j<enter>l<enter>").sees("L2 holds a 0").press(" <enter>l<enter>");
    user.press("<home><enter>lk<enter>").sees("Press c").press("c").sees("That is the whole job");
}

proptest! {
    #![proptest_config(seeded(24))]

    /// The pointer may end one cell outside the sheet, which wraps the loop.
    #[test]
    fn a_drag_loops_the_cube_of_its_ends_and_is_judged_by_its_cells(
        function in functions(4..=6, 1..=1), pos: bool, from: u64, to: u64, wraps: bool,
    ) {
        let mut settings = Settings::default();
        settings.method.goal.form = crate::Form::ALL[usize::from(pos)];
        let mut user = User::new(Setup { settings, ..setup() }, Opening::Start, LARGE);
        user.paste(&write_function(Format::Text, &function).unwrap()).press("<enter>L<esc>");
        let (width, map) = (function.width(), user.scene().map().unwrap());
        let (from, to) = (from % (1 << width), to % (1 << width));
        let (start, end) = (map.cell(from), map.cell(to));
        let wraps = wraps && end.column == 0;
        let (mut rows, mut columns) = ([start.row, end.row], [start.column, end.column]);
        rows.sort_unstable();
        columns.sort_unstable();
        let is_inside = |&minterm: &u64| {
            let cell = map.cell(minterm);
            [start.sheet.0, end.sheet.0].contains(&cell.sheet.0)
                && [start.sheet.1, end.sheet.1].contains(&cell.sheet.1)
                && (rows[0]..=rows[1]).contains(&cell.row)
                && ((columns[0]..=columns[1]).contains(&cell.column) || wraps && cell.column == 3)
        };
        let cells = Vec::from_iter((0..1 << width).filter(is_inside));
        prop_assume!(cells.len() > 1);
        let (from, to) = (user.place_of(from), user.place_of(to));
        user.drag(from, (to.0 - if wraps { 7 } else { 0 }, to.1));
        if !cells.len().is_power_of_two() {
            user.sees("No term");
            return Ok(());
        }
        let cover = user.cover();
        prop_assert_eq!(&Vec::from_iter(cover.terms()[0].cube.minterm_numbers()), &cells);

        let (ones, dont_cares) = function.outputs[0].tables(width);
        let is_barred = |&cell: &u64| !dont_cares.contains(cell) && ones.contains(cell) == pos;
        let is_wrong = cells.iter().any(is_barred);
        let can_grow = (0..width).any(|bit| {
            cells.iter().map(|cell| cell ^ 1 << bit).all(|it| !cells.contains(&it) && !is_barred(&it))
        });
        let words = user.press("c").words();
        prop_assert_eq!(words.contains(" holds a "), is_wrong, "{}", words);
        prop_assert_eq!(words.contains("can grow"), can_grow && !is_wrong, "{}", words);

        let saved = user.scene().saved().write();
        let opened = crate::store::SavedWork::open(&saved, Limits::default()).unwrap().work;
        prop_assert_eq!(opened.cover(), cover);
    }

    #[test]
    fn an_outline_runs_round_exactly_the_cells_of_its_row(
        function in functions(1..=6, 1..=1), swap_axes: bool, cell_numbers: bool, row in 0..6_usize,
    ) {
        let mut settings = Settings::default();
        (settings.notation.swap_axes, settings.notation.cell_numbers) = (swap_axes, cell_numbers);
        let mut user = User::new(Setup { settings, ..setup() }, Opening::Start, (120, 36));
        user.paste(&write_function(Format::Text, &function).unwrap());
        user.press(&format!("<enter>{} L<esc>z", "j".repeat(row)));
        let (cover, map) = (user.cover(), user.scene().map().unwrap());
        prop_assume!(cover.terms().len() == 1);
        let places = Vec::from_iter((0..1 << function.width()).map(|cell| user.place_of(cell)));
        let frame = user.frame();
        let is_line = |x: u16, y: u16| matches!(frame[(x, y)].fg, ratatui::style::Color::Indexed(_));
        // A cell is inside if a walk along its row, and one down its column, each meet the outline.
        let is_inside = |&minterm: &u64| {
            let (cell, (x, y)) = (map.cell(minterm), places[minterm as usize]);
            let corner = |row, column| {
                places[map.minterm(crate::picture::Cell { row, column, ..cell }) as usize]
            };
            let (first, last) = (corner(0, 0), corner(map.rows.len() - 1, map.columns.len() - 1));
            let across = |range: std::ops::Range<u16>| range.filter(|&x| is_line(x, y)).count();
            let down = |range: std::ops::Range<u16>| range.filter(|&y| is_line(x, y)).count();
            let (left, up) = (first.0.saturating_sub(7), first.1 - 1);
            let cube = cover.terms()[0].cube;
            let wraps = |axis: &crate::picture::Axis| usize::from(axis.runs(&cube).len() == 2);
            let (before, above) = (across(left..x), down(up..y));
            across(left..last.0 + 6) > 0
                && (before + wraps(&map.columns)) % 2 == 1
                && (above + wraps(&map.rows)) % 2 == 1
        };
        let inside = Vec::from_iter((0..1 << function.width()).filter(is_inside));
        let minterms = Vec::from_iter(cover.terms()[0].cube.minterm_numbers());
        prop_assert_eq!(inside, minterms, "\n{}", user.screen());
    }
}
