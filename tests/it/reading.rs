//! Problems as people print and save them.

use std::fs;

use serde_json::Value;

use crate::command::{json, primecover, printed, refusal, stderr};

fn fixture(name: &str) -> String {
    format!("{}/tests/fixtures/workbooks/{name}", env!("CARGO_MANIFEST_DIR"))
}

#[test]
fn each_kind_of_input_has_its_known_result_and_no_warning() {
    let cases: Vec<Value> = serde_json::from_str(include_str!("../fixtures/inputs.json")).unwrap();
    let folder = tempfile::tempdir().unwrap();
    for case in cases {
        let file = folder.path().join(case["file"].as_str().unwrap());
        fs::write(&file, case["text"].as_str().unwrap()).unwrap();
        let flags = case["flags"].as_array().into_iter().flatten().filter_map(Value::as_str);
        let given = Vec::from_iter([file.to_str().unwrap()].into_iter().chain(flags));
        let convert = [&["convert"], &given[..]].concat();
        assert!(!stderr(&primecover(&convert).assert()).contains("warning"), "{case}");
        let function = json(&convert);
        assert_eq!(function["inputs"].as_array().unwrap().len(), case["variables"], "{case}");
        if let Some(outputs) = case["outputs"].as_array() {
            let values = |it: &Value| [it["ones"].clone(), it["dont_cares"].clone()];
            let found = function["outputs"].as_array().unwrap().iter().map(values);
            assert!(found.eq(outputs.iter().map(values)), "{case}");
        } else {
            let cost = &json(&[&["solve"], &given[..]].concat())["cost"];
            assert!(["terms", "literals"].iter().all(|key| cost[key] == case[key]), "{case}");
        }
    }
}

#[test]
fn advice_names_the_flag_that_gives_the_other_reading() {
    let warning = stderr(&primecover(&["convert", "a v b + c"]).assert().success());
    assert!(warning.contains("give --assume v-or"), "{warning}");
    assert_eq!(json(&["convert", "a v b + c", "--assume", "v-or"]), json(&["convert", "a+b+c"]));
    assert!(refusal(&["solve", "a^b.c"]).contains("--syntax records"));
}

#[test]
fn a_workbook_is_read_as_its_csv_would_be() {
    for ending in ["xlsx", "ods"] {
        let table = fixture(&format!("table.{ending}"));
        assert_eq!(printed(&["convert", &table]), "f(a, b) = m(1, 3) + d(2)\n");
        assert!(stderr(&primecover(&["convert", &table]).assert()).contains("`Notes`"));
        let class = fixture(&format!("class.{ending}"));
        let grades = printed(&["grade", &class, "--format", "csv"]);
        assert!(grades.contains("\"Zoë, A.\"") && grades.contains("minimum"), "{grades}");
        assert!(printed(&["generate", "--roster", &class]).contains("Zoë, A."));
    }
    assert!(refusal(&["convert", &fixture("repeated.ods")]).contains("limit"));
}
