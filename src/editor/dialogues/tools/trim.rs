//! The Trim tool. It removes the piece that was pressed, as far as the nearest crossing each way. What is
//! left is drawn by new entries, and the original becomes `hidden`, so that all that refers to it still can.

use super::AT_END;
use crate::editor::buffer::stem;
use crate::editor::dialogue::{Dialogue, Flow, Stop, refused};
use crate::editor::dialogues::entries;
use crate::editor::dialogues::hide::hide_entry;
use crate::editor::figure::Figure;
use crate::editor::pointing::{
    Edge, Owner, Place, PointSource, Snap, Snapping, Surroundings, Track,
};
use crate::editor::question::{Keypad, Question, Rubberband};
use crate::geometry::{Point, Shape};
use crate::kernel::entry::{Content, Extent, LineEntry};
use crate::kernel::expr::Expr;
use crate::kernel::{Datum, PrimitiveId};

/// The most crossings of two curves that are told apart.
const MOST_CROSSINGS: usize = 100;

/// Where another edge crosses the one being trimmed.
#[derive(Clone)]
struct Cut {
    /// Of the length, from the start.
    share: f64,
    at: Point,
    by: Owner,
}

/// The piece that a press would remove. Where it has no cut, it runs to the end.
struct TrimPiece {
    id: PrimitiveId,
    shape: Shape,
    track: Track,
    cuts: [Option<Cut>; 2],
}

/// Each trim is an action of its own, so Esc keeps those that are done.
pub(in crate::editor::dialogues) async fn trim(dialogue: &mut Dialogue) -> Flow<()> {
    const HELP: &str = "Press on the piece to remove, which is shown in red. It goes as far as the nearest crossing each way. Enter ends.";
    let question = Question::prompt("Trim the piece (or Enter)", Keypad::Bare, HELP)
        .with_rubberband(Rubberband::Place)
        .with_snapping(Snapping::Edges)
        .with_preview(|surroundings, snap, aim| {
            (
                Vec::from_iter(TrimPiece::at(surroundings, snap, aim).ok().map(|it| it.outline())),
                None,
            )
        });
    loop {
        let goes_on = dialogue.until_done(question.clone(), async |dialogue, reply| {
            let Some((press, snap)) = reply.press().zip(dialogue.snap()) else { return Ok(false) };
            TrimPiece::at(dialogue.surroundings(), &snap, press.point)?
                .remove(dialogue)
                .map(|()| true)
        });
        if !goes_on.await? {
            return Ok(());
        }
        dialogue.buffer.commit();
    }
}

impl TrimPiece {
    fn at(surroundings: Surroundings<'_>, snap: &Snap, aim: Point) -> Flow<Self> {
        let id = match &snap.place {
            Place::On(edge, _) => edge
                .owner
                .primitive()
                .ok_or_else(|| refused("An unbounded line cannot be trimmed"))?,
            _ => return Err(refused("Press on a line, a circle, an arc or a curve")),
        };
        let (name, shape) =
            (surroundings.buffer.label(id), surroundings.buffer.session().records()[id].as_drawn());
        if shape.contours().len() > 1 {
            return Err(refused(format!(
                "{name} has several contours; use Difference or Clip, under Regions"
            )));
        }
        let (track, area) = (
            Track::of(&shape, surroundings.view),
            shape.bounds().ok_or(Stop::Up)?.grown(surroundings.view.pixel()),
        );
        let own: Vec<_> = Edge::all_of(id, &shape).collect();
        // What lies along it, as the rectangle that a rounded one was made from does, does not cut it.
        let others = surroundings
            .edges_in(area)
            .filter(|other| other.owner.primitive() != Some(id) && !track.runs_along(other));
        let cuts = others.flat_map(|other| {
            let cut = |(at, _)| Cut { share: track.share_at(at), at, by: other.owner.clone() };
            own.iter().flat_map(|own| own.crossings(&other)).map(cut).collect::<Vec<_>>()
        });
        let mut cuts: Vec<_> = cuts
            .filter(|cut| track.is_closed() || (AT_END..1.0 - AT_END).contains(&cut.share))
            .collect();
        cuts.sort_by(|a, b| a.share.total_cmp(&b.share));
        cuts.dedup_by(|a, b| a.at.direction_to(b.at).is_err());
        if cuts.len() <= usize::from(track.is_closed()) {
            return Err(refused(format!("Nothing cuts {name} in two; Delete removes all of it")));
        }
        let pressed = track.share_at(aim);
        let (before, after) = cuts.split_at(cuts.partition_point(|cut| cut.share < pressed));
        let round = |cut: Option<&Cut>| cut.filter(|_| track.is_closed()).cloned();
        let cuts = [
            before.last().cloned().or(round(after.last())),
            after.first().cloned().or(round(before.first())),
        ];
        Ok(Self { id, shape, track, cuts })
    }

    fn outline(&self) -> Shape {
        let [from, to] = &self.cuts;
        self.track.between(
            from.as_ref().map_or(0.0, |cut| cut.share),
            to.as_ref().map_or(1.0, |cut| cut.share),
        )
    }

