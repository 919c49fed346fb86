//! Which entries refer to which names.

use compact_str::CompactString;
use foldhash::{HashMap, HashSet};

use super::constructions::{self, Construction};
use super::entry::{Action, Block, Content, Control, Entry};
use super::expr::{Expr, Form};
use super::{Name, deeper, fold};
use crate::display::listed;

/// The names that an expression refers to. A name under `prev` is not a reference to anything earlier.
pub(crate) fn names_in(expr: &Expr) -> Vec<&Name> {
    let mut names = Vec::new();
    let mut waiting = vec![expr];
    while let Some(next) = waiting.pop() {
        match &next.form {
            Form::Name(name) => names.push(name),
            _ if next.is_previous() => {}
            _ => waiting.extend(next.children().into_iter().rev()),
        }
    }
    names
}

/// The names from outside an entry that it, or any entry inside it, refers to.
pub(crate) fn free_names(entry: &Entry) -> Vec<&Name> {
    let mut free = Vec::new();
    if entry.part_name().is_some() {
        return free;
    }
    let control = entry.block().map(|block| &block.control);
    let closing =
        if let Some(Control::Until(condition)) = control { Some(condition) } else { None };
    for (_, operand) in entry.operands() {
        if !closing.is_some_and(|condition| std::ptr::eq(condition, operand)) {
            free.extend(names_in(operand));
        }
    }
    for body in entry.bodies() {
        let mut own: HashSet<_> = entry.loop_variable().map(Name::key).into_iter().collect();
        for inner in &body.entries {
            free.extend(
                deeper(|| free_names(inner)).into_iter().filter(|name| !own.contains(&name.key())),
            );
            own.extend(inner.name().map(Name::key));
        }
        free.extend(
            closing.into_iter().flat_map(names_in).filter(|name| !own.contains(&name.key())),
        );
    }
    free
}

/// Whose name it is that stands under `prev`.
#[derive(Clone, Copy, PartialEq)]
enum PrevOf {
    /// That of the loop which gives the name that is being replaced.
    SameLoop,
    InnerLoop,
}

/// Puts `new` in the place of `old`. Under `prev`, only another name can take a name's place.
pub(crate) fn replace_name(expr: &mut Expr, old: &Name, new: &Expr) {
    replace_in(expr, old, new, PrevOf::SameLoop);
}

fn replace_in(expr: &mut Expr, old: &Name, new: &Expr, prev_of: PrevOf) {
    let enters_prev = prev_of == PrevOf::SameLoop && new.as_name().is_some();
    let mut waiting = vec![expr];
    while let Some(expr) = waiting.pop() {
        if expr.as_name().is_some_and(|name| name.is(&old.text)) {
            *expr = new.clone().atom();
        } else if enters_prev || !expr.is_previous() {
            waiting.extend(expr.children_mut());
        }
    }
}

/// Puts `new` in the place of each reference to `old` from outside an entry.
pub(crate) fn substitute(entry: &mut Entry, old: &Name, new: &Expr) {
    substitute_in(entry, old, new, PrevOf::SameLoop);
}

fn substitute_in(entry: &mut Entry, old: &Name, new: &Expr, outside: PrevOf) {
    if entry.part_name().is_some() {
        return;
    }
    let is_old = |name: Option<&Name>| name.is_some_and(|name| name.is(&old.text));
    let inside = match entry.block().map(|block| &block.control) {
        None | Some(Control::If { .. }) => outside,
        Some(_) => PrevOf::InnerLoop,
    };
    // `until` sees the names of the turn just run.
    let is_hidden_from_until = entry.block().is_some_and(|Block { control, body }| {
        matches!(control, Control::Until(_)) && body.entries.iter().any(|it| is_old(it.name()))
    });
    for (role, operand) in entry.operands_mut() {
        match role {
            "condition" if is_hidden_from_until => {}
            "condition" => replace_in(operand, old, new, inside),
            _ => replace_in(operand, old, new, outside),
        }
    }
    if is_old(entry.loop_variable()) {
        return;
    }
    for body in entry.bodies_mut() {
        for inner in &mut body.entries {
            deeper(|| substitute_in(inner, old, new, inside));
            if is_old(inner.name()) {
                break;
            }
        }
    }
}

/// The names that an entry, or any entry inside it, gives: those of loops' counters too.
pub(crate) fn names_given(entry: &Entry) -> impl Iterator<Item = &Name> {
    entry.descendants().flat_map(|entry| entry.name().into_iter().chain(entry.loop_variable()))
}

/// The names of the functions and parts that an entry, or any entry inside it, calls.
pub(crate) fn calls(entry: &Entry) -> impl Iterator<Item = &Name> {
    let operands = entry
        .descendants()
        .flat_map(|entry| entry.operands())
        .flat_map(|(_, operand)| operand.descendants());
    operands.filter_map(Expr::as_call).map(|(name, _)| name)
}

/// The construction that a call most likely means, for naming its arguments.
pub(crate) fn row_called(name: &Name, arguments: usize) -> Option<&'static Construction> {
    constructions::named(&name.key()).iter().find(|row| row.counts().contains(&arguments))
}

/// Something that a parameter controls, such as the length of L1.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Controlled {
    pub(crate) role: &'static str,
    pub(crate) entry: CompactString,
}

