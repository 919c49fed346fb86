//! What a filled path or a clip path covers, and cutting paths at its edge.
//!
//! A region's `clip` cannot do this job. It needs an outline that does not cross itself, it turns
//! Béziers into arcs, and it may refuse a tangle. Here the outline is held as chords and is never
//! tidied: a fill rule says what is inside, and the paths that it cuts keep their arcs and curves.

use std::rc::Rc;

use super::{Budget, Path, PathSegment, Result};
use crate::geometry::{Bounds, BoxIndex, Line, Point, tolerance};

/// What one search of an index costs a budget.
const SEARCH: usize = 12;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::import) enum FillRule {
    NonZero,
    EvenOdd,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Location {
    Outside,
    Edge,
    Inside,
}

/// What a cut keeps.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Keep {
    InsideAndEdge,
    Inside,
    Edge,
    Outside,
}

impl Keep {
    fn takes(self, location: Location) -> bool {
        match location {
            Location::Inside => matches!(self, Self::Inside | Self::InsideAndEdge),
            Location::Edge => matches!(self, Self::Edge | Self::InsideAndEdge),
            Location::Outside => self == Self::Outside,
        }
    }
}

#[derive(Debug)]
pub(in crate::import) struct FillArea {
    /// `None` if it is empty.
    bounds: Option<Bounds>,
    /// How far chords may stray from their curves.
    tolerance: f64,
    parts: Parts,
}

#[derive(Debug)]
enum Parts {
    Polygon { outline: Path, edges: Vec<Line>, index: BoxIndex, rule: FillRule, is_rectangle: bool },
    Union(Vec<Rc<FillArea>>),
    Overlap([Rc<FillArea>; 2]),
}

impl FillArea {
    /// What `path` encloses once each of its subpaths is closed.
    pub(in crate::import) fn inside(
        path: &Path,
        rule: FillRule,
        budget: &Budget,
    ) -> Result<Rc<Self>> {
        let Some(hull) = path.hull().filter(|_| path.is_finite()) else {
            return Ok(Self::union(Vec::new()));
        };
        let tolerance = tolerance::CUTTING_MM.max(hull.size().length() * tolerance::JOINED);
        let mut edges = Vec::new();
        for subpath in &path.subpaths {
            let closing = PathSegment::line(subpath[subpath.len() - 1].end, subpath[0].start);
            for chords in subpath.iter().chain([&closing]).map(|it| it.chords(tolerance)) {
                budget.spend(2 * Budget::SEGMENT * chords.len())?;
                edges.extend(chords.filter(|chord| chord.start != chord.end));
            }
        }
        let boxes = || edges.iter().map(|edge: &Line| Bounds::between(edge.start, edge.end));
        let (bounds, index) = (boxes().reduce(Bounds::union), BoxIndex::new(boxes()));
        let is_rectangle = path.as_rectangle().is_some();
        let parts = Parts::Polygon { outline: path.clone(), edges, index, rule, is_rectangle };
        Ok(Rc::new(Self { bounds, tolerance, parts }))
    }

    pub(in crate::import) fn union(areas: Vec<Rc<Self>>) -> Rc<Self> {
        let bounds = areas.iter().filter_map(|area| area.bounds).reduce(Bounds::union);
        let tolerance = areas.iter().map(|area| area.tolerance).fold(0.0, f64::max);
        Rc::new(Self { bounds, tolerance, parts: Parts::Union(areas) })
    }

    /// The part of this that lies in `clip`.
    pub(in crate::import) fn within(self: Rc<Self>, clip: Option<&Rc<Self>>) -> Rc<Self> {
        let Some(clip) = clip.filter(|clip| !self.bounds.is_some_and(|it| clip.surely_holds(it)))
        else {
            return self;
        };
        let bounds = self.bounds.zip(clip.bounds).and_then(|(own, other)| own.intersection(other));
        let tolerance = self.tolerance.max(clip.tolerance);
        Rc::new(Self { bounds, tolerance, parts: Parts::Overlap([self, clip.clone()]) })
    }

    pub(in crate::import) fn bounds(&self) -> Option<Bounds> {
        self.bounds
    }

