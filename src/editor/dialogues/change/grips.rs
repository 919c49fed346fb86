//! What can be taken hold of on an entity, and which numbers place it.

use super::call::{self, CallEntry};
use super::numbers::{self, Found, Obstacle, WrittenNumber};
use crate::editor::buffer::{Cursor, EditBuffer, ExprPath};
use crate::editor::figure::Figure;
use crate::editor::formula::plain_point;
use crate::editor::pointing::SNAP_RANGE;
use crate::editor::scene::Hit;
use crate::editor::state::EditorState;
use crate::geometry::{Arc, Bounds, Circle, Point, Shape, Vec2};
use crate::kernel::constructions::Takes;
use crate::kernel::entry::{Content, Direction, Extent, LineEntry};
use crate::kernel::expr::Expr;
use crate::kernel::{Primitive, PrimitiveId};
use crate::language::first_line;

/// What a region was made from wins over the region by this many hundredths of a pixel.
const REGION_HANDICAP: i64 = 30;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Grip {
    /// An end or a corner, counted from the start.
    Vertex(usize),
    Centre,
    /// A circle or an arc, anywhere along it.
    Rim,
    /// The whole entity.
    Body,
}

/// The two figures that a drag changes. Each kind is chosen so that they answer to the numbers in
/// proportion, and so a step of a drag needs only one replay.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum DragMeasure {
    Position,
    /// The distance and the direction from a point, in degrees.
    Polar(Point),
    /// Where a fillet's middle is, which moves along a line as its radius changes.
    Middle,
}

/// The numbers that place a grip.
#[derive(Debug)]
pub(super) struct Placing {
    pub(super) measure: DragMeasure,
    /// One or two sets. The numbers of a set change by the same amount.
    pub(super) unknowns: Vec<Vec<WrittenNumber>>,
    /// What else places it.
    pub(super) obstacle: Option<Obstacle>,
}

fn round(shape: &Shape) -> Option<Circle> {
    if let Shape::Circle(circle) | Shape::Arc(Arc { circle, .. }) = shape {
        Some(*circle)
    } else {
        None
    }
}

fn vertices(shape: &Shape) -> Vec<Point> {
    match shape {
        Shape::Polyline(points) => points.to_vec(),
        Shape::Curve(curve) => curve.points().iter().step_by(3).copied().collect(),
        other => other.ends().map(Vec::from).unwrap_or_default(),
    }
}

impl Grip {
    pub(super) fn place_on(self, shape: &Shape) -> Option<Point> {
        match (self, shape) {
            (Self::Vertex(index), _) => vertices(shape).get(index).copied(),
            (Self::Rim, Shape::Arc(arc)) => Some(arc.along(0.5)),
            (Self::Rim, _) => round(shape).map(|circle| circle.at(0.0)),
            (_, Shape::Text(text)) => Some(text.position),
            (_, Shape::Dimension(it)) if it.is_leader() || it.centre().is_some() => {
                Some(it.measured().end)
            }
            (_, Shape::Dimension(dimension)) => Some(dimension.text().position),
            _ => (round(shape).map(|circle| circle.center))
                .or_else(|| vertices(shape).first().copied())
                .or_else(|| shape.bounds().map(Bounds::center)),
        }
    }

    pub(super) fn noun(self, shape: &Shape) -> &'static str {
        match (self, shape) {
            (Self::Vertex(_), Shape::Polyline(_)) => "This corner of ",
            (Self::Vertex(_), Shape::Curve(_)) => "This point of ",
            (Self::Vertex(0), _) => "The start of ",
            (Self::Vertex(_), _) => "The end of ",
            (Self::Centre, _) => "The centre of ",
            (Self::Rim, _) => "The rim of ",
            (Self::Body, _) => "",
        }
    }
}

impl DragMeasure {
    /// What it takes to get from one place to another.
    pub(super) fn between(self, from: Point, to: Point) -> Vec2 {
        let Self::Polar(centre) = self else { return to - from };
        let turn = ((to - centre).angle() - (from - centre).angle() + 540.0) % 360.0 - 180.0;
        Vec2::new(centre.distance(to) - centre.distance(from), turn)
    }
}

/// With the ends that a fillet has cut off, and a floating end where it is shown.
pub(super) fn shape_of(state: &EditorState, id: PrimitiveId) -> &Shape {
    match state.scene.item(id).filter(|item| item.floating_end.is_some()).map(|item| &item.figure) {
        Some(Figure::Shape(shown)) => shown,
        _ => &state.buffer.session().records()[id].shape,
    }
}

