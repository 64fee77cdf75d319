//! The files under `zsh/`, which are installed whole, and linked in part into generated backends.

use std::path::Path;

use include_dir::{Dir, File, include_dir};

static RUNTIME: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/zsh");

pub struct Source {
    /// Relative to `zsh/`.
    pub path: &'static Path,
    pub text: &'static str,
}

impl Source {
    /// The function that it defines.
    pub fn name(&self) -> &'static str {
        self.path.file_name().and_then(|name| name.to_str()).unwrap_or_default()
    }
}

/// Every file, sorted by path.
pub fn all() -> Vec<Source> {
    fn files(folder: &'static Dir<'static>) -> Vec<&'static File<'static>> {
        folder.files().chain(folder.dirs().flat_map(files)).collect()
    }
    // Plugin managers leave compiled files in a clone, and those are no text.
    let source = |file: &'static File<'static>| Some(Source { path: file.path(), text: file.contents_utf8()? });
    let mut sources: Vec<Source> = files(&RUNTIME).into_iter().filter_map(source).collect();
    sources.retain(|source| source.path.extension().is_none_or(|end| end != "zwc"));
    sources.sort_by_key(|source| source.path);
    sources
}

/// The functions that do a backend's work.
pub fn helpers() -> Vec<Source> {
    all().into_iter().filter(|source| source.path.starts_with("helpers")).collect()
}
