//! The drawing commands: from window co-ordinates and the drawing state to shapes in pixels.

use super::Machine;
use crate::pgc::encode::latin1;
use crate::pgc::raster::{Bounds, Ends, Oval, Rasteriser, Stamp, Sweep, WriteMode};
use crate::pgc::{Align, Coordinate, ErrorCode, Fill, Glyph, LineFunction, Pixel, Point, font};

/// The largest radius, in window units.
const RADIUS_LIMIT: f64 = 8191.0;
/// The work of placing a letter, even one that is clipped away.
const WORK_PER_LETTER: usize = 40;

/// The pixels that a seed fill spreads over.
#[derive(Clone, Copy)]
pub(super) enum Region {
    LikeSeed,
    /// All but those of this index.
    Within(u8),
}

impl Machine {
    fn rasteriser(&mut self) -> Rasteriser<'_> {
        let state = &self.state;
        let write_mode = match state.function {
            LineFunction::Replace => WriteMode::replace(state.color, state.mask),
            LineFunction::Complement => WriteMode::complement(state.mask),
        };
        Rasteriser {
            frame: &mut self.frame,
            clip: state.clip(),
            write_mode,
            dashes: state.line_pattern,
            stipple: &state.area_pattern,
        }
    }

    fn is_filling(&self) -> bool {
        self.state.fill != Fill::Outline
    }

    pub(super) fn flood(&mut self, bounds: Bounds, index: u8) {
        let write_mode = WriteMode::replace(index, self.state.mask);
        Rasteriser { clip: bounds, write_mode, stipple: &[u16::MAX; 16], ..self.rasteriser() }
            .fill_box(bounds);
    }

    /// An image ignores the viewport and the line function.
    pub(super) fn image(&mut self, start: Pixel, pixels: &[u8]) {
        let first = self.frame.size.index(start.x.into(), start.y.into());
        for (old, &index) in self.frame.pixels[first..].iter_mut().zip(pixels) {
            WriteMode::replace(index, self.state.mask).apply(old);
        }
        self.frame.spend(pixels.len());
    }

    pub(super) fn dot(&mut self) {
        let frame_point = self.state.frame_point(self.state.point);
        self.rasteriser().plot(frame_point);
    }

    pub(super) fn line(&mut self, to: Point) {
        let (start, end) = (self.state.frame_point(self.state.point), self.state.frame_point(to));
        self.rasteriser().line(start, end, Ends::Both, 0);
        self.state.point = to;
    }

    pub(super) fn polygon(&mut self, vertices: &[Point]) {
        let points: Vec<_> =
            vertices.iter().map(|&vertex| self.state.frame_point(vertex)).collect();
        if self.is_filling() {
            self.rasteriser().fill_polygon(&points)
        } else {
            self.rasteriser().outline(&points)
        }
    }

    pub(super) fn rectangle(&mut self, corner: Point) {
        let here = self.state.point;
        let (start, end) = (self.state.frame_point(here), self.state.frame_point(corner));
        if self.is_filling() {
            self.rasteriser().fill_box(Bounds::around(start, end));
        } else if start.x == end.x || start.y == end.y {
            // Going there and back would cancel itself in complement mode.
            self.rasteriser().line(start, end, Ends::Both, 0);
        } else {
            self.polygon(&[
                here,
                Point { y: here.y, ..corner },
                corner,
                Point { x: here.x, ..corner },
            ]);
        }
    }

    fn oval(&self, across: Coordinate, up: Coordinate) -> Result<Oval, ErrorCode> {
        if across.to_f64().abs().max(up.to_f64().abs()) > RADIUS_LIMIT {
            return Err(ErrorCode::Range);
        }
        Ok(Oval::new(self.state.frame_point(self.state.point), self.state.scaled(across, up)))
    }

    pub(super) fn ellipse(&mut self, across: Coordinate, up: Coordinate) -> Result<(), ErrorCode> {
        let oval = self.oval(across, up)?;
        if self.is_filling() {
            self.rasteriser().fill_oval(oval, None)
        } else {
            self.rasteriser().curve(oval, None)
        }
        Ok(())
    }

    pub(super) fn arc(
        &mut self,
        radius: Coordinate,
        start: i16,
        end: i16,
    ) -> Result<(), ErrorCode> {
        let oval = self.oval(radius, radius)?;
        self.rasteriser().curve(oval, Sweep::between(start, end));
        Ok(())
    }

    pub(super) fn sector(
        &mut self,
        radius: Coordinate,
        start: i16,
        end: i16,
    ) -> Result<(), ErrorCode> {
        let (oval, sweep) = (self.oval(radius, radius)?, Sweep::between(start, end));
        if self.is_filling() {
            self.rasteriser().fill_oval(oval, sweep)
        } else {
            self.rasteriser().wedge(oval, sweep)
        }
        Ok(())
    }

    pub(super) fn seed_fill(&mut self, region: Region) -> Result<(), ErrorCode> {
        let seed = self.state.frame_point(self.state.point);
        if !self.state.clip().contains(seed) {
            return Err(ErrorCode::Area);
        }
        let planes = self.state.fill_mask & self.state.mask;
        let alike = |a: u8, b: u8| (a ^ b) & planes == 0;
        match region {
            Region::Within(boundary) if boundary == self.state.color => {
                return Err(ErrorCode::Area);
            }
            Region::Within(boundary) => {
                self.rasteriser().seed_fill(seed, |index| !alike(index, boundary))
            }
            Region::LikeSeed => {
                let found = self.frame.pixels[self.frame.size.index(seed.x, seed.y)];
                self.rasteriser().seed_fill(seed, |index| alike(index, found));
            }
        }
        Ok(())
    }

    /// Glyphs grow by whole multiples. Under 8 pixels there is no room for one, so each is a block.
    pub(super) fn text(&mut self, text: &str) {
        let pitch =
            self.state.scaled(self.state.text_size, self.state.text_size)[0].abs().round().max(1.0);
        let zoom = (pitch / font::PITCH).floor();
        let size = if zoom > 0.0 {
            [font::WIDTH * zoom, font::CAPITAL * zoom]
        } else {
            [(pitch - 1.0).max(1.0), pitch]
        };
        let length = (text.chars().count() as f64 - 1.0) * pitch + size[0];
        let mut stamp = self.stamp(length, size[1]);
        self.frame.spend(text.len() * WORK_PER_LETTER);
        let mut rasteriser = self.rasteriser();
        for code in text.chars().map(latin1) {
            if zoom > 0.0 {
                let glyph = font::glyph(code);
                let lowered = stamp.shifted(0.0, -font::DESCENT * zoom);
                rasteriser.stamp(lowered, [zoom; 2], [8, 12], |column, row| {
                    glyph[row] >> column & 1 != 0
                });
            } else if code != b' ' {
                rasteriser.stamp(stamp, size, [1, 1], |_, _| true);
            }
            stamp = stamp.shifted(pitch, 0.0);
        }
    }

    /// Each glyph is drawn at its own size, and is as wide as its bitmap. Undefined ones are left out.
    pub(super) fn programmed_text(&mut self, text: &str) {
        let defined = std::mem::take(&mut self.glyphs);
        let glyphs: Vec<&Glyph> =
            text.chars().filter_map(|letter| defined.get(&latin1(letter))).collect();
        let length = glyphs.iter().map(|glyph| f64::from(glyph.width)).sum();
        let height = glyphs.iter().map(|glyph| glyph.height).max().unwrap_or(0);
        let mut stamp = self.stamp(length, height.into());
        self.frame.spend(text.len() * WORK_PER_LETTER);
        let mut rasteriser = self.rasteriser();
        for glyph in glyphs {
            let cells = [glyph.width.into(), glyph.height.into()];
            rasteriser.stamp(stamp, [1.0; 2], cells, |column, row| glyph.is_set(column, row));
            stamp = stamp.shifted(glyph.width.into(), 0.0);
        }
        self.glyphs = defined;
    }

    /// Where a string of this size in pixels starts.
    fn stamp(&self, length: f64, height: f64) -> Stamp {
        let back = |align, extent: f64| match align {
            Align::Start => 0.0,
            Align::Centre => -((extent - 1.0) / 2.0).floor(),
            Align::End => 1.0 - extent,
        };
        let [horizontal, vertical] = self.state.justify;
        Stamp::new(self.state.frame_point(self.state.point), self.state.text_angle)
            .shifted(back(horizontal, length), back(vertical, height))
    }
}
