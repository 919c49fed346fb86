//! A drag: the numbers that place what is held follow the stylus, and the drawing follows them.

use foldhash::HashSet;

use super::grips::{self, DragMeasure, Grip, Placing};
use super::numbers::{self, Obstacle, Rate, WrittenNumber};
use crate::display::figure;
use crate::editor::colour::Colour;
use crate::editor::dialogue::{Dialogue, Flow, refused};
use crate::editor::formula::tidy;
use crate::editor::question::{Question, Reply, Rubberband};
use crate::editor::state::{EditorState, Message};
use crate::editor::view::round_to;
use crate::geometry::{Point, Shape, Vec2};
use crate::kernel::PrimitiveId;

/// Entities that meet at one point are tried in turn, but only this many.
const MOST_TRIED: usize = 12;

/// A rate this much smaller than another is taken for none.
const NEGLIGIBLE: f64 = 1e-3;

/// What a drag has taken hold of.
struct Hold {
    id: PrimitiveId,
    measure: DragMeasure,
    /// The place that the stylus moves it from.
    from: Point,
    /// Each set of numbers, and how fast the measure grows with it.
    unknowns: Vec<(Vec<WrittenNumber>, Rate)>,
    /// What keeps it from following the stylus all the way.
    obstacle: Option<Obstacle>,
}

pub(super) async fn drag(dialogue: &mut Dialogue, from: Point, mut to: Point) -> Flow<()> {
    let Some(hold) = take_hold(dialogue, from)? else { return pan(dialogue, from, to).await };
    let (start, mut shown) = (dialogue.buffer.savepoint(), Vec::new());
    loop {
        let values = hold.values(dialogue, to);
        if values != shown {
            let outcome = numbers::set(&mut dialogue.buffer, &values);
            dialogue.message = outcome.err().map(|fault| Message::Error(fault.to_string()));
            shown = values;
        }
        let held = dialogue.scene().item(hold.id).map(|item| item.figure.clone());
        let question = following(describe(&shown)).highlighting(held, Colour::Selection);
        match dialogue.ask(question).await? {
            Reply::Dragged(press) => to = press.point,
            Reply::Released(press) => break to = press.point,
            _ => {}
        }
    }
    // However many steps were shown, only the last is kept.
    dialogue.buffer.roll_back(start);
    let mut values = hold.values(dialogue, to);
    values.retain(|(number, value)| number.value != *value);
    numbers::set(&mut dialogue.buffer, &values)?;
    match (describe(&values), &hold.obstacle) {
        (done, Some(obstacle)) if done.is_empty() => {
            return Err(refused(format!("That way it is placed by {obstacle}")));
        }
        (done, Some(obstacle)) => {
            dialogue.show_status(format!("{done}; {obstacle} also places it"))
        }
        (done, None) if done.is_empty() => dialogue.show_status("It does not move that way"),
        (done, None) => dialogue.show_status(done),
    }
    Ok(())
}

fn following(title: String) -> Question {
    let rubberband = Some(Rubberband::Pick);
    Question { title, rubberband, follows_stylus: true, is_live: true, ..Question::default() }
}

/// So a stylus, which has no middle button, can pan too.
async fn pan(dialogue: &mut Dialogue, from: Point, mut to: Point) -> Flow<()> {
    loop {
        let pixels = (from - to) / dialogue.view.pixel();
        dialogue.view.shift(pixels);
        dialogue.aim.iter_mut().for_each(|aim| aim.point = from);
        match dialogue.ask(following("Pan".into())).await? {
            Reply::Dragged(press) => to = press.point,
            _ => return Ok(()),
        }
    }
}

fn describe(values: &[(&WrittenNumber, f64)]) -> String {
    let mut seen = HashSet::default();
    let firsts = values.iter().filter(|(number, _)| seen.insert(&number.label));
    let each = firsts.map(|(number, value)| format!("{} = {}", number.label, figure(*value)));
    each.collect::<Vec<_>>().join(", ")
}

