//! A text that may grow too long to finish within the limits.

use std::io;
use std::time::Duration;

use crate::limit::{Deadline, Stop};

/// The bytes between two looks at the clock.
const BYTES_PER_POLL: usize = 1 << 17;
/// What it takes to pass a byte on to a pipe or a disk.
const NANOSECONDS_PER_BYTE: u64 = 2;

/// A result is printed whole or not at all, so it is put together here first.
pub(crate) struct Draft {
    bytes: Vec<u8>,
    deadline: Deadline,
    max_bytes: usize,
    next_poll: usize,
    stop: Option<Stop>,
}

impl Draft {
    pub(crate) fn new(deadline: &Deadline, max_bytes: usize) -> Self {
        let deadline = deadline.clone();
        Self { bytes: Vec::new(), deadline, max_bytes, next_poll: BYTES_PER_POLL, stop: None }
    }

    pub(crate) fn push(&mut self, text: &str) -> Result<(), Stop> {
        self.extend(text.as_bytes())
    }

    fn extend(&mut self, bytes: &[u8]) -> Result<(), Stop> {
        self.bytes.extend_from_slice(bytes);
        if self.bytes.len() >= self.next_poll {
            let printing = Duration::from_nanos(NANOSECONDS_PER_BYTE * self.bytes.len() as u64);
            self.stop = match self.bytes.len() > self.max_bytes {
                true => Some(Stop::Memory),
                false => self.deadline.sparing(|_| printing).check().err(),
            };
            self.next_poll = self.bytes.len() + BYTES_PER_POLL;
        }
        self.stop.map_or(Ok(()), Err)
    }

    pub(crate) fn finish(self) -> Result<String, Stop> {
        let text = || String::from_utf8(self.bytes).expect("only text is written");
        self.stop.map_or_else(|| Ok(text()), Err)
    }
}

impl Default for Draft {
    fn default() -> Self {
        Self::new(&Deadline::default(), usize::MAX)
    }
}

impl io::Write for Draft {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.extend(bytes).map(|()| bytes.len()).map_err(io::Error::other)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
