//! Entries as a parametric representation: each is a definition, with its expressions as trees whose
//! leaves are the items of the current instance.

use compact_str::CompactString;
use foldhash::HashMap;

use super::instance::Items;
use crate::export::known;
use crate::import::step::part21::{Field, Id, Instances, OPENING};
use crate::import::step::schema::{self, OPERATORS, PREFIXES, SCHEMA};
use crate::import::step::{SIZE_LIMIT, too_large};
use crate::kernel::entry::{
    Action, Content, Control, Definition, Direction, Entry, Extent, LineEntry, Styling,
};
use crate::kernel::expr::{Expr, Form, Operator, Piece};
use crate::kernel::{
    ExternalReplay, Fault, IMPORT, Kind, Limits, Units, Value, constructions, deeper,
};

/// The file for a drawing that is called `name`, and that [`check_sequential`] has accepted.
pub(super) fn write(name: &str, entries: &[Entry], limits: Limits) -> Result<String, Fault> {
    let (replay, values) = replay(entries, limits)?;
    let mut writer = Writer {
        out: Instances::default(),
        items: Items::new(replay),
        named: HashMap::default(),
        units: Units::default(),
        parameters: Vec::new(),
        constraints: Vec::new(),
        outputs: Vec::new(),
    };
    let mut order = Vec::new();
    for (entry, value) in entries.iter().zip(&values) {
        // A remark is one line, so those inside an entry come before it.
        let remarks = entry.breaks.iter().filter_map(|it| it.comment.as_deref());
        order.extend(remarks.map(|remark| writer.out.add("PM_REMARK", [remark.into()])));
        order.extend(writer.entry(entry, value.as_ref()).map_err(|fault| fault.at(entry.span))?);
        if writer.out.text.len() > SIZE_LIMIT {
            break;
        }
    }
    let file = writer.finish(name, order);
    if file.len() > SIZE_LIMIT { Err(Fault::new(too_large())) } else { Ok(file) }
}

/// Refuses a drawing that has a control structure.
pub(super) fn check_sequential(entries: &[Entry]) -> Result<(), Fault> {
    entries.iter().try_for_each(|entry| {
        let what = match (&entry.action, entry.block().map(|block| &block.control)) {
            (Action::Part { .. } | Action::Use { .. }, _) => "a part, which is a subroutine",
            (_, Some(Control::If { .. })) => "a decision",
            (_, Some(_)) => "a loop",
            (_, None) => return check_no_import(entry),
        };
        let cause =
            format!("STEP covers only drawings without control structures, and this is {what}");
        let help = "a Fortran export keeps loops, decisions and parts";
        Err(Fault::new(cause).with_help(help).at(entry.span))
    })
}

fn check_no_import(entry: &Entry) -> Result<(), Fault> {
    let is_import = |expr: &&Expr| matches!(&expr.form, Form::Call(name, _) if name.is(IMPORT));
    match entry.operands().into_iter().flat_map(|(_, expr)| expr.descendants()).find(is_import) {
        Some(call) => Err(Fault::new("STEP cannot hold a file that `import` reads").at(call.span)),
        None => Ok(()),
    }
}

/// The finished replay, and the value of each entry that has one.
fn replay(
    entries: &[Entry],
    limits: Limits,
) -> Result<(ExternalReplay, Vec<Option<Value>>), Fault> {
    let (mut replay, mut named) = (ExternalReplay::new(limits), HashMap::default());
    let values = entries.iter().map(|entry| {
        let operands = entry.operands().into_iter().map(|(_, expr)| expr);
        let (known, _) = known(operands, |name| named.get(&name.key()).cloned());
        let value = match &entry.action {
            Action::Param { sample, .. } => Some(replay.value(sample.clone(), &known)?),
            _ => replay.perform(entry, &known)?,
        };
        named.extend(entry.name().map(|name| name.key()).zip(value.clone()));
        Ok(value)
    });
    let values = values.collect::<Result<_, Fault>>()?;
    Ok((replay, values))
}

struct Writer {
    out: Instances,
    items: Items,
    named: HashMap<CompactString, Id>,
    units: Units,
    parameters: Vec<Id>,
    constraints: Vec<Id>,
    outputs: Vec<Id>,
}

