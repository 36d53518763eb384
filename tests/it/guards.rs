//! What holds for every command: its input is safe, its limit ends it, and names stay text.

use std::fs;

use crate::command::{primecover, printed, stderr, stdout};

const CLASS: &str = "student,exercise,answer\nA,ab,ab\n";

#[cfg(unix)]
#[test]
fn no_command_writes_over_its_input() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    fs::write(path("in.txt"), CLASS).unwrap();
    std::os::unix::fs::symlink("in.txt", path("soft.txt")).unwrap();
    fs::hard_link(path("in.txt"), path("hard.txt")).unwrap();
    for command in [
        "grade in.txt",
        "generate --roster in.txt",
        "solve in.txt",
        "check in.txt ab",
        "check ab in.txt",
        "steps in.txt",
        "primes in.txt",
        "convert in.txt",
        "grade -",
    ] {
        for name in ["in.txt", "./in.txt", "soft.txt", "hard.txt"] {
            let run = std::process::Command::new(env!("CARGO_BIN_EXE_primecover"))
                .args(command.split(' ').chain(["-o", name]))
                .stdin(fs::File::open(path("in.txt")).unwrap())
                .current_dir(&folder)
                .output()
                .unwrap();
            let message = String::from_utf8_lossy(&run.stderr);
            assert!(message.contains("is also the input"), "{command} -o {name}: {message}");
            assert_eq!(run.status.code(), Some(2));
            assert_eq!(fs::read_to_string(path(name)).unwrap(), CLASS);
        }
    }
}

#[test]
fn no_format_passes_a_direction_override_on() {
    let function = "\"f\u{202E}\"(\"a\u{202E}b\", \"c\u{2066}\") = m(1,2)";
    let class = "student,exercise,answer,primes\nA\u{202E},ab,a\u{202E},b\u{202E}\n";
    for (command, formats) in [
        (&["solve", function][..], "text json pla eqn verilog vhdl c latex lp"),
        (&["check", function, "1"], "text json"),
        (&["steps", function], "text json markdown latex html"),
        (&["primes", function], "text json pla"),
        (&["convert", function], "text json pla csv logisim markdown"),
        (&["grade", "-"], "text json csv"),
        (&["generate", "--roster", "-"], "text json csv markdown latex html"),
    ] {
        for format in formats.split(' ') {
            let run = primecover(command).args(["--format", format]).write_stdin(class).assert();
            let (result, messages) = (stdout(&run), stderr(&run));
            assert!(!result.is_empty(), "{command:?} {format}: {messages}");
            assert!(
                !(result + &messages).contains(['\u{202E}', '\u{2066}']),
                "{command:?} {format}"
            );
        }
    }
    let json = printed(&["convert", function, "--format", "json"]);
    assert_eq!(
        serde_json::from_str::<serde_json::Value>(&json).unwrap()["inputs"][0],
        "a\u{202E}b"
    );
}

/// Each of these would run for minutes.
#[test]
fn the_time_limit_ends_the_steps_the_check_and_the_grading() {
    let limit = ["--time-limit", "0.2"];
    let run = primecover(&["steps", "f(a,b,c,d,e,f,g,h,i,j) = M(0,1023)"]).args(limit).assert();
    assert!(stderr(&run.code(3).stdout("")).contains("`solve` gives the result"));

    // The pigeonhole principle: 13 pigeons don't fit 12 holes, which splitting is slow to show.
    let seat = |pigeon: usize, hole: usize| format!("p{pigeon}_{hole}");
    let homeless =
        (0..13).map(|p| Vec::from_iter((0..12).map(|h| format!("!{}", seat(p, h)))).join(" & "));
    let pairs = (0..13).flat_map(|p| (0..p).flat_map(move |q| (0..12).map(move |h| (p, q, h))));
    let crowded = pairs.map(|(p, q, h)| format!("{} & {}", seat(p, h), seat(q, h)));
    let hard = Vec::from_iter(homeless.chain(crowded)).join(" | ");
    let run = primecover(&["check", &hard, "1"]).args(limit).assert().code(3);
    assert!(stdout(&run).contains("Unproven: the time ran out"));
    let class = format!("student,exercise,answer\nA,{hard},1\nB,ab,ab\n");
    let run = primecover(&["grade", "-", "--time-limit", "3"]).write_stdin(class).assert().code(3);
    assert!(stdout(&run).contains("1 minimum, 1 unproven"), "{}", stdout(&run));
}
