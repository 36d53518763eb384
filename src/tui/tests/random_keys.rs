//! No keys at any size panic, or put anything on the screen that the terminal can't show.

use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::testing::seeded;

const KEYS: &str = "up down down left right right enter enter esc esc tab tab backtab backspace home end c-r c-d c-u c-j \
                    n n n N N p u g r c = H s a i e P o x X v z m m [ ] 0 1 - y f f ? c-o ' + ( L L . . b K T : U Y S S C A B ! q";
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
    Key(&'static str),
    Paste(&'static str),
    Load(&'static str),
    Mouse(MouseKind, u16, u16),
    Resize(u16, u16),
    /// The drill that is this far along the menu.
    Drill(usize),
    LookAtWriting,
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
    prop_oneof![
        40 => select(KEYS.split_whitespace().chain([" "; 4]).collect::<Vec<_>>()).prop_map(Act::Key),
        1 => select(&PASTES[..]).prop_map(Act::Paste),
        1 => select(&PASTES[..]).prop_map(Act::Load),
        4 => (select(buttons), 0..110_u16, 0..32_u16).prop_map(|(kind, x, y)| Act::Mouse(kind, x, y)),
        1 => Just(Act::LookAtWriting),
        1 => (0..8_usize).prop_map(Act::Drill),
        2 => sizes.prop_map(|(width, height)| Act::Resize(width, height)),
    ]
}

impl Act {
    fn by(self, user: &mut User) {
        match self {
            Self::Key(name) => user.send(key(name)),
            Self::Paste(text) => user.paste(text),
            Self::Load(text) => user.press("<esc>").paste(text).press("<enter>"),
            Self::Mouse(kind, x, y) => user.mouse(kind, x, y),
            // Enter is left out, since it would write into the working folder.
            Self::LookAtWriting => user.press("<esc>w<down>x.<tab><up><esc>"),
            Self::Drill(place) => user.press(&format!("<esc><esc>P{}<enter>", "l".repeat(place))),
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
    fn nothing_panics(start in 0..gallery::EXAMPLES.len(), ascii: bool, acts in prop::collection::vec(acts(), 150)) {
        let folder = tempfile::tempdir().unwrap();
        let storage = (start % 3 == 0).then(|| Box::new(crate::store::FileStorage::new(folder.path(), folder.path(), || {})) as _);
        let mut user = User::new(Setup { theme: Theme { ascii, monochrome: false }, storage, ..setup() }, example(&gallery::EXAMPLES[start].name), LARGE);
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
