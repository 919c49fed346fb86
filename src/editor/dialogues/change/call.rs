//! An entry whose value is a call of a construction or of a part, and what each argument is for.

use crate::editor::buffer::{Cursor, EditBuffer, ExprPath};
use crate::editor::dialogues::part_list;
use crate::kernel::constructions::{self, Construction, Count, Gives, Input, Takes};
use crate::kernel::entry::{Action, Content, Entry};
use crate::kernel::expr::{Argument, Expr, Form, Operator};
use crate::kernel::{Kind, Name, Resolver};

pub(super) struct CallEntry {
    path: ExprPath,
    /// `None` for a part.
    pub(super) row: Option<&'static Construction>,
    pub(super) given: Vec<ArgumentSlot>,
    pub(super) omitted: Vec<ArgumentSlot>,
}

/// What an argument is for.
pub(super) struct ArgumentSlot {
    pub(super) name: String,
    pub(super) kind: Kind,
    /// What it is when it is left out, if that is known.
    pub(super) default: Option<Expr>,
}

impl CallEntry {
    pub(super) fn of(buffer: &EditBuffer, place: &Cursor) -> Option<Self> {
        let Content::Value(value) = &buffer.entry_at(place).definition()?.content else {
            return None;
        };
        let ((name, arguments), path) = (value.as_call()?, ExprPath::operand(place, 0));
        match buffer.entries().iter().find(|it| it.part_name().is_some_and(|own| name.is(own))) {
            Some(part) => Self::of_part(buffer, path, part, arguments),
            None => Self::of_construction(buffer, path, name, arguments),
        }
    }

    fn of_part(
        buffer: &EditBuffer,
        path: ExprPath,
        part: &Entry,
        arguments: &[Argument],
    ) -> Option<Self> {
        let slot = |entry: &Entry| {
            let Action::Param { name, sample, .. } = &entry.action else { return None };
            let kind = kind_of(buffer, sample).unwrap_or(Kind::Number);
            Some(ArgumentSlot { name: name.to_string(), kind, default: Some(sample.clone()) })
        };
        let mut omitted: Vec<_> = part_list::contents(part).iter().filter_map(slot).collect();
        let mut given = Vec::new();
        for argument in arguments {
            let is_for =
                |slot: &ArgumentSlot| argument.name.as_ref().is_none_or(|it| it.is(&slot.name));
            given.push(omitted.remove(omitted.iter().position(is_for)?));
        }
        Some(Self { path, row: None, given, omitted })
    }

    fn of_construction(
        buffer: &EditBuffer,
        path: ExprPath,
        name: &Name,
        arguments: &[Argument],
    ) -> Option<Self> {
        let suits = |row: &&Construction| {
            let agrees = |(index, argument): (usize, &Argument)| {
                let taken = row.input(index).map(|input| kind_taken(input.takes));
                taken == Some(Kind::Text)
                    || kind_of(buffer, &argument.value).is_none_or(|it| Some(it) == taken)
            };
            arguments.iter().enumerate().all(agrees)
        };
        let count = arguments.len();
        let rows = constructions::named(&name.key()).iter();
        let mut rows = rows.filter(|row| row.counts().contains(&count));
        let row = rows.clone().find(suits).or_else(|| rows.next())?;
        let slot = |input: &Input| ArgumentSlot {
            name: input.name.into(),
            kind: kind_taken(input.takes),
            default: default_word(input.takes),
        };
        let given = (0..count).filter_map(|index| row.input(index)).map(slot).collect();
        let omitted = row.inputs.iter().skip(count).filter(|it| it.count == Count::Optional);
        Some(Self { path, row: Some(row), given, omitted: omitted.map(slot).collect() })
    }

    pub(super) fn argument(&self, index: usize) -> ExprPath {
        self.path.child(index)
    }

    pub(super) fn named(&self, name: &str) -> Option<ExprPath> {
        Some(self.argument(self.given.iter().position(|slot| slot.name == name)?))
    }

    pub(super) fn points(&self) -> Vec<ExprPath> {
        let points = self.given.iter().enumerate().filter(|(_, slot)| slot.kind == Kind::Point);
        points.map(|(index, _)| self.argument(index)).collect()
    }

    /// The points that move all of it, if they move together. A part is placed by its first.
    pub(super) fn position(&self) -> Vec<ExprPath> {
        let mut points = self.points();
        match self.row {
            None => points.truncate(1),
            Some(row) if row.gives == Gives::Copy && row.name != "move" => points.clear(),
            Some(_) => {}
        }
        points
    }
}

/// The entry of the one entity that an entry is a copy of.
pub(super) fn original(buffer: &EditBuffer, place: &Cursor) -> Option<Cursor> {
    let call = CallEntry::of(buffer, place)
        .filter(|it| it.row.is_some_and(|row| row.gives == Gives::Copy))?;
    let original = buffer.definition_of(buffer.expr_at(&call.argument(0)).as_name()?, place)?;
    let is_line = matches!(buffer.entry_at(&original).definition()?.content, Content::Line(_));
    (is_line || CallEntry::of(buffer, &original)?.row?.gives != Gives::Group).then_some(original)
}

fn kind_taken(takes: Takes) -> Kind {
    match takes {
        Takes::Number | Takes::Distance | Takes::Angle => Kind::Number,
        Takes::Text => Kind::Text,
        Takes::Point | Takes::Shift => Kind::Point,
        Takes::Side | Takes::Which | Takes::Nth | Takes::Corners => Kind::Word,
        _ => Kind::Entity,
    }
}

/// The word that a construction takes when one is left out.
pub(super) fn default_word(takes: Takes) -> Option<Expr> {
    match takes {
        Takes::Which | Takes::Nth => Some(Expr::name("first")),
        Takes::Corners => Some(Expr::name("round")),
        _ => None,
    }
}

/// As far as it can be told without a replay.
pub(super) fn kind_of(buffer: &EditBuffer, expr: &Expr) -> Option<Kind> {
    match &expr.form {
        Form::Name(name) if let Some(value) = buffer.value(&name.text) => Some(value.kind()),
        Form::Point(_) => Some(Kind::Point),
        Form::Field(_, name) if ["start", "mid", "end", "center"].iter().any(|it| name.is(it)) => {
            Some(Kind::Point)
        }
        Form::Binary(Operator::Add | Operator::Subtract, both) => {
            both.iter().find_map(|it| kind_of(buffer, it))
        }
        Form::Call(name, _) => constructions::named(&name.key()).first()?.gives.kind(),
        _ => Resolver::standalone(expr).ok()?.1,
    }
}
