//! A drill uses the workbench's keys, and gives some of them its own meaning.

use super::command::{Command, DrillCommand};
use super::keys::Action;
use super::navigation;
use super::scene::Scene;
use crate::practice::{Drill, DrillKind};

/// Marks the drill as helped if the action is help, and says whether that is news.
pub(super) fn note_help(drill: &mut Drill, action: Action) -> bool {
    let is_help = action.is_help() && (action != Action::Ties || drill.kind.is_covering());
    is_help && !drill.solved && !std::mem::replace(&mut drill.helped, true)
}

/// Nothing if there is no drill, or the action means what it does outside one.
pub(super) fn command(scene: &Scene, action: Action, has_unfinished: bool) -> Option<Command> {
    use Action::*;
    use DrillKind::*;
    let (drill, work) = (scene.drill.as_ref()?, &scene.work);
    let refusal = |text: &'static str| Some(Command::Tell(text));
    let is_blank =
        || work.board().is_some_and(|it| it.picks().is_empty() && it.uncovered_count() > 0);
    let command = match (action, drill.kind) {
        (Confirm, _) if drill.solved => DrillCommand::GoOn,
        (Write | Copy | Check | Ties, Cover | Map | Hazards) if drill.solved => return None,
        _ if drill.solved => {
            return refusal("This one is solved. Enter goes on, and P chooses another drill.");
        }
        (Check, Cover | Map | Hazards) if drill.problem.is_some() && is_blank() => {
            return refusal("There is nothing to hand in yet. Space picks, and = types an answer.");
        }
        (Solve | Ties | Hint | Next | FinishStage, _) if scene.judges_outputs_alone() => {
            return refusal("Each output is judged alone here, so this shared chart has no help.");
        }
        (SetCell(_), Plot) | (Answer, Terms) => return None,
        (Loop | Pick, Terms) => return Some(Command::Act(Answer)),
        (Grow(motion), Plot | Terms) => return Some(Command::Act(Move(motion))),
        (StrikeRow, Primes) if work.settings().writes_merges => DrillCommand::Tick,
        (Pick, Plot) => return Some(Command::CycleCell),
        (Write | Rewind | SetCell(_) | NextOutput | PreviousOutput, _)
        | (Answer | Ties | Copy, Primes | Essentials | Dominance | Plot | Terms)
        | (Undo | Redo | Back | Reset, Terms)
        | (StrikeRow | StrikeColumn, Primes | Essentials | Plot | Terms | Map) => {
            return refusal(
                "That key is not part of this drill. P chooses another, or leaves practice.",
            );
        }
        (
            Loop | Grow(_) | NextSheets | NextLoop | EraseLoop,
            Primes | Essentials | Dominance | Plot | Terms,
        ) => {
            return refusal("Drawing loops is not part of this drill. P chooses another.");
        }
        (Undo, _) if has_unfinished && !drill.has_begun(work) && !work.can_undo() => {
            return Some(Command::ReturnToDrill);
        }
        (Undo | Back, Primes | Plot) => DrillCommand::UndoOwn,
        (Redo, Primes | Plot) => DrillCommand::RedoOwn,
        (Reset, Primes | Plot) => DrillCommand::UndoAllOwn,
        (Back, _) if !drill.can_step_back(work) => {
            return refusal("There is no move to take back.");
        }
        (Reset, _) => DrillCommand::TakeBackTo(drill.given_moves),
        (_, Cover | Map | Hazards) => return None,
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