    /// The part of its edge that runs through `other`.
    pub(super) fn edge_within(&self, other: &Self, budget: &Budget) -> Result<Path> {
        let (mut edge, mut waiting) = (Path::default(), vec![self]);
        while let Some(area) = waiting.pop() {
            budget.spend(1)?;
            match &area.parts {
                _ if !area.bounds.is_some_and(|bounds| other.may_meet(bounds)) => {}
                Parts::Union(areas) => waiting.extend(areas.iter().map(Rc::as_ref)),
                Parts::Overlap(areas) => waiting.extend(areas.iter().map(Rc::as_ref)),
                Parts::Polygon { outline, .. } => {
                    let outline = outline.clone().closed();
                    let inside = other.cut(&outline, Keep::Inside, budget)?.unwrap_or(outline);
                    edge.subpaths
                        .extend(self.cut(&inside, Keep::Edge, budget)?.unwrap_or(inside).subpaths);
                }
            }
        }
        Ok(edge)
    }

    /// How near to the edge is on it.
    fn slack(&self) -> f64 {
        3.0 * self.tolerance
    }

    pub(super) fn may_meet(&self, other: Bounds) -> bool {
        self.bounds.is_some_and(|bounds| bounds.grown(self.slack()).overlaps(other))
    }

    /// A quick test that knows only rectangles, which most clip paths are.
    pub(in crate::import) fn surely_holds(&self, other: Bounds) -> bool {
        match (&self.parts, self.bounds.map(|bounds| bounds.grown(self.slack()))) {
            (Parts::Polygon { is_rectangle: true, .. }, Some(bounds)) => {
                bounds.contains(other.min) && bounds.contains(other.max)
            }
            (Parts::Union(areas), _) => matches!(&areas[..], [only] if only.surely_holds(other)),
            (Parts::Overlap(areas), _) => areas.iter().all(|area| area.surely_holds(other)),
            _ => false,
        }
    }

    /// The parts of `path` on one side of the edge, or `None` if that is all of it.
    pub(super) fn cut(&self, path: &Path, keep: Keep, budget: &Budget) -> Result<Option<Path>> {
        let (mut kept, mut is_whole) = (Path::default(), true);
        for subpath in &path.subpaths {
            let mut runs: Vec<Vec<PathSegment>> = Vec::new();
            for segment in subpath {
                let spans = self.spans(segment, keep, budget)?;
                is_whole &= spans == [(0.0, 1.0)];
                for part in spans.into_iter().map(|(from, to)| segment.part(from, to)) {
                    match runs.last_mut() {
                        Some(run) if run[run.len() - 1].end == part.start => run.push(part),
                        _ => runs.push(vec![part]),
                    }
                }
            }
            // A closed outline goes on through the point where it started.
            if let [first, .., last] = &mut runs[..]
                && last[last.len() - 1].end == first[0].start
            {
                last.append(first);
            }
            runs.into_iter().for_each(|run| kept.add(run));
        }
        kept.join_arcs();
        Ok((!is_whole).then_some(kept))
    }

    /// The ranges of a segment's parameter that lie on one side of the edge.
    pub(super) fn spans(
        &self,
        segment: &PathSegment,
        keep: Keep,
        budget: &Budget,
    ) -> Result<Vec<(f64, f64)>> {
        budget.spend(2)?;
        let hull = segment.hull();
        if !self.may_meet(hull) {
            return Ok(if keep == Keep::Outside { vec![(0.0, 1.0)] } else { Vec::new() });
        }
        let (mut cuts, chords) = (vec![0.0, 1.0], segment.chords(self.tolerance));
        let (count, mut length) = (chords.len() as f64, 0.0);
        let may_cross = count == 1.0 || self.has_edge_near(hull, budget);
        for (index, chord) in chords.enumerate().take_while(|_| may_cross) {
            length += chord.length();
            self.crossings(chord, budget, &mut |t| cuts.push((index as f64 + t) / count));
            budget.spend(6)?;
        }
        // Cuts that the tolerance cannot tell apart are one, so that no specks are left.
        let least = (self.tolerance / length).min(0.25);
        cuts.retain(|&t| t == 0.0 || t == 1.0 || (least..1.0 - least).contains(&t));
        cuts.sort_unstable_by(f64::total_cmp);
        cuts.dedup_by(|next, last| *next - *last < least || next == last);

        let mut spans: Vec<(f64, f64)> = Vec::new();
        for (from, to) in cuts.windows(2).map(|ends| (ends[0], ends[1])) {
            // A piece may just touch the edge at the first point that is tried.
            let tried = [0.5, 0.19, 0.83].into_iter().map(|t| segment.at(from + (to - from) * t));
            let location = tried.map(|at| self.locate(at, budget)).find(|&it| it != Location::Edge);
            budget.spend(1)?;
            if keep.takes(location.unwrap_or(Location::Edge)) {
                match spans.last_mut() {
                    Some(last) if last.1 == from => last.1 = to,
                    _ => spans.push((from, to)),
                }
            }
        }
        Ok(spans)
    }

