//! Grading the files that students hand in, and the record of what they were dealt.

use serde_json::{Value, json};

use crate::class_files::{Files, column};
use crate::command::stdout;

const HOMEWORK: &str = "title = 'Homework 3'\ndue = 2027-02-12\ntimezone = 'UTC'\nseed = 7\n\
    [credit]\nlate = 0.5\n[[problem]]\nfunction = 'f(a,b,c) = m(1,3,4,5,6)'\npoints = 4\n\
    [[problem]]\nlevel = 'cyclic'\npoints = 6\nworking.essentials = 0.5\n";
const CANVAS: &str = "Student,ID,SIS User ID,SIS Login ID\n\"Lee, Ann\",11,12,ann@x.edu\n\
    \"Li, Bo\",12,72,bo@x.edu\n\"Roy, Zoë\",13,73,zoe@x.edu\n";
const SHEETS: &str = "generate --assignment hw.toml --roster roster.csv";

fn course(roster: &str) -> Files {
    Files::with(&[("hw.toml", HOMEWORK), ("roster.csv", roster)])
}

/// What a student hands in who has everything right.
fn hand_in(student: &str) -> String {
    let key = format!("generate --assignment hw.toml --student {student} --key --format csv");
    let key = stdout(&course("").run(&key).success());
    let rows = csv::Reader::from_reader(key.as_bytes()).into_records().map(Result::unwrap);
    let problems = Value::from_iter((1..).zip(rows).map(|(number, row)| {
        let essentials = if row[5].is_empty() { "none" } else { &row[5] };
        json!({ "number": number, "function": row[2], "primes": null, "essentials": essentials, "answer": row[3] })
    }));
    json!({
        "format": "primecover-hand-in", "version": 1, "student": student,
        "assignment": "Homework 3", "course": null, "problems": problems, "moves": [],
    })
    .to_string()
}

#[test]
fn hand_ins_are_graded_as_files_as_a_folder_and_as_a_zip() {
    let (files, ann, bo) = (course(CANVAS), hand_in("ann@x.edu"), hand_in("BO@x.edu"));
    files.put("in/a.json", &ann);
    files.put("in/more/b.txt", &bo.replace("\"answer\":\"", "\"answer\":null,\"x\":\""));
    files.put("in/.DS_Store", "");
    files.zip("in.zip", &[("a.json", &ann), ("__MACOSX/._a.json", ""), ("../b.json", &bo)]);
    assert_eq!(files.points("in/a.json --roster roster.csv"), "10 0 0");
    assert_eq!(files.points("in/a.json in/more/b.txt --roster roster.csv"), "10 3 0");
    assert_eq!(files.points("in"), "10 3");
    assert_eq!(files.points("in.zip --roster roster.csv"), "10 10 0");
    assert!(files.refusal("grade in.zip").contains("--assignment"));
    files.put("cut.zip", "PK\x03\x04");
    assert!(files.refusal("grade cut.zip --assignment hw.toml").contains("download it again"));
}

#[test]
fn canvas_says_who_handed_in_and_who_was_late() {
    let (files, ann) = (course(CANVAS), hand_in("ann@x.edu"));
    files.zip(
        "in.zip",
        &[
            ("leeann_11_901_homework-3-ann@x.edu.json", &ann),
            ("libo_12_902_homework-3-ann@x.edu.json", &ann),
            ("royzoë_LATE_13_903_homework-3-zoe@x.edu.json", &hand_in("zoe@x.edu")),
        ],
    );
    assert_eq!(files.points("in.zip --roster roster.csv"), "10 ? 5");
    files.decide("uploaded by Li, Bo (bo@x.edu) and names `ann@x.edu`", "1,5");
    assert_eq!(files.points("in.zip --roster roster.csv"), "10 1.5 5");
    // A roster without Canvas's numbers has the names, and one without addresses the numbers.
    files.put("roster.csv", "Name,Email\nAnn Lee,ann@x.edu\nBo Li,bo@x.edu\nZoë Roy,zoe@x.edu\n");
    assert_eq!(files.points("in.zip --roster roster.csv"), "10 1.5 5");
    files.put("roster.csv", "Student,ID,SIS User ID\nZ,13,73\n");
    assert_eq!(files.points("in.zip --roster roster.csv"), "5");
}