impl Writer {
    /// Its place in the parametric definition, unless it needs none.
    fn entry(&mut self, entry: &Entry, value: Option<&Value>) -> Result<Option<Id>, Fault> {
        let remark = Field::from(entry.comment.as_deref());
        if let Action::Units(units) = entry.action {
            self.units = units;
        }
        let id = match (&entry.action, value) {
            (Action::Param { sample, prompt, .. }, Some(value)) => {
                let sample = self.expression(sample);
                let fields =
                    [remark, self.item(entry, value)?.into(), sample, prompt.as_deref().into()];
                let id = self.out.add("PM_REPRESENTATION_PARAMETER", fields);
                self.parameters.push(id);
                id
            }
            (Action::Define(definition), Some(value)) => {
                let style: Vec<_> = definition.style.iter().map(|it| self.styling(it)).collect();
                let (keyword, content) = self.content(definition);
                let item = self.item(entry, value)?;
                self.outputs.extend(definition.is_attribute.then_some(item));
                self.out.add(keyword, [vec![remark, item.into(), style.into()], content].concat())
            }
            (Action::Require { condition, message }, _) => {
                let fields = [remark, self.expression(condition), message.as_deref().into()];
                let id = self.out.add("PM_INTEGRITY_CONSTRAINT", fields);
                self.constraints.push(id);
                id
            }
            (Action::Connect { line, to }, _) => {
                let fields = [remark, self.expression(line), self.expression(to)];
                self.out.add("PM_CONNECTION", fields)
            }
            (Action::Format(_) | Action::Units(_), _) if entry.comment.is_none() => {
                return Ok(None);
            }
            _ => self.out.add("PM_REMARK", [remark]),
        };
        Ok(Some(id))
    }

    fn item(&mut self, entry: &Entry, value: &Value) -> Result<Id, Fault> {
        let item =
            self.items.add(entry.name().map_or("", |name| &name.text), value, &mut self.out)?;
        self.named.extend(entry.name().map(|name| (name.key(), item)));
        Ok(item)
    }

    fn content(&mut self, definition: &Definition) -> (&'static str, Vec<Field>) {
        match &definition.content {
            Content::Line(line) => ("PM_LINE_DEFINITION", self.line(line)),
            Content::Value(value) if is_construction(value) => {
                ("PM_CONSTRAINT_BASED_DEFINITION", vec![self.expression(value)])
            }
            Content::Value(value) => ("PM_CANONICAL_DEFINITION", vec![self.expression(value)]),
            Content::Block(_) => unreachable!("the drawing is sequential"),
        }
    }

    fn line(&mut self, line: &LineEntry<Expr>) -> Vec<Field> {
        let (course, angle) = match &line.direction {
            None => ("FREE", None),
            Some(Direction::Horizontal) => ("HORIZONTAL", None),
            Some(Direction::Vertical) => ("VERTICAL", None),
            Some(Direction::Polar(angle)) => ("POLAR", Some(&**angle)),
        };
        let (extent, operand) = match &line.extent {
            Extent::By(amount) => ("BY_AMOUNT", Some(amount)),
            Extent::To(point) => ("TO_POINT", Some(point)),
            Extent::Meets(other) => ("MEETS_LINE", Some(other)),
            Extent::Floating(hint) => ("FLOATING", hint.as_ref()),
        };
        let [from, angle, operand] =
            [Some(&line.from), angle, operand].map(|it| it.map(|it| self.expression(it)).into());
        vec![from, Field::word(course), angle, Field::word(extent), operand]
    }

    fn styling(&mut self, styling: &Styling) -> Id {
        let (keyword, field) = match styling {
            Styling::Hidden => return self.out.add("PM_HIDDEN", []),
            Styling::Label(label) => ("PM_LABEL", self.expression(label)),
            Styling::Decimals(count) => ("PM_DECIMALS", self.expression(count)),
            Styling::Construction => ("PM_PLOTTING", false.into()),
            Styling::Plotted => ("PM_PLOTTING", true.into()),
            Styling::Line(line) => ("PM_LINE_STYLE", Field::word(line.word())),
            Styling::Pen(pen) => ("PM_PEN", self.expression(pen)),
            Styling::Layer(layer) => ("PM_LAYER", self.expression(layer)),
        };
        self.out.add(keyword, [field])
    }

