//! The arguments that say what is drawn on the sheet, and how it lies there.

use hp_gl::Model;

use super::number::{length, positive_length};
use crate::cli::console::{self, Usage};
use crate::output::{self, Format, Margin, Options, Placement, Rotation, Scale, StrokeOrder};
use crate::{BuildOptions, Limits};

/// How far tiles overlap unless the user says, in millimetres.
const USUAL_OVERLAP: f64 = 10.0;

#[derive(Debug, clap::Args)]
pub(in crate::cli) struct SheetArgs {
    /// The sheet: a0 to a6, a to e, or a size such as 300x200 or 8.5x11in
    #[arg(long, value_name = "NAME|WxH", help_heading = "Sheet")]
    paper: Option<String>,

    /// The size on the sheet, as 0.5, 1:2 or 50% [default: true size]
    #[arg(long, value_parser = output::scale_factor, help_heading = "Sheet")]
    scale: Option<f64>,

    /// Make the drawing as large as fits the sheet
    #[arg(long, conflicts_with = "scale", help_heading = "Sheet")]
    fit: bool,

    /// Turn the drawing counter-clockwise by 90 degrees, or by 180 or 270
    #[arg(long, value_name = "DEGREES", value_parser = rotation, help_heading = "Sheet")]
    #[arg(num_args = 0..=1, default_missing_value = "90", allow_negative_numbers = true)]
    rotate: Option<Rotation>,

    /// Leave the sheet's edges blank: a length such as 15 or 0.5in, or TOP,RIGHT,BOTTOM,LEFT
    #[arg(long, value_name = "LENGTH", help_heading = "Sheet")]
    margin: Option<Margin>,

    /// Where on the sheet: center, left, right, top, bottom, or a corner such as top-left
    #[arg(long, value_name = "PLACE", value_parser = Placement::parse_alignment, help_heading = "Sheet")]
    align: Option<Placement>,

    /// Put the drawing's lower left corner this far from the sheet's, as 20,30 or 1in,2in
    #[arg(long, value_name = "X,Y", value_parser = Placement::parse_position)]
    #[arg(conflicts_with = "align", help_heading = "Sheet")]
    position: Option<Placement>,

    /// Swap left and right, lettering too; with --rotate 180, top and bottom
    #[arg(long, help_heading = "Sheet")]
    mirror: bool,

    /// Split a large drawing over sheets, with registration marks and sheet numbers
    #[arg(long, conflicts_with_all = ["fit", "position"], help_heading = "Sheet")]
    tile: bool,

    /// How far the tiles overlap [default: 10 mm]
    #[arg(long, value_name = "LENGTH", value_parser = length, requires = "tile", help_heading = "Sheet")]
    overlap: Option<f64>,

    /// Show the moves of the raised pen in a preview, or in SVG, PDF or PNG
    #[arg(long, help_heading = "Sheet")]
    pub(in crate::cli) show_travel: bool,

    /// Only this layer; repeat it for more. What is on no layer is on layer 0
    #[arg(long, value_name = "NAME", help_heading = "Sheet")]
    layer: Vec<String>,

    /// Only these pens, as 2 or 1,3
    #[arg(long, value_name = "N", value_delimiter = ',', help_heading = "Sheet")]
    #[arg(value_parser = clap::value_parser!(u8).range(1..))]
    pen: Vec<u8>,

    /// Plot in the order drawn, not in the order that makes the pen's travel short
    #[arg(long, help_heading = "Sheet")]
    no_optimize: bool,
}

/// Apart from [`SheetArgs`], because an HP-GL file has no dimensions.
#[derive(Debug, clap::Args)]
pub(in crate::cli) struct DimensionArgs {
    /// The height of the dimensions' lettering on the paper, in millimetres, at any scale
    #[arg(long, value_name = "MM", value_parser = positive_length, help_heading = "Sheet")]
    pub(in crate::cli) dimension_height: Option<f64>,
}

/// What is drawn beside the particular drawing.
#[derive(Debug, clap::Args)]
pub(in crate::cli) struct ShownArgs {
    /// Draw construction entities too: dotted, with pen 2, on the layer `construction`
    #[arg(long, help_heading = "Sheet")]
    construction: bool,

    /// Draw the parametric drawing, with each size lettered by its parameter or formula
    #[arg(long, help_heading = "Sheet")]
    parametric: bool,
}

impl ShownArgs {
    pub(in crate::cli) fn options(&self, limits: Limits) -> BuildOptions {
        BuildOptions { limits, construction: self.construction, parametric: self.parametric }
    }
}

impl SheetArgs {
    /// The options for `model`. Their paper is `None` unless the user named one.
    pub(in crate::cli) fn options(&self, model: Model, format: Format) -> anyhow::Result<Options> {
        if self.tile {
            format.check_tiling().map_err(|error| Usage(error.to_string()))?;
        }
        let paper = self.paper.as_deref().map(|name| output::paper(name, &model, format));
        Ok(Options {
            paper: paper.transpose().map_err(|error| Usage(error.to_string()))?,
            model,
            scale: if self.fit { Scale::Fit } else { Scale::Factor(self.scale.unwrap_or(1.0)) },
            rotation: self.rotate.unwrap_or(Rotation::None),
            margin: self.margin,
            placement: self.align.or(self.position),
            mirror: self.mirror,
            tile_overlap: self.tile.then(|| self.overlap.unwrap_or(USUAL_OVERLAP)),
            show_travel: self.show_travel,
            layers: self.layer.clone(),
            pens: self.pen.clone(),
            order: if self.no_optimize { StrokeOrder::AsDrawn } else { StrokeOrder::ShortTravel },
            wording: crate::cli::advice::OPTIONS,
            ..Options::default()
        })
    }

    pub(in crate::cli) fn warn_of_unused(&self, format: Format) {
        let is_model = format.is_model();
        for (option, is_unused) in [
            ("--margin", self.margin.is_some() && is_model && !(self.fit && format == Format::Dxf)),
            ("--align", self.align.is_some() && is_model),
            ("--position", self.position.is_some() && is_model),
            ("--mirror", self.mirror && format == Format::Json),
            ("--show-travel", self.show_travel && !format.is_picture()),
        ] {
            if is_unused {
                console::warn(format_args!("{option} does not change {format} output"));
            }
        }
    }

    /// Whether the user gave a paper, a scale or a rotation.
    pub(in crate::cli) fn places(&self) -> bool {
        self.paper.is_some() || self.scale.is_some() || self.fit || self.rotate.is_some()
    }
}

fn rotation(text: &str) -> Result<Rotation, String> {
    match text.parse::<i32>().map(|degrees| degrees.rem_euclid(360)) {
        Ok(0) => Ok(Rotation::None),
        Ok(90) => Ok(Rotation::Quarter),
        Ok(180) => Ok(Rotation::Half),
        Ok(270) => Ok(Rotation::ThreeQuarters),
        _ => Err("expected 0, 90, 180 or 270; a bare --rotate goes after the file's name".into()),
    }
}
