//! The thesis's screen, drawn only by sending hex commands to the PGC.
//!
//! The cursor and the rubberband are drawn by complement, so sending their commands again takes them
//! off. Everything else is compared with what was last painted, and only the difference is sent.

mod brush;
mod ink;
mod patches;
mod picture;

use std::mem;

use paracad_drivers::pgc::{Command, HEIGHT, LineFunction};

use self::brush::{Brush, SCREEN, SOLID};
use self::ink::ALL_PLANES;
pub(super) use self::ink::Ink;
use self::patches::Patches;
use super::buttons::{COLUMNS, MenuText, READOUT_COLUMNS};
use super::desk::Desk;
use super::scene::{Difference, Figure};
use super::view::{AREA, MENU_HEIGHT, Pixels, View};
use crate::geometry::{Bounds, Point, Shape, Vec2};

/// A letter's cell, in pixels.
const CELL: Vec2 = Vec2::new(8.0, 12.0);
/// The rows above the first line of text.
const PADDING: f64 = 2.0;
/// From the middle of the cross-hair to its tips.
const CURSOR_ARM: f64 = 7.0;

/// What follows the stylus.
#[derive(Debug, Clone, Default, PartialEq)]
pub(super) struct Pointer {
    pub(super) cursor: Option<Pixels>,
    pub(super) band: Option<Shape>,
    /// The co-ordinates, in words.
    pub(super) readout: String,
}

/// What the card is showing.
#[derive(Debug, Default)]
pub(super) struct Screen {
    brush: Brush,
    /// `None` until the card has been set up.
    backdrop: Option<Backdrop>,
    marks: Vec<(Figure, Ink)>,
    menu: MenuText,
    readout: String,
    /// The commands that drew the cursor and the rubberband.
    complemented: Vec<u8>,
}

/// What the whole drawing area depends on.
#[derive(Debug, PartialEq)]
struct Backdrop {
    view: View,
    is_particular: bool,
    ghosts: usize,
}

/// The middle of a letter's cell, counted from the top left of the screen.
pub(super) fn cell_middle(row: usize, column: usize) -> Pixels {
    Pixels(Point::new(
        (column as f64 + 0.5) * CELL.x,
        HEIGHT as f64 - PADDING - (row as f64 + 0.5) * CELL.y,
    ))
}

/// The row and the column of a place in the menu area.
pub(super) fn menu_cell(Pixels(point): Pixels) -> Option<(usize, f64)> {
    (point.y >= AREA.y).then(|| {
        ((((HEIGHT as f64 - PADDING - point.y) / CELL.y) as usize).min(2), point.x / CELL.x)
    })
}

fn rows(from: f64, to: f64) -> Bounds {
    Bounds::between(Point::new(0.0, from), Point::new(SCREEN.max.x, to))
}

/// The lowest row of a note with so many lines.
fn note_floor(lines: usize) -> f64 {
    if lines == 0 { AREA.y } else { (AREA.y - 2.0 * PADDING - CELL.y * lines as f64).max(2.0) }
}

impl Screen {
    /// Brings the screen up to date with the desk.
    pub(super) fn paint(&mut self, desk: &mut Desk, menu: MenuText, pointer: &Pointer) {
        let afresh = mem::take(&mut desk.wants_redraw) || self.backdrop.is_none();
        if afresh {
            self.set_up();
        }
        self.take_pointer_off();
        self.paint_drawing(desk, note_floor(menu.note.len()));
        if afresh || menu != self.menu {
            self.menu = menu;
            self.paint_menu();
        }
        self.point(pointer, &desk.view);
    }

    /// Paints what has changed in the rows below `floor`.
    fn paint_drawing(&mut self, desk: &mut Desk, floor: f64) {
        desk.scene();
        let Difference { spoiled, first_new } = mem::replace(
            &mut desk.difference,
            Difference { spoiled: Vec::new(), first_new: usize::MAX },
        );
        let (brush, view) = (&mut self.brush, &desk.view);
        let (area, mut patches) = (rows(0.0, floor - 1.0), Patches::none());
        let backdrop = Some(Backdrop {
            view: view.clone(),
            is_particular: desk.question.is_particular,
            ghosts: desk.ghosts().len(),
        });
        // Names lie outside the extents of what they name, so with them on nothing is patched.
        if self.backdrop != backdrop || view.shows_names {
            patches.cover(area);
        } else {
            brush.confine(area);
            picture::add(brush, desk, first_new, area);
            spoiled.iter().for_each(|figure| patches.cover_figure(figure, view));
            let old_floor = note_floor(self.menu.note.len());
            if old_floor < floor {
                patches.cover(rows(old_floor, floor - 1.0));
            }
            if self.marks != desk.question.marks {
                for (figure, ink) in &mut self.marks {
                    if mem::replace(ink, Ink::Unlit) == Ink::Faint {
                        patches.cover_figure(figure, view);
                    }
                }
                picture::light(brush, &self.marks, view);
                picture::light(brush, &desk.question.marks, view);
            }
        }
        picture::repaint(brush, desk, &patches, area);
        if view.shows_names {
            picture::names(brush, desk);
        }
        self.backdrop = backdrop;
        self.marks.clone_from(&desk.question.marks);
    }