#[test]
fn moodle_s_worksheet_says_when() {
    let worksheet = "Identifier,Full name,Email address,Last modified (submission),Last modified (grade)\n\
        Participant 5,Wei Li,wei@x.edu,\"Friday, 12 February 2027, 9:00 PM\",\"Monday, 15 February 2027, 9:00 AM\"\n\
        Participant 6,Li Wei,li@x.edu,\"Saturday, 13 February 2027, 9:00 AM\",-\n";
    let files = course(worksheet);
    files.zip(
        "in.zip",
        &[
            ("Wei Li_5_assignsubmission_file/a.json", &hand_in("wei@x.edu")),
            ("Li Wei_6_assignsubmission_file_a.json", &hand_in("li@x.edu")),
        ],
    );
    assert_eq!(files.points("in.zip --roster roster.csv"), "10 5");
    files.put("roster.csv", "Name,Email\nWei Li,wei@x.edu\nLi Wei,li@x.edu\n");
    assert_eq!(files.points("in.zip --roster roster.csv"), "10 10");
    assert!(files.read("marks/report.txt").contains("Moodle's download has no times"));
}

#[test]
fn what_moodle_s_worksheet_contradicts_goes_to_review() {
    let files = course(
        "Identifier,Full name,Email address,Status,Last modified (submission)\n\
         Participant 5,Ann Lee,ann@x.edu,Draft (not submitted),2027-02-11 10:00\n\
         Participant 6,Bo Li,bo@x.edu,Submitted for grading - Extension granted until: 15 March,2027-02-13 10:00\n\
         Participant 7,Cy Wu,cy@x.edu,Submitted for grading,2027-02-11 10:00\n\
         Participant 8,Di Ng,di@x.edu,No submission,-\n",
    );
    files.zip(
        "in.zip",
        &[
            ("Ann Lee_5_assignsubmission_file/a.json", &hand_in("ann@x.edu")),
            ("Bo Li_6_assignsubmission_file/a.json", &hand_in("bo@x.edu")),
        ],
    );
    let points = || {
        crate::class_files::column(&files.grade("in.zip --roster roster.csv")["students"], "points")
    };
    assert_eq!(points().to_string(), "[null,null,null,0.0]");
    files.decide("Draft", "accept");
    files.decide("Extension", "10");
    files.decide("has no file", "ignore");
    assert_eq!(points().to_string(), "[10.0,10.0,0.0,0.0]");
}

#[test]
fn a_bad_file_stops_nobody_else_s_marks() {
    let (files, ann, bo) = (course(CANVAS), hand_in("ann@x.edu"), hand_in("bo@x.edu"));
    for (bad, cause) in [
        (bo[..bo.len() / 2].to_owned(), "damaged"),
        ("%PDF-1.7".into(), "no hand-in"),
        (bo.clone() + &" ".repeat(9 << 20), "larger than"),
        (bo.replace("\"version\":1", "\"version\":9"), "newer version"),
        (bo.replace("Homework 3", "Quiz 1"), "`Quiz 1`"),
        (bo.replace("m(1,3,4,5,6)", "m(1)"), "was dealt as"),
        (bo.replace("\"number\":2", "\"number\":3"), "no problem 3"),
    ] {
        files.zip("in.zip", &[("leeann_11_1_a.json", &ann), ("libo_12_2_b.json", &bad)]);
        assert_eq!(files.points("in.zip --roster roster.csv"), "10 ? 0", "{cause}");
        assert!(files.read("marks/review.csv").contains(cause), "{cause}");
    }
    files.decide("libo", "ignore");
    assert_eq!(files.points("in.zip --roster roster.csv"), "10 0 0");
    files.put("in/homework-3-bo@x.edu.json", "{");
    files.put("in/a.json", &ann);
    assert_eq!(files.points("in --roster roster.csv"), "10 ? 0");
}

#[test]
fn a_mistyped_address_keeps_the_problems_that_it_was_dealt() {
    let files = course(CANVAS);
    files.put("a.json", &hand_in("anm@x.edu"));
    assert_eq!(files.points("a.json --roster roster.csv"), "? ? ?");
    files.decide("may be Lee, Ann", "ann@x.edu");
    assert_eq!(files.points("a.json --roster roster.csv"), "10 0 0");
}

#[test]
fn grade_and_generate_stop_at_what_has_changed_since_the_deal() {
    let files = course("Name,ID\nAnn Lee,71\nBo Li,72\n");
    files.run(&format!("{SHEETS} --key -o key.csv")).success();
    assert_eq!(files.points("key.csv"), "10 10");
    let grade = "grade key.csv --assignment hw.toml --roster roster.csv";
    for (old, new, change) in [
        ("seed = 7", "seed = 8", "the seed was 7, and is now 8"),
        ("'cyclic'", "'trap'", "problem 2 was `cyclic-4`, and that is now `trap-4`"),
        ("points = 4", "form = 'pos'", "problem 1 asked for `sop, terms`"),
    ] {
        files.put("hw.toml", &HOMEWORK.replace(old, new));
        assert!(files.refusal(grade).contains(change) && files.refusal(SHEETS).contains(change));
    }
    files.put("hw.toml", &HOMEWORK.replace("points = 4", "points = 5\ntext = 'New words'"));
    assert_eq!(files.points("key.csv --roster roster.csv"), "11 11");
    for roster in ["Name,ID,Email\nAnn Lee,71,ann@x.edu\nBo Li,72,bo@x.edu\n", "a@x.edu\nb@x.edu\n"]
    {
        files.put("roster.csv", roster);
        assert!(files.refusal(grade).contains("`71`"));
    }
    files.run(&format!("{SHEETS} --redeal")).success();
}

