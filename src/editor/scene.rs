//! What is on the screen, kept in step with the replay, and picking from it (thesis section 6.4).

use std::collections::BTreeSet;
use std::sync::Arc;

use super::buffer::{EditBuffer, Reference};
use super::extents::Extents;
use super::figure::{Figure, TRAP_RANGE};
use super::view::View;
use crate::geometry::{Bounds, Line, Point, Shape};
use crate::kernel::{LineStyle, PrimitiveId, Records, Value, fold};

/// A point wins over a line through it by this many pixels.
const POINT_ADVANTAGE: f64 = 4.0;

/// A primitive as it is shown.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Item {
    pub(super) figure: Figure,
    pub(super) is_construction: bool,
    pub(super) pen: u8,
    pub(super) line_style: LineStyle,
    pub(super) layer: Option<Arc<str>>,
    /// Where its start and its end are, for those that were connected.
    pub(super) connects: [Option<Point>; 2],
    pub(super) floating_end: Option<Point>,
}

impl Item {
    pub(super) fn is_shown(&self, view: &View) -> bool {
        view.hidden.is_empty()
            || self.layer.as_ref().is_none_or(|layer| !view.hidden.contains(&fold(layer)))
    }

    /// With its connect points: the centre of an arc, and the ends that a line had before any fillet.
    fn extent(&self, whole: &Shape) -> Option<Bounds> {
        let extent = self.figure.bounds()?;
        Some(match whole {
            Shape::Line(line) if self.floating_end.is_none() => {
                extent.with(line.start).with(line.end)
            }
            Shape::Arc(arc) => extent.with(arc.circle.center),
            _ => extent,
        })
    }
}

/// What a press was near.
#[derive(Debug, Clone)]
pub(super) enum Hit {
    Primitive(PrimitiveId),
    /// A named point, or an unbounded line.
    Named(Reference),
}

#[derive(Debug, Default)]
pub(super) struct Scene {
    /// One for each primitive, drawn or not.
    items: Vec<Option<Item>>,
    extents: Extents,
    floating: BTreeSet<PrimitiveId>,
    first_shown: usize,
    named_points: Vec<(Reference, Figure)>,
}

/// How the picture has changed.
#[derive(Debug, Default)]
pub(super) struct Difference {
    /// Where it must be painted again from the background up.
    pub(super) invalidated: Vec<Figure>,
    /// The items from this one on need only be painted on top.
    pub(super) first_new: usize,
}

impl Scene {
    /// Catches up with the edit buffer, at a cost that depends on what changed and on the floating lines.
    pub(super) fn update(&mut self, buffer: &mut EditBuffer) -> Difference {
        let mut changes = buffer.take_changed_primitives();
        if std::mem::replace(&mut self.first_shown, buffer.first_shown()) != self.first_shown {
            changes.kept = 0;
        }
        let records = buffer.session().records();
        let count = records.primitives().len();
        let mut difference =
            Difference { invalidated: Vec::new(), first_new: self.items.len().min(count) };
        for old in self.items.drain(difference.first_new..).flatten() {
            difference.invalidate(old);
        }
        self.items.resize(count, None);
        self.extents.resize(count);

        let mut changed: Vec<_> = changes
            .altered
            .into_iter()
            .chain((changes.kept..count).map(PrimitiveId::new))
            .collect();
        self.floating.retain(|id| id.index() < count && records[*id].is_floating());
        self.floating.extend(changed.iter().filter(|&&id| records[id].is_floating()));
        // One connect can move every open end of a group.
        let involved = changed.iter().any(|id| self.floating.contains(id));
        let open_ends = records.open_ends(self.floating.iter().copied().filter(|_| involved));
        changed.extend(open_ends.keys());
        let samples = buffer.entity_samples();
        for id in changed {
            let new = Some(id)
                .filter(|id| records[*id].is_drawn() || samples.contains(id))
                .and_then(|id| item(records, id, open_ends.get(&id).copied()))
                .filter(|_| id.index() >= self.first_shown);
            if self.items[id.index()] != new {
                let extent = new.as_ref().and_then(|item| item.extent(&records[id].shape));
                self.extents.set(id.index(), extent);
                let old = std::mem::replace(&mut self.items[id.index()], new);
                if id.index() < difference.first_new {
                    old.into_iter()
                        .chain(self.items[id.index()].clone())
                        .for_each(|item| difference.invalidate(item));
                }
            }
        }
        self.update_named_points(buffer, &mut difference);
        difference
    }

