use proptest::prelude::*;
use proptest::sample::Index;

use super::*;
use crate::logic::{Cube, Dash, Form, Goal, Not, Notation, Scope};
use crate::method::{Line, Method};
use crate::read::{read, read_answer};
use crate::testing::{functions, seeded, work_on};
use crate::work::Work;

fn work(text: &str, settings: Settings) -> Work {
    work_on(read(text, &Default::default()).unwrap().into_function(), settings)
}

fn written(format: Format, work: &Work) -> String {
    write_work(format, work, None, &Deadline::default()).unwrap()
}

#[test]
fn a_whole_solution_in_text() {
    let work = work("f(a,b,c,d) = a'b' + a'cd + abd + abc' + d(14)", Settings::default());
    insta::assert_snapshot!(written(Format::Text, &work));
}

#[test]
fn the_method_carries_on_from_the_moves_by_hand() {
    let mut work = work("f(A,B,C) = m(0,1,2,5,6,7)", Settings::default());
    work.toggle_pick(1);
    let text = written(Format::Markdown, &work);
    assert!(
        text.contains("Picked P2 (A'C')")
            && text.contains("> f = A'C' + B'C + AB\n\nThis cover is just"),
        "{text}"
    );
    // Stepping to the end changes nothing, since those are the steps that would be taken.
    while work.step_forward() {}
    assert_eq!(written(Format::Markdown, &work), text);

    work.enter_answer(&read_answer("A + A'B'", work.function(), Form::SumOfProducts).unwrap());
    let text = written(Format::Markdown, &work);
    assert!(text.contains("starts from P1 and T1") && text.contains("T1 (A) holds 4"), "{text}");
    assert!(!text.contains("Picked"));
}

#[test]
fn the_result_is_written_once_in_either_form() {
    for (form, result) in [(Form::SumOfProducts, "a'c + bc"), (Form::ProductOfSums, "(a' + b)")] {
        let method = Method::towards(Goal { form, ..Goal::default() });
        let work = work("f(a,b,c) = m(1,3,7)", Settings { method, ..Settings::default() });
        let text = written(Format::Markdown, &work);
        let (_, ending) = text.split_once("The result").unwrap();
        assert_eq!(ending.matches(result).count(), 1, "{ending}");
    }
}

#[test]
fn a_wide_chart_is_split_and_loses_no_column() {
    let text = written(Format::Text, &work("f(a,b,c,d,e,g) = m(0-20,30-55)", Settings::default()));
    let lines: Vec<&str> = text.lines().collect();
    let headers = lines.windows(2).filter(|pair| pair[0].starts_with("The chart, part"));
    let headers: Vec<&str> = headers.map(|pair| pair[1]).collect();
    assert!(headers.len() > 1 && headers.iter().all(|header| header.len() <= 100));
    let columns = headers
        .iter()
        .flat_map(|header| header.split_whitespace())
        .map(|n| n.parse::<u32>().unwrap());
    assert!(columns.eq((0..=20).chain(30..=55)));
}

#[test]
fn a_product_too_long_for_a_sentence_is_shown_below_it() {
    let method = Method { cover: CoverMethod::Petrick, ..Method::default() };
    let work = work("f(A,B,C,D) = m(0,2-13)", Settings { method, ..Settings::default() });
    let text = written(Format::Markdown, &work);
    let sums = |start: &str| {
        text.lines().find(|line| line.starts_with(start)).unwrap().matches('(').count()
    };
    assert_eq!((sums("(P1 + P2 + P3) "), sums("That leaves (P1 + P2 + P3) ")), (13, 7));
}

#[test]
fn the_notation_reaches_every_medium() {
    let notation =
        Notation { dash: Dash::X, not: Not::Overbar, swap_axes: true, cell_numbers: true };
    let (plain, own) = (Settings::default(), Settings { notation, ..Settings::default() });
    for (format, signs) in [
        (Format::Text, &["0x1"][..]),
        (Format::Latex, &["\\texttt{0x1}", "\\overline{a}", "\\tiny, text=black!65]"]),
        (
            Format::Html,
            &["<code>0x1</code>", "<span class=\"not\">", "<tspan class=\"not\">", ">7</text>"],
        ),
    ] {
        let [plain, own] =
            [plain, own].map(|settings| written(format, &work("f(a,b,c) = m(1,3,4)", settings)));
        assert!(signs.iter().all(|sign| own.contains(sign) && !plain.contains(sign)), "{own}");
    }
}

