//! Shared arguments.
