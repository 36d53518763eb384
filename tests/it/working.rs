//! Slips, `equal`, hazards, the forms that courses ask for, and several outputs.

use serde_json::{Value, json};

use crate::command::{json, primecover, printed, refusal, stderr, stdout};

const MULTIPLEXER: &str = "f(a,b,c) = m(1,3,6,7)";
const TWO: &str = "x(a,b,c) = m(2,3,7); y = m(4,5,7)";

#[track_caller]
fn rejected(arguments: &[&str]) -> Value {
    let run = primecover(&[arguments, &["--format", "json"]].concat()).assert().code(1);
    serde_json::from_str(&stdout(&run)).unwrap()
}

#[test]
fn a_false_middle_is_a_slip_and_leaves_the_verdict() {
    let arguments =
        ["check", "F(A,B,C,D) = m(0,1,2,5,6,7,8,9,10,14)", "F = ABCD = B'C' + CD' + A'BD"];
    let result = json(&arguments);
    let slip = &result["findings"][0];
    assert_eq!(
        json!([result["verdict"], slip["kind"], slip["step"], slip["minterm"]]),
        json!(["minimum", "slip", 1, 0])
    );
    assert!(printed(&arguments).contains("\n\nThe first slip is in expression 1, ABCD"));
}

#[test]
fn working_may_begin_under_the_question() {
    let working = "= a'b'c\n= a'c + b'c";
    assert!(printed(&["check", "f = (ab)'c", working]).contains("De Morgan"));
    assert_eq!(json(&["check", "f(a,b,c) = c", "((c)')'"])["verdict"], "minimum");
}

#[test]
fn equal_gives_a_row_by_name() {
    assert_eq!(json(&["equal", "(ab)'", "a' + b'"])["equal"], true);
    assert_eq!(json(&["equal", "m(1,3)", "x'y + xy"])["equal"], true);
    assert_eq!(json(&["equal", TWO, "y = ab' + ac; x = a'b + bc"])["equal"], true);
    assert_eq!(rejected(&["equal", "a + b", "a"])["assignment"], json!({"a": 0, "b": 1}));
    let chain = rejected(&["equal", "f = (ab)' = a'b'"]);
    assert_eq!(json!([chain["step"], chain["slip"]]), json!([2, "half-de-morgan"]));
    assert_eq!(json(&["equal", "aa' = 0"])["equal"], true);
    assert_eq!(rejected(&["equal", "xy = 0"])["equal"], false);
    assert!(refusal(&["equal", "f = ab"]).contains("nothing to compare with"));
    assert!(refusal(&["equal", TWO, "ab"]).contains("the outputs don't match"));
}

#[test]
fn equal_says_what_it_did_not_match_by_name() {
    assert!(printed(&["equal", "m(1,2)", "x ^ y"]).contains("The first names no variables"));
    assert!(printed(&["equal", "s = a; c = b", "x = a; y = b"]).contains("matched in order"));
    assert!(printed(&["equal", "ab", "ba"]).ends_with("a and b.\n"));
    let run = primecover(&["equal", "AB", "ab"]).assert().code(1);
    assert!(stderr(&run).contains("only the first has A and B, and only the second has a and b"));
    assert!(stderr(&primecover(&["equal", "a v b + c", "c"]).assert()).contains("--assume v-or"));
}

#[test]
fn a_function_equals_each_file_that_is_written_from_it() {
    let function = r#"y[0](op[1..0], in, "CS#") = op[1] & in | "CS#"; out = op[0]; z = in"#;
    for format in ["verilog", "vhdl", "pla", "blif", "eqn"] {
        let written = printed(&["solve", function, "--format", format]);
        assert!(printed(&["equal", "--", function, &written]).starts_with("Equal"));
        assert!(printed(&["equal", "--", &written, function]).starts_with("Equal"));
    }
    for other in ["c", "b_1", "b[0]", "b_"] {
        let other = format!("assign y = a & {other};");
        assert_eq!(rejected(&["equal", "assign y = a & b;", &other])["equal"], false, "{other}");
    }
    let saved = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/stored/work-1.json");
    assert!(printed(&["equal", saved, &printed(&["convert", saved])]).starts_with("Equal"));
}

#[test]
fn equal_says_when_a_limit_comes_first() {
    let joined = |part: fn(usize) -> String| Vec::from_iter((1..=32).map(part)).join(" + ");
    let apart = joined(|n| format!("x{n}")) + " + " + &joined(|n| format!("y{n}"));
    let run =
        primecover(&["equal", &apart, &joined(|n| format!("x{n} y{n}")), "--memory-limit", "1M"])
            .assert()
            .code(3);
    assert!(stderr(&run).contains("not known whether they are equal"));
}

#[test]
fn a_bare_pair_is_wrong_only_where_that_is_asked() {
    let result = rejected(&["check", MULTIPLEXER, "ab + a'c", "--hazard-free"]);
    let hazard = &result["findings"][0];
    assert_eq!(
        json!([result["verdict"], hazard["kind"], hazard["minterm"], hazard["other"]]),
        json!(["wrong", "hazard", 3, 7])
    );
    assert_eq!(
        json(&["check", MULTIPLEXER, "ab + a'c + bc", "--hazard-free"])["findings"],
        json!([])
    );
    let spare = &rejected(&["check", MULTIPLEXER, "ab + a'c + bc"])["findings"][0];
    assert!(spare["kind"] == "redundant" && spare["message"].as_str().unwrap().contains("hazard"));
    assert!(
        printed(&["steps", MULTIPLEXER, "--hazard-free"]).contains("Pair 3-7 has a single mark")
    );
}

#[test]
fn a_class_is_graded_on_its_working_and_its_hazards() {
    let table =
        format!("student,exercise,answer\nA,\"{MULTIPLEXER}\",ab + a'c = ab + ac = ab + a'c\n");
    let run = primecover(&["grade", "-", "--hazard-free", "--format", "json"])
        .write_stdin(table)
        .assert()
        .success();
    let result: Value = serde_json::from_str(&stdout(&run)).unwrap();
    assert_eq!(result["results"][0]["mistakes"], json!(["bar dropped", "hazard"]));
}

#[test]
fn a_result_is_printed_in_the_form_that_is_asked_for() {
    assert!(printed(&["solve", MULTIPLEXER, "--nand"]).contains("f = ((a'c)'(ab)')'\n"));
    assert!(printed(&["solve", "a'bc + ab'c"]).contains("shorter: F = c(a xor b)\n"));
    let table = printed(&["solve", TWO, "--format", "pla-table"]);
    assert!(table.contains("3  abc      |  1  1  1  |  1  1\n"), "{table}");
    assert!(
        printed(&["steps", "ab + a'c", "--primes", "consensus"]).contains("consensus bc is added")
    );
}

#[test]
fn several_outputs_are_explained() {
    assert!(printed(&["solve", TWO]).contains("abc feeds x and y"));
    let apart = "x = a'b + bc; y = ab' + ac";
    assert_eq!(json(&["check", TWO, apart, "--separate"])["verdict"], "minimum");
    assert!(
        rejected(&["check", TWO, apart])["explanation"]
            .as_str()
            .unwrap()
            .contains("each output alone")
    );
    let steps = json(&["steps", TWO]);
    assert_eq!(
        json!([steps["output"], steps["terms"][2]]),
        json!([null, {"cube": "111", "outputs": ["x", "y"]}])
    );
    assert!(printed(&["steps", TWO, "--format", "html"]).contains("programmed logic array"));
    assert!(
        printed(&["primes", MULTIPLEXER])
            .ends_with("a'c  essential\n-11  bc\n11-  ab   essential\n")
    );
}
