//! The properties of an element that bear on a plot, once inheritance and the cascade are done.

use std::str::FromStr;

use roxmltree::Node;
use svgtypes::{Color, FontShorthand, FuncIRI, LengthListParser, PaintFallback};

use super::css::StyleSheet;
use super::viewport::{PercentOf, Viewport};
use crate::LineStyle;
use crate::import::vector::{BLACK, Budget, FillRule, Result, Rgb, nearest_line_style};

const XML_NAMESPACE: &str = "http://www.w3.org/XML/1998/namespace";

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Paint<'a> {
    None,
    Colour(Rgb),
    CurrentColour,
    /// A colour function that a browser may know, such as `oklch(...)`.
    Unknown,
    /// The id of a gradient or a pattern, and the colour to use if there is no such thing.
    Server(&'a str, Option<Rgb>),
}

/// A fill or a stroke.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Painting<'a> {
    pub(super) paint: Paint<'a>,
    /// That of the colour itself.
    alpha: f64,
    opacity: f64,
}

impl Painting<'_> {
    pub(super) fn opacity(&self) -> f64 {
        if self.paint == Paint::None { 0.0 } else { self.alpha * self.opacity }
    }
}

#[derive(Debug, Clone, Copy)]
pub(super) struct ComputedStyle<'a> {
    pub(super) fill: Painting<'a>,
    pub(super) stroke: Painting<'a>,
    /// The fill and the stroke of the shape that a marker or a `use` belongs to.
    pub(super) context: [Paint<'a>; 2],
    pub(super) colour: Rgb,
    pub(super) stroke_width: f64,
    dashes: &'a str,
    pub(super) fill_rule: FillRule,
    pub(super) clip_rule: FillRule,
    pub(super) is_visible: bool,
    /// The ids of the markers at the start, at the corners and at the end.
    pub(super) markers: [Option<&'a str>; 3],
    pub(super) font_size: f64,
    /// The share of a text's width that lies before its position.
    pub(super) anchor: f64,
    /// How far the baseline lies below a text's position, in ems.
    pub(super) baseline: f64,
    pub(super) keeps_spaces: bool,
    pub(super) own: OwnProperties<'a>,
}

/// The properties that are not inherited.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct OwnProperties<'a> {
    pub(super) is_removed: bool,
    pub(super) opacity: Option<f64>,
    pub(super) clip_path: Option<&'a str>,
    pub(super) has_mask: bool,
    pub(super) has_filter: bool,
    pub(super) overflows: bool,
    pub(super) transform: Option<&'a str>,
    /// Whether it has `translate`, `rotate` or `scale` as a property of its own.
    pub(super) has_separate_transform: bool,
    /// Whether a style gives it another size, place or path than its attributes do.
    pub(super) has_styled_geometry: bool,
    pub(super) transform_origin: Option<&'a str>,
    pub(super) turns_about_own_box: bool,
    /// In ems, upward.
    pub(super) baseline_shift: f64,
    pub(super) stop_colour: Option<Rgb>,
}

impl Default for ComputedStyle<'_> {
    fn default() -> Self {
        let painting = |paint| Painting { paint, alpha: 1.0, opacity: 1.0 };
        Self {
            fill: painting(Paint::Colour(BLACK)),
            stroke: painting(Paint::None),
            context: [Paint::None; 2],
            colour: BLACK,
            stroke_width: 1.0,
            dashes: "",
            fill_rule: FillRule::NonZero,
            clip_rule: FillRule::NonZero,
            is_visible: true,
            markers: [None; 3],
            font_size: 16.0,
            anchor: 0.0,
            baseline: 0.0,
            keeps_spaces: false,
            own: OwnProperties::default(),
        }
    }
}

impl<'a> ComputedStyle<'a> {
    /// The style of `node`, whose parent has this one.
    pub(super) fn of_child(
        &self,
        node: Node<'a, '_>,
        sheet: &StyleSheet<'a>,
        viewport: Viewport,
        budget: &Budget,
    ) -> Result<Self> {
        let mut style = Self { own: OwnProperties::default(), ..*self };
        if let Some(space) = node.attribute((XML_NAMESPACE, "space")) {
            style.keeps_spaces = space == "preserve";
        }
        sheet.cascade(node, budget, |property, value| {
            style.own.has_styled_geometry |= is_geometry(node, property)
                && node.attribute(property).is_none_or(|own| own.trim() != value.trim());
            _ = style.set(property, value, self, viewport)
        })?;
        Ok(style)
    }

