//! Orders strokes for short pen travel.

use crate::Stroke;

/// The same ink, drawn with each pen taken once.
pub fn order(mut strokes: Vec<Stroke>) -> Vec<Stroke> {
    strokes.retain(|stroke| !stroke.points.is_empty());
    strokes.sort_by_key(|stroke| stroke.pen);
    strokes
}
