//! Choosing a drill, with the progress so far.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::options::alternatives;
use super::{Dialog, ListCursor, SharedState, cycled, open_box};
use crate::logic::Form;
use crate::practice::{DrillKind, Level, PracticeProgress};
use crate::tui::canvas::{self, Canvas, padded};
use crate::tui::command::{Command, PracticeChoice};
use crate::tui::keys::{Action, Motion};
use crate::tui::layout::take_top;
use crate::tui::panes::footer::KeyHint;
use crate::tui::theme;
use crate::tui::viewport::Viewport;

/// In the order in which they are offered. Nothing stands for an exam run.
const DRILLS: [Option<DrillKind>; 9] = [
    Some(DrillKind::Cover),
    Some(DrillKind::Essentials),
    Some(DrillKind::Dominance),
    Some(DrillKind::Primes),
    None,
    Some(DrillKind::Map),
    Some(DrillKind::Plot),
    Some(DrillKind::Terms),
    Some(DrillKind::Hazards),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Item {
    Drill,
    Level,
    Variables,
    DontCares,
    Form,
    Function,
    Tutorial,
    Return,
    Leave,
}

/// The drill that there is to return to.
#[derive(Clone)]
pub(in crate::tui) enum Unfinished {
    /// It was left in this run.
    Left,
    /// It is kept under this key.
    Kept(String),
}

pub(in crate::tui) struct PracticeDialog {
    choice: PracticeChoice,
    items: Vec<Item>,
    list: ListCursor,
    progress: PracticeProgress,
    unfinished: Option<Unfinished>,
    problem: Option<String>,
}

impl PracticeDialog {
    pub(in crate::tui) fn new(
        choice: PracticeChoice,
        progress: PracticeProgress,
        has_own: bool,
        unfinished: Option<Unfinished>,
        in_drill: bool,
    ) -> Self {
        let settings =
            [Item::Drill, Item::Level, Item::Variables, Item::DontCares, Item::Form].map(Some);
        let others = [
            has_own.then_some(Item::Function),
            Some(Item::Tutorial),
            unfinished.is_some().then_some(Item::Return),
            in_drill.then_some(Item::Leave),
        ];
        let items = settings.into_iter().chain(others).flatten().collect();
        Self {
            choice: PracticeChoice { own: choice.own && has_own, ..choice },
            items,
            list: ListCursor::default(),
            progress,
            unfinished,
            problem: None,
        }
    }

    /// An item's name, its values and the chosen one.
    fn values(&self, item: Item) -> (&'static str, Vec<&'static str>, usize) {
        let PracticeChoice { drill, kind, own } = self.choice;
        match item {
            Item::Drill => (
                "Drill",
                DRILLS.map(|drill| drill.map_or("exam", DrillKind::name)).into(),
                DRILLS.iter().position(|&other| other == drill).unwrap_or(0),
            ),
            Item::Level => ("Level", Level::ALL.map(Level::name).into(), kind.level as usize),
            Item::Variables => {
                ("Variables", vec!["3", "4", "5", "6"], kind.variables.clamp(3, 6) - 3)
            }
            Item::DontCares => ("Don't-cares", vec!["no", "yes"], kind.dont_cares.into()),
            Item::Form => ("Form", Form::ALL.map(Form::description).into(), kind.form.choose(0, 1)),
            Item::Function => ("Function", vec!["an exercise", "my own"], own.into()),
            Item::Tutorial => ("Take the tutorial", Vec::new(), 0),
            Item::Return => ("Return to the unfinished drill", Vec::new(), 0),
            Item::Leave => ("Leave practice", Vec::new(), 0),
        }
    }

    fn change(&mut self, forwards: bool) -> Option<Command> {
        let item = self.items[self.list.at];
        let (_, values, chosen) = self.values(item);
        let index = cycled(chosen, values.len().max(1), forwards);
        let PracticeChoice { drill, kind, own } = &mut self.choice;
        match item {
            Item::Drill => *drill = DRILLS[index],
            Item::Level => kind.level = Level::ALL[index],
            Item::Variables => kind.variables = 3 + index,
            Item::DontCares => kind.dont_cares = index == 1,
            Item::Form => kind.form = Form::ALL[index],
            Item::Function => *own = index == 1,
            Item::Tutorial | Item::Return | Item::Leave => {}
        }
        None
    }

    fn explanation(&self) -> &'static str {
        match self.items[self.list.at] {
            Item::Level => self.choice.kind.level.description(),
            Item::Function => "Your own is the function that is in the workbench.",
            Item::Tutorial => "Work one chart and one map from start to finish, with a coach.",
            Item::Return => "Take up the last drill that you left, with its moves.",
            Item::Leave => "Go back to the workbench as you left it.",
            _ => self.choice.drill.map_or(
                "One function, through primes, essentials, dominance and cover.",
                DrillKind::task,
            ),
        }
    }

    fn progress_lines(&self, width: usize) -> Vec<Line<'static>> {
        let levels = Level::ALL.map(Some).into_iter().chain([None]);
        // Where the levels don't all fit, the chosen one has the only column.
        let chosen = (!self.choice.own).then_some(self.choice.kind.level);
        let levels = levels.filter(|&level| width >= 72 || level == chosen);
        let row = |name: &str, cells: Vec<String>| {
            padded(name, 17) + &String::from_iter(cells.iter().map(|cell| format!("{cell:>11}")))
        };
        let names = levels.clone().map(|level| level.map_or("your own", Level::name).into());
        let mut lines =
            vec![Span::styled(row("Solved + helped", names.collect()), theme::STRONG).into()];
        // The chosen drill, and those that have been tried.
        for drill in DRILLS.into_iter().flatten() {
            let tallies = levels.clone().map(|level| self.progress.tally(level, drill));
            if self.choice.drill == Some(drill) || tallies.clone().any(|tally| tally.is_some()) {
                let cells = tallies.map(|tally| {
                    tally
                        .map_or("·".into(), |tally| format!("{} + {}", tally.solved, tally.helped))
                });
                lines.push(row(drill.name(), cells.collect()).into());
            }
        }
        let common = self.progress.common_mistakes().into_iter().take(3);
        let text =
            Vec::from_iter(common.map(|(name, times)| format!("{name} ({times})"))).join(", ");
        if !text.is_empty() {
            let lead = "Common mistakes: ";
            lines.extend(canvas::paragraph(lead, theme::STRONG, &text, theme::PLAIN, width));
        }
        lines
    }
}

