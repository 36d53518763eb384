//! The problems of a class or a homework. The teacher chooses one to set, and a student one to work on.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::scores::{account, cell, result};
use super::{Dialog, ListCursor, SharedState, open_box, split_off};
use crate::logic::words::count;
#[cfg(feature = "ssh")]
use crate::practice::Drill;
use crate::practice::{DrillKind, HelpLevel, Homework, Problem, Working};
use crate::tui::canvas::{self, Canvas, clipped};
use crate::tui::class::Role;
use crate::tui::command::Command;
use crate::tui::keys::Action;
use crate::tui::layout::take_top;
use crate::tui::panes::footer::KeyHint;
use crate::tui::panes::function::statement;
use crate::tui::theme;
use crate::tui::viewport::Viewport;

const WIDTH: usize = 76;
/// A narrower list leaves out the points.
const NARROW: usize = 56;
const POINTS: usize = 12;
const STATE: usize = 14;
/// The lines under the list, about the problem at the cursor.
const DETAIL: usize = 4;
/// In a homework, this dialog gives the keys `i` and `x` meanings of its own.
const CHANGE_STUDENT: Action = Action::Edit;
const LEAVE: Action = Action::StrikeRow;

pub(in crate::tui) struct ProblemsDialog {
    list: ListCursor,
    /// The id of the problem that the cursor is still to be put on.
    first: Option<Option<u64>>,
    is_for_teacher: bool,
    is_homework: bool,
}

/// The teacher's list ends with the function on screen, if that would be a new problem.
fn problems(shared: &SharedState) -> Vec<Problem> {
    match shared.role {
        Role::None => Vec::new(),
        Role::Student(student) => student.participant.problems().cloned().collect(),
        #[cfg(feature = "ssh")]
        Role::Teacher(teacher) => {
            let is_new = |new: &Problem| teacher.problems().all(|it| it.label.id != new.label.id);
            let on_screen = shared.scene.and_then(|scene| {
                teacher.problem_of(&scene.work, scene.drill.as_ref().map(Drill::kind))
            });
            teacher.problems().cloned().chain(on_screen.filter(is_new)).collect()
        }
    }
}

/// The problem that a teacher is likely to set next.
#[cfg(feature = "ssh")]
fn likely_next(shared: &SharedState, problems: &[Problem]) -> Option<u64> {
    let teacher = shared.role.teacher()?;
    let on_screen = shared
        .scene
        .and_then(|scene| teacher.problem_of(&scene.work, scene.drill.as_ref().map(Drill::kind)));
    let mut ids = on_screen.iter().chain(problems).map(|problem| problem.label.id);
    ids.find(|&id| teacher.quiz.find(id).is_none()).or(teacher.quiz.current)
}

fn state(problem: &Problem, role: &Role) -> Span<'static> {
    let id = problem.label.id;
    match role {
        Role::Student(student) => {
            let hand_in = student.participant.scores.hand_in(id);
            // A homework's answer is the work as it stands, so an earlier verdict may not hold.
            let (is_answered, told) = match student.homework {
                Some(_) => (
                    problem.answer_among(&student.drills).is_some(),
                    hand_in.filter(|it| it.is_right()),
                ),
                None => (hand_in.is_some(), hand_in),
            };
            match told.filter(|_| role.help() != HelpLevel::None) {
                Some(hand_in) => result(hand_in),
                None if is_answered => "answered".into(),
                None => Span::default(),
            }
        }
        #[cfg(feature = "ssh")]
        Role::Teacher(teacher) if teacher.quiz.current == Some(id) && teacher.quiz.is_open => {
            "set now".into()
        }
        #[cfg(feature = "ssh")]
        Role::Teacher(teacher) if teacher.quiz.find(id).is_some() => "set before".into(),
        #[cfg(feature = "ssh")]
        Role::Teacher(teacher) if teacher.assignment.find(id).is_none() => "on screen".into(),
        _ => Span::default(),
    }
}

/// The course, the date and the teacher's words in up to `most` lines, and a blank one.
pub(super) fn heading(homework: &Homework, width: usize, most: usize) -> Vec<Line<'static>> {
    let due = homework.due.as_ref().map(|due| format!("due {due}"));
    let facts = Vec::from_iter(homework.course.clone().into_iter().chain(due)).join(" · ");
    let mut lines = Vec::new();
    for text in [&facts].into_iter().chain(&homework.text).filter(|text| !text.is_empty()) {
        lines.extend(canvas::wrapped(text, theme::PLAIN, width));
    }
    if lines.len() > most.max(1) {
        lines.truncate(most.max(1));
        lines.last_mut().into_iter().for_each(|last| last.push_span("…"));
    }
    lines.extend((!lines.is_empty()).then(Line::default));
    lines
}

/// "2", or "2 primes" where a problem has parts.
fn number(problem: &Problem, role: &Role) -> String {
    let has_lists = role.homework().is_some() && !problem.working.is_empty();
    let part = problem.kind.list().map(Working::name).or(has_lists.then_some(problem.kind.name()));
    format!("{} {}", problem.label.number, part.unwrap_or_default()).trim_end().into()
}

fn row(problem: &Problem, role: &Role, for_number: usize, width: usize) -> Line<'static> {
    let stated = statement(&problem.source, problem.scope).join(";  ");
    let function = match stated.as_str() {
        _ if problem.is_personal && !matches!(role, Role::Student(_)) => {
            "different for each student"
        }
        "" => &problem.source.summary,
        text => text,
    };
    let points = problem.label.points.map(|points| count(points, "point"));
    let for_points = if points.is_some() && width >= NARROW { POINTS } else { 0 };
    let for_function = width.saturating_sub(for_number + for_points + STATE);
    Line::from(vec![
        cell(Span::styled(number(problem, role), theme::STRONG), for_number),
        cell(clipped(function, for_function.saturating_sub(2)).into(), for_function),
        cell(points.filter(|_| for_points > 0).unwrap_or_default().into(), for_points),
        state(problem, role),
    ])
}

