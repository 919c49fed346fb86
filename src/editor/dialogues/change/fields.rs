//! The values of an entry that typing can replace, with the main one first.

use super::call::{ArgumentSlot, CallEntry, default_word, kind_of, original};
use crate::display::figure;
use crate::editor::buffer::{Cursor, EditBuffer, ExprPath};
use crate::editor::dialogue::{Flow, refused};
use crate::editor::formula::{self, plain_number, signed_like, tidy};
use crate::geometry::{Line, Point, Shape, Vec2};
use crate::kernel::constructions::{self, Takes};
use crate::kernel::entry::{Content, Direction, Entry, Extent, LineEntry};
use crate::kernel::expr::{Argument, Expr, Form, Operator};
use crate::kernel::{Kind, Name, Value};

#[derive(Debug, Clone)]
pub(super) struct EntryField {
    pub(super) entry: Cursor,
    pub(super) label: String,
    pub(super) kind: Kind,
    /// As it is written, or what it comes to. An omitted argument may have nothing to show.
    pub(super) shown: Option<Expr>,
    pub(super) target: FieldTarget,
}

/// How a new value is written into the entry.
#[derive(Debug, Clone)]
pub(super) enum FieldTarget {
    Expr(ExprPath),
    /// An argument that was left out. One of a part goes in by name.
    Omitted(Option<Name>),
    /// Of this line, which keeps its start and its direction.
    Length(Line),
    /// The width (0) or the height (1) of a rectangle that has this size.
    Side(usize, Vec2),
    /// What a dimension measures.
    Measured,
}

/// Those of the entry that made a shape, which was pressed `at` a place; then those of what it is a copy
/// of, and of the blocks round it.
pub(super) fn all(
    buffer: &EditBuffer,
    place: &Cursor,
    shape: &Shape,
    at: Point,
) -> Vec<EntryField> {
    let mut fields = of_entry(buffer, place, Some((shape, at)));
    let mut copied = place.clone();
    while let Some(original) = original(buffer, &copied) {
        let mut theirs = of_entry(buffer, &original, None);
        // A moved circle's main value is still its radius.
        if !theirs.is_empty() {
            fields.insert(0, theirs.remove(0));
        }
        fields.append(&mut theirs);
        copied = original;
    }
    let mut block = place.clone();
    while block.depth() > 0 {
        block = block.outside();
        fields.extend(of_entry(buffer, &block, None));
    }
    fields
}

