//! Entries with their names resolved: what is replayed.

use std::ops::Index;
use std::sync::Arc;

use compact_str::CompactString;
use foldhash::HashMap;

use super::constructions::Construction;
use super::entry::{LineEntry, Styling};
use super::expr::Operator;
use super::{ImportLoader, ImportedFile, Kind, Location, Source, Span, Units, Value, fold};

/// A drawing and the parts it can call.
#[derive(Debug, Default)]
pub(crate) struct Program {
    pub(crate) units: Units,
    pub(crate) main: Routine,
    pub(crate) parts: Vec<Routine>,
    pub(super) labels: Vec<CompactString>,
    /// The files that it imports, by their names.
    pub(super) imports: HashMap<Arc<str>, Arc<ImportedFile>>,
    /// What read those, for another replay of the same entries.
    pub(super) loader: Option<Arc<dyn ImportLoader>>,
    pub(super) namespaces: Vec<Namespace>,
    /// Whether any expression makes a list with `list`.
    pub(super) makes_lists: bool,
    /// Whether the drawing is complete, and no entry asks a group for a name or a turn.
    pub(super) reaches_nothing: bool,
}

/// The names that a loop, a branch or a part gives, or those of the members of a `group`.
#[derive(Debug, Default)]
pub(crate) struct Namespace {
    /// In a `group`, a name's slot is the position of its member.
    pub(super) names: Vec<(Symbol, Label, Slot)>,
    /// The branches of the nameless decisions in it, whose names count as its own.
    pub(super) merged: Vec<NamespaceId>,
    /// How many of the names, from the first, have their values kept for references from outside.
    pub(super) kept: usize,
    /// Whether anything is kept of it. A drawing that reaches inside nothing pays for nothing.
    pub(super) is_recorded: bool,
    pub(super) is_loop: bool,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct NamespaceId(pub(super) u32);

impl Index<NamespaceId> for Program {
    type Output = Namespace;
    #[inline]
    fn index(&self, id: NamespaceId) -> &Namespace {
        &self.namespaces[id.0 as usize]
    }
}

impl Program {
    /// The names that can be reached in a namespace.
    pub(super) fn names_in(&self, id: NamespaceId) -> impl Iterator<Item = (Symbol, Label)> {
        let mut waiting = vec![id];
        let namespaces = std::iter::from_fn(move || {
            let next = &self[waiting.pop()?];
            waiting.extend(next.merged.iter().rev());
            Some(next)
        });
        namespaces.flat_map(|it| &it.names).map(|&(symbol, label, _)| (symbol, label))
    }

    /// The names in blocks, parts and groups that the drawing refers to from outside them, folded.
    pub(crate) fn reached_names(&self) -> impl Iterator<Item = CompactString> {
        self.reached_labels().map(|label| fold(&self[label]))
    }

    pub(super) fn reached_labels(&self) -> impl Iterator<Item = Label> {
        self.namespaces.iter().flat_map(|it| &it.names[..it.kept]).map(|&(_, label, _)| label)
    }

    /// Whether a replay can make a list, or look at the turns of a loop.
    pub(crate) fn has_lists(&self) -> bool {
        self.makes_lists || self.namespaces.iter().any(|it| it.is_loop && it.is_recorded)
    }

