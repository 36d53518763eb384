//! Whatever is written in a format that is also read comes back as the same function.

use proptest::prelude::*;

use super::{Format, WriteError, write_cover, write_function};
use crate::logic::{Bits, Cover, Form, Function, Notation, Term, TruthTable};
use crate::read::{ReadOptions, read};
use crate::testing::{cover, described, named_functions, seeded};

fn function(text: &str) -> Function {
    read(text, &ReadOptions::default()).unwrap_or_else(|e| panic!("{text}\n{e}")).into_function()
}

fn values(function: &Function) -> Vec<(TruthTable, TruthTable)> {
    function.outputs.iter().map(|output| output.tables(function.width())).collect()
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn a_function_comes_back(original in named_functions()) {
        use Format::*;
        for format in [Text, Csv, Markdown, Pla, Logisim, Blif, Map] {
 if format == Map && original.width() < 2 { continue; }
            let text = write_function(format, &original).unwrap();
            let again = function(&text);
            prop_assert_eq!(values(&again), values(&original), "{}", text);
            if matches!(format, Text | Csv | Markdown | Map) {
                prop_assert_eq!(described(&again), described(&original), "{}", text);
            }
        }
    }

    #[test]
    fn a_cover_comes_back(mut original in named_functions(), as_zeros: [bool; 2]) {
        original.outputs.iter_mut().for_each(|output| output.dont_cares.clear());
        let cover = |output: usize| {
            let form = if as_zeros[output] { Form::ProductOfSums } else { Form::SumOfProducts };
            let (ones, outputs) = (original.outputs[output].tables(original.width()).0, Bits::single(output));
            let cubes = form.choose(ones.clone(), ones.inverted()).to_cubes();
            Cover { form, outputs, terms: cubes.into_iter().map(|cube| Term { cube, outputs }).collect() }
        };
        let covers: Vec<Cover> = (0..original.outputs.len()).map(cover).collect();
        for format in [Format::Text, Format::Eqn, Format::Pla, Format::Blif] {
            let text = write_cover(format, &original, &covers, Notation::default(), None).unwrap();
            let again = function(&text);
            prop_assert_eq!(values(&again), values(&original), "{}", text);
            if format == Format::Text {
                prop_assert_eq!(described(&again), described(&original), "{}", text);
            }
        }
    }
}

#[test]
fn a_wide_function_is_written_as_cubes() {
    let dashes = "-".repeat(58);
    let original = function(&format!("f(a[59..0]) = {{1{dashes}0}} + d{{0{dashes}1}}; g = {{}}"));
    assert_eq!(function(&write_function(Format::Text, &original).unwrap()), original);
    assert_eq!(function(&write_function(Format::Pla, &original).unwrap()), original);
    assert_eq!(write_function(Format::Csv, &original), Err(WriteError::TooManyInputs(60)));
    assert_eq!(write_function(Format::Json, &original), Err(WriteError::TooManyMinterms));
    let json = write_function(Format::Json, &function("f(a[59..0]) = m(2-3)")).unwrap();
    assert!(json.contains(&format!("\"ones\":[\"{:060b}\",\"{:060b}\"]", 2, 3)));
}

#[test]
fn a_cover_of_one_output_is_written_alone_and_claims_nothing() {
    let original = function("s = a ^ b; c = a b");
    let mut cover = cover(&["1-"]);
    (cover.outputs, cover.terms[0].outputs) = (Bits::single(1), Bits::single(1));
    let text =
        write_cover(Format::Verilog, &original, &[cover], Notation::default(), None).unwrap();
    assert_eq!(
        text,
        "module circuit (\n    input wire a,\n    input wire b,\n    output wire c\n);\n    \
         assign c = a;\nendmodule\n"
    );
}

#[test]
fn names_that_look_like_parts_of_a_table_come_back() {
    for text in [r#"f("|", "a,0,1,0,1", M0, " ") = m(1, 6)"#, "f(row) = row; g = row'", r#""a 1""#]
    {
        for format in [Format::Csv, Format::Markdown] {
            let again = function(&write_function(format, &function(text)).unwrap());
            assert_eq!(described(&again), described(&function(text)));
        }
    }
}

#[test]
fn logisim_gets_names_that_it_can_hold() {
    for text in [r#""d(_"(n[1..0]) = m(1)"#, r#""-"("~") = m(1)"#, "FALSE | 1"] {
        let again = function(&write_function(Format::Logisim, &function(text)).unwrap());
        assert_eq!(values(&again), values(&function(text)));
    }
}

#[test]
fn a_name_is_never_a_formula_in_a_table() {
    let csv = write_function(Format::Csv, &function("\"@f\"(\"=1+1\", \"-a\") = 1")).unwrap();
    assert_eq!(csv.lines().next(), Some("'=1+1,'-a,,'@f"));
}

#[test]
fn other_tools_get_names_that_they_take() {
    let first_lines = |format, text: &str| write_function(format, &function(text)).unwrap();
    assert!(first_lines(Format::Csv, "d(x) = x").starts_with("x,,d\n"));
    let logisim = first_lines(Format::Logisim, r#"A("R/~W", a, b[1..0], c[3]) = 1"#);
    assert!(logisim.contains("R_nW a b[1..0] c_3 | A_1\n"), "{logisim}");
    let pla = first_lines(Format::Pla, r#"F(F, "CS#") = 0"#);
    assert!(pla.ends_with(".ilb F CS_\n.ob F_1\n.p 1\n-- 0\n.e\n"), "{pla}");
}

#[test]
fn a_map_is_written_as_books_print_it() {
    let map = write_function(Format::Map, &function("f(x,y,z) = m(1,6) + d(3)")).unwrap();
    assert_eq!(
        map,
        "f(x, y, z)\nx\\yz  00  01  11  10\n   0   0   1   x   0\n   1   0   0   0   1\n"
    );
    let six = function("f(a[5..0]) = a % 3 == 0; g = a > 20 + d(7)");
    assert_eq!(values(&function(&write_function(Format::Map, &six).unwrap())), values(&six));
    assert_eq!(write_function(Format::Map, &function("a")), Err(WriteError::MapSize(1)));
}
