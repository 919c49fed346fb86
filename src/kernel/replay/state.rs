//! What a replay leaves behind, and the particular drawing that comes of it.

use super::{Halt, Replay};
use crate::display::listed;
use crate::geometry::Shape;
use crate::kernel::expr::Expr;
use crate::kernel::groups::Attribute;
use crate::kernel::program::{Code, Label, Program, Slot};
use crate::kernel::records::{self, Origin};
use crate::kernel::style::Layers;
use crate::kernel::{
    Datum, Entity, EntityName, Fault, Limits, LineStyle, ParticularDrawing, Primitive, PrimitiveId,
    Records, Resolver, Value, Warnings,
};

/// The thesis shows construction lines in another colour (section 6.5).
const CONSTRUCTION_PEN: u8 = 2;

/// The records and the values of names, as far as a program has been replayed.
#[derive(Debug, Default)]
pub(crate) struct State {
    pub(crate) records: Records,
    pub(crate) warnings: Warnings,
    /// A frame of slots for the drawing, and one for each open call.
    pub(super) slots: Vec<Option<Value>>,
    /// A stack of the arguments of constructions.
    pub(super) arguments: Vec<Value>,
    /// Of the drawing, and then of each open call.
    pub(super) attributes: Vec<Attribute>,
    /// The names that are to be kept of the open turns, branches and calls, so far.
    pub(super) pending: Vec<Attribute>,
    /// Whether any name was not kept, for lack of room.
    pub(super) has_dropped_names: bool,
    pub(super) entities: u64,
    /// The names of the blocks that were open at a pause.
    pub(in crate::kernel) locals: Option<Vec<(Label, Value)>>,
    /// The turn that each of those was on, outermost first. It is 0 for a branch or a call.
    pub(crate) turns: Box<[u32]>,
}

/// Which entities a picture of a replay has.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Showing {
    Plotted,
    AlsoConstruction,
}

/// A state that a replay can be taken back to.
#[derive(Debug)]
pub(in crate::kernel) struct ReplayCheckpoint {
    pub(in crate::kernel) records: records::RecordsCheckpoint,
    slots: usize,
    warnings: u8,
    /// Kept only before an entry that may publish one.
    attributes: Option<Box<[Attribute]>>,
    entities: u64,
    has_dropped_names: bool,
}

impl State {
    /// Replays a whole program. `supplied` holds values for parameters, each with its index.
    pub(crate) fn replay(
        program: &Program,
        supplied: &[(usize, Code)],
        limits: Limits,
    ) -> Result<Self, Fault> {
        let mut state = Self::default();
        state.records.reserve(program.main.slots as usize);
        for (index, code) in supplied {
            let value = state.evaluate(program, code)?;
            state.slots[program.main.parameters[*index].slot.0 as usize] = Some(value);
        }
        state.run(program, 0, limits)?;
        Ok(state)
    }

    /// Resolves a supplied value, and refuses it if it cannot be worked out.
    pub(crate) fn checked(value: &Expr) -> Result<Code, Fault> {
        let (code, _) = Resolver::standalone(value)?;
        Self::default().evaluate(&Program::default(), &code)?;
        Ok(code)
    }

    fn evaluate(&mut self, program: &Program, code: &Code) -> Result<Value, Fault> {
        Replay::new(program, self, Limits::default()).value(code).map_err(Halt::into_fault)
    }

    /// Runs the drawing's steps from the `first`, to the end or to a pause.
    pub(in crate::kernel) fn run(
        &mut self,
        program: &Program,
        first: usize,
        limits: Limits,
    ) -> Result<(), Fault> {
        let ran = Replay::new(program, self, limits).steps(&program.main.steps[first..]);
        self.arguments.clear();
        self.pending.clear();
        let Err(Halt::Fault(mut fault)) = ran else { return Ok(()) };
        fault.values = self.values_in_words(program);
        Err(fault)
    }

    /// `a = 1 and b = 2`, if there are parameters.
    fn values_in_words(&self, program: &Program) -> Option<String> {
        let values = program.main.parameters.iter().filter_map(|parameter| {
            let value = self.records.brief(self.value(parameter.slot)?);
            Some(format!("{} = {value}", parameter.name))
        });
        Some(listed(values)).filter(|values| !values.is_empty())
    }

    pub(in crate::kernel) fn value(&self, slot: Slot) -> Option<&Value> {
        self.slots.get(slot.0 as usize)?.as_ref()
    }

    /// The values that parameters have had so far.
    pub(crate) fn parameters(&self, program: &Program) -> Vec<(String, Datum)> {
        let parameters = program.main.parameters.iter();
        parameters
            .filter_map(|parameter| {
                Some((parameter.name.to_string(), self.records.datum(self.value(parameter.slot)?)))
            })
            .collect()
    }

    pub(crate) fn attributes(&self, program: &Program) -> Vec<(String, Datum)> {
        self.attributes
            .iter()
            .map(|attribute| {
                (program[attribute.label].to_string(), self.records.datum(&attribute.value))
            })
            .collect()
    }

