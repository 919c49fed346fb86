//! A window on the emulated plotter: the sheet, the pen moving over it, and keys for its panel.

use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use anyhow::anyhow;
use hp_gl::{Event, Model, Paper, Point};
use minifb::{InputCallback, Key, WindowOptions};
use paracad_drivers::plotter::{Emulator, Hold};

use crate::output::pen_colour;

const WIDTH: usize = 960;
const HEIGHT: usize = 690;
const MARGIN: f64 = 16.0;
const FRAME_TIME: Duration = Duration::from_millis(30);
const DESK: u32 = 0x3c_4048;
const PAPER: u32 = 0xff_ffff;
const CARRIAGE: u32 = 0x90_9090;
const HOLDER_RADIUS: i32 = 6;

/// What the person at the window asks for.
pub(super) enum WindowRequest {
    Hold(Option<Hold>),
    NewSheet,
    Quit,
}

pub(super) struct PlotterWindow {
    window: minifb::Window,
    keys: Receiver<Key>,
    model: Model,
    sheet: Canvas,
    /// How many sheets had been taken out when this one got its first ink.
    sheet_number: usize,
    pen: u8,
    is_down: bool,
    /// The current move, which is inked as far as the pen has got.
    leg: (Point, Point),
    hold: Option<Hold>,
    drawn_at: Instant,
}

impl PlotterWindow {
    pub(super) fn open(model: &Model, paper: &Paper) -> anyhow::Result<Self> {
        let title = title(model, None);
        let mut window = minifb::Window::new(&title, WIDTH, HEIGHT, WindowOptions::default())
            .map_err(|cause| anyhow!("cannot open a window ({cause}); leave out --window"))?;
        window.set_target_fps(0);
        let (sender, keys) = mpsc::channel();
        window.set_input_callback(Box::new(KeyQueue(sender)));
        Ok(Self {
            window,
            keys,
            model: model.clone(),
            sheet: Canvas::blank(model, paper),
            sheet_number: 0,
            pen: 0,
            is_down: false,
            leg: (Point::ORIGIN, Point::ORIGIN),
            hold: None,
            drawn_at: Instant::now(),
        })
    }

    /// A finished sheet stays on show until the pen comes down on the next.
    pub(super) fn follow(&mut self, event: &Event, sheets_finished: usize) {
        let (from, to) = self.leg;
        if let Some(ink) = self.ink() {
            self.sheet.line(from, to, ink);
        }
        self.leg = (to, to);
        match *event {
            Event::Move(next) => self.leg = (to, next),
            Event::PenDown | Event::PenUp => self.is_down = *event == Event::PenDown,
            Event::Pen(pen) => (self.pen, self.is_down) = (pen, false),
            _ => {}
        }
        if self.is_down
            && std::mem::replace(&mut self.sheet_number, sheets_finished) != sheets_finished
        {
            self.sheet = Canvas::blank(&self.model, &self.sheet.paper);
        }
    }

    pub(super) fn refresh(&mut self, emulator: &Emulator) -> Option<WindowRequest> {
        if emulator.paper().name != self.sheet.paper.name {
            self.sheet = Canvas::blank(&self.model, emulator.paper());
        }
        if self.drawn_at.elapsed() >= FRAME_TIME {
            self.drawn_at = Instant::now();
            let frame = self.frame(emulator.pen_position());
            let shown = self.window.update_with_buffer(&frame.pixels, WIDTH, HEIGHT);
            if shown.is_err() || !self.window.is_open() {
                return Some(WindowRequest::Quit);
            }
        }
        match self.keys.try_recv().ok()? {
            Key::V => Some(self.toggle(Hold::View)),
            Key::L => Some(self.toggle(Hold::LeverRaised)),
            Key::N => {
                self.sheet = Canvas::blank(&self.model, emulator.paper());
                Some(WindowRequest::NewSheet)
            }
            Key::Q | Key::Escape => Some(WindowRequest::Quit),
            _ => None,
        }
    }

    fn toggle(&mut self, hold: Hold) -> WindowRequest {
        self.hold = (self.hold != Some(hold)).then_some(hold);
        self.window.set_title(&title(&self.model, self.hold));
        WindowRequest::Hold(self.hold)
    }

