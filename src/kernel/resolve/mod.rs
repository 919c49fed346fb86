//! Turns entries into a [`Program`]: each name is looked up here, once, and never during a replay.

mod block;
mod expression;
mod imports;
mod isolated;
mod parts;
mod reach;
mod scope;
mod warnings;

use std::mem;
use std::sync::Arc;

use compact_str::CompactString;
use foldhash::{HashMap, HashSet};

use self::reach::Reached;
pub(crate) use self::reach::written_name;
use self::scope::Scope;
use super::constructions::{self, Gives};
use super::entry::{
    self, Action, Control, Definition, Direction, Entry, Extent, LineEntry, Styling, UsedDrawing,
};
use super::expr::{Expr, Form};
use super::limits::PARAMETERS;
use super::program::{
    Code, Content, Define, Extras, Label, Operation, ParameterRecord, Pause, Program, Slot, Step,
    Symbol,
};
use super::{Fault, Kind, Location, Name, Source, Span, Units, Warnings, deeper, fold};

/// Builds a program from entries, one at a time.
#[derive(Debug, Default)]
pub(crate) struct Resolver {
    program: Program,
    warnings: Warnings,
    scope: Scope,
    file: File,
    /// The part that is being resolved, if any.
    part: Option<usize>,
    /// Drawings already resolved as parts, so that one used twice is resolved once.
    used: Vec<(Arc<UsedDrawing>, usize)>,
    fields: HashMap<CompactString, Symbol>,
    reached: Reached,
    /// The names that parts publish outside their blocks.
    published: HashSet<Label>,
    /// The names that hide outer ones and are not used inside their blocks.
    unused: Vec<(Label, Location, warnings::Advice)>,
    /// Whether the entries come from a program that steers the replay.
    is_external: bool,
    /// Whether there is no drawing, and so no units.
    is_standalone: bool,
    /// Whether `prev` is allowed: in the second half of a recurrence.
    in_next: bool,
    /// Whether the current entry holds a pause, and so may have been cut short.
    paused: bool,
}

/// What the entries of one file share.
#[derive(Debug, Default)]
struct File {
    source: Option<Arc<Source>>,
    /// The part that a used file is, as opposed to those it defines.
    whole: Option<usize>,
    parts: HashMap<CompactString, usize>,
    units: Option<Units>,
    /// Whether any entry has come yet that `paracad` must precede.
    begun: bool,
    /// Whether `mm` or `inch` has been given its value.
    has_measured: bool,
}

/// A state that a resolver can be taken back to.
#[derive(Debug, Clone)]
pub(super) struct ResolverCheckpoint {
    slots: u32,
    pub(super) steps: usize,
    parameters: usize,
    parts: usize,
    units: Option<Units>,
    begun: bool,
    has_measured: bool,
    namespaces: usize,
    unused: usize,
}

impl Resolver {
    /// Adds an entry of the drawing itself.
    pub(crate) fn push(&mut self, entry: &Entry) -> Result<(), Fault> {
        (self.paused, self.in_next) = (false, false);
        let step = self.step(entry)?;
        self.program.main.steps.extend(step);
        self.program.main.slots = self.scope.slots;
        Ok(())
    }

    pub(crate) fn program(&self) -> &Program {
        &self.program
    }

    pub(crate) fn finish(mut self) -> (Program, Warnings) {
        self.keep_only_what_is_reached();
        self.warn_of_unreached();
        (self.program, self.warnings)
    }

    /// Resolves an expression that refers to nothing in any drawing, such as a supplied value.
    pub(crate) fn standalone(expr: &Expr) -> Result<(Code, Option<Kind>), Fault> {
        if let Some(field) = expr.descendants().find(|inner| matches!(inner.form, Form::Field(..)))
        {
            return Err(Fault::new("a value cannot take a field").at(field.span));
        }
        Self { is_standalone: true, ..Self::default() }.typed(expr)
    }

    pub(super) fn slot_of(&self, name: &str) -> Option<Slot> {
        self.scope.find(&fold(name)).map(|binding| binding.slot)
    }

    /// The state before an entry is pushed.
    pub(super) fn checkpoint(&self) -> ResolverCheckpoint {
        ResolverCheckpoint {
            slots: self.scope.slots,
            steps: self.program.main.steps.len(),
            parameters: self.program.main.parameters.len(),
            parts: self.program.parts.len(),
            units: self.file.units,
            begun: self.file.begun,
            has_measured: self.file.has_measured,
            namespaces: self.program.namespaces.len(),
            unused: self.unused.len(),
        }
    }