#[test]
fn without_a_record_answers_to_other_functions_stop_the_grading() {
    let files = course(CANVAS);
    let key = stdout(&files.run(&format!("{SHEETS} --key --format csv")).success());
    std::fs::remove_file(files.path("hw.dealt.json")).unwrap();
    files.put("named.csv", &key);
    files.put("bare.csv", &key.replacen("function", "notes", 1));
    files.put("hw.toml", &HOMEWORK.replace("seed = 7", "seed = 8"));
    for table in ["named.csv", "bare.csv"] {
        let error =
            files.refusal(&format!("grade {table} --assignment hw.toml --roster roster.csv"));
        assert!(error.contains("other functions"), "{error}");
    }
}

#[test]
fn a_stored_record_is_read_and_written_as_it_always_was() {
    let stored = include_str!("../fixtures/stored/dealt-1.json");
    let files = course(CANVAS);
    files.run(&format!("{SHEETS} --key -o key.csv")).success();
    assert_eq!(files.read("hw.dealt.json"), stored);
    assert_eq!(column(&files.grade("key.csv")["students"], "points"), json!([10.0, 10.0, 10.0]));
    files.put("hw.dealt.json", &stored.replace("\"version\":1", "\"version\":2"));
    assert!(files.refusal("grade key.csv --assignment hw.toml").contains("newer version"));
}

#[test]
fn another_assignment_s_functions_are_dealt_again_only_if_asked() {
    let files = course(CANVAS);
    files.run(SHEETS).success();
    let quiz = "generate --assignment quiz.toml --roster roster.csv";
    files.put("quiz.toml", "seed = 7\n[[problem]]\nlevel = 'cyclic'\n");
    assert!(files.refusal(quiz).contains("hw.dealt.json records for its problem 2"));
    files.run(&format!("{quiz} --allow-repeats")).success();
    files.run(SHEETS).success();
    files.put("quiz.toml", "seed = 8\n[[problem]]\nlevel = 'cyclic'\n");
    files.run(&format!("{quiz} --redeal")).success();
}

#[test]
fn only_our_own_files_are_replaced_or_removed() {
    let (files, ann) = (course(CANVAS), hand_in("ann@x.edu"));
    files.run(&format!("{SHEETS} --key -o sheets/")).success();
    files.run("generate --assignment hw.toml --student new@x.edu -o sheets/").success();
    assert_eq!(files.names("sheets").len(), 4);
    assert!(files.read("sheets-key.html").contains("minimum cover"));

    files.put("a.json", &ann);
    files.put("marks/report.txt", "mine");
    assert!(
        files
            .refusal("grade a.json --assignment hw.toml -o marks/")
            .contains("report.txt is in the way")
    );
    assert_eq!(files.names("marks"), ["report.txt"]);
    std::fs::remove_file(files.path("marks/report.txt")).unwrap();
    files.grade("a.json --roster roster.csv");
    files.put("marks/feedback/notes.html", "mine");
    files.put("marks/feedback/bo@x.edu.html", "now mine");
    files.put("roster.csv", "ann@x.edu\n");
    files.grade("a.json --roster roster.csv");
    assert_eq!(files.names("marks/feedback"), ["ann@x.edu.html", "bo@x.edu.html", "notes.html"]);
}

#[cfg(unix)]
#[test]
fn a_full_disk_leaves_the_earlier_results_whole() {
    let files = course(CANVAS);
    files.put("a.json", &hand_in("ann@x.edu"));
    files.put("b.json", &hand_in("bo@x.edu"));
    files.grade("a.json --roster roster.csv");
    let before = files.read("marks/gradebook.csv");
    let script =
        "trap '' XFSZ; ulimit -f 2; exec \"$0\" grade b.json --assignment hw.toml -o marks/";
    let mut shell = assert_cmd::Command::new("sh");
    shell
        .args(["-c", script, env!("CARGO_BIN_EXE_primecover")])
        .current_dir(&files.0)
        .assert()
        .code(2);
    assert_eq!(files.read("marks/gradebook.csv"), before);
    assert_eq!(std::fs::read_dir(files.path("marks")).unwrap().count(), 7);
}
