//! The tests that run the program, all in one binary to keep linking short.

mod command;
#[cfg(unix)]
mod journeys;
mod layers;
mod solving;
#[cfg(all(unix, feature = "ssh"))]
mod ssh;
#[cfg(unix)]
mod terminal;
mod tools;
