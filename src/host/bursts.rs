//! A paste on Windows, whose console hands it over as keys. Its line breaks would act as Enter and
//! its letters as commands, so keys that come faster than anyone types are put together again.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};

/// Two keys may well be struck together.
const SHORTEST_PASTE: usize = 3;

/// Waits for an event, and gives it with those that follow at once.
#[cfg(windows)]
pub(super) fn read() -> std::io::Result<Vec<Event>> {
    use std::time::Duration;

    use crossterm::event;

    /// A key that is held down repeats about every 30 ms.
    const LONGEST_GAP: Duration = Duration::from_millis(5);
    let mut burst = vec![event::read()?];
    while matches!(burst.last(), Some(Event::Key(_))) && event::poll(LONGEST_GAP)? {
        burst.push(event::read()?);
    }
    Ok(with_pastes(burst))
}

fn with_pastes(mut burst: Vec<Event>) -> Vec<Event> {
    burst.retain(|event| !matches!(event, Event::Key(key) if key.kind == KeyEventKind::Release));
    let runs = burst.chunk_by(|a, b| typed(a).is_some() && typed(b).is_some());
    let joined = |run: &[Event]| match run.len() >= SHORTEST_PASTE {
        true => vec![Event::Paste(run.iter().filter_map(typed).collect())],
        false => run.to_vec(),
    };
    runs.flat_map(joined).collect()
}

fn typed(event: &Event) -> Option<char> {
    let &Event::Key(KeyEvent { code, modifiers, .. }) = event else { return None };
    // AltGr is Ctrl and Alt together, and a line feed is Ctrl-Enter.
    let is_control = modifiers.contains(KeyModifiers::CONTROL);
    match code {
        KeyCode::Char(letter) if is_control == modifiers.contains(KeyModifiers::ALT) => {
            Some(letter)
        }
        KeyCode::Enter => Some(if is_control { '\n' } else { '\r' }),
        KeyCode::Tab => Some('\t'),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn key(code: KeyCode, modifiers: KeyModifiers) -> Event {
        Event::Key(KeyEvent::new(code, modifiers))
    }

    /// Each key goes down and comes up, as the console reports it.
    fn struck(text: &str) -> Vec<Event> {
        let code = |letter| if letter == '\r' { KeyCode::Enter } else { KeyCode::Char(letter) };
        let events = |letter| {
            [KeyEventKind::Press, KeyEventKind::Release].map(|kind| {
                Event::Key(KeyEvent::new_with_kind(code(letter), KeyModifiers::NONE, kind))
            })
        };
        text.chars().flat_map(events).collect()
    }

    #[test]
    fn a_burst_of_lines_is_one_paste() {
        let mut burst = struck("a b f\r0 0 1\r");
        burst.push(key(KeyCode::Char('|'), KeyModifiers::CONTROL | KeyModifiers::ALT));
        assert_eq!(with_pastes(burst), [Event::Paste("a b f\r0 0 1\r|".into())]);
    }

    #[test]
    fn keys_by_hand_stay_keys() {
        let plain = |code| key(code, KeyModifiers::NONE);
        assert_eq!(with_pastes(struck("n\r")), [KeyCode::Char('n'), KeyCode::Enter].map(plain));
        let quit = key(KeyCode::Char('c'), KeyModifiers::CONTROL);
        let others = vec![plain(KeyCode::Down), plain(KeyCode::Down), quit.clone(), quit];
        assert_eq!(with_pastes(others.clone()), others);
    }
}
