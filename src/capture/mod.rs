//! Serial captures.
