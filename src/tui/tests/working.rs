//! Lines of working, hazards, consensus, and the drills that go with them.

use super::*;
use crate::practice::DrillKind;
use crate::tui::PracticeChoice;

const MULTIPLEXER: &str = "f(a,b,c) = m(1,3,6,7)";

fn opening(function: &str, change: fn(&mut Settings)) -> Opening {
    let (reading, mut settings) = (crate::read(function, &Default::default()), Settings::default());
    change(&mut settings);
    Opening::Source(crate::work::Source::new(function, reading.unwrap()), settings)
}

fn with(function: &str, change: fn(&mut Settings)) -> User {
    User::new(setup(), opening(function, change), LARGE)
}

fn drill(kind: DrillKind, function: &str, change: fn(&mut Settings)) -> User {
    let choice = PracticeChoice { drill: Some(kind), ..Default::default() };
    let work = with(function, change).scene().work.clone();
    User::new(setup(), Opening::OwnDrill(choice, Box::new(work)), LARGE)
}

#[test]
fn each_line_of_working_is_marked_as_it_is_typed() {
    let mut user = User::typing(MULTIPLEXER, SMALL);
    user.press("=").paste("a'c + abc + abc'\n= ac + ab").sees("abc' ✓").sees("ac + ab ✗");
    user.sees("A bar was dropped").paste("\n= (").sees("ac + ab ✗");
    user.paste("a'c + ab)").press("<enter>").sees("first slip is in expression 2").sees("Minimum");
}

#[test]
fn a_hazard_is_shown_with_its_glitch_and_mended_by_the_steps() {
    let mut user = with(MULTIPLEXER, |settings| settings.method.goal.hazard_free = true);
    user.sees("3-7").press("=a'c+ab<enter>").sees("Wrong").sees("f glitches");
    user.size = SMALL;
    assert!(user.screen().contains("│ -----\\__/---- f glitches"));
    user.press("n").sees("Pair 3-7 has a single mark").press("c").sees("Minimum");
}

#[test]
fn consensus_is_stepped_through() {
    let mut user =
        with("f = ab + a'c", |settings| settings.method.primes = crate::PrimeMethod::Consensus);
    user.press("gnnnn").sees("their consensus bc is added").sees("Terms");
}

#[test]
fn outputs_may_be_judged_alone() {
    let (function, answer) = ("x(a,b,c) = m(2,3,7); y = m(4,5,7)", "x = a'b + bc; y = ab' + ac");
    let judged = |change| with(function, change).press("[=").paste(answer).press("<enter>").words();
    assert!(judged(|_| {}).contains("For each output alone it is minimum"));
    assert!(judged(|settings| settings.method.goal.separate = true).contains("Minimum: 4 terms"));
    let mut user = with(function, |settings| settings.method.goal.separate = true);
    user.press("[s").sees("] goes to each output's own chart");
    user.size = SMALL;
    user.press("=").paste(answer).press("<enter>").sees("Terms 4/4");
    let mut user = with(function, |_| {});
    user.press("=y=ab'+ac<enter>").sees("is another output").lacks("Wrong");
}

#[test]
fn the_hazards_drill_asks_for_the_consensus_term() {
    let mut user = drill(DrillKind::Hazards, MULTIPLEXER, |_| {});
    user.press("=a'c+ab<enter>").sees("no term holds both 3 and 7");
    user.press(":hazards<enter>")
        .sees("this task keeps its own")
        .press("<right><right><right><esc>");
    user.sees("hazard-free").sees("f = a'c + ab").press("=a'c+ab+bc<enter>").sees("Minimum");
}

#[test]
fn a_student_may_write_the_merges_and_set_the_ticks() {
    let mut user =
        drill(DrillKind::Primes, "f(a,b) = m(0,1)", |settings| settings.writes_merges = true);
    user.press(" <down> ").sees("Type the cube that 00 and 01");
    user.press("-0<enter>").sees("Dash in the wrong place");
    user.press(" <up> 0-<enter>").sees("they merge into 0-").press("c").sees("Missed tick");
    user.press("x<down>xc").sees("Correct");
}

#[test]
fn the_drills_take_several_outputs_with_their_tags() {
    let mut user = drill(DrillKind::Primes, "f(a,b) = m(0,2); g = m(1,2)", |_| {});
    user.press(" <down> ").sees("No output in common");
    user.press("sc").sees("Correct").sees("3 primes");
}

#[test]
fn a_written_merge_of_several_outputs_needs_its_tag() {
    let mut user =
        drill(DrillKind::Primes, "f(a,b) = m(0,1); g = m(0)", |it| it.writes_merges = true);
    user.press(" <down> ").sees("and then the outputs that it fits");
    user.press("0-<enter>").sees("name the outputs that it fits, out of f and g");
    user.press(" fg<enter>").sees("Wrong tag");
    user.press(" <up> 0- (f)<enter>").sees("they merge into 0-");
}

#[test]
fn an_xor_is_named_beside_the_minimum() {
    with("f(a,b) = m(1,2)", |_| {}).press("sc").sees("With XOR it is shorter: f = a xor b.");
}
