//! Which parameter a heading names, and in what unit: `Width (mm)`, `width_in`, `width@Sketch1`.

use std::collections::HashMap;

use crate::Parameter;
use crate::kernel::fold;
use crate::language::Unit;

/// A longer heading is only compared whole, which bounds the work.
const LENGTH_LIMIT: usize = 200;

/// Finds a drawing's parameters by the ways that people write their names.
pub(super) struct Names<'a> {
    parameters: &'a [Parameter],
    /// The index of each, by its folded name.
    indices: HashMap<String, usize>,
}

impl<'a> Names<'a> {
    pub(super) fn new(parameters: &'a [Parameter]) -> Self {
        let indices = parameters.iter().enumerate().map(|(index, it)| (folded(&it.name), index));
        Self { parameters, indices: indices.collect() }
    }

    pub(super) fn parameter(&self, heading: &str) -> Option<&'a Parameter> {
        self.find(heading).map(|(index, _)| &self.parameters[index])
    }

    /// The index of the parameter whose name is all of `heading`.
    pub(super) fn exact(&self, heading: &str) -> Option<usize> {
        self.indices.get(&folded(heading)).copied()
    }

    /// The index of the parameter that `heading` names, with the unit that it gives.
    pub(super) fn find(&self, heading: &str) -> Option<(usize, Option<Unit>)> {
        if heading.len() > LENGTH_LIMIT {
            return Some((self.exact(heading)?, None));
        }
        // Inventor's tables have tags after a heading, as in `width<key>1</key>`.
        let heading = heading.split('<').next()?.trim();
        // East Asian tables have full-width brackets.
        let plain: String = heading.chars().map(narrow).collect();
        let heading = &*plain;
        self.qualified(heading).map(|index| (index, None)).or_else(|| {
            let mut places =
                heading.rmatch_indices(|it: char| it.is_whitespace() || "([,/_-°".contains(it));
            places.find_map(|(at, _)| {
                let (name, suffix) = heading.split_at(at);
                let name = name.trim_end_matches([' ', ',', '/', '_', '-']);
                Some((self.qualified(name)?, Some(unit_after(name, suffix)?)))
            })
        })
    }

    /// SolidWorks writes `width@Sketch1`, `$VALUE@width@Equations` and `$PRP@label`.
    fn qualified(&self, heading: &str) -> Option<usize> {
        self.exact(heading).or_else(|| {
            let (first, rest) = heading.split_once('@')?;
            let is_value = ["$value", "$prp", "$property"].contains(&&*first.to_lowercase());
            let name = if is_value { rest.split('@').next()? } else { first };
            self.exact(&heading.replace('@', "_")).or_else(|| self.exact(name))
        })
    }
}

fn narrow(character: char) -> char {
    match character {
        '（' | '【' | '［' => '(',
        '）' | '】' | '］' => ')',
        '，' => ',',
        other => other,
    }
}

fn unit_after(name: &str, suffix: &str) -> Option<Unit> {
    let suffix = suffix.trim_start_matches(|it: char| it.is_whitespace() || ",/_-".contains(it));
    let unit = unit_in(suffix)?;
    // `d_in` and `r_m` are as likely an inner diameter and a mean radius.
    let is_subscript = name.chars().count() < 3 && ["in", "m"].contains(&&*suffix.to_lowercase());
    (suffix.starts_with(['(', '[']) || unit.measure.is_some() && !is_subscript).then_some(unit)
}

/// The unit that `text` is: `mm`, `(mm)`, `[mm]` or `in mm`.
pub(super) fn unit_in(text: &str) -> Option<Unit> {
    let bare = text.trim_matches(|it| "()[] ".contains(narrow(it)));
    Unit::named(bare)
        .or_else(|| Unit::named(bare.strip_prefix("in ").or(bare.strip_prefix("in_"))?))
}

/// A heading as it is compared: `Bolt circle` is `bolt_circle`.
pub(super) fn folded(heading: &str) -> String {
    let words = heading.split(|character: char| character.is_whitespace() || character == '-');
    fold(&words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("_")).into()
}
