//! Finds the formula of each size in a drawing, by replaying it with each parameter changed in turn.
//!
//! A size that follows one of the drawing's own formulas through all these trials has that formula. So
//! it does not matter how it came about: by a float connect, in a loop, in a part or in a copy.

use foldhash::{HashMap, HashSet};

use crate::display::figure;
use crate::geometry::Shape;
use crate::kernel::constructions::Gives;
use crate::kernel::entry::{Action, Content, Entry};
use crate::kernel::expr::{Expr, Form, Precedence, Prefix};
use crate::kernel::{Fault, Program, Session, Showing, Value, uses};
use crate::{Datum, Entity, Limits};

/// Of a drawing's own formulas, so many are tried.
const MOST_WRITTEN: usize = 1000;
/// A polygon with more sides has none that is worth lettering.
const MOST_SIDES: usize = 32;

/// Sizes are the same within this share. It is small, so that a gentle curve is not taken for a sum.
const SAME: f64 = 1e-10;

/// Tells an entity from the others, in every trial: its name, and how many before it had that name.
pub(super) type EntityKey = (String, usize);

/// Something about a shape that a formula may give.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Size {
    /// A dimension's value, a line's length, or a radius.
    Value,
    Diameter,
    Angle,
    Side(usize),
}

impl Size {
    pub(super) fn all_of(shape: &Shape) -> Vec<(Self, f64)> {
        match shape {
            Shape::Dimension(dimension) => vec![(Self::Value, dimension.value())],
            Shape::Line(line) => {
                vec![(Self::Value, line.length()), (Self::Angle, (line.end - line.start).angle())]
            }
            Shape::Circle(circle) => {
                vec![(Self::Diameter, 2.0 * circle.radius), (Self::Value, circle.radius)]
            }
            Shape::Arc(arc) => vec![(Self::Value, arc.circle.radius)],
            Shape::Polyline(corners) if corners.len() <= MOST_SIDES => {
                let lengths = corners.windows(2).map(|ends| ends[0].distance(ends[1]));
                (0..).map(Self::Side).zip(lengths).collect()
            }
            _ => Vec::new(),
        }
    }
}

pub(super) fn keys(entities: &[Entity]) -> impl Iterator<Item = EntityKey> {
    let mut counts = HashMap::<String, usize>::default();
    entities.iter().map(move |entity| {
        let count = counts.entry(entity.name.to_string()).or_default();
        *count += 1;
        (entity.name.to_string(), *count)
    })
}

/// A parameter that is a number.
struct NumberParameter {
    name: String,
    value: f64,
    /// By how much it is changed.
    step: f64,
}

/// One replay.
struct Trial {
    /// In the order of the variables.
    values: Vec<f64>,
    sizes: HashMap<(EntityKey, Size), f64>,
    /// In the order of the written formulas.
    results: Vec<Option<f64>>,
}

pub(super) struct Formulas {
    variables: Vec<NumberParameter>,
    /// The drawing's own: the parameters, the named values, and then those that stand in entries.
    written: Vec<String>,
    /// With the values as given, with each variable changed, and then with all changed.
    trials: Vec<Trial>,
}

impl Formulas {
    pub(super) fn find(
        entries: &[Entry],
        program: &Program,
        parameters: &[(String, Datum)],
        limits: Limits,
    ) -> Result<Self, Fault> {
        let mut variables: Vec<_> = (parameters.iter())
            .filter_map(|(name, value)| match *value {
                Datum::Number(value) => {
                    Some(NumberParameter { name: name.clone(), value, step: 0.0 })
                }
                _ => None,
            })
            .collect();
        let given: Vec<f64> = variables.iter().map(|variable| variable.value).collect();
        let replay = |variables: &[NumberParameter], values: &[f64]| {
            replay_with(Session::like(program, limits), entries, variables, values)
        };
        let session = replay(&variables, &given)?;
        if (variables.len() * session.records().primitives().len()) as u64 > limits.entities {
            let cause = "the drawing is too large to be replayed once for each parameter";
            return Err(Fault::new(cause).with_help("leave the parametric lettering out"));
        }
        let written = written(entries, &session);
        let mut trials = vec![Trial::of(session, given.clone(), &written)];
        let attempt = |variables: &[NumberParameter], values: Vec<f64>| {
            Some(Trial::of(replay(variables, &values).ok()?, values, &written))
        };
        for (index, &value) in given.iter().enumerate() {
            // A whole number may be a count, on which a small change has no effect.
            let small = (value.abs() + 0.1) / 97.0;
            let whole =
                [1.0, -1.0].into_iter().filter(|_| value.fract() == 0.0 && value.abs() >= 2.0);
            let changed = whole.chain([small, -small]).find_map(|step| {
                let mut values = given.clone();
                values[index] += step;
                Some((step, attempt(&variables, values)?))
            });
            let (step, trial) = changed.unzip();
            variables[index].step = step.unwrap_or(0.0);
            trials.extend(trial.or_else(|| attempt(&variables, given.clone())));
        }
        let all = [2.0, -1.0]
            .map(|steps| variables.iter().map(|it| it.value + steps * it.step).collect());
        trials.extend(all.into_iter().find_map(|values| attempt(&variables, values)));
        Ok(Self { variables, written: written.iter().map(Expr::to_string).collect(), trials })
    }

