//! Paints the drawing area, or only the patches of it that have changed.

use paracad_drivers::pgc::Fill;

use super::Ink;
use super::brush::{Brush, SOLID, pattern, visible_part};
use super::patches::{Patches, REACH};
use crate::editor::desk::Desk;
use crate::editor::scene::{Figure, Item};
use crate::editor::view::{Pixels, View};
use crate::geometry::{Bounds, Point, Shape, Vec2};

/// A grid finer than this many pixels is not shown.
const FINEST_GRID: f64 = 6.0;
/// Names are shown only while there are few enough to read.
const MOST_NAMES: usize = 300;

/// Clears patches of `area`, and paints all that touches them again.
pub(super) fn repaint(brush: &mut Brush, desk: &Desk, patches: &Patches, area: Bounds) {
    let (view, rectangles) = (&desk.view, patches.rectangles(area.max.y));
    let Some(all) = rectangles.iter().copied().reduce(Bounds::union) else { return };
    rectangles.into_iter().for_each(|patch| brush.flood(patch, Ink::Unlit));
    brush.confine(area);
    let nearby = in_drawing(all, view);
    underlay(brush, desk, nearby);
    let on_screen = |extent: Bounds| Bounds {
        min: view.to_screen(extent.min).0,
        max: view.to_screen(extent.max).0,
    };
    for (id, extent) in desk.scene.touching(nearby, 0) {
        if patches.touch(on_screen(extent).grown(REACH)) {
            desk.scene.item(id).into_iter().for_each(|item| paint(brush, desk, item));
        }
    }
    light(brush, &desk.question.marks, view);
}

/// Paints the items from the `first`.
pub(super) fn add(brush: &mut Brush, desk: &Desk, first: usize, area: Bounds) {
    let new = desk.scene.touching(in_drawing(area, &desk.view), first);
    new.filter_map(|(id, _)| desk.scene.item(id)).for_each(|item| paint(brush, desk, item));
}

pub(super) fn light(brush: &mut Brush, marks: &[(Figure, Ink)], view: &View) {
    for (figure, ink) in marks {
        brush.dip(*ink, SOLID);
        brush.figure(figure, view);
    }
}

/// All that could reach into a patch lies in this part of the drawing.
fn in_drawing(patch: Bounds, view: &View) -> Bounds {
    let patch = patch.grown(REACH);
    Bounds::between(view.to_drawing(Pixels(patch.min)), view.to_drawing(Pixels(patch.max)))
}

/// The grid, the origin, the other branch of a decision, and the named points and unbounded lines.
fn underlay(brush: &mut Brush, desk: &Desk, area: Bounds) {
    let view = &desk.view;
    if desk.question.is_particular {
        return;
    }
    let may_touch = |figure: &&Figure| figure.bounds().is_none_or(|bounds| bounds.overlaps(area));
    brush.dip(Ink::Faint, SOLID);
    if let Some(grid) = view.grid.filter(|grid| grid / view.pixel() >= FINEST_GRID) {
        let lines = |min: f64, max: f64| {
            ((min / grid).ceil() as i64..=(max / grid).floor() as i64)
                .map(move |index| index as f64 * grid)
        };
        for y in lines(area.min.y, area.max.y) {
            lines(area.min.x, area.max.x).for_each(|x| brush.dot(view.to_screen(Point::new(x, y))));
        }
    }
    for arm in [Vec2::RIGHT, Vec2::UP] {
        brush.polyline(
            [-8.0, 8.0].map(|reach| Pixels(view.to_screen(Point::ORIGIN).0 + arm * reach)),
        );
    }
    desk.ghosts().iter().filter(may_touch).for_each(|figure| brush.figure(figure, view));
    for figure in desk.scene.landmarks().iter().map(|(_, figure)| figure).filter(may_touch) {
        // An unbounded line goes behind the lines that lie along it, and so cannot be purple.
        let (ink, dashes) = if let Figure::Axis(_) = figure {
            (Ink::Faint, 0xeeee)
        } else {
            (Ink::Construction, SOLID)
        };
        brush.dip(ink, dashes);
        brush.figure(figure, view);
    }
}

fn paint(brush: &mut Brush, desk: &Desk, item: &Item) {
    let (view, is_particular) = (&desk.view, desk.question.is_particular);
    let is_shown = if is_particular { !item.is_construction } else { item.is_shown(view) };
    if !is_shown {
        return;
    }
    brush.dip(
        if item.is_construction { Ink::Construction } else { Ink::Line },
        pattern(item.line_style),
    );
    brush.figure(&item.figure, view);
    if is_particular {
        return;
    }
    for &connect in item.connects.iter().flatten() {
        brush.dip(Ink::Connect, SOLID);
        brush.circle(view.to_screen(connect), 2, Fill::Solid);
    }
    if let Some(end) = item.floating_end {
        brush.dip(Ink::Floating, SOLID);
        brush.circle(view.to_screen(end), 4, Fill::Outline);
    }
}

/// Letters the name of each entity that is in view.
pub(super) fn names(brush: &mut Brush, desk: &Desk) {
    let (session, view) = (desk.bench.session(), &desk.view);
    let in_view = desk
        .scene
        .touching(view.window(), 0)
        .filter_map(|(id, _)| Some((id, desk.scene.item(id)?)));
    let in_view: Vec<_> =
        in_view.filter(|(_, item)| item.is_shown(view)).take(MOST_NAMES + 1).collect();
    if in_view.len() > MOST_NAMES || desk.question.is_particular {
        return;
    }
    let items = in_view.into_iter().map(|(id, item)| {
        let name = session.records()[id].name(session.program()).to_string();
        (name.rsplit('.').next().unwrap_or_default().to_owned(), &item.figure)
    });
    brush.dip(Ink::Floating, SOLID);
    for (name, figure) in items.chain(
        desk.scene
            .landmarks()
            .iter()
            .map(|(reference, figure)| (reference.expr.to_string(), figure)),
    ) {
        let beside = match figure {
            Figure::Shape(Shape::Line(line)) => Some(line.along(0.4)),
            Figure::Shape(Shape::Circle(circle)) => Some(circle.at(45.0)),
            Figure::Shape(Shape::Arc(arc)) => Some(arc.along(0.5)),
            Figure::Axis(axis) => {
                view.window().clip(visible_part(*axis, view)).map(|part| part.along(0.85))
            }
            other => other.bounds().map(|bounds| bounds.max),
        };
        beside.into_iter().for_each(|point| {
            brush.text(Pixels(view.to_screen(point).0 + Vec2::new(4.0, 4.0)), &name)
        });
    }
}
