//! Tablets on ports: reading a live one, and standing in for one.

mod live;
mod player;

pub(crate) use live::{Connection, LiveTablet, News};
pub(crate) use player::play;
