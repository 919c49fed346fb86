//! A large drawing split over sheets that overlap, each with registration marks and its number.
//!
//! The work is done on the poster: all the sheets laid together, in millimetres from its lower left.

use super::job::{Flattening, RenderJob};
use super::mapping::Mapping;
use super::page::Page;
use super::placed::{PlacedDrawing, add_transformed, like};
use super::room::{SLACK, extent, room, with_page};
use super::style::Dashes;
use super::{Margin, Options, OutputError, Placement, Rotation, Scale};
use crate::advice::Remedy;
use crate::geometry::{Bounds, Line, Point, Shape, Text, Transform, Vec2};
use crate::{Entity, LineStyle, Units};

const SHEET_LIMIT: f64 = 500.0;
/// Printers cannot reach the edges of a sheet.
const PLAIN_SHEET_MARGIN: Margin = Margin::all(10.0);
/// The strip below the drawing that holds the sheet's number, and that lettering.
const LABEL_STRIP: f64 = 6.0;
const LABEL_HEIGHT: f64 = 2.5;
const MARK_ARM: f64 = 4.0;
const MARKS_LAYER: &str = "registration";
/// How far a chord may stray from a curve that is cut.
const TOLERANCE: f64 = 0.005;

/// The sheets in reading order. A drawing that fits one gets no marks.
pub(super) fn split(job: RenderJob, overlap: f64) -> Result<Vec<PlacedDrawing>, OutputError> {
    let RenderJob { drawing, options, .. } = job;
    let placement = options.placement.unwrap_or(Placement::CENTRE);
    let (Scale::Factor(factor), Placement::Aligned(..)) = (options.scale, placement) else {
        let message = "a tiled drawing can be scaled and aligned, but not fitted or positioned";
        return Err(OutputError::Options(message.into()));
    };
    let paper = options.paper_or_first();
    let margin = options.margin.or(paper.is_plain_sheet().then_some(PLAIN_SHEET_MARGIN));
    let room = room(paper, &Options { margin, ..options.clone() })?;
    let (centre, size) =
        extent(with_page(drawing.bounds(), options.page), drawing.units, options.rotation)?;
    let (size, scale) = (size * factor, factor * drawing.units.millimetres());
    if size.x <= room.size().x * (1.0 + SLACK) && size.y <= room.size().y * (1.0 + SLACK) {
        let mapping = Mapping::new(centre, placement.centre(size, room), scale, options.rotation);
        let mut only = PlacedDrawing::blank(job, Page::on_sheet(mapping, paper, options));
        only.drawing.entities.extend(job.entities().cloned());
        return Ok(vec![only]);
    }

    let corner = room.min + Vec2::UP * LABEL_STRIP;
    let grid = Grid::covering(size, room.max - corner, overlap, options)?;
    let to_poster =
        Mapping::new(centre, placement.centre(size, grid.poster()), scale, options.rotation);
    let flattening = Flattening { mapping: to_poster, tolerance: TOLERANCE, dash_unit: Some(1.0) };
    job.measure(&flattening, |_, _, _| {})?;
    let step = Vec2::polar(options.rotation.degrees()) * scale;
    let to_poster = Transform::affine([step, step.left()], to_poster.point(Point::ORIGIN));

    let windows: Vec<_> = (0..grid.rows * grid.columns).map(|index| grid.window(index)).collect();
    let blank = |window: &Bounds| {
        let mapping = Mapping::new(window.min, corner, 1.0, Rotation::None);
        let mut tile = PlacedDrawing::blank(job, Page::on_sheet(mapping, paper, options));
        tile.drawing.units = Units::Millimetres;
        tile
    };
    let mut tiles: Vec<_> = windows.iter().map(blank).collect();
    let mut images = Vec::new();
    for entity in job.entities() {
        add_transformed(entity, to_poster, &mut images);
        images.drain(..).for_each(|image| share_out(&image, &windows, &mut tiles));
    }
    let pen = job.entities().map(|entity| entity.pen).min().unwrap_or(1);
    for (index, tile) in tiles.iter_mut().enumerate() {
        let layer = || Some(MARKS_LAYER.into());
        let mark = |shape| Entity { layer: layer(), ..Entity::new("Mark", shape, pen) };
        tile.drawing.entities.extend(grid.marks(index).chain([grid.label(index)]).map(mark));
    }
    Ok(tiles)
}

struct Grid {
    /// The size of the part of the poster that one sheet shows.
    window: Vec2,
    overlap: f64,
    columns: usize,
    rows: usize,
}

