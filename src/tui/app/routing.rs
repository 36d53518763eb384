//! Every command and every action, each with the part that carries it out.

use super::loader::{self, Loader};
use super::shell::Effect;
#[cfg(feature = "ssh")]
use super::teacher;
use super::{App, export, homework, practice};
use crate::job::Change;
use crate::practice::{Drill, HelpLevel, Undrillable};
use crate::tui::class::Role;
use crate::tui::command::{Command, News, Purpose};
#[cfg(feature = "ssh")]
use crate::tui::dialogs::{BoardDialog, EndClassDialog};
use crate::tui::dialogs::{
    CommandsDialog, Dialog, Gallery, HelpDialog, OpenDialog, OptionsDialog, WriteDialog,
};
use crate::tui::keys::{Action, Motion, Reach};
use crate::tui::map_keys::{self, on_map};
use crate::tui::{drill_keys, navigation};
use crate::work::Work;

const AT_THE_END: &str = "That was the last step. c checks the cover, p goes back, and r returns \
    to the untouched chart.";
const AT_THE_START: &str = "This is the first step.";

impl App {
    pub(super) fn route(&mut self, command: Command) {
        let Self { bench, loader, practice, role, .. } = self;
        match command {
            Command::Act(action) => self.act(action),
            Command::Choose(action) => {
                bench.shell.dialog = None;
                loader.function.close();
                match (&bench.scenes.current, action.reach()) {
                    (None, Reach::View | Reach::Work) => {
                        bench.shell.tell("That needs a function first.")
                    }
                    _ => self.act(action),
                }
            }
            Command::News(news) => self.pass_on(news),

            Command::Redraw => {}
            Command::Tell(text) => bench.shell.tell(text),
            Command::CloseDialog => {
                bench.shell.dialog = bench.shell.dialog.take().and_then(|dialog| dialog.opener());
                bench.answer.is_open = false;
            }
            Command::ShowOptions(row) => bench.shell.show(OptionsDialog::at(row)),
            Command::ListFolder(folder) => bench.shell.list_folder(folder),
            Command::WriteFile(file) => export::write_file(&mut bench.shell, file),

            Command::Scroll(pane, motion) => {
                bench.look(|scene, viewport| navigation::move_in(pane, scene, viewport, motion))
            }
            Command::Change(change) => bench.change(change),
            Command::ToggleLoop(term) => bench.toggle_loop(term),
            Command::SubmitAnswer => bench.submit_answer(),
            Command::SetOption(change) => bench.set_option(change),
            Command::TakeTie(tie) => bench.take_tie(tie),
            Command::Drill(made) => bench.drill_move(made),
            Command::LeavePractice => bench.leave_drill(),

            Command::CloseEditor => loader.function.close(),
            Command::PasteFunction(text) => {
                if let Some(student) = role.student_mut().filter(|_| !loader.function.is_open()) {
                    student.note_action(bench, Action::Edit);
                }
                loader.paste(bench, text);
            }
            Command::SubmitFunction => loader.submit(bench),
            Command::ListDraftReadings => {
                loader::list_readings(&mut bench.shell, loader.function.reading(), Purpose::Load)
            }
            Command::ChooseReading(text, remedy) => loader::choose_reading(bench, *text, remedy),
            Command::SetFlipFlop(kind) => loader::set_flip_flop(bench, kind),
            Command::LoadExample(example, lesson) => loader::load_example(bench, example, lesson),
            Command::OpenEmptyMap(variables) => loader::load_empty_map(bench, variables),
            Command::OpenFile(path) => loader::open_file(bench, path),
            Command::FollowLink(fragment) => {
                homework::leave(bench, role);
                loader::follow_link(bench, &fragment, !role.is_locked())
            }
            Command::Resume(key) => loader::resume(bench, key),
            Command::DeleteKept(key) => loader::delete_kept(bench, key),

            Command::StartPractice(choice, _) if choice.own && role.is_locked() => {
                bench.shell.fail("While help is locked, no drill is on a function of your own")
            }
            Command::StartPractice(choice, exercise) => practice.start(bench, choice, exercise),
            Command::PractiseOn(_, source, _) if source.function.width() > Drill::MAX_INPUTS => {
                bench.shell.fail(format!("The link can't be opened: {Undrillable}"))
            }
            Command::PractiseOn(choice, source, settings) => practice.start_on(
                bench,
                choice,
                Work::new(source, settings, bench.shell.setup.limits),
            ),
            Command::ReturnToDrill => practice::return_to_drill(bench),
            Command::GoOn => {
                if let Some(student) = role.student_mut()
                    && let Some(problem) =
                        bench.scenes.drill_on_screen().and_then(|(it, _)| it.origin.problem())
                {
                    return student.go_on_from(bench, problem.id);
                }
                practice.go_on(bench)
            }

            Command::OpenHomework(it, student) => homework::open(bench, role, it, student),
            Command::ChangeStudent => homework::change_student(&mut bench.shell, role),
            Command::OpenHandIn(completed, parts) => {
                homework::open_hand_in(bench, role, &completed, parts)
            }
            Command::LeaveHomework => homework::leave(bench, role),
            Command::ChooseProblem(problem) => match role {
                #[cfg(feature = "ssh")]
                Role::Teacher(teacher) => teacher::set_problem(teacher, bench, *problem),
                Role::Student(student) => student.open_problem(bench, problem.label.id),
                Role::None => {}
            },
            #[cfg(feature = "ssh")]
            Command::LookAtBoard(name) => {
                let setup = &bench.shell.setup;
                bench.shell.show(BoardDialog::new(name, setup.runner.clone(), setup.theme.ascii))
            }
        }
    }

