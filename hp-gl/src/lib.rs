//! The HP-GL plotter language.

mod clock;
mod event;
mod mnemonic;
mod model;
mod order;
mod paper;
mod point;
mod stroke;
mod write;

pub use clock::PenClock;
pub use event::Event;
pub use mnemonic::{BadMnemonic, Mnemonic};
pub use model::{MODEL_FILE_LIMIT, Model, ModelError, Motion};
pub use order::order;
pub use paper::Paper;
pub use point::{Point, Rect};
pub use stroke::{Stroke, bounds, travel};
pub use write::{Program, Speeds, Writer};
