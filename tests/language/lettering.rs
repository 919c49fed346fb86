//! What lettering says, and where its copies go.

use paracad::geometry::{Point, Shape};
use paracad::{Datum, Drawing, Values};

use crate::common::Sandbox;
use crate::support::{built, field, left_of, shapes, value};

/// Whether all the ink of `text` is inside a convex, closed polyline.
fn is_inside(text: &Shape, frame: &Shape) -> bool {
    let Shape::Polyline(corners) = frame else { panic!("not a frame: {frame:?}") };
    let mut ink: Vec<Point> = Vec::new();
    text.strokes(0.01, &mut |points| ink.extend(points));
    let sides = corners.windows(2).map(|ends| paracad::geometry::Line::new(ends[0], ends[1]));
    let offsets: Vec<_> =
        sides.flat_map(|side| ink.iter().map(move |&at| left_of(side, at))).collect();
    !ink.is_empty() && (offsets.iter().all(|&it| it > 0.0) || offsets.iter().all(|&it| it < 0.0))
}

#[test]
fn mirrored_lines_stay_in_their_box_and_in_their_order() {
    let shapes = shapes(&field("mirror-multiline"));
    assert!(is_inside(&shapes[2], &shapes[3]));
    // The lines reach from 45 down to 24, so the top of the image is at -24.
    let Shape::Text(image) = &shapes[2] else { panic!() };
    assert!(image.position.distance(Point::new(0.0, -29.0)) < 1e-9 && image.angle == 0.0);
}

#[test]
fn lettering_stays_in_its_box_in_every_copy() {
    let mirrors =
        [0, 20, 45, 90, 135, 160].map(|angle| format!("mirror(G, axis((3, 7), {angle}))"));
    let stretches = ["2, 1", "1, 2", "0.3, 1", "-1, 3", "2, -0.5", "-2, -3", "1, -1"]
        .map(|factors| format!("stretch(G, (3, 7), {factors})"));
    let others = ["rotate(G, (3, 7), 130)", "scale(G, (3, 7), 0.4)", "scale(G, (3, 7), -2)"];
    for copy in mirrors.iter().chain(&stretches).map(String::as_str).chain(others) {
        for (words, alignment) in ["HIGH", "Åb\\nlonger\\n\\njig"]
            .into_iter()
            .flat_map(|words| [0.0, 0.5, 1.0].map(|it| (words, it)))
        {
            let text = |angle| format!("text((0, 0), \"{words}\", 5, {angle}, {alignment})");
            let level = &shapes(&text(0))[0];
            let (Shape::Text(line), Some(ink)) = (level, level.bounds()) else { panic!() };
            let (left, right) = (line.position.x - 0.01, line.position.x + line.width() + 0.01);
            let (low, high) = (ink.min.y - 0.01, ink.max.y + 0.01);
            for angle in [0, 30, 90, 200, 270] {
                let frame = format!(
                    "rotate(rectangle(({left}, {low}), ({right}, {high})), (0, 0), {angle})"
                );
                let drawing = format!("G = group({}, {frame})\n{copy}", text(angle));
                let shapes = shapes(&drawing);
                assert!(is_inside(&shapes[0], &shapes[1]), "{drawing}");
            }
        }
    }
}

#[test]
fn stretched_lettering_takes_the_smaller_factor() {
    for factors in ["2, 3", "3, 2"] {
        let copy = shapes(&format!("stretch(text((0, 0), \"A\", 5), (0, 0), {factors})"));
        assert!(matches!(&copy[0], Shape::Text(text) if text.height == 10.0), "{copy:?}");
    }
}

#[test]
fn inside_and_outside_are_shown_as_written() {
    assert!(matches!(&shapes(&field("word"))[0], Shape::Text(text) if text.text == "inside"));
    assert_eq!(built(&field("word")).parameters[0].1, Datum::Text("inside".into()));
    let given = Drawing::parse(&field("word")).unwrap().build(&Values::new().with("s", "outside"));
    assert_eq!(given.unwrap().parameters[0].1, Datum::Text("outside".into()));

    let (sandbox, drawing) = (Sandbox::new(), field("word") + "\nattribute shown = s");
    let json = sandbox.run_with_input(&["build", "-", "-f", "json"], &drawing).json();
    assert_eq!([&json["parameters"]["s"], &json["attributes"]["shown"]], ["inside"; 2]);
    let listing = sandbox.run_with_input(&["check", "-", "--records"], &drawing).succeeded().stdout;
    assert!(listing.contains("inside") && !listing.contains("left"), "{listing}");
}

#[test]
fn inside_is_still_the_same_side_as_left() {
    let holds = "inside == left and outside == right and inside != right and first != second";
    assert_eq!(value(holds), Datum::Boolean(true));
}

#[test]
fn a_drawing_that_imports_a_file_is_lettered_by_its_parameters() {
    let sandbox = Sandbox::new();
    sandbox.write("parts/mark.hpgl", "IN;SP1;PU0,0;PD400,0;PU;").write(
        "parts/a.pcad",
        "param w = 30\nimport(\"mark.hpgl\")\ndimension((0, 0), (2w, 0), 5)",
    );
    let drawing = sandbox.run_line("build parts/a.pcad --parametric --format json").json();
    assert_eq!(drawing["entities"][1]["text"], "2w");
}
