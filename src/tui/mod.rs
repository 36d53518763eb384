//! The interface: events to commands, and state to a frame. It owns no terminal, thread or file.
//!
//! A host feeds an [`App`] its events, has it draw into a buffer, and carries out its [`Effect`]s.

mod app;
mod canvas;
mod class;
mod command;
mod dialogs;
mod drill_keys;
mod editor;
mod field;
mod implicant_table;
mod input;
mod key_hints;
mod keys;
mod layout;
mod looping;
mod map_geometry;
mod map_keys;
mod navigation;
mod options;
mod panes;
mod scene;
mod scenes;
mod screen;
mod start;
#[cfg(test)]
mod tests;
mod theme;
mod viewport;
mod workspace;

#[cfg(feature = "terminal")]
pub(crate) use app::Opening;
#[cfg(feature = "web")]
pub(crate) use app::Target;
pub(crate) use app::{App, Effect, Setup};
#[cfg(feature = "ssh")]
pub(crate) use class::{Broadcast, Enrolment, Login, Report};
#[cfg(feature = "terminal")]
pub(crate) use command::PracticeChoice;
pub(crate) use input::{Event, Key, KeyCode, Mouse, MouseKind};
use scene::Scene;
pub(crate) use theme::Theme;
