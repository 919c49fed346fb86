//! Translates expressions. What Fortran has no expression for, such as a call of a part or a choice
//! that works out one side only, becomes statements before the current one.

use std::mem;

use super::Translator;
use super::api::{PREFIX, Passing};
use super::routine::Variable;
use super::source::{Lines, characters};
use super::term::{Constness, Term};
use super::types::{Type, TypeKey};
use crate::kernel::constructions::{self, Construction, Gives};
use crate::kernel::expr::{Argument, Expr, Form, Operator, Piece, Prefix};
use crate::kernel::{Name, Units, deeper, written_name};

impl Translator {
    pub(super) fn term(&mut self, expr: &Expr) -> Term {
        deeper(|| match &expr.form {
            Form::Number(number) => Term::number(*number),
            Form::Boolean(truth) => Term::truth(*truth),
            Form::Text(pieces) => self.text(pieces),
            Form::Name(name) => self.name(name),
            Form::Point(pair) => {
                Term::call("xy", pair.each_ref().map(|it| self.term(it).into_number()), Type::Item)
            }
            Form::Field(of, name) => self.field(of, name),
            Form::Index(pair) => {
                Term::call("item_at", pair.each_ref().map(|it| self.term(it)), Type::Any)
            }
            Form::Brackets(inner) | Form::Prefix(Prefix::Plus, inner) => self.term(inner),
            Form::Prefix(Prefix::Minus, inner) => self.term(inner).negated(),
            Form::Prefix(Prefix::Not, inner) => self.term(inner).inverted(),
            Form::Binary(operator @ (Operator::And | Operator::Or), pair) => {
                self.logic(*operator, pair)
            }
            Form::Binary(operator, pair) => {
                Term::binary(self.term(&pair[0]), *operator, self.term(&pair[1]))
            }
            Form::Call(name, arguments) if self.choices(expr).is_none() => {
                self.call(name, arguments)
            }
            Form::Call(..) | Form::Recurrence(_) => self.choice(expr, None),
        })
    }

    pub(super) fn condition(&mut self, expr: &Expr) -> Term {
        self.term(expr).into_type(Type::Boolean)
    }

    /// Assigns a value, and widens the variable's type to hold it.
    pub(super) fn store(&mut self, variable: &Variable, term: Term) {
        let kind = self.types.widen(&variable.type_key, term.kind);
        let term = if kind == Type::Number { term.into_number() } else { term.into_type(kind) };
        self.routine.lines.statement(format!("{} = {term}", variable.name));
    }

    /// The statements that `translate` adds are set aside, for a branch of an IF.
    pub(super) fn branch<T>(&mut self, translate: impl FnOnce(&mut Self) -> T) -> (String, T) {
        let inside = Lines::at(self.routine.lines.depth + 1);
        let outer = mem::replace(&mut self.routine.lines, inside);
        let result = translate(self);
        (mem::replace(&mut self.routine.lines, outer).text, result)
    }

