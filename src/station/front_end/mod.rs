//! The window and the terminal, and the loop that serves a session in them.
//!
//! Whatever can wait for input does so on a thread, and posts a [`Message`]. So the loop sleeps when
//! there is nothing to do, and input is queued, never sampled.

mod braille;
mod keyboard;
mod mouse;
mod placement;
mod tablet_window;
mod terminal;
mod text_screen;
mod tty;
mod window;
mod window_keys;
mod x11;

use std::sync::mpsc::{Receiver, Sender};
use std::time::{Duration, Instant};

use anyhow::{Context, bail};

pub(crate) use self::tablet_window::TabletWindow;
use self::terminal::{Terminal, TerminalRole};
use self::window::Window;
use super::Station;
use super::live::{LiveSession, PlotMessage, Sound};
use crate::tablet::TabletMessage;
use crate::tablet::capture::EditorKind;

/// How long a flood of input may put off showing its result.
const FRAME: Duration = Duration::from_millis(16);
/// How often the clock is read, shortly after some input.
const TICK: Duration = Duration::from_millis(20);
/// How often it is read once the user has paused.
const IDLE_TICK: Duration = Duration::from_millis(250);
/// How long with no input is a pause.
const PAUSE: Duration = Duration::from_secs(1);
/// Between the two strokes of a beep.
const BELL_GAP: Duration = Duration::from_millis(160);

/// Something for the loop to handle.
#[derive(Debug)]
pub(crate) enum Message {
    Tablet(TabletMessage),
    Plot(PlotMessage),
    Terminal(crossterm::event::Event),
    #[allow(dead_code, reason = "a system without X makes none")]
    Window(x11::RawEvent),
    /// The session cannot go on, for this reason.
    Stop(&'static str),
}

impl From<TabletMessage> for Message {
    fn from(message: TabletMessage) -> Self {
        Self::Tablet(message)
    }
}

/// Where the user would like the editor.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum FrontEndKind {
    /// So many times 640 x 480, or else most of the display.
    Window(Option<usize>),
    Terminal,
}

/// A window, a terminal, or both. Dropping it gives the terminal back.
pub(crate) struct FrontEnd {
    window: Option<Window>,
    terminal: Option<Terminal>,
    second_stroke: Option<Instant>,
}

impl FrontEnd {
    /// With no display, the editor runs in the terminal.
    pub(crate) fn open(
        kind: FrontEndKind,
        editor: EditorKind,
        post: &Sender<Message>,
    ) -> anyhow::Result<Self> {
        let window = match kind {
            FrontEndKind::Window(scale) => Window::open(scale, editor, post),
            FrontEndKind::Terminal => Err(anyhow::anyhow!("--terminal was given")),
        };
        if let (Err(cause), false) = (&window, tty::is_ours()) {
            bail!(
                "the editor needs a display or a terminal: {cause}, and its input and output are not a \
                 terminal; to run the editor from a script, use `paracad replay`"
            );
        }
        stop_on_signals(post.clone());
        let role = if window.is_ok() { TerminalRole::TextScreen } else { TerminalRole::Editor };
        let terminal =
            tty::is_ours().then(|| Terminal::open(role, editor, post.clone())).transpose();
        let terminal = terminal.context("cannot take over the terminal")?;
        Ok(Self { window: window.ok(), terminal, second_stroke: None })
    }

    /// Serves the session until the user quits, or it is stopped.
    pub(crate) fn run(
        mut self,
        session: &mut LiveSession,
        inbox: &Receiver<Message>,
    ) -> anyhow::Result<()> {
        session.open();
        let mut last_heard = Instant::now();
        while !session.has_quit() {
            let began = Instant::now();
            session.watch_file();
            self.show(session)?;
            // On a slow display, most of the time must still go to the input.
            let frame = FRAME.max(4 * began.elapsed());
            let mut next = inbox.try_recv().ok().or_else(|| self.sleep(session, inbox, last_heard));
            let woken = Instant::now();
            while let Some(message) = next {
                self.dispatch(message, session)?;
                last_heard = Instant::now();
                let goes_on = last_heard < woken + frame && !session.has_quit();
                next = goes_on.then(|| inbox.try_recv().ok()).flatten();
            }
            if let Some(window) = &mut self.window {
                window.poll(session)?;
            }
        }
        Ok(())
    }

    /// Time passes for the tablet only here, with nothing in the inbox. So the editor's own delay is never
    /// taken for the silence of a stylus that has gone.
    fn sleep(
        &self,
        session: &mut LiveSession,
        inbox: &Receiver<Message>,
        last_heard: Instant,
    ) -> Option<Message> {
        let is_idle = last_heard.elapsed() > PAUSE;
        if is_idle {
            session.on_idle();
        }
        let tick = if is_idle { IDLE_TICK } else { TICK };
        let interval = self.window.as_ref().and_then(Window::polling_interval).unwrap_or(tick);
        let message = inbox.recv_timeout(interval).ok();
        if !matches!(message, Some(Message::Tablet(TabletMessage::Bytes(..)))) {
            session.wait(Instant::now());
        }
        message
    }

    fn dispatch(&mut self, message: Message, session: &mut LiveSession) -> anyhow::Result<()> {
        match message {
            Message::Tablet(message) => session.handle_tablet_message(message),
            Message::Plot(message) => session.handle_plot_message(message),
            Message::Terminal(event) => {
                self.terminal.iter_mut().for_each(|terminal| terminal.handle(&event, session));
            }
            Message::Window(event) => {
                self.window.iter_mut().for_each(|window| window.handle(&event, session));
            }
            Message::Stop(reason) => bail!(reason),
        }
        Ok(())
    }

    fn show(&mut self, session: &mut LiveSession) -> anyhow::Result<()> {
        self.window.iter().for_each(|window| window.size_card(session));
        let update = session.update();
        if let Some(window) = &mut self.window {
            window.show(&mut session.station, update)?;
        }
        if let Some(terminal) = &mut self.terminal {
            terminal.show(&mut session.station, update).context("the terminal has gone")?;
        }
        self.sound(update.sound);
        Ok(())
    }

    /// A pip is one stroke of the bell, and a beep is two.
    fn sound(&mut self, sound: Option<Sound>) {
        let is_due = self.second_stroke.take_if(|due| *due <= Instant::now()).is_some();
        if sound == Some(Sound::Beep) {
            self.second_stroke = Some(Instant::now() + BELL_GAP);
        }
        if sound.is_some() || is_due {
            match (&self.terminal, &self.window) {
                (Some(terminal), _) => terminal.ring(),
                (None, window) => window.iter().for_each(Window::ring),
            }
        }
    }
}

/// A second signal does not wait for an editor that is busy.
fn stop_on_signals(post: Sender<Message>) {
    crate::interrupt::catch_with(move |earlier| {
        let _ = post.send(Message::Stop("the editor was told to stop"));
        if earlier > 0 {
            tty::restore();
            std::process::exit(1);
        }
    });
}

/// The drawing's name, and whether it is saved.
fn caption(station: &Station) -> String {
    let editor = &station.editor;
    let name = editor.file().unwrap_or("New drawing").replace(char::is_control, " ");
    if editor.is_saved() { name } else { format!("{name} (not saved)") }
}
