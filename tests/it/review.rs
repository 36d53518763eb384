//! A mark is right or is not given: what `grade` asks about an export, and the teacher's decisions.

use crate::class_files::Files;

const PROBLEM: &str = "[[problem]]\nfunction = 'f(a,b,c) = m(1,3,6,7)'\npoints = 4\n";
const DUE: &str = "due = 2027-03-12 17:00\ntimezone = 'America/New_York'\n";
const ROSTER: &str = "Name,Email\nAnn Lee,ann@x.edu\nBo Li,bo@x.edu\n";
const CLASS: &str = "in.csv --roster roster.csv";
const GRADE: &str = "grade in.csv --assignment hw.toml";

fn course(assignment: &str, export: &str) -> Files {
    Files::with(&[("hw.toml", assignment), ("roster.csv", ROSTER), ("in.csv", export)])
}

/// The points of a student for each of these answers.
#[track_caller]
fn points(assignment: &str, answers: &[&str]) -> String {
    let rows = answers.iter().zip(0..).map(|(answer, at)| format!("s{at}@x.edu,\"{answer}\"\n"));
    course(assignment, &format!("Email,Q1\n{}", String::from_iter(rows))).points("in.csv")
}

#[test]
fn decisions_are_taken_up_and_never_overwritten() {
    let export = "Email,Q1\nann@x.edu,a'c + + ab\nbo@x.edu,a'c + ab or ab + c\n";
    let files = course(PROBLEM, export);
    assert_eq!(files.points(CLASS), "? ?");
    files.decide("ann@", "a'c + + ab?");
    files.decide("bo@", "5");
    assert_eq!(files.points(CLASS), "? ?");
    let review = files.read("marks/review.csv");
    assert!(review.matches("The decision can't be used").count() == 2 && review.contains("ab?"));
    files.decide("ann@", "a'c + ab");
    files.decide("bo@", "2.5");
    assert_eq!(files.points(CLASS), "4 2.5");
    // A decision is on what was written, wherever its line goes.
    files.put("in.csv", "Email,Q1\nbo@x.edu,a'c + ab or ab + c\nann@x.edu,a'c + + b\n");
    assert_eq!(files.points(CLASS), "? 2.5");
    files.put("in.csv", export);
    assert_eq!(files.points(CLASS), "4 2.5");
    files.put("marks/review.csv", "my notes\n");
    assert!(files.refusal(&format!("{GRADE} -o marks/")).contains("review.csv: no header"));
    assert_eq!(files.read("marks/review.csv"), "my notes\n");
}

#[test]
fn a_list_that_cannot_be_read_is_asked_about() {
    let export = "Email,Q1 primes,Q1\nann@x.edu,a'c ?? ab,a'c + ab\n";
    let files = course(&format!("{PROBLEM}working.primes = 0.5"), export);
    assert_eq!(files.points(CLASS), "? 0");
    files.decide("primes", "a'c, ab, bc");
    assert_eq!(files.points(CLASS), "4 0");
}

#[test]
fn a_mistyped_address_holds_back_whoever_it_may_be() {
    let files = course(PROBLEM, "Email,Q1\nann@x.edu,a'c + ab\nbo@x.eud,a'c + ab\n");
    assert_eq!(files.points(CLASS), "4 ?");
    files.decide("bo@x.eud", "Bo Li");
    assert_eq!(files.points(CLASS), "4 4");
}

#[test]
fn the_question_copied_out_earns_nothing_unless_it_is_minimum() {
    let copies = ["m(1,3,6,7)", "f = Σm(1, 3, 6, 7)", "a'b'c + a'bc + abc' + abc", "M(0,2,4,5)"];
    assert_eq!(points(PROBLEM, &copies), "0 0 0 0");
    assert_eq!(points(PROBLEM, &["a'c + abc' + abc", "(a'c + ab)(1)"]), "2 2");
    let hazards = format!("{PROBLEM}hazard_free = true");
    assert_eq!(points(&hazards, &["(a'c + ab)(1)", "a'c + b(a + c)", "a'c + ab + bc"]), "0 2 4");
    let problem = |function| format!("[[problem]]\nfunction = '{function}'");
    assert_eq!(points(&problem("ab + ac + abc"), &["abc + ca + ab", "a(b + c)"]), "0 0.5");
    assert_eq!(points(&problem("f(a,b) = m(1,2)"), &["a'b + ab'"]), "1");
    assert_eq!(points(&problem("f(a,b) = m(1,2) + d(3)"), &["m(1,2) + d(3)"]), "0");
}

