//! Lettering: `LB BL PB CP UC SI SR DI DR SL ES LO CS CA SS SA`.

use super::font;
use super::{Machine, Pen};
use crate::FaultKind;
use crate::interpret::Outcome;
use crate::interpret::vector::{Vector, vector};

/// The most bytes in a label that has to be held back, for `BL` or to be aligned by `LO`.
const HELD_LABEL_LIMIT: usize = 4096;

const BACKSPACE: u8 = 8;
const HALF_BACKSPACE: u8 = 9;
const LINE_UP: u8 = 11;
const SHIFT_OUT: u8 = 14;
const SHIFT_IN: u8 = 15;
const DEL: u8 = 127;

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(in crate::interpret) enum CharacterSet {
    #[default]
    Standard,
    Alternate,
}

/// A size or direction, and what it is measured in.
#[derive(Debug, Clone, Copy)]
enum Measure {
    PlotterUnits(Vector),
    PercentOfSpan(Vector),
}

#[derive(Debug, Clone)]
pub(in crate::interpret) struct Lettering {
    size: Measure,
    direction: Measure,
    slant: f64,
    extra_space: Vector,
    /// `LO`'s number: 1 to 9 by columns from the lower left, and 10 more to stand clear of the pen.
    origin: u8,
    sets: [u8; 2],
    pub(in crate::interpret) selected: CharacterSet,
    /// The line that is waiting to be aligned.
    line: Vec<u8>,
    /// The label that `BL` stored.
    pub(in crate::interpret) stored: Vec<u8>,
}

impl Default for Lettering {
    fn default() -> Self {
        Self {
            size: Measure::PercentOfSpan(vector(0.75, 1.5)),
            direction: Measure::PlotterUnits(vector(1.0, 0.0)),
            slant: 0.0,
            extra_space: Vector::default(),
            origin: 1,
            sets: [0, 0],
            selected: CharacterSet::Standard,
            line: Vec::new(),
            stored: Vec::new(),
        }
    }
}

impl Lettering {
    pub(in crate::interpret) fn abandon_line(&mut self) {
        self.line.clear();
    }
}

/// The geometry of lettering, in plotter units.
#[derive(Debug, Clone, Copy)]
struct Cell {
    /// Along the baseline, for a capital's width.
    across: Vector,
    /// Square to the baseline, for a capital's height.
    up: Vector,
    slant: Vector,
    advance: Vector,
    line_up: Vector,
}

impl Cell {
    /// A point of a glyph, from the character's lower left.
    fn place(&self, point: Vector) -> Vector {
        self.across * point.x + (self.up + self.slant) * point.y
    }
}

/// A glyph that `UC` is in the middle of.
#[derive(Debug, Clone, Default)]
pub(in crate::interpret) struct UserGlyph {
    at: Vector,
    pen: Pen,
    dx: Option<f64>,
    has_begun: bool,
}

fn hold(label: &mut Vec<u8>, byte: u8) -> Outcome {
    if label.len() >= HELD_LABEL_LIMIT {
        return Err(FaultKind::OutOfRange);
    }
    label.push(byte);
    Ok(())
}

impl Machine {
    pub(in crate::interpret) fn set_absolute_size(&mut self, parameters: &[f64]) -> Outcome {
        let cm = match *parameters {
            [width, height] => vector(width, height),
            _ if self.frame.paper.is_large() => vector(0.285, 0.375),
            _ => vector(0.187, 0.269),
        };
        self.settings.lettering.size =
            Measure::PlotterUnits(cm * (self.nominal_units_per_mm() * 10.0));
        Ok(())
    }

    pub(in crate::interpret) fn set_relative_size(&mut self, parameters: &[f64]) -> Outcome {
        self.settings.lettering.size = match *parameters {
            [width, height] => Measure::PercentOfSpan(vector(width, height)),
            _ => Lettering::default().size,
        };
        Ok(())
    }

    pub(in crate::interpret) fn set_absolute_direction(&mut self, parameters: &[f64]) -> Outcome {
        self.set_direction(parameters, Measure::PlotterUnits)
    }

    pub(in crate::interpret) fn set_relative_direction(&mut self, parameters: &[f64]) -> Outcome {
        self.set_direction(parameters, Measure::PercentOfSpan)
    }

    fn set_direction(&mut self, parameters: &[f64], measure: fn(Vector) -> Measure) -> Outcome {
        self.settings.lettering.direction = measure(match *parameters {
            [0.0, 0.0] => return Err(FaultKind::OutOfRange),
            [run, rise] => vector(run, rise),
            _ => vector(1.0, 0.0),
        });
        self.margin = self.at;
        Ok(())
    }

    pub(in crate::interpret) fn set_slant(&mut self, parameters: &[f64]) -> Outcome {
        self.settings.lettering.slant = parameters.first().copied().unwrap_or(0.0);
        Ok(())
    }

