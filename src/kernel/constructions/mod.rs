//! The one table of constructions. The resolver, the replay, the editor's menus and help, the exports
//! and the manual all read it, so a new construction is one new row.

mod arguments;
mod curves;
mod dimensions;
mod figures;
mod groups;
mod import;
mod lettering;
mod lists;
mod measures;
mod numbers;
mod points_and_lines;
mod regions;
mod rounds;

use std::fmt;
use std::ops::RangeInclusive;
use std::sync::LazyLock;

use foldhash::HashMap;

pub(super) use self::arguments::Arguments;
pub(super) use self::lettering::check_glyphs;
use super::{Entity, Fault, GroupId, Kind, PrimitiveId, Records, Value};
use crate::display::listed;
use crate::geometry::{Piecewise, Shape, Transform};

/// The table. Rows with one name stand together.
pub(crate) static FAMILIES: [Family; 11] = [
    Family {
        title: "Numbers",
        rows: numbers::ROWS,
        classic: "sqrt, abs, min, max, floor, ceil, round, sin, cos, tan, asin, acos, atan, atan2",
    },
    Family { title: "Lists", rows: lists::ROWS, classic: "" },
    Family {
        title: "Measures",
        rows: measures::ROWS,
        classic: "Length of, Radius of, Distance, Gap to line, Angle of, Turn between, \
                  Surface area, Count of",
    },
    Family {
        title: "Points",
        rows: points_and_lines::POINTS,
        classic: "Along, Middle of, Projection, Intersection",
    },
    Family {
        title: "Unbounded lines",
        rows: points_and_lines::AXES,
        classic: "Angle, Two points, Parallel, Square to",
    },
    Family {
        title: "Lines",
        rows: points_and_lines::LINES,
        classic: "Segment, Trim, Point tangent, Common tangent",
    },
    Family {
        title: "Circles",
        rows: rounds::CIRCLES,
        classic: "Radius, Point on it, Three points, Contact with two",
    },
    Family {
        title: "Arcs",
        rows: rounds::ARCS,
        classic: "Centre and angles, Three points, Fillet",
    },
    Family {
        title: "Figures",
        rows: figures::ROWS,
        classic: "Rectangle, Polygon, Bezier, Spline, Text, Dimension, Circle dimension, Hatch",
    },
    Family {
        title: "Groups",
        rows: groups::ROWS,
        classic: "Group, Move, Rotate, Image in mirror, Scale, Elongate",
    },
    Family { title: "Regions", rows: regions::ROWS, classic: "" },
];

/// The constructions of one menu.
#[derive(Debug)]
pub(crate) struct Family {
    pub(crate) title: &'static str,
    pub(crate) rows: &'static [Construction],
    /// The labels of its menu in the classic editor. Captures press those by place, so this is fixed.
    classic: &'static str,
}

impl Family {
    /// The choices of its menu in the classic editor.
    pub(crate) fn classic_rows(&self) -> impl Iterator<Item = &'static Construction> + use<> {
        let rows = self.rows;
        self.classic.split(", ").filter_map(move |label| rows.iter().find(|row| row.label == label))
    }
}

/// One way to call a function.
#[derive(Debug)]
pub(crate) struct Construction {
    pub(crate) name: &'static str,
    /// Its menu choice.
    pub(crate) label: &'static str,
    pub(crate) inputs: &'static [Input],
    pub(crate) gives: Gives,
    pub(crate) help: &'static str,
    make: fn(&Arguments<'_>) -> Result<Made, Fault>,
}

/// One argument of a construction.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Input {
    pub(crate) name: &'static str,
    pub(crate) takes: Takes,
    pub(crate) count: Count,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Count {
    One,
    Optional,
    /// Any number more, as the last input.
    More,
}

/// What an argument may be.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Takes {
    Number,
    /// A number that can be shown by pointing, as a distance from the arguments before it.
    Distance,
    /// A number that can be shown by pointing, as a direction from the arguments before it.
    Angle,
    /// Text, or a value to letter.
    Text,
    Point,
    /// A point that stands for a shift.
    Shift,
    /// A line with ends.
    Line,
    /// A line or an arc.
    Path,
    /// A line, with ends or without.
    Straight,
    /// A circle or an arc.
    Round,
    /// A line, a circle or an arc.
    Locus,
    /// A rectangle, a polygon, a polyline, a path or a region.
    Polygon,
    /// One of those that is in one piece, a curve or a circle.
    Curve,
    /// Any of those, a line or an arc.
    Crossable,
    /// An entity, a point, or a group or a list of them.
    Group,
    Side,
    Which,
    /// `round` or `sharp`.
    Corners,
    /// `first`, `second` or a number.
    Nth,
    Anything,
}

/// What a construction gives.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Gives {
    Number,
    Point,
    Axis,
    Shape,
    /// A part of an entity, which is drawn already.
    Reference,
    Group,
    List,
    /// Whatever its first argument is, copied.
    Copy,
}