/// The ends, corners and centres near a place, nearest first. Entities that meet there each have one.
pub(super) fn points_near(state: &mut EditorState, at: Point) -> Vec<(PrimitiveId, Grip)> {
    state.scene();
    let (range, mut near) = (SNAP_RANGE * state.view.pixel(), Vec::new());
    for (id, _) in state.scene.touching(Bounds::between(at, at).grown(range), 0) {
        if !state.scene.item(id).is_some_and(|item| item.is_shown(&state.view)) {
            continue;
        }
        let shape = shape_of(state, id);
        let ends =
            vertices(shape).into_iter().enumerate().map(|(index, it)| (Grip::Vertex(index), it));
        // All of a small circle is near its centre.
        let centre = round(shape).filter(|it| it.center.distance(at) < it.radius / 2.0);
        let grips = ends.chain(centre.map(|circle| (Grip::Centre, circle.center)));
        near.extend(grips.map(|(grip, point)| (point.distance(at), id, grip)));
    }
    near.sort_by(|a, b| a.0.total_cmp(&b.0));
    let limit = near.first().map_or(range, |nearest| range.min(nearest.0 + state.view.pixel()));
    near.into_iter().take_while(|it| it.0 <= limit).map(|(_, id, grip)| (id, grip)).collect()
}

/// The primitives that pass near a place, nearest first.
pub(super) fn primitives_near(state: &mut EditorState, at: Point) -> Vec<PrimitiveId> {
    state.scene();
    let hits = state.scene.hits(at, &state.view).into_iter();
    let near = hits.filter_map(|hit| if let Hit::Primitive(id) = hit { Some(id) } else { None });
    let mut near: Vec<_> = near.collect();
    // Where a region runs along what it was made from, that has the numbers that shape it there.
    near.sort_by_cached_key(|&id| {
        let Some(item) = state.scene.item(id) else { return (i64::MAX, None) };
        let is_region = matches!(item.figure, Figure::Shape(Shape::Region(_) | Shape::Contour(_)));
        let pixels = item.figure.distance(at, &state.view) / state.view.pixel();
        // Of two regions, the earlier is the one that the other was made from.
        (
            (100.0 * pixels).round() as i64 + if is_region { REGION_HANDICAP } else { 0 },
            is_region.then_some(id),
        )
    });
    near
}

/// What a drag from a place may mean, best first.
pub(super) fn at(state: &mut EditorState, at: Point) -> Vec<(PrimitiveId, Grip)> {
    let points = points_near(state, at);
    if !points.is_empty() {
        return points;
    }
    let near = primitives_near(state, at);
    let circle = |id: PrimitiveId| round(&state.buffer.session().records()[id].shape);
    if !near.is_empty() {
        let grip = |id| if circle(id).is_some() { Grip::Rim } else { Grip::Body };
        return near.into_iter().map(|id| (id, grip(id))).collect();
    }
    let around = state.scene.touching(Bounds::between(at, at), 0).filter_map(|(id, _)| {
        let item = state.scene.item(id).filter(|item| item.is_shown(&state.view))?;
        let Figure::Shape(Shape::Circle(circle)) = item.figure else { return None };
        (circle.center.distance(at) < circle.radius).then_some((id, circle.radius))
    });
    around.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(id, _)| (id, Grip::Body)).into_iter().collect()
}

pub(super) fn placing(buffer: &EditBuffer, id: PrimitiveId, grip: Grip) -> Placing {
    let primitive = &buffer.session().records()[id];
    let mut place = buffer.source(id);
    // A copy has its own position, and its original's shape.
    while matches!(grip, Grip::Vertex(_) | Grip::Rim)
        && let Some(original) = call::original(buffer, &place)
    {
        place = original;
    }
    let entry = buffer.entry_at(&place);
    let content = entry.definition().map(|definition| &definition.content);
    let (measure, found) = match (content, CallEntry::of(buffer, &place)) {
        (Some(Content::Line(line)), _) if grip == Grip::Body => {
            // A directed line that ends level with something else keeps that end.
            let has_end = match &line.extent {
                Extent::To(end) => line.direction.is_none() || plain_point(end).is_some(),
                _ => false,
            };
            let end = has_end.then(|| extent_of(&place, line));
            return whole(buffer, [ExprPath::operand(&place, 0)].into_iter().chain(end).collect());
        }
        (Some(Content::Line(line)), _) => line_end(buffer, &place, line, grip, primitive),
        (_, Some(call)) if let Some(own) = in_call(buffer, &call, grip, &primitive.shape) => own,
        (_, Some(call)) if !call.position().is_empty() => return whole(buffer, call.position()),
        _ => (
            DragMeasure::Position,
            vec![Err(Obstacle::Reference(format!("\"{}\"", first_line(entry))))],
        ),
    };
    Placing::new(measure, found.into_iter().map(|it| it.map(|number| vec![number])))
}

impl Placing {
    fn new(
        measure: DragMeasure,
        found: impl Iterator<Item = Result<Vec<WrittenNumber>, Obstacle>>,
    ) -> Self {
        let mut placing = Self { measure, unknowns: Vec::new(), obstacle: None };
        for found in found {
            match found {
                Ok(numbers) if placing.unknowns.contains(&numbers) => {}
                Ok(numbers) => placing.unknowns.push(numbers),
                Err(obstacle) => _ = placing.obstacle.get_or_insert(obstacle),
            }
        }
        placing
    }
}

