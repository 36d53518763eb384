use proptest::prelude::*;

use crate::logic::*;
use crate::read::{Convention, ReadOptions, Syntax, read, read_answer, testing};
use crate::testing::{described, seeded};

#[track_caller]
fn reads(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        testing::reads(text, expected);
    }
}

#[test]
fn lists() {
    reads(&[
        ("f(a,b,c,d) = m(4,8,10-12,15) + d(9,14)", "a b c d: f 4 8 10 11 12 15 d9 d14"),
        ("F = Σm(0,1,2) + Σd(5)", "A B C: F 0 1 2 d5"),
        ("∑(1, 3)", "A B: F 1 3"),
        ("sum m(1,3)", "A B: F 1 3"),
        ("$f = f(a,b) = \\sum_m(1,3)$", "a b: f 1 3"),
        ("\\sum_{m}\\left(1, 3\\right)", "A B: F 1 3"),
        ("0 1 2 5 6 7", "A B C: F 0 1 2 5 6 7"),
        ("1, 3\n5 + d(0)", "A B C: F 1 3 5 d0"),
        ("F = m0 + m1 + m_5 + d_{2}", "A B C: F 0 1 5 d2"),
        ("cs(A[2..0]) = m(0x4-0x6)", "A[2] A[1] A[0]: cs 4 5 6"),
        ("F(A,B,C) = M(3,4)", "A B C: F 0 1 2 5 6 7"),
        ("ΠM(1,4) · D(5..7)", "A B C: F 0 2 3 d5 d6 d7"),
        ("M1 · M2", "A B: F 0 3"),
        ("M1M2", "A B: F 0 3"),
        ("{x000, 11x1}", "A B C D: F 0 8 13 15"),
        ("Y(1) = {0*01, 011-}", "A B C D: Y 1 5 6 7"),
        ("Y(0) = {0-}", "A B: Y 2 3"),
        ("{1-} + d{-1}", "A B: F 2 d1 d3"),
        ("∑(m2,m4,m7)", "A B C: F 2 4 7"),
        ("∏(M1,M3)", "A B: F 0 2"),
        ("F(a,b,c) = Σm(1;3;5)", "a b c: F 1 3 5"),
        ("{1,3}", "A B: F 1 3"),
        ("m()", "A: F"),
        ("m(0)", "A: F 0"),
        ("d(1)", "A: F d1"),
        ("F' = m(1,2)", "A B: F 0 3"),
        ("m(1), d(2)", "A B: F 1 d2"),
        ("m(1) + d(2) + m(3)", "A B: F 1 3 d2"),
    ]);
}

#[test]
fn expressions() {
    reads(&[
        ("A'B + d(3)", "A B: F 1 d3"),
        ("!a && (b || c)", "a b c: F 1 2 3"),
        ("x10 x2' + 0", "x2 x10: F 1"),
        ("¬p ∧ q", "p q: F 1"),
        ("sel & enable", "enable sel: F 3"),
        ("not a Or b AND c", "a b c: F 0 1 2 3 7"),
        ("A\u{305}B + AB\u{304}", "A B: F 1 2"),
        ("ĀB", "A B: F 1"),
        ("\\overline{a + b} + \\bar c \\cdot a", "a b c: F 0 1 4 6"),
        ("x_{1} x_2 + x₁'", "x1 x2: F 0 1 3"),
        ("/a*b", "a b: F 1"),
        ("a ⊙ b ⊙ c", "a b c: F 1 2 4 7"),
        ("a ⊕ b c + 0", "a b c: F 3 4 5 6"),
        ("a ^ b XNOR c", "a b c: F 0 3 5 6"),
        ("^a.b + a^b", "a b: F 1 2"),
        ("y = a $ b", "a b: y 1 2"),
        ("“R/~W” & \"a\"\"b\"", "a\"b R/~W: F 3"),
        ("f(a,ab,b) = ab + a b", "a ab b: f 2 3 5 6 7"),
        ("f(m1,m2) = m1 + m2", "m1 m2: f 1 2 3"),
        ("m1 m2", "m1 m2: F 3"),
        ("c + d(a + b)", "a b c d: F 2 3 5 6 7 9 10 11 13 14 15"),
        ("f(a,f) = a f", "a f: f 3"),
        ("1", "A: F 0 1"),
        ("\u{FEFF}a\u{A0}+\r\n b\r + c’", "a b c: F 0 2 3 4 5 6 7"),
    ]);
}

