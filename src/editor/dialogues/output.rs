//! The default editor's Output: what goes out, how it lies on the sheet, and the line to the plotter.

use std::rc::Rc;

use paracad_drivers::plotter::Handshake;
use paracad_drivers::serial::{DataBits, Parity, StopBits};

use super::{parameters, particular};
use crate::ParticularDrawing;
use crate::display::figure;
use crate::editor::colour::Colour;
use crate::editor::dialogue::{Dialogue, Flow, refused};
use crate::editor::figure::Figure;
use crate::editor::question::{Keypad, Question, Rubberband};
use crate::editor::state::{EditorState, OutputSettings};
use crate::geometry::Bounds;
use crate::output::{self, Rotation, Scale};
use crate::parametric;

/// The values are forgotten afterwards, unless the user keeps them. The settings stay.
pub(super) async fn menu(dialogue: &mut Dialogue) -> Flow<()> {
    particular::check_at_end(dialogue)?;
    dialogue.drafting_view = Some(dialogue.view.clone());
    loop {
        let sheet = preview(dialogue);
        let question = question(&dialogue.output).highlighting(sheet, Colour::Selection);
        let key = dialogue.until_done(question, async |dialogue, reply| {
            act(dialogue, reply.key()).await.map(|()| reply.key())
        });
        match key.await {
            Ok('K') => break,
            Ok(_) => {}
            Err(stop) => {
                dialogue.leave_output();
                return Err(stop);
            }
        }
    }
    dialogue.show_status("These values are now the samples");
    Ok(())
}

fn question(OutputSettings { options, shown, .. }: &OutputSettings) -> Question {
    let is = |label: &str, is_on: bool| format!("{label} ({})", if is_on { "yes" } else { "no" });
    let paper = options.paper.as_ref().map_or(ANY_PAPER, |paper| &paper.name);
    let scale = match options.scale {
        Scale::Factor(factor) if factor < 1.0 => format!("1:{}", figure(1.0 / factor)),
        Scale::Factor(factor) => format!("{}:1", figure(factor)),
        Scale::Fit => "fit".into(),
    };
    let choices = [
        ("Plot".into(), "Send it to the plotter."),
        ("Spool".into(), "Write it to a file: .hpgl, .svg, .dxf, .pdf, .png or .json."),
        (format!("P&aper ({paper})"), "The sheet. With any, it is what the plotter holds."),
        (format!("Sca&le ({scale})"), "The size on the sheet."),
        (is("Fit", options.scale == Scale::Fit), "As large as fits the sheet."),
        (
            format!("Rotate ({})", options.rotation.degrees()),
            "A further quarter turn on the sheet.",
        ),
        (is("Construction", shown.construction), "Draw the construction entities too."),
        (is("Para&metric", shown.parametric), "Letter each size by its parameter or formula."),
        ("Values".into(), "Supply other values."),
        ("Table".into(), "Append these values to the drawing's table."),
        ("Keep".into(), "Make these values the drawing's samples."),
    ];
    particular::showing_result(Question::menu("Output", choices))
}

const ANY_PAPER: &str = "any";

async fn act(dialogue: &mut Dialogue, key: char) -> Flow<()> {
    let OutputSettings { options, shown, .. } = &mut dialogue.output;
    match key {
        'P' => plot(dialogue).await?,
        'S' => {
            let (options, drawing) = (options.clone(), drawn(dialogue)?);
            let path = particular::ask_spool_file(dialogue).await?;
            particular::spool(dialogue, path, drawing, options).await?
        }
        'A' => {
            let papers = [None].into_iter().chain(options.model.papers.iter().cloned().map(Some));
            let named = papers.map(|it| (it.as_ref().map_or(ANY_PAPER, |it| &it.name).into(), it));
            let named: Vec<_> = named.collect();
            dialogue.output.options.paper = dialogue.one_labelled("Paper", named).await?;
        }
        'L' => {
            let question = Question::prompt("Scale", Keypad::Formula, "As 0.5, 1:2 or 50%.");
            let read = |_: &mut EditorState, typed: &str| {
                output::scale_factor(typed.trim()).map_err(refused)
            };
            let factor = dialogue.typed(particular::showing_result(question), read).await?;
            dialogue.output.options.scale = Scale::Factor(factor);
        }
        'F' if options.scale == Scale::Fit => options.scale = Scale::Factor(1.0),
        'F' => options.scale = Scale::Fit,
        'R' => {
            options.rotation = match options.rotation {
                Rotation::None => Rotation::Quarter,
                Rotation::Quarter => Rotation::Half,
                Rotation::Half => Rotation::ThreeQuarters,
                Rotation::ThreeQuarters => Rotation::None,
            }
        }
        'C' => shown.construction = !shown.construction,
        'M' => shown.parametric = !shown.parametric,
        'V' => {
            parameters::at_least_one(&dialogue.buffer)?;
            particular::supply(dialogue).await?
        }
        'T' => parameters::append_row(dialogue).await?,
        _ => {}
    }
    Ok(())
}

