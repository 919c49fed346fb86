//! Places a part: asks for each argument, and adds the call.

use crate::editor::dialogue::{Dialogue, Flow};
use crate::editor::dialogues::ask::{self, place, point};
use crate::editor::dialogues::{entries, part_list, positions, preview};
use crate::editor::entry_query::without_number;
use crate::editor::figure::Figure;
use crate::editor::formula;
use crate::editor::question::{Question, Reply, Rubberband};
use crate::geometry::{Point, Transform};
use crate::kernel::entry::Content;
use crate::kernel::expr::{Argument, Expr, Form};
use crate::kernel::{Kind, Name, fold};

pub(in crate::editor) async fn place(dialogue: &mut Dialogue, part: &str) -> Flow<()> {
    let call = match dialogue.is_classic() {
        true => call(dialogue, part).await?,
        false => positioned(dialogue, part).await?,
    };
    let mut letters = without_number(part).chars();
    let stem: String =
        letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect();
    entries::add(dialogue, &stem, Content::Value(call), &[])
}

/// The name, the prompt and the type of each parameter.
fn declared(dialogue: &Dialogue, part: &str) -> Vec<(Name, Option<String>, Option<Kind>)> {
    let program = dialogue.buffer.session().program();
    let own = program.parts.iter().rev().find(|routine| fold(&routine.name) == fold(part));
    // While a part is open, only a copy of it under another name is replayed.
    let parameters = own.or(program.parts.last()).into_iter().flat_map(|it| &it.parameters);
    parameters.map(|it| (Name::new(&it.name), it.prompt.clone(), it.kind)).collect()
}

async fn call(dialogue: &mut Dialogue, part: &str) -> Flow<Expr> {
    let mut arguments = Vec::new();
    for (index, (name, prompt, kind)) in declared(dialogue, part).into_iter().enumerate() {
        let title = format!("{part}: {}", prompt.as_deref().unwrap_or(&name.text));
        let given = match kind {
            Some(Kind::Point) if !dialogue.is_classic() => {
                let (figures, sample) =
                    moving_with(dialogue, part, &name).unwrap_or((Vec::new(), Point::ORIGIN));
                let question =
                    place::question(&format!("{title} (Enter: its sample)"), Rubberband::Place);
                position(dialogue, question, &figures, sample).await?
            }
            Some(kind) => ask::optional(dialogue, &title, kind, Some("its sample")).await?,
            None => Some(ask::any(dialogue, &title).await?),
        };
        let name = (arguments.len() < index).then_some(name);
        arguments.extend(given.map(|value| Argument { name, value }));
    }
    Ok(Form::Call(Name::new(part), arguments).into())
}

/// What a part draws with its samples, and the sample of a point parameter, if all of it follows that.
fn moving_with(
    dialogue: &mut Dialogue,
    part: &str,
    parameter: &Name,
) -> Option<(Vec<Figure>, Point)> {
    let buffer = &mut dialogue.buffer;
    let body = part_list::contents(&buffer.entries()[part_list::index_of(buffer, part)?]);
    let declared = body.iter().find(|entry| entry.name() == Some(parameter))?;
    let sample = formula::plain_point(declared.operands().first()?.1)?;
    let call = |value| {
        let argument = Argument { name: Some(parameter.clone()), value };
        Expr::from(Form::Call(Name::new(part), vec![argument]))
    };
    Some((positions::moving_with(buffer, sample, call)?, sample))
}

/// Asks where a point of some figures goes, with those following the stylus. Enter alone gives none.
async fn position(
    dialogue: &mut Dialogue,
    question: Question,
    figures: &[Figure],
    base: Point,
) -> Flow<Option<Expr>> {
    let question = preview::showing(question, figures, move |snap, _| {
        Some((Transform::shift(snap.at - base), None))
    });
    dialogue
        .until_done(question, async |dialogue, reply| match &reply {
            Reply::Typed(text) if text.trim().is_empty() => Ok(None),
            _ => Ok(Some(place::given(dialogue, &reply).await?.expr)),
        })
        .await
}

/// A call that is also moved, if no parameter says where it goes, and turned if the user chooses.
async fn positioned(dialogue: &mut Dialogue, part: &str) -> Flow<Expr> {
    let has_position = (declared(dialogue, part).iter())
        .any(|(.., kind)| matches!(kind, Some(Kind::Point | Kind::Entity) | None));
    let buffer = &dialogue.buffer;
    let definition = part_list::index_of(buffer, part).map(|index| &buffer.entries()[index]);
    let is_open = buffer.open_blocks().any(|open| Some(open) == definition);
    let base = definition.and_then(|it| positions::first(part_list::contents(it)));
    let base = base.filter(|_| !has_position && !is_open);
    let asked = dialogue.with_toggle("Rotate", "Ask for an angle too.", async |dialogue| {
        let mut moved = None;
        if let Some(base) = base {
            let question =
                place::question(&format!("{part}: position (Enter: as drawn)"), Rubberband::Place);
            let figures = figures(dialogue, &Expr::call(part, []));
            moved = position(dialogue, question, &figures, base).await?;
        }
        Ok((moved, call(dialogue, part).await?))
    });
    let ((moved, mut call), is_turned) = asked.await?;
    let mut given = moved.iter().chain(call.children());
    let pivot = given.find_map(|expr| place::locate(dialogue, expr.clone()).ok());
    if let Some((to, base)) = moved.zip(base) {
        call = Expr::call("move", [call, formula::shift_between(Expr::at(base), to)]);
    }
    if !is_turned {
        return Ok(call);
    }
    let pivot = match pivot {
        Some(pivot) => pivot,
        None => point::point(dialogue, "Rotate about", Rubberband::Place).await?,
    };
    let figures = figures(dialogue, &call);
    let angle = preview::angle(dialogue, pivot.at, &figures).await?;
    Ok(Expr::call("rotate", [call, pivot.expr, angle]))
}

fn figures(dialogue: &mut Dialogue, call: &Expr) -> Vec<Figure> {
    dialogue.buffer.probe(call).map(|probe| probe.figures).unwrap_or_default()
}
