//! How the card's screen is divided: three lines of menu above the drawing area, and at its right the
//! panel of parameters. Places are in pixels from the bottom left, and the rows and columns of text count
//! from the top left.

use paracad_drivers::pgc::{Card, HEIGHT, WIDTH};

use crate::geometry::{Bounds, Point, Vec2};

/// The cell of the card's own font.
pub(super) const BUILT_IN_CELL: Vec2 = Vec2::new(8.0, 12.0);
/// Ends a page of the menu or of the panel, when there are several. No parameter can have this name.
pub(super) const MORE: &str = "More...";
const MENU_ROWS: usize = 3;
/// The pixels above and below a run of lines.
const PADDING: f64 = 2.0;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Layout {
    width: usize,
    height: usize,
    has_panel: bool,
}

impl Default for Layout {
    fn default() -> Self {
        Self::new(WIDTH, HEIGHT)
    }
}

impl Layout {
    /// For the nearest size that the card can have.
    pub(crate) fn new(width: usize, height: usize) -> Self {
        let [width, height] = [(width, WIDTH), (height, HEIGHT)]
            .map(|(pixels, least)| pixels.clamp(least, Card::SIZE_LIMIT));
        Self { width, height, has_panel: false }
    }

    pub(super) fn with_panel(self, has_panel: bool) -> Self {
        Self { has_panel, ..self }
    }

    pub(crate) fn has_panel(self) -> bool {
        self.has_panel
    }

    pub(crate) fn size(self) -> (usize, usize) {
        (self.width, self.height)
    }

    /// From the first pixel to the last.
    pub(super) fn screen(self) -> Bounds {
        let last = Point::new(self.width as f64 - 1.0, self.height as f64 - 1.0);
        Bounds { min: Point::ORIGIN, max: last }
    }

    /// The place that is these shares of the way across and up the screen.
    pub(super) fn pixel_at(self, shares: Point) -> Point {
        let along =
            |share: f64, pixels: usize| (share * pixels as f64).clamp(0.0, pixels as f64 - 1.0);
        Point::new(along(shares.x, self.width), along(shares.y, self.height))
    }

    /// A letter's cell. It grows with the screen, which always holds 80 columns and 40 rows.
    pub(crate) fn cell(self) -> Vec2 {
        match (self.width / 96).min(self.height / 75) {
            ..9 => BUILT_IN_CELL,
            width => Vec2::new(width as f64, (width * 11 / 6) as f64),
        }
    }

    /// The rows of a cell that lie below the baseline.
    pub(super) fn descent(self) -> f64 {
        (self.cell().y / 4.0).floor()
    }

    /// Letters across the screen.
    pub(crate) fn columns(self) -> usize {
        self.width / self.cell().x as usize
    }

    pub(crate) fn menu_height(self) -> usize {
        self.height_of(MENU_ROWS) as usize
    }

    /// The size of the drawing area.
    pub(crate) fn area(self) -> Vec2 {
        let panel = self.panel_columns() as f64 * self.cell().x;
        Vec2::new(self.width as f64 - panel, (self.height - self.menu_height()) as f64)
    }

    /// How many times the standard screen's picture fits into this one's.
    pub(super) fn magnification(self) -> f64 {
        let below_menu = |layout: Self| (layout.height - layout.menu_height()) as f64;
        (self.width as f64 / WIDTH as f64).min(below_menu(self) / below_menu(Self::default()))
    }

    /// The lowest pixel row of a note with so many lines, which hangs below the menu.
    pub(crate) fn note_floor(self, lines: usize) -> f64 {
        let top = self.area().y;
        if lines == 0 { top } else { (top - self.height_of(lines)).max(2.0) }
    }

    /// Where a letter starts on its baseline. Rows after the third are below the menu.
    pub(super) fn baseline(self, row: usize, column: usize) -> Point {
        let (cell, paddings) = (self.cell(), if row < MENU_ROWS { 1.0 } else { 3.0 });
        let bottom = self.height as f64 - paddings * PADDING - (row + 1) as f64 * cell.y;
        Point::new(column as f64 * cell.x, bottom + self.descent())
    }

    pub(crate) fn cell_middle(self, row: usize, column: usize) -> Point {
        self.baseline(row, column) + self.cell() / 2.0 - Vec2::UP * self.descent()
    }

    /// The row and the column of a place in the menu area.
    pub(super) fn menu_cell(self, point: Point) -> Option<(usize, f64)> {
        let row = ((self.height as f64 - PADDING - point.y) / self.cell().y) as usize;
        (point.y >= self.area().y).then(|| (row.min(MENU_ROWS - 1), point.x / self.cell().x))
    }

    pub(super) fn panel_columns(self) -> usize {
        if self.has_panel { (self.columns() / 7).clamp(18, 24) } else { 0 }
    }

    /// How many rows the panel has below its heading.
    pub(super) fn panel_rows(self) -> usize {
        (self.panel_top() / self.panel_pitch()) as usize
    }

    /// Where the text of a row of the panel starts.
    pub(super) fn panel_baseline(self, row: usize) -> Point {
        let middle = self.panel_middle(row).y.floor();
        Point::new(self.area().x + self.cell().x, middle - self.descent())
    }

    pub(crate) fn panel_middle(self, row: usize) -> Point {
        let x = f64::midpoint(self.area().x, self.width as f64);
        Point::new(x, self.panel_top() - (row as f64 + 0.5) * self.panel_pitch())
    }

    pub(super) fn is_in_panel(self, point: Point) -> bool {
        point.x >= self.area().x && point.y < self.area().y
    }

    pub(super) fn panel_row(self, point: Point) -> Option<usize> {
        let depth = self.panel_top() - point.y;
        (self.is_in_panel(point) && depth >= 0.0).then(|| (depth / self.panel_pitch()) as usize)
    }

    /// A note of one line covers only the heading.
    fn panel_top(self) -> f64 {
        self.note_floor(1)
    }

    /// Its rows stand further apart than lines of text, to be easier to press on.
    fn panel_pitch(self) -> f64 {
        self.cell().y + 2.0 * PADDING
    }

    fn height_of(self, lines: usize) -> f64 {
        2.0 * PADDING + self.cell().y * lines as f64
    }
}
