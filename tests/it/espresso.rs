//! The program in Espresso's place, as its callers use it, and the results that go into other tools.

use std::fs;

use crate::command::{json, primecover, printed, refusal, stderr, stdout};

const NAMED: &str = "# two outputs\n.i 3\n.o 2\n.ilb a b c\n.ob f g\n001 10\n011 11\n111 01\n.e\n";
const ROWS: &str = "0-1 10\n-11 01\n";
const HEADER: &str = ".i 3\n.o 2\n.ilb a b c\n.ob f g\n";

#[track_caller]
fn espresso(flags: &str, input: &str) -> String {
    stdout(
        &primecover(&["espresso"])
            .args(flags.split_whitespace())
            .write_stdin(input)
            .assert()
            .success()
            .stderr(""),
    )
}

#[test]
fn each_layout_is_espressos() {
    let plain = format!("# two outputs\n{HEADER}.p 2\n{ROWS}.e\n");
    for flags in
        ["", "-", "-Dexact", "-D exact -st", "-Dso", "-estrong -eonset", "-Dmany -efast -s -t -of"]
    {
        assert_eq!(espresso(flags, NAMED), plain, "{flags}");
    }
    assert_eq!(espresso("-oeqntott", NAMED), "# two outputs\nf = (!a&c);\n\ng = (b&c);\n\n");
    assert_eq!(
        espresso("-epos", NAMED),
        format!("# two outputs\n{HEADER}#.phase 00\n.p 3\n-0- 01\n--0 11\n1-- 10\n.e\n")
    );
    let free = ".i 2\n.o 2\n11 1-\n00 01\n";
    assert_eq!(espresso("-okiss", free), "00 ~1\n11 1~\n11 ~2\n");
    assert_eq!(espresso("-oeqntott", ".i 1\n.o 2\n- 10"), "v1.0 = ();\n\nv1.1 = ;\n\n");
    assert_eq!(
        espresso("-or", ".i 2\n.o 1\n1- 1\n01 -"),
        ".type r\n.i 2\n.o 1\n.p 1\n00 0\n.end\n"
    );
    assert!(espresso("-or", ".i 3\n.o 2\n011 11\n1-1 10\n11- 11\n000 -0").contains(".p 4\n"));
    assert!(espresso("", ".model x\n.i 1\n.o 1\n1 1").starts_with(".model x\n.i 1\n"));
    assert_eq!(espresso("-Dmany", &NAMED.repeat(2)), plain.repeat(2));
}

#[test]
fn a_long_equation_is_broken_where_espresso_breaks_it() {
    let names = Vec::from_iter(('a'..='h').map(|letter| letter.to_string().repeat(10)));
    let text = espresso("-oeqntott", &format!(".i 8\n.o 1\n.ilb {}\n00000000 1", names.join(" ")));
    assert_eq!(
        text,
        format!("v8.0 = (!{}\n    &!{});\n\n", names[..5].join("&!"), names[5..].join("&!"))
    );
}

#[test]
fn every_comment_is_copied_for_callers_that_count_lines() {
    let input = "# one\n.i 2# two\n.o 1\n# three\n01 1\n10 1\n11 1\n# four\n.e";
    assert_eq!(espresso("-epos -okiss", input), "# one\n# two\n# three\n# four\n00 1\n");
}

#[test]
fn a_wide_decoder_is_solved_from_its_ones_and_zeros() {
    let row = |start: &str, outputs: &str| format!("{start:-<40} {outputs}\n");
    let input = format!(
        ".i 40\n.o 2\n.type fr\n{}{}{}",
        row("110", "10"),
        row("101", "11"),
        row("000", "0-")
    );
    assert_eq!(
        espresso("", &input),
        format!(".i 40\n.o 2\n.p 2\n{}{}.e\n", row("--1", "01"), row("1", "10"))
    );
}

