//! The View menu.

use std::collections::BTreeMap;

use super::parameters::value_question;
use crate::editor::desk::Desk;
use crate::editor::question::{Band, Question};
use crate::editor::talk::{Flow, Talk, refused};
use crate::editor::view::Tracing;
use crate::geometry::{Bounds, Point};
use crate::kernel::{Datum, Kind, fold};
use crate::language::parse_value;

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

pub(super) async fn menu(talk: &mut Talk) -> Flow<()> {
    talk.stay_in(
        |_| Question::menu("View", MENU),
        async |talk, key| {
            let middle = talk.view.window().center();
            match key {
                'I' => talk.view.zoom(2.0, middle),
                'O' => talk.view.zoom(0.5, middle),
                'W' => {
                    let corner = talk.press("One corner of the window", Band::Pick).await?.point;
                    let opposite =
                        talk.press("The opposite corner", Band::Box(corner)).await?.point;
                    talk.view.fit(Bounds::between(corner, opposite));
                }
                'P' => {
                    let centre = talk.press("The new middle", Band::Pick).await?.point;
                    talk.view.centre_on(centre);
                }
                'F' => talk.fit_view(),
                'A' => {
                    let units = talk.bench.session().program().units;
                    talk.view.show_sheet(units);
                }
                'G' => talk.view.grid = grid(talk).await?,
                'L' => layers(talk).await?,
                'N' => talk.view.shows_names ^= true,
                'T' => trace(talk).await?,
                _ => {
                    talk.is_silent ^= true;
                    let news = if talk.is_silent { "Sound is off" } else { "Sound is on" };
                    talk.say(news);
                }
            }
            Ok(())
        },
    )
    .await
}

fn read(desk: &mut Desk, typed: &str, kind: Kind) -> Flow<Datum> {
    Ok(desk.bench.probe(&parse_value(typed, Some(kind))?)?.datum)
}

async fn grid(talk: &mut Talk) -> Flow<Option<f64>> {
    let question = value_question("Grid spacing, or 0 for none".into(), Kind::Number)
        .offering(talk.view.grid.unwrap_or(0.0).to_string());
    talk.typed(question, |desk, typed| match read(desk, typed, Kind::Number)? {
        Datum::Number(0.0) => Ok(None),
        Datum::Number(spacing @ 1e-6..1e9) => Ok(Some(spacing)),
        _ => Err(refused("The spacing must be positive")),
    })
    .await
}

async fn layers(talk: &mut Talk) -> Flow<()> {
    let used = talk.scene().everything().filter_map(|(_, _, item)| item.layer.clone());
    let layers: Vec<_> =
        used.map(|layer| (fold(&layer), layer)).collect::<BTreeMap<_, _>>().into_iter().collect();
    if layers.is_empty() {
        return Err(refused("Nothing is on a layer; Edit puts it on one"));
    }
    let labels = layers.iter().map(|(key, name)| {
        format!("{name}{}", if talk.view.hidden.contains(key) { " (hidden)" } else { "" })
    });
    let (key, name) = &layers[talk.one_of("Hide or show", labels.collect()).await?];
    let was_hidden = talk.view.hidden.extract_if(.., |hidden| hidden == key).count() > 0;
    talk.view.hidden.extend((!was_hidden).then(|| key.clone()));
    talk.say(format!("{name} is {}", if was_hidden { "shown" } else { "hidden" }));
    Ok(())
}

async fn trace(talk: &mut Talk) -> Flow<()> {
    let choices = [
        ("2 known points", "They give the paper's place, scale and turn."),
        ("3 known points", "They also allow for paper that has stretched."),
        ("Off", "The tablet stands for the screen again."),
    ];
    talk.until_done(Question::menu("Trace", choices), async |talk, reply| {
        let Some(count) = reply.key().to_digit(10) else {
            talk.tracing = None;
            return Ok(());
        };
        let (mut known, mut device) = (Vec::new(), None);
        for number in 1..=count {
            let spot = talk.press(&format!("Known point {number}"), Band::Paper).await?.spot;
            let question = value_question("Its true x,y".into(), Kind::Point);
            if let Datum::Point(point) =
                talk.typed(question, |desk, typed| read(desk, typed, Kind::Point)).await?
            {
                known.push((spot.inches, point));
            }
            device = Some(spot.device);
        }
        let tracing = Tracing::from_known(&known).ok_or_else(|| {
            refused("Those points coincide or lie on one line; choose them far apart")
        })?;
        talk.tracing = device.map(|device| (device, tracing));
        let corners = known.iter().map(|(_, point): &(Point, Point)| *point);
        Bounds::around(corners)
            .into_iter()
            .for_each(|bounds| talk.view.fit(bounds.grown(bounds.size().length() / 8.0)));
        talk.say("Presses are now true co-ordinates");
        Ok(())
    })
    .await
}
