//! Entries: the actions that built a drawing, with all that is needed to print them back.

use std::path::PathBuf;
use std::sync::Arc;

use super::expr::Expr;
use super::{LineStyle, Name, Source, Span, Units};

/// One action, with the entries inside it if it is a block or a part.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Entry {
    pub(crate) action: Action,
    pub(crate) comment: Comment,
    pub(crate) breaks: Box<[LineBreak]>,
    /// Of its first line, without the comment.
    pub(crate) span: Span,
}

/// What follows the `#` at the end of a line.
pub(crate) type Comment = Option<Box<str>>;

/// Where an entry goes on to the next line, inside a bracket.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct LineBreak {
    /// How many tokens of the entry come before it.
    pub(crate) tokens: usize,
    pub(crate) comment: Comment,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Action {
    /// An empty line, or a comment alone.
    Blank,
    /// `paracad 1`
    Format(u32),
    Units(Units),
    Param {
        name: Name,
        sample: Expr,
        prompt: Option<String>,
    },
    Require {
        condition: Expr,
        message: Option<String>,
    },
    /// The drawing is there once its file has been read.
    Use {
        path: String,
        drawing: Option<Arc<UsedDrawing>>,
    },
    Part {
        name: Name,
        body: Body,
    },
    Connect {
        line: Expr,
        to: Expr,
    },
    Define(Definition),
    /// Never stored: the editor's way to stop a replay inside a block, after passing this point
    /// `passes` times, and on these turns of the open blocks if any are given.
    Pause {
        passes: u32,
        turns: Box<[u32]>,
    },
}

/// A whole drawing that another one uses as a part.
#[derive(Debug, PartialEq)]
pub(crate) struct UsedDrawing {
    /// The part's name, from the file's.
    pub(crate) name: String,
    pub(crate) path: PathBuf,
    pub(crate) source: Arc<Source>,
    pub(crate) entries: Vec<Entry>,
}

