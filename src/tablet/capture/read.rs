//! Reads a capture, whether recorded or typed by hand.

use std::time::Duration;

use super::step::FREE;
use super::{
    Aim, Arrival, Capture, EditorKind, Input, IoOutcome, MAGIC, PanelAct, PlotterSetup, Start,
    StatedSettings, Step, TABLET_MENU, TIME_LIMIT, VERSION, plotter, settings,
};
use crate::geometry::Point;

/// The most letters of a wrong word that a message repeats.
const QUOTED_LIMIT: usize = 40;

/// Where a capture is wrong, and how.
#[derive(Debug, PartialEq, thiserror::Error)]
#[error("{line}:{column}: {message}")]
pub(crate) struct CaptureError {
    line: usize,
    column: usize,
    message: String,
}

impl Capture {
    pub(crate) fn parse(text: &str) -> Result<Self, CaptureError> {
        let mut lines = lines(text);
        let editor = lines.next().unwrap_or(LineReader::new(1, "")).header()?;
        let mut capture = Self { editor, ..Self::default() };
        let mut has_tablet_bytes = false;
        // The first setting that only a plotter has.
        let mut plotter_setting = None;
        for mut line in lines {
            let first = line.word();
            if let Some(name) = settings::name(first) {
                if has_tablet_bytes {
                    let advice = format!("move the {name} above the first `tablet` line");
                    return Err(line.error(advice));
                }
                line.setting(name, &mut capture.stated)?;
            } else if first.eq_ignore_ascii_case(TABLET_MENU) && editor == EditorKind::Default {
                capture.has_tablet_menu = true;
            } else if let Some(name) = plotter::name(first) {
                plotter_setting.get_or_insert((name, line.number));
                let value = line.value()?;
                let stated = capture.plotter.get_or_insert_default().state(name, &value);
                stated.map_err(|cause| line.wrong(&format!("the {name}"), cause))?;
            } else if first.eq_ignore_ascii_case("start") {
                if capture.start.is_some() || !capture.arrivals.is_empty() {
                    return Err(line.error("keep one `start` line, above the first input".into()));
                }
                capture.start = Some(line.starting_point()?);
            } else {
                // A line added by hand need not know the time: an earlier one means "next".
                let latest = capture.arrivals.last().map_or(Duration::ZERO, |last| last.time);
                let (time, input) = (line.time()?.max(latest), line.input(editor)?);
                has_tablet_bytes |= matches!(input, Input::Tablet(_));
                capture.arrivals.push(Arrival { time, line: line.number, input });
            }
            line.end()?;
        }
        capture.tell_device(plotter_setting)?;
        Ok(capture)
    }

    /// Settles whether it is a plotter's conversation. One that is also for the editor is refused,
    /// since a command would play only half of it.
    fn tell_device(&mut self, plotter_setting: Option<(&str, usize)>) -> Result<(), CaptureError> {
        let is_serial =
            |it: &&Arrival| matches!(it.input, Input::Host(_) | Input::Plotter(_) | Input::Flow(_));
        // A tablet that is looked for in vain leaves only `host` lines too, below these.
        let is_for_tablet = self.start.is_some() || self.stated != StatedSettings::default();
        match (self.arrivals.iter().find(|it| !is_serial(it)), plotter_setting) {
            (Some(other), Some((name, line))) => {
                let message = format!(
                    "`{name}` is for a plotter's conversation, but line {} is input for the \
                     editor; remove one of them",
                    other.line
                );
                return Err(CaptureError { line, column: 1, message });
            }
            (None, None) if !is_for_tablet && !self.arrivals.is_empty() => {
                self.plotter = Some(PlotterSetup::default());
            }
            _ => {}
        }
        Ok(())
    }
}

/// The lines that are neither blank nor comments.
fn lines(text: &str) -> impl Iterator<Item = LineReader<'_>> {
    (1..)
        .zip(text.lines())
        .map(|(number, text)| LineReader::new(number, text))
        .filter(|line| !line.is_over())
}

/// A line, read a word at a time.
struct LineReader<'a> {
    number: usize,
    text: &'a str,
    /// The latest word, which is where an error points.
    word: &'a str,
    /// What follows it, from the next word on.
    rest: &'a str,
    /// How many bytes come before the latest word.
    start: usize,
}

impl<'a> LineReader<'a> {
    fn new(number: usize, text: &'a str) -> Self {
        Self { number, text, word: "", rest: text.trim_start(), start: 0 }
    }

    fn is_over(&self) -> bool {
        self.rest.is_empty() || self.rest.starts_with('#')
    }

