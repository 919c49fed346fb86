//! The parameter that a part gets for its position.

use crate::editor::buffer::EditBuffer;
use crate::editor::dialogues::positions;
use crate::editor::formula;
use crate::kernel::Name;
use crate::kernel::entry::{Action, Entry};
use crate::kernel::expr::Expr;

pub(super) const BASE_POINT: &str = "at";

/// Makes a parameter of the first position in a part, with the others following it, if the part then
/// moves as a whole with that.
pub(super) fn with_base_point(buffer: &mut EditBuffer, body: Vec<Entry>) -> Vec<Entry> {
    let name = Name::new(BASE_POINT);
    let Some(base) = positions::first(&body) else { return body };
    let mut based = body.clone();
    for entry in &mut based {
        positions::each(entry, &mut |position, point| {
            let offset = formula::shift_between(Expr::at(base), Expr::at(point));
            *position = formula::shifted(Expr::name(BASE_POINT), offset);
        });
    }
    based.insert(0, Action::Param { name, sample: Expr::at(base), prompt: None }.into());
    let (before, trial) = (buffer.savepoint(), "the trial");
    let part = Action::Part { name: Name::new(trial), body: based.clone().into() };
    let moves = buffer.insert(part.into()).is_ok()
        && positions::moving_with(buffer, base, |at| Expr::call(trial, [at])).is_some();
    buffer.roll_back(before);
    if moves { based } else { body }
}
