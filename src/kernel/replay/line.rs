//! The thesis's lines and connects.

use super::{Outcome, Replay};
use crate::display::listed;
use crate::geometry::{Axis, Line, Point, Shape, Vec2};
use crate::kernel::entry::{Direction, Extent, LineEntry};
use crate::kernel::float::Refusal;
use crate::kernel::program::{BuiltInField, Code, Field};
use crate::kernel::records::{Anchor, ConnectPoint, Freedom};
use crate::kernel::style::Style;
use crate::kernel::{Fault, PrimitiveId, Value};

/// How long a floating line is shown when it has no hint, in millimetres.
const UNHINTED_LENGTH: f64 = 25.4;
/// At what angle, if it has no direction either.
const UNHINTED_ANGLE: f64 = 45.0;

/// What a line's start or end is given as.
#[derive(Clone, Copy)]
enum Target {
    Point(Point),
    Connect(Anchor),
}

impl Replay<'_> {
    pub(super) fn line(&mut self, line: &LineEntry<Code>, style: Style) -> Outcome<Value> {
        let from = self.target(&line.from)?;
        let start = self.locate(from)?;
        let axis = match &line.direction {
            None => None,
            Some(Direction::Horizontal) => Some(Axis::new(start, Vec2::RIGHT)),
            Some(Direction::Vertical) => Some(Axis::new(start, Vec2::UP)),
            Some(Direction::Polar(angle)) => {
                Some(Axis::new(start, Vec2::polar(self.number(angle)?)))
            }
        };
        let (end, to) = match (&line.extent, axis) {
            (Extent::By(by) | Extent::Floating(Some(by)), Some(axis)) => {
                (axis.at(self.number(by)?), None)
            }
            (Extent::By(by) | Extent::Floating(Some(by)), None) => {
                (start + self.point(by)?.to_vec2(), None)
            }
            (Extent::Floating(None), _) => {
                let direction = axis.map_or(Vec2::polar(UNHINTED_ANGLE), |axis| axis.direction);
                (start + direction * (UNHINTED_LENGTH / self.program.units.millimetres()), None)
            }
            (Extent::Meets(other), Some(axis)) => self.meeting(axis, other)?,
            (Extent::To(point) | Extent::Meets(point), _) => {
                let target = self.target(point)?;
                let point = self.locate(target)?;
                (axis.map_or(point, |axis| axis.take_co_ordinate(point)), Some(target))
            }
        };
        let id = self.add(
            Shape::Line(Line::new(start, end)),
            style.within(self.frame.style),
            self.frame.level,
            0,
        )?;
        self.join(from, id, ConnectPoint::Start);
        if let Some(to) = to {
            self.join(to, id, ConnectPoint::End);
        }
        if let Extent::Floating(_) = line.extent {
            self.state.records.edit(id).freedom = axis.map_or(Freedom::Free, Freedom::Along);
        }
        Ok(Value::Primitive(id))
    }

    /// Records that the start or the end of a line was given as a connect point, if it was.
    #[inline(always)]
    fn join(&mut self, target: Target, line: PrimitiveId, point: ConnectPoint) {
        if let Target::Connect(anchor) = target {
            self.state.records.link(anchor, Anchor::new(line, point));
            self.state.records.edit(line).connected[usize::from(point == ConnectPoint::End)] = true;
        }
    }

    fn meeting(&mut self, axis: Axis, other: &Code) -> Outcome<(Point, Option<Target>)> {
        let value = self.value(other)?;
        let cross = |other: Result<Axis, _>, name: &dyn Fn() -> String| {
            let other = other.map_err(|_| {
                Fault::new(format_args!("{} has no length, so it has no direction to meet", name()))
            })?;
            axis.crossing(other).map_err(|_| {
                Fault::new(format_args!("the line is parallel to {}, so they never meet", name()))
            })
        };
        match value {
            Value::Axis(other) => Ok((cross(Ok(*other), &|| "the unbounded line".into())?, None)),
            Value::Primitive(id)
                if let Some(line) = self.state.records.fixed(id, self.program)?.line() =>
            {
                let end = cross(line.extended(), &|| {
                    self.state.records[id].name(self.program).to_string()
                })?;
                Ok((
                    end,
                    Some(Target::Connect(Anchor {
                        primitive: id,
                        point: ConnectPoint::Equation,
                        ratio: line.ratio_at(end),
                    })),
                ))
            }
            other => Err(self
                .mismatch("a line", &other)
                .with_help("for a circle, end the line `to intersection(...)`")
                .into()),
        }
    }

    pub(super) fn connect(&mut self, line: &Code, to: &Code) -> Outcome<()> {
        // Both come first, since a part called for the point may itself connect the line.
        let (line, target) = (self.value(line)?, self.target(to)?);
        let line = match line {
            Value::Primitive(id) if self.state.records[id].is_floating() => id,
            Value::Primitive(id) => {
                let cause = format!("the end of {} is already fixed", self.name(id));
                return Err(Fault::new(cause)
                    .with_help("only a floating end can be connected, and earlier connects win")
                    .into());
            }
            other => return Err(self.mismatch("a floating line", &other).into()),
        };
        let connected = match target {
            Target::Connect(anchor)
                if self.state.records.floats(anchor) && anchor.point != ConnectPoint::Equation =>
            {
                self.state.records.connect_to_floating(line, anchor)
            }
            target => {
                let point = self.locate(target)?;
                self.join(target, line, ConnectPoint::End);
                self.state.records.connect_to_point(line, point)
            }
        };
        Ok(connected.map_err(|refusal| self.refused_connect(refusal))?)
    }

    #[cold]
    fn refused_connect(&self, refusal: Refusal) -> Fault {
        match refusal {
            Refusal::Circular(check) => {
                let lines = listed(check.iter().map(|&id| self.name(id)));
                Fault::new(format_args!("circular float conflict through {lines}")).with_help(
                    "these lines already follow one another; connect one of them to something \
                     outside the circle",
                )
            }
            Refusal::NotFinite(id) => {
                Fault::new(format_args!("the end of {} is not finite", self.name(id)))
            }
        }
    }

    fn name(&self, id: PrimitiveId) -> impl std::fmt::Display + use<> {
        self.state.records[id].name(self.program)
    }

    /// Reads a point, keeping hold of the primitive if it is one of that primitive's connect points.
    #[inline(always)]
    fn target(&mut self, code: &Code) -> Outcome<Target> {
        match *code {
            Code::Constant(Value::Point(point)) => Ok(Target::Point(point)),
            Code::SlotField(slot, field)
                if let (&mut Some(Value::Primitive(id)), Some(point)) =
                    (self.slot(slot), connect_point(field)) =>
            {
                Ok(Target::Connect(Anchor::new(id, point)))
            }
            _ => self.compound_target(code),
        }
    }

    fn compound_target(&mut self, code: &Code) -> Outcome<Target> {
        let code = self.chosen(code)?;
        let (of, field) = match code {
            Code::SlotField(slot, field) => (self.read(*slot)?, *field),
            Code::Field(field) => (self.value(&field.0)?, field.1),
            Code::Construct(along)
                if let ("along", [line, ratio]) = (along.rows[0].name, &along.arguments[..]) =>
            {
                return match (self.value(line)?, self.number(ratio)?) {
                    (Value::Primitive(primitive), ratio)
                        if let Shape::Line(_) | Shape::Arc(_) =
                            self.state.records[primitive].shape =>
                    {
                        Ok(Target::Connect(Anchor {
                            primitive,
                            point: ConnectPoint::Equation,
                            ratio,
                        }))
                    }
                    (curve, ratio) => {
                        let first = self.state.arguments.len();
                        self.state.arguments.extend([curve, Value::Number(ratio)]);
                        let point =
                            self.make(along, first, self.frame.level + 1, Style::default())?;
                        self.point(&Code::Constant(point)).map(Target::Point)
                    }
                };
            }
            _ => return self.point(code).map(Target::Point),
        };
        match (&of, connect_point(field)) {
            (Value::Primitive(id), Some(point)) => Ok(Target::Connect(Anchor::new(*id, point))),
            _ => match self.field(&of, field)? {
                Value::Point(point) => Ok(Target::Point(point)),
                other => Err(self.mismatch("a point", &other).into()),
            },
        }
    }

    #[inline(always)]
    fn locate(&self, target: Target) -> Result<Point, Fault> {
        match target {
            Target::Point(point) => Ok(point),
            Target::Connect(anchor) => self.anchored(anchor),
        }
    }

    #[inline(always)]
    pub(super) fn anchored(&self, anchor: Anchor) -> Result<Point, Fault> {
        let records = &self.state.records;
        if anchor.point != ConnectPoint::Start {
            records.fixed(anchor.primitive, self.program)?;
        }
        records[anchor.primitive].at(anchor).ok_or_else(|| self.no_such_point(anchor))
    }

    #[cold]
    fn no_such_point(&self, Anchor { primitive, point, .. }: Anchor) -> Fault {
        let noun = self.state.records.noun(&Value::Primitive(primitive));
        let lacking = match point {
            ConnectPoint::Start => "`.start`",
            ConnectPoint::Mid => "`.mid`",
            ConnectPoint::End => "`.end`",
            ConnectPoint::Equation => "point `along` it",
        };
        // What is not drawn, such as the sample of a parameter, has no name of its own.
        let fault = Fault::new(match self.state.records[primitive].is_drawn() {
            true => format!("{} is {noun}, which has no {lacking}", self.name(primitive)),
            false => format!("{noun} has no {lacking}"),
        });
        match self.state.records[primitive].shape {
            Shape::Circle(_) => fault.with_help("a circle has a `.center`"),
            _ => fault,
        }
    }
}

pub(super) fn connect_point(field: Field) -> Option<ConnectPoint> {
    match field.built_in? {
        BuiltInField::Start => Some(ConnectPoint::Start),
        BuiltInField::Mid => Some(ConnectPoint::Mid),
        BuiltInField::End => Some(ConnectPoint::End),
        _ => None,
    }
}