    fn word(&mut self) -> &'a str {
        self.take(self.rest.find(char::is_whitespace).unwrap_or(self.rest.len()))
    }

    fn take(&mut self, length: usize) -> &'a str {
        self.start = self.text.len() - self.rest.len();
        self.word = &self.rest[..length];
        self.rest = self.rest[length..].trim_start();
        self.word
    }

    fn error(&self, message: String) -> CaptureError {
        CaptureError {
            line: self.number,
            column: 1 + self.text[..self.start].chars().count(),
            message,
        }
    }

    /// The latest word is not the `expected` thing.
    fn wrong(&self, expected: &str, advice: impl std::fmt::Display) -> CaptureError {
        let word: String =
            self.word.chars().take(QUOTED_LIMIT).filter(|letter| !letter.is_control()).collect();
        self.error(match self.word {
            "" => format!("{expected} is missing; {advice}"),
            _ => format!("`{word}` cannot be {expected}; {advice}"),
        })
    }

    fn header(mut self) -> Result<EditorKind, CaptureError> {
        let advice = format!("its first line must be `{MAGIC} 1` or `{MAGIC} {VERSION}`");
        if !self.word().eq_ignore_ascii_case(MAGIC) {
            return Err(self.error(format!("this is not a capture; {advice}")));
        }
        match self.word().parse::<u64>() {
            Ok(version) if version > VERSION.into() => Err(self.error(format!(
                "this capture is format {version}, and this Paracad reads format {VERSION}; \
                 install a newer Paracad"
            ))),
            Ok(1) => self.end().map(|()| EditorKind::Classic),
            Ok(2) => self.end().map(|()| EditorKind::Default),
            _ => Err(self.wrong("the capture's format", advice)),
        }
    }

    fn time(&self) -> Result<Duration, CaptureError> {
        let milliseconds = self.word.parse().ok().filter(|&time| time <= TIME_LIMIT);
        milliseconds.map(Duration::from_millis).ok_or_else(|| {
            let settings = settings::NAMES.join(", ");
            self.wrong(
                "a time",
                format!(
                    "start a line with whole milliseconds, up to a year, or with one of {settings}"
                ),
            )
        })
    }

    fn input(&mut self, editor: EditorKind) -> Result<Input, CaptureError> {
        match self.word().to_ascii_lowercase().as_str() {
            "type" => self.typed().map(Input::Text),
            "key" => {
                self.word().parse().map(Input::Key).map_err(|cause| self.wrong("a key", cause))
            }
            "tablet" => self.bytes().map(Input::Tablet),
            "mouse" => self.bytes().map(Input::Mouse),
            "found" => self.found().map(Input::Found),
            "host" => self.bytes().map(Input::Host),
            "plotter" => self.bytes().map(Input::Plotter),
            "flow" => plotter::flow_named(self.word()).map(Input::Flow).ok_or_else(|| {
                self.wrong("the flow control", "write none, xon-xoff, hardwire or both")
            }),
            "unplug" => Ok(Input::Unplugged),
            "done" => Ok(Input::Outcome(IoOutcome::Done)),
            "exists" => Ok(Input::Outcome(IoOutcome::Exists)),
            "failed" => self.typed().map(IoOutcome::Failed).map(Input::Outcome),
            _ if editor == EditorKind::Classic => Err(self.wrong(
                "a source",
                "the sources are type, key, tablet, mouse, found, host, plotter, flow, unplug, done, exists and failed; \
                 choose, hover, press, drag and answer need format 2",
            )),
            "shift" => match self.word().to_ascii_lowercase().as_str() {
                state @ ("down" | "up") => Ok(Input::Shift(state == "down")),
                _ => Err(self.wrong("the state of Shift", "write down or up")),
            },
            "screen" => {
                let size = self.word().split_once(['x', 'X']);
                size.and_then(|(x, y)| Some(Input::Screen(x.parse().ok()?, y.parse().ok()?)))
                    .ok_or_else(|| self.wrong("a size", "write it in pixels, such as 1920x1080"))
            }
            "reloaded" => self.typed().map(Input::Reloaded),
            "means" => {
                self.word();
                self.step().map(Input::Means)
            }
            _ => self.step().map(Input::Step),
        }
    }

    /// The step that the latest word begins.
    fn step(&mut self) -> Result<Step, CaptureError> {
        Ok(match self.word.to_ascii_lowercase().as_str() {
            "choose" => Step::Choose(self.typed()?),
            "hover" => Step::Hover(self.aim()?),
            "press" => Step::Press(self.aim()?),
            "drag" => Step::Drag(self.aim()?, self.aim()?),
            "down" => Step::Down(self.aim()?),
            "up" => Step::Up(self.aim()?),
            "away" => Step::Away,
            "answer" if self.rest.is_empty() => Step::Answer(String::new()),
            "answer" => Step::Answer(self.typed()?),
            "paste" => Step::Paste(self.typed()?),
            "key" => Step::Key(self.word().parse().map_err(|cause| self.wrong("a key", cause))?),
            "zoom" => {
                let pixel = self.word().parse().ok().filter(|size| (1e-10..=1e10).contains(size));
                Step::Zoom(pixel.ok_or_else(|| {
                    self.wrong("the size of a pixel", "write it in drawing units, such as 0.5")
                })?)
            }
            "parameter" => Step::Parameter(self.word().into(), self.panel_act()?),
            "nothing" => Step::Nothing,
            _ => {
                return Err(self.wrong(
                    "a source",
                    "the sources are choose, hover, press, drag, answer, key, type, paste, down, up, \
                     away, zoom, shift, screen, parameter, reloaded, tablet, mouse, found, host, \
                     plotter, flow, unplug, means, done, exists and failed",
                ));
            }
        })
    }

    fn panel_act(&mut self) -> Result<PanelAct, CaptureError> {
        let act = match self.word().to_ascii_lowercase().as_str() {
            "hover" => Some(PanelAct::Hover),
            "down" => Some(PanelAct::Down),
            "press" => Some(PanelAct::Press),
            "turn" => self.word().parse::<i16>().ok().map(|notches| PanelAct::Turn(notches.into())),
            _ => None,
        };
        act.ok_or_else(|| {
            self.wrong("done to a parameter", "write hover, down, press, or turn and a count")
        })
    }

    fn aim(&mut self) -> Result<Aim, CaptureError> {
        let number = |text: &str| text.trim().parse().ok().filter(|it: &f64| it.abs() < 1e15);
        let y = self.rest.split_once(',').map_or(self.rest, |(_, y)| y.trim_start());
        let length = self.rest.len() - y.len() + y.find(char::is_whitespace).unwrap_or(y.len());
        let place = self.take(length).split_once(',');
        let point = place.and_then(|(x, y)| Some(Point::new(number(x)?, number(y)?)));
        let point = point
            .ok_or_else(|| self.wrong("a place", "write x,y in drawing units, such as 60,1.5"))?;
        let is_free =
            self.rest.split_whitespace().next().is_some_and(|it| it.eq_ignore_ascii_case(FREE));
        if is_free {
            self.word();
        }
        Ok(Aim { point, is_free })
    }

    fn setting(&mut self, name: &str, stated: &mut StatedSettings) -> Result<(), CaptureError> {
        let value = self.word();
        stated.state(name, value).map_err(|cause| self.wrong(&format!("the {name}"), cause))
    }

    fn found(&mut self) -> Result<StatedSettings, CaptureError> {
        let mut found = StatedSettings::default();
        while !self.is_over() {
            let advice = format!("the settings are {}", settings::NAMES.join(", "));
            let name =
                settings::name(self.word()).ok_or_else(|| self.wrong("a setting", advice))?;
            self.setting(name, &mut found)?;
        }
        Ok(found)
    }

    fn starting_point(&mut self) -> Result<Start, CaptureError> {
        serde_json::from_str(self.take(self.rest.len()))
            .map_err(|cause| self.wrong("the start", format!("write a JSON object ({cause})")))
    }

    /// The rest of the line, `#` and all; or a JSON string, which can hold anything.
    fn typed(&mut self) -> Result<String, CaptureError> {
        if self.rest.starts_with('"') {
            let mut strings = serde_json::Deserializer::from_str(self.rest).into_iter::<String>();
            if let Some(Ok(text)) = strings.next() {
                self.take(strings.byte_offset());
                return Ok(text);
            }
        }
        match self.take(self.rest.len()).trim_end() {
            text if text.is_empty() || text.starts_with('"') => Err(self.wrong(
                "the text",
                r#"text that starts with a space or a quote is written as in JSON, such as " \"a\"""#,
            )),
            text => Ok(text.to_owned()),
        }
    }

    /// The rest of the line up to a comment, or a JSON string.
    fn value(&mut self) -> Result<String, CaptureError> {
        if self.rest.starts_with('"') {
            return self.typed();
        }
        Ok(self.take(self.rest.find('#').unwrap_or(self.rest.len())).trim_end().into())
    }

    /// Pairs of digits, and JSON strings whose characters are bytes.
    fn bytes(&mut self) -> Result<Vec<u8>, CaptureError> {
        let digit = |byte: u8| char::from(byte).to_digit(16);
        let byte = |pair: &[u8]| Some((digit(pair[0])? << 4 | digit(*pair.get(1)?)?) as u8);
        let mut bytes = Vec::new();
        while !self.is_over() {
            if self.rest.starts_with('"') {
                let text: Result<Vec<u8>, _> = self.typed()?.chars().map(u8::try_from).collect();
                bytes.extend(text.map_err(|_| {
                    self.wrong("bytes", "write those above \\u00ff in hexadecimal")
                })?);
                continue;
            }
            for pair in self.word().as_bytes().chunks(2) {
                let advice = "write two hexadecimal digits for each, such as 80 09 3F";
                bytes.push(byte(pair).ok_or_else(|| self.wrong("a byte", advice))?);
            }
        }
        Ok(bytes)
    }

    fn end(&mut self) -> Result<(), CaptureError> {
        if self.is_over() {
            return Ok(());
        }
        self.word();
        Err(self.wrong("here", "give it a line of its own, or put # before a comment"))
    }
}
