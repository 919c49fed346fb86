//! The drawing language, through the real binary and through the library.

mod cases;
mod check;
#[path = "../common/mod.rs"]
mod common;
mod constructions;
mod curves;
mod dimensions;
mod figures;
mod float_connect;
mod hidden;
mod lettering;
mod limits;
mod lists;
mod manuals;
mod messages;
mod mutations;
mod programs;
mod reaching;
mod regions;
mod rounding;
mod sentences;
mod support;
mod sweeps;
mod warnings;
