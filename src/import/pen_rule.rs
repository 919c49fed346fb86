//! The user's rules for which pen a layer or a colour takes.

use std::str::FromStr;

use crate::kernel::fold;

/// Sends a layer or a colour to a pen: `holes=2`, `#ff0000=3`, `red=3`, `notes=none`, or `*=1` for
/// all that no other rule takes.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct PenRule {
    pub(super) subject: String,
    /// `None` leaves it out.
    pub(super) pen: Option<u8>,
}

impl FromStr for PenRule {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let form =
            || "write LAYER=PEN or COLOUR=PEN, with a pen from 1 to 255 or `none`".to_owned();
        let (subject, pen) = text.rsplit_once('=').ok_or_else(form)?;
        let pen = match pen.trim() {
            "none" | "0" => None,
            number => Some(number.parse().map_err(|_| form())?),
        };
        Ok(Self { subject: subject.trim().into(), pen })
    }
}

impl PenRule {
    /// Whether it is for all that no other rule takes.
    pub(super) fn is_default(&self) -> bool {
        self.subject == "*"
    }

    pub(super) fn names_layer(&self, layer: Option<&str>) -> bool {
        fold(&self.subject) == fold(layer.unwrap_or("0"))
    }

    pub(super) fn names_colour(&self, colour: [u8; 3]) -> bool {
        let named = svgtypes::Color::from_str(&self.subject);
        named.is_ok_and(|it| [it.red, it.green, it.blue] == colour)
    }
}
