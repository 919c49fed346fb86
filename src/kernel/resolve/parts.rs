//! Parts, used drawings, and calls of them.

use std::mem;
use std::sync::Arc;

use foldhash::HashSet;

use super::{File, Resolver};
use crate::display::listed;
use crate::kernel::entry::{Entry, UsedDrawing};
use crate::kernel::expr::Argument;
use crate::kernel::program::{Call, Code, Routine};
use crate::kernel::{Fault, Name, Span, fold, near_name};

impl Resolver {
    pub(super) fn part(&mut self, name: &Name, entries: &[Entry]) -> Result<(), Fault> {
        self.outside_blocks_and_parts("part")?;
        let part = self.new_part(&name.text);
        self.name_part(&name.text, part).map_err(|fault| fault.at(name.span))?;
        self.part_body(part, entries)
    }

    pub(super) fn use_drawing(
        &mut self,
        path: &str,
        drawing: Option<&Arc<UsedDrawing>>,
        span: Span,
    ) -> Result<(), Fault> {
        self.outside_blocks_and_parts("use")?;
        let drawing =
            drawing.ok_or_else(|| Fault::new(format_args!("{path} has not been read")))?;
        let known =
            self.used.iter().find(|(known, _)| Arc::ptr_eq(known, drawing)).map(|&(_, part)| part);
        let part = known.map_or_else(|| self.whole_drawing(drawing, span), Ok)?;
        self.name_part(&drawing.name, part)
    }

    fn whole_drawing(&mut self, drawing: &Arc<UsedDrawing>, span: Span) -> Result<usize, Fault> {
        let part = self.program.parts.len();
        let inner =
            File { source: Some(drawing.source.clone()), whole: Some(part), ..File::default() };
        let outer = mem::replace(&mut self.file, inner);
        self.new_part(&drawing.name);
        let resolved = self.part_body(part, &drawing.entries);
        let units = mem::replace(&mut self.file, outer).units.unwrap_or_default();
        resolved.map_err(|fault| fault.through_use(&drawing.source, span))?;
        if units != self.program.units {
            let cause = format!(
                "{} is in {units} and this drawing is in {}",
                drawing.source.name, self.program.units
            );
            return Err(Fault::new(cause).with_help("give both the same `units`, before any `use`"));
        }
        if self.program.parts[part].steps.is_empty() && self.program.parts.len() > part + 1 {
            let help = "`use` makes the whole file a part, so its entries need no `part` and `end` around them";
            return Err(
                Fault::new(format_args!("{} draws nothing", drawing.source.name)).with_help(help)
            );
        }
        self.used.push((drawing.clone(), part));
        Ok(part)
    }

    fn new_part(&mut self, name: &str) -> usize {
        self.program.parts.push(Routine {
            name: name.into(),
            source: self.file.source.clone(),
            ..Routine::default()
        });
        self.program.parts.len() - 1
    }

    fn name_part(&mut self, name: &str, part: usize) -> Result<(), Fault> {
        if *self.file.parts.entry(fold(name)).or_insert(part) != part {
            return Err(Fault::new(format_args!("there is already a part called `{name}`")));
        }
        Ok(())
    }

    fn part_body(&mut self, part: usize, entries: &[Entry]) -> Result<(), Fault> {
        self.in_scope(part, |this| {
            let steps = this.steps(entries)?;
            let namespace = this.namespace();
            let routine = &mut this.program.parts[part];
            (routine.steps, routine.slots, routine.namespace) =
                (steps, this.scope.slots, namespace);
            Ok(())
        })
    }

    pub(super) fn call(
        &mut self,
        name: &Name,
        part: usize,
        given: &[Argument],
    ) -> Result<Code, Fault> {
        let mut arguments = Vec::with_capacity(given.len());
        let mut taken = HashSet::default();
        for (position, argument) in given.iter().enumerate() {
            let span = argument.name.as_ref().map_or(argument.value.span, |name| name.span);
            if argument.name.is_none() && position > 0 && given[position - 1].name.is_some() {
                return Err(
                    Fault::new("an argument without a name cannot follow one with a name").at(span)
                );
            }
            let index = self
                .parameter_index(part, position, argument.name.as_ref())
                .map_err(|fault| fault.at(span))?;
            let parameter = &self.program.parts[part].parameters[index];
            if !taken.insert(index) {
                return Err(
                    Fault::new(format_args!("`{}` is given twice", parameter.name)).at(span)
                );
            }
            let code = match parameter.kind {
                Some(kind) => self.expecting(kind, &argument.value)?,
                None => self.code(&argument.value)?,
            };
            arguments.push((index, code));
        }
        let label = self.label(&name.text);
        Ok(Code::Call(Box::new(Call { part, label, arguments: arguments.into() })))
    }

    fn parameter_index(
        &self,
        part: usize,
        position: usize,
        name: Option<&Name>,
    ) -> Result<usize, Fault> {
        let routine @ Routine { name: part, parameters, .. } = &self.program.parts[part];
        let names = || parameters.iter().map(|parameter| &*parameter.name);
        let known = || match parameters.len() {
            0 => "it has none".into(),
            _ => format!("it has {}", listed(names())),
        };
        match name {
            None if position < parameters.len() => Ok(position),
            None => Err(Fault::new(format_args!("{part} has no parameter for this argument"))
                .with_help(known())),
            Some(name) => routine.parameter_named(&name.text).ok_or_else(|| {
                Fault::new(format_args!("{part} has no parameter `{name}`"))
                    .with_help(known())
                    .suggesting(near_name(&name.text, names()))
            }),
        }
    }
}
