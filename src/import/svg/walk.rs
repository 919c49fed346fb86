//! Walks the tree in the order it is painted, and draws each visible element on the canvas.

use std::cell::OnceCell;
use std::fmt;
use std::rc::Rc;

use foldhash::HashMap;
use roxmltree::{Node, NodeId};
use svgtypes::TransformOrigin;

use super::css::StyleSheet;
use super::layers::{Layering, SvgLayer};
use super::outline::Lengths;
use super::style::{ComputedStyle, Paint};
use super::viewport::{PercentOf, SvgPage, Viewport, parse_transform};
use super::{attribute, name, prefixed_attribute};
use crate::geometry::{Bounds, Point, Transform, Vec2};
use crate::import::vector::{FillArea, FillRule, Path, Result, Rgb, SourceStyle, VectorCanvas};
use crate::kernel::deeper;

/// What an element inherits from those around it.
#[derive(Clone)]
pub(super) struct SvgContext<'a> {
    pub(super) style: ComputedStyle<'a>,
    /// From user units to millimetres on the page.
    pub(super) transform: Transform,
    pub(super) viewport: Viewport,
    pub(super) clip: Option<Rc<FillArea>>,
    layer: SvgLayer,
    /// That of all the groups around it together.
    pub(super) opacity: f64,
    depth: usize,
}

impl SvgContext<'_> {
    pub(super) fn lengths<'a, 'input>(&self, node: Node<'a, 'input>) -> Lengths<'a, 'input> {
        Lengths { node, viewport: self.viewport, font_size: self.style.font_size }
    }

    /// Makes `transform` the first that user units go through.
    pub(super) fn apply(&mut self, transform: Transform) {
        self.transform = transform.then(self.transform);
    }

    pub(super) fn source_style(&self, colour: Rgb) -> SourceStyle {
        let SvgLayer { name: layer, pen } = self.layer.clone();
        SourceStyle { layer, colour, pen, ..SourceStyle::default() }
    }
}

pub(super) struct SvgWalk<'a, 'input, 'c> {
    root: Node<'a, 'input>,
    sheet: &'c StyleSheet<'a>,
    pub(super) page: &'c SvgPage,
    pub(super) canvas: &'c mut VectorCanvas,
    layering: Layering,
    ids: OnceCell<HashMap<&'a str, Node<'a, 'input>>>,
    /// The last use of each clip path. Many shapes in a row often share one.
    pub(super) clips: HashMap<NodeId, (Transform, Rc<FillArea>)>,
}

impl<'a, 'input, 'c> SvgWalk<'a, 'input, 'c> {
    pub(super) fn new(
        root: Node<'a, 'input>,
        sheet: &'c StyleSheet<'a>,
        page: &'c SvgPage,
        canvas: &'c mut VectorCanvas,
    ) -> Self {
        let (ids, clips) = Default::default();
        Self { root, sheet, page, canvas, layering: Layering::of(root), ids, clips }
    }

    pub(super) fn document(&mut self, root: Node<'a, 'input>) -> Result<()> {
        let outside = SvgContext {
            style: ComputedStyle::default(),
            transform: self.page.transform,
            viewport: self.page.viewport,
            clip: None,
            layer: SvgLayer::default(),
            opacity: 1.0,
            depth: 0,
        };
        self.element(root, &outside)
    }

    pub(super) fn children(
        &mut self,
        node: Node<'a, 'input>,
        context: &SvgContext<'a>,
    ) -> Result<()> {
        node.children().try_for_each(|child| self.element(child, context))
    }

    fn element(&mut self, node: Node<'a, 'input>, outer: &SvgContext<'a>) -> Result<()> {
        const DRAWN: [&str; 16] = [
            "path",
            "line",
            "polyline",
            "polygon",
            "rect",
            "circle",
            "ellipse",
            "g",
            "use",
            "text",
            "a",
            "svg",
            "switch",
            "image",
            "foreignObject",
            "flowRoot",
        ];
        if !DRAWN.contains(&name(node)) {
            return self.canvas.budget.spend(2);
        }
        let place =
            fmt::from_fn(|f| write!(f, "{}", node.document().text_pos_at(node.range().start)));
        deeper(|| self.draw(node, outer)).map_err(|error| error.at(place))
    }

