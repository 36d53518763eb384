//! The tests that run the program, all in one binary to keep linking short.

mod command;
mod solving;
mod tools;
