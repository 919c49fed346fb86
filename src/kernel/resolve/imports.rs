//! Loads the files that `import` names, so that a replay needs none.

use std::sync::Arc;

use super::Resolver;
use crate::kernel::program::{Code, Program};
use crate::kernel::{Fault, ImportLoader, Location, Span, Value};

impl Resolver {
    /// One that can resolve `import`.
    pub(crate) fn with_loader(loader: Arc<dyn ImportLoader>) -> Self {
        let program = Program { loader: Some(loader), ..Program::default() };
        Self { program, ..Self::default() }
    }

    /// Loads the file that `path` names, and gives the name by which the program holds it.
    pub(super) fn import(&mut self, path: &Code, span: Span) -> Result<Code, Fault> {
        let Code::Constant(Value::Text(path)) = path else {
            return Err(Fault::new("the name of the file must be written out, in quotes")
                .with_help("to choose between files, import each in a branch of an `if`"));
        };
        let loader = self.program.loader.as_ref();
        let loader = loader.ok_or_else(|| Fault::new("a file cannot be imported here"))?;
        let file = loader.load(path, self.file.source.as_deref())?;
        if !file.warnings.is_empty() && !self.program.imports.contains_key(&file.name) {
            let location = Location { source: self.file.source.clone(), span };
            self.warnings.add(location, || Fault::new(file.warnings.join("; ")));
        }
        self.program.imports.insert(file.name.clone(), file.clone());
        Ok(Code::Constant(Value::Text(file.name.clone())))
    }
}