/// What a construction asks the replay to record.
#[derive(Debug)]
pub(super) enum Made {
    Value(Value),
    Shape(Shape),
    /// A fillet or a chamfer, and what is left of the two entities that it joins.
    Corner(Shape, Box<[(PrimitiveId, Shape); 2]>),
    /// One or more shapes, which take the place of the entities that they were made from.
    Pieces {
        pieces: Vec<ResultPiece>,
        used: Vec<PrimitiveId>,
    },
    /// A part of an entity.
    Reference(Shape),
    Group(Vec<Value>),
    List(Vec<Value>),
    Copy(Original, Transform),
    /// A group or a list, and all that it holds.
    Copies(GroupId, Vec<Original>, Transform),
    /// In millimetres.
    Imported(Vec<Entity>),
}

/// Something to be copied.
#[derive(Debug)]
pub(super) struct Original {
    pub(super) value: Value,
    /// Whether the copy inherits `hidden`. What a block hid of its own accord, such as the original of
    /// a trimmed line, stays hidden.
    pub(super) stays_hidden: bool,
}

/// One shape of a result.
#[derive(Debug)]
pub(super) struct ResultPiece {
    pub(super) shape: Shape,
    /// The entity whose pen, line style and layer it takes.
    pub(super) like: Option<PrimitiveId>,
}

const fn one(name: &'static str, takes: Takes) -> Input {
    Input { name, takes, count: Count::One }
}

const fn optional(name: &'static str, takes: Takes) -> Input {
    Input { name, takes, count: Count::Optional }
}

const fn more(name: &'static str, takes: Takes) -> Input {
    Input { name, takes, count: Count::More }
}

pub(crate) fn all() -> impl Iterator<Item = &'static Construction> {
    FAMILIES.iter().flat_map(|family| family.rows)
}

/// Those that the classic editor's menus offer.
pub(crate) fn classic() -> impl Iterator<Item = &'static Construction> {
    FAMILIES.iter().flat_map(Family::classic_rows)
}

/// The rows with a name, which is in lower case.
pub(crate) fn named(name: &str) -> &'static [Construction] {
    static ROWS: LazyLock<HashMap<&str, &[Construction]>> = LazyLock::new(|| {
        let runs = FAMILIES.iter().flat_map(|family| family.rows.chunk_by(|a, b| a.name == b.name));
        runs.map(|rows| (rows[0].name, rows)).collect()
    });
    ROWS.get(name).copied().unwrap_or_default()
}

/// How to call them: `write circle(centre, radius) or ...`.
pub(super) fn usage(rows: &[Construction]) -> String {
    format!("write {}", rows.iter().map(ToString::to_string).collect::<Vec<_>>().join(" or "))
}

/// Makes the first of `rows` that takes these arguments.
#[inline]
pub(super) fn make(rows: &[Construction], arguments: &Arguments<'_>) -> Result<Made, Fault> {
    let Arguments { values, records, .. } = *arguments;
    let Some(row) = rows.iter().find(|row| row.takes(values, records)) else {
        return make_of_items(rows, arguments);
    };
    match (row.make)(arguments) {
        Ok(Made::Value(value)) if !value.is_finite() => {
            Err(no_solution(row, arguments, Fault::new("the result is not a finite number")))
        }
        Err(fault) => Err(no_solution(row, arguments, fault)),
        made => made,
    }
}

/// Tries again with the items of each list in its place, for the rows that take many arguments.
#[cold]
fn make_of_items(rows: &[Construction], arguments: &Arguments<'_>) -> Result<Made, Fault> {
    let has_list = arguments.values.iter().any(|value| value.kind() == Kind::List);
    if !(has_list && rows.iter().any(Construction::spreads_lists)) {
        return Err(unsuited(rows, arguments));
    }
    let items = arguments.spread()?;
    if !rows.iter().any(|row| row.counts().contains(&items.len())) {
        let cause = format!("{} does not take a list of {}", rows[0].name, items.len());
        return Err(Fault::new(cause).with_help(usage(rows)));
    }
    arguments.with_values(&items, |spread| make(rows, spread))
}

#[cold]
fn unsuited(rows: &[Construction], arguments: &Arguments<'_>) -> Fault {
    let given = listed(arguments.values.iter().map(|value| arguments.records.noun(value)));
    Fault::new(format_args!("{} does not take {given}", rows[0].name)).with_help(usage(rows))
}

/// Says which values a construction failed for.
#[cold]
fn no_solution(row: &Construction, arguments: &Arguments<'_>, mut fault: Fault) -> Fault {
    let Arguments { values, records, .. } = *arguments;
    if arguments.met_floating() {
        return fault;
    }
    let given: Vec<String> = values.iter().take(8).map(|value| records.brief(value)).collect();
    let rest = if values.len() > given.len() { ", ..." } else { "" };
    fault.cause =
        format!("{}({}{rest}) has no solution: {}", row.name, given.join(", "), fault.cause);
    fault
}

impl Construction {
    /// How many arguments it takes.
    pub(crate) fn counts(&self) -> RangeInclusive<usize> {
        let least = self.inputs.iter().filter(|input| input.count == Count::One).count();
        least..=if self.inputs.last().is_some_and(|last| last.count == Count::More) {
            usize::MAX
        } else {
            self.inputs.len()
        }
    }

