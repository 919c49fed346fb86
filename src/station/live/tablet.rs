//! The session's tablet: its messages, the hints of `paracad tablet`, and the offer to start it.

use std::time::Duration;

use paracad_drivers::digitiser::Hint;

use super::LiveSession;
use crate::advice::Wording;
use crate::tablet::capture::{Input, Key, StatedSettings};
use crate::tablet::hints::{self, HintTimer};
use crate::tablet::{LiveTablet, TabletMessage};

/// It finds the tablet and starts it, as setting up does from the beginning.
const START_KEY: Key = Key::Function(5);
const OFFER: &str = "F5 finds the tablet and starts it";

pub(super) struct WatchedTablet {
    reader: LiveTablet,
    wording: Wording,
    /// What the latest search settled.
    found: Option<StatedSettings>,
    hint_timer: HintTimer,
    /// When silence will be remarked on. It is `None` once there is no need.
    silent_at: Option<Duration>,
    /// Whether the user has been told that the current search is in vain.
    is_missed: bool,
}

impl LiveSession {
    /// Takes the tablet whose messages it will be given. `wording` names the settings in its hints.
    pub(crate) fn watch_tablet(&mut self, reader: LiveTablet, wording: Wording) {
        self.tablet = Some(WatchedTablet {
            reader,
            wording,
            found: None,
            hint_timer: HintTimer::default(),
            silent_at: None,
            is_missed: false,
        });
    }

    pub(in crate::station) fn handle_tablet_message(&mut self, message: TabletMessage) {
        // A command that was sent says nothing of the tablet's silence.
        if let TabletMessage::Sent(bytes) = message {
            return self.receive(&Input::Host(bytes));
        }
        let Some(tablet) = &mut self.tablet else { return };
        tablet.silent_at =
            (message == TabletMessage::Connected).then_some(self.now + hints::SILENCE);
        let was_missed =
            std::mem::replace(&mut tablet.is_missed, message == TabletMessage::NotFound);
        match message {
            TabletMessage::Connected if self.station.is_unplugged => {
                self.receive(&Input::Tablet(Vec::new()));
            }
            TabletMessage::Connected | TabletMessage::Sent(_) => {}
            TabletMessage::Bytes(bytes, instant) => {
                self.set_clock(instant);
                self.receive(&Input::Tablet(bytes));
                self.advise_on_tablet();
            }
            TabletMessage::Searching => self.station.tell("Looking for the tablet"),
            TabletMessage::Found(found) => {
                tablet.found = Some(StatedSettings::found(&found, self.setup.tablet));
                self.attach_tablet();
                self.station.tell(format!("Found {found}"));
            }
            TabletMessage::NotFound if was_missed => {}
            TabletMessage::NotFound => self.station.tell(format!("Tablet: {}", hints::NOT_FOUND)),
            TabletMessage::Unplugged(_) => self.receive(&Input::Unplugged),
        }
    }

    /// Tells the station, which may be a new one, what is known of the tablet.
    pub(super) fn attach_tablet(&mut self) {
        self.station.tablet_keys.has_menu = self.setup.has_tablet_menu;
        let Some(tablet) = &mut self.tablet else { return };
        tablet.hint_timer = HintTimer::default();
        if let Some(found) = tablet.found.map(Input::Found) {
            self.record_input(&found);
            self.station.receive(&found, self.now);
        }
    }

    /// Whether `input` takes up the offer, and so is not for the editor.
    pub(super) fn starts_tablet(&self, input: &Input) -> bool {
        let tablet = self.tablet.as_ref().filter(|_| *input == Input::Key(START_KEY));
        tablet.inspect(|tablet| tablet.reader.set_up()).is_some()
    }

    pub(super) fn advise_on_tablet(&mut self) {
        let (Some(tablet), driver) = (&mut self.tablet, self.station.tablet.digitiser()) else {
            return;
        };
        let is_silent = tablet.silent_at.take_if(|due| *due <= self.now).is_some();
        let explain = |hint| {
            let advice = hints::explain(hint, driver.decoder(), tablet.wording);
            let is_about_press = matches!(hint, Hint::Tolerance(_));
            if is_about_press { advice } else { format!("{advice}. {OFFER}") }
        };
        let mut advice: Vec<_> =
            tablet.hint_timer.due(driver, self.now).into_iter().map(explain).collect();
        advice.extend(is_silent.then(|| format!("{}. {OFFER}", hints::SILENT)));
        if !advice.is_empty() {
            self.station.tell(format!("Tablet: {}", advice.join(". ")));
        }
    }
}

#[cfg(all(test, unix))]
mod tests {
    use paracad_drivers::digitiser::Settings;
    use paracad_drivers::serial::{LineSettings, PseudoTerminal};

    use super::*;
    use crate::station::Document;
    use crate::station::live::StationSetup;
    use crate::tablet::TabletConnection;
    use crate::tablet::capture::EditorKind;

    #[test]
    fn a_tablet_that_is_silent_for_three_seconds_is_offered_a_start() {
        let (device, settings) = (PseudoTerminal::new().unwrap(), Settings::default());
        let setup = StationSetup {
            editor: EditorKind::Default,
            tablet: settings,
            has_tablet_menu: false,
            limits: Default::default(),
            port: None,
            quiet: true,
        };
        let mut session =
            LiveSession::new(Document::unnamed(Default::default()), setup, drop).unwrap();
        let (port, line) = (device.path().into(), LineSettings::default());
        let connection =
            TabletConnection { port, settings, line, other_lines: Vec::new(), starts: false };
        let (sender, _messages) = std::sync::mpsc::channel::<TabletMessage>();
        session.watch_tablet(LiveTablet::start(connection, sender).unwrap(), Wording::PLAIN);
        session.handle_tablet_message(TabletMessage::Connected);

        let mut is_offered_at = |ms| {
            session.wait(session.began + Duration::from_millis(ms));
            let menu = session.station.editor.menu();
            menu.lines.iter().chain(&menu.note).any(|line| line.contains("F5"))
        };
        assert!(!is_offered_at(2999));
        assert!(is_offered_at(3000));
    }
}
