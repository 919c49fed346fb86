//! From a drawing to what is on each sheet: joined for a cutter, lettered, mirrored and tiled.

use super::cutting::{self, OutputSize};
use super::job::RenderJob;
use super::placed::{PlacedDrawing, add_transformed};
use super::{Format, Options, OutputError, lettering, tiles};
use crate::ParticularDrawing;
use crate::geometry::{Bounds, Point, Transform};

/// Whether the drawing goes out as it is, so that it need not be copied.
pub(super) fn is_unchanged(options: &Options) -> bool {
    !(options.joins() || options.mirror || options.show_travel)
        && options.dimension_height.or(options.tile_overlap).is_none()
}

/// Calls `finish` with a job for each sheet. Also returns the kerf's warnings.
pub(super) fn with_sheets<T>(
    job: RenderJob,
    format: Format,
    finish: impl FnOnce(&[RenderJob]) -> Result<T, OutputError>,
) -> Result<(T, Vec<String>), OutputError> {
    let (options, is_placed) = (job.options, format != Format::Json);
    let size = if is_placed { OutputSize::Scaled } else { OutputSize::AsDrawn };
    let joined = options.joins().then(|| cutting::prepare(job, size)).transpose()?;
    let job = joined.as_ref().map_or(job, |(joined, _)| job.with(joined, options));
    let lettered = lettering::with_dimension_height(job, format)?;
    let job = lettered.as_ref().map_or(job, |(drawing, options)| job.with(drawing, options));
    let (unmirrored, mirrored) = (job, (options.mirror && is_placed).then(|| mirrored(job)));
    let job = mirrored.as_ref().map_or(job, |(drawing, options)| job.with(drawing, options));

    let finished = match options.tile_overlap {
        None => finish(&[job]).map_err(|error| match error {
            // A mirror has made the dimensions strokes, which no longer tell what scale would fit.
            OutputError::DoesNotFit { .. } => unmirrored.sheet().err().unwrap_or(error),
            _ => error,
        })?,
        Some(overlap) => {
            format.check_tiling()?;
            let tiles = tiles::split(job, overlap)?;
            finish(&tiles.iter().map(PlacedDrawing::job).collect::<Vec<_>>())?
        }
    };
    let report = joined.as_ref().map(|(_, report)| report).filter(|_| options.kerf.is_some());
    Ok((finished, report.map(|report| report.kerf_warnings()).unwrap_or_default()))
}

/// The drawing as it must be for left and right to change places once it is turned.
fn mirrored(RenderJob { drawing, options, .. }: RenderJob) -> (ParticularDrawing, Options) {
    let across = if options.rotation.is_sideways() { -1.0 } else { 1.0 };
    let mirror = Transform::stretch(Point::ORIGIN, -across, across);
    let mut entities = Vec::with_capacity(drawing.entities.len());
    for entity in &drawing.entities {
        add_transformed(entity, mirror, &mut entities);
    }
    let page = options.page.map(|it| Bounds::between(mirror.point(it.min), mirror.point(it.max)));
    (ParticularDrawing::new(drawing.units, entities), Options { page, ..options.clone() })
}
