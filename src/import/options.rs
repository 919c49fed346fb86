//! How another program's drawing is read.

use std::collections::BTreeMap;

use super::PenRule;
use crate::advice::Wording;
use crate::kernel::fold;

/// How an SVG or a DXF file is read, and how its layers and colours become pens.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct ImportOptions {
    /// The millimetres in one unit of a DXF file, in place of what its header says.
    pub unit_mm: Option<f64>,
    /// How many of an SVG file's pixels make an inch. The default is 96.
    pub pixels_per_inch: f64,
    /// Whether to cut off what lies outside an SVG file's page, as a browser does. That is the default.
    pub crop: bool,
    /// Whether [`Imported::for_output`](super::Imported::for_output) places the file's page, and
    /// not just its ink.
    pub keep_page: bool,
    /// Whether to hatch filled shapes.
    pub hatch: bool,
    /// The millimetres between the lines of that hatching, if not the width of the pen.
    pub hatch_spacing: Option<f64>,
    /// The direction of that hatching, in degrees. The default is 45.
    pub hatch_angle: f64,
    /// Whether to remove what the filled shapes above it would hide.
    pub remove_hidden: bool,
    /// These come before a layer's number and the nearest colour.
    pub pen_rules: Vec<PenRule>,
    /// How many pens there are for a colour to choose among. The default is the HP 7475A's six.
    pub pens: u8,
    /// In millimetres on the paper, where they are not the usual.
    pub(crate) pen_widths: BTreeMap<u8, f64>,
    /// How many times true size the file will be on the paper.
    pub(crate) scale: f64,
    /// Whether the user has chosen a scale or a fit, so that no true size is suspect.
    pub(crate) is_rescaled: bool,
    /// The layers that the output is limited to.
    pub(crate) chosen_layers: Vec<String>,
    /// Whether a pen beyond [`Self::pens`] is worth a warning.
    pub(crate) is_for_plotter: bool,
    pub(crate) wording: Wording,
}

impl Default for ImportOptions {
    fn default() -> Self {
        Self {
            unit_mm: None,
            pixels_per_inch: 96.0,
            crop: true,
            keep_page: false,
            hatch: false,
            hatch_spacing: None,
            hatch_angle: 45.0,
            remove_hidden: false,
            pen_rules: Vec::new(),
            pens: hp_gl::Model::hp7475a().pens,
            pen_widths: BTreeMap::new(),
            scale: 1.0,
            is_rescaled: false,
            chosen_layers: Vec::new(),
            is_for_plotter: false,
            wording: Wording::PLAIN,
        }
    }
}

impl ImportOptions {
    /// Whether the user has asked for a layer by its name.
    pub(super) fn names_layer(&self, layer: Option<&str>) -> bool {
        self.pen_rules.iter().any(|rule| rule.names_layer(layer))
            || self.chosen_layers.iter().any(|it| fold(it) == fold(layer.unwrap_or("0")))
    }
}
