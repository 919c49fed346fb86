//! Records what a region construction makes, and uses up the entities that it was made from.

use super::{Outcome, Replay};
use crate::geometry::Shape;
use crate::kernel::constructions::ResultPiece;
use crate::kernel::groups::Inside;
use crate::kernel::style::Style;
use crate::kernel::{PrimitiveId, Value};

impl Replay<'_> {
    /// A piece takes what its own entry says, then the pen, line style and layer of what it was made
    /// from, then the style of its blocks. One piece is an entity, and several are a group.
    pub(super) fn add_pieces(
        &mut self,
        pieces: Vec<ResultPiece>,
        used: Vec<PrimitiveId>,
        (own, outer): (Style, Style),
        level: u8,
    ) -> Outcome<Value> {
        let (first, is_lone) = (self.state.records.primitives.len(), pieces.len() == 1);
        for (ResultPiece { shape, like }, number) in pieces.into_iter().zip(1..) {
            let Style { pen, line, layer, .. } =
                like.map(|id| self.state.records[id].style).unwrap_or_default();
            let style = own.within(Style { pen, line, layer, ..Style::default() }).within(outer);
            let is_empty = matches!(&shape, Shape::Region(region) if region.contours().is_empty());
            if is_empty && level == 0 && !style.is_construction() {
                let help = "check its sizes; if it may be empty, draw it inside an `if`";
                self.warn("the result is empty, so nothing is drawn", help);
            }
            self.add(shape, style, level, if is_lone { 0 } else { number })?;
        }
        let result = PrimitiveId::new(first);
        let waiting = if level == self.frame.level { self.use_up(used, result)? } else { used };
        if !waiting.is_empty() {
            self.make_room(waiting.len() / 16)?;
            self.state.records.made_from.push((result, waiting.into()));
        }
        if is_lone {
            return Ok(Value::Primitive(result));
        }
        Ok(self.made_since(first, level, Box::default(), Inside::Names(None, 0..0))?)
    }

    /// The copy of an entity that was used up within a group is used up within the group's copy.
    pub(super) fn keep_used_within<'v>(
        &mut self,
        originals: impl Iterator<Item = &'v Value> + Clone,
        copies: &[Value],
    ) {
        let id = |value: &Value| if let Value::Primitive(id) = *value { Some(id) } else { None };
        let (records, last) = (&mut self.state.records, originals.clone().filter_map(id).max());
        for (original, copy) in originals.filter_map(id).zip(copies.iter().filter_map(id)) {
            if records[copy].used_by().is_some() && records[original].used_by() <= last {
                records.edit(copy).use_up(copy);
            }
        }
    }

    /// Uses up what was drawn beside `result`, looking through results that were nested in an
    /// expression. What is left was drawn outside a call that is itself nested, and must wait to see
    /// whether that call is used.
    fn use_up(
        &mut self,
        mut sources: Vec<PrimitiveId>,
        result: PrimitiveId,
    ) -> Outcome<Vec<PrimitiveId>> {
        let (mut waiting, mut opened) = (Vec::new(), foldhash::HashSet::default());
        while let Some(id) = sources.pop() {
            self.spend(2)?;
            let records = &mut self.state.records;
            if records[id].level < self.frame.level {
                waiting.push(id);
                continue;
            }
            if records[id].level == self.frame.level && !records[id].style.used_up {
                records.edit(id).use_up(result);
            }
            if let Ok(at) = records.made_from.binary_search_by_key(&id, |&(made, _)| made)
                && opened.insert(id)
            {
                sources.extend(&records.made_from[at].1);
            }
        }
        Ok(waiting)
    }
}
