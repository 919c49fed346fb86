//! The sheets of an emulated plotter. A 7475A has no paper feed, so nothing in HP-GL has to say
//! that a plot is over; this decides when someone would have put in a new sheet.

use hp_gl::{Event, Stroke, Tracer, WORK_LIMIT};

/// When the sheet is changed.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Feeding {
    /// At `PG`, and when the pen has been put away and either `IN` or idle time follows.
    #[default]
    Automatic,
    /// Only when asked.
    Manual,
}

/// A sheet as it stands, to be saved.
#[derive(Debug, PartialEq)]
pub(crate) struct SheetSnapshot {
    /// From 1. A sheet that is drawn on again has a second snapshot with the same number.
    pub(crate) number: usize,
    pub(crate) strokes: Vec<Stroke>,
    /// The name of the paper that `PS` had chosen when it was last drawn on, if any.
    pub(crate) paper: Option<String>,
}

#[derive(Debug, Default)]
pub(crate) struct SheetFeeder {
    feeding: Feeding,
    sheet: Tracer,
    finished: usize,
    moves: u64,
    has_pen: bool,
    /// The paper that `PS` has chosen, and that which it had when the pen was last lowered.
    paper: Option<String>,
    inked_paper: Option<String>,
    /// The strokes in the last snapshot, and the points in the last of them.
    last_snapshot: (usize, usize),
    snapshots: Vec<SheetSnapshot>,
}

impl SheetFeeder {
    pub(crate) fn new(feeding: Feeding) -> Self {
        Self { feeding, ..Self::default() }
    }

    /// How many sheets have been taken out.
    pub(crate) fn finished(&self) -> usize {
        self.finished
    }

    pub(crate) fn follow(&mut self, event: &Event) {
        self.sheet.record(event);
        match *event {
            Event::Pen(pen) => self.has_pen = pen != 0,
            Event::Paper(ref name) => self.paper = Some(name.clone()),
            Event::PenDown => self.inked_paper.clone_from(&self.paper),
            Event::Page if self.feeding == Feeding::Automatic => self.change_sheet(),
            Event::Initialised if self.is_plot_over() => self.change_sheet(),
            // A program that never ends must not fill the memory.
            Event::Move(_) if self.moves >= WORK_LIMIT => self.change_sheet(),
            Event::Move(_) => self.moves += 1,
            _ => {}
        }
    }

    /// The plotter has had nothing to do for a while.
    pub(crate) fn idle(&mut self) {
        if self.is_plot_over() { self.change_sheet() } else { self.take_snapshot() }
    }

    /// A blank sheet stays in.
    pub(crate) fn change_sheet(&mut self) {
        self.take_snapshot();
        self.finished += usize::from(!self.sheet.take_strokes().is_empty());
        (self.last_snapshot, self.moves) = ((0, 0), 0);
    }

    /// The sheets that have gained ink since they were last saved, and are ready to be.
    pub(crate) fn take_snapshots(&mut self) -> Vec<SheetSnapshot> {
        std::mem::take(&mut self.snapshots)
    }

    /// The strokes of every sheet, if no snapshot has been taken in idle time.
    pub(crate) fn into_sheets(mut self) -> Vec<Vec<Stroke>> {
        self.change_sheet();
        self.snapshots.into_iter().map(|snapshot| snapshot.strokes).collect()
    }

    fn is_plot_over(&self) -> bool {
        self.feeding == Feeding::Automatic && !self.has_pen
    }

    fn take_snapshot(&mut self) {
        let strokes = self.sheet.strokes();
        let ink = (strokes.len(), strokes.last().map_or(0, |last| last.points.len()));
        if std::mem::replace(&mut self.last_snapshot, ink) != ink {
            let (strokes, paper) = (strokes.to_vec(), self.inked_paper.clone());
            self.snapshots.push(SheetSnapshot { number: self.finished + 1, strokes, paper });
        }
    }
}

#[cfg(test)]
mod tests {
    use hp_gl::Interpreter;

    use super::*;

    /// Each snapshot's number and count of strokes, with idle time after each burst of HP-GL.
    fn snapshots(feeding: Feeding, bursts: &[&str]) -> Vec<(usize, usize)> {
        let (mut sheet_feeder, mut interpreter) =
            (SheetFeeder::new(feeding), Interpreter::lenient());
        for burst in bursts {
            interpreter.feed(burst.as_bytes(), &mut |event| sheet_feeder.follow(&event));
            sheet_feeder.idle();
        }
        sheet_feeder
            .take_snapshots()
            .iter()
            .map(|snapshot| (snapshot.number, snapshot.strokes.len()))
            .collect()
    }

    #[test]
    fn a_sheet_ends_with_the_pen_put_away_and_then_idle_time_or_a_new_start() {
        let plot = "IN;SP1;PD9,9;PU;SP0;SP2;PD0,0;PU;SP0;";
        assert_eq!(
            snapshots(Feeding::Automatic, &[&plot.repeat(2), "", plot]),
            [(1, 2), (2, 2), (3, 2)]
        );
        assert_eq!(snapshots(Feeding::Manual, &[plot, "", plot]), [(1, 2), (1, 4)]);
    }

    #[test]
    fn a_sheet_keeps_its_size_when_the_next_plot_selects_another() {
        let (mut sheet_feeder, mut interpreter) =
            (SheetFeeder::new(Feeding::Automatic), Interpreter::lenient());
        let plots = b"IN;PS0;SP1;PD9,9;PU;SP0;IN;PS4;SP1;PD5,5;PU;SP0;IN;PS0;";
        interpreter.feed(plots, &mut |event| sheet_feeder.follow(&event));
        let papers: Vec<_> =
            sheet_feeder.take_snapshots().into_iter().filter_map(|it| it.paper).collect();
        assert_eq!(papers, ["a3", "a4"]);
    }

    #[test]
    fn a_plot_that_stops_with_the_pen_in_its_holder_is_saved_and_carried_on() {
        assert_eq!(
            snapshots(Feeding::Automatic, &["SP1;PD9,9;", "IN;PD5,5;PG;"]),
            [(1, 1), (1, 2)]
        );
    }
}
