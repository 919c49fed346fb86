//! The devices of a 1980s drafting station: each one's protocol, driver and emulator.
//!
//! ```
//! use std::time::Duration;
//!
//! use paracad_drivers::digitiser::{Digitiser, Event, Position, Settings};
//!
//! // A Kurta tablet reports its stylus twice, pressed, at 6 inches across and 4 up.
//! let report = [0xC0, 0x09, 0x30, 0x00, 0x06, 0x20];
//! let mut tablet = Digitiser::new(Settings::kurta());
//! let events = tablet.feed(&report.repeat(2), Duration::ZERO);
//! assert!(events.contains(&Event::Pressed { at: Position { x: 1200, y: 800 }, button: 1 }));
//! ```
//!
//! A protocol does no I/O and reads no clock: bytes and the time go in, in any chunking. [`serial`]
//! carries them over ports and pseudo-terminals. No real device has been tried.

pub mod digitiser;
pub mod pgc;
pub mod plotter;
pub mod serial;
