//! Which keys the footer offers.

use super::App;
use crate::practice::DrillKind;
use crate::tui::dialogs::Dialog;
use crate::tui::keys::Action;
use crate::tui::panes::footer::KeyHint;
use crate::tui::scene::{Pane, Picture, Scene};

impl App {
    /// No letter is offered while letters are being typed.
    pub(super) fn hints(&self, is_roomy: bool) -> Vec<KeyHint> {
        use Action::*;
        let table = |hints: &[(Action, &'static str, u8)]| -> Vec<KeyHint> {
            hints
                .iter()
                .filter(|hint| self.offers(hint.0))
                .map(|&(action, label, rank)| match action {
                    SetCell(_) => KeyHint::plain("0 1 -", label, rank),
                    _ => KeyHint::of(action, label, rank),
                })
                .collect()
        };
        let mut hints = match (&self.dialog, &self.scene) {
            (Some(dialog), _) => {
                return dialog
                    .hints()
                    .into_iter()
                    .chain([KeyHint::of(Escape, "close", 0)])
                    .collect();
            }
            (None, scene) if self.is_editing => {
                let mut hints = table(&[
                    (Confirm, "load", 0),
                    (Escape, if scene.is_some() { "leave" } else { "menu" }, 1),
                    (Open, "open a file", 3),
                ]);
                hints.insert(
                    1,
                    if scene.is_some() {
                        KeyHint::plain("↑", "history", 4)
                    } else {
                        KeyHint::plain("↓", "examples", 0)
                    },
                );
                let others = [
                    ("ctrl-u", "clear", 5),
                    ("ctrl-j", "new line", 6),
                    ("f1", "help", 2),
                    ("ctrl-c", "quit", 1),
                ];
                hints.extend(others.map(|(key, label, rank)| KeyHint::plain(key, label, rank)));
                return hints;
            }
            (None, None) => self
                .gallery
                .hints()
                .into_iter()
                .chain(table(&[
                    (Edit, "type", 1),
                    (Practice, "practice", 1),
                    (Open, "open a file", 3),
                ]))
                .collect(),
            (None, Some(_)) if self.class.is_following() => table(&[
                (Follow, "try it yourself", 0),
                (NextPane, "pane", 1),
                (NextPicture, "picture", 2),
            ]),
            (None, Some(scene)) => {
                table(&[&[(Follow, "rejoin", 1)], &offered(scene, is_roomy)[..]].concat())
            }
        };
        hints.extend(table(&[(Help, "help", 0), (Quit, "quit", 0)]));
        hints
    }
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