    fn expression(&mut self, expr: &Expr) -> Field {
        let inner = expr.children().into_iter();
        let mut inner: Vec<_> = deeper(|| inner.map(|child| self.expression(child)).collect());
        let (keyword, fields) = match &expr.form {
            Form::Number(number) => ("REAL_LITERAL", vec![(*number).into()]),
            Form::Boolean(truth) => ("BOOLEAN_LITERAL", vec![(*truth).into()]),
            Form::Text(pieces) => self.text(pieces, inner),
            Form::Name(name) => match self.named.get(&name.key()) {
                Some(&item) => return item.into(),
                None => ("PM_CONSTANT", vec![Field::from(&*name.key())]),
            },
            Form::Point(_) => ("PM_POINT_EXPRESSION", inner),
            Form::Field(_, field) => {
                let name = match &*field.key() {
                    key if self.named.contains_key(key) => field.to_string(),
                    "centre" => "center".into(),
                    key => key.into(),
                };
                inner.push(Field::String(name));
                ("PM_FIELD_EXPRESSION", inner)
            }
            Form::Index(_) => ("PM_INDEX_EXPRESSION", inner),
            Form::Call(name, _) => {
                ("PM_FUNCTION_CALL", vec![Field::from(&*name.key()), inner.into()])
            }
            Form::Binary(Operator::Coefficient, _) => ("MULT_EXPRESSION", inner),
            Form::Binary(operator, _) if let Some(it) = schema::keyword(&OPERATORS, *operator) => {
                (it, inner)
            }
            Form::Prefix(prefix, _) if let Some(it) = schema::keyword(&PREFIXES, *prefix) => {
                (it, inner)
            }
            // Brackets and a plus sign add nothing to a tree.
            _ => return inner.swap_remove(0),
        };
        self.out.add(keyword, fields).into()
    }

    /// `values` are those of the pieces that are not words.
    fn text(&mut self, pieces: &[Piece], values: Vec<Field>) -> (&'static str, Vec<Field>) {
        let mut values = values.into_iter();
        match pieces {
            [] => ("STRING_LITERAL", vec!["".into()]),
            [Piece::Words(words)] => ("STRING_LITERAL", vec![words.as_str().into()]),
            _ => {
                let pieces = pieces.iter().filter_map(|piece| match piece {
                    Piece::Words(it) => {
                        Some(self.out.add("STRING_LITERAL", [it.as_str().into()]).into())
                    }
                    Piece::Value(_, None) => values.next(),
                    Piece::Value(_, Some(count)) => {
                        let fields = [values.next()?, Field::Integer((*count).into())];
                        Some(self.out.add("PM_FIXED_DECIMALS", fields).into())
                    }
                });
                ("PM_TEXT_EXPRESSION", vec![Field::List(pieces.collect())])
            }
        }
    }

    /// The time stamp is left empty, so that the same drawing gives the same bytes.
    fn finish(self, name: &str, order: Vec<Id>) -> String {
        let Self { mut out, items, units, parameters, constraints, outputs, .. } = self;
        items.add_plotted(&mut out);
        let unit = Field::word(if units == Units::Inches { "INCH" } else { "MILLIMETRE" });
        let (name, context) = (Field::from(name), out.add("REPRESENTATION_CONTEXT", [unit]));
        let lists = [parameters, order, constraints, outputs].map(Field::from);
        out.add("PM_REPRESENTATION", [&[name.clone(), context.into()][..], &lists].concat());
        format!(
            "{OPENING};\nHEADER;\n\
             FILE_DESCRIPTION(('A parametric drawing and its current instance'),'2;1');\n\
             FILE_NAME({name},'',(''),(''),'Paracad','Paracad','');\n\
             FILE_SCHEMA(('{SCHEMA}'));\nENDSEC;\nDATA;\n{}ENDSEC;\nEND-{OPENING};\n",
            out.text
        )
    }
}

/// Whether it makes geometry by constraints on other items, as opposed to working out a formula.
fn is_construction(value: &Expr) -> bool {
    let Form::Call(name, _) = &value.form else { return false };
    constructions::named(&name.key())
        .iter()
        .any(|row| !matches!(row.gives.kind(), Some(Kind::Number | Kind::List)))
}
