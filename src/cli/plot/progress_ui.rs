//! The operator's side of a plot: progress to look at, and prompts to answer.
//!
//! A terminal has one line that is redrawn. Anything else gets a line for each tenth of the plot.

use std::io::{self, IsTerminal, Write};
use std::time::Duration;

use crossterm::terminal::{self, Clear, ClearType};
use paracad_drivers::plotter::{Activity, Operator, Progress, Request};

use super::Args;
use super::keyboard::{Key, Keys, Lines};
use crate::display::clock_time;
use crate::interrupt;
use crate::plot::describe_activity;

const BAR_WIDTH: usize = 16;
const PROMPT_POLL: Duration = Duration::from_millis(20);

pub(super) struct ProgressUi {
    has_screen: bool,
    may_use_keys: bool,
    keys: Option<Keys>,
    lines: Option<Lines>,
    activity: Activity,
    /// The line that is being redrawn, or without a screen the last tenth reported.
    status: String,
    tenths: Option<u8>,
}

impl ProgressUi {
    pub(super) fn new(args: &Args) -> Self {
        let has_screen = io::stderr().is_terminal();
        // When a drawing is piped in, the terminal is still there to take keys from.
        let may_use_keys = has_screen && (io::stdin().is_terminal() || args.readers_of_input() > 0);
        let (activity, status) = Default::default();
        Self { has_screen, may_use_keys, keys: None, lines: None, activity, status, tenths: None }
    }

    /// Whether someone is at a terminal to answer.
    pub(super) fn has_terminal(&self) -> bool {
        self.may_use_keys
    }

    /// Takes over Ctrl-C and the keyboard, for a plot or a prompt.
    pub(super) fn take_keyboard(&mut self) {
        interrupt::catch();
        self.keys = self.may_use_keys.then(Keys::take).flatten();
        self.tenths = None;
    }

    pub(super) fn release_keyboard(&mut self) {
        self.show(String::new());
        self.keys = None;
    }

    /// Asks for something to be done, and says whether it was.
    pub(super) fn wait_for(&mut self, task: &str) -> bool {
        self.take_keyboard();
        self.prompt(task);
        let answer = loop {
            match self.answer() {
                Some(Key::Toggle) | None => std::thread::sleep(PROMPT_POLL),
                Some(key) => break key,
            }
        };
        self.release_keyboard();
        answer == Key::Proceed
    }

    /// A line that stays. The terminal may be in raw mode, where a line feed does not return.
    pub(super) fn print_line(&mut self, message: &str) {
        self.show(String::new());
        write(format_args!("{message}{}\n", if self.keys.is_some() { "\r" } else { "" }));
    }

    fn prompt(&mut self, task: &str) {
        self.print_line(&format!("{task}, then press Enter"));
    }

    fn key(&self) -> Option<Key> {
        if interrupt::is_interrupted() { Some(Key::Cancel) } else { self.keys.as_ref()?.pressed() }
    }

    /// A key, or with no terminal a line of standard input.
    fn answer(&mut self) -> Option<Key> {
        if self.keys.is_some() || interrupt::is_interrupted() {
            return self.key();
        }
        let answer = self.lines.get_or_insert_with(Lines::start).answer();
        if answer == Some(Key::Gone) {
            self.print_line("standard input has ended, so there is nobody to answer");
        }
        answer
    }

    fn announce(&mut self, activity: Activity) {
        match activity {
            _ if activity.needs_operator() => self.prompt(&describe_activity(activity)),
            Activity::EarlierWork | Activity::Held(_) => {
                self.print_line(&describe_activity(activity))
            }
            Activity::SlowPen | Activity::WaitingForRoom if !self.has_screen => {
                self.print_line(&describe_activity(activity))
            }
            _ => {}
        }
    }

    fn report(&mut self, progress: &Progress) {
        let (percent, left) = ((progress.fraction * 100.0) as u8, clock_time(progress.time_left));
        if self.has_screen {
            let bar = "#".repeat((progress.fraction * BAR_WIDTH as f64) as usize);
            let keys = match (&self.keys, progress.activity) {
                (Some(_), Activity::Paused) => " (Space resumes, Ctrl-C cancels)",
                (Some(_), Activity::Drawing) => " (Space pauses, Ctrl-C cancels)",
                _ => "",
            };
            let doing = describe_activity(progress.activity);
            self.show(format!("[{bar:-<BAR_WIDTH$}] {percent:3}%  {left} left  {doing}{keys}"));
        } else if percent < 100 && self.tenths < Some(percent / 10) {
            self.tenths = Some(percent / 10);
            self.print_line(&format!("{percent}% drawn, {left} left"));
        }
    }

    fn show(&mut self, status: String) {
        if self.status != status {
            // A line that wrapped could not be redrawn.
            let columns = terminal::size().map_or(0, |(columns, _)| usize::from(columns));
            let width = columns.checked_sub(1).unwrap_or(79);
            write(format_args!("\r{status:.width$}{}", Clear(ClearType::UntilNewLine)));
            self.status = status;
        }
    }
}

impl Operator for ProgressUi {
    fn watch(&mut self, progress: &Progress) -> Option<Request> {
        let activity = progress.activity;
        if std::mem::replace(&mut self.activity, activity) != activity {
            self.announce(activity);
        }
        if !progress.time_left.is_zero() {
            self.report(progress);
        }
        match if activity.needs_operator() { self.answer() } else { self.key() }? {
            Key::Cancel | Key::Gone => Some(Request::Cancel),
            Key::Toggle if activity != Activity::Paused => Some(Request::Pause),
            Key::Toggle | Key::Proceed => Some(Request::Resume),
        }
    }
}

fn write(text: std::fmt::Arguments) {
    // With standard error gone the plot should still go on.
    let _ = io::stderr().write_all(text.to_string().as_bytes());
}
