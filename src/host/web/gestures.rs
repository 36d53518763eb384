//! What a pointer does, as a mouse would have done it. A finger may be swiping, so it presses
//! nothing until it is lifted, unless it is on the map.

use ratatui::layout::Position;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::tui::MouseKind;

/// A swipe sideways scrolls by one for this many columns.
const COLUMNS_TO_A_STEP: i32 = 3;

/// What a pointer has just done.
#[wasm_bindgen]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    /// It has gone down.
    Down,
    /// It has moved further than a steady finger does.
    Move,
    /// It has been lifted.
    Up,
    /// The browser has taken it over, as for a pinch.
    Cancel,
    /// Its wheel has turned one step up.
    WheelUp,
    /// One step down.
    WheelDown,
    /// One step to the left.
    WheelLeft,
    /// One step to the right.
    WheelRight,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Gesture {
    #[default]
    Idle,
    Drag,
    Touch(Position),
    /// With the steps that have been scrolled, to the right and down.
    Swipe(Position, [i32; 2]),
}

impl Gesture {
    pub(super) fn is_tap(self, phase: Phase) -> bool {
        matches!((self, phase), (Self::Touch(_), Phase::Up))
    }

    pub(super) fn follow(
        &mut self,
        phase: Phase,
        at: Position,
        can_swipe: bool,
    ) -> Vec<(MouseKind, Position)> {
        use MouseKind::*;
        let (next, done) = match (*self, phase) {
            (_, Phase::WheelUp) => (*self, vec![(ScrollUp, at)]),
            (_, Phase::WheelDown) => (*self, vec![(ScrollDown, at)]),
            (_, Phase::WheelLeft) => (*self, vec![(ScrollLeft, at)]),
            (_, Phase::WheelRight) => (*self, vec![(ScrollRight, at)]),
            (_, Phase::Down) if can_swipe => (Self::Touch(at), vec![]),
            (_, Phase::Down) => (Self::Drag, vec![(Press, at)]),
            (Self::Drag, Phase::Move) => (Self::Drag, vec![(Drag, at)]),
            (Self::Drag, Phase::Up) => (Self::Idle, vec![(Release, at)]),
            (Self::Touch(from), Phase::Up) => (Self::Idle, vec![(Press, from), (Release, from)]),
            (Self::Touch(from), Phase::Move) => swiped(from, [0; 2], at),
            (Self::Swipe(from, before), Phase::Move) => swiped(from, before, at),
            (Self::Idle | Self::Swipe(..), _) | (_, Phase::Cancel) => (Self::Idle, vec![]),
        };
        *self = next;
        done
    }
}

/// What lies under the finger goes with it, along the way that it has gone furthest.
fn swiped(from: Position, before: [i32; 2], to: Position) -> (Gesture, Vec<(MouseKind, Position)>) {
    use MouseKind::*;
    let (right, down) = (i32::from(from.x) - i32::from(to.x), i32::from(from.y) - i32::from(to.y));
    // A cell is about twice as high as it is wide.
    let is_sideways = right.abs() > 2 * down.abs();
    let now = if is_sideways { [right / COLUMNS_TO_A_STEP, before[1]] } else { [before[0], down] };
    let steps = |axis: usize, back: MouseKind, on: MouseKind| {
        let count = now[axis] - before[axis];
        vec![(if count < 0 { back } else { on }, from); count.unsigned_abs() as usize]
    };
    let scrolls = [steps(0, ScrollLeft, ScrollRight), steps(1, ScrollUp, ScrollDown)];
    (Gesture::Swipe(from, now), scrolls.concat())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn kinds(can_swipe: bool, path: &[(u16, u16)]) -> Vec<MouseKind> {
        let (mut gesture, last) = (Gesture::default(), path[path.len() - 1]);
        let moves = path[1..].iter().map(|&at| (Phase::Move, at));
        let phases = [(Phase::Down, path[0])].into_iter().chain(moves).chain([(Phase::Up, last)]);
        let done = phases.flat_map(|(phase, at)| gesture.follow(phase, at.into(), can_swipe));
        done.map(|(kind, _)| kind).collect()
    }

    #[test]
    fn a_tap_clicks_a_swipe_only_scrolls_and_a_drag_stays_one() {
        use MouseKind::*;
        assert_eq!(kinds(true, &[(5, 9)]), [Press, Release]);
        assert_eq!(kinds(true, &[(5, 9), (6, 7), (5, 8)]), [ScrollDown, ScrollDown, ScrollUp]);
        assert_eq!(kinds(true, &[(20, 9), (13, 8)]), [ScrollRight, ScrollRight]);
        assert_eq!(kinds(false, &[(5, 9), (5, 7)]), [Press, Drag, Release]);
    }
}
