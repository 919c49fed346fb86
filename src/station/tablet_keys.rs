//! Presses on the tablet that are keys and choices, not points: a puck's third and fourth buttons, and
//! the squares of the tablet menu. The classic editor has neither.

use paracad_drivers::digitiser;

use super::Station;
use super::surface::Surface;
use crate::editor::Event;
use crate::tablet::capture::{EditorKind, Key, Step};
use crate::tablet::{Square, SquareAction, TabletMenu};

/// The second button is a press that does not snap.
const BUTTONS: [(u8, Key); 2] = [(3, Key::Enter), (4, Key::Escape)];

#[derive(Debug, Default)]
pub(super) struct TabletKeys {
    pub(super) has_menu: bool,
    /// The square that the stylus is over.
    square: Option<Square>,
    /// Whether the button that is down was a key, so that its release means nothing.
    is_key_down: bool,
    is_capital_next: bool,
}

impl Station {
    /// The menu on the tablet, if it has one.
    pub(super) fn tablet_menu(&self) -> Option<TabletMenu> {
        self.tablet_keys.has_menu.then(|| TabletMenu::of(self.whole_tablet().size()))
    }

    pub(super) fn whole_tablet(&self) -> Surface {
        Surface::of(self.tablet.digitiser().decoder())
    }

    /// Acts on an event of the tablet that is not for the drawing, and gives whether this was one.
    pub(super) fn takes_as_key(&mut self, event: digitiser::Event) -> bool {
        let (at, button) = match event {
            _ if self.editor.kind() == EditorKind::Classic => return false,
            digitiser::Event::Released(_) => {
                self.stylus.is_pressing &= !self.tablet_keys.is_key_down;
                return std::mem::take(&mut self.tablet_keys.is_key_down);
            }
            digitiser::Event::Lifted => return false,
            digitiser::Event::Moved(at) => (at, None),
            digitiser::Event::Pressed { at, button } => (at, Some(button)),
        };
        let inches = self.whole_tablet().inches(at);
        // A drag that strays onto the menu is still a drag.
        let is_dragging = self.stylus.is_pressing && !self.tablet_keys.is_key_down;
        let menu = self.tablet_menu().filter(|menu| inches.y < menu.depth() && !is_dragging);
        let square = menu.and_then(|menu| menu.square_at(inches));
        let Some(button) = button else {
            if menu.is_some() {
                self.deliver(Event::Away);
            }
            self.hover_over(square);
            return menu.is_some();
        };
        let key = BUTTONS.iter().find(|(number, _)| *number == button).map(|(_, key)| *key);
        if key.is_none() && menu.is_none() {
            return false;
        }
        (self.stylus.is_pressing, self.tablet_keys.is_key_down, self.has_acted) =
            (true, true, true);
        self.act(key.map(SquareAction::Key).or(square.map(Square::action)));
        true
    }

    /// Names the square, which also shows whether the sheet lies where it should.
    fn hover_over(&mut self, square: Option<Square>) {
        match (std::mem::replace(&mut self.tablet_keys.square, square), square) {
            (before, now) if before == now || self.editor.error().is_some() => {}
            (_, Some(Square(label))) => self.tell(format!("Square: {label}")),
            (_, None) => self.tell(""),
        }
    }

    fn act(&mut self, action: Option<SquareAction>) {
        let is_capital = std::mem::take(&mut self.tablet_keys.is_capital_next);
        match action {
            Some(SquareAction::Choose(label)) => {
                self.deliver(Event::Step(Step::Choose(label.into())))
            }
            Some(SquareAction::Key(Key::Char(letter))) if is_capital => {
                self.deliver(Event::Key(Key::Char(letter.to_ascii_uppercase())));
            }
            Some(SquareAction::Key(key)) => self.deliver(Event::Key(key)),
            Some(SquareAction::Capital) => self.tablet_keys.is_capital_next = !is_capital,
            None => self.tell("There is no square of the tablet menu here"),
        }
    }
}
