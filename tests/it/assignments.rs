//! An assignment, from its sheets to the gradebook.

use serde_json::{Value, json};

use crate::class_files::{Files, column};
use crate::command::{json, primecover, printed, refusal, stderr, stdout};
use crate::tools::{is_skipped, run};

const HOMEWORK: &str = "tests/fixtures/exports/homework.toml";
const ROSTER: &str = "tests/fixtures/exports/canvas-roster.csv";
const EVERY_FIELD: &str = "tests/fixtures/stored/assignment-1.toml";

/// The marks, of which some may wait for review.
#[track_caller]
fn marks(arguments: &[&str]) -> Value {
    let run = primecover(&[&["grade", "--format", "json"], arguments].concat()).assert();
    let class: Value =
        serde_json::from_str(&stdout(&run)).unwrap_or_else(|_| panic!("{}", stderr(&run)));
    run.code(if class["review"][0].is_null() { 0 } else { 3 });
    class
}

#[track_caller]
fn graded(export: &str, assignment: &str) -> Value {
    marks(&[&Files::new().put("export.csv", export), "--assignment", assignment])
}

fn refused(export: &str, assignment: &str) -> String {
    refusal(&["grade", &Files::new().put("export.csv", export), "--assignment", assignment])
}

#[test]
fn a_stored_assignment_deals_what_it_always_has() {
    let files = Files::new();
    let dealt = printed(&[
        "generate",
        "--assignment",
        &files.copy(EVERY_FIELD),
        "--roster",
        ROSTER,
        "--format",
        "csv",
    ]);
    assert_eq!(dealt, include_str!("../fixtures/stored/assignment-1-dealt.csv"));
}

#[test]
fn a_student_s_problems_do_not_depend_on_the_roster() {
    let files = Files::new();
    let other = files.put(
        "roster.csv",
        "Surname;First name;Email address\nN;New;n@example.edu\nB;Zoë;b@example.edu\n",
    );
    let inputs = |flags: &[&str]| {
        column(
            &json(
                &[&["generate", "--assignment", &Files::new().copy(EVERY_FIELD)], flags].concat(),
            )["exercises"],
            "input",
        )
    };
    let own = inputs(&["--student", "b@EXAMPLE.edu"]);
    assert_eq!(inputs(&["--roster", ROSTER, "--student", "72"]), own);
    assert_eq!(inputs(&["--roster", &other]).as_array().unwrap()[6..], own.as_array().unwrap()[..]);
    assert!(
        refusal(&["generate", "--assignment", EVERY_FIELD, "--roster", ROSTER, "--student", "zz"])
            .contains("`zz`")
    );
}

#[test]
fn a_folder_gets_a_sheet_for_each_student_and_the_key_apart() {
    let files = Files::new();
    let roster = files.put("roster.txt", "../A\n../a?\nkey\n<b>Zoë</b>\n");
    printed(&[
        "generate",
        "--assignment",
        &files.copy(EVERY_FIELD),
        "--roster",
        &roster,
        "--key",
        "-o",
        &files.path("out/"),
    ]);
    assert_eq!(files.names("out"), ["A.html", "a-2.html", "b_Zoë_b.html", "key.html"]);
    assert!(files.read("out-key.html").contains("minimum cover"));
    let sheet = files.read("out/b_Zoë_b.html");
    for shown in [
        "&lt;b&gt;Zoë",
        "Due Friday 12 February 2027, 17:00 UTC",
        "12.5 points",
        "size: letter",
        "<svg",
    ] {
        assert!(sheet.contains(shown), "{shown}");
    }
    assert!(!["cyclic", "dominance", "trap", "minimum cover"].iter().any(|it| sheet.contains(it)));
}

