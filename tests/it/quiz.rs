//! A live quiz, from OpenSSH's client to the results.

use std::fs;

use tempfile::TempDir;

use crate::journeys::eventually;
use crate::ssh::{Class, new_key, word_after};
use crate::terminal::Terminal;

/// Keys that pick the minimum cover of `ten-minterms`.
const MINIMUM: &str = " jj jj ";
const ASSIGNMENT: &str = "title = \"Quiz 1\"\nseed = 7\n\n[[problem]]\n\
    function = \"f(a,b,c) = m(1,3,4,5,6)\"\ntext = \"Warm up.\"\npoints = 4\n\n\
    [[problem]]\nlevel = \"cyclic\"\nvariables = 4\npoints = 6\n";
const ROSTER: &str =
    "Name,Email,Username\nAnn Lee,Ann@example.edu,alee\nBo Li,bo@example.edu,bli\n";

/// A home with the assignment and the roster in it. Nothing if there is no client to test with.
fn course() -> Option<TempDir> {
    let home = tempfile::tempdir().unwrap();
    fs::write(home.path().join("quiz.toml"), ASSIGNMENT).unwrap();
    fs::write(home.path().join("roster.csv"), ROSTER).unwrap();
    (!crate::tools::is_skipped("ssh")).then_some(home)
}

/// The function of problem 2 on this student's sheet.
fn on_sheet(home: &TempDir, student: &str) -> String {
    let mut generate = std::process::Command::new(env!("CARGO_BIN_EXE_primecover"));
    generate.args(["generate", "--assignment", "quiz.toml", "--student", student]);
    let sheet = String::from_utf8(generate.current_dir(home).output().unwrap().stdout).unwrap();
    let function = sheet.lines().rfind(|line| line.contains(" = m(")).expect(&sheet);
    function[function.find("m(").unwrap()..].replace(' ', "")
}

/// The rows after the header, each without its time, once there are this many.
fn results(class: &Class, count: usize) -> Vec<String> {
    let text = || fs::read_to_string(class.home.path().join("results.csv")).unwrap();
    eventually(|| text().lines().count() > count);
    text().lines().skip(1).map(|row| row.split_once(',').unwrap().1.into()).collect()
}

fn resume_code(guest: &Terminal) -> String {
    word_after(guest, "Your resume code is ").trim_end_matches('.').into()
}

/// Waits until some guest's file has this in it.
fn await_kept(class: &Class, text: &str) {
    let folder = class.home.path().join(".local/state/primecover/class-1");
    let files = || fs::read_dir(&folder).unwrap().flatten().map(|entry| entry.path());
    let desks = || files().filter(|path| path.extension().is_some_and(|it| it == "json"));
    eventually(|| desks().any(|path| fs::read_to_string(path).is_ok_and(|it| it.contains(text))));
}

#[test]
fn a_quiz_is_set_locked_handed_in_discussed_and_survives_a_crash() {
    let arguments =
        ["--open", "--present", "--example", "ten-minterms", "--results", "results.csv"];
    let Some(mut class) = Class::start(&arguments) else { return };
    let (mut ann, mut bo) = (class.named("ann", &[]), class.named("=bo", &[]));
    class.server.sees("2 following").press("S").sees("Set a problem").press("\r!");
    ann.sees("Help is locked").press("s").sees("has locked").press(MINIMUM).press("c");
    class.server.sees("1 solved");
    bo.sees("Help is locked").press(" c").sees("Incomplete");
    class.server.press("C").sees("=bo trying ✗ wrong 1 missed essential").sees("ann done ✓ solved");
    class.server.press("\r").sees("=bo's board").sees("[x] P1");
    bo.press("jj ");
    class.server.sees("[x] P3").press("A").sees("2 of 2 handed in");
    assert!(!class.server.display().words().contains("=bo"));
    let function = "\"f(A,B,C,D) = m(0,1,2,5,6,7,8,9,10,14)\"";
    let mut rows = vec![
        format!("ann,1,{function},f = B'C' + CD' + A'BD,minimum,,no,yes"),
        format!("'=bo,1,{function},f = B'C',wrong,\"missed essential; left uncovered\",no,no"),
    ];
    assert_eq!(results(&class, 2), rows);

    await_kept(&class, "\"cube\":\"--10\",\"outputs\":[0]}]]}],");
    class.server.signal("KILL").until("the end", |display| display.has_ended);
    let mut class = Class::start_in(class.home, &arguments);
    class.server.sees("problem 1 is set · locked").sees("1 solved, 1 unsolved");
    let mut back = class.named("=bo", &[]);
    back.sees("Resume code:").press(&format!("{}\r", resume_code(&bo).to_lowercase()));
    back.sees("f = B'C' + CD'").press("jjjj c").sees("Minimum");
    class.server.sees("2 solved").press("B");
    back.sees("Following");
    rows.push(rows[0].replace("ann", "'=bo"));
    assert_eq!(results(&class, 3), rows);
}

