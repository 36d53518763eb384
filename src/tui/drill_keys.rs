//! A drill uses the workbench's keys, and gives some of them its own meaning.

use super::command::Command;
use super::keys::Action;
use super::navigation;
use super::scene::Scene;
use crate::job::Change;
use crate::practice::{Act, DrillKind, DrillMove, Refusal};

/// What the drill's rules are asked about. An action that they have no say in has none.
fn act_of(action: Action) -> Option<Act> {
    use Action::*;
    Some(match action {
        Pick | Confirm => Act::Pick,
        StrikeRow | StrikeColumn => Act::Strike,
        Loop | Grow(_) | NextSheets | NextLoop | EraseLoop => Act::DrawLoop,
        SetCell(_) | CycleCell => Act::SetCell,
        Answer => Act::TypeAnswer,
        Check => Act::HandIn,
        Undo | Redo | Reset => Act::Undo,
        Back => Act::StepBack,
        Rewind | NextOutput | PreviousOutput => Act::LeaveChart,
        Copy => Act::CopyCover,
        _ => Act::AskFor(action.help()?),
    })
}

fn sentence(refusal: Refusal) -> &'static str {
    match refusal {
        Refusal::Solved => "This one is solved. Enter goes on.",
        Refusal::NothingToHandIn => "There is no answer yet. Space picks, and = types an answer.",
        Refusal::NothingToTakeBack => "There is no move to take back.",
        Refusal::NoLoops => "Drawing loops is not part of this drill. P chooses another.",
        Refusal::NotInThisDrill => {
            "That key is not part of this drill. P chooses another, or leaves practice."
        }
    }
}

/// A key that stands for something else in this drill, or else why the drill refuses it.
pub(super) fn diversion(scene: &Scene, action: Action) -> Option<Command> {
    use Action::*;
    use DrillKind::*;
    let (drill, work) = (scene.drill.as_ref()?, &scene.work);
    match (action, drill.kind(), drill.is_solved()) {
        (Confirm, _, true) => Some(Command::GoOn),
        (Loop | Pick, Terms, false) => Some(Command::Act(Answer)),
        (Grow(motion), Plot | Terms, false) => Some(Command::Act(Move(motion))),
        (Pick, Plot, false) => Some(Command::Act(CycleCell)),
        (StrikeRow, Primes, false) if work.settings().writes_merges => Some(
            scene.lit_cube().map_or(Command::Redraw, |cube| Command::Drill(DrillMove::Tick(cube))),
        ),
        _ => Command::tell(sentence(drill.allows(act_of(action)?, work).err()?)),
    }
}

/// For an action that the drill allows. Nothing if it means what it does outside a drill.
pub(super) fn command(scene: &Scene, action: Action, has_unfinished: bool) -> Option<Command> {
    use Action::*;
    use DrillKind::*;
    let (drill, work) = (scene.drill.as_ref()?, &scene.work);
    Some(Command::Drill(match (action, drill.kind()) {
        (Undo, _) if has_unfinished && !drill.has_begun(work) && !work.can_undo() => {
            return Some(Command::ReturnToDrill);
        }
        (Undo | Back, Primes | Plot) => DrillMove::Undo,
        (Redo, Primes | Plot) => DrillMove::Redo,
        (Reset, Primes | Plot) => DrillMove::UndoAll,
        (Reset, _) => return Some(Command::Change(Change::TakeBackTo(drill.state.given_moves()))),
        (_, Cover | Map | Hazards) => return None,
        (Check, _) => DrillMove::HandIn(None),
        (Next, _) => DrillMove::FollowAdvice,
        (FinishStage | Solve, _) => DrillMove::FollowAllAdvice,
        (Pick, Primes) => match scene.lit_cube() {
            Some(cube) => DrillMove::MarkCube(cube),
            None => return Some(Command::Redraw),
        },
        (Pick | StrikeRow | StrikeColumn, Dominance) => {
            match navigation::aim(scene, if action == Pick { StrikeRow } else { action }) {
                Ok(line) => DrillMove::Strike(line),
                Err(miss) => return Command::tell(<&str>::from(miss)),
            }
        }
        _ => return None,
    }))
}