#[test]
fn the_short_key_lists_every_tie_and_the_worked_one_no_merge_unasked() {
    let files = Files::new();
    let ring = "f(a,b,c,d) = m(0,1,2,5,6,7,8,9,10,13,14,15)";
    let ties = "f(a,b,c,d) = m(1-14)";
    let file = files.put(
        "a.toml",
        &format!("[[problem]]\nfunction = '{ring}'\n[[problem]]\nfunction = '{ties}'"),
    );
    let key = |flag| printed(&["generate", "--assignment", &file, "--format", "markdown", flag]);
    let short = key("--key");
    assert!(
        short.contains("These 2 minimum covers") && short.contains("There are 6 minimum covers"),
        "{short}"
    );
    assert_eq!(short.lines().last().unwrap().matches(';').count(), 5);
    let merges = |text: String| text.matches(" differ only in ").count();
    assert_eq!((merges(short), merges(key("--worked"))), (0, 0));
    assert!(merges(key("--every-merge")) > 20);
}

#[test]
fn sheets_and_their_key_compile_and_the_key_takes_a_page() {
    if is_skipped("pdflatex") {
        return;
    }
    let files = Files::new();
    let log = |flags: &[&str]| {
        printed(&[&["generate", "--key", "-o", &files.path("a.tex")], flags].concat());
        run(files.0.path(), "pdflatex -halt-on-error -interaction=nonstopmode a.tex")
    };
    let log_of_six = log(&["--level", "cyclic", "--count", "6", "--grid", "none"]);
    // The key counts its pages from 1 again.
    assert!(log_of_six.contains("[2] [1] ("), "{log_of_six}");
    let log = log(&[
        "--assignment",
        &files.copy(EVERY_FIELD),
        "--student",
        "a_1&@example.edu",
        "--grid",
        "both",
    ]);
    assert!(log.contains("Output written") && !log.contains("Overfull"), "{log}");
}

#[test]
fn every_system_s_export_gives_the_same_marks() {
    for name in ["google.csv", "microsoft.csv", "microsoft.xlsx", "moodle.csv", "canvas.csv"] {
        let export = format!("tests/fixtures/exports/{name}");
        let word: &[&str] = if name == "canvas.csv" { &["--column", "Q2=11"] } else { &[] };
        let class =
            marks(&[&[&export, "--assignment", HOMEWORK, "--roster", ROSTER], word].concat());
        let students = &class["students"];
        assert_eq!(
            column(students, "student"),
            json!(["a@example.edu", "B@Example.edu", "c@example.edu", "d@example.edu"])
        );
        assert_eq!(column(students, "points"), json!([10.0, 2.0, null, null]), "{name}");
        assert_eq!(
            column(&class["results"], "status"),
            json!([
                "answered",
                "answered",
                "answered",
                "blank",
                "answered",
                "unreadable",
                "absent",
                "absent"
            ]),
            "{name}"
        );
        let mut kinds = column(&class["notices"], "kind");
        kinds.as_array_mut().unwrap().retain(|kind| kind != "unfinished");
        assert_eq!(kinds, json!(["late", "repeated", "absent", "unknown", "unreadable"]), "{name}");
    }
}

#[test]
fn a_folder_gets_the_gradebook_the_marks_and_the_feedback() {
    let files = Files::new();
    let (export, folder) = ("tests/fixtures/exports/canvas.csv", files.path("marks/"));
    let grade = |roster: &str| {
        let flags = ["--assignment", HOMEWORK, "--roster", roster, "--column", "Q2=11"];
        primecover(&["grade", export, "-o", &folder]).args(flags).assert()
    };
    grade(ROSTER).code(3);
    files.decide("Student X", "ignore");
    files.decide("ab + + c", "0");
    let summary = stdout(&grade(ROSTER).success());
    assert!(summary.contains("on your sheet`, as you said"), "{summary}");
    assert_eq!(
        files.read("marks/gradebook.csv"),
        "\u{FEFF}Student,ID,SIS User ID,SIS Login ID,Section,Homework 3 (881)\nPoints Possible,,,,,10\n\
         \"A, Student\",11,0071,a@example.edu,S1,10\n\"B, Zoë\",12,0072,B@Example.edu,S1,2\n\
         \"C, Student\",13,0073,c@example.edu,S2,0\n\"D, Student\",14,0074,d@example.edu,S2,0\n"
    );
    assert!(files.read("marks/marks.csv").contains(",<p>a'c + ac'</p>,answered,wrong,0,4,"));
    assert_eq!(
        files.read("marks/mistakes.csv"),
        "\u{FEFF}mistake,answers,Q1,Q2\nredundant term,1,1,0\nleft uncovered,1,1,0\n"
    );
    let page = files.read("marks/feedback/c@example.edu.html");
    assert!(
        page.contains("0 of 10 points") && page.contains("Your loops") && !page.contains("Zoë")
    );

    assert!(stderr(&grade(&files.path("marks/gradebook.csv")).code(2)).contains("also an input"));
}

