//! What a capture says about its plotter, and about the host's serial driver.

use std::fmt;

use hp_gl::Model;
use paracad_drivers::serial::{DataBits, FlowControl, LineSettings, Parity, StopBits};

use super::quoting::quoted;

/// The names that start these settings' lines.
const NAMES: [&str; 3] = ["model", "paper", "line"];

/// The one of [`NAMES`] that `word` is.
pub(super) fn name(word: &str) -> Option<&'static str> {
    NAMES.into_iter().find(|name| name.eq_ignore_ascii_case(word))
}

/// What follows `flow`.
const FLOWS: [(&str, FlowControl); 4] = [
    ("none", FlowControl { xon_xoff: false, clear_to_send: false }),
    ("xon-xoff", FlowControl { xon_xoff: true, clear_to_send: false }),
    ("hardwire", FlowControl { xon_xoff: false, clear_to_send: true }),
    ("both", FlowControl { xon_xoff: true, clear_to_send: true }),
];

/// Each setting that was stated.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct PlotterSetup {
    /// A built-in model's name, or the text of a model's TOML file.
    pub(crate) model: Option<String>,
    /// The paper that its switches were set for.
    pub(crate) paper: Option<String>,
    pub(crate) line: Option<LineSettings>,
}

impl PlotterSetup {
    pub(crate) fn model(&self) -> Option<Model> {
        let text = self.model.as_deref()?;
        Model::named(text).cloned().or_else(|| Model::from_toml(text).ok())
    }

    /// Takes the value for one of [`NAMES`].
    pub(super) fn state(&mut self, name: &str, value: &str) -> Result<(), &'static str> {
        let is_repeated = match name {
            "model" => self.model.replace(value.into()).is_some(),
            "paper" => self.paper.replace(value.into()).is_some(),
            _ => self.line.replace(parse_line(value).ok_or("write it as 9600 8N1")?).is_some(),
        };
        if name == "model" && self.model().is_none() {
            return Err(
                "give a name that --plotter takes, or a model's TOML text as a JSON string",
            );
        }
        if is_repeated { Err("it is already set; keep one of the two lines") } else { Ok(()) }
    }
}

impl fmt::Display for PlotterSetup {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let values = [self.model.clone(), self.paper.clone(), self.line.map(|it| it.to_string())];
        let mut stated = NAMES.iter().zip(values).filter_map(|(name, it)| Some((name, it?)));
        stated.try_for_each(|(name, value)| writeln!(out, "{name} {}", quoted(&value)))
    }
}

/// `9600`, or `9600 7E2`.
fn parse_line(text: &str) -> Option<LineSettings> {
    let (baud, framing) = text.split_once(' ').unwrap_or((text, "8N1"));
    let [data, parity, stop] = framing.trim().as_bytes().try_into().ok()?;
    Some(LineSettings {
        baud: baud.parse().ok().filter(|&baud| baud > 0)?,
        data_bits: pick(data, [(b'7', DataBits::Seven), (b'8', DataBits::Eight)])?,
        parity: pick(parity, [(b'N', Parity::None), (b'E', Parity::Even), (b'O', Parity::Odd)])?,
        stop_bits: pick(stop, [(b'1', StopBits::One), (b'2', StopBits::Two)])?,
    })
}

fn pick<T, const N: usize>(letter: u8, choices: [(u8, T); N]) -> Option<T> {
    choices.into_iter().find(|(own, _)| own.eq_ignore_ascii_case(&letter)).map(|(_, it)| it)
}

pub(super) fn flow_named(name: &str) -> Option<FlowControl> {
    FLOWS.iter().find(|(own, _)| own.eq_ignore_ascii_case(name)).map(|&(_, flow)| flow)
}

pub(super) fn flow_name(flow: FlowControl) -> &'static str {
    FLOWS.iter().find(|&&(_, own)| own == flow).map_or("none", |&(name, _)| name)
}