impl Dialog for PracticeDialog {
    fn act(&mut self, action: Action, _: &SharedState) -> Option<Command> {
        self.problem = None;
        match (action, self.items[self.list.at]) {
            (Action::Move(motion), _) if motion.is_sideways() => {
                self.change(motion == Motion::Right)
            }
            (Action::Move(motion), _) => self.list.go(motion, self.items.len()),
            (Action::Confirm | Action::Pick, Item::Tutorial) => {
                Some(Command::Choose(Action::Tutorial))
            }
            (Action::Confirm | Action::Pick, Item::Leave) => Some(Command::LeavePractice),
            (Action::Confirm | Action::Pick, Item::Return) => {
                Some(match self.unfinished.clone()? {
                    Unfinished::Left => Command::ReturnToDrill,
                    Unfinished::Kept(key) => Command::Resume(key),
                })
            }
            (Action::Pick, _) => self.change(true),
            (Action::Confirm, _) => Some(Command::StartPractice(self.choice, None)),
            _ => None,
        }
    }

    fn click(&mut self, item: usize, shared: &SharedState) -> Option<Command> {
        self.list.at = item.min(self.items.len() - 1);
        self.act(Action::Pick, shared)
    }

    fn show_problem(&mut self, problem: &str) -> bool {
        self.problem = Some(problem.into());
        true
    }

    fn hints(&self) -> Vec<KeyHint> {
        vec![
            KeyHint::of(Action::Confirm, "start", 0),
            KeyHint::plain("↑↓", "choose", 1),
            KeyHint::plain("←→", "change", 1),
        ]
    }

    fn draw(
        &mut self,
        _: &SharedState,
        buffer: &mut Buffer,
        screen: Rect,
        viewport: &mut Viewport,
    ) {
        const WIDTH: usize = 77;
        let (text, style) = self
            .problem
            .as_deref()
            .map_or((self.explanation(), theme::PLAIN), |problem| (problem, theme::PROBLEM));
        let width = WIDTH.min(usize::from(screen.width).saturating_sub(4));
        let mut lines = canvas::wrapped(text, style, width);
        lines.resize(lines.len().max(3), Line::default());
        lines.extend(self.progress_lines(width));
        let count = self.items.len();
        let (_, mut inside) =
            open_box(buffer, screen, "Practice", "", (WIDTH, count + 1 + lines.len()));
        let items = take_top(&mut inside, count as u16);
        let item = |index: usize| match self.values(self.items[index]) {
            (name, values, _) if values.is_empty() => Span::styled(name, theme::STRONG).into(),
            (name, values, chosen) => alternatives(name, &values, chosen, items.width),
        };
        let mut list = self.list;
        list.draw(count, item, true, Canvas::new(buffer, items), viewport);
        self.list = list;
        take_top(&mut inside, 1);
        canvas::draw_lines(buffer, inside, &lines);
    }
}