#[test]
fn the_key_gets_full_marks_and_a_neighbour_s_does_not() {
    let files = Files::new();
    let class = ["--assignment", &files.copy(EVERY_FIELD), "--roster", ROSTER];
    let key = printed(&[&["generate", "--key", "--format", "csv"][..], &class].concat());
    let points = |table: &str| {
        column(&marks(&[&[&*files.put("a.csv", table)][..], &class].concat())["students"], "points")
    };
    assert_eq!(points(&key), json!([12.5, 12.5, 12.5, 12.5]));
    let swapped = key.replace("\nc@", "\nx@").replace("\nd@", "\nc@").replace("\nx@", "\nd@");
    assert_eq!(points(&swapped), json!([12.5, 12.5, null, null]));
    assert!(points(&swapped.replacen("function", "notes", 1))[2].as_f64().unwrap() < 6.0);
}

#[test]
fn an_answer_is_judged_against_what_was_set() {
    let table = "student,exercise,answer\nA,\"f(a,b)=m(3)\",ab\nA,Q3,a\nB,Problem 2,ab+ac+bc\nB,\"f(x,y,z) = x'z + xy' + xz'\",a'c+ab'+ac'\n";
    let class = graded(table, HOMEWORK);
    assert_eq!(column(&class["students"], "points"), json!([null, 10.0]));
    assert_eq!(column(&class["review"], "where"), json!(["line 2", "line 3"]));
}

#[test]
fn the_assignment_s_rule_gives_the_credit() {
    let files = Files::new();
    let problem =
        "[[problem]]\nfunction = 'f(a,b,c) = m(1,3,4,5,6)'\npoints = 8\nworking.primes = 0.5";
    let export = "Email,Timestamp,Q1 primes,Q1\n\
        a@x.edu,2027-02-12 09:00,\"a'c, b'c, ab'\",a'c + ab' + ac'\n\
        b@x.edu,2027-02-12 09:00,\"a'c, b'c, ab', abc'\",a'c + ab' + ac' + b'c\n\
        c@x.edu,2027-02-12 09:00,,a\n\
        d@x.edu,2027-02-13 09:00,\"a'c, b'c, ab', ac'\",a'c + ab' + ac'\n";
    let points = |credit: &str| {
        let file = files.put("a.toml", &format!("due = 2027-02-12\n[credit]\n{credit}\n{problem}"));
        column(&graded(export, &file)["students"], "points")
    };
    assert_eq!(points(""), json!([7.0, 4.0, 0.0, 0.0]));
    assert_eq!(
        points("not_minimum = 0.75\nwrong = 0.25\nwrong_term = 0\nlate = 0.5"),
        json!([7.0, 6.0, 1.0, 4.0])
    );
    assert!(
        refused("Email,Q1\na@x.edu,a\n", &files.path("a.toml")).contains("--column Q1-primes=N")
    );
}

