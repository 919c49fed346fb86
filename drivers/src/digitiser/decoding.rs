//! The editions of the rules that a tablet's bytes are read by.

use std::fmt;
use std::str::FromStr;

use super::SettingError;

/// An edition of the rules for reading a tablet. A capture is read by the rules of its day, since a
/// press that was lost then must not become a point of its drawing now.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Decoding {
    /// `1`: five binary protocols are recognised, and all are taken to stream with no tolerance.
    First,
    /// `2`: every protocol is recognised, and each is taken to be as it powers up.
    #[default]
    Second,
}

impl FromStr for Decoding {
    type Err = SettingError;

    fn from_str(text: &str) -> Result<Self, SettingError> {
        match text {
            "1" => Ok(Self::First),
            "2" => Ok(Self::Second),
            _ => Err(SettingError("the decodings are 1 and 2".into())),
        }
    }
}

impl fmt::Display for Decoding {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}", *self as u8 + 1)
    }
}
