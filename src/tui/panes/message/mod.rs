//! The explanation: of the latest step, of a check, of a hint, or of what to do next.

mod check;
mod drill;
mod on_map;

use check::{bare_verdict, verdict};
use drill::{feedback, practice, task, whats_next};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Line as TextLine;

use super::map::MapMarks;
use crate::job::{Job, JobStatus};
use crate::logic::words::capitalized;
use crate::logic::{Scope, Spelling};
use crate::method::Line;
use crate::tui::canvas::{self, title};
use crate::tui::keys::{self, Action};
use crate::tui::scene::{Inquiry, Pane, Restrictions, Scene};
use crate::tui::theme;
use crate::tui::viewport::{Hotspot, Viewport};
use crate::work::{BestKnown, Hint, Move, Source};

/// Something that the last key has to say. It goes with the next one.
#[derive(Clone, Debug)]
pub(in crate::tui) struct Notice {
    pub(in crate::tui) text: String,
    pub(in crate::tui) is_error: bool,
}

struct Paragraph {
    lead: String,
    style: Style,
    text: String,
}

#[derive(Default)]
pub(in crate::tui) struct Message {
    title: &'static str,
    note: String,
    paragraphs: Vec<Paragraph>,
    pub(in crate::tui) evidence: Vec<Line>,
    pub(in crate::tui) marks: MapMarks,
    /// It has a timing trace, whose lines must stand one above the other.
    pub(in crate::tui) has_trace: bool,
}

impl Message {
    fn new(title: &'static str, note: impl Into<String>) -> Self {
        Self { title, note: note.into(), ..Self::default() }
    }

    fn say(self, text: impl Into<String>) -> Self {
        self.lead("", theme::PLAIN, text)
    }

    fn lead(mut self, lead: &str, style: Style, text: impl Into<String>) -> Self {
        let lead = if lead.is_empty() { String::new() } else { format!("{lead}: ") };
        self.paragraphs.push(Paragraph { lead, style, text: text.into() });
        self
    }

    fn warning_of(self, source: &Source) -> Self {
        let notes = source.warnings.iter().map(|warning| ("Warning", warning.clone()));
        let notes = notes.chain(source.function.caveat().map(|caveat| ("Note", caveat)));
        notes.fold(self, |it, (lead, note)| it.lead(lead, theme::WARNING, note))
    }

    /// What stands in for a job's result.
    fn awaiting<T>(self, job: &Job<T>, meanwhile: &str) -> Self {
        match job.status() {
            JobStatus::Failed(failure) => self.lead("Problem", theme::BAD, format!("{failure}.")),
            JobStatus::Stopped => self.say("Stopped."),
            JobStatus::Running | JobStatus::Done => self.say(meanwhile),
        }
    }

    fn pointing_at(self, evidence: Vec<Line>) -> Self {
        Self { evidence, ..self }
    }

    fn marking(self, marks: MapMarks) -> Self {
        Self { marks, ..self }
    }

    pub(in crate::tui) fn of_notice(notice: &Notice) -> Self {
        let lead = if notice.is_error { "Problem" } else { "" };
        Self::new("Note", "").lead(lead, theme::BAD, &notice.text)
    }

    /// `tell_reading` says that the Function pane has no space for how the text was read.
    pub(in crate::tui) fn of_scene(
        scene: &Scene,
        best: &BestKnown,
        spelling: &Spelling,
        tell_reading: bool,
    ) -> Self {
        if let Some(message) = on_map::of_selection(scene, spelling) {
            return message;
        }
        let message = match (&scene.inquiry, &scene.drill) {
            (_, Some(drill))
                if drill.is_solved() && drill.origin.is_tutorial() && drill.kind().is_on_map() =>
            {
                practice(drill).lead(
                    "Minimum",
                    theme::GOOD,
                    "no cover is cheaper than these loops.",
                )
            }
            (Some(Inquiry::Check(job)), _) => {
                match job.latest().as_deref().filter(|_| scene.open_drill().is_none()) {
                    Some(Ok(judgement)) if scene.restrictions.help.is_locked() => {
                        bare_verdict(judgement)
                    }
                    Some(Ok(judgement)) => verdict(scene, spelling, judgement),
                    Some(Err(error)) => {
                        Self::new("Check", "").lead("Problem", theme::BAD, format!("{error}."))
                    }
                    None => Self::new("Check", "").awaiting(job, "Checking…"),
                }
            }
            (Some(Inquiry::Hint { job, size }), _) => hint(scene, spelling, job.as_ref(), *size),
            (Some(Inquiry::Feedback(told)), Some(drill)) => {
                feedback(drill, told).marking(on_map::marks_of_feedback(scene, told))
            }
            (_, Some(drill)) if drill.is_solved() => {
                practice(drill).lead("Correct", theme::GOOD, "this one is done.")
            }
            (_, Some(drill)) => task(scene, best, drill),
            _ => remark(scene, best).unwrap_or_else(|| welcome(scene, tell_reading)),
        };
        match &scene.drill {
            Some(drill) if drill.is_solved() => message.say(whats_next(drill)),
            _ => message,
        }
    }

