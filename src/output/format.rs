//! The table of formats.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use super::{OutputError, RenderJob, Rendering, dxf, hpgl, json, pdf, png, svg};

/// A kind of output file.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Instructions for a pen plotter.
    Hpgl,
    /// Scalable Vector Graphics, at true size.
    Svg,
    /// AutoCAD 2007 DXF, in drawing units.
    Dxf,
    /// A page for each sheet, at true size.
    Pdf,
    /// A picture.
    Png,
    /// The entities at full precision, in drawing units.
    Json,
}

struct Row {
    format: Format,
    /// Its name, which is also its usual extension, and then its other extensions.
    names: &'static [&'static str],
    render: for<'a> fn(RenderJob<'a>) -> Result<Rendering<'a>, OutputError>,
}

const FORMATS: &[Row] = &[
    Row {
        format: Format::Hpgl,
        names: &["hpgl", "hp-gl", "plt", "hpg", "hgl"],
        render: hpgl::render,
    },
    Row { format: Format::Svg, names: &["svg"], render: svg::render },
    Row { format: Format::Dxf, names: &["dxf"], render: dxf::render },
    Row { format: Format::Pdf, names: &["pdf"], render: pdf::render },
    Row { format: Format::Png, names: &["png"], render: png::render },
    Row { format: Format::Json, names: &["json"], render: json::render },
];

impl Format {
    /// Every format.
    pub fn all() -> impl Iterator<Item = Self> {
        FORMATS.iter().map(|row| row.format)
    }

    /// The format that a file's extension names.
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        path.as_ref().extension()?.to_str()?.parse().ok()
    }

    /// Its name and usual extension, such as `svg`.
    pub fn name(self) -> &'static str {
        self.row().names[0]
    }

    /// Whether it shows a page, and is for people to look at.
    pub(crate) fn is_picture(self) -> bool {
        matches!(self, Self::Svg | Self::Pdf | Self::Png)
    }

    /// Whether it holds the drawing's own co-ordinates, with no sheet.
    pub(crate) fn is_model(self) -> bool {
        matches!(self, Self::Dxf | Self::Json)
    }

    pub(crate) fn check_tiling(self) -> Result<(), OutputError> {
        if self.is_model() {
            let message = format!("{self} has no sheets to tile; try pdf, svg, png or hpgl");
            return Err(OutputError::Options(message));
        }
        Ok(())
    }

    /// All the names, for a message.
    pub(crate) fn names() -> String {
        Self::all().map(Self::name).collect::<Vec<_>>().join(", ")
    }

    pub(super) fn render(self, job: RenderJob<'_>) -> Result<Rendering<'_>, OutputError> {
        (self.row().render)(job)
    }

    fn row(self) -> &'static Row {
        FORMATS.iter().find(|row| row.format == self).expect("every format has a row")
    }
}

impl FromStr for Format {
    type Err = OutputError;

    fn from_str(name: &str) -> Result<Self, OutputError> {
        let is_named = |row: &&Row| row.names.iter().any(|own| own.eq_ignore_ascii_case(name));
        let row = FORMATS.iter().find(is_named);
        row.map(|row| row.format).ok_or_else(|| OutputError::UnknownFormat(name.into()))
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
