//! The pgc.
