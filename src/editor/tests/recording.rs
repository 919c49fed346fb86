//! Recordings of format 2, which must outlive the places of menus and the size of the window.

use std::time::Duration;

use super::drafter::Drafter;
use crate::Limits;
use crate::editor::question::Question;
use crate::station::{self, Station};
use crate::tablet::capture::{Capture, Input, Step};

/// Made in the window, with the mouse and the keys.
const WINDOW: &str = include_str!("../../../fixtures/frozen/captures/window-format-2.capture");
const DRAWN: &str = include_str!("../../../fixtures/frozen/captures/window-format-2.pcad");

impl Question {
    /// Puts the choices in another order, and gives them other keys.
    pub(in crate::editor) fn shuffle(&mut self, by: usize) {
        let count = self.choices.len();
        if by > 0 && count > 0 {
            self.choices.reverse();
            self.choices.rotate_left(by % count);
            for choice in &mut self.choices {
                choice.key = choice.key.map(|key| (key + by) % choice.label.chars().count());
            }
        }
    }
}

/// The drawing that a capture gives with the menus shuffled, on a screen that keeps one size.
fn replayed(mut capture: Capture, shuffle: usize, (width, height): (usize, usize)) -> String {
    capture.arrivals.retain(|arrival| !matches!(arrival.input, Input::Screen(..)));
    let start = capture.start.clone().unwrap_or_default();
    let mut editor = station::editor(&start, Limits::default(), capture.editor).unwrap();
    editor.state.shuffle = shuffle;
    let mut station = Station::new(editor, capture.settings());
    station.receive(&Input::Screen(width, height), Duration::ZERO);
    station.receive(&Input::Step(Step::Key("esc".parse().unwrap())), Duration::ZERO);
    station::replay(&mut station, &capture, Default::default(), |_| {});
    station.editor.finish()
}

fn without_meanings(mut capture: Capture) -> Capture {
    capture.arrivals.retain(|arrival| !matches!(arrival.input, Input::Means(_)));
    capture
}

#[test]
fn a_recording_gives_its_drawing_with_the_menus_shuffled_and_at_any_size() {
    let capture = Capture::parse(WINDOW).unwrap();
    for (shuffle, size) in [(1, (640, 480)), (2, (1920, 1080)), (5, (900, 1200))] {
        assert_eq!(
            replayed(capture.clone(), shuffle, size),
            DRAWN,
            "shuffle {shuffle} at {size:?}"
        );
    }
    assert_ne!(replayed(without_meanings(capture), 1, (640, 480)), DRAWN);
}

/// A stylus that chooses from the menu, draws, zooms and uses the keypad.
fn tablet_recording() -> (Capture, String) {
    let mut drafter = Drafter::new();
    drafter.recording = Some(Vec::new());
    drafter.tap("Line").press_tablet(0.3, 0.2).press_tablet(100, 3).press_tablet(60, 80);
    drafter.press_tablet(1, 1);
    drafter.tap("Circle").press_tablet(51, 2).tap("1|2|.|5|Enter");
    // View, Fit, Quit and Rectangle, by their keys.
    drafter.keys("vfqr");
    drafter.press_counts([300.0, 300.0]).press_counts([900.0, 700.0]);
    let arrivals = drafter.recording.take().unwrap();
    let capture = Capture { arrivals, ..Capture::default() };
    (capture, drafter.station.editor.finish())
}

#[test]
fn so_does_one_from_a_tablet() {
    let (capture, drawn) = tablet_recording();
    assert!(drawn.contains("C1 = circle(L1.mid, 12.5)\nF1 = rectangle("), "{drawn}");
    assert_eq!(replayed(capture, 3, (1500, 700)), drawn);
}

#[test]
fn a_meaning_counts_only_if_the_driver_reads_its_press() {
    let (mut capture, _) = tablet_recording();
    for arrival in &mut capture.arrivals {
        // One reading of a press is not enough for the debounce.
        if let Input::Tablet(bytes) = &mut arrival.input {
            bytes.drain(..bytes.len() / 2);
        }
    }
    assert_eq!(replayed(capture, 0, (640, 480)), "paracad 1\n");
}
