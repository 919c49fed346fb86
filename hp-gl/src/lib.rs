//! HP-GL, the language of pen plotters: read it, run it as a given model would, order its strokes
//! and write it. Nothing here does any I/O.
//!
//! ```
//! use hp_gl::{Interpreter, Model, Plot, Writer};
//!
//! // A square and a circle, the circle in a dialect that a 7475A does not know.
//! let program = b"IN;SP1;PU2000,2000;PM0;CI500;PM2;EP;PU0,0;ER400,400;";
//! let model = Model::hp7475a();
//! let as_it_is = Plot::read(program, Interpreter::strict(model, &model.papers[0]))?;
//! assert_eq!(as_it_is.faults[0].0.to_string(), "PM: unknown instruction");
//!
//! let meant = Plot::read(program, Interpreter::lenient())?;
//! let plain = Writer::new(model).write(&hp_gl::order(meant.strokes));
//! let repaired = Plot::read(&plain.bytes, Interpreter::strict(model, &model.papers[0]))?;
//! assert_eq!((repaired.strokes.len(), repaired.faults.len()), (2, 0));
//! # Ok::<(), hp_gl::TooMuchWork>(())
//! ```

mod clock;
mod event;
mod fault;
mod font;
mod interpret;
mod mnemonic;
mod model;
mod order;
mod paper;
mod parse;
mod plot;
mod point;
mod scan;
mod settings;
mod stroke;
mod tracer;
mod write;

pub use clock::PenClock;
pub use event::{Event, Ink};
pub use fault::{Fault, FaultKind, describe_error};
// For Paracad, which letters with it too. It is no part of the interface.
#[doc(hidden)]
pub use font::Glyph;
pub use interpret::{Interpreter, STEP_LIMIT};
pub use mnemonic::{BadMnemonic, Mnemonic};
pub use model::{MODEL_FILE_LIMIT, Model, ModelError, Motion};
pub use order::{order, order_quickly};
pub use paper::Paper;
pub use plot::{Plot, STROKE_LIMIT, TooMuchWork, WORK_LIMIT};
pub use point::{Point, Rect};
pub use scan::{instructions, looks_like_hpgl, without_queries};
pub use settings::{PenSettings, Speeds};
pub use stroke::{Stroke, bounds, travel};
pub use tracer::Tracer;
pub use write::{Program, Writer};
