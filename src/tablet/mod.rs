//! Tablets: reading a live one, captures of what one sent, and standing in for one.

pub(crate) mod capture;
mod driver;
mod events;
pub(crate) mod hints;
mod live;
mod menu;
mod player;
mod port;
mod stylus_moves;

pub use paracad_drivers::digitiser::{Event, Position, Protocol, Settings};
pub use paracad_drivers::serial::{LineSettings, PortError};

pub(crate) use driver::TabletDriver;
pub use events::Tablet;
pub(crate) use live::{LiveTablet, TabletMessage};
pub(crate) use menu::{Square, SquareAction, TabletMenu};
pub(crate) use player::play;
pub(crate) use port::{PortEvent, TabletConnection, TabletPort};
pub(crate) use stylus_moves::StylusMoves;
