//! The thesis's screen, drawn only by sending hex commands to the PGC.
//!
//! The cursor and the rubberband are drawn by complement, so sending their commands again takes them
//! off. Everything else is compared with what was last painted, and only the difference is sent.

mod dirty_tiles;
mod font;
mod names;
mod painter;
mod panel;
mod picture;
mod pointer;

use std::mem;
use std::rc::Rc;

use paracad_drivers::pgc::Command;

use self::dirty_tiles::DirtyTiles;
use self::painter::{Painter, SOLID};
pub(super) use self::pointer::{Mark, Pointer};
use super::buttons::{MenuText, READOUT_COLUMNS};
use super::colour::{self, Colour};
use super::figure::Figure;
use super::layout::Layout;
use super::panel::PanelLine;
use super::scene::Difference;
use super::state::EditorState;
use super::view::{Pixels, View};
use crate::ParticularDrawing;
use crate::geometry::{Bounds, Point, Vec2};

/// What the card is showing.
#[derive(Debug, Default)]
pub(super) struct Screen {
    painter: Painter,
    /// `None` until the card has been set up.
    backdrop: Option<Backdrop>,
    highlights: Vec<(Figure, Colour)>,
    /// What is lit under the stylus.
    hover_highlights: Vec<Figure>,
    menu: MenuText,
    panel: Vec<PanelLine>,
    readout: String,
    label: String,
    /// The commands that drew the cursor and the rubberband.
    complemented: Vec<u8>,
}

/// What the whole drawing area depends on.
#[derive(Debug, PartialEq)]
struct Backdrop {
    view: View,
    is_particular: bool,
    picture: Option<Rc<ParticularDrawing>>,
    inactive_branch: usize,
}

/// Whole rows of pixels.
fn rows(layout: Layout, from: f64, to: f64) -> Bounds {
    Bounds::between(Point::new(0.0, from), Point::new(layout.screen().max.x, to))
}

/// The same, as far as the panel.
fn drawing_rows(layout: Layout, from: f64, to: f64) -> Bounds {
    Bounds::between(Point::new(0.0, from), Point::new(layout.area().x - 1.0, to))
}

impl Screen {
    /// Whether what is painted is another part of the drawing, on the same screen.
    pub(super) fn has_moved(&self, view: &View) -> bool {
        self.backdrop
            .as_ref()
            .is_some_and(|it| it.view.layout == view.layout && it.view.window() != view.window())
    }

    /// Brings the screen up to date with the editor's state.
    pub(super) fn paint(&mut self, state: &mut EditorState, menu: MenuText, pointer: &Pointer) {
        let layout = state.view.layout;
        let is_set_up = self.backdrop.is_some() && self.painter.layout == layout;
        let afresh = mem::take(&mut state.wants_redraw) || !is_set_up;
        if afresh {
            self.set_up(layout);
        }
        self.take_pointer_off();
        if let Some(view) = self.backdrop.as_ref().map(|backdrop| backdrop.view.clone()) {
            self.paint_hover_highlights(&[], &view, self.uncovered(layout));
        }
        self.hover_highlights.clear();
        self.paint_drawing(state, layout.note_floor(menu.note.len()));
        let panel = state.panel_lines();
        let has_changed = afresh || panel != self.panel || menu.note.len() != self.menu.note.len();
        if has_changed && layout.has_panel() {
            panel::paint(&mut self.painter, &panel, layout.note_floor(menu.note.len()));
        }
        self.panel = panel;
        if afresh || menu != self.menu {
            self.menu = menu;
            self.paint_menu();
        }
        self.point(pointer, &state.view);
    }

    /// The part of the drawing area that no note covers.
    fn uncovered(&self, layout: Layout) -> Bounds {
        drawing_rows(layout, 0.0, layout.note_floor(self.menu.note.len()) - 1.0)
    }

    /// Paints what has changed in the rows below `floor`.
    fn paint_drawing(&mut self, state: &mut EditorState, floor: f64) {
        state.scene();
        let Difference { invalidated, first_new } = mem::replace(
            &mut state.difference,
            Difference { invalidated: Vec::new(), first_new: usize::MAX },
        );
        let (painter, view) = (&mut self.painter, &state.view);
        let layout = view.layout;
        let (area, mut dirty_tiles) =
            (drawing_rows(layout, 0.0, floor - 1.0), DirtyTiles::none(layout.screen()));
        let backdrop = Some(Backdrop {
            view: view.clone(),
            is_particular: state.question.is_particular,
            picture: state.picture().cloned(),
            inactive_branch: state.inactive_branch().len(),
        });
        // Names lie outside the extents of what they name, so with them on nothing is patched.
        if self.backdrop != backdrop || view.shows_names {
            dirty_tiles.cover(area);
        } else {
            painter.confine(area);
            picture::add(painter, state, first_new, area);
            invalidated.iter().for_each(|figure| dirty_tiles.cover_figure(figure, view));
            let old_floor = layout.note_floor(self.menu.note.len());
            if old_floor < floor {
                dirty_tiles.cover(drawing_rows(layout, old_floor, floor - 1.0));
            }
            if self.highlights != state.question.highlights {
                let both = self.highlights.iter().chain(&state.question.highlights);
                both.filter(|(_, colour)| *colour == Colour::Faint)
                    .for_each(|(figure, _)| dirty_tiles.cover_figure(figure, view));
                self.highlights.iter_mut().for_each(|(_, colour)| *colour = Colour::Unlit);
                picture::highlight(painter, &self.highlights, view);
                picture::highlight(painter, &state.question.highlights, view);
            }
        }
        picture::repaint(painter, state, &dirty_tiles, area);
        if view.shows_names {
            names::paint(painter, state, area);
        }
        self.backdrop = backdrop;
        self.highlights.clone_from(&state.question.highlights);
    }