    /// Takes back the last entry, whether it was accepted or refused.
    pub(super) fn take_back(&mut self, checkpoint: &ResolverCheckpoint) {
        self.scope.take_back(checkpoint.slots);
        self.unused.truncate(checkpoint.unused);
        self.file.has_measured = checkpoint.has_measured;
        let Program { units, main, parts, namespaces, .. } = &mut self.program;
        namespaces.truncate(checkpoint.namespaces);
        main.slots = checkpoint.slots;
        main.steps.truncate(checkpoint.steps);
        for parameter in main.parameters.drain(checkpoint.parameters..) {
            main.indexes.remove(&fold(&parameter.name));
        }
        if parts.len() > checkpoint.parts {
            parts.truncate(checkpoint.parts);
            self.file.parts.retain(|_, part| *part < checkpoint.parts);
            self.used.retain(|(_, part)| *part < checkpoint.parts);
        }
        (self.file.units, self.file.begun, *units) =
            (checkpoint.units, checkpoint.begun, checkpoint.units.unwrap_or_default());
    }

    fn steps(&mut self, entries: &[Entry]) -> Result<Vec<Step>, Fault> {
        let mut steps = Vec::with_capacity(entries.len());
        for entry in entries {
            steps.extend(deeper(|| self.step(entry))?);
        }
        Ok(steps)
    }

    fn step(&mut self, entry: &Entry) -> Result<Option<Step>, Fault> {
        let operation = self.operation(entry).map_err(|fault| fault.at(entry.span))?;
        Ok(operation.map(|operation| Step { span: entry.span, operation }))
    }

    fn operation(&mut self, entry: &Entry) -> Result<Option<Operation>, Fault> {
        let begun = self.file.begun;
        self.file.begun |= !matches!(entry.action, Action::Blank);
        Ok(Some(match &entry.action {
            Action::Format(_) if begun => {
                return Err(Fault::new("`paracad` must be the first entry"));
            }
            Action::Blank | Action::Format(_) => return Ok(None),
            Action::Units(units) => return self.units(*units).map(|()| None),
            Action::Use { path, drawing } => {
                return self.use_drawing(path, drawing.as_ref(), entry.span).map(|()| None);
            }
            Action::Part { name, body } => return self.part(name, &body.entries).map(|()| None),
            Action::Param { name, sample, prompt } => self.param(name, sample, prompt.clone())?,
            Action::Require { condition, message } => Operation::Require(Box::new((
                self.expecting(Kind::Boolean, condition)?,
                message.clone(),
            ))),
            Action::Connect { line, to } => {
                match [self.expecting(Kind::Entity, line)?, self.connect_point(to)?] {
                    [Code::Slot(line), Code::SlotField(other, field)] => {
                        Operation::ConnectNames(line, other, field)
                    }
                    codes => Operation::Connect(Box::new(codes)),
                }
            }
            Action::Define(definition) => {
                Operation::Define(Box::new(self.define(definition, entry.span)?))
            }
            Action::Pause { passes, turns } => {
                self.paused = true;
                let locals = self.scope.locals(usize::from(self.part.is_none()));
                Operation::Pause(Box::new(Pause { passes: *passes, turns: turns.clone(), locals }))
            }
        }))
    }

    fn outside_blocks_and_parts(&self, word: &str) -> Result<(), Fault> {
        if self.scope.depth() > 0 || self.part != self.file.whole {
            return Err(Fault::new(format_args!("`{word}` cannot stand inside a block or a part")));
        }
        Ok(())
    }

    fn units(&mut self, units: Units) -> Result<(), Fault> {
        self.outside_blocks_and_parts("units")?;
        if self.file.has_measured && units != self.file.units.unwrap_or_default() {
            return Err(Fault::new("`units` must come before `mm` and `inch` are used"));
        }
        if self.file.units.replace(units).is_some() {
            return Err(Fault::new("the units are given twice"));
        }
        if self.part.is_none() {
            if !self.used.is_empty() && units != self.program.units {
                return Err(Fault::new("`units` must come before `use`"));
            }
            self.program.units = units;
        }
        Ok(())
    }

