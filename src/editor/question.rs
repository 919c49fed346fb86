//! What the editor is waiting for, and what it can be told.

use std::rc::Rc;

use super::colour::Colour;
use super::figure::Figure;
use super::pointing::{Callback, Picking, Preview, Snap, Snapping, Surroundings};
use super::{IoReply, StylusPosition};
use crate::geometry::{Axis, Circle, Line, Point, Shape, Vec2};

/// With Ctrl, these letters mean the same at every prompt, and so are no choice's key there.
pub(super) const GLOBAL_CTRL_KEYS: &str = "cqsuvyzl";
/// With Ctrl, a terminal sends these as Backspace, Tab and Enter.
const TERMINAL_CTRL_KEYS: &str = "hijm";

/// A menu or a prompt.
#[derive(Debug, Clone, Default)]
pub(super) struct Question {
    pub(super) title: String,
    pub(super) help: String,
    pub(super) choices: Vec<Choice>,
    /// The menu choice that Enter makes.
    pub(super) default: Option<char>,
    /// With a keypad, keys spell an answer. Without one, each is a menu choice.
    pub(super) keypad: Option<Keypad>,
    /// The answer so far.
    pub(super) typed: String,
    /// Whether that is only a default, which the first letter typed replaces.
    pub(super) is_default_answer: bool,
    /// How many characters of it come after the caret.
    pub(super) after_caret: usize,
    /// Whether the answer is one number, so that a comma in it is a decimal separator.
    pub(super) asks_number: bool,
    /// Whether Backspace on an empty answer, and Ctrl-Z, reply with [`Reply::TakeBack`].
    pub(super) takes_back: bool,
    /// Whether letters are shown in place of the keypad.
    pub(super) shows_letters: bool,
    /// What the cursor snaps to, in the default editor.
    pub(super) snapping: Option<Snapping>,
    /// What a press would pick, which is lit beforehand.
    pub(super) picking: Option<Picking>,
    /// The solutions to point at, of which the nearest is lit.
    pub(super) alternatives: Vec<Vec<Figure>>,
    /// What is shown in place of the rubberband.
    pub(super) preview: Option<Preview>,
    /// How the stylus behaves in the drawing area. Without a rubberband, presses there mean nothing.
    pub(super) rubberband: Option<Rubberband>,
    /// What is highlighted meanwhile.
    pub(super) highlights: Vec<(Figure, Colour)>,
    /// Whether to show the particular drawing, without construction lines or connects.
    pub(super) is_particular: bool,
    /// Whether no action is under way, so that another can begin.
    pub(super) is_idle: bool,
    /// Whether it is the main menu, where Enter repeats the last tool.
    pub(super) is_main: bool,
    /// Whether a stylus that is held down answers with [`Reply::Dragged`] and [`Reply::Released`].
    pub(super) follows_stylus: bool,
    /// Whether only the latest of those movements matters, so that others may be dropped.
    pub(super) is_live: bool,
    /// Whether a press selects an entity, or takes hold of it.
    pub(super) selects: bool,
    /// Shown below the menu while there is no message there.
    pub(super) note: String,
    /// Which page of a long list is shown.
    pub(super) page: usize,
}

#[derive(Debug, Clone)]
pub(super) struct Choice {
    pub(super) label: String,
    /// Which of its characters is its key, and is underlined. In a prompt, Ctrl goes with the key.
    pub(super) key: Option<usize>,
    pub(super) help: String,
    pub(super) reply: Reply,
}

/// A choice that stands in every question of an action, and goes on or off when it is made.
#[derive(Debug, Clone, Copy)]
pub(super) struct Toggle {
    pub(super) label: &'static str,
    pub(super) help: &'static str,
    pub(super) is_on: bool,
}

/// The keys shown in the menu area, so that the stylus can type.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Keypad {
    /// Only Enter and Esc.
    Bare,
    Numbers,
    /// What a size or a point needs, in the default editor.
    Short,
    Formula,
    Letters,
}

#[derive(Debug, Clone)]
pub(super) enum Reply {
    /// A menu choice, by its key as a capital.
    Key(char),
    /// An item of a list.
    Item(usize),
    Typed(String),
    Pressed(Press),
    /// The stylus has moved while held down.
    Dragged(Press),
    Released(Press),
    /// Undo the last step of this tool.
    TakeBack,
    /// Turns the choice of [`Question::with_toggle`] on or off, and never reaches a dialogue.
    Toggle,
    /// Up a menu.
    Back,
    /// Shows the question's help, and never reaches a dialogue.
    Help,
    IoDone(Result<IoReply, String>),
}

/// A press in the drawing area.
#[derive(Debug, Clone, Copy)]
pub(super) struct Press {
    /// After the grid and the rubberband have constrained it.
    pub(super) point: Point,
    /// Where it was on the tablet, unless a capture stated it in drawing units.
    pub(super) stylus_position: Option<StylusPosition>,
}

