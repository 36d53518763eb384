//! Which keys the footer offers.

use super::class::Role;
use super::dialogs::{Dialog, Gallery, SharedState};
use super::keys::{Action, Motion};
use super::panes::footer::KeyHint;
use super::scene::{Pane, Scene};
use crate::practice::{DrillKind, HelpLevel};

/// Whatever the next key would go to.
pub(super) enum KeyOwner<'a> {
    /// Nothing, until a job has ended.
    Wait,
    Dialog(&'a dyn Dialog),
    Answer,
    Function,
    Gallery(&'a Gallery),
    /// The panes, while they follow a presenter.
    Presenter,
    Panes(&'a Scene),
}

/// No letter is offered while letters are being typed.
pub(super) fn hints(owner: KeyOwner, shared: &SharedState) -> Vec<KeyHint> {
    use Action::*;
    let table = |hints: &[(Action, &'static str, u8)]| -> Vec<KeyHint> {
        let offered = hints.iter().filter(|hint| shared.offers(hint.0));
        let hint = |&(action, label, rank): &(Action, &'static str, u8)| match action {
            SetCell(_) => KeyHint::plain("0 1 x", label, rank),
            Grow(_) => KeyHint::plain("←↑↓→", label, rank),
            Loop => KeyHint::of(action, label, rank).keyed("enter"),
            NextSheets => KeyHint::of(action, label, rank).keyed("tab"),
            _ => KeyHint::of(action, label, rank),
        };
        offered.map(hint).collect()
    };
    let plain = |key, label, rank| vec![KeyHint::plain(key, label, rank)];
    let (close, always) = (
        table(&[(Escape, "close", 0)]),
        table(&[(Commands, "commands", 0), (Help, "help", 1), (Quit, "quit", 1)]),
    );
    let quit = if shared.offers(Quit) { plain("ctrl-c", "quit", 1) } else { Vec::new() };
    let of_class = table(&of_class(shared.role));
    let parts = match owner {
        KeyOwner::Wait => vec![quit],
        KeyOwner::Dialog(dialog) => vec![dialog.hints(), close],
        KeyOwner::Answer
            if shared
                .scene
                .is_some_and(|it| it.pair_to_merge().is_some() || it.asks_for_terms()) =>
        {
            vec![table(&[(Confirm, "check", 0)]), close]
        }
        KeyOwner::Answer => vec![
            table(&[(Confirm, "check", 0)]),
            plain("ctrl-j", "next line of working", 1),
            plain("↑", "earlier answers", 2),
            plain("ctrl-u", "clear", 1),
            close,
        ],
        KeyOwner::Function => vec![
            table(&[(Confirm, "load", 0)]),
            shared.scene.map_or(plain("↓", "choose below", 0), |_| plain("↑", "history", 4)),
            plain("ctrl-u", "clear", if shared.scene.is_some() { 1 } else { 5 }),
            shared.scene.map_or(Vec::new(), |_| close),
            table(&[(Open, "open a file", 3)]),
            plain("ctrl-j", "new line", 6),
            plain("f1", "help", 2),
            quit,
        ],
        KeyOwner::Gallery(gallery) => vec![
            gallery.hints(),
            of_class,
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
            vec![of_class, table(&offered(scene, shared.role)), always]
        }
    };
    parts.into_iter().flatten().collect()
}

fn of_class(role: &Role) -> Vec<(Action, &'static str, u8)> {
    use Action::*;
    match role {
        Role::None => Vec::new(),
        #[cfg(feature = "ssh")]
        Role::Teacher(teacher) if teacher.quiz.is_open => {
            vec![(Guests, "class", 0), (Answers, "answers", 0), (CallBack, "call back", 0)]
        }
        #[cfg(feature = "ssh")]
        Role::Teacher(_) => vec![(Guests, "class", 0), (Problems, "set a problem", 0)],
        Role::Student(student) if student.homework.is_some() => {
            vec![(Problems, "problems", 0), (HandIn, "hand in", 0)]
        }
        Role::Student(student) if student.is_following() => vec![(Follow, "try it yourself", 1)],
        Role::Student(student) if student.participant.quiz.is_open => {
            vec![(Follow, "presenter", 3), (Problems, "problems", 4)]
        }
        Role::Student(_) => vec![(Follow, "presenter", 1), (Problems, "problems", 1)],
    }
}

/// The handful of keys that fit the moment, each with its label and its rank.
fn offered(scene: &Scene, role: &Role) -> Vec<(Action, &'static str, u8)> {
    use Action::*;
    let (pane, undo) = ((NextPane, "pane", 2), (Undo, "undo", 3));
    if scene.selection().is_some() {
        let sheets = (scene.work.function().width() > 4).then_some((NextSheets, "sheets", 0));
        let keys = [(Grow(Motion::Right), "grow", 0), (Loop, "loop", 0), (Escape, "cancel", 0)];
        return keys.into_iter().chain(sheets).collect();
    }
    let on_map = match scene.loop_at_cursor().zip(scene.board()) {
        Some((row, board)) if board.is_picked(row) => (Pick, "drop", 1),
        _ => (Pick, "pick", 1),
    };
    if let Some(drill) = &scene.drill {
        let moves: &[_] = match drill.kind() {
            _ if drill.is_solved() && drill.origin.problem().is_some() => {
                return vec![(Confirm, "go on", 0)];
            }
            _ if drill.is_solved() => {
                return vec![(Confirm, "go on", 0), (Practice, "practice", 1), (Edit, "edit", 2)];
            }
            DrillKind::Primes if scene.work.settings().writes_merges => {
                &[(Pick, "mark a cube", 0), (StrikeRow, "tick", 0)]
            }
            DrillKind::Primes => &[(Pick, "mark a cube", 0)],
            DrillKind::Essentials => &[(Pick, "mark", 0)],
            DrillKind::Dominance => {
                &[(StrikeRow, "strike row", 0), (StrikeColumn, "strike column", 0)]
            }
            DrillKind::Plot => &[(SetCell(None), "set the cell", 0)],
            DrillKind::Terms => {
                return vec![
                    (Loop, "write the term", 0),
                    (Hint, "hint", 1),
                    (Practice, "practice", 2),
                ];
            }
            _ if scene.hides_primes() && scene.map().is_none() => &[],
            _ if scene.hides_primes() && scene.loop_at_cursor().is_none() => &[(Loop, "loop", 0)],
            DrillKind::Map | DrillKind::PrimeList => &[(Loop, "loop", 0), on_map],
            DrillKind::Cover | DrillKind::Hazards | DrillKind::EssentialList
                if scene.is_on_map() =>
            {
                &[(Loop, "loop", 0), on_map]
            }
            DrillKind::Cover | DrillKind::Hazards | DrillKind::EssentialList => {
                &[(Pick, "pick", 0)]
            }
        };
        let other = match drill.origin.problem().is_some() && drill.kind().takes_terms() {
            true => (Answer, "type", 1),
            false => (Practice, "practice", 2),
        };
        let check = match (role.homework(), scene.restrictions.help) {
            (None, _) => (Check, "hand in", 0),
            (Some(_), HelpLevel::None) => (Check, "done", 1),
            (Some(_), _) => (Check, "check", 0),
        };
        let usual = [check, (Hint, "hint", 1), undo, other];
        return [moves, &usual].concat();
    }
    let outputs = (scene.work.function().outputs.len() > 1).then_some((NextOutput, "output", 2));
    let (view, check, next) = (scene.view, (Check, "check", 0), (Next, "next", 1));
    let (fill, picture) = ((SetCell(None), "set the cell", 0), (NextPicture, "picture", 3));
    let keys: &[_] = match scene.board() {
        _ if scene.work.board().is_none() => {
            &[(Answer, "type an answer", 1), (Copy, "copy", 2), (Write, "write", 1)]
        }
        None => &[
            (Next, "next", 0),
            (FinishStage, "finish column", 1),
            (Back, "back", 1),
            (Reset, "to the chart", 2),
        ],
        Some(_) if scene.is_on_map() && scene.is_filling() => {
            &[fill, (Loop, "loop", 0), undo, pane]
        }
        Some(_) if scene.is_on_map() => &[(Loop, "loop", 0), on_map, check, next, undo, pane],
        Some(_) if view.focus == Pane::Picture => &[picture, next, check, undo, pane],
        Some(_) => &[(Pick, "pick", 0), next, check, (Solve, "solve", 3), undo, pane],
    };
    let hint = scene.board().map(|_| (Hint, "hint", 5));
    keys.iter().copied().chain(hint).chain(outputs).chain([(Edit, "edit", 4)]).collect()
}