    fn ink(&self) -> Option<u32> {
        (self.is_down && self.pen != 0).then(|| colour(self.pen))
    }

    /// The pen holder is a ring in the pen's colour, filled while the pen is down.
    fn frame(&self, position: Point) -> Canvas {
        let mut frame = self.sheet.clone();
        if let Some(ink) = self.ink() {
            frame.line(self.leg.0, position, ink);
        }
        let shade = if self.pen == 0 { CARRIAGE } else { colour(self.pen) };
        let hole = if self.is_down { 0 } else { (HOLDER_RADIUS - 2).pow(2) };
        let (x, y) = frame.pixel(position);
        for dy in -HOLDER_RADIUS..=HOLDER_RADIUS {
            for dx in -HOLDER_RADIUS..=HOLDER_RADIUS {
                if (hole..=HOLDER_RADIUS.pow(2)).contains(&(dx * dx + dy * dy)) {
                    frame.set(x + f64::from(dx), y + f64::from(dy), shade);
                }
            }
        }
        frame
    }
}

fn title(model: &Model, hold: Option<Hold>) -> String {
    let state = match hold {
        Some(Hold::View) => "VIEW is on (V)",
        Some(Hold::LeverRaised) => "the paper lever is up (L)",
        None => "V view, L lever, N new sheet, Q quit",
    };
    format!("Emulated {}: {state}", model.description)
}

fn colour(pen: u8) -> u32 {
    let [red, green, blue] = pen_colour(pen);
    u32::from_be_bytes([0, red, green, blue])
}

/// A sheet on its background, in pixels.
#[derive(Clone)]
struct Canvas {
    paper: Paper,
    pixels: Vec<u32>,
    /// The pixel of the plotter's origin, and the pixels in a plotter unit.
    origin: (f64, f64),
    scale: f64,
}

impl Canvas {
    fn blank(model: &Model, paper: &Paper) -> Self {
        let [width_mm, height_mm] = paper.size_mm;
        let fit = |pixels: usize, mm: f64| (pixels as f64 - 2.0 * MARGIN) / mm;
        let per_mm = fit(WIDTH, width_mm).min(fit(HEIGHT, height_mm));
        let (width, height) = (width_mm * per_mm, height_mm * per_mm);
        let (left, top) = ((WIDTH as f64 - width) / 2.0, (HEIGHT as f64 - height) / 2.0);
        let mut pixels = vec![DESK; WIDTH * HEIGHT];
        for row in pixels.chunks_mut(WIDTH).skip(top as usize).take(height as usize) {
            row[left as usize..(left + width) as usize].fill(PAPER);
        }
        let [x, y] = paper.origin_mm(model.units_per_mm);
        let origin = (left + x * per_mm, top + height - y * per_mm);
        Self { paper: paper.clone(), pixels, origin, scale: per_mm / model.units_per_mm }
    }

    fn pixel(&self, point: Point) -> (f64, f64) {
        let (x, y) = self.origin;
        (x + f64::from(point.x) * self.scale, y - f64::from(point.y) * self.scale)
    }

    fn line(&mut self, from: Point, to: Point, colour: u32) {
        let ((x, y), (end_x, end_y)) = (self.pixel(from), self.pixel(to));
        let steps = (end_x - x).abs().max((end_y - y).abs()).ceil().clamp(1.0, 2.0 * WIDTH as f64);
        for share in (0..=steps as u32).map(|step| f64::from(step) / steps) {
            self.set(x + (end_x - x) * share, y + (end_y - y) * share, colour);
        }
    }

    fn set(&mut self, x: f64, y: f64, colour: u32) {
        if (0.0..WIDTH as f64).contains(&x) && (0.0..HEIGHT as f64).contains(&y) {
            self.pixels[y as usize * WIDTH + x as usize] = colour;
        }
    }
}

/// Takes keys as they come: polling misses short presses.
struct KeyQueue(Sender<Key>);

impl InputCallback for KeyQueue {
    fn add_char(&mut self, _: u32) {}

    fn set_key_state(&mut self, key: Key, is_down: bool) {
        if is_down {
            // The receiver lives as long as the window does.
            let _ = self.0.send(key);
        }
    }
}
