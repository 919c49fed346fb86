//! Places a drawing on a sheet, or on a page cut to its size. Nothing is ever clipped.

use hp_gl::{Model, Paper};

use super::mapping::Mapping;
use super::room::{
    SLACK, extent, largest_scale, origin, reach, room, scale_to_fit, scale_to_fit_with_dimensions,
    sideways, upright_size, with_page, within_margin,
};
use super::style::PEN_WIDTH;
use super::{Margin, Options, OutputError, Placement, Rotation, Scale};
use crate::advice::Remedy;
use crate::geometry::{Bounds, Point, Vec2};
use crate::{ParticularDrawing, Units, rounding};

/// The longest side of a page, in millimetres: 100 km.
const SIDE_LIMIT: f64 = 1e8;
/// The border of a page that is cut to the drawing, as a share of the longer side.
const MARGIN_SHARE: f64 = 0.03;
const LEAST_MARGIN_MM: f64 = 1.0;

/// The sheet that `options` would put a drawing on, in the drawing's co-ordinates.
pub(crate) fn sheet_around(
    drawing: &ParticularDrawing,
    options: &Options,
) -> Result<Bounds, OutputError> {
    let Page { size, mapping, .. } = Page::sheet(drawing, options)?;
    Ok(Bounds::between(mapping.source_of(Point::ORIGIN), mapping.source_of(size.to_point())))
}

/// A rectangle of paper with a drawing on it.
#[derive(Debug, Clone, Copy)]
pub(super) struct Page {
    /// In millimetres.
    pub(super) size: Vec2,
    /// From drawing units to millimetres from the lower left corner.
    pub(super) mapping: Mapping,
    /// Where the pen can reach, if this is a plotter's sheet.
    pub(super) reach: Option<Bounds>,
}

impl Page {
    /// The sheet that `options` ask for, or else a page cut to the drawing.
    pub(super) fn of(drawing: &ParticularDrawing, options: &Options) -> Result<Self, OutputError> {
        match (options.scale, &options.paper, options.placement) {
            (Scale::Factor(factor), None, None) => Self::around_drawing(drawing, factor, options),
            _ => Self::sheet(drawing, options),
        }
    }

    /// The drawing in its place within the margin and the pen's reach.
    pub(super) fn sheet(
        drawing: &ParticularDrawing,
        options: &Options,
    ) -> Result<Self, OutputError> {
        let paper = options.paper_or_first();
        if let (Some(page), Scale::Factor(factor)) = (options.page, options.scale) {
            return Self::keeping_page(drawing, page, factor, options);
        }
        let room = room(paper, options)?;
        let (centre, size) =
            extent(with_page(drawing.bounds(), options.page), drawing.units, options.rotation)?;
        let largest = largest_scale(size, room.size());
        let factor = match options.scale {
            Scale::Fit if largest.is_finite() => largest,
            Scale::Fit => 1.0,
            Scale::Factor(factor) if factor <= largest * (1.0 + SLACK) => factor,
            Scale::Factor(factor) => {
                return Err(does_not_fit(drawing, size * factor, room, options));
            }
        };
        let scale = factor * drawing.units.millimetres();
        let place = options.placement.unwrap_or(Placement::CENTRE).centre(size * factor, room);
        Ok(Self::on_sheet(Mapping::new(centre, place, scale, options.rotation), paper, options))
    }

    /// `paper` as it lies in the plotter, given a mapping to it as the user sees it.
    pub(super) fn on_sheet(mapping: Mapping, paper: &Paper, options: &Options) -> Self {
        let sheet = Self::whole_sheet(&options.model, paper);
        if !paper.is_turned() {
            return Self { mapping, ..sheet };
        }
        let Mapping { from, to, scale, rotation, .. } = mapping;
        let to = Point::new(sheet.size.x - to.y, to.x);
        Self { mapping: Mapping::new(from, to, scale, rotation.and_a_quarter()), ..sheet }
    }

