//! Sizes: lengths and their units, `viewBox`, `transform`, and the page.

use roxmltree::Node;
use svgtypes::{Align, AspectRatio, Length, LengthUnit, ViewBox};

use super::attribute;
use super::css::StyleSheet;
use crate::geometry::{Bounds, Point, Transform, Vec2, tolerance};
use crate::import::vector::{Budget, ReadError, Result};

const MM_PER_INCH: f64 = 25.4;

/// What a browser gives a picture that states no size, in pixels.
const DEFAULT_SIZE: Vec2 = Vec2::new(300.0, 150.0);

/// What a percentage is of.
#[derive(Debug, Clone, Copy)]
pub(super) enum PercentOf {
    Width,
    Height,
    Diagonal,
}

/// What gives lengths their meaning.
#[derive(Debug, Clone, Copy)]
pub(super) struct Viewport {
    /// In user units.
    pub(super) size: Vec2,
    pixels_per_inch: f64,
}

impl Viewport {
    /// In user units.
    pub(super) fn length(self, text: &str, axis: PercentOf, font_size: f64) -> Option<f64> {
        Some(self.resolve(parse_length(text)?, axis, font_size))
    }

    pub(super) fn resolve(self, length: Length, axis: PercentOf, font_size: f64) -> f64 {
        let inch = self.pixels_per_inch;
        length.number
            * match (length.unit, axis) {
                (LengthUnit::None | LengthUnit::Px, _) => 1.0,
                (LengthUnit::Em, _) => font_size,
                (LengthUnit::Ex, _) => font_size / 2.0,
                (LengthUnit::In, _) => inch,
                (LengthUnit::Cm, _) => inch * 10.0 / MM_PER_INCH,
                (LengthUnit::Mm, _) => inch / MM_PER_INCH,
                (LengthUnit::Pt, _) => inch / 72.0,
                (LengthUnit::Pc, _) => inch / 6.0,
                (LengthUnit::Percent, PercentOf::Width) => self.size.x / 100.0,
                (LengthUnit::Percent, PercentOf::Height) => self.size.y / 100.0,
                (LengthUnit::Percent, PercentOf::Diagonal) => {
                    self.size.length() / 2_f64.sqrt() / 100.0
                }
            }
    }

    /// The viewport inside an element of `size`, and the map from its `viewBox` to that size.
    pub(super) fn inside(self, node: Node, size: Vec2) -> (Self, Transform) {
        let Some(ViewBox { x, y, w, h }) = view_box(node) else {
            return (Self { size, ..self }, Transform::IDENTITY);
        };
        let ratio: AspectRatio = attribute(node, "preserveAspectRatio")
            .and_then(|it| it.parse().ok())
            .unwrap_or_default();
        let (kx, ky) = match (size.x / w, size.y / h) {
            factors if ratio.align == Align::None => factors,
            (kx, ky) if ratio.slice => (kx.max(ky), kx.max(ky)),
            (kx, ky) => (kx.min(ky), kx.min(ky)),
        };
        let (across, down) = match ratio.align {
            Align::None | Align::XMinYMin => (0.0, 0.0),
            Align::XMidYMin => (0.5, 0.0),
            Align::XMaxYMin => (1.0, 0.0),
            Align::XMinYMid => (0.0, 0.5),
            Align::XMidYMid => (0.5, 0.5),
            Align::XMaxYMid => (1.0, 0.5),
            Align::XMinYMax => (0.0, 1.0),
            Align::XMidYMax => (0.5, 1.0),
            Align::XMaxYMax => (1.0, 1.0),
        };
        let origin =
            Point::new((size.x - w * kx) * across - x * kx, (size.y - h * ky) * down - y * ky);
        let fitted = Transform::affine([Vec2::RIGHT * kx, Vec2::UP * ky], origin);
        (Self { size: Vec2::new(w, h), ..self }, fitted)
    }
}

fn parse_length(text: &str) -> Option<Length> {
    let text = text.trim();
    text.parse().or_else(|_| text.to_ascii_lowercase().replace("rem", "em").parse()).ok()
}

fn view_box(node: Node) -> Option<ViewBox> {
    attribute(node, "viewBox")?.parse().ok()
}

