//! Formats other than the first five, and what each make does as it powers up. The bytes are worked
//! out from the published layouts.

use std::time::Duration;

use paracad_drivers::digitiser::{
    Decoding, Digitiser, Event, Hint, Mode, Position, Protocol, Settings,
};

use crate::{decode, hex};

/// The driver after each line of bytes at its time, and the presses that it told of.
fn drive(settings: Settings, arrivals: &[(u64, &str)]) -> (Digitiser, Vec<u8>) {
    let mut driver = Digitiser::new(settings);
    let feed = |&(time, bytes): &(u64, &str)| driver.feed(&hex(bytes), Duration::from_millis(time));
    let mut events: Vec<_> = arrivals.iter().flat_map(feed).collect();
    events.extend(driver.finish());
    let button =
        |event| if let Event::Pressed { button, .. } = event { Some(button) } else { None };
    (driver, events.into_iter().filter_map(button).collect())
}

fn presses(arrivals: &[(u64, &str)]) -> Vec<u8> {
    let (driver, presses) = drive(Settings::default(), arrivals);
    assert_eq!(driver.hints(), []);
    presses
}

#[test]
fn each_text_format_is_read_with_any_parity_and_line_ending() {
    let parities: [fn(u8) -> u8; 4] = [
        |byte| byte,
        |byte| byte | 0x80,
        |byte| byte | (byte.count_ones() as u8 % 2) << 7,
        |byte| byte | (!byte.count_ones() as u8 % 2) << 7,
    ];
    for (protocol, line, report) in [
        ("bitpad-text", "1200,0800,1", (1200, 800, 1)),
        ("summagraphics-text", "3000,800,2", (3000, 800, 2)),
        ("summagraphics-text", "+03000,+00800,0", (3000, 800, 0)),
        ("wacom-text", "#,06000,04000,01", (6000, 4000, 1)),
        ("wacom-text", "* ,06000,04000,12", (6000, 4000, 12)),
        ("wacom-text", "!,06000,04000,-32", (6000, 4000, 0)),
        ("wacom-text", "!,06000,04000,025", (6000, 4000, 1)),
        ("calcomp-text", "ARU0600004000", (6000, 4000, 0)),
        ("calcomp-text", "06000,04000,AP0", (6000, 4000, 1)),
        ("calcomp-text", "2P0600004000", (6000, 4000, 3)),
        ("calcomp-text", "06000,04000,U", (6000, 4000, 0)),
        ("gtco-text", "106000 04000", (6000, 4000, 1)),
        ("gtco-text", "00600004000", (6000, 4000, 0)),
        ("gtco-text", "0600 0400", (600, 400, 0)),
        ("gtco-text", "006000004000", (6000, 4000, 0)),
        ("kurta-text", " 0600004000", (6000, 4000, 0)),
    ] {
        for (ending, parity) in ["\r", "\n", "\r\n"].iter().flat_map(|it| parities.map(|p| (it, p)))
        {
            for count in [1, 5] {
                let bytes: Vec<_> =
                    format!("{line}{ending}").repeat(count).bytes().map(parity).collect();
                let (decoder, reports) = decode(&bytes);
                let found = (decoder.protocol().map(Protocol::name), reports);
                assert_eq!(found, (Some(protocol), vec![report; count]), "{bytes:02X?}");
            }
        }
    }
}

#[test]
fn formats_of_the_same_length_are_told_apart() {
    for (protocol, packet, report) in [
        ("uiof", "40 01 30 1D 01 20 3E 00", (6000, 4000, 1)),
        ("uiof", "C0 81 30 1D 81 A0 BE 00 05 00 00", (6000, 4000, 1)),
        ("wacom", "E0 33 39 00 17 1E 40 07 07", (6585, 2974, 0)),
        ("wacom", "E8 33 39 08 17 1E 20 07 07", (6585, 2974, 1)),
        ("wacom", "E8 33 39 28 17 1E 20", (6585, 2974, 1)),
        ("wacom-iis", "C0 17 38 00 0F 50 23", (3000, 2000, 3)),
        ("wacom-iis", "F0 17 38 00 0F 50 60", (3000, 2000, 0)),
        ("wacom-iis", "F0 17 38 00 0F 50 10", (3000, 2000, 1)),
        ("wacom-v", "E0 27 1C 6A 59 72 03 07 07", (20083, 21918, 1)),
        ("wacom-v", "E2 27 1C 6A 59 70 03 07 07", (20083, 21918, 2)),
        ("wacom-v", "E8 27 1C 6A 59 70 00 00 04", (20083, 21918, 3)),
    ] {
        for count in [1, 6] {
            let (decoder, reports) = decode(&hex(packet).repeat(count));
            let found = (decoder.protocol().map(Protocol::name), reports);
            assert_eq!(found, (Some(protocol), vec![report; count]), "{packet}");
        }
    }
}

#[test]
fn a_4d_mouse_s_second_packets_do_not_let_its_button_go() {
    let pair = "E8 27 1C 6A 59 70 00 00 01  EA 27 1C 6A 59 70 00 00 00";
    assert_eq!(presses(&[(0, pair), (100, pair), (200, pair)]), [1]);
}