    /// A value that cannot be read changes nothing, as in a browser.
    fn set(
        &mut self,
        property: &str,
        value: &'a str,
        parent: &Self,
        viewport: Viewport,
    ) -> Option<()> {
        let unless_none = || Some(value).filter(|&value| value != "none");
        match property {
            "fill" => self.fill = self.painting(self.fill, value, parent.fill)?,
            "stroke" => self.stroke = self.painting(self.stroke, value, parent.stroke)?,
            _ if value == "inherit" => {}
            "fill-opacity" => self.fill.opacity = share(value)?,
            "stroke-opacity" => self.stroke.opacity = share(value)?,
            "opacity" => self.own.opacity = Some(share(value)?),
            "color" => self.colour = rgb(colour(value)?),
            "stop-color" => self.own.stop_colour = Some(rgb(colour(value)?)),
            "stroke-width" => {
                self.stroke_width = viewport.length(value, PercentOf::Diagonal, self.font_size)?
            }
            "stroke-dasharray" => self.dashes = value,
            "fill-rule" => self.fill_rule = fill_rule(value),
            "clip-rule" => self.clip_rule = fill_rule(value),
            "display" => self.own.is_removed = value.eq_ignore_ascii_case("none"),
            "visibility" => self.is_visible = !matches!(value, "hidden" | "collapse"),
            "overflow" => self.own.overflows = matches!(value, "visible" | "auto"),
            "clip-path" => self.own.clip_path = unless_none(),
            "mask" => self.own.has_mask = unless_none().is_some(),
            "filter" => self.own.has_filter = unless_none().is_some(),
            "transform" => self.own.transform = unless_none(),
            "translate" | "rotate" | "scale" if !matches!(value, "none" | "0") => {
                self.own.has_separate_transform = true;
            }
            "transform-origin" => self.own.transform_origin = Some(value),
            "transform-box" => self.own.turns_about_own_box = value != "view-box",
            "marker" => self.markers = [referred_id(value); 3],
            "marker-start" => self.markers[0] = referred_id(value),
            "marker-mid" => self.markers[1] = referred_id(value),
            "marker-end" => self.markers[2] = referred_id(value),
            "font-size" => self.font_size = font_size(value, parent.font_size, viewport)?,
            "font" => {
                let size = FontShorthand::from_str(value).ok()?.font_size;
                self.font_size = font_size(size, parent.font_size, viewport)?;
            }
            "text-anchor" => {
                self.anchor =
                    ["start", "middle", "end"].iter().position(|&it| it == value)? as f64 / 2.0;
            }
            "dominant-baseline" | "alignment-baseline" => {
                self.baseline = match value {
                    "middle" => 0.27,
                    "central" | "mathematical" => 0.35,
                    "hanging" => 0.72,
                    "text-before-edge" | "text-top" => 0.9,
                    "text-after-edge" | "text-bottom" | "ideographic" => -0.2,
                    _ => 0.0,
                };
            }
            "baseline-shift" => {
                self.own.baseline_shift = match value {
                    "super" => 0.5,
                    "sub" => -0.3,
                    _ => font_size(value, self.font_size, viewport)? / self.font_size,
                };
            }
            "white-space" => self.keeps_spaces = value.starts_with("pre"),
            _ => {}
        }
        Some(())
    }

