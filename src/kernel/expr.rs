//! Expressions, as they were written.

use super::{Name, Span};
use crate::geometry::Point;

/// A formula, a reference or a construction.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Expr {
    pub(crate) form: Form,
    pub(crate) span: Span,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Form {
    /// Never negative: a minus sign is a [`Prefix`].
    Number(f64),
    Boolean(bool),
    Text(Vec<Piece>),
    Name(Name),
    /// `(x, y)`
    Point(Box<[Expr; 2]>),
    /// `L.end`, `W.tyre_size`
    Field(Box<Expr>, Name),
    /// `Holes[3]`, `sizes[i]`
    Index(Box<[Expr; 2]>),
    /// A construction, a part, `choose` or `prev`.
    Call(Name, Vec<Argument>),
    Prefix(Prefix, Box<Expr>),
    Binary(Operator, Box<[Expr; 2]>),
    /// `[FIRST, NEXT]`
    Recurrence(Box<[Expr; 2]>),
    Brackets(Box<Expr>),
}

/// Part of a text such as `"M{d} x {length}"`.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Piece {
    Words(String),
    /// With the decimals of `{x:2}`.
    Value(Expr, Option<u8>),
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Argument {
    /// The `r` of `r = 20`.
    pub(crate) name: Option<Name>,
    pub(crate) value: Expr,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Prefix {
    Minus,
    Plus,
    Not,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operator {
    Or,
    And,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    Add,
    Subtract,
    Multiply,
    /// The unwritten multiplication of `2a`.
    Coefficient,
    Divide,
    Modulo,
    Power,
}

/// How tightly a form binds, loosest first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Precedence {
    Or,
    And,
    Not,
    Comparison,
    Sum,
    Product,
    Sign,
    Power,
    Atom,
}

impl Prefix {
    pub(crate) fn symbol(self) -> &'static str {
        match self {
            Self::Minus => "-",
            Self::Plus => "+",
            Self::Not => "not",
        }
    }

    pub(crate) fn precedence(self) -> Precedence {
        if self == Self::Not { Precedence::Not } else { Precedence::Sign }
    }
}

impl Operator {
    pub(crate) fn symbol(self) -> &'static str {
        match self {
            Self::Or => "or",
            Self::And => "and",
            Self::Less => "<",
            Self::LessOrEqual => "<=",
            Self::Greater => ">",
            Self::GreaterOrEqual => ">=",
            Self::Equal => "==",
            Self::NotEqual => "!=",
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Multiply | Self::Coefficient => "*",
            Self::Divide => "/",
            Self::Modulo => "mod",
            Self::Power => "^",
        }
    }

    pub(crate) fn precedence(self) -> Precedence {
        match self {
            Self::Or => Precedence::Or,
            Self::And => Precedence::And,
            Self::Add | Self::Subtract => Precedence::Sum,
            Self::Multiply | Self::Coefficient | Self::Divide | Self::Modulo => Precedence::Product,
            Self::Power => Precedence::Power,
            _ => Precedence::Comparison,
        }
    }

    /// The loosest forms that stand to its left and to its right without brackets.
    pub(crate) fn operands(self) -> [Precedence; 2] {
        use Precedence::{And, Atom, Comparison, Not, Or, Product, Sign, Sum};
        match self.precedence() {
            Or => [Or, And],
            And => [And, Not],
            Comparison => [Sum, Sum],
            Sum => [Sum, Product],
            Product => [Product, Sign],
            _ => [Atom, Sign],
        }
    }
}

impl From<Form> for Expr {
    fn from(form: Form) -> Self {
        Self { form, span: Span::default() }
    }
}

/// These build only what the parser could have: they add the brackets that the meaning needs.
impl Expr {
    pub(crate) fn number(number: f64) -> Self {
        let size = Form::Number(number.abs()).into();
        if number < 0.0 { Self::prefix(Prefix::Minus, size) } else { size }
    }

    pub(crate) fn name(name: &str) -> Self {
        Form::Name(Name::new(name)).into()
    }

    pub(crate) fn text(words: &str) -> Self {
        Form::Text(Vec::from_iter((!words.is_empty()).then(|| Piece::Words(words.into())))).into()
    }

    pub(crate) fn point(x: Self, y: Self) -> Self {
        Form::Point(Box::new([x, y])).into()
    }

    pub(crate) fn at(point: Point) -> Self {
        Self::point(Self::number(point.x), Self::number(point.y))
    }

    pub(crate) fn call(name: &str, arguments: impl IntoIterator<Item = Self>) -> Self {
        Form::Call(
            Name::new(name),
            arguments.into_iter().map(|value| Argument { name: None, value }).collect(),
        )
        .into()
    }

    pub(crate) fn field(self, name: &str) -> Self {
        Form::Field(Box::new(self.atom()), Name::new(name)).into()
    }

