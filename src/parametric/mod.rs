//! The parametric drawing as output (thesis section 6.9): sizes are lettered by parameter or formula.
//!
//! A dimension shows its formula in place of its figure. A formula that no dimension shows is written
//! beside the first line or circle that has it for its size, and the parameters are listed underneath.

mod formulas;

use foldhash::HashSet;

use self::formulas::{Formulas, Size};
use crate::geometry::{Bounds, Line, Point, Shape, Text, Vec2, tolerance};
use crate::kernel::entry::{Action, Entry};
use crate::kernel::{Fault, Program, Session, Showing, State};
use crate::{Datum, Entity, Limits, ParticularDrawing};

/// The height of added lettering, as a share of the drawing's longer side, unless a dimension gives it.
const HEIGHT_SHARE: f64 = 1.0 / 80.0;
/// Along a line within so many degrees of upright, lettering reads upward.
const NEARLY_UPRIGHT: f64 = 0.5;
/// The layer of added lettering.
const LAYER: &str = "parameters";

/// What a drawing is built with, apart from its values. The default is the particular drawing alone.
///
/// ```
/// use paracad::{BuildOptions, Drawing, Values};
///
/// let drawing = Drawing::parse("circle((0, 0), 5) with construction")?;
/// let mut options = BuildOptions::default();
/// options.construction = true;
/// assert_eq!(drawing.build_with(&Values::new(), options)?.entities.len(), 1);
/// # Ok::<(), paracad::Error>(())
/// ```
#[derive(Debug, Clone, Copy, Default)]
#[non_exhaustive]
pub struct BuildOptions {
    /// On size and work.
    pub limits: Limits,
    /// Whether construction entities are drawn too. Unless they say otherwise they are dotted, with pen
    /// 2, on the layer `construction`.
    pub construction: bool,
    /// Whether sizes are lettered by their parameters and formulas. Ends may then still be floating.
    pub parametric: bool,
}

/// What `options` ask to see of a replay. The samples of `entries` must be the values that it had.
pub(crate) fn draw(
    (state, program): (&State, &Program),
    entries: &[Entry],
    options: BuildOptions,
) -> Result<ParticularDrawing, Fault> {
    let showing = if options.construction { Showing::AlsoConstruction } else { Showing::Plotted };
    if !options.parametric {
        state.check_fixed(program)?;
        return Ok(state.as_shown(program, showing));
    }
    let mut drawing = state.as_shown(program, showing);
    let formulas = Formulas::find(entries, program, &drawing.parameters, options.limits)?;
    let mut shown = HashSet::default();
    let keys: Vec<_> = formulas::keys(&drawing.entities).collect();
    for (entity, key) in drawing.entities.iter_mut().zip(keys) {
        if let Shape::Dimension(dimension) = &mut entity.shape
            && let Some(formula) = formulas.of(&key, Size::Value)
        {
            dimension.show_formula(&formula);
            shown.insert(formula);
        }
    }
    let Some(bounds) = drawing.bounds() else { return Ok(drawing) };
    let height = lettering_height(&drawing, bounds);
    // A drawing with dimensions has said what matters, so only parameters that they lack are added.
    let is_dimensioned = !shown.is_empty();
    let is_parameter = |formula: &str| drawing.parameters.iter().any(|(name, _)| name == formula);
    let (mut added, mut taken) = (Vec::new(), lettered_areas(&drawing));
    let all = state.as_shown(program, Showing::AlsoConstruction).entities;
    // What a region was made from is construction, and still lies on its outline.
    let is_on_paper = |point: Point| {
        let near = tolerance::MEASURING * bounds.size().length();
        drawing.entities.iter().any(|entity| entity.shape.distance(point, near) <= 2.0 * near)
    };
    for (entity, key) in all.iter().zip(formulas::keys(&all)) {
        for (size, _) in Size::all_of(&entity.shape) {
            if let Some(formula) = formulas.written(&key, size).filter(|it| !shown.contains(*it))
                && let Some((anchor, text)) = beside(&entity.shape, size, formula, height)
                && (!is_dimensioned || is_parameter(formula))
                && let Some(area) = area_of(&text)
                && !taken.iter().any(|other| other.overlaps(area))
                && is_on_paper(anchor)
            {
                taken.push(area);
                shown.insert(formula.to_owned());
                added.push(text);
            }
        }
    }
    let corner = Point::new(bounds.min.x, bounds.min.y - 4.0 * height);
    added.extend(legend(entries, &drawing.parameters).map(|it| Text::new(corner, it, height, 0.0)));
    drawing.entities.extend(added.into_iter().map(|text| Entity {
        layer: Some(LAYER.into()),
        ..Entity::new(LAYER, Shape::Text(text.into()), 1)
    }));
    Ok(drawing)
}

