//! A drawing as a cutter needs it: in whole contours, and moved aside by half the width of the cut.

mod report;

use std::collections::BTreeMap;

pub use report::{ClosedContour, CutReport, OpenPath};

use super::job::is_on;
use super::placed::like;
use super::{Options, OutputError, RenderJob, Scale};
use crate::geometry::region::{self, Precision};
use crate::geometry::{Contour, NoSolution, Region, Shape, Work};
use crate::{Entity, ParticularDrawing};

/// The operations that joining and the kerf may take: about as many as a drawing may.
const ALLOWANCE: u64 = 200_000_000;

/// The operations for a check that the user did not ask for.
const SURVEY_ALLOWANCE: u64 = ALLOWANCE / 10;

/// `drawing` with its lines, arcs and curves joined, and moved by [`Options::kerf`] if there is one.
/// A rim and its holes become one region. What the options leave out stays as it is, and so do
/// lettering, dimensions and hatching.
///
/// [`write`](super::write) and [`render`](super::render) do this themselves if the options ask for it.
///
/// ```
/// use paracad::output::{self, Kerf, Options};
/// use paracad::{Drawing, Values};
///
/// let washer = Drawing::parse("circle((0, 0), 10)\ncircle((0, 0), 4)")?.build(&Values::new())?;
/// let mut options = Options::default();
/// options.kerf = Some(Kerf::new(0.5));
/// let (cut, report) = output::for_cutter(&washer, &options)?;
/// let circles = cut.entities[0].shape.contours().iter().flat_map(|it| it.as_circle());
/// assert_eq!(circles.map(|circle| circle.radius).collect::<Vec<_>>(), [10.25, 3.75]);
/// assert!(report.open.is_empty() && report.closed[1].is_hole);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn for_cutter(
    drawing: &ParticularDrawing,
    options: &Options,
) -> Result<(ParticularDrawing, CutReport), OutputError> {
    prepare(RenderJob::new(drawing, options)?, OutputSize::Scaled)
}

/// What joining would find, unless that takes more than a moment.
pub(crate) fn survey(drawing: &ParticularDrawing) -> Result<CutReport, NoSolution> {
    let mut cutter = Cutter::new(drawing, 1.0, SURVEY_ALLOWANCE);
    let outlines = drawing.entities.iter().enumerate().filter(|(_, it)| it.shape.is_outline());
    cutter.add(&outlines.map(|(at, _)| at).collect::<Vec<_>>(), None)?;
    Ok(cutter.report)
}

/// Whether the output is as large as the options say. The kerf is a width on the workpiece.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum OutputSize {
    Scaled,
    AsDrawn,
}

pub(super) fn prepare(
    job: RenderJob,
    size: OutputSize,
) -> Result<(ParticularDrawing, CutReport), OutputError> {
    let RenderJob { drawing, options, .. } = job;
    let scale = match options.scale {
        _ if size == OutputSize::AsDrawn => 1.0,
        Scale::Factor(factor) => factor,
        Scale::Fit if options.kerf.is_none() => 1.0,
        Scale::Fit => {
            let message = "a kerf needs a known scale, so the drawing cannot also be made to fit";
            return Err(OutputError::Options(message.into()));
        }
    };
    let width = options.kerf.map(|kerf| kerf.width_in(drawing.units)).transpose()?;
    job.check_layers(&options.kerf_exempt).map_err(OutputError::Options)?;
    let mut cutter = Cutter::new(drawing, scale, ALLOWANCE);
    let (mut cut, mut exempt) = (Vec::new(), Vec::new());
    for (at, entity) in drawing.entities.iter().enumerate() {
        if !job.selects(entity) || !entity.shape.is_outline() {
            cutter.made.push((at, entity.shape.clone()));
        } else if options.kerf_exempt.iter().any(|name| is_on(entity, name)) {
            exempt.push(at);
        } else {
            cut.push(at);
        }
    }
    let refusal = |cause| {
        OutputError::Limit(match cause {
            NoSolution::TooMuchWork => "the drawing is over the limit on work for joining".into(),
            cause => format!("the drawing cannot be joined: {cause}"),
        })
    };
    cutter.add(&exempt, None).map_err(refusal)?;
    cutter.report = CutReport::default();
    cutter.add(&cut, width.map(|width| width / scale / 2.0)).map_err(refusal)?;

    let Cutter { mut made, report, .. } = cutter;
    made.sort_by_key(|&(at, _)| at);
    let entities = made.into_iter().map(|(at, shape)| {
        let entity = &drawing.entities[at];
        like(entity, shape, entity.line_style)
    });
    let mut joined = ParticularDrawing::new(drawing.units, entities.collect());
    joined.parameters.clone_from(&drawing.parameters);
    joined.attributes.clone_from(&drawing.attributes);
    joined.warnings.clone_from(&drawing.warnings);
    Ok((joined, report))
}

struct Cutter<'a> {
    entities: &'a [Entity],
    precision: Precision,
    work: Work,
    /// Each shape of the result, with the entity whose name, style and place in the order it takes.
    made: Vec<(usize, Shape)>,
    report: CutReport,
}

