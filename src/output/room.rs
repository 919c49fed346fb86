//! How much room a sheet has, how much a drawing needs, and the scale at which one fills the other.

use hp_gl::{Model, Paper};

use super::{Options, OutputError, Placement, Rotation};
use crate::geometry::{Bounds, Point, Shape, Vec2};
use crate::{ParticularDrawing, Units, display, rounding};

/// A drawing that is too large by less than this share is so only by rounding.
pub(super) const SLACK: f64 = 1e-9;

/// The search for a scale looks this many doublings to each side of the ordinary fit.
const DOUBLINGS: f64 = 30.0;
const BISECTIONS: usize = 50;

/// The plotter's origin, in millimetres from the sheet's lower left corner.
pub(super) fn origin(model: &Model, paper: &Paper) -> Point {
    let [x, y] = paper.origin_mm(model.units_per_mm);
    Point::new(x, y)
}

/// Where on `paper` the pen can reach, in millimetres from its lower left corner.
pub(super) fn reach(model: &Model, paper: &Paper) -> Bounds {
    if paper.is_plain_sheet() {
        return Bounds::between(Point::ORIGIN, upright_size(paper).to_point());
    }
    let corner = |corner: hp_gl::Point| {
        origin(model, paper) + Vec2::new(corner.x.into(), corner.y.into()) / model.units_per_mm
    };
    Bounds::between(corner(paper.limits.min), corner(paper.limits.max))
}

/// The size of `paper` as the user sees it.
pub(super) fn upright_size(paper: &Paper) -> Vec2 {
    let size = Vec2::new(paper.size_mm[0], paper.size_mm[1]);
    if paper.is_turned() { sideways(size) } else { size }
}

/// The part of the upright sheet that is within both the margin and the pen's reach.
pub(super) fn within_margin(paper: &Paper, options: &Options) -> Option<Bounds> {
    let mut reach = reach(&options.model, paper);
    if paper.is_turned() {
        let upright = |at: Point| Point::new(at.y, paper.size_mm[0] - at.x);
        reach = Bounds::between(upright(reach.min), upright(reach.max));
    }
    let Some(margin) = options.margin else { return Some(reach) };
    let room = reach.intersection(margin.inside(upright_size(paper)));
    room.filter(|room| room.min.x < room.max.x && room.min.y < room.max.y)
}

/// The part of the upright sheet that the drawing may fill.
pub(super) fn room(paper: &Paper, options: &Options) -> Result<Bounds, OutputError> {
    let room = within_margin(paper, options).ok_or_else(|| {
        OutputError::Options(format!("the margin leaves no room on {paper} paper; make it smaller"))
    })?;
    let Some(Placement::At(min)) = options.placement else { return Ok(room) };
    if room.grown(room.max.x * SLACK).contains(min) && min.x < room.max.x && min.y < room.max.y {
        return Ok(Bounds { min, ..room });
    }
    let words = |at: Point| format!("{},{}", rounding::round(at.x, 2), rounding::round(at.y, 2));
    Err(OutputError::Options(format!(
        "the position {} is outside the part of {paper} paper that can be drawn on, which is from {} \
         to {} mm",
        words(min),
        words(room.min),
        words(room.max)
    )))
}

/// The drawing's centre in its own units, and its true size in millimetres once it is turned.
///
/// This is of the whole drawing, whatever is selected, so that separate plots of its layers or
/// pens fall in register.
pub(super) fn extent(
    bounds: Option<Bounds>,
    units: Units,
    rotation: Rotation,
) -> Result<(Point, Vec2), OutputError> {
    let bounds = bounds.unwrap_or(Bounds::between(Point::ORIGIN, Point::ORIGIN));
    let size = bounds.size() * units.millimetres();
    if !size.to_point().is_finite() {
        return Err(OutputError::Limit("the drawing is too large to measure".into()));
    }
    Ok((bounds.center(), if rotation.is_sideways() { sideways(size) } else { size }))
}

/// The scale at which a drawing with these bounds is as large as the pen can reach.
pub(crate) fn scale_to_fit(
    bounds: Option<Bounds>,
    units: Units,
    options: &Options,
) -> Result<f64, OutputError> {
    let (_, size) = extent(with_page(bounds, options.page), units, options.rotation)?;
    let largest = largest_scale(size, room(options.paper_or_first(), options)?.size());
    Ok(if largest.is_finite() { largest } else { 1.0 })
}

/// As [`scale_to_fit`], where the dimensions may be of a set height on the paper.
pub(super) fn scale_to_fit_with_dimensions(
    drawing: &ParticularDrawing,
    options: &Options,
) -> Result<f64, OutputError> {
    let ordinary = scale_to_fit(drawing.bounds(), drawing.units, options)?;
    let Some(height) = options.dimension_height else { return Ok(ordinary) };

    // The scale sets the size of the dimensions in the drawing, and they in turn limit the scale.
    let shapes = || drawing.entities.iter().map(|entity| &entity.shape);
    let others = shapes().filter(|it| !matches!(it, Shape::Dimension(_))).filter_map(Shape::bounds);
    let others = others.reduce(Bounds::union);
    let dimensions: Vec<_> = shapes()
        .filter_map(|it| if let Shape::Dimension(dimension) = it { Some(dimension) } else { None })
        .collect();
    if dimensions.is_empty() {
        return Ok(ordinary);
    }
    let fits = |doublings: f64| {
        let factor = ordinary * doublings.exp2();
        let height = height / (factor * drawing.units.millimetres());
        let resized = dimensions.iter().map(|it| Shape::Dimension(it.with_height(height).into()));
        let bounds = resized.filter_map(|it| it.bounds()).chain(others).reduce(Bounds::union);
        scale_to_fit(bounds, drawing.units, options).is_ok_and(|largest| factor <= largest)
    };
    let (mut good, mut bad) = (-DOUBLINGS, DOUBLINGS);
    for _ in 0..BISECTIONS {
        let middle = good.midpoint(bad);
        *if fits(middle) { &mut good } else { &mut bad } = middle;
    }
    if !fits(good) {
        return Err(OutputError::Options(format!(
            "dimensions with lettering {} mm high do not fit on {} paper at any scale",
            display::figure(height),
            options.paper_or_first()
        )));
    }
    Ok(ordinary * good.exp2())
}

/// What has to be placed: the page if there is one, and any ink that is not on it.
pub(super) fn with_page(ink: Option<Bounds>, page: Option<Bounds>) -> Option<Bounds> {
    ink.into_iter().chain(page).reduce(Bounds::union)
}

pub(super) fn sideways(size: Vec2) -> Vec2 {
    Vec2::new(size.y, size.x)
}

pub(super) fn largest_scale(size: Vec2, room: Vec2) -> f64 {
    (room.x / size.x).min(room.y / size.y)
}
