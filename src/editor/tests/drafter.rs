//! The user of every test here. A test reads as its story: `choose("Line").press(0, 0).answer("w=120")`.

use std::path::Path;
use std::time::Duration;

use paracad_drivers::digitiser::{Position, Protocol, Report, Settings};

use crate::editor::Editor;
use crate::geometry::Point;
use crate::kernel::Source;
use crate::station::{self, Station};
use crate::tablet::capture::{Aim, Arrival, EditorKind, Input, Key, Step};
use crate::{Drawing, Limits, ParticularDrawing, Values};

/// A line feed is Enter, a tab is Tab and `~` is Esc.
pub(super) fn key(letter: char) -> Key {
    match letter {
        '\n' => Key::Enter,
        '\t' => Key::Tab,
        '~' => Key::Escape,
        letter => Key::Char(letter),
    }
}

/// A report at one place for each state of the button.
pub(super) fn packets([x, y]: [f64; 2], buttons: &[u8]) -> Input {
    let (at, mut bytes) = (Position { x: x.round() as u32, y: y.round() as u32 }, Vec::new());
    buttons.iter().for_each(|&button| Protocol::KURTA.encode(Report::new(at, button), &mut bytes));
    Input::Tablet(bytes)
}

pub(super) fn open_in(kind: EditorKind, text: &str, file: Option<String>) -> Editor {
    let entries =
        crate::language::entries(&Source { name: "test".into(), text: text.into() }, Path::new(""))
            .unwrap();
    Editor::new(
        entries,
        file,
        Limits { entities: 10_000, steps: 100_000, ..Limits::default() },
        crate::import::FileLoader::beside(Path::new("")),
        kind,
    )
}

pub(super) fn aim(x: impl Into<f64>, y: impl Into<f64>) -> Aim {
    Point::new(x.into(), y.into()).into()
}

pub(super) struct Drafter {
    pub(super) station: Station,
    pub(super) now: Duration,
    /// Every refusal so far.
    pub(super) errors: Vec<String>,
    pub(super) has_quit: bool,
    /// What has been received, with what it meant, while it is being recorded.
    pub(super) recording: Option<Vec<Arrival>>,
}

impl Drafter {
    pub(super) fn new() -> Self {
        Self::with("")
    }

    /// A drawing in the default editor. It is shown in the view of a new one, so that places are known: 400
    /// by 275 mm from (-20, -20), at 1.6 pixels a millimetre.
    pub(super) fn with(entries: &str) -> Self {
        Self::on_sheet(EditorKind::Default, entries)
    }

    /// The same, in the classic editor.
    pub(super) fn classic(entries: &str) -> Self {
        Self::on_sheet(EditorKind::Classic, entries)
    }

    fn on_sheet(kind: EditorKind, entries: &str) -> Self {
        let mut drafter = Self::of(open_in(kind, &format!("paracad 1\n{entries}"), None));
        drafter.choose("View > A3 sheet > Quit");
        drafter
    }

    pub(super) fn of(editor: Editor) -> Self {
        Self {
            station: Station::new(editor, Settings::kurta()),
            now: Duration::ZERO,
            errors: Vec::new(),
            has_quit: false,
            recording: None,
        }
    }

    pub(super) fn receive(&mut self, input: Input) -> &mut Self {
        self.now += Duration::from_millis(20);
        let ((), meanings) = self.station.noting(|station| station.receive(&input, self.now));
        self.station.editor.catch_up();
        let lines = [input].into_iter().chain(meanings.into_iter().map(Input::Means));
        if let Some(recording) = &mut self.recording {
            recording.extend(lines.map(|input| Arrival { time: self.now, line: 0, input }));
        }
        match station::serve(&mut self.station) {
            Some(true) => self.errors.extend(self.station.editor.error().map(String::from)),
            outcome => self.has_quit |= outcome.is_none(),
        }
        self
    }

