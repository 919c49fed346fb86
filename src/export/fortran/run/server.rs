//! Answers requests with the kernel. It does no I/O: a line goes in, and a line comes out.

use compact_str::CompactString;
use foldhash::{HashMap, HashSet};

use super::repeats::Repeats;
use super::request::{Request, check_greeting};
use crate::display::listed;
use crate::export::known;
use crate::import::FileLoader;
use crate::kernel::entry::{Action, Entry, Styling};
use crate::kernel::expr::{Expr, Form};
use crate::kernel::{
    ExternalReplay, Fault, Kind, Limits, Name, ParticularDrawing, Value, fold, is_constant,
};
use crate::{Values, language};

/// How many steps of the limit one request counts as, for the time that a round trip takes.
const REQUEST_STEPS: u64 = 125;
/// The same for a request that repeats an earlier one, while none is new.
const REPEAT_STEPS: u64 = 500;
/// How much of a request a message shows.
const SHOWN: usize = 200;

const OK: &str = "ok";

/// Why the program is run.
pub(super) enum Purpose {
    /// To learn its parameters. Requirements are not enforced, and `values`, as they were typed, stand
    /// in for some samples.
    Trial { values: Values, wanted: Wanted },
    /// To draw, with these values by folded name.
    Drawing(HashMap<CompactString, Expr>),
}

/// Which parameters a trial is to learn of.
#[derive(Clone)]
pub(crate) enum Wanted {
    All,
    /// Only those that these values are for, so the trial can end as soon as they are declared.
    Only(Values),
}

pub(super) struct Server {
    purpose: Purpose,
    limits: Limits,
    replay: ExternalReplay,
    /// What the handles `_1`, `_2` and so on stand for.
    handles: Vec<Value>,
    parameters: Vec<(Name, Value)>,
    parameter_keys: HashSet<CompactString>,
    /// A `param` entry for each parameter, whose sample stands alone.
    declarations: Vec<Entry>,
    requests: u64,
    repeats: Repeats,
    has_units: bool,
    has_declared: bool,
}

impl Server {
    pub(super) fn new(purpose: Purpose, limits: Limits) -> Self {
        Self {
            purpose,
            limits,
            replay: ExternalReplay::with_loader(limits, FileLoader::beside("".as_ref())),
            handles: Vec::new(),
            parameters: Vec::new(),
            parameter_keys: HashSet::default(),
            declarations: Vec::new(),
            requests: 0,
            repeats: Repeats::default(),
            has_units: false,
            has_declared: false,
        }
    }

    /// A fault names the request, the blocks it is in, and the values of the parameters.
    pub(super) fn answer(&mut self, line: &str) -> Result<String, Fault> {
        self.requests += 1;
        let answer = match self.requests {
            1 => check_greeting(line).map(|()| OK.into()),
            count if count > self.limits.steps / REQUEST_STEPS => Err(self.too_many_requests()),
            _ => Request::parse(line).and_then(|request| self.serve(request)),
        };
        let answer = answer.and_then(|answer| self.check_repeats(line, &answer).map(|()| answer));
        answer.map_err(|fault| self.explain(fault, line))
    }

    /// Whether this is a trial, and has learnt all that it was to.
    pub(super) fn needs_no_more(&self) -> bool {
        match &self.purpose {
            Purpose::Drawing(_) => false,
            Purpose::Trial { wanted: Wanted::Only(values), .. } if !self.has_declared => {
                // Until something is drawn, `units` may still come and change what the values mean.
                (self.has_units || !self.handles.is_empty())
                    && values.iter().all(|(name, _)| self.has_parameter(name))
            }
            Purpose::Trial { .. } => self.has_declared,
        }
    }

    pub(super) fn has_parameter(&self, name: &str) -> bool {
        self.parameter_keys.contains(&fold(name.trim()))
    }

    /// The units and the parameters, if there are any parameters.
    pub(super) fn declarations(&self) -> Vec<Entry> {
        let units = self.declarations.first().map(|_| Action::Units(self.replay.units()).into());
        units.into_iter().chain(self.declarations.iter().cloned()).collect()
    }

    /// Refuses a conversation that ended too soon.
    pub(super) fn check_ended(&self) -> Result<(), Fault> {
        match self.open_blocks() {
            _ if self.requests == 0 => Err(Fault::new("it ended without making any request")
                .with_help("`paracad run` takes a program that calls the drawing API")),
            Some(open) => Err(Fault::new(format_args!("it ended inside {open}"))
                .with_help("every `begin`, `call` and `nested` needs its `end`")),
            None => Ok(()),
        }
    }

