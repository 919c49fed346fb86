//! Measures, points, lines, circles and arcs, each held to its definition over sweeps of its values.

use std::f64::consts::PI;

use paracad::geometry::{Circle, Line, Point, Shape, Vec2};
use proptest::prelude::*;

use crate::support::*;
use crate::sweeps::*;

fn unit(line: Line) -> Vec2 {
    (line.end - line.start) / line.length()
}

fn sine(a: Line, b: Line) -> f64 {
    unit(a).x * unit(b).y - unit(a).y * unit(b).x
}

fn is_on(circle: Circle, point: Point) -> bool {
    close(circle.center.distance(point), circle.radius)
}

/// The one shape of a construction, which must have a solution exactly when `margin` is positive.
#[track_caller]
fn solved(text: &str, margin: f64) -> Option<Shape> {
    match attempt(text) {
        Ok(mut drawing) => {
            assert!(margin > -1e-9, "{text} should have no solution");
            drawing.entities.pop().map(|entity| entity.shape)
        }
        Err(error) => {
            assert!(margin < 1e-9 && error.cause().contains("has no solution"), "{error}");
            None
        }
    }
}

/// The first and the second crossing, as a line from one to the other.
fn crossings(a: &str, b: &str, margin: f64) -> Option<Line> {
    solved(&format!("segment(intersection({a}, {b}), intersection({a}, {b}, second))"), margin)
        .map(|shape| line(&shape))
}

