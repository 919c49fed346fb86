//! The emulated card, driven as a host would drive it.

use paracad_drivers::pgc::{Card, Command, Coordinate, ErrorCode, Mode, Pixel, Point, Problem};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Runs ASCII commands in a window of pixels.
fn run(commands: &str) -> Card {
    let mut card = Card::new().with_work_limit(2_000_000);
    card.feed(format!("WINDOW 0 639 0 479 {commands}").as_bytes());
    card.finish();
    card
}

fn hex(text: &str) -> Vec<u8> {
    text.split_whitespace().map(|byte| u8::from_str_radix(byte, 16).unwrap()).collect()
}

fn lit(commands: &str) -> usize {
    run(commands).pixels().iter().filter(|&&index| index != 0).count()
}

fn problems(commands: &str) -> Vec<Problem> {
    run(commands).take_errors().iter().map(|fault| fault.problem).collect()
}

fn replies(commands: &str) -> String {
    String::from_utf8(run(commands).take_replies()).unwrap()
}

#[test]
fn commands_encode_to_the_documented_bytes() {
    let number = |value| Coordinate::from_f64(value).unwrap();
    let image =
        Command::WriteImage { start: Pixel::new(100, 10), pixels: vec![7, 7, 7, 7, 7, 1, 2, 3] };
    for (command, bytes) in [
        (Command::Move(Point { x: number(100.3), y: number(-0.5) }), "10 64 00 CD 4C FF FF 00 80"),
        (Command::Arc { radius: number(50.25), start: 45, end: 270 }, "3C 32 00 00 40 2D 00 0E 01"),
        (Command::Text("Hi".into()), "80 22 48 69 22"),
        (Command::LoopList { list: 1, count: 3 }, "73 01 03 00"),
        (image, "D9 0A 00 64 00 6B 00 04 07 82 01 02 03"),
    ] {
        let mut stream = Vec::new();
        command.encode(&mut stream);
        assert_eq!(stream, hex(bytes), "{command:?}");
    }
}

#[test]
fn ascii_is_stored_in_a_list_as_hex() {
    let mut card = run("cb 1 MOVER(1D1,-5E-1) CIRCLE 4 CLEND CX");
    card.feed(&hex("75 01 51 15"));
    let list = "0E 00 11 0A 00 00 00 FF FF 00 80 38 04 00 00 00";
    assert_eq!(card.take_replies(), hex(&format!("{list} 00 00 7F 02 00 00 DF 01")));
}

#[test]
fn the_default_window_is_centred_and_scales() {
    assert_eq!(run("RESETF POINT").pixel(320, 240), Some(255));
    assert_eq!(
        run("VWPORT 100 200 0 50 WINDOW 0 10 10 0 MOVE 3 2 POINT").pixel(130, 40),
        Some(255)
    );
}

#[test]
fn shapes_cover_the_pixels_that_arithmetic_gives() {
    for (commands, pixels) in [
        ("M 10 10 D 109 40", 100),
        ("LP 61680 M 0 0 DR 31 0", 16),
        ("LF 1 M 10 10 RR 9 4", 26),
        ("LF 1 PF 1 P 3 0 0 9 0 0 9", 55),
        ("VWP 5 14 5 9 F 3", 50),
        ("M 10 10 R 20 20 M 15 15 C 3 AB 255", 121),
        ("M 10 10 R 20 20 M 15 15 LF 1 AREA", 121),
        ("PF 1 AP 1 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 R 31 31", 4),
        ("TD 65 3 2 224 160 M 9 9 TP 'AA'", 10),
        ("CB 1 MR 10 0 PT CE CL 1 3", 3),
    ] {
        assert_eq!(lit(commands), pixels, "{commands}");
    }
    let disc = lit("PF 1 M 300 200 EL 100 50") as f64;
    assert!((disc / (std::f64::consts::PI * 100.5 * 50.5) - 1.0).abs() < 0.005);
    let arc = run("M 100 100 ARC 50 0 90");
    assert_eq!(
        [(150, 100), (100, 150), (50, 100)].map(|(x, y)| arc.pixel(x, y).unwrap()),
        [255, 255, 0]
    );
}

#[test]
fn a_letter_keeps_to_its_cell_and_tails_descend() {
    let rows = |letter: &str| {
        let card = run(&format!("M 0 100 T '{letter}'"));
        let rows: Vec<_> =
            (80..120).filter(|&y| (0..8).any(|x| card.pixel(x, y) != Some(0))).collect();
        (rows[0], rows[rows.len() - 1])
    };
    assert_eq!([rows("H"), rows("p")], [(100, 108), (97, 105)]);
    assert_ne!(run("T 'é'").pixels(), run("T '?'").pixels());
}

#[test]
fn state_and_pixels_read_back() {
    assert_eq!(
        replies("LRD 24 LRD 255 L 5 17 8 0 LS LI 5 LRD 215 LI 255 LRD 5"),
        "15,0,0\r14,14,15\r15,15,15\r1,8,0\r"
    );
    assert_eq!(replies("M 1.5 -2 FRD 14 MK 15 IW 3 0 1 255 18 IR 3 0 2"), "1.5,-2\r3,0,2,15,2,0\r");
}

