//! From a drawing's co-ordinates to those of its output.

use super::Rotation;
use crate::geometry::{Point, Vec2};

/// A turn, an even scaling and a shift.
#[derive(Debug, Clone, Copy)]
pub(super) struct Mapping {
    /// A point of the drawing, and where it goes.
    pub(super) from: Point,
    pub(super) to: Point,
    /// What a unit step along x becomes.
    step: Vec2,
    /// The factor on lengths.
    pub(super) scale: f64,
    pub(super) rotation: Rotation,
}

impl Mapping {
    pub(super) fn new(from: Point, to: Point, scale: f64, rotation: Rotation) -> Self {
        Self { from, to, step: Vec2::polar(rotation.degrees()) * scale, scale, rotation }
    }

    pub(super) fn point(&self, point: Point) -> Point {
        let offset = point - self.from;
        self.to + self.step * offset.x + self.step.left() * offset.y
    }

    /// The point that goes to `image`.
    pub(super) fn source_of(&self, image: Point) -> Point {
        let (offset, way) = ((image - self.to) / self.scale, self.step / self.scale);
        self.from + Vec2::new(way.dot(offset), way.left().dot(offset))
    }

    /// This mapping, followed by a shift and then a change of unit.
    pub(super) fn then(self, shift: Vec2, factor: f64) -> Self {
        let to = ((self.to + shift).to_vec2() * factor).to_point();
        Self::new(self.from, to, self.scale * factor, self.rotation)
    }
}
