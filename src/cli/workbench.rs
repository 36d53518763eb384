//! `primecover [INPUT]`, and what `practice` and `serve` share with it.

use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::time::{Duration, SystemTime};

use clap::builder::PossibleValuesParser;

use super::arguments::{
    COVER_METHODS, FORMS, FormChoice, MapArgs, NotationArgs, PRIME_METHODS, TEXTBOOK_OBJECTIVES,
    TimeArgs, one_of,
};
use super::input::{Input, read_link};
use super::reading::{ReadArgs, print_warnings};
use super::solve::solve_and_write;
use super::{Exit, Failure, output, progress};
use crate::host::is_dumb;
use crate::host::local::{Ending, Local};
use crate::job::ReadFunction;
use crate::logic::{Form, Function, Objective};
use crate::method::{CoverMethod, PrimeMethod};
use crate::read::{ReadOptions, Reading};
use crate::solve::SolveOptions;
use crate::store::{Link, SavedWork, Storage, folders, hand_in_file};
use crate::tui::{App, Opening, Setup, Theme};
use crate::work::{Limits, Settings, Source, gallery};
use crate::write::Format;
use crate::write::solution::Presentation;

/// The editor takes this much text. A larger file can be opened, but not edited.
const TEXT_LIMIT: usize = 4 << 20;
/// How long `--form best` may keep the first frame waiting.
const FORM_PATIENCE: Duration = Duration::from_secs(1);

#[derive(Debug, clap::Args)]
#[group(skip)]
pub(super) struct Args {
    /// A function such as 'f(a,b,c) = m(1,3) + d(7)' or "a'b + c", a file, an exercise id, an
    /// example's name, or - for standard input
    input: Option<OsString>,
    /// Open one of the gallery's examples
    #[arg(long, value_name = "NAME", conflicts_with = "input", hide_possible_values = true,
        value_parser = example_names())]
    example: Option<String>,
    /// Open at the first step, and hide the best cost until a check
    #[arg(long)]
    from_start: bool,
    #[command(flatten)]
    pub(super) screen: ScreenArgs,
    #[command(flatten)]
    reading: ReadArgs,
    /// The shape of the cover [default: as last set in the options]
    #[arg(long, value_parser = one_of(FORMS), help_heading = "Minimizing")]
    pub(super) form: Option<FormChoice>,
    /// What makes one cover better than another [default: as last set in the options]
    #[arg(long, value_parser = one_of(TEXTBOOK_OBJECTIVES), help_heading = "Minimizing")]
    objective: Option<Objective>,
    /// Ask that every two adjacent ones lie in one term [default: as last set in the options]
    #[arg(long, help_heading = "Minimizing")]
    hazard_free: bool,
    #[command(flatten)]
    time: TimeArgs,
    /// How the steps find the primes [default: as last set in the options]
    #[arg(long, value_name = "METHOD", value_parser = one_of(PRIME_METHODS), help_heading = "Method")]
    primes: Option<PrimeMethod>,
    /// How the steps cover the chart [default: as last set in the options]
    #[arg(long, value_name = "METHOD", value_parser = one_of(COVER_METHODS), help_heading = "Method")]
    cover: Option<CoverMethod>,
    #[command(flatten)]
    notation: NotationArgs,
    #[command(flatten)]
    map: MapArgs,
}

#[derive(Debug, clap::Args)]
pub(super) struct ScreenArgs {
    /// Draw with ASCII characters alone
    #[arg(long)]
    pub(super) ascii: bool,
    /// Leave the mouse to the terminal, for selecting text
    #[arg(long)]
    pub(super) no_mouse: bool,
}