    pub(in crate::tui) fn lines(&self, width: usize) -> Vec<TextLine<'static>> {
        self.paragraphs
            .iter()
            .flat_map(|p| canvas::paragraph(&p.lead, p.style, &p.text, theme::PLAIN, width))
            .collect()
    }

    /// If the paragraphs need more than `most` lines, they are run together.
    pub(in crate::tui) fn lines_within(&self, width: usize, most: usize) -> Vec<TextLine<'static>> {
        let lines = self.lines(width);
        let Some((first, rest)) =
            self.paragraphs.split_first().filter(|_| lines.len() > most && !self.has_trace)
        else {
            return lines;
        };
        let text = rest.iter().fold(first.text.clone(), |all, it| all + " " + &it.lead + &it.text);
        let joined = canvas::paragraph(&first.lead, first.style, &text, theme::PLAIN, width);
        if joined.len() <= most { joined } else { lines }
    }

    pub(in crate::tui) fn draw(
        &self,
        lines: &[TextLine],
        focused: bool,
        buffer: &mut Buffer,
        area: Rect,
        viewport: &mut Viewport,
    ) {
        let inside = canvas::frame(buffer, area, title(self.title), &self.note, focused);
        let wanted = (!focused).then_some(0..0);
        let position =
            canvas::draw_scrolled(buffer, inside, lines, &mut viewport.message.y, wanted);
        (viewport.message_overflows, viewport.message_height) = (!position.is_empty(), area.height);
        if viewport.message_overflows {
            let advice = if focused { "" } else { " · tab here to scroll" };
            canvas::footnote(buffer, area, &(position + advice));
            viewport.offer(area, Hotspot::Pane(Pane::Message));
        }
    }
}

fn hint(
    scene: &Scene,
    spelling: &Spelling,
    job: Option<&Job<Option<Hint>>>,
    size: usize,
) -> Message {
    let has_more = size < Hint::SIZES && !scene.restrictions.help.is_locked();
    let more = if has_more { " · H says more" } else { "" };
    let message = Message::new("Hint", format!("{size} of {}{more}", Hint::SIZES));
    let mut marks = MapMarks::default();
    let (text, evidence) = match job {
        Some(job) => {
            let Some(hint) = job.latest() else { return message.awaiting(job, "Thinking…") };
            let told = Option::as_ref(&hint).and_then(|hint| {
                if let Some(told) = on_map::hint(scene, spelling, hint, size) {
                    return Some(told);
                }
                Some(hint.tell(size, &scene.work.narrator(spelling)?, scene.work.board()?))
            });
            told.unwrap_or_else(|| ("The solver has no cover to lead you to.".into(), Vec::new()))
        }
        None => match scene.drill.as_ref().and_then(|drill| drill.advice(&scene.work)) {
            Some(advice) => {
                marks
                    .faults
                    .extend(advice.cells.iter().filter(|_| size > 1).map(|&it| u64::from(it)));
                let lines = size.checked_sub(2).map(|index| advice.lines[index].clone());
                (capitalized(&advice.sentences[size - 1]), lines.unwrap_or_default())
            }
            None => ("There is nothing left to do but hand it in.".into(), Vec::new()),
        },
    };
    message.say(text).pointing_at(evidence).marking(marks)
}

fn remark(scene: &Scene, best: &BestKnown) -> Option<Message> {
    let mut remark = scene.work.remark(best)?;
    remark.text = on_map::of_move(scene).unwrap_or(remark.text);
    let progress = match (scene.work.playhead(), scene.work.prime_generation()) {
        (Some(step), Ok(prime_generation)) => {
            format!(" · {} of {}", step + 1, prime_generation.step_count())
        }
        _ => String::new(),
    };
    let message = Message::new("Step", format!("{}{progress}", remark.topic));
    let is_whole = scene.board().is_some_and(|board| board.uncovered_count() == 0);
    let tip = match scene.work.last_move() {
        _ if remark.is_warning => " u takes it back.",
        _ if scene.work.has_just_put_moves_away() => {
            " Your picks are put away, and u brings them back."
        }
        Some(Move::Toggle(_)) if is_whole => " Press c to check it.",
        _ if scene.restrictions.help.is_locked() => "",
        Some(Move::Fill { .. })
            if best.solution.as_ref().is_some_and(|solution| solution.covers().len() > 1) =>
        {
            " s gives the next, and a lists them all."
        }
        _ => "",
    };
    let (lead, text) = match remark.text.split_once(": ").filter(|_| remark.is_warning) {
        Some((lead, text)) => (lead, text),
        None => ("", remark.text.as_str()),
    };
    Some(
        message
            .lead(lead, theme::WARNING, format!("{text}{tip}"))
            .pointing_at(remark.evidence.clone()),
    )
}

fn welcome(scene: &Scene, tell_reading: bool) -> Message {
    let source = scene.work.source();
    if scene.is_on_map() && scene.board().is_some() {
        return on_map::welcome(scene);
    }
    let mut message = Message::new("Step", "");
    if tell_reading {
        message = message.say(format!("{}.", source.summary));
    }
    message = message.warning_of(source);
    if !source.options.choice.is_empty() && scene.drill.is_none() {
        let key = capitalized(&keys::name(Action::OtherReading));
        message = message.say(format!("{key} changes the reading."));
    }
    if source.has_next_states && scene.drill.is_none() {
        message = message.say("o chooses the flip-flops.");
    }
    if source.function.outputs.len() > 1 && scene.work.scope() == Scope::Output(0) {
        message =
            message.say("] goes to the next output, and [ to all of them at once, sharing terms.");
    }
    let Restrictions { has_no_files, help, .. } = scene.restrictions;
    let is_locked = help.is_locked();
    message.say(match scene.work.prime_generation() {
        Ok(prime_generation) if prime_generation.chart.columns().is_empty() => {
            "There is nothing to cover: the function is a constant. Press i to type another.".into()
        }
        Ok(_) if is_locked => "Space picks a row, and c checks your cover.".into(),
        Err(reason) if is_locked => capitalized(&format!("{reason}. = checks an answer.")),
        Ok(_) => "Space picks a row, n makes the next step, and g shows the merging.".into(),
        Err(reason) => capitalized(&format!(
            "{reason}. So here is the solver's result. = checks an answer, and {}.",
            if has_no_files { "y copies it" } else { "w writes it to a file" }
        )),
    })
}