    /// Moves the cursor and the rubberband, if they have moved by a pixel.
    pub(super) fn point(&mut self, pointer: &Pointer, view: &View) {
        let area = self.uncovered(view.layout);
        let overlay = pointer.overlay(view, area);
        // With the cursor off the screen, only the readout shows that the stylus has moved.
        let is_off_screen = pointer.cursor.is_none_or(|at| !view.layout.screen().contains(at.0));
        let is_misread = (pointer.is_exact || is_off_screen) && pointer.readout != self.readout;
        if overlay == self.complemented
            && pointer.highlights == self.hover_highlights
            && !is_misread
        {
            return;
        }
        self.take_pointer_off();
        self.paint_hover_highlights(&pointer.highlights, view, area);
        if pointer.readout != self.readout {
            self.readout.clone_from(&pointer.readout);
            self.paint_readout();
        }
        self.painter.set_colour(Colour::Pen(1), SOLID);
        self.painter.stream.extend(&overlay);
        (self.complemented, self.label) = (overlay, pointer.label.clone());
    }

    /// Lights what a press would pick, in place of what was lit.
    fn paint_hover_highlights(&mut self, hover_highlights: &[Figure], view: &View, area: Bounds) {
        if hover_highlights == self.hover_highlights {
            return;
        }
        let coloured = |figures: &[Figure], colour| {
            Vec::from_iter(figures.iter().map(|it| (it.clone(), colour)))
        };
        self.painter.confine(area);
        if !self.hover_highlights.is_empty() {
            picture::highlight(
                &mut self.painter,
                &coloured(&self.hover_highlights, Colour::Unlit),
                view,
            );
            picture::highlight(&mut self.painter, &self.highlights, view);
        }
        picture::highlight(&mut self.painter, &coloured(hover_highlights, Colour::Selection), view);
        self.hover_highlights = hover_highlights.into();
    }

    /// The commands that have not been sent to the card yet.
    pub(super) fn take_stream(&mut self) -> Vec<u8> {
        mem::take(&mut self.painter.stream)
    }

    pub(super) fn menu(&self) -> &MenuText {
        &self.menu
    }

    pub(super) fn readout(&self) -> &str {
        if self.label.is_empty() { &self.readout } else { &self.label }
    }

    fn set_up(&mut self, layout: Layout) {
        let old = mem::replace(&mut self.painter, Painter::new(layout));
        (self.painter.stream, self.complemented, self.backdrop) = (old.stream, Vec::new(), None);
        // A session that keeps the standard size sends only what a real card knows.
        let is_standard = |layout: Layout| layout.size() == Layout::default().size();
        let (width, height) = layout.size();
        let reset = match is_standard(layout) && is_standard(old.layout) {
            true => Command::Reset,
            false => Command::Resize { width: width as u16, height: height as u16 },
        };
        let commands = [Command::HexMode, reset, Command::Display(0)];
        commands.into_iter().chain(colour::look_up_table()).for_each(|it| self.painter.send(it));
        self.painter.define_font();
    }

    fn take_pointer_off(&mut self) {
        if !self.complemented.is_empty() {
            self.painter.set_colour(Colour::Pen(1), SOLID);
            self.painter.stream.append(&mut self.complemented);
        }
    }

    fn paint_menu(&mut self) {
        let Self { painter, menu, .. } = self;
        let layout = painter.layout;
        let baseline = |row, column| Pixels(layout.baseline(row, column));
        let accent = if menu.is_error { Colour::Error } else { Colour::Status };
        painter.flood(rows(layout, layout.area().y, layout.screen().max.y), Colour::Menu);
        let split = menu.message_column.unwrap_or(layout.columns());
        for (row, line) in menu.lines.iter().enumerate() {
            painter.set_colour(Colour::Lettering, SOLID);
            let letters = if row == 0 { split } else { layout.columns() };
            painter.text(baseline(row, 0), &line.chars().take(letters).collect::<String>());
        }
        for &(row, column) in &menu.keys {
            let Pixels(start) = baseline(row, column);
            painter.polyline(
                [0.0, layout.cell().x - 2.0].map(|along| Pixels(start + Vec2::new(along, -2.0))),
            );
        }
        painter.set_colour(accent, SOLID);
        painter.text(baseline(0, split), &menu.lines[0].chars().skip(split).collect::<String>());
        if !menu.note.is_empty() {
            painter.flood(
                rows(layout, layout.note_floor(menu.note.len()), layout.area().y - 1.0),
                Colour::Note,
            );
            painter
                .set_colour(if menu.is_error { Colour::Error } else { Colour::Lettering }, SOLID);
            for (row, line) in menu.note.iter().enumerate() {
                painter.text(baseline(3 + row, 0), line);
            }
        }
        self.paint_readout();
    }

    fn paint_readout(&mut self) {
        let layout = self.painter.layout;
        let start = layout.baseline(0, layout.columns() - READOUT_COLUMNS);
        self.painter.flood(
            Bounds::between(start - Vec2::UP * layout.descent(), layout.screen().max),
            Colour::Menu,
        );
        self.painter.set_colour(Colour::Lettering, SOLID);
        self.painter
            .text(Pixels(start), &format!("{:>width$}", self.readout, width = READOUT_COLUMNS - 1));
    }
}
