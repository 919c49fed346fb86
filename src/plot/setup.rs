//! What the user says of a plotter before it is reached.

use std::io;
use std::path::PathBuf;

use hp_gl::{Model, Paper};
use paracad_drivers::plotter::Handshake;
use paracad_drivers::serial::LineSettings;

use super::recording::Recording;
use crate::advice::Wording;
use crate::output::{OutputError, paper_named};
use crate::tablet::capture::PlotterSetup;

/// The name of the port that has the emulated plotter on it.
pub const VIRTUAL_PORT: &str = "virtual";

/// Where a plotter is, and what the user says of it.
#[derive(Clone, Debug)]
pub struct Setup {
    /// A serial port, such as `/dev/ttyUSB0` or `COM3`, or [`VIRTUAL_PORT`].
    pub port: String,
    /// The line's speed and framing.
    pub line: LineSettings,
    /// How the plotter says when it has room.
    pub handshake: Handshake,
    /// Whether to send no question and no escape, for a device that cannot answer. The port may then
    /// be a printer device. For the handshakes, see
    /// [`Connection::write_only`](paracad_drivers::plotter::Connection::write_only).
    pub write_only: bool,
    /// Without one, the model is what the plotter reports.
    pub model: Option<Model>,
    /// The paper, by name or as `WxH`. Without one, it is what the plotter reports.
    pub paper: Option<String>,
    /// Where to record the conversation with the plotter, as a capture.
    pub record: Option<PathBuf>,
    /// The text of the model's file, if it is not built in.
    pub(crate) model_file: Option<String>,
    pub(crate) wording: Wording,
}

impl Setup {
    /// Whatever plotter and paper are at `port`, at 9600 baud and with the software handshake.
    pub fn new(port: impl Into<String>) -> Self {
        let (line, handshake) = Default::default();
        Self {
            port: port.into(),
            line,
            handshake,
            write_only: false,
            model: None,
            paper: None,
            record: None,
            model_file: None,
            wording: Wording::PLAIN,
        }
    }

    /// The paper that it names, as `model` would hold it.
    pub(super) fn named_paper(&self, model: &Model) -> Result<Option<Paper>, OutputError> {
        self.paper.as_deref().map(|name| paper_named(model, name)).transpose()
    }

    /// The capture states what is known so far. A real plotter's answers tell the rest.
    pub(super) fn start_recording(&self) -> io::Result<Option<Recording>> {
        let model = self
            .model_file
            .clone()
            .or_else(|| Some(Model::named(&self.model.as_ref()?.name)?.name.clone()));
        let paper = self.paper.clone().filter(|_| self.port == VIRTUAL_PORT);
        let plotter = PlotterSetup { model, paper, line: Some(self.line) };
        self.record.as_deref().map(|path| Recording::create(path, &plotter)).transpose()
    }
}
