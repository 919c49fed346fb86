//! Union, difference and overlap, and the regions that any closed contours enclose.

use std::f64::consts::TAU;

use super::edge::{Edge, edges};
use super::index::RingIndex;
use super::merge::merged;
use super::overlay::overlay;
use super::split::Winding;
use super::{Region, Work, slack_for};
use crate::geometry::{Bounds, BoxIndex, Circle, Closure, Contour, NoSolution, Point, tolerance};

/// Regions that may overlap, as the contours of them all. They stand for their union.
#[derive(Debug, Default)]
pub(crate) struct Solids {
    contours: Vec<Contour>,
    count: usize,
}

impl Solids {
    pub(crate) fn add(&mut self, region: Region) {
        self.contours.extend(region.contours);
        self.count += 1;
    }

    pub(super) fn add_circle(&mut self, circle: Circle) {
        self.contours.push(Contour::circle(circle));
        self.count += 1;
    }

    pub(crate) fn append(&mut self, mut other: Self) {
        self.contours.append(&mut other.contours);
        self.count += other.count;
    }

    pub(crate) fn union(self, work: &Work) -> Result<Region, NoSolution> {
        if self.count <= 1 {
            return Ok(Region::new(self.contours));
        }
        combine(self, Self::default(), |Winding(own, _)| own > 0, work)
    }

    pub(crate) fn difference(self, other: Self, work: &Work) -> Result<Region, NoSolution> {
        combine(self, other, |Winding(own, other)| own > 0 && other <= 0, work)
    }

    pub(crate) fn overlap(self, other: Self, work: &Work) -> Result<Region, NoSolution> {
        combine(self, other, |Winding(own, other)| own > 0 && other > 0, work)
    }
}

impl From<Region> for Solids {
    fn from(region: Region) -> Self {
        Self { contours: region.contours.into(), count: 1 }
    }
}

/// What lies inside an odd number of closed contours, which may cross themselves and one another.
pub(super) fn even_odd(contours: &[Contour], work: &Work) -> Result<Region, NoSolution> {
    let edges: Vec<_> = contours.iter().flat_map(edges).collect();
    if let ([_], Some(turn)) = (contours, convex_turn(&edges)) {
        work.spend(Work::COMPARISON * 2 * edges.len())?;
        let slack = slack_for(edges.iter().map(Edge::bounds))?;
        let contour =
            merged(edges, Closure::Closed, slack).filter(|contour| has_area(contour, slack));
        return Ok(Region::new(contour.map(|it| if turn > 0.0 { it } else { it.reversed() })));
    }
    enclosed(&edges, |winding| winding % 2 != 0, work)
}

/// The places round which closed chains of edges wind a number of times that passes a test.
pub(super) fn enclosed(
    edges: &[Edge],
    inside: impl Fn(i32) -> bool,
    work: &Work,
) -> Result<Region, NoSolution> {
    let slack = slack_for(edges.iter().map(Edge::bounds))?;
    let weights = vec![Winding::FIRST; edges.len()];
    traced(edges, &weights, |winding| inside(winding.0), slack, work).map(Region::new)
}

/// A place where contours, of which the rims run counter-clockwise and the holes clockwise, cross or
/// run together, so that they are not a region.
pub(crate) fn first_clash<'a>(
    contours: impl IntoIterator<Item = &'a Contour>,
    work: &Work,
) -> Result<Option<Point>, NoSolution> {
    let edges: Vec<_> = contours.into_iter().flat_map(edges).collect();
    let wrong = enclosed(&edges, |winding| !(0..=1).contains(&winding), work)?;
    Ok(wrong.contours.first().map(|contour| contour.ends()[0]))
}

/// Whether a contour is closed, and is more than a line that was drawn there and back.
pub(crate) fn encloses_area(contour: &Contour, work: &Work) -> Result<bool, NoSolution> {
    // The two loops of a figure of eight may cancel in the signed area.
    Ok(contour.is_closed()
        && (has_area(contour, slack_for([contour.bounds()])?)
            || !even_odd(std::slice::from_ref(contour), work)?.contours.is_empty()))
}

