//! The members of a family side by side in one PNG, all at one scale, each with a caption.

use std::sync::{Mutex, Once};

use plotters::prelude::{BLACK, Color, FontStyle, IntoFont, RGBColor, Rectangle};
use plotters::style::register_font;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::mapping::Mapping;
use super::png::Image;
use super::raster::{Area, InkStyle, Raster};
use super::room::largest_scale;
use super::{Options, OutputError, RenderJob, Rendering};
use crate::ParticularDrawing;
use crate::geometry::{Point, Vec2};

/// The most members on a sheet.
const MEMBER_LIMIT: usize = 2000;

// In pixels.
const USUAL_WIDTH: u32 = 2400;
const NARROWEST_TILE: u32 = 160;
const WIDEST_TILE: u32 = 800;
const PADDING: u32 = 12;

const FONT: &str = "paracad-caption";
const RULE: RGBColor = RGBColor(0xd0, 0xd0, 0xd0);

/// A grid of tiles, which several threads may fill at once.
pub(crate) struct ContactSheet {
    image: Mutex<Image>,
    columns: u32,
    /// The pixels for a member's ink, with its padding.
    picture: (u32, u32),
    caption_height: u32,
    /// Pixels in a millimetre.
    millimetre: f64,
}

impl ContactSheet {
    /// Refuses a family that is too large, which is worth knowing before it is built.
    pub(crate) fn check_count(members: usize) -> Result<(), OutputError> {
        if members <= MEMBER_LIMIT {
            return Ok(());
        }
        Err(OutputError::Limit(format!(
            "{members} rows are over the limit of {MEMBER_LIMIT} on a contact sheet; split the table"
        )))
    }

    /// Room for `members` drawings of up to `largest` millimetres.
    pub(crate) fn new(
        members: usize,
        largest: Vec2,
        options: &Options,
    ) -> Result<Self, OutputError> {
        Self::check_count(members)?;
        let Vec2 { x, y } = largest;
        let largest = if options.rotation.is_sideways() { Vec2::new(y, x) } else { largest };
        let aspect =
            Some(largest.y / largest.x).filter(|it| !it.is_nan()).unwrap_or(1.0).clamp(0.25, 2.0);
        let members = members.max(1) as u32;
        let columns = ((f64::from(members) * aspect * 1.4).sqrt().ceil() as u32).min(members);
        let rows = members.div_ceil(columns);
        let columns = members.div_ceil(rows);

        let width = (USUAL_WIDTH / columns).clamp(NARROWEST_TILE, WIDEST_TILE);
        let room = Vec2::new(1.0, aspect) * f64::from(width - 2 * PADDING);
        let picture = (width, room.y as u32 + 2 * PADDING);
        let caption_height = 18 + width / 30;
        let image = Mutex::new(Image::new((columns * width, rows * (picture.1 + caption_height))));
        let millimetre =
            Some(largest_scale(largest, room)).filter(|it| it.is_normal()).unwrap_or(1.0);
        Ok(Self { image, columns, picture, caption_height, millimetre })
    }

    /// Fills the tile at `index`, counting along the rows from 0.
    pub(crate) fn place(
        &self,
        index: usize,
        caption: &str,
        drawing: &ParticularDrawing,
        options: &Options,
    ) -> Result<(), OutputError> {
        let (width, height) = self.picture;
        let mapping = Mapping::new(
            drawing.bounds().map_or(Point::ORIGIN, |bounds| bounds.center()),
            Point::new(f64::from(width) / 2.0, f64::from(height) / 2.0),
            self.millimetre * drawing.units.millimetres(),
            options.rotation,
        );
        let ink_style = InkStyle { mapping, millimetre: self.millimetre, pen_width: 1.1 };
        let raster = Raster::of(RenderJob::new(drawing, options)?, self.picture, &ink_style)?;

        let tile = (width, height + self.caption_height);
        let corner = (index as u32 % self.columns * tile.0, index as u32 / self.columns * tile.1);
        self.image.lock().expect("no tile has panicked").draw(|area| {
            let area = area.clone().shrink(corner, tile);
            raster.paint(&area);
            self.frame(&area, caption);
        });
        Ok(())
    }

    pub(crate) fn finish(self) -> Rendering<'static> {
        let image = self.image.into_inner().expect("no tile has panicked");
        Rendering::streamed(move |out| image.encode(None, out))
    }

    fn frame(&self, area: &Area, caption: &str) {
        static REGISTER: Once = Once::new();
        REGISTER.call_once(|| _ = register_font(FONT, FontStyle::Normal, dejavu::sans::regular()));

        let (width, height) = area.dim_in_pixel();
        let size = self.caption_height * 2 / 3;
        let style = (FONT, size).into_font().color(&BLACK).pos(Pos::new(HPos::Center, VPos::Top));
        let caption = shortened(caption, (width * 8 / (size * 5)) as usize);
        let outline = [(-1, -1), (width as i32 - 1, height as i32 - 1)];
        area.draw_text(&caption, &style, (width as i32 / 2, self.picture.1 as i32))
            .and_then(|()| area.draw(&Rectangle::new(outline, RULE.stroke_width(1))))
            .expect("drawing in memory with a built-in font cannot fail");
    }
}

fn shortened(caption: &str, most: usize) -> String {
    let mut letters = caption.chars().map(|letter| if letter.is_control() { ' ' } else { letter });
    let kept: String = letters.by_ref().take(most).collect();
    if letters.next().is_some() { kept + "…" } else { kept }
}