    fn param(
        &mut self,
        name: &Name,
        sample: &Expr,
        prompt: Option<String>,
    ) -> Result<Operation, Fault> {
        if self.scope.depth() > 0 {
            return Err(Fault::new("`param` cannot stand inside a block")
                .with_help("move it above the block"));
        }
        let (code, kind) = self.typed(sample)?;
        let slot = self.declare(name, kind)?.0;
        if kind.is_some_and(|kind| !Kind::Entity.admits(kind)) {
            self.scope.never_holds_group(slot);
        }
        let routine =
            self.part.map_or(&mut self.program.main, |part| &mut self.program.parts[part]);
        if routine.parameters.len() >= PARAMETERS {
            let cause = format!("there are more parameters than the limit of {PARAMETERS}");
            return Err(Fault::new(cause));
        }
        routine.indexes.insert(name.key(), routine.parameters.len());
        routine.parameters.push(ParameterRecord {
            name: name.text.clone(),
            prompt,
            kind: kind.or_else(|| expression::usual_kind(&code)),
            sample: sample.span,
            slot,
        });
        Ok(Operation::Param(Box::new((slot, code))))
    }

    fn define(
        &mut self,
        Definition { name, is_attribute, content: written, style }: &Definition,
        span: Span,
    ) -> Result<Define, Fault> {
        let style =
            style.iter().map(|styling| self.styling(styling)).collect::<Result<Vec<_>, _>>()?;
        let (mut content, kind) = match written {
            entry::Content::Value(value) => {
                self.typed(value).map(|(code, kind)| (Content::Value(code), kind))?
            }
            entry::Content::Line(line) => (Content::Line(self.line(line)?), Some(Kind::Entity)),
            entry::Content::Block(block) => (self.block(block)?, Some(Kind::Entity)),
        };
        if let Content::Value(code) = &content
            && !expression::may_draw(code)
        {
            if name.is_none() {
                return Err(Fault::new("this entry draws nothing and names nothing")
                    .with_help("write NAME = before it"));
            }
            if style
                .iter()
                .any(|styling| !matches!(styling, Styling::Construction | Styling::Hidden))
            {
                return Err(Fault::new(
                    "`with` has no effect here, because this entry draws nothing itself",
                )
                .with_help("put it on the entries that draw, or on a block around them"));
            }
        }
        check_dimension_styles(&style, &content)?;
        if let (Some(name), Content::Value(code), false) = (name, &content, is_attribute)
            && !(expression::may_draw(code) && kind.is_none_or(|kind| kind == Kind::Entity))
        {
            self.scope.expect_use(name, span);
        }
        let (slot, label) = match name {
            Some(name) => self.declare(name, kind)?,
            None => {
                self.leave_nameless(&mut content);
                let name = default_name(written, |name| self.file.parts.contains_key(&name.key()));
                (self.scope.new_slot(), self.label(name))
            }
        };
        match &content {
            Content::Value(code) if self.may_be_group(code) => {}
            Content::Value(_) | Content::Line(_) => self.scope.never_holds_group(slot),
            Content::Decision(_) | Content::Loop(_) => {}
        }
        if *is_attribute && self.part.is_some() && self.scope.depth() == 0 {
            self.published.insert(label);
        }
        let attribute = name.as_ref().filter(|_| *is_attribute).map(|name| self.symbol(name));
        let extras = (attribute.is_some() || !style.is_empty())
            .then(|| Box::new(Extras { attribute, style }));
        Ok(Define { slot, label, extras, content })
    }

    fn styling(&mut self, styling: &Styling) -> Result<Styling<Code>, Fault> {
        Ok(match styling {
            Styling::Construction => Styling::Construction,
            Styling::Plotted => Styling::Plotted,
            Styling::Hidden => Styling::Hidden,
            Styling::Line(line) => Styling::Line(*line),
            Styling::Label(label) => Styling::Label(self.words(label)?),
            Styling::Decimals(count) => Styling::Decimals(self.expecting(Kind::Number, count)?),
            Styling::Pen(pen) => Styling::Pen(self.expecting(Kind::Number, pen)?),
            Styling::Layer(layer) => Styling::Layer(self.words(layer)?),
        })
    }

    /// The text of a layer or a label, where a name that gives no text is most likely text without its quotes.
    fn words(&mut self, expr: &Expr) -> Result<Code, Fault> {
        self.expecting(Kind::Text, expr).map_err(|fault| match expr.as_name() {
            Some(name) => fault.with_help(format_args!("for the text itself, write \"{name}\"")),
            None => fault,
        })
    }

