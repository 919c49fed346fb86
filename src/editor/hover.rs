//! What the stylus is pointing at for the current question, and how that is shown before the press.

use super::figure::{Figure, by_distance};
use super::pointing::{
    Candidate, Picking, Place, PointSource, Snap, SnapRequest, Snapping, Surroundings,
};
use super::question::Rubberband;
use super::screen::{Mark, Pointer};
use super::state::EditorState;
use super::view::whole_degrees;

use crate::display::figure;
use crate::geometry::{Line, Point, Vec2};
use crate::tablet::capture::Aim;

impl EditorState {
    /// The scene must be up to date.
    pub(super) fn surroundings(&self) -> Surroundings<'_> {
        Surroundings { buffer: &self.buffer, scene: &self.scene, view: &self.view }
    }

    /// What a press would snap to. Just after a press has answered the question, what it did snap to.
    pub(super) fn snap(&mut self) -> Option<Snap> {
        self.scene();
        let rubberband = self.question.rubberband?;
        let mut snaps = self.surroundings().snaps(SnapRequest {
            aim: self.aim?,
            snapping: self.question.snapping?,
            last: rubberband.start(),
            lock: rubberband.direction(),
            is_traced: self.tracing.is_some(),
        });
        Some(snaps.swap_remove(self.tabs.count % snaps.len()))
    }

    /// What a press at a point picks, after any Tabs.
    pub(super) fn candidate(&mut self, point: Point, picking: &Picking) -> Option<Candidate> {
        self.scene();
        let mut candidates = self.surroundings().candidates(point, picking);
        let index = self.tabs.count.checked_rem(candidates.len())?;
        Some(candidates.swap_remove(index))
    }

    /// The index of the question's alternative that is lit.
    pub(super) fn alternative(&self) -> Option<usize> {
        let aim = Vec::from_iter(self.aim.map(|aim| aim.point));
        let nearest = by_distance(&self.question.alternatives, &aim, &self.view);
        Some(nearest[self.tabs.count.checked_rem(nearest.len())?].0)
    }

    /// Adds to the cursor all that a press here would mean.
    pub(super) fn show_hover(&mut self, aim: Aim, pointer: &mut Pointer) {
        if let Some(snap) = self.snap() {
            return self.show_snap(&snap, aim.point, pointer);
        }
        if let Some(picking) = self.question.picking.clone().filter(|_| !self.is_classic())
            && let Some(candidate) = self.candidate(aim.point, &picking)
        {
            pointer.highlights = self.surroundings().figures(&candidate);
            pointer.label = candidate.reference.expr.to_string();
        }
    }

    fn show_snap(&self, snap: &Snap, aim: Point, pointer: &mut Pointer) {
        let rubberband = self.question.rubberband.unwrap_or(Rubberband::Place);
        let [x, y] = [snap.at.x, snap.at.y].map(|it| self.shown(it));
        (pointer.readout, pointer.is_exact) = (format!("{x}, {y}"), true);
        pointer.shapes = rubberband.shape(snap.at).into_iter().collect();
        pointer.label = self.describe(snap, rubberband);
        match &snap.place {
            Place::Free => {}
            Place::At(point) => {
                let mark = match point.source {
                    PointSource::Centre(_) | PointSource::FloatingEnd(_) => Mark::Circle,
                    PointSource::Middle(_) => Mark::Triangle,
                    PointSource::Crossing(..) => Mark::Cross,
                    _ => Mark::Square,
                };
                pointer.mark = Some((snap.at, mark));
            }
            Place::On(edge, _) | Place::Meets(edge, _) => {
                pointer.highlights = vec![edge.figure.clone()];
                pointer.mark = Some((snap.at, Mark::Cross)).filter(|_| !self.means_edges());
            }
            Place::Aligned(points) => {
                let guides = points.iter().flatten().map(|it| Line::new(it.at, snap.at));
                pointer.guides = guides.collect();
                pointer.highlights =
                    points.iter().flatten().map(|it| Figure::Point(it.at)).collect();
            }
        }
        if let Some(preview) = &self.question.preview {
            let (shapes, label) = preview.0(self.surroundings(), snap, aim);
            if self.means_edges() && !shapes.is_empty() {
                pointer.highlights.clear();
            }
            pointer.shapes = shapes;
            pointer.label = label.unwrap_or(std::mem::take(&mut pointer.label));
        }
    }

    fn means_edges(&self) -> bool {
        self.question.snapping.is_some_and(Snapping::means_edges)
    }

    /// In the words that would be stored, or else as it would be typed.
    fn describe(&self, snap: &Snap, rubberband: Rubberband) -> String {
        let name = &mut |id| self.buffer.label(id);
        let direction = match snap.axis {
            Some(axis) if axis.direction == Vec2::RIGHT => "horizontal",
            _ => "vertical",
        };
        let shift = rubberband.start().map_or(Vec2::new(0.0, 0.0), |start| snap.at - start);
        match (&snap.place, snap.axis, rubberband) {
            (Place::On(edge, _), ..) if self.means_edges() => edge.owner.expr(name).to_string(),
            (Place::Meets(edge, _), ..) => format!("{direction} meets {}", edge.owner.expr(name)),
            (Place::Aligned([Some(point), _] | [_, Some(point)]), Some(_), _) => {
                format!("{direction} to {}", point.source.expr(name))
            }
            (Place::Free, Some(axis), _) => {
                format!("{direction} by {}", self.shown(axis.station(snap.at)))
            }
            (Place::Free, _, Rubberband::Line(_)) => {
                format!("{}<{}", figure(self.rounded(shift.length())), whole_degrees(shift))
            }
            (Place::Free, _, Rubberband::Box(_)) => {
                format!("@{},{}", self.shown(shift.x), self.shown(shift.y))
            }
            (Place::Free, _, Rubberband::Circle(_)) => {
                format!("radius {}", figure(self.rounded(shift.length())))
            }
            (Place::Free, ..) => String::new(),
            _ => snap.expr(name).to_string(),
        }
    }

    fn shown(&self, number: f64) -> String {
        figure(self.view.rounded(number))
    }
}