/// `None` where there is nothing to hold.
fn take_hold(state: &mut EditorState, at: Point) -> Flow<Option<Hold>> {
    let shape =
        |state: &EditorState, id: PrimitiveId| state.buffer.session().records()[id].shape.clone();
    // Each grip, and whether it is held by way of another entity.
    let mut tries: Vec<_> = grips::at(state, at).into_iter().map(|it| (it, false)).collect();
    // A line that hangs from another moves with the point that it hangs from.
    if let Some(&((id, Grip::Body), _)) = tries.first()
        && let Shape::Line(line) = shape(state, id)
    {
        let there = grips::points_near(state, line.start).into_iter();
        tries.splice(1..1, there.filter(|(other, _)| *other != id).map(|it| (it, true)));
    }
    let mut refusals = Vec::new();
    for ((id, grip), is_indirect) in tries.into_iter().take(MOST_TRIED) {
        let (shape, placing) = (shape(state, id), grips::placing(&state.buffer, id, grip));
        let Placing { measure, unknowns, obstacle } = placing;
        let Some(place) = grip.place_on(&shape) else { continue };
        let change = |moved: &Shape| Some(measure.between(place, grip.place_on(moved)?));
        let unknowns = unknowns.into_iter().filter_map(|numbers| {
            numbers::rate(&mut state.buffer, id, &numbers, change).map(|rate| (numbers, rate))
        });
        let unknowns: Vec<_> = unknowns.collect();
        if !unknowns.is_empty() {
            // A point or a rim goes to the stylus. A body goes as far as the stylus does.
            let is_absolute = !is_indirect && grip != Grip::Body && measure != DragMeasure::Middle;
            let from = if is_absolute { place } else { at };
            return Ok(Some(Hold { id, measure, from, unknowns, obstacle }));
        }
        let session = state.buffer.session();
        let what =
            format!("{}{}", grip.noun(&shape), session.records()[id].name(session.program()));
        refusals.push((obstacle.unwrap_or(Obstacle::Reference("its construction".into())), what));
    }
    match refusals
        .into_iter()
        .min_by_key(|(obstacle, _)| matches!(obstacle, Obstacle::Reference(_)))
    {
        Some((obstacle, what)) => Err(refused(format!("{what} is placed by {obstacle}"))),
        None => Ok(None),
    }
}

impl Hold {
    /// The values that bring it nearest to the stylus, with no more decimals than pointing can mean.
    fn values(&self, state: &EditorState, stylus: Point) -> Vec<(&WrittenNumber, f64)> {
        let wanted = self.measure.between(self.from, state.view.snapped(stylus).unwrap_or(stylus));
        let rates: Vec<_> = self.unknowns.iter().map(|(_, rate)| rate.per_unit).collect();
        let mut values = Vec::new();
        for ((numbers, Rate { per_unit: rate, is_whole }), change) in
            self.unknowns.iter().zip(least_squares(&rates, wanted))
        {
            let (first, is_polar) =
                (numbers[0].value, matches!(self.measure, DragMeasure::Polar(_)));
            let rounded = if *is_whole {
                first + change.round()
            } else if is_polar && rate.x.abs() < NEGLIGIBLE * rate.y.abs() {
                // It is an angle.
                (first + change).round()
            } else if (change * rate.length()).abs() < state.view.pixel() / 2.0 {
                first
            } else {
                // A ratio along a line needs more decimals than a length.
                let lever = 10.0_f64.powf(rate.length().log10().round());
                roundest(state, (first + change) * lever) / lever
            };
            values.extend(numbers.iter().map(|number| match rounded == first {
                true => (number, number.value),
                false => (number, tidy(number.value - first + rounded)),
            }));
        }
        values
    }
}

/// A hand cannot hold a drag to a pixel, so a rounder figure within its reach is the one that was meant.
fn roundest(state: &EditorState, length: f64) -> f64 {
    let (pixel, is_exact) = (state.view.pixel(), state.is_pointing_exact());
    let rounder = [1.0, 2.0].map(|parts| round_to(length * parts, 10.0 * pixel) / parts);
    let near = rounder.into_iter().find(|it| !is_exact && (it - length).abs() <= 0.75 * pixel);
    near.unwrap_or_else(|| state.rounded(length))
}

/// The smallest amounts of one or two vectors whose sum is nearest to `wanted`.
fn least_squares(rates: &[Vec2], wanted: Vec2) -> Vec<f64> {
    if let [a, b] = *rates
        && a.cross(b).abs() > NEGLIGIBLE * a.length() * b.length()
    {
        return vec![wanted.cross(b) / a.cross(b), a.cross(wanted) / a.cross(b)];
    }
    let total: f64 = rates.iter().map(|rate| rate.dot(*rate)).sum();
    rates.iter().map(|rate| rate.dot(wanted) / total).collect()
}
