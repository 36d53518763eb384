//! A homework in a real terminal, from the assignment's file to the gradebook.

use crate::class_files::Files;
use crate::command::{stderr, stdout};
use crate::terminal::Terminal;

const HOMEWORK: &str = include_str!("../fixtures/stored/homework-1.toml");
const ROSTER: &str =
    "Student,ID,SIS Login ID\n\"Lee, Ann\",11,ann@example.edu\n\"Li, Bo\",12,bo@example.edu\n";
const FILE: &str = "homework-3-ann@example.edu.json";

#[test]
fn a_link_goes_out_and_the_file_that_comes_back_is_marked() {
    let files =
        Files::with(&[("hw.toml", HOMEWORK), ("roster.csv", ROSTER), ("notes.txt", "mine")]);
    let link = stdout(&files.run("generate --assignment hw.toml --format link").success());
    let run =
        |line: &str| Terminal::primecover(&Vec::from_iter(line.split_whitespace()), files.0.path());
    let mut ann = run(&link);
    ann.sees("Your e-mail address").press("Ann@example.edu\r").sees("no answer yet");
    ann.press("\r j j j c").sees("Not minimum").press("Sjj\r=A'B'CD', ABD'\r").sees("Correct");
    assert_eq!(ann.press("W").sees("2 of 4 answered. Now upload").press("q").ends_restored(), 0);

    let hand_in = "practice --assignment hw.toml --student Ann@example.edu --hand-in";
    assert_eq!(run(&format!("{hand_in} copy.json")).sees("2 of 4").ends_restored(), 0);
    assert_eq!(files.read("copy.json"), files.read(FILE));
    assert_eq!(run(&format!("{hand_in} notes.txt")).sees("would be lost").ends_restored(), 2);
    run(FILE).sees("problem 1 · move 0 of 4");

    files.zip("in.zip", &[(&format!("leeann_11_4567_{FILE}"), &files.read(FILE))]);
    files.grade("in.zip --roster roster.csv");
    let gradebook = files.read("marks/gradebook.csv");
    assert!(
        gradebook.contains("ann@example.edu,3.5") && gradebook.contains("bo@example.edu,0"),
        "{gradebook}"
    );
}

#[test]
fn check_finds_the_hazard_of_a_factored_answer_as_grade_does() {
    let check =
        |answer: &str| stdout(&Files::new().run(&format!("check a'c+ab {answer} --hazard-free")));
    assert!(check("(a'c+ab)(1)").contains("Wrong") && check("a'c+b(a+c)").contains("Not minimum"));
}

#[test]
fn a_page_takes_the_link_and_nothing_of_the_class() {
    let page = "<head><meta name=\"primecover-link\" content=\"old\" /></head>";
    let files = Files::with(&[
        ("hw.toml", HOMEWORK),
        ("roster.csv", ROSTER),
        ("page.html", page),
        ("quiz.toml", HOMEWORK),
    ]);
    let generate = |flags: &str| files.run(&format!("generate --assignment hw.toml {flags}"));
    let link = stdout(&generate("--format link").success());
    generate("--roster roster.csv --page page.html -o hw.html").success();
    let fragment = link.trim().trim_start_matches('#').replace('&', "&amp;");
    assert_eq!(files.read("hw.html"), page.replace("old", &fragment));
    assert_eq!(
        stdout(&generate("--page https://example.edu/a#b")),
        format!("https://example.edu/a{link}")
    );
    for (flags, cause) in [
        ("--page roster.csv", "is not the workbench in one file"),
        ("--page page.html -o page.html", "is also the input"),
        ("--format link --key", "no key"),
        ("--format csv --page page.html", "goes with --format link or page"),
    ] {
        assert!(stderr(&generate(flags).code(2)).contains(cause), "{flags}");
    }
    assert!(
        files.refusal("generate --assignment quiz.toml --format link").contains("the same seed")
    );
    #[cfg(feature = "ssh")]
    assert!(
        files
            .refusal("serve --listen 0 --assignment quiz.toml --host-key key")
            .contains("the same seed")
    );
}
