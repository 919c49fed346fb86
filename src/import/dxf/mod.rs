//! Reads the model space of a DXF file, text or binary, from R10 and before to 2018, as seen from
//! above. No other file is ever opened.
//!
//! The tagged pairs are read here. The `dxf` crate passes over hatches, and `acadrust` takes a
//! number that it cannot read for zero, and allocates whatever a count in the file asks for.

mod annotation;
mod document;
mod entities;
mod hatch;
mod layers;
mod markup;
mod pairs;
mod projection;
mod record;
mod spline;
mod text;
mod units;
mod walk;

use super::ImportOptions;
use super::vector::{Result, VectorCanvas, VectorDrawing};
use crate::geometry::{Bounds, Point};
use document::DxfFile;
use walk::DxfWalk;

pub(crate) use units::unit_named;

pub(super) fn read(bytes: &[u8], options: &ImportOptions) -> Result<VectorDrawing> {
    // Windows editors save a text DXF as UTF-16 if asked to.
    let recoded =
        encoding_rs::Encoding::for_bom(bytes).map(|(encoding, _)| encoding.decode(bytes).0);
    let bytes = recoded.as_deref().map_or(bytes, str::as_bytes);
    let pairs = pairs::read(bytes)?;
    let document = DxfFile::of(&pairs)?;
    let mut canvas = VectorCanvas::new(options, bytes.len());

    let stated = document.variable("$INSUNITS").and_then(|it| units::unit_numbered(it.integer(70)));
    let unit_mm = options.unit_mm.or(stated.map(|unit| unit.millimetres)).unwrap_or(1.0);
    DxfWalk::new(&document, &mut canvas).model_space(unit_mm)?;

    let corner = |name| Some((document.variable(name)?.point(10)?.to_vec2() * unit_mm).to_point());
    let limits = corner("$LIMMAX")
        .map(|max| Bounds::between(corner("$LIMMIN").unwrap_or(Point::ORIGIN), max));
    let page = limits.filter(|it| it.size().x > 0.0 && it.size().y > 0.0);
    let mut drawing = canvas.finish(page)?;
    if options.unit_mm.is_none() {
        let bounds =
            drawing.shapes.iter().filter_map(|(shape, _)| shape.bounds()).reduce(Bounds::union);
        drawing
            .warnings
            .extend(bounds.and_then(|bounds| units::note(stated, bounds.size(), options)));
    }
    Ok(drawing)
}