    pub(super) fn finish(self) -> Result<ParticularDrawing, Fault> {
        if let Purpose::Drawing(values) = &self.purpose
            && let Some(name) =
                values.keys().filter(|key| !self.parameter_keys.contains(*key)).min()
        {
            return Err(Fault::new(format_args!("it never asked for the value of `{name}`")));
        }
        let records = self.replay.records();
        let parameters = self.parameters.iter();
        let parameters = parameters.map(|(name, value)| (name.to_string(), records.datum(value)));
        let parameters = parameters.collect();
        Ok(ParticularDrawing { parameters, ..self.replay.finish()? })
    }

    fn serve(&mut self, request: Request) -> Result<String, Fault> {
        let value = match request {
            Request::Entry(entry) => self.entry(&entry)?,
            Request::Param { name, sample, prompt } => Some(self.param(name, sample, prompt)?),
            Request::Given(name) => Some(Value::Boolean(self.supplied(&name).is_some())),
            Request::Declared => {
                self.has_declared = true;
                None
            }
            Request::Fail(message) => return Err(Fault::new(message)),
            Request::Value(expr) => Some(self.value(expr)?),
            Request::Members(group) => return self.members(group),
            Request::Begin { enclosure, name, style } => {
                let known = self.known(style.iter().filter_map(Styling::operand))?;
                self.replay.begin(enclosure, &name, style, &known).map(|()| None)?
            }
            Request::Turn => self.replay.turn().map(|()| None)?,
            Request::End => Some(self.replay.end()?),
        };
        Ok(value.map_or_else(|| OK.into(), |value| self.spell(value)))
    }

    fn entry(&mut self, entry: &Entry) -> Result<Option<Value>, Fault> {
        match (&entry.action, &self.purpose) {
            (Action::Require { .. }, Purpose::Trial { .. }) => Ok(None),
            (Action::Units(_), _) if !self.handles.is_empty() => {
                Err(Fault::new("`units` must come before anything is drawn"))
            }
            (action, _) => {
                self.has_units |= matches!(action, Action::Units(_));
                let known = self.known(entry.operands().into_iter().map(|(_, expr)| expr))?;
                self.replay.perform(entry, &known)
            }
        }
    }

    fn param(
        &mut self,
        name: Name,
        sample: Option<Expr>,
        prompt: Option<String>,
    ) -> Result<Value, Fault> {
        if self.has_declared {
            return Err(Fault::new("`param` cannot come after `declared`"));
        }
        if !self.parameter_keys.insert(name.key()) {
            return Err(Fault::new(format_args!("`{name}` is a parameter already")));
        }
        let expr = self.supplied(&name).cloned().or(sample);
        let expr =
            expr.ok_or_else(|| Fault::new(format_args!("`{name}` has no value and no sample")))?;
        let value = self.value(expr)?;
        let sample = literal(&value).unwrap_or_else(|| match value {
            Value::List(_) => Expr::call("list", []),
            _ => Expr::call("group", [Expr::point(Expr::number(0.0), Expr::number(0.0))]),
        });
        self.declarations.push(Action::Param { name: name.clone(), sample, prompt }.into());
        let value = self.sample_override(&name, &value).unwrap_or(value);
        self.parameters.push((name, value.clone()));
        Ok(value)
    }

    /// What a trial has in place of a sample. A bad value is refused later, with its option.
    fn sample_override(&mut self, name: &Name, sample: &Value) -> Option<Value> {
        let Purpose::Trial { values: typed, .. } = &self.purpose else { return None };
        let units = self.replay.units();
        let expr =
            language::parse_value(typed.get(&name.text)?, Some(sample.kind()), units).ok()?;
        self.value(expr).ok()
    }

    fn supplied(&self, name: &Name) -> Option<&Expr> {
        let Purpose::Drawing(values) = &self.purpose else { return None };
        values.get(&name.key())
    }

    fn value(&mut self, expr: Expr) -> Result<Value, Fault> {
        let known = self.known([&expr])?;
        self.replay.value(expr, &known)
    }

