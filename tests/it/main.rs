//! The tests that run the program, all in one binary to keep linking short.

mod assignments;
mod checking;
mod class_files;
mod command;
#[cfg(all(unix, feature = "ssh"))]
mod docs;
mod espresso;
mod guards;
mod hand_ins;
mod handouts;
#[cfg(unix)]
mod homework;
mod journeys;
mod json_samples;
mod layers;
#[cfg(all(unix, feature = "ssh"))]
mod quiz;
mod reading;
mod review;
mod simulators;
mod solving;
#[cfg(all(unix, feature = "ssh"))]
mod ssh;
mod teaching;
#[cfg(unix)]
mod terminal;
mod tools;
mod working;
