//! When a tablet sends a report.

use std::fmt;
use std::str::FromStr;

use super::SettingError;

/// When a tablet sends a report.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mode {
    /// All the time that the stylus is near. Silence means that it has lifted away.
    #[default]
    Auto,
    /// All the time that a button is down. Silence means that it was released.
    Draw,
    /// Once for each press.
    Point,
    /// Once for each movement or press. Silence means that nothing has changed.
    Delta,
}

impl Mode {
    const NAMES: [(Self, &str); 4] = [
        (Self::Auto, "auto"),
        (Self::Draw, "draw"),
        (Self::Point, "point"),
        (Self::Delta, "delta"),
    ];
}

impl FromStr for Mode {
    type Err = SettingError;

    fn from_str(text: &str) -> Result<Self, SettingError> {
        let found = Self::NAMES.into_iter().find(|(_, name)| name.eq_ignore_ascii_case(text));
        found
            .map(|(mode, _)| mode)
            .ok_or_else(|| SettingError("the modes are auto, draw, point and delta".into()))
    }
}

impl fmt::Display for Mode {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(Self::NAMES[*self as usize].1)
    }
}
