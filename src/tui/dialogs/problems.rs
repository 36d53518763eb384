//! The class's problems. The teacher chooses one to set, and a student one to work on.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::scores::{account, cell, result};
use super::{Dialog, ListCursor, SharedState, open_box, split_off};
use crate::logic::words::count;
#[cfg(feature = "ssh")]
use crate::practice::Drill;
use crate::practice::Problem;
use crate::tui::canvas::{self, Canvas, clipped};
use crate::tui::class::Role;
use crate::tui::command::Command;
use crate::tui::keys::Action;
use crate::tui::panes::footer::KeyHint;
use crate::tui::panes::function::statement;
use crate::tui::theme;
use crate::tui::viewport::Viewport;

const WIDTH: usize = 76;
const NUMBER: usize = 4;
const POINTS: usize = 12;
const STATE: usize = 14;
/// The lines under the list, about the problem at the cursor.
const DETAIL: usize = 4;

pub(in crate::tui) struct ProblemsDialog {
    list: ListCursor,
    /// The id of the problem that the cursor is still to be put on.
    first: Option<Option<u64>>,
    is_for_teacher: bool,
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
            student.participant.scores.hand_in(id).map(result).unwrap_or_default()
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

fn row(problem: &Problem, role: &Role, width: usize) -> Line<'static> {
    let stated = statement(&problem.source, problem.scope).join(";  ");
    let function = match stated.as_str() {
        _ if problem.is_personal && !matches!(role, Role::Student(_)) => {
            "different for each student"
        }
        "" => &problem.source.summary,
        text => text,
    };
    let points = problem.label.points.map(|points| count(points, "point"));
    let for_points = if points.is_some() { POINTS } else { 0 };
    let for_function = width.saturating_sub(NUMBER + for_points + STATE);
    Line::from(vec![
        cell(Span::styled(problem.label.number.to_string(), theme::STRONG), NUMBER),
        cell(clipped(function, for_function.saturating_sub(2)).into(), for_function),
        cell(points.unwrap_or_default().into(), for_points),
        state(problem, role),
    ])
}

fn detail(problem: &Problem, role: &Role) -> String {
    let task = problem.label.text.as_deref().unwrap_or(problem.kind.task());
    match role {
        Role::Student(student) => {
            format!("{}\n{task}", account(student.participant.scores.of(problem.label.id)))
        }
        _ => format!("Enter puts it in front of every guest. Each keeps their work.\n{task}"),
    }
}

impl ProblemsDialog {
    /// With the cursor on this problem.
    pub(in crate::tui) fn for_student(id: Option<u64>) -> Self {
        Self { list: ListCursor::default(), first: Some(id), is_for_teacher: false }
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
            _ => None,
        }
    }

    fn click(&mut self, item: usize, shared: &SharedState) -> Option<Command> {
        problems(shared).into_iter().nth(item).map(|it| Command::ChooseProblem(Box::new(it)))
    }

    fn hints(&self) -> Vec<KeyHint> {
        let label = if self.is_for_teacher { "set it for all" } else { "open" };
        vec![KeyHint::of(Action::Confirm, label, 0), KeyHint::plain("↑↓", "choose", 1)]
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
            Role::Student(student) => ("Problems", student.participant.dealt.title.as_str()),
            Role::None => return,
        };
        let size = (WIDTH, problems.len() + 1 + DETAIL);
        let (area, inside) = open_box(buffer, screen, name, assignment, size);
        let ((above, below), width) = (split_off(inside, DETAIL), usize::from(inside.width));
        let item = |index: usize| row(&problems[index], role, width.saturating_sub(2));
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
