//! Scripts rely on the JSON, so every later version must still write what these samples hold.
//!
//! Never change or remove a sample. New fields are allowed, and get a new sample.

use std::fs;

use serde::Deserialize;
use serde_json::{Value, json};

use crate::command::{primecover, stdout};

/// Sentences for people, whose wording is free to change.
const SENTENCES: [&str; 4] = ["text", "message", "explanation", "reason"];

#[derive(Deserialize)]
struct Sample {
    arguments: Vec<String>,
    #[serde(default)]
    stdin: String,
    exit: i32,
    output: Value,
}

/// The path of the first value in `sample` that `actual` lacks.
fn first_loss(sample: &Value, actual: &Value) -> Option<String> {
    match (sample, actual) {
        (Value::Object(fields), Value::Object(written)) => {
            fields.iter().find_map(|(name, value)| {
                let loss = match written.get(name) {
                    None => Some(String::new()),
                    Some(Value::String(text)) if SENTENCES.contains(&name.as_str()) => {
                        text.is_empty().then(String::new)
                    }
                    Some(written) => first_loss(value, written),
                };
                Some(format!(".{name}{}", loss?))
            })
        }
        (Value::Array(items), Value::Array(written)) if items.len() == written.len() => {
            let mut pairs = items.iter().zip(written).enumerate();
            pairs.find_map(|(index, (item, written))| {
                Some(format!("[{index}]{}", first_loss(item, written)?))
            })
        }
        _ => (sample != actual).then(String::new),
    }
}

#[test]
fn every_sample_is_still_written() {
    let mut commands = Vec::new();
    for file in fs::read_dir("tests/fixtures/json").unwrap().map(|entry| entry.unwrap().path()) {
        let sample: Sample = serde_json::from_slice(&fs::read(&file).unwrap()).unwrap();
        let mut command = primecover(&[]);
        command.args(&sample.arguments).args(["--format", "json"]).write_stdin(sample.stdin);
        let actual = serde_json::from_str(&stdout(&command.assert().code(sample.exit))).unwrap();
        assert_eq!(first_loss(&sample.output, &actual), None, "{}", file.display());
        commands.push(sample.arguments[0].clone());
    }
    for command in ["solve", "check", "equal", "steps", "primes", "convert", "generate", "grade"] {
        assert!(commands.iter().any(|sampled| sampled == command), "{command} has no sample");
    }
}

#[test]
fn a_new_field_passes_and_a_lost_or_changed_one_does_not() {
    let sample = json!({ "a": [{ "b": 1, "text": "old" }], "c": null });
    let loss = |actual| first_loss(&sample, &actual);
    assert_eq!(loss(json!({ "a": [{ "b": 1, "text": "new", "d": 2 }], "c": null })), None);
    assert_eq!(loss(json!({ "a": [{ "b": 2, "text": "old" }], "c": null })).unwrap(), ".a[0].b");
    assert_eq!(loss(json!({ "a": [{ "b": 1, "text": "old" }] })).unwrap(), ".c");
}