/// The name and the value of an attribute that should give the page its size, and cannot be read.
pub(super) fn unreadable_size<'a>(root: Node<'a, '_>) -> Option<(&'static str, &'a str)> {
    ["width", "height", "viewBox"].into_iter().find_map(|name| {
        let value = attribute(root, name)?.trim();
        let is_read = match name {
            "viewBox" => view_box(root).is_some(),
            _ => value == "auto" || parse_length(value).is_some(),
        };
        (!is_read && !value.is_empty()).then_some((name, value))
    })
}

/// A `transform` attribute, or the CSS property with its units.
pub(super) fn parse_transform(text: &str) -> Option<Transform> {
    let plain = || {
        let text = text.replace("px", "").replace("deg", "");
        text.replace("translateX(", "translate(").replace("translateY(", "translate(0,")
    };
    let svgtypes::Transform { a, b, c, d, e, f } =
        text.parse().or_else(|_| plain().parse()).ok()?;
    Some(Transform::affine([Vec2::new(a, b), Vec2::new(c, d)], Point::new(e, f)))
}

/// What the root element says of the paper.
#[derive(Debug)]
pub(super) struct SvgPage {
    /// In millimetres, with its lower left corner at the origin. A file that states no size has no
    /// page, and its own origin stays.
    pub(super) bounds: Option<Bounds>,
    /// The part of the page that the `viewBox` fills.
    pub(super) view: Option<Bounds>,
    pub(super) viewport: Viewport,
    /// From the root's user units to millimetres with y upward.
    pub(super) transform: Transform,
    /// Whether its true size depends on the pixels in an inch.
    pub(super) is_in_pixels: bool,
}

impl SvgPage {
    pub(super) fn of<'a>(
        root: Node<'a, '_>,
        sheet: &StyleSheet<'a>,
        pixels_per_inch: f64,
        budget: &Budget,
    ) -> Result<Self> {
        // A percentage is of a window, which paper does not have.
        let (mut width, mut height) = (None, None);
        let fixed = |text| parse_length(text).filter(|it| it.unit != LengthUnit::Percent);
        sheet.cascade(root, budget, |property, value| match property {
            "width" => width = fixed(value).or(width),
            "height" => height = fixed(value).or(height),
            _ => {}
        })?;
        let outer = Viewport { size: DEFAULT_SIZE, pixels_per_inch };
        let pixels = |length| outer.resolve(length, PercentOf::Diagonal, 16.0);
        let size = match (width.map(pixels), height.map(pixels), view_box(root)) {
            (Some(x), Some(y), _) => Some(Vec2::new(x, y)),
            (Some(x), None, Some(view)) => Some(Vec2::new(x, x * view.h / view.w)),
            (None, Some(y), Some(view)) => Some(Vec2::new(y * view.w / view.h, y)),
            (.., view) => view.map(|view| Vec2::new(view.w, view.h)),
        };
        if size.is_some_and(|size| {
            !(size.x > 0.0 && size.y > 0.0 && size.length() < tolerance::LARGEST_IMPORT)
        }) {
            return Err(ReadError::new("the `width` and `height` of its page must be above zero"));
        }
        let (viewport, fitted) = outer.inside(root, size.unwrap_or(DEFAULT_SIZE));
        let pixel = MM_PER_INCH / pixels_per_inch;
        let top_left = Point::new(0.0, size.map_or(0.0, |size| size.y * pixel));
        let to_paper = Transform::affine([Vec2::RIGHT * pixel, Vec2::UP * -pixel], top_left);
        let bounds = size.map(|size| Bounds::between(Point::ORIGIN, (size * pixel).to_point()));
        let transform = fitted.then(to_paper);
        let view = view_box(root).zip(bounds).and_then(|(ViewBox { x, y, w, h }, page)| {
            let [a, b] = [Point::new(x, y), Point::new(x + w, y + h)].map(|it| transform.point(it));
            Bounds::between(a, b).intersection(page)
        });
        let is_in_pixels =
            width.or(height).is_none_or(|it| matches!(it.unit, LengthUnit::None | LengthUnit::Px));
        Ok(Self { bounds, view: view.or(bounds), viewport, transform, is_in_pixels })
    }
}
