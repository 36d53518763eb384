//! Judges a cover of the majority function, and shows a minimum one.

use primecover::{Cover, Form, Function, SolveOptions, Term};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let majority = Function::builder(["a", "b", "c"])
        .closure("vote", |inputs| inputs.iter().filter(|&&is_high| is_high).count() >= 2)
        .build()?;
    let options = SolveOptions::default();

    let mut terms = Vec::new();
    for cube in ["11-", "1-1", "011"] {
        terms.push(Term::new(cube.parse()?, [0])?);
    }
    let answer = Cover::new(&majority, Form::SumOfProducts, terms)?;
    println!("{}", answer.display(&majority));
    println!("{}", primecover::check_cover(&majority, &answer, &options)?.explanation());

    println!("{}", primecover::solve(&majority, &options)?.cover().display(&majority));
    Ok(())
}