fn traced(
    edges: &[Edge],
    weights: &[Winding],
    inside: impl Fn(Winding) -> bool,
    slack: f64,
    work: &Work,
) -> Result<Vec<Contour>, NoSolution> {
    let boundaries = overlay(edges, weights, inside, slack, work)?.into_iter();
    let contours = boundaries.filter_map(|boundary| {
        merged(boundary.into_iter().map(|(edge, _)| edge), Closure::Closed, slack)
    });
    Ok(contours.filter(|contour| has_area(contour, slack)).collect())
}

fn has_area(contour: &Contour, slack: f64) -> bool {
    contour.signed_area().abs() > slack * contour.length() / 2.0
}

/// The whole turn of a closed chain that turns only one way, and once round. It cannot cross itself.
fn convex_turn(edges: &[Edge]) -> Option<f64> {
    let (mut total, mut unsigned) = (0.0, 0.0);
    for (edge, next) in edges.iter().zip(edges.iter().cycle().skip(1)) {
        let (sweep, turn) = (edge.segment().sweep(), edge.turn_to(next));
        (total, unsigned) = (total + sweep + turn, unsigned + sweep.abs() + turn.abs());
    }
    [total.abs(), unsigned]
        .iter()
        .all(|turn| (turn - TAU).abs() < tolerance::WHOLE_TURN)
        .then_some(total)
}

/// Most holes meet nothing. Such a contour is kept, turned or dropped whole, by the winding round it.
fn combine(
    first: Solids,
    second: Solids,
    inside: impl Fn(Winding) -> bool,
    work: &Work,
) -> Result<Region, NoSolution> {
    let (firsts, mut contours) = (first.contours.len(), first.contours);
    contours.extend(second.contours);
    let weight = |contour: usize| if contour < firsts { Winding::FIRST } else { Winding::SECOND };
    let boxes: Vec<_> = contours.iter().map(Contour::bounds).collect();
    let slack = slack_for(boxes.iter().copied())?;
    work.spend(Work::EDGE / 2 * contours.len())?;

    let mut alone = innermost(&boxes, slack, work)?;
    let others: Vec<_> = (0..contours.len()).filter(|&at| !alone[at]).collect();
    let index = RingIndex::of(others.iter().map(|&at| &contours[at]), slack);
    let mut around = vec![Winding::default(); contours.len()];
    for (at, contour) in contours.iter().enumerate() {
        if alone[at] {
            let center = boxes[at].center();
            let radius =
                contour.as_circle().map_or(boxes[at].size().length() / 2.0, |it| it.radius);
            index.near(boxes[at], work, |edge| {
                alone[at] &= index.edges[edge].distance(center) > radius + 4.0 * slack;
            })?;
        }
        if alone[at] {
            index.windings(boxes[at].center(), work, |ring, _, share| {
                around[at] = around[at] + weight(others[ring]) * share;
            })?;
        }
    }

    let (mut meeting, mut weights, mut whole) = (Vec::new(), Vec::new(), Vec::new());
    for (at, contour) in contours.into_iter().enumerate() {
        if !alone[at] {
            meeting.extend(edges(&contour));
            weights.resize(meeting.len(), weight(at));
            continue;
        }
        let is_rim = match contour.as_circle() {
            Some(_) => contour.vertices()[0].bulge > 0.0,
            None => contour.signed_area() > 0.0,
        };
        let within = inside(around[at] + weight(at) * if is_rim { 1 } else { -1 });
        if within != inside(around[at]) {
            whole.push(if within == is_rim { contour } else { contour.reversed() });
        }
    }
    Ok(Region::new(traced(&meeting, &weights, inside, slack, work)?.into_iter().chain(whole)))
}

/// Whether each box lies well within every other box that it overlaps.
fn innermost(boxes: &[Bounds], slack: f64, work: &Work) -> Result<Vec<bool>, NoSolution> {
    let index = BoxIndex::new(boxes.iter().copied());
    let mut innermost = Vec::with_capacity(boxes.len());
    for (at, own) in boxes.iter().map(|own| own.grown(4.0 * slack)).enumerate() {
        let mut is_within = true;
        index.visit_overlapping(own, |other| {
            is_within &=
                other == at || boxes[other].contains(own.min) && boxes[other].contains(own.max);
            work.spend(1)
        })?;
        innermost.push(is_within);
    }
    Ok(innermost)
}
