//! Where the menus, the picture and the entries go in a terminal.

use crossterm::style::Attribute;
use paracad_drivers::pgc::Card;
use unicode_width::UnicodeWidthStr;

use super::TerminalRole;
use crate::editor::{COLUMNS, Editor, Layout, Listing};
use crate::geometry::{Point, Vec2};
use crate::station::Station;
use crate::station::front_end::braille::BrailleGrid;
use crate::station::front_end::caption;
use crate::station::front_end::text_screen::{CellStyle, TextScreen};

const MENU_ROWS: usize = 3;
/// The columns that a terminal wider than the menu sets aside for the entries, as far as it can.
const PANEL_COLUMNS: usize = 44;
/// A panel narrower than this is left out.
const LEAST_PANEL_COLUMNS: usize = 14;

const WHITE: [u8; 3] = [255; 3];
const BLACK: [u8; 3] = [0; 3];
const BLUE: [u8; 3] = [0, 0, 170];
const DARK_BLUE: [u8; 3] = [0, 34, 85];
const GREEN: [u8; 3] = [0, 255, 0];
const SALMON: [u8; 3] = [255, 170, 119];

#[derive(Clone, Copy, Debug)]
pub(super) struct TerminalLayout {
    role: TerminalRole,
    pub(super) card: Layout,
    columns: usize,
    rows: usize,
    /// At the left, under the menu.
    picture: Option<BrailleGrid>,
    /// The column and the row at which the entries start. They take the rest.
    panel: Option<(usize, usize)>,
}

impl TerminalLayout {
    pub(super) fn new(role: TerminalRole, (columns, rows): (usize, usize), card: Layout) -> Self {
        let (picture, panel) = match role {
            TerminalRole::TextScreen => (None, Some((0, 0))),
            TerminalRole::Entries => (None, Some((0, MENU_ROWS))),
            TerminalRole::Editor => {
                let room = columns.saturating_sub(PANEL_COLUMNS).max(columns.min(COLUMNS));
                let grid = BrailleGrid::within(room, rows.saturating_sub(MENU_ROWS), card);
                let has_room = columns >= grid.columns + LEAST_PANEL_COLUMNS;
                (Some(grid), has_room.then_some((grid.columns, MENU_ROWS)))
            }
        };
        Self { role, card, columns, rows, picture, panel }
    }

    /// The card's pixel that a cell stands for. A listed parameter stands for its row on the card.
    pub(super) fn pixel(
        &self,
        card: Option<&Card>,
        column: usize,
        row: usize,
        listing: &Listing,
    ) -> Option<Point> {
        let Some(row) = row.checked_sub(MENU_ROWS) else {
            return (column < COLUMNS).then(|| self.card.cell_middle(row, column));
        };
        if self.panel.is_some_and(|(left, _)| column >= left) {
            let index = (MENU_ROWS + row + listing.values.len()).checked_sub(self.rows)?;
            listing
                .values
                .get(index)
                .filter(|(_, value)| self.card.has_panel() && !value.is_empty())?;
            return Some(self.card.panel_middle(index) + self.slide(column));
        }
        let grid = self.picture.filter(|grid| column < grid.columns && row < grid.rows)?;
        Some(grid.aim(card, column, row))
    }

    /// From the middle of the card's panel, so that a drag along a row turns its parameter.
    fn slide(&self, column: usize) -> Vec2 {
        let left = self.panel.map_or(0, |(left, _)| left);
        let width = self.card.size().0 as f64 - self.card.area().x - 2.0;
        Vec2::RIGHT * (width * ((column - left) as f64 / (self.columns - left) as f64 - 0.5))
    }

    /// As many entries and values as the panel holds. The values get up to half of it.
    pub(super) fn listing(&self, editor: &Editor) -> Listing {
        let Some((_, top)) = self.panel else { return Listing::default() };
        // Two headings and the cursor take a row each, and so does the text screen's question.
        let room =
            self.rows.saturating_sub(top + 3 + usize::from(self.role == TerminalRole::TextScreen));
        let mut values = editor.listing(0).values;
        if values.len() > room / 2 {
            let left_out = values.drain((room / 2).saturating_sub(1)..).count();
            values.push((format!("and {left_out} more"), String::new()));
        }
        let entry_rows = room.saturating_sub(values.len()) + usize::from(values.is_empty());
        Listing { values, ..editor.listing(entry_rows) }
    }