/// Moves some points together. Unlike Move, which rewrites only the plain numbers of the entry itself,
/// a drag follows names to the samples and the named points behind them.
fn whole(buffer: &EditBuffer, points: Vec<ExprPath>) -> Placing {
    let is_alone = points.len() == 1;
    let points = points.into_iter().map(|it| if is_alone { it } else { numbers::base(buffer, it) });
    let points: Vec<_> = points.map(|path| numbers::point(buffer, path)).collect();
    let axis = |axis: usize| {
        let mut numbers =
            points.iter().map(|it| it[axis].clone()).collect::<Result<Vec<_>, _>>()?;
        numbers.dedup();
        Ok(numbers)
    };
    Placing::new(DragMeasure::Position, (0..2).map(axis))
}

/// Where a line's length, shift or end is written: after its start, and its angle if it has one.
fn extent_of(place: &Cursor, line: &LineEntry<Expr>) -> ExprPath {
    ExprPath::operand(place, 1 + usize::from(matches!(line.direction, Some(Direction::Polar(_)))))
}

fn line_end(
    buffer: &EditBuffer,
    place: &Cursor,
    line: &LineEntry<Expr>,
    grip: Grip,
    primitive: &Primitive,
) -> (DragMeasure, Vec<Found>) {
    if grip == Grip::Vertex(0) {
        return (DragMeasure::Position, numbers::point(buffer, ExprPath::operand(place, 0)).into());
    }
    let is_polar = matches!(line.direction, Some(Direction::Polar(_)));
    let extent = extent_of(place, line);
    let found = match &line.extent {
        Extent::Floating(_) if !primitive.is_floating() => {
            let connects = buffer.connects_of(place);
            let entry = buffer.entry_at(connects.last().unwrap_or(place));
            vec![Err(Obstacle::Connect(first_line(entry)))]
        }
        Extent::Floating(None) => {
            vec![Err(Obstacle::Reference("a connect that is still to come".into()))]
        }
        Extent::Meets(other) => {
            vec![Err(Obstacle::Reference(format!("its crossing with {other}")))]
        }
        Extent::By(_) | Extent::Floating(_) if line.direction.is_some() => {
            let length = numbers::number(buffer, extent, "length");
            if is_polar && let Some([start, _]) = primitive.shape.ends() {
                let angle = numbers::number(buffer, ExprPath::operand(place, 1), "angle");
                return (DragMeasure::Polar(start), vec![length, angle]);
            }
            vec![length]
        }
        _ => numbers::point(buffer, extent).into(),
    };
    (DragMeasure::Position, found)
}

/// For a grip that a construction has arguments of its own for.
fn in_call(
    buffer: &EditBuffer,
    call: &CallEntry,
    grip: Grip,
    shape: &Shape,
) -> Option<(DragMeasure, Vec<Found>)> {
    let named = |name: &str| Some(vec![numbers::number(buffer, call.named(name)?, name)]);
    let point = |index: usize| Some(numbers::point(buffer, call.points().get(index)?.clone()));
    let (row, count) = (call.row?, call.points().len());
    let about_centre = round(shape).map(|circle| DragMeasure::Polar(circle.center));
    Some(match (grip, row.name) {
        (_, "fillet") if let Shape::Arc(_) = shape => (DragMeasure::Middle, named("radius")?),
        (Grip::Rim, "circle") if count == 2 => (about_centre?, point(1)?.into()),
        (Grip::Rim, "arc") if count == 3 => (DragMeasure::Middle, point(1)?.into()),
        (Grip::Rim, _) => (about_centre?, named("radius")?),
        (Grip::Vertex(end), "arc") if count == 1 => {
            (about_centre?, named(["from", "to"].get(end)?)?)
        }
        (Grip::Vertex(end), "arc") => (DragMeasure::Position, point(2 * end)?.into()),
        (Grip::Vertex(end), "bezier") => (DragMeasure::Position, point(3 * end)?.into()),
        (Grip::Vertex(corner), "rectangle") => {
            let ([left, bottom], [right, top]) = (point(0)?, point(1)?);
            let [first, other] = [0, 1].map(|index| numbers::base(buffer, call.argument(index)));
            // With a width and a height, the first corner is the position of the whole.
            let is_sized = buffer.expr_at(&first) == buffer.expr_at(&other);
            let found = match corner % 4 {
                0 if is_sized => return None,
                1 if is_sized => vec![right],
                3 if is_sized => vec![top],
                0 => vec![left, bottom],
                1 => vec![right, bottom],
                2 => vec![right, top],
                _ => vec![left, top],
            };
            (DragMeasure::Position, found)
        }
        (Grip::Vertex(index), _) if row.inputs.iter().all(|input| input.takes == Takes::Point) => {
            (DragMeasure::Position, point(index.checked_rem(count)?)?.into())
        }
        (Grip::Body, "leader") => (DragMeasure::Position, point(1)?.into()),
        (Grip::Body, _) if let Shape::Dimension(dimension) = shape => match dimension.centre() {
            Some(centre) => {
                (DragMeasure::Polar(centre), named("angle").or_else(|| named("radius"))?)
            }
            None => (DragMeasure::Position, named("offset")?),
        },
        _ => return None,
    })
}
