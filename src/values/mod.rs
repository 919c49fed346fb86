//! Parameter values, and the files and tables they come from.
//!
//! ```
//! use paracad::Drawing;
//! use paracad::values::Table;
//!
//! let drawing = Drawing::parse("param d = 10\nC = circle((0, 0), d / 2)")?;
//! let table = Table::from_bytes("washers.csv", b"Size;D\nM4;4,3\nM5;5,3\n", drawing.parameters())?;
//! let values = table.row("m5")?.values()?;
//! assert_eq!(values.iter().collect::<Vec<_>>(), [("d", "5.3")]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod delimited;
mod encoding;
mod grid;
mod header;
mod heading;
mod list;
mod table;
#[cfg(test)]
mod tests;
mod workbook;

use std::collections::HashSet;
use std::fmt::Display;

use crate::kernel::fold;

pub(crate) use delimited::guarded;
pub use encoding::Encoding;
pub use table::{Row, Table, append_row};
pub(crate) use table::{read_if_there, with_row};

/// Why a table or a file of values cannot be used. The message gives the place and the cause.
#[derive(Debug, Clone, thiserror::Error)]
#[error("{message}")]
pub struct ValuesError {
    message: String,
    is_of_encoding: bool,
}

impl ValuesError {
    /// Whether the file might be read if its [`Encoding`] were named.
    pub fn needs_encoding(&self) -> bool {
        self.is_of_encoding
    }

    fn new(message: impl Display) -> Self {
        Self { message: message.to_string(), is_of_encoding: false }
    }

    fn of_encoding(self) -> Self {
        Self { is_of_encoding: true, ..self }
    }

    fn at(self, place: impl Display) -> Self {
        Self { message: format!("{place}: {self}"), ..self }
    }
}

/// Values for a drawing's parameters, by name.
///
/// A value is text, as a person would type it. The drawing reads it by the type of the
/// parameter's sample: `12.5`, `3/8`, `2 in`, `yes`, `Bracket A`, `(10, 20)`.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Values(Vec<(String, String)>);

impl Values {
    /// No values: every parameter takes its sample.
    pub fn new() -> Self {
        Self::default()
    }

    /// Gives a parameter a value, in place of any it had. Names ignore letter case.
    pub fn set(&mut self, name: &str, value: impl ToString) {
        let folded = fold(name);
        self.0.retain(|(old, _)| fold(old) != folded);
        self.0.push((name.to_owned(), value.to_string()));
    }

    /// These values and one more.
    #[must_use]
    pub fn with(mut self, name: &str, value: impl ToString) -> Self {
        self.set(name, value);
        self
    }

    /// These values, overridden by `others`.
    #[must_use]
    pub fn with_all(mut self, others: &Self) -> Self {
        let replaced: HashSet<_> = others.iter().map(|(name, _)| fold(name)).collect();
        self.0.retain(|(name, _)| !replaced.contains(&fold(name)));
        self.0.extend_from_slice(&others.0);
        self
    }

    /// The value given for a name, in any letter case.
    pub fn get(&self, name: &str) -> Option<&str> {
        let folded = fold(name);
        self.iter().find(|(name, _)| fold(name) == folded).map(|(_, value)| value)
    }

    /// Each name with its value, in the order they were given.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(name, value)| (&**name, &**value))
    }
}