#[test]
fn a_name_and_its_work_go_only_to_whoever_has_the_code() {
    let arguments = ["--open", "--example", "ten-minterms", "--results", "results.csv"];
    let Some(mut class) = Class::start(&arguments) else { return };
    let mut ann = class.named("Zoë", &[]);
    ann.sees("You are Zoë, and your resume code is").press(" c").sees("Incomplete");
    let code = resume_code(&ann);

    let mut impostor = class.named("zoë", &[]);
    impostor.sees("Resume code:").press("AAAA-AAAA\r").sees("not the code. Resume code:");
    assert_eq!(impostor.press("\r").sees("connect under another name").ends_restored(), 1);
    ann.press("jj ").sees("f = B'C' + CD'");

    // The first connection may be dead without the server knowing yet.
    let mut again = class.named("Zoë", &[]);
    again.sees("Resume code:").press(&format!("{code}\r")).sees("f = B'C' + CD'").press("s");
    assert_eq!(ann.sees("connected from somewhere else").ends_restored(), 0);
    again.sees("all covered").signal("KILL");
    assert_eq!(class.server.signal("TERM").ends_restored(), 0);

    let class = Class::start_in(class.home, &arguments);
    let mut later = class.named("Zoë", &[]);
    later.sees("Resume code:").press(&format!("{code}\r")).sees("Welcome back").press("c");
    later.sees("Minimum").press("u").sees("f = B'C' + CD' ").sees("2 minterms left");
    let rows = results(&class, 2);
    assert!(rows[1].starts_with("Zoë,,") && rows[1].ends_with(",minimum,,yes,no"), "{rows:?}");
}

#[test]
fn a_key_proves_its_own_name_and_no_other() {
    let Some(home) = course() else { return };
    let keys = ["ann", "bo"].map(|name| new_key(&home, name, "ed25519"));
    fs::write(home.path().join("keys"), keys.concat()).unwrap();
    let class = Class::start_in(home, &["--authorized-keys", "keys", "--example", "ten-minterms"]);
    class.named("ann", &["-i", "ann"]).sees("[Chart]").press(" ").sees("f = B'C'").signal("KILL");
    class.named("ann", &["-i", "bo"]).sees("Resume code:");
    class.named("ann", &["-i", "ann"]).sees("f = B'C'");
}

#[test]
fn guests_on_a_roster_get_the_problems_of_their_sheets() {
    let Some(home) = course() else { return };
    let functions = ["ann@example.edu", "bo@example.edu"].map(|student| on_sheet(&home, student));
    assert_ne!(functions[0], functions[1]);
    let flags = "--open --assignment quiz.toml --roster roster.csv --results results.csv --lock";
    let class = Class::start_in(home, &Vec::from_iter(flags.split(' ')));
    class.named("nobody", &[]).sees("nobody is not on the roster");
    let mut ann = class.named("ALEE", &[]);
    ann.sees("You are Ann@example.edu").press("H").sees("has locked").press("k").sees("Warm up.");
    ann.press("=a'c + ab' + ac'\r").sees("Minimum").press("\r").sees(&functions[0]);
    ann.press("S").sees("Quiz 1").sees("4 points ✓ solved");
    assert!(!String::from_utf8_lossy(&ann.display().bytes).contains("cyclic"));
    assert!(results(&class, 1)[0].starts_with("Ann@example.edu,1,"));
    drop(class.server);

    let flags = "--open --assignment quiz.toml --roster roster.csv --present";
    let mut class = Class::start_in(course().unwrap(), &Vec::from_iter(flags.split(' ')));
    let mut bo = class.named("bo", &[]);
    bo.sees("Waiting for the presenter");
    class.server.sees("Quiz 1 has 2 problems").press("S").sees("different for each student");
    class.server.press("j\r").sees("problem 2 is set");
    bo.sees(&functions[1]).press("S").sees("Quiz 1");
    assert!(!bo.display().words().contains("m(1,3,4,5,6)"), "problem 1 is not set yet");
}

