//! Minimizes a seven-segment decoder with shared terms, and prints it as Verilog.

use primecover::{Format, Function, SolveOptions};

/// The digits in which each segment is lit.
const SEGMENTS: [(&str, &str); 7] = [
    ("a", "02356789"),
    ("b", "01234789"),
    ("c", "013456789"),
    ("d", "0235689"),
    ("e", "0268"),
    ("f", "045689"),
    ("g", "2345689"),
];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut builder = Function::builder(["w", "x", "y", "z"]);
    for (segment, digits) in SEGMENTS {
        // The codes from 10 up are no digits, and so they are don't-cares.
        let is_lit = |code: u32| char::from_digit(code, 10).map(|digit| digits.contains(digit));
        builder = builder.truth_table(segment, (0..16).map(is_lit));
    }
    let decoder = builder.build()?;

    let solution = primecover::solve(&decoder, &SolveOptions::default())?;
    let standing = if solution.is_proven() { "the minimum" } else { "the fewest found" };
    println!("// {} terms, which is {standing}", solution.cost().terms());
    print!("{}", solution.cover().write(&decoder, Format::Verilog)?);
    Ok(())
}
