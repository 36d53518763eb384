//! The explanation: of the latest step, of a check, of a hint, or of what to do next.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Line as TextLine;

use super::map::MapMarks;
use super::{map_message, timing};
use crate::job::{Job, JobStatus};
use crate::judge::{Fault, Judgement, Verdict, Wording};
use crate::logic::words::{capitalized, count};
use crate::logic::{Objective, Scope, Spelling};
use crate::method::{Chart, Line};
use crate::practice::{Drill, DrillKind, Feedback};
use crate::tui::canvas::{self, reveal, title};
use crate::tui::field::switch_advice;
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
    pub(super) fn new(title: &'static str, note: impl Into<String>) -> Self {
        Self { title, note: note.into(), ..Self::default() }
    }

    pub(super) fn say(self, text: impl Into<String>) -> Self {
        self.lead("", theme::PLAIN, text)
    }

    pub(super) fn lead(mut self, lead: &str, style: Style, text: impl Into<String>) -> Self {
        let lead = if lead.is_empty() { String::new() } else { format!("{lead}: ") };
        self.paragraphs.push(Paragraph { lead, style, text: text.into() });
        self
    }

    pub(super) fn warning_of(self, source: &Source) -> Self {
        source.warnings.iter().fold(self, |it, warning| it.lead("Warning", theme::WARNING, warning))
    }

    /// What stands in for a job's result.
    fn awaiting<T>(self, job: &Job<T>, meanwhile: &str) -> Self {
        match job.status() {
            JobStatus::Failed(failure) => self.lead("Problem", theme::BAD, format!("{failure}.")),
            JobStatus::Stopped => self.say("Stopped."),
            JobStatus::Running | JobStatus::Done => self.say(meanwhile),
        }
    }

    pub(super) fn pointing_at(self, evidence: Vec<Line>) -> Self {
        Self { evidence, ..self }
    }

    pub(super) fn marking(self, marks: MapMarks) -> Self {
        Self { marks, ..self }
    }

    pub(in crate::tui) fn of_notice(notice: &Notice) -> Self {
        Self::new("Note", "").lead(
            if notice.is_error { "Problem" } else { "" },
            theme::BAD,
            &notice.text,
        )
    }

    /// `tell_reading` says that the Function pane has no space for how the text was read.
    pub(in crate::tui) fn of_scene(
        scene: &Scene,
        best: &BestKnown,
        spelling: &Spelling,
        tell_reading: bool,
    ) -> Self {
        if let Some(message) = map_message::of_selection(scene, spelling) {
            return message;
        }
        let message = match (&scene.inquiry, &scene.drill) {
            (_, Some(drill)) if drill.solved && drill.is_tutorial && drill.kind.is_on_map() => {
                practice(drill).lead(
                    "Minimum",
                    theme::GOOD,
                    "no cover is cheaper than these loops.",
                )
            }
            (Some(Inquiry::Check(job)), _) => {
                match job.latest().as_deref().filter(|_| scene.open_drill().is_none()) {
                    Some(Ok(judgement)) if scene.restrictions.is_locked => bare_verdict(judgement),
                    Some(Ok(judgement)) => verdict(scene, spelling, judgement),
                    Some(Err(error)) => {
                        Self::new("Check", "").lead("Problem", theme::BAD, format!("{error}."))
                    }
                    None => Self::new("Check", "").awaiting(job, "Checking…"),
                }
            }
            (Some(Inquiry::Hint { job, size }), _) => hint(scene, spelling, job.as_ref(), *size),
            (Some(Inquiry::Feedback(told)), Some(drill)) => {
                feedback(drill, told).marking(map_message::marks_of_feedback(scene, told))
            }
            (_, Some(drill)) if drill.solved && drill.problem.is_some() => {
                practice(drill).lead("Correct", theme::GOOD, "you have handed this in.")
            }
            (_, Some(drill)) => task(scene, best, drill),
            _ => remark(scene, best).unwrap_or_else(|| welcome(scene, tell_reading)),
        };
        match &scene.drill {
            Some(drill) if drill.solved => message.say(whats_next(drill)),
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
        let space = usize::from(inside.height);
        reveal(&mut viewport.message.y, (!focused).then_some(0..0), space, lines.len());
        canvas::draw_lines(buffer, inside, lines, viewport.message.y);
        (viewport.message_overflows, viewport.message_height) = (lines.len() > space, area.height);
        if let Some(position) = canvas::position("lines", viewport.message.y, space, lines.len()) {
            canvas::footnote(
                buffer,
                area,
                &if focused { position } else { format!("{position} · tab here to scroll") },
            );
            viewport.offer(area, Hotspot::Pane(Pane::Message));
        }
    }
}