/// The rubberband, and how it holds the cursor.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Rubberband {
    /// None, and no grid either.
    Pick,
    /// The same, for a known point of a paper drawing.
    Paper,
    /// None.
    Place,
    Line(Point),
    /// A line from the axis's origin, which takes one co-ordinate from the cursor.
    Directed(Axis),
    /// The cursor is locked on an axis, with a line to it if there is a start.
    Locked(Axis, Option<Point>),
    Circle(Point),
    Box(Point),
}

impl Rubberband {
    /// The point that it is stretched from.
    pub(super) fn start(self) -> Option<Point> {
        match self {
            Self::Line(start) | Self::Circle(start) | Self::Box(start) => Some(start),
            Self::Directed(axis) => Some(axis.origin),
            Self::Locked(_, start) => start,
            Self::Pick | Self::Paper | Self::Place => None,
        }
    }

    /// The direction that it is held to.
    pub(super) fn direction(self) -> Option<Vec2> {
        if let Self::Directed(axis) = self { Some(axis.direction) } else { None }
    }

    /// Where the cursor is shown.
    pub(super) fn cursor(self, stylus: Point) -> Point {
        if let Self::Locked(axis, _) = self { axis.projection(stylus) } else { stylus }
    }

    /// What a press means.
    pub(super) fn point(self, stylus: Point) -> Point {
        if let Self::Directed(axis) = self {
            axis.take_co_ordinate(stylus)
        } else {
            self.cursor(stylus)
        }
    }

    pub(super) fn shape(self, stylus: Point) -> Option<Shape> {
        let end = self.point(stylus);
        match self {
            Self::Pick | Self::Paper | Self::Place | Self::Locked(_, None) => None,
            Self::Line(start)
            | Self::Directed(Axis { origin: start, .. })
            | Self::Locked(_, Some(start)) => Some(Shape::Line(Line::new(start, end))),
            Self::Circle(center) => Some(Shape::Circle(Circle::new(center, center.distance(end)))),
            Self::Box(corner) => Some(Shape::Polyline(
                [corner, Point::new(end.x, corner.y), end, Point::new(corner.x, end.y), corner]
                    .into(),
            )),
        }
    }
}

impl Question {
    /// A menu of choices, each with its help. It gains Quit unless it has a Q of its own.
    pub(super) fn menu<L: Into<String>, H: Into<String>>(
        title: impl Into<String>,
        choices: impl IntoIterator<Item = (L, H)>,
    ) -> Self {
        let mut menu = Self { title: title.into(), ..Self::default() };
        menu = choices.into_iter().fold(menu, |menu, (label, help)| menu.with_choice(label, help));
        if menu.choice('Q').is_none() {
            menu.choices.push(Choice {
                label: "Quit".into(),
                key: Some(0),
                help: "Up a menu.".into(),
                reply: Reply::Back,
            });
        }
        menu.choices.push(Choice {
            label: "?".into(),
            key: None,
            help: String::new(),
            reply: Reply::Help,
        });
        menu
    }