/// Positive when two circles cross.
fn overlap(apart: f64, r: f64, s: f64) -> f64 {
    (r + s - apart).min(apart - (r - s).abs())
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn functions_of_numbers_agree_with_the_standard_library(x in -1.0..1.0_f64, angle in any_angle()) {
        let radians = angle.to_radians();
        let all = [
            (format!("sqrt(abs({x}))"), x.abs().sqrt()),
            (format!("min({x}, {angle}, 0.5)"), x.min(angle).min(0.5)),
            (format!("max({x}, {angle})"), x.max(angle)),
            (format!("floor({angle})"), angle.floor()),
            (format!("ceil({angle})"), angle.ceil()),
            (format!("round({angle})"), angle.round()),
            (format!("round({x}, 2)"), format!("{x:.2}").parse().unwrap()),
            (format!("sin({angle})"), radians.sin()),
            (format!("cos({angle})"), radians.cos()),
            (format!("tan(80 * {x})"), (80.0 * x).to_radians().tan()),
            (format!("asin({x})"), x.asin() * 180.0 / PI),
            (format!("acos({x})"), x.acos() * 180.0 / PI),
            (format!("atan({angle})"), angle.atan() * 180.0 / PI),
            (format!("atan2({angle}, {x})"), (angle + 0.0).atan2(x) * 180.0 / PI),
        ];
        for (text, expected) in all {
            prop_assert!(close(number(&text), expected), "{text}");
        }
    }

    #[test]
    fn measures_measure(l in any_line(), m in any_line(), p in any_point(), c in any_circle()) {
        let (first, second, disc) = (segment(l), segment(m), round(c));
        let shift = l.end - l.start;
        for (text, expected) in [
            (format!("length({first})"), shift.x.hypot(shift.y)),
            (format!("length(group({first}, {disc}))"), l.length() + 2.0 * PI * c.radius),
            (format!("radius({disc})"), c.radius),
            (format!("area({disc})"), PI * c.radius * c.radius),
            (format!("area(rectangle({}, {}))", l.start, l.end), (shift.x * shift.y).abs()),
            (format!("area(polygon({}, {}, {p}))", l.start, l.end), l.length() * left_of(l, p).abs() / 2.0),
            (format!("distance({p}, {})", l.end), (p.x - l.end.x).hypot(p.y - l.end.y)),
            (format!("distance({p}, {first})"), left_of(l, p).abs()),
            (format!("distance({p}, {disc})"), (p.distance(c.center) - c.radius).abs()),
            (format!("count(group({first}, group({disc}, {p}), {p}))"), 3.0),
        ] {
            prop_assert!(close(number(&text), expected), "{text}");
        }
        let (own, turn) = (number(&format!("angle({first})")), number(&format!("angle({first}, {second})")));
        prop_assert!((0.0..360.0).contains(&own) && (0.0..360.0).contains(&turn));
        prop_assert!((towards(own) - unit(l)).length() < 1e-9 && (towards(own + turn) - unit(m)).length() < 1e-9);
    }

    #[test]
    fn points_lie_where_they_are_said_to(l in any_line(), p in any_point(), c in any_circle(), t in -2.0..3.0_f64) {
        let along = point(&format!("along({}, {t})", segment(l)));
        prop_assert!(close(left_of(l, along), 0.0) && close(station(l, along), t * l.length()));
        let middle = point(&format!("middle({p}, {})", l.end));
        prop_assert!(near(middle, Point::new((p.x + l.end.x) / 2.0, (p.y + l.end.y) / 2.0)));
        let foot = point(&format!("projection({p}, {})", segment(l)));
        prop_assert!(close(left_of(l, foot), 0.0) && close(station(l, foot), station(l, p)));
        let foot = point(&format!("projection({p}, {})", round(c)));
        prop_assert!(is_on(c, foot) && close(foot.distance(p), (p.distance(c.center) - c.radius).abs()));
    }

    #[test]
    fn unbounded_lines_keep_their_place_and_their_sense(l in any_line(), p in any_point(), d in -30.0..30.0_f64, angle in any_angle()) {
        let (given, left) = (segment(l), Vec2::new(-unit(l).y, unit(l).x));
        for (text, through, direction) in [
            (format!("axis({p}, {angle})"), p, towards(angle)),
            (format!("axis({}, {})", l.start, l.end), l.end, unit(l)),
            (format!("parallel({given}, {d})"), l.start + left * d, unit(l)),
            (format!("perpendicular({given}, {p})"), p, left),
        ] {
            let probe = format!("circle(({}, {}), 1)", through.x, through.y);
            let chord = crossings(&text, &probe, 1.0).unwrap();
            prop_assert!(near(chord.start, through - direction) && near(chord.end, through + direction), "{text}");
        }
    }

    #[test]
    fn a_line_crosses_a_circle_in_order_along_the_line(l in any_line(), c in any_circle()) {
        let margin = c.radius - left_of(l, c.center).abs();
        let chord = crossings(&segment(l), &round(c), margin);
        prop_assert_eq!(chord, crossings(&round(c), &segment(l), margin));
        if let Some(Line { start, end }) = chord {
            prop_assert!([start, end].iter().all(|&it| is_on(c, it) && close(left_of(l, it), 0.0)));
            prop_assert!(station(l, start) <= station(l, end));
        }
    }

    #[test]
    fn two_circles_cross_first_on_the_left(a in any_circle(), b in any_circle()) {
        let centres = Line::new(a.center, b.center);
        if let Some(Line { start, end }) = crossings(&round(a), &round(b), overlap(centres.length(), a.radius, b.radius)) {
            prop_assert!([start, end].iter().all(|&it| is_on(a, it) && is_on(b, it)));
            prop_assert!(left_of(centres, start) > -1e-9 && left_of(centres, end) < 1e-9);
        }
    }

    #[test]
    fn a_trimmed_line_runs_from_one_crossing_to_the_other(a in any_line(), b in any_line(), c in any_line()) {
        let text = format!("trim({}, {}, {})", segment(a), segment(b), segment(c));
        if let Some(shape) = solved(&text, sine(a, b).abs().min(sine(b, c).abs())) {
            let Line { start, end } = line(&shape);
            prop_assert!([(a, start), (b, start), (b, end), (c, end)].iter().all(|&(on, it)| close(left_of(on, it), 0.0)));
        }
    }

    #[test]
    fn a_trimmed_circle_runs_counter_clockwise(l in any_line(), c in any_circle()) {
        let text = format!("trim({0}, {1}, {0}, first, second)", segment(l), round(c));
        if let Some(shape) = solved(&text, c.radius - left_of(l, c.center).abs()) {
            let arc = arc(&shape);
            prop_assert!(close(left_of(l, arc.along(0.0)), 0.0) && close(left_of(l, arc.along(1.0)), 0.0));
            prop_assert!(arc.circle == c && left_of(l, arc.along(0.5)) < 1e-9);
        }
    }

    #[test]
    fn a_tangent_from_a_point_touches_with_the_circle_on_the_side_asked_for(p in any_point(), c in any_circle(), (side, sign) in any_side()) {
        if let Some(shape) = solved(&format!("tangent({p}, {}, {side})", round(c)), p.distance(c.center) - c.radius) {
            let tangent = line(&shape);
            prop_assert!(tangent.start == p && is_on(c, tangent.end));
            prop_assert!(tangent.length() == 0.0 || close(left_of(tangent, c.center), sign * c.radius));
        }
    }

    #[test]
    fn a_common_tangent_touches_with_each_circle_on_its_side(a in any_circle(), b in any_circle(), (first, s) in any_side(), (second, t) in any_side()) {
        let text = format!("tangent({}, {first}, {}, {second})", round(a), round(b));
        if let Some(shape) = solved(&text, a.center.distance(b.center) - (s * a.radius - t * b.radius).abs()) {
            let tangent = line(&shape);
            prop_assert!(is_on(a, tangent.start) && is_on(b, tangent.end));
            prop_assert!(close(left_of(tangent, a.center), s * a.radius) && close(left_of(tangent, b.center), t * b.radius));
        }
    }

    #[test]
    fn circles_and_arcs_pass_through_their_points(l in any_line(), q in any_point()) {
        let (p, r, margin) = (l.start, l.end, left_of(l, q).abs());
        let about = circle(&shapes(&format!("circle({p}, {r})"))[0]);
        prop_assert!(about.center == p && is_on(about, r));
        if let Some(shape) = solved(&format!("circle({p}, {q}, {r})"), margin) {
            prop_assert!([p, q, r].iter().all(|&it| is_on(circle(&shape), it)));
        }
        if let Some(shape) = solved(&format!("arc({p}, {q}, {r})"), margin) {
            let arc = arc(&shape);
            prop_assert!(near(arc.along(0.0), p) && near(arc.along(1.0), r) && is_on(arc.circle, q));
            prop_assert!(left_of(l, arc.along(0.5)) * left_of(l, q) > 0.0);
        }
    }

    #[test]
    fn an_arc_runs_counter_clockwise_between_its_angles(c in any_circle(), from in any_angle(), to in any_angle()) {
        let text = format!("arc({}, {}, {from}, {to})", c.center, c.radius);
        let arc = arc(&shapes(&text)[0]);
        prop_assert!(arc.circle == c && (0.0..=360.0).contains(&arc.sweep) && (arc.sweep > 0.0 || from == to));
        prop_assert!(near(arc.along(0.0), c.center + towards(from) * c.radius));
        prop_assert!(near(arc.along(1.0), c.center + towards(to) * c.radius));
        let (length, middle) = (format!("length({text})"), format!("along({text}, 0.5)"));
        prop_assert!(close(number(&length), c.radius * arc.sweep.to_radians()));
        prop_assert!(near(point(&middle), c.center + towards(from + arc.sweep / 2.0) * c.radius));
    }

    #[test]
    fn a_circle_touches_two_lines_from_the_sides_asked_for(l in any_line(), m in any_line(), (first, s) in any_side(), (second, t) in any_side(), r in 0.1..30.0_f64) {
        let text = format!("tangent_circle({}, {first}, {}, {second}, {r})", segment(l), segment(m));
        if let Some(shape) = solved(&text, sine(l, m).abs()) {
            let Circle { center, radius } = circle(&shape);
            prop_assert!(radius == r && close(left_of(l, center), s * r) && close(left_of(m, center), t * r));
        }
    }

    #[test]
    fn a_circle_touches_a_line_and_a_circle(l in any_line(), c in any_circle(), (first, s) in any_side(), (second, t) in any_side(), share in 0.05..0.95_f64) {
        let r = share * c.radius;
        let both = ["first", "second"].map(|which| {
            let text = format!("tangent_circle({}, {first}, {}, {second}, {r}, {which})", segment(l), round(c));
            solved(&text, c.radius - t * r - (left_of(l, c.center) - s * r).abs()).map(|shape| circle(&shape).center)
        });
        if let [Some(p), Some(q)] = both {
            prop_assert!([p, q].iter().all(|&it| close(left_of(l, it), s * r) && close(it.distance(c.center), c.radius - t * r)));
            prop_assert!(station(l, p) <= station(l, q));
        }
    }

    #[test]
    fn a_circle_touches_two_circles_with_its_centre_on_the_sides_asked_for(a in any_circle(), b in any_circle(), (first, s) in any_side(), (second, t) in any_side(), r in 0.1..60.0_f64) {
        let (centres, reach) = (Line::new(a.center, b.center), [a.radius - s * r, b.radius - t * r].map(f64::abs));
        // From the inside, a centre farther off than the radius would be on the other side.
        let inside = (s * (a.radius - reach[0])).min(t * (b.radius - reach[1]));
        let text = format!("tangent_circle({}, {first}, {}, {second}, {r})", round(a), round(b));
        if let Some(shape) = solved(&text, overlap(centres.length(), reach[0], reach[1]).min(inside)) {
            let center = circle(&shape).center;
            prop_assert!(close(center.distance(a.center), reach[0]) && close(center.distance(b.center), reach[1]));
            prop_assert!(left_of(centres, center) > -1e-9);
        }
    }

    #[test]
    fn a_fillet_joins_its_lines_smoothly_whichever_way_they_run(l in any_line(), q in any_point(), r in 0.1..15.0_f64, backwards: [bool; 2]) {
        let arms = [l, Line::new(l.start, q)];
        prop_assume!(left_of(l, q).abs() > 0.5);
        let opening = (station(l, q) / arms[1].length()).acos();
        let [a, b] = [0, 1].map(|i| segment(if backwards[i] { Line::new(arms[i].end, l.start) } else { arms[i] }));
        let text = format!("A = {a}\nB = {b}\nfillet(A, B, {r})");
        if let Some(shape) = solved(&text, l.length().min(arms[1].length()) - r / (opening / 2.0).tan()) {
            let arc = arc(&shape);
            prop_assert!(arc.circle.radius == r && close(arc.sweep.abs(), 180.0 - opening.to_degrees()));
            for (i, shape) in shapes(&text)[..2].iter().enumerate() {
                let Line { start, end } = line(shape);
                let (cut, kept) = if backwards[i] { (end, start) } else { (start, end) };
                prop_assert!(kept == arms[i].end && near(cut, arc.along(i as f64)));
                prop_assert!(close(left_of(arms[i], cut), 0.0) && close(left_of(arms[i], arc.circle.center).abs(), r));
            }
        }
    }
}

