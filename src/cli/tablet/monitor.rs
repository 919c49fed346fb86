//! Prints a stream as it is decoded, and sums it up.

use std::collections::HashSet;
use std::io::{self, IsTerminal, Write};
use std::mem::{Discriminant, discriminant};
use std::time::Duration;

use anyhow::{Context, bail};
use paracad_drivers::digitiser::{Decoder, Digitiser, Event, Hint, Packet, Settings};

use super::{Args, lines};
use crate::cli::{advice, console};
use crate::tablet::hints::{self, HintTimer};

/// The most bytes that are decoded before their lines are printed.
const CHUNK: usize = 4096;

pub(super) struct Monitor<'a> {
    args: &'a Args,
    /// It reads the same bytes as the driver, which does not give its packets.
    decoder: Decoder,
    driver: Digitiser,
    now: Duration,
    presses: usize,
    /// Those of the tablets before this one.
    earlier: Totals,
    lines_left: u64,
    is_silence_told: bool,
    hint_timer: HintTimer,
    hints_given: HashSet<Discriminant<Hint>>,
    out: io::BufWriter<io::Stdout>,
}

#[derive(Clone, Copy, Default)]
struct Totals {
    bytes: u64,
    reports: u64,
}

impl<'a> Monitor<'a> {
    pub(super) fn new(args: &'a Args, settings: Settings) -> Self {
        if !args.json && !args.events && io::stdout().is_terminal() {
            console::note(lines::HEADING);
        }
        Self {
            args,
            decoder: Decoder::new(settings),
            driver: Digitiser::new(settings),
            now: Duration::ZERO,
            presses: 0,
            earlier: Totals::default(),
            lines_left: args.count.unwrap_or(u64::MAX),
            // A search says for itself that nothing answers.
            is_silence_told: args.setup.is_wanted(),
            hint_timer: HintTimer::default(),
            hints_given: HashSet::new(),
            out: io::BufWriter::new(io::stdout()),
        }
    }

    /// Reads what follows with other settings.
    pub(super) fn change_tablet(&mut self, settings: Settings) -> anyhow::Result<()> {
        self.finish()?;
        if self.decoder.health().bytes > 0 {
            self.print_totals();
        }
        self.earlier = self.totals();
        (self.decoder, self.driver) = (Decoder::new(settings), Digitiser::new(settings));
        (self.presses, self.hint_timer) = (0, HintTimer::default());
        Ok(())
    }

    pub(super) fn feed(&mut self, bytes: &[u8], now: Duration) -> anyhow::Result<()> {
        self.now = now;
        // Time passes even when there are no bytes.
        for chunk in bytes.chunks(CHUNK).chain(bytes.is_empty().then_some(bytes)) {
            let (packets, events) = (self.decoder.feed(chunk, now), self.driver.feed(chunk, now));
            self.print(&packets, &events)?;
        }
        Ok(())
    }

    pub(super) fn finish(&mut self) -> anyhow::Result<()> {
        let (packets, events) = (self.decoder.finish(), self.driver.finish());
        self.print(&packets, &events)?;
        self.flush()
    }

    pub(super) fn flush(&mut self) -> anyhow::Result<()> {
        self.out.flush().context("cannot write to standard output")
    }

    fn print(&mut self, packets: &[Packet], events: &[Event]) -> anyhow::Result<()> {
        self.presses +=
            events.iter().filter(|event| matches!(event, Event::Pressed { .. })).count();
        let (now, resolution) = (self.now, self.decoder.resolution());
        let time = |time| self.args.times.then_some(time);
        let lines: Vec<String> = match (self.args.events, self.args.json) {
            (false, false) => {
                packets.iter().map(|packet| lines::packet(packet, resolution)).collect()
            }
            (false, true) => {
                packets.iter().filter_map(|it| lines::report_json(it, time(it.time))).collect()
            }
            (true, false) => events.iter().map(|&event| lines::event(event, now)).collect(),
            (true, true) => events.iter().map(|&it| lines::event_json(it, time(now))).collect(),
        };
        for line in lines.iter().take(self.lines_left.try_into().unwrap_or(usize::MAX)) {
            writeln!(self.out, "{line}").context("cannot write to standard output")?;
            self.lines_left -= 1;
        }
        Ok(())
    }

    /// Speaks up once about each thing that looks wrong with a live tablet.
    pub(super) fn advise(&mut self) {
        self.new_advice().into_iter().for_each(print_hint);
    }

    fn new_advice(&mut self) -> Vec<String> {
        let mut advice = Vec::new();
        if !self.has_heard() && self.now >= hints::SILENCE && !self.is_silence_told {
            self.is_silence_told = true;
            advice.push(format!("{}; some tablets wait for --setup", hints::SILENT));
        }
        for hint in self.hint_timer.due(&self.driver, self.now) {
            if self.hints_given.insert(discriminant(&hint)) {
                advice.push(self.explain(hint));
            }
        }
        advice
    }

    fn explain(&self, hint: Hint) -> String {
        hints::explain(hint, &self.decoder, advice::OPTIONS)
    }

    pub(super) fn wants_more(&self) -> bool {
        self.lines_left > 0
    }

    pub(super) fn has_heard(&self) -> bool {
        self.totals().bytes > 0
    }

    fn totals(&self) -> Totals {
        let (health, Totals { bytes, reports }) = (self.decoder.health(), self.earlier);
        Totals { bytes: bytes + health.bytes, reports: reports + health.reports }
    }

    pub(super) fn sum_up(&self) -> anyhow::Result<()> {
        let (Totals { bytes, reports }, source) = (self.totals(), &self.args.source);
        if bytes == 0 {
            bail!("there are no tablet bytes from {source}");
        }
        self.print_totals();
        if reports == 0 {
            bail!("nothing from {source} was a report from a tablet");
        }
        Ok(())
    }

    fn print_totals(&self) {
        let health = self.decoder.health();
        let protocol = match self.decoder.protocol() {
            Some(protocol) => format!("{protocol} at {} points an inch", self.decoder.resolution()),
            None => "protocol not recognised".into(),
        };
        let lost = match self.driver.lost_presses() {
            0 => String::new(),
            count => format!(", presses {count}"),
        };
        console::note(format_args!(
            "{protocol}: bytes {}, reports {}, presses {}; dropped: torn packets {}, off the tablet {}, stray bytes {}{lost}",
            health.bytes,
            health.reports,
            self.presses,
            health.torn,
            health.off_tablet,
            health.stray_bytes
        ));
        self.driver.hints().into_iter().for_each(|hint| print_hint(self.explain(hint)));
    }
}

pub(super) fn print_hint(advice: impl std::fmt::Display) {
    console::note(format_args!("hint: {advice}"));
}

#[cfg(test)]
mod tests {
    use clap::{Args as _, FromArgMatches};

    use super::*;

    #[test]
    fn three_seconds_of_silence_get_the_advice_to_set_up_once() {
        let command = Args::augment_args(clap::Command::new("tablet"));
        let matches = command.get_matches_from(["tablet", "PORT", "--json"]);
        let args = Args::from_arg_matches(&matches).unwrap();
        let mut monitor = Monitor::new(&args, Settings::default());
        let is_advised = [2999, 3000, 9000].map(|ms| {
            monitor.feed(&[], Duration::from_millis(ms)).unwrap();
            monitor.new_advice().concat().contains("--setup")
        });
        assert_eq!(is_advised, [false, true, false]);
    }
}