    /// A menu whose replies are [`Reply::Item`]s. Each gets its first letter as its key, or else the next that is free.
    pub(super) fn items<'a>(
        title: &str,
        items: impl IntoIterator<Item = (&'a str, &'a str)>,
    ) -> Self {
        let mut menu = Self::menu(title, [("", ""); 0]);
        let choice = |(index, (label, help)): (usize, (&str, &str))| Choice {
            label: label.into(),
            key: None,
            help: help.into(),
            reply: Reply::Item(index),
        };
        menu.choices.splice(..0, items.into_iter().enumerate().map(choice));
        // A short label has the fewest letters to choose from.
        let mut order: Vec<_> = (0..menu.choices.len()).collect();
        order.sort_by_key(|&index| menu.choices[index].label.len());
        for letters in [1, usize::MAX] {
            for &index in &order {
                let Choice { label, key, .. } = &menu.choices[index];
                let is_free =
                    |letter: char| letter.is_alphabetic() && menu.choice(letter).is_none();
                menu.choices[index].key = key.or(label.chars().take(letters).position(is_free));
            }
        }
        menu
    }

    /// A prompt whose answer ends in Enter.
    pub(super) fn prompt(title: impl Into<String>, keypad: Keypad, help: &str) -> Self {
        Self { title: title.into(), help: help.into(), keypad: Some(keypad), ..Self::default() }
    }

    /// A list to press on, or to type a name from.
    pub(super) fn list(title: impl Into<String>, labels: impl IntoIterator<Item = String>) -> Self {
        let choice = |(index, label)| Choice {
            label,
            key: None,
            help: String::new(),
            reply: Reply::Item(index),
        };
        let choices = labels.into_iter().enumerate().map(choice).collect();
        Self {
            choices,
            ..Self::prompt(
                title,
                Keypad::Bare,
                "Press on one, or type its name or the start of it.",
            )
        }
    }

    /// Its key is the letter after `&`, or else the first. In a prompt, Tab may take the first choice.
    pub(super) fn with_choice(mut self, label: impl Into<String>, help: impl Into<String>) -> Self {
        let label = label.into();
        let (key, reply) = (Some(key_index(&label)), Reply::Key(key_of(&label)));
        self.choices.push(Choice { label: plain(&label), key, help: help.into(), reply });
        self
    }

    /// Its key is its first letter that is free, with Ctrl or without.
    pub(super) fn with_toggle(mut self, Toggle { label, help, is_on }: Toggle) -> Self {
        let is_free = |letter: char| {
            let is_reserved = |keys: &str| keys.contains(letter.to_ascii_lowercase());
            ![GLOBAL_CTRL_KEYS, TERMINAL_CTRL_KEYS].into_iter().any(is_reserved)
                && self.choice(letter).is_none()
        };
        let key = label.chars().position(is_free);
        let label = format!("{label} ({})", if is_on { "yes" } else { "no" });
        self.choices.push(Choice { label, key, help: help.into(), reply: Reply::Toggle });
        self
    }

    /// Yes or No, where Enter is yes.
    pub(super) fn yes_or_no(title: impl Into<String>, yes: &str, no: &str) -> Self {
        Self { default: Some('Y'), ..Self::menu(title, [("Yes", yes), ("No", no)]) }
    }

    /// Whether a press in the drawing is the only answer, so that the menu is not needed.
    pub(super) fn asks_only_for_press(&self) -> bool {
        self.rubberband.is_some() && self.keypad == Some(Keypad::Bare) && self.choices.is_empty()
    }

    pub(super) fn with_rubberband(self, rubberband: Rubberband) -> Self {
        Self { rubberband: Some(rubberband), ..self }
    }

    pub(super) fn with_snapping(self, snapping: Snapping) -> Self {
        Self { snapping: Some(snapping), ..self }
    }

    pub(super) fn with_preview(
        self,
        preview: impl Fn(Surroundings<'_>, &Snap, Point) -> (Vec<Shape>, Option<String>) + 'static,
    ) -> Self {
        Self { preview: Some(Callback(Rc::new(preview))), ..self }
    }

    /// Whether a press could mean one of several things, which Tab goes through.
    pub(super) fn has_candidates(&self) -> bool {
        self.snapping.is_some() || self.picking.is_some() || !self.alternatives.is_empty()
    }

    pub(super) fn with_default_answer(self, answer: impl Into<String>) -> Self {
        Self { typed: answer.into(), is_default_answer: true, ..self }
    }

    pub(super) fn highlighting(
        mut self,
        figures: impl IntoIterator<Item = Figure>,
        colour: Colour,
    ) -> Self {
        self.highlights.extend(figures.into_iter().map(|figure| (figure, colour)));
        self
    }

    pub(super) fn choice(&self, letter: char) -> Option<&Choice> {
        let key = |choice: &Choice| choice.label.chars().nth(choice.key?);
        self.choices.iter().find(|it| key(it).is_some_and(|key| key.eq_ignore_ascii_case(&letter)))
    }

    pub(super) fn default_choice(&self) -> Option<&Choice> {
        self.choices
            .iter()
            .find(|it| matches!(it.reply, Reply::Key(key) if Some(key) == self.default))
    }

    /// The choice with this label, in any case. A remark in brackets, or a value, may be left out.
    pub(super) fn position_of(&self, label: &str) -> Option<usize> {
        let labels = || self.choices.iter().map(|choice| choice.label.as_str());
        let is_same = |own: &str| own.trim().to_lowercase() == label.to_lowercase();
        labels()
            .position(|own| own == label)
            .or_else(|| labels().position(is_same))
            .or_else(|| labels().position(|own| own.split(['(', '=']).next().is_some_and(is_same)))
    }
}

fn key_index(label: &str) -> usize {
    label.chars().position(|character| character == '&').unwrap_or(0)
}

/// The key of a label such as `R&edo`, as a capital.
pub(super) fn key_of(label: &str) -> char {
    plain(label).chars().nth(key_index(label)).unwrap_or(' ').to_ascii_uppercase()
}

/// A label without the mark before its key.
pub(super) fn plain(label: &str) -> String {
    label.replacen('&', "", 1)
}

impl Reply {
    /// The letter of a menu choice. A press is `D`, for Digitiser, in menus that let it stand for that.
    pub(super) fn key(&self) -> char {
        match self {
            Self::Key(letter) => *letter,
            Self::Pressed(_) => 'D',
            _ => ' ',
        }
    }

    pub(super) fn typed(&self) -> &str {
        if let Self::Typed(text) = self { text } else { "" }
    }

    pub(super) fn press(&self) -> Option<Press> {
        if let Self::Pressed(press) = self { Some(*press) } else { None }
    }
}
