//! The names of entities: numbering new ones L1, L2 and so on, and renaming.

use std::collections::BTreeMap;

use compact_str::CompactString;

use crate::editor::entry_query::without_number;
use crate::kernel::entry::Entry;
use crate::kernel::expr::Expr;
use crate::kernel::uses::{self, names_in};
use crate::kernel::{Name, fold};

/// How often each numbered name is given or used. Uses count, so that a new entity never takes over
/// the references to a deleted one.
#[derive(Debug, Default)]
pub(super) struct Numbering(BTreeMap<(CompactString, u64), usize>);

impl Numbering {
    pub(super) fn add(&mut self, entry: &Entry) {
        numbered(entry).for_each(|name| *self.0.entry(name).or_default() += 1);
    }

    pub(super) fn remove(&mut self, entry: &Entry) {
        for name in numbered(entry) {
            if let Some(count @ 2..) = self.0.remove(&name) {
                self.0.insert(name, count - 1);
            }
        }
    }

    /// The name after the highest with this stem, or `skip` further on.
    pub(super) fn next(&self, stem: &str, skip: usize) -> String {
        let highest = self.0.range((fold(stem), 0)..=(fold(stem), u64::MAX)).next_back();
        format!(
            "{stem}{}",
            highest.map_or(1, |((_, number), _)| u128::from(*number) + 1) + skip as u128
        )
    }
}

fn numbered(entry: &Entry) -> impl Iterator<Item = (CompactString, u64)> {
    let names = entry.descendants().flat_map(|entry| {
        entry
            .name()
            .into_iter()
            .chain(entry.operands().into_iter().flat_map(|(_, operand)| names_in(operand)))
    });
    names.filter_map(|Name { text, .. }| {
        let stem = without_number(text);
        Some((fold(stem), text[stem.len()..].parse().ok()?))
    })
}

/// Gives an entry, or any inside it, another name, and makes the references follow.
pub(in crate::editor) fn rename(entry: &mut Entry, old: &Name, new: &str) {
    for (_, operand) in entry.operands_mut() {
        uses::replace_name(operand, old, &Expr::name(new));
    }
    let own = entry.definition_mut().and_then(|definition| definition.name.as_mut());
    if let Some(own) = own.filter(|own| own.is(&old.text)) {
        *own = Name::new(new);
    }
    entry.bodies_mut().flat_map(|body| &mut body.entries).for_each(|it| rename(it, old, new));
}
