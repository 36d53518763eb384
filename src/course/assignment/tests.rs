use std::collections::BTreeSet;

use jiff::civil::date;

use super::*;

fn parsed(text: &str) -> Assignment {
    Assignment::parse(text).unwrap().0
}

const CYCLIC: &str = "[[problem]]\nlevel = \"cyclic\"\n";

#[test]
fn an_error_names_its_line_and_its_cause() {
    for (text, line, cause) in [
        ("title = Homework\n", 1, "quoted"),
        ("title = \"x\"\n", 1, "no problem"),
        ("version = 2\nrubric = 1\n", 1, "upgrade"),
        ("due = \"12/2/27\"\n[[problem]]\nlevel = \"trap\"", 1, "such as 2027-02-12"),
        ("timezone = \"Mars\"\n[[problem]]\nlevel = \"trap\"", 1, "time zone"),
        ("[credit]\nwrong = 50\n[[problem]]\nlevel = \"trap\"", 2, "from 0 to 1"),
        ("\n[[problem]]\npoints = 2\n", 2, "a function or a level"),
        ("[[problem]]\r\nlevel = \"trap\"\r\npionts = 2\r\n", 3, "unknown field `pionts`"),
        ("[[problem]]\nlevel = \"hard\"\n", 2, "not `hard`"),
        ("[[problem]]\nlevel = \"trap\"\nvariables = 9\n", 3, "3 to 6 variables"),
        ("[[problem]]\nlevel = \"trap\"\npoints = nan\n", 3, "points from 0"),
        (
            "[[problem]]\nlevel = \"trap\"\nworking = { primes = 0.7, essentials = 0.7 }",
            3,
            "add up",
        ),
        ("[[problem]]\n\nfunction = \"f(a,b) = m(9)\"\n", 3, "character 12"),
        ("[[problem]]\nfunction = \"cyclic\"\n", 2, "this is a level"),
        ("[[problem]]\nfunction = \"adder.pla\"\n", 2, "an example or a file"),
        ("[[problem]]\nfunction = \"ab\"\nvariables = 3\n", 3, "goes with a level"),
        ("[[problem]]\nfunction = \"x = a; y = b\"\nworking.primes = 0.5\n", 3, "one output"),
    ] {
        let error = Assignment::parse(text).unwrap_err();
        assert!(error.line() == line && error.message().contains(cause), "{text}: {error}");
    }
}

#[test]
fn a_due_date_ends_with_its_day() {
    let due = |lines: &str| parsed(&format!("{lines}\n{CYCLIC}")).due.unwrap();
    for text in ["2027-02-12", "\"2027-02-12\"", "2027-02-12 23:59", "2027-02-12T23:59:00-05:00"] {
        assert_eq!(due(&format!("due = {text}")), date(2027, 2, 12).at(23, 59, 59, 0), "{text}");
    }
    let elsewhere = "due = 2027-02-12T17:00:00+01:00\ntimezone = \"UTC\"";
    assert_eq!(due(elsewhere), date(2027, 2, 12).at(16, 0, 0, 0));
}

#[test]
fn a_class_gets_problems_of_like_size_and_hardly_any_twice() {
    for level in ["essentials", "dominance", "cyclic", "trap"] {
        let assignment = parsed(&format!("[[problem]]\nlevel = \"{level}\"\n"));
        let dealt = Vec::from_iter((0..60).map(|at| assignment.deal(&format!("s{at}")).remove(0)));
        let primes = BTreeSet::from_iter(dealt.iter().map(|it| it.exercise.unwrap().size().0));
        assert!(primes.last().unwrap() - primes.first().unwrap() <= 1, "{level}: {primes:?}");
        let different = BTreeSet::from_iter(dealt.iter().map(|problem| &problem.source.text)).len();
        // Four variables have only 128 traps.
        assert!(different >= if level == "trap" { 40 } else { 54 }, "{level}: {different}");
    }
}

#[test]
fn a_student_s_problems_depend_on_the_seed_and_on_who_they_are() {
    let input = |text: &str, student| parsed(text).deal(student).pop().unwrap().source.text.clone();
    let own = input(CYCLIC, "ann@example.edu");
    let edited = format!("title = \"New\"\n[[problem]]\nlevel = \"trap\"\n{CYCLIC}points = 9");
    assert_eq!(input(&edited, " Ann@Example.EDU"), own);
    assert_eq!(input(CYCLIC, "0071"), input(CYCLIC, "71"));
    assert_ne!(input(&format!("seed = 1\n{CYCLIC}"), "ann@example.edu"), own);
    assert_ne!(input(&CYCLIC.repeat(2), "ann@example.edu"), own);
}

#[test]
fn a_level_that_runs_out_repeats_itself() {
    let dealt = parsed(&format!("{CYCLIC}variables = 3\n").repeat(6)).deal("ann");
    assert_eq!(dealt.len(), 6);
    assert_eq!(BTreeSet::from_iter(dealt.iter().map(|problem| &problem.source.text)).len(), 4);
}

#[test]
fn a_backslash_between_double_quotes_is_never_misread() {
    let parsed = |function: &str| Assignment::parse(&format!("[[problem]]\nfunction = {function}"));
    for function in [
        r#""\neg a + b""#,
        r#""a \to b""#,
        r#""a \nor b""#,
        r#""\bar{a}""#,
        r#""\overline{a}""#,
        r#""""A\BC 00""""#,
    ] {
        let error = parsed(function).unwrap_err();
        assert!(error.message().contains("a backslash begins an escape"), "{function}: {error}");
    }
    let input = |function| parsed(function).unwrap().0.deal("")[0].source.text.clone();
    assert_eq!([r"'\neg a'", r#""\\neg a""#].map(input), [r"\neg a"; 2]);
    assert_eq!(input(r#""x = a\ny = b""#), "x = a\ny = b");
}

#[test]
fn a_doubtful_function_needs_its_reading() {
    let text = "[[problem]]\nfunction = \"AB & C\"\n";
    let error = Assignment::parse(text).unwrap_err().to_string();
    assert!(error.contains("add the line reading = \"whole-words\""), "{error}");
    let (assignment, _) = Assignment::parse(&format!("{text}reading = \"whole-words\"")).unwrap();
    assert!(assignment.deal("")[0].source.function.input_names().eq(["AB", "C"]));
}
