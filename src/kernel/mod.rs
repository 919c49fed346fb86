//! Entries, records and replay.

mod particular;

pub use particular::{Datum, Entity, EntityName, LineStyle, ParticularDrawing, Units};
