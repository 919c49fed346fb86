//! The tablet protocols and the driver, on bytes from tablets, from their manuals, and with noise.

mod formats;
mod starting;

use std::time::Duration;

use paracad_drivers::digitiser::{
    Decoder, Digitiser, Event, Hint, Mode, Position, Protocol, Reading, Report, Settings,
};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const HOVER: &str = "80 09 30 00 06 20 ";
const PRESS: &str = "C0 09 30 00 06 20 ";
/// Two counts to the right.
const TREMBLE: &str = "C0 09 32 00 06 20 ";

fn hex(text: &str) -> Vec<u8> {
    text.split_whitespace().map(|byte| u8::from_str_radix(byte, 16).unwrap()).collect()
}

fn decode(bytes: &[u8]) -> (Decoder, Vec<(u32, u32, u8)>) {
    let mut decoder = Decoder::new(Settings::default());
    let packets = [decoder.feed(bytes, Duration::ZERO), decoder.finish()].concat();
    let reports = packets.iter().filter_map(|packet| match packet.reading {
        Reading::Report(report) => Some((report.at.x, report.at.y, report.button)),
        _ => None,
    });
    (decoder, reports.collect())
}

/// A word for each event.
fn events_of(mode: Mode, tolerance: u32, arrivals: &[(u64, &[&str])]) -> String {
    let mut settings = Settings::default();
    (settings.mode, settings.tolerance) = (mode, tolerance);
    let mut driver = Digitiser::new(settings);
    let events = arrivals.iter().flat_map(|&(time, packets)| {
        driver.feed(&hex(&packets.concat()), Duration::from_millis(time))
    });
    let word = |event| match event {
        Event::Moved(_) => "move",
        Event::Pressed { .. } => "press",
        Event::Released(_) => "release",
        Event::Lifted => "lift",
    };
    events.map(word).collect::<Vec<_>>().join(" ")
}

#[test]
fn known_bytes_are_recognised_and_decoded() {
    for (protocol, bytes, reports) in [
        // Published captures of a CalComp DrawingBoard 23120, a Wacom ArtZ II and an ArtPad II.
        ("calcomp", "BC 31 2D 00 2E 0F", &[(6317, 5903, 1)][..]),
        (
            "wacom",
            "E0 33 39 00 17 1E 40 E0 33 31 00 17 1B 40 E0 33 2A 00 17 1B 40",
            &[(6585, 2974, 0), (6577, 2971, 0), (6570, 2971, 0)],
        ),
        ("wacom", "E0 04 5C 00 04 17 40 E0 04 59 00 04 18 40", &[(604, 535, 0), (601, 536, 0)]),
        // Worked out from the layouts.
        ("kurta", "C8 01 48 00 00 64 FC 12 60 00 12 60", &[(200, 100, 3), (2400, 2400, 16)]),
        ("summagraphics", "99 30 09 20 06", &[(1200, 800, 1)]),
        ("bitpad", &"44 30 12 A0 0C ".repeat(9), &[(1200, 800, 1); 9]),
    ] {
        let (decoder, found) = decode(&hex(bytes));
        assert_eq!((decoder.protocol().map(Protocol::name), &found[..]), (Some(protocol), reports));
    }
}

#[test]
fn noise_torn_packets_and_counts_off_the_tablet_are_dropped() {
    let (decoder, reports) =
        decode(&hex(&format!("06 20 80 09 30 00 06 {HOVER} 80 7F 00 00 06 20 {PRESS}")));
    assert_eq!(reports, [(1200, 800, 0), (1200, 800, 1)]);
    let health = decoder.health();
    assert_eq!((health.stray_bytes, health.torn, health.off_tablet), (2, 1, 1));
}

#[test]
fn a_press_needs_two_reports_that_agree_and_counts_once() {
    assert_eq!(events_of(Mode::Auto, 0, &[(0, &[HOVER, PRESS, HOVER, PRESS, HOVER])]), "move");
    assert_eq!(
        events_of(Mode::Auto, 0, &[(0, &[HOVER, PRESS, PRESS, PRESS, PRESS, HOVER])]),
        "move press release"
    );
    let trembling: &[&str] = &[HOVER, PRESS, TREMBLE, PRESS];
    assert_eq!(events_of(Mode::Auto, 1, &[(0, trembling)]), "move move move");
    assert_eq!(events_of(Mode::Auto, 2, &[(0, trembling)]), "move move press move");
}