#[test]
fn several_outputs() {
    reads(&[
        ("s = a ^ b; c = a & b", "a b: s 1 2; c 3"),
        ("f = m(1)\ng = m(2)\n\nd(3)", "A B: f 1 d3; g 2 d3"),
        ("s &= a b \\\\ d &= a + b", "a b: s 3; d 1 2 3"),
        ("t = a & b\nf = !t", "a b: t 3; f 0 1 2"),
        ("s = a ^ c; c = a c; g = c", "a c: s 1 2; c 3; g 1 3"),
        (
            "# gate\nNAME = x-1;\nINORDER = b in;\nOUTORDER = z y;\nt = !in; /* no */\ny = t\n* \
             b; # y\nz = t;",
            "b in: z 0 2; y 2",
        ),
    ]);
}

#[test]
fn mistakes_are_pointed_at() {
    for (text, line, column, cause) in [
        ("f(a,b) = m(1,4)", 1, 14, "too large"),
        ("f(a,b) = ab + c", 1, 15, "not one of the variables"),
        ("f(x1,x2) = x12", 1, 12, "not one of the variables"),
        ("m(1-5) + d(0,3)", 1, 14, "3 is listed both"),
        ("a^b.c", 1, 2, "XOR or NOT"),
        ("é + (b", 1, 5, "never closed"),
        ("m(1,2", 1, 2, "never closed"),
        ("a +\r\n\r\n", 1, 4, "ends here"),
        ("f = a\rg = b ? c", 2, 7, "no meaning"),
        ("m(1,x)", 1, 5, "expected a number"),
        ("m(5-2)", 1, 3, "backwards"),
        ("101 110", 1, 1, "decimal or binary"),
        ("{01, 011}", 1, 6, "the first has 2"),
        ("x'1", 1, 3, "digit"),
        ("ab\ncd", 2, 1, "not the same function"),
        ("f = a; f = b", 1, 12, "not the same function"),
        ("f(a,a) = a", 1, 1, "twice"),
        ("f(a) = a; g(b) = b", 1, 11, "differ"),
        ("f = a # b;", 1, 7, "comment"),
        ("f = a\n # b;", 2, 2, "comment"),
        ("INORDER = a;\nOUTORDER = g;\nf = a;", 2, 1, "no equation"),
        ("(a + d(1))'", 1, 6, "outside all brackets"),
        ("", 1, 1, "no function"),
    ] {
        assert!(!testing::refuses(text, (line, column), cause).is_too_large());
    }
}

#[test]
fn an_error_shows_a_short_stretch_of_the_line() {
    let text = format!("{}\x1b{}", "a + ".repeat(50), " + b".repeat(50));
    let error = read(&text, &ReadOptions::default()).unwrap_err();
    let shown = error.render(&text, "input");
    let lines: Vec<&str> = shown.lines().collect();
    assert!(lines[1].len() < 100 && !shown.contains('\x1b'));
    assert_eq!(lines[1].find('\u{FFFD}'), lines[2].find('^'));
}

#[test]
fn the_summary_says_what_was_assumed() {
    let reading = read("G' = m(1,4)", &ReadOptions::default()).unwrap();
    assert_eq!(
        reading.summary(),
        "Read as a minterm list: 3 variables (A, B, C) with A as the high bit, 6 ones, no \
         don't-cares; the fewest variables that fit; the text gives the complement of G"
    );
    assert_eq!(reading.preferred_form(), Some(Form::ProductOfSums));
}

