//! Parameter values, and the files and tables they come from.

/// Values for a drawing's parameters, by name.
///
/// A value is text, as a person would type it. The drawing reads it by the type of the
/// parameter's sample: `12.5`, `3/8`, `yes`, `Bracket A`, `(10, 20)`.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Values(Vec<(String, String)>);

impl Values {
    /// No values: every parameter takes its sample.
    pub fn new() -> Self {
        Self::default()
    }

    /// Gives a parameter a value, in place of any it had. Names ignore letter case.
    pub fn set(&mut self, name: &str, value: impl ToString) {
        let folded = name.to_lowercase();
        self.0.retain(|(old, _)| old.to_lowercase() != folded);
        self.0.push((name.to_owned(), value.to_string()));
    }

    /// These values and one more.
    #[must_use]
    pub fn with(mut self, name: &str, value: impl ToString) -> Self {
        self.set(name, value);
        self
    }

    /// Each name with its value, in the order they were given.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(name, value)| (&**name, &**value))
    }
}