    /// The condition and the two sides of a `choose` or of a recurrence, which has no condition.
    pub(super) fn choices<'e>(&self, expr: &'e Expr) -> Option<(Option<&'e Expr>, [&'e Expr; 2])> {
        match &expr.form {
            Form::Recurrence(pair) => Some((None, pair.each_ref())),
            Form::Call(name, arguments) if name.is("choose") && self.part(name).is_none() => {
                let [condition, a, b] = &arguments[..] else { return None };
                Some((Some(&condition.value), [&a.value, &b.value]))
            }
            _ => None,
        }
    }

    /// Whether the first side of a choice is the one.
    pub(super) fn chooser(&mut self, condition: Option<&Expr>) -> Term {
        if let Some(condition) = condition {
            return self.condition(condition);
        }
        let turn = &self.routine.loops.last().expect("a recurrence is inside a loop").turn;
        Term::is_first(turn)
    }

    /// If it takes an IF, the result goes into `target`, or else into a variable of its own.
    pub(super) fn choice(&mut self, expr: &Expr, target: Option<&Variable>) -> Term {
        let (condition, sides) = self.choices(expr).expect("it is a choice");
        // On a first turn, what `prev` stands for is undefined, and may not even be read.
        let may_merge = condition.is_some();
        let condition = self.chooser(condition);
        let sides = sides.map(|side| self.branch(|this| this.term(side)));
        let kind = sides[0].1.kind;
        let is_plain = |(before, term): &(String, Term)| {
            before.is_empty() && term.constness < Constness::MayFail && term.kind == kind
        };
        if may_merge && kind.is_intrinsic() && sides.iter().all(is_plain) {
            let [(_, chosen), (_, other)] = sides;
            return Term::merge(condition, chosen, other);
        }
        let result = target.cloned();
        let result = result.unwrap_or_else(|| self.routine.variable("chosen", TypeKey::at(expr)));
        self.routine.lines.open(format!("if ({condition}) then"));
        for (index, (before, term)) in sides.into_iter().enumerate() {
            if index > 0 {
                self.routine.lines.otherwise();
            }
            self.routine.lines.text += &before;
            self.store(&result, term);
        }
        self.routine.lines.close("end if");
        result.term(&self.types)
    }

    /// Fortran may work out both sides of `.and.` and `.or.`, so a right side that can fail needs an IF.
    fn logic(&mut self, operator: Operator, [left, right]: &[Expr; 2]) -> Term {
        let left = self.condition(left);
        let (before, right) = self.branch(|this| this.condition(right));
        if before.is_empty() && right.constness < Constness::MayFail {
            return Term::binary(left, operator, right);
        }
        let holds = self.routine.helper("logical", "holds");
        let lines = &mut self.routine.lines;
        lines.statement(format!("{holds} = {left}"));
        lines.open(format!(
            "if ({}{holds}) then",
            if operator == Operator::Or { ".not. " } else { "" }
        ));
        lines.text += &before;
        lines.statement(format!("{holds} = {right}"));
        lines.close("end if");
        Term::atom(holds, Type::Boolean, Constness::Harmless)
    }

    fn name(&self, name: &Name) -> Term {
        match (self.routine.find(&name.key()), &*name.key()) {
            (Some(variable), _) => variable.term(&self.types),
            (None, "pi") => Term::atom("pi", Type::Number, Constness::Constant),
            (None, unit) if Units::named(unit).is_some() => {
                Term::call("unit_of", [Term::text(unit)], Type::Number)
            }
            (None, word) => Term::call("word_of", [Term::text(word)], Type::Item),
        }
    }

    fn text(&mut self, pieces: &[Piece]) -> Term {
        let piece = |piece: &Piece| match piece {
            Piece::Words(words) => Term::atom(characters(words), Type::Item, Constness::Harmless),
            Piece::Value(value, decimals) => {
                let decimals = decimals.map(|count| format!(", {count}")).unwrap_or_default();
                Term::atom(
                    format!("shown({}{decimals})", self.term(value)),
                    Type::Item,
                    Constness::MayFail,
                )
            }
        };
        match pieces {
            [] => Term::text(""),
            [Piece::Words(words)] => Term::text(words),
            _ => Term::call("text_of", [Term::list(pieces.iter().map(piece), " // ")], Type::Item),
        }
    }

    fn field(&mut self, of: &Expr, name: &Name) -> Term {
        let (of, key) = (self.term(of), name.key());
        // On a loop or a list, any field gives a list.
        if self.has_lists || self.reached.contains(&key) {
            return Term::call("attribute_of", [of, Term::text(&name.text)], Type::Any);
        }
        let published = self.types.of(&TypeKey::Attribute(key.clone()));
        let built_in = match &*key {
            "x" | "y" => Type::Number,
            "start" | "mid" | "end" | "center" | "centre" => Type::Item,
            _ => Type::Unknown,
        };
        match (published, built_in) {
            (Type::Unknown, Type::Number | Type::Item) => {
                Term::call(&format!("{}_of", key.replace("centre", "center")), [of], built_in)
            }
            _ => {
                let mut attribute =
                    Term::call("attribute_of", [of, Term::text(&name.text)], Type::Any);
                let kind = published.or(built_in);
                attribute = attribute.into_type(kind);
                attribute.kind = kind;
                attribute
            }
        }
    }

    fn call(&mut self, name: &Name, arguments: &[Argument]) -> Term {
        if let Some(part) = self.part(name) {
            let made = self.routine.variable(&format!("{name}_made"), TypeKey::at(name));
            self.call_part(part, arguments, &made, &name.text, Some("nested"));
            return made.term(&self.types);
        }
        let rows = constructions::named(&name.key());
        let Some(row) = rows.first() else { return self.previous(&arguments[0].value) };
        let terms: Vec<_> = arguments.iter().map(|it| self.argument_of(row, &it.value)).collect();
        let all =
            |terms: Vec<Term>, kind| Term::array(terms.into_iter().map(|it| it.into_type(kind)));
        let kind = if row.gives == Gives::Number { Type::Number } else { Type::Item };
        let may_have_list = self.has_lists && terms.iter().any(|term| !term.kind.is_intrinsic());
        if terms.is_empty() || (may_have_list && Passing::of(rows) == Passing::Numbers) {
            let items = (!terms.is_empty()).then(|| all(terms, Type::Item));
            let made =
                Term::call("applied", [Term::text(row.name)].into_iter().chain(items), Type::Any);
            return made.into_type(kind);
        }
        self.constructions.insert(row.name);
        let terms = match Passing::of(rows) {
            Passing::OneByOne => terms,
            Passing::Numbers => vec![all(terms, Type::Number)],
            Passing::Items => vec![all(terms, Type::Item)],
        };
        Term::call(&format!("{PREFIX}{}", row.name), terms, kind)
    }

    /// A member of a `group` takes its name along, if the drawing reaches for that name.
    fn argument_of(&mut self, row: &Construction, value: &Expr) -> Term {
        let term = self.term(value);
        match written_name(value) {
            Some(name) if row.gives == Gives::Group && self.reached.contains(&name.key()) => {
                Term::call("named_member", [Term::text(&name.text), term], Type::Item)
            }
            _ => term,
        }
    }

    /// `prev(NAME)`
    fn previous(&mut self, name: &Expr) -> Term {
        let Some(name) = name.as_name() else {
            return self
                .term(&name.on_previous_turn().expect("`prev` takes a name and its fields"));
        };
        let mut innermost = self.routine.loops.pop().expect("`prev` is inside a loop");
        let kept = innermost.kept.iter().find(|(key, _)| *key == name.key()).map(|it| it.1.clone());
        let kept = kept.unwrap_or_else(|| {
            let type_key = innermost.gives[&name.key()].clone();
            let kept = self.routine.variable(&format!("prev_{name}"), type_key);
            innermost.kept.push((name.key(), kept.clone()));
            kept
        });
        self.routine.loops.push(innermost);
        kept.term(&self.types)
    }

    /// Calls a part's subroutine, which leaves its group in `made`.
    pub(super) fn call_part(
        &mut self,
        part: usize,
        arguments: &[Argument],
        made: &Variable,
        label: &str,
        style: Option<&str>,
    ) {
        let mut actuals = vec![made.name.clone(), characters(label)];
        for (position, Argument { name, value }) in arguments.iter().enumerate() {
            let term = self.term(value);
            let parameters = &self.signatures[part].parameters;
            let named =
                name.as_ref().and_then(|name| parameters.iter().find(|it| it.0 == name.key()));
            let (_, dummy) = named.unwrap_or(&parameters[position]);
            // An argument of any type is converted, and refused then if it cannot be.
            let stored = if term.kind == Type::Any { Type::Unknown } else { term.kind };
            let kind = self.types.widen(&dummy.type_key, stored);
            let term = if kind.is_intrinsic() { term.into_type(kind) } else { term };
            actuals.push(if named.is_some() {
                format!("{}={term}", dummy.name)
            } else {
                term.to_string()
            });
        }
        let signature = &mut self.signatures[part];
        signature.is_recursive |= self.routine.part == Some(part);
        actuals.extend(style.map(|style| format!("{}={style}", signature.style)));
        self.routine.lines.statement(format!("call {}({})", signature.name, actuals.join(", ")));
        self.types.widen(&made.type_key, Type::Item);
    }
}
