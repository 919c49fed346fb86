//! The hex commands of a session, kept so that `paracad pgc` can run them again.

use paracad_drivers::pgc::Card;

use super::Station;

/// A stream that draws the station's screen, and stays within what `paracad pgc` allows: after a long
/// while it forgets how the screen came to be, and starts afresh from a redraw.
#[derive(Debug)]
pub(crate) struct PgcLog {
    stream: Vec<u8>,
    /// The card's count of work when the stream began.
    began: u64,
    work_limit: u64,
}

impl Default for PgcLog {
    fn default() -> Self {
        // The rest is for the redraw, and for reading the last command.
        Self { stream: Vec::new(), began: 0, work_limit: Card::WORK_LIMIT / 10 * 9 }
    }
}

impl PgcLog {
    /// Takes what the station's card has been sent, and gives whether there was anything.
    pub(crate) fn follow(&mut self, station: &mut Station) -> bool {
        let sent = station.take_sent();
        let work = station.card().work();
        if !sent.is_empty() && work - self.began > self.work_limit {
            station.editor.redraw();
            (self.stream, self.began) = (station.take_sent(), work);
        } else {
            self.stream.extend(&sent);
        }
        !sent.is_empty()
    }

    pub(crate) fn stream(&self) -> &[u8] {
        &self.stream
    }
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use paracad_drivers::digitiser::Settings;

    use super::*;
    use crate::tablet::capture::{EditorKind, Input, Key, Start};

    #[test]
    fn a_long_session_still_runs_within_the_limit_to_the_same_screen() {
        const LIMIT: u64 = 1_000_000;
        let start = Start { drawing: "paracad 1\ncircle((0, 0), 9)\n".into(), ..Start::default() };
        let editor =
            crate::station::editor(&start, Default::default(), EditorKind::Classic).unwrap();
        let mut station = Station::new(editor, Settings::kurta());
        let mut pgc_log = PgcLog { work_limit: LIMIT / 10 * 9, ..PgcLog::default() };
        for key in [Key::Left, Key::Char('?'), Key::Right].repeat(40) {
            station.receive(&Input::Key(key), Duration::ZERO);
            pgc_log.follow(&mut station);
        }
        assert!(station.card().work() > 3 * LIMIT);
        let mut card = Card::new().with_work_limit(LIMIT);
        card.feed(pgc_log.stream());
        assert_eq!(card.take_errors(), []);
        assert!(card.rgb().eq(station.card().rgb()));
    }
}