    fn is_classic(&self) -> bool {
        self.station.editor.kind() == EditorKind::Classic
    }

    pub(super) fn step(&mut self, step: Step) -> &mut Self {
        self.receive(Input::Step(step))
    }

    /// Makes the choices of a path such as `View > Fit`. In classic, each is made by its first letter, or
    /// at a prompt by Tab.
    #[track_caller]
    pub(super) fn choose(&mut self, path: &str) -> &mut Self {
        if !self.is_classic() {
            return self.step(Step::Choose(path.into()));
        }
        for label in path.split_terminator(" > ") {
            let question = &self.station.editor.state.question;
            assert!(question.position_of(label).is_some(), "no {label:?} at {:?}", self.shown());
            let letter = label[..1].to_lowercase();
            self.key(if question.keypad.is_some() { "tab" } else { &letter });
        }
        self
    }

    /// Types, and then Enter.
    pub(super) fn answer(&mut self, text: &str) -> &mut Self {
        match self.is_classic() {
            true => self.types(text).key("enter"),
            false => self.step(Step::Answer(text.into())),
        }
    }

    pub(super) fn types(&mut self, text: &str) -> &mut Self {
        self.receive(Input::Text(text.into()))
    }

    /// By its name in a capture: `enter`, `tab`, `ctrl-z`, `l`.
    pub(super) fn key(&mut self, name: &str) -> &mut Self {
        self.receive(Input::Key(name.parse().unwrap()))
    }

    /// For the tests whose point is the keys. See [`key`].
    pub(super) fn keys(&mut self, keys: &str) -> &mut Self {
        keys.chars().fold(self, |drafter, letter| drafter.receive(Input::Key(key(letter))))
    }

    pub(super) fn reports(&mut self, counts: [f64; 2], buttons: &[u8]) -> &mut Self {
        self.receive(packets(counts, buttons))
    }

    pub(super) fn press_counts(&mut self, counts: [f64; 2]) -> &mut Self {
        self.reports(counts, &[0, 1, 1, 0])
    }

    /// A new drawing shows 400 by 300 mm from (-20, -20) on a tablet of 2400 counts each way.
    pub(super) fn counts(x: f64, y: f64) -> [f64; 2] {
        [6.0 * (x + 20.0), 8.0 * (y + 20.0)]
    }

    /// As the tablet reports it.
    pub(super) fn press_tablet(&mut self, x: impl Into<f64>, y: impl Into<f64>) -> &mut Self {
        self.press_counts(Self::counts(x.into(), y.into()))
    }

    pub(super) fn press(&mut self, x: impl Into<f64>, y: impl Into<f64>) -> &mut Self {
        match self.is_classic() {
            true => self.press_tablet(x, y),
            false => self.step(Step::Press(aim(x, y))),
        }
    }

    /// With Shift held.
    pub(super) fn press_free(&mut self, x: impl Into<f64>, y: impl Into<f64>) -> &mut Self {
        self.step(Step::Press(Aim { is_free: true, ..aim(x, y) }))
    }

    pub(super) fn drag<N: Into<f64>>(&mut self, from: (N, N), to: (N, N)) -> &mut Self {
        self.step(Step::Drag(aim(from.0, from.1), aim(to.0, to.1)))
    }

    pub(super) fn hover_tablet(&mut self, x: impl Into<f64>, y: impl Into<f64>) -> &mut Self {
        self.reports(Self::counts(x.into(), y.into()), &[0])
    }

    pub(super) fn hover(&mut self, x: impl Into<f64>, y: impl Into<f64>) -> &mut Self {
        match self.is_classic() {
            true => self.hover_tablet(x, y),
            false => self.step(Step::Hover(aim(x, y))),
        }
    }

    /// Classic's pick: a press, and Yes.
    pub(super) fn pick(&mut self, x: impl Into<f64>, y: impl Into<f64>) -> &mut Self {
        self.press(x, y).choose("Yes")
    }

