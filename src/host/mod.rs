//! Where the interface runs: the local terminal, and the SSH server with one for each guest.

mod events;
pub(crate) mod local;
mod painter;
#[cfg(unix)]
mod signals;
#[cfg(feature = "ssh")]
pub(crate) mod ssh;

pub(crate) use painter::{Painter, is_dumb};
