//! What only a user of the library can ask of the formats.

use super::*;
use crate::geometry::Line;

fn text(rendering: Rendering) -> String {
    let mut bytes = Vec::new();
    rendering.write_to(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

#[test]
fn a_sheet_shows_strokes_where_the_plotter_put_them() {
    let (model, strokes) = (Model::hp7475a(), [Stroke::new(1, [[0, 0], [4020, 402]])]);
    let svg = text(render_sheet(&strokes, model, &model.papers[0], Format::Svg).unwrap());
    // The origin is 10 mm from the left edge of A4, and 4 mm from the bottom.
    assert!(svg.contains("viewBox=\"0 0 297 210\"") && svg.contains("M10,206L110,196"), "{svg}");
}

#[test]
fn a_layer_may_have_an_ink_of_its_own() {
    let line = Shape::Line(Line::new(Point::ORIGIN, Point::new(9.0, 0.0)));
    let entity = Entity { layer: Some("wide".into()), ..Entity::new("L", line, 1) };
    let drawing = ParticularDrawing::new(Units::Millimetres, vec![entity]);
    let (mut options, mut ink) = (Options::default(), hp_gl::Ink::default());
    (ink.width_mm, ink.colour) = (Some(1.5), Some([255, 128, 0]));
    options.inks.insert("wide".into(), ink);
    let svg = text(render(&drawing, Format::Svg, &options).unwrap());
    assert!(svg.contains("stroke=\"#ff8000\" stroke-width=\"1.5\""), "{svg}");
}