#[test]
fn options_settle_what_the_text_leaves_open() {
    let with = |text, options| described(read(text, &options).unwrap().function());
    let options = ReadOptions::default;
    assert_eq!(with("m(1)", options().variable_count(3)), "A B C: F 1");
    assert_eq!(with("ac", options().variable_count(3)), "a b c: F 5 7");
    assert_eq!(with("a", options().variable_names(["b", "a"])), "b a: F 1 3");
    assert_eq!(with("a^b.c", options().syntax(Syntax::Records)), "a b c: F 5");
    assert_eq!(with("a^b.c", options().assume(crate::Convention::CaretXor)), "a b c: F 3 4 5 6");
    assert!(read("a^b.c", &options().syntax(Syntax::Expression)).unwrap_err().is_doubt());
    assert!(read("f(a,b) = a", &options().variable_count(3)).is_err());
}

#[test]
fn the_cost_as_entered_follows_the_text() {
    for (text, circuit) in [
        ("^a^c.d+^a.b.c^d+^a.b.c.d+a^b.c.d+a.b^c^d+a.b.d", 35),
        ("(x1 x2 + (x3 (x4 + x5))')' + x5 x6", 22),
        ("(x2' + x3)(x3 + x4)'(x1 + x2 + x3 + x4)", 17),
    ] {
        let function = read(text, &ReadOptions::default()).unwrap().into_function();
        assert_eq!(function.entered_cost().unwrap().circuit(), circuit);
    }
}

#[test]
fn texts_past_a_limit_are_refused() {
    let names = |count: usize| (0..count).map(|n| format!("x{n}")).collect::<Vec<_>>();
    let nested = |depth: usize| format!("{}a{}", "(b+".repeat(depth), ")'".repeat(depth));
    assert!(read(&nested(256), &ReadOptions::default()).is_ok());
    for text in [names(40).join("^"), names(257).join("+"), nested(257), "a^b⊙".repeat(600) + "a"]
    {
        assert!(read(&text, &ReadOptions::default()).unwrap_err().is_too_large());
    }
    let small = ReadOptions { max_cubes: 100, ..ReadOptions::default() };
    assert!(read(&["a"; 200].join("+"), &small).unwrap_err().is_too_large());
    assert!(read(&"a'b".repeat(500), &small).unwrap_err().is_too_large());
    assert!(read(&names(10).join("^"), &small).unwrap_err().is_too_large());
}

#[test]
fn an_answer_shows_its_form_by_its_shape() {
    use Form::{ProductOfSums as Pos, SumOfProducts as Sop};
    let function = Function::from_minterms(&["a", "b", "c"], &[1], &[]).unwrap();
    for (text, present, form, cubes, factored) in [
        ("F = ab' + c", Pos, Sop, "10- --1", None),
        ("(a + b')c", Sop, Pos, "01- --0", None),
        ("a + b'", Sop, Sop, "1-- -0-", None),
        ("a + b'", Pos, Pos, "01-", None),
        ("F' = ab + c", Sop, Pos, "11- --1", None),
        ("{1x0, 011}", Pos, Pos, "1-0 011", None),
        ("1-0 011", Sop, Sop, "1-0 011", None),
        ("m(2-3)", Sop, Sop, "010 011", None),
        ("a + a", Sop, Sop, "1-- 1--", None),
        ("0", Sop, Sop, "", None),
        ("a(b + c) + a'b'", Sop, Sop, "11- 1-1 00-", Some(12)),
    ] {
        let answer = read_answer(text, &function, present).unwrap();
        let found: Vec<String> = answer.cover.terms.iter().map(|t| t.cube.to_string()).collect();
        assert_eq!((answer.cover.form, found.join(" ").as_str()), (form, cubes), "{text}");
        assert_eq!(answer.factored.map(|cost| cost.circuit()), factored, "{text}");
    }
}

