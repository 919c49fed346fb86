//! What a press would mean, worked out before it is made: the point that the cursor snaps to, or the
//! entity that it would pick. Nothing here changes the drawing, or depends on the size of the window.

mod candidates;
mod edge;
mod place;
mod snap;
mod track;

use std::fmt;
use std::rc::Rc;

pub(super) use self::candidates::{Candidate, MOST_CANDIDATES};
pub(super) use self::edge::{Edge, Owner};
pub(super) use self::place::{ConnectPoint, Namer, Place, PointSource};
pub(super) use self::snap::{SNAP_RANGE, Snap, SnapRequest, Snapping, heading};
pub(super) use self::track::Track;
use super::buffer::{EditBuffer, Reference};
use super::scene::Scene;
use super::view::View;
use crate::geometry::{Point, Shape};

/// How far a hand that is held still may move, in pixels.
const TREMBLE: f64 = 4.0;

/// All that can be pointed at. The scene must be up to date.
#[derive(Clone, Copy)]
pub(super) struct Surroundings<'a> {
    pub(super) buffer: &'a EditBuffer,
    pub(super) scene: &'a Scene,
    pub(super) view: &'a View,
}

/// A function that a question carries.
pub(super) struct Callback<F: ?Sized>(pub(super) Rc<F>);

/// Whether a question would take an entity.
pub(super) type Accepts = Callback<dyn Fn(&Reference, &EditBuffer) -> bool>;
/// What a press would draw or remove, from its snap and the stylus's own place, and words for it if the
/// usual ones will not do.
pub(super) type Preview =
    Callback<dyn Fn(Surroundings<'_>, &Snap, Point) -> (Vec<Shape>, Option<String>)>;

/// How a question picks.
#[derive(Debug, Clone)]
pub(super) struct Picking {
    pub(super) accepts: Accepts,
    /// Whether a side stands in for a polygon that is not accepted.
    pub(super) takes_sides: bool,
}

/// How often Tab has asked for the next candidate, since the question was put or the stylus moved on.
#[derive(Debug, Default)]
pub(super) struct Tabs {
    pub(super) count: usize,
    /// Where the stylus was.
    pub(super) at: Option<Point>,
}

impl Tabs {
    /// A hand is never quite still, so only a move of some pixels starts again from the first.
    pub(super) fn follow(&mut self, stylus: Point, view: &View) {
        if self.count == 0 || self.at.is_none_or(|at| at.distance(stylus) > TREMBLE * view.pixel())
        {
            *self = Self { count: 0, at: Some(stylus) };
        }
    }
}

impl<F: ?Sized> Clone for Callback<F> {
    fn clone(&self) -> Self {
        Self(Rc::clone(&self.0))
    }
}

impl<F: ?Sized> fmt::Debug for Callback<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Callback")
    }
}