    /// Moves the cursor and the rubberband, if they have moved by a pixel.
    pub(super) fn point(&mut self, pointer: &Pointer, view: &View) {
        let mut overlay = Brush::default();
        overlay.send(Command::LineFunction(LineFunction::Complement));
        overlay.send(Command::Mask(ALL_PLANES));
        if let Some(band) = &pointer.band {
            overlay.confine(rows(0.0, note_floor(self.menu.note.len()) - 1.0));
            overlay.shape(band, view);
        }
        overlay.confine(SCREEN);
        if let Some(Pixels(at)) = pointer.cursor {
            let at = Point::new(at.x.round(), at.y.round());
            // The upright is in two halves, or the middle pixel would be complemented twice.
            for (arm, from) in [(Vec2::RIGHT, -CURSOR_ARM), (Vec2::UP, 1.0), (-Vec2::UP, 1.0)] {
                overlay.polyline([from, CURSOR_ARM].map(|reach| Pixels(at + arm * reach)));
            }
        }
        overlay.send(Command::Mask(Ink::Line.planes()));
        overlay.send(Command::LineFunction(LineFunction::Replace));
        if overlay.stream == self.complemented {
            return;
        }
        self.take_pointer_off();
        if pointer.readout != self.readout {
            self.readout.clone_from(&pointer.readout);
            self.paint_readout();
        }
        self.brush.dip(Ink::Line, SOLID);
        self.brush.stream.extend(&overlay.stream);
        self.complemented = overlay.stream;
    }

    /// The commands that have not been sent to the card yet.
    pub(super) fn take_stream(&mut self) -> Vec<u8> {
        mem::take(&mut self.brush.stream)
    }

    pub(super) fn menu(&self) -> &MenuText {
        &self.menu
    }

    pub(super) fn readout(&self) -> &str {
        &self.readout
    }

    fn set_up(&mut self) {
        let stream = mem::take(&mut self.brush.stream);
        (self.brush, self.complemented, self.backdrop) = (Brush::default(), Vec::new(), None);
        self.brush.stream = stream;
        for command in [Command::HexMode, Command::Reset, Command::Display(0)]
            .into_iter()
            .chain(ink::look_up_table())
        {
            self.brush.send(command);
        }
    }

    fn take_pointer_off(&mut self) {
        if !self.complemented.is_empty() {
            self.brush.dip(Ink::Line, SOLID);
            self.brush.stream.append(&mut self.complemented);
        }
    }

    fn paint_menu(&mut self) {
        let Self { brush, menu, .. } = self;
        let accent = if menu.is_complaint { Ink::Complaint } else { Ink::News };
        brush.flood(rows((HEIGHT - MENU_HEIGHT) as f64, SCREEN.max.y), Ink::Menu);
        let split = menu.message_column.unwrap_or(COLUMNS);
        for (row, line) in menu.lines.iter().enumerate() {
            brush.dip(Ink::Lettering, SOLID);
            brush.text(
                baseline(row, 0),
                &line.chars().take(if row == 0 { split } else { COLUMNS }).collect::<String>(),
            );
        }
        for &(row, column) in &menu.keys {
            let Pixels(start) = baseline(row, column);
            brush.polyline([0.0, CELL.x - 2.0].map(|along| Pixels(start + Vec2::new(along, -2.0))));
        }
        brush.dip(accent, SOLID);
        brush.text(baseline(0, split), &menu.lines[0].chars().skip(split).collect::<String>());
        if !menu.note.is_empty() {
            brush.flood(rows(note_floor(menu.note.len()), AREA.y - 1.0), Ink::Note);
            brush.dip(if menu.is_complaint { Ink::Complaint } else { Ink::Lettering }, SOLID);
            for (row, line) in menu.note.iter().enumerate() {
                brush.text(Pixels(baseline(3 + row, 0).0 - Vec2::UP * (2.0 * PADDING)), line);
            }
        }
        self.paint_readout();
    }

    fn paint_readout(&mut self) {
        let Pixels(start) = baseline(0, COLUMNS - READOUT_COLUMNS);
        self.brush
            .flood(Bounds::between(Point::new(start.x, start.y - 3.0), SCREEN.max), Ink::Menu);
        self.brush.dip(Ink::Lettering, SOLID);
        self.brush
            .text(Pixels(start), &format!("{:>width$}", self.readout, width = READOUT_COLUMNS - 1));
    }
}

/// Three rows of a cell are below its baseline.
fn baseline(row: usize, column: usize) -> Pixels {
    Pixels(Point::new(
        column as f64 * CELL.x,
        HEIGHT as f64 - PADDING - (row + 1) as f64 * CELL.y + 3.0,
    ))
}