    pub(in crate::interpret) fn set_extra_space(&mut self, parameters: &[f64]) -> Outcome {
        let given = |index: usize| parameters.get(index).copied().unwrap_or(0.0);
        self.settings.lettering.extra_space = vector(given(0), given(1));
        Ok(())
    }

    pub(in crate::interpret) fn set_label_origin(&mut self, parameters: &[f64]) -> Outcome {
        self.settings.lettering.origin = match parameters.first().map(|&origin| origin as u8) {
            // 21 is PCL's own text position.
            None | Some(21) => 1,
            Some(origin @ (1..=9 | 11..=19)) => origin,
            Some(_) => return Err(FaultKind::OutOfRange),
        };
        self.margin = self.at;
        Ok(())
    }

    pub(in crate::interpret) fn designate_set(
        &mut self,
        parameters: &[f64],
        role: CharacterSet,
    ) -> Outcome {
        let known = self.model.character_sets.as_deref().filter(|_| self.is_strict());
        let set = u8::try_from(parameters.first().map_or(0, |&set| set as i64)).ok();
        let set = set.filter(|set| known.unwrap_or(&font::SETS).contains(set));
        self.settings.lettering.sets[role as usize] = set.ok_or(FaultKind::UnknownCharacterSet)?;
        Ok(())
    }

    pub(in crate::interpret) fn select_set(&mut self, role: CharacterSet) -> Outcome {
        self.settings.lettering.selected = role;
        Ok(())
    }

    fn cell(&self) -> Cell {
        let lettering = &self.settings.lettering;
        let units = |measure| match measure {
            Measure::PlotterUnits(units) => units,
            Measure::PercentOfSpan(percent) => percent.times(self.frame.span()) * 0.01,
        };
        let (size, direction) = (units(lettering.size), units(lettering.direction));
        let along = direction * direction.length().recip();
        let (across, up) = (along * size.x, along.left() * size.y);
        Cell {
            across,
            up,
            slant: along * (size.y * lettering.slant),
            advance: across * (1.5 * (1.0 + lettering.extra_space.x)),
            line_up: up * (2.0 * (1.0 + lettering.extra_space.y)),
        }
    }

    /// One byte of a label.
    pub(in crate::interpret) fn label_byte(&mut self, byte: u8) -> Outcome {
        if self.settings.lettering.origin == 1 {
            self.letter(byte, Vector::default())
        } else if byte == b'\r' {
            self.letter_held_line()?;
            self.letter(byte, Vector::default())
        } else {
            hold(&mut self.settings.lettering.line, byte)
        }
    }

    pub(in crate::interpret) fn end_label(&mut self) -> Outcome {
        self.letter_held_line()?;
        self.travel(self.at)
    }

    pub(in crate::interpret) fn store_label_byte(&mut self, byte: u8) -> Outcome {
        hold(&mut self.settings.lettering.stored, byte)
    }

    /// A stored label is aligned as one block, by its longest line.
    pub(in crate::interpret) fn print_stored_label(&mut self, _: &[f64]) -> Outcome {
        let label = self.settings.lettering.stored.clone();
        let lines = || label.split_inclusive(|&byte| byte == b'\r');
        let longest = lines().map(length_in_cells).fold(0.0, f64::max);
        lines().try_for_each(|line| self.letter_aligned(line, longest))?;
        self.travel(self.at)
    }

    fn letter_held_line(&mut self) -> Outcome {
        let line = std::mem::take(&mut self.settings.lettering.line);
        self.letter_aligned(&line, length_in_cells(&line))
    }

    /// Letters a line where `LO` would put one that is `cells` long.
    fn letter_aligned(&mut self, line: &[u8], cells: f64) -> Outcome {
        let (cell, origin) = (self.cell(), self.settings.lettering.origin);
        let place = origin % 10 - 1;
        let share = vector(f64::from(place / 3), f64::from(place % 3)) * 0.5;
        let clearance = if origin > 10 { vector(0.5, 0.5) - share } else { Vector::default() };
        let length = cell.advance * (cells - 1.0) + cell.across;
        let shift =
            cell.across * clearance.x - length * share.x + cell.up * (clearance.y - share.y);
        line.iter().try_for_each(|&byte| self.letter(byte, shift))?;
        // Only a label that runs away from the pen carries it along.
        if share.x > 0.0 && line.last() != Some(&b'\r') {
            self.at = self.at - cell.advance * length_in_cells(line);
        }
        Ok(())
    }