#[test]
fn a_large_mm_tablet_has_a_fifteenth_bit() {
    let mut driver = Digitiser::new(Settings::default().with_size("48x36".parse().unwrap()));
    let events = driver.feed(&hex(&"88 30 09 20 06 ".repeat(8)), Duration::ZERO);
    assert_eq!(events, [Event::Moved(Position { x: 16384 + 1200, y: 800 })]);
}

#[test]
fn one_report_is_a_press_from_a_make_that_does_not_stream() {
    let (here, there) = ("40 01 30 1D 01 20 3E 00", "40 02 30 1D 00 20 3E 00");
    assert_eq!(presses(&[(0, here), (400, here), (400, there)]), [1, 1, 2]);
    let mm = "99 30 09 20 06";
    assert_eq!(presses(&[(0, mm), (150, mm), (160, mm), (170, mm)]), [1, 1]);
}

#[test]
fn a_wacom_that_reports_changes_can_double_click_and_hold() {
    let (up, down, harder) =
        ("E0 33 39 00 17 1E 40", "E8 33 39 08 17 1E 10", "E8 33 39 08 17 1E 30");
    assert_eq!(presses(&[(0, up), (500, down), (540, up), (600, down), (640, up)]), [1, 1]);
    assert_eq!(presses(&[(0, up), (500, down), (1500, harder), (2500, up)]), [1]);
}

#[test]
fn a_spurious_report_is_no_press_once_a_tablet_is_seen_to_stream() {
    for (up, down) in
        [("E0 33 39 00 17 1E 40", "E8 33 39 08 17 1E 10"), ("98 30 09 20 06", "99 30 09 20 06")]
    {
        let reports = [up, up, up, up, down, up, up, down, down, up];
        assert_eq!(presses(&(0..).step_by(10).zip(reports).collect::<Vec<_>>()), [1]);
    }
}

#[test]
fn the_setting_that_a_hint_names_keeps_the_lost_presses() {
    let (hover, press, trembling) = ("80 09 30 00 06 20", "C0 09 30 00 06 20", "C0 09 33 00 06 20");
    let elsewhere = "C0 01 30 00 06 20";
    for (arrivals, hint, count) in [
        (&[(0, hover), (10, press), (20, trembling), (30, hover)][..], Hint::Tolerance(3), 1),
        (&[(0, hover), (500, press), (600, hover)], Hint::Mode(Mode::Delta), 1),
        (&[(0, press), (500, elsewhere)], Hint::Mode(Mode::Point), 2),
        (&[(0, press), (10, press), (200, elsewhere), (210, elsewhere)], Hint::Mode(Mode::Draw), 2),
    ] {
        let (driver, kept) = drive(Settings::kurta(), arrivals);
        assert_eq!(
            (driver.hints(), kept.len() as u64 + driver.lost_presses()),
            (vec![hint], count)
        );
        let advised = match hint {
            Hint::Tolerance(counts) => Settings::kurta().with_tolerance(counts),
            Hint::Mode(mode) => Settings::kurta().with_mode(mode),
            _ => unreachable!(),
        };
        let (driver, kept) = drive(advised, arrivals);
        assert_eq!((driver.hints(), kept.len() as u64), (vec![], count));
    }
}

#[test]
fn a_stream_that_goes_wrong_late_gets_a_hint() {
    let sound = "80 09 30 00 06 20 ".repeat(200);
    let hints =
        |rest: &str| drive(Settings::kurta(), &[(0, &sound), (10, &rest.repeat(15))]).0.hints();
    assert_eq!(hints("00 F8 80 E6 78 FE 00 "), [Hint::SpeedOrParity]);
    assert_eq!(
        hints("80 2E 70 00 1F 20 "),
        [Hint::ResolutionOrSize(Position { x: 6000, y: 4000 })]
    );
    assert_eq!(hints("99 30 09 20 06 "), [Hint::OtherProtocol("summagraphics".parse().unwrap())]);
}

#[test]
fn a_tablet_larger_than_it_is_said_to_be_is_still_recognised() {
    let (driver, _) = drive(Settings::default(), &[(0, &"81 6A 30 01 1C 20 ".repeat(20))]);
    assert_eq!(driver.decoder().protocol().map(Protocol::name), Some("calcomp"));
    assert_eq!(driver.hints(), [Hint::ResolutionOrSize(Position { x: 30000, y: 20000 })]);
}

#[test]
fn a_press_is_read_by_its_own_protocol_when_another_follows_in_the_same_chunk() {
    let bytes = ["#,06000,04000,01\r\n".repeat(4), "1224,0816,0\r\n".repeat(20)].concat();
    let mut driver = Digitiser::new(Settings::default());
    let events = driver.feed(bytes.as_bytes(), Duration::ZERO);
    assert_eq!(driver.decoder().protocol().map(Protocol::name), Some("bitpad-text"));
    // A Wacom counts down from the far edge, which is 15240 counts away.
    let at = Position { x: 6000, y: 15240 - 4000 };
    assert_eq!(events[..2], [Event::Moved(at), Event::Pressed { at, button: 1 }]);
}

#[test]
fn the_first_decoding_keeps_its_faults() {
    let mut settings = Settings::default();
    settings.decoding = Decoding::First;
    let eraser_near = "E8 17 38 20 0F 50 40 ".repeat(4);
    assert_eq!(drive(settings, &[(0, &eraser_near)]).1, [3]);
    assert_eq!(drive(settings, &[(0, &"40 01 30 1D 01 20 3E 00 ".repeat(9))]).1, []);
}
