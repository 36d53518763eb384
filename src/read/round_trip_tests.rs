//! A random function, written in any dialect or layout, reads back as itself or gets a message.

use proptest::prelude::*;

use super::{ReadOptions, read};
use crate::logic::Function;
use crate::testing::{functions, seeded};

const NAMES: [[&str; 4]; 9] = [
    ["A", "B", "C", "D"],
    ["w", "x", "y", "z"],
    ["p", "q", "r", "s"],
    ["x1", "x2", "x3", "x4"],
    ["MREQ", "RD", "WR", "IORQ"],
    ["Mode[1]", "Op[0]", "Op[1]", "Mode[0]"],
    ["enable", "sel", "ready", "busy"],
    ["Cin", "A", "B", "Sub"],
    ["wr_en", "rd_en", "full", "empty"],
];

/// What begins and ends the text, NOT before and after its operand, AND, and OR.
const DIALECTS: [[&str; 6]; 10] = [
    ["", "", "", "'", " ", " + "],
    ["", "", "/", "", " * ", " + "],
    ["f = ", "", "", "'", "·", " + "],
    ["", "", "!", "", " && ", " || "],
    ["", "", "not ", "", " and ", " or "],
    ["", "", "¬", "", " ∧ ", " ∨ "],
    ["", "", "~", "", " ^ ", " v "],
    ["$", "$", "\\overline{", "}", " \\cdot ", " + "],
    ["assign f = ", ";", "~", "", " & ", " | "],
    ["f <= ", ";", "not ", "", " and ", " or "],
];

fn bit(row: u64, variable: usize, width: usize) -> bool {
    row >> (width - 1 - variable) & 1 == 1
}

fn expression(names: &[&str], values: &[char], dialect: [&str; 6]) -> String {
    let [start, end, before, after, and, or] = dialect;
    let term = |row: usize| {
        let literal = |(at, name): (usize, &&str)| {
            let name = if start == "f <= " {
                name.replace('[', "(").replace(']', ")")
            } else {
                name.to_string()
            };
            if bit(row as u64, at, names.len()) { name } else { format!("{before}{name}{after}") }
        };
        format!("({})", Vec::from_iter(names.iter().enumerate().map(literal)).join(and))
    };
    let terms = Vec::from_iter((0..values.len()).filter(|&row| values[row] == '1').map(term));
    format!("{start}{}{end}", terms.join(or))
}

fn layouts(names: &[&str], values: &[char], separator: &str) -> Vec<String> {
    let (width, half) = (names.len(), names.len() / 2);
    let lines = |header: String, row: &dyn Fn(usize, String) -> String| {
        let rows = (0..values.len()).map(|at| row(at, format!("{at:0width$b}")));
        Vec::from_iter([header].into_iter().chain(rows)).join("\n").replace('\t', separator)
    };
    let spread = |bits: String| Vec::from_iter(bits.matches(|_| true)).join("\t");
    let numbers = |wanted: char| {
        let rows = (0..values.len()).filter(|&row| values[row] == wanted);
        Vec::from_iter(rows.map(|row| row.to_string())).join(",")
    };
    let gray = |bits: usize| {
        (0..1 << bits).map(move |n: usize| (n ^ n >> 1, format!("{:0bits$b}", n ^ n >> 1)))
    };
    let mut map = format!("{}\\{}", names[..half].join(" "), names[half..].join(" "));
    map.extend(gray(width - half).map(|(_, code)| format!("\t{code}")));
    for (row, code) in gray(half) {
        map += &format!("\n{code}");
        map.extend(
            gray(width - half).map(|(at, _)| format!("\t{}", values[row << (width - half) | at])),
        );
    }
    let (titles, declared) = (names.join("\t"), names.join(","));
    vec![
        lines(format!("{titles}\tf"), &|at, bits| format!("{}\t{}", spread(bits), values[at])),
        lines(format!("op\t{titles}\tf\tnote"), &|at, bits| {
            format!("op{at}\t{}\t{}\tas said", spread(bits), values[at])
        }),
        lines(format!("{}\tf", names.join(" ")), &|at, bits| format!("{bits}\t{}", values[at])),
        map.replace('\t', separator),
        format!("F({declared}) = Σ({}), d({declared}) = Σ({})", numbers('1'), numbers('x')),
        format!("f({declared}) = m({}), M({})", numbers('1'), numbers('0')),
        format!("f({declared}) = {}", String::from_iter(values.iter().rev())),
    ]
}

/// The value in each row, with the variables in this order.
fn values_of(function: &Function, names: &[&str]) -> Option<Vec<char>> {
    let width = names.len();
    (function.width() == width && function.outputs.len() == 1).then_some(())?;
    let places: Vec<usize> = function
        .input_names()
        .map(|name| names.iter().position(|it| *it == name))
        .collect::<Option<_>>()?;
    let (ones, free) = function.outputs[0].tables(width);
    let value = |row: u64| {
        let own = places.iter().fold(0, |own, &place| own << 1 | u64::from(bit(row, place, width)));
        if free.contains(own) {
            'x'
        } else if ones.contains(own) {
            '1'
        } else {
            '0'
        }
    };
    Some((0..1 << width).map(value).collect())
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_same_function_or_a_message(
        function in functions(2..=4, 1..=1),
        family in 0..NAMES.len(),
        separator in prop::sample::select(vec![",", ";", "\t", " ", " | "]),
    ) {
        let values = values_of(&function, &Vec::from_iter(function.input_names())).unwrap();
        prop_assume!(values.iter().filter(|&&value| value == '1').count() > 1 && values.contains(&'0'));
        let names = &NAMES[family][..function.width()];
        let plain = Vec::from_iter(values.iter().map(|&value| if value == 'x' { '0' } else { value }));
        let typed = DIALECTS.map(|dialect| (expression(names, &plain, dialect), &plain));
        let laid_out = layouts(names, &values, separator).into_iter().map(|text| (text, &values));
        for (text, expected) in typed.into_iter().chain(laid_out) {
            let reading = read(&text, &ReadOptions::default());
            let quiet = reading.as_ref().ok().filter(|reading| reading.warnings().is_empty());
            if let Some(reading) = quiet {
                prop_assert_eq!(values_of(reading.function(), names), Some(expected.clone()), "{}", text);
            }
            // Homework in single letters, on one line, never needs a message.
            prop_assert!(quiet.is_some() || family > 3 || text.contains('\n'), "{}\n{:?}", text, reading);
        }
    }
}
