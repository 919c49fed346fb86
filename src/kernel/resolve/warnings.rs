//! Entries that are valid, and probably not what their author meant.

use foldhash::HashSet;

use super::Resolver;
use crate::display::figure;
use crate::kernel::expr::{Expr, Form, Operator, Precedence};
use crate::kernel::program::Label;
use crate::kernel::{Fault, Location, Span};

pub(super) type Advice = fn(&str) -> String;

/// What to write instead of assigning to an outer name in a branch.
pub(super) const IN_BRANCH: Advice =
    |name| format!("to give it one of two values, write {name} = choose(CONDITION, A, B)");

/// What to write instead of assigning to an outer name in a loop.
pub(super) const IN_LOOP: Advice = |name| {
    format!(
        "to carry a value from turn to turn, write {name} = [FIRST, prev({name}) + ...] and use it \
         inside the loop, or publish it with `attribute`"
    )
};

impl Resolver {
    /// Such a name is nearly always an attempt to assign to the outer one.
    pub(super) fn note_unused(&mut self, unused: &[(Label, Span)], help: Advice) {
        let place = |span| Location { source: self.file.source.clone(), span };
        self.unused.extend(unused.iter().map(|&(label, span)| (label, place(span), help)));
    }

    /// Only the whole drawing tells whether a name is used from outside its block.
    pub(super) fn warn_of_unreached(&mut self) {
        let reached: HashSet<_> = self.program.reached_labels().collect();
        for (label, place, help) in self.unused.drain(..).filter(|it| !reached.contains(&it.0)) {
            let name = &self.program[label];
            self.warnings.add(place, || {
                let cause = format!("this `{name}` hides the outer `{name}` and is never used");
                let help = format!("a block cannot change an outer name; {}", help(name));
                Fault::new(cause).with_help(help)
            });
        }
    }

    /// `2-3/8` is a subtraction here, but a mixed number to a drafter and in a supplied value.
    pub(super) fn warn_of_mixed_number(&mut self, [left, right]: &[Expr; 2]) {
        let Some(([whole, above, below], span)) = mixed_number(left, right) else { return };
        self.warnings.add(Location { source: self.file.source.clone(), span }, || {
            let [difference, sum] = [whole - above / below, whole + above / below].map(figure);
            Fault::new(format_args!(
                "`{whole}-{above}/{below}` looks like a mixed number, but is a subtraction: \
                 {difference}, not {sum}"
            ))
            .with_help(format_args!(
                "for the mixed number, write ({whole} + {above}/{below}); to subtract, put spaces \
                 round the minus sign"
            ))
        });
    }
}

/// The three numbers around the minus sign between `left` and `right`, if they are written as a
/// mixed number: whole, with no spaces, and with a fraction below 1.
fn mixed_number(mut left: &Expr, mut right: &Expr) -> Option<([f64; 3], Span)> {
    if right.span.range().start != left.span.range().end + 1 {
        return None;
    }
    let whole = loop {
        left = match &left.form {
            Form::Binary(Operator::Add | Operator::Subtract | Operator::Multiply, pair) => &pair[1],
            Form::Prefix(_, operand) => operand,
            _ => break left,
        }
    };
    let [above, below] = loop {
        right = match &right.form {
            Form::Binary(Operator::Divide, pair) if pair[0].precedence() == Precedence::Atom => {
                break &**pair;
            }
            Form::Binary(operator, pair) if operator.precedence() == Precedence::Product => {
                &pair[0]
            }
            _ => return None,
        }
    };
    let digits = |expr: &Expr| match expr.form {
        Form::Number(number) if number >= 1.0 && number.fract() == 0.0 => {
            (number.to_string().len() == expr.span.range().len()).then_some(number)
        }
        _ => None,
    };
    let numbers = [digits(whole)?, digits(above)?, digits(below)?];
    let is_fraction =
        numbers[1] < numbers[2] && below.span.range().start == above.span.range().end + 1;
    is_fraction.then(|| (numbers, Span::new(whole.span.range().start..below.span.range().end)))
}