    fn remove(self, dialogue: &mut Dialogue) -> Flow<()> {
        let whole = dialogue.buffer.refer_to(self.id)?;
        let (depth, index) = dialogue.buffer.place_of(&whole).ok_or_else(|| {
            refused(format!("{whole} has no entry of its own here, so it cannot be trimmed"))
        })?;
        let style =
            dialogue.buffer.body_at(depth)[index].definition().ok_or(Stop::Up)?.style.clone();
        let [before, after] = self.cuts.each_ref().map(Option::as_ref);
        let kept = match self.track.is_closed() {
            true => vec![[after, before]],
            false => before
                .map(|_| [None, before])
                .into_iter()
                .chain(after.map(|_| [after, None]))
                .collect(),
        };
        for ends in kept {
            let content = self.rest(dialogue, &whole, ends)?;
            let stem = if let Shape::Circle(_) = self.shape { "A" } else { stem(&self.shape) };
            entries::add(dialogue, stem, content, &style)?;
        }
        dialogue.buffer.attempt(|buffer| buffer.alter(depth, index, hide_entry))?;
        dialogue.show_status(format!("Trimmed {whole}"));
        Ok(())
    }

    /// What draws the part from one cut to another, or from or to an end.
    fn rest(
        &self,
        dialogue: &mut Dialogue,
        whole: &Expr,
        cuts: [Option<&Cut>; 2],
    ) -> Flow<Content> {
        let mut ends = Vec::new();
        for (index, cut) in cuts.into_iter().enumerate() {
            ends.push(match cut {
                Some(cut) => (cut.at, dialogue.buffer.referring(|name| cut.by.expr(name))?),
                None => self.own_end(dialogue, whole, index)?,
            });
        }
        if let Shape::Line(_) = self.shape {
            let mut point = |index: usize| match (cuts[index], ends[index].clone()) {
                (Some(_), (at, by)) => crossing(dialogue, [whole.clone(), by], at),
                (None, (_, end)) => Ok(end),
            };
            let line =
                LineEntry { from: point(0)?, direction: None, extent: Extent::To(point(1)?) };
            return Ok(Content::Line(Box::new(line)));
        }
        if matches!(self.shape, Shape::Arc(arc) if arc.sweep < 0.0) {
            ends.reverse();
        }
        let [(start, from), (end, to)] = <[_; 2]>::try_from(ends).map_err(|_| Stop::Up)?;
        let words = [
            crossing_index(dialogue, [&from, whole], start)?,
            crossing_index(dialogue, [whole, &to], end)?,
        ]
        .map(PointSource::nth);
        Ok(Content::Value(Expr::call("trim", [from, whole.clone(), to].into_iter().chain(words))))
    }

    /// One of its ends as drawn, which a fillet may have moved: that point for a line, and otherwise an
    /// unbounded line that cuts it there.
    fn own_end(&self, dialogue: &mut Dialogue, whole: &Expr, index: usize) -> Flow<(Point, Expr)> {
        let at = self.shape.ends().ok_or(Stop::Up)?[index];
        let original = dialogue.buffer.session().records()[self.id].shape.ends();
        let point = match original.is_some_and(|ends| ends[index] == at) {
            true => whole.clone().field(["start", "end"][index]),
            false => {
                dialogue.scene();
                let point = dialogue.surroundings().connect_point_at(at).ok_or_else(|| {
                    refused(format!("The fillet at the end of {whole} is hidden"))
                })?;
                dialogue.buffer.referring(|name| point.source.expr(name))?
            }
        };
        let across = self.track.direction_at_end(index).left().angle().round();
        let end = match self.shape {
            Shape::Line(_) => point,
            Shape::Arc(_) => Expr::call("axis", [whole.clone().field("center"), point]),
            _ => Expr::call("axis", [point, Expr::number(across)]),
        };
        Ok((at, end))
    }
}

/// The crossing of two entities that lies at a point. Two lines need no word.
fn crossing(dialogue: &mut Dialogue, both: [Expr; 2], at: Point) -> Flow<Expr> {
    let is_straight =
        |figure: &Figure| matches!(figure, Figure::Axis(_) | Figure::Shape(Shape::Line(_)));
    let are_lines = dialogue.buffer.probe(&both[1])?.figures.iter().all(is_straight);
    let index = if are_lines { None } else { Some(crossing_index(dialogue, both.each_ref(), at)?) };
    Ok(PointSource::intersection(both, index))
}

/// Which of the crossings of two entities lies at a point.
fn crossing_index(dialogue: &mut Dialogue, both: [&Expr; 2], at: Point) -> Flow<usize> {
    let range = dialogue.view.pixel() / 100.0;
    for index in 0..MOST_CROSSINGS {
        let crossing = PointSource::intersection(both.map(Expr::clone), Some(index));
        let found = dialogue.buffer.probe(&crossing)?.datum;
        if matches!(found, Datum::Point(found) if found.distance(at) < range) {
            return Ok(index);
        }
    }
    Err(refused(format!("{} and {} cross too often", both[0], both[1])))
}
