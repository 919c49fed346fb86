//! Reads shapes as regions and paths.

use super::boolean::{Solids, even_odd};
use super::join::{Joined, join};
use super::{Region, Work};
use crate::geometry::{Contour, NoSolution, Shape, fit_arcs, tolerance};

/// The tolerances that are lengths on the workpiece, in drawing units.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Precision {
    /// Ends this close are joined.
    pub(crate) gap: f64,
    /// How far arcs may stray from the curve that they stand for.
    pub(crate) fit: f64,
}

impl Precision {
    /// For a drawing whose unit is so many millimetres.
    pub(crate) fn for_unit(millimetres: f64) -> Self {
        Self { gap: tolerance::GAP_MM / millimetres, fit: tolerance::ARC_FIT_MM / millimetres }
    }
}

/// The runs of the pen that draw a shape, as contours.
pub(crate) fn contours_of(
    shape: &Shape,
    precision: Precision,
    work: &Work,
) -> Result<Vec<Contour>, NoSolution> {
    let mut contours = Vec::new();
    match shape {
        Shape::Line(line) => contours.push((*line).into()),
        Shape::Circle(circle) => contours.push(Contour::circle(*circle)),
        Shape::Arc(arc) => contours.push(Contour::from_arc(*arc)),
        Shape::Contour(_) | Shape::Region(_) => contours.extend_from_slice(shape.contours()),
        Shape::Curve(curve) => {
            // One piece may need a thousand arcs, so each is paid for as it comes.
            let arcs = fit_arcs(curve, precision.fit);
            let arcs = arcs.take_while(|_| work.spend(Work::FITTED_ARC).is_ok());
            contours.push(Contour::chain(curve.points()[0], arcs));
        }
        _ => shape.strokes(precision.fit, &mut |points| contours.extend(Contour::through(points))),
    }
    work.spend(contours.iter().map(|contour| 4 + contour.vertices().len()).sum())?;
    if contours.iter().all(Contour::is_finite) { Ok(contours) } else { Err(NoSolution::TooLarge) }
}

/// What some shapes are once their loose lines and arcs are joined.
#[derive(Debug)]
pub(crate) struct Operand {
    solids: Solids,
    /// With only the open chains left in it.
    open: Joined,
}

impl Operand {
    /// Each closed shape is solid, whatever lies round it. Loose pieces are read as by [`outline`].
    pub(crate) fn new<'a>(
        shapes: impl IntoIterator<Item = &'a Shape>,
        precision: Precision,
        work: &Work,
    ) -> Result<Self, NoSolution> {
        let (mut solids, mut loose) = (Solids::default(), Vec::new());
        for shape in shapes {
            if let Shape::Circle(circle) = shape {
                solids.add_circle(*circle);
            } else if let Shape::Region(region) = shape {
                work.spend(Work::COMPARISON * region.vertex_count())?;
                solids.add(region.clone());
            } else {
                for contour in contours_of(shape, precision, work)? {
                    match contour.closed_within(precision.gap) {
                        closed if closed.is_closed() => solids.add(even_odd(&[closed], work)?),
                        open => loose.push(open),
                    }
                }
            }
        }
        let (region, open) = enclose(&loose, precision, work)?;
        region.into_iter().for_each(|region| solids.add(region));
        Ok(Self { solids, open })
    }

    /// Refuses a gap or a fork.
    pub(crate) fn into_solids(self) -> Result<Solids, NoSolution> {
        self.open.check_closed().map(|()| self.solids)
    }

    /// What is closed, and the paths. Refuses a fork.
    pub(crate) fn into_parts(self, work: &Work) -> Result<(Region, Vec<Contour>), NoSolution> {
        self.open.check_unforked()?;
        Ok((self.solids.union(work)?, paths(self.open)))
    }
}

/// Joins contours. Those that close alternate between solid and hole, and the rest are paths.
pub(crate) fn outline(
    contours: &[Contour],
    precision: Precision,
    work: &Work,
) -> Result<(Region, Vec<Contour>), NoSolution> {
    let (region, open) = enclose(contours, precision, work)?;
    Ok((region.unwrap_or_default(), paths(open)))
}

fn enclose(
    contours: &[Contour],
    precision: Precision,
    work: &Work,
) -> Result<(Option<Region>, Joined), NoSolution> {
    let mut joined = join(contours, precision.gap, work)?;
    let closed = joined.chains.extract_if(.., |chain| chain.contour.is_closed());
    let closed: Vec<_> = closed.map(|chain| chain.contour).collect();
    let region = (!closed.is_empty()).then(|| even_odd(&closed, work)).transpose()?;
    Ok((region, joined))
}

fn paths(joined: Joined) -> Vec<Contour> {
    joined.chains.into_iter().map(|chain| chain.contour).collect()
}
