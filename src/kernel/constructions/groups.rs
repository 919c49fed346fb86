//! Groups, and the five transformations that copy them.

use super::arguments::Membership;
use super::{Arguments, Construction, Gives, Made, Original, Takes, more, one};
use crate::geometry::{Arc, Contour, Transform, Work};
use crate::kernel::{Fault, Value};

pub(super) const ROWS: &[Construction] = &[
    Construction {
        name: "group",
        label: "Group",
        inputs: &[more("member", Takes::Group)],
        gives: Gives::Group,
        help: "Entities, points or groups under one name. It draws nothing.",
        make: |a| Ok(Made::Group(a.values.to_vec())),
    },
    Construction {
        name: "move",
        label: "Move",
        inputs: &[one("group", Takes::Group), one("shift", Takes::Shift)],
        gives: Gives::Copy,
        help: "A copy, shifted by (dx, dy).",
        make: |a| copy(a, Transform::shift(a.point(1)?.to_vec2())),
    },
    Construction {
        name: "rotate",
        label: "Rotate",
        inputs: &[
            one("group", Takes::Group),
            one("pivot", Takes::Point),
            one("angle", Takes::Angle),
        ],
        gives: Gives::Copy,
        help: "A copy, turned counter-clockwise about a point.",
        make: |a| copy(a, Transform::rotation(a.point(1)?, a.number(2)?)),
    },
    Construction {
        name: "mirror",
        label: "Image in mirror",
        inputs: &[one("group", Takes::Group), one("line", Takes::Straight)],
        gives: Gives::Copy,
        help: "The mirror image in a line. Lettering stays readable, and fills the image of its box.",
        make: |a| copy(a, Transform::mirror(a.axis(1)?)),
    },
    Construction {
        name: "scale",
        label: "Scale",
        inputs: &[
            one("group", Takes::Group),
            one("pivot", Takes::Point),
            one("factor", Takes::Number),
        ],
        gives: Gives::Copy,
        help: "A copy, scaled about a point. Dimensions show the new size.",
        make: |a| stretch(a, a.number(2)?, a.number(2)?),
    },
    Construction {
        name: "stretch",
        label: "Elongate",
        inputs: &[
            one("group", Takes::Group),
            one("pivot", Takes::Point),
            one("x factor", Takes::Number),
            one("y factor", Takes::Number),
        ],
        gives: Gives::Copy,
        help: "A copy, scaled in x and in y about a point. A circle becomes an ellipse. Lettering keeps its shape, and is as large as fits in its stretched box.",
        make: |a| stretch(a, a.number(2)?, a.number(3)?),
    },
    super::import::ROW,
];

fn stretch(arguments: &Arguments<'_>, kx: f64, ky: f64) -> Result<Made, Fault> {
    if kx == 0.0 || ky == 0.0 {
        return Err(Fault::new("a factor of 0 leaves nothing to draw"));
    }
    if kx.abs() != ky.abs() {
        // Each arc of a contour becomes an ellipse, to which some dozens of arcs are fitted.
        arguments.leaves(|leaf, _| {
            let Value::Primitive(id) = leaf else { return Ok(()) };
            let contours = arguments.records[id].shape.contours().iter();
            let arcs = contours.flat_map(Contour::segments).filter_map(|segment| segment.arc());
            let size = |arc: Arc| arc.length() * kx.abs().max(ky.abs());
            let count: f64 = arcs.map(|arc| (8.0 * size(arc).cbrt()).clamp(2.0, 2000.0)).sum();
            arguments.spend(Work::FITTED_ARC * count as usize)
        })?;
    }
    copy(arguments, Transform::stretch(arguments.point(1)?, kx, ky))
}

fn copy(arguments: &Arguments<'_>, transform: Transform) -> Result<Made, Fault> {
    let mut originals = Vec::new();
    arguments.leaves(|leaf, membership| {
        originals.push(Original { value: leaf, stays_hidden: membership == Membership::Drawn });
        Ok(())
    })?;
    Ok(match &arguments.values[0] {
        Value::Group(id) | Value::List(id) => Made::Copies(*id, originals, transform),
        lone => Made::Copy(Original { value: lone.clone(), stays_hidden: false }, transform),
    })
}
