//! The devices of a 1980s drafting station: each one's protocol, driver and emulator.

pub mod digitiser;
pub mod pgc;
pub mod plotter;
pub mod serial;