    /// The page may be as large as the sheet, so long as the pen can reach the ink.
    fn keeping_page(
        drawing: &ParticularDrawing,
        page: Bounds,
        factor: f64,
        options: &Options,
    ) -> Result<Self, OutputError> {
        let (model, ink) = (&options.model, drawing.bounds());
        let scale = factor * drawing.units.millimetres();
        let placed = |paper: &Paper, rotation: Rotation| {
            let size = if rotation.is_sideways() { sideways(page.size()) } else { page.size() };
            let within = options.margin.unwrap_or_default().inside(upright_size(paper));
            let place = options.placement.unwrap_or(Placement::CENTRE).centre(size * scale, within);
            let mapping = Mapping::new(page.center(), place, scale, rotation);
            let room = within_margin(paper, options)?.grown(paper.size_mm[0] * SLACK);
            let mut corners = ink.iter().flat_map(|ink| [ink.min, ink.max]);
            let fits = corners.all(|it| room.contains(mapping.point(it)));
            fits.then(|| Self::on_sheet(mapping, paper, options))
        };
        let paper = options.paper_or_first();
        let room = within_margin(paper, options).map_or(Vec2::default(), Bounds::size);
        placed(paper, options.rotation).ok_or_else(|| {
            let (turned, turn) = match options.rotation.is_sideways() {
                true => (Rotation::None, Remedy::NoRotation),
                false => (Rotation::Quarter, Remedy::Rotate),
            };
            let larger = model.papers.iter().find(|it| placed(it, options.rotation).is_some());
            let remedy = placed(paper, turned)
                .map(|_| turn)
                .or(larger.map(|it| Remedy::Paper(it.name.clone())));
            let message = format!(
                "with its page of {} {} {} paper, the drawing is not all within the {} that {}{}",
                in_words(page.size() * scale),
                if options.placement.is_some() { "so placed on" } else { "in the middle of" },
                paper,
                in_words(room),
                what_gives_room(options),
                options.wording.advice(remedy.into_iter().chain(fit_remedy(options))),
            );
            OutputError::DoesNotFit {
                scale: scale_to_fit(ink, drawing.units, options).unwrap_or(factor),
                message,
            }
        })
    }

    /// A sheet for a drawing that is in millimetres from the plotter's origin.
    pub(super) fn whole_sheet(model: &Model, paper: &Paper) -> Self {
        let [width, height] = paper.size_mm;
        Self {
            size: Vec2::new(width, height),
            mapping: Mapping::new(Point::ORIGIN, origin(model, paper), 1.0, Rotation::None),
            reach: Some(reach(model, paper)),
        }
    }

    fn around_drawing(
        drawing: &ParticularDrawing,
        factor: f64,
        &Options { rotation, page, margin, wording, .. }: &Options,
    ) -> Result<Self, OutputError> {
        let (centre, size) = extent(with_page(drawing.bounds(), page), drawing.units, rotation)?;
        let longest = size.x.max(size.y) * factor;
        if longest + margin.map_or(0.0, |it| it.sides().iter().sum()) > SIDE_LIMIT {
            return Err(OutputError::Limit(format!(
                "the page would be over the limit of {} km a side{}",
                SIDE_LIMIT / 1e6,
                wording.advice([Remedy::Fit, Remedy::SmallerScale])
            )));
        }
        let usual = if page.is_some() {
            0.0
        } else {
            (longest * MARGIN_SHARE).max(LEAST_MARGIN_MM).round()
        };
        let Margin { top, right, bottom, left } = margin.unwrap_or(Margin::all(usual));
        let size = size * factor + Vec2::new(left + right, bottom + top);
        // With no margin, a level line would have a page of no height, which no reader shows.
        let size = Vec2::new(size.x.max(PEN_WIDTH), size.y.max(PEN_WIDTH));
        let middle = (size + Vec2::new(left - right, bottom - top)) / 2.0;
        let scale = factor * drawing.units.millimetres();
        let mapping = Mapping::new(centre, middle.to_point(), scale, rotation);
        Ok(Self { size, mapping, reach: None })
    }

    /// How many times true size a drawing in `units` is on this page.
    pub(super) fn factor(&self, units: Units) -> f64 {
        self.mapping.scale / units.millimetres()
    }
}