#[test]
fn phases_are_taken_from_the_file_or_chosen() {
    let input = ".i 2\n.o 2\n11 10\n0- 01\n-0 01\n";
    let result = ".i 2\n.o 2\n#.phase 10\n.p 1\n11 11\n.e\n";
    assert_eq!(espresso("-Dopo", input), result);
    assert_eq!(espresso("", &input.replace(".o 2\n", ".o 2\n.phase 10\n")), result);
    let function = "f(a,b) = ab; g = a' + b'";
    assert!(printed(&["solve", function, "--phases"]).contains("f = ab\ng' = ab\n"));
    let verilog = printed(&["solve", function, "--phases", "--format", "verilog"]);
    assert!(verilog.contains("assign f = a & b;\n    assign g = ~(a & b);"), "{verilog}");
    let found = json(&["solve", function, "--phases"]);
    assert_eq!((&found["inverted"][0], &found["cost"]["terms"]), (&"g".into(), &1.into()));
    for format in ["pla", "verilog", "eqn"] {
        let written = printed(&["solve", function, "--phases", "--format", format]);
        assert_eq!(json(&["convert", &written]), json(&["convert", function]), "{written}");
    }
}

#[test]
fn verify_answers_by_its_exit_code() {
    let folder = tempfile::tempdir().unwrap();
    let old = folder.path().join("old.pla");
    fs::write(&old, ".i 2\n.o 1\n11 1\n10 -\n").unwrap();
    for (new, code, said) in
        [("1- 1", 0, "compared equal"), ("-1 1", 1, "in F is not"), ("10 1", 1, "in Fold is not")]
    {
        let mut command = primecover(&["espresso", "-Dverify", old.to_str().unwrap()]);
        assert!(
            stdout(&command.write_stdin(format!(".i 2\n.o 1\n{new}")).assert().code(code))
                .contains(said)
        );
    }
}

#[test]
fn what_is_not_supported_is_refused_by_name() {
    for flag in ["-Dsignature", "-eness", "-opleasure", "-x", "-vexpand", "-r0-1"] {
        assert!(refusal(&["espresso", flag]).contains(&format!("`{flag}`")));
    }
    let run = primecover(&["espresso"]).write_stdin("# first\n.mv 3 2 4\n").assert().code(2);
    assert!(stderr(&run).contains("`.mv`"));
}

#[cfg(unix)]
#[test]
fn under_the_name_espresso_it_needs_no_command() {
    let folder = tempfile::tempdir().unwrap();
    let link = folder.path().join("espresso");
    std::os::unix::fs::symlink(env!("CARGO_BIN_EXE_primecover"), &link).unwrap();
    let run = |flag| {
        stdout(&assert_cmd::Command::new(&link).arg(flag).write_stdin(NAMED).assert().success())
    };
    assert!(run("-").contains(ROWS));
    assert!(run("-v").contains("Espresso"));
    assert!(run("--help").contains("-Dexact"));
}

#[test]
fn a_product_of_sums_becomes_clauses_and_inequalities() {
    let body = |format: &str, comment: &str| {
        let text = printed(&["solve", "f(a,b,st) = (a + b')(a' + b + st')", "--format", format]);
        Vec::from_iter(text.lines().filter(|line| !line.starts_with(comment))).join("; ")
    };
    assert_eq!(body("dimacs", "c "), "p cnf 3 2; 1 -2 0; -1 2 -3 0");
    assert_eq!(body("inequalities", "\\"), "a - b >= 0; - a + b - st_1 >= -1");
    assert!(
        refusal(&["solve", "ab", "--form", "sop", "--format", "dimacs"])
            .contains("product of sums")
    );
    assert!(refusal(&["solve", "f = a; g = b", "--format", "inequalities"]).contains("one output"));
}

#[test]
fn a_module_gets_its_name_if_the_language_takes_it() {
    let named =
        |format: &str| printed(&["solve", "top = a b", "--name", "top", "--format", format]);
    assert!(
        named("verilog").contains("module top (") && named("verilog").contains("assign top_1 =")
    );
    assert!(named("vhdl").contains("entity top is") && named("c").contains("void top("));
    for name in ["wire", "a;b"] {
        assert!(refusal(&["solve", "ab", "--name", name, "--format", "verilog"]).contains(name));
    }
}

#[test]
fn a_start_has_to_be_a_cover() {
    let function = "f(a,b,c) = m(1,3,4,5,6)";
    let found = json(&["solve", function, "--quick", "--start", "a'c + b'c + ab' + ac'"]);
    assert_eq!((&found["cost"]["terms"], &found["proven"]), (&3.into(), &true.into()));
    assert!(refusal(&["solve", function, "--start", "a'c + ab'"]).contains("not the function"));
}
