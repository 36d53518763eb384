//! What the binary, the benchmarks and the tests need. It is no part of the interface.

pub use crate::cli::{read_file, run};
