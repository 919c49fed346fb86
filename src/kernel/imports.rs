//! Other programs' drawings, as the kernel gets them. It opens no file, so its caller supplies a
//! loader.

use std::fmt::Debug;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use super::{Entity, Fault, Source};

/// The name of the construction that needs a loader.
pub(crate) const IMPORT: &str = "import";

/// What a file draws, in millimetres.
#[derive(Debug)]
pub(crate) struct ImportedFile {
    /// Its path from the working folder, which tells it from every other file of the drawing.
    pub(crate) name: Arc<str>,
    pub(crate) entities: Vec<Entity>,
    pub(crate) warnings: Vec<String>,
}

pub(crate) trait ImportLoader: Debug + Send + Sync + RefUnwindSafe {
    /// The file that `path` names in the drawing itself, or else in the used drawing `from`.
    fn load(&self, path: &str, from: Option<&Source>) -> Result<Arc<ImportedFile>, Fault>;
}
