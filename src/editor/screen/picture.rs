//! Paints the drawing area, or only the tiles of it that have changed.

use paracad_drivers::pgc::Fill;

use super::dirty_tiles::{DirtyTiles, REACH};
use super::painter::{Painter, SHORT_DASHES, SOLID, pattern};
use crate::editor::colour::Colour;
use crate::editor::figure::Figure;
use crate::editor::layout::BUILT_IN_CELL;
use crate::editor::scene::Item;
use crate::editor::state::EditorState;
use crate::editor::view::{Pixels, View};
use crate::geometry::{Bounds, Point, Vec2};
use crate::kernel::PrimitiveId;

/// A grid finer than this many pixels is not shown.
const FINEST_GRID: f64 = 6.0;

/// Clears tiles of `area`, and paints all that touches them again.
pub(super) fn repaint(
    painter: &mut Painter,
    state: &EditorState,
    dirty_tiles: &DirtyTiles,
    area: Bounds,
) {
    let (view, rectangles) = (&state.view, dirty_tiles.rectangles(area));
    let Some(all) = rectangles.iter().copied().reduce(Bounds::union) else { return };
    let on_screen = |extent: Bounds| {
        Bounds { min: view.to_screen(extent.min).0, max: view.to_screen(extent.max).0 }.grown(REACH)
    };
    let (nearby, mut count) = (|| state.scene.touching(in_drawing(all, view), 0), 0);
    let touched: Vec<_> = nearby()
        .inspect(|_| count += 1)
        .map(|(id, extent)| (id, on_screen(extent)))
        .filter(|(_, extent)| dirty_tiles.touch(*extent))
        .collect();
    // Ink must go on in the order it was made, so each patch is clipped and has its own items. Where that
    // would paint more than the bounding box of all the patches holds, the box is painted instead.
    match (2 * touched.len() < count)
        .then(|| items_by_patch(&rectangles, &touched, count))
        .flatten()
    {
        None => paint_patch(painter, state, all, nearby().map(|(id, _)| id)),
        Some(lists) => {
            for (&patch, items) in rectangles.iter().zip(lists) {
                paint_patch(painter, state, patch, items.into_iter());
            }
        }
    }
    painter.confine(area);
    highlight(painter, &state.question.highlights, view);
}

/// The items that reach into each patch, unless they come to more than `most` in all.
fn items_by_patch(
    patches: &[Bounds],
    items: &[(PrimitiveId, Bounds)],
    mut most: usize,
) -> Option<Vec<Vec<PrimitiveId>>> {
    let within = |&patch: &Bounds| {
        let inside = items.iter().filter(|(_, extent)| extent.overlaps(patch));
        let inside: Vec<_> = inside.map(|(id, _)| *id).collect();
        most = most.checked_sub(inside.len())?;
        Some(inside)
    };
    patches.iter().map(within).collect()
}

fn paint_patch(
    painter: &mut Painter,
    state: &EditorState,
    patch: Bounds,
    items: impl Iterator<Item = PrimitiveId>,
) {
    painter.flood(patch, Colour::Unlit);
    underlay(painter, state, in_drawing(patch, &state.view));
    for entity in state.picture().iter().flat_map(|picture| &picture.entities) {
        painter.set_colour(Colour::Pen(entity.pen), pattern(entity.line_style));
        painter.figure(&Figure::Shape(entity.shape.clone()), &state.view);
    }
    items.filter_map(|id| state.scene.item(id)).for_each(|item| paint(painter, state, item));
}

/// Paints the items from the `first`.
pub(super) fn add(painter: &mut Painter, state: &EditorState, first: usize, area: Bounds) {
    let new = state.scene.touching(in_drawing(area, &state.view), first);
    new.filter_map(|(id, _)| state.scene.item(id)).for_each(|item| paint(painter, state, item));
}

/// Faint figures are ink, and belong to the underlay.
pub(super) fn highlight(painter: &mut Painter, highlights: &[(Figure, Colour)], view: &View) {
    painter.is_bold = view.layout.cell() != BUILT_IN_CELL;
    for (figure, colour) in highlights.iter().filter(|(_, colour)| *colour != Colour::Faint) {
        painter.set_colour(*colour, SOLID);
        painter.figure(figure, view);
    }
    painter.is_bold = false;
}

/// All that could reach into a tile lies in this part of the drawing.
fn in_drawing(patch: Bounds, view: &View) -> Bounds {
    let patch = patch.grown(REACH);
    Bounds::between(view.to_drawing(Pixels(patch.min)), view.to_drawing(Pixels(patch.max)))
}

/// The grid, the origin, the other branch of a decision, and the named points and unbounded lines.
fn underlay(painter: &mut Painter, state: &EditorState, area: Bounds) {
    let view = &state.view;
    if state.question.is_particular {
        return;
    }
    let may_touch = |figure: &&Figure| figure.bounds().is_none_or(|bounds| bounds.overlaps(area));
    painter.set_colour(Colour::Faint, SOLID);
    if let Some(grid) = view.grid.filter(|grid| grid / view.pixel() >= FINEST_GRID) {
        let lines = |min: f64, max: f64| {
            ((min / grid).ceil() as i64..=(max / grid).floor() as i64)
                .map(move |index| index as f64 * grid)
        };
        for y in lines(area.min.y, area.max.y) {
            lines(area.min.x, area.max.x)
                .for_each(|x| painter.dot(view.to_screen(Point::new(x, y))));
        }
    }
    for arm in [Vec2::RIGHT, Vec2::UP] {
        painter.polyline(
            [-8.0, 8.0].map(|reach| Pixels(view.to_screen(Point::ORIGIN).0 + arm * reach)),
        );
    }
    state
        .inactive_branch()
        .iter()
        .filter(may_touch)
        .for_each(|figure| painter.figure(figure, view));
    let faint = state.question.highlights.iter().filter(|(_, colour)| *colour == Colour::Faint);
    faint.for_each(|(figure, _)| painter.figure(figure, view));
    for figure in state.scene.named_points().iter().map(|(_, figure)| figure).filter(may_touch) {
        // An unbounded line goes behind the lines that lie along it, and so cannot be purple.
        let (colour, dashes) = if let Figure::Axis(_) = figure {
            (Colour::Faint, SHORT_DASHES)
        } else {
            (Colour::Construction, SOLID)
        };
        painter.set_colour(colour, dashes);
        painter.figure(figure, view);
    }
}

fn paint(painter: &mut Painter, state: &EditorState, item: &Item) {
    let (view, is_particular) = (&state.view, state.question.is_particular);
    let is_shown = if is_particular { !item.is_construction } else { item.is_shown(view) };
    if !is_shown || state.picture().is_some() {
        return;
    }
    painter.set_colour(
        if item.is_construction { Colour::Construction } else { Colour::Pen(item.pen) },
        pattern(item.line_style),
    );
    painter.figure(&item.figure, view);
    if is_particular {
        return;
    }
    let dot = if view.layout.cell() == BUILT_IN_CELL { 2 } else { 3 };
    for &connect in item.connects.iter().flatten() {
        painter.set_colour(Colour::Connect, SOLID);
        painter.circle(view.to_screen(connect), dot, Fill::Solid);
    }
    if let Some(end) = item.floating_end {
        painter.set_colour(Colour::Floating, SOLID);
        painter.circle(view.to_screen(end), dot + 2, Fill::Outline);
    }
}
