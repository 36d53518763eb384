//! The explanation in a drill: its task, what it says of a move, and what comes next.

use super::check::style_of;
use super::{Message, on_map};
use crate::logic::Objective;
use crate::logic::words::{capitalized, count};
use crate::practice::{Drill, DrillKind, Feedback, HelpLevel, Mistake};
use crate::tui::scene::Scene;
use crate::tui::theme;
use crate::work::{BestKnown, Move};

pub(super) fn practice(drill: &Drill) -> Message {
    let stage = DrillKind::EXAM.iter().position(|&kind| kind == drill.kind()).unwrap_or(0) + 1;
    let exam = if drill.origin.is_exam() {
        format!("exam, part {stage} of {} · ", DrillKind::EXAM.len())
    } else {
        String::new()
    };
    let helped = if drill.attempt.was_helped() { " · helped" } else { "" };
    match drill.origin.problem() {
        _ if drill.origin.is_tutorial() => Message::new("Tutorial", ""),
        Some(problem) => {
            let points = problem.points.map(|points| format!(" · {}", count(points, "point")));
            let points = points.unwrap_or_default();
            let list =
                drill.kind().list().map(|list| format!(" · {}", list.name())).unwrap_or_default();
            Message::new("Problem", format!("number {}{list}{points}{helped}", problem.number))
        }
        None => Message::new("Practice", format!("{exam}{}{helped}", drill.kind().name())),
    }
}

pub(super) fn feedback(drill: &Drill, feedback: &Feedback) -> Message {
    let mut message = practice(drill);
    match feedback {
        Feedback::Note(text) => message.say(text),
        Feedback::Correct(text) | Feedback::Solved(text) => {
            message.lead("Correct", theme::GOOD, text)
        }
        Feedback::Mistakes { verdict, mistakes } => {
            if let Some(verdict) = *verdict {
                message =
                    message.lead(verdict.word(), style_of(verdict), "put it right, and try again.");
            }
            for Mistake { kind, reason, .. } in mistakes {
                message = message.lead(&capitalized(kind.name()), theme::WARNING, reason);
            }
            if drill.kind() == DrillKind::Terms {
                message = message.say("Press Enter to try again.");
            }
            message.pointing_at(mistakes.iter().flat_map(|mistake| mistake.lines.clone()).collect())
        }
    }
}

pub(super) fn task(scene: &Scene, best: &BestKnown, drill: &Drill) -> Message {
    let (mut task, lines) = drill.task(&scene.work);
    if scene.hides_primes() && drill.kind() == DrillKind::Cover {
        task = scene.map().map_or("Give a minimum cover.", |_| DrillKind::Map.task()).into();
    }
    if scene.hides_primes()
        && !drill.kind().is_on_map()
        && scene.restrictions.help == HelpLevel::Verdict
    {
        task += " The chart comes once your primes are right.";
    }
    let words = drill.origin.problem().into_iter().filter_map(|problem| problem.text.as_deref());
    let mut task = Vec::from_iter(words.map(str::trim).chain([task.as_str()])).join(" ");
    // A small screen has no heading to say so.
    let objective = scene.work.goal().objective;
    if drill.origin.problem().is_some()
        && drill.kind().is_covering()
        && objective != Objective::default()
    {
        task += &format!(" What counts: {}.", objective.description());
    }
    if scene.work.is_borrowed() && drill.has_begun(&scene.work) {
        return practice(drill).say(task).say("The moves so far came with the link.");
    }
    if scene.hides_primes() && scene.map().is_none() {
        return practice(drill).say(task).say("Press = and type the terms.");
    }
    let is_told = match drill.origin.is_tutorial() {
        true => matches!(scene.work.last_move(), Some(Move::Step(_))),
        // The remark on a strike says whether it was right.
        false
            if scene.restrictions.help.is_locked()
                && matches!(scene.work.last_move(), Some(Move::Strike(_))) =>
        {
            false
        }
        false => {
            drill.can_step_back(&scene.work)
                && drill.kind() != DrillKind::Essentials
                && drill.kind().list().is_none()
        }
    };
    match scene.work.remark(best).filter(|_| is_told) {
        Some(remark) => {
            let text = on_map::of_move(scene).unwrap_or(remark.text);
            practice(drill).say(text).pointing_at(remark.evidence)
        }
        None if scene.hides_primes()
            && drill.kind().takes_terms()
            && !drill.origin.is_tutorial() =>
        {
            practice(drill).say(task).say(on_map::how_to_loop(scene))
        }
        None if drill.kind() == DrillKind::Plot => practice(drill)
            .say(task)
            .say("Type them, or click or tap a cell to cycle through them."),
        None if drill.kind() == DrillKind::Terms => practice(drill).say(task).say(format!(
            "L{} is the loop in heavy lines. Press Enter and type its term.",
            drill.state.named_loops().unwrap_or(0) + 1
        )),
        None => practice(drill).say(task).pointing_at(lines),
    }
}

pub(super) fn whats_next(drill: &Drill) -> &'static str {
    match (drill.next_part(), drill.origin.exercise()) {
        _ if drill.origin.problem().is_some() => "Enter goes on.",
        (Some(_), _) if drill.origin.is_tutorial() => {
            "Enter goes on to the same function on a map."
        }
        (Some(_), _) => "Enter goes on to the next part.",
        _ if drill.origin.is_tutorial() => {
            "That is the whole job. Enter opens the exercises, and i takes a function of your own."
        }
        (None, Some(_)) => "Enter gives the next exercise, and P another drill.",
        (None, None) => "Enter goes back to the workbench, and P gives another drill.",
    }
}