fn style_of(verdict: Verdict) -> Style {
    match verdict {
        Verdict::Minimum => theme::GOOD,
        Verdict::NotMinimum | Verdict::Unproven => theme::WARNING,
        Verdict::Incomplete | Verdict::Wrong => theme::BAD,
    }
}

fn bare_verdict(Judgement { verdict, .. }: &Judgement) -> Message {
    let text = match verdict {
        Verdict::Minimum => "no cover is cheaper.",
        _ => "no more is said while help is locked.",
    };
    Message::new("Check", "").lead(verdict.word(), style_of(*verdict), text)
}

fn verdict(scene: &Scene, spelling: &Spelling, judgement: &Judgement) -> Message {
    let chart = scene.work.board().map(|board| &board.chart);
    let wording = Wording { function: scene.work.function(), spelling, chart, judgement };
    let sentences = map_message::findings(scene, spelling, judgement);
    let mut sentences = sentences.unwrap_or_else(|| wording.sentences());
    // With a chart the function is small, so looking for an XOR is quick.
    if judgement.verdict == Verdict::Minimum && chart.is_some_and(|it| it.points.outputs.len() <= 8)
    {
        let forms = spelling.parity_forms(scene.work.function(), &scene.work.cover());
        sentences.extend(forms.iter().map(|form| format!("With XOR it is shorter: {form}.")));
    }
    let trace = timing::of_hazard(judgement, &scene.work.cover(), spelling);
    let has_trace = trace.is_some();
    sentences.splice(sentences.len().min(1)..sentences.len().min(1), trace.into_iter().flatten());
    let style = style_of(judgement.verdict);
    let message = Message::new(
        "Check",
        scene.work.board().map_or_else(String::new, |board| count(board.picks().len(), "pick")),
    );
    let message = Message { has_trace, ..message };
    let slip = |message: Message, text| message.lead("Working", theme::BAD, text);
    let message = wording.on_working().into_iter().fold(message, slip).lead(
        judgement.verdict.word(),
        style,
        sentences.first().cloned().unwrap_or_default(),
    );
    let is_factored =
        judgement.faults.iter().any(|fault| matches!(fault, Fault::NotTwoLevel { .. }));
    let aside = (is_factored && chart.is_some())
        .then(|| "The chart has it multiplied out, and c checks that.".to_owned());
    sentences
        .iter()
        .chain(&aside)
        .skip(1)
        .fold(message, Message::say)
        .pointing_at(chart.map(|chart| grounds(chart, judgement)).unwrap_or_default())
        .marking(map_message::marks(scene, judgement))
}

/// The witness's columns, and the lines that the findings name.
fn grounds(chart: &Chart, judgement: &Judgement) -> Vec<Line> {
    let witness = judgement.witness.iter();
    let columns = witness
        .filter_map(|point| chart.find_column(point.output, point.minterm.number()? as u16))
        .chain(judgement.faults.iter().filter_map(|fault| fault.column(chart)));
    let terms = judgement.faults.iter().flat_map(|fault| match fault {
        Fault::CoversZero { term, .. }
        | Fault::NotPrime { term, .. }
        | Fault::Redundant { term, .. } => std::slice::from_ref(term),
        Fault::CheaperSwap { take_out, .. } => take_out,
        _ => &[],
    });
    columns
        .map(Line::Column)
        .chain(terms.filter_map(|term| chart.find_row(&term.cube)).map(Line::Row))
        .collect()
}

