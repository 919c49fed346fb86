//! A window that is the surface of an emulated tablet, with the mouse for its stylus.

use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};

use anyhow::anyhow;
use minifb::{MouseButton, MouseMode, WindowOptions};
use paracad_drivers::digitiser::{Size, StylusState};

use super::Message;
use super::mouse::{Button, Gesture};
use super::x11::{X11Event, X11Listener};

/// The pixels of its longer side.
const LONGER_SIDE: f64 = 720.0;
const FRAME_TIME: Duration = Duration::from_millis(100);
const SURFACE: u32 = 0xe8_e4d8;
const INCH_LINE: u32 = 0xc0_bcb0;
/// The mouse's buttons in the order of a puck's. With Shift, the first is the fourth.
const BUTTONS: [MouseButton; 3] = [MouseButton::Left, MouseButton::Middle, MouseButton::Right];
const SHIFTED_BUTTON: u8 = 4;

pub(crate) struct TabletWindow {
    /// It hears clicks that are too short for polling, and is dropped before the window.
    listener: Option<X11Listener>,
    inbox: Receiver<Message>,
    window: minifb::Window,
    pixels: (usize, usize),
    pixels_per_inch: f64,
    frame: Vec<u32>,
    painted_at: Instant,
    last: Option<StylusState>,
}

impl TabletWindow {
    pub(crate) fn open(name: &str, size: Size) -> anyhow::Result<Self> {
        let pixels_per_inch = LONGER_SIDE / size.width.max(size.height);
        let [width, height] =
            [size.width, size.height].map(|it| (it * pixels_per_inch).ceil() as usize);
        let title = format!("Emulated tablet: {name}, {size} inches");
        let mut window = minifb::Window::new(&title, width, height, WindowOptions::default())
            .map_err(|cause| anyhow!("cannot open a window ({cause})"))?;
        window.set_target_fps(0);
        let is_line = |pixel: usize| (pixel as f64 % pixels_per_inch) < 1.0;
        let colour = |x, y| if is_line(x) || is_line(height - 1 - y) { INCH_LINE } else { SURFACE };
        let frame: Vec<_> = (0..width * height).map(|it| colour(it % width, it / width)).collect();
        window.update_with_buffer(&frame, width, height)?;
        let (post, inbox) = channel();
        Ok(Self {
            listener: X11Listener::start(&window, post).ok(),
            inbox,
            window,
            pixels: (width, height),
            pixels_per_inch,
            frame,
            painted_at: Instant::now(),
            last: None,
        })
    }

    /// Each new state of the stylus since the last call, or `None` once the window is closed.
    pub(crate) fn moves(&mut self) -> Option<Vec<Option<StylusState>>> {
        if self.painted_at.elapsed() >= FRAME_TIME {
            self.painted_at = Instant::now();
            self.window.update_with_buffer(&self.frame, self.pixels.0, self.pixels.1).ok()?;
        }
        let messages: Vec<_> = self.inbox.try_iter().collect();
        let is_gone = messages.iter().any(|message| matches!(message, Message::Stop(_)));
        let mut moves = self.heard(&messages).unwrap_or_else(|| vec![self.polled()]);
        moves.retain(|&stylus| std::mem::replace(&mut self.last, stylus) != stylus);
        (self.window.is_open() && !is_gone).then_some(moves)
    }

    /// The moves in `messages`, or `None` if there is no listener and the mouse must be polled.
    fn heard(&self, messages: &[Message]) -> Option<Vec<Option<StylusState>>> {
        let (listener, mut button) =
            (self.listener.as_ref()?, self.last.map_or(0, |last| last.button));
        let follow = |message: &Message| {
            let Message::Window(event) = message else { return None };
            let X11Event::Pointer { gesture, at, is_shifted } = listener.interpret(event)? else {
                return None;
            };
            button = match gesture {
                Gesture::Down(Button::Left) if is_shifted => SHIFTED_BUTTON,
                Gesture::Down(pressed) => pressed as u8 + 1,
                Gesture::Up(_) => 0,
                _ => button,
            };
            Some(Some(self.stylus_at(at, button)))
        };
        Some(messages.iter().filter_map(follow).collect())
    }

    fn polled(&mut self) -> Option<StylusState> {
        self.window.update();
        let is_shifted = self.window.is_key_down(minifb::Key::LeftShift);
        let button = match BUTTONS.iter().position(|&button| self.window.get_mouse_down(button)) {
            Some(0) if is_shifted => SHIFTED_BUTTON,
            held => held.map_or(0, |index| index as u8 + 1),
        };
        self.window.get_mouse_pos(MouseMode::Discard).map(|at| self.stylus_at(at, button))
    }

    /// `at` counts pixels from the top left.
    fn stylus_at(&self, (x, y): (f32, f32), button: u8) -> StylusState {
        let [x, y] =
            [f64::from(x), self.pixels.1 as f64 - f64::from(y)].map(|it| it / self.pixels_per_inch);
        StylusState::new(x, y, button)
    }
}
