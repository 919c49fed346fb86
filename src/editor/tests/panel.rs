//! The panel of parameters, and the screen at other sizes.

use std::time::Duration;

use paracad_drivers::pgc::Card;

use super::drafter::{Drafter, packets};
use crate::tablet::capture::{Input, PanelAct, Step};

const LIT: [u8; 3] = [0, 255, 0];
const PLATE: &str = "param w = 100
param r = 2.5
require w <= 105 \"Too wide\"
half = w / 2
L1 = line from (0, 50) horizontal by half
C1 = circle((150, 100), 8r)";

impl Drafter {
    fn parameter(&mut self, name: &str, act: PanelAct) -> &mut Self {
        self.step(Step::Parameter(name.into(), act))
    }

    /// Tablet reports from a row of the panel, so many pixels in from its left.
    fn on_row(&mut self, row: usize, inset: f64, buttons: &[u8]) -> &mut Self {
        let layout = self.station.editor.layout();
        let (pixel, (width, height)) = (layout.panel_middle(row), layout.size());
        let x = layout.area().x + inset;
        self.reports([x * 2400.0 / width as f64, pixel.y * 2400.0 / height as f64], buttons);
        self
    }
}

#[test]
fn hovering_lights_what_a_parameter_controls_through_named_formulas() {
    let mut drafter = Drafter::with(PLATE);
    let mut colours = |row| {
        drafter.on_row(row, 20.0, &[0]).looks_as_if_redrawn();
        [drafter.colour(25, 50), drafter.colour(170, 100)].map(|it| it == LIT)
    };
    assert_eq!([0, 1, 5].map(&mut colours), [[true, false], [false, true], [false, false]]);
}

#[test]
fn the_wheel_turns_the_last_digit_as_one_undo_and_stops_at_a_requirement() {
    let mut drafter = Drafter::with(PLATE);
    drafter.on_row(1, 20.0, &[0]).key("page-down").key("page-down").has("param r = 2.3");
    drafter.parameter("w", PanelAct::Turn(2)).parameter("w", PanelAct::Turn(50)).shows("Too wide");
    drafter.has("param w = 105").key("ctrl-z").has("param w = 100").has("param r = 2.3");
    drafter.key("ctrl-z").has("param r = 2.5").key("ctrl-y").key("ctrl-y").has("param w = 105");
}

#[test]
fn a_stylus_slides_a_value_or_presses_to_type_it() {
    let mut drafter = Drafter::with(PLATE);
    drafter.on_row(0, 80.0, &[0, 1, 1]).on_row(0, 58.0, &[1]).on_row(3, 28.0, &[1, 0]);
    drafter.has("param w = 90");
    drafter.on_row(1, 20.0, &[0, 1, 1, 0]).shows("r: 2.5").answer("3,5").has("param r = 3.5");
}

#[test]
fn a_parameter_is_renamed_everywhere_and_deleted_without_moving_anything() {
    let mut drafter = Drafter::with(PLATE);
    drafter.parameter("w", PanelAct::Press).choose("Rename").answer("half").was_refused("taken");
    drafter.answer("ширина").has("param ширина = 100").has("half = ширина / 2");
    drafter.choose("Parameters > Delete").answer("r").has("C1 = circle((150, 100), 8 * 2.5)");
    assert!(!drafter.text().contains("param r"));
}

#[test]
fn a_parameter_cannot_take_the_name_of_a_unit_that_the_drawing_uses() {
    let mut drafter = Drafter::with("param w = 5\ncircle((w, 0), 2inch)");
    drafter.choose("Parameters > Rename").answer("w").answer("inch").was_refused("inch is taken");
    drafter.answer("mm").added("circle((mm, 0), 2inch)");
}

#[test]
fn the_menu_changes_a_sample_to_a_formula_as_the_panel_does() {
    let mut drafter = Drafter::with(PLATE);
    drafter.choose("Parameters > Change").answer("r").answer("w / 40").has("param r = w / 40");
}