    /// Whether a list may stand for several of its arguments.
    pub(crate) fn spreads_lists(&self) -> bool {
        self.inputs.last().is_some_and(|last| {
            last.count == Count::More && matches!(last.takes, Takes::Number | Takes::Point)
        })
    }

    /// The input that the argument at `index` is for.
    pub(crate) fn input(&self, index: usize) -> Option<&'static Input> {
        self.inputs.get(index).or(self.inputs.last().filter(|last| last.count == Count::More))
    }

    pub(crate) fn takes(&self, values: &[Value], records: &Records) -> bool {
        self.inputs.get(values.len()).is_none_or(|missing| missing.count != Count::One)
            && values.iter().enumerate().all(|(index, value)| {
                self.input(index).is_some_and(|input| input.takes.admits(value, records))
            })
    }
}

/// As it is called: `intersection(one, other[, which])`.
impl fmt::Display for Construction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}(", self.name)?;
        for (index, input) in self.inputs.iter().enumerate() {
            let (comma, name) = (if index > 0 { ", " } else { "" }, input.name.replace(' ', "_"));
            match input.count {
                Count::One => write!(f, "{comma}{name}")?,
                Count::Optional => write!(f, "[{comma}{name}]")?,
                Count::More if index == 0 => write!(f, "{name}, ...")?,
                Count::More => write!(f, ", ...")?,
            }
        }
        f.write_str(")")
    }
}

impl Takes {
    pub(crate) fn admits(self, value: &Value, records: &Records) -> bool {
        match value {
            _ if self == Self::Anything => true,
            Value::Number(_) => {
                matches!(self, Self::Number | Self::Distance | Self::Angle | Self::Text | Self::Nth)
            }
            Value::Text(_) | Value::Boolean(_) => self == Self::Text,
            Value::Point(_) => matches!(self, Self::Point | Self::Shift | Self::Group),
            Value::Word(word) if word.side().is_some() => self == Self::Side,
            Value::Word(word) if word.which().is_some() => matches!(self, Self::Which | Self::Nth),
            Value::Word(_) => self == Self::Corners,
            Value::Axis(_) => {
                matches!(self, Self::Straight | Self::Locus | Self::Crossable | Self::Group)
            }
            Value::Group(_) | Value::List(_) => self == Self::Group,
            Value::Primitive(id) if self == Self::Crossable => records[*id].shape.is_outline(),
            Value::Primitive(id) if self == Self::Curve => {
                Piecewise::of(&records[*id].shape).is_some()
            }
            Value::Primitive(id) => match records[*id].shape {
                Shape::Line(_) => matches!(
                    self,
                    Self::Line | Self::Path | Self::Straight | Self::Locus | Self::Group
                ),
                Shape::Arc(_) => {
                    matches!(self, Self::Path | Self::Round | Self::Locus | Self::Group)
                }
                Shape::Circle(_) => matches!(self, Self::Round | Self::Locus | Self::Group),
                Shape::Polyline(_) | Shape::Contour(_) | Shape::Region(_) => {
                    matches!(self, Self::Polygon | Self::Group)
                }
                _ => self == Self::Group,
            },
        }
    }
}

impl Gives {
    pub(crate) fn kind(self) -> Option<Kind> {
        match self {
            Self::Number => Some(Kind::Number),
            Self::Point => Some(Kind::Point),
            Self::Axis | Self::Shape | Self::Reference | Self::Group => Some(Kind::Entity),
            Self::List => Some(Kind::List),
            Self::Copy => None,
        }
    }

    pub(crate) fn is_drawn(self) -> bool {
        matches!(self, Self::Shape | Self::Copy)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_with_one_name_stand_together_and_give_the_same() {
        for row in all() {
            let rows = named(row.name);
            assert!(rows.iter().any(|other| std::ptr::eq(other, row)), "{row}");
            assert_eq!(rows[0].gives, row.gives, "{row}");
        }
    }

    #[test]
    fn each_choice_of_a_menu_has_its_own_key_and_none_is_quit() {
        // Numbers are typed by name, and have no menu of keys.
        for family in &FAMILIES[1..] {
            let mut keys = vec!['Q'];
            for key in family.classic_rows().filter_map(|row| row.label.chars().next()) {
                assert!(!keys.contains(&key), "{key} in {}", family.title);
                keys.push(key);
            }
        }
    }

    #[test]
    fn each_classic_choice_is_one_row() {
        for family in &FAMILIES {
            for label in family.classic.split_terminator(", ") {
                assert_eq!(
                    family.rows.iter().filter(|row| row.label == label).count(),
                    1,
                    "{label}"
                );
            }
        }
    }

    #[test]
    fn the_manual_lists_the_table() {
        let manual = include_str!("../../../docs/constructions.md");
        let mut tables = String::new();
        for family in &FAMILIES {
            tables += &format!("\n## {}\n\n| call | gives |\n| --- | --- |\n", family.title);
            tables.extend(family.rows.iter().map(|row| format!("| `{row}` | {} |\n", row.help)));
        }
        assert!(manual.ends_with(&tables), "docs/constructions.md should end with:\n{tables}");
    }
}
