//! A drawing that stays parametric, in another form: a Fortran program, or STEP data.
//!
//! ```
//! use paracad::{Drawing, Values, export};
//!
//! let disc = Drawing::parse("param r = 5\ncircle((0, 0), r)")?;
//! let program = export::fortran(&disc, "disc", &Values::new().with("r", 8))?;
//! assert!(program.contains("end program"));
//! # Ok::<(), paracad::Error>(())
//! ```

pub(crate) mod fortran;
mod step;

pub use fortran::export as fortran;
pub use step::export as step;

use foldhash::HashSet;

use crate::kernel::expr::Expr;
use crate::kernel::{Name, Value};

/// The names in some expressions, each once: those that `value_of` knows, with their values, and
/// then the others.
fn known<'e>(
    exprs: impl IntoIterator<Item = &'e Expr>,
    value_of: impl Fn(&Name) -> Option<Value>,
) -> (Vec<(Name, Value)>, Vec<&'e Name>) {
    let (mut known, mut others, mut seen) = (Vec::new(), Vec::new(), HashSet::default());
    let names = exprs.into_iter().flat_map(Expr::descendants).filter_map(Expr::as_name);
    for name in names.filter(|name| seen.insert(name.key())) {
        match value_of(name) {
            Some(value) => known.push((name.clone(), value)),
            None => others.push(name),
        }
    }
    (known, others)
}
