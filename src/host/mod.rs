//! Where the interface runs: the local terminal, the SSH server with one for each guest, and a web
//! page.

#[cfg(all(feature = "terminal", any(windows, test)))]
mod bursts;
#[cfg(feature = "terminal")]
mod events;
#[cfg(feature = "terminal")]
pub(crate) mod local;
#[cfg(feature = "terminal")]
mod painter;
#[cfg(all(feature = "terminal", unix))]
mod signals;
#[cfg(feature = "ssh")]
pub(crate) mod ssh;
#[cfg(feature = "web")]
mod web;

#[cfg(feature = "terminal")]
pub(crate) use painter::{Painter, is_dumb};