impl Grid {
    fn covering(
        size: Vec2,
        window: Vec2,
        overlap: f64,
        options: &Options,
    ) -> Result<Self, OutputError> {
        let shorter = window.x.min(window.y);
        if shorter <= 2.0 * overlap {
            return Err(OutputError::Options(format!(
                "the overlap must be less than half of the {:.1} mm that each sheet has room for",
                shorter.max(0.0)
            )));
        }
        let count = |size: f64, window: f64| {
            ((size - overlap) / (window - overlap) - SLACK).ceil().max(1.0)
        };
        let (columns, rows) = (count(size.x, window.x), count(size.y, window.y));
        if columns * rows > SHEET_LIMIT {
            return Err(OutputError::Limit(format!(
                "the drawing would take more than the limit of {SHEET_LIMIT} sheets{}",
                options.wording.advice([Remedy::SmallerScale, Remedy::Other("larger paper")])
            )));
        }
        Ok(Self { window, overlap, columns: columns as usize, rows: rows as usize })
    }

    fn poster(&self) -> Bounds {
        self.window(0).union(self.window(self.rows * self.columns - 1))
    }

    fn window(&self, index: usize) -> Bounds {
        let (column, row_from_bottom) =
            (index % self.columns, self.rows - 1 - index / self.columns);
        let min = Point::new(
            column as f64 * (self.window.x - self.overlap),
            row_from_bottom as f64 * (self.window.y - self.overlap),
        );
        Bounds::between(min, min + self.window)
    }

    /// A cross near each corner, in the middle of the overlap, where the neighbours have it too.
    fn marks(&self, index: usize) -> impl Iterator<Item = Shape> {
        let window = self.window(index);
        let Bounds { min, max } = window.grown(-self.overlap / 2.0);
        let corners = [min, Point::new(max.x, min.y), max, Point::new(min.x, max.y)];
        let arms = |at: Point| {
            [Vec2::RIGHT, Vec2::UP].map(|way| Line::new(at - way * MARK_ARM, at + way * MARK_ARM))
        };
        corners.into_iter().flat_map(arms).filter_map(move |arm| window.clip(arm)).map(Shape::Line)
    }

    fn label(&self, index: usize) -> Shape {
        let (row, column) = (index / self.columns + 1, index % self.columns + 1);
        let count = self.rows * self.columns;
        let words = format!("Sheet {} of {count}: row {row}, column {column}", index + 1);
        let position = self.window(index).min - Vec2::UP * (LABEL_STRIP - LABEL_HEIGHT / 2.0);
        let mut text = Text::new(position, words, LABEL_HEIGHT, 0.0);
        text.height *= (self.window.x / text.width()).min(1.0);
        Shape::Text(text.into())
    }
}

/// Gives each tile its part of `entity`. Dashes are made before they are cut, so that they agree
/// in the overlap.
fn share_out(entity: &Entity, windows: &[Bounds], tiles: &mut [PlacedDrawing]) {
    let Some(bounds) = entity.shape.bounds() else { return };
    let mut crossed = Vec::new();
    for (window, tile) in windows.iter().zip(tiles) {
        // Ink along the poster's edge must not be lost to rounding.
        let window = window.grown(window.max.magnitude() * SLACK);
        if window.contains(bounds.min) && window.contains(bounds.max) {
            tile.drawing.entities.push(entity.clone());
        } else if window.overlaps(bounds) {
            crossed.push((window, &mut tile.drawing.entities));
        }
    }
    if crossed.is_empty() {
        return;
    }
    let mut cut = |points: &[Point]| {
        for (window, entities) in &mut crossed {
            clip(points, *window, |run| {
                entities.push(like(entity, Shape::Polyline(run.into()), LineStyle::Solid));
            });
        }
    };
    entity.shape.strokes(TOLERANCE, &mut |points| match Dashes::new(entity, 1.0) {
        Some(dashes) => dashes.cut(points, &mut cut),
        None => cut(points),
    });
}

/// Calls `inside` with each run of `points` that lies in `window`.
fn clip(points: &[Point], window: Bounds, mut inside: impl FnMut(&[Point])) {
    let mut run: Vec<_> =
        points.iter().take(1).copied().filter(|&it| window.contains(it)).collect();
    for ends in points.windows(2) {
        if let Some(part) = window.clip(Line::new(ends[0], ends[1])) {
            if run.is_empty() {
                run.push(part.start);
            }
            run.push(part.end);
        }
        if !window.contains(ends[1]) && !run.is_empty() {
            inside(&run);
            run.clear();
        }
    }
    if !run.is_empty() {
        inside(&run);
    }
}
