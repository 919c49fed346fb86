//! The parameters at the cursor, and setting their samples.

use crate::editor::buffer::EditBuffer;
use crate::kernel::entry::{Action, Entry};
use crate::kernel::expr::Expr;
use crate::kernel::{Fault, Name, Value, uses};

/// A parameter, as it stands at the cursor.
pub(super) struct CurrentParameter {
    /// Of its entry.
    pub(super) index: usize,
    pub(super) name: Name,
    pub(super) prompt: Option<String>,
    pub(super) value: Value,
    /// What to offer as its value: the formula, if its sample follows other parameters.
    pub(super) offer: String,
}

/// Those of the drawing, or of the part that is open.
pub(super) fn current(buffer: &EditBuffer) -> Vec<CurrentParameter> {
    let current = |(index, entry): (usize, &Entry)| {
        let Action::Param { name, prompt, sample } = &entry.action else { return None };
        let value = buffer.value(&name.text)?.clone();
        let follows = uses::names_in(sample).iter().any(|name| buffer.value(&name.text).is_some());
        let offer = if follows {
            sample.to_string()
        } else {
            buffer.session().records().datum(&value).to_string()
        };
        Some(CurrentParameter { index, name: name.clone(), prompt: prompt.clone(), value, offer })
    };
    buffer.parameters().filter_map(current).collect()
}

/// Gives parameters new samples, all at once. Each is known by the index of its entry.
pub(super) fn set(buffer: &mut EditBuffer, samples: Vec<(usize, Expr)>) -> Result<(), Fault> {
    let depth = buffer.routine_depth();
    buffer.attempt(|buffer| {
        for (index, new) in samples {
            buffer.alter(depth, index, |entry| {
                entry.operands_mut().into_iter().for_each(|(_, sample)| *sample = new.clone())
            });
        }
    })
}
