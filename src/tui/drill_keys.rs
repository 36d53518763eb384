//! A drill uses the workbench's keys, and gives some of them its own meaning.

use super::command::{Command, DrillCommand};
use super::keys::Action;
use super::navigation;
use super::scene::Scene;
use crate::practice::{Drill, DrillKind};

/// Marks the drill as helped if the action is help, and says whether that is news.
pub(super) fn note_help(drill: &mut Drill, action: Action) -> bool {
    let is_help =
        matches!(action, Action::Hint | Action::Next | Action::FinishStage | Action::Solve)
            || action == Action::Ties && drill.kind == DrillKind::Cover;
    is_help && !drill.solved && !std::mem::replace(&mut drill.helped, true)
}

/// Nothing if there is no drill, or the action means what it does outside one.
pub(super) fn command(scene: &Scene, action: Action, has_unfinished: bool) -> Option<Command> {
    use Action::*;
    use DrillKind::*;
    let (drill, work) = (scene.drill.as_ref()?, &scene.work);
    let refusal = |text: &'static str| Some(Command::Tell(text));
    let command = match (action, drill.kind) {
        (Confirm, _) if drill.solved => DrillCommand::GoOn,
        (Write | Copy | Check | Ties, Cover) if drill.solved => return None,
        _ if drill.solved => {
            return refusal("This one is solved. Enter goes on, and P chooses another drill.");
        }
        (Write | Rewind | SetCell(_) | NextOutput | PreviousOutput, _)
        | (Answer | Ties | Copy, Primes | Essentials | Dominance)
        | (StrikeRow | StrikeColumn, Primes | Essentials) => {
            return refusal(
                "That key is not part of this drill. P chooses another, or leaves practice.",
            );
        }
        (Undo, _) if has_unfinished && !drill.has_begun(work) && !work.can_undo() => {
            return Some(Command::ReturnToDrill);
        }
        (Undo | Back, Primes) => DrillCommand::UndoMerge,
        (Redo, Primes) => DrillCommand::RedoMerge,
        (Reset, Primes) => DrillCommand::UndoAllMerges,
        (Back, _) if !drill.can_step_back(work) => {
            return refusal("There is no move to take back.");
        }
        (Reset, _) => DrillCommand::TakeBackTo(drill.given_moves),
        (_, Cover) => return None,
        (Check, _) => DrillCommand::HandIn,
        (Next, _) => DrillCommand::FollowAdvice,
        (FinishStage | Solve, _) => DrillCommand::FollowAllAdvice,
        (Pick, Primes) => DrillCommand::MarkCube,
        (Pick | StrikeRow | StrikeColumn, Dominance) => {
            match navigation::aim(scene, if action == Pick { StrikeRow } else { action }) {
                Ok(line) => DrillCommand::Strike(line),
                Err(miss) => return refusal(miss.into()),
            }
        }
        _ => return None,
    };
    Some(Command::Drill(command))
}
