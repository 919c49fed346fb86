//! Translates entries, other than blocks and parts.

use super::Translator;
use super::routine::Variable;
use super::source::characters;
use super::term::{Constness, Term};
use super::types::{Type, TypeKey};
use crate::kernel::entry::{
    Action, Comment, Content, Control, Definition, Direction, Entry, Extent, LineEntry, Styling,
};
use crate::kernel::expr::{Expr, Form};
use crate::kernel::{Name, constructions, deeper, default_name};

/// Where the value of a definition goes, and what is said of all that it draws.
pub(super) struct Destination<'a> {
    pub(super) variable: &'a Variable,
    pub(super) label: &'a str,
    pub(super) style: Option<&'a str>,
}

impl Destination<'_> {
    /// The style, as a last argument.
    pub(super) fn styled(&self) -> String {
        self.style.map(|style| format!(", {style}")).unwrap_or_default()
    }
}

impl Translator {
    pub(super) fn entries(&mut self, entries: &[Entry]) {
        let is_param = |entry: &Entry| matches!(entry.action, Action::Param { .. });
        let last_param = entries.iter().rposition(is_param).filter(|_| self.routine.part.is_none());
        for (index, entry) in entries.iter().enumerate() {
            deeper(|| self.entry(entry, &entries[..index], &entries[index..]));
            if last_param == Some(index) {
                self.routine.lines.statement("call parameters_declared()");
            }
        }
    }

    /// `rest` starts with the entry itself.
    fn entry(&mut self, entry: &Entry, before: &[Entry], rest: &[Entry]) {
        if !super::part::belongs_to_part(rest) {
            entry.comments().for_each(|words| self.routine.lines.comment(words));
        }
        match &entry.action {
            Action::Blank if entry.comment.is_none() => self.routine.lines.blank(),
            Action::Blank | Action::Format(_) | Action::Units(_) | Action::Pause { .. } => {}
            Action::Part { name, body } => self.define_part(name, body, before, entry),
            Action::Use { drawing, .. } => {
                drawing.iter().for_each(|drawing| self.use_drawing(drawing))
            }
            Action::Param { name, sample, prompt } => {
                let variable = self.routine.variable(&name.text, TypeKey::at(name));
                match self.routine.part {
                    Some(part) => self.argument(part, name, &variable, sample, prompt.as_deref()),
                    None => self.parameter(name, &variable, sample, prompt.as_deref()),
                }
                self.routine.bind(name, variable);
            }
            Action::Require { condition, message } => {
                let (condition, message) =
                    (self.condition(condition), last_argument(message.as_deref()));
                self.routine.lines.statement(format!("call require({condition}{message})"));
            }
            Action::Connect { line, to } => {
                let (line, to) = (self.term(line), self.term(to));
                self.routine.lines.statement(format!("call connect({line}, to={to})"));
            }
            Action::Define(definition) => self.definition(definition),
        }
    }

    pub(super) fn comment(&mut self, comment: &Comment) {
        comment.iter().for_each(|words| self.routine.lines.comment(words));
    }

    /// A parameter of the drawing. A sample that can fail is worked out only if it is needed.
    fn parameter(&mut self, name: &Name, variable: &Variable, sample: &Expr, prompt: Option<&str>) {
        let (before, sample) = self.branch(|this| this.term(sample));
        let (name, prompt) = (characters(&name.text), last_argument(prompt));
        let kind = self.types.widen(&variable.type_key, sample.kind);
        let assignment = |arguments: String| {
            let value = Term::atom(format!("param({arguments})"), Type::Any, Constness::MayFail);
            format!("{} = {}", variable.name, value.into_type(kind))
        };
        let (lines, sampled) =
            (&mut self.routine.lines, assignment(format!("{name}, {sample}{prompt}")));
        if before.is_empty() && sample.constness < Constness::MayFail {
            return lines.statement(sampled);
        }
        lines.open(format!("if (is_given({name})) then"));
        lines.statement(assignment(name));
        lines.otherwise();
        lines.text += &before;
        lines.statement(sampled);
        lines.close("end if");
    }

