use proptest::prelude::*;

use crate::logic::{Expression, Function, Minterm, Notation, Spelling};
use crate::testing::{functions, seeded};
use crate::{Comparison, FindingKind, SlipKind, SolveOptions, check, equal, equal_chain};

fn compared(chain: &str) -> Comparison {
    equal_chain(chain, &Default::default(), &Default::default()).unwrap()
}

#[test]
fn known_slips_are_named() {
    for (chain, kind) in [
        ("(ab)' + c = a'b' + c", Some(SlipKind::HalfDeMorgan)),
        ("(a + b')'c = ab'c", Some(SlipKind::HalfDeMorgan)),
        ("a'b' = (ab)'", Some(SlipKind::HalfDeMorgan)),
        ("a'b + cd = ab + cd", Some(SlipKind::DroppedBar)),
        ("a + a'b = a + ab", Some(SlipKind::DroppedBar)),
        ("a'bc + a'bc' = ab", Some(SlipKind::DroppedBar)),
        ("abc + a'b'c + d = c + d", Some(SlipKind::FalseMerge)),
        ("(a + b + c)(a' + b' + c) = c", Some(SlipKind::FalseMerge)),
        ("a + a'b = a", Some(SlipKind::FalseAbsorption)),
        ("ab + c = ad + b", None),
    ] {
        let found = compared(chain);
        assert_eq!((found.step(), found.slip_kind()), (Some(2), kind), "{chain}");
    }
}

#[test]
fn the_term_that_is_named_is_one_that_was_written() {
    let said = compared("(a + b + c)(a' + b' + c) = c").explanation();
    assert!(said.contains("The term c was gained."), "{said}");
}

#[test]
fn only_a_name_that_appears_nowhere_else_is_a_label() {
    for (chain, step) in [
        ("f = a + ab = a", None),
        ("Cout = ab + ab' = b", Some(2)),
        ("a = ab + ab' = b", Some(3)),
        ("ab = a", Some(2)),
        ("xx' = yy'", None),
        ("xyy' = zz'", None),
        ("A(BC) = (AB)C = AB", Some(3)),
        ("f = ab = ba = a", Some(3)),
        ("f = a + b\n= b + a\nf = a", Some(3)),
        ("f' = a'b'\nf = a + b", None),
        ("f(a,b) = m(1) + d(3) = b", None),
    ] {
        assert_eq!(compared(chain).step(), step, "{chain}");
    }
}

#[test]
fn simple_functions_of_64_variables_are_compared() {
    let joined = |part: fn(usize) -> String, joint| Vec::from_iter((1..=32).map(part)).join(joint);
    let is_equal = |first: &str, second: &str| {
        equal(first, second, &Default::default(), &Default::default()).unwrap().is_equal()
    };
    let sums = joined(|n| format!("(x{n} + y{n})"), "");
    assert!(is_equal(&sums, &format!("({})'", joined(|n| format!("x{n}' y{n}'"), " + "))));
    let parity = joined(|n| format!("x{n} xor y{n}"), " xor ");
    assert!(is_equal(&parity, &joined(|n| format!("y{n}' xor x{n}'"), " xor ")));
    assert!(!is_equal(&parity, &sums));
}

fn expressions() -> impl Strategy<Value = Expression> {
    (0..3_usize).prop_map(Expression::Variable).prop_recursive(3, 12, 3, |inner| {
        let gates = [Expression::And, Expression::Or, Expression::Xor, Expression::Xnor];
        let gate = (0..4_usize, prop::collection::vec(inner.clone(), 2..=3));
        prop_oneof![
            inner.prop_map(Expression::negated),
            gate.prop_map(move |(at, all)| gates[at](all))
        ]
    })
}

fn rows(function: &Function) -> impl Iterator<Item = (Minterm, bool)> {
    let (ones, free) = function.outputs[0].tables(3);
    (0..8)
        .filter(move |&at| !free.contains(at))
        .map(move |at| (Minterm::new(3, at), ones.contains(at)))
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn the_slip_is_the_first_expression_that_differs(
        function in functions(3..=3, 1..=1),
        right in 0..3_usize,
        others in prop::collection::vec(expressions(), 2..=3),
    ) {
        let own = Expression::of_cubes(&function.outputs[0].ones, Default::default());
        let chain = [vec![own; right], others].concat();
        let spelling = Spelling::new(&function, Notation::default());
        let text = String::from_iter(chain.iter().map(|link| format!(" = {}", spelling.formula(link))));
        let checked = check(&function, &format!("f0{text}"), &SolveOptions::default().threads(1)).unwrap();
        let slip = checked.findings().first().filter(|it| it.kind() == FindingKind::Slip);
        let wrong_row = |link| rows(&function).find(|&(at, value)| Expression::value_at(link, at) != value);
        let expected = (1..).zip(&chain).find_map(|(step, link)| Some((step, wrong_row(link)?.0)));
        prop_assert_eq!(slip.map(|it| (it.step().unwrap(), it.minterm().unwrap())), expected, "{}", text);
    }

    #[test]
    fn equality_agrees_with_every_row(first in expressions(), second in expressions()) {
        let names = Function::from_minterms(&["a", "b", "c"], &[], &[]).unwrap();
        let [one, other] = [&first, &second].map(|it| Spelling::new(&names, Notation::default()).formula(it));
        let letters = crate::ReadOptions::default().assume(crate::Convention::SingleLetters);
        let found = equal(&one, &other, &letters, &Default::default()).unwrap();
        let differs = |at| first.value_at(Minterm::new(3, at)) != second.value_at(Minterm::new(3, at));
        prop_assert_eq!(found.is_equal(), !(0..8).any(differs), "{} and {}", one, other);
        let bit = |(name, value): (&str, bool)| u64::from(value) << (2 - "abc".find(name).unwrap());
        prop_assert!(found.assignment().is_none_or(|row| differs(row.into_iter().map(bit).sum())));
    }
}
