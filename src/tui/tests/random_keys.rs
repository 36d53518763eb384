//! No keys at any size panic, or put anything on the screen that the terminal can't show.

use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::testing::seeded;
use crate::tui::keys;
use crate::tui::options::CHOICES;

/// Every key of the table but `w` is pressed, and these more often or besides.
const OFTEN: &str = "up down down left right right enter enter esc esc tab n n N m L f S c-j ' + (";
/// What single keys seldom reach: Petrick's method, a glitch, and a written merge. The last looks at
/// writing a file, and has no Enter, since that would write into the working folder.
const PHRASES: [&str; 4] = [
    ":petrick cover<enter>l<esc>rNnn",
    "s:hazards<enter>l<esc>c",
    ":merges<enter>l<esc>Plll<enter> j ",
    "w<down>x.<tab><up><esc>",
];
const PASTES: [&str; 9] = [
    "f(a,b,c) = m(1,3,5,6) + d(0); g(a,b,c) = m(3,5,6,7)",
    "f(a) = m()",
    "f(a,b) = 1",
    "\"変数\" & \"é\u{301}\" | \"a very long name indeed, longer than any pane\"",
    "a ^ b ^ c ^ d ^ e ^ f ^ g",
    "x1 x2 x3 x4 x5 x6 x7 + x8 x9 x10 x11 x12 x13'",
    "trap-6-2-dc-pos",
    "a,b,f\n0,0,1\n0,1,\u{1b}[2J\t\u{9b}\u{202e}",
    "A + B'C",
];

#[derive(Clone, Debug)]
enum Act {
    Key(Event),
    Paste(&'static str),
    Load(&'static str),
    Mouse(MouseKind, u16, u16),
    Resize(u16, u16),
    /// The drill that is this far along the menu.
    Drill(usize),
    /// The next value of the option in this row.
    Option(usize),
    Phrase(&'static str),
}

fn acts() -> impl Strategy<Value = Act> {
    let buttons = vec![
        MouseKind::Press,
        MouseKind::Drag,
        MouseKind::Release,
        MouseKind::ScrollDown,
        MouseKind::ScrollUp,
        MouseKind::ScrollRight,
    ];
    let sizes = prop_oneof![
        (0..60_u16, 0..20_u16),
        (40..130_u16, 16..50_u16),
        select(vec![(40, 18), NARROW, PHONE, TABLET]),
        Just((110, 32))
    ];
    let bound = keys::pairs().filter(|pair| pair.1 != keys::Action::Write);
    let bound = bound.map(|(chord, _)| Event::Key(chord.into()));
    let shifted = Event::Key(Key { shift: true, ..KeyCode::Right.into() });
    let keys = OFTEN.split(' ').chain([" "; 4]).map(key).chain(bound).chain([shifted]);
    prop_oneof![
        40 => select(Vec::from_iter(keys)).prop_map(Act::Key),
        1 => select(&PASTES[..]).prop_map(Act::Paste),
        1 => select(&PASTES[..]).prop_map(Act::Load),
        4 => (select(buttons), 0..110_u16, 0..32_u16).prop_map(|(kind, x, y)| Act::Mouse(kind, x, y)),
        2 => select(&PHRASES[..]).prop_map(Act::Phrase),
        1 => (0..9_usize).prop_map(Act::Drill),
        1 => (0..=CHOICES.len()).prop_map(Act::Option),
        2 => sizes.prop_map(|(width, height)| Act::Resize(width, height)),
    ]
}

impl Act {
    fn by(self, user: &mut User) {
        match self {
            Self::Key(event) => user.send(event),
            Self::Paste(text) => user.paste(text),
            Self::Load(text) => user.press("<esc>").paste(text).press("<enter>"),
            Self::Mouse(kind, x, y) => user.mouse(kind, x, y),
            Self::Phrase(keys) => user.press("<esc><esc>").press(keys),
            Self::Drill(place) => user.press(&format!("<esc><esc>P{}<enter>", "l".repeat(place))),
            Self::Option(row) => user.press(&format!("<esc><esc>o{}l<esc>", "j".repeat(row))),
            Self::Resize(width, height) => {
                user.size = (width, height);
                &mut *user
            }
        };
        let screen = user.screen() + &user.app.farewell();
        let is_unsafe = |c: char| c.is_control() && !"\n\t".contains(c) || c == '\u{202e}';
        assert!(!screen.contains(is_unsafe), "{screen}");
    }
}

proptest! {
    #![proptest_config(seeded(std::env::var("PRIMECOVER_RANDOM_KEYS").map_or(60, |cases| cases.parse().unwrap())))]

    #[test]
    fn nothing_panics(start in 0..gallery::EXAMPLES.len() + 4, ascii: bool, acts in prop::collection::vec(acts(), 150)) {
        let folder = tempfile::tempdir().unwrap();
        let storage = (start % 3 == 0).then(|| crate::store::Storage::in_folders(folder.path(), folder.path(), || {}));
        let opening = gallery::EXAMPLES.get(start).map_or(Opening::Start, |it| example(&it.name));
        let mut user = User::new(Setup { theme: Theme { ascii, monochrome: false }, storage, ..setup() }, opening, LARGE);
        for act in acts {
            act.by(&mut user);
            prop_assert!(!ascii || (user.screen() + &user.app.farewell()).is_ascii());
        }
    }

    #[test]
    fn nothing_panics_in_a_class(start in 0..gallery::EXAMPLES.len(), acts in prop::collection::vec((0..40, acts()), 150)) {
        let mut room = super::class::Room::new(example(&gallery::EXAMPLES[start].name), &["ann"], SMALL);
        for (actor, act) in acts {
            match actor {
                0 => _ = room.reconnect(0),
                1 => _ = room.teach("<esc><esc>S<enter>"),
                2 => _ = room.teach("<esc><esc>C<enter>"),
                3..16 => {
                    act.by(&mut room.teacher);
                    room.present();
                }
                _ => act.by(room.guest(0)),
            }
        }
    }
}
