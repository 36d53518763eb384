//! Choosing among the readings of a text.

use super::{as_linked, load_as_asked};
use crate::job::{ListReadings, LoadError, Loaded, ReadFunction};
use crate::read::{AllReadings, Choice, FlipFlop, ReadOptions, Remedy};
use crate::tui::app::shell::{Shell, on_shell};
use crate::tui::app::workbench::{Workbench, on_bench};
use crate::tui::command::{Command, DoubtfulText, Purpose};
use crate::tui::dialogs::ReadingsDialog;

/// Says whether the error was a doubt, whose readings are now on show.
pub(super) fn ask_if_doubtful(
    shell: &mut Shell,
    reading: ReadFunction,
    error: &LoadError,
    purpose: Purpose,
) -> bool {
    let LoadError::Mistake(error) = error else { return false };
    if error.is_doubt() {
        let last = shell.setup.settings.last_readings;
        shell.show(ReadingsDialog::asking(DoubtfulText { reading, purpose }, error, last));
    }
    error.is_doubt()
}

pub(in crate::tui::app) fn list_own_readings(bench: &mut Workbench) {
    match own_reading(bench) {
        Some(reading) => list_readings(&mut bench.shell, reading, Purpose::ReadAgain),
        None => bench.shell.tell("This function has only one reading."),
    }
}

/// How the function on the workbench was read.
fn own_reading(bench: &Workbench) -> Option<ReadFunction> {
    let source = bench.scenes.own_on_screen()?.work.source();
    let options =
        ReadOptions { max_cubes: bench.shell.setup.limits.cubes, ..source.options.clone() };
    Some(ReadFunction { name: source.name.clone(), text: source.text.clone(), options })
}

pub(in crate::tui::app) fn list_readings(
    shell: &mut Shell,
    mut reading: ReadFunction,
    purpose: Purpose,
) {
    let task = ListReadings(reading.clone());
    reading.options.choice = Choice::default();
    let show =
        on_shell(move |shell, all: AllReadings| match (all.alternatives.len(), all.in_use) {
            (0, _) => shell.tell("There is no other way to read this text."),
            (1, Some(_)) => shell.tell("This function has only one reading."),
            _ => shell.show(ReadingsDialog::listing(DoubtfulText { reading, purpose }, all)),
        });
    shell.after("Reading", task, show);
}

pub(in crate::tui::app) fn choose_reading(
    bench: &mut Workbench,
    text: DoubtfulText,
    remedy: Remedy,
) {
    let DoubtfulText { mut reading, purpose } = text;
    reading.options = reading.options.with_remedy(remedy);
    bench.shell.dialog = None;
    bench.shell.change_defaults(move |it| it.last_readings = it.last_readings.with(remedy));
    read_for(bench, reading, purpose);
}

pub(in crate::tui::app) fn set_flip_flop(bench: &mut Workbench, flip_flop: Option<FlipFlop>) {
    if let Some(mut reading) = own_reading(bench) {
        reading.options.flip_flop = flip_flop;
        read_for(bench, reading, Purpose::ReadAgain);
    }
}

fn read_for(bench: &mut Workbench, reading: ReadFunction, purpose: Purpose) {
    let task = reading.clone();
    let go_on = on_bench(move |bench, loaded| match loaded {
        Ok(loaded) => use_for(bench, loaded, purpose),
        Err(error) => {
            if !ask_if_doubtful(&mut bench.shell, reading, &error, purpose) {
                bench.shell.fail(format!("It can't be read that way: {error}"));
            }
        }
    });
    bench.shell.after("Reading", task, go_on);
}

/// Does with a function what it was read for.
pub(super) fn use_for(bench: &mut Workbench, loaded: Loaded, purpose: Purpose) {
    match purpose {
        Purpose::Load => load_as_asked(bench, loaded),
        Purpose::ReadAgain => bench.load_again(loaded.source),
        Purpose::Link(goal) => {
            let (source, settings) = as_linked(&bench.shell.setup, loaded, goal);
            bench.load(source, settings);
        }
        Purpose::Drill(choice, goal) => {
            let (source, settings) = as_linked(&bench.shell.setup, loaded, goal);
            bench.shell.send(Command::PractiseOn(choice, source, settings));
        }
    }
}
