use crate::logic::Form;
use crate::read::read_answer;
use crate::read::testing::{reads, refuses, warns};

#[test]
fn each_type_gives_the_symbols_their_meaning() {
    for (kind, expected) in [
        ("f", "F 0"),
        ("fd", "F 0 d2"),
        ("fr", "F 0 d2 d3"),
        ("fdr", "F 0 d2 d3"),
        ("r", "F 0 2 3"),
        ("dr", "F 0 3 d2"),
    ] {
        let text = format!(".i 2\n.o 1\n.type {kind}\n00 1\n01 0\n10 -\n11 ~\n.e\n");
        reads(&text, &format!("A B: {expected}"));
    }
}

#[test]
fn layout_inside_a_cube_does_not_count() {
    let text = "# two\n.i 2\n.o 2\n.ilb a<0> CS#\n.ob f g # out\n.phase 11\n1\n2|4\t3# one\n1112";
    reads(text, "a<0> CS#: f 2 3; g d3");
    reads(".i 1\n.o 1\n- 1\n1 -\n", "A: F 0 d1");
}

#[test]
fn doubts_are_warned_of() {
    warns(".i 1\n.o 1\n.p 2\n1 1", "`.p` says 2");
    warns(".i 2\n.o 1\n.ilb B\n11 1", "too few names");
    warns(".i 1\n.o 1\n.colour red\n1 1", "`.colour` is passed over");
    warns(".i 1\n.o 1\n.type fdr\n1 1", "leaves some points out");
    warns(".i 1\n.o 1\n11 01", "middle of the line");
    warns(".i 1\n.o 1\n.e\n1 1", "after `.e`");
}

#[test]
fn what_espresso_would_skip_is_refused() {
    refuses(".i 2\n.o 1\n1z 1", (3, 2), "an input is");
    refuses(".i 2\n.o 1\n11 1\n10\n.e", (4, 1), "cut short");
    refuses(".i 2\n11 1", (2, 1), "sizes");
    refuses(".i 1\n.o 1\n.type fr\n1 3", (4, 3), "tools differ");
    refuses(".i 2\n.o 1\n.type fr\n1- 1\n00 0\n-1 0", (6, 1), "line 4 makes `F` a one at 11");
    refuses(".i 300\n.o 1", (1, 1), "limit");
    refuses(".i 2\n.o 1\n.ilb a a", (3, 1), "twice");
    for keyword in [".mv", ".kiss", ".symbolic", ".pair"] {
        refuses(&format!(".i 1\n.o 1\n{keyword} 0"), (3, 1), keyword);
    }
}

#[test]
fn the_header_may_be_laid_out_as_espresso_allows() {
    reads(".i 2 .o 1 .ilb a b .ob f\n1- 1", "a b: f 2 3");
    reads("An adder, part 2\n.i 3\n.o 1\n.ilb a\n  b \\\n c\n.ob f\n111 1", "a b c: f 7");
    reads(".i 2\n.o 1\n.ilb a\n.ilb b\n11 1", "a b: F 3");
    refuses(".i 1\n.o 1\n.ilb a\n.ilb b", (4, 1), "twice");
}

#[test]
fn a_phase_in_a_result_inverts_and_one_in_a_problem_does_not() {
    let file = |phase: &str| format!(".i 2\n.o 2\n{phase}\n11 10\n0- 01\n.e");
    let asked = reads(&file(".phase 00"), "A B: F0 3; F1 0 1");
    assert_eq!(asked.preferred_form(), Some(Form::ProductOfSums));
    warns(&file(".phase 01"), "only F0");
    refuses(&file(".phase 0"), (3, 1), "for each output");
    let function = reads(&file("#.phase 01"), "A B: F0 0 1 2; F1 0 1").into_function();
    let answer = |phase| read_answer(&file(phase), &function, Form::SumOfProducts).unwrap().cover;
    assert_eq!(answer("#.phase 00").form, Form::ProductOfSums);
    assert_eq!(answer(".phase 00").form, Form::SumOfProducts);
    assert!(answer("#.phase 01").cubes_of(0).all(|cube| cube.to_string() != "11"));
}
