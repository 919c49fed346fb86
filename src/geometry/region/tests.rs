//! Laws of regions, on a grid so coarse that most cases share an edge, a corner or a tangent.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::edge::{Edge, edges};
use super::*;
use crate::geometry::{Circle, Closure, Line, Point, Shape, Side, Vec2, Vertex};

/// A part, as the operations that make it. Whether it covers a point needs no region code.
#[derive(Debug, Clone)]
enum Part {
    Disc(Point, f64),
    Polygon(Vec<Point>),
    Union(Box<[Part; 2]>),
    Difference(Box<[Part; 2]>),
    Overlap(Box<[Part; 2]>),
}

impl Part {
    fn covers(&self, point: Point) -> bool {
        match self {
            Self::Disc(center, radius) => center.distance(point) < *radius,
            Self::Polygon(corners) => {
                let crosses = |side: &&[Point]| {
                    let (a, b) = (side[0], side[1]);
                    (a.y < point.y) != (b.y < point.y)
                        && a.towards(b, (point.y - a.y) / (b.y - a.y)).x > point.x
                };
                corners.windows(2).filter(crosses).count() % 2 == 1
            }
            Self::Union(two) => two[0].covers(point) || two[1].covers(point),
            Self::Difference(two) => two[0].covers(point) && !two[1].covers(point),
            Self::Overlap(two) => two[0].covers(point) && two[1].covers(point),
        }
    }

    /// With every point and radius changed by the next of `errors`.
    fn nudged(&self, errors: &mut dyn FnMut() -> f64) -> Self {
        let mut nudge = |point: &Point| *point + Vec2::new(errors(), errors());
        match self {
            Self::Disc(center, radius) => Self::Disc(nudge(center), radius + errors()),
            Self::Polygon(corners) => {
                let corners: Vec<_> = corners[1..].iter().map(nudge).collect();
                Self::Polygon([&corners, &corners[..1]].concat())
            }
            Self::Union(two) => Self::Union(two.each_ref().map(|it| it.nudged(errors)).into()),
            Self::Difference(two) => {
                Self::Difference(two.each_ref().map(|it| it.nudged(errors)).into())
            }
            Self::Overlap(two) => Self::Overlap(two.each_ref().map(|it| it.nudged(errors)).into()),
        }
    }

    fn region(&self) -> Region {
        self.placed(Transform::IDENTITY)
    }

    /// Made from shapes that have been moved or turned.
    fn placed(&self, transform: Transform) -> Region {
        let solid = |shape: Shape| {
            let shapes = [&shape.transformed(transform).unwrap()];
            let operand = Operand::new(shapes, Precision::for_unit(1.0), &work());
            operand.unwrap().into_solids().unwrap().union(&work())
        };
        let both = |two: &[Part; 2], operation: fn(Solids, Solids, &Work) -> _| {
            let [one, other] = two.each_ref().map(|part| part.placed(transform).into());
            operation(one, other, &work())
        };
        let region = match self {
            Self::Disc(center, radius) => solid(Shape::Circle(Circle::new(*center, *radius))),
            Self::Polygon(corners) => solid(Shape::Polyline(corners[..].into())),
            Self::Union(two) => both(two, |mut one, other, work| {
                one.append(other);
                one.union(work)
            }),
            Self::Difference(two) => both(two, Solids::difference),
            Self::Overlap(two) => both(two, Solids::overlap),
        };
        region.unwrap()
    }
}

fn work() -> Work {
    Work::up_to(u64::MAX)
}

fn grid_point() -> impl Strategy<Value = Point> {
    (0..7_u8, 0..7_u8).prop_map(|(x, y)| Point::new(x.into(), y.into()))
}

fn part() -> impl Strategy<Value = Part> {
    let closed = |corners: &[Point]| Part::Polygon([corners, &corners[..1]].concat());
    let leaf = prop_oneof![
        (grid_point(), 1..6_u8).prop_map(|(center, radius)| Part::Disc(center, radius.into())),
        (grid_point(), grid_point()).prop_map(move |(p, q)| closed(&[
            p,
            Point::new(q.x, p.y),
            q,
            Point::new(p.x, q.y)
        ])),
        prop::collection::vec(grid_point(), 3..7).prop_map(move |corners| closed(&corners)),
    ];
    leaf.prop_recursive(3, 8, 2, |inner| {
        let two = move || prop::array::uniform2(inner.clone()).prop_map(Box::new);
        prop_oneof![
            2 => two().prop_map(Part::Union),
            2 => two().prop_map(Part::Difference),
            1 => two().prop_map(Part::Overlap),
        ]
    })
}