/// What entities must share to be joined.
fn style(entity: &Entity) -> (u8, Option<&str>, u8) {
    (entity.pen, entity.layer.as_deref(), entity.line_style as u8)
}

impl<'a> Cutter<'a> {
    /// The tolerances hold both at true size and at `scale`.
    fn new(drawing: &'a ParticularDrawing, scale: f64, allowance: u64) -> Self {
        Self {
            entities: &drawing.entities,
            precision: Precision::for_unit(drawing.units.millimetres() * scale.max(1.0)),
            work: Work::up_to(allowance),
            made: Vec::new(),
            report: CutReport::default(),
        }
    }

    /// Joins some entities, and moves the closed contours `distance` away from the material.
    fn add(&mut self, chosen: &[usize], distance: Option<f64>) -> Result<(), NoSolution> {
        let mut by_style = BTreeMap::<_, Vec<_>>::new();
        for &at in chosen {
            by_style.entry(style(&self.entities[at])).or_default().push(at);
        }
        let mut closed = Vec::new();
        for alike in by_style.values() {
            closed.extend(self.join(alike)?);
        }
        closed.sort_by_key(|&(at, _)| at);
        let (sources, contours): (Vec<_>, Vec<_>) = closed.into_iter().unzip();
        let rims = region::rims_of_holes(&contours, &self.work)?;
        let turned = |(contour, rim): (Contour, &Option<usize>)| {
            if (contour.signed_area() < 0.0) == rim.is_some() {
                contour
            } else {
                contour.reversed()
            }
        };
        let contours: Vec<_> = contours.into_iter().zip(&rims).map(turned).collect();
        self.report.clash = match distance {
            Some(_) => region::first_clash(&contours, &self.work)?,
            // Plotter art may cross itself millions of times, and can be joined all the same.
            None => region::first_clash(&contours, &Work::up_to(SURVEY_ALLOWANCE)).unwrap_or(None),
        };

        let mut regions = vec![Vec::new(); contours.len()];
        for (number, contour) in contours.into_iter().enumerate() {
            let (entity, rim) = (&self.entities[sources[number]], rims[number]);
            let (name, bounds, is_hole) = (entity.name.clone(), contour.bounds(), rim.is_some());
            let moved = match distance {
                Some(distance) => self.moved(&contour, distance)?,
                None => vec![contour],
            };
            let has_vanished = moved.is_empty();
            self.report.closed.push(ClosedContour { name, bounds, is_hole, has_vanished });
            match rim.filter(|&rim| style(&self.entities[sources[rim]]) == style(entity)) {
                Some(rim) => regions[rim].extend(moved),
                None if is_hole => {
                    self.made
                        .extend(moved.into_iter().map(|it| (sources[number], Shape::Contour(it))));
                }
                None => _ = regions[number].splice(..0, moved),
            }
        }
        if distance.is_some() && self.report.clash.is_none() {
            let holes = self.made.iter().filter(|(at, _)| sources.binary_search(at).is_ok());
            let holes = holes.flat_map(|(_, shape)| shape.contours()).filter(|it| it.is_closed());
            let all = regions.iter().flatten().chain(holes);
            self.report.too_close = region::first_clash(all, &self.work)?;
        }
        let regions = sources.into_iter().zip(regions).filter(|(_, region)| !region.is_empty());
        self.made.extend(regions.map(|(at, region)| (at, Shape::Region(Region::new(region)))));
        Ok(())
    }

    fn moved(&mut self, contour: &Contour, distance: f64) -> Result<Vec<Contour>, NoSolution> {
        let moved = region::beside(contour, distance, &self.work)?;
        if !moved.is_empty() {
            self.report.slits.extend(region::out_of_reach(contour, &moved, distance, &self.work)?);
        }
        Ok(moved)
    }

    /// Joins entities of one style. What stays open is done with, and what closes is returned.
    fn join(&mut self, alike: &[usize]) -> Result<Vec<(usize, Contour)>, NoSolution> {
        let (mut sources, mut pieces) = (Vec::new(), Vec::new());
        for &at in alike {
            let own = region::contours_of(&self.entities[at].shape, self.precision, &self.work)?;
            pieces.extend(own.into_iter().map(|piece| piece.closed_within(self.precision.gap)));
            sources.resize(pieces.len(), at);
        }
        let joined = region::join(&pieces, self.precision.gap, &self.work)?;
        self.report.loose_ends.extend(joined.loose_ends);
        self.report.forks.extend(joined.forks);
        let mut closed = Vec::new();
        for chain in joined.chains {
            let (at, contour) = (sources[chain.first], chain.contour);
            if region::encloses_area(&contour, &self.work)? {
                closed.push((at, contour));
                continue;
            }
            let Entity { name, shape, .. } = &self.entities[at];
            self.report.open.push(OpenPath { name: name.clone(), ends: contour.ends() });
            let is_alone = chain.pieces == 1 && !matches!(shape, Shape::Region(_));
            self.made.push((at, if is_alone { shape.clone() } else { Shape::Contour(contour) }));
        }
        Ok(closed)
    }
}