#[test]
fn each_error_has_its_code_and_is_reported_once() {
    let nested: String = (0..20).map(|list| format!("CB {list} CR {} CE ", list + 1)).collect();
    for (commands, code) in [
        ("CIRCLE 9000", ErrorCode::Range),
        ("LUT 1.5 2 3 4", ErrorCode::Integer),
        ("M 32767 0 MR 1 0", ErrorCode::Overflow),
        ("M 1x 2", ErrorCode::Digit),
        ("DRAWL 1 2", ErrorCode::Opcode),
        ("CB 1 CR 1 CE CR 1", ErrorCode::Running),
        (&format!("{nested} CR 0"), ErrorCode::Stack),
        (&format!("T '{}' PT", "a".repeat(5000)), ErrorCode::TooLong),
        ("AB 255", ErrorCode::Area),
        ("M 1 PT", ErrorCode::Missing),
    ] {
        assert_eq!(problems(commands), [Problem::Error(code)], "{code:?}");
    }
    assert_eq!(ErrorCode::Range.report(Mode::Ascii), b"Range   \r");
    assert_eq!(problems("DRAW 1"), [Problem::Unfinished]);
}

#[test]
fn three_d_commands_are_skipped_by_their_length() {
    let mut card = Card::in_mode(Mode::Hex);
    card.feed(&hex("32 01 0F 01 0F 01 0F 01 0F 01 0F 01 0F 01 08"));
    assert_eq!((card.take_warnings().len(), card.take_errors().len()), (1, 0));
    assert_eq!((card.pixel(0, 0), card.pixel(320, 240)), (Some(0), Some(255)));
}

#[test]
fn a_stated_work_limit_stops_runaway_lists_and_endless_streams() {
    assert_eq!(problems("CB 1 PT CE CB 2 CL 1 65535 CE CL 2 65535"), [Problem::Overworked]);
    assert_eq!(problems(&"M 0 0 D 639 479 ".repeat(1000)), []);
    assert_eq!(problems(&"M 0 0 ".repeat(50_000)).first(), Some(&Problem::Overworked));
}

#[test]
fn only_a_stated_work_limit_covers_commands_outside_lists() {
    let mut unlimited = Card::new();
    unlimited.feed(b"AREA AREA AREA ");
    assert_eq!(unlimited.take_errors(), []);
    assert_eq!(problems("AREA AREA AREA"), [Problem::Overworked]);
}

fn shape() -> impl Strategy<Value = String> {
    (0..7_usize, [-900..900, -900..900, -900..900, -900..900]).prop_map(|(kind, [x, y, a, b])| {
        let shapes = [
            format!("D {a} {b}"),
            format!("LP 61680 D {a}0 {b}0 LP -1"),
            format!("EL {a} {b}"),
            format!("S 300 {a} {b}"),
            format!("PF 1 P 3 {x} {b} {a} {y} 300 200"),
            format!("R {a} {b}"),
            format!("M 300 200 TA {a} TS 24 T 'Wg'"),
        ];
        format!("M {x} {y} {} ", shapes[kind])
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn complement_writes_each_pixel_once_and_undoes_itself(shape in shape()) {
        let complemented = run(&format!("LF 1 {shape}"));
        prop_assert!(complemented.pixels() == run(&shape).pixels());
        prop_assert_eq!(lit(&format!("LF 1 {shape} {shape}")), 0);
    }

    #[test]
    fn narrowing_the_viewport_moves_no_pixel(shape in shape(), x in 1..639_usize) {
        let part = |left, right| format!("VWP {left} {right} 0 479 WI {left} {right} 0 479 {shape}");
        let pieces = [part(0, x - 1), part(x, x), part(x + 1, 639)].concat();
        prop_assert!(run(&pieces).pixels() == run(&shape).pixels());
    }

    #[test]
    fn any_stream_gives_the_same_result_in_any_chunking(
        bytes in prop::collection::vec(any::<u8>(), 0..3000),
        text in "((M|D|P|CI|EL|S|WI|VWP|T|TS|TD|TP|IW|IR|PF|A|CB|CE|CL|FRD|X)( -?[0-9]{1,2}| -?32767| 1E-4| 'a'){0,4} ){0,60}",
        chunk in 1..9_usize,
    ) {
        let stream = [text.as_bytes(), b"CX ", &bytes].concat();
        let outcome = |chunk| {
            let mut card = Card::new().with_work_limit(500_000);
            stream.chunks(chunk).for_each(|bytes| card.feed(bytes));
            card.finish();
            (card.take_errors(), card.take_replies(), card.pixels().to_vec())
        };
        prop_assert!(outcome(chunk) == outcome(stream.len()));
    }
}

#[test]
fn only_a_resizable_card_takes_a_larger_screen() {
    let resized = |mut card: Card, width, height| {
        let mut stream = b"CX ".to_vec();
        Command::Resize { width, height }.encode(&mut stream);
        stream.chunks(1).for_each(|byte| card.feed(byte));
        card
    };
    let mut card = resized(Card::new().resizable(), 1900, 940);
    card.feed(b"CA WINDOW 0 1899 0 939 COLOR 7 MOVE 0 939 DRAW 1899 939 ");
    assert_eq!((card.size(), card.take_errors()), ((1900, 940), vec![]));
    assert_eq!((card.pixel(1899, 939), card.pixel(1899, 938)), (Some(7), Some(0)));

    for mut refused in [resized(Card::new(), 1900, 940), resized(Card::new().resizable(), 9, 940)] {
        assert_eq!(refused.size(), (640, 480));
        assert!(!refused.take_errors().is_empty());
    }
}
