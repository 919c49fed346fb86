//! An SVG or a DXF file as a particular drawing.

use std::path::Path;

use super::vector::{PenChoice, assign_pens};
use super::{ImportOptions, dxf, svg};
use crate::ParticularDrawing;
use crate::advice::Remedy;
use crate::files::{self, FILE_LIMIT, FileKind};
use crate::geometry::Bounds;
use crate::output::{self, Options, Scale};

/// Why a file cannot be imported. The message names the file, and the line where there is one.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct ImportError(String);

/// An SVG or a DXF file, ready for [`output`](crate::output).
///
/// ```
/// use paracad::import::{ImportOptions, Imported};
///
/// let svg = br#"<svg width="1in" height="1in"><circle cx="48" cy="48" r="24" stroke="red"/></svg>"#;
/// let imported = Imported::from_bytes("dot.svg", svg, &ImportOptions::default())?;
/// let size = imported.drawing.bounds().unwrap().size();
/// assert!((size.x - 12.7).abs() < 1e-9);
/// assert_eq!(imported.drawing.entities[0].pen, 2);
/// # Ok::<(), paracad::import::ImportError>(())
/// ```
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Imported {
    /// Its shapes in millimetres, in the order they are painted.
    pub drawing: ParticularDrawing,
    /// An SVG file's page, or a DXF file's limits.
    pub page: Option<Bounds>,
    /// The pen that each layer and colour was given.
    pub pens: Vec<PenChoice>,
    /// What was left out or had to be assumed. Each names the file.
    pub warnings: Vec<String>,
}

impl Imported {
    /// Reads a file, whose format is told by its content.
    pub fn open(path: impl AsRef<Path>, options: &ImportOptions) -> Result<Self, ImportError> {
        let path = path.as_ref();
        let bytes = files::read(path, FILE_LIMIT).map_err(|it| ImportError(it.to_string()))?;
        Self::from_bytes(&files::name(path), &bytes, options)
    }

    /// Reads the bytes of a file that messages call `name`.
    pub fn from_bytes(
        name: &str,
        bytes: &[u8],
        options: &ImportOptions,
    ) -> Result<Self, ImportError> {
        let sizes = [options.unit_mm, options.hatch_spacing, Some(options.pixels_per_inch)];
        if !sizes.into_iter().flatten().all(|it| it.is_normal() && it > 0.0)
            || !options.hatch_angle.is_finite()
        {
            return Err(ImportError(
                "a unit, a pixel and the spacing of hatching must be above zero".into(),
            ));
        }
        let read = match FileKind::of(bytes) {
            FileKind::Svg => svg::read,
            FileKind::Dxf => dxf::read,
            kind => return Err(ImportError(format!("{name} is {kind}, not SVG or DXF"))),
        };
        let vector = read(bytes, options).map_err(|error| ImportError(error.in_file(name)))?;
        let (drawing, pens) = assign_pens(vector.shapes, options)
            .map_err(|predicate| ImportError(format!("{name} {predicate}")))?;
        let unheld = pens.iter().find(|it| it.pen > Some(options.pens)).map(|choice| {
            let advice = options.wording.advice([Remedy::MapPens]);
            format!("has {choice} on a pen beyond the plotter's {}{advice}", options.pens)
        });
        let predicates =
            vector.warnings.into_iter().chain(unheld.filter(|_| options.is_for_plotter));
        let warnings = predicates.map(|predicate| format!("{name} {predicate}")).collect();
        Ok(Self { drawing, page: vector.page, pens, warnings })
    }

    /// Reads a file as it suits `output`: colours take the pens that the plotter holds, and hatching
    /// is a pen's width apart on the paper at any scale. If the page is to be kept, `output` gets it.
    pub fn for_output(
        name: &str,
        bytes: &[u8],
        options: &ImportOptions,
        output: &mut Options,
    ) -> Result<Self, ImportError> {
        let mut options = ImportOptions {
            pens: output.model.pens,
            pen_widths: output.pen_widths.clone(),
            scale: if let Scale::Factor(factor) = output.scale { factor } else { 1.0 },
            is_rescaled: output.scale != Options::default().scale,
            chosen_layers: output.layers.clone(),
            is_for_plotter: true,
            wording: output.wording,
            ..options.clone()
        };
        // The scale that fits is known only once the outlines are.
        let hatches_later = options.hatch && output.scale == Scale::Fit;
        options.hatch &= !hatches_later;
        let imported = Self::from_bytes(name, bytes, &options)?;
        if options.keep_page {
            let no_page =
                || ImportError(format!("{name} states no size, so it has no page to keep"));
            output.page = Some(imported.page.ok_or_else(no_page)?);
        }
        if !hatches_later {
            return Ok(imported);
        }
        let scale = output::scale_to_fit(imported.drawing.bounds(), imported.drawing.units, output);
        let scale = scale.map_err(|cause| ImportError(format!("{name}: {cause}")))?;
        Self::from_bytes(name, bytes, &ImportOptions { hatch: true, scale, ..options })
    }

    /// Turns it into polylines, joined and ordered for short pen travel. Output for a plotter is
    /// ordered anyway.
    pub fn optimize(&mut self) {
        super::vector::order(&mut self.drawing);
    }
}
