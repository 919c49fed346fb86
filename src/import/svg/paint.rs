//! What the pen does for a shape: its stroke, or else the edge of its fill.

use roxmltree::Node;

use super::outline::{ParsedShape, outline};
use super::style::{Paint, Painting};
use super::walk::{SvgContext, SvgWalk};
use super::{attribute, name};
use crate::import::vector::{BLACK, Graphic, Path, Result, Rgb, SourceStyle};

/// A rectangle that falls short of the page by this share of its size still covers it.
const BACKGROUND_SLACK: f64 = 0.006;

const WHITE: Rgb = [255; 3];

impl<'a, 'input> SvgWalk<'a, 'input, '_> {
    pub(super) fn shape(&mut self, node: Node<'a, 'input>, context: &SvgContext<'a>) -> Result<()> {
        let ParsedShape { path, has_fault } =
            outline(context.lengths(node), &self.canvas.budget)?.unwrap_or_default();
        if has_fault {
            self.canvas.leave_out("shapes, or the ends of shapes, whose numbers cannot be read");
        }
        let (style, clip) = (&context.style, context.clip.as_ref());
        let has_markers =
            !matches!(name(node), "rect" | "circle" | "ellipse") && style.markers != [None; 3];
        let marked = has_markers.then(|| path.clone());
        let mut path = path.transformed(context.transform);
        path.join_arcs();

        let stroke = self.colour(style.stroke, context)?.filter(|_| style.stroke_width > 0.0);
        let fill = self.colour(style.fill, context)?;
        // Graphviz gives its white background a white edge.
        let is_unstroked = stroke.is_none() || (stroke == fill && fill == Some(WHITE));
        let is_background = is_unstroked && self.covers_page(node, &path, context);
        if let Some(colour) = fill {
            let is_pattern = matches!(style.fill.paint, Paint::Server(id, _)
                if self.by_id(id).map(name) == Some("pattern"));
            let opacity = if is_pattern { 0.0 } else { context.opacity * style.fill.opacity() };
            let source_style = context.source_style(if is_background { WHITE } else { colour });
            self.canvas.fill(&path, style.fill_rule, &source_style, opacity, clip)?;
        }
        match (stroke, fill) {
            // A part that fills its page looks just the same.
            (_, Some(colour)) if is_background && colour != WHITE => {
                self.canvas.leave_out("rectangles that fill the page, taken as its background");
            }
            _ if is_background => {}
            (Some(colour), _) => {
                let unit_mm = context.transform.determinant().abs().sqrt();
                let line_style = style.line_style(context.viewport, unit_mm);
                let source_style = SourceStyle { line_style, ..context.source_style(colour) };
                self.canvas.draw(Graphic::Outline(path), &source_style, clip)?;
            }
            (None, Some(_)) if name(node) == "line" => {
                self.canvas.leave_out("lines that have no stroke")
            }
            (None, Some(colour)) => {
                self.canvas.draw_edge(
                    path,
                    style.fill_rule,
                    &context.source_style(colour),
                    clip,
                )?;
            }
            _ if style.stroke.opacity() == 0.0 => {}
            _ if style.stroke_width > 0.0 => self.canvas.leave_out("links to missing elements"),
            _ => self.canvas.leave_out("lines of no width"),
        }
        marked.map_or(Ok(()), |path| self.markers(&path, context))
    }

    /// The one colour that stands for a painting, unless it paints nothing.
    pub(super) fn colour(
        &mut self,
        painting: Painting<'a>,
        context: &SvgContext<'a>,
    ) -> Result<Option<Rgb>> {
        let (id, fallback) = match painting.paint {
            _ if painting.opacity() == 0.0 => return Ok(None),
            Paint::None => return Ok(None),
            Paint::Colour(colour) => return Ok(Some(colour)),
            Paint::CurrentColour => return Ok(Some(context.style.colour)),
            Paint::Unknown => {
                self.canvas.warn("has colours that cannot be read, which are taken as black");
                return Ok(Some(BLACK));
            }
            Paint::Server(id, fallback) => (id, fallback),
        };
        let Some(server) = self.by_id(id) else { return Ok(fallback) };
        // Inkscape keeps a gradient's stops in another that it links to.
        let gradients = [Some(server), self.linked(server)].into_iter().flatten();
        let mut stops =
            gradients.flat_map(|it| it.children().take(8)).filter(|&it| name(it) == "stop");
        let first = stops.next();
        if name(server) == "pattern" {
            self.canvas.leave_out("pattern fills");
        } else if stops.next().is_some() {
            self.canvas.leave_out("gradients");
        }
        let stop = first.map(|stop| self.enter(stop, context)).transpose()?.flatten();
        Ok(Some(stop.and_then(|it| it.style.own.stop_colour).unwrap_or(BLACK)))
    }

    /// A rectangle that is seen through a clip path has the shape of that.
    fn covers_page(&self, node: Node, path: &Path, context: &SvgContext) -> bool {
        let Some(page) = self.page.view else {
            return ["width", "height"].iter().all(|side| attribute(node, side) == Some("100%"));
        };
        let page = page.grown(-page.size().x.min(page.size().y) * BACKGROUND_SLACK);
        let is_rounded = name(node) == "rect" && attribute(node, "transform").is_none();
        let bounds = path.as_rectangle().or_else(|| is_rounded.then(|| path.hull()).flatten());
        bounds.is_some_and(|it| it.contains(page.min) && it.contains(page.max))
            && context.clip.as_ref().is_none_or(|clip| clip.surely_holds(page))
    }
}
