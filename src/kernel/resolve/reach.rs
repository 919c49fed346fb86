//! References into loops, decisions, calls, groups and lists, and what a replay must keep for them.
//!
//! While entries are still being added, every name inside a block is kept, since the next entry may
//! ask for any. Once the drawing is complete, only those that some entry asks for are.

use foldhash::HashSet;

use super::Resolver;
use super::expression::Typed;
use crate::kernel::constructions::Gives;
use crate::kernel::expr::{Argument, Expr, Form};
use crate::kernel::program::{
    BuiltInField, Code, Content, Field, Label, Namespace, NamespaceId, Selector, Slot, Symbol,
};
use crate::kernel::{Fault, Kind, Name, fold};

/// What the entries so far ask of groups.
#[derive(Debug, Default)]
pub(super) struct Reached {
    pub(super) names: HashSet<Symbol>,
    turns: bool,
}

/// How far into an expression to look for whether it can be a group.
const LOOKED_INTO: u8 = 4;

impl Resolver {
    pub(super) fn field(&mut self, of: &Expr, name: &Name) -> Result<Typed, Fault> {
        let key = name.key();
        let built_in = BuiltInField::SPELLINGS.iter().find(|(spelling, _)| *spelling == key);
        let field = Field { built_in: built_in.map(|it| it.1), symbol: self.symbol(name) };
        let (of, of_kind) = self.typed(of)?;
        if of_kind != Some(Kind::Point) && self.may_be_group(&of) {
            self.reached.names.insert(field.symbol);
        }
        // On an entity, even `x` may be the attribute of a part, and of any type.
        let kind = (of_kind == Some(Kind::Point)).then_some(Kind::Number);
        let code = match of {
            Code::Slot(slot) => Code::SlotField(slot, field),
            _ if built_in.is_some() => Code::Field(Box::new((of, field))),
            _ => path(of, Selector::Field(field)),
        };
        Ok((code, kind))
    }

    pub(super) fn index(&mut self, [of, index]: &[Expr; 2]) -> Result<Typed, Fault> {
        let (code, kind) = self.typed(of)?;
        if let Some(kind) = kind.filter(|&kind| !Kind::Entity.admits(kind)) {
            let help = match kind {
                Kind::Point => "a point has .x and .y",
                _ => "to multiply, write *; to make a list, write list(...)",
            };
            let cause = format!("[...] picks from a list, a loop or a group, and this is {kind}");
            return Err(Fault::new(cause).with_help(help).at(of.span));
        }
        self.reached.turns |= kind != Some(Kind::List);
        Ok((path(code, Selector::Index(self.expecting(Kind::Number, index)?)), None))
    }

    pub(in crate::kernel) fn symbol(&mut self, name: &Name) -> Symbol {
        let key = name.key();
        self.fields.get(&key).copied().unwrap_or_else(|| {
            let new = Symbol(self.label(&name.text));
            self.fields.insert(key, new);
            new
        })
    }

    /// The namespace of the innermost block, or of the part if no block is open.
    pub(super) fn namespace(&mut self) -> NamespaceId {
        let (names, merged) = self.scope.own_names();
        let names = names.into_iter().map(|(label, slot)| {
            let symbol = *self.fields.entry(fold(&self.program[label])).or_insert(Symbol(label));
            (symbol, label, slot)
        });
        let names = names.collect();
        self.add_namespace(Namespace { names, merged, ..Namespace::default() })
    }

    pub(super) fn loop_namespace(&mut self) -> NamespaceId {
        let id = self.namespace();
        self.program.namespaces[id.0 as usize].is_loop = true;
        id
    }

    /// The members of a `group` go by the names that they are written with.
    pub(super) fn member_names(
        &mut self,
        arguments: &[Argument],
        codes: &[Code],
    ) -> Option<NamespaceId> {
        let mut names = Vec::new();
        for ((Argument { name, value }, code), position) in arguments.iter().zip(codes).zip(0..) {
            let written = written_name(value).filter(|_| !matches!(code, Code::Constant(_)));
            if let Some(name) = name.as_ref().or(written) {
                names.push((self.symbol(name), self.label(&name.text), Slot(position)));
            }
        }
        (!names.is_empty()).then(|| self.add_namespace(Namespace { names, ..Namespace::default() }))
    }

