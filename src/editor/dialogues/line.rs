//! Classic's Line and Float connect: the thesis's own menus.

use super::ask::calculator::calculate;
use super::ask::place::Located;
use super::ask::point::{self, ABSOLUTE, CONNECT, Connection, DIGITISER, Equation, OTHER};
use super::entries;
use super::float_connect::floating_line;
use crate::editor::dialogue::{Dialogue, Flow, Stop, refused};
use crate::editor::question::{Keypad, Question, Rubberband};
use crate::geometry::{Axis, Point, Vec2};
use crate::kernel::entry::{Content, Direction, Extent, LineEntry, Styling};
use crate::kernel::expr::Expr;
use crate::kernel::{Datum, Kind};

const ACTUAL: (&str, &str) = ("Actual", "Type a number.");
const PARAMETRIC: (&str, &str) =
    ("Parametric", "Type a parameter's name or a formula, and then a sample for each new name.");

const ENDPOINT: [(&str, &str); 9] = [
    ABSOLUTE,
    ("Relative", "A shift in x and a shift in y from the startpoint."),
    CONNECT,
    ("Floating", "Leave the end open, to be fixed by a float connect."),
    ("Polar", "An angle, and then a length."),
    ("Vertical", "Straight up, or down for a negative length."),
    ("Horizontal", "To the right, or to the left for a negative length."),
    DIGITISER,
    OTHER,
];

const LENGTH: [(&str, &str); 5] = [
    ACTUAL,
    PARAMETRIC,
    ("Floating", "Leave the length open, to be fixed by a float connect."),
    ("Connect", "Take one co-ordinate from a connect point, or end on a line."),
    ("Digitiser", "Press the stylus level with the end. A press now does the same."),
];

/// A line that has its startpoint.
struct LineStart<'a> {
    start: Located,
    style: &'a [Styling],
}

pub(super) async fn add(dialogue: &mut Dialogue, style: &[Styling]) -> Flow<()> {
    dialogue
        .until_done(point::menu("Startpoint", Rubberband::Place), async |dialogue, reply| {
            let start = point::given(dialogue, &reply, "Startpoint", Rubberband::Place).await?;
            LineStart { start, style }.endpoint(dialogue).await
        })
        .await
}

impl LineStart<'_> {
    async fn endpoint(&self, dialogue: &mut Dialogue) -> Flow<()> {
        let (start, rubberband) = (self.start.at, Rubberband::Line(self.start.at));
        dialogue
            .until_done(
                Question::menu("Endpoint", ENDPOINT).with_rubberband(rubberband),
                async |dialogue, reply| {
                    let extent = match reply.key() {
                        'H' => {
                            return self.length(dialogue, Direction::Horizontal, Vec2::RIGHT).await;
                        }
                        'V' => return self.length(dialogue, Direction::Vertical, Vec2::UP).await,
                        'P' => return self.polar(dialogue).await,
                        'R' => Extent::By(Expr::point(
                            amount(dialogue, "X shift").await?,
                            amount(dialogue, "Y shift").await?,
                        )),
                        'F' => Extent::Floating(
                            hint(dialogue, rubberband)
                                .await?
                                .map(|end| dialogue.rounded_shift(end - start)),
                        ),
                        _ => Extent::To(
                            point::given(dialogue, &reply, "Endpoint", rubberband).await?.expr,
                        ),
                    };
                    self.finish(dialogue, None, extent)
                },
            )
            .await
    }

    async fn polar(&self, dialogue: &mut Dialogue) -> Flow<()> {
        dialogue
            .until_done(Question::menu("Angle", [ACTUAL, PARAMETRIC]), async |dialogue, reply| {
                let angle = number(dialogue, reply.key(), "Angle").await?;
                let Datum::Number(degrees) = dialogue.buffer.probe(&angle)?.datum else {
                    return Err(Stop::Up);
                };
                self.length(dialogue, Direction::Polar(Box::new(angle)), Vec2::polar(degrees)).await
            })
            .await
    }

    async fn length(
        &self,
        dialogue: &mut Dialogue,
        direction: Direction<Expr>,
        unit: Vec2,
    ) -> Flow<()> {
        let axis = Axis::new(self.start.at, unit);
        let rubberband = Rubberband::Directed(axis);
        let length_to =
            |dialogue: &Dialogue, end: Point| Expr::number(dialogue.rounded(axis.station(end)));
        dialogue
            .until_done(
                Question::menu("Length", LENGTH).with_rubberband(rubberband),
                async |dialogue, reply| {
                    let extent = match reply.key() {
                        key @ ('A' | 'P') => Extent::By(number(dialogue, key, "Length").await?),
                        'F' => Extent::Floating(
                            hint(dialogue, rubberband).await?.map(|end| length_to(dialogue, end)),
                        ),
                        'C' => match point::connect(dialogue, Equation::Crossing).await? {
                            Connection::Point(point) => Extent::To(point),
                            Connection::Line(line) => Extent::Meets(line),
                        },
                        _ => {
                            let end =
                                point::digitise(dialogue, &reply, "Endpoint", rubberband).await?;
                            Extent::By(length_to(dialogue, end))
                        }
                    };
                    self.finish(dialogue, Some(direction.clone()), extent)
                },
            )
            .await
    }

    fn finish(
        &self,
        dialogue: &mut Dialogue,
        direction: Option<Direction<Expr>>,
        extent: Extent<Expr>,
    ) -> Flow<()> {
        let line = LineEntry { from: self.start.expr.clone(), direction, extent };
        entries::add(dialogue, "L", Content::Line(Box::new(line)), self.style)
    }
}

/// A shift or an angle.
async fn amount(dialogue: &mut Dialogue, title: &str) -> Flow<Expr> {
    dialogue
        .until_done(Question::menu(title, [ACTUAL, PARAMETRIC]), async |dialogue, reply| {
            number(dialogue, reply.key(), title).await
        })
        .await
}

async fn number(dialogue: &mut Dialogue, key: char, title: &str) -> Flow<Expr> {
    if key == 'P' {
        return calculate(dialogue, Kind::Number, &format!("{title}, name or formula")).await;
    }
    let question = Question::prompt(
        title,
        Keypad::Numbers,
        "Type a number and Enter. Zero and negative numbers are valid.",
    );
    dialogue
        .typed(question, |state, typed| Ok(state.buffer.parse_value(typed, Kind::Number)?))
        .await
}

/// Where to show a floating end, if the user cares.
async fn hint(dialogue: &mut Dialogue, rubberband: Rubberband) -> Flow<Option<Point>> {
    let help = "Press where the open end should be shown, or just press Enter. The place has no effect on the drawing.";
    let question = Question::prompt("Show the open end at (press, or Enter)", Keypad::Bare, help)
        .with_rubberband(rubberband);
    dialogue
        .until_done(question, async |_, reply| match reply.typed().trim() {
            "" => Ok(reply.press().map(|press| press.point)),
            _ => Err(refused("Press the stylus, or Enter alone")),
        })
        .await
}

pub(super) async fn float_connect(dialogue: &mut Dialogue) -> Flow<()> {
    let line = floating_line(dialogue).await?;
    let to = point::connect(dialogue, Equation::Lock(None)).await?.into_expr();
    entries::connect(dialogue, line.expr, to)
}
