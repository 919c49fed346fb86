//! The digitiser.
