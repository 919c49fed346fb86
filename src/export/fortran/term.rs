//! Fortran expressions, and the operators and conversions between them.

use std::fmt::{self, Display};

use super::source::characters;
use super::types::Type;
use crate::kernel::expr::Operator;

/// How tightly a Fortran expression binds, loosest first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Equivalence,
    Or,
    And,
    Not,
    Comparison,
    /// A sign binds no more tightly than a sum.
    Sum,
    Product,
    Power,
    Atom,
}

/// What is known of an expression before it runs, most first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Constness {
    /// The compiler works it out.
    Constant,
    /// It may be worked out where the drawing would not have.
    Harmless,
    MayFail,
}

/// A constant that is not of the Fortran type that its [`Type`] is stored in.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Literal {
    Integer,
    Characters,
}

#[derive(Debug, Clone)]
pub(super) struct Term {
    code: String,
    pub(super) kind: Type,
    pub(super) constness: Constness,
    rank: Rank,
    literal: Option<Literal>,
}

impl Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.code)
    }
}

impl Term {
    pub(super) fn atom(code: impl Into<String>, kind: Type, constness: Constness) -> Self {
        Self { code: code.into(), kind, constness, rank: Rank::Atom, literal: None }
    }

    pub(super) fn number(number: f64) -> Self {
        if number.fract() == 0.0 && number < 1e9 {
            let whole = Self::atom(number.to_string(), Type::Number, Constness::Constant);
            return Self { literal: Some(Literal::Integer), ..whole };
        }
        let shortest = format!("{number:?}");
        let code =
            if shortest.contains('e') { shortest.replace('e', "d") } else { shortest + "d0" };
        Self::atom(code, Type::Number, Constness::Constant)
    }

    pub(super) fn truth(truth: bool) -> Self {
        Self::atom(format!(".{truth}."), Type::Boolean, Constness::Constant)
    }

    /// Whether the integer variable that counts a loop's turns is 1.
    pub(super) fn is_first(turn: &str) -> Self {
        let test = Self::atom(format!("{turn} == 1"), Type::Boolean, Constness::Harmless);
        Self { rank: Rank::Comparison, ..test }
    }

    pub(super) fn text(text: &str) -> Self {
        let constant = Self::atom(characters(text), Type::Item, Constness::Harmless);
        if text.contains(|letter: char| letter.is_ascii_control()) {
            return Self::call("text_of", [constant], Type::Item);
        }
        Self { literal: Some(Literal::Characters), ..constant }
    }

    /// A function of the API. One that gives an item only writes down a formula, and cannot fail.
    pub(super) fn call(name: &str, arguments: impl IntoIterator<Item = Self>, kind: Type) -> Self {
        let least = if kind.is_intrinsic() { Constness::MayFail } else { Constness::Harmless };
        let list = Self::list(arguments, ", ");
        Self::atom(format!("{name}({list})"), kind, list.constness.max(least))
    }

    pub(super) fn list(terms: impl IntoIterator<Item = Self>, separator: &str) -> Self {
        let (codes, constnesses): (Vec<_>, Vec<_>) =
            terms.into_iter().map(|it| (it.code, it.constness)).unzip();
        Self::atom(
            codes.join(separator),
            Type::Item,
            constnesses.into_iter().max().unwrap_or(Constness::Constant),
        )
    }

    pub(super) fn array(terms: impl IntoIterator<Item = Self>) -> Self {
        let list = Self::list(terms, ", ");
        Self { code: format!("[{list}]"), ..list }
    }

    /// The intrinsic, which works out both sides.
    pub(super) fn merge(condition: Self, chosen: Self, other: Self) -> Self {
        let kind = chosen.kind;
        let list = Self::list([chosen.into_type(kind), other.into_type(kind), condition], ", ");
        Self::atom(format!("merge({list})"), kind, list.constness)
    }

    /// As a real or an integer.
    pub(super) fn into_number(self) -> Self {
        if self.kind == Type::Number { self } else { Self::call("number_of", [self], Type::Number) }
    }

    /// In exactly the Fortran type that holds `kind`.
    pub(super) fn into_type(self, kind: Type) -> Self {
        match (kind, self.literal) {
            (Type::Number, Some(Literal::Integer)) => {
                Self { code: self.code + "d0", literal: None, ..self }
            }
            (Type::Number, _) => self.into_number(),
            (Type::Boolean, _) if self.kind == Type::Boolean => self,
            (Type::Boolean, _) => Self::call("truth_of", [self], kind),
            (_, Some(Literal::Characters)) => Self::call("text_of", [self], Type::Item),
            _ if self.kind.is_intrinsic() => Self::call("item_of", [self], Type::Any),
            _ => self,
        }
    }

    pub(super) fn negated(self) -> Self {
        let operand = match self.kind {
            Type::Number if self.rank == Rank::Atom => self,
            kind => self.into_type(if kind == Type::Boolean { Type::Any } else { kind }),
        };
        Self { code: format!("-{}", operand.binding(Rank::Power)), rank: Rank::Sum, ..operand }
    }

