//! The entities that a press could pick.

use super::{Owner, Picking, Surroundings};
use crate::editor::buffer::Reference;
use crate::editor::figure::{Figure, MOST_HIGHLIGHTS};
use crate::editor::scene::Hit;
use crate::geometry::{Line, Point, Shape};
use crate::kernel::{PrimitiveId, Value};

/// Nobody presses Tab, or answers No, more often than this.
pub(in crate::editor) const MOST_CANDIDATES: usize = 20;

#[derive(Debug, Clone)]
pub(in crate::editor) struct Candidate {
    /// If its entry has no name, this has the one that it would get.
    pub(in crate::editor) reference: Reference,
    /// The primitive that was pointed at.
    pub(in crate::editor) primitive: Option<PrimitiveId>,
    /// If only one side of it is meant. The reference's value is then still the whole.
    pub(in crate::editor) side: Option<Line>,
}

impl Surroundings<'_> {
    /// The nearest first, and a block, a call or a copy before what is inside it.
    pub(in crate::editor) fn candidates(&self, point: Point, picking: &Picking) -> Vec<Candidate> {
        let mut found: Vec<Candidate> = Vec::new();
        let mut hits = self.scene.hits(point, self.view);
        hits.truncate(2 * MOST_CANDIDATES);
        self.put_drawn_first(&mut hits, point);
        for hit in hits {
            let (references, primitive) = match hit {
                Hit::Primitive(id) => (self.buffer.ways_to(id), Some(id)),
                Hit::Named(reference) => (vec![reference], None),
            };
            let accepted = references.into_iter().filter(|it| picking.accepts.0(it, self.buffer));
            let mut own: Vec<_> =
                accepted.map(|reference| Candidate { reference, primitive, side: None }).collect();
            if own.is_empty() && picking.takes_sides {
                own.extend(primitive.and_then(|id| self.nearest_side(id, point)));
            }
            for candidate in own {
                if found.iter().all(|known| known.reference.expr != candidate.reference.expr) {
                    found.push(candidate);
                }
            }
        }
        found.truncate(MOST_CANDIDATES);
        found
    }

    /// What a region was made from lies under it, as construction. The region is what a press there means.
    fn put_drawn_first(&self, hits: &mut [Hit], point: Point) {
        let item =
            |hit: &Hit| if let Hit::Primitive(id) = hit { self.scene.item(*id) } else { None };
        let Some(under) = hits.first().and_then(item).filter(|it| it.is_construction) else {
            return;
        };
        let reach = under.figure.distance(point, self.view) + self.view.pixel();
        let lies_on_it = |hit: &Hit| {
            item(hit).is_some_and(|it| {
                !it.is_construction && it.figure.distance(point, self.view) < reach
            })
        };
        if let Some(index) = hits.iter().position(lies_on_it) {
            hits[..=index].rotate_right(1);
        }
    }

    fn nearest_side(&self, id: PrimitiveId, point: Point) -> Option<Candidate> {
        let sides = self.buffer.session().records()[id].shape.sides().zip(1..);
        let distance = |side: &Shape| side.distance(point, self.view.pixel());
        let (Shape::Line(side), number) =
            sides.min_by(|a, b| distance(&a.0).total_cmp(&distance(&b.0)))?
        else {
            return None;
        };
        let expr = Owner::Side(id, number).expr(&mut |id| self.buffer.label(id));
        let reference = Reference { expr, value: Value::Primitive(id) };
        Some(Candidate { reference, primitive: Some(id), side: Some(side) })
    }

    /// What to light for a candidate. Of a very large group, the part pointed at must do.
    pub(in crate::editor) fn figures(&self, candidate: &Candidate) -> Vec<Figure> {
        let value = &candidate.reference.value;
        match (candidate.side, candidate.primitive) {
            (Some(side), _) => vec![Figure::Shape(Shape::Line(side))],
            (_, Some(id)) if self.buffer.session().leaves(value).nth(MOST_HIGHLIGHTS).is_some() => {
                self.scene.figures(self.buffer, &Value::Primitive(id))
            }
            _ => self.scene.figures(self.buffer, value),
        }
    }
}
