//! Why a drawing cannot go out.

use std::io;

use super::Format;

/// Why a drawing cannot be written as asked.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum OutputError {
    /// The drawing is larger than the part of the sheet that the pen can reach.
    #[error("{message}")]
    #[non_exhaustive]
    DoesNotFit {
        /// The largest scale at which it fits. With a kerf it may be a little less.
        scale: f64,
        /// The sizes, and what to try.
        message: String,
    },
    /// The options ask for what the drawing or the plotter lacks, such as a layer or a pen.
    #[error("{0}")]
    Options(String),
    /// The output would pass a limit on size or on work.
    #[error("{0}")]
    Limit(String),
    /// No format has this name.
    #[error("no format is called `{0}`; the formats are {names}", names = Format::names())]
    UnknownFormat(String),
    /// The writer failed.
    #[error(transparent)]
    Io(#[from] io::Error),
}
