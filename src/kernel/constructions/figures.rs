//! Polygons, curves, lettering, dimensions and hatching.

use super::{Arguments, Construction, Gives, Made, Takes, more, one, optional};
use crate::geometry::{self, Curve, Dimension, Line, Point, Shape, Text, has_glyph};
use crate::kernel::{Fault, Units};

/// The height of a dimension's lettering unless one is given, in millimetres.
const DIMENSION_HEIGHT: f64 = 3.0;

/// The operations that each edge of an outline, and each line of hatching, counts as.
const HATCH_WORK: usize = 24;

pub(super) const ROWS: &[Construction] = &[
    Construction {
        name: "rectangle",
        label: "Rectangle",
        inputs: &[one("corner", Takes::Point), one("opposite corner", Takes::Point)],
        gives: Gives::Shape,
        help: "The upright rectangle with these opposite corners.",
        make: rectangle,
    },
    Construction {
        name: "polygon",
        label: "Polygon",
        inputs: &[
            one("corner", Takes::Point),
            one("second corner", Takes::Point),
            one("third corner", Takes::Point),
            more("next corner", Takes::Point),
        ],
        gives: Gives::Shape,
        help: "The closed polygon with these corners.",
        make: |a| Ok(closed(&a.points()?)),
    },
    Construction {
        name: "bezier",
        label: "Bezier",
        inputs: &[
            one("start", Takes::Point),
            one("first control", Takes::Point),
            one("second control", Takes::Point),
            one("end", Takes::Point),
        ],
        gives: Gives::Shape,
        help: "The cubic Bézier curve.",
        make: |a| {
            Ok(Shape::Curve(Curve::bezier([a.point(0)?, a.point(1)?, a.point(2)?, a.point(3)?]))
                .into())
        },
    },
    Construction {
        name: "spline",
        label: "Spline",
        inputs: &[
            one("start", Takes::Point),
            one("second point", Takes::Point),
            more("next point", Takes::Point),
        ],
        gives: Gives::Shape,
        help: "The smooth (Catmull-Rom) curve through the points. It closes smoothly when the last is the first.",
        make: |a| Ok(Shape::Curve(Curve::spline(&a.points()?)).into()),
    },
    Construction {
        name: "text",
        label: "Text",
        inputs: &[
            one("position", Takes::Point),
            one("text", Takes::Text),
            one("height", Takes::Distance),
            optional("angle", Takes::Angle),
            optional("alignment", Takes::Number),
        ],
        gives: Gives::Shape,
        help: "Lettering with capitals of that height. Alignment 0 starts it at the position, 0.5 centres it there and 1 ends it there.",
        make: text,
    },
    Construction {
        name: "dimension",
        label: "Dimension",
        inputs: &[
            one("point", Takes::Point),
            one("other point", Takes::Point),
            one("offset", Takes::Distance),
            optional("height", Takes::Number),
        ],
        gives: Gives::Shape,
        help: "The distance between two points, shown at an offset to the left; to the right if the offset is negative.",
        make: linear_dimension,
    },
    Construction {
        name: "dimension",
        label: "Circle dimension",
        inputs: &[
            one("circle", Takes::Round),
            one("angle", Takes::Angle),
            optional("height", Takes::Number),
        ],
        gives: Gives::Shape,
        help: "The diameter of a circle or the radius of an arc, on a leader at an angle.",
        make: round_dimension,
    },
    Construction {
        name: "hatch",
        label: "Hatch",
        inputs: &[
            one("outline", Takes::Group),
            one("angle", Takes::Number),
            one("spacing", Takes::Number),
        ],
        gives: Gives::Shape,
        help: "Parallel lines that fill what lies inside an odd number of closed outlines. So an outline within another is a hole, and the overlap of two holes is filled.",
        make: hatch,
    },
];

fn closed(corners: &[Point]) -> Made {
    Shape::Polyline([corners, &corners[..1]].concat().into()).into()
}

fn rectangle(arguments: &Arguments<'_>) -> Result<Made, Fault> {
    let (p, q) = (arguments.point(0)?, arguments.point(1)?);
    Ok(closed(&[p, Point::new(q.x, p.y), q, Point::new(p.x, q.y)]))
}

fn text(arguments: &Arguments<'_>) -> Result<Made, Fault> {
    let words = arguments.records.datum(&arguments.values[1]).to_string();
    let text = Text::new(
        arguments.point(0)?,
        words,
        arguments.positive(2, "height")?,
        arguments.number_or(3, 0.0),
    );
    if let Some(letter) = text.text.chars().find(|&letter| !has_glyph(letter)) {
        return Err(Fault::new(format_args!("the font has no {letter:?}"))
            .with_help("it has Latin, Greek and Cyrillic letters and drafting signs"));
    }
    Ok(Shape::Text(Box::new(text.aligned(arguments.number_or(4, 0.0)))).into())
}

/// The height of a dimension's lettering, from the argument at `index`, and its decimals.
fn lettering(arguments: &Arguments<'_>, index: usize) -> Result<(f64, usize), Fault> {
    let units = arguments.program.units;
    let height = if index < arguments.values.len() {
        arguments.positive(index, "height")?
    } else {
        DIMENSION_HEIGHT / units.millimetres()
    };
    Ok((height, if units == Units::Inches { 3 } else { 2 }))
}

fn linear_dimension(arguments: &Arguments<'_>) -> Result<Made, Fault> {
    let (height, decimals) = lettering(arguments, 3)?;
    let line = Line::new(arguments.point(0)?, arguments.point(1)?);
    Ok(Shape::Dimension(Box::new(Dimension::length(line, arguments.number(2)?, height, decimals)?))
        .into())
}

fn round_dimension(arguments: &Arguments<'_>) -> Result<Made, Fault> {
    let (height, decimals) = lettering(arguments, 2)?;
    let measure = if let Shape::Arc(_) = arguments.primitive(0)?.1.shape {
        Dimension::radius
    } else {
        Dimension::diameter
    };
    Ok(Shape::Dimension(Box::new(measure(
        arguments.circle(0)?,
        arguments.number(1)?,
        height,
        decimals,
    )))
    .into())
}

fn hatch(arguments: &Arguments<'_>) -> Result<Made, Fault> {
    let (angle, spacing) = (arguments.number(1)?, arguments.positive(2, "spacing")?);
    let outline = arguments.outline()?;
    arguments.spend(HATCH_WORK * outline.len())?;
    let most = arguments.room.min(arguments.allowance() / HATCH_WORK as u64);
    let hatching = geometry::hatch(&outline, angle, spacing, most as usize)?;
    arguments.spend(HATCH_WORK * hatching.tried)?;
    Ok(Shape::Hatch(hatching.lines.into()).into())
}