    fn draw(&mut self, node: Node<'a, 'input>, outer: &SvgContext<'a>) -> Result<()> {
        let Some(mut context) = self.enter(node, outer)? else { return Ok(()) };
        if context.opacity == 0.0 {
            return Ok(());
        }
        if name(node) == "use" {
            context.apply(Transform::shift(context.lengths(node).point("x", "y").to_vec2()));
        }
        context.clip = self.clip(node, &context)?;
        let own = context.style.own;
        for (_, kind) in
            [(own.has_mask, "masks"), (own.has_filter, "filters")].iter().filter(|it| it.0)
        {
            self.canvas.leave_out(kind);
        }
        match name(node) {
            "svg" if node != self.root => return self.nested(node, node, context),
            "svg" | "a" => return self.children(node, &context),
            "g" => {
                context.layer = self.layering.layer(node, &context.layer).unwrap_or(context.layer);
                return self.children(node, &context);
            }
            "switch" => {
                let chosen = node.children().find(|&child| is_supported(child));
                return chosen.map_or(Ok(()), |child| self.element(child, &context));
            }
            "use" => return self.copy(node, context),
            "text" => return self.text(node, &context),
            _ if !context.style.is_visible => {}
            "image" => self.canvas.leave_out("images"),
            "foreignObject" => self.canvas.leave_out("pieces of HTML"),
            "flowRoot" => self.canvas.leave_out("flowed texts, which only Inkscape shows"),
            _ => return self.shape(node, &context),
        }
        Ok(())
    }