    fn update_named_points(&mut self, buffer: &EditBuffer, difference: &mut Difference) {
        let new: Vec<_> = buffer
            .named_points()
            .filter_map(|it| buffer.figures(&it.value).pop().map(|figure| (it, figure)))
            .collect();
        let same =
            self.named_points.iter().zip(&new).take_while(|(old, new)| old.1 == new.1).count();
        difference.invalidated.extend(
            self.named_points[same..].iter().chain(&new[same..]).map(|(_, figure)| figure.clone()),
        );
        self.named_points = new;
    }

    pub(super) fn has_floating_ends(&self) -> bool {
        !self.floating.is_empty()
    }

    pub(super) fn item(&self, id: PrimitiveId) -> Option<&Item> {
        self.items.get(id.index())?.as_ref()
    }

    /// The primitives from the `first` whose extents may touch `area`, with those extents, in the order made.
    pub(super) fn touching(
        &self,
        area: Bounds,
        first: usize,
    ) -> impl Iterator<Item = (PrimitiveId, Bounds)> {
        self.extents.touching(area, first).map(|(index, extent)| (PrimitiveId::new(index), extent))
    }

    /// Every item, with the rectangle round its ink.
    pub(super) fn everything(&self) -> impl Iterator<Item = (PrimitiveId, Bounds, &Item)> {
        self.items.iter().enumerate().filter_map(|(index, item)| {
            let item = item.as_ref()?;
            Some((PrimitiveId::new(index), item.figure.bounds()?, item))
        })
    }

    pub(super) fn named_points(&self) -> &[(Reference, Figure)] {
        &self.named_points
    }

    /// The rectangle round all that is shown.
    pub(super) fn bounds(&self, view: &View) -> Option<Bounds> {
        let items = self
            .everything()
            .filter(|(_, _, item)| item.is_shown(view))
            .map(|(_, extent, _)| extent);
        items
            .chain(self.named_points.iter().filter_map(|(_, figure)| figure.bounds()))
            .reduce(Bounds::union)
    }

    /// What is near a press, nearest first: those that pass the quick test of extents, and then the test
    /// of true distance.
    pub(super) fn hits(&self, press: Point, view: &View) -> Vec<Hit> {
        let range = TRAP_RANGE * view.pixel();
        let items = self
            .touching(Bounds::between(press, press).grown(range), 0)
            .filter_map(|(id, _)| Some((id, self.item(id)?)));
        let items: Vec<_> = items.filter(|(_, item)| item.is_shown(view)).collect();
        // Of two that lie on each other, the later comes first.
        let items = items.into_iter().rev().map(|(id, item)| (&item.figure, Hit::Primitive(id)));
        let named_points = self
            .named_points
            .iter()
            .map(|(reference, figure)| (figure, Hit::Named(reference.clone())));
        let measured = items.chain(named_points).filter_map(|(figure, hit)| {
            let distance = figure.distance(press, view);
            let advantage = if let Figure::Point(_) = figure { POINT_ADVANTAGE } else { 0.0 };
            (distance <= range).then(|| (distance - advantage * view.pixel(), hit))
        });
        let mut near: Vec<_> = measured.collect();
        near.sort_by(|a, b| a.0.total_cmp(&b.0));
        near.into_iter().map(|(_, hit)| hit).collect()
    }

    /// What to highlight for a value. A floating line is highlighted where it is shown.
    pub(super) fn figures(&self, buffer: &EditBuffer, value: &Value) -> Vec<Figure> {
        match value {
            Value::Primitive(id) if let Some(item) = self.item(*id) => vec![item.figure.clone()],
            _ => buffer.figures(value),
        }
    }
}

impl Difference {
    fn invalidate(&mut self, item: Item) {
        self.invalidated.extend(
            item.connects
                .into_iter()
                .flatten()
                .chain(item.floating_end)
                .map(Figure::Point)
                .chain([item.figure]),
        );
    }
}

fn item(records: &Records, id: PrimitiveId, floating_end: Option<Point>) -> Option<Item> {
    let primitive = Some(&records[id]).filter(|it| !it.style.is_hidden())?;
    let line = primitive.line().map(|line| Line::new(line.start, floating_end.unwrap_or(line.end)));
    Some(Item {
        figure: Figure::Shape(
            line.filter(|_| floating_end.is_some())
                .map_or_else(|| primitive.as_drawn(), Shape::Line),
        ),
        is_construction: primitive.style.is_construction() || !primitive.is_drawn(),
        pen: primitive.style.pen.map_or(1, u8::from),
        line_style: primitive.style.line.unwrap_or_default(),
        layer: primitive.style.layer.map(|layer| records.layers.name(layer).clone()),
        connects: [0, 1].map(|end| {
            line.filter(|_| primitive.connected[end]).map(|line| [line.start, line.end][end])
        }),
        floating_end,
    })
}
