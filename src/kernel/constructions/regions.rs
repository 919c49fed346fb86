//! Regions and paths: outlines, booleans, offsets, corners and clipping.

use super::arguments::Sources;
use super::{Arguments, Construction, Gives, Input, Made, ResultPiece, Takes, more, one, optional};
use crate::geometry::region::{self, Clipper, CornerStyle, Operand, Solids, Treatment};
use crate::geometry::{Contour, Region, Shape, Side};
use crate::kernel::{Fault, Value, Word};

const TWO_OR_MORE: &[Input] =
    &[one("region", Takes::Group), one("other region", Takes::Group), more("next", Takes::Group)];

pub(super) const ROWS: &[Construction] = &[
    Construction {
        name: "outline",
        label: "Join outline",
        inputs: &[one("entities", Takes::Group), more("more entities", Takes::Group)],
        gives: Gives::Shape,
        help: "Lines, arcs and curves, as drawn, joined where their ends meet within 0.001 mm. Closed contours within one another are solid and hole by turns.",
        make: outline,
    },
    Construction {
        name: "union",
        label: "Union",
        inputs: &[one("region", Takes::Group), more("other region", Takes::Group)],
        gives: Gives::Shape,
        help: "What is in any of the regions.",
        make: union,
    },
    Construction {
        name: "difference",
        label: "Difference",
        inputs: TWO_OR_MORE,
        gives: Gives::Shape,
        help: "What is in the first region and in no other.",
        make: difference,
    },
    Construction {
        name: "overlap",
        label: "Overlap",
        inputs: TWO_OR_MORE,
        gives: Gives::Shape,
        help: "What is in all of the regions.",
        make: overlap,
    },
    Construction {
        name: "offset",
        label: "Grow or shrink",
        inputs: &[
            one("region or path", Takes::Group),
            one("distance", Takes::Number),
            optional("corners", Takes::Corners),
        ],
        gives: Gives::Shape,
        help: "A region grown by the distance, or shrunk if that is negative; a path's parallel, to the left. Corners are `round`, or else `sharp` and cut off at 5 times the distance. The original stays.",
        make: offset,
    },
    Construction {
        name: "thicken",
        label: "Thicken",
        inputs: &[one("path", Takes::Group), one("width", Takes::Number)],
        gives: Gives::Shape,
        help: "A slot or a track along a path, with round ends.",
        make: thicken,
    },
    Construction {
        name: "dogbone",
        label: "Relieve corners",
        inputs: &[one("region", Takes::Group), one("radius", Takes::Number)],
        gives: Gives::Shape,
        help: "A region with every inner corner relieved, so that a cutter of that radius reaches it.",
        make: dogbone,
    },
    Construction {
        name: "clip",
        label: "Clip",
        inputs: &[
            one("entities", Takes::Group),
            one("region", Takes::Group),
            optional("side", Takes::Side),
        ],
        gives: Gives::Shape,
        help: "The parts of lines, arcs, curves and hatching that lie `inside` a region or on its edge, or else `outside` it. The region stays.",
        make: clip,
    },
];

/// One piece for the region and one for each path, in the style of the first entity used.
fn made(region: Region, paths: Vec<Contour>, used: Sources) -> Made {
    let has_region = paths.is_empty() || !region.contours().is_empty();
    let shapes = has_region.then_some(Shape::Region(region)).into_iter();
    let shapes = shapes.chain(paths.into_iter().map(Shape::Contour));
    let pieces = shapes.map(|shape| ResultPiece { shape, like: used.first().copied() }).collect();
    Made::Pieces { pieces, used }
}

/// An argument as regions and paths. Its members are added to `used`.
fn operand(arguments: &Arguments<'_>, index: usize, used: &mut Sources) -> Result<Operand, Fault> {
    let members = arguments.members(index, Shape::is_outline)?;
    used.extend(&members);
    let shapes = members.iter().map(|&id| arguments.records[id].drawn_shape());
    arguments.metered(|work| Operand::new(shapes, arguments.precision(), work))
}

/// Some of the arguments, as regions.
fn solids(
    arguments: &Arguments<'_>,
    indexes: impl IntoIterator<Item = usize>,
    used: &mut Sources,
) -> Result<Solids, Fault> {
    let mut solids = Solids::default();
    for index in indexes {
        solids.append(operand(arguments, index, used)?.into_solids()?);
    }
    Ok(solids)
}

/// An argument as one region, which is not used up.
pub(super) fn region(arguments: &Arguments<'_>, index: usize) -> Result<Region, Fault> {
    let solids = solids(arguments, [index], &mut Sources::new())?;
    arguments.metered(|work| solids.union(work))
}

fn contours(arguments: &Arguments<'_>, members: &Sources) -> Result<Vec<Contour>, Fault> {
    let mut contours = Vec::new();
    for &id in members {
        let shape = arguments.records[id].drawn_shape();
        contours.extend(
            arguments.metered(|work| region::contours_of(shape, arguments.precision(), work))?,
        );
    }
    Ok(contours)
}