#[test]
fn a_date_that_may_be_two_is_asked_about() {
    let files = Files::new();
    let export = |dates: [&str; 2]| {
        format!("Email,Timestamp,Q1,Q2\na@x.edu,{},,ab+ac+bc\nb@x.edu,{},,\n", dates[0], dates[1])
    };
    let doubtful = export(["2/3/2027 9:00", "1/2/2027 9:00"]);
    assert!(
        refused(&doubtful, HOMEWORK)
            .contains("line 2: `2/3/2027 9:00` may be 2 March or 3 February")
    );
    for (order, points) in [("dmy", 0.0), ("mdy", 6.0)] {
        let class = json(&[
            "grade",
            &files.put("a.csv", &doubtful),
            "--assignment",
            HOMEWORK,
            "--dates",
            order,
        ]);
        assert_eq!(class["students"][0]["points"], points);
    }
    assert_eq!(
        graded(&export(["2/3/2027 9:00", "1/20/2027 9:00"]), HOMEWORK)["students"][0]["points"],
        6.0
    );
    assert!(refused(&export(["13/2/2027", "2/13/2027"]), HOMEWORK).contains("line 3"));
    assert!(
        refused(&export(["soon", "2/13/2027"]), HOMEWORK).contains("line 2: `soon` is no date")
    );
}

#[test]
fn a_form_s_own_columns_are_no_answers_and_an_empty_export_is_refused() {
    let header = "EMAIL,Q1,Q1 [SCORE],Q2,FEEDBACK - Q2\n";
    let class = graded(&format!("{header}a@x.edu,,1,ab+ac+bc,good\nTotal,,1\n"), HOMEWORK);
    assert_eq!(class["students"][0]["points"], 6.0);
    let class = graded("name,id,901: Q1,1.0,902: Q2,2.0\nA,7,,0,ab+ac+bc,0\n", HOMEWORK);
    assert_eq!(class["students"][0]["points"], 6.0);
    assert!(refused(header, HOMEWORK).contains("nothing below the header"));
}

#[test]
fn nobody_is_taken_for_somebody_else() {
    for export in [
        "name,id,sis_id,901: Q1,902: Q2\nA,1002,2001,,ab+ac+bc\nB,77,1002,,a\n",
        "Email,Q1,Q2,Email me my marks?\na@x.edu,,ab+ac+bc,Yes\nb@x.edu,,a,Yes\n",
    ] {
        assert_eq!(column(&graded(export, HOMEWORK)["students"], "points"), json!([6.0, 0.0]));
    }
    let anonymous = "ID,Completion time,Email,Name,Your name,Q1,Q2\n1,,anonymous,,A,,ab+ac+bc\n";
    assert!(refused(anonymous, HOMEWORK).contains("--column student=N"));
}

#[test]
fn a_column_that_is_left_over_is_no_answer() {
    for titles in [
        "1. Your student ID,2. Simplify f,3. Simplify g,Notes",
        "Q1,Any comments?",
        "Section name,Q1",
    ] {
        assert!(
            refused(&format!("Email,{titles}\na@x.edu,a,a\n"), HOMEWORK).contains("no column"),
            "{titles}"
        );
    }
}

#[test]
fn times_are_taken_in_the_course_s_own_zone() {
    let files = Files::new();
    let points = |zone: &str, time: &str| {
        let file = files.put(
            "a.toml",
            &format!("due = 2027-02-12 17:00\n{zone}\n[[problem]]\nfunction = 'ab'"),
        );
        graded(&format!("Timestamp,Email,Q1\n2027/02/12 {time},a@x.edu,ab\n"), &file)["students"][0]
            ["points"]
            .take()
    };
    assert_eq!([points("", "16:00 AEDT"), points("", "18:00 AEDT")], [1.0, 0.0]);
    assert_eq!(points("timezone = 'Asia/Shanghai'", "16:00 CST"), 1.0);
    assert_eq!(points("timezone = 'America/New_York'", "15:30 MST"), 0.0);
    assert_eq!(points("timezone = 'America/New_York'", "16:30 UTC-6"), 0.0);
    let error = refused("Time,Email,Q1\n2027/02/12 16:30 CST,a@x.edu,ab\n", &files.path("a.toml"));
    assert!(error.contains("line 2: CST is not the assignment's `timezone`"), "{error}");
}

