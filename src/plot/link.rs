//! The link to a plotter: a serial port, a printer device or the emulator.

use hp_gl::Model;
use paracad_drivers::plotter::{Connection, Emulator, Handshake, PlotError, VirtualPlotter};
use paracad_drivers::serial::{Link, Port};
#[cfg(unix)]
use paracad_drivers::serial::{PortError, PrinterPort};

use super::recording::{RecordedLink, Recording};
use super::{PlotJobError, Setup, VIRTUAL_PORT};
#[cfg(unix)]
use crate::advice::Remedy;

#[derive(Debug)]
pub(super) enum PlotterLink {
    Real(Port),
    #[cfg(unix)]
    Printer(PrinterPort),
    Virtual(Box<VirtualPlotter>),
}

impl PlotterLink {
    pub(super) fn open(setup: &Setup) -> Result<Self, PlotJobError> {
        if setup.port != VIRTUAL_PORT {
            return Self::open_real(setup);
        }
        let model = setup.model.as_ref().unwrap_or(Model::hp7475a());
        let paper = setup.named_paper(model)?;
        let emulator = Emulator::new(model, paper.as_ref().unwrap_or(&model.papers[0]), setup.line);
        Ok(Self::Virtual(Box::new(VirtualPlotter::new(emulator))))
    }

    fn open_real(setup: &Setup) -> Result<Self, PlotJobError> {
        // Trying a printer as a serial port would close it again, which ends a job.
        #[cfg(unix)]
        if PrinterPort::is_printer(&setup.port) {
            if !setup.write_only {
                let (port, advice) = (&setup.port, setup.wording.advice([Remedy::WriteOnly]));
                let message = format!("{port} is not a serial port, and cannot answer{advice}");
                return Err(PlotJobError::Refused(message));
            }
            return Ok(PrinterPort::open(&setup.port)
                .map(Self::Printer)
                .map_err(PlotError::Port)?);
        }
        let opened = match Port::open(&setup.port, setup.line) {
            #[cfg(unix)]
            Err(PortError::NotAPort(_)) if setup.write_only => {
                PrinterPort::open(&setup.port).map(Self::Printer)
            }
            opened => opened.map(Self::Real),
        };
        Ok(opened.map_err(PlotError::Port)?)
    }

    pub(super) fn write_only_connection(
        &self,
        &Setup { line, handshake, .. }: &Setup,
    ) -> Connection {
        match self {
            #[cfg(unix)]
            Self::Printer(_) => Connection::printer(),
            // Only an escape turns on the emulator's Xon/Xoff.
            Self::Virtual(_) if handshake != Handshake::None => {
                Connection::write_only(line, Handshake::Hardwire)
            }
            _ => Connection::write_only(line, handshake),
        }
    }

    /// Lends the link to `talk`, and records what passes if there is a recording.
    pub(super) fn with<T>(
        &mut self,
        recording: &mut Option<Recording>,
        talk: impl FnOnce(&mut dyn Link) -> T,
    ) -> T {
        let link: &mut dyn Link = match self {
            Self::Real(port) => port,
            #[cfg(unix)]
            Self::Printer(port) => port,
            Self::Virtual(plotter) => &mut **plotter,
        };
        match recording {
            Some(recording) => talk(&mut RecordedLink { link, recording }),
            None => talk(link),
        }
    }
}
