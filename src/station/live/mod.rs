//! A session with someone at the controls: the station in real time, with its files and its plotter.

mod autosave;
mod io_requests;
mod recovery_prompt;
mod reload;
mod tablet;

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use paracad_drivers::digitiser::Settings;

use self::autosave::Autosave;
use self::io_requests::RunningPlot;
use self::recovery_prompt::RecoveryPrompt;
use self::reload::FileWatch;
use self::tablet::WatchedTablet;
use super::journal::Unsaved;
use super::{Document, PgcLog, Station};
use crate::editor::{Effect, Event, IoReply};
use crate::files;
use crate::kernel::Limits;
use crate::language::Error;
use crate::tablet::capture::{EditorKind, Input, Key, Recorder, Start, Step};

/// How the user has set the station up.
#[derive(Clone, Debug)]
pub(crate) struct StationSetup {
    pub(crate) editor: EditorKind,
    pub(crate) tablet: Settings,
    pub(crate) has_tablet_menu: bool,
    pub(crate) limits: Limits,
    /// The plotter's port.
    pub(crate) port: Option<String>,
    pub(crate) quiet: bool,
}

/// What a plot's thread has to tell.
#[derive(Debug)]
pub(crate) enum PlotMessage {
    Progress(String),
    Ended(Result<IoReply, String>),
}

type PlotListener = Arc<dyn Fn(PlotMessage) + Send + Sync>;

/// Of two sounds that are due at once, the later of these is made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Sound {
    Pip,
    Beep,
}

/// What has happened since a front end last looked.
#[derive(Clone, Copy, Debug)]
pub(super) struct Update {
    pub(super) has_picture: bool,
    pub(super) has_listing: bool,
    pub(super) sound: Option<Sound>,
}

pub(crate) struct LiveSession {
    pub(super) station: Station,
    setup: StationSetup,
    document: Document,
    /// The unsaved work that is being offered, and that which is still to be, the newest last.
    recovery_prompt: Option<RecoveryPrompt>,
    unsaved: Vec<Unsaved>,
    autosave: Autosave,
    file_watch: FileWatch,
    recorder: Option<Recorder>,
    pgc_log: Option<(PathBuf, PgcLog)>,
    tablet: Option<WatchedTablet>,
    plot: Option<RunningPlot>,
    on_plot_message: PlotListener,
    began: Instant,
    /// In whole milliseconds, as a capture has it. It never goes back.
    now: Duration,
    sound: Option<Sound>,
    /// What has gone wrong on the side, and how many of those have been shown.
    warnings: Vec<String>,
    warnings_shown: usize,
    has_quit: bool,
}

impl LiveSession {
    /// Opens the editor, and touches no file. A plot reports from its own thread.
    pub(crate) fn new(
        document: Document,
        setup: StationSetup,
        on_plot_message: impl Fn(PlotMessage) + Send + Sync + 'static,
    ) -> Result<Self, Error> {
        let editor = super::editor(&start(&document, &setup), setup.limits, setup.editor)?;
        Ok(Self {
            station: Station::new(editor, setup.tablet),
            setup,
            document,
            recovery_prompt: None,
            unsaved: Vec::new(),
            autosave: Autosave::default(),
            file_watch: FileWatch::default(),
            recorder: None,
            pgc_log: None,
            tablet: None,
            plot: None,
            on_plot_message: Arc::new(on_plot_message),
            began: Instant::now(),
            now: Duration::ZERO,
            sound: None,
            warnings: Vec::new(),
            warnings_shown: 0,
            has_quit: false,
        })
    }

    pub(crate) fn record(&mut self, path: &Path) -> io::Result<()> {
        let recorder = Recorder::create(path, &self.setup.tablet, self.setup.editor)?;
        let recorder = self.recorder.insert(recorder);
        if self.setup.has_tablet_menu { recorder.tablet_menu() } else { Ok(()) }
    }

    /// The hex commands are saved at the end. A path that cannot be written is refused now.
    pub(crate) fn log_pgc(&mut self, path: &Path) -> io::Result<()> {
        files::write_with(path, |_| Ok(()))?;
        self.pgc_log = Some((path.to_owned(), PgcLog::default()));
        Ok(())
    }

    /// Stops any plot, and gives what the user should be told. Unless the user has quit, unsaved work
    /// stays in its journal.
    pub(crate) fn end(mut self) -> Vec<String> {
        drop(self.plot.take());
        self.update();
        if self.has_quit || self.station.editor.is_saved() {
            self.autosave.discard();
        }
        if let Some((path, pgc_log)) = &self.pgc_log
            && let Err(cause) = files::write_with(path, |out| out.write_all(pgc_log.stream()))
        {
            self.warnings.push(cause.to_string());
        }
        self.warnings
    }

    pub(crate) fn has_quit(&self) -> bool {
        self.has_quit
    }

    /// Whether there is unsaved work that the next start would offer.
    pub(crate) fn has_kept_work(&self) -> bool {
        !self.station.editor.is_saved() && self.autosave.is_up_to_date()
    }

