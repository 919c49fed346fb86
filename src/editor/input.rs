//! Turns keys and presses into replies, as the question in hand reads them.

use paracad_drivers::pgc::{HEIGHT, WIDTH};

use super::buttons::{self, Act};
use super::desk::Message;
use super::question::{Band, Press, Reply};
use super::screen::{self, Pointer};
use super::view::{Pixels, round_to};
use super::{Editor, Effect, Event, Spot, dialogues};
use crate::capture::Key;
use crate::geometry::{Point, figure};
use crate::kernel::TEXT_LENGTH;

/// What the stylus is over.
enum Over {
    Menu(Pixels),
    /// A point of the drawing.
    Drawing(Point),
}

impl Editor {
    pub(super) fn input(&mut self, event: Event) {
        if self.desk.is_waiting {
            let stops = matches!(event, Event::Close | Event::Key(Key::Escape | Key::Ctrl('c')));
            self.desk.effects.extend(stops.then_some(Effect::Cancel));
            return self
                .typed_ahead
                .extend(Some(event).filter(|event| !matches!(event, Event::Key(Key::Escape))));
        }
        let was_helping = matches!(self.desk.message.take(), Some(Message::Help(_)));
        match event {
            Event::Key(Key::Escape) if was_helping => {}
            Event::Key(key) => self.key(key),
            Event::Pressed(spot) => self.press(spot),
            _ => self.begin(dialogues::quit),
        }
    }

    fn key(&mut self, key: Key) {
        let under_stylus = self.stylus.and_then(|spot| {
            if let Over::Drawing(point) = self.over(spot) { Some(point) } else { None }
        });
        let desk = &mut *self.desk;
        let focus = under_stylus.unwrap_or(desk.view.window().center());
        match key {
            Key::Escape => self.begin(dialogues::main_menu),
            Key::Ctrl('c' | 'q') => self.begin(dialogues::quit),
            Key::Ctrl('z') if !desk.question.is_at_rest => self.begin(dialogues::main_menu),
            Key::Ctrl('y' | 's') if !desk.question.is_at_rest => {
                desk.complain("Finish this first, or Esc")
            }
            Key::Ctrl('z') => self.begin(dialogues::undo),
            Key::Ctrl('y') => self.begin(dialogues::redo),
            Key::Ctrl('s') => self.begin(dialogues::save),
            Key::Ctrl('l') => desk.wants_redraw = true,
            Key::Left => desk.view.pan(-0.25, 0.0),
            Key::Right => desk.view.pan(0.25, 0.0),
            Key::Up => desk.view.pan(0.0, 0.25),
            Key::Down => desk.view.pan(0.0, -0.25),
            Key::PageUp => desk.view.zoom(1.5, focus),
            Key::PageDown => desk.view.zoom(1.0 / 1.5, focus),
            Key::Home => desk.fit_view(),
            Key::Function(1) => self.help(),
            _ if desk.question.pad.is_some() => self.typing_key(key),
            _ => self.menu_key(key),
        }
    }

    fn help(&mut self) {
        self.desk.message = Some(Message::Help(buttons::help(&self.desk.question)));
    }

    fn menu_key(&mut self, key: Key) {
        let question = &self.desk.question;
        let letter = match key {
            Key::Char('?') => return self.help(),
            Key::Char('h' | 'H') if question.choice('H').is_none() => return self.help(),
            Key::Char(' ') => return,
            Key::Char(letter) => Some(letter),
            Key::Enter => question.default,
            _ => None,
        };
        match letter.and_then(|letter| question.choice(letter)) {
            Some(choice) => self.choose(choice.reply.clone()),
            None => self.desk.complain("Not a choice here; ? is help"),
        }
    }

    fn choose(&mut self, reply: Reply) {
        if let Reply::Help = reply { self.help() } else { self.answer(reply) }
    }

