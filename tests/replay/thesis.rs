//! The thesis's own drawings, and their screens.

use super::*;

const WHITE: [u8; 3] = [255; 3];
const YELLOW: [u8; 3] = [255, 255, 0];
const BLUE: [u8; 3] = [51, 119, 255];
const PURPLE: [u8; 3] = [187, 68, 255];

/// Each line is white on the screen, and nothing floats.
#[track_caller]
fn assert_drawn(sandbox: &Sandbox, lines: &[Vec<f64>]) {
    let screen = Screen::of(sandbox, "screen.png");
    for line in lines {
        let along =
            |ratio: f64| [0, 1].map(|axis| line[axis] + ratio * (line[axis + 2] - line[axis]));
        let white = [0.13, 0.31, 0.47, 0.69, 0.87]
            .into_iter()
            .filter(|&ratio| screen.has(WHITE, along(ratio), 1));
        // The cursor or a dot may cover one of the places.
        assert!(white.count() >= 4, "{line:?} is not on the screen");
        assert!(!screen.has(BLUE, along(1.0), 5), "{line:?} is shown floating");
    }
}

#[test]
fn figures_6_4_to_6_10_come_out_as_the_thesis_draws_them() {
    let partial: &[[i32; 4]] = &[[100, 0, 100, 80], [20, 20, 100, 80], [0, 50, 60, 50]];
    for (figure, lines) in [
        ("4", partial),
        ("7", partial),
        ("8", &[[0, 90, 120, 90], [10, 20, 120, 90], [60, 10, 120, 90], [120, 0, 120, 90]]),
        ("9", &[[0, 100, 200, 60], [0, 0, 100, 80], [100, 0, 100, 80], [200, 0, 200, 60]]),
        ("10b", &[[0, 100, 120, 100], [0, 0, 120, 100], [150, 0, 120, 40]]),
        ("10c", &[[0, 100, 120, 100], [0, 0, 120, 40], [150, 0, 120, 40]]),
    ] {
        let sandbox = replayed(&format!("figure-6-{figure}"));
        let found = built(&sandbox, "line", &[]);
        assert_close(&found, lines);
        assert_drawn(&sandbox, &found);
        assert!(
            Screen::of(&sandbox, "screen.png").has(YELLOW, [found[1][2], found[1][3]], 2),
            "figure 6-{figure}"
        );
    }
}

#[test]
fn figures_6_5_and_6_6_are_connected_and_still_float() {
    // In 6-5 line 2 ends at twice the joint less its start. In 6-6 line 1 ends level with line 2's middle.
    for (figure, joint, other_end) in
        [("5", [60.0, 50.0], [100.0, 80.0]), ("6", [0.0, 40.0], [50.0, 70.0])]
    {
        let sandbox = replayed(&format!("figure-6-{figure}"));
        sandbox.run_line("build drawn.pcad --format json").refused(&["L1 and L2", "floating"]);
        let screen = Screen::of(&sandbox, "screen.png");
        assert!(screen.has(YELLOW, joint, 0) && screen.has(BLUE, joint, 4), "figure 6-{figure}");
        assert!(
            screen.has(BLUE, other_end, 4) && !screen.has(YELLOW, other_end, 4),
            "figure 6-{figure}"
        );
    }
}

#[test]
fn the_television_cabinet_is_drawn_and_follows_new_values() {
    let sandbox = replayed("television");
    assert_drawn(&sandbox, &built(&sandbox, "line", &[]));
    assert!(Screen::of(&sandbox, "screen.png").has(PURPLE, [7.0, 7.0], 1));
    let lines = built(
        &sandbox,
        "line",
        &["width=200", "height=120", "border=10", "screen=130", "speaker=40", "cover=50"],
    );
    let cabinet = [[0, 0, 200, 0], [200, 0, 200, 120], [200, 120, 0, 120], [0, 0, 0, 120]];
    let screen = [[10, 10, 140, 10], [140, 10, 140, 110], [140, 110, 10, 110], [10, 10, 10, 110]];
    let cover =
        [[190, 110, 150, 110], [150, 110, 150, 60], [150, 60, 190, 60], [190, 60, 190, 110]];
    let slats = [100, 90, 80, 70].map(|y| [150, y, 190, y]);
    assert_close(&lines[..16], &[cabinet, screen, cover, slats].concat());
}

#[test]
fn noise_and_spurious_readings_change_neither_the_drawing_nor_the_screen() {
    let (clean, noisy) = (replayed("television"), replayed("television-noisy"));
    assert_eq!(clean.read("drawn.pcad"), noisy.read("drawn.pcad"));
    assert!(Screen::of(&clean, "screen.png").0 == Screen::of(&noisy, "screen.png").0);
}
