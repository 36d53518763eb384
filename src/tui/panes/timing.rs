//! A small timing trace of a hazard's glitch.

use crate::judge::{Fault, Judgement};
use crate::logic::{Cover, Minterm, Spelling};

/// A signal that starts at a level, and changes at each of these times.
fn trace(mut is_high: bool, edges: &[usize]) -> String {
    let level = |time: usize| {
        let is_edge = edges.contains(&time);
        is_high ^= is_edge;
        match (is_edge, is_high) {
            (true, true) => '/',
            (true, false) => '\\',
            (false, true) => '-',
            (false, false) => '_',
        }
    };
    (0..13).map(level).collect()
}

/// A line each for the input, the two terms and the output of the first hazard. The term with the
/// input's complement changes late, since it waits for an inverter.
pub(super) fn of_hazard(
    judgement: &Judgement,
    cover: &Cover,
    spelling: &Spelling,
) -> Option<[String; 4]> {
    let (output, low, high) = judgement.faults.iter().find_map(|fault| match *fault {
        Fault::Hazard { output, minterm, other } => Some((output, minterm, other)),
        _ => None,
    })?;
    let variable = (0..low.cube().width()).find(|&at| low.cube().get(at) != high.cube().get(at))?;
    let term = |point: Minterm| {
        let cube = cover.cubes_of(output).find(|cube| cube.contains(&point.cube()))?;
        Some(spelling.term(cube, cover.form))
    };
    let (is_high, early, late) = cover.form.choose((true, high, low), (false, low, high));
    Some([
        format!("{} {}", trace(is_high, &[3]), spelling.input(variable)),
        format!("{} {}", trace(is_high, &[4]), term(early)?),
        format!("{} {}, after an inverter", trace(!is_high, &[7]), term(late)?),
        format!("{} {} glitches", trace(is_high, &[5, 8]), spelling.output(output)),
    ])
}