/// Those of one entry. Its main value depends on the shape that was `pressed`, and on where.
fn of_entry(
    buffer: &EditBuffer,
    place: &Cursor,
    pressed: Option<(&Shape, Point)>,
) -> Vec<EntryField> {
    let field = |label: &str, kind, shown, target| EntryField {
        entry: place.clone(),
        label: label.into(),
        kind,
        shown: Some(shown),
        target,
    };
    let written = |label: &str, kind, path: ExprPath| {
        field(label, kind, buffer.expr_at(&path).clone(), FieldTarget::Expr(path))
    };
    let (entry, call) = (buffer.entry_at(place), CallEntry::of(buffer, place));
    let mut fields = Vec::new();
    if let Some(call) = &call {
        let given = call.given.iter().enumerate();
        fields.extend(
            given.map(|(index, slot)| written(&slot.name, slot.kind, call.argument(index))),
        );
        fields.extend(call.omitted.iter().map(|ArgumentSlot { name, kind, default }| EntryField {
            entry: place.clone(),
            label: name.clone(),
            kind: *kind,
            shown: default.clone(),
            target: FieldTarget::Omitted(call.row.is_none().then(|| Name::new(name))),
        }));
        let rank = |field: &EntryField| match field.kind {
            Kind::Text if call.row.is_some() => 0,
            Kind::Number => 1,
            Kind::Word => 2,
            _ => 3,
        };
        let main = (0..fields.len()).min_by_key(|&index| rank(&fields[index])).unwrap_or(0);
        fields.rotate_left(main);
    }
    for (index, (role, operand)) in
        entry.operands().into_iter().enumerate().skip(usize::from(call.is_some()))
    {
        let usual =
            if matches!(role, "start" | "end" | "shift") { Kind::Point } else { Kind::Number };
        let kind = if role == "condition" {
            Kind::Boolean
        } else {
            kind_of(buffer, operand).unwrap_or(usual)
        };
        fields.push(written(role, kind, ExprPath::operand(place, index)));
    }
    let own = entry.name().filter(|_| place.depth() == 0).and_then(|name| buffer.value(&name.text));
    let own = match own {
        Some(Value::Primitive(id)) => Some(&buffer.session().records()[*id].shape),
        _ => None,
    };
    let content = entry.definition().map(|definition| &definition.content);
    let name = call.as_ref().and_then(|call| call.row).map(|row| row.name);
    let main = match (pressed.map(|(shape, _)| shape).or(own), content) {
        (Some(&Shape::Line(line)), Some(Content::Line(entry))) => {
            fields.retain(|field| field.label != "length");
            let shown = match (&entry.direction, &entry.extent) {
                (Some(_), Extent::By(length)) => {
                    signed_like(length.clone(), length_sign(entry, line))
                }
                _ => measured(line.length()),
            };
            vec![field("length", Kind::Number, shown, FieldTarget::Length(line))]
        }
        (Some(shape @ Shape::Polyline(corners)), _)
            if name == Some("rectangle") && corners.len() == 5 =>
        {
            let (size, shift) = (corners[2] - corners[0], content.and_then(rectangle_size));
            let side = |axis: usize, length: f64| {
                let written = shift.as_ref().map(|it| signed_like(it[axis].clone(), length));
                let shown = written
                    .filter(|it| plain_number(it).is_none())
                    .unwrap_or_else(|| measured(length.abs()));
                field(["width", "height"][axis], Kind::Number, shown, FieldTarget::Side(axis, size))
            };
            let mut sides = vec![side(0, size.x), side(1, size.y)];
            if let (Some((_, at)), Some(bounds)) = (pressed, shape.bounds()) {
                let gap = |at: f64, low: f64, high: f64| (at - low).abs().min((at - high).abs());
                let is_upright =
                    gap(at.x, bounds.min.x, bounds.max.x) < gap(at.y, bounds.min.y, bounds.max.y);
                sides.rotate_left(is_upright.into());
            }
            sides
        }
        (Some(Shape::Circle(circle)), _)
            if name == Some("circle")
                && let Some(call) = &call
                && call.points().len() == 2 =>
        {
            vec![field(
                "radius",
                Kind::Number,
                measured(circle.radius),
                FieldTarget::Expr(call.argument(1)),
            )]
        }
        (Some(Shape::Dimension(dimension)), _) if !dimension.is_leader() => {
            vec![field("value", Kind::Number, measured(dimension.value()), FieldTarget::Measured)]
        }
        _ => Vec::new(),
    };
    fields.splice(..0, main);
    fields
}

fn measured(length: f64) -> Expr {
    Expr::number(figure(length).parse().unwrap_or(length))
}

/// Negative if a line runs against its direction. Its length is shown and typed without that sign.
fn length_sign(entry: &LineEntry<Expr>, line: Line) -> f64 {
    let span = line.end - line.start;
    match (&entry.direction, &entry.extent) {
        (Some(Direction::Horizontal), _) => span.x,
        (Some(Direction::Vertical), _) => span.y,
        (Some(Direction::Polar(angle)), _) if let Some(angle) = plain_number(angle) => {
            span.dot(Vec2::polar(angle))
        }
        (_, Extent::By(length)) if formula::has_minus_sign(length) => -1.0,
        _ => 1.0,
    }
}

/// The `(w, h)` of `rectangle(P, P + (w, h))`.
fn written_size(content: &Content) -> Option<&[Expr; 2]> {
    let Content::Value(value) = content else { return None };
    let [first, second] = value.as_call()?.1 else { return None };
    let Form::Binary(Operator::Add, sum) = &second.value.form else { return None };
    let Form::Point(size) = &sum[1].form else { return None };
    (sum[0] == first.value).then_some(size)
}