#[test]
fn what_course_systems_put_around_an_answer_is_read() {
    let answers = [
        "[LaTeX: \\bar{a}c+ab] (/equation_images/%255Cbar%257Ba%257Dc%252Bab?scale=1)",
        "_a_'_c_ + _ab_",
        "a'c + ab\n\nAttachments: map.png (12.1 KB)",
        "Online text: (3 words) a'c + ab",
        "Attachments: a.pdf (1 KB)",
        "_a c + _b",
    ];
    assert_eq!(points(PROBLEM, &answers), "4 4 4 4 ? ?");
    let worksheet = "Identifier,Full name,Email address,Status,Last modified (submission),Online text,Last modified (grade)\n\
        Participant 1,Ann Lee,ann@x.edu,Submitted for grading,\"Friday, 12 March 2027, 4:00 PM\",<p>a'c + ab</p>,\"Monday, 15 March 2027, 9:00 AM\"\n\
        Participant 2,Bo Li,bo@x.edu,No submission,-,,-\n";
    assert_eq!(course(&format!("{DUE}{PROBLEM}"), worksheet).points(CLASS), "4 0");
}

#[test]
fn only_a_student_s_own_address_or_id_says_who_they_are() {
    let files = course(PROBLEM, "Partner's email,Email,Q1\nbo@x.edu,ann@x.edu,a'c + ab\n");
    assert_eq!(files.points(CLASS), "4 0");
    files.put("roster.csv", "Name,Tutor email,Email\nAnn,t@x.edu,ann@x.edu\nBo,t@x.edu,bo@x.edu\n");
    assert_eq!(files.points(CLASS), "4 0");
    files.put("roster.csv", "Name,Tutor email\nAnn,t@x.edu\nBo,t@x.edu\n");
    assert!(
        files.refusal(&format!("{GRADE} --roster roster.csv")).contains("`Tutor email` may say")
    );
    // Ann's SIS id is Bo's number in Canvas, and Bo has no other.
    files.put(
        "roster.csv",
        "Student,ID,SIS User ID,Student ID quiz (5),Email drill (6)\nA,11,12,1,1\nB,12,,1,1\n",
    );
    files.put("in.csv", "name,id,sis_id,901: Q1\n,11,12,a'c + ab\n,12,,a'c + ab + bc\n");
    assert_eq!(files.points(CLASS), "4 2");
    files.put("in.csv", "Student ID,Q1\n12,a'c + ab\n");
    assert_eq!(files.points(CLASS), "? ?");
}

#[test]
fn a_name_counts_in_its_own_order_and_with_its_accents_typed_either_way() {
    let files = course(PROBLEM, "Name,Q1\nLi Wei,a'c + ab\nWei Li,a\nZoe\u{308} Roy,a'c + ab\n");
    files.put("roster.csv", "Name\nWei Li\nLi Wei\n\"Roy, Zoë\"\nZoe Roy\n");
    assert_eq!(files.points(CLASS), "0 4 4 0");
    files.put("roster.csv", "Name\nWei Li\nZoë Roy\n");
    assert_eq!(files.points(CLASS), "? 4");
}

#[test]
fn attempts_go_by_their_numbers_and_a_tie_is_asked_about() {
    let files = course(PROBLEM, "Email,attempt,Q1\nann@x.edu,2,a'c + ab\nann@x.edu,1,a\n");
    assert_eq!(files.points(CLASS), "4 0");
    files.put("in.csv", "Email,Q1\nann@x.edu,a\nann@x.edu,a'c + ab\nbo@x.edu,a\nbo@x.edu,a\n");
    assert_eq!(files.points(CLASS), "? 0");
    files.decide("nothing tells which is later", "accept");
    assert_eq!(files.points(CLASS), "4 0");
}

#[test]
fn a_column_that_is_not_plain_is_left_to_the_teacher_s_word() {
    let export = "Zeitstempel;Adresse;1. Which lab group are you in?;2. Vereinfache\n\
        12. März 2027, 16:59;ann@x.edu;B;a'c + ab\n12 de marzo de 2027, 17:01;bo@x.edu;A;a'c + ab\n";
    let files = course(&format!("{DUE}{PROBLEM}"), export);
    let mut flags = String::new();
    for (role, column) in [("student", "Adresse"), ("time", "1"), ("Q1", "4")] {
        let error = files.refusal(&format!("{GRADE} {flags}"));
        assert!(
            error.contains(&format!("--column {role}=N")) && error.contains("`a'c + ab`"),
            "{error}"
        );
        flags += &format!(" --column {role}={column}");
    }
    assert_eq!(files.points(&format!("{CLASS} {flags}")), "4 0");
    assert!(files.refusal(&format!("{GRADE} --column Q1=9")).contains("one of these numbers"));
    files.put("in.csv", "Email,Response 1,Response 2\nann@x.edu,B,a'c + ab\n");
    assert!(files.refusal(GRADE).contains("--column Q1=N"));
}

#[cfg(unix)]
#[test]
fn a_terminal_is_asked_for_the_column() {
    use crate::terminal::{Terminal, command};
    let files = course(PROBLEM, "Email,Gruppe,Antwort\nann@x.edu,B,a'c + ab\n");
    let arguments = Vec::from_iter(GRADE.split(' '));
    let grade = command(env!("CARGO_BIN_EXE_primecover"), &arguments, files.0.path());
    let mut teacher = Terminal::run(grade, (120, 36));
    teacher.until("the question", |it| it.words().contains("Which has the answer to problem 1?"));
    teacher.press("3\r");
    teacher.until("the marks", |it| it.words().contains("4 minimum"));
    assert!(teacher.display().words().contains("add --column Q1=3"));
}