#[test]
fn a_press_on_a_parameter_types_its_name_at_a_prompt() {
    let mut drafter = Drafter::with(PLATE);
    drafter.press(170, 100).on_row(0, 20.0, &[0, 1, 1, 0]).types("/4").key("enter");
    drafter.has("C1 = circle((150, 100), w / 4)");
}

#[test]
fn a_long_list_has_pages() {
    let many: String = (1..=50).map(|number| format!("param p{number} = {number}\n")).collect();
    let mut drafter = Drafter::with(&many);
    let last = drafter.station.editor.panel_lines().len() - 1;
    drafter.on_row(last, 20.0, &[0, 1, 1, 0]).on_row(0, 20.0, &[0]).key("page-up");
    drafter.has(&format!("param p{} = {}", last + 1, last + 2));
}

#[test]
fn the_stream_alone_makes_the_same_screen_through_any_resizing() {
    let (mut drafter, mut card) = (Drafter::with(PLATE), Card::new().resizable());
    for (asked, size) in
        [((1900, 940), (1900, 940)), ((1025, 9), (1025, 480)), ((640, 480), (640, 480))]
    {
        drafter.receive(Input::Screen(asked.0, asked.1));
        drafter.drag((170, 100), (180, 100)).key("esc").hover(25, 50).looks_as_if_redrawn();
        card.feed(&drafter.station.take_sent());
        assert_eq!((card.size(), card.take_errors()), (size, vec![]));
        assert!(card.pixels() == drafter.station.card().pixels());
    }
}

#[test]
fn cyrillic_and_greek_letters_each_have_a_shape_of_their_own() {
    for (width, height) in [(640, 480), (1900, 940)] {
        let mut screens = Vec::new();
        for name in ["ж", "щ", "λ", "Ω", "q"] {
            let mut drafter = Drafter::with(&format!("param {name} = 1"));
            let screen =
                drafter.receive(Input::Screen(width, height)).station.card().pixels().to_vec();
            assert!(!screens.contains(&screen), "{name}");
            screens.push(screen);
        }
    }
}

#[test]
fn pens_have_their_colours_and_keep_them_when_a_patch_is_painted() {
    let lines =
        (1..=9).map(|pen| format!("line from ({}, 0) vertical by 200 with pen {pen}\n", 20 * pen));
    let mut drafter = Drafter::with(&format!(
        "line from (0, 90) horizontal by 300\n{}",
        String::from_iter(lines)
    ));
    let colours: Vec<_> = (1..=9).map(|pen| drafter.colour(20 * pen, 50)).collect();
    assert!((1..8).all(|pen| !colours[..pen].contains(&colours[pen])) && colours[8] == colours[0]);
    assert!(matches!(colours[1], [255, ..128, ..128]), "pen 2 is red");
    drafter.drag((100, 200), (100, 50)).looks_as_if_redrawn();
}

#[test]
fn the_middle_button_pans_and_the_wheel_zooms_about_the_cursor() {
    let mut drafter = Drafter::with("line from (0, 50) horizontal by 50");
    let mut mouse = |x, y, buttons: &[u8]| {
        let Input::Tablet(bytes) = packets(Drafter::counts(x, y), buttons) else {
            return;
        };
        drafter.station.receive(&Input::Mouse(bytes), Duration::from_secs(9));
    };
    mouse(100.0, 100.0, &[0, 3]);
    mouse(200.0, 150.0, &[3, 0]);
    mouse(100.0, 100.0, &[0]);
    assert_eq!([drafter.colour(140, 100), drafter.colour(170, 100)], [LIT, [0; 3]]);
    drafter.key("page-up");
    assert_eq!([drafter.colour(170, 100), drafter.colour(180, 100)], [LIT, [0; 3]]);
}

#[test]
fn a_reloaded_drawing_is_saved_and_can_be_undone() {
    let mut drafter = Drafter::with(PLATE);
    drafter.receive(Input::Reloaded("paracad 1\ncircle((0, 0), 9)\n".into()));
    assert!(drafter.wrote(&["circle((0, 0), 9)"]).station.editor.is_saved());
    assert!(!drafter.key("ctrl-z").has("param w = 100").station.editor.is_saved());
}
