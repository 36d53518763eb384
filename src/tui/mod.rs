//! The interface: events to actions, and state to a frame. It owns no terminal.
//!
//! A host feeds an [`App`] its events, has it draw into a buffer, and carries out its [`Request`]s.

mod app;
mod canvas;
mod dialogs;
mod editor;
mod keys;
mod layout;
mod listing;
mod look;
mod panes;
mod scene;
#[cfg(test)]
mod tests;
mod theme;
mod viewport;
mod workspace;

#[cfg(any(feature = "ssh", test))]
pub(crate) use app::class::Standing;
pub(crate) use app::{App, Opening, Request, Setup};
pub(crate) use dialogs::PracticeChoice;
pub(crate) use look::Look;
pub(crate) use scene::Scene;
