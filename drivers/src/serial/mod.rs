//! The serial.