#[test]
fn late_is_late_however_the_time_is_written() {
    let late = |titles: &str, [first, second]: [&str; 2]| {
        let rows = format!("ann@x.edu,{first},a'c + ab\nbo@x.edu,{second},a'c + ab\n");
        course(&format!("{DUE}{PROBLEM}"), &format!("Email,{titles},Q1\n{rows}"))
    };
    for (titles, times, points) in [
        ("Date,Time", ["2027-03-12,16:59", "2027-03-12,17:01"], "4 0"),
        ("Timestamp", ["2027/03/12 4:59:00 PM GMT−5", "2027/03/12 4:01:00 PM GMT−6"], "4 0"),
        ("Date", ["2027-03-11", "2027-03-12"], "4 ?"),
        ("Timestamp", ["2027-03-12 21:59 UTC", ""], "4 ?"),
    ] {
        assert_eq!(late(titles, times).points(CLASS), points, "{times:?}");
    }
    let files = late("submitted", ["2027-03-12 21:59 UTC"; 2]);
    files.put("hw.toml", &format!("due = 2027-03-12 17:00\n{PROBLEM}"));
    assert!(files.refusal(GRADE).contains("timezone = "));
}

#[test]
fn the_server_s_results_earn_nothing_with_help_or_under_a_name_that_was_handed_over() {
    let row = |name: &str, answer: &str, [helped, solved]: [&str; 2]| {
        format!(
            "2027-03-12 09:00:00,{name},1,\"f(a,b,c) = m(1,3,6,7)\",f = {answer},minimum,,{helped},{solved}\n"
        )
    };
    let (alone, helped) = (["no", "yes"], ["yes", "no"]);
    let mut results = "time,student,problem,function,answer,verdict,mistakes,helped,solved\n"
        .to_owned()
        + &row("ann@x.edu", "a'c + ab", alone)
        + &row("ann@x.edu", "ab + a'c", helped)
        + "2027-03-12 09:00:00,bo@x.edu,,ab,f = ab,minimum,,no,yes\n"
        + &row("bo@x.edu", "a'c + ab", helped);
    let files = course(&format!("{PROBLEM}working.primes = 0.5"), &results);
    assert_eq!(files.points(CLASS), "4 ?");
    files.decide("had help", "1");
    assert_eq!(files.points(CLASS), "4 1");
    results += "2027-03-12 09:05:00,ann@x.edu,,,,handed-over,,no,no\n";
    files.put("in.csv", &(results + &row("ann@x.edu", "a'c + ab + bc", ["no", "no"])));
    assert_eq!(files.points(CLASS), "? 1");
    files.decide("line 2", "ignore");
    files.decide("line 3", "ignore");
    assert_eq!(files.points(CLASS), "2 1");
}

#[test]
fn a_label_before_another_question_and_an_arrow_between_steps_give_no_mark() {
    let files = Files::with(&[
        ("hw.toml", "[[problem]]\nfunction = 'f(a,b,c) = m(3,5,6,7)'"),
        ("group.csv", "Email,Q1. Which lab group are you in?\na@x.edu,B\n"),
        ("arrow.csv", "Email,Q1: Minimize the function\na@x.edu,ab + c(a + b) => ab + ac + bc\n"),
    ]);
    assert!(files.refusal("grade group.csv --assignment hw.toml").contains("--column Q1="));
    assert!(files.grade("arrow.csv")["students"][0]["points"].is_null());
}

#[test]
fn two_lines_and_a_disguised_question_earn_no_wrong_mark() {
    for (function, answer, points) in [
        ("f(a,b,c) = m(1,3,6,7)", "a'c + ab\na'c + ab + bc", "null"),
        ("f(a,b,c) = m(1,3,6,7)", "a'c + ab\n= a'c + ab + bc", "0.5"),
        ("f(a,b,c) = m(1,3,6,7)", "a'c + ab + bc\na'c + ab", "1.0"),
        ("f(a,b,c) = m(1,3,6,7)", "(m(0,2,4,5))'", "0.0"),
        ("f = (a + b)(a + c)", "(a + b)(a + c) + 0", "0.0"),
        ("f(a,b,c) = m(5,6,7)", "a(b + c) + 0", "0.5"),
    ] {
        let files = Files::with(&[
            ("hw.toml", &format!("[[problem]]\nfunction = '{function}'")),
            ("a.csv", &format!("Email,Q1\na@x.edu,\"{answer}\"\n")),
        ]);
        assert_eq!(files.grade("a.csv")["students"][0]["points"].to_string(), points, "{answer}");
    }
}
