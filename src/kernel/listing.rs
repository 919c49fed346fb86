//! The records as tables, in the thesis's terms (section 5.7).

use super::entry::{Action, Content, Direction, Entry, Extent};
use super::records::{ConnectPoint, Freedom};
use super::uses::Controlled;
use super::{Primitive, PrimitiveId, Program, State, Value};
use crate::geometry::figure;

/// The primitive, parameter, affected and entry records of a replay. `spell` gives the first line
/// of an entry's text, and `controls` what each parameter controls.
pub(crate) fn list_records<'a>(
    program: &Program,
    state: &State,
    entries: &[Entry],
    controls: impl Iterator<Item = &'a [Controlled]>,
    spell: impl Fn(&Entry) -> String,
) -> String {
    let records = &state.records;
    let number = |id: PrimitiveId| format!("{} {}", id.index() + 1, records[id].name(program));
    let ids = || (0..records.primitives.len()).map(PrimitiveId::new);
    let open_ends = records.open_ends(ids());
    let end_types: foldhash::HashMap<_, _> = entries
        .iter()
        .flat_map(Entry::descendants)
        .filter_map(|entry| Some((entry.name()?.text.as_str(), end_type(entry)?)))
        .collect();

    let primitives = ids().filter(|&id| records[id].is_drawn()).map(|id| {
        let primitive = &records[id];
        let purpose = if primitive.style.is_construction() { "construction " } else { "" };
        let Some(line) = primitive.line() else {
            let what = format!("{purpose}{}", records.datum(&Value::Primitive(id)));
            return vec![number(id), what];
        };
        vec![
            number(id),
            format!("{purpose}line"),
            line.start.to_string(),
            if primitive.connected[0] { "connect" } else { "actual" }.into(),
            open_ends.get(&id).unwrap_or(&line.end).to_string(),
            end_types
                .get(program[primitive.origin.label].as_str())
                .cloned()
                .unwrap_or_else(|| "constructed".into()),
            constraint(primitive),
        ]
    });
    let mut tables = table(
        "Primitive records",
        &["primitive", "kind", "start", "start type", "end", "end type", "constraint"],
        primitives,
    );

    let parameters = state.parameters(program).into_iter().zip(controls);
    let parameters = parameters.map(|((name, value), controls)| {
        vec![name, value.to_string(), super::uses::summary(controls)]
    });
    tables += &table("Parameter records", &["parameter", "value", "controls"], parameters);

    let affected = records.affected.iter().map(|record| {
        let ratio = if record.controlling_point == ConnectPoint::Equation {
            figure(record.ratio)
        } else {
            String::new()
        };
        let (controlling, affected) =
            (point(record.controlling_point), point(record.affected_point));
        vec![number(record.controlling), number(record.affected), controlling, affected, ratio]
    });
    tables += &table(
        "Affected records",
        &["controlling", "affected", "controlling point", "affected point", "ratio"],
        affected,
    );

    let actions = entries.iter().filter_map(|entry| match &entry.action {
        Action::Connect { .. } => Some(("float connect", entry)),
        Action::Define(definition) => Some(match &definition.content {
            Content::Block(_) => ("block", entry),
            Content::Value(value) if !super::uses::draws(value) => ("name a value", entry),
            _ => ("add primitive", entry),
        }),
        _ => None,
    });
    let actions = actions
        .zip(1..)
        .map(|((form, entry), index): (_, u64)| vec![index.to_string(), form.into(), spell(entry)]);
    tables + &table("Entry records", &["entry", "form", "text"], actions)
}

fn end_type(entry: &Entry) -> Option<String> {
    let Action::Define(definition) = &entry.action else { return None };
    let Content::Line(line) = &definition.content else { return None };
    let given = |expr| if super::uses::names_in(expr).is_empty() { "actual" } else { "parametric" };
    let direction = match &line.direction {
        None => String::new(),
        Some(Direction::Horizontal) => "horizontal, ".into(),
        Some(Direction::Vertical) => "vertical, ".into(),
        Some(Direction::Polar(angle)) => format!("polar, {} angle, ", given(angle)),
    };
    let extent = match (&line.extent, &line.direction) {
        (Extent::By(shift), None) => format!("relative, {}", given(shift)),
        (Extent::By(length), Some(_)) => format!("{} length", given(length)),
        (Extent::To(point), _) if given(point) == "actual" => "absolute".into(),
        (Extent::To(_), _) => "connect".into(),
        (Extent::Meets(_), _) => "equation connect".into(),
        (Extent::Floating(_), None) => "freefloat".into(),
        (Extent::Floating(_), Some(_)) => "floating".into(),
    };
    Some(direction + &extent)
}

fn constraint(primitive: &Primitive) -> String {
    match primitive.freedom {
        Freedom::Fixed => "fixed".into(),
        Freedom::Free => "freefloat".into(),
        Freedom::Along(axis) if axis.direction.x == 0.0 => {
            format!("vertically constrained, x = {}", figure(axis.origin.x))
        }
        Freedom::Along(axis) if axis.direction.y == 0.0 => {
            format!("horizontally constrained, y = {}", figure(axis.origin.y))
        }
        Freedom::Along(axis) => format!(
            "angularly constrained, {} degrees through {}",
            figure(axis.direction.angle()),
            axis.origin
        ),
    }
}

fn point(point: ConnectPoint) -> String {
    match point {
        ConnectPoint::Start => "linestart",
        ConnectPoint::Mid => "linemiddle",
        ConnectPoint::End => "lineend",
        ConnectPoint::Equation => "line equation",
    }
    .into()
}

/// The last cell of a row may run on past its column.
fn table(title: &str, heads: &[&str], rows: impl Iterator<Item = Vec<String>>) -> String {
    let rows: Vec<Vec<String>> =
        [heads.iter().map(ToString::to_string).collect()].into_iter().chain(rows).collect();
    let mut widths = vec![0; heads.len()];
    for row in &rows {
        for (width, cell) in widths.iter_mut().zip(&row[..row.len() - 1]) {
            *width = cell.chars().count().min(80).max(*width);
        }
    }
    if rows.len() == 1 {
        return format!("\n{title}\n  none\n");
    }
    rows.iter().fold(format!("\n{title}\n"), |table, row| {
        let line: String =
            row.iter().zip(&widths).map(|(cell, &width)| format!("  {cell:width$}")).collect();
        table + line.trim_end() + "\n"
    })
}