    fn pass_on(&mut self, news: News) {
        let Self { bench, loader, practice, .. } = self;
        match &news {
            News::Entered => loader.note_entered(&bench.shell.setup),
            News::Moved => loader.function.drop_draft(),
            News::AtStart => Loader::refresh_start(bench),
            News::DrillBegun => loader.function.close(),
            // The progress would tell the verdict.
            News::HandedIn(_) if self.role.help() == HelpLevel::None => {}
            News::HandedIn(hand_in) => practice.record(bench, hand_in),
        }
        if let Some(student) = self.role.student_mut() {
            student.note_news(bench, news);
        }
    }

    /// A class, the start screen and a drill each give some actions a meaning of their own.
    fn act(&mut self, mut action: Action) {
        let is_offered = self.bench.shared_state(&self.role).offers(action);
        let Self { bench, loader, role, .. } = self;
        match action {
            _ if is_offered => {}
            Action::Open | Action::Write | Action::KeptWork => {
                return bench
                    .shell
                    .tell("A guest can't open or write files. y copies the expression.");
            }
            _ if (action.is_lockable() || action == Action::CopyLink)
                && role.homework().is_some() =>
            {
                return bench.shell.tell("This homework is to be done without help.");
            }
            _ if action.is_lockable() => {
                return bench.shell.tell("The teacher has locked help for now.");
            }
            _ => return,
        }
        if role.student_mut().is_some_and(|student| !student.note_action(bench, action)) {
            return;
        }
        if let Some(scene) = &mut bench.scenes.current {
            let Some(left_to_do) = map_keys::retrace_typing(scene, action) else { return };
            action = left_to_do;
        }
        let command = match (&bench.scenes.current, action.reach()) {
            (_, Reach::Program) | (Some(_), Reach::View) => None,
            (None, _) if action == Action::Move(Motion::Up) && loader.start.is_at_top() => {
                Some(Command::Act(Action::Edit))
            }
            (None, _) => {
                loader.start.act(action, &bench.shared_state(role)).or(Some(Command::Redraw))
            }
            (Some(scene), _) if action.help().is_some() && scene.work.judges_outputs_alone() => {
                Command::tell(match scene.drill {
                    Some(_) => {
                        "Each output is judged alone here, so this shared chart has no help."
                    }
                    None => {
                        "Outputs are judged alone, and this chart shares terms. ] goes to each output's own chart."
                    }
                })
            }
            (Some(scene), _) if let Some(command) = drill_keys::diversion(scene, action) => {
                Some(command)
            }
            (Some(scene), Reach::Work) => {
                let command =
                    drill_keys::command(scene, action, bench.scenes.unfinished().is_some());
                action.help().into_iter().for_each(|help| bench.note_help(help));
                command
            }
        };
        match command {
            Some(command) => self.route(command),
            None => self.act_plainly(action),
        }
    }

