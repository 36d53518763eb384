//! `check`.

use std::fs;

use serde_json::{Value, json};

use crate::command::{primecover, printed, refusal, stdout};

const TIE: &str = "f(a,b,c) = m(1,3,4,5,6)";
const SEGMENT: &str = "f(A,B,C,D) = m(0,2,3,5,6,7,8,9) + d(10-15)";

#[track_caller]
fn checked(arguments: &[&str], exit: i32) -> Value {
    let run = primecover(&[&["check", "--format", "json"], arguments].concat()).assert().code(exit);
    serde_json::from_str(&stdout(&run)).unwrap()
}

fn kinds(result: &Value) -> Vec<&str> {
    let findings = result["findings"].as_array().unwrap();
    findings.iter().map(|finding| finding["kind"].as_str().unwrap()).collect()
}

#[test]
fn every_tie_is_minimum_and_has_a_witness() {
    for answer in ["a'c + ac' + ab'", "f = b'c + ac' + a'c", "-01 0-1 1-0"] {
        let result = checked(&[TIE, answer], 0);
        assert_eq!(
            (&result["verdict"], &result["witness"]),
            (&json!("minimum"), &json!([3, 5, 6]))
        );
    }
    assert!(printed(&["check", TIE, "-01 0-1 1-0"]).contains("\nMinimum: 3 terms and 6 literals."));
}

#[test]
fn each_fault_has_its_finding() {
    let cases: [(&str, &str, &[&str]); 5] = [
        ("a'c + ac'", "wrong", &["uncovered"]),
        ("a'c + a", "wrong", &["covers-zero"]),
        ("a'c + ac' + ab'c", "not-minimum", &["not-prime", "cheaper-swap"]),
        ("a'c + ac' + ab' + b'c", "not-minimum", &["redundant", "cheaper-swap"]),
        ("a'c + a(b' + c')", "not-minimum", &["not-two-level"]),
    ];
    for (answer, verdict, expected) in cases {
        let result = checked(&[TIE, answer], 1);
        assert_eq!(result["verdict"], verdict, "{answer}");
        assert_eq!(kinds(&result), expected, "{answer}");
    }
    let finding = &checked(&[TIE, "a'c + a"], 1)["findings"][0];
    assert_eq!((&finding["output"], &finding["minterm"]), (&json!("f"), &json!(7)));
}

#[test]
fn the_shape_tells_the_form_and_best_compares_both() {
    let (sum, product) = ("A + C + BD + B'D'", "(A + B + C + D')(B' + C + D)");
    assert_eq!(checked(&[SEGMENT, sum], 0)["form"], "sop");
    assert_eq!(checked(&[SEGMENT, product], 0)["form"], "pos");
    checked(&[SEGMENT, product, "--form", "best"], 0);
    assert_eq!(checked(&[SEGMENT, sum, "--form", "best"], 1)["minimum"]["terms"], 2);
    checked(&[SEGMENT, sum, "--form", "best", "--objective", "literals"], 0);
}

#[test]
fn a_shared_product_counts_once() {
    let function = "x(a,b,c) = m(2,3,7); y = m(4,5,7)";
    let shared = checked(&[function, "x = a'b + abc; y = ab' + abc"], 0);
    assert_eq!((&shared["cost"]["terms"], &shared["witness"]), (&json!(3), &Value::Null));
    assert_eq!(kinds(&checked(&[function, "x = a'b + bc; y = ab' + ac"], 1)), ["cheaper-swap"]);
    assert_eq!(checked(&[function, "x = a'b + abc; y = ab'"], 1)["findings"][0]["output"], "y");
}

#[test]
fn a_wide_function_names_its_minterms_in_bits() {
    let names: Vec<String> = (0..60).map(|index| format!("x{index}")).collect();
    let function = format!("f({}) = {} + x0 x1", names.join(","), names[2..].join(" "));
    checked(&[&function, &format!("x0 x1 + {}", names[2..].join(" "))], 0);
    let minterm = &checked(&[&function, "x0 x1"], 1)["findings"][0]["minterm"];
    assert_eq!(*minterm, format!("00{}", "1".repeat(58)));
}