fn outline(arguments: &Arguments<'_>) -> Result<Made, Fault> {
    let mut used = Sources::new();
    for index in 0..arguments.values.len() {
        used.extend(arguments.members(index, Shape::is_outline)?);
    }
    // An entity that is named twice would cancel itself.
    let mut seen = foldhash::HashSet::default();
    used.retain(|&id| seen.insert(id));
    let contours = contours(arguments, &used)?;
    let (region, paths) =
        arguments.metered(|work| region::outline(&contours, arguments.precision(), work))?;
    Ok(made(region, paths, used))
}

fn union(arguments: &Arguments<'_>) -> Result<Made, Fault> {
    let mut used = Sources::new();
    let all = solids(arguments, 0..arguments.values.len(), &mut used)?;
    Ok(made(arguments.metered(|work| all.union(work))?, Vec::new(), used))
}

fn difference(arguments: &Arguments<'_>) -> Result<Made, Fault> {
    let mut used = Sources::new();
    let first = solids(arguments, [0], &mut used)?;
    let others = solids(arguments, 1..arguments.values.len(), &mut used)?;
    Ok(made(arguments.metered(|work| first.difference(others, work))?, Vec::new(), used))
}

fn overlap(arguments: &Arguments<'_>) -> Result<Made, Fault> {
    let (mut used, mut common) = (Sources::new(), None::<Region>);
    let mut first = solids(arguments, [0], &mut used)?;
    for index in 1..arguments.values.len() {
        let one = common.map_or_else(|| std::mem::take(&mut first), Solids::from);
        let other = solids(arguments, [index], &mut used)?;
        common = Some(arguments.metered(|work| one.overlap(other, work))?);
    }
    Ok(made(common.unwrap_or_default(), Vec::new(), used))
}

fn offset(arguments: &Arguments<'_>) -> Result<Made, Fault> {
    let (original, distance) = (operand(arguments, 0, &mut Sources::new())?, arguments.number(1)?);
    let is_sharp = arguments.values.get(2) == Some(&Value::Word(Word::Sharp));
    let corners = if is_sharp { CornerStyle::Sharp } else { CornerStyle::Round };
    arguments.metered(|work| {
        let (region, paths) = original.into_parts(work)?;
        let mut parallels = Vec::new();
        for path in &paths {
            parallels.extend(region::parallel(path, distance, corners, work)?);
        }
        Ok(made(region.offset(distance, corners, work)?, parallels, Sources::new()))
    })
}

fn thicken(arguments: &Arguments<'_>) -> Result<Made, Fault> {
    let width = arguments.positive(1, "width")?;
    let used = arguments.members_or_strokes(0, Shape::is_outline)?;
    let contours = contours(arguments, &used)?;
    arguments.metered(|work| {
        let chains = region::join(&contours, arguments.precision().gap, work)?.chains;
        let paths: Vec<_> = chains.into_iter().map(|chain| chain.contour).collect();
        Ok(made(region::thicken(&paths, width, work)?, Vec::new(), used))
    })
}

/// Every corner of the first argument, or the one at the third, rounded or cut.
pub(super) fn with_corners(arguments: &Arguments<'_>, treatment: Treatment) -> Result<Made, Fault> {
    let mut used = Sources::new();
    let original = operand(arguments, 0, &mut used)?;
    let only = arguments.point(2).ok();
    let (region, paths) = arguments.metered(|work| original.into_parts(work))?;
    let mut contours = region.contours().iter().chain(&paths);
    if only.is_some_and(|point| !contours.any(|contour| region::has_corner_at(contour, point))) {
        return Err(Fault::new("it has no corner at that point"));
    }
    arguments.metered(|work| {
        let paths = paths.iter().map(|path| region::with_corners(path, treatment, only, work));
        let paths = paths.collect::<Result<_, _>>()?;
        Ok(made(region.with_corners(treatment, only, work)?, paths, used))
    })
}

fn dogbone(arguments: &Arguments<'_>) -> Result<Made, Fault> {
    let (radius, mut used) = (arguments.positive(1, "radius")?, Sources::new());
    let solids = solids(arguments, [0], &mut used)?;
    let relieved = arguments.metered(|work| solids.union(work)?.with_dogbones(radius, work))?;
    Ok(made(relieved, Vec::new(), used))
}

fn clip(arguments: &Arguments<'_>) -> Result<Made, Fault> {
    let is_clipped = |shape: &Shape| shape.is_outline() || matches!(shape, Shape::Hatch(_));
    let (used, window) = (arguments.members_or_strokes(0, is_clipped)?, region(arguments, 1)?);
    let keep = arguments.side(2).unwrap_or(Side::Left);
    arguments.metered(|work| {
        let (clipper, mut pieces) = (Clipper::new(&window, keep, work)?, Vec::new());
        for &id in &used {
            let kept =
                clipper.clip(arguments.records[id].drawn_shape(), arguments.precision(), work)?;
            pieces.extend(kept.into_iter().map(|shape| ResultPiece { shape, like: Some(id) }));
        }
        Ok(if pieces.is_empty() {
            made(Region::default(), Vec::new(), used)
        } else {
            Made::Pieces { pieces, used }
        })
    })
}