    pub(super) fn inverted(self) -> Self {
        let operand = self.into_type(Type::Boolean);
        Self { code: format!(".not. {}", operand.binding(Rank::Sum)), rank: Rank::Not, ..operand }
    }

    /// Both sides are worked out, even those of `and` and `or`.
    pub(super) fn binary(left: Self, operator: Operator, right: Self) -> Self {
        use Operator::*;
        let either = |kind| left.kind == kind || right.kind == kind;
        let (numbers, booleans) = (either(Type::Number), either(Type::Boolean));
        match operator {
            Or => Self::on_booleans(left, ".or.", Rank::Or, right),
            And => Self::on_booleans(left, ".and.", Rank::And, right),
            Equal if booleans => Self::equivalence(left, ".eqv.", right),
            NotEqual if booleans => Self::equivalence(left, ".neqv.", right),
            Equal if !numbers => Self::call("are_equal", [left, right], Type::Boolean),
            NotEqual if !numbers => Self::binary(left, Equal, right).inverted(),
            Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual => {
                let symbol = if operator == NotEqual { "/=" } else { operator.symbol() };
                let order = Self::on_reals("compare", [left, right]);
                Self {
                    kind: Type::Boolean,
                    ..Self::joined(order, symbol, Rank::Comparison, Self::number(0.0))
                }
            }
            Add | Subtract if numbers => {
                Self::on_numbers(left, operator.symbol(), Rank::Sum, right)
            }
            Add | Subtract => Self::on_items(left, operator.symbol(), Rank::Sum, right),
            Multiply | Coefficient if (left.kind, right.kind) == (Type::Number, Type::Number) => {
                Self::on_numbers(left, "*", Rank::Product, right)
            }
            Multiply | Coefficient => Self::on_items(left, "*", Rank::Product, right),
            Divide if left.kind == Type::Number => {
                Self::on_numbers(left, "/", Rank::Product, right.into_divisor())
            }
            Divide => Self::on_items(left, "/", Rank::Product, right.into_number()),
            Modulo => Self::on_reals("mod_of", [left, right.into_divisor()]),
            Power if right.code == "2" => {
                let base = left.into_type(Type::Number);
                Self { code: format!("{}**2", base.binding(Rank::Atom)), rank: Rank::Power, ..base }
            }
            Power => Self::call("power_of", [left, right], Type::Number),
        }
    }

    /// A function of the API that is plain arithmetic.
    fn on_reals(name: &str, arguments: [Self; 2]) -> Self {
        let list = Self::list(arguments.map(|it| it.into_type(Type::Number)), ", ");
        Self::atom(format!("{name}({list})"), Type::Number, list.constness.max(Constness::Harmless))
    }

    /// A compiler refuses a constant division by zero, even where it is never reached.
    fn into_divisor(self) -> Self {
        match self.code.replace('d', "e").parse::<f64>() {
            Ok(number) if number.is_normal() => self,
            _ if self.constness == Constness::Constant => {
                Self::call("number_of", [self], Type::Number)
            }
            _ => Self { constness: Constness::MayFail, ..self.into_number() },
        }
    }

    fn on_booleans(left: Self, symbol: &str, rank: Rank, right: Self) -> Self {
        Self::joined(left.into_type(Type::Boolean), symbol, rank, right.into_type(Type::Boolean))
    }

    /// It binds more loosely than the drawing's `==`, so brackets are needless, but they help a reader.
    fn equivalence(left: Self, symbol: &str, right: Self) -> Self {
        let [left, right] = [left, right].map(|side| Self {
            code: side.binding(Rank::Atom),
            rank: Rank::Atom,
            ..side
        });
        Self::on_booleans(left, symbol, Rank::Equivalence, right)
    }

    /// Two integers would be divided as integers, and could overflow.
    fn on_numbers(left: Self, symbol: &str, rank: Rank, right: Self) -> Self {
        let right = right.into_number();
        let left =
            if right.literal.is_some() { left.into_type(Type::Number) } else { left.into_number() };
        Self::joined(left, symbol, rank, right)
    }

    /// A point on either side makes a point. Otherwise only the replay can tell.
    fn on_items(left: Self, symbol: &str, rank: Rank, right: Self) -> Self {
        let kinds = [left.kind, right.kind];
        let kind = [Type::Item, Type::Unknown].into_iter().find(|kind| kinds.contains(kind));
        let [left, right] = [left, right].map(|it| match it.kind {
            Type::Number => it.into_type(Type::Number),
            _ => it.into_type(Type::Any),
        });
        Self { kind: kind.unwrap_or(Type::Any), ..Self::joined(left, symbol, rank, right) }
    }

    /// Brackets on the right are kept even between equals, since the order changes the rounding.
    fn joined(left: Self, symbol: &str, rank: Rank, right: Self) -> Self {
        let tighter = if right.rank > rank { right.rank } else { Rank::Atom };
        let code = format!("{} {symbol} {}", left.binding(rank), right.binding(tighter));
        Self {
            code,
            rank,
            constness: left.constness.max(right.constness),
            literal: None,
            kind: left.kind,
        }
    }

    fn binding(&self, least: Rank) -> String {
        if self.rank < least { format!("({self})") } else { self.code.clone() }
    }
}