/// `[attribute] [NAME =] CONTENT [with STYLE]`
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Definition {
    pub(crate) name: Option<Name>,
    pub(crate) is_attribute: bool,
    pub(crate) content: Content,
    pub(crate) style: Vec<Styling>,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Content {
    Value(Expr),
    Line(Box<LineEntry<Expr>>),
    Block(Box<Block>),
}

/// `line from POINT [DIRECTION] EXTENT`, with its expressions as written or as resolved.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct LineEntry<E> {
    pub(crate) from: E,
    pub(crate) direction: Option<Direction<E>>,
    pub(crate) extent: Extent<E>,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Direction<E> {
    Horizontal,
    Vertical,
    Polar(Box<E>),
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Extent<E> {
    By(E),
    To(E),
    Meets(E),
    /// With a hint of where to show the open end.
    Floating(Option<E>),
}

/// One item of a `with` list.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Styling<E = Expr> {
    Construction,
    /// Plots a copy of a construction entity, or one entity of a construction block.
    Plotted,
    /// Neither plotted nor shown, unlike its copies.
    Hidden,
    Pen(E),
    Line(LineStyle),
    Layer(E),
    /// What a dimension says, with `<>` for its value.
    Label(E),
    Decimals(E),
}

impl Styling {
    pub(crate) fn operand(&self) -> Option<&Expr> {
        match self {
            Self::Pen(it) | Self::Layer(it) | Self::Label(it) | Self::Decimals(it) => Some(it),
            Self::Construction | Self::Plotted | Self::Hidden | Self::Line(_) => None,
        }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Block {
    pub(crate) control: Control,
    pub(crate) body: Body,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Control {
    If { condition: Expr, otherwise: Option<Body> },
    Count { counter: Name, from: Expr, to: Expr, by: Option<Expr> },
    Each { member: Name, group: Expr },
    While(Expr),
    Until(Expr),
}

/// The entries of a block, a branch or a part.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Body {
    pub(crate) entries: Vec<Entry>,
    /// On the `else`, `end` or `until` line that closes it.
    pub(crate) comment: Comment,
    /// In that line.
    pub(crate) breaks: Box<[LineBreak]>,
    /// Whether it was written as `else if`: one decision, which shares the `end` of the outer one.
    pub(crate) is_else_if: bool,
}

impl From<Action> for Entry {
    fn from(action: Action) -> Self {
        Self { action, comment: None, breaks: Box::default(), span: Span::default() }
    }
}

impl From<Vec<Entry>> for Body {
    fn from(entries: Vec<Entry>) -> Self {
        Self { entries, ..Self::default() }
    }
}

impl Entry {
    /// `NAME = CONTENT`
    pub(crate) fn define(name: &str, content: Content) -> Self {
        Action::Define(Definition {
            name: Some(Name::new(name)),
            is_attribute: false,
            content,
            style: Vec::new(),
        })
        .into()
    }

    /// The name that it gives to a value.
    pub(crate) fn name(&self) -> Option<&Name> {
        match &self.action {
            Action::Param { name, .. } => Some(name),
            Action::Define(definition) => definition.name.as_ref(),
            _ => None,
        }
    }

    /// The counter or the member, if it is a `for`.
    pub(crate) fn loop_variable(&self) -> Option<&Name> {
        match &self.block()?.control {
            Control::Count { counter: name, .. } | Control::Each { member: name, .. } => Some(name),
            _ => None,
        }
    }

    /// The name that it gives to a part.
    pub(crate) fn part_name(&self) -> Option<&str> {
        match &self.action {
            Action::Part { name, .. } => Some(&name.text),
            Action::Use { drawing, .. } => drawing.as_ref().map(|drawing| &*drawing.name),
            _ => None,
        }
    }

    /// The comments on its first line, and on those that it goes on to.
    pub(crate) fn comments(&self) -> impl Iterator<Item = &str> {
        let ends = self.breaks.iter().map(|it| &it.comment).chain([&self.comment]);
        ends.filter_map(Option::as_deref)
    }

    pub(crate) fn definition(&self) -> Option<&Definition> {
        if let Action::Define(definition) = &self.action { Some(definition) } else { None }
    }

    pub(crate) fn definition_mut(&mut self) -> Option<&mut Definition> {
        if let Action::Define(definition) = &mut self.action { Some(definition) } else { None }
    }

    pub(crate) fn block(&self) -> Option<&Block> {
        if let Content::Block(block) = &self.definition()?.content { Some(block) } else { None }
    }

    pub(crate) fn block_mut(&mut self) -> Option<&mut Block> {
        let content = &mut self.definition_mut()?.content;
        if let Content::Block(block) = content { Some(block) } else { None }
    }

    /// The body of a part or a block, and then the `else` branch if there is one.
    pub(crate) fn bodies(&self) -> impl Iterator<Item = &Body> {
        let bodies = match (&self.action, self.block()) {
            (Action::Part { body, .. }, _) => [Some(body), None],
            (_, Some(Block { control: Control::If { otherwise, .. }, body })) => {
                [Some(body), otherwise.as_ref()]
            }
            (_, block) => [block.map(|block| &block.body), None],
        };
        bodies.into_iter().flatten()
    }

    pub(crate) fn bodies_mut(&mut self) -> impl Iterator<Item = &mut Body> {
        let bodies = match &mut self.action {
            Action::Part { body, .. } => [Some(body), None],
            Action::Define(Definition { content: Content::Block(block), .. }) => {
                match &mut block.control {
                    Control::If { otherwise, .. } => [Some(&mut block.body), otherwise.as_mut()],
                    _ => [Some(&mut block.body), None],
                }
            }
            _ => [None, None],
        };
        bodies.into_iter().flatten()
    }

    /// This entry and all inside it, in the order they are written.
    pub(crate) fn descendants(&self) -> impl Iterator<Item = &Self> {
        let mut waiting = vec![self];
        std::iter::from_fn(move || {
            let next = waiting.pop()?;
            let inside = waiting.len();
            waiting.extend(next.bodies().flat_map(|body| &body.entries));
            waiting[inside..].reverse();
            Some(next)
        })
    }
}

/// Lists an entry's own expressions with their roles, by shared or by unique reference.
macro_rules! operands {
    ($entry:expr, $($mutable:tt)?) => {{
        let mut found = Vec::new();
        match &$($mutable)? $entry.action {
            Action::Param { sample, .. } => found.push(("sample", sample)),
            Action::Require { condition, .. } => found.push(("condition", condition)),
            Action::Connect { line, to } => found.extend([("floating line", line), ("connect point", to)]),
            Action::Define(Definition { content, style, .. }) => {
                match content {
                    Content::Value(value) => found.push(("value", value)),
                    Content::Line(line) => {
                        let LineEntry { from, direction, extent } = &$($mutable)? **line;
                        let by = if direction.is_some() { "length" } else { "shift" };
                        found.push(("start", from));
                        if let Some(Direction::Polar(angle)) = direction {
                            found.push(("angle", &$($mutable)? **angle));
                        }
                        found.extend(match extent {
                            Extent::By(amount) => Some((by, amount)),
                            Extent::To(end) | Extent::Meets(end) => Some(("end", end)),
                            Extent::Floating(Some(hint)) => Some(("hint", hint)),
                            Extent::Floating(None) => None,
                        });
                    }
                    Content::Block(block) => match &$($mutable)? block.control {
                        Control::If { condition, .. } | Control::While(condition) | Control::Until(condition) => {
                            found.push(("condition", condition));
                        }
                        Control::Count { from, to, by, .. } => {
                            found.extend([("first count", from), ("count", to)]);
                            found.extend(by.into_iter().map(|by| ("step", by)));
                        }
                        Control::Each { group, .. } => found.push(("group", group)),
                    },
                }
                for styling in style {
                    match styling {
                        Styling::Pen(pen) => found.push(("pen", pen)),
                        Styling::Layer(layer) => found.push(("layer", layer)),
                        Styling::Label(label) => found.push(("label", label)),
                        Styling::Decimals(decimals) => found.push(("decimals", decimals)),
                        _ => {}
                    }
                }
            }
            _ => {}
        }
        found
    }};
}

impl Entry {
    /// Its own expressions, each with what it controls; not those of the entries inside it.
    pub(crate) fn operands(&self) -> Vec<(&'static str, &Expr)> {
        operands!(self,)
    }

    pub(crate) fn operands_mut(&mut self) -> Vec<(&'static str, &mut Expr)> {
        operands!(self, mut)
    }
}
