//! The tablet menu and the puck's buttons: presses are aimed at the lettering of the printed sheet.

use crate::common::{Finished, Sandbox};
use crate::emulated::kurta_packets;

/// A capture of presses on a Kurta, and the sheet for its size.
struct Presses {
    capture: String,
    /// Each piece of lettering, and the inches at which it stands.
    sheet: Vec<(String, [f64; 2])>,
}

impl Presses {
    fn new(header: &str, size: &str) -> Self {
        let sheet = Sandbox::new().run(&["tablet-menu", "--size", size, "--format", "json"]).json();
        let lettering = sheet["entities"].as_array().unwrap().iter().filter_map(|entity| {
            let at: [f64; 2] = serde_json::from_value(entity["position"].clone()).ok()?;
            Some((entity["text"].as_str()?.to_owned(), at.map(|mm| mm / 25.4)))
        });
        Self { capture: format!("{header}\nsize {size}\n"), sheet: lettering.collect() }
    }

    fn with_menu(size: &str) -> Self {
        Self::new("paracad-capture 2\ntablet-menu", size)
    }

    fn press(&mut self, inches: [f64; 2], button: u8) -> &mut Self {
        let counts = inches.map(|it| (it * 200.0).round() as u32);
        self.line(&format!("tablet {}", kurta_packets(counts, &[0, button, button, 0])))
    }

    /// Presses the squares with these words on them.
    fn squares(&mut self, words: &str) -> &mut Self {
        for word in words.split(' ') {
            let (_, at) = self.sheet.iter().find(|(text, _)| text == word).expect(word);
            self.press(*at, 1);
        }
        self
    }

    fn line(&mut self, line: &str) -> &mut Self {
        self.capture += &format!("0 {line}\n");
        self
    }

    fn replay(&self) -> Finished {
        Sandbox::new().run_with_input(&["replay", "-", "--strict"], &self.capture)
    }
}

#[test]
fn a_part_is_drawn_from_the_sheet_of_a_tablet_of_any_size_as_from_the_keyboard() {
    let typed = "paracad-capture 2\n0 choose Circle\n0 answer 10,-2.5\n0 answer r=36
        0 choose Line\n0 answer C1.center\n0 answer @47,89\n0 key enter";
    let typed =
        Sandbox::new().run_with_input(&["replay", "-", "--strict"], typed).succeeded().stdout;
    assert!(typed.contains("param r = 36") && typed.contains("C1.center"), "{typed}");
    for size in ["12x12", "5x4", "48x36"] {
        let mut presses = Presses::with_menu(size);
        presses.squares("Circle 1 0 , - 2 . 5 Enter r = 3 7 Back 6 Enter");
        presses.squares("Line Capital c 1 . c e n t e r Enter @ 4 7 , 8 9 Enter Enter");
        assert_eq!(presses.replay().succeeded().stdout, typed, "{size}");
    }
}

#[test]
fn every_tool_on_the_sheet_is_one_of_the_editor_s() {
    let mut presses = Presses::with_menu("12x12");
    let tools: Vec<_> =
        presses.sheet.iter().filter(|(text, _)| text.len() > 1).map(|(_, at)| *at).collect();
    assert!(tools.len() > 40);
    for at in tools {
        presses.press(at, 1).line("key esc");
    }
    let refusals = presses.replay().stderr;
    assert!(!refusals.contains(" is not a choice here"), "{refusals}");
}

#[test]
fn the_rest_of_the_tablet_is_the_whole_screen() {
    let circle = |mut presses: Presses, at| {
        presses.line("choose Circle").press(at, 1).line("answer 5").replay().succeeded().stdout
    };
    // Five rows of 0.525 inch leave 9.375, of which 1.875 is a fifth.
    let bare = circle(Presses::new("paracad-capture 2", "12x12"), [6.0, 2.4]);
    assert_eq!(circle(Presses::with_menu("12x12"), [6.0, 2.625 + 1.875]), bare);
}

#[test]
fn the_sheet_plots_on_a4_and_on_letter_paper() {
    let sheet = Sandbox::new().run_line("tablet-menu --size 48x36").succeeded().stdout;
    for paper in ["a4", "a"] {
        let plot = ["plot", "-", "--port", "virtual", "--paper", paper];
        Sandbox::new().run_with_input(&plot, &sheet).succeeded();
    }
}

#[test]
fn a_puck_s_other_buttons_are_no_snap_enter_and_esc() {
    let mut presses = Presses::new("paracad-capture 2", "12x12");
    presses.line("choose Line").press([2.0, 2.0], 1).press([6.0, 5.0], 1).press([9.0, 9.0], 3);
    presses.line("choose Circle").press([6.05, 5.05], 1).press([9.0, 9.0], 4);
    presses.line("choose Circle").press([6.05, 5.05], 1).line("answer 5");
    presses.line("choose Circle").press([6.05, 5.05], 2).line("answer 7");
    let drawn = presses.replay().succeeded().stdout;
    let [_, line, snapped, free] = drawn.lines().collect::<Vec<_>>()[..] else { panic!("{drawn}") };
    assert!(line.starts_with("L1 = line") && free.contains("circle(("), "{drawn}");
    assert_eq!(snapped, "C1 = circle(L1.end, 5)");
}

#[test]
fn in_a_format_1_capture_every_button_is_a_press() {
    let line = |button| {
        let mut presses = Presses::new("paracad-capture 1", "12x12");
        presses.line("type la0,0").line("key enter").line("type d").press([6.0, 4.0], button);
        presses.replay().succeeded().stdout
    };
    assert!(line(1).contains("L1 = line"));
    assert_eq!([2, 3, 4].map(line), [1; 3].map(line));
}