fn hint(
    scene: &Scene,
    spelling: &Spelling,
    job: Option<&Job<Option<Hint>>>,
    size: usize,
) -> Message {
    let has_more = size < Hint::SIZES && !scene.restrictions.is_locked;
    let more = if has_more { " · H says more" } else { "" };
    let message = Message::new("Hint", format!("{size} of {}{more}", Hint::SIZES));
    let mut marks = MapMarks::default();
    let (text, evidence) = match job {
        Some(job) => {
            let Some(hint) = job.latest() else { return message.awaiting(job, "Thinking…") };
            let told = Option::as_ref(&hint).and_then(|hint| {
                if let Some(told) = map_message::hint(scene, spelling, hint, size) {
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

fn practice(drill: &Drill) -> Message {
    let stage = DrillKind::EXAM.iter().position(|&kind| kind == drill.kind).unwrap_or(0) + 1;
    let exam = if drill.is_exam {
        format!("exam, part {stage} of {} · ", DrillKind::EXAM.len())
    } else {
        String::new()
    };
    let helped = if drill.helped { " · helped" } else { "" };
    match &drill.problem {
        _ if drill.is_tutorial => Message::new("Tutorial", ""),
        Some(problem) => {
            let points = problem.points.map(|points| format!(" · {}", count(points, "point")));
            let points = points.unwrap_or_default();
            Message::new("Problem", format!("number {}{points}{helped}", problem.number))
        }
        None => Message::new("Practice", format!("{exam}{}{helped}", drill.kind.name())),
    }
}

fn feedback(drill: &Drill, feedback: &Feedback) -> Message {
    let message = practice(drill);
    match feedback {
        Feedback::Note(text) => message.say(text),
        Feedback::Correct(text) => message.lead("Correct", theme::GOOD, text),
        Feedback::Mistakes { verdict, mistakes } => {
            let message = match verdict {
                Some(verdict) => message.lead(
                    verdict.word(),
                    style_of(*verdict),
                    "put it right, and hand it in again.",
                ),
                None => message,
            };
            let message = mistakes.iter().fold(message, |message, mistake| {
                message.lead(&capitalized(mistake.kind.name()), theme::WARNING, &mistake.reason)
            });
            let message = match drill.kind {
                DrillKind::Terms => message.say("Press Enter to try again."),
                _ => message,
            };
            message.pointing_at(mistakes.iter().flat_map(|mistake| mistake.lines.clone()).collect())
        }
    }
}

fn task(scene: &Scene, best: &BestKnown, drill: &Drill) -> Message {
    let (task, lines) = drill.task(&scene.work);
    let words = drill.problem.iter().filter_map(|problem| problem.text.as_deref());
    let mut task = Vec::from_iter(words.map(str::trim).chain([task.as_str()])).join(" ");
    // A small screen has no heading to say so.
    let objective = scene.work.method().objective;
    if drill.problem.is_some() && drill.kind.is_covering() && objective != Objective::default() {
        task += &format!(" What counts: {}.", objective.description());
    }
    let is_told = match drill.is_tutorial {
        true => matches!(scene.work.last_move(), Some(Move::Step(_))),
        false => drill.can_step_back(&scene.work) && drill.kind != DrillKind::Essentials,
    };
    match scene.work.remark(best).filter(|_| is_told) {
        Some(remark) => {
            let text = map_message::of_move(scene).unwrap_or(remark.text);
            practice(drill).say(text).pointing_at(remark.evidence)
        }
        None if drill.kind == DrillKind::Map && !drill.is_tutorial => {
            practice(drill).say(task).say(map_message::how_to_loop(scene))
        }
        None if drill.kind == DrillKind::Plot => practice(drill)
            .say(task)
            .say("Type them, or click or tap a cell to cycle through them."),
        None if drill.kind == DrillKind::Terms => practice(drill).say(task).say(format!(
            "L{} is the loop in heavy lines. Press Enter and type its term.",
            drill.named + 1
        )),
        None => practice(drill).say(task).pointing_at(lines),
    }
}

fn whats_next(drill: &Drill) -> &'static str {
    match (drill.sequel(), drill.exercise) {
        _ if drill.problem.is_some() => "Enter goes on.",
        (Some(_), _) if drill.is_tutorial => "Enter goes on to the same function on a map.",
        (Some(_), _) => "Enter goes on to the next part.",
        _ if drill.is_tutorial => {
            "That is the whole job. Enter opens the exercises, and i takes a function of your own."
        }
        (None, Some(_)) => "Enter gives the next exercise, and P another drill.",
        (None, None) => "Enter goes back to the workbench, and P gives another drill.",
    }
}

fn remark(scene: &Scene, best: &BestKnown) -> Option<Message> {
    let mut remark = scene.work.remark(best)?;
    remark.text = map_message::of_move(scene).unwrap_or(remark.text);
    let progress = match (scene.work.playhead(), scene.work.prelude()) {
        (Some(step), Ok(prelude)) => format!(" · {} of {}", step + 1, prelude.step_count()),
        _ => String::new(),
    };
    let message = Message::new("Step", format!("{}{progress}", remark.topic));
    let is_whole = scene.board().is_some_and(|board| board.uncovered_count() == 0);
    let tip = match scene.work.last_move() {
        _ if remark.is_warning => " u takes it back.",
        Some(Move::Toggle(_)) if is_whole => " Press c to check it.",
        _ if scene.restrictions.is_locked => "",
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
        return map_message::welcome(scene);
    }
    let mut message = Message::new("Step", "");
    if tell_reading {
        message = message.say(format!("{}.", source.summary));
    }
    message = message.warning_of(source);
    if let Some(way) = source.readings.next_in_words().filter(|_| scene.drill.is_none()) {
        message = message.say(format!("{}.", switch_advice(&way)));
    }
    if source.readings.has_next_states && scene.drill.is_none() {
        message = message.say("This has next states. o chooses the flip-flop that holds them.");
    }
    if source.function.outputs.len() > 1 && scene.work.scope() == Scope::Output(0) {
        message =
            message.say("] goes to the next output, and [ to all of them at once, sharing terms.");
    }
    let Restrictions { has_no_files, is_locked, .. } = scene.restrictions;
    message.say(match scene.work.prelude() {
        Ok(prelude) if prelude.chart.columns().is_empty() => {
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
