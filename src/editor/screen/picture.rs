//! Paints the drawing area, or only the patches of it that have changed.

use paracad_drivers::pgc::Fill;

use super::Ink;
use super::brush::{Brush, SOLID, pattern, visible_part};
use super::patches::{Patches, REACH};
use crate::editor::desk::Desk;
use crate::editor::scene::{Figure, Item};
use crate::editor::view::{Pixels, View};
use crate::geometry::{Bounds, Point, Shape, Vec2};
use crate::kernel::PrimitiveId;

/// A grid finer than this many pixels is not shown.
const FINEST_GRID: f64 = 6.0;
/// Names are shown only while there are few enough to read.
const MOST_NAMES: usize = 300;

/// Paints patches from the background up, as far as the row `top`.
pub(super) fn repaint(brush: &mut Brush, desk: &Desk, patches: &Patches, top: f64) {
    let (view, rectangles) = (&desk.view, patches.rectangles(top));
    let Some(all) = rectangles.iter().copied().reduce(Bounds::union) else { return };
    let on_screen = |extent: &Bounds| Bounds {
        min: view.to_screen(extent.min).0,
        max: view.to_screen(extent.max).0,
    };
    let nearby: Vec<_> = desk
        .scene
        .touching(in_drawing(all, view), 0)
        .filter(|(_, extent, _)| patches.touch(on_screen(extent).grown(REACH)))
        .collect();
    for patch in rectangles {
        let area = in_drawing(patch, &desk.view);
        brush.flood(patch, Ink::Background);
        underlay(brush, desk, area);
        for (_, _, item) in nearby.iter().filter(|(_, extent, _)| extent.overlaps(area)) {
            paint(brush, desk, item);
        }
        overlay(brush, desk, area);
    }
    if desk.view.shows_names && !desk.question.is_particular && nearby.len() <= MOST_NAMES {
        names(brush, desk, nearby.iter().map(|&(id, _, item)| (id, item)));
    }
}

/// Paints the items from the `first` on top of what is there.
pub(super) fn add(brush: &mut Brush, desk: &Desk, first: usize, area: Bounds) {
    let mut new = desk.scene.touching(in_drawing(area, &desk.view), first).peekable();
    if new.peek().is_some() {
        brush.confine(area);
        new.for_each(|(_, _, item)| paint(brush, desk, item));
        overlay(brush, desk, in_drawing(area, &desk.view));
    }
}

/// All that could reach into a patch lies in this part of the drawing.
fn in_drawing(patch: Bounds, view: &View) -> Bounds {
    let patch = patch.grown(REACH);
    Bounds::between(view.to_drawing(Pixels(patch.min)), view.to_drawing(Pixels(patch.max)))
}

fn underlay(brush: &mut Brush, desk: &Desk, area: Bounds) {
    let view = &desk.view;
    if desk.question.is_particular {
        return;
    }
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
    desk.ghosts()
        .iter()
        .filter(|figure| may_touch(figure, area))
        .for_each(|figure| brush.figure(figure, view));
    for (_, figure) in desk.scene.landmarks().iter().filter(|(_, figure)| may_touch(figure, area)) {
        brush.dip(Ink::Construction, if let Figure::Axis(_) = figure { 0xeeee } else { SOLID });
        brush.figure(figure, view);
    }
}

fn paint(brush: &mut Brush, desk: &Desk, item: &Item) {
    let (view, is_particular) = (&desk.view, desk.question.is_particular);
    if if is_particular { item.is_construction } else { !item.is_shown(view) } {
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

fn overlay(brush: &mut Brush, desk: &Desk, area: Bounds) {
    for (figure, ink) in desk.question.marks.iter().filter(|(figure, _)| may_touch(figure, area)) {
        brush.dip(*ink, SOLID);
        brush.figure(figure, &desk.view);
    }
}

fn may_touch(figure: &Figure, area: Bounds) -> bool {
    figure.bounds().is_none_or(|bounds| bounds.overlaps(area))
}

fn names<'a>(brush: &mut Brush, desk: &Desk, items: impl Iterator<Item = (PrimitiveId, &'a Item)>) {
    let (session, view) = (desk.bench.session(), &desk.view);
    let items = items.filter(|(_, item)| item.is_shown(view)).map(|(id, item)| {
        let name = session.records()[id].name(session.program()).to_string();
        (name.rsplit('.').next().unwrap_or_default().to_owned(), &item.figure)
    });
    brush.dip(Ink::Name, SOLID);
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
