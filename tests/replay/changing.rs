//! Jobs that change a drawing by pointing at it.

use crate::common::Sandbox;
use crate::{assert_close, built, replayed};

#[test]
fn a_fixed_length_becomes_a_parameter_in_two_actions() {
    let sandbox = replayed("jobs/parametrise");
    assert_close(&built(&sandbox, "line", &[]), &[[60, 60, 200, 60], [200, 60, 200, 140]]);
    assert_close(&built(&sandbox, "line", &["width=30"]), &[[60, 60, 90, 60], [90, 60, 90, 140]]);
}

#[test]
fn a_circle_is_moved_in_one_action() {
    let sandbox = replayed("jobs/move-a-circle");
    assert_close(&built(&sandbox, "circle", &["r=4"]), &[[120, 70, 4]]);
    assert_close(&built(&sandbox, "line", &[]), &[[120, 70, 200, 120]]);
}

#[test]
fn a_dragged_end_changes_its_sample_and_stays_parametric() {
    let sandbox = replayed("jobs/drag");
    assert_close(&built(&sandbox, "line", &[])[1..], &[[160, 60, 160, 180]]);
    assert_close(&built(&sandbox, "line", &["h=10"])[1..], &[[160, 60, 160, 70]]);
}

#[test]
fn the_log_of_a_large_card_gives_the_same_screenshot() {
    let sandbox = Sandbox::new();
    sandbox.write("a.pcad", "paracad 1\nparam ширина = 9\ncircle((0, 0), ширина) with pen 3\n");
    sandbox.write("a.capture", "paracad-capture 2\n0 screen 1900x940\n0 press 9,0\n");
    sandbox.run_line("replay a.capture --open a.pcad --screenshot a.png --pgc a.pgc").succeeded();
    sandbox.run_line("pgc a.pgc -o b.png").succeeded();
    let [direct, logged] = ["a.png", "b.png"].map(|it| std::fs::read(sandbox.path(it)).unwrap());
    // A PNG states its width and its height from its sixteenth byte.
    assert_eq!(direct[16..24], [1900_u32, 940].map(u32::to_be_bytes).concat());
    assert!(direct == logged);
}
