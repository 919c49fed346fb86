//! Options that several commands share, so that each means the same in all of them.

mod cutter;
pub(super) mod destination;
pub(super) mod import;
pub(super) mod limits;
pub(super) mod model;
pub(super) mod number;
pub(super) mod output;
pub(super) mod serial;
pub(super) mod sheet;
pub(super) mod tablet;
pub(super) mod values;