    fn act_plainly(&mut self, action: Action) {
        let is_busy = self.activity().is_some_and(|activity| activity.is_on_show());
        let Self { bench, loader, practice, role, .. } = self;
        match action {
            Action::Quit => self.quit(),
            Action::Confirm => {}
            Action::Help => bench.shell.show(HelpDialog::default()),
            Action::Commands => bench.shell.show(CommandsDialog::default()),
            Action::Options => bench.shell.show(OptionsDialog::at(0)),
            Action::Mouse => bench.shell.toggle_mouse(),

            Action::Edit => loader.edit(bench, |_, _| {}),
            Action::OtherReading => loader::list_own_readings(bench),
            Action::Examples if bench.scenes.current.is_none() => {}
            Action::Examples => bench.shell.show(Gallery::default()),
            Action::EmptyMap => loader::load_empty_map(
                bench,
                map_keys::next_empty_size(bench.scenes.current.as_ref()),
            ),
            Action::KeptWork => loader::show_kept_work(bench),
            Action::Open if bench.shell.setup.page.is_some() => {
                bench.shell.effects.push(Effect::ChooseFile)
            }
            Action::Open => {
                bench.shell.show(OpenDialog::default());
                bench.shell.list_folder(String::new());
            }
            Action::Write => {
                bench.shell.show(WriteDialog::new(bench.scenes.current.as_ref()));
                bench.shell.list_folder(String::new());
            }
            Action::Copy => export::copy(bench),
            Action::HandIn => homework::hand_in(&mut bench.shell, role),
            Action::CopyLink => export::copy_link(bench),

            Action::Practice => practice.show_menu(bench),
            Action::Tutorial if role.is_locked() => {
                bench.shell.fail("The tutorial gives hints, and help is locked")
            }
            Action::Tutorial => practice::start_tutorial(bench),

            Action::Follow
            | Action::Problems
            | Action::Guests
            | Action::Answers
            | Action::CallBack
            | Action::Lock => match role {
                #[cfg(feature = "ssh")]
                Role::Teacher(teacher) => teacher::act(teacher, bench, action),
                Role::Student(student) if action == Action::Follow => {
                    student.toggle_following(bench)
                }
                Role::Student(student) => student.show_problems(bench),
                Role::None => {}
            },

            Action::Move(motion) => bench.look(|scene, viewport| {
                navigation::move_in(scene.view.focus, scene, viewport, motion)
            }),
            Action::NextPane => bench.look(|it, viewport| navigation::turn(it, viewport, true)),
            Action::PreviousPane => {
                bench.look(|it, viewport| navigation::turn(it, viewport, false))
            }
            Action::NextPicture => bench.look(navigation::next_picture),
            Action::Zoom => bench.look(|scene, _| scene.view.zoomed = !scene.view.zoomed),
            Action::Reduced => bench.look(|scene, _| scene.toggle_reduced()),
            Action::Escape => bench.escape(is_busy),

            Action::SetCell(value) => bench.on_scene(|scene| map_keys::set_cell(scene, value)),
            Action::CycleCell => bench.on_scene(map_keys::cycle_cell),
            Action::Loop => bench.on_scene(|scene| on_map(scene, map_keys::draw_loop)),
            Action::Grow(motion) => {
                bench.on_scene(|scene| on_map(scene, |it| map_keys::grow_loop(it, motion)))
            }
            Action::NextSheets => bench.on_scene(|scene| on_map(scene, map_keys::take_next_sheets)),
            Action::NextLoop => bench.on_scene(|scene| on_map(scene, map_keys::show_next_loop)),
            Action::EraseLoop => bench.on_scene(map_keys::erase_loop),

            Action::Pick | Action::StrikeRow | Action::StrikeColumn => bench.mark(action),
            Action::Undo => bench.travel(Change::Undo, "There is nothing to undo."),
            Action::Redo => bench.travel(Change::Redo, "There is nothing to redo."),
            Action::Next => bench.step(Change::StepForward, AT_THE_END),
            Action::FinishStage => bench.step(Change::FinishStage, AT_THE_END),
            Action::Back => bench.step(Change::StepBack, AT_THE_START),
            Action::Rewind => bench.step(Change::Rewind, AT_THE_START),
            Action::Reset => bench.step(Change::Reset, "The chart is untouched."),
            Action::NextOutput => bench.switch_output(true),
            Action::PreviousOutput => bench.switch_output(false),
            Action::Answer => bench.answer.open(),
            Action::Check => bench.once_solved(|bench| bench.check(None)),
            Action::Hint => bench.hint(),
            Action::Solve => bench.solve(),
            Action::Ties => bench.show_ties(),
            Action::HideBest => bench.toggle_best(),
        }
    }

    /// A teacher is asked first. To ask to quit once more is to say yes.
    pub(super) fn quit(&mut self) {
        let shell = &mut self.bench.shell;
        #[cfg(feature = "ssh")]
        if self.role.has_guests() && !shell.dialog.as_ref().is_some_and(|it| it.asks_to_quit()) {
            shell.waiting.stop();
            return shell.show(EndClassDialog { trouble: self.class_trouble.clone() });
        }
        shell.effects.push(Effect::Quit);
    }
}
