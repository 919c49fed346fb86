//! A drawing is the list of entries that built it, and this is the one replay of that list.
//!
//! Entries ([`entry`], [`expr`]) are resolved once into a [`Program`], in which every name is a slot.
//! Replaying a program fills the thesis's linked [`Records`], and from those comes a
//! [`ParticularDrawing`]. A [`Session`] does both an entry at a time, and can take entries back.

pub(crate) mod constructions;
pub(crate) mod entry;
pub(crate) mod expr;
mod fault;
mod float;
mod groups;
mod imports;
mod limits;
mod listing;
mod name;
mod particular;
mod program;
mod records;
mod reference;
mod replay;
mod resolve;
mod session;
mod style;
pub(crate) mod uses;
mod value;
mod warning;

pub use limits::Limits;
pub use particular::{Datum, Entity, EntityName, LineStyle, ParticularDrawing, Units};
pub use value::Kind;
pub use warning::Warning;

pub(crate) use fault::{Fault, Location, Source, Span};
pub(crate) use groups::GroupId;
pub(crate) use imports::{IMPORT, ImportLoader, ImportedFile};
pub(crate) use limits::{DECIMALS, NESTING, TEXT_LENGTH, deeper};
pub(crate) use listing::list_records;
pub(crate) use name::{Name, fold, near_name};
pub(crate) use program::{Code, Program};
pub(crate) use records::{Primitive, PrimitiveId, Records};
pub(crate) use replay::{Enclosure, ExternalReplay, Showing, State};
pub(crate) use resolve::{Resolver, default_name, written_name};
pub(crate) use session::{ChangedPrimitives, Session};
pub(crate) use value::{Value, Word, is_constant};
pub(crate) use warning::Warnings;

#[cfg(test)]
mod tests;
