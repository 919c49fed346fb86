//! A drawing as one Fortran 2008 source file, which calls the drawing API that [`run`] serves.
//!
//! Numbers, logic, loops, decisions and parts become Fortran's own. Geometry stays with the kernel.

mod api;
mod block;
mod expression;
mod names;
mod part;
mod routine;
pub(crate) mod run;
mod source;
mod statement;
mod term;
mod types;

use std::collections::BTreeSet;
use std::sync::Arc;

use compact_str::CompactString;
use foldhash::{HashMap, HashSet};

use self::names::Names;
use self::routine::{Signature, Subroutine};
use self::source::Lines;
use self::types::Types;
use crate::kernel::entry::UsedDrawing;
use crate::{Drawing, Error, Values};

/// The program for a drawing that is called `name`, with `values` in place of their samples.
pub fn export(drawing: &Drawing, name: &str, values: &Values) -> Result<String, Error> {
    let entries = drawing.entries_with(values)?;
    let mut types = Types::default();
    loop {
        let mut translator = Translator::new(types, drawing);
        translator.entries(&entries);
        let program;
        (program, types) = translator.finish(name, drawing);
        if types.have_settled() {
            return Ok(program);
        }
    }
}

/// One translation of a drawing, whose entries the resolver has accepted.
struct Translator {
    types: Types,
    /// The one that is being written.
    routine: Subroutine,
    /// The parts of the current file, each with its place among the signatures.
    parts: HashMap<CompactString, usize>,
    used: Vec<(Arc<UsedDrawing>, usize)>,
    signatures: Vec<Signature>,
    subroutine_names: Names,
    /// Those that are finished.
    subroutines: Vec<String>,
    constructions: BTreeSet<&'static str>,
    /// The names that the drawing reaches from outside their blocks, which Paracad must be told of.
    reached: HashSet<CompactString>,
    has_lists: bool,
}

impl Translator {
    fn new(types: Types, drawing: &Drawing) -> Self {
        Self {
            types,
            routine: Subroutine::new(None),
            parts: HashMap::default(),
            used: Vec::new(),
            signatures: Vec::new(),
            subroutine_names: Names::new(),
            subroutines: Vec::new(),
            constructions: BTreeSet::new(),
            reached: drawing.program().reached_names().collect(),
            has_lists: drawing.program().has_lists(),
        }
    }

    fn finish(mut self, name: &str, drawing: &Drawing) -> (String, Types) {
        let mut title = Lines::default();
        title.comment(&format!("The drawing \"{name}\", as a program."));
        self.subroutines.insert(0, self.routine.finish(None, &self.types));
        let program = format!(
            include_str!("program.f90"),
            title = title.text,
            api = api::module(&self.constructions),
            subroutines = self.subroutines.join("\n"),
            units = drawing.units(),
        );
        (program, self.types)
    }
}
