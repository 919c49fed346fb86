//! The second phase (thesis section 6.8): values for the parameters, the particular drawing, and plotting it.

use std::path::Path;

use super::file::{confirm_replacing, named};
use super::parameters::{self, Current};
use crate::editor::Errand;
use crate::editor::question::{Pad, Question};
use crate::editor::screen::Ink;
use crate::editor::talk::{Flow, Talk, refused};
use crate::kernel::uses::{self, Controls};
use crate::language::parse_value;
use crate::output::Scale;

/// The values are forgotten afterwards, unless the user keeps them.
pub(super) async fn output(talk: &mut Talk) -> Flow<()> {
    if !talk.bench.is_at_end() {
        return Err(refused("End the block, or Go on to the end under Inspect, first"));
    }
    let session = talk.bench.session();
    session
        .state()
        .check_fixed(session.program())
        .map_err(|fault| refused(format!("{}; use Float connect", fault.cause)))?;
    let view = talk.view.clone();
    let outcome = async {
        loop {
            supply(talk).await?;
            talk.fit_view();
            if present(talk).await? == 'K' {
                talk.say("These values are now the samples");
                return Ok(());
            }
        }
    };
    outcome.await.inspect_err(|_| talk.view = view)
}

/// Asks for each parameter, with what it controls lit up.
async fn supply(talk: &mut Talk) -> Flow<()> {
    let mut controls = Controls::default();
    talk.bench.entries().iter().for_each(|entry| controls.note(entry));
    let all = parameters::current(&talk.bench);
    let old: Vec<String> = all.iter().map(|it| it.offer.clone()).collect();
    let mut answers = old.clone();
    loop {
        let mut samples = Vec::new();
        for (number, (Current { index, name, prompt, value, .. }, controlled)) in
            all.iter().zip(&controls.found).enumerate()
        {
            let entities: Vec<_> =
                controlled.iter().filter_map(|it| talk.bench.value(&it.entry).cloned()).collect();
            let lit: Vec<_> = entities.iter().flat_map(|entity| talk.figures(entity)).collect();
            if talk.message.is_none() && !controlled.is_empty() {
                talk.say(format!("{name} is {}", uses::summary(controlled)));
            }
            let title = prompt
                .as_ref()
                .map_or_else(|| format!("Value of {name}"), |prompt| format!("{prompt} ({name})"));
            let question = parameters::value_question(title, value.kind())
                .offering(&answers[number])
                .lighting(lit, Ink::Selection);
            answers[number] = talk
                .typed(question, |_, typed| {
                    let typed = if typed.is_empty() { &old[number] } else { typed };
                    if typed != old[number] {
                        samples.push((*index, parse_value(typed, Some(value.kind()))?));
                    }
                    Ok(typed.to_owned())
                })
                .await?;
        }
        // Set together, since some values are valid only with the others.
        match parameters::set(&mut talk.bench, samples) {
            Ok(()) => return Ok(()),
            Err(fault) => talk.explain(fault.into()),
        }
    }
}

/// Shows the particular drawing until the user wants other values (`V`) or keeps these (`K`).
async fn present(talk: &mut Talk) -> Flow<char> {
    let mut fits = false;
    loop {
        let scale = if fits { Scale::Fit } else { Scale::Factor(1.0) };
        let choices = [
            ("Plot", "Send it to the plotter now."),
            ("Spool", "Write it to a file: .hpgl, .svg, .dxf, .pdf, .png or .json."),
            (
                if fits { "Fit: yes" } else { "Fit: no" },
                "Whether to scale it to fill the sheet, or keep its true size.",
            ),
            ("Values", "Supply other values."),
            ("Table", "Append these values to the drawing's table."),
            ("Keep", "Make these values the drawing's samples."),
        ];
        let key = talk.until_done(
            particular(Question::menu("Particular drawing", choices)),
            async |talk, reply| {
                match reply.key() {
                    'P' => plot(talk, scale).await?,
                    'S' => spool(talk, scale).await?,
                    'T' => parameters::append_row(talk).await?,
                    _ => {}
                }
                Ok(reply.key())
            },
        );
        match key.await? {
            'F' => fits = !fits,
            key @ ('V' | 'K') => return Ok(key),
            _ => {}
        }
    }
}

async fn plot(talk: &mut Talk, scale: Scale) -> Flow<()> {
    let question = Question::prompt(
        "Plotter's port",
        Pad::Letters,
        "A serial port, or virtual for the emulated plotter.",
    );
    let port = talk
        .typed(particular(question.offering(&talk.port)), |_, typed| Ok(typed.trim().to_owned()))
        .await?;
    talk.port.clone_from(&port);
    let drawing = Box::new(talk.bench.session().particular()?);
    talk.send("Plotting; Esc cancels", Errand::Plot { port, drawing, scale }).await?;
    talk.say("Plotted");
    Ok(())
}

async fn spool(talk: &mut Talk, scale: Scale) -> Flow<()> {
    let offer = Path::new(talk.file.as_deref().unwrap_or("drawing")).with_extension("hpgl");
    let question = Question::prompt("Spool file", Pad::Letters, "Its ending gives the format.")
        .offering(offer.to_string_lossy());
    let path = talk.typed(particular(question), |_, typed| named(typed, "hpgl")).await?;
    confirm_replacing(talk, &path).await?;
    let drawing = Box::new(talk.bench.session().particular()?);
    talk.send("Writing", Errand::Spool { path: path.clone(), drawing, scale }).await?;
    talk.say(format!("Wrote {path}"));
    Ok(())
}

fn particular(question: Question) -> Question {
    Question { is_particular: true, ..question }
}
