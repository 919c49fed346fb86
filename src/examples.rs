//! The built-in drawings.
