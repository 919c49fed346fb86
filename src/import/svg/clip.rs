//! Clip paths, and the bounding boxes that they and transforms may be measured by.

use std::rc::Rc;

use roxmltree::Node;

use super::outline::outline;
use super::style::referred_id;
use super::walk::{SvgContext, SvgWalk};
use super::{attribute, name};
use crate::geometry::{Bounds, Transform, Vec2};
use crate::import::vector::{FillArea, Path, Result};
use crate::kernel::deeper;

impl<'a, 'input> SvgWalk<'a, 'input, '_> {
    /// The clip of `context`, narrowed by the clip path of `node`.
    pub(super) fn clip(
        &mut self,
        node: Node<'a, 'input>,
        context: &SvgContext<'a>,
    ) -> Result<Option<Rc<FillArea>>> {
        let Some(reference) = context.style.own.clip_path else { return Ok(context.clip.clone()) };
        let definition = referred_id(reference).and_then(|id| self.by_id(id));
        let has_text = |it: Node| it.children().any(|child| name(child) == "text");
        let Some(definition) = definition.filter(|&it| name(it) == "clipPath" && !has_text(it))
        else {
            self.canvas.leave_out("clip paths that are missing, or are text or CSS shapes");
            return Ok(context.clip.clone());
        };
        let mut user = context.clone();
        user.clip = None;
        if attribute(definition, "clipPathUnits") == Some("objectBoundingBox") {
            let Some(bounds) = self.bounding_box(node, context)? else {
                return Ok(context.clip.clone());
            };
            let Vec2 { x, y } = bounds.size();
            user.apply(Transform::affine([Vec2::RIGHT * x, Vec2::UP * y], bounds.min));
        }
        let area = match self.clips.get(&definition.id()) {
            Some((transform, area)) if *transform == user.transform => area.clone(),
            _ => deeper(|| self.clip_path(node, definition, &user))?,
        };
        self.clips.insert(definition.id(), (user.transform, area.clone()));
        Ok(Some(area.within(context.clip.as_ref())))
    }

    fn clip_path(
        &mut self,
        clipped: Node<'a, 'input>,
        definition: Node<'a, 'input>,
        user: &SvgContext<'a>,
    ) -> Result<Rc<FillArea>> {
        let mut areas = Vec::new();
        let Some(context) = self.enter_definition(definition, user)? else {
            return Ok(FillArea::union(areas));
        };
        self.shapes_in(definition, &context, &mut |walk, node, path, context| {
            let area = FillArea::inside(&path, context.style.clip_rule, &walk.canvas.budget)?;
            areas.push(area.within(walk.clip(node, context)?.as_ref()));
            Ok(())
        })?;
        Ok(FillArea::union(areas).within(self.clip(clipped, &context)?.as_ref()))
    }

    /// That of the shapes in `node`, in its own user units.
    pub(super) fn bounding_box(
        &mut self,
        node: Node<'a, 'input>,
        context: &SvgContext<'a>,
    ) -> Result<Option<Bounds>> {
        let (mut bounds, mut own) = (None, context.clone());
        own.transform = Transform::IDENTITY;
        self.shapes_in(node, &own, &mut |_, _, path, _| {
            bounds = path.shapes().filter_map(|it| it.bounds()).chain(bounds).reduce(Bounds::union);
            Ok(())
        })?;
        Ok(bounds)
    }

    /// Calls `found` with each shape in `node`, painted or not. `context` is that inside `node`.
    fn shapes_in(
        &mut self,
        node: Node<'a, 'input>,
        context: &SvgContext<'a>,
        found: &mut dyn FnMut(&mut Self, Node<'a, 'input>, Path, &SvgContext<'a>) -> Result<()>,
    ) -> Result<()> {
        if let Some(outline) = outline(context.lengths(node), &self.canvas.budget)?
            .filter(|_| context.style.is_visible)
        {
            return found(self, node, outline.path.transformed(context.transform), context);
        }
        let members: Vec<_> = match name(node) {
            "use" => self.linked(node).into_iter().collect(),
            "g" | "a" | "clipPath" => node.children().collect(),
            _ => Vec::new(),
        };
        self.canvas.budget.spend(members.len())?;
        for member in members.into_iter().filter(|&it| !matches!(name(it), "" | "clipPath")) {
            let Some(mut inner) = self.enter(member, context)? else { continue };
            if name(member) == "use" {
                inner.apply(Transform::shift(inner.lengths(member).point("x", "y").to_vec2()));
            }
            deeper(|| self.shapes_in(member, &inner, found))?;
        }
        Ok(())
    }
}