#[test]
fn the_answer_can_be_a_file_or_standard_input() {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, "f = a'c + ac' + ab'\r\n").unwrap();
    checked(&[TIE, file.path().to_str().unwrap()], 0);
    primecover(&["check", TIE, "-"]).write_stdin("a'c").assert().code(1);
    assert!(refusal(&["check", "-", "-"]).contains("not both"));
    assert!(refusal(&["check", TIE, "answer.txt"]).contains("no such file"));
    assert!(refusal(&["check", TIE, "a'c + z"]).contains("answer, line 1, column 7"));
    assert!(refusal(&["check", TIE, "a", "--objective", "terms-only"]).contains("`solve` alone"));
}

#[test]
fn the_answer_can_be_a_pla() {
    for form in ["sop", "pos"] {
        let function = "x(a,b,c) = m(2,3,7); y = m(4,5,7) + d(0)";
        let cover = printed(&["solve", function, "--form", form, "--format", "pla"]);
        assert_eq!(checked(&[function, &cover], 0)["form"], form);
    }
    checked(&[TIE, ".i 3\n.o 1\n0-1 1\n1-0 1\n101 1\n"], 1);
    assert!(refusal(&["check", TIE, ".i 2\n.o 1\n01 1"]).contains("`.i 3`"));
    assert!(
        refusal(&["check", TIE, ".i 3\n.o 1\n.ilb c b a\n0-1 1"]).contains("order: a, b and c")
    );
    assert!(refusal(&["check", TIE, ".i 3\n.o 1\n0-1 -"]).contains("no don't-cares"));
}

#[test]
fn a_right_answer_with_no_proof_is_unproven() {
    let run = primecover(&[
        "check",
        // With this many inputs, the wirings of a circuit are not searched.
        "x(a,b,c,d,e,f,g,h,i,j) = a'c; y = bc",
        "x = a'c; y = bc",
        "--objective",
        "circuit",
        "--format",
        "json",
    ])
    .assert();
    let result: Value = serde_json::from_str(&stdout(&run)).unwrap();
    assert_eq!((&result["verdict"], &result["minimum"]), (&json!("unproven"), &Value::Null));
    run.code(3);
}

/// Eleven pigeons in ten holes: always 1, and showing that by splitting takes millions of steps.
fn pigeonholes() -> String {
    let seat = |pigeon: usize, hole: usize| format!("x{}", 10 * pigeon + hole);
    let homeless = (0..11)
        .map(|pigeon| (0..10).map(|hole| seat(pigeon, hole) + "'").collect::<Vec<_>>().join(" "));
    let pairs = (0..10).flat_map(|hole| {
        (0..11)
            .flat_map(move |a| (0..a).map(move |b| format!("{} {}", seat(a, hole), seat(b, hole))))
    });
    homeless.chain(pairs).collect::<Vec<_>>().join(" + ")
}

#[test]
fn checking_a_cover_keeps_to_the_time_limit() {
    let function = pigeonholes();
    let run = primecover(&["check", &function, "1", "--time-limit", "0.1"]).assert().code(3);
    assert!(stdout(&run).contains("whether the answer is the function"));
    primecover(&["solve", &function, "--time-limit", "0.3"]).assert().code(3);
}

#[test]
fn an_answer_that_could_not_be_checked_is_not_called_right() {
    let answer = pigeonholes();
    let arguments = ["check", &format!("{answer} + 1"), &answer, "--form", "best"];
    let run = primecover(&arguments).args(["--time-limit", "0.4"]).assert().code(3);
    assert!(stdout(&run).contains("whether the answer is the function"));
}

/// The complement of 40 separate pairs has 2^40 cubes.
#[test]
fn a_form_that_cannot_be_made_leaves_the_result_unproven() {
    let pairs = (0..40).map(|pair| format!("x{pair} y{pair}")).collect::<Vec<_>>().join(" + ");
    let limits = ["--form", "best", "--memory-limit", "4M"];
    let run = primecover(&["check", &pairs, &pairs]).args(limits).assert().code(3);
    assert!(stdout(&run).contains("not ruled out a cheaper product of sums"));
    let run = primecover(&["solve", &pairs]).args(limits).assert().code(3);
    assert!(stdout(&run).contains("no product of sums could be made within the limits"));
}
