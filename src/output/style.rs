//! How ink looks, the same in every format: the colour of each pen, its width, and dashes.

use super::Options;
use crate::geometry::{Point, Shape};
use crate::{Entity, LineStyle};

/// A fine fibre tip, in millimetres.
pub(crate) const PEN_WIDTH: f64 = 0.3;

/// The widths that a layer may ask for, in millimetres. No width at all would be invisible.
const THINNEST: f64 = 0.05;
const WIDEST: f64 = 1000.0;

/// A pen may be set thinner, for a laser. SVG and PDF are written to a micrometre.
const THINNEST_PEN: f64 = 0.001;

/// How one entity is drawn in a picture.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Appearance {
    pub(super) rgb: [u8; 3],
    /// In millimetres, if it is not the pen's.
    pub(super) width: Option<f64>,
    pub(super) style: LineStyle,
}

impl Appearance {
    pub(super) fn of(entity: &Entity, options: &Options) -> Self {
        let ink = entity.layer.as_deref().and_then(|layer| options.inks.get(layer));
        let ink = ink.copied().unwrap_or_default();
        let (rgb, width) =
            (options.pen_colours.get(&entity.pen), options.pen_widths.get(&entity.pen));
        let ink_width = ink.width_mm.filter(|width| !width.is_nan());
        Self {
            rgb: rgb.copied().or(ink.colour).unwrap_or(pen_colour(entity.pen)),
            width: width
                .map(|width| width.clamp(THINNEST_PEN, WIDEST))
                .or(ink_width.map(|width| width.clamp(THINNEST, WIDEST))),
            style: line_style(entity),
        }
    }
}

/// The colour that stands for a pen.
#[derive(Debug, Clone, Copy)]
pub(super) struct Colour {
    pub(super) rgb: [u8; 3],
    /// The nearest in the AutoCAD Color Index.
    pub(super) index: u8,
}

const PENS: [Colour; 8] = [
    Colour { rgb: [0x00, 0x00, 0x00], index: 7 },
    Colour { rgb: [0xd0, 0x20, 0x20], index: 1 },
    Colour { rgb: [0x10, 0x88, 0x38], index: 3 },
    Colour { rgb: [0x18, 0x48, 0xc8], index: 5 },
    Colour { rgb: [0x00, 0x94, 0xa8], index: 4 },
    Colour { rgb: [0xb0, 0x28, 0xb0], index: 6 },
    Colour { rgb: [0xe0, 0x80, 0x00], index: 30 },
    Colour { rgb: [0x80, 0x50, 0x28], index: 34 },
];

/// Pens beyond the eighth take the colours over again.
pub(super) fn colour(pen: u8) -> Colour {
    PENS[usize::from(pen.saturating_sub(1)) % PENS.len()]
}

/// The red, green and blue in which pictures show a pen.
pub(crate) fn pen_colour(pen: u8) -> [u8; 3] {
    colour(pen).rgb
}

/// Lengths of ink and of gap by turns, in millimetres on the paper. A dot has a little length,
/// since some programs drop a line that has none.
pub(super) fn pattern(style: LineStyle) -> &'static [f64] {
    match style {
        LineStyle::Solid => &[],
        LineStyle::Dashed => &[3.0, 1.5],
        LineStyle::Dotted => &[0.1, 1.1],
        LineStyle::Chain => &[7.0, 1.2, 1.0, 1.2],
    }
}

/// Lettering and dimensions stay solid, even inside a block that is dashed.
pub(super) fn line_style(entity: &Entity) -> LineStyle {
    match entity.shape {
        Shape::Text(_) | Shape::Dimension(_) => LineStyle::Solid,
        _ => entity.line_style,
    }
}

/// Cuts strokes into dashes, for the formats that have none of their own.
#[derive(Debug, Clone, Copy)]
pub(super) struct Dashes {
    pattern: &'static [f64],
    /// The length of a millimetre.
    unit: f64,
}

impl Dashes {
    pub(super) fn new(entity: &Entity, unit: f64) -> Option<Self> {
        let pattern = pattern(line_style(entity));
        (!pattern.is_empty()).then_some(Self { pattern, unit })
    }

    /// About how many times a stroke of this length is cut.
    pub(super) fn cuts(self, length: f64) -> f64 {
        length / (self.pattern.iter().sum::<f64>() * self.unit) * self.pattern.len() as f64
    }

    /// The pattern runs on round corners.
    pub(super) fn cut(self, points: &[Point], mut dash: impl FnMut(&[Point])) {
        let Some(&first) = points.first() else { return };
        let (mut step, mut left, mut run) = (0, self.pattern[0] * self.unit, vec![first]);
        let is_ink = |step: usize| step.is_multiple_of(2);
        for ends in points.windows(2) {
            let (length, mut done) = (ends[0].distance(ends[1]), 0.0);
            while left < length - done {
                done += left;
                let cut = ends[0].towards(ends[1], done / length);
                run.push(cut);
                if is_ink(step) {
                    dash(&run);
                }
                run.clear();
                run.push(cut);
                step += 1;
                left = self.pattern[step % self.pattern.len()] * self.unit;
            }
            left -= length - done;
            run.push(ends[1]);
        }
        if is_ink(step) {
            dash(&run);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_dash_runs_on_round_a_corner() {
        let at = Point::new;
        let mut dashes = Vec::new();
        Dashes { pattern: &[3.0, 1.0], unit: 2.0 }
            .cut(&[at(0.0, 0.0), at(4.0, 0.0), at(4.0, 8.0)], |dash| dashes.push(dash.to_vec()));
        assert_eq!(
            dashes,
            [vec![at(0.0, 0.0), at(4.0, 0.0), at(4.0, 2.0)], vec![at(4.0, 4.0), at(4.0, 8.0)]]
        );
    }
}