#[test]
fn an_answer_shares_terms_and_needs_every_output() {
    let function = read("s = a ^ b; c = a b", &ReadOptions::default()).unwrap().into_function();
    let answer = |text| read_answer(text, &function, Form::SumOfProducts);
    let terms = answer("c = ab; s = ab + a'").unwrap().cover.terms;
    assert_eq!(Vec::from_iter(terms.iter().map(|term| term.outputs.len())), [2, 1]);
    assert!(answer("s = a").unwrap_err().message().contains("no answer for `c`"));
}

/// Text and value, over the variables a to d.
fn expression() -> impl Strategy<Value = (String, u16)> {
    let leaves =
        [("a", 0xFF00), ("b", 0xF0F0), ("c", 0xCCCC), ("d", 0xAAAA), ("(0+0)", 0), ("m(1,6)", 66)];
    let leaf = prop::sample::select(leaves.to_vec()).prop_map(|(text, value)| (text.into(), value));
    leaf.prop_recursive(4, 20, 2, |inner| {
        (inner.clone(), inner, 0..6).prop_map(
            |((l, a), (r, b), operator): ((String, u16), _, _)| match operator {
                0 => (format!("({l} + {r})"), a | b),
                1 => (format!("({l} * {r})"), a & b),
                2 => (format!("({l} ^ {r})"), a ^ b),
                3 => (format!("({l} xnor {r})"), !(a ^ b)),
                4 => (format!("({l} + {r} * {l} + {r}')"), a | !b),
                _ => (format!("!{l}"), !a),
            },
        )
    })
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn tables_and_multiplying_out_both_give_the_value((text, value) in expression(), wide: bool) {
        let padding = if wide { "p[19..0]," } else { "" };
        let text = format!("f({padding}a,b,c,d) = {text}");
        let function = read(&text, &ReadOptions::default()).unwrap().into_function();
        for number in 0..16 {
            let point = Minterm::new(function.width(), number).cube();
            let found = function.outputs[0].ones.iter().any(|cube| cube.contains(&point));
            prop_assert_eq!(found, value >> number & 1 == 1);
        }
    }

    #[test]
    fn what_is_spelled_reads_back(
        function in crate::testing::named_functions(),
        cubes in prop::collection::vec(("[01-]{4}", 1..4_u64), 0..5),
        form in prop::sample::select(vec![Form::SumOfProducts, Form::ProductOfSums]),
        not in prop::sample::select(vec![Not::Apostrophe, Not::Bang, Not::Tilde, Not::Overbar]),
    ) {
        let (width, outputs) = (function.width(), function.all_outputs());
        let term = |(cube, feeds): &(String, u64)| Term {
            cube: Cube::parse(&cube[..width]).unwrap(),
            outputs: Bits::from_word(*feeds) & outputs,
        };
        let cover = Cover { form, outputs, terms: cubes.iter().map(term).collect() };
        let spelling = Spelling::new(&function, Notation { not, ..Notation::default() });
        let text = spelling.equations(&cover).join("\n");
        let answer = read_answer(&text, &function, form).unwrap();
        let again = read(&text, &ReadOptions::default().variable_names(&function.inputs).assume(Convention::DName)).unwrap();
        prop_assert_eq!((answer.cover.form, answer.factored), (form, None));
        prop_assert!(again.function().output_names().eq(function.output_names()));
        for (index, output) in again.function().outputs.iter().enumerate() {
            let sorted = |cover: &Cover| {
                let mut cubes = Vec::from_iter(cover.cubes_of(index).copied());
                cubes.sort();
                cubes
            };
            prop_assert_eq!(sorted(&answer.cover), sorted(&cover));
            let table = TruthTable::from_cubes(width, &sorted(&cover));
            prop_assert_eq!(output.tables(width).0, form.choose(table.clone(), table.inverted()));
        }
    }
}