/// The corners of the box around an SVG path.
fn bounds(path: roxmltree::Node) -> [std::ops::Range<f32>; 2] {
    let numbers = path.attribute("d").unwrap().split([' ', 'M', 'L', 'C', 'Z']);
    let numbers: Vec<f32> = numbers.filter_map(|number| number.parse().ok()).collect();
    [0, 1].map(|axis| {
        let values = || numbers.iter().copied().skip(axis).step_by(2);
        values().fold(f32::MAX, f32::min)..values().fold(f32::MIN, f32::max)
    })
}

fn pictures(page: &str) -> Vec<roxmltree::Document<'_>> {
    let picture =
        |(start, _)| &page[start..start + page[start..].find("</svg>").unwrap() + "</svg>".len()];
    page.match_indices("<svg")
        .map(picture)
        .map(|svg| roxmltree::Document::parse(svg).unwrap())
        .collect()
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn the_rings_hold_their_minterms_and_the_gates_are_those_counted(
        function in functions(1..=6, 1..=1), pos: bool, swap_axes: bool, one_gate_kind: bool,
    ) {
        let method = Method { goal: Goal::default().in_form(Form::ALL[usize::from(pos)]), cover: CoverMethod::Greedy, ..Method::default() };
        let notation = Notation { swap_axes, cell_numbers: true, ..Notation::default() };
        let work = work_on(function, Settings { method, notation, one_gate_kind, ..Settings::default() });
        let derivation = Derivation::of_work(&work, None, &Deadline::default()).unwrap();
        let (cover, page) = (derivation.cover(), write(Format::Html, &derivation, work.settings(), &Deadline::default()).unwrap());
        let pictures = pictures(&page);
        let with = |picture: usize, name: &'static str, value: &'static str| {
            pictures[picture].descendants().filter(move |node| node.attribute(name) == Some(value))
        };

        let mut ringed: Vec<u64> = Vec::new();
        for [across, down] in with(0, "class", "ring").map(bounds) {
            let place = |cell: &roxmltree::Node, axis| cell.attribute(axis).unwrap().parse().unwrap();
            let cells = with(0, "font-size", "5").filter(|cell| across.contains(&place(cell, "x")) && down.contains(&place(cell, "y")));
            ringed.extend(cells.map(|cell| cell.text().unwrap().parse::<u64>().unwrap()));
        }
        let mut minterms: Vec<u64> = cover.cubes_of(0).flat_map(Cube::minterm_numbers).collect();
        ringed.sort_unstable();
        minterms.sort_unstable();
        prop_assert_eq!(ringed, minterms);

        // The small bodies are the bubbles of inverting gates.
        let gates = with(1, "class", "body").map(bounds).filter(|[across, _]| across.end - across.start > 10.0);
        prop_assert_eq!(gates.count() as u64, cover.cost().gates());
        prop_assert_eq!(with(1, "class", "solid").count() as u64, cover.cost().literals());
    }

    #[test]
    fn any_moves_on_any_chart_end_in_a_right_cover(
        function in functions(2..=4, 1..=2), moves in prop::collection::vec((0..4, any::<Index>()), 0..6), method in 0..4_usize,
    ) {
        let method = Method { cover: CoverMethod::ALL[method], ..Method::default() };
        let mut work = work_on(function, Settings { method, ..Settings::default() });
        if work.function().outputs.len() > 1 {
            work.show(Scope::Shared);
        }
        let chart = work.board().unwrap().chart.clone();
        for (kind, index) in moves.into_iter().filter(|_| chart.row_count() > 0) {
            match kind {
                0 => work.toggle_pick(index.index(chart.row_count())),
                1 => work.toggle_strike(Line::Row(index.index(chart.row_count()))),
                2 => work.toggle_strike(Line::Column(index.index(chart.columns().len()))),
                _ => work.step_forward(),
            };
        }
        let derivation = Derivation::of_work(&work, None, &Deadline::default()).unwrap();
        prop_assert!(derivation.end.is_right());
        let page = write(Format::Html, &derivation, work.settings(), &Deadline::default()).unwrap();
        let has_array = work.scope() == Scope::Shared && !derivation.cover().terms.is_empty();
        prop_assert_eq!(pictures(&page).len(), work.function().outputs.len() + 1 + usize::from(has_array));
        prop_assert!(write(Format::Text, &derivation, work.settings(), &Deadline::default()).unwrap().contains("The chart is covered"));
    }
}