/// Points that lie on no line or circle of the grid.
fn samples() -> impl Iterator<Item = Point> {
    (1..300).map(|n| {
        let along = |step: f64| (f64::from(n) * step).fract() * 12.0 - 3.0;
        Point::new(along(0.754_877_666_2), along(0.569_840_291_0))
    })
}

fn all_edges(contours: &[Contour]) -> Vec<Edge> {
    contours.iter().flat_map(edges).collect()
}

fn winding(edges: &[Edge], point: Point) -> i32 {
    edges.iter().map(|edge| edge.winding(point)).sum()
}

fn distance(edges: &[Edge], point: Point) -> f64 {
    edges.iter().map(|edge| edge.distance(point)).fold(f64::INFINITY, f64::min)
}

fn length(contours: &[Contour]) -> f64 {
    contours.iter().map(Contour::length).sum()
}

#[track_caller]
fn assert_near(found: f64, expected: f64) {
    assert!((found - expected).abs() < 1e-5, "{found} is not {expected}");
}

/// No edges cross, and no contour comes back to one of its own vertices.
#[track_caller]
fn assert_simple(region: &Region) {
    let edges = all_edges(region.contours());
    for (at, one) in edges.iter().enumerate() {
        for other in &edges[..at] {
            for crossing in one.crossings(other, 1e-7, 1e-6).into_iter().flatten() {
                let [a, b] = crossing.stations;
                let sine = one.direction(a).cross(other.direction(b));
                assert!(sine.abs() < 1e-3, "crossing at {}", crossing.point);
            }
        }
    }
    for vertices in region.contours().iter().map(Contour::vertices) {
        for (at, one) in vertices.iter().enumerate() {
            assert!(vertices[..at].iter().all(|other| other.point != one.point), "{vertices:?}");
        }
    }
    assert_eq!(first_clash(region.contours(), &work()), Ok(None));
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(12),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_result_covers_what_its_operations_say_and_never_crosses_itself(part in part()) {
        let region = part.region();
        let edges = all_edges(region.contours());
        for point in samples() {
            prop_assert_eq!(winding(&edges, point), i32::from(part.covers(point)), "at {}", point);
        }
        assert_simple(&region);
    }

    #[test]
    fn union_and_overlap_have_the_areas_of_the_two_operands(one in part(), other in part()) {
        let (own, sum) = (one.region().area(), one.region().area() + other.region().area());
        let two = Box::new([one, other]);
        let overlap = Part::Overlap(two.clone()).region().area();
        assert_near(Part::Union(two.clone()).region().area() + overlap, sum);
        assert_near(Part::Difference(two).region().area() + overlap, own);
    }

    #[test]
    fn a_result_is_the_same_when_moved_or_turned(part in part(), pivot in -900..900, angle in 0..360_u16) {
        let turn = Transform::rotation(Point::new(f64::from(pivot) / 7.0, 31.7), angle.into());
        let (plain, turned) = (part.region(), part.placed(turn));
        assert_near(turned.area(), plain.area());
        assert_near(length(turned.contours()), length(plain.contours()));
        prop_assert_eq!(turned.contours().len(), plain.contours().len());
        prop_assert_eq!(turned.vertex_count(), plain.vertex_count());
    }

    #[test]
    fn near_misses_of_any_size_change_the_area_only_a_little(
        part in part(), exponent in -11.0..-6.0, seed in 0.0..1.0, halves in -2..3,
    ) {
        let mut count: f64 = seed;
        let nudged = part.nudged(&mut || {
            count += 1.0;
            (count * count * 7.1).sin() * 10_f64.powf(exponent)
        });
        let (exact, near) = (part.region(), nudged.region());
        prop_assert!((exact.area() - near.area()).abs() < 1e-3);
        // To an offset a sliver is as good as an edge, but a speck may be lost in rounding.
        if near.contours().iter().any(|contour| contour.length() < 0.01) {
            return Ok(());
        }
        let reach = f64::from(halves) / 2.0;
        let offset = near.offset(reach, CornerStyle::Round, &work()).unwrap();
        let (before, after) = (all_edges(near.contours()), all_edges(offset.contours()));
        for point in samples() {
            let outside = distance(&before, point) * f64::from(1 - 2 * winding(&before, point));
            prop_assert_eq!(winding(&after, point), i32::from(outside < reach), "at {}", point);
        }
    }

    #[test]
    fn an_offset_reaches_just_so_far_from_the_edge(part in part(), halves in -5..6, angle in 0..4) {
        let turn = Transform::rotation(Point::new(3.0, 3.0), f64::from(angle) * 17.0);
        let (region, reach) = (part.placed(turn), f64::from(halves) / 2.0);
        let offset = region.offset(reach, CornerStyle::Round, &work()).unwrap();
        let (before, after) = (all_edges(region.contours()), all_edges(offset.contours()));
        for point in samples() {
            let outside = distance(&before, point) * f64::from(1 - 2 * winding(&before, point));
            prop_assert_eq!(winding(&after, point), i32::from(outside < reach), "at {}", point);
        }
        assert_simple(&offset);
    }

    #[test]
    fn growing_twice_is_growing_once_and_sharp_corners_reach_farther(part in part(), halves in -3..4) {
        let reach = f64::from(halves) / 2.0;
        let grown = |region: &Region, reach, corners| region.offset(reach, corners, &work()).unwrap();
        let once = grown(&part.region(), reach, CornerStyle::Round);
        let twice = grown(&once, reach, CornerStyle::Round);
        assert_near(twice.area(), grown(&part.region(), 2.0 * reach, CornerStyle::Round).area());
        let sharp = grown(&part.region(), reach, CornerStyle::Sharp);
        assert_simple(&sharp);
        let [less, more] = if reach > 0.0 { [once, sharp] } else { [sharp, once] };
        assert_near(Solids::from(less).difference(more.into(), &work()).unwrap().area(), 0.0);
    }

    #[test]
    fn a_track_and_its_sides_keep_their_distance_from_the_path(
        corners in prop::collection::vec((grid_point(), -2..3), 2..6),
        halves in 1..5,
    ) {
        let vertex = |&(point, bulge): &(Point, i32)| Vertex::new(point, f64::from(bulge) / 2.0);
        let path = [Contour::new(corners.iter().map(vertex).collect(), Closure::Open)];
        let (reach, middle) = (f64::from(halves) / 2.0, all_edges(&path));
        let track = thicken(&path, 2.0 * reach, &work()).unwrap();
        let rim = all_edges(track.contours());
        for point in samples() {
            prop_assert_eq!(winding(&rim, point), i32::from(distance(&middle, point) < reach));
        }
        for side in [reach, -reach] {
            let pieces = parallel(&path[0], side, CornerStyle::Round, &work()).unwrap();
            all_edges(&pieces).iter().for_each(|edge| assert_near(distance(&middle, edge.middle), reach));
        }
    }

    #[test]
    fn clipping_parts_a_line_or_a_circle_into_inside_and_outside(
        part in part(), from in grid_point(), to in grid_point(), radius in 1..5_u8,
    ) {
        let (region, work) = (part.region(), work());
        let rim = all_edges(region.contours());
        for shape in [Shape::Line(Line::new(from, to)), Shape::Circle(Circle::new(from, radius.into()))] {
            let mut total = 0.0;
            for side in [Side::Left, Side::Right] {
                let clipper = Clipper::new(&region, side, &work).unwrap();
                for piece in clipper.clip(&shape, Precision::for_unit(1.0), &work).unwrap() {
                    total += piece.length();
                    piece.strokes(1e-2, &mut |points| {
                        let clear = points.iter().filter(|&&point| distance(&rim, point) > 1e-6);
                        clear.for_each(|&point| assert_eq!(winding(&rim, point) > 0, side == Side::Left));
                    });
                }
            }
            assert_near(total, shape.length());
        }
    }

    #[test]
    fn rounding_every_corner_leaves_none_or_is_refused(part in part(), tenths in 1..6) {
        let fillet = Treatment::Fillet(f64::from(tenths) / 10.0);
        match part.region().with_corners(fillet, None, &work()) {
            Ok(rounded) => {
                assert_simple(&rounded);
                for edges in rounded.contours().chunks(1).map(all_edges) {
                    let mut joints = edges.iter().zip(edges.iter().cycle().skip(1));
                    prop_assert!(joints.all(|(one, next)| one.turn_to(next).abs() < tolerance::CORNER));
                }
            }
            Err(cause) => prop_assert!(matches!(cause, NoSolution::CornerTooTight(_)), "{}", cause),
        }
    }
}
