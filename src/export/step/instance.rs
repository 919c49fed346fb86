//! The current instance: each value of a replay as an explicit representation item.

use foldhash::HashMap;

use crate::geometry::{Circle, Contour, Line, Point, Shape, Vertex};
use crate::import::step::part21::{Field, Id, Instances};
use crate::kernel::{ExternalReplay, Fault, GroupId, PrimitiveId, Value};

/// Writes items, each primitive once however many groups hold it.
pub(super) struct Items {
    replay: ExternalReplay,
    primitives: HashMap<PrimitiveId, Id>,
    groups: HashMap<GroupId, Id>,
}

impl Items {
    pub(super) fn new(replay: ExternalReplay) -> Self {
        Self { replay, primitives: HashMap::default(), groups: HashMap::default() }
    }

    /// A new item of this name.
    pub(super) fn add(
        &mut self,
        name: &str,
        value: &Value,
        out: &mut Instances,
    ) -> Result<Id, Fault> {
        let name = Field::from(name);
        Ok(match value {
            Value::Number(number) => out.add("PM_NUMBER", [name, (*number).into()]),
            Value::Boolean(truth) => out.add("PM_BOOLEAN", [name, (*truth).into()]),
            Value::Text(text) => out.add("PM_STRING", [name, Field::from(&**text)]),
            Value::Word(word) => out.add("PM_WORD", [name, word.spelling().into()]),
            Value::Point(point) => out.add("CARTESIAN_POINT", [name, pair(*point)]),
            Value::Axis(axis) => out
                .add("UNBOUNDED_LINE", [name, pair(axis.origin), pair(axis.direction.to_point())]),
            Value::Primitive(id) => {
                let item = shape(name, self.replay.records()[*id].drawn_shape(), out);
                self.primitives.entry(*id).or_insert(item);
                item
            }
            Value::Group(_) | Value::List(_) => {
                let members = self.replay.members(value)?;
                let members = members.iter().map(|member| self.member(member, out));
                let members = members.collect::<Result<Vec<_>, _>>()?;
                let keyword = if let Value::List(_) = value { "ITEM_LIST" } else { "ITEM_GROUP" };
                let item = out.add(keyword, [name, members.into()]);
                self.groups.extend(value.group().map(|id| (id, item)));
                item
            }
        })
    }

    /// Says of each item that would be plotted with which pen, in which style and on which layer.
    pub(super) fn add_plotted(&self, out: &mut Instances) {
        let records = self.replay.records();
        for (index, primitive) in records.primitives().iter().enumerate() {
            let style = primitive.style;
            let Some(&item) = self.primitives.get(&PrimitiveId::new(index)) else { continue };
            if primitive.is_drawn() && !style.is_construction() {
                let pen = Field::Integer(style.pen.map_or(1, |pen| pen.get().into()));
                let line = Field::word(style.line.unwrap_or_default().word());
                let layer = style.layer.map(|layer| &**records.layers.name(layer));
                out.add("PLOTTED_ITEM", [item.into(), pen, line, layer.into()]);
            }
        }
    }

    fn member(&mut self, value: &Value, out: &mut Instances) -> Result<Id, Fault> {
        let written = match value {
            Value::Primitive(id) => self.primitives.get(id).copied(),
            Value::Group(id) | Value::List(id) => self.groups.get(id).copied(),
            _ => None,
        };
        written.map_or_else(|| self.add("", value, out), Ok)
    }
}

fn shape(name: Field, shape: &Shape, out: &mut Instances) -> Id {
    let ends = |line: Line| vec![pair(line.start), pair(line.end)];
    let round = |circle: Circle| vec![pair(circle.center), circle.radius.into()];
    let points = |points: &[Point]| vec![Field::List(points.iter().copied().map(pair).collect())];
    let (keyword, mut fields) = match shape {
        Shape::Line(line) => ("SEGMENT", ends(*line)),
        Shape::Circle(circle) => ("CIRCLE", round(*circle)),
        Shape::Arc(arc) => {
            ("CIRCULAR_ARC", [round(arc.circle), vec![arc.start.into(), arc.sweep.into()]].concat())
        }
        Shape::Polyline(corners) => ("POLYLINE", points(corners)),
        Shape::Curve(curve) => ("BEZIER_CHAIN", points(curve.points())),
        Shape::Text(text) => (
            "LETTERING",
            vec![
                Field::from(&*text.text),
                pair(text.position),
                text.height.into(),
                text.angle.into(),
            ],
        ),
        Shape::Dimension(dimension) => {
            let shown = vec![dimension.value().into(), Field::from(&*dimension.text().text)];
            ("DIMENSION", [ends(dimension.measured()), shown].concat())
        }
        Shape::Contour(_) | Shape::Region(_) => {
            let contour = |contour: &Contour| {
                let vertex = |it: &Vertex| vec![it.point.x, it.point.y, it.bulge].into();
                // A closed contour repeats its first vertex, as a closed polyline does.
                let again = contour.vertices().first().filter(|_| contour.is_closed());
                Field::List(contour.vertices().iter().chain(again).map(vertex).collect())
            };
            ("CONTOUR_SET", vec![Field::List(shape.contours().iter().map(contour).collect())])
        }
        Shape::Hatch(lines) => {
            ("HATCHING", vec![Field::List(lines.iter().map(|&line| ends(line).into()).collect())])
        }
    };
    fields.insert(0, name);
    out.add(keyword, fields)
}

fn pair(point: Point) -> Field {
    vec![point.x, point.y].into()
}
