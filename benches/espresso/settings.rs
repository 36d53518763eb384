//! The benchmark's arguments.

use std::path::PathBuf;

use clap::{Parser, ValueEnum};

/// Compares primecover with Espresso, on one thread.
#[derive(Parser)]
pub struct Settings {
    /// Folders of PLA files
    #[arg(requires = "espresso")]
    pub folders: Vec<PathBuf>,
    /// The Espresso program
    #[arg(long)]
    pub espresso: Option<PathBuf>,
    /// A tab-separated table with the columns name, terms, proven, literals, exact_seconds and
    /// signature_seconds
    #[arg(long)]
    pub known: Option<PathBuf>,
    /// What to measure
    #[arg(long, value_delimiter = ',', default_value = "terms,literals,random,primes")]
    pub parts: Vec<Part>,
    /// Only the files of these names, without their ending
    #[arg(long, value_delimiter = ',')]
    pub files: Vec<String>,
    /// Seconds for primecover on each file, under each objective
    #[arg(long, default_value_t = 60.0)]
    pub limit: f64,
    /// Seconds for a file of which the table knows no proof
    #[arg(long, default_value_t = 30.0)]
    pub open_limit: f64,
    /// Seconds for each of Espresso's modes on each file
    #[arg(long, default_value_t = 60.0)]
    pub espresso_limit: f64,
    /// Shuffle the inputs, outputs and cubes, and invert some inputs
    #[arg(long, value_name = "SEED")]
    pub shuffle: Option<u64>,
    /// Skip Espresso's modes where the table has no time for them
    #[arg(long, requires = "known")]
    pub skip_unanswered: bool,
    /// Take the best of this many runs, for those under a second
    #[arg(long, default_value_t = 3)]
    pub runs: usize,
    /// Random functions of each size
    #[arg(long, default_value_t = 100)]
    pub samples: u64,
    /// Passed by `cargo bench`
    #[arg(long, hide = true)]
    bench: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Part {
    /// The fewest terms of each file, against Espresso
    Terms,
    /// The fewest terms and then literals of each file
    Literals,
    /// A quick search of each file, against Espresso's heuristic
    Quick,
    /// Terms and literals for random functions of 6 to 10 variables
    Random,
    /// Counting the primes of random functions of 16 variables
    Primes,
}