#[test]
fn a_student_practises_their_assignment_and_takes_it_up_again() {
    let Some(home) = course() else { return };
    let practice = |flags: &str| {
        let line = format!("practice --assignment quiz.toml {flags}");
        Terminal::primecover(&Vec::from_iter(line.split_whitespace()), home.path())
    };
    practice("").sees("Your e-mail address");
    practice("--student cy --roster roster.csv").sees("no one student of the roster is `cy`");
    let function = on_sheet(&home, "ann@example.edu");
    let mut first = practice("--student alee --roster roster.csv");
    first
        .sees("4 points")
        .press("\r=a'c + ab' + ac'\r")
        .sees("Minimum")
        .press("\r")
        .sees(&function);
    assert_eq!(first.press(" q").ends_restored(), 0);
    assert!(!String::from_utf8_lossy(&first.display().bytes).contains("cyclic"));
    let mut second = practice("--student ann@example.edu");
    second.sees(&function).press("\r").sees("[x] P1").press("Sk").sees("Your answer: f = ");
    practice("--student bo@example.edu --drill map").sees("Loop a minimum cover");
}

#[test]
fn a_problem_is_judged_by_its_own_form_hazards_sharing_and_size() {
    let home = tempfile::tempdir().unwrap();
    let wide = "f(a,b,c,d,e,g,h,i) = ab + c'";
    let pair = "f(a,b,c) = m(1,3,5,6); g(a,b,c) = m(3,5,6,7)";
    let problems = [
        ("f(a,b,c) = m(1,3,6,7)", "hazard_free = true", "a'c + ab", "a'c + ab + bc"),
        ("f(a,b) = m(3)", "form = \"pos\"", "(a)(a'+b)", "(a)(b)"),
        (
            pair,
            "separate = true",
            "f = a'c+ab'c+abc'; g = bc+ab'c+abc'",
            "f = a'c+b'c+abc'; g = ab+ac+bc",
        ),
        (wide, "objective = \"circuit\"", "abc + c'", "ab + c'"),
    ];
    let table = |(function, field, ..): &(&str, &str, &str, &str)| {
        format!("[[problem]]\nfunction = \"{function}\"\n{field}\n")
    };
    let file = format!("title = \"All\"\n{}", String::from_iter(problems.iter().map(table)));
    fs::write(home.path().join("all.toml"), file).unwrap();
    let arguments = ["practice", "--assignment", "all.toml"];
    let mut student = Terminal::primecover(&arguments, home.path());
    student
        .sees("Your e-mail address")
        .press("ann@example.edu\r")
        .sees("no answer yet")
        .press("\r");
    for (number, (.., worse, best)) in (1..).zip(problems) {
        student
            .sees(&format!("number {number}"))
            .press(&format!("={worse}\r"))
            .sees("put it right");
        student.press(&format!("={best}\r")).sees("Enter goes on").press("\r");
    }
    assert_eq!(student.sees("not you?").press("qq").ends_restored(), 0);
    assert!(String::from_utf8_lossy(&student.display().bytes).contains("counts:"));
    let mut again = Terminal::primecover(&arguments, home.path());
    again.sees("4 of 4 answered").press("\r").sees("number 4").sees("this one is done");
    let mut merging = Terminal::primecover(
        &["practice", "--assignment", "all.toml", "--drill", "primes"],
        home.path(),
    );
    assert_eq!(merging.sees("problem 4 can't be opened: a drill takes up to 6").ends_restored(), 2);
}

#[test]
fn a_second_claim_is_shown_and_the_teacher_hands_the_name_over() {
    for presents in [false, true] {
        let Some(home) = course() else { return };
        let arguments =
            ["--open", "--assignment", "quiz.toml", "--results", "results.csv", "--present"];
        let mut class = Class::start_in(home, &arguments[..5 + usize::from(presents)]);
        let mut impostor = class.named("ann", &[]);
        if presents {
            class.server.sees("1 guest").press("S").sees("Set a problem").press("\r");
        }
        impostor.sees("m(1,3,4,5,6)").sees("Chart").press("s").sees("has locked");
        impostor.press("=a\r").sees("Wrong");
        class.named("Ann", &[]).sees("Resume code:").press("\r").sees("can see your claim");
        if presents {
            class.server.sees("1 name claimed twice").press("C").sees("ann claimed").press("r");
        }
        let told = class.server.sees("the name over").display().words();
        let code = told.split_once("The code ").expect(&told).1.split(' ').next().unwrap();
        let mut ann = class.named("ann", &[]);
        ann.sees("Resume code:").press(&format!("{code}\r")).sees("m(1,3,4,5,6)");
        impostor.sees("handed this name to somebody else");
        assert!(!ann.display().words().contains("[x]"));
        assert_eq!(results(&class, 2)[1], "ann,,,,handed-over,,,");
        await_kept(&class, "ann-former-1");
        class
            .named("ann", &[])
            .sees("Resume code:")
            .press(&format!("{code}\r"))
            .sees("not the code");
    }
}