    /// The drawing's own formula, or else a sum of parameters, or else `f(a, b)` with those that it
    /// depends on. A size that depends on none has no formula.
    pub(super) fn of(&self, key: &EntityKey, size: Size) -> Option<String> {
        if let Some(written) = self.written(key, size) {
            return Some(written.into());
        }
        let sizes = self.sizes(key, size)?;
        let slopes = self.variables.iter().zip(&sizes[1..]).map(|(variable, changed)| {
            changed.map_or(f64::NAN, |changed| match sizes[0] {
                Some(given) if !is_same(changed, given) => (changed - given) / variable.step,
                _ => 0.0,
            })
        });
        let terms: Vec<_> = slopes.enumerate().filter(|(_, slope)| *slope != 0.0).collect();
        let sum = |trial: &Trial| -> f64 {
            terms.iter().map(|(index, slope)| slope * trial.values[*index]).sum()
        };
        let constant = sizes[0]? - sum(&self.trials[0]);
        let check = self.trials.iter().zip(&sizes).nth(self.variables.len() + 1);
        let named = terms.iter().map(|&(index, slope)| (slope, &*self.variables[index].name));
        Some(match check {
            Some((trial, &Some(size))) if is_same(sum(trial) + constant, size) => {
                sum_in_words(named.chain([(constant, "")]))
            }
            _ => format!("f({})", named.map(|(_, name)| name).collect::<Vec<_>>().join(", ")),
        })
    }

    /// The first of the drawing's own formulas that a size follows. A circle has a diameter only if that
    /// is a bare name, and a radius only if it has no diameter.
    pub(super) fn written(&self, key: &EntityKey, size: Size) -> Option<&str> {
        if size == Size::Value && self.written(key, Size::Diameter).is_some() {
            return None;
        }
        let sizes = self.sizes(key, size)?;
        let follows = |index: &usize| {
            self.trials.iter().zip(&sizes).all(|(trial, own)| match (trial.results[*index], *own) {
                (Some(result), Some(own)) if size == Size::Angle => {
                    is_same(result.rem_euclid(360.0), own)
                }
                (Some(result), Some(own)) => is_same(result.abs(), own),
                _ => false,
            })
        };
        let formula = &self.written[(0..self.written.len()).find(follows)?];
        (size != Size::Diameter || !formula.contains(' ')).then_some(formula)
    }

    /// Its value in each trial, unless no trial changes it.
    fn sizes(&self, key: &EntityKey, size: Size) -> Option<Vec<Option<f64>>> {
        let key = (key.clone(), size);
        let sizes: Vec<_> =
            self.trials.iter().map(|trial| trial.sizes.get(&key).copied()).collect();
        let given = sizes[0]?;
        sizes.iter().flatten().any(|&size| !is_same(size, given)).then_some(sizes)
    }
}

impl Trial {
    fn of(mut session: Session, values: Vec<f64>, written: &[Expr]) -> Self {
        let entities =
            session.state().as_shown(session.program(), Showing::AlsoConstruction).entities;
        let mut sizes = HashMap::default();
        for (entity, key) in entities.iter().zip(keys(&entities)) {
            let own = Size::all_of(&entity.shape).into_iter();
            sizes.extend(own.map(|(size, value)| ((key.clone(), size), value)));
        }
        let length = session.len();
        let results = written.iter().map(|formula| {
            session.truncate(length);
            session.push(&Entry::define("", Content::Value(formula.clone()))).ok()?;
            if let Value::Number(number) = session.global("")? { Some(*number) } else { None }
        });
        Self { values, sizes, results: results.collect() }
    }
}

