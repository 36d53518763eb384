//! What the keys and the mouse do.

use ratatui::style::{Color, Modifier};

use super::*;
use crate::tui::Effect;

#[test]
fn a_mistyped_function_costs_neither_the_text_nor_the_picks() {
    let mut user = User::on("ten-minterms", LARGE);
    user.press(" i<backspace>,99)<enter>").sees("10,14,99)").sees("99 is too large").sees("[x] P1");
    user.press("<esc>").sees("f = B'C'").press("i").sees("10,14,99)");
}

#[test]
fn undo_brings_back_the_function_before_with_its_picks() {
    let mut user = User::on("ten-minterms", LARGE);
    user.press(" i<c-u>a+b<enter>")
        .lacks("B'C'")
        .press("u")
        .sees("f = B'C'")
        .press("U")
        .lacks("B'C'");
}

#[test]
fn a_click_picks_and_drops_a_row() {
    let mut user = User::on("ten-minterms", SMALL);
    user.click_on("P3").sees("f = CD'").click_on("P3").sees("Nothing is picked");
    user.click_on("Map").sees("[Map]");
}

#[test]
fn an_answer_from_paper_joins_the_chart_and_may_change_the_form() {
    User::on("ten-minterms", LARGE)
        .press("=B'C' + CD' + A'BC'D + A'BCD<enter>")
        .sees("Not minimum")
        .sees("T1");
    User::on("bcd-segment", LARGE)
        .press("=(A+B+C+D')(B'+C+D)<enter>")
        .sees("Minimum")
        .sees("product of sums");
    User::on("ten-minterms", LARGE).press("=B'<enter>").sees("Wrong");
}

#[test]
fn solving_goes_round_the_ties() {
    let mut user = User::on("cyclic", LARGE);
    let screens: Vec<String> = (0..3).map(|_| user.press("s").screen()).collect();
    assert!(screens[0] != screens[1] && screens[0] == screens[2]);
    user.press("a<down><enter>").sees("cover 2 of 2");
}

#[test]
fn a_cell_of_the_map_changes_the_function() {
    let mut user = User::typing("f(a,b) = m(1)", LARGE);
    user.press("<tab>1")
        .sees("m(0, 1)")
        .press("<left>x")
        .sees("d(0)")
        .press("<left>0uu")
        .sees("m(0, 1)");
}

#[test]
fn a_lecture_hides_the_best_cost_until_a_check() {
    let settings = Settings { from_start: true, ..Settings::default() };
    let mut user = User::new(Setup { settings, ..setup() }, Opening::Start, SMALL);
    user.press("<down>jjj<enter>")
        .lacks("Terms")
        .press("r")
        .sees("Terms 0/?")
        .press("c")
        .sees("Terms 0/3");
}

#[test]
fn a_lessons_settings_last_for_its_example_only() {
    let mut user = User::new(setup(), Opening::Start, LARGE);
    user.press(&format!("<down><end>{}<right><enter>", "<up>".repeat(7)))
        .sees("product of sums ·")
        .press("e<enter>")
        .sees("sum of products ·");
}

#[test]
fn each_output_keeps_its_picks() {
    let mut user = User::typing("f = ab + c; g = a'b", SMALL);
    user.press(" ]").sees("output g").sees("Nothing is picked").press("[").sees("f = c");
}

#[test]
fn a_function_too_large_for_a_pane_gets_a_line_that_says_so() {
    User::typing("abcde", SMALL).press("mm").sees("The cube goes up to 4 variables");
    User::typing("abcdefg", SMALL).press("m").sees("The map goes up to 6 variables");
    User::typing("abcdefghijklm + abcdefghijklm'", SMALL)
        .sees("Result")
        .sees("= abcdefghijkl")
        .press("c")
        .sees("Minimum");
}

#[test]
fn an_open_drill_shows_nothing_of_its_answer() {
    let mut user = User::on("ten-minterms", LARGE);
    user.press("P<end><up><right><enter>")
        .sees("Terms 10 0 ?")
        .lacks("SOP")
        .press(" ")
        .lacks("P1*");
    user.press("P<left><left><enter>").lacks("1-cubes").lacks("P1").lacks("6 primes");
}

#[test]
fn copying_and_quitting_are_left_to_the_host() {
    let mut user = User::on("ten-minterms", SMALL);
    assert_eq!(
        user.press(" y<esc>q").app.take_effects(),
        [Effect::Copy("f = B'C'".into()), Effect::Quit]
    );
}

