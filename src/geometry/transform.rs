//! The five transformations, as one affine map.

use super::{Axis, Point, Vec2, tolerance};

/// Maps a point by turning, scaling or mirroring it about a pivot, and then shifting it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Transform {
    pivot: Point,
    /// What the unit shifts along x and y become.
    columns: [Vec2; 2],
    shift: Vec2,
}

impl Transform {
    pub(crate) const IDENTITY: Self =
        Self { pivot: Point::ORIGIN, columns: [Vec2::RIGHT, Vec2::UP], shift: Vec2::new(0.0, 0.0) };

    /// The map that takes the unit shifts to `columns`, and the origin to `origin`. One that keeps
    /// circles round but for the rounding of a file's figures is made to do so exactly.
    pub(crate) fn affine([x, y]: [Vec2; 2], origin: Point) -> Self {
        let square = x.left() * x.cross(y).signum();
        let is_even = (y - square).length() <= tolerance::EVEN_SCALE * x.length();
        let columns = [x, if is_even { square } else { y }];
        Self { pivot: Point::ORIGIN, columns, shift: origin.to_vec2() }
    }

    /// This map followed by `next`.
    pub(crate) fn then(self, next: Self) -> Self {
        Self::affine(self.columns.map(|it| next.vector(it)), next.point(self.point(Point::ORIGIN)))
    }

    fn about(pivot: Point, columns: [Vec2; 2]) -> Self {
        Self { pivot, columns, shift: Vec2::default() }
    }

    pub(crate) fn shift(shift: Vec2) -> Self {
        Self { shift, ..Self::IDENTITY }
    }

    pub(crate) fn rotation(pivot: Point, degrees: f64) -> Self {
        let x = Vec2::polar(degrees);
        Self::about(pivot, [x, x.left()])
    }

    pub(crate) fn mirror(axis: Axis) -> Self {
        let Vec2 { x, y } = axis.direction;
        let image = Vec2::new(x * x - y * y, 2.0 * x * y);
        Self::about(axis.origin, [image, -image.left()])
    }

    pub(crate) fn stretch(pivot: Point, kx: f64, ky: f64) -> Self {
        Self::about(pivot, [Vec2::RIGHT * kx, Vec2::UP * ky])
    }

    pub(crate) fn point(self, point: Point) -> Point {
        self.pivot + self.vector(point - self.pivot) + self.shift
    }

    pub(crate) fn vector(self, vector: Vec2) -> Vec2 {
        self.columns[0] * vector.x + self.columns[1] * vector.y
    }

    /// What a direction's angle becomes.
    pub(crate) fn angle(self, degrees: f64) -> f64 {
        self.vector(Vec2::polar(degrees)).angle()
    }

    /// The factor on areas, negative if left and right change places.
    pub(crate) fn determinant(self) -> f64 {
        self.columns[0].cross(self.columns[1])
    }

    /// 1, or -1 if left and right change places.
    pub(crate) fn handedness(self) -> f64 {
        self.determinant().signum()
    }

    /// The factor on every length, if it is the same in all directions.
    pub(crate) fn even_scale(self) -> Option<f64> {
        let [x, y] = self.columns.map(Vec2::length);
        // A rotation's columns are only nearly of unit length, and a turned hole must keep its size.
        let factor = if tolerance::negligible(x - 1.0, 1.0) { 1.0 } else { x };
        (x == y && self.columns[0].dot(self.columns[1]) == 0.0).then_some(factor)
    }
}