fn drawn(state: &EditorState) -> Flow<ParticularDrawing> {
    Ok(parametric::draw_session(
        state.buffer.session(),
        state.buffer.entries(),
        state.output.shown,
    )?)
}

/// Shows what would go out, or why nothing can. Gives the edge of the sheet, if one is chosen.
fn preview(dialogue: &mut Dialogue) -> Option<Figure> {
    dialogue.picture = None;
    let drawing = drawn(dialogue).map_err(|stop| dialogue.show_refusal(stop)).ok()?;
    let options = &dialogue.output.options;
    let has_sheet = options.paper.is_some() || options.scale == Scale::Fit;
    let sheet = has_sheet.then(|| output::sheet_around(&drawing, options));
    let sheet =
        sheet.and_then(|it| it.map_err(|error| dialogue.show_status(error.to_string())).ok());
    if let Some(bounds) = sheet.or(drawing.bounds()) {
        dialogue.view.fit(bounds);
    }
    dialogue.picture = Some(Rc::new(drawing));
    sheet.and_then(|Bounds { min, max }| Rubberband::Box(min).shape(max)).map(Figure::Shape)
}

async fn plot(dialogue: &mut Dialogue) -> Flow<()> {
    let drawing = drawn(dialogue)?;
    loop {
        let setup = &dialogue.output.setup;
        let line = setup.line;
        let choices = [
            ("Start".into(), "Plot now. Enter says the same."),
            (
                format!("Port ({})", setup.port),
                "A serial port, or virtual for the emulated plotter.",
            ),
            (format!("Baud ({})", line.baud), "As set on the plotter's switches."),
            (format!("Data bits ({})", line.data_bits as u8), "In a byte."),
            (format!("P&arity ({})", parity_name(line.parity)), "The check bit."),
            (format!("S&top bits ({})", line.stop_bits as u8), "After a byte."),
            (
                format!("Handshake ({})", setup.handshake.name()),
                "How the plotter says when it has room.",
            ),
        ];
        let menu = Question { default: Some('S'), ..Question::menu("Plot", choices) };
        let is_plotted =
            dialogue.until_done(particular::showing_result(menu), async |dialogue, reply| {
                if reply.key() != 'S' {
                    return set_line(dialogue, reply.key()).await.map(|()| false);
                }
                let options = dialogue.output.options.clone();
                particular::plot(dialogue, drawing.clone(), options).await.map(|()| true)
            });
        if is_plotted.await? {
            return Ok(());
        }
    }
}

async fn set_line(dialogue: &mut Dialogue, key: char) -> Flow<()> {
    let mut line = dialogue.output.setup.line;
    match key {
        'P' => particular::ask_port(dialogue).await?,
        'B' => {
            let question =
                Question::prompt("Baud", Keypad::Numbers, "Bits a second, such as 9600.");
            let read = |_: &mut EditorState, typed: &str| {
                let baud = typed.trim().parse().ok().filter(|baud| (50..=4_000_000).contains(baud));
                baud.ok_or_else(|| refused("Give a whole number from 50 to 4000000"))
            };
            let question = question.with_default_answer(line.baud.to_string());
            line.baud = dialogue.typed(particular::showing_result(question), read).await?;
        }
        'D' => {
            let all = [DataBits::Seven, DataBits::Eight].map(|it| ((it as u8).to_string(), it));
            line.data_bits = dialogue.one_labelled("Data bits", all).await?;
        }
        'A' => {
            let all = [Parity::None, Parity::Even, Parity::Odd].map(|it| (parity_name(it), it));
            line.parity = dialogue.one_labelled("Parity", all).await?;
        }
        'T' => {
            let all = [StopBits::One, StopBits::Two].map(|it| ((it as u8).to_string(), it));
            line.stop_bits = dialogue.one_labelled("Stop bits", all).await?;
        }
        _ => {
            let all = Handshake::ALL.map(|it| (it.name().to_owned(), it));
            dialogue.output.setup.handshake = dialogue.one_labelled("Handshake", all).await?;
        }
    }
    dialogue.output.setup.line = line;
    Ok(())
}

fn parity_name(parity: Parity) -> String {
    format!("{parity:?}").to_lowercase()
}