/// The same for the editor's replay.
pub(crate) fn draw_session(
    session: &Session,
    entries: &[Entry],
    options: BuildOptions,
) -> Result<ParticularDrawing, Fault> {
    draw((session.state(), session.program()), entries, options)
}

fn lettered_areas(drawing: &ParticularDrawing) -> Vec<Bounds> {
    let areas = drawing.entities.iter().filter_map(|entity| match &entity.shape {
        Shape::Text(_) => entity.shape.bounds(),
        Shape::Dimension(dimension) => area_of(&dimension.text()),
        _ => None,
    });
    areas.collect()
}

fn area_of(text: &Text) -> Option<Bounds> {
    Shape::Text(text.clone().into()).bounds()
}

fn lettering_height(drawing: &ParticularDrawing, bounds: Bounds) -> f64 {
    let own = drawing.entities.iter().find_map(|entity| match &entity.shape {
        Shape::Dimension(dimension) => Some(dimension.height()),
        _ => None,
    });
    own.unwrap_or(HEIGHT_SHARE * bounds.size().x.max(bounds.size().y))
}

/// Lettering for one size of a shape, and the point of the shape that it stands by.
fn beside(shape: &Shape, size: Size, formula: &str, height: f64) -> Option<(Point, Text)> {
    let along = |line: Line, share: f64, words: String| {
        let direction = line.extended().ok()?.direction;
        let is_upside_down = direction.angle() > 90.0 + NEARLY_UPRIGHT
            && direction.angle() <= 270.0 + NEARLY_UPRIGHT;
        let reading = if is_upside_down { -direction } else { direction };
        let position = line.along(share) + reading.left() * (height / 2.0);
        Some((line.along(share), Text::new(position, words, height, reading.angle()).aligned(0.5)))
    };
    let outside = |centre: Point, anchor: Point, sign: &str| {
        let outward = centre.direction_to(anchor).ok()?;
        let position = anchor + outward * height - Vec2::UP * (height / 2.0);
        let text = Text::new(position, format!("{sign} {formula}"), height, 0.0);
        Some((anchor, text.aligned(f64::from(outward.x < 0.0))))
    };
    match (shape, size) {
        (Shape::Line(line), Size::Angle) => along(*line, 0.2, format!("∠ {formula}")),
        (Shape::Line(line), _) => along(*line, 0.5, formula.into()),
        (Shape::Polyline(corners), Size::Side(index)) => {
            along(Line::new(corners[index], corners[index + 1]), 0.5, formula.into())
        }
        (Shape::Circle(circle), Size::Diameter) => outside(circle.center, circle.at(45.0), "Ø"),
        (Shape::Circle(circle), _) => outside(circle.center, circle.at(135.0), "R"),
        (Shape::Arc(arc), _) => outside(arc.circle.center, arc.along(0.5), "R"),
        _ => None,
    }
}

/// A line for each parameter, with its value and its prompt.
fn legend(entries: &[Entry], values: &[(String, Datum)]) -> Option<String> {
    let prompts = entries.iter().filter_map(|entry| match &entry.action {
        Action::Param { prompt, .. } => Some(prompt),
        _ => None,
    });
    let lines = values.iter().zip(prompts).map(|((name, value), prompt)| {
        let prompt = prompt.as_ref().map(|prompt| format!("   {prompt}")).unwrap_or_default();
        format!("{name} = {value}{prompt}")
    });
    Some(lines.collect::<Vec<_>>().join("\n")).filter(|legend| !legend.is_empty())
}
