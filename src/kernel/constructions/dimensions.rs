//! Dimensions and leaders. Their rows are among the figures.

use super::lettering::check_glyphs;
use super::{Arguments, Made};
use crate::geometry::{Dimension, Line, Measurement, Shape, Vec2};
use crate::kernel::{Fault, Units};

/// The height of a dimension's lettering unless one is given, in millimetres.
const HEIGHT: f64 = 3.0;

/// The most decimals of an angle unless some are asked for.
const ANGLE_DECIMALS: u8 = 2;

pub(super) fn aligned(arguments: &Arguments<'_>) -> Result<Made, Fault> {
    lettered(arguments, Measurement::length(points(arguments)?, arguments.number(2)?)?, 3)
}

/// A positive offset goes `outward`, which is square to what is measured.
pub(super) fn projected(arguments: &Arguments<'_>, outward: Vec2) -> Result<Made, Fault> {
    lettered(
        arguments,
        Measurement::projected(points(arguments)?, outward, arguments.number(2)?)?,
        3,
    )
}

pub(super) fn round(arguments: &Arguments<'_>) -> Result<Made, Fault> {
    let (circle, angle) = (arguments.circle(0)?, arguments.number(1)?);
    let measure = match arguments.primitive(0)?.1.shape {
        Shape::Arc(_) => Measurement::Radius { circle, angle },
        _ => Measurement::Diameter { circle, angle },
    };
    lettered(arguments, measure, 2)
}

pub(super) fn angle(arguments: &Arguments<'_>) -> Result<Made, Fault> {
    let leg = |index| Ok::<_, Fault>((arguments.axis(index)?, arguments.line(index).ok()));
    lettered(arguments, Measurement::angle([leg(0)?, leg(1)?], arguments.number(2)?)?, 3)
}

pub(super) fn leader(arguments: &Arguments<'_>) -> Result<Made, Fault> {
    let note = arguments.records.datum(&arguments.values[2]).to_string();
    check_glyphs(&note)?;
    lettered(arguments, Measurement::leader(points(arguments)?, note.into())?, 3)
}

fn points(arguments: &Arguments<'_>) -> Result<Line, Fault> {
    Ok(Line::new(arguments.point(0)?, arguments.point(1)?))
}

/// The argument at `index`, if there is one, is the height.
fn lettered(arguments: &Arguments<'_>, measure: Measurement, index: usize) -> Result<Made, Fault> {
    let units = arguments.program.units;
    let height = if index < arguments.values.len() {
        arguments.positive(index, "height")?
    } else {
        HEIGHT / units.millimetres()
    };
    let decimals = match (&measure, units) {
        (Measurement::Angle(_), _) => ANGLE_DECIMALS,
        (_, Units::Inches) => 3,
        (_, Units::Millimetres) => 2,
    };
    Ok(Shape::Dimension(Box::new(Dimension::new(measure, height, decimals))).into())
}
