//! Turns a guest's bytes into events, wherever the packets happen to cut them.

use std::time::{Duration, Instant};

use crate::host::events;
use crate::tui::{Event, KeyCode};

const ESCAPE: u8 = 0x1b;
const PASTE_START: &[u8] = b"\x1b[200~";
const PASTE_END: &[u8] = b"\x1b[201~";
const LONGEST_SEQUENCE: usize = 32;
/// An Esc that nothing follows for this long is the key itself.
const ESCAPE_WAIT: Duration = Duration::from_millis(50);
/// The rest of any other sequence, or of a paste, may be held up by the network for this long.
const SEQUENCE_WAIT: Duration = Duration::from_secs(5);

pub(super) struct Decoder {
    /// The start of a sequence, or in a paste what may be the start of its end.
    pending: Vec<u8>,
    paste: Option<Vec<u8>>,
    /// A paste is cut past twice this, so that the editor refuses it even with its line ends
    /// halved.
    paste_limit: usize,
    last_byte: Instant,
}

impl Decoder {
    pub(super) fn new(paste_limit: usize) -> Self {
        Self { pending: Vec::new(), paste: None, paste_limit, last_byte: Instant::now() }
    }

    pub(super) fn feed(&mut self, bytes: &[u8], mut emit: impl FnMut(Event)) {
        self.last_byte = Instant::now();
        for &byte in bytes {
            if let Some(event) =
                if self.paste.is_some() { self.in_paste(byte) } else { self.in_keys(byte) }
            {
                emit(event);
            }
        }
    }

    /// When to stop waiting for the rest of what has begun.
    pub(super) fn deadline(&self) -> Option<Instant> {
        match (&self.paste, self.pending.as_slice()) {
            (None, []) => None,
            (None, [ESCAPE]) => Some(self.last_byte + ESCAPE_WAIT),
            _ => Some(self.last_byte + SEQUENCE_WAIT),
        }
    }

    /// Takes what has come as all that there is.
    pub(super) fn finish(&mut self) -> Option<Event> {
        let is_escape = std::mem::take(&mut self.pending) == [ESCAPE];
        let paste =
            self.paste.take().map(|text| Event::Paste(String::from_utf8_lossy(&text).into_owned()));
        paste.or(is_escape.then(|| Event::Key(KeyCode::Esc.into())))
    }

    fn in_keys(&mut self, byte: u8) -> Option<Event> {
        // No sequence goes on with Esc, and only Alt-Enter and its like with another control
        // character.
        if byte == ESCAPE || byte < b' ' && self.pending.len() > 1 {
            let before = self.finish();
            return self.parse(byte).or(before);
        }
        self.parse(byte)
    }

    fn parse(&mut self, byte: u8) -> Option<Event> {
        self.pending.push(byte);
        if self.pending == PASTE_START {
            (self.pending, self.paste) = (Vec::new(), Some(Vec::new()));
            return None;
        }
        if is_mouse_at_zero(&self.pending) {
            self.pending.clear();
            return None;
        }
        match terminput::Event::parse_from(&self.pending) {
            _ if self.pending == [ESCAPE] => None,
            Ok(None) if self.pending.len() < LONGEST_SEQUENCE => None,
            parsed => {
                self.pending.clear();
                events::translated(terminput_crossterm::to_crossterm(parsed.ok()??).ok()?)
            }
        }
    }

    fn in_paste(&mut self, byte: u8) -> Option<Event> {
        let text = self.paste.as_mut()?;
        self.pending.push(byte);
        while !PASTE_END.starts_with(&self.pending) {
            let first = self.pending.remove(0);
            text.extend((text.len() <= 2 * self.paste_limit).then_some(first));
        }
        (self.pending == PASTE_END).then(|| self.finish())?
    }
}

/// Columns and rows count from 1, and `terminput` overflows on a 0.
fn is_mouse_at_zero(sequence: &[u8]) -> bool {
    let [ESCAPE, b'[', fields @ .., b'M' | b'm'] = sequence else { return false };
    String::from_utf8_lossy(fields).split(';').skip(1).any(|field| field.parse() == Ok(0_u16))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decoded(packets: &[&[u8]]) -> Vec<Event> {
        let (mut decoder, mut events) = (Decoder::new(8), Vec::new());
        packets.iter().for_each(|packet| decoder.feed(packet, |event| events.push(event)));
        events.extend(decoder.finish());
        events
    }

    #[test]
    fn a_cut_anywhere_changes_nothing() {
        let bytes = "é\x1b[A\x1b\x1b[200~a\x1b[2b\x1b[201~\x1b[<0;5;7M\x1b[6~\x1b".as_bytes();
        let whole = decoded(&[bytes]);
        let key = |code: KeyCode| Event::Key(code.into());
        assert_eq!(
            whole[..4],
            [
                key(KeyCode::Char('é')),
                key(KeyCode::Up),
                key(KeyCode::Esc),
                Event::Paste("a\x1b[2b".into())
            ]
        );
        assert!(matches!(whole[4], Event::Mouse(click) if (click.column, click.row) == (4, 6)));
        assert_eq!(whole[5..], [key(KeyCode::PageDown), key(KeyCode::Esc)]);
        for cut in 0..bytes.len() {
            assert_eq!(decoded(&[&bytes[..cut], &bytes[cut..]]), whole, "{cut}");
        }
    }

    #[test]
    fn a_mouse_report_at_column_or_row_0_is_passed_over() {
        let events = decoded(&[b"\x1b[<0;0;5M\x1b[<0;5;+0m\x1b[32;5;00Mq"]);
        assert_eq!(events, [Event::Key(KeyCode::Char('q').into())]);
    }

    #[test]
    fn a_long_paste_stays_too_long_and_none_of_it_becomes_keys() {
        let events = decoded(&[PASTE_START, &[b'q'; 1000], PASTE_END]);
        assert_eq!(events, [Event::Paste("q".repeat(17))]);
    }

    #[test]
    fn ctrl_c_gets_through_an_unfinished_sequence() {
        assert!(
            matches!(decoded(&[b"\x1b[1;\x03"])[..], [Event::Key(key)] if key.code == KeyCode::Char('c'))
        );
    }
}
