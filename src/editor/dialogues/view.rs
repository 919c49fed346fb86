//! The View menu.

use std::collections::BTreeMap;

use super::ask::declare::value_question;
use crate::editor::dialogue::{Dialogue, Flow, refused};
use crate::editor::question::{Question, Rubberband};
use crate::editor::state::EditorState;
use crate::editor::view::Tracing;
use crate::geometry::{Bounds, Point};
use crate::kernel::{Datum, Kind, fold};

const MENU: [(&str, &str); 11] = [
    ("In", "Twice as large."),
    ("Out", "Half as large."),
    ("Window", "Fill the screen with a rectangle, given by two presses."),
    ("Pan", "Put a pressed point in the middle."),
    ("Fit", "Show the whole drawing."),
    ("A3 sheet", "Show about an A3 sheet from the origin, as for a new drawing."),
    ("Grid", "Snap presses to a grid."),
    ("Layers", "Hide a layer, or show it again."),
    ("Names", "Show or hide the names of entities."),
    ("Trace", "Calibrate the tablet to a paper drawing that lies on it."),
    ("Sound", "Silence the pip and the beep, or bring them back."),
];

pub(super) async fn menu(dialogue: &mut Dialogue) -> Flow<()> {
    dialogue.repeat_menu(|_| Question::menu("View", MENU), act).await
}

async fn act(dialogue: &mut Dialogue, key: char) -> Flow<()> {
    let middle = dialogue.view.window().center();
    match key {
        'I' => dialogue.view.zoom(2.0, middle),
        'O' => dialogue.view.zoom(0.5, middle),
        'W' => {
            let corner = dialogue.press("One corner of the window", Rubberband::Pick).await?.point;
            let opposite =
                dialogue.press("The opposite corner", Rubberband::Box(corner)).await?.point;
            dialogue.view.fit(Bounds::between(corner, opposite));
        }
        'P' => {
            let centre = dialogue.press("The new middle", Rubberband::Pick).await?.point;
            dialogue.view.centre_on(centre);
        }
        'F' => dialogue.fit_view(),
        'A' => {
            let units = dialogue.buffer.session().program().units;
            dialogue.view.show_sheet(units);
        }
        'G' => dialogue.view.grid = grid(dialogue).await?,
        'L' => layers(dialogue).await?,
        'N' => dialogue.view.shows_names ^= true,
        'T' => trace(dialogue).await?,
        _ => {
            dialogue.is_silent ^= true;
            let status = if dialogue.is_silent { "Sound is off" } else { "Sound is on" };
            dialogue.show_status(status);
        }
    }
    Ok(())
}

fn read(state: &mut EditorState, typed: &str, kind: Kind) -> Flow<Datum> {
    let value = state.buffer.parse_value(typed, kind)?;
    Ok(state.buffer.probe(&value)?.datum)
}

async fn grid(dialogue: &mut Dialogue) -> Flow<Option<f64>> {
    let question = value_question("Grid spacing, or 0 for none".into(), Kind::Number)
        .with_default_answer(dialogue.view.grid.unwrap_or(0.0).to_string());
    dialogue
        .typed(question, |state, typed| match read(state, typed, Kind::Number)? {
            Datum::Number(0.0) => Ok(None),
            Datum::Number(spacing @ 1e-6..1e9) => Ok(Some(spacing)),
            _ => Err(refused("The spacing must be positive")),
        })
        .await
}

async fn layers(dialogue: &mut Dialogue) -> Flow<()> {
    let used = dialogue.scene().everything().filter_map(|(_, _, item)| item.layer.clone());
    let layers: Vec<_> =
        used.map(|layer| (fold(&layer), layer)).collect::<BTreeMap<_, _>>().into_iter().collect();
    if layers.is_empty() {
        let tool = if dialogue.is_classic() { "Edit" } else { "Modify, Style" };
        return Err(refused(format!("Nothing is on a layer; {tool} puts it on one")));
    }
    let labels = layers.iter().map(|(key, name)| {
        format!("{name}{}", if dialogue.view.hidden.contains(key) { " (hidden)" } else { "" })
    });
    let (key, name) = &layers[dialogue.one_of("Hide or show", labels.collect()).await?];
    let was_hidden = dialogue.view.hidden.extract_if(.., |hidden| hidden == key).count() > 0;
    dialogue.view.hidden.extend((!was_hidden).then(|| key.clone()));
    dialogue.show_status(format!("{name} is {}", if was_hidden { "shown" } else { "hidden" }));
    Ok(())
}

async fn trace(dialogue: &mut Dialogue) -> Flow<()> {
    let choices = [
        ("2 known points", "They give the paper's place, scale and turn."),
        ("3 known points", "They also allow for paper that has stretched."),
        ("Off", "The tablet stands for the screen again."),
    ];
    dialogue
        .until_done(Question::menu("Trace", choices), async |dialogue, reply| {
            let Some(count) = reply.key().to_digit(10) else {
                dialogue.tracing = None;
                return Ok(());
            };
            let (mut known, mut device) = (Vec::new(), None);
            for number in 1..=count {
                let stylus_position = dialogue
                    .press(&format!("Known point {number}"), Rubberband::Paper)
                    .await?
                    .stylus_position
                    .ok_or_else(|| refused("A known point needs a press on the tablet"))?;
                let question = value_question("Its true x,y".into(), Kind::Point);
                if let Datum::Point(point) =
                    dialogue.typed(question, |state, typed| read(state, typed, Kind::Point)).await?
                {
                    known.push((stylus_position.inches, point));
                }
                device = Some(stylus_position.device);
            }
            let tracing = Tracing::from_known(&known).ok_or_else(|| {
                refused("Those points coincide or lie on one line; choose them far apart")
            })?;
            dialogue.tracing = device.map(|device| (device, tracing));
            let corners = known.iter().map(|(_, point): &(Point, Point)| *point);
            Bounds::around(corners)
                .into_iter()
                .for_each(|bounds| dialogue.view.fit(bounds.grown(bounds.size().length() / 8.0)));
            dialogue.show_status("Presses are now true co-ordinates");
            Ok(())
        })
        .await
}
