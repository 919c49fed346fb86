//! Adding a line, and float connect: the thesis's own menus.

use super::calculator::calculate;
use super::construct;
use super::pick::{Wanted, pick};
use super::point::{self, ABSOLUTE, CONNECT, Connection, DIGITISER, Equation, Located, OTHER};
use crate::editor::question::{Band, Pad, Question};
use crate::editor::screen::Ink;
use crate::editor::talk::{Flow, Stop, Talk, refused};
use crate::geometry::{Axis, Point, Vec2};
use crate::kernel::entry::{Action, Content, Direction, Extent, LineEntry, Styling};
use crate::kernel::expr::Expr;
use crate::kernel::{Datum, Kind};
use crate::language::parse_value;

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
struct Begun<'a> {
    start: Located,
    style: &'a [Styling],
}

pub(super) async fn add(talk: &mut Talk, style: &[Styling]) -> Flow<()> {
    talk.until_done(point::menu("Startpoint", Band::Place), async |talk, reply| {
        let start = point::given(talk, &reply, "Startpoint", Band::Place).await?;
        Begun { start, style }.endpoint(talk).await
    })
    .await
}

impl Begun<'_> {
    async fn endpoint(&self, talk: &mut Talk) -> Flow<()> {
        let (start, band) = (self.start.at, Band::Line(self.start.at));
        talk.until_done(
            Question::menu("Endpoint", ENDPOINT).with_band(band),
            async |talk, reply| {
                let extent = match reply.key() {
                    'H' => return self.length(talk, Direction::Horizontal, Vec2::RIGHT).await,
                    'V' => return self.length(talk, Direction::Vertical, Vec2::UP).await,
                    'P' => return self.polar(talk).await,
                    'R' => Extent::By(Expr::point(
                        amount(talk, "X shift").await?,
                        amount(talk, "Y shift").await?,
                    )),
                    'F' => Extent::Floating(hint(talk, band).await?.map(|end| {
                        let [x, y] =
                            [end.x - start.x, end.y - start.y].map(|shift| talk.rounded(shift));
                        Expr::at(Point::new(x, y))
                    })),
                    _ => Extent::To(point::given(talk, &reply, "Endpoint", band).await?.expr),
                };
                self.finish(talk, None, extent)
            },
        )
        .await
    }

    async fn polar(&self, talk: &mut Talk) -> Flow<()> {
        talk.until_done(Question::menu("Angle", [ACTUAL, PARAMETRIC]), async |talk, reply| {
            let angle = number(talk, reply.key(), "Angle").await?;
            let Datum::Number(degrees) = talk.bench.probe(&angle)?.datum else {
                return Err(Stop::Up);
            };
            self.length(talk, Direction::Polar(Box::new(angle)), Vec2::polar(degrees)).await
        })
        .await
    }

    async fn length(&self, talk: &mut Talk, direction: Direction<Expr>, unit: Vec2) -> Flow<()> {
        let axis = Axis::new(self.start.at, unit);
        let band = Band::Directed(axis);
        let length_to = |talk: &Talk, end: Point| Expr::number(talk.rounded(axis.station(end)));
        talk.until_done(Question::menu("Length", LENGTH).with_band(band), async |talk, reply| {
            let extent = match reply.key() {
                key @ ('A' | 'P') => Extent::By(number(talk, key, "Length").await?),
                'F' => Extent::Floating(hint(talk, band).await?.map(|end| length_to(talk, end))),
                'C' => match point::connect(talk, Equation::Crossing).await? {
                    Connection::Point(point) => Extent::To(point),
                    Connection::Line(line) => Extent::Meets(line),
                },
                _ => {
                    let end = point::digitise(talk, &reply, "Endpoint", band).await?;
                    Extent::By(length_to(talk, end))
                }
            };
            self.finish(talk, Some(direction.clone()), extent)
        })
        .await
    }

    fn finish(
        &self,
        talk: &mut Talk,
        direction: Option<Direction<Expr>>,
        extent: Extent<Expr>,
    ) -> Flow<()> {
        let line = LineEntry { from: self.start.expr.clone(), direction, extent };
        construct::add(talk, "L", Content::Line(Box::new(line)), self.style)
    }
}

/// A shift or an angle.
async fn amount(talk: &mut Talk, title: &str) -> Flow<Expr> {
    talk.until_done(Question::menu(title, [ACTUAL, PARAMETRIC]), async |talk, reply| {
        number(talk, reply.key(), title).await
    })
    .await
}

async fn number(talk: &mut Talk, key: char, title: &str) -> Flow<Expr> {
    if key == 'P' {
        return calculate(talk, Kind::Number, &format!("{title}, name or formula")).await;
    }
    let question = Question::prompt(
        title,
        Pad::Numbers,
        "Type a number and Enter. Zero and negative numbers are valid.",
    );
    talk.typed(question, |_, typed| Ok(parse_value(typed, Some(Kind::Number))?)).await
}

/// Where to show a floating end, if the user cares.
async fn hint(talk: &mut Talk, band: Band) -> Flow<Option<Point>> {
    let help = "Press where the open end should be shown, or just press Enter. The place has no effect on the drawing.";
    let question =
        Question::prompt("Show the open end at (press, or Enter)", Pad::Bare, help).with_band(band);
    talk.until_done(question, async |_, reply| match reply.typed().trim() {
        "" => Ok(reply.press().map(|press| press.point)),
        _ => Err(refused("Press the stylus, or Enter alone")),
    })
    .await
}

pub(super) async fn float_connect(talk: &mut Talk) -> Flow<()> {
    if !talk.scene().has_floating_ends() {
        return Err(refused("No line has a floating end"));
    }
    let line = pick(talk, "Floating line", Wanted::Floating).await?.reference;
    let lit = talk.figures(&line.value);
    talk.light(lit, Ink::Chosen);
    let (Connection::Point(to) | Connection::Line(to)) =
        point::connect(talk, Equation::Lock(None)).await?;
    let news = format!("Connected {} to {to}", line.expr);
    talk.bench.insert(Action::Connect { line: line.expr, to }.into())?;
    talk.say(news);
    Ok(())
}
