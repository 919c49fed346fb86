//! Functions of numbers. Angles are degrees.

use super::{Arguments, Construction, Gives, Input, Made, Takes, more, one, optional};
use crate::geometry::Vec2;
use crate::kernel::Fault;
use crate::rounding::{self, snap, snap_to_whole};

const X: &[Input] = &[one("x", Takes::Number)];
const ANGLE: &[Input] = &[one("angle", Takes::Number)];
const SEVERAL: &[Input] = &[one("number", Takes::Number), more("other number", Takes::Number)];

pub(super) const ROWS: &[Construction] = &[
    row("sqrt", X, "The square root.", |a| Ok(within(a.number(0)?, 0.0, f64::MAX).sqrt().into())),
    row("abs", X, "The number without its sign.", |a| Ok(a.number(0)?.abs().into())),
    row("min", SEVERAL, "The smallest.", |a| extreme(a, f64::min)),
    row("max", SEVERAL, "The largest.", |a| extreme(a, f64::max)),
    row("floor", X, "The whole number at or below.", |a| {
        Ok(snap_to_whole(a.number(0)?).floor().into())
    }),
    row("ceil", X, "The whole number at or above.", |a| {
        Ok(snap_to_whole(a.number(0)?).ceil().into())
    }),
    row(
        "round",
        &[one("x", Takes::Number), optional("decimals", Takes::Number)],
        "The nearest whole number, or the nearest with so many decimals. Halves go away from zero.",
        round,
    ),
    row("sin", ANGLE, "The sine.", |a| Ok(Vec2::polar(a.number(0)?).y.into())),
    row("cos", ANGLE, "The cosine.", |a| Ok(Vec2::polar(a.number(0)?).x.into())),
    row("tan", ANGLE, "The tangent.", |a| {
        a.number(0).map(Vec2::polar).map(|unit| (unit.y / unit.x).into())
    }),
    row("asin", X, "The angle with this sine, from -90 to 90.", |a| {
        Ok(within(a.number(0)?, -1.0, 1.0).asin().to_degrees().into())
    }),
    row("acos", X, "The angle with this cosine, from 0 to 180.", |a| {
        Ok(within(a.number(0)?, -1.0, 1.0).acos().to_degrees().into())
    }),
    row("atan", X, "The angle with this tangent, from -90 to 90.", |a| {
        Ok(a.number(0)?.atan().to_degrees().into())
    }),
    row(
        "atan2",
        &[one("y", Takes::Number), one("x", Takes::Number)],
        "The angle of the point (x, y), from above -180 to 180.",
        |a| {
            // Adding zero makes a negative zero positive, which would otherwise give -180.
            Ok((a.number(0)? + 0.0).atan2(a.number(1)? + 0.0).to_degrees().into())
        },
    ),
    row("exp", X, "e to the power x.", |a| Ok(a.number(0)?.exp().into())),
    row("ln", X, "The natural logarithm.", |a| Ok(a.positive(0, "number")?.ln().into())),
    row("sum", &[more("number", Takes::Number)], "The sum, which is 0 for no numbers.", |a| {
        (0..a.values.len()).try_fold(0.0, |sum, index| Ok(sum + a.number(index)?)).map(Made::from)
    }),
    row(
        "random",
        &[one("seed", Takes::Number), more("other number", Takes::Number)],
        "A number from 0 to below 1 that depends only on its arguments, on every machine and in every release.",
        random,
    ),
];

const fn row(
    name: &'static str,
    inputs: &'static [Input],
    help: &'static str,
    make: fn(&Arguments<'_>) -> Result<Made, Fault>,
) -> Construction {
    Construction { name, label: name, inputs, gives: Gives::Number, help, make }
}

fn extreme(arguments: &Arguments<'_>, better: fn(f64, f64) -> f64) -> Result<Made, Fault> {
    (1..arguments.values.len())
        .try_fold(arguments.number(0)?, |best, index| Ok(better(best, arguments.number(index)?)))
        .map(Made::from)
}

fn round(arguments: &Arguments<'_>) -> Result<Made, Fault> {
    let decimals = arguments.number_or(1, 0.0).round() as i32;
    Ok(rounding::round(arguments.number(0)?, decimals).into())
}

/// Drawings depend on these very numbers, so this must never change. Each argument's bits are mixed in
/// by one step of SplitMix64, whose published constants these are.
fn random(arguments: &Arguments<'_>) -> Result<Made, Fault> {
    let mut state = 0_u64;
    for index in 0..arguments.values.len() {
        // Adding zero turns -0 into 0.
        let bits = (arguments.number(index)? + 0.0).to_bits();
        state = (state ^ bits).wrapping_add(0x9E37_79B9_7F4A_7C15);
        state = (state ^ (state >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        state = (state ^ (state >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        state ^= state >> 31;
    }
    Ok(((state >> 11) as f64 / (1_u64 << 53) as f64).into())
}

/// Brings a number back into a function's domain, if only rounding error took it out.
fn within(number: f64, least: f64, most: f64) -> f64 {
    snap(number, number.clamp(least, most))
}