impl std::fmt::Display for Controlled {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "the {} of {}", self.role, self.entry)
    }
}

/// The first few things that a parameter controls, in words.
pub(crate) fn summary(controlled: &[Controlled]) -> String {
    const SHOWN: usize = 3;
    let first = controlled.iter().take(SHOWN).map(ToString::to_string);
    listed(first.chain((controlled.len() > SHOWN).then(|| "more".into())))
}

/// Finds what each parameter controls, directly or through named formulas, as the entries go by.
#[derive(Debug, Default)]
pub(crate) struct Controls {
    /// The parameters that each named formula depends on, by their index.
    feeds: HashMap<CompactString, Vec<usize>>,
    parts: Parts,
    /// For each parameter.
    pub(crate) found: Vec<Vec<Controlled>>,
}

impl Controls {
    /// More would not help anyone to tell what a parameter is.
    const MOST: usize = 100;

    pub(crate) fn note(&mut self, entry: &Entry) {
        self.parts.note(entry);
        match &entry.action {
            Action::Param { name, .. } => {
                self.feeds.insert(name.key(), vec![self.found.len()]);
                self.found.push(Vec::new());
            }
            Action::Define(definition) if !self.found.is_empty() && is_early(entry) => {
                match &definition.content {
                    Content::Value(value) if !self.parts.draws(value) => {
                        let parameters = self.parameters_of(names_in(value));
                        if let Some(name) = entry.name().filter(|_| !parameters.is_empty()) {
                            self.feeds.insert(name.key(), parameters);
                        }
                    }
                    _ => self.drawn(entry),
                }
            }
            _ => {}
        }
    }

    fn drawn(&mut self, entry: &Entry) {
        let name = entry.name().map_or("an unnamed entry".into(), |name| name.text.clone());
        let mut roles: Vec<(&'static str, Vec<&Name>)> = Vec::new();
        for (role, operand) in entry.operands() {
            match &operand.form {
                Form::Call(function, arguments) if role == "value" => {
                    let row =
                        row_called(function, arguments.len()).filter(|_| !self.parts.has(function));
                    let role = |index| {
                        row.and_then(|row| row.input(index)).map_or("shape", |input| input.name)
                    };
                    roles.extend(
                        arguments
                            .iter()
                            .enumerate()
                            .map(|(index, argument)| (role(index), names_in(&argument.value))),
                    );
                }
                _ => roles.push((role, names_in(operand))),
            }
        }
        roles.extend(entry.block().map(|_| ("shape", free_names(entry))));
        for (role, names) in roles {
            for parameter in self.parameters_of(names) {
                let found = &mut self.found[parameter];
                let repeated = found.last().is_some_and(|last| {
                    last.entry == name && (role == last.role || role == "shape")
                });
                if found.len() < Self::MOST && !repeated {
                    found.push(Controlled { role, entry: name.clone() });
                }
            }
        }
    }

    fn parameters_of(&self, names: Vec<&Name>) -> Vec<usize> {
        let mut parameters: Vec<usize> = names
            .into_iter()
            .filter_map(|name| self.feeds.get(&name.key()))
            .flatten()
            .copied()
            .collect();
        parameters.sort_unstable();
        parameters.dedup();
        parameters.truncate(Self::MOST);
        parameters
    }
}

/// Finding what parameters control is slow beside reading, so only the start of a very large drawing
/// is searched.
pub(crate) fn is_early(entry: &Entry) -> bool {
    const SEARCHED: usize = 256 << 10;
    let ends_in_time = |entry: &Entry| entry.span.range().end <= SEARCHED;
    ends_in_time(entry) && entry.descendants().all(ends_in_time)
}

/// The names of a drawing's parts, which hide the constructions of those names.
#[derive(Debug, Default)]
pub(crate) struct Parts(HashSet<CompactString>);

impl Parts {
    pub(crate) fn of(drawing: &[Entry]) -> Self {
        Self(drawing.iter().filter_map(Entry::part_name).map(fold).collect())
    }

    pub(crate) fn note(&mut self, entry: &Entry) {
        self.0.extend(entry.part_name().map(fold));
    }

    pub(crate) fn has(&self, name: &Name) -> bool {
        self.0.contains(&name.key())
    }

    /// Whether an entry makes something to look at, as opposed to naming a value or other entities.
    pub(crate) fn entry_draws(&self, entry: &Entry) -> bool {
        entry.definition().is_some_and(|it| match &it.content {
            Content::Value(value) => self.draws(value),
            Content::Line(_) | Content::Block(_) => true,
        })
    }

    /// Whether an entry of this expression makes something to look at.
    pub(crate) fn draws(&self, expr: &Expr) -> bool {
        match &expr.form {
            Form::Recurrence(choices) => choices.iter().any(|choice| self.draws(choice)),
            Form::Call(name, _) if self.has(name) => true,
            Form::Call(name, choices) if name.is("choose") => {
                choices.iter().skip(1).any(|choice| self.draws(&choice.value))
            }
            Form::Call(name, _) => {
                !name.is("prev")
                    && constructions::named(&name.key())
                        .first()
                        .is_none_or(|row| row.gives.is_drawn())
            }
            _ => false,
        }
    }
}
