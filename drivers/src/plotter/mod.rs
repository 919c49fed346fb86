//! HP-GL pen plotters on a serial line: a spooler with every handshake, and an emulator to run it
//! against.
//!
//! [`identify`] a plotter, prepare a [`Job`] for it, and [`spool`] the job. The same calls serve a
//! real [`Port`](crate::serial::Port) and a [`VirtualPlotter`].
//!
//! ```
//! use hp_gl::{Model, Stroke};
//! use paracad_drivers::plotter::*;
//! use paracad_drivers::serial::LineSettings;
//!
//! let (model, line) = (Model::hp7475a(), LineSettings::new(9600));
//! let paper = &model.papers[0];
//! let mut link = VirtualPlotter::new(Emulator::new(model, paper, line));
//! let mut unattended = |_: &Progress| None;
//!
//! let identity = identify(&mut link, line, &mut unattended)?;
//! let connection = Connection::new(line, Handshake::XonXoff, &identity);
//! let job = Job::new(b"SP2;PU0,0;PD400,300;", model, paper, &JobOptions::default())?;
//! spool(&mut link, connection, &job, Mark::START, &mut unattended)?;
//! assert_eq!(link.take_sheet(), [Stroke::new(2, [[0, 0], [400, 300]])]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod connection;
mod driver;
mod emulator;
mod enquiry;
mod error;
mod escape;
mod handshake;
mod host_line;
mod job;
mod mark;
mod progress;
mod protocol;
mod spooler;
mod virtual_plotter;

pub use connection::Connection;
pub use driver::{PROBED_SPEEDS, identify, is_plotter, probe, spool};
pub use emulator::{Emulator, HpglFilter, Tally};
pub use enquiry::Identity;
pub use error::PlotError;
pub use escape::{Hold, LineFault};
pub use handshake::Handshake;
pub use job::{Job, JobOptions, JobTooLong, PEN_TIME_LIMIT, PenChanges};
pub use mark::Mark;
pub use progress::{Activity, Operator, Progress, Request};
pub use virtual_plotter::VirtualPlotter;