    fn definition(&mut self, Definition { name, is_attribute, content, style }: &Definition) {
        // A decision without a name or a style leaves no mark on what it draws.
        if let (None, Content::Block(block), []) = (name, content, &style[..])
            && let Control::If { condition, otherwise } = &block.control
        {
            return self.decision(condition, &block.body, otherwise.as_ref());
        }
        let style = self.style(style);
        let (variable, label) = match name {
            Some(name) => (self.routine.variable(&name.text, TypeKey::at(name)), &*name.text),
            None => (self.routine.unnamed(), default_name(content, |it| self.part(it).is_some())),
        };
        let target = Destination { variable: &variable, label, style: style.as_deref() };
        match content {
            Content::Value(value) => self.value(value, &target),
            Content::Line(line) => {
                let line = self.line(line);
                self.define(line, &target);
            }
            Content::Block(block) => self.block(block, &target),
        }
        let Some(name) = name else { return };
        if *is_attribute {
            self.types.widen(&TypeKey::Attribute(name.key()), self.types.of(&variable.type_key));
            self.routine.lines.statement(format!(
                "call publish({}, {})",
                characters(label),
                variable.name
            ));
        }
        self.routine.bind(name, variable);
    }

    /// Only the outermost construction or call draws, and it may stand on either side of a choice.
    fn value(&mut self, value: &Expr, target: &Destination) {
        let value = value.bare();
        let undrawn = Destination { style: None, ..*target };
        match (&value.form, self.choices(value)) {
            (_, Some(_)) if self.types.of(&target.variable.type_key).is_intrinsic() => {
                let chosen = self.choice(value, Some(target.variable));
                if chosen.to_string() != target.variable.name {
                    self.define(chosen, &undrawn);
                }
            }
            (_, Some((condition, [chosen, other]))) => {
                let condition = self.chooser(condition);
                self.routine.lines.open(format!("if ({condition}) then"));
                deeper(|| self.value(chosen, target));
                self.routine.lines.otherwise();
                deeper(|| self.value(other, target));
                self.routine.lines.close("end if");
            }
            (Form::Call(name, arguments), _) if let Some(part) = self.part(name) => {
                self.call_part(part, arguments, target.variable, target.label, target.style);
            }
            (form, _) => {
                let draws = matches!(form, Form::Call(name, _)
                    if constructions::named(&name.key()).iter().any(|row| row.gives.is_drawn()));
                let term = self.term(value);
                self.define(term, if draws { target } else { &undrawn });
            }
        }
    }

    fn define(&mut self, term: Term, target: &Destination) {
        let Destination { variable, label, .. } = target;
        if self.types.widen(&variable.type_key, term.kind).is_intrinsic() {
            return self.store(variable, term);
        }
        let (label, style) = (characters(label), target.styled());
        self.routine.lines.statement(format!("{} = define({label}, {term}{style})", variable.name));
    }

    fn line(&mut self, line: &LineEntry<Expr>) -> Term {
        let from = self.term(&line.from);
        let direction = match &line.direction {
            None => String::new(),
            Some(Direction::Horizontal) => ", horizontal".into(),
            Some(Direction::Vertical) => ", vertical".into(),
            Some(Direction::Polar(angle)) => format!(", polar({})", self.term(angle)),
        };
        let extent = match &line.extent {
            Extent::By(amount) => format!("by={}", self.term(amount)),
            Extent::To(point) => format!("to={}", self.term(point)),
            Extent::Meets(other) => format!("meets={}", self.term(other)),
            Extent::Floating(Some(hint)) => format!("floating=.true., hint={}", self.term(hint)),
            Extent::Floating(None) => "floating=.true.".into(),
        };
        Term::atom(format!("line({from}{direction}, {extent})"), Type::Item, Constness::MayFail)
    }

    /// Of two stylings of one sort, the later stands.
    fn style(&mut self, stylings: &[Styling]) -> Option<String> {
        let mut said: Vec<(&str, Term)> = Vec::new();
        for styling in stylings {
            let (keyword, term) = match styling {
                Styling::Construction => ("plotted", Term::truth(false)),
                Styling::Plotted => ("plotted", Term::truth(true)),
                Styling::Hidden => ("hidden", Term::truth(true)),
                Styling::Label(label) => ("label", self.term(label)),
                Styling::Decimals(count) => ("decimals", self.term(count)),
                Styling::Line(line) => ("dashes", Term::text(line.word())),
                Styling::Pen(pen) => ("pen", self.term(pen)),
                Styling::Layer(layer) => ("layer", self.term(layer)),
            };
            said.retain(|(earlier, _)| *earlier != keyword);
            said.push((keyword, term));
        }
        let arguments: Vec<_> =
            said.iter().map(|(keyword, term)| format!("{keyword}={term}")).collect();
        (!arguments.is_empty()).then(|| format!("styled({})", arguments.join(", ")))
    }
}

fn last_argument(text: Option<&str>) -> String {
    text.map(|text| format!(", {}", characters(text))).unwrap_or_default()
}
