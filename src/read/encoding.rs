//! Bytes to text, whichever program saved them.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{Fault, ReadError};

/// Takes UTF-8, UTF-16 or Windows-1252. The byte-order mark goes, and every line ends in `\n`.
///
/// Owned bytes in UTF-8 become the text without a copy.
pub(crate) fn decode<'a>(bytes: impl Into<Cow<'a, [u8]>>) -> Result<String, ReadError> {
    let bytes = bytes.into();
    let refuse = |message: &str| Fault::new(0..0, message).locate("");
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0") {
        return Err(refuse("this is a workbook or an archive; save the table as CSV"));
    }
    let (encoding, mark) = Encoding::for_bom(&bytes).unwrap_or_else(|| (guess(&bytes), 0));
    let (decoded, damaged) = encoding.decode_without_bom_handling(&bytes[mark..]);
    let mut text = match decoded {
        Cow::Owned(text) => text,
        Cow::Borrowed(_) => {
            let mut bytes = bytes.into_owned();
            bytes.drain(..mark);
            String::from_utf8(bytes).unwrap_or_default()
        }
    };
    if text.contains('\0') {
        return Err(refuse("this is not text in UTF-8, UTF-16 or Windows-1252"));
    }
    // DOS programs close a file with Ctrl-Z.
    text.truncate(text.trim_end_matches('\x1A').len());
    if let Cow::Owned(mended) = unix_lines(&text) {
        text = mended;
    }
    if damaged {
        let at = text.find('\u{FFFD}').unwrap_or(0);
        let message = format!("this is not valid {}; save the file again", encoding.name());
        return Err(Fault::new(at..at, message).locate(&text));
    }
    Ok(text)
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    let head = &bytes[..bytes.len().min(400)];
    let zeros = |first: usize| head.iter().skip(first).step_by(2).filter(|&&b| b == 0).count();
    if zeros(1) > head.len() / 4 {
        UTF_16LE
    } else if zeros(0) > head.len() / 4 {
        UTF_16BE
    } else if std::str::from_utf8(bytes).is_ok() {
        UTF_8
    } else {
        WINDOWS_1252
    }
}

/// The same lines and columns, with `\n` for every kind of line end.
pub(super) fn unix_lines(text: &str) -> Cow<'_, str> {
    if !text.contains('\r') {
        return text.into();
    }
    let mut parts = text.split('\r');
    let mut mended = String::with_capacity(text.len());
    mended.extend(parts.next());
    mended.extend(parts.flat_map(|part| ["\n", part.strip_prefix('\n').unwrap_or(part)]));
    mended.into()
}

/// The text as the readers take it. A space stands in for a byte-order mark, to keep the columns.
pub(super) fn prepared(text: &str) -> Cow<'_, str> {
    match text.strip_prefix('\u{FEFF}') {
        Some(rest) => format!(" {}", unix_lines(rest)).into(),
        None => unix_lines(text),
    }
}
