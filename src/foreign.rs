//! To come.

pub(crate) fn is_hpgl(path: &std::path::Path, _bytes: &[u8]) -> bool {
    path.extension().is_some_and(|extension| extension == "hpgl")
}