    /// The context inside `node`, with its style and its transform, unless it is not displayed.
    pub(super) fn enter(
        &mut self,
        node: Node<'a, 'input>,
        outer: &SvgContext<'a>,
    ) -> Result<Option<SvgContext<'a>>> {
        self.canvas
            .budget
            .visit(outer.depth, "its groups, `use` elements, markers or clip paths")?;
        let style = outer.style.of_child(node, self.sheet, outer.viewport, &self.canvas.budget)?;
        if style.own.is_removed {
            return Ok(None);
        }
        let opacity = outer.opacity * style.own.opacity.unwrap_or(1.0);
        let mut context = SvgContext { style, opacity, depth: outer.depth + 1, ..outer.clone() };
        if style.own.has_styled_geometry {
            self.canvas.leave_out("sizes, places and paths given as a style");
        }
        if style.own.has_separate_transform {
            self.canvas.leave_out("`translate`, `rotate` and `scale` outside `transform`");
        }
        match style.own.transform.map(parse_transform) {
            Some(Some(transform)) => {
                let pivot = self.pivot(node, &context)?;
                context
                    .apply(Transform::shift(-pivot).then(transform).then(Transform::shift(pivot)));
            }
            Some(None) => self.canvas.leave_out("transforms that cannot be read"),
            None => {}
        }
        Ok(Some(context).filter(|it| it.transform.determinant() != 0.0))
    }

    /// As [`Self::enter`] for a marker, a clip path or a stop, which inherits its style from where
    /// it is defined and not from where it is used.
    pub(super) fn enter_definition(
        &mut self,
        node: Node<'a, 'input>,
        user: &SvgContext<'a>,
    ) -> Result<Option<SvgContext<'a>>> {
        let mut style = ComputedStyle::default();
        style.context = [user.style.fill.paint, user.style.stroke.paint];
        let ancestors: Vec<_> = node.ancestors().skip(1).collect();
        for &ancestor in ancestors.iter().rev() {
            style = style.of_child(ancestor, self.sheet, user.viewport, &self.canvas.budget)?;
            self.canvas.budget.charge(8);
        }
        self.enter(node, &SvgContext { style, ..user.clone() })
    }

    fn pivot(&mut self, node: Node<'a, 'input>, context: &SvgContext<'a>) -> Result<Vec2> {
        let (own, mut viewport, mut corner) =
            (context.style.own, context.viewport, Vec2::default());
        if own.turns_about_own_box
            && let Some(bounds) = self.bounding_box(node, context)?
        {
            (corner, viewport.size) = (bounds.min.to_vec2(), bounds.size());
        }
        let origin = own.transform_origin.and_then(|it| it.parse::<TransformOrigin>().ok());
        let length = |length, axis| viewport.resolve(length, axis, context.style.font_size);
        let offset = origin.map(|it| {
            Vec2::new(length(it.x_offset, PercentOf::Width), length(it.y_offset, PercentOf::Height))
        });
        Ok(corner + offset.unwrap_or_default())
    }

    pub(super) fn by_id(&self, id: &str) -> Option<Node<'a, 'input>> {
        // Of two elements with one id, the first counts.
        let nodes = || self.root.descendants().rev();
        let ids = self
            .ids
            .get_or_init(|| nodes().filter_map(|it| Some((attribute(it, "id")?, it))).collect());
        ids.get(id).copied()
    }

    /// The element in this file that `node` links to.
    pub(super) fn linked(&self, node: Node) -> Option<Node<'a, 'input>> {
        self.by_id(prefixed_attribute(node, "href")?.trim().strip_prefix('#')?)
    }

    fn copy(&mut self, node: Node<'a, 'input>, mut context: SvgContext<'a>) -> Result<()> {
        let Some(original) = self.linked(node) else {
            let is_local = prefixed_attribute(node, "href").is_none_or(|it| it.starts_with('#'));
            self.canvas.leave_out(if is_local {
                "links to missing elements"
            } else {
                "links to other files"
            });
            return Ok(());
        };
        if context.style.context == [Paint::None; 2] {
            context.style.context = [context.style.fill.paint, context.style.stroke.paint];
        }
        if !matches!(name(original), "symbol" | "svg") {
            return self.element(original, &context);
        }
        match self.enter(original, &context)? {
            Some(context) => self.nested(original, node, context),
            None => Ok(()),
        }
    }

    /// An inner `svg` or a `symbol`, whose size `user` may give.
    fn nested(
        &mut self,
        node: Node<'a, 'input>,
        user: Node,
        mut context: SvgContext<'a>,
    ) -> Result<()> {
        let side = |name, axis| {
            context.lengths(user).get(name, axis).or_else(|| context.lengths(node).get(name, axis))
        };
        let whole = context.viewport.size;
        let size = Vec2::new(
            side("width", PercentOf::Width).unwrap_or(whole.x),
            side("height", PercentOf::Height).unwrap_or(whole.y),
        );
        context.apply(Transform::shift(context.lengths(node).point("x", "y").to_vec2()));
        self.viewport(node, size, context)
    }

    /// Draws the children of `node` in a viewport of `size` at the origin of `context`.
    pub(super) fn viewport(
        &mut self,
        node: Node<'a, 'input>,
        size: Vec2,
        mut context: SvgContext<'a>,
    ) -> Result<()> {
        if size.x <= 0.0 || size.y <= 0.0 {
            return Ok(());
        }
        if !context.style.own.overflows {
            let edge = Path::rectangle(Bounds::between(Point::ORIGIN, size.to_point()));
            let edge = edge.transformed(context.transform);
            let area = FillArea::inside(&edge, FillRule::NonZero, &self.canvas.budget)?;
            context.clip = Some(area.within(context.clip.as_ref()));
        }
        let (viewport, fitted) = context.viewport.inside(node, size);
        context.viewport = viewport;
        context.apply(fitted);
        self.children(node, &context)
    }
}

/// Whether a `switch` may choose this child. Programs that write HTML there put plain text after it.
fn is_supported(node: Node) -> bool {
    let is_english = |languages: &str| languages.split(',').any(|it| it.trim().starts_with("en"));
    !matches!(name(node), "" | "foreignObject" | "title" | "desc" | "metadata")
        && attribute(node, "requiredExtensions").is_none()
        && attribute(node, "systemLanguage").is_none_or(is_english)
}