fn detail(problem: &Problem, role: &Role) -> String {
    let has_chart = problem.kind != DrillKind::Cover || problem.working.is_empty();
    let task = problem.label.text.as_deref().unwrap_or(if has_chart {
        problem.kind.task()
    } else {
        "Give a minimum cover."
    });
    match role {
        Role::Student(student) if student.homework.is_some() => {
            let answer = problem
                .answer_among(&student.drills)
                .map(|(it, _)| format!("Your answer: {}", it.replace('\n', ";  ")));
            format!("{}\n{task}", answer.as_deref().unwrap_or("There is no answer yet."))
        }
        Role::Student(student) => {
            format!(
                "{}\n{task}",
                account(student.participant.scores.of(problem.label.id), role.help())
            )
        }
        _ => format!("Enter puts it in front of every guest. Each keeps their work.\n{task}"),
    }
}

impl ProblemsDialog {
    /// With the cursor on this part.
    pub(in crate::tui) fn for_homework(id: Option<u64>) -> Self {
        Self { is_homework: true, ..Self::for_student(id) }
    }

    /// With the cursor on this problem.
    pub(in crate::tui) fn for_student(id: Option<u64>) -> Self {
        Self {
            list: ListCursor::default(),
            first: Some(id),
            is_for_teacher: false,
            is_homework: false,
        }
    }

    /// With the cursor on the problem that is likely to be next.
    #[cfg(feature = "ssh")]
    pub(in crate::tui) fn for_teacher() -> Self {
        Self { is_for_teacher: true, ..Self::for_student(None) }
    }

    fn listed(&mut self, shared: &SharedState) -> Vec<Problem> {
        let problems = problems(shared);
        if let Some(id) = self.first.take() {
            #[cfg(feature = "ssh")]
            let id = likely_next(shared, &problems).or(id);
            let place = problems.iter().position(|problem| Some(problem.label.id) == id);
            self.list.at = place.unwrap_or(0);
        }
        problems
    }
}

impl Dialog for ProblemsDialog {
    fn act(&mut self, action: Action, shared: &SharedState) -> Option<Command> {
        let count = self.listed(shared).len();
        match action {
            Action::Move(motion) => self.list.go(motion, count),
            Action::Confirm | Action::Pick => self.click(self.list.at, shared),
            Action::Problems => Some(Command::CloseDialog),
            _ if !self.is_homework => None,
            Action::HandIn => Some(Command::Act(action)),
            CHANGE_STUDENT => Some(Command::ChangeStudent),
            LEAVE => Some(Command::LeaveHomework),
            _ => None,
        }
    }

    fn click(&mut self, item: usize, shared: &SharedState) -> Option<Command> {
        problems(shared).into_iter().nth(item).map(|it| Command::ChooseProblem(Box::new(it)))
    }

    fn hints(&self) -> Vec<KeyHint> {
        let label = if self.is_for_teacher { "set it for all" } else { "open" };
        let of_homework = [
            KeyHint::of(Action::HandIn, "hand in", 0),
            KeyHint::of(CHANGE_STUDENT, "not you?", 1),
            KeyHint::of(LEAVE, "leave", 2),
        ];
        let usual = [KeyHint::of(Action::Confirm, label, 0), KeyHint::plain("↑↓", "choose", 3)];
        usual.into_iter().chain(of_homework.into_iter().filter(|_| self.is_homework)).collect()
    }

    fn draw(
        &mut self,
        shared: &SharedState,
        buffer: &mut Buffer,
        screen: Rect,
        viewport: &mut Viewport,
    ) {
        let (problems, role) = (self.listed(shared), shared.role);
        let (name, assignment) = match role {
            #[cfg(feature = "ssh")]
            Role::Teacher(teacher) => ("Set a problem", teacher.assignment.title.as_str()),
            Role::Student(_) if let Some(own) = role.homework() => {
                (own.parts.title.as_str(), own.student.as_str())
            }
            Role::Student(student) => ("Problems", student.participant.dealt.title.as_str()),
            Role::None => return,
        };
        let (width, height) =
            (WIDTH.min(usize::from(screen.width).saturating_sub(4)), usize::from(screen.height));
        let spare = height.saturating_sub(problems.len().min(height / 3) + 4 + DETAIL);
        let heading =
            role.homework().map(|own| heading(&own.homework, width, spare)).unwrap_or_default();
        let size = (WIDTH, heading.len() + problems.len() + 1 + DETAIL);
        let (area, mut inside) =
            open_box(buffer, screen, &clipped(name, width.saturating_sub(8)), assignment, size);
        canvas::draw_lines(buffer, take_top(&mut inside, heading.len() as u16), &heading);
        let for_number = problems.iter().map(|it| number(it, role).len()).fold(2, usize::max) + 2;
        let ((above, below), width) = (split_off(inside, DETAIL), usize::from(inside.width));
        let item = |index: usize| row(&problems[index], role, for_number, width.saturating_sub(2));
        let position =
            self.list.draw(problems.len(), item, true, Canvas::new(buffer, above), viewport);
        canvas::footnote(buffer, area, &position);
        let text = problems.get(self.list.at).map_or_else(
            || "Open a function that has a chart first: i types one, and e has examples.".into(),
            |problem| detail(problem, role),
        );
        canvas::draw_text(buffer, below, &text, theme::PLAIN);
    }
}