    fn add_namespace(&mut self, namespace: Namespace) -> NamespaceId {
        let kept = namespace.names.len();
        self.program.namespaces.push(Namespace { kept, is_recorded: true, ..namespace });
        NamespaceId(self.program.namespaces.len() as u32 - 1)
    }

    /// A nameless decision's names belong to the block around it. Nothing can reach those of any other
    /// nameless block.
    pub(super) fn leave_nameless(&mut self, content: &mut Content) {
        let mut unreachable = match content {
            Content::Decision(decision) => {
                decision.is_nameless = true;
                let branches = decision.branches.each_ref().map(|branch| branch.namespace);
                if self.scope.depth() > 0 || self.part.is_some() {
                    return self.scope.merge(branches);
                }
                branches.to_vec()
            }
            Content::Loop(looping) => vec![looping.body.namespace],
            Content::Value(_) | Content::Line(_) => return,
        };
        while let Some(id) = unreachable.pop() {
            unreachable.extend(std::mem::take(&mut self.program.namespaces[id.0 as usize]).merged);
        }
    }

    /// Stops the keeping of all that no entry asks for. A part's attributes are kept in any case.
    pub(super) fn keep_only_what_is_reached(&mut self) {
        self.program.reaches_nothing = self.reached.names.is_empty() && !self.reached.turns;
        for index in 0..self.program.namespaces.len() {
            let (inner, rest) = self.program.namespaces.split_at_mut(index);
            let namespace = &mut rest[0];
            let is_asked_for = |&(symbol, label, _): &(Symbol, Label, Slot)| {
                self.reached.names.contains(&symbol) && !self.published.contains(&label)
            };
            let (mut names, others): (Vec<_>, Vec<_>) =
                namespace.names.drain(..).partition(is_asked_for);
            namespace.kept = names.len();
            names.extend(others);
            namespace.names = names;
            namespace.is_recorded &= namespace.kept > 0
                || (namespace.is_loop && self.reached.turns)
                || namespace.merged.iter().any(|id| inner[id.0 as usize].is_recorded);
        }
    }

    /// It may say so of what is never a group or a list, but not the other way round.
    pub(super) fn may_be_group(&self, code: &Code) -> bool {
        self.may_be_group_within(code, LOOKED_INTO)
    }

    fn may_be_group_within(&self, code: &Code, depth: u8) -> bool {
        let inner = |code: &Code| depth == 0 || self.may_be_group_within(code, depth - 1);
        match code {
            Code::Slot(slot) | Code::SlotField(slot, _) => self.scope.may_hold_group(*slot),
            Code::Field(field) => inner(&field.0),
            Code::Path(_) | Code::Call(_) => true,
            Code::Choose(choices) => choices[1..].iter().any(inner),
            Code::Recurrence(choices) => choices.iter().any(inner),
            Code::Construct(construct) => match construct.rows[0].gives {
                Gives::Copy => construct.arguments.first().is_none_or(inner),
                gives => matches!(gives, Gives::Group | Gives::List),
            },
            _ => false,
        }
    }
}

/// One path for all the selectors in a row, so that a copy need not be made of the groups on the way.
fn path(of: Code, last: Selector) -> Code {
    let mut path = match of {
        Code::Path(path) => path,
        Code::SlotField(slot, field) => Box::new((Code::Slot(slot), vec![Selector::Field(field)])),
        Code::Field(field) => Box::new((field.0, vec![Selector::Field(field.1)])),
        root => Box::new((root, Vec::new())),
    };
    path.1.push(last);
    Code::Path(path)
}

/// `L2` for `L2`, `M.L2` and `prev(L2)`.
pub(crate) fn written_name(mut member: &Expr) -> Option<&Name> {
    loop {
        member = match &member.form {
            Form::Name(name) | Form::Field(_, name) => return Some(name),
            Form::Brackets(inner) => inner,
            Form::Call(_, arguments) if member.is_previous() => &arguments.first()?.value,
            _ => return None,
        }
    }
}