#[test]
fn what_touches_but_for_rounding_still_touches() {
    for degrees in 0..360 {
        let text = format!(
            "C = circle((0.1, 0.7), 3.3)\nT = parallel(axis(C.center, {degrees}), -3.3)\nintersection(T, C)"
        );
        assert!(near(point(&text), Point::new(0.1, 0.7) + towards(f64::from(degrees - 90)) * 3.3));
    }
}

#[test]
fn degenerate_values_are_refused_and_never_drawn() {
    for (text, cause) in [
        ("circle((0, 0), 0)", "positive"),
        ("circle((1, 1), (1, 1))", "no radius"),
        ("circle((0, 0), (1, 1), (2, 2))", "one line"),
        ("arc((0, 0), (0, 0), (2, 2))", "one line"),
        ("A = axis((1, 1), (1, 1))", "coincide"),
        ("P = intersection(axis((0, 0), 30), axis((5, 0), 210))", "parallel"),
        ("P = intersection(circle((0, 0), 1), circle((0, 0), 1))", "same centre"),
        ("P = projection((0, 0), circle((0, 0), 1))", "coincide"),
        ("dimension((1, 1), (1, 1), 5)", "coincide"),
        ("scale(circle((0, 0), 1), (0, 0), 0)", "factor of 0"),
        ("hatch(segment((0, 0), (1, 1)), 0, 1)", "open at (0, 0)"),
        ("hatch(group(), 0, 1)", "no outline"),
        ("x = area(segment((0, 0), (1, 1)))", "closed"),
        ("x = sqrt(-1)", "finite"),
        ("x = tan(90)", "finite"),
        ("x = asin(2)", "finite"),
    ] {
        refused(text, &["has no solution", cause]);
    }
}

#[test]
fn a_construction_fillet_shortens_only_construction_lines() {
    let corner = "A = line from (0, 0) to (10, 0)\nB = line from (10, 0) to (10, 10)";
    let whole = ends(&format!("{corner}\nfillet(A, B, 3) with construction"));
    assert_eq!(whole, [(10.0, 0.0), (10.0, 10.0)]);
    let copied = "fillet(A, B, 3) with construction\nmove(B, (0, 0)) with plotted";
    let shapes = shapes(&format!("{corner} with construction\n{copied}"));
    assert!(near(line(&shapes[1]).start, Point::new(10.0, 3.0)));
}