    /// Presses on menu choices and keypad keys, whose labels are divided by `|`.
    #[track_caller]
    pub(super) fn tap(&mut self, labels: &str) -> &mut Self {
        for label in labels.split('|') {
            let lines = self.station.editor.menu().lines.clone();
            let find = |row: usize| {
                Some((row, format!("{} ", lines[row]).find(&format!(" {label} "))? + 1))
            };
            let (row, column) = find(1)
                .or(find(2))
                .unwrap_or_else(|| panic!("no {label:?} in {lines:#?} after {:?}", self.errors));
            let pixel = self.station.editor.layout().cell_middle(row, column);
            self.press_counts([pixel.x * 2400.0 / 640.0, pixel.y * 2400.0 / 480.0]);
        }
        self
    }

    /// The title line and any note.
    pub(super) fn shown(&self) -> String {
        let menu = self.station.editor.menu();
        format!("{}{}", menu.lines[0], menu.note.concat())
    }

    #[track_caller]
    pub(super) fn shows(&mut self, words: &str) -> &mut Self {
        assert!(self.shown().contains(words), "no {words:?} in {:?}", self.shown());
        self
    }

    /// The words beside the cursor.
    #[track_caller]
    pub(super) fn points_at(&mut self, label: &str) -> &mut Self {
        assert_eq!(self.station.editor.readout(), label);
        self
    }

    /// Takes the one refusal that there has been.
    #[track_caller]
    pub(super) fn was_refused(&mut self, words: &str) -> &mut Self {
        assert!(
            matches!(&self.errors[..], [only] if only.contains(words)),
            "no {words:?} in {:?}",
            self.errors
        );
        self.errors.clear();
        self
    }

    /// The drawing without its first line, once the editor is back at the main menu with nothing refused.
    #[track_caller]
    pub(super) fn text(&mut self) -> String {
        assert_eq!(self.errors, [""; 0], "at {:?}", self.shown());
        self.shows("Main menu");
        let text = self.station.editor.finish();
        text.strip_prefix("paracad 1\n").unwrap_or(&text).into()
    }

    /// The whole drawing.
    #[track_caller]
    pub(super) fn wrote(&mut self, lines: &[&str]) -> &mut Self {
        assert_eq!(self.text().lines().collect::<Vec<_>>(), lines);
        self
    }

    /// One of its lines.
    #[track_caller]
    pub(super) fn has(&mut self, line: &str) -> &mut Self {
        let text = self.text();
        assert!(text.lines().any(|own| own == line), "no {line:?} in {text}");
        self
    }

    /// Its last line.
    #[track_caller]
    pub(super) fn added(&mut self, line: &str) -> &mut Self {
        assert_eq!(self.text().lines().last(), Some(line));
        self
    }

    pub(super) fn built(&mut self, values: &Values) -> ParticularDrawing {
        Drawing::parse(&self.text()).unwrap().build(values).unwrap()
    }

    /// The colour at a point of the drawing.
    pub(super) fn colour(&mut self, x: impl Into<f64>, y: impl Into<f64>) -> [u8; 3] {
        let [x, y] = [x.into(), y.into()].map(|along| (1.6 * (along + 20.0)).round() as usize);
        let card = self.station.card();
        card.palette()[usize::from(card.pixel(x, y).unwrap())]
    }

    /// Asserts that patching the screen has left what painting all of it gives.
    #[track_caller]
    pub(super) fn looks_as_if_redrawn(&mut self) -> &mut Self {
        let patched = self.station.card().pixels().to_vec();
        self.station.editor.redraw();
        let wrong = self.station.card().pixels().iter().zip(&patched).position(|(a, b)| a != b);
        assert_eq!(
            wrong.map(|index| (index % 640, 479 - index / 640)),
            None,
            "at {:?}",
            self.shown()
        );
        self
    }
}
