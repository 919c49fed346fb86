//! The rectangles round the primitives, for the thesis's first, quick test of a pick (section 6.4).

use crate::geometry::{Bounds, Point};

/// One for each primitive. They are kept in single precision, rounded outward, and each side in an array of
/// its own, so that a scan of 100,000 stays in the cache and takes several at a time.
#[derive(Debug, Default)]
pub(super) struct Extents {
    /// Left, bottom, right and top.
    sides: [Vec<f32>; 4],
}

/// How many are tested together.
const BATCH: usize = 32;

/// Not a number, which compares false with everything: the sides of what is not shown.
const NOWHERE: [f32; 4] = [f32::NAN; 4];

fn outward(Bounds { min, max }: Bounds) -> [f32; 4] {
    [
        (min.x as f32).next_down(),
        (min.y as f32).next_down(),
        (max.x as f32).next_up(),
        (max.y as f32).next_up(),
    ]
}

impl Extents {
    pub(super) fn resize(&mut self, count: usize) {
        self.sides.iter_mut().for_each(|side| side.resize(count, f32::NAN));
    }

    pub(super) fn set(&mut self, index: usize, extent: Option<Bounds>) {
        self.sides
            .iter_mut()
            .zip(extent.map_or(NOWHERE, outward))
            .for_each(|(side, value)| side[index] = value);
    }

    /// The indexes from the `first` whose extents may touch `area`, each with its extent.
    pub(super) fn touching(
        &self,
        area: Bounds,
        first: usize,
    ) -> impl Iterator<Item = (usize, Bounds)> {
        let ([left, bottom, right, top], count) = (outward(area), self.sides[0].len());
        let overlaps = move |[x0, y0, x1, y1]: [f32; 4]| {
            (x0 <= right) & (left <= x1) & (y0 <= top) & (bottom <= y1)
        };
        let batches =
            (first..count).step_by(BATCH).map(move |start| start..count.min(start + BATCH));
        let touched = batches.filter(move |batch| {
            let [x0, y0, x1, y1] = self.sides.each_ref().map(|side| &side[batch.clone()]);
            (0..batch.len()).fold(false, |any, index| {
                any | overlaps([x0[index], y0[index], x1[index], y1[index]])
            })
        });
        touched.flatten().filter_map(move |index| {
            let sides = self.sides.each_ref().map(|side| side[index]);
            let [x0, y0, x1, y1] = sides.map(f64::from);
            overlaps(sides)
                .then_some((index, Bounds { min: Point::new(x0, y0), max: Point::new(x1, y1) }))
        })
    }
}