    fn line(&mut self, line: &LineEntry<Expr>) -> Result<LineEntry<Code>, Fault> {
        let from = self.connect_point(&line.from)?;
        let direction = match &line.direction {
            None => None,
            Some(Direction::Horizontal) => Some(Direction::Horizontal),
            Some(Direction::Vertical) => Some(Direction::Vertical),
            Some(Direction::Polar(angle)) => {
                Some(Direction::Polar(Box::new(self.expecting(Kind::Number, angle)?)))
            }
        };
        let amount = if direction.is_some() { Kind::Number } else { Kind::Point };
        let extent = match &line.extent {
            Extent::By(by) => Extent::By(self.expecting(amount, by)?),
            Extent::To(point) => Extent::To(self.connect_point(point)?),
            Extent::Meets(other) if direction.is_none() => {
                let help = "put horizontal, vertical or polar ANGLE before it";
                return Err(Fault::new("`meets` needs a direction").with_help(help).at(other.span));
            }
            Extent::Meets(other) => Extent::Meets(self.expecting(Kind::Entity, other)?),
            Extent::Floating(hint) => Extent::Floating(
                hint.as_ref().map(|hint| self.expecting(amount, hint)).transpose()?,
            ),
        };
        Ok(LineEntry { from, direction, extent })
    }

    fn connect_point(&mut self, expr: &Expr) -> Result<Code, Fault> {
        self.expecting(Kind::Point, expr).map_err(|fault| match expr.as_name() {
            Some(name)
                if self
                    .scope
                    .find(&name.key())
                    .is_some_and(|binding| binding.kind == Some(Kind::Entity)) =>
            {
                fault.with_help(format_args!(
                    "name one of its points, such as {name}.start, {name}.mid or {name}.end"
                ))
            }
            _ => fault,
        })
    }

    fn declare(&mut self, name: &Name, kind: Option<Kind>) -> Result<(Slot, Label), Fault> {
        let label = self.label(&name.text);
        let slot = self.scope.declare(name, label, kind).map_err(|mut fault| {
            let earlier = self.scope.find(&name.key()).map(|binding| &self.program[binding.label]);
            if let Some(spelling) = earlier.filter(|spelling| **spelling != name.text) {
                fault.cause += &format!(", spelt `{spelling}`");
            }
            fault
        })?;
        Ok((slot, label))
    }

    fn label(&mut self, spelling: &str) -> Label {
        self.program.labels.push(spelling.into());
        Label(self.program.labels.len() as u32 - 1)
    }

    /// Runs `resolve` inside a part, which sees none of the present names.
    fn in_scope<T>(&mut self, part: usize, resolve: impl FnOnce(&mut Self) -> T) -> T {
        let outer = (mem::take(&mut self.scope), self.part.replace(part));
        let result = resolve(self);
        (self.scope, self.part) = outer;
        result
    }
}

/// What results and messages call an entry that has no name. A decision is called nothing, and so adds
/// nothing to the names inside it.
pub(crate) fn default_name(content: &entry::Content, is_part: impl Fn(&Name) -> bool) -> &str {
    match content {
        entry::Content::Value(value) => match value.bare().as_call() {
            Some((name, _)) if is_part(name) => &name.text,
            Some((name, _)) if let [row, ..] = constructions::named(&name.key()) => row.name,
            _ => "choice",
        },
        entry::Content::Line(_) => "line",
        entry::Content::Block(block) if matches!(block.control, Control::If { .. }) => "",
        entry::Content::Block(_) => "loop",
    }
}

/// Refuses `label` and `decimals` on an entry that can draw no dimension.
fn check_dimension_styles(style: &[Styling<Code>], content: &Content) -> Result<(), Fault> {
    let has_none = match content {
        Content::Line(_) => true,
        Content::Value(Code::Construct(construct)) => {
            let row = &construct.rows[0];
            row.gives == Gives::Shape && !row.name.ends_with("dimension") && row.name != "leader"
        }
        _ => false,
    };
    if has_none && style.iter().any(|it| matches!(it, Styling::Label(_) | Styling::Decimals(_))) {
        return Err(Fault::new(
            "`label` and `decimals` are for dimensions, and this entry draws none",
        )
        .with_help("in text, {x:2} shows two decimals"));
    }
    Ok(())
}
