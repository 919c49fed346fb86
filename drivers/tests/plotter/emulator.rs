//! The emulated 7475A, against the figures in HP's manuals.

use std::time::Duration;

use hp_gl::Model;
use paracad_drivers::plotter::{Emulator, Hold};
use paracad_drivers::serial::{FlowControl, LineSettings};
use proptest::prelude::*;

use crate::bench::{seconds, seeded};

fn plotter() -> Emulator {
    let model = Model::hp7475a();
    Emulator::new(model, &model.papers[0], LineSettings::default())
}

fn in_view() -> Emulator {
    let mut plotter = plotter();
    plotter.set_hold(Some(Hold::View));
    plotter
}

/// What comes back within `time` of sending `text`.
fn exchange_within(plotter: &mut Emulator, text: &str, time: Duration) -> String {
    plotter.receive(text.as_bytes());
    plotter.advance(plotter.now() + time, &mut |_| ());
    String::from_utf8(plotter.take_replies()).unwrap()
}

fn exchange(plotter: &mut Emulator, text: &str) -> String {
    exchange_within(plotter, text, seconds(10.0))
}

/// Bytes that fill the buffer and do nothing.
fn filler(count: usize) -> String {
    ";".repeat(count)
}

#[test]
fn it_answers_as_a_7475a_just_switched_on() {
    let mut plotter = plotter();
    for (question, answer) in [
        ("\x1b.B", "1024\r"),
        ("\x1b.O", "8\r"),
        ("\x1b.E", "0\r"),
        ("\x1b.L", "1024\r"),
        ("\x05", "\x06"),
        ("OI;OH;OS;OS;", "7475A\r0,0,11040,7721\r24\r16\r"),
    ] {
        assert_eq!(exchange(&mut plotter, question), answer, "{question:?}");
    }
}

#[test]
fn bytes_take_their_time_on_the_wire() {
    // 955 bytes out and 5 back are one second at 9600 baud.
    let (mut plotter, text) = (plotter(), filler(952) + "\x1b.B");
    assert_eq!(exchange_within(&mut plotter, &text, seconds(0.9995)), "1024");
    assert_eq!(exchange_within(&mut plotter, "", seconds(0.001)), "\r");
}

#[test]
fn an_output_instruction_waits_for_the_pen_but_an_escape_does_not() {
    let mut plotter = plotter();
    // Five centimetres at the least speed take 13 seconds.
    assert_eq!(exchange(&mut plotter, "VS0.38;PD2010,0;OA;"), "");
    assert!((1500..1540).contains(&plotter.pen_position().x));
    assert_eq!(exchange_within(&mut plotter, "\x1b.B", seconds(0.1)), "1021\r");
    assert_eq!(exchange(&mut plotter, ""), "2010,0,1\r");
}

#[test]
fn the_1025th_byte_is_lost_with_error_16() {
    let mut plotter = in_view();
    assert_eq!(exchange(&mut plotter, &(filler(1024) + "\x1b.E")), "0\r");
    assert_eq!(exchange(&mut plotter, ";\x1b.E"), "16\r");
    assert_eq!((exchange(&mut plotter, "\x1b.E"), plotter.tally().lost), ("0\r".into(), 1));
}

#[test]
fn the_status_sums_an_empty_buffer_view_and_the_lever() {
    let mut plotter = in_view();
    assert_eq!(exchange(&mut plotter, "\x1b.O"), "24\r");
    assert_eq!(exchange(&mut plotter, "PU;\x1b.L\x1b.O"), "16\r");
    plotter.set_hold(Some(Hold::LeverRaised));
    assert_eq!(exchange(&mut plotter, "\x1b.O"), "32\r");
    assert_eq!(exchange(&mut plotter, "\x1b.K"), "1024\r");
}

#[test]
fn xoff_comes_at_the_threshold_and_xon_at_half_a_buffer() {
    let mut plotter = in_view();
    assert_eq!(exchange(&mut plotter, &format!("\x1b.I81;;17:\x1b.N;19:{}", filler(942))), "");
    assert_eq!(exchange(&mut plotter, ";"), "\x13");
    plotter.set_hold(None);
    assert_eq!(exchange(&mut plotter, ""), "\x11");
}

#[test]
fn ack_is_held_back_until_a_block_fits() {
    let mut plotter = in_view();
    assert_eq!(exchange(&mut plotter, &format!("\x1b.I80;5;6:{}\x05", filler(944))), "\x06");
    assert_eq!(exchange(&mut plotter, ";\x05"), "");
    plotter.set_hold(None);
    assert_eq!(exchange(&mut plotter, ""), "\x06");
    assert_eq!(exchange(&mut plotter, "\x1b.H80;5;6:\x05"), "\x06\r");
}

#[test]
fn dtr_drops_below_80_free_bytes_unless_it_is_disabled() {
    let mut plotter = in_view();
    for (text, is_ready) in [(&*filler(944), true), (";", false), ("\x1b.@;0:", true)] {
        exchange(&mut plotter, text);
        assert_eq!(plotter.is_ready(), is_ready);
    }
}

#[test]
fn a_host_that_obeys_dtr_is_held_back() {
    let mut plotter = in_view();
    plotter.set_host_flow_control(FlowControl { clear_to_send: true, xon_xoff: false });
    exchange(&mut plotter, &filler(2000));
    assert_eq!((plotter.backlog(), plotter.tally().lost), (2000 - 945, 0));
    plotter.set_hold(None);
    exchange(&mut plotter, "");
    assert!(plotter.is_idle());
}

#[test]
fn replies_are_framed_triggered_and_delayed_until_a_reset() {
    let mut plotter = plotter();
    assert_eq!(exchange(&mut plotter, "\x1b.M500;63;10;13;10;2:OI;"), "");
    assert_eq!(exchange_within(&mut plotter, "?", seconds(0.45)), "");
    assert_eq!(exchange(&mut plotter, "an echo\n"), "\x027475A\r\n");
    assert_eq!(exchange(&mut plotter, "\x1b.ROE;"), "0\r");
}

#[test]
fn each_bad_escape_has_its_own_error() {
    for (text, error) in [
        ("\x1b.B\x1b.O", "10"),
        ("\x1b.A", "11"),
        ("\x1b.I8x", "12"),
        ("\x1b.M99999:", "13"),
        ("\x1b.@1024;1;1:", "14"),
    ] {
        let mut plotter = plotter();
        exchange(&mut plotter, text);
        assert_eq!(exchange(&mut plotter, "\x1b.E").trim_end(), error, "{text:?}");
    }
}

#[test]
fn in_block_mode_a_block_is_kept_only_if_it_came_without_fault() {
    let mut plotter = plotter();
    assert_eq!(exchange(&mut plotter, "\x1b.@;16:PU5,5;\x1b.A\x1b.E"), "11\r");
    assert_eq!(exchange(&mut plotter, "PR7,7;OA;"), "");
    assert_eq!(exchange(&mut plotter, "\x1b.E"), "0\r7,7,0\r");
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_reset_brings_it_back_from_any_escapes(
        noise in "(\x1b\\.[@BEHIJKLMNOR(]|\x1b|[0-9]{1,6}|[;:\x05\r]|OI|LB|.){0,60}",
    ) {
        let mut plotter = plotter();
        plotter.receive(noise.as_bytes());
        plotter.receive(b"\x1b.J\x1b.K\x1b.R\x1b.@;1:\x1b.J");
        plotter.advance(seconds(3600.0), &mut |_| ());
        plotter.take_replies();
        prop_assert_eq!(exchange(&mut plotter, "OI;"), "7475A\r");
    }
}