    /// Every entry that defines something, wherever it stands.
    pub(super) fn definitions(&self) -> impl Iterator<Item = (Location, &Define)> {
        [&self.main].into_iter().chain(&self.parts).flat_map(|routine| {
            let mut open = vec![routine.steps.iter()];
            std::iter::from_fn(move || {
                loop {
                    match open.last_mut()?.next() {
                        Some(Step { span, operation: Operation::Define(define) }) => {
                            open.extend(define.content.bodies().map(|body| body.iter()));
                            let place = Location { source: routine.source.clone(), span: *span };
                            return Some((place, &**define));
                        }
                        Some(_) => {}
                        None => drop(open.pop()),
                    }
                }
            })
        })
    }
}

/// The entries of a drawing or of a part.
#[derive(Debug, Default)]
pub(crate) struct Routine {
    pub(crate) name: CompactString,
    pub(crate) parameters: Vec<ParameterRecord>,
    /// The index of each parameter, by its folded name.
    pub(super) indexes: HashMap<CompactString, usize>,
    /// `None` in the drawing's own file.
    pub(super) source: Option<Arc<Source>>,
    pub(super) steps: Vec<Step>,
    /// How many slots one call needs.
    pub(super) slots: u32,
    pub(super) namespace: NamespaceId,
}

impl Routine {
    /// The index of a parameter.
    pub(crate) fn parameter_named(&self, name: &str) -> Option<usize> {
        self.indexes.get(&fold(name)).copied()
    }
}

/// The thesis's parameter record.
#[derive(Debug, Clone)]
pub(crate) struct ParameterRecord {
    pub(crate) name: CompactString,
    pub(crate) prompt: Option<String>,
    /// `None` where the sample's type is known only when it is replayed.
    pub(crate) kind: Option<Kind>,
    pub(crate) sample: Span,
    pub(super) slot: Slot,
}

/// Where a name's value is kept, counted from the start of its routine's frame.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Slot(pub(super) u32);

/// The spelling of a name, kept for results and messages.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Label(pub(super) u32);

impl Index<Label> for Program {
    type Output = CompactString;
    fn index(&self, label: Label) -> &CompactString {
        &self.labels[label.0 as usize]
    }
}

/// A name that can follow a dot. All spellings of one name are one symbol: the label of the first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Symbol(pub(super) Label);

/// The thesis's entry record.
#[derive(Debug)]
pub(super) struct Step {
    pub(super) span: Span,
    pub(super) operation: Operation,
}

/// Each is boxed, so that a drawing of a million entries pays only for what each one holds.
#[derive(Debug)]
pub(super) enum Operation {
    Param(Box<(Slot, Code)>),
    Require(Box<(Code, Option<String>)>),
    Connect(Box<[Code; 2]>),
    /// `connect A to B.mid`: so common that it is spared a box.
    ConnectNames(Slot, Slot, Field),
    Define(Box<Define>),
    Pause(Box<Pause>),
}

#[derive(Debug)]
pub(super) struct Define {
    pub(super) slot: Slot,
    pub(super) label: Label,
    pub(super) extras: Option<Box<Extras>>,
    pub(super) content: Content,
}

/// What most entries lack.
#[derive(Debug)]
pub(super) struct Extras {
    pub(super) attribute: Option<Symbol>,
    pub(super) style: Vec<Styling<Code>>,
}

#[derive(Debug)]
pub(super) enum Content {
    Value(Code),
    Line(LineEntry<Code>),
    Decision(Box<Decision>),
    Loop(Box<Loop>),
}

impl Content {
    fn bodies(&self) -> impl Iterator<Item = &Vec<Step>> {
        let bodies = match self {
            Self::Decision(decision) => decision.branches.each_ref().map(Some),
            Self::Loop(looping) => [Some(&looping.body), None],
            Self::Value(_) | Self::Line(_) => [None, None],
        };
        bodies.into_iter().flatten().map(|body| &body.steps)
    }
}

#[derive(Debug)]
pub(super) struct Decision {
    pub(super) condition: Code,
    /// For when it holds, and for when it does not.
    pub(super) branches: [Body; 2],
    /// A nameless decision hands its names on to the turn, the branch or the call around it.
    pub(super) is_nameless: bool,
}

#[derive(Debug)]
pub(super) struct Body {
    pub(super) steps: Vec<Step>,
    pub(super) namespace: NamespaceId,
}

#[derive(Debug)]
pub(super) struct Loop {
    pub(super) turns: Turns,
    pub(super) body: Body,
    /// For each name under `prev`: its slot, and the slot that keeps it for the next turn.
    pub(super) carried: Vec<(Slot, Slot)>,
}

#[derive(Debug)]
pub(super) enum Turns {
    Count { counter: (Slot, Label), from: Code, to: Code, by: Option<Code> },
    Each { member: Slot, group: Code },
    While(Code),
    Until(Code, Span),
}

#[derive(Debug)]
pub(super) struct Pause {
    pub(super) turns: Box<[u32]>,
    pub(super) passes: u32,
    /// The names of the open blocks, outermost first.
    pub(super) locals: Vec<(Label, Slot)>,
}

/// A resolved expression.
#[derive(Debug)]
pub(crate) enum Code {
    Constant(Value),
    Slot(Slot),
    /// A field of a name: so common that it is spared a box.
    SlotField(Slot, Field),
    Field(Box<(Code, Field)>),
    /// What leads inside groups and lists: `Bolts[2].W.Rim`.
    Path(Box<(Code, Vec<Selector>)>),
    Point(Box<[Code; 2]>),
    /// Each piece with its decimals, if it asks for some.
    Text(Box<[(Code, Option<u8>)]>),
    Negate(Box<Code>),
    Not(Box<Code>),
    Binary(Operator, Box<[Code; 2]>),
    /// A sum, a product or a power of what are known to be numbers.
    Arithmetic(Operator, Box<[Code; 2]>),
    /// The condition and the two choices.
    Choose(Box<[Code; 3]>),
    Recurrence(Box<[Code; 2]>),
    Construct(Box<Construct>),
    Call(Box<Call>),
}

#[derive(Debug)]
pub(crate) enum Selector {
    Field(Field),
    Index(Code),
}

/// What follows a dot. On a group it is one of its names, and on anything else a built-in field.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Field {
    pub(super) built_in: Option<BuiltInField>,
    pub(super) symbol: Symbol,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum BuiltInField {
    Start,
    Mid,
    End,
    Center,
    X,
    Y,
}

impl BuiltInField {
    pub(super) const SPELLINGS: [(&str, Self); 7] = [
        ("start", Self::Start),
        ("mid", Self::Mid),
        ("end", Self::End),
        ("center", Self::Center),
        ("centre", Self::Center),
        ("x", Self::X),
        ("y", Self::Y),
    ];
}

#[derive(Debug)]
pub(crate) struct Construct {
    /// The rows of the table with this name. The arguments' types choose among them.
    pub(super) rows: &'static [Construction],
    pub(super) arguments: Box<[Code]>,
    /// Of a `group` whose members have names.
    pub(super) namespace: Option<NamespaceId>,
}

#[derive(Debug)]
pub(crate) struct Call {
    /// An index of [`Program::parts`].
    pub(super) part: usize,
    pub(super) label: Label,
    /// Each with the index of its parameter.
    pub(super) arguments: Box<[(usize, Code)]>,
}
