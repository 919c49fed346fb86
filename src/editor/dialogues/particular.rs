//! The second phase (thesis section 6.8): values for the parameters, the particular drawing, and plotting it.
//! The menu here is classic's Output. The default editor's has its own, and shares the rest.

use std::path::Path;

use super::ask::declare::value_question;
use super::file::{confirm_replacing, named};
use super::parameters;
use super::samples::{self, CurrentParameter};
use crate::ParticularDrawing;
use crate::editor::IoRequest;
use crate::editor::colour::Colour;
use crate::editor::dialogue::{Dialogue, Flow, refused};
use crate::editor::question::{Keypad, Question};
use crate::kernel::uses::{self, Controls};
use crate::output::{Options, Scale};
use crate::plot::Setup;

/// The values are forgotten afterwards, unless the user keeps them.
pub(super) async fn output(dialogue: &mut Dialogue) -> Flow<()> {
    check_at_end(dialogue)?;
    let session = dialogue.buffer.session();
    session
        .state()
        .check_fixed(session.program())
        .map_err(|fault| refused(format!("{}; use Float connect", fault.cause)))?;
    let view = dialogue.view.clone();
    let outcome = async {
        loop {
            supply(dialogue).await?;
            dialogue.fit_view();
            if present(dialogue).await? == 'K' {
                dialogue.show_status("These values are now the samples");
                return Ok(());
            }
        }
    };
    outcome.await.inspect_err(|_| dialogue.view = view)
}

pub(super) fn check_at_end(dialogue: &Dialogue) -> Flow<()> {
    match dialogue.buffer.is_at_end() {
        true => Ok(()),
        false => Err(refused("End the block, or Go on to the end under Inspect, first")),
    }
}

/// Asks for each parameter, with what it controls lit up.
pub(super) async fn supply(dialogue: &mut Dialogue) -> Flow<()> {
    let mut controls = Controls::default();
    dialogue.buffer.entries().iter().for_each(|entry| controls.note(entry));
    let all = samples::current(&dialogue.buffer);
    let old: Vec<String> = all.iter().map(|it| it.offer.clone()).collect();
    let mut answers = old.clone();
    loop {
        let mut samples = Vec::new();
        for (number, (CurrentParameter { index, name, prompt, value, .. }, controlled)) in
            all.iter().zip(&controls.found).enumerate()
        {
            let entities: Vec<_> =
                controlled.iter().filter_map(|it| dialogue.buffer.named(&it.entry)).collect();
            let highlights = dialogue.figures_of(&entities);
            if dialogue.message.is_none() && !controlled.is_empty() {
                dialogue.show_status(format!("{name} is {}", uses::summary(controlled)));
            }
            let title = prompt
                .as_ref()
                .map_or_else(|| format!("Value of {name}"), |prompt| format!("{prompt} ({name})"));
            let question = value_question(title, value.kind())
                .with_default_answer(&answers[number])
                .highlighting(highlights, Colour::Selection);
            answers[number] = dialogue
                .typed(question, |state, typed| {
                    let typed = if typed.is_empty() { &old[number] } else { typed };
                    if typed != old[number] {
                        samples.push((*index, state.buffer.parse_value(typed, value.kind())?));
                    }
                    Ok(typed.to_owned())
                })
                .await?;
        }
        // Set together, since some values are valid only with the others.
        match samples::set(&mut dialogue.buffer, samples) {
            Ok(()) => return Ok(()),
            Err(fault) => dialogue.show_refusal(fault.into()),
        }
    }
}

/// Shows the particular drawing until the user wants other values (`V`) or keeps these (`K`).
async fn present(dialogue: &mut Dialogue) -> Flow<char> {
    let mut fits = false;
    loop {
        let scale = if fits { Scale::Fit } else { Scale::Factor(1.0) };
        let options = Options { scale, ..dialogue.output.options.clone() };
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
        let menu = showing_result(Question::menu("Particular drawing", choices));
        let key = dialogue.until_done(menu, async |dialogue, reply| {
            match reply.key() {
                'P' => {
                    ask_port(dialogue).await?;
                    let drawing = dialogue.buffer.session().particular()?;
                    plot(dialogue, drawing, options.clone()).await?
                }
                'S' => {
                    let path = ask_spool_file(dialogue).await?;
                    let drawing = dialogue.buffer.session().particular()?;
                    spool(dialogue, path, drawing, options.clone()).await?
                }
                'T' => parameters::append_row(dialogue).await?,
                _ => {}
            }
            Ok(reply.key())
        });
        match key.await? {
            'F' => fits = !fits,
            key @ ('V' | 'K') => return Ok(key),
            _ => {}
        }
    }
}

pub(super) async fn ask_port(dialogue: &mut Dialogue) -> Flow<()> {
    let question = Question::prompt(
        "Plotter's port",
        Keypad::Letters,
        "A serial port, or virtual for the emulated plotter.",
    );
    let question = showing_result(question.with_default_answer(&dialogue.output.setup.port));
    dialogue.output.setup.port =
        dialogue.typed(question, |_, typed| Ok(typed.trim().into())).await?;
    Ok(())
}

pub(super) async fn plot(
    dialogue: &mut Dialogue,
    drawing: ParticularDrawing,
    options: Options,
) -> Flow<()> {
    let paper = options.paper.as_ref().map(|paper| paper.name.clone());
    let setup = Box::new(Setup { paper, ..dialogue.output.setup.clone() });
    let request = IoRequest::Plot { setup, drawing: drawing.into(), options: options.into() };
    dialogue.send("Plotting; Esc cancels", request).await?;
    dialogue.show_status("Plotted");
    Ok(())
}

pub(super) async fn ask_spool_file(dialogue: &mut Dialogue) -> Flow<String> {
    let offer = Path::new(dialogue.file.as_deref().unwrap_or("drawing")).with_extension("hpgl");
    let question =
        Question::prompt("Spool file", Keypad::Letters, "Its extension gives the format.")
            .with_default_answer(offer.to_string_lossy());
    let path = dialogue.typed(showing_result(question), |_, typed| named(typed, "hpgl")).await?;
    confirm_replacing(dialogue, &path).await?;
    Ok(path)
}

pub(super) async fn spool(
    dialogue: &mut Dialogue,
    path: String,
    drawing: ParticularDrawing,
    options: Options,
) -> Flow<()> {
    let request =
        IoRequest::Spool { path: path.clone(), drawing: drawing.into(), options: options.into() };
    dialogue.send("Writing", request).await?;
    dialogue.show_status(format!("Wrote {path}"));
    Ok(())
}

pub(super) fn showing_result(question: Question) -> Question {
    Question { is_particular: true, ..question }
}
