//! What `solve` writes runs in the real tools, and equals the function on every input.

use std::io::Write;
use std::path::Path;
use std::process::Command;
use std::{env, fs, io};

use crate::command::{json, printed};

const INPUTS: usize = 6;
const OUTPUTS: usize = 7;
/// Reserved words, names that differ only in case or not at all, and names that could end a
/// comment.
const FUNCTION: &str = r#"
    "out"("R/~W", in, a[3], a, A, "*/ \") = "R/~W" & in' | a[3] & (a ^ A)
    a_3 = (in | a) & (A' | a[3])
    int = 0
    "9 λ%_中" = 1
    in = a'
    circuit = m(5, 9, 22-41, 63) & "*/ \" & 0 | m(4-5, 22-23)
    "std_logic" = in & A
"#;
const FORMS: [&[&str]; 3] = [&[], &["--form", "pos"], &["--form", "best", "--separate"]];

/// Whether the tool is missing. The test harness would hide an `eprintln!`, but not this.
pub fn is_skipped(tool: &str) -> bool {
    let is_missing = Command::new(tool).arg("--version").output().is_err();
    if is_missing {
        assert!(env::var_os("PRIMECOVER_REQUIRE_TOOLS").is_none(), "{tool} is not installed");
        let note = format!("skipped: {tool} is not installed, so its test did not run\n");
        io::stderr().write_all(note.as_bytes()).unwrap();
    }
    is_missing
}

pub fn run(folder: &Path, line: &str) -> String {
    let (tool, arguments) = line.split_once(' ').unwrap_or((line, ""));
    let tool = tool.strip_prefix("./").map_or(tool.into(), |built| folder.join(built));
    let output =
        Command::new(tool).args(arguments.split_whitespace()).current_dir(folder).output().unwrap();
    let [out, errors] =
        [output.stdout, output.stderr].map(|o| String::from_utf8_lossy(&o).into_owned());
    assert!(output.status.success(), "{line}\n{out}{errors}");
    out
}

/// Runs the `lines` on each form of the circuit. The last must print the outputs of each row.
fn simulate(ending: &str, bench: &str, lines: &[&str]) {
    let function = json(&["convert", FUNCTION]);
    let row = |row: u64| {
        let outputs = function["outputs"].as_array().unwrap().iter();
        let values = outputs.map(|output| output["ones"].as_array().unwrap().contains(&row.into()));
        values.map(|value| if value { '1' } else { '0' }).chain(['\n']).collect::<String>()
    };
    let expected: String = (0..1 << INPUTS).map(row).collect();
    for form in FORMS {
        let folder = tempfile::tempdir().unwrap();
        let circuit = folder.path().join(format!("circuit.{ending}"));
        printed(&[&["solve", FUNCTION, "-o", circuit.to_str().unwrap()], form].concat());
        fs::write(folder.path().join(format!("bench.{ending}")), bench).unwrap();
        let outputs: Vec<String> = lines.iter().map(|line| run(folder.path(), line)).collect();
        assert_eq!(outputs.last(), Some(&expected), "{form:?}");
    }
}

/// The ports in order, each made from its bit's number.
fn ports(input: impl Fn(usize) -> String, output: impl Fn(usize) -> String) -> String {
    let ports = (0..INPUTS).rev().map(input).chain((0..OUTPUTS).rev().map(output));
    ports.collect::<Vec<_>>().join(", ")
}

#[test]
fn verilog_in_icarus() {
    if is_skipped("iverilog") {
        return;
    }
    let ports = ports(|bit| format!("x[{bit}]"), |bit| format!("y[{bit}]"));
    let bench = format!(
        r#"module bench;
            integer x;
            wire [{OUTPUTS} - 1:0] y;
            circuit tested({ports});
            initial for (x = 0; x < 1 << {INPUTS}; x = x + 1) #1 $display("%b", y);
        endmodule"#
    );
    simulate("v", &bench, &["iverilog -g2012 -o bench circuit.v bench.v", "vvp -n bench"]);
}

#[test]
fn vhdl_in_ghdl() {
    if is_skipped("ghdl") {
        return;
    }
    let ports = ports(|bit| format!("x({bit})"), |bit| format!("y({bit})"));
    let bench = format!(
        "library ieee; use ieee.std_logic_1164.all, ieee.numeric_std.all, std.textio.all;
        entity bench is end;
        architecture test of bench is
            signal x : unsigned({INPUTS} - 1 downto 0);
            signal y : std_logic_vector({OUTPUTS} - 1 downto 0);
        begin
            tested: entity work.circuit port map ({ports});
            process variable row : line; begin
                for n in 0 to 2 ** {INPUTS} - 1 loop
                    x <= to_unsigned(n, {INPUTS});
                    wait for 1 ns;
                    write(row, to_string(y));
                    writeline(output, row);
                end loop;
                wait;
            end process;
        end;"
    );
    let lines = ["ghdl -a --std=08 circuit.vhd bench.vhd", "ghdl --elab-run --std=08 bench"];
    simulate("vhd", &bench, &lines);
}

#[test]
fn c_in_a_compiler() {
    if is_skipped("cc") {
        return;
    }
    let ports = ports(|bit| format!("x >> {bit} & 1"), |bit| format!("&y[{bit}]"));
    let bench = format!(
        r#"#include <stdio.h>
        #include "circuit.c"
        int main(void) {{
            for (int x = 0; x < 1 << {INPUTS}; x++) {{
                bool y[{OUTPUTS}];
                circuit({ports});
                for (int bit = {OUTPUTS}; bit--;) putchar('0' + y[bit]);
                putchar('\n');
            }}
        }}"#
    );
    simulate("c", &bench, &["cc -std=c99 -Wall -Wextra -Werror -o bench bench.c", "./bench"]);
}

/// Six default inputs, so that `F` is both an input and the output, and a constant among others.
const FOR_ABC: [&str; 3] =
    ["m(1, 9, 22-41, 63)", "f(a, \"CS#\", \"1x\") = a; g = 0; h = 1", FUNCTION];

#[test]
fn circuits_in_abc() {
    if is_skipped("berkeley-abc") {
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).display().to_string();
    // ABC's reader of PLA files crashes on any byte outside ASCII.
    for function in FOR_ABC.map(|function| function.replace(|c: char| !c.is_ascii(), "")) {
        let function = function.as_str();
        printed(&["convert", function, "-o", &path("given.pla")]);
        printed(&["convert", function, "-o", &path("given.blif")]);
        for form in FORMS {
            // ABC can't read a PLA of zeros.
            let endings = ["blif", "eqn", "pla"].into_iter().take(2 + usize::from(form.is_empty()));
            for name in endings.map(|ending| format!("solved.{ending}")) {
                printed(&[&["solve", function, "-o", &path(&name)], form].concat());
                let script = format!("cec -n given.pla {name}\ncec -n given.blif {name}\n");
                fs::write(path("script"), script).unwrap();
                let log = run(folder.path(), "berkeley-abc -s -f script");
                assert_eq!(
                    log.matches("Networks are equivalent").count(),
                    2,
                    "{name} {form:?}\n{log}"
                );
            }
        }
    }
}

#[test]
fn what_abc_writes_is_read_back() {
    if is_skipped("berkeley-abc") {
        return;
    }
    let (folder, problem) = (tempfile::tempdir().unwrap(), "s[2..0](a[1..0], b[1..0]) = a + b");
    let path = |name: &str| folder.path().join(name).display().to_string();
    printed(&["convert", problem, "-o", &path("given.blif")]);
    let script = "read given.blif; strash; write_blif x.blif; write_eqn x.eqn; write_verilog x.v\n";
    fs::write(path("script"), script).unwrap();
    run(folder.path(), "berkeley-abc -s -f script");
    for name in ["x.blif", "x.eqn", "x.v"] {
        assert_eq!(json(&["convert", &path(name)]), json(&["convert", problem]), "{name}");
    }
}

#[test]
fn latex_in_pdflatex() {
    if is_skipped("pdflatex") {
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    let every_symbol: String = (' '..='~').chain('¡'..='ω').filter(|c| !c.is_control()).collect();
    let function = format!("{FUNCTION}\n\"{}\" = a", every_symbol.replace('"', "\"\""));
    for (not, form) in [("bar", "pos"), ("'", "sop")] {
        let text =
            printed(&["solve", &function, "--format", "latex", "--not", not, "--form", form]);
        fs::write(folder.path().join("circuit.tex"), text).unwrap();
        let log =
            run(folder.path(), "pdflatex -halt-on-error -interaction=nonstopmode circuit.tex");
        assert!(log.contains("Output written"), "{log}");
    }
}