impl Args {
    /// The text that the arguments name, or else whatever is piped in.
    pub(super) fn input(&self, takes_pipe: bool) -> Result<Option<Input>, Failure> {
        if let Some(example) = self.example.as_deref().and_then(gallery::find) {
            return Ok(Some(Input::example(example)));
        }
        match &self.input {
            Some(argument) => Input::load(argument).map(Some),
            None if takes_pipe && !io::stdin().is_terminal() => {
                Ok(Some(Input::load("-".as_ref())?).filter(|piped| !piped.text.trim().is_empty()))
            }
            None => Ok(None),
        }
    }

    pub(super) fn read(&self, input: &Input) -> Result<Reading, Failure> {
        input.read(&self.reading.options())
    }

    /// `settings` with the flags that were given.
    pub(super) fn over(&self, mut settings: Settings) -> Settings {
        settings.from_start |= self.from_start;
        settings.method.goal.hazard_free |= self.hazard_free;
        settings.notation = self.map.over(self.notation.over(settings.notation));
        settings.method.goal.objective = self.objective.unwrap_or(settings.method.goal.objective);
        settings.method.primes = self.primes.unwrap_or(settings.method.primes);
        settings.method.cover = self.cover.unwrap_or(settings.method.cover);
        if let Some(FormChoice::Fixed(form)) = self.form {
            settings.method.goal.form = form;
        }
        settings
    }

    pub(super) fn variables(&self) -> Option<usize> {
        self.reading.options().width()
    }

    /// Whether a flag says how the function is read, or what is asked of it.
    fn has_say_in_the_problem(&self) -> bool {
        self.form.is_some()
            || self.objective.is_some()
            || self.hazard_free
            || self.reading.options() != ReadOptions::default()
    }

    fn limits(&self) -> Limits {
        Limits { solver_time: self.time.limit(), ..Limits::default() }
    }

    /// What the workbench opens on. A text with a mistake or a doubt in it opens in the editor.
    pub(super) fn opening(
        &self,
        input: Option<&Input>,
        mut settings: Settings,
        limits: Limits,
    ) -> Result<Opening, Failure> {
        let Some(input) = input else { return Ok(Opening::Start) };
        if hand_in_file::is_hand_in(&input.text) {
            return Ok(Opening::HandIn(input.text.clone(), input.origin.clone()));
        }
        if let Some(SavedWork { mut work, drill }) = input.saved_work(limits)? {
            if drill.is_none() {
                work.configure(self.over(work.settings()));
            }
            let saved = SavedWork { work: work.with_cover_wired(), drill };
            return Ok(Opening::Saved(Box::new(saved), input.text.clone()));
        }
        let options = self.reading.options();
        let reading = match input.interpret(&options) {
            Ok(reading) => reading,
            Err(error) if input.text.len() > TEXT_LIMIT || error.is_too_large() => {
                return Err(input.failure(&error));
            }
            Err(_) => {
                let (text, options) = (input.text.clone(), input.options(&options));
                return Ok(Opening::Faulty(ReadFunction { name: input.name(), text, options }));
            }
        };
        let suggested = input.form().or(reading.preferred_form());
        settings.method.goal.form = match self.form {
            Some(FormChoice::Fixed(form)) => form,
            Some(FormChoice::Best) => {
                cheaper_form(reading.function(), settings.method.goal.objective)?
            }
            None => suggested.unwrap_or(settings.method.goal.form),
        };
        Ok(Opening::Source(Source::named(input.name(), &input.text, reading), settings))
    }
}

fn example_names() -> PossibleValuesParser {
    PossibleValuesParser::new(gallery::EXAMPLES.iter().map(|example| example.name.as_str()))
}

fn cheaper_form(function: &Function, objective: Objective) -> Result<Form, Failure> {
    let options = SolveOptions::default().objective(objective).time_limit(Some(FORM_PATIENCE));
    Ok(crate::solve::solve(function, &options.best_form())?.cover().form())
}

