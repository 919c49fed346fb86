//! Smooth ink on a grid of pixels. `plotters` draws lines only between whole pixels, so the share
//! of each pixel that the pen covers is worked out here, and `plotters` blends it in.

use plotters::coord::Shift;
use plotters::prelude::{BitMapBackend, Color, DrawingArea, RGBColor};

use super::OutputError;
use super::job::{Flattening, RenderJob};
use super::mapping::Mapping;
use super::style::Appearance;
use crate::advice::Remedy;
use crate::geometry::{Point, Vec2};

/// How far a chord may stray from its curve, in pixels.
const TOLERANCE: f64 = 0.1;
/// The most pixels that the pen may pass over, counting each time that it does.
const WORK_LIMIT: f64 = 2e9;
/// With fewer pixels than this in a millimetre, dashes would blur, and lines are drawn solid.
const LEAST_DASH_UNIT: f64 = 1.0;

pub(super) type Area<'a> = DrawingArea<BitMapBackend<'a>, Shift>;

/// How a drawing is laid on a raster. Lengths are in pixels.
pub(super) struct InkStyle {
    /// To pixels from the lower left corner.
    pub(super) mapping: Mapping,
    /// The length of a millimetre of paper.
    pub(super) millimetre: f64,
    pub(super) pen_width: f64,
}

impl InkStyle {
    fn width(&self, appearance: Appearance) -> f64 {
        appearance.width.map_or(self.pen_width, |width| (width * self.millimetre).max(1.0))
    }
}

#[derive(Clone, Copy, Default)]
struct Pixel {
    cover: u8,
    rgb: [u8; 3],
}

/// Rows run from the bottom up, as the drawing's y does.
pub(super) struct Raster {
    width: usize,
    height: usize,
    pixels: Vec<Pixel>,
}

impl Raster {
    pub(super) fn of(
        job: RenderJob,
        (width, height): (u32, u32),
        ink_style: &InkStyle,
    ) -> Result<Self, OutputError> {
        let dash_unit = (ink_style.millimetre >= LEAST_DASH_UNIT).then_some(ink_style.millimetre);
        let flattening = Flattening { mapping: ink_style.mapping, tolerance: TOLERANCE, dash_unit };
        check_work(job, &flattening, ink_style)?;

        let (width, height) = (width as usize, height as usize);
        let mut raster = Self { width, height, pixels: vec![Pixel::default(); width * height] };
        job.strokes(&flattening, |entity, points| {
            let appearance = Appearance::of(entity, job.options);
            let dot = points.first().filter(|_| points.len() == 1).map(|&dot| [dot, dot]);
            for ends in points.windows(2).map(|ends| [ends[0], ends[1]]).chain(dot) {
                raster.line(ends, appearance.rgb, ink_style.width(appearance));
            }
        });
        Ok(raster)
    }

    /// Blends the ink into `area`, from its upper left corner.
    pub(super) fn paint(&self, area: &Area) {
        for (y, row) in (0..).zip(self.pixels.chunks(self.width).rev()) {
            for (x, pixel) in (0..).zip(row).filter(|(_, pixel)| pixel.cover > 0) {
                let [red, green, blue] = pixel.rgb;
                let ink = RGBColor(red, green, blue).mix(f64::from(pixel.cover) / 255.0);
                area.draw_pixel((x, y), &ink).expect("drawing in memory cannot fail");
            }
        }
    }

    /// A pixel keeps the greatest cover it is given, so that chords meet without a dark spot.
    fn line(&mut self, ends: [Point; 2], rgb: [u8; 3], pen_width: f64) {
        // Transposed if need be, so that the line runs more along x than along y.
        let is_steep = (ends[1].y - ends[0].y).abs() > (ends[1].x - ends[0].x).abs();
        let [start, end] = ends.map(|at| if is_steep { Point::new(at.y, at.x) } else { at });
        let (counts, strides) = match is_steep {
            true => ([self.height, self.width], [self.width, 1]),
            false => ([self.width, self.height], [1, self.width]),
        };
        let span = end - start;
        let (slope, per_length) = match span.x {
            0.0 => (0.0, 0.0),
            _ => (span.y / span.x, 1.0 / span.dot(span)),
        };
        let reach = pen_width / 2.0 + 0.5;
        let thickness = reach * (1.0 + slope * slope).sqrt();
        let within = |low: f64, high: f64, count: usize| {
            (low + 0.5) as usize..((high + 0.5) as usize).min(count)
        };
        for x in within(start.x.min(end.x) - reach, start.x.max(end.x) + reach, counts[0]) {
            let along = x as f64 + 0.5 - start.x;
            let middle = start.y + slope * along;
            for y in within(middle - thickness, middle + thickness, counts[1]) {
                let offset = Vec2::new(along, y as f64 + 0.5 - start.y);
                let away = offset - span * (offset.dot(span) * per_length).clamp(0.0, 1.0);
                let cover = ((reach - away.dot(away).sqrt()) * 255.0) as u8;
                let pixel = &mut self.pixels[x * strides[0] + y * strides[1]];
                if cover >= pixel.cover {
                    *pixel = Pixel { cover, rgb };
                }
            }
        }
    }
}

fn check_work(
    job: RenderJob,
    flattening: &Flattening,
    ink_style: &InkStyle,
) -> Result<(), OutputError> {
    let mut work = 0.0;
    job.measure(flattening, |entity, length, points| {
        let band = ink_style.width(Appearance::of(entity, job.options)) + 1.0;
        work += (length + band * points) * band;
    })?;
    if work > WORK_LIMIT {
        return Err(OutputError::Limit(format!(
            "the ink would pass over more than the limit of {} million pixels{}",
            WORK_LIMIT / 1e6,
            job.options.wording.advice([Remedy::LowerDpi, Remedy::Other("writing SVG or PDF")])
        )));
    }
    Ok(())
}
