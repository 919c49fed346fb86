//! `--ask`: the thesis's prompts, one for each parameter, with what it controls.

use std::fs::File;
use std::io::{self, BufRead, BufReader, IsTerminal, Read, Write};

use anyhow::{Context, bail};

use super::{ValueSources, checked};
use crate::cli::console::{self, Usage};
use crate::{Drawing, Parameter, Values, files};

/// The most bytes in an answer.
const ANSWER_LIMIT: u64 = 1 << 16;
/// How many bad answers are borne before giving up, so that an endless pipe cannot hold us.
const ATTEMPT_LIMIT: usize = 20;

const TERMINAL: &str = if cfg!(windows) { "CONIN$" } else { "/dev/tty" };

/// Where answers come from, a line each.
pub(super) struct Answers {
    lines: Box<dyn BufRead>,
    /// A terminal echoes each answer. A piped one is echoed here, so that the dialogue reads the same.
    is_terminal: bool,
}

impl Answers {
    pub(super) fn from_standard_input() -> Self {
        Self { is_terminal: io::stdin().is_terminal(), lines: Box::new(io::stdin().lock()) }
    }

    /// For when standard input has been used for a file.
    pub(super) fn from_terminal() -> Result<Self, Usage> {
        let terminal = File::open(TERMINAL).map_err(|_| {
            Usage("--ask has no terminal, and standard input is taken by `-`; name a file".into())
        })?;
        Ok(Self { is_terminal: true, lines: Box::new(BufReader::new(terminal)) })
    }

    /// `None` once the answers have run out.
    fn next(&mut self, prompt: &str) -> anyhow::Result<Option<String>> {
        let _ = write!(io::stderr(), "{prompt}");
        let mut line = Vec::new();
        let length = (&mut self.lines).take(ANSWER_LIMIT).read_until(b'\n', &mut line)?;
        if length as u64 == ANSWER_LIMIT {
            bail!("an answer is over the limit of {} KiB", ANSWER_LIMIT >> 10);
        }
        let answer = files::decode(line).context("cannot read the answer")?.trim().to_owned();
        if !self.is_terminal || length == 0 {
            console::note(&answer);
        }
        Ok((length > 0).then_some(answer))
    }
}

/// The values from `--set`, and an answer for each parameter that no source gives.
pub(super) fn ask(
    drawing: &Drawing,
    value_sources: &ValueSources,
    answers: &mut Answers,
) -> anyhow::Result<Values> {
    let open: Vec<_> =
        drawing.parameters().iter().filter(|it| value_sources.leaves_open(it)).collect();
    let mut values = value_sources.overrides.clone();
    for _ in 0..ATTEMPT_LIMIT {
        for parameter in &open {
            if let Some(value) = ask_for(drawing, parameter, values.get(&parameter.name), answers)?
            {
                values.set(&parameter.name, value);
            }
        }
        // Answers can be wrong together. Someone at a terminal may then go through them again.
        if !answers.is_terminal || value_sources.table.is_some() || open.is_empty() {
            break;
        }
        match drawing
            .build_within(&value_sources.defaults.clone().with_all(&values), value_sources.limits)
        {
            Ok(_) => break,
            Err(error) => {
                console::note(format_args!("{error}\nTry other values, or Ctrl-C to stop."))
            }
        }
    }
    Ok(values)
}

/// `None` keeps the `current` value, or the sample.
fn ask_for(
    drawing: &Drawing,
    parameter: &Parameter,
    current: Option<&str>,
    answers: &mut Answers,
) -> anyhow::Result<Option<String>> {
    let Parameter { name, prompt, sample, .. } = parameter;
    let controls =
        Some(parameter.controls()).filter(|it| !it.is_empty()).map(|it| format!("controls {it}"));
    let about: Vec<_> = prompt.iter().chain(&controls).map(String::as_str).collect();
    if !about.is_empty() {
        console::note(about.join(": "));
    }
    let prompt = format!("  {name} [{}]: ", current.unwrap_or(sample));
    for _ in 0..ATTEMPT_LIMIT {
        let Some(answer) = answers.next(&prompt)? else {
            bail!("the answers ended before `{name}`; an empty line keeps the value in brackets");
        };
        if answer.is_empty() {
            return Ok(None);
        }
        match checked(drawing, name, &answer) {
            Ok(()) => return Ok(Some(answer)),
            Err(error) => console::note(format_args!("  {error:#}")),
        }
    }
    bail!("no usable value for `{name}` in {ATTEMPT_LIMIT} answers")
}