    /// Lets time pass, until `instant`.
    pub(super) fn wait(&mut self, instant: Instant) {
        self.set_clock(instant);
        let (is_eventful, meanings) = self.station.noting(|station| station.wait(self.now));
        if is_eventful {
            self.record_input(&Input::Tablet(Vec::new()));
            self.record_meanings(meanings);
            self.serve();
        }
        self.advise_on_tablet();
    }

    /// The user has paused, so there is time for what is slow.
    pub(super) fn on_idle(&mut self) {
        self.autosave.sync();
    }

    pub(super) fn receive(&mut self, input: &Input) {
        if self.has_quit || self.starts_tablet(input) {
            return;
        }
        if let Input::Key(_) = input {
            self.finish_recovery_prompt();
        }
        self.record_input(input);
        let ((), meanings) = self.station.noting(|station| station.receive(input, self.now));
        self.record_meanings(meanings);
        self.serve();
    }

    /// The window's close button, which a capture knows as Ctrl-C.
    pub(super) fn close(&mut self) {
        self.record_input(&Input::Key(Key::Ctrl('c')));
        self.station.send_event(Event::Close);
        self.serve();
    }

    /// Brings the card up to date.
    pub(super) fn update(&mut self) -> Update {
        self.station.has_acted |= self.station.editor.catch_up();
        self.serve();
        let has_picture = match &mut self.pgc_log {
            Some((_, pgc_log)) => pgc_log.follow(&mut self.station),
            None => !self.station.take_sent().is_empty(),
        };
        let has_listing = std::mem::take(&mut self.station.has_acted);
        Update { has_picture, has_listing, sound: self.sound.take() }
    }

    fn set_clock(&mut self, instant: Instant) {
        let passed = instant.saturating_duration_since(self.began);
        self.now = self.now.max(Duration::from_millis(passed.as_millis() as u64));
    }

    /// Starts the journal and the recording, for an editor that starts from `start`.
    fn begin(&mut self, start: &Start) {
        let kept = self.autosave.restart(&self.document);
        self.check(kept);
        let recorded = self.recorder.as_mut().map(|recorder| recorder.start(start));
        self.check_recording(recorded);
        self.attach_tablet();
        if let Some(status) = self.document.status().filter(|_| start.recovered.is_none()) {
            self.station.tell(status);
        }
    }

    /// Records an input, unless it answers an offer of unsaved work.
    fn record_input(&mut self, input: &Input) {
        let recorder = self.recorder.as_mut().filter(|_| self.recovery_prompt.is_none());
        let recorded = recorder.map(|recorder| recorder.record(self.now, input));
        self.check_recording(recorded);
    }

    /// A letter that is only typed needs no second line.
    fn record_meanings(&mut self, meanings: Vec<Step>) {
        let is_typing = |step: &Step| matches!(step, Step::Key(Key::Char(_)));
        if self.setup.editor == EditorKind::Default && !meanings.iter().all(is_typing) {
            meanings.into_iter().for_each(|step| self.record_input(&Input::Means(step)));
        }
    }

    fn check_recording(&mut self, recorded: Option<io::Result<()>>) {
        if let Some(Err(cause)) = recorded {
            self.recorder = None;
            self.warnings.push(format!("The recording has stopped: {cause}"));
        }
    }

    fn check(&mut self, outcome: Result<(), String>) {
        self.warnings.extend(outcome.err());
    }

    /// Carries out the editor's effects.
    fn serve(&mut self) {
        let mut effects = self.station.editor.take_effects();
        while !effects.is_empty() {
            effects.into_iter().for_each(|effect| self.apply_effect(effect));
            effects = self.station.editor.take_effects();
        }
        // The rest of a press that answered an offer must not choose from the main menu.
        if !self.station.stylus.is_pressing && !self.has_quit {
            self.finish_recovery_prompt();
        }
        if self.warnings_shown < self.warnings.len() {
            self.station.tell(self.warnings[self.warnings_shown..].join(". "));
            self.warnings_shown = self.warnings.len();
        }
    }

    fn apply_effect(&mut self, effect: Effect) {
        match (effect, &mut self.recovery_prompt) {
            (Effect::Pip, _) => self.sound = self.sound.max(Some(Sound::Pip)),
            (Effect::Beep, _) => self.sound = Some(Sound::Beep),
            (Effect::Quit, _) => self.has_quit = true,
            (effect, Some(recovery_prompt)) => recovery_prompt.handle(&effect),
            (Effect::Changed(changes), None) => {
                let kept = self.autosave.add(changes);
                self.check(kept);
            }
            (Effect::Io(request), None) => self.run(request),
            (Effect::Cancel, None) => self.plot.iter().for_each(RunningPlot::cancel),
            (Effect::Declined, None) => {}
        }
    }
}

fn start(document: &Document, setup: &StationSetup) -> Start {
    Start {
        file: document.file.clone(),
        drawing: document.text.clone(),
        recovered: None,
        port: setup.port.clone(),
        quiet: setup.quiet,
    }
}
