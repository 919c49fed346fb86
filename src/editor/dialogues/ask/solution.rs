//! Turns the place of a click into the words that choose a solution (EBP 1997, section 3.2). The words
//! are stored and the place is not, so a drawing cannot flip when its values change.

use crate::editor::colour::Colour;
use crate::editor::dialogue::{Dialogue, Flow, Stop};
use crate::editor::figure::{Figure, TRAP_RANGE, by_distance};
use crate::editor::question::{Keypad, Question, Reply, Rubberband};
use crate::geometry::Point;
use crate::kernel::constructions::{Construction, Count, Input, Takes};
use crate::kernel::expr::Expr;

/// The arguments of a construction, and what it then draws.
type Solution = (Vec<Expr>, Vec<Figure>);

/// Picks choose a solution when the next is this many times as far from them.
const CLEARLY_NEARER: f64 = 1.2;

pub(in crate::editor) fn is_word(input: &Input) -> bool {
    matches!(input.takes, Takes::Side | Takes::Which | Takes::Corners)
}

/// All the arguments of a construction, words included, from those that are not words.
pub(in crate::editor) async fn choose(
    dialogue: &mut Dialogue,
    row: &Construction,
    given: &[Given],
) -> Flow<Vec<Expr>> {
    let (mut arguments, mut figures): (Vec<_>, Vec<_>) =
        solutions(dialogue, row, given)?.into_iter().unzip();
    let clicks: Vec<Point> = given.iter().filter_map(|given| given.click).collect();
    let chosen = match figures.len() {
        1 => 0,
        _ if dialogue.is_classic() => confirmed(dialogue, &figures, &clicks).await?,
        _ => pointed_at(dialogue, &figures, &clicks).await?,
    };
    let (mut arguments, figures) = (arguments.swap_remove(chosen), figures.swap_remove(chosen));
    // A word that makes no difference, as between two lines, is left out.
    while row
        .input(arguments.len() - 1)
        .is_some_and(|last| last.takes == Takes::Which && last.count == Count::Optional)
    {
        let mut same_with = |word: &str| {
            let varied = arguments[..arguments.len() - 1].iter().cloned().chain([Expr::name(word)]);
            dialogue
                .buffer
                .probe(&Expr::call(row.name, varied))
                .is_ok_and(|probe| probe.figures == figures)
        };
        if !(same_with("first") && same_with("second")) {
            break;
        }
        arguments.pop();
    }
    Ok(arguments)
}

/// Tries every choice of words. There is at least one solution.
fn solutions(dialogue: &mut Dialogue, row: &Construction, given: &[Given]) -> Flow<Vec<Solution>> {
    let mut rest = given.iter().map(|given| given.expr.clone());
    let mut attempts: Vec<Vec<Expr>> = vec![Vec::new()];
    for input in (0..).map_while(|index| row.input(index)) {
        let options: Vec<Expr> = match input.takes {
            Takes::Side => ["left", "right"].map(Expr::name).into(),
            Takes::Which => ["first", "second"].map(Expr::name).into(),
            Takes::Corners => ["round", "sharp"].map(Expr::name).into(),
            _ if let Some(argument) = rest.next() => vec![argument],
            _ => break,
        };
        attempts = attempts
            .iter()
            .flat_map(|started| {
                options.iter().map(|option| [&started[..], std::slice::from_ref(option)].concat())
            })
            .collect();
    }
    let (mut found, mut failure) = (Vec::<Solution>::new(), Stop::Up);
    for arguments in attempts {
        match dialogue.buffer.probe(&Expr::call(row.name, arguments.clone())) {
            Ok(probe) if found.iter().any(|(_, known)| *known == probe.figures) => {}
            Ok(probe) => found.push((arguments, probe.figures)),
            Err(fault) => failure = fault.into(),
        }
    }
    if found.is_empty() { Err(failure) } else { Ok(found) }
}

/// The solution that the picks were clearly nearest to, or else the one that the user then points at.
async fn pointed_at(dialogue: &mut Dialogue, all: &[Vec<Figure>], clicks: &[Point]) -> Flow<usize> {
    let by_clicks = by_distance(all, clicks, &dialogue.view);
    if by_clicks[1].1 > CLEARLY_NEARER * by_clicks[0].1 + TRAP_RANGE * dialogue.view.pixel() {
        return Ok(by_clicks[0].0);
    }
    let help = "Press near the one that is meant. Tab lights the next, and Enter takes the one that is lit.";
    let mut question =
        Question::prompt(format!("Which of {} solutions", all.len()), Keypad::Bare, help)
            .with_rubberband(Rubberband::Pick)
            .highlighting(all.iter().flatten().cloned(), Colour::Faint);
    question.alternatives = all.into();
    dialogue.ask(question).await?;
    Ok(dialogue.alternative().unwrap_or(0))
}

/// Classic's way: it offers the solutions in turn, from the one nearest to the picks.
async fn confirmed(dialogue: &mut Dialogue, all: &[Vec<Figure>], clicks: &[Point]) -> Flow<usize> {
    let nearest =
        |dialogue: &Dialogue, points: &[Point]| by_distance(all, points, &dialogue.view)[0].0;
    let title = format!("{} solutions. This one?", all.len());
    let question = Question::yes_or_no(
        title,
        "Take the green one. A press near any takes that one.",
        "Try the next.",
    )
    .with_rubberband(Rubberband::Pick)
    .highlighting(all.iter().flatten().cloned(), Colour::Faint);
    let mut chosen = nearest(dialogue, clicks);
    loop {
        match dialogue
            .ask(question.clone().highlighting(all[chosen].clone(), Colour::Selection))
            .await?
        {
            Reply::Key('N') => chosen = (chosen + 1) % all.len(),
            Reply::Pressed(press) => return Ok(nearest(dialogue, &[press.point])),
            _ => return Ok(chosen),
        }
    }
}

/// An argument that has been given.
#[derive(Debug, Clone)]
pub(in crate::editor) struct Given {
    pub(in crate::editor) expr: Expr,
    pub(in crate::editor) figures: Vec<Figure>,
    /// Where it was picked.
    pub(in crate::editor) click: Option<Point>,
}

impl From<Expr> for Given {
    fn from(expr: Expr) -> Self {
        Self { expr, figures: Vec::new(), click: None }
    }
}