    /// They are separated by spaces, so a point is written without one, and a text is given as a handle.
    fn members(&mut self, group: Expr) -> Result<String, Fault> {
        let group = self.value(group)?;
        if !matches!(group.kind(), Kind::Entity | Kind::List | Kind::Point) {
            return Err(Fault::new(format_args!("{} has no members", group.kind())));
        }
        let members = self.replay.members(&group)?;
        if (self.handles.len() + members.len()) as u64 > self.limits.entities {
            let cause =
                format!("there are more handles than the limit of {}", self.limits.entities);
            return Err(Fault::new(cause).with_help(self.limits.advice_on_entities()));
        }
        let members = members.into_iter().map(|member| match member {
            Value::Text(_) => self.handle(member),
            _ => self.spell(member).replace(' ', ""),
        });
        Ok(members.collect::<Vec<_>>().join(" "))
    }

    /// The handles in some expressions. Any other name must be a word of the language.
    fn known<'e>(
        &self,
        exprs: impl IntoIterator<Item = &'e Expr>,
    ) -> Result<Vec<(Name, Value)>, Fault> {
        let handle = |name: &Name| {
            let number: usize = name.text.strip_prefix('_')?.parse().ok()?;
            self.handles.get(number.checked_sub(1)?).cloned()
        };
        let (known, others) = known(exprs, handle);
        match others.into_iter().find(|name| !is_constant(&name.key())) {
            None => Ok(known),
            Some(name) => Err(Fault::new(format_args!("unknown name `{name}`")).with_help(
                "names are only labels here; write the value or the handle that was answered",
            )),
        }
    }

    /// As a request would write it.
    fn spell(&mut self, value: Value) -> String {
        literal(&value).map_or_else(|| self.handle(value), |literal| literal.to_string())
    }

    fn handle(&mut self, value: Value) -> String {
        self.handles.push(value);
        format!("_{}", self.handles.len())
    }

    fn check_repeats(&mut self, request: &str, answer: &str) -> Result<(), Fault> {
        let limit = self.limits.steps / REPEAT_STEPS;
        if self.repeats.note(request, answer) <= limit {
            return Ok(());
        }
        let cause =
            format!("it makes the same requests over and over, past the limit of {limit} repeats");
        Err(Fault::new(cause).with_help(self.limits.advice_on_steps()))
    }

    fn too_many_requests(&self) -> Fault {
        let limit = self.limits.steps / REQUEST_STEPS;
        Fault::new(format_args!("it makes more than the limit of {limit} requests"))
            .with_help(self.limits.advice_on_steps())
    }

    fn explain(&self, fault: Fault, line: &str) -> Fault {
        let visible = |letter: char| if letter.is_control() { '\u{fffd}' } else { letter };
        let mut shown: String = line.chars().take(SHOWN).map(visible).collect();
        shown += if line.chars().nth(SHOWN).is_some() { "..." } else { "" };
        let records = self.replay.records();
        let values = self.parameters.iter();
        let values =
            listed(values.map(|(name, value)| format!("{name} = {}", records.datum(value))));
        let notes = [
            Some(format!("request {}: {shown}", self.requests)),
            self.open_blocks().map(|open| format!("in {open}")),
            (!values.is_empty()).then(|| format!("with {values}")),
            fault.help.as_ref().map(|help| format!("help: {help}")),
        ];
        let notes = notes.into_iter().flatten();
        Fault::new(notes.fold(fault.cause.clone(), |message, note| message + "\n  " + &note))
    }

    /// The open blocks and calls, as they show in the names of entities. The outer ones may be left out.
    fn open_blocks(&self) -> Option<String> {
        const MOST: usize = 10;
        let open = self.replay.open_blocks().map(|(name, turn)| match (name, turn) {
            ("", _) => "(block)".into(),
            (_, 0) => name.into(),
            _ => format!("{name}[{turn}]"),
        });
        let open: Vec<String> = open.collect();
        let skipped = open.len().saturating_sub(MOST);
        let dots = if skipped > 0 { "..." } else { "" };
        (!open.is_empty()).then(|| format!("{dots}{}", open[skipped..].join(".")))
    }
}

/// A value as the language writes it. An entity has no such spelling.
fn literal(value: &Value) -> Option<Expr> {
    Some(match value {
        Value::Number(number) => Expr::number(*number),
        Value::Boolean(truth) => Form::Boolean(*truth).into(),
        Value::Text(text) => Expr::text(text),
        Value::Point(point) => Expr::point(Expr::number(point.x), Expr::number(point.y)),
        Value::Word(word) => Expr::name(word.spelling()),
        Value::Axis(_) | Value::Primitive(_) | Value::Group(_) | Value::List(_) => return None,
    })
}