    pub(crate) fn index(self, index: Self) -> Self {
        Form::Index(Box::new([self.atom(), index])).into()
    }

    pub(crate) fn prefix(prefix: Prefix, operand: Self) -> Self {
        Form::Prefix(prefix, Box::new(operand.binding(prefix.precedence()))).into()
    }

    pub(crate) fn binary(left: Self, operator: Operator, right: Self) -> Self {
        let [to_left, to_right] = operator.operands();
        Form::Binary(operator, Box::new([left.binding(to_left), right.binding(to_right)])).into()
    }

    pub(crate) fn recurrence(first: Self, next: Self) -> Self {
        Form::Recurrence(Box::new([first, next])).into()
    }

    /// Fit to stand in the place of a name, inside any other expression.
    pub(crate) fn atom(self) -> Self {
        self.binding(Precedence::Atom)
    }

    fn binding(self, least: Precedence) -> Self {
        if self.precedence() < least { Form::Brackets(Box::new(self)).into() } else { self }
    }
}

impl Expr {
    pub(crate) fn precedence(&self) -> Precedence {
        match self.form {
            Form::Prefix(prefix, _) => prefix.precedence(),
            Form::Binary(operator, _) => operator.precedence(),
            _ => Precedence::Atom,
        }
    }

    /// The expressions directly inside this one, from left to right.
    pub(crate) fn children(&self) -> Vec<&Self> {
        match &self.form {
            Form::Number(_) | Form::Boolean(_) | Form::Name(_) => Vec::new(),
            Form::Text(pieces) => pieces
                .iter()
                .filter_map(
                    |piece| if let Piece::Value(value, _) = piece { Some(value) } else { None },
                )
                .collect(),
            Form::Point(pair)
            | Form::Binary(_, pair)
            | Form::Recurrence(pair)
            | Form::Index(pair) => pair.iter().collect(),
            Form::Field(inner, _) | Form::Prefix(_, inner) | Form::Brackets(inner) => vec![inner],
            Form::Call(_, arguments) => arguments.iter().map(|argument| &argument.value).collect(),
        }
    }

    pub(crate) fn children_mut(&mut self) -> Vec<&mut Self> {
        match &mut self.form {
            Form::Number(_) | Form::Boolean(_) | Form::Name(_) => Vec::new(),
            Form::Text(pieces) => pieces
                .iter_mut()
                .filter_map(
                    |piece| if let Piece::Value(value, _) = piece { Some(value) } else { None },
                )
                .collect(),
            Form::Point(pair)
            | Form::Binary(_, pair)
            | Form::Recurrence(pair)
            | Form::Index(pair) => pair.iter_mut().collect(),
            Form::Field(inner, _) | Form::Prefix(_, inner) | Form::Brackets(inner) => vec![inner],
            Form::Call(_, arguments) => {
                arguments.iter_mut().map(|argument| &mut argument.value).collect()
            }
        }
    }

    /// This expression and all inside it, outermost first and from left to right.
    pub(crate) fn descendants(&self) -> impl Iterator<Item = &Self> {
        let mut waiting = vec![self];
        std::iter::from_fn(move || {
            let next = waiting.pop()?;
            waiting.extend(next.children().into_iter().rev());
            Some(next)
        })
    }

    /// Without the brackets and plus signs around it.
    pub(crate) fn bare(&self) -> &Self {
        let mut expr = self;
        while let Form::Brackets(inner) | Form::Prefix(Prefix::Plus, inner) = &expr.form {
            expr = inner;
        }
        expr
    }

    /// The name and the arguments, if this is a call.
    pub(crate) fn as_call(&self) -> Option<(&Name, &[Argument])> {
        if let Form::Call(name, arguments) = &self.form { Some((name, arguments)) } else { None }
    }

    /// Whether this is `prev(...)`.
    pub(crate) fn is_previous(&self) -> bool {
        self.as_call().is_some_and(|(name, _)| name.is("prev"))
    }

    /// `prev(Case).t` for the argument of `prev(Case.t)`. There is none unless this is a name with
    /// fields and constant indexes after it.
    pub(crate) fn on_previous_turn(&self) -> Option<Self> {
        let mut moved = self.clone();
        let mut root = &mut moved;
        while root.as_name().is_none() {
            root = match &mut root.form {
                Form::Field(of, _) => of,
                Form::Index(pair) if matches!(pair[1].form, Form::Number(_)) => &mut pair[0],
                _ => return None,
            };
        }
        *root = Self { span: root.span, ..Self::call("prev", [root.clone()]) };
        Some(moved)
    }

    /// The name, if that is all this is.
    pub(crate) fn as_name(&self) -> Option<&Name> {
        if let Form::Name(name) = &self.form { Some(name) } else { None }
    }
}