    /// Refuses a drawing that has floating ends.
    pub(crate) fn check_fixed(&self, program: &Program) -> Result<(), Fault> {
        let floating =
            || self.records.primitives.iter().filter(|primitive| primitive.is_floating());
        let Some(first) = floating().next() else { return Ok(()) };
        let ends =
            if floating().nth(1).is_some() { "have floating ends" } else { "has a floating end" };
        let cause = format!("{} still {ends}", listed(floating().map(|line| line.name(program))));
        let mut fault = Fault::new(cause).with_help("fix each with `connect LINE to POINT`");
        if let Some(pair) = self.records.parallel_floats() {
            let pair = listed(pair.map(|id| self.records[id].name(program)));
            let values = self.values_in_words(program).map(|values| format!(" with {values}"));
            let values = values.unwrap_or_default();
            fault.cause += &format!(": {pair} are joined, but{values} they are parallel");
            fault = fault
                .with_help("give values that make them cross, or connect one to a fixed point");
        }
        let entry = program.definitions().find(|(_, define)| define.label == first.origin.label);
        fault.place = entry.map(|(place, _)| place);
        Err(fault)
    }

    /// Gives up the records, and makes entities in the room they took.
    pub(crate) fn into_particular(self, program: &Program) -> Result<ParticularDrawing, Fault> {
        self.check_fixed(program)?;
        let (parameters, attributes) = (self.parameters(program), self.attributes(program));
        let Records { mut primitives, layers, affected, groups, kept, .. } = self.records;
        drop((affected, groups, kept, self.slots));
        primitives.retain(Primitive::is_plotted);
        let entities = primitives.into_iter().map(|it| entity(it, program, &layers)).collect();
        Ok(ParticularDrawing {
            parameters,
            attributes,
            ..ParticularDrawing::new(program.units, entities)
        })
    }

    /// Keeps the records, so that the replay can go on.
    pub(crate) fn to_particular(&self, program: &Program) -> Result<ParticularDrawing, Fault> {
        self.check_fixed(program)?;
        Ok(self.as_shown(program, Showing::Plotted))
    }

    /// What is drawn so far, with floating ends where the editor shows them.
    pub(crate) fn as_shown(&self, program: &Program, showing: Showing) -> ParticularDrawing {
        let all = || self.records.primitives.iter().zip((0..).map(PrimitiveId::new));
        let open_ends = self.records.open_ends(all().map(|(_, id)| id));
        let is_shown = |it: &Primitive| match showing {
            Showing::Plotted => it.is_plotted(),
            Showing::AlsoConstruction => it.is_drawn() && !it.style.is_hidden(),
        };
        let entities = all().filter(|(it, _)| is_shown(it)).map(|(primitive, id)| {
            let mut entity = entity(primitive.clone(), program, &self.records.layers);
            if let (Shape::Line(line), Some(end)) = (&mut entity.shape, open_ends.get(&id)) {
                line.end = *end;
            }
            if !primitive.is_plotted() {
                entity.pen = primitive.style.pen.map_or(CONSTRUCTION_PEN, u8::from);
                entity.line_style = primitive.style.line.unwrap_or(LineStyle::Dotted);
                entity.layer.get_or_insert_with(|| "construction".into());
            }
            entity
        });
        ParticularDrawing {
            parameters: self.parameters(program),
            attributes: self.attributes(program),
            ..ParticularDrawing::new(program.units, entities.collect())
        }
    }

    pub(in crate::kernel) fn checkpoint(&mut self, may_publish: bool) -> ReplayCheckpoint {
        let attributes = may_publish.then(|| self.attributes[..].into());
        ReplayCheckpoint {
            records: self.records.checkpoint(),
            slots: self.slots.len(),
            warnings: self.warnings.kept.len() as u8,
            attributes,
            entities: self.entities,
            has_dropped_names: self.has_dropped_names,
        }
    }

    pub(in crate::kernel) fn take_back(&mut self, checkpoint: ReplayCheckpoint) {
        self.records.take_back(checkpoint.records);
        self.slots.truncate(checkpoint.slots);
        self.warnings.kept.truncate(checkpoint.warnings.into());
        if let Some(attributes) = checkpoint.attributes {
            self.attributes = attributes.into();
        }
        self.has_dropped_names = checkpoint.has_dropped_names;
        (self.entities, self.locals) = (checkpoint.entities, None);
    }
}

#[inline(always)]
fn entity(primitive: Primitive, program: &Program, layers: &Layers) -> Entity {
    let Primitive { shape, style, origin: Origin { within, label, copy }, shortened, .. } =
        primitive;
    Entity {
        name: EntityName { within, own: program[label].clone(), copy },
        shape: shortened.map_or(shape, |left| *left),
        pen: style.pen.map_or(1, u8::from),
        line_style: style.line.unwrap_or_default(),
        layer: style.layer.map(|layer| layers.name(layer).clone()),
    }
}
