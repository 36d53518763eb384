//! `generate` and `grade`.

use std::collections::HashSet;

use serde_json::{Value, json};

use crate::command::{json, primecover, printed, refusal, stderr, stdout};

const ANSWERS: &str = "tests/fixtures/class/answers.csv";
const ROSTER: &str = "tests/fixtures/class/roster.csv";

fn column<'a>(rows: &'a Value, field: &str) -> Vec<&'a str> {
    rows.as_array().unwrap().iter().map(|row| row[field].as_str().unwrap()).collect()
}

fn graded(table: &str, flags: &[&str]) -> Value {
    let run = primecover(&[&["grade", "-", "--format", "json"], flags].concat())
        .write_stdin(table)
        .assert();
    serde_json::from_str::<Value>(&stdout(&run.success())).unwrap()["results"].take()
}

#[test]
fn an_exercise_s_id_text_and_lists_are_one_function() {
    for form in ["sop", "pos"] {
        let sheet = json(&[
            "generate",
            "--level",
            "cyclic",
            "--dont-cares",
            "--form",
            form,
            "--count",
            "2",
        ]);
        for exercise in sheet["exercises"].as_array().unwrap() {
            for input in ["id", "input"] {
                let read = &json(&["convert", exercise[input].as_str().unwrap()])["outputs"][0];
                assert_eq!(
                    (&read["ones"], &read["dont_cares"]),
                    (&exercise["ones"], &exercise["dont_cares"])
                );
            }
        }
    }
}

#[test]
fn a_seed_fixes_the_sheet_and_no_function_repeats() {
    let sheet = |seed| {
        json(&["generate", "--roster", ROSTER, "--count", "3", "--seed", seed])["exercises"].take()
    };
    let (first, second) = (sheet("1"), sheet("2"));
    assert_eq!(first, sheet("1"));
    assert_eq!(column(&first, "student")[5..8], ["Bjørn", "Doe, Jane", "Doe, Jane"]);
    assert_eq!(HashSet::<&str>::from_iter(column(&first, "input")).len(), 12);
    assert!(column(&first, "id").iter().all(|id| !column(&second, "id").contains(id)));
}

#[test]
fn a_roster_is_read_as_it_is_for_an_assignment() {
    let sheets = json(&["generate", "--roster", "tests/fixtures/exports/canvas-roster.csv"]);
    assert_eq!(
        column(&sheets["exercises"], "student"),
        ["A, Student", "B, Zoë", "C, Student", "D, Student"]
    );
    let run = primecover(&["generate", "--roster", "-"]).write_stdin("Li\nAnn\nLi\n").assert();
    assert!(stderr(&run.code(2)).contains("lines 1 and 3 have the same name"));
}

#[test]
fn only_the_key_gives_the_answers() {
    let answer =
        json(&["generate", "--count", "1", "--key"])["exercises"][0]["key"]["answer"].take();
    for format in ["text", "markdown", "json", "csv"] {
        let has_answer = |flags: &[&str]| {
            printed(&[&["generate", "--format", format], flags].concat())
                .contains(answer.as_str().unwrap())
        };
        assert_eq!((has_answer(&[]), has_answer(&["--key"])), (false, true), "{format}");
    }
}

#[test]
fn what_a_level_does_not_hold_is_refused() {
    assert!(refusal(&["generate", "--level", "trap", "--variables", "3"]).contains("at least 4"));
    assert!(refusal(&["generate", "--level", "trap", "--count", "129"]).contains("only 128"));
    assert!(
        refusal(&["generate", "--level", "trap", "--count", "33", "--roster", ROSTER])
            .contains("132 are needed")
    );
    assert!(refusal(&["generate", "--variables", "7"]).contains("3 to 6"));
    assert!(refusal(&["generate", "--variables", "6", "--count", "99999999"]).contains("up to"));
}

#[test]
fn the_key_gets_full_marks() {
    for flags in [
        &["--level", "trap"][..],
        &["--level", "dominance", "--form", "pos", "--dont-cares", "--not", "~"],
    ] {
        let key =
            printed(&[&["generate", "--key", "--format", "csv", "--count", "30"], flags].concat());
        for row in graded(&key, &[]).as_array().unwrap() {
            let verdicts =
                [&row["verdict"], &row["primes"]["verdict"], &row["essentials"]["verdict"]];
            assert_eq!(verdicts, ["minimum", "right", "right"], "{row}");
        }
    }
}

#[test]
fn a_class_is_graded_with_its_working() {
    let class = json(&["grade", ANSWERS]);
    let rows = &class["results"];
    assert_eq!(
        column(rows, "verdict"),
        ["minimum", "minimum", "not-minimum", "wrong", "wrong", "unreadable", "minimum"]
    );
    let working =
        |name: &str| Value::from_iter(rows.as_array().unwrap().iter().map(|row| row[name].clone()));
    assert_eq!(
        column(&working("primes"), "verdict"),
        ["right", "right", "wrong", "right", "right", "right", "wrong"]
    );
    assert_eq!(
        column(&working("essentials"), "verdict"),
        ["right", "right", "wrong", "wrong", "wrong", "unreadable", "right"]
    );
    assert_eq!(rows[2]["primes"]["reason"], "3 of 4; missing: b'c; wrong: abc'");
    assert_eq!(class["mistakes"][0], json!({ "name": "missed essential", "count": 2 }));
}