    fn has_edge_near(&self, bounds: Bounds, budget: &Budget) -> bool {
        budget.charge(SEARCH);
        let any = |areas: &[Rc<Self>]| areas.iter().any(|it| it.has_edge_near(bounds, budget));
        match &self.parts {
            Parts::Polygon { index, .. } => {
                index.overlapping(bounds.grown(self.slack())).next().is_some()
            }
            Parts::Union(areas) => any(areas),
            Parts::Overlap(areas) => any(areas),
        }
    }

    /// Calls `found` with each ratio along `line` at which it meets an edge.
    fn crossings(&self, line: Line, budget: &Budget, found: &mut dyn FnMut(f64)) {
        budget.charge(1);
        if !self.may_meet(Bounds::between(line.start, line.end)) {
            return;
        }
        let areas = match &self.parts {
            Parts::Union(areas) => &areas[..],
            Parts::Overlap(areas) => areas,
            Parts::Polygon { edges, index, .. } => {
                let along = line.end - line.start;
                let boxes = self.boxes_along(line, edges.len());
                let near =
                    boxes.inspect(|_| budget.charge(SEARCH)).flat_map(|it| index.overlapping(it));
                for edge in near.map(|at| edges[at]) {
                    budget.charge(2);
                    let (side, gap) = (edge.end - edge.start, edge.start - line.start);
                    let [t, u] = [side, along].map(|it| gap.cross(it) / along.cross(side));
                    // A line that runs along one edge is cut where the next one starts.
                    let reach = 0.5 + self.slack() / side.length();
                    if (0.0..=1.0).contains(&t) && (u - 0.5).abs() <= reach {
                        found(t);
                    }
                }
                return;
            }
        };
        areas.iter().for_each(|area| area.crossings(line, budget, found));
    }

    /// Boxes that cover a line. The one box of a long diagonal would meet all the edges.
    fn boxes_along(&self, line: Line, edges: usize) -> impl Iterator<Item = Bounds> {
        let (size, slack) = (self.bounds.map_or(0.0, |it| it.size().length()), self.slack());
        let count = ((line.length() / size).min(1.0) * (edges as f64 / 8.0).sqrt()).ceil().max(1.0);
        let at = move |index: u32| line.along(f64::from(index) / count);
        (0..count as u32).map(move |index| Bounds::between(at(index), at(index + 1)).grown(slack))
    }

    fn locate(&self, point: Point, budget: &Budget) -> Location {
        budget.charge(1);
        let Some(bounds) = self.bounds.filter(|_| self.may_meet(Bounds::between(point, point)))
        else {
            return Location::Outside;
        };
        let locate = |area: &Rc<Self>| area.locate(point, budget);
        let (edges, index, rule) = match &self.parts {
            Parts::Union(areas) => {
                return areas.iter().map(locate).fold(Location::Outside, Ord::max);
            }
            Parts::Overlap([a, b]) => return locate(a).min(locate(b)),
            Parts::Polygon { edges, index, rule, .. } => (edges, index, rule),
        };
        let ray = Bounds::between(point, Point::new(bounds.max.x, point.y)).grown(self.slack());
        let mut winding = 0_i64;
        budget.charge(SEARCH);
        for edge in index.overlapping(ray).map(|at| edges[at]) {
            budget.charge(2);
            if edge.distance(point) <= self.slack() {
                return Location::Edge;
            }
            let is_to_the_left = (edge.end - edge.start).cross(point - edge.start) > 0.0;
            match (edge.start.y <= point.y, edge.end.y <= point.y) {
                (true, false) if is_to_the_left => winding += 1,
                (false, true) if !is_to_the_left => winding -= 1,
                _ => {}
            }
        }
        let count = if *rule == FillRule::EvenOdd { winding % 2 } else { winding };
        if count == 0 { Location::Outside } else { Location::Inside }
    }
}
