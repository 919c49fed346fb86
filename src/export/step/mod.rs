//! A drawing as exchange data: an ISO 10303-21 file that holds the parametric representation of
//! Pierra, Potier and Girard (1994, section 4). docs/paracad.exp is its schema.

mod instance;
#[cfg(test)]
mod tests;
mod write;

use crate::{Drawing, Error, Limits, Values};

/// The STEP file of a drawing, whose current instance is the one for `values`.
pub fn export(
    drawing: &Drawing,
    name: &str,
    values: &Values,
    limits: Limits,
) -> Result<String, Error> {
    let entries = drawing.entries_with(values)?;
    write::check_sequential(&entries).map_err(|fault| drawing.error(&fault))?;
    // This words any fault of the values as `build` does, and refuses floating ends.
    drawing.build_within(values, limits)?;
    write::write(name, &entries, limits).map_err(|fault| drawing.error(&fault))
}