/// Requirements are left out, since a trial's values need not be ones that anybody wants.
fn replay_with(
    mut session: Session,
    entries: &[Entry],
    variables: &[NumberParameter],
    values: &[f64],
) -> Result<Session, Fault> {
    let mut next = variables.iter().zip(values).peekable();
    for entry in entries {
        match &entry.action {
            Action::Require { .. } => {}
            Action::Param { name, .. }
                if let Some((_, &value)) = next.next_if(|(it, _)| name.is(&it.name)) =>
            {
                let (name, sample) = (name.clone(), Expr::number(value));
                session.push(&Action::Param { name, sample, prompt: None }.into())?;
            }
            _ => session.push(entry)?,
        }
    }
    Ok(session)
}

/// The names of numbers, and then the largest expressions that speak of nothing else.
fn written(entries: &[Entry], session: &Session) -> Vec<Expr> {
    let is_number = |name: &str| matches!(session.global(name), Some(Value::Number(_)));
    let is_formula = |expr: &Expr| {
        let is_arithmetic = |inner: &Expr| match &inner.form {
            Form::Call(name, arguments) => uses::row_called(name, arguments.len())
                .map_or(name.is("choose"), |row| row.gives == Gives::Number),
            Form::Point(_) | Form::Text(_) | Form::Recurrence(_) => false,
            _ => true,
        };
        uses::names_in(expr).iter().all(|name| is_number(&name.text) || name.is("pi"))
            && expr.descendants().all(is_arithmetic)
    };
    let names = entries.iter().filter_map(Entry::name).filter(|name| is_number(&name.text));
    let mut found: Vec<Expr> = names.map(|name| Expr::name(&name.text)).collect();
    let own =
        entries.iter().filter(|entry| entry.part_name().is_none()).flat_map(Entry::descendants);
    let mut waiting: Vec<&Expr> =
        own.flat_map(Entry::operands).map(|(_, operand)| operand).collect();
    waiting.reverse();
    while let Some(expr) = waiting.pop() {
        match &expr.form {
            Form::Prefix(Prefix::Minus, inner) | Form::Brackets(inner) => waiting.push(inner),
            _ if is_formula(expr) => {
                found.extend((!uses::names_in(expr).is_empty()).then(|| unsigned(expr.clone())))
            }
            _ => waiting.extend(expr.children().into_iter().rev()),
        }
    }
    let mut seen = HashSet::default();
    found.into_iter().filter(|it| seen.insert(it.to_string())).take(MOST_WRITTEN).collect()
}

/// A product without the minus sign that gives a line its direction.
fn unsigned(mut product: Expr) -> Expr {
    let mut first = &mut product;
    while first.precedence() == Precedence::Product {
        first = first.children_mut().swap_remove(0);
    }
    if let Form::Prefix(Prefix::Minus, size) = &first.form {
        *first = (**size).clone();
    }
    product
}

fn is_same(one: f64, other: f64) -> bool {
    (one - other).abs() <= SAME * (one.abs() + other.abs())
}

/// `w - 2t + 30`, from each factor and its name. What is added comes first.
fn sum_in_words<'a>(terms: impl Iterator<Item = (f64, &'a str)>) -> String {
    let mut terms: Vec<_> = terms.filter(|(factor, _)| figure(factor.abs()) != "0").collect();
    let first = terms.iter().position(|(factor, _)| *factor > 0.0);
    first.into_iter().for_each(|first| terms[..=first].rotate_right(1));
    let words = terms.into_iter().map(|(factor, name)| {
        let (size, divisor) = (figure(factor.abs()), figure(1.0 / factor.abs()));
        let term = match (&*size, name) {
            (_, "") => size,
            ("1", _) => name.into(),
            _ if factor.abs() < 1.0 && !divisor.contains('.') => format!("{name} / {divisor}"),
            _ => format!("{size}{name}"),
        };
        format!(" {} {term}", if factor < 0.0 { '-' } else { '+' })
    });
    words.collect::<String>().trim_start_matches([' ', '+']).into()
}
