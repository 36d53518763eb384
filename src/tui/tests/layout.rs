//! The room goes to what is being worked on, and the panes hold still.

use super::*;

const PROJECTOR: (u16, u16) = (100, 30);

/// Where the panes' top left corners are.
fn corners(user: &mut User) -> Vec<usize> {
    let frame = user.frame();
    let is_corner = |at: &usize| {
        let is_titled = frame.content.get(at + 1).is_some_and(|next| next.symbol() == " ");
        matches!(frame.content[*at].symbol(), "┌" | "┏") && is_titled
    };
    (0..frame.content.len()).filter(is_corner).collect()
}

#[test]
fn panes_stay_put_at_a_click_a_pick_and_another_picture() {
    for size in [LARGE, PROJECTOR] {
        let mut user = User::on("ten-minterms", size);
        let before = corners(user.sees("Chart").sees("AB\\CD"));
        for text in ["AB\\CD", "1-cubes", "[ ] P3"] {
            assert_eq!(corners(user.click_on(text)), before, "{text}");
        }
        for key in ["m", "m", "m", "s"] {
            assert_eq!(corners(user.press(key)), before, "{key}");
        }
    }
}

#[test]
fn a_chart_of_ten_primes_shows_whole_on_a_small_screen() {
    let mut user = User::typing("f(A,B,C,D) = m(0,2,3,4,5,7,8,9,10,13,14,15)", SMALL);
    user.sees("[ ] P1 ").sees("[ ] P10").lacks("rows 1-");
}

#[test]
fn a_branch_is_shown_on_the_chart_and_merging_has_no_cost() {
    let mut user = User::typing("cyclic-4-17", SMALL);
    user.press("Nn").sees("branching").sees("covered").press("g").lacks("Terms");
}

#[test]
fn a_shared_answer_shows_every_output_or_says_that_it_is_cut() {
    let ones =
        ["0,2,3,5-9", "0-4,7-9", "0,1,3-9", "0,2,3,5,6,8,9", "0,2,6,8", "0,4-6,8,9", "2-6,8,9"];
    let lines =
        ('a'..).zip(ones).map(|(name, ones)| format!("{name}(W,X,Y,Z) = m({ones}) + d(10-15)\n"));
    let mut user = User::typing(&String::from_iter(lines), SMALL);
    user.press("[s").sees("g = W + X'Y + XZ' + XY'Z").lacks("+ …");
    user.size = (60, 20);
    user.sees("+ …");
}

#[test]
fn a_tall_screen_has_the_map_under_the_chart_and_they_hold_still() {
    for size in [PHONE, TABLET] {
        let mut user = User::on("ten-minterms", size);
        let before = corners(user.sees("[ ] P6").sees("AB\\CD").lacks("columns 1-"))[..2].to_vec();
        for key in [" ", "<tab>", "H", "n", "s", "c"] {
            assert_eq!(corners(user.press(key))[..2], before, "{key}");
        }
    }
}

#[test]
fn every_key_of_the_footer_can_be_clicked() {
    let mut user = User::new(setup(), Opening::Start, PHONE);
    user.click_on("choose below").click_on("→ variables").sees("◂ 5 ▸");
    user.click_on("←→").sees("◂ 4 ▸").click_on("enter open").click_on("1 x set");
    user.sees("= m(0)").click_on("commands").sees("Commands").click_on("close").lacks("Commands");
}

#[test]
fn the_function_to_plot_shows_whole() {
    for (id, size) in
        [("cyclic-4-3-dc", (43, 43)), ("cyclic-6-3-dc", (43, 43)), ("cyclic-6-3-dc", SMALL)]
    {
        let mut user = User::linked(&format!("?v=1&drill=plot&f={id}"), size);
        let text = user.scene().work.source().text.clone();
        let [shown, text] = [user.screen(), text].map(|it| it.replace(char::is_whitespace, ""));
        assert!(shown.contains(&text), "{text} is not in\n{}", user.screen());
        user.sees("tap a cell to cycle");
    }
}

#[test]
fn a_phone_has_the_sheets_one_under_another_and_a_drag_takes_in_both() {
    let mut user = User::linked("?v=1&drill=map&f=f(A,B,C,D,E)=m(5,21)", (43, 43));
    let screen = user.screen();
    let ones = screen.lines().enumerate().filter(|(_, line)| line.matches(" 0 ").count() == 3);
    let ones =
        ones.filter_map(|(y, line)| Some((line[..line.find(" 1 ")?].width() as u16 + 1, y as u16)));
    let [upper, lower] = Vec::from_iter(ones)[..] else { panic!("{screen}") };
    assert_eq!(upper.0, lower.0);
    user.mouse(MouseKind::Press, upper.0, upper.1).mouse(MouseKind::Drag, lower.0, lower.1);
    user.mouse(MouseKind::Release, lower.0, lower.1).sees("Looped L1 (B'CD'E)");
}

#[test]
fn the_arrows_go_down_through_stacked_sheets_and_round_their_sides() {
    let mut user = User::linked("?v=1&drill=map&f=f(A,B,C,D,E)=m(5,21)", (43, 43));
    user.press("<left><down><down><down><down><enter>").sees("Term: AB'C'DE'");
}

#[test]
fn no_sentence_of_a_list_or_a_dialog_is_cut() {
    User::on("cyclic", (80, 40)).press("e").sees("state-table").lacks("…");
    User::on("cyclic", (200, 50)).press("?").sees("a term that is no prime");
    User::on("cyclic", PHONE).press("o").sees("brings the picks back.");
}

#[test]
fn only_the_columns_of_pairs_are_wide_and_the_cursor_reaches_them_all() {
    let mut user = User::on("ten-minterms", SMALL);
    user.press(":hazards<enter><right><esc>").sees("10 14 0-1 0-2").lacks("10-14");
    user.press("<left>").sees("10-14").sees("-23 of 23");
    user.press(&"<left>".repeat(22)).sees("columns 1-");
}
