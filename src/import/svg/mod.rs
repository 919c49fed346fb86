//! Reads SVG 1.1, with the parts of SVG 2 that drawing programs write, as a browser would show it.
//!
//! XML, attribute values and selectors are parsed by `roxmltree`, `svgtypes` and `simplecss`, the
//! parsers under `usvg`. Its tree is not used: it has single precision, and no circles or arcs.
//! No other file or address is ever opened.

mod clip;
mod css;
mod layers;
mod markers;
mod outline;
mod paint;
mod style;
mod text;
mod viewport;
mod walk;
mod xml;

use roxmltree::Node;

use super::ImportOptions;
use super::vector::{ReadError, Result, VectorCanvas, VectorDrawing};
use crate::advice::Remedy;
use css::StyleSheet;
use viewport::{SvgPage, unreadable_size};
use walk::SvgWalk;

const SVG_NAMESPACE: &str = "http://www.w3.org/2000/svg";

pub(super) fn read(bytes: &[u8], options: &ImportOptions) -> Result<VectorDrawing> {
    xml::with_document(bytes, |document| {
        let root = document.root_element();
        if name(root) != "svg" {
            let found = root.tag_name().name();
            return Err(ReadError::new(format_args!(
                "it is not SVG: its root element is `{found}`"
            )));
        }
        let source = document.input_text();
        let mut canvas = VectorCanvas::new(options, source.len());
        let sheet = StyleSheet::of(document, &mut canvas)?;
        let page = SvgPage::of(root, &sheet, options.pixels_per_inch, &canvas.budget)?;
        if let Some(bounds) = page.bounds.filter(|_| options.crop) {
            canvas.crop_to(bounds)?;
        }
        if let Some((name, value)) = unreadable_size(root) {
            canvas.warn(format!(
                "has a {name} that cannot be read, `{value:.40}`, so its size may be wrong"
            ));
        }
        let opening = &source[..root.range().start];
        if page.is_in_pixels
            && options.pixels_per_inch == 96.0
            && opening.contains("Adobe Illustrator")
        {
            let advice = options.wording.advice([Remedy::PixelsPerInch(72)]);
            canvas.warn(format!("is read at 96 pixels an inch, but Illustrator counts 72{advice}"));
        }
        SvgWalk::new(root, &sheet, &page, &mut canvas).document(root)?;
        canvas.finish(page.bounds)
    })
}

/// The name of an SVG element, and nothing for any other node. Files written by hand often have no
/// namespace.
fn name<'a>(node: Node<'a, '_>) -> &'a str {
    let tag = node.tag_name();
    if tag.namespace().is_none_or(|it| it == SVG_NAMESPACE) { tag.name() } else { "" }
}

/// An attribute in no namespace.
fn attribute<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    let mut attributes = node.attributes();
    attributes.find(|it| it.name() == name && it.namespace().is_none()).map(|it| it.value())
}

/// An attribute with any prefix or none. Programs disagree on the namespaces of `xlink:` and
/// `inkscape:`.
fn prefixed_attribute<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    node.attributes().find(|it| it.name() == name).map(|it| it.value())
}
