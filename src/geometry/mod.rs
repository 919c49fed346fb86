//! Plane geometry, in drawing units. Angles are degrees, counter-clockwise from +x; y points up.

mod axis;
mod biarc;
mod bounds;
mod box_index;
mod circle;
mod contour;
pub(crate) mod corner;
mod crossing;
mod cubic;
mod curve;
mod dimension;
mod fillet;
mod fit_spline;
mod hatch;
mod line;
pub(crate) mod piecewise;
mod point;
pub(crate) mod polygon;
pub(crate) mod region;
mod segment;
mod shape;
mod tangent;
mod text;
pub(crate) mod tolerance;
mod transform;
mod work;

pub use bounds::Bounds;
pub use circle::{Arc, Circle};
pub use contour::{Contour, Vertex};
pub use curve::Curve;
pub use dimension::Dimension;
pub use line::Line;
pub use point::{Point, Vec2};
pub use region::Region;
pub use shape::Shape;
pub use text::Text;

pub(crate) use axis::Axis;
pub(crate) use biarc::fit_arcs;
pub(crate) use box_index::BoxIndex;
pub(crate) use contour::Closure;
pub(crate) use crossing::{Locus, Side, Which};
pub(crate) use cubic::Cubic;
pub(crate) use dimension::Measurement;
pub(crate) use fillet::fillet;
pub(crate) use fit_spline::fit_spline;
pub(crate) use hatch::hatch;
pub(crate) use piecewise::Piecewise;
pub(crate) use segment::Segment;
pub(crate) use tangent::{tangent, tangent_circle};
pub(crate) use text::has_glyph;
pub(crate) use transform::Transform;
pub(crate) use work::Work;

/// Why a construction has no solution, in a drafter's words.
#[derive(Debug, Clone, Copy, PartialEq, thiserror::Error)]
pub(crate) enum NoSolution {
    #[error("the lines are parallel")]
    Parallel,
    #[error("they do not meet")]
    Apart,
    #[error("the circles have the same centre")]
    Concentric,
    #[error("the points coincide, so there is no direction")]
    NoDirection,
    #[error("the three points lie on one line")]
    Collinear,
    #[error("the point is inside the circle")]
    InsideCircle,
    #[error("no line touches both circles on those sides")]
    NoCommonTangent,
    #[error("no circle of that radius touches both on those sides")]
    NoTouchingCircle,
    #[error("the radius is too large for the lines")]
    FilletTooLarge,
    #[error("the points are level with each other, so there is nothing to measure")]
    NothingToMeasure,
    #[error("the radius is 0")]
    NoRadius,
    #[error("the curves run together, so they have no one crossing")]
    RunTogether,
    #[error("both crossings are the same point, so there is nothing between them")]
    NothingBetween,
    #[error("the outline is open at {0}")]
    OpenOutline(Point),
    #[error("there is no outline to fill")]
    NoOutline,
    #[error("the spacing is so fine that the lines would pass the limit on entities or steps")]
    TooFine,
    #[error("the outline must be closed, but is open at a gap between {0} and {1}")]
    Gap(Point, Point),
    #[error("the outline forks at {0}, where more than two ends meet")]
    Fork(Point),
    #[error("it does not fit the corner at {0}")]
    CornerTooTight(Point),
    #[error("they run into each other smoothly, so there is no corner")]
    NoCorner,
    #[error("too many edges nearly coincide to tell inside from outside")]
    Tangled,
    #[error("it is too large to measure")]
    TooLarge,
    #[error("it takes too many steps")]
    TooMuchWork,
}