    fn typing_key(&mut self, key: Key) {
        let question = &mut self.desk.question;
        match key {
            Key::Char('?') if question.typed.is_empty() => self.help(),
            Key::Char(letter) if !letter.is_control() => {
                self.type_in(letter.encode_utf8(&mut [0; 4]))
            }
            Key::Backspace | Key::Delete => {
                question.typed.pop();
                question.offered = false;
            }
            Key::End => question.offered = false,
            Key::Ctrl('u') => question.typed.clear(),
            Key::Enter => {
                let typed = question.typed.clone();
                self.answer(Reply::Typed(typed));
            }
            Key::Tab => match question.choices.first().map(|choice| choice.reply.clone()) {
                Some(reply @ Reply::Key(_)) => self.answer(reply),
                _ => question.page += 1,
            },
            _ => self.desk.complain("That key does nothing here"),
        }
    }

    fn type_in(&mut self, text: &str) {
        let question = &mut self.desk.question;
        if std::mem::take(&mut question.offered) {
            question.typed.clear();
        }
        if question.typed.len() < TEXT_LENGTH {
            question.typed.push_str(text)
        } else {
            self.desk.complain("The answer is too long")
        }
    }

    fn press(&mut self, spot: Spot) {
        self.stylus = Some(spot);
        match (self.over(spot), self.desk.question.band) {
            (Over::Drawing(point), Some(band)) => {
                self.desk.pip();
                self.answer(Reply::Pressed(Press { point: band.point(point), spot }));
            }
            (Over::Drawing(_), None) => self.desk.say("Choose from the menu first"),
            (Over::Menu(pixels), _) => {
                let button = screen::menu_cell(pixels)
                    .and_then(|(row, column)| buttons::button_at(&self.desk.question, row, column));
                let Some(button) = button else { return };
                self.desk.pip();
                match button.act {
                    Act::Reply(reply) => self.choose(reply),
                    Act::Key(key) => self.key(key),
                    Act::Type(text) => self.type_in(text),
                    Act::NextPage => self.desk.question.page += 1,
                }
            }
        }
    }

    fn over(&self, spot: Spot) -> Over {
        let (desk, view) = (&self.desk, &self.desk.view);
        let across =
            |share: f64, pixels: usize| (share * pixels as f64).clamp(0.0, pixels as f64 - 1.0);
        let pixels =
            Pixels(Point::new(across(spot.shares.x, WIDTH), across(spot.shares.y, HEIGHT)));
        let tracing =
            desk.tracing.filter(|(device, _)| *device == spot.device).map(|(_, tracing)| tracing);
        // While a point is being asked for, paper may cover the strip of the tablet that is the menu.
        let is_paper = spot.device == super::Device::Tablet
            && desk.question.takes_whole_tablet(tracing.is_some());
        if screen::menu_cell(pixels).is_some() && !is_paper {
            return Over::Menu(pixels);
        }
        let point = tracing.map(|tracing| tracing.to_drawing(spot.inches)).unwrap_or_else(|| {
            let point = view.to_drawing(pixels);
            Point::new(view.rounded(point.x), view.rounded(point.y))
        });
        let snaps = !matches!(desk.question.band, None | Some(Band::Pick | Band::Paper));
        Over::Drawing(view.snapped(point).filter(|_| snaps).unwrap_or(point))
    }

    pub(super) fn pointer(&self) -> Pointer {
        let (band, view) = (self.desk.question.band.unwrap_or(Band::Pick), &self.desk.view);
        match self.stylus.map(|spot| self.over(spot)) {
            None => Pointer::default(),
            Some(Over::Menu(pixels)) => Pointer { cursor: Some(pixels), ..Pointer::default() },
            Some(Over::Drawing(stylus)) => {
                let Pixels(pixels) = view.to_screen(stylus);
                // From the pixel and not the exact place, so that nothing is redrawn for less than a pixel.
                let coarse =
                    view.to_drawing(Pixels(Point::new(pixels.x.round(), pixels.y.round())));
                let shown = band.point(stylus);
                let [x, y] =
                    [shown.x, shown.y].map(|number| figure(round_to(number, view.pixel() / 4.0)));
                Pointer {
                    cursor: Some(view.to_screen(band.cursor(coarse))),
                    band: band.shape(coarse),
                    readout: format!("{x}, {y}"),
                }
            }
        }
    }
}
