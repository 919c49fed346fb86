//! Ordering strokes for short travel.

use std::collections::BTreeSet;

use hp_gl::{Point, Stroke, order, travel};
use proptest::prelude::*;

use super::seeded;

/// Each pen's segments and vertices, whichever way they are drawn.
fn ink(strokes: &[Stroke]) -> BTreeSet<(u8, Point, Point)> {
    let mut ink = BTreeSet::new();
    for Stroke { pen, points } in strokes {
        ink.extend(points.iter().map(|&point| (*pen, point, point)));
        ink.extend(
            points.windows(2).map(|ends| (*pen, ends[0].min(ends[1]), ends[0].max(ends[1]))),
        );
    }
    ink
}

fn motion(strokes: &[Stroke]) -> f64 {
    travel(strokes) + strokes.iter().map(Stroke::length).sum::<f64>()
}

/// On a grid small enough for strokes to meet, close and repeat.
fn strokes(pens: u8) -> impl Strategy<Value = Vec<Stroke>> {
    (2..40).prop_flat_map(move |grid: i32| {
        let stroke = (1..=pens, prop::collection::vec([0..grid, 0..grid], 0..5));
        prop::collection::vec(stroke.prop_map(|(pen, points)| Stroke::new(pen, points)), 0..60)
    })
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn the_ink_is_unchanged_and_each_pen_is_taken_once(strokes in strokes(3)) {
        let ordered = order(strokes.clone());
        prop_assert_eq!(ink(&ordered), ink(&strokes));
        let pens: BTreeSet<_> = ordered.iter().map(|stroke| stroke.pen).collect();
        prop_assert_eq!(ordered.chunk_by(|a, b| a.pen == b.pen).count(), pens.len());
    }

    #[test]
    fn the_pen_never_goes_further_than_it_did(strokes in strokes(1)) {
        let once = order(strokes.clone());
        prop_assert!(motion(&once) <= motion(&strokes) + 1e-6);
        prop_assert!(motion(&order(once.clone())) <= motion(&once) + 1e-6);
    }
}

#[test]
fn a_figure_that_can_be_drawn_in_one_stroke_is() {
    // A house with a cross in it has two vertices of odd degree.
    let [a, b, c, d, roof] = [[0, 0], [10, 0], [10, 10], [0, 10], [5, 15]];
    let edges = [[c, d], [a, b], [roof, d], [b, d], [c, b], [a, c], [c, roof], [a, d]];
    let ordered = order(edges.map(|edge| Stroke::new(1, edge)).into());
    assert_eq!((ordered.len(), ordered[0].points.len(), travel(&ordered)), (1, 9, 0.0));
}

#[test]
fn a_ring_drawn_twice_is_drawn_once_from_its_nearest_corner() {
    let ring = Stroke::new(1, [[90, 90], [30, 90], [30, 40], [90, 90]]);
    let again = Stroke::new(1, [[30, 90], [90, 90], [30, 40], [30, 90]]);
    let ordered = order(vec![ring, again]);
    assert_eq!((ordered.len(), travel(&ordered)), (1, 50.0));
}

#[test]
fn shuffled_hatching_is_drawn_to_and_fro() {
    let lines =
        (0..100).map(|line| line * 37 % 100 * 10).map(|y| Stroke::new(1, [[0, y], [500, y]]));
    assert_eq!(travel(&order(lines.collect())), 990.0);
}

#[test]
fn scattered_strokes_come_near_the_shortest_pairing_of_their_ends() {
    let mut seed = 1u64;
    let mut random = move |below: u64| {
        seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        ((seed >> 33) % below) as i32
    };
    let strokes = (0..2000).map(|_| {
        let (x, y) = (random(4000), random(4000));
        Stroke::new(1, [[x, y], [x + random(300) - 150, y + random(300) - 150]])
    });
    // The shortest pairing of n random points in an area A tends to 0.31 √(nA).
    let bound = 0.31 * (4000.0 * 4000.0 * 4000.0f64).sqrt();
    let ratio = travel(&order(strokes.collect())) / bound;
    assert!(ratio < 1.15, "{ratio}");
}

#[test]
fn a_small_plot_travels_within_three_percent_of_what_lkh_finds() {
    // From benches/figures/lkh.py, for the same strokes.
    const LKH: f64 = 91159.3;
    let stroke = |i: i32| {
        let (x, y) = (i * i * 7919 % 10_007, i * i * i * 31 % 7001);
        Stroke::new(1, [[x, y], [x + i * 37 % 200, y + i * 53 % 200]])
    };
    let strokes: Vec<_> = (1..=300).map(stroke).collect();
    let ordered = order(strokes.clone());
    assert!(travel(&ordered) < 1.03 * LKH);
    assert_eq!(ordered, order(strokes));
}
