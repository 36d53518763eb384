//! Which keys the footer offers.

use super::dialogs::{Dialog, Gallery, SharedState};
use super::keys::Action;
use super::panes::footer::KeyHint;
use super::scene::{Pane, Picture, Scene};
use crate::practice::DrillKind;

/// Whatever the next key would go to.
pub(super) enum KeyOwner<'a> {
    Dialog(&'a dyn Dialog),
    Answer,
    Function,
    Gallery(&'a Gallery),
    /// The panes, while they follow a presenter.
    Presenter,
    Panes(&'a Scene),
}

/// No letter is offered while letters are being typed.
pub(super) fn hints(owner: KeyOwner, shared: &SharedState, is_roomy: bool) -> Vec<KeyHint> {
    use Action::*;
    let table = |hints: &[(Action, &'static str, u8)]| -> Vec<KeyHint> {
        let offered = hints.iter().filter(|hint| shared.offers(hint.0));
        let hint = |&(action, label, rank): &(Action, &'static str, u8)| match action {
            SetCell(_) => KeyHint::plain("0 1 -", label, rank),
            _ => KeyHint::of(action, label, rank),
        };
        offered.map(hint).collect()
    };
    let plain = |key, label, rank| vec![KeyHint::plain(key, label, rank)];
    let (close, always) =
        (table(&[(Escape, "close", 0)]), table(&[(Help, "help", 0), (Quit, "quit", 0)]));
    let parts = match owner {
        KeyOwner::Dialog(dialog) => vec![dialog.hints(), close],
        KeyOwner::Answer => vec![
            table(&[(Confirm, "check", 0)]),
            plain("↑", "earlier answers", 2),
            plain("ctrl-u", "clear", 1),
            close,
        ],
        KeyOwner::Function => vec![
            table(&[(Confirm, "load", 0)]),
            shared.scene.map_or(plain("↓", "examples", 0), |_| plain("↑", "history", 4)),
            table(&[
                (Escape, shared.scene.map_or("menu", |_| "leave"), 1),
                (Open, "open a file", 3),
            ]),
            plain("ctrl-u", "clear", 5),
            plain("ctrl-j", "new line", 6),
            plain("f1", "help", 2),
            plain("ctrl-c", "quit", 1),
        ],
        KeyOwner::Gallery(gallery) => vec![
            gallery.hints(),
            table(&[(Edit, "type", 1), (Practice, "practice", 1), (Open, "open a file", 3)]),
            always,
        ],
        KeyOwner::Presenter => vec![
            table(&[
                (Follow, "try it yourself", 0),
                (NextPane, "pane", 1),
                (NextPicture, "picture", 2),
            ]),
            always,
        ],
        KeyOwner::Panes(scene) => {
            vec![table(&[(Follow, "rejoin", 1)]), table(&offered(scene, is_roomy)), always]
        }
    };
    parts.into_iter().flatten().collect()
}

/// The keys that matter most in a scene, each with its label and its rank.
fn offered(scene: &Scene, is_roomy: bool) -> Vec<(Action, &'static str, u8)> {
    use Action::*;
    let pane = (NextPane, "pane", if is_roomy { 7 } else { 3 });
    if let Some(drill) = &scene.drill {
        let moves: &[_] = match drill.kind {
            _ if drill.solved => {
                return vec![
                    (Confirm, "go on", 0),
                    (Practice, "practice", 1),
                    (Edit, "edit", 2),
                    pane,
                ];
            }
            DrillKind::Primes => &[(Pick, "mark a cube", 0)],
            DrillKind::Essentials => &[(Pick, "mark", 0)],
            DrillKind::Dominance => {
                &[(StrikeRow, "strike row", 0), (StrikeColumn, "strike column", 0)]
            }
            DrillKind::Cover => &[(Pick, "pick", 0), (Answer, "answer", 5)],
        };
        return [
            moves,
            &[
                (Check, "hand in", 0),
                (Hint, "hint", 1),
                (Undo, "undo", 4),
                (Next, "step", 6),
                (Practice, "practice", 2),
                pane,
            ],
        ]
        .concat();
    }
    let outputs = (scene.work.function().outputs.len() > 1).then_some((NextOutput, "output", 2));
    let (view, width) = (scene.view, scene.work.function().width());
    let keys: &[_] = match scene.board() {
        _ if scene.work.board().is_none() => {
            &[(Answer, "type an answer", 1), (Copy, "copy", 2), (Undo, "undo", 4)]
        }
        None => &[
            (Next, "next", 0),
            (FinishStage, "finish column", 1),
            (Back, "back", 1),
            (Reset, "to the chart", 2),
            (Undo, "undo", 5),
        ],
        Some(_)
            if view.focus == Pane::Picture && view.picture != Picture::Circuit && width <= 6 =>
        {
            &[
                (SetCell(None), "set the cell", 0),
                (Next, "next", 2),
                (Check, "check", 2),
                (Pick, "pick", 4),
                (Undo, "undo", 4),
                (NextPicture, "picture", 2),
            ]
        }
        Some(_) => &[
            (Pick, "pick", 0),
            (Next, "next", 0),
            (Back, "back", 2),
            (Undo, "undo", 5),
            (Check, "check", 0),
            (Answer, "answer", 5),
            (Hint, "hint", 6),
            (Solve, "solve", 3),
            (NextPicture, "picture", if view.focus == Pane::Picture { 2 } else { 7 }),
        ],
    };
    keys.iter()
        .copied()
        .chain(outputs)
        .chain([
            (Edit, "edit", 3),
            (Options, "options", 8),
            (Write, "write", if scene.work.board().is_none() { 1 } else { 8 }),
            (Examples, "examples", 9),
            (Practice, "practice", 9),
            pane,
        ])
        .collect()
}
