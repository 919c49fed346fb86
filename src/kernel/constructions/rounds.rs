//! Circles and arcs.

use super::{Arguments, Construction, Gives, Made, Takes, one, optional};
use crate::geometry::{self, Arc, Circle};
use crate::kernel::Fault;

pub(super) const CIRCLES: &[Construction] = &[
    Construction {
        name: "circle",
        label: "Radius",
        inputs: &[one("centre", Takes::Point), one("radius", Takes::Distance)],
        gives: Gives::Shape,
        help: "The circle of a radius about a centre.",
        make: |a| Ok(Circle::new(a.point(0)?, a.positive(1, "radius")?).into()),
    },
    Construction {
        name: "circle",
        label: "Point on it",
        inputs: &[one("centre", Takes::Point), one("point", Takes::Point)],
        gives: Gives::Shape,
        help: "The circle about a centre, through a point.",
        make: about_and_through,
    },
    Construction {
        name: "circle",
        label: "Three points",
        inputs: &[
            one("point", Takes::Point),
            one("second point", Takes::Point),
            one("third point", Takes::Point),
        ],
        gives: Gives::Shape,
        help: "The circle through three points.",
        make: |a| Ok(Circle::through(a.point(0)?, a.point(1)?, a.point(2)?)?.into()),
    },
    Construction {
        name: "tangent_circle",
        label: "Contact with two",
        inputs: &[
            one("one", Takes::Locus),
            one("side", Takes::Side),
            one("other", Takes::Locus),
            one("other side", Takes::Side),
            one("radius", Takes::Number),
            optional("which", Takes::Which),
        ],
        gives: Gives::Shape,
        help: "The circle of a radius that touches two lines or circles, with its centre on those sides of them.",
        make: tangent_circle,
    },
];

pub(super) const ARCS: &[Construction] = &[
    Construction {
        name: "arc",
        label: "Centre and angles",
        inputs: &[
            one("centre", Takes::Point),
            one("radius", Takes::Distance),
            one("from", Takes::Angle),
            one("to", Takes::Angle),
        ],
        gives: Gives::Shape,
        help: "The arc counter-clockwise from one angle to another.",
        make: |a| {
            Ok(Circle::new(a.point(0)?, a.positive(1, "radius")?)
                .arc(a.number(2)?, a.number(3)?)
                .into())
        },
    },
    Construction {
        name: "arc",
        label: "Three points",
        inputs: &[
            one("start", Takes::Point),
            one("point on it", Takes::Point),
            one("end", Takes::Point),
        ],
        gives: Gives::Shape,
        help: "The arc from one point, through a second, to a third.",
        make: |a| Ok(Arc::through(a.point(0)?, a.point(1)?, a.point(2)?)?.into()),
    },
    Construction {
        name: "fillet",
        label: "Fillet",
        inputs: &[
            one("line", Takes::Line),
            one("other line", Takes::Line),
            one("radius", Takes::Number),
        ],
        gives: Gives::Shape,
        help: "The arc that rounds the corner of two lines. Each line is drawn from its far end up to the arc; its connect points stay. A construction fillet shortens only construction lines.",
        make: fillet,
    },
];

fn about_and_through(arguments: &Arguments<'_>) -> Result<Made, Fault> {
    let (center, point) = (arguments.point(0)?, arguments.point(1)?);
    center
        .direction_to(point)
        .map_err(|_| Fault::new("the point is the centre, so there is no radius"))?;
    Ok(Circle::new(center, center.distance(point)).into())
}

fn tangent_circle(arguments: &Arguments<'_>) -> Result<Made, Fault> {
    let (a, b) =
        ((arguments.locus(0)?, arguments.side(1)?), (arguments.locus(2)?, arguments.side(3)?));
    Ok(geometry::tangent_circle(a, b, arguments.positive(4, "radius")?, arguments.which(5))?.into())
}

fn fillet(arguments: &Arguments<'_>) -> Result<Made, Fault> {
    let [(first, a), (second, b)] = [arguments.primitive(0)?, arguments.primitive(1)?];
    let whole = [arguments.line(0)?, arguments.line(1)?];
    let drawn =
        [a.shortened.as_deref().unwrap_or(&whole[0]), b.shortened.as_deref().unwrap_or(&whole[1])];
    let fillet =
        geometry::fillet(whole, drawn.map(|line| *line), arguments.positive(2, "radius")?)?;
    Ok(Made::Fillet(fillet.arc, [(first, fillet.lines[0]), (second, fillet.lines[1])]))
}
