//! Parts and programs made by drawing, with other values than they were drawn with.

use super::*;

#[test]
fn the_belt_touches_both_pulleys_and_the_dimensions_measure_them() {
    let sandbox = replayed("belt-drive");
    // Radii 60 and 20, 200 apart: the radius to each touching point leans by the angle whose sine is 0.2.
    let (sine, cosine) = (0.2, 0.96_f64.sqrt());
    let belt = [1.0, -1.0].map(|side| {
        [
            80.0 + 60.0 * sine,
            110.0 + side * 60.0 * cosine,
            280.0 + 20.0 * sine,
            110.0 + side * 20.0 * cosine,
        ]
    });
    assert_close(&built(&sandbox, "line", &[]), &belt);
    let json = sandbox.run_line("build drawn.pcad --format json").json();
    assert_eq!(
        [4, 5].map(|index| json["entities"][index]["value"].as_f64()),
        [Some(200.0), Some(120.0)]
    );
}

#[test]
fn the_stack_halves_until_a_storey_is_lower_than_the_smallest() {
    let sandbox = replayed("halving-stack");
    for (smallest, floors) in
        [("smallest=40", &[64, 96][..]), ("smallest=3", &[64, 96, 112, 120, 124, 126])]
    {
        let storeys = floors
            .windows(2)
            .flat_map(|y| [[0, y[0], 0, y[1]], [0, y[1], 64, y[1]], [64, y[1], 64, y[0]]]);
        assert_close(
            &built(&sandbox, "line", &[smallest]),
            &[[0, 64, 64, 64]].into_iter().chain(storeys).collect::<Vec<_>>(),
        );
    }
}

#[test]
fn each_circle_of_both_columns_rests_on_the_one_before_and_touches_the_spine() {
    // Circles of radii a and b that touch each other and one line have centres 2 sqrt(ab) apart along it.
    let radii = [40.0_f64, 20.0, 10.0, 5.0, 2.5];
    let height = |turn: usize| {
        40.0 + radii[..=turn].windows(2).map(|pair| 2.0 * (pair[0] * pair[1]).sqrt()).sum::<f64>()
    };
    let column = |side: f64| {
        (0..5).flat_map(move |turn| {
            [1.0, 0.5].map(|share| [180.0 + side * radii[turn], height(turn), share * radii[turn]])
        })
    };
    let expected: Vec<_> = column(1.0).chain(column(-1.0)).collect();
    assert_close(
        &built(&replayed("shrinking-circles"), "circle", &["r=40", "smallest=4"]),
        &expected,
    );
}

#[test]
fn the_plate_has_a_hole_for_every_40_and_large_fillets_only_when_wide() {
    let sandbox = replayed("plate");
    let (wide, narrow) = (["width=170", "height=80"], ["width=90", "height=30"]);
    assert_close(&built(&sandbox, "circle", &wide), &[20, 60, 100, 140].map(|x| [x, 40, 6]));
    assert_close(&built(&sandbox, "arc", &wide), &[[20, 60, 20], [150, 60, 20]]);
    assert_close(&built(&sandbox, "line", &wide)[2..3], &[[150, 80, 20, 80]]);
    assert_close(&built(&sandbox, "circle", &narrow), &[20, 60].map(|x| [x, 15, 6]));
    assert_close(&built(&sandbox, "arc", &narrow), &[[5, 25, 5]]);
}

#[test]
fn the_wheel_keeps_its_constant_and_its_tyre_size_follows() {
    assert_close(
        &built(&replayed("wheel"), "circle", &["size=8"])[2..],
        &[[250, 100, 8], [250, 100, 12], [250, 100, 4]],
    );
}

#[test]
fn the_motion_rod_follows_its_crank_and_so_do_its_attributes() {
    let sandbox = replayed("motion-rod");
    // The crank's end is at (120, 100), and the rod runs from there to (300, 60).
    let span = 180.0_f64.hypot(40.0);
    let circles = [
        [120.0, 100.0, 15.0],
        [300.0, 60.0, 15.0],
        [120.0, 100.0, 7.5],
        [300.0, 60.0, 7.5],
        [210.0, 80.0, span / 50.0],
    ];
    assert_close(&built(&sandbox, "circle", &["crank=0"]), &circles);
    let flanks = [15.0, -15.0]
        .map(|side| [side * 40.0 / span, side * 180.0 / span])
        .map(|[x, y]| [120.0 + x, 100.0 + y, 300.0 + x, 60.0 + y]);
    assert_close(&built(&sandbox, "line", &["crank=0"])[1..], &flanks);
}

#[test]
fn the_tutorial_makes_a_comb_of_shrinking_teeth_and_two_washers() {
    for sandbox in ["tutorial", "comb-classic"].map(replayed) {
        let teeth = [(20, 100), (60, 80), (100, 64)].map(|(x, height)| [x, 20, x, 20 + height]);
        assert_close(&built(&sandbox, "line", &["teeth=3"])[1..], &teeth);
        assert_close(
            &built(&sandbox, "circle", &[]),
            &[[300, 180, 30], [300, 180, 15], [20, 120, 12], [20, 120, 6]],
        );
    }
}

#[test]
fn the_tutorial_shows_what_its_captures_write() {
    for name in ["tutorial-plate", "tutorial"] {
        let drawn = std::fs::read_to_string(replayed(name).path("drawn.pcad")).unwrap();
        assert!(include_str!("../../docs/tutorial.md").contains(&drawn), "{drawn}");
    }
}

#[test]
fn a_bolt_circle_has_as_many_holes_as_its_parameter_says() {
    let sandbox = replayed("jobs/bolt-circle");
    assert_eq!(built(&sandbox, "circle", &[]).len(), 6);
    let holes = [[260, 130, 8], [200, 190, 8], [140, 130, 8], [200, 70, 8]];
    assert_close(&built(&sandbox, "circle", &["n=4"]), &holes);
}

#[test]
fn the_teeth_of_the_quick_comb_step_along_and_shrink() {
    let lines = [[0, 20, 240, 20], [20, 20, 20, 120], [60, 20, 60, 100], [100, 20, 100, 84]];
    assert_close(&built(&replayed("jobs/tutorial-loop"), "line", &["teeth=3"]), &lines);
}
