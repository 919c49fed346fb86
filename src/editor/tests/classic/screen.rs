//! The thesis's screen (section 5.6).

use paracad_drivers::pgc::Card;

use super::*;

const WHITE: [u8; 3] = [255; 3];
const BLACK: [u8; 3] = [0; 3];

fn is_red([r, g, b]: [u8; 3]) -> bool {
    r == 255 && g < 64 && b < 64
}

#[test]
fn things_have_the_colours_of_the_thesis() {
    let mut drafter = Drafter::classic("");
    drafter.choose("Line > Absolute").answer("0,100").choose("Horizontal > Actual").answer("100");
    drafter.choose("Construction line > Connect").press(50, 100);
    assert_eq!(drafter.colour(20, 100), [0, 255, 0], "a selection is green");
    drafter.choose("Yes > End > Vertical > Floating").press(100, 200).hover(300, 10);
    assert_eq!((drafter.colour(20, 100), drafter.colour(20, 110)), (WHITE, BLACK));
    assert!(
        matches!(drafter.colour(100, 150), [128..=255, ..128, 255]),
        "a construction line is purple"
    );
    assert_eq!(drafter.colour(100, 100), [255, 255, 0], "a connect is a yellow dot");
    assert!(
        matches!(drafter.colour(102.5, 200), [..128, ..128, 255]),
        "a floating end is a blue circle"
    );
    assert_eq!(drafter.colour(101.25, 200), BLACK, "which is open");
    assert!(matches!(drafter.colour(378, 256), [0, 0, 128..=255]), "the menu is blue");
    assert!(
        is_red(drafter.choose("Float connect").answer("L2").colour(100, 150)),
        "the line being connected is red"
    );
}

#[test]
fn the_rubberband_is_red_follows_its_direction_and_leaves_no_trace() {
    let mut drafter = Drafter::classic("");
    drafter.choose("Line > Absolute").answer("150,0").choose("Vertical > Actual").answer("200");
    drafter.choose("Line > Absolute").answer("0,100").choose("Horizontal");
    let before = drafter.station.card().pixels()[40 * 640..].to_vec();
    drafter.hover(250, 30);
    assert!(
        [(50, 100), (150, 100), (250, 100), (250, 30)]
            .iter()
            .all(|&(x, y)| is_red(drafter.colour(x, y)))
    );
    drafter.hover(20, 180).receive(Input::Unplugged);
    assert!(drafter.station.card().pixels()[40 * 640..] == before);
}

#[test]
fn nothing_is_sent_until_the_cursor_moves_a_pixel() {
    let mut drafter = Drafter::classic("");
    drafter
        .choose("Line > Absolute")
        .answer("0,0")
        .reports([1200.0, 1200.0], &[0])
        .station
        .take_sent();
    assert_eq!(drafter.reports([1201.0, 1201.0], &[0]).station.take_sent(), b"");
    assert_ne!(drafter.reports([1204.0, 1201.0], &[0]).station.take_sent(), b"");
}

#[test]
fn the_stream_alone_makes_the_same_screen_on_another_card() {
    let mut drafter = Drafter::classic("");
    drafter.choose("Line > Absolute").answer("0,0");
    drafter.choose("Horizontal > Parametric").answer("a").answer("99");
    drafter.choose("Shape > Circle > Radius").press(50, 50).hover(70, 70).key("?");
    let mut card = Card::new();
    card.feed(&drafter.station.take_sent());
    assert!(card.take_errors().is_empty() && card.rgb().eq(drafter.station.card().rgb()));
}

#[test]
fn every_menu_explains_each_of_its_choices() {
    type Begin = fn(&mut Drafter);
    let line = |drafter: &mut Drafter| _ = drafter.choose("Line > Absolute").answer("0,0");
    let radius = |drafter: &mut Drafter| {
        _ = drafter.choose("Shape > Circle > Radius > Absolute").answer("0,0")
    };
    let menus: [(Begin, &[&str]); 4] = [
        (|_| {}, &["", "Line", "Group", "Parameters", "Blocks", "My parts", "Inspect", "View"]),
        (
            |drafter| _ = drafter.choose("Shape"),
            &["", "Circle", "Arc", "Line", "Figure", "Unbounded line"],
        ),
        (line, &["", "Horizontal", "Polar"]),
        (radius, &["Insert > Measure"]),
    ];
    for (begin, path) in
        menus.into_iter().flat_map(|(begin, paths)| paths.iter().map(move |path| (begin, path)))
    {
        let mut drafter = Drafter::classic("");
        begin(&mut drafter);
        let menu = drafter.choose(path).key("?").station.editor.menu().clone();
        for label in menu.lines[1..]
            .iter()
            .flat_map(|line| line.split("  "))
            .map(str::trim)
            .filter(|label| label.len() > 1)
        {
            assert!(
                menu.note
                    .iter()
                    .any(|line| line.trim().starts_with(label) && line.len() > label.len() + 8),
                "{label} in {menu:#?}"
            );
        }
        assert!(menu.note.len() <= 36 && !menu.lines[2].contains("More..."), "{menu:#?}");
        drafter.key("esc").looks_as_if_redrawn();
        assert_eq!(drafter.station.editor.menu().lines, menu.lines);
    }
}

#[test]
fn zoom_pan_and_fit_move_what_a_press_means() {
    let readout = |keys: &[&str]| {
        let mut drafter = Drafter::classic("C = circle((1000, 1000), 88)");
        keys.iter().for_each(|&key| _ = drafter.key(key));
        drafter.reports([1200.0, 2200.0 / 2.0], &[0]).station.editor.readout().to_owned()
    };
    assert_eq!(readout(&[]), "180, 117.5");
    assert_eq!(readout(&["right", "page-up"]), "280, 117.5");
    assert_eq!(readout(&["home"]), "1000, 1000");
}
