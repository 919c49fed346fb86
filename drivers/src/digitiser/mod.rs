//! Serial digitiser tablets: Kurta, Summagraphics, Bit Pad, CalComp, GTCO and Wacom.
//!
//! A [`Decoder`] turns bytes into [`Report`]s, and a [`Digitiser`] turns those into what the hand
//! did. A [`Starter`] finds a tablet and sets it streaming, and an [`EmulatedTablet`] stands in for one.
//! None has I/O or a clock: bytes and the time go in, in any chunking.
//!
//! ```
//! use std::time::Duration;
//! use paracad_drivers::digitiser::{Digitiser, Event, Position, Protocol, Report, Settings};
//!
//! let at = Position { x: 1200, y: 800 };
//! let mut bytes = Vec::new();
//! for button in [0, 1, 1, 0] {
//!     Protocol::KURTA.encode(Report::new(at, button), &mut bytes);
//! }
//!
//! let mut tablet = Digitiser::new(Settings::default());
//! let events = tablet.feed(&bytes, Duration::ZERO);
//! assert_eq!(events, [Event::Moved(at), Event::Pressed { at, button: 1 }, Event::Released(at)]);
//! assert_eq!(tablet.decoder().protocol(), Some(Protocol::KURTA));
//! ```
//!
//! The packet layouts come from drivers and manuals. No real tablet has been tried.

mod decoder;
mod decoding;
mod driver;
#[cfg(unix)]
mod emulated_port;
mod emulator;
mod error;
mod framer;
mod greeting;
mod health;
mod hint;
mod lost_presses;
mod lost_reports;
mod make;
mod mode;
mod packet;
mod protocol;
mod recogniser;
mod report;
mod settings;
mod size;
mod starter;
mod stylus;
mod tablet_state;
mod wire;

pub use decoder::Decoder;
pub use decoding::Decoding;
pub use driver::Digitiser;
/// The name that [`EmulatedPort`] had in 0.1.
#[cfg(unix)]
pub use emulated_port::EmulatedPort as Outlet;
#[cfg(unix)]
pub use emulated_port::{EmulatedPort, is_terminal_window};
pub use emulator::EmulatedTablet;
pub use error::SettingError;
pub use health::Health;
pub use hint::Hint;
pub use mode::Mode;
pub use packet::Packet;
pub use protocol::{KurtaSetup, Protocol};
pub use report::{Position, Reading, Report};
pub use settings::Settings;
pub use size::Size;
pub use starter::{FoundTablet, StartAction, Starter};
pub use stylus::Event;
pub use tablet_state::{StylusState, TabletModel};