    fn painting(
        &self,
        old: Painting<'a>,
        value: &'a str,
        inherited: Painting<'a>,
    ) -> Option<Painting<'a>> {
        let (paint, alpha) = match &*value.to_ascii_lowercase() {
            "none" => (Paint::None, 1.0),
            "inherit" => (inherited.paint, inherited.alpha),
            "currentcolor" => (Paint::CurrentColour, 1.0),
            "context-fill" => (self.context[0], 1.0),
            "context-stroke" => (self.context[1], 1.0),
            link if link.starts_with("url(") => (paint_server(value)?, 1.0),
            _ => match colour(value) {
                Some(it) => (Paint::Colour(rgb(it)), f64::from(it.alpha) / 255.0),
                // A plainer colour often comes first, for programs that lack the newer functions.
                None if value.ends_with(')') && old.paint == Paint::None => (Paint::Unknown, 1.0),
                None => return None,
            },
        };
        Some(Painting { paint, alpha, ..old })
    }

    /// The stroke's line style, where a user unit is `unit_mm` long.
    pub(super) fn line_style(&self, viewport: Viewport, unit_mm: f64) -> LineStyle {
        /// A dash longer than this is a trick to animate a solid line.
        const LONGEST_DASH_MM: f64 = 100.0;
        if matches!(self.dashes, "" | "none") {
            return LineStyle::Solid;
        }
        let lengths = LengthListParser::from(self.dashes).map_while(Result::ok).take(32);
        let pattern: Vec<_> =
            lengths.map(|it| viewport.resolve(it, PercentOf::Diagonal, self.font_size)).collect();
        if pattern.first().is_some_and(|first| first * unit_mm > LONGEST_DASH_MM) {
            return LineStyle::Solid;
        }
        nearest_line_style(&pattern.repeat(1 + pattern.len() % 2), self.stroke_width)
    }
}

/// The `id` of `url(#id)`.
pub(super) fn referred_id(value: &str) -> Option<&str> {
    FuncIRI::from_str(value).ok().map(|it| it.0)
}

fn is_geometry(node: Node, property: &str) -> bool {
    matches!(
        (node.tag_name().name(), property),
        ("path", "d")
            | ("circle", "cx" | "cy" | "r")
            | ("ellipse", "cx" | "cy" | "rx" | "ry")
            | ("rect", "x" | "y" | "width" | "height" | "rx" | "ry")
    )
}

fn paint_server(value: &str) -> Option<Paint<'_>> {
    match svgtypes::Paint::from_str(value).ok()? {
        svgtypes::Paint::FuncIRI(id, Some(PaintFallback::Color(it))) => {
            Some(Paint::Server(id, Some(rgb(it))))
        }
        svgtypes::Paint::FuncIRI(id, _) => Some(Paint::Server(id, None)),
        _ => None,
    }
}

/// Also in two forms that `svgtypes` lacks: `rgb(0 0 0 / 50%)` and `#ff0000 icc-color(...)`.
fn colour(value: &str) -> Option<Color> {
    if let Ok(colour) = value.parse() {
        return Some(colour);
    }
    let call = value.strip_suffix(')')?;
    let Some((opaque, alpha)) = call.split_once('/') else {
        return call.split_once(' ').filter(|(first, _)| !first.contains('('))?.0.parse().ok();
    };
    let opaque: Color = format!("{})", opaque.trim_end()).parse().ok()?;
    Some(Color { alpha: (share(alpha.trim())? * 255.0).round() as u8, ..opaque })
}

fn rgb(colour: Color) -> Rgb {
    [colour.red, colour.green, colour.blue]
}

fn share(value: &str) -> Option<f64> {
    let (number, whole) = value.strip_suffix('%').map_or((value, 1.0), |number| (number, 100.0));
    Some((f64::from_str(number).ok()? / whole).clamp(0.0, 1.0))
}

fn fill_rule(value: &str) -> FillRule {
    if value == "evenodd" { FillRule::EvenOdd } else { FillRule::NonZero }
}

fn font_size(value: &str, inherited: f64, viewport: Viewport) -> Option<f64> {
    const NAMED: [&str; 7] =
        ["xx-small", "x-small", "small", "medium", "large", "x-large", "xx-large"];
    const PIXELS: [f64; 7] = [9.0, 10.0, 13.0, 16.0, 18.0, 24.0, 32.0];
    match (value, value.strip_suffix('%')) {
        ("smaller", _) => Some(inherited / 1.2),
        ("larger", _) => Some(inherited * 1.2),
        (_, Some(percent)) => Some(inherited * f64::from_str(percent).ok()? / 100.0),
        _ => match NAMED.iter().position(|&name| name == value) {
            Some(index) => Some(PIXELS[index]),
            None => viewport.length(value, PercentOf::Diagonal, inherited),
        },
    }
}
