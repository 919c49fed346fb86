//! Places a drawing on a sheet, or on a page cut to its size. Nothing is ever clipped.

use hp_gl::{Model, Paper};

use super::mapping::Mapping;
use super::room::{
    SLACK, extent, largest_scale, origin, reach, room, scale_to_fit, scale_to_fit_with_dimensions,
    sideways, upright_size, with_page, within_margin,
};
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
            Scale::Factor(factor) => return Err(does_not_fit(size, factor, room, options)),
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
                options.wording.advice(remedy.into_iter().chain([Remedy::Fit])),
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

fn does_not_fit(size: Vec2, factor: f64, room: Bounds, options: &Options) -> OutputError {
    let (model, paper) = (&options.model, options.paper_or_first());
    let room = room.size();
    let scale = largest_scale(size, room);
    let fits = |size, paper| {
        self::room(paper, options).is_ok_and(|room| largest_scale(size, room.size()) >= factor)
    };

    let mut remedies = vec![Remedy::Scale(rounded_down(scale)), Remedy::Fit];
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
        "the drawing does not fit on {} paper: it is {}, and {} {}{}",
        paper,
        in_words(size * factor),
        what_gives_room(options),
        in_words(room),
        options.wording.advice(remedies),
    );
    OutputError::DoesNotFit { scale, message }
}

fn in_words(size: Vec2) -> String {
    let figure = |side: f64| match side {
        ..1e9 => format!("{:.1}", rounding::round(side, 1)),
        _ => format!("{side:.1e}"),
    };
    format!("{} x {} mm", figure(size.x), figure(size.y))
}

/// To three figures, and never up: the scale that is suggested must fit.
fn rounded_down(scale: f64) -> String {
    let exponent = scale.log10().floor() - 2.0;
    let figures = format!("{}e{exponent}", (scale / 10_f64.powf(exponent)).floor());
    match figures.parse::<f64>() {
        Ok(scale) if (1e-6..1e6).contains(&scale) => scale.to_string(),
        _ => figures,
    }
}