#[test]
fn an_id_asks_for_its_form_and_a_function_takes_either() {
    let table = "student;exercise;answer\nA;cyclic-3-1;(A+B'+C')(A'+B+C)\nB;F(A,B,C) = M(3,4);(A+B'+C')(A'+B+C)\n";
    let rows = graded(table, &[]);
    assert_eq!(column(&rows, "verdict"), ["not-minimum", "minimum"]);
    assert_eq!(rows[0]["mistakes"], json!(["wrong form"]));
    assert_eq!(column(&graded(table, &["--form", "sop"]), "verdict"), ["not-minimum"; 2]);
}

#[test]
fn outputs_may_be_graded_alone_and_sheets_ask_for_no_hazard() {
    let table = "student,exercise,answer\nA,\"x(a,b,c) = m(1,3,7); y = m(2,6,7)\",x = a'c + bc; y = bc' + ab\n";
    assert_eq!(column(&graded(table, &[]), "verdict"), ["not-minimum"]);
    assert_eq!(column(&graded(table, &["--separate"]), "verdict"), ["minimum"]);
    let key = |flags: &[&str]| {
        printed(&[&["generate", "--level", "cyclic", "--key", "--format", "csv"], flags].concat())
    };
    let verdicts = |key: String| column(&graded(&key, &["--hazard-free"]), "verdict").concat();
    assert_eq!(verdicts(key(&["--hazard-free"])), "minimum".repeat(5));
    assert!(verdicts(key(&[])).contains("wrong"));
}

#[test]
fn the_workbench_s_flag_for_hazards_holds_without_a_terminal() {
    assert!(printed(&["ab + a'c", "--hazard-free"]).contains("bc"));
}

#[test]
fn a_cell_is_never_read_as_a_file() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("ab"), "a + b").unwrap();
    let table = "student,exercise,answer\nA,ab,a + b\nB,a + b,ab\n";
    let run = primecover(&["grade", "-"]).current_dir(&folder).write_stdin(table).assert();
    assert!(stdout(&run).contains("2 answers: 2 wrong."));
}

#[test]
fn no_written_cell_is_a_formula_or_a_control() {
    let table = "student,exercise,answer\n=1+1,@SUM(1),a\n+x\u{1b}[2J,-1 1-,A\n\"\t=2\",ab,ab\n";
    let run = primecover(&["grade", "-", "--format", "csv"]).write_stdin(table).assert().success();
    let text = stdout(&run);
    let rows: Vec<_> =
        csv::Reader::from_reader(text.as_bytes()).records().map(Result::unwrap).collect();
    assert_eq!((rows.len(), &rows[0][0]), (3, "'=1+1"));
    assert!(!rows.iter().flatten().any(|cell| cell.trim_start().starts_with(['=', '+', '-', '@'])));
    assert!(stderr(&run).starts_with("3 answers: 1 minimum"));
    assert!(!text.contains('\u{1b}'));
    assert!(!stdout(&primecover(&["grade", "-"]).write_stdin(table).assert()).contains('\u{1b}'));
}

#[test]
fn a_table_without_its_columns_is_refused() {
    assert!(
        refusal(&["grade", ROSTER]).contains("line 1: the header has no column exercise or answer")
    );
    assert!(refusal(&["grade", "class"]).contains("no such file"));
}

#[test]
fn working_is_read_to_its_end_and_a_label_is_no_exercise() {
    let cases = [
        ("17", "a", "unreadable"),
        ("Exercise 1", "a", "unreadable"),
        ("ab+ab'", "#NAME?", "unreadable"),
        ("ab+ab'", "=a", "minimum"),
        ("ab+ab'", "f = a(b + b') = a.", "minimum"),
        ("ab+ab'", "ab + ab' = a(b + b') = a", "minimum"),
        ("ab+ab'", "= ab + ab' = a", "minimum"),
        ("ab+ab'", "f = m(2,3)\n= a", "minimum"),
        // A complement at the head holds to the end, however it is written.
        ("ab+ab'", "f’ = (ab + ab’)’ = a’", "minimum"),
        ("ab+ab'", "f’ = ab + ab’ = a", "wrong"),
        ("ab+ab'", "¬f = ab + ab' = a", "wrong"),
        ("ab+ab'", "\\overline{f} = ab + ab' = a", "wrong"),
        ("ab+ab'", "(f)' = ab + ab' = a", "unreadable"),
        // These are not lines of working.
        ("ab+ab'", "f = a, terms = 1", "unreadable"),
        ("ab+ab'", "f = a, f' = a'", "unreadable"),
        ("ab+ab'", "f = a => cost = 1", "unreadable"),
    ];
    let rows = cases.map(|(exercise, answer, _)| format!("s,{exercise},\"{answer}\"\n"));
    let table = format!("student,exercise,answer\n{}", rows.concat());
    let run =
        crate::command::primecover(&["grade", "-", "--format", "json"]).write_stdin(table).assert();
    let marks: serde_json::Value = serde_json::from_slice(&run.get_output().stdout).unwrap();
    for (index, (_, answer, verdict)) in cases.into_iter().enumerate() {
        assert_eq!(marks["results"][index]["verdict"], verdict, "{answer}");
    }
}
