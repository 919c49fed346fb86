//! Which closed contours lie within which, and so which are rims and which are holes.

use std::collections::BTreeMap;

use super::index::RingIndex;
use super::{Work, slack_for};
use crate::geometry::{Contour, NoSolution};

/// How far inside a contour its test point lies, in slacks. On the contour it might be on another too.
const INSET: f64 = 100.0;

/// For each closed contour that is a hole, the rim that it is a hole in. Contours within one another
/// alternate between rim and hole.
pub(crate) fn rims_of_holes(
    contours: &[Contour],
    work: &Work,
) -> Result<Vec<Option<usize>>, NoSolution> {
    let slack = slack_for(contours.iter().map(Contour::bounds))?;
    let index = RingIndex::of(contours, slack);
    let areas: Vec<_> = contours.iter().map(Contour::signed_area).collect();
    let by_area = |a: &usize, b: &usize| areas[*a].abs().total_cmp(&areas[*b].abs());
    let mut order: Vec<_> = (0..contours.len()).collect();
    order.sort_by(by_area);

    let mut rims = vec![None; contours.len()];
    for at in order.into_iter().rev() {
        let own = &index.edges[index.ring(at)];
        let edge = own.iter().max_by(|a, b| a.reach.total_cmp(&b.reach)).unwrap_or(&own[0]);
        let within = edge.middle + edge.direction(0.0).left() * (INSET * slack).copysign(areas[at]);
        let mut windings = BTreeMap::new();
        index
            .windings(within, work, |ring, _, share| *windings.entry(ring).or_insert(0) += share)?;
        let least = areas[at].abs() + slack * edge.reach;
        let around =
            windings.into_iter().filter(|&(ring, it)| it != 0 && areas[ring].abs() > least);
        rims[at] = around.map(|(ring, _)| ring).min_by(by_area).filter(|&it| rims[it].is_none());
    }
    Ok(rims)
}
