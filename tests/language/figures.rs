//! Polygons, curves, lettering, dimensions, hatching and copies, each held to its definition.

use paracad::geometry::{Circle, Line, Point, Shape, Vec2};
use proptest::prelude::*;

use crate::support::*;
use crate::sweeps::*;

fn ink(shape: &Shape) -> Vec<Point> {
    let mut points = Vec::new();
    shape.strokes(0.001, &mut |run| points.extend(run));
    points
}

fn hatching(text: &str) -> Vec<Line> {
    let Some(Shape::Hatch(lines)) = shapes(text).pop() else { panic!("no hatch in {text}") };
    lines.into()
}

fn joined(points: &[Point]) -> String {
    points.iter().map(Point::to_string).collect::<Vec<_>>().join(", ")
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn a_polygon_closes_and_a_curve_passes_through_its_points(points in prop::collection::vec(any_point(), 4..8)) {
        let ([p, q], all) = ([points[0], points[1]], joined(&points));
        let drawn = shapes(&format!("rectangle({p}, {q})\npolygon({all})\nspline({all})\nbezier({})", joined(&points[..4])));
        prop_assert_eq!(ink(&drawn[0]), [p, Point::new(q.x, p.y), q, Point::new(p.x, q.y), p]);
        prop_assert_eq!(ink(&drawn[1]), [&points[..], &[p]].concat());
        let [Shape::Curve(spline), Shape::Curve(bezier)] = &drawn[2..] else { panic!("{drawn:?}") };
        prop_assert_eq!(bezier.points(), &points[..4]);
        prop_assert!(spline.points().iter().step_by(3).eq(&points));
        for joint in spline.points()[2..].chunks_exact(3) {
            prop_assert!((joint[1] - joint[0] - (joint[2] - joint[1])).length() < 1e-9, "a kink");
        }
    }

    #[test]
    fn lettering_stands_on_its_baseline_and_is_aligned_on_its_position(p in any_point(), height in 0.5..20.0_f64, angle in any_angle(), share in 0.0..1.0_f64) {
        let shape = &shapes(&format!("text({p}, \"HEH\", {height}, {angle}, {share})"))[0];
        let (Shape::Text(text), baseline) = (shape, Line::new(p, p + towards(angle))) else { panic!() };
        let heights: Vec<_> = ink(shape).into_iter().map(|it| left_of(baseline, it)).collect();
        prop_assert!(close(heights.iter().fold(f64::MAX, |a, &b| a.min(b)), 0.0));
        prop_assert!(close(heights.iter().fold(0.0, |a, &b| b.max(a)), height));
        prop_assert!(close(station(baseline, text.position), -share * text.width()));
    }

    #[test]
    fn a_dimension_shows_what_it_measures_on_the_side_asked_for(l in any_line(), c in any_circle(), offset in -30.0..30.0_f64, angle in any_angle()) {
        let text = format!("dimension({}, {}, {offset})\ndimension({}, {angle})\ndimension(arc({}, {}, 0, 90), {angle})", l.start, l.end, round(c), c.center, c.radius);
        let rim = c.center + towards(angle) * c.radius;
        let left = Vec2::new(l.start.y - l.end.y, l.end.x - l.start.x) / l.length();
        let expected = [("", l.length(), l.end + left * offset), ("Ø", 2.0 * c.radius, rim), ("R", c.radius, rim)];
        for (shape, (sign, size, tip)) in shapes(&text).iter().zip(expected) {
            let Shape::Dimension(dimension) = shape else { panic!() };
            let shown: f64 = dimension.text().text.strip_prefix(sign).unwrap().parse().unwrap();
            prop_assert!((shown - size).abs() <= 0.005 && ink(shape).into_iter().any(|it| near(it, tip)));
            prop_assert!(towards(dimension.text().angle).x > -0.01, "upside down");
        }
    }

    #[test]
    fn hatching_fills_a_plate_and_leaves_its_holes_clear(p in any_point(), r in 1.0..12.0_f64, angle in any_angle(), spacing in prop_oneof![0.2..1.0_f64, Just(0.5)]) {
        let hole = Circle::new(p, r);
        // The outline has loose lines, a fillet, a round hole, and a square hole with an island.
        let lines = hatching(&format!("Edge = if true
            A = line from (-60, -60) horizontal by 200\nB = line from A.end vertical by 120
            C = line from B.end horizontal by -200\nD = line from C.end to A.start
            fillet(C, D, 4)\nline from (0, 0) by (500, 1) with construction\nend
            hatch(group(Edge, {}, rectangle((70, -20), (110, 20)), circle((90, 0), 5)), {angle}, {spacing})", round(hole)));
        let row = Line::new(Point::ORIGIN, Point::ORIGIN + towards(angle));
        for line in &lines {
            let rows = left_of(row, line.start) / spacing;
            prop_assert!(close(rows, rows.round()) && close(rows, left_of(row, line.end) / spacing));
            let nearest = station(*line, p).clamp(0.0, line.length());
            prop_assert!((line.start + towards(angle) * nearest).distance(p) > r - 1e-4, "{line:?} is in the hole");
        }
        let pi = std::f64::consts::PI;
        let area = 24000.0 - 16.0 * (1.0 - pi / 4.0) - pi * r * r - 1600.0 + 25.0 * pi;
        let inked = lines.iter().map(|line| line.length()).sum::<f64>() * spacing;
        prop_assert!((inked - area).abs() < 250.0 * spacing, "{inked} of {area}");
    }

    #[test]
    fn a_copy_is_the_image_of_its_original(l in any_line(), c in any_circle(), m in any_line(), angle in any_angle(), kx in 0.2..3.0_f64, ky in -3.0..-0.2_f64) {
        let (pivot, (sin, cos)) = (m.start, angle.to_radians().sin_cos());
        let normal = Vec2::new(m.start.y - m.end.y, m.end.x - m.start.x) / m.length();
        let copies: [(String, &dyn Fn(Vec2) -> Vec2); 5] = [
            (format!("move(G, {})", m.end), &|v| v + (m.end - Point::ORIGIN)),
            (format!("rotate(G, {pivot}, {angle})"), &|v| Vec2::new(v.x * cos - v.y * sin, v.x * sin + v.y * cos)),
            (format!("mirror(G, {})", segment(m)), &|v| v - normal * (2.0 * left_of(m, pivot + v))),
            (format!("scale(G, {pivot}, {ky})"), &|v| v * ky),
            (format!("stretch(G, {pivot}, {kx}, {ky})"), &|v| Vec2::new(v.x * kx, v.y * ky)),
        ];
        for (copy, map) in copies {
            let drawn = shapes(&format!("G = group({}, arc({}, {}, 20, 110), {})\n{copy}", segment(l), c.center, c.radius, round(c)));
            let image = |point: Point| pivot + map(point - pivot);
            prop_assert!(drawn.len() == 3 && near(line(&drawn[0]).start, image(l.start)) && near(line(&drawn[0]).end, image(l.end)));
            let bend = ink(&drawn[1]);
            prop_assert!(near(bend[0], image(c.at(20.0))) && near(bend[bend.len() - 1], image(c.at(110.0))), "{copy}");
            // In terms of the images of two radii, each point of a round is on the unit circle.
            let [u, v] = [0.0, 90.0].map(|it| image(c.at(it)) - image(c.center));
            for w in bend.into_iter().chain(ink(&drawn[2])).map(|it| it - image(c.center)) {
                let own = Vec2::new(w.x * v.y - w.y * v.x, u.x * w.y - u.y * w.x) / (u.x * v.y - u.y * v.x);
                prop_assert!((own.length() - 1.0).abs() < 1e-6, "{copy}");
            }
        }
    }
}

#[test]
fn a_row_of_hatching_through_corners_is_drawn_once() {
    let lines = hatching("hatch(polygon((0, -2), (2, 0), (0, 2), (-2, 0)), 0, 1)");
    let rows: Vec<_> = lines.iter().map(|line| (line.start.y, line.length())).collect();
    assert_eq!(rows, [(-1.0, 2.0), (0.0, 4.0), (1.0, 2.0)]);
}

#[test]
fn a_scaled_dimension_shows_the_new_size() {
    let Shape::Dimension(dimension) =
        &shapes("scale(dimension((0, 0), (10, 0), 5), (0, 0), 2.5)")[0]
    else {
        panic!()
    };
    assert_eq!(dimension.text().text, "25");
}

#[test]
fn a_fillet_shortens_lines_as_drawn_and_leaves_their_connect_points() {
    let corner = "A = line from (0, 0) horizontal by 10\nB = line from A.end vertical by 10\n";
    assert_eq!(line(&shapes(&format!("{corner}fillet(A, B, 2)"))[0]).end, Point::new(8.0, 0.0));
    assert_eq!(point(&format!("{corner}fillet(A, B, 2)\nA.end + A.mid")), Point::new(15.0, 0.0));
}

#[test]
fn a_fillet_that_only_serves_in_an_expression_shortens_nothing() {
    let text = "part corner\nparam a = segment((0, 0), (1, 0))\nparam b = segment((0, 0), (0, 1))\nfillet(a, b, 2)\nend
        A = line from (0, 0) horizontal by 10\nB = line from A.end vertical by 10
        x = length(corner(A, B)) + length(fillet(A, B, 3))";
    assert_eq!(ends(text), [(10.0, 0.0), (10.0, 10.0)]);
}
