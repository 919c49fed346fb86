//! Translates decisions into IF constructs, and loops into DO constructs.

use foldhash::HashMap;

use super::Translator;
use super::routine::OpenLoop;
use super::source::characters;
use super::statement::Destination;
use super::term::{Constness, Term};
use super::types::{Type, TypeKey};
use crate::kernel::Name;
use crate::kernel::entry::{Block, Body, Control, Entry};
use crate::kernel::expr::Expr;

impl Translator {
    pub(super) fn block(&mut self, Block { control, body }: &Block, target: &Destination) {
        let (label, style) = (characters(target.label), target.styled());
        // It matters only to a loop that has no turn, whose names are empty lists.
        let is_loop = self.has_lists && !matches!(control, Control::If { .. });
        let what = if is_loop { "loop" } else { "block" };
        self.routine.lines.statement(format!("call begin_{what}({label}{style})"));
        match control {
            Control::If { condition, otherwise } => {
                self.decision(condition, body, otherwise.as_ref())
            }
            _ => self.turns(control, body, target.label),
        }
        self.store(target.variable, Term::atom("end_block()", Type::Item, Constness::MayFail));
    }

    pub(super) fn decision(&mut self, condition: &Expr, then: &Body, otherwise: Option<&Body>) {
        let condition = self.condition(condition);
        self.routine.lines.open(format!("if ({condition}) then"));
        for (index, body) in [Some(then), otherwise].into_iter().flatten().enumerate() {
            if index > 0 {
                self.routine.lines.otherwise();
            }
            self.routine.scopes.push(HashMap::default());
            self.entries(&body.entries);
            self.closing_comments(body);
            self.keep_names(body.entries.iter().filter_map(Entry::name));
            self.routine.scopes.pop();
        }
        self.routine.lines.close("end if");
    }

    fn turns(&mut self, control: &Control, body: &Body, label: &str) {
        let turn = self.routine.helper("integer", &format!("{label}_turn"));
        let (last, taken) = self.range(control, &turn, label);
        let own =
            taken.iter().map(|(name, _)| *name).chain(body.entries.iter().filter_map(Entry::name));
        let gives = own.map(|name| (name.key(), TypeKey::at(name))).collect();
        self.routine.lines.open(format!("do {turn} = 1, {last}"));
        self.routine.loops.push(OpenLoop { turn, gives, kept: Vec::new() });
        self.routine.scopes.push(HashMap::default());
        let counter = taken.as_ref().map(|(name, _)| *name);
        if let Control::While(condition) = control {
            let ends = self.term(condition).inverted();
            self.routine.lines.statement(format!("if ({ends}) exit"));
        }
        self.routine.lines.statement("call next_turn()");
        if let Some((name, value)) = taken {
            let variable = self.routine.variable(&name.text, TypeKey::at(name));
            self.store(&variable, value);
            self.routine.bind(name, variable);
        }
        self.entries(&body.entries);
        self.closing_comments(body);
        self.keep_names(counter.into_iter().chain(body.entries.iter().filter_map(Entry::name)));
        if let Control::Until(condition) = control {
            let ends = self.condition(condition);
            self.routine.lines.statement(format!("if ({ends}) exit"));
        }
        let names = self.routine.scopes.pop().unwrap_or_default();
        for (key, kept) in self.routine.loops.pop().into_iter().flat_map(|closed| closed.kept) {
            self.routine.lines.statement(format!("{} = {}", kept.name, names[&key].name));
        }
        self.routine.lines.close("end do");
    }

    fn closing_comments(&mut self, body: &Body) {
        body.breaks.iter().for_each(|it| self.comment(&it.comment));
        self.comment(&body.comment);
    }

    /// Tells Paracad the values of those of a block's names that are reached from outside it.
    pub(super) fn keep_names<'n>(&mut self, names: impl Iterator<Item = &'n Name>) {
        for name in names.filter(|name| self.reached.contains(&name.key())) {
            if let Some(variable) = self.routine.find(&name.key()) {
                let call = format!("call keep_name({}, {})", characters(&name.text), variable.name);
                self.routine.lines.statement(call);
            }
        }
    }

    /// A variable that holds what a loop starts with, unless that cannot change.
    fn fixed_before_loop(&mut self, expr: &Expr, wanted: &str) -> Term {
        let term = self.term(expr).into_type(Type::Number);
        if term.constness == Constness::Constant || expr.as_name().is_some() {
            return term;
        }
        let kept = self.routine.helper("real(dp)", wanted);
        self.routine.lines.statement(format!("{kept} = {term}"));
        Term::atom(kept, Type::Number, Constness::Harmless)
    }

    /// The last turn; and in a `for`, its name with the value that it takes on each turn.
    fn range<'c>(
        &mut self,
        control: &'c Control,
        turn: &str,
        label: &str,
    ) -> (String, Option<(&'c Name, Term)>) {
        match control {
            Control::Count { counter, from, to, by } => {
                let first = self.fixed_before_loop(from, &format!("{label}_first"));
                let last = self.term(to).into_type(Type::Number);
                if let Some(by) = by {
                    let step = self.fixed_before_loop(by, &format!("{label}_step"));
                    let value = format!("({first}) + ({turn} - 1) * ({step})");
                    let value = Term::atom(value, Type::Number, Constness::Harmless);
                    return (format!("turns_by({first}, {last}, {step})"), Some((counter, value)));
                }
                let value = match &*first.to_string() {
                    "1d0" => turn.into(),
                    "0d0" => format!("{turn} - 1"),
                    first => format!("{first} + ({turn} - 1)"),
                };
                let value = Term::atom(value, Type::Number, Constness::Harmless);
                (format!("turns_from({first}, {last})"), Some((counter, value)))
            }
            Control::Each { member, group } => {
                let group = self.term(group);
                let all = self
                    .routine
                    .helper("type(item), allocatable, dimension(:)", &format!("{label}_members"));
                self.routine.lines.statement(format!("call members_of({group}, {all})"));
                let kind = if self.has_lists { Type::Any } else { Type::Item };
                let value = Term::atom(format!("{all}({turn})"), kind, Constness::Harmless);
                (format!("size({all})"), Some((member, value)))
            }
            _ => ("endless".into(), None),
        }
    }
}
