//! The arguments for lasers, routers and knives.

use std::collections::BTreeMap;

use super::number::positive_length;
use crate::cli::console;
use crate::output::{Format, Kerf, Options};

/// The width that laser drivers take for a cut and not for something to engrave: 0.001 inch or less.
const HAIRLINE_MM: f64 = 0.01;

const COLOURS: [(&str, [u8; 3]); 8] = [
    ("black", [0, 0, 0]),
    ("red", [255, 0, 0]),
    ("green", [0, 255, 0]),
    ("blue", [0, 0, 255]),
    ("cyan", [0, 255, 255]),
    ("magenta", [255, 0, 255]),
    ("yellow", [255, 255, 0]),
    ("white", [255, 255, 255]),
];

#[derive(Debug, clap::Args)]
pub(in crate::cli) struct CutterArgs {
    /// In DXF, draw lettering as strokes, since cutters drop TEXT
    #[arg(long, help_heading = "Output")]
    text_as_strokes: bool,

    /// In DXF, draw splines, Béziers and ellipses as circular arcs, within 0.005 mm
    #[arg(long, help_heading = "Output")]
    splines_as_arcs: bool,

    /// Write lines, arcs and curves whose ends meet as whole contours
    #[arg(long, help_heading = "Cutters")]
    join: bool,

    /// Join, and move each closed contour half this width away from the material: 0.2 in the
    /// drawing's units, or 0.2mm or 0.008in
    #[arg(long, value_name = "WIDTH", conflicts_with = "fit", help_heading = "Cutters")]
    #[arg(allow_negative_numbers = true)]
    kerf: Option<Kerf>,

    /// Leave this layer where it is drawn, as for engraving; repeat it for more
    #[arg(long, value_name = "LAYER", requires = "kerf", help_heading = "Cutters")]
    kerf_exempt: Vec<String>,

    /// A pen's colour, as 1=red or 1=#ff0000; repeat it for more pens
    #[arg(long, value_name = "PEN=COLOUR", alias = "pen-color", help_heading = "Cutters")]
    #[arg(value_parser = pen_colour, value_delimiter = ',')]
    pen_colour: Vec<(u8, [u8; 3])>,

    /// A pen's line width, as 1=0.025 in millimetres, 1=0.001in or 1=hairline; repeat it for more pens
    #[arg(long, value_name = "PEN=MM", value_parser = pen_width, help_heading = "Cutters")]
    #[arg(value_delimiter = ',')]
    pen_width: Vec<(u8, f64)>,
}

impl CutterArgs {
    pub(in crate::cli) fn apply(&self, options: &mut Options) {
        options.text_as_strokes = self.text_as_strokes;
        options.splines_as_arcs = self.splines_as_arcs;
        (options.join, options.kerf) = (self.join, self.kerf);
        options.kerf_exempt.clone_from(&self.kerf_exempt);
        options.pen_colours = BTreeMap::from_iter(self.pen_colour.iter().copied());
        options.pen_widths = BTreeMap::from_iter(self.pen_width.iter().copied());
    }

    pub(in crate::cli) fn warn_of_unused(&self, format: Format) {
        if format != Format::Dxf && (self.text_as_strokes || self.splines_as_arcs) {
            console::warn("--text-as-strokes and --splines-as-arcs change only a DXF");
        }
        let sets_pens = !(self.pen_colour.is_empty() && self.pen_width.is_empty());
        if sets_pens && matches!(format, Format::Hpgl | Format::Json) {
            console::warn("--pen-colour and --pen-width change only SVG, DXF, PDF and PNG");
        }
    }
}

fn for_pen<T>(text: &str, read: impl Fn(&str) -> Option<T>) -> Option<(u8, T)> {
    let (pen, value) = text.split_once(['=', ':'])?;
    Some((pen.trim().parse().ok().filter(|&pen| pen > 0)?, read(&value.trim().to_lowercase())?))
}

fn pen_colour(text: &str) -> Result<(u8, [u8; 3]), String> {
    let colour = |text: &str| {
        if let Some(&(_, rgb)) = COLOURS.iter().find(|(name, _)| *name == text) {
            return Some(rgb);
        }
        let digits = text.strip_prefix('#').unwrap_or(text);
        let is_hex = digits.len() == 6 && digits.bytes().all(|digit| digit.is_ascii_hexdigit());
        let [_, rgb @ ..] = u32::from_str_radix(digits, 16).ok().filter(|_| is_hex)?.to_be_bytes();
        Some(rgb)
    };
    for_pen(text, colour).ok_or_else(|| {
        let names = COLOURS.map(|(name, _)| name).join(", ");
        format!("expected a pen and a colour, such as 1=#ff0000 or 1=red; the names are {names}")
    })
}

fn pen_width(text: &str) -> Result<(u8, f64), String> {
    let width = |text: &str| match text {
        "hairline" => Some(HAIRLINE_MM),
        length => positive_length(length).ok(),
    };
    for_pen(text, width).ok_or_else(|| {
        "expected a pen and a width, such as 1=0.025, 1=0.001in or 1=hairline".into()
    })
}