    pub(super) fn screen(&self, station: &mut Station, listing: &Listing) -> TextScreen {
        let mut screen = TextScreen::blank(self.columns, self.rows);
        if let Some(grid) = self.picture {
            draw_picture(&mut screen, grid, station.card());
        }
        let bottom = self.rows - usize::from(self.role == TerminalRole::TextScreen);
        if let Some((column, top)) = self.panel {
            self.draw_panel(&mut screen, column, top..bottom, &caption(station), listing);
        }
        if self.role == TerminalRole::TextScreen {
            // Whoever types here should not have to look at the window to see what they type.
            let reversed = CellStyle::PLAIN.with(Attribute::Reverse);
            screen.clear(bottom, 0, reversed);
            screen.write(bottom, 0, &station.editor.menu().lines[0], reversed);
        } else {
            self.draw_menu(&mut screen, &station.editor);
            self.draw_note(&mut screen, &station.editor);
        }
        screen
    }

    fn draw_panel(
        &self,
        screen: &mut TextScreen,
        column: usize,
        rows: std::ops::Range<usize>,
        caption: &str,
        listing: &Listing,
    ) {
        let heading = |screen: &mut TextScreen, row: usize, words: &str| {
            screen.clear(row, column, CellStyle::PLAIN.with(Attribute::Reverse));
            screen.write(row, column + 1, words, CellStyle::PLAIN.with(Attribute::Reverse));
        };
        heading(screen, rows.start, caption);
        let (bold, dim) =
            (CellStyle::PLAIN.with(Attribute::Bold), CellStyle::PLAIN.with(Attribute::Dim));
        let cursor = match (self.role, listing.after.is_empty()) {
            (TerminalRole::Editor, _) => "> (F2: in full)",
            (TerminalRole::Entries, _) => "> (F2: picture)",
            (TerminalRole::TextScreen, true) => ">",
            (TerminalRole::TextScreen, false) => "> the cursor is here",
        };
        let before = listing.before.iter().map(|line| (&**line, CellStyle::PLAIN));
        let after = listing.after.iter().map(|line| (&**line, dim));
        for (row, (line, style)) in
            rows.clone().skip(1).zip(before.chain([(cursor, bold)]).chain(after))
        {
            screen.write(row, column + 1, line, style);
        }
        if !listing.values.is_empty() {
            let top = rows.end.saturating_sub(listing.values.len() + 1).max(rows.start);
            heading(screen, top, "Parameters");
            for (row, (name, value)) in (top + 1..rows.end).zip(&listing.values) {
                let line =
                    if value.is_empty() { name.clone() } else { format!("{name} = {value}") };
                screen.write(row, column + 1, &line, CellStyle::PLAIN);
            }
        }
    }

    fn draw_menu(&self, screen: &mut TextScreen, editor: &Editor) {
        let (menu, style) = (editor.menu(), CellStyle::coloured(WHITE, BLUE));
        for (row, line) in menu.lines.iter().enumerate() {
            screen.clear(row, 0, style);
            screen.write(row, 0, line, style);
        }
        for &(row, column) in &menu.keys {
            let letter: String = menu.lines[row].chars().skip(column).take(1).collect();
            screen.write(row, column, &letter, style.with(Attribute::Underlined));
        }
        if let Some(column) = menu.message_column {
            let title: String = menu.lines[0].chars().take(column).collect();
            let accent = CellStyle::coloured(if menu.is_error { SALMON } else { GREEN }, BLUE);
            screen.write(0, title.width(), &menu.lines[0][title.len()..], accent);
        }
        let readout = editor.readout();
        screen.write(0, (COLUMNS - 1).saturating_sub(readout.len()), readout, style);
        if self.columns < COLUMNS {
            let advice = format!("Widen the terminal to {COLUMNS} columns");
            screen.write(self.rows - 1, 0, &advice, CellStyle::coloured(SALMON, BLACK));
        }
    }

    /// The note is text too, and hides the card's own picture of it.
    fn draw_note(&self, screen: &mut TextScreen, editor: &Editor) {
        let menu = editor.menu();
        if menu.note.is_empty() {
            return;
        }
        let height = self.card.area().y - self.card.note_floor(menu.note.len());
        let hidden = self.picture.map_or(0, |grid| grid.rows_over(height as usize));
        let style = CellStyle::coloured(if menu.is_error { SALMON } else { WHITE }, DARK_BLUE);
        let is_cramped = MENU_ROWS + menu.note.len() > self.rows;
        let mut lines = menu.note.iter().filter(|line| !(is_cramped && line.is_empty()));
        for row in MENU_ROWS..MENU_ROWS + hidden.max(menu.note.len()) {
            screen.clear(row, 0, style);
            screen.write(row, 0, lines.next().map_or("", |line| line), style);
        }
    }
}

fn draw_picture(screen: &mut TextScreen, grid: BrailleGrid, card: &Card) {
    let palette = card.palette();
    for row in 0..grid.rows {
        for column in 0..grid.columns {
            let (letter, colour) = grid.cell(card, &palette, column, row).unwrap_or((' ', WHITE));
            screen.write(
                MENU_ROWS + row,
                column,
                letter.encode_utf8(&mut [0; 4]),
                CellStyle::coloured(colour, BLACK),
            );
        }
    }
}
