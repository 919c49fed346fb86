//! Region operations, on a grid so coarse that shapes often share an edge, touch, or nearly do.
//!
//! The input chooses formulas. A failure prints them, and they can be pasted into a drawing.

#![no_main]

mod formula;
mod measure;

use paracad::geometry::Point;
use paracad::{Drawing, Values};

use formula::Choices;
use measure::Outline;

/// How near an edge a sample may be on either side of it.
const DOUBT: f64 = 1e-3;
/// Tolerances grow with the size, and an arc through three points that are nearly in line is vast.
const LONGEST: f64 = 1e4;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let mut choices = Choices(input.iter());
    match choices.below(4) {
        0 => booleans(&choices.region(2), &choices.region(2)),
        1 => offset(&choices.region(2), choices.distance()),
        2 => thicken(&choices.path(), choices.distance().abs()),
        _ => corners(&choices.region(2), choices.distance().abs() / 4.0),
    };
});

fn booleans(one: &str, other: &str) -> Option<()> {
    let (a, b) = (build(one)?, build(other)?);
    let of_both = |name| must_build(&format!("{name}({one}, {other})"));
    let [union, overlap, difference] = ["union", "overlap", "difference"].map(of_both);
    union.assert_covers(|point| Some(a.covers(point)? | b.covers(point)?));
    overlap.assert_covers(|point| Some(a.covers(point)? & b.covers(point)?));
    difference.assert_covers(|point| Some(a.covers(point)? & !b.covers(point)?));
    union.assert_area(a.area() + b.area() - overlap.area());
    difference.assert_area(a.area() - overlap.area());
    Some(())
}

fn offset(region: &str, distance: f64) -> Option<()> {
    let original = build(region)?;
    let round = must_build(&format!("offset({region}, {distance})"));
    let sharp = must_build(&format!("offset({region}, {distance}, sharp)"));
    // A speck may be lost in rounding.
    if original.contours.iter().any(|contour| contour.length() < 10.0 * DOUBT) {
        return None;
    }
    round.assert_covers(|point| {
        let side = if original.covers(point)? { -1.0 } else { 1.0 };
        is_below(side * original.distance(point), distance)
    });
    // Sharp corners reach farther.
    sharp.assert_covers(|point| round.covers(point).filter(|&it| it == (distance > 0.0)));
    Some(())
}

fn thicken(path: &str, reach: f64) -> Option<()> {
    let middle = build(&format!("outline({path})"))?;
    let track = must_build(&format!("thicken(outline({path}), {})", 2.0 * reach + DOUBT));
    track.assert_covers(|point| is_below(middle.distance(point), reach));
    build(&format!("offset({path}, {reach})")).map(drop)
}

/// A size that does not fit is refused. Otherwise no contour crosses itself or another.
fn corners(region: &str, size: f64) -> Option<()> {
    for name in ["fillet", "chamfer", "dogbone"] {
        let formula = format!("{name}({region}, {size})");
        if let Some(cut) = build(&formula) {
            cut.assert_covers(|point| cut.covers(point));
            must_build(&format!("union({formula})")).assert_area(cut.area());
        }
    }
    Some(())
}

fn is_below(distance: f64, reach: f64) -> Option<bool> {
    ((distance - reach).abs() > DOUBT).then_some(distance < reach)
}

fn try_build(formula: &str) -> Result<Outline, paracad::Error> {
    let drawing = Drawing::parse(formula)?.build(&Values::new())?;
    let contours = drawing.entities.iter().flat_map(|entity| entity.shape.contours()).cloned();
    Ok(Outline { formula: formula.into(), contours: contours.collect() })
}

fn build(formula: &str) -> Option<Outline> {
    let is_modest = |outline: &Outline| outline.contours.iter().all(|it| it.length() < LONGEST);
    try_build(formula).ok().filter(is_modest)
}

fn must_build(formula: &str) -> Outline {
    try_build(formula).unwrap_or_else(|error| panic!("{formula}\nis refused: {error}"))
}

/// Points that lie on no line or circle of the grid.
fn samples() -> impl Iterator<Item = Point> {
    (1..100).map(|count| {
        let along = |step: f64| (f64::from(count) * step).fract() * 12.0 - 3.0;
        Point::new(along(0.754_877_666_2), along(0.569_840_291_0))
    })
}