/// Completes "... 100 x 80 mm" in a refusal.
fn what_gives_room(options: &Options) -> String {
    match (options.placement, options.margin) {
        (Some(Placement::At(_)), _) if options.page.is_none() => "its position leaves".into(),
        (_, Some(_)) => "the margin leaves".into(),
        _ if options.paper_or_first().is_plain_sheet() => "the sheet has".into(),
        _ => format!("the {} reaches", options.model.description),
    }
}

/// Scaling to fit is no remedy with a kerf, which needs a known scale.
fn fit_remedy(options: &Options) -> Option<Remedy> {
    options.kerf.is_none().then_some(Remedy::Fit)
}

/// The refusal of a drawing that is of this `size` on the paper.
fn does_not_fit(
    drawing: &ParticularDrawing,
    size: Vec2,
    room: Bounds,
    options: &Options,
) -> OutputError {
    let (model, paper, room) = (&options.model, options.paper_or_first(), room.size());
    let scale = match scale_to_fit_with_dimensions(drawing, options) {
        Ok(scale) => scale * share_beside_kerf(room, options, drawing.units),
        Err(error) => return error,
    };
    let fits = |size, paper| {
        self::room(paper, options).is_ok_and(|room| largest_scale(size, room.size()) >= 1.0)
    };

    let mut remedies = Vec::from_iter(suggested_scale(scale).map(Remedy::Scale));
    remedies.extend(fit_remedy(options));
    if fits(sideways(size), paper) {
        remedies.push(if options.rotation.is_sideways() {
            Remedy::NoRotation
        } else {
            Remedy::Rotate
        });
    } else if let Some(larger) = model.papers.iter().find(|paper| fits(size, paper)) {
        remedies.push(Remedy::Paper(larger.name.clone()));
    }
    let message = format!(
        "the drawing does not fit on {paper} paper: it is {}, and {} {}{}",
        in_words(size),
        what_gives_room(options),
        in_words(room),
        options.wording.advice(remedies),
    );
    OutputError::DoesNotFit { scale, message }
}

/// The share of `room` that is left for what can be scaled. A kerf is as wide at any scale.
fn share_beside_kerf(room: Vec2, options: &Options, units: Units) -> f64 {
    let kerf = options.kerf.and_then(|kerf| kerf.width_in(units).ok()).unwrap_or(0.0);
    (1.0 - kerf * units.millimetres() / room.x.min(room.y)).max(0.0)
}

fn in_words(size: Vec2) -> String {
    let figure = |side: f64| match side {
        ..1e9 => format!("{:.1}", rounding::round(side, 1)),
        _ => format!("{side:.1e}"),
    };
    format!("{} x {} mm", figure(size.x), figure(size.y))
}

/// A scale as a person would write it, unless it is too small to be given. It is cut to three figures
/// and never rounded up, so that it still fits.
fn suggested_scale(largest: f64) -> Option<String> {
    // 0.49999999999999994 is a half, which fits by the slack.
    let exact = format!("{:.17e}", largest * (1.0 + SLACK / 2.0));
    let (figures, exponent) = exact.split_once('e')?;
    let scale: f64 = format!("{figures:.4}e{exponent}").parse().ok()?;
    let is_plain = (1e-4..1e6).contains(&scale);
    scale.is_normal().then(|| if is_plain { scale.to_string() } else { format!("{scale:e}") })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_suggested_scale_has_three_figures_and_is_never_rounded_up() {
        for (largest, written) in [
            (0.9159, "0.915"),
            (0.499_999_999_999_999_94, "0.5"),
            (0.099_99, "0.0999"),
            (1239.0, "1230"),
            (0.000_123_9, "0.000123"),
            (0.000_012_39, "1.23e-5"),
            (9.603e-199, "9.6e-199"),
            (12_390_000.0, "1.23e7"),
        ] {
            assert_eq!(suggested_scale(largest).as_deref(), Some(written));
        }
    }

    #[test]
    fn no_scale_is_suggested_that_would_be_refused() {
        assert_eq!([0.0, 1e-310, f64::INFINITY].map(suggested_scale), [None, None, None]);
    }
}
