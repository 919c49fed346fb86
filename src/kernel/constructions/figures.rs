//! Polygons, curves, lettering, dimensions and hatching.

use super::{
    Arguments, Construction, Gives, Input, Made, Takes, dimensions, lettering, more, one, optional,
};
use crate::geometry::{self, Bounds, Curve, Point, Shape, Vec2};
use crate::kernel::{Fault, Value};

/// The operations that finding the bounding box of one entity counts as.
const BOUNDS_WORK: usize = 96;

/// The operations that each edge of an outline, and each line of hatching, counts as.
const HATCH_WORK: usize = 24;

const BETWEEN_POINTS: &[Input] = &[
    one("point", Takes::Point),
    one("other point", Takes::Point),
    one("offset", Takes::Distance),
    optional("height", Takes::Number),
];

pub(super) const ROWS: &[Construction] = &[
    Construction {
        name: "rectangle",
        label: "Rectangle",
        inputs: &[one("corner", Takes::Point), one("opposite corner", Takes::Point)],
        gives: Gives::Shape,
        help: "The upright rectangle with these opposite corners.",
        make: |a| Ok(upright(a.point(0)?, a.point(1)?)),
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
        name: "polyline",
        label: "Polyline",
        inputs: &[
            one("start", Takes::Point),
            one("second point", Takes::Point),
            more("next point", Takes::Point),
        ],
        gives: Gives::Shape,
        help: "Straight lines from point to point, left open.",
        make: |a| Ok(Shape::Polyline(a.points()?.into()).into()),
    },
    Construction {
        name: "bounds",
        label: "Bounding box",
        inputs: &[one("group", Takes::Group)],
        gives: Gives::Shape,
        help: "The smallest upright rectangle round entities and points. Corner 1 is its lower left, and corner 3 its upper right.",
        make: bounds,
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
        make: lettering::text,
    },
    Construction {
        name: "dimension",
        label: "Dimension",
        inputs: BETWEEN_POINTS,
        gives: Gives::Shape,
        help: "The distance between two points, shown at an offset to the left; to the right if the offset is negative.",
        make: dimensions::aligned,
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
        make: dimensions::round,
    },
    Construction {
        name: "horizontal_dimension",
        label: "Horizontal dimension",
        inputs: BETWEEN_POINTS,
        gives: Gives::Shape,
        help: "The difference in x, shown at an offset above the higher point; below the lower one if the offset is negative.",
        make: |a| dimensions::projected(a, Vec2::UP),
    },
    Construction {
        name: "vertical_dimension",
        label: "Vertical dimension",
        inputs: BETWEEN_POINTS,
        gives: Gives::Shape,
        help: "The difference in y, shown at an offset to the right of both points; to the left if the offset is negative.",
        make: |a| dimensions::projected(a, Vec2::RIGHT),
    },
    Construction {
        name: "angle_dimension",
        label: "Angle dimension",
        inputs: &[
            one("line", Takes::Straight),
            one("other line", Takes::Straight),
            one("radius", Takes::Number),
            optional("height", Takes::Number),
        ],
        gives: Gives::Shape,
        help: "The angle between two lines, each taken from their crossing to its far end, on an arc of that radius. A negative radius shows the rest of the full turn.",
        make: dimensions::angle,
    },
    Construction {
        name: "leader",
        label: "Leader",
        inputs: &[
            one("point", Takes::Point),
            one("text position", Takes::Point),
            one("text", Takes::Text),
            optional("height", Takes::Number),
        ],
        gives: Gives::Shape,
        help: "An arrow to a point, from a note that is underlined from the text position onward.",
        make: dimensions::leader,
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

fn upright(p: Point, q: Point) -> Made {
    closed(&[p, Point::new(q.x, p.y), q, Point::new(p.x, q.y)])
}

/// A block's construction entities are left out, unless it drew nothing else.
fn bounds(arguments: &Arguments<'_>) -> Result<Made, Fault> {
    let (mut counted, mut others) = (None, None);
    arguments.leaves(|leaf, membership| {
        let (bounds, counts) = match leaf {
            Value::Point(point) => (Some(Bounds::between(point, point)), true),
            Value::Primitive(id) => {
                let primitive = &arguments.records[id];
                arguments.spend(BOUNDS_WORK * primitive.shape.weight())?;
                (primitive.drawn_shape().bounds(), membership.counts(primitive.style))
            }
            _ => (None, false),
        };
        let all: &mut Option<Bounds> = if counts { &mut counted } else { &mut others };
        *all = all.iter().copied().chain(bounds).reduce(Bounds::union);
        Ok(())
    })?;
    let Bounds { min, max } =
        counted.or(others).ok_or_else(|| Fault::new("there is nothing to enclose"))?;
    Ok(upright(min, max))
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