/// The same, or else the difference of two corners that are both written as `(x, y)`.
fn rectangle_size(content: &Content) -> Option<[Expr; 2]> {
    if let Some(size) = written_size(content) {
        return Some(size.clone());
    }
    let Content::Value(value) = content else { return None };
    let [first, second] = value.as_call()?.1 else { return None };
    let (Form::Point(first), Form::Point(second)) = (&first.value.form, &second.value.form) else {
        return None;
    };
    Some([0, 1].map(|axis| formula::difference(second[axis].clone(), first[axis].clone())))
}

impl EntryField {
    /// Gives a copy of its entry the new value.
    pub(super) fn write(&self, entry: &mut Entry, new: Expr) -> Flow<()> {
        if let FieldTarget::Expr(path) = &self.target {
            let size = entry.definition().and_then(|it| written_size(&it.content)).cloned();
            let is_position = *path == ExprPath::operand(&path.entry, 0).child(0);
            if let Some([width, height]) = size.filter(|_| is_position) {
                let opposite = Expr::binary(new.clone(), Operator::Add, Expr::point(width, height));
                *ExprPath::operand(&path.entry, 0).child(1).within(entry) = opposite;
            }
            *path.within(entry) = new;
            return Ok(());
        }
        let Some(content) = entry.definition_mut().map(|it| &mut it.content) else { return Ok(()) };
        let (is_sized, size) = (written_size(content).is_some(), rectangle_size(content));
        match (&self.target, content) {
            (&FieldTarget::Length(line), Content::Line(entry)) => set_length(entry, line, new)?,
            (target, Content::Value(Expr { form: Form::Call(function, arguments), .. })) => {
                match target {
                    FieldTarget::Omitted(name) => {
                        if name.is_none() {
                            fill_in_before(function, arguments, &self.label)?;
                        }
                        arguments.push(Argument { name: name.clone(), value: new });
                    }
                    &FieldTarget::Side(axis, now) => {
                        let now = [now.x, now.y];
                        let mut size = size.unwrap_or(now.map(|it| Expr::number(tidy(it))));
                        size[axis] = signed_like(new, now[axis]);
                        let ([width, height], first) = (size, arguments[0].value.clone());
                        let size = Expr::point(width, height);
                        arguments[1].value = match is_sized {
                            true => Expr::binary(first, Operator::Add, size),
                            false => formula::shifted(first, size),
                        };
                    }
                    _ => {}
                }
            }
            _ => {}
        }
        Ok(())
    }
}

/// A construction's arguments go by position, so those left out before `label` must be written too.
fn fill_in_before(function: &Name, arguments: &mut Vec<Argument>, label: &str) -> Flow<()> {
    let mut rows = constructions::named(&function.key()).iter();
    let count = arguments.len();
    let row = rows.find(|row| {
        row.counts().contains(&count) && row.inputs.iter().skip(count).any(|it| it.name == label)
    });
    for input in row
        .into_iter()
        .flat_map(|row| row.inputs.iter().skip(count))
        .take_while(|it| it.name != label)
    {
        let value = default_word(input.takes)
            .or_else(|| (input.takes == Takes::Angle).then(|| Expr::number(0.0)))
            .ok_or_else(|| refused(format!("Give the {} first", input.name)))?;
        arguments.push(Argument { name: None, value });
    }
    Ok(())
}

fn set_length(entry: &mut LineEntry<Expr>, line: Line, length: Expr) -> Flow<()> {
    if let Extent::Floating(_) = entry.extent {
        return Err(refused("It floats, so a connect gives its length"));
    }
    let span = line.end - line.start;
    entry.direction.get_or_insert_with(|| match (span.x, span.y) {
        (_, 0.0) => Direction::Horizontal,
        (0.0, _) => Direction::Vertical,
        _ => Direction::Polar(Box::new(Expr::number(tidy(span.angle())))),
    });
    entry.extent = Extent::By(signed_like(length, length_sign(entry, line)));
    Ok(())
}
