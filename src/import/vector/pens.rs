//! Gives each imported shape a pen: by the user's rules, or else by a number at the start of its
//! layer's name, or else by the nearest pen colour.

use std::fmt;
use std::sync::Arc;

use foldhash::HashMap;

use super::{Rgb, SourceStyle};
use crate::geometry::Shape;
use crate::import::{ImportOptions, PenRule};
use crate::output::pen_colour;
use crate::{Entity, ParticularDrawing, Units};

/// How many layers and colours a message lists.
const LISTED: usize = 20;

/// The pens that have colours of their own.
const COLOURED_PENS: u8 = 8;

/// The highest number in a layer's name that means a pen. Drafters number layers far beyond it.
const HIGHEST_NUMBERED_PEN: u8 = 32;

/// A colour whose red, green and blue differ by less than this is black, grey or white.
const LEAST_CHROMA: u8 = 40;

/// The pen of the shapes that share a layer and a colour.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct PenChoice {
    /// The layer, if they are on one.
    pub layer: Option<Arc<str>>,
    /// Red, green and blue.
    pub colour: [u8; 3],
    /// `None` if a rule leaves them out.
    pub pen: Option<u8>,
    /// What chose the pen, in words.
    pub reason: &'static str,
    /// How many shapes there are.
    pub count: usize,
}

/// Such as `layer holes, #ff0000`.
impl fmt::Display for PenChoice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(layer) = &self.layer {
            write!(f, "layer {layer}, ")?;
        }
        let [red, green, blue] = self.colour;
        write!(f, "#{red:02x}{green:02x}{blue:02x}")
    }
}

/// The drawing with its pens, and how they were chosen. An error names a rule that takes nothing.
pub(in crate::import) fn assign_pens(
    shapes: Vec<(Shape, SourceStyle)>,
    options: &ImportOptions,
) -> Result<(ParticularDrawing, Vec<PenChoice>), String> {
    let (mut choices, mut known) = (Vec::<PenChoice>::new(), HashMap::default());
    let (mut entities, mut name) = (Vec::with_capacity(shapes.len()), String::new());
    for (shape, style) in shapes {
        let key = (style.layer.clone(), style.colour, style.pen);
        let index = *known.entry(key).or_insert_with(|| {
            choices.push(choose_pen(&style, options));
            choices.len() - 1
        });
        choices[index].count += 1;
        let Some(pen) = choices[index].pen else { continue };
        name.clear();
        name.extend(["E", itoa::Buffer::new().format(entities.len() + 1)]);
        let SourceStyle { layer, line_style, .. } = style;
        entities.push(Entity { layer, line_style, ..Entity::new(&name, shape, pen) });
    }
    let takes = |rule: &PenRule, it: &PenChoice| {
        rule.is_default() || rule.names_layer(it.layer.as_deref()) || rule.names_colour(it.colour)
    };
    let unused = options.pen_rules.iter().find(|rule| !choices.iter().any(|it| takes(rule, it)));
    if let Some(PenRule { subject, .. }) = unused {
        let listed: Vec<_> = choices.iter().take(LISTED).map(PenChoice::to_string).collect();
        return Err(format!("has no layer or colour `{subject}`; it has: {}", listed.join("; ")));
    }
    Ok((ParticularDrawing::new(Units::Millimetres, entities), choices))
}

pub(super) fn choose_pen(style: &SourceStyle, options: &ImportOptions) -> PenChoice {
    let (layer, colour) = (style.layer.as_deref(), style.colour);
    let latest_first = || options.pen_rules.iter().rev();
    let rule = (latest_first().find(|rule| rule.names_layer(layer)))
        .or_else(|| latest_first().find(|rule| rule.names_colour(colour)))
        .or_else(|| latest_first().find(|rule| rule.is_default()));
    let numbered = layer.and_then(leading_number).filter(|&pen| pen <= HIGHEST_NUMBERED_PEN);
    let (pen, reason) = match (rule, style.pen, numbered) {
        (Some(rule), ..) => (rule.pen, "a rule"),
        (_, Some(pen), _) => (Some(pen), "the file"),
        (.., Some(pen)) => (Some(pen), "the layer's number"),
        _ => (Some(nearest_pen(colour, options.pens)), "the nearest colour"),
    };
    PenChoice { layer: style.layer.clone(), colour, pen, reason, count: 0 }
}

/// The whole number from 1 that a name starts with. That of `0.35mm` or `2D` means something else.
pub(in crate::import) fn leading_number(name: &str) -> Option<u8> {
    let name = name.trim_start();
    let rest = name.trim_start_matches(|letter: char| letter.is_ascii_digit());
    let is_other = matches!(rest.as_bytes(), [b'.' | b',', b'0'..=b'9', ..])
        || rest.split(|it: char| !it.is_alphabetic()).next().is_some_and(|word| {
            ["d", "mm", "st", "nd", "rd", "th"].iter().any(|it| word.eq_ignore_ascii_case(it))
        });
    name[..name.len() - rest.len()].parse().ok().filter(|&number| number > 0 && !is_other)
}

/// Hue counts for most, since a pale or a dark blue still wants the blue pen. Black, grey and white
/// take the black one.
fn nearest_pen(colour: Rgb, pens: u8) -> u8 {
    let Some((hue, brightness)) = hue_and_brightness(colour) else { return 1 };
    let distance = |pen: u8| {
        let (own_hue, own_brightness) = hue_and_brightness(pen_colour(pen))?;
        let turn = (hue - own_hue).abs();
        Some((turn.min(360.0 - turn) + 0.15 * (brightness - own_brightness).abs(), pen))
    };
    let distances = (1..=pens.min(COLOURED_PENS)).filter_map(distance);
    distances.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(1, |(_, pen)| pen)
}

/// In degrees, and from 0 to 255. A grey has no hue.
fn hue_and_brightness(colour: Rgb) -> Option<(f64, f64)> {
    let (least, most) = (*colour.iter().min()?, *colour.iter().max()?);
    let [red, green, blue] = colour.map(f64::from);
    let hue = (3_f64.sqrt() * (green - blue)).atan2(2.0 * red - green - blue).to_degrees();
    (most - least >= LEAST_CHROMA).then_some((hue, most.into()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_pen_is_nearest_to_its_own_colour() {
        assert!((1..=8).all(|pen| nearest_pen(pen_colour(pen), 8) == pen));
    }

    #[test]
    fn tints_and_shades_keep_their_hue_and_greys_are_black() {
        let [pink, navy, grey, white] = [[255, 192, 203], [0, 0, 128], [102; 3], [255; 3]];
        assert_eq!([pink, navy, grey, white].map(|colour| nearest_pen(colour, 8)), [2, 4, 1, 1]);
    }

    #[test]
    fn a_colour_takes_only_a_pen_that_the_plotter_holds() {
        assert_eq!([8, 6, 1].map(|pens| nearest_pen([255, 140, 0], pens)), [7, 2, 1]);
    }

    #[test]
    fn a_width_or_an_ordinal_is_not_a_pen() {
        let names =
            ["3 red", "02-holes", "4", "5red", "0", "1.5mm", "2D view", "2nd floor", "Layer 1"];
        let expected = [Some(3), Some(2), Some(4), Some(5), None, None, None, None, None];
        assert_eq!(names.map(leading_number), expected);
    }
}