#[test]
fn a_spurious_release_in_a_hold_is_not_a_second_press() {
    let every = |interval: u64, packets: &[&str]| {
        let times = (0..).map(|index| index * interval);
        events_of(Mode::Auto, 0, &times.zip(packets.chunks(1)).collect::<Vec<_>>())
    };
    let bouncing = [PRESS, PRESS, PRESS, HOVER, PRESS, PRESS, HOVER, PRESS, PRESS];
    assert_eq!(every(10, &bouncing), "move press release");
    assert_eq!(every(60, &bouncing), "move press release press release press");
    assert_eq!(every(0, &bouncing), "move press release press release press");
    assert_eq!(
        every(10, &[PRESS, PRESS, PRESS, HOVER, HOVER, PRESS, PRESS]),
        "move press release press"
    );
}

#[test]
fn silence_means_what_the_mode_says() {
    assert_eq!(
        events_of(Mode::Auto, 0, &[(0, &[PRESS, PRESS]), (900, &[])]),
        "move press release lift"
    );
    assert_eq!(events_of(Mode::Auto, 0, &[(0, &[PRESS]), (900, &[PRESS])]), "move lift move");
    assert_eq!(
        events_of(Mode::Draw, 0, &[(0, &[PRESS, PRESS]), (200, &[PRESS, PRESS])]),
        "move press release press"
    );
    assert_eq!(events_of(Mode::Point, 0, &[(0, &[PRESS]), (100, &[])]), "move press release");
    assert_eq!(
        events_of(Mode::Delta, 0, &[(0, &[HOVER]), (900, &[PRESS]), (1900, &[TREMBLE])]),
        "move press move"
    );
}

#[test]
fn another_make_plugged_in_is_recognised_afresh() {
    let (decoder, _) = decode(&hex(&(HOVER.repeat(5) + &"99 30 09 20 06 ".repeat(20))));
    assert_eq!(decoder.protocol().map(Protocol::name), Some("summagraphics"));
}

#[test]
fn a_wrong_line_gets_a_hint() {
    let hint = |bytes: &[u8]| decode(&bytes.repeat(10)).0.health().hint();
    assert_eq!(hint(&hex(HOVER)), None);
    assert_eq!(hint(&hex("00 F8 80 E6 78 FE 00")), Some(Hint::SpeedOrParity));
    assert_eq!(hint(&hex("00 09 30 00 06 20")), Some(Hint::SevenBits));
    assert_eq!(hint(b"12.00 8.00 1\r\n"), Some(Hint::AsciiFormat));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn every_protocol_is_recognised_without_losing_a_report(
        protocol in prop::sample::select(Protocol::ALL), x in 3..12_u32, y in 0..12_u32, fine in 0..200_u32, button in 0..5_u8,
    ) {
        let at = Position { x: x * protocol.resolution() + fine, y: y * protocol.resolution() + fine / 2 };
        let mut bytes = Vec::new();
        protocol.encode(Report::new(at, button), &mut bytes);
        let (decoder, reports) = decode(&bytes.repeat(8));
        prop_assert_eq!((decoder.protocol(), reports), (Some(protocol), vec![(at.x, at.y, button); 8]));
    }

    #[test]
    fn a_press_after_any_noise_is_heard_in_any_chunking(noise in prop::collection::vec(any::<u8>(), 0..900), chunk in 1..9_usize) {
        let bytes = [noise, hex(&(HOVER.repeat(30) + PRESS + PRESS))].concat();
        let events = |chunk| {
            let mut driver = Digitiser::new(Settings::default());
            bytes.chunks(chunk).flat_map(|bytes| driver.feed(bytes, Duration::ZERO)).collect::<Vec<_>>()
        };
        prop_assert_eq!(events(chunk), events(bytes.len()));
        prop_assert_eq!(events(chunk).pop(), Some(Event::Pressed { at: Position { x: 1200, y: 800 }, button: 1 }));
    }
}