#[test]
fn monochrome_has_no_colour_and_keeps_its_cursor() {
    let theme = Theme { ascii: false, monochrome: true };
    let frame = User::new(Setup { theme, ..setup() }, example("cyclic"), LARGE).press("s").frame();
    assert!(frame.content.iter().all(|cell| (cell.fg, cell.bg) == (Color::Reset, Color::Reset)));
    assert!(frame.content.iter().any(|cell| cell.modifier.contains(Modifier::REVERSED)));
}

#[test]
fn a_small_terminal_is_told_what_it_needs() {
    User::on("cyclic", (30, 8)).sees("needs 40x18");
}

#[test]
fn no_key_loses_a_drill() {
    let mut user = User::on("ten-minterms", LARGE);
    user.press("P<end><up><right><enter> i<esc>").sees("Practice").sees("f = B'C'");
    user.press("P<down><down><down><down><down><right><enter>")
        .lacks("f = B'C'")
        .press("u")
        .sees("f = B'C'");
    user.press("e<enter>")
        .lacks("f = B'C'")
        .press("P<end><enter>")
        .sees("Practice")
        .sees("f = B'C'");
}

#[test]
fn handing_in_nothing_counts_as_help_and_a_solved_drill_stays_solved() {
    let mut user = User::on("ten-minterms", LARGE);
    user.press("P<end><up><right><enter>c")
        .sees("helped")
        .press("scr")
        .sees("This one is solved")
        .sees("all covered");
}

#[test]
fn a_draft_gives_way_to_the_loaded_function() {
    let mut user = User::typing("f(a,b) = m(1)", LARGE);
    user.press("i<c-u>g = x +<esc>i").sees("g = x +").press("<up>").sees("f(a,b) = m(1)");
    user.press("<down><esc> i").sees("f(a,b) = m(1)").press("<up>").sees("g = x +");
}

#[test]
fn editing_keeps_what_the_flags_settled() {
    let reading = crate::read("m(1,3)", &crate::ReadOptions::default().variable_count(4)).unwrap();
    let opening = Opening::Source(crate::work::Source::new("m(1,3)", reading), Settings::default());
    User::new(setup(), opening, LARGE).press("i<left>,5<enter>").sees("4 variables").sees("3 ones");
}

#[test]
fn undoing_an_option_undoes_it_for_the_next_function_too() {
    User::on("cyclic", LARGE).press("o<right><esc>ui<c-u>a+b<enter>").sees("sum of products ·");
}

#[test]
fn an_answer_may_be_in_the_other_letter_case() {
    User::on("ten-minterms", LARGE).press("=b'c' + cd' + a'bd<enter>").sees("Minimum:");
    User::typing("f(a,A,b) = m(1)", LARGE).press("=B<enter>").sees("not one of the variables");
}

#[test]
fn a_function_of_several_lines_is_cleared_with_one_key() {
    let mut user = User::on("karnaugh-map", SMALL);
    user.press("i<c-u>").sees("Type a function").press("<up>").sees("11 0 x 1 0");
    user.press("<down>a+b<enter>").sees("2 variables");
}

#[test]
fn an_option_is_found_by_its_name_or_a_value() {
    User::on("cyclic", SMALL).press(":petrick cover<enter><right>").sees("[petrick]");
    User::on("state-table", SMALL).press(":hazard<enter><right>").sees("[hazard-free]");
    User::on("state-table", SMALL).press(":flip<enter><right>").sees("[SR]");
}

#[test]
fn a_state_table_is_stepped_through_output_by_output() {
    let mut user = User::on("state-table", SMALL);
    user.sees("o chooses the flip-flops").sees("g shows the merging");
    user.sees("J1(Q1, Q0, x) = m(3) + d(4, 5, 6, 7)").press("gn").sees("so they merge");
    user.press("NNNN").sees("J1 = Q0 x").press("]N").sees("K1(Q1, Q0, x) =").sees("K1 = x'");
}

#[test]
fn every_output_keeps_its_picks_when_hazards_begin_to_count() {
    let mut user = User::typing("x(a,b,c) = m(2,3,7); y = m(4,5,7)", SMALL);
    user.press("s]s:hazards<enter><right><esc>").sees("The picks stay").sees("y = ab' + ac");
    user.press("[").sees("x = a'b + bc").sees("hazard-free").press("u").lacks("hazard-free");
    user.sees("y = ab' + ac");
}

#[test]
fn a_long_function_does_not_hide_that_hazards_count() {
    let mut user = User::typing("F(A,B,C,D) = m(0,1,2,5,6,7,8,9,10,14) + d(3,4,11,12,13)", SMALL);
    user.lacks("hazard-free").press(":hazards<enter><right><esc>").sees("hazard-free");
}