#[test]
fn an_answer_that_may_mean_two_things_is_left_to_the_teacher() {
    let export = "Email,Q1,Q2\na@x.edu,a'c + ab' + ac' or a'c + b'c + ac',\"ab\nac\nbc\"\n";
    assert_eq!(
        column(&graded(export, HOMEWORK)["notices"], "kind"),
        json!(["unreadable", "unreadable"])
    );
    let table = "student,exercise,answer\nA,ab+c,ab + c or c + ab\nB,ab+c,\"ab\nc\"\n";
    let results = &json(&["grade", &Files::new().put("a.csv", table)])["results"];
    assert_eq!(column(results, "verdict"), json!(["unreadable", "unreadable"]));
}

#[test]
fn an_absent_student_has_a_verdict_of_their_own() {
    let export = Files::new();
    let export = export.put("a.csv", "student,problem,answer,primes,essentials\n71,Q2,,,\n");
    let class = json(&["grade", &export, "--assignment", EVERY_FIELD, "--roster", ROSTER]);
    let [absent, blank] = [7, 1].map(|at| &class["results"][at]);
    assert_eq!([&absent["verdict"], &absent["primes"]["verdict"]], ["absent", "absent"]);
    assert_eq!([&blank["verdict"], &blank["status"]], ["unreadable", "blank"]);
    assert_eq!([&class["verdicts"]["absent"], &class["verdicts"]["unreadable"]], [23, 1]);
}

#[test]
fn each_result_names_its_objective() {
    let class = graded("student,problem,answer,primes,essentials\nA,Q1,a,,\n", EVERY_FIELD);
    let objectives = [0, 1].map(|at| &class["results"][at]["objective"]);
    assert_eq!(objectives, ["literals", "terms"]);
    assert_eq!(class["objective"], Value::Null);
    assert_eq!(graded("Name,Q1,Q2\nA,a,a\n", HOMEWORK)["objective"], "terms");
}

#[test]
fn what_students_write_stays_text() {
    let files = Files::new();
    let export = files.put("a.csv", "Name,Q1,Q2\n=1+1,<script>x</script>,@SUM(1)\u{1b}[2J\n");
    let run = primecover(&["grade", &export, "--assignment", HOMEWORK, "-o", &files.path("out/")])
        .assert()
        .code(3);
    assert!(!(stdout(&run) + &stderr(&run) + &files.read("out/report.txt")).contains('\u{1b}'));
    assert!(!files.read("out/feedback/1_1.html").contains("<script"));
    for table in
        ["out/marks.csv", "out/gradebook.csv", "out/review.csv"].map(|name| files.read(name))
    {
        let mut rows = csv::Reader::from_reader(table.as_bytes());
        assert!(
            rows.records().all(|row| row.unwrap().iter().all(|it| !it.starts_with(['=', '@'])))
        );
    }
}

#[test]
fn wrapped_answers_are_read_without_an_assignment_too() {
    let table = "student,exercise,answer,primes\nA,<p>cyclic-3-1</p>,<p>Answer: A&#39;B' + BC' + AC (3 terms)</p>,<p>Primes: AC</p>\n";
    let row = &json(&["grade", &Files::new().put("a.csv", table)])["results"][0];
    assert_eq!((&row["verdict"], &row["primes"]["found"]), (&json!("minimum"), &json!(1)));
}

#[test]
fn an_answer_that_repeats_its_problem_is_listed_unless_that_is_minimum() {
    let files = Files::new();
    let problems = "[[problem]]\nfunction = 'f = ab + ac + abc'\n[[problem]]\nfunction = 'ab + c'";
    let export = "Email,Q1,Q2\na@example.edu,ab+ac+abc,ab + c\n";
    let notices = &graded(export, &files.put("hw.toml", problems))["notices"];
    let listed = "problem 1, line 2. It only restates the question.";
    assert_eq!(column(notices, "text"), json!([listed]));
}
