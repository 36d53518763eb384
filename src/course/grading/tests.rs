use proptest::prelude::*;

use super::working::read_terms;
use super::*;
use crate::course::export::{self, ExportError};
use crate::course::papers::Papers;
use crate::course::roster::Roster;
use crate::course::table::TableError;
use crate::judge::Verdict;
use crate::logic::{Form, Goal, Spelling};
use crate::read::read;
use crate::testing::{functions, seeded};

fn by_row() -> Assignment {
    Assignment::by_row(Goal::default(), true, Default::default())
}

fn submissions(text: &str) -> Result<Papers, ExportError> {
    let inbox = export::read(text, &by_row(), &Default::default())?;
    Ok(Papers::new(&by_row(), &inbox, (None, None), &Default::default()))
}

fn marks(papers: &Papers) -> Vec<Mark> {
    let entries = Vec::from_iter(papers.papers.iter().flat_map(|paper| &paper.entries));
    mark(&by_row(), 0, &entries, &Grading::default(), &Deadline::default())
}

fn rows(text: &str) -> Vec<String> {
    let rows = submissions(text).unwrap().papers.into_iter().map(|mut paper| {
        let entry = paper.entries.remove(0);
        match entry.response.unwrap() {
            Response { line, damage: Some(_), .. } => format!("{line} damaged"),
            Response { line, answer, .. } => {
                format!("{line} {}|{}|{answer}", paper.student.name, entry.input)
            }
        }
    });
    rows.collect()
}

#[test]
fn a_table_is_read_as_spreadsheets_save_it() {
    for (text, row) in [
        ("ANSWER\tStudent \tExercise\na\tLi\tm(1,2)\n", "2 Li|m(1,2)|a"),
        ("Class A, term 2\n\nname;exercise;answer;;\n;;;;\nLi;m(1,2,3);a;;\n", "5 Li|m(1,2,3)|a"),
        ("sep=|\nstudent|exercise|answer\nLi|ab|'-1 1-\n", "3 Li|ab|-1 1-"),
        ("student, exercise, answer\nLi, \"m(1,2)\", \"a\"\n", "2 Li|m(1,2)|a"),
        (
            "Last name,First name,Exercise,Answer\nLi,Wei,ab,\"s = a\nc = b\"\n",
            "2 Wei Li|ab|s = a\nc = b",
        ),
        ("```csv\nstudent,exercise,answer\nstudent,exercise,answer\nLi,ab\n```\n", "4 Li|ab|"),
    ] {
        assert_eq!(rows(text), [row], "{text}");
    }
}

#[test]
fn a_damaged_row_costs_no_other() {
    let text = "student,exercise,answer\nA,\"m(1,2),a\nB,ab,ab\n\nC,m(1,2),a\nD,ab,\"a\nE,\"m(1,2)\",a\nF,ab,\"b\n";
    assert_eq!(
        rows(text),
        ["2 damaged", "3 B|ab|ab", "5 damaged", "6 damaged", "7 E|m(1,2)|a", "8 damaged"]
    );
}

#[test]
fn a_header_that_leaves_doubt_is_refused() {
    for (text, error) in [
        ("student,exercise,answer,Answer\n", TableError::TwoColumns { line: 1, title: "answer" }),
        ("Li,ab,ab\n", TableError::NoHeader),
        ("student,exercise,answer\n", TableError::NoRows(1)),
    ] {
        assert_eq!(submissions(text).err(), Some(error.into()), "{text}");
    }
}

#[test]
fn a_list_may_be_written_as_prose_or_with_bullets() {
    let function = read("f(a,b,c) = m(1,3,4,5,6)", &Default::default()).unwrap().into_function();
    let terms = |text| read_terms(text, &function, Form::SumOfProducts).ok();
    for text in [
        "a'c, b'c and ab'.",
        "1. a'c\n2. b'c\n3) ab'",
        "• a'c\n• b'c\n• ab'",
        "- a'c\n- b'c\n- ab'",
        "a'c (1,3), b'c (1, 5), ab' (4,5)",
        "PI = {a'c, b'c, ab'}",
        "a'c\\, b'c\\, ab'",
    ] {
        assert_eq!(terms(text), Some(terms("a'c, b'c, ab'").unwrap()), "{text}");
    }
}

#[test]
fn a_list_of_terms_is_read_in_every_style() {
    let function = read("f(A,B,C) = m(1,3,4,5,6)", &Default::default()).unwrap().into_function();
    let cubes = |text: &str, form| {
        read_terms(text, &function, form)
            .map(|cubes| Vec::from_iter(cubes.iter().map(ToString::to_string)).join(" "))
    };
    for text in [
        "A'C, AB'",
        "AB' + A' C",
        "A'C AB'",
        "{A'C; AB'}",
        "10x 0x1",
        "0-1,10-",
        "m(1,3), (4,5)",
        "(1,3) (4,5)",
        "A' C\nA B'",
    ] {
        assert_eq!(cubes(text, Form::SumOfProducts).unwrap(), "0-1 10-", "{text}");
    }
    for text in ["(A + C')(A' + B)", "A + C', A' + B", "0-1 10-"] {
        assert_eq!(cubes(text, Form::ProductOfSums).unwrap(), "0-1 10-", "{text}");
    }
    assert_eq!(cubes("A' C", Form::SumOfProducts).unwrap(), "0-1");
    assert_eq!(cubes("None", Form::SumOfProducts).unwrap(), "");
    assert_eq!(
        cubes("m(1,2)", Form::SumOfProducts).unwrap_err().to_string(),
        "1 and 2 make no cube"
    );
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_grade_is_the_verdict_of_check(function in functions(2..=4, 1..=1), change in 0..40_usize, pos: bool) {
        let options = SolveOptions::default().form(Form::ALL[usize::from(pos)]);
        let mut cover = crate::solve(&function, &options).unwrap().cover().clone();
        if let Some(term) = cover.terms.get_mut(change % 4) {
            let value = [None, Some(false), Some(true)][change % 3];
            term.cube = term.cube.with(change % function.width(), value);
        }
        let answer = Spelling::new(&function, Notation::default()).expression(cover.cubes_of(0), cover.form);
        let (ones, free) = function.outputs[0].tables(function.width());
        let [ones, free] = [ones, free].map(|table| Vec::from_iter(table.minterms().map(|n| n.to_string())).join(","));
        let exercise = format!("f({}) = m({ones}) + d({free})", function.inputs.join(","));
        let table = format!("student,exercise,answer\nLi,\"{exercise}\",{answer}\n");
        let graded = marks(&submissions(&table).unwrap())[0].findings().answer.clone().unwrap();
        let checked = crate::check(&function, &answer, &SolveOptions::default()).unwrap();
        prop_assert_eq!((graded.verdict, graded.cost, graded.minimum), (checked.verdict(), checked.cost(), checked.minimum()));
        prop_assert_eq!(graded.mistakes.is_empty(), graded.verdict == Verdict::Minimum);
    }

    #[test]
    fn no_table_panics(body in "[ab'+(1,;\"\t\n é]{0,60}") {
        let text = format!("student,exercise,answer,primes\n{body}");
        if let Ok(submissions) = submissions(&text) {
            prop_assert_eq!(marks(&submissions).len(), submissions.papers.len());
            let mut responses = submissions.papers.iter().flat_map(|it| &it.entries).flat_map(|it| &it.response);
            prop_assert!(responses.all(|response| response.line <= text.lines().count()));
        }
        prop_assert!(Roster::read(&body).is_err() || !body.trim().is_empty());
    }
}
