//! Circles, ellipses, arcs and sectors, a row at a time.

use std::f64::consts::{SQRT_2, TAU};
use std::ops::RangeInclusive;

use super::line::trace;
use super::{FramePoint, Rasteriser, is_on};

/// The work of a square root or an arc tangent.
const WORK_PER_ROOT: usize = 20;

/// An ellipse whose axes lie along the screen's.
#[derive(Clone, Copy)]
pub(in crate::pgc) struct Oval {
    centre: FramePoint,
    /// Whole pixels across and up; negative where the window is mirrored.
    radii: [f64; 2],
}

/// Part of a turn, in radians anticlockwise.
#[derive(Clone, Copy)]
pub(in crate::pgc) struct Sweep {
    start: f64,
    extent: f64,
}

impl Sweep {
    /// From degrees. `None` is the whole turn.
    pub(in crate::pgc) fn between(start: i16, end: i16) -> Option<Self> {
        let extent = (i32::from(end) - i32::from(start)).rem_euclid(360);
        (extent != 0).then(|| Self {
            start: f64::from(start).to_radians(),
            extent: f64::from(extent).to_radians(),
        })
    }

    /// How far round from the start `angle` lies, if it is within the sweep.
    fn reach(self, angle: f64) -> Option<f64> {
        // Pixels on an axis lie exactly on the end of a quarter.
        const SLACK: f64 = 1e-9;
        let turned = (angle - self.start + SLACK).rem_euclid(TAU);
        (turned <= self.extent + 2.0 * SLACK).then_some(turned)
    }
}

impl Oval {
    pub(in crate::pgc) fn new(centre: FramePoint, radii: [f64; 2]) -> Self {
        Self { centre, radii: radii.map(f64::round) }
    }

    /// The last column inside, counted from the centre, on a row this far from it; or else -1.
    fn half_width(self, rows: i64) -> i64 {
        let [across, up] = self.radii.map(|radius| radius.abs() + 0.5);
        let height = rows as f64 / up;
        if height < 1.0 { (across * (1.0 - height * height).sqrt()) as i64 } else { -1 }
    }

    fn angle(self, frame_point: FramePoint) -> f64 {
        let [across, up] = self.radii.map(|radius| radius + 1e-6_f64.copysign(radius));
        ((frame_point.y - self.centre.y) as f64 / up)
            .atan2((frame_point.x - self.centre.x) as f64 / across)
    }

    fn at(self, angle: f64) -> FramePoint {
        let [across, up] = self.radii;
        FramePoint {
            x: self.centre.x + (across * angle.cos()).round() as i64,
            y: self.centre.y + (up * angle.sin()).round() as i64,
        }
    }
}

impl Rasteriser<'_> {
    fn rows(&mut self, oval: Oval) -> RangeInclusive<i64> {
        let (y, up) = (oval.centre.y, oval.radii[1].abs() as i64);
        let (low, high) = ((y - up).max(self.clip.low.y), (y + up).min(self.clip.high.y));
        self.frame.spend((high - low + 1).max(0) as usize * WORK_PER_ROOT);
        low..=high
    }

    fn columns(&self, left: i64, right: i64) -> RangeInclusive<i64> {
        left.max(self.clip.low.x)..=right.min(self.clip.high.x)
    }

    /// The pixels on the edge of an oval, or of part of it.
    pub(in crate::pgc) fn curve(&mut self, oval: Oval, sweep: Option<Sweep>) {
        self.trace_curve(oval, sweep, Self::plot);
    }

    fn trace_curve(
        &mut self,
        oval: Oval,
        sweep: Option<Sweep>,
        mut visit: impl FnMut(&mut Self, FramePoint),
    ) {
        let is_plain = sweep.is_none() && self.dashes == u16::MAX;
        let sweep = sweep.unwrap_or(Sweep { start: 0.0, extent: TAU });
        // A circle of radius r has about 4 r sqrt(2) pixels.
        let steps_per_radian = (oval.radii[0].abs() + oval.radii[1].abs()) * 2.0 * SQRT_2 / TAU;
        let dashes = self.dashes;
        let is_drawn = |frame_point| {
            let turned = sweep.reach(oval.angle(frame_point));
            turned.is_some_and(|turned| is_on(dashes, (turned * steps_per_radian) as i64))
        };
        for y in self.rows(oval) {
            let (x, rows) = (oval.centre.x, (y - oval.centre.y).abs());
            let outer = oval.half_width(rows);
            let inner = (oval.half_width(rows + 1) + 1).min(outer);
            let left = self.columns(x - outer, x - inner.max(1));
            for x in left.chain(self.columns(x + inner, x + outer)) {
                self.frame.spend(if is_plain { 2 } else { 2 * WORK_PER_ROOT });
                if is_plain || is_drawn(FramePoint { x, y }) {
                    visit(self, FramePoint { x, y });
                }
            }
        }
    }

    /// An arc and its two radii. Where they meet, a pixel is still drawn only once.
    pub(in crate::pgc) fn wedge(&mut self, oval: Oval, sweep: Option<Sweep>) {
        let mut points = Vec::new();
        self.trace_curve(oval, sweep, |_, frame_point| points.push(frame_point));
        for angle in sweep.iter().flat_map(|sweep| [sweep.start, sweep.start + sweep.extent]) {
            let work = trace(oval.centre, oval.at(angle), self.clip, |frame_point, step| {
                points.extend(is_on(self.dashes, step).then_some(frame_point));
            });
            self.frame.spend(work * WORK_PER_ROOT);
        }
        points.sort_unstable_by_key(|frame_point| (frame_point.y, frame_point.x));
        points.dedup();
        points.into_iter().for_each(|frame_point| self.plot(frame_point));
    }

    /// The inside and the edge of an oval, or of a sector of it.
    pub(in crate::pgc) fn fill_oval(&mut self, oval: Oval, sweep: Option<Sweep>) {
        for y in self.rows(oval) {
            let (x, half) = (oval.centre.x, oval.half_width((y - oval.centre.y).abs()));
            let Some(sweep) = sweep else {
                self.span(y, x - half, x + half);
                continue;
            };
            for x in self.columns(x - half, x + half) {
                let frame_point = FramePoint { x, y };
                self.frame.spend(2 * WORK_PER_ROOT);
                if frame_point == oval.centre || sweep.reach(oval.angle(frame_point)).is_some() {
                    self.span(y, x, x);
                }
            }
        }
    }
}
