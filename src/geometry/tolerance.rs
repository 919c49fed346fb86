//! Every tolerance of the geometry. All but a cutter's are relative, so that a watch part and a
//! bridge fare alike.

/// Two directions are parallel when the sine of the angle between them is below this.
pub(crate) const PARALLEL: f64 = 1e-10;

/// Two lengths are equal when they differ by less than this share of the sizes they came from.
const ROUNDING: f64 = 1e-12;

/// Ends of an outline are joined when they are closer than this share of the outline's size.
pub(crate) const JOINED: f64 = 1e-7;

/// Where curves must become chords for a measurement, they stray by at most this share of their size.
pub(crate) const MEASURING: f64 = 1e-5;

/// Arcs that stand for a curve stray from it by at most this many millimetres.
pub(crate) const ARC_FIT_MM: f64 = 0.005;

/// The same in drawing units, where those are not known. It is enough for inches.
pub(crate) const STRETCHED: f64 = ARC_FIT_MM / 25.4;

/// Ends that are within this many millimetres are joined into a contour.
pub(crate) const GAP_MM: f64 = 0.001;

/// Two scale factors from a file are the same when they differ by less than this share.
pub(crate) const EVEN_SCALE: f64 = 1e-6;

/// Arcs from a file lie on one circle when their centres and radii agree within this many millimetres.
pub(crate) const SAME_CIRCLE_MM: f64 = 0.004;

/// Imported shapes are cut at a clip path or a fill to within this many millimetres.
pub(crate) const CUTTING_MM: f64 = 0.001;

/// An arc with a smaller bulge is drawn as a line.
pub(crate) const FLAT: f64 = 1e-9;

/// A contour that turns by fewer radians has no corner to round or cut. Closing a gap leaves such kinks.
pub(crate) const CORNER: f64 = 1e-3;

/// A contour that turns to within this many radians of a half turn has a cusp.
pub(crate) const REVERSAL: f64 = 1e-6;

/// The largest co-ordinate of a region, which leaves room for its fourth power.
pub(crate) const LARGEST_REGION: f64 = 1e60;

/// The largest co-ordinate of an imported shape, which leaves room for its square.
pub(crate) const LARGEST_IMPORT: f64 = 1e100;

/// A closed chain turns once round when its turns add up to within this many radians of that.
pub(crate) const WHOLE_TURN: f64 = 1e-9;

/// Arcs are fitted no closer than this share of a curve's co-ordinates, which bounds their number.
pub(crate) const FINEST_FIT: f64 = 1e-9;

/// A curve has a cusp where its derivative is below this share of its size.
pub(crate) const CUSP: f64 = 1e-6;

/// A change of direction below this many radians is no corner.
pub(crate) const SMOOTH: f64 = 1e-8;

/// Points of a curve are the same when they are closer than this share of their co-ordinates.
pub(crate) const ON_CURVE: f64 = 1e-10;

/// Where two curves touch, the place is known only to this share of their size.
pub(crate) const TOUCHING: f64 = 1e-6;

/// The distance within which points of a region are one point, from its size and its largest
/// co-ordinate. It is far above rounding error, and far below anything that can be cut.
pub(crate) fn coincidence(size: f64, magnitude: f64) -> f64 {
    1e-9 * size + ROUNDING * magnitude
}

/// Whether `length` is no more than the rounding error of arithmetic on numbers of `size`.
pub(crate) fn negligible(length: f64, size: f64) -> bool {
    length.abs() <= ROUNDING * size.abs()
}

/// The other leg of a right triangle, or `None` when `leg` is longer than the hypotenuse. A triangle
/// that is flat but for rounding on numbers of `size` gives exactly 0, so that what touches, touches.
pub(crate) fn other_leg(hypotenuse: f64, leg: f64, size: f64) -> Option<f64> {
    let excess = hypotenuse - leg.abs();
    if negligible(excess, size) {
        Some(0.0)
    } else {
        (excess > 0.0).then(|| (excess * (hypotenuse + leg.abs())).sqrt())
    }
}