    fn letter(&mut self, byte: u8, shift: Vector) -> Outcome {
        self.spend(1)?;
        // A plotter ignores the top bit.
        let code = if self.is_strict() { byte & 0x7f } else { byte };
        let cell = self.cell();
        match code {
            b'\r' => self.carriage_return(&cell),
            b'\n' => return self.move_by_cells(0.0, -1.0),
            LINE_UP => return self.move_by_cells(0.0, 1.0),
            SHIFT_OUT => return self.select_set(CharacterSet::Alternate),
            SHIFT_IN => return self.select_set(CharacterSet::Standard),
            ..=b' ' | DEL => {}
            _ if font::is_accent(self.current_set(), code) => {
                return self.draw_glyph(code, self.at + shift - cell.advance, &cell);
            }
            _ => self.draw_glyph(code, self.at + shift, &cell)?,
        }
        self.move_by_cells(cells_moved(code), 0.0)
    }

    fn current_set(&self) -> u8 {
        let lettering = &self.settings.lettering;
        lettering.sets[lettering.selected as usize]
    }

    fn glyph(&mut self, code: u8) -> Vec<(Vector, Pen)> {
        font::character(self.current_set(), code).and_then(font::glyph).unwrap_or_else(|| {
            self.fault(FaultKind::MissingGlyph);
            Vec::new()
        })
    }

    fn draw_glyph(&mut self, code: u8, corner: Vector, cell: &Cell) -> Outcome {
        let glyph = self.glyph(code);
        self.draw_vertices(&glyph, corner, cell)
    }

    fn draw_vertices(&mut self, glyph: &[(Vector, Pen)], corner: Vector, cell: &Cell) -> Outcome {
        self.lift();
        for pair in glyph.windows(2).filter(|pair| pair[1].1 == Pen::Down) {
            self.draw(corner + cell.place(pair[0].0), corner + cell.place(pair[1].0))?;
        }
        self.lift();
        Ok(())
    }

    /// Draws a character with the middle of its ink on the pen.
    pub(in crate::interpret) fn draw_symbol(&mut self, code: u8) -> Outcome {
        let (glyph, cell) = (self.glyph(code), self.cell());
        let heights = || glyph.iter().map(|(point, _)| point.y);
        let middle =
            (heights().fold(f64::MAX, f64::min) + heights().fold(f64::MIN, f64::max)) / 2.0;
        self.draw_vertices(&glyph, self.at - cell.place(vector(0.5, middle)), &cell)?;
        self.return_to_position()
    }

    /// Goes back along the baseline to the margin.
    fn carriage_return(&mut self, cell: &Cell) {
        let square = cell.across.dot(cell.across);
        if square > 0.0 {
            self.at = self.at - cell.across * ((self.at - self.margin).dot(cell.across) / square);
        }
    }

    fn move_by_cells(&mut self, cells: f64, lines: f64) -> Outcome {
        let cell = self.cell();
        let to = self.at + cell.advance * cells + cell.line_up * lines;
        self.at = self.in_range(to).map_err(|_| FaultKind::PositionOverflow)?;
        Ok(())
    }

    pub(in crate::interpret) fn character_plot(&mut self, parameters: &[f64]) -> Outcome {
        if let [cells, lines] = *parameters {
            self.move_by_cells(cells, lines)?;
        } else {
            self.carriage_return(&self.cell());
            self.move_by_cells(0.0, -1.0)?;
        }
        self.travel(self.at)
    }

    /// One parameter of `UC`: a pen control, or half a step on a grid of 4 by 8 to the capital.
    pub(in crate::interpret) fn user_glyph_number(
        &mut self,
        glyph: &mut UserGlyph,
        number: f64,
    ) -> Outcome {
        let cell = self.cell();
        let (corner, from) = (self.at, glyph.at);
        glyph.has_begun = true;
        match (number, glyph.dx.take()) {
            (99.0.., _) => glyph.pen = Pen::Down,
            (..=-99.0, _) => glyph.pen = Pen::Up,
            (dx, None) => {
                glyph.dx = Some(dx);
                return Ok(());
            }
            (dy, Some(dx)) => glyph.at = from + vector(dx / 4.0, dy / 8.0),
        }
        if glyph.pen == Pen::Up {
            self.lift();
            return Ok(());
        }
        self.draw(corner + cell.place(from), corner + cell.place(glyph.at))
    }

    pub(in crate::interpret) fn end_user_glyph(&mut self, glyph: &UserGlyph) -> Outcome {
        if glyph.has_begun {
            self.move_by_cells(1.0, 0.0)?;
        } else {
            self.carriage_return(&self.cell());
        }
        self.travel(self.at)?;
        glyph.dx.map_or(Ok(()), |_| Err(FaultKind::ParameterCount))
    }
}

fn length_in_cells(line: &[u8]) -> f64 {
    line.iter().map(|&code| cells_moved(code)).sum()
}

fn cells_moved(code: u8) -> f64 {
    match code {
        BACKSPACE => -1.0,
        HALF_BACKSPACE => -0.5,
        ..b' ' | DEL => 0.0,
        _ => 1.0,
    }
}
