//! Runs a capture through the drivers and the editor, with no display and no waiting.

use std::sync::atomic::AtomicBool;

use super::{Station, clerk};
use crate::capture::{Arrival, Capture, Input, Key};
use crate::editor::{Done, Effect, Errand, Event};
use crate::plotting::VIRTUAL_PORT;

/// Plays a capture until it ends or quits the editor. `after` sees the station after each key and each
/// arrival of bytes, with the line of the capture and whether the editor refused it.
///
/// A replay must be safe to run anywhere, again and again. So it never saves the drawing, which is for its
/// caller to do, and it plots only on the emulated plotter.
pub(crate) fn replay(
    station: &mut Station,
    capture: &Capture,
    mut after: impl FnMut(&mut Station, usize, bool),
) {
    for Arrival { time, line, input } in &capture.arrivals {
        let inputs = match input {
            Input::Text(text) => text.chars().map(|letter| Input::Key(Key::Char(letter))).collect(),
            other => vec![other.clone()],
        };
        for input in inputs {
            station.receive(&input, *time);
            let Some(refused) = serve(station) else { return };
            after(station, *line, refused);
        }
    }
}

/// Carries out the editor's effects. Gives whether it beeped, or `None` if it quit.
pub(super) fn serve(station: &mut Station) -> Option<bool> {
    let (mut beeped, mut effects) = (false, station.editor.take_effects());
    while !effects.is_empty() {
        for effect in effects {
            match effect {
                Effect::Quit => return None,
                Effect::Beep => beeped = true,
                Effect::Errand(errand) => station.editor.handle(Event::Done(harmlessly(errand))),
                _ => {}
            }
        }
        effects = station.editor.take_effects();
    }
    Some(beeped)
}

fn harmlessly(errand: Errand) -> Result<Done, String> {
    let errand = match errand {
        Errand::Save { .. } => return Ok(Done::Finished),
        Errand::Plot { drawing, scale, .. } => {
            Errand::Plot { port: VIRTUAL_PORT.into(), drawing, scale }
        }
        other => other,
    };
    clerk::run(errand, &AtomicBool::new(false), drop)
}