pub(super) fn run(args: &Args) -> Result<Exit, Failure> {
    let link = args.input.as_deref().and_then(|argument| read_link(argument.to_str()?));
    let is_for_workbench = |link: &Link| match link {
        Link::Function(_) => io::stdout().is_terminal() && !args.has_say_in_the_problem(),
        Link::Saved(_) => io::stdout().is_terminal(),
        Link::Drill { .. } | Link::Tutorial | Link::Homework(_) => true,
    };
    if let Some(link) = link.transpose()?.filter(is_for_workbench) {
        return Console::take(args)?.run(Opening::Link(link), |_, _| {});
    }
    let input = args.input(true)?;
    if !io::stdout().is_terminal() {
        let missing = "there is no terminal to open the workbench in, and no function to solve; give \
             one, as in: primecover solve \"a'b + bc + ac\"";
        return solve(args, &input.ok_or_else(|| Failure(missing.into()))?);
    }
    let console = Console::take(args)?;
    let opening = args.opening(input.as_ref(), console.setup.settings, console.setup.limits)?;
    console.run(opening, |_, _| {})
}

fn solve(args: &Args, input: &Input) -> Result<Exit, Failure> {
    let (reading, settings) = (args.read(input)?, args.over(Settings::default()));
    print_warnings(&reading);
    let options = SolveOptions::default().goal(settings.method.goal).time_limit(args.time.limit());
    let opening = output::introduce(&reading, true);
    let options = FormChoice::apply(args.form, options, &reading);
    let options = options.cancel(progress::cancel_on_interrupt()?);
    let presentation = Presentation { notation: settings.notation, ..Presentation::default() };
    let (text, exit) = solve_and_write(&reading, options, presentation, Format::Text)?;
    output::print((opening + &text).as_bytes()).map(|()| exit)
}

/// The owner's place at this terminal, with their files and options.
pub(super) struct Console {
    pub(super) local: Local,
    /// It goes into the setup when the workbench is run.
    pub(super) storage: Storage,
    pub(super) setup: Setup,
}

impl Console {
    pub(super) fn take(args: &Args) -> Result<Self, Failure> {
        if !io::stdout().is_terminal() {
            return Err(Failure(
                "this needs a terminal on standard output; `primecover generate` prints \
                 exercises, and `primecover steps` a worked solution"
                    .into(),
            ));
        }
        if std::env::var("TERM").is_ok_and(|term| is_dumb(&term)) {
            return Err(Failure(
                "the workbench needs a terminal that can move its cursor, and TERM is dumb; \
                 `primecover solve` prints a minimum cover, and `primecover steps` a worked solution"
                    .into(),
            ));
        }
        let local = Local::new();
        let storage =
            Storage::in_folders(&folders::config_folder(), &folders::state_folder(), local.waker());
        let theme = Theme::from_environment(|name| std::env::var(name).ok());
        let setup = Setup {
            runner: local.runner(),
            limits: args.limits(),
            text_limit: TEXT_LIMIT,
            theme: Theme { ascii: theme.ascii || args.screen.ascii, ..theme },
            settings: args.over(storage.settings()),
            storage: None,
            mouse: !args.screen.no_mouse,
            seed: SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().subsec_micros().into(),
            page: None,
        };
        Ok(Self { local, storage, setup })
    }

    /// Runs the workbench, and leaves its result in the scrollback.
    pub(super) fn run(
        self,
        opening: Opening,
        before_frame: impl FnMut(&mut App, bool),
    ) -> Result<Exit, Failure> {
        let mouse = self.setup.mouse;
        let mut app = App::new(Setup { storage: Some(self.storage), ..self.setup }, opening);
        let ending = self.local.run(&mut app, mouse, before_frame);
        let exit = match ending {
            Ok(Ending::Quit) => output::print(app.farewell().as_bytes()).map(|()| Exit::Done),
            Ok(Ending::Signal(signal)) => Ok(Exit::Signal(signal)),
            Err(error) => Err(Failure(format!("the terminal can't be used: {error}"))),
        };
        app.finish().iter().for_each(|loss| output::warn(loss));
        exit
    }
}
