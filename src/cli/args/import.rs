//! The arguments that say how an SVG or a DXF file is read.

use std::path::Path;

use super::number::{positive, positive_length};
use crate::cli::console::Usage;
use crate::files::{self, FileKind};
use crate::import::{ImportOptions, Imported, PenRule, unit_named};
use crate::output::Options;

const HEADING: &str = "SVG and DXF files";

#[derive(Debug, Default, PartialEq, clap::Args)]
pub(in crate::cli) struct ImportArgs {
    /// A DXF file's unit, such as mm, cm, m, inch or ft [default: what it states, or else mm]
    #[arg(long, value_name = "UNIT", value_parser = unit, help_heading = HEADING)]
    units: Option<f64>,

    /// An SVG file's pixels an inch: 72 from Illustrator, 90 from old Inkscape [default: 96]
    #[arg(long, value_name = "N", value_parser = positive, help_heading = HEADING)]
    svg_dpi: Option<f64>,

    /// Keep the file's page and put it in the middle of the sheet, so that files fall in register
    #[arg(long, help_heading = HEADING)]
    keep_page: bool,

    /// Keep what lies outside an SVG file's page
    #[arg(long, help_heading = HEADING)]
    no_crop: bool,

    /// Pens for layers or colours, as holes=2,red=3,#00ff00=4,notes=none; *=1 takes the rest
    #[arg(long, value_name = "NAME=PEN", value_delimiter = ',', help_heading = HEADING)]
    pen_map: Vec<PenRule>,

    /// Fill filled shapes with lines, a pen's width apart
    #[arg(long, help_heading = HEADING)]
    hatch: bool,

    /// Hatch with lines this far apart on the paper [default: the pen's width, 0.3]
    #[arg(long, value_name = "MM", value_parser = positive_length, help_heading = HEADING)]
    hatch_spacing: Option<f64>,

    /// Hatch in this direction [default: 45]
    #[arg(long, value_name = "DEGREES", allow_negative_numbers = true, help_heading = HEADING)]
    hatch_angle: Option<f64>,

    /// Remove what the filled shapes above it would hide
    #[arg(long, help_heading = HEADING)]
    remove_hidden: bool,
}

impl ImportArgs {
    /// Reads a file for output with `options`, which get its page if that is to be kept.
    pub(in crate::cli) fn read(
        &self,
        path: &Path,
        bytes: &[u8],
        options: &mut Options,
    ) -> anyhow::Result<Imported> {
        let defaults = ImportOptions::default();
        let import = ImportOptions {
            unit_mm: self.units,
            pixels_per_inch: self.svg_dpi.unwrap_or(defaults.pixels_per_inch),
            crop: !self.no_crop,
            keep_page: self.keep_page,
            hatch: self.hatches(),
            hatch_spacing: self.hatch_spacing,
            hatch_angle: self.hatch_angle.unwrap_or(defaults.hatch_angle),
            remove_hidden: self.remove_hidden,
            pen_rules: self.pen_map.clone(),
            ..defaults
        };
        let name = files::name(path);
        let mut imported = Imported::for_output(&name, bytes, &import, options)?;
        imported.warnings.extend(match FileKind::of(bytes) {
            FileKind::Svg if self.units.is_some() => Some(format!(
                "{name} is SVG, which --units does not change; try --svg-dpi or --scale"
            )),
            FileKind::Dxf if self.svg_dpi.is_some() => {
                Some(format!("{name} is DXF, which --svg-dpi does not change; try --units"))
            }
            _ => None,
        });
        Ok(imported)
    }

    pub(in crate::cli) fn hatches(&self) -> bool {
        self.hatch || self.hatch_spacing.or(self.hatch_angle).is_some()
    }

    /// For a command that was given no SVG or DXF file.
    pub(in crate::cli) fn refuse_any(&self) -> Result<(), Usage> {
        const MESSAGE: &str = "--units, --svg-dpi, --keep-page, --no-crop, --pen-map, --hatch and \
                               --remove-hidden are for SVG and DXF files";
        if *self == Self::default() { Ok(()) } else { Err(Usage(MESSAGE.into())) }
    }
}

fn unit(name: &str) -> Result<f64, &'static str> {
    unit_named(name.trim()).ok_or("expected mm, cm, dm, m, km, um, inch, mil, ft, yd, pt or px")
}
