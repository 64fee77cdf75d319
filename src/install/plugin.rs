//! The layout of a zsh install folder.
//!
//! ```text
//! lookup.plugin.zsh, front/, helpers/, ...   the runtime; only the top level goes on $fpath
//! backends/, commands/, index                the user's specs and keywords, and the catalog
//! rows                                       the keywords that need no file
//! charsets/                                  a table for each legacy charset that those use
//! imports/NAME/                              one list of bangs
//! stamp                                      the format, and a digest of what the names mean
//! ```

use std::path::Path;

use super::backends::{self, ROWS};
use super::folder::{Folder, INDEX, Planned};
use super::imports::{self, Imports};
use super::index::{self, Index};
use super::select::{self, Depth, Outcome};
use super::{notices, upgrade};
use crate::collection::Collection;
use crate::emit::Target;
use crate::error::Result;
use crate::{digest, runtime};

pub const PLUGIN_FILE: &str = "lookup.plugin.zsh";
const STAMP: &str = "stamp";
/// `zsh/lookupinit` has the same number.
const FORMAT: u32 = 2;

pub fn update(root: &Path, collection: &Collection, depth: Depth, announces: bool) -> Result<Outcome> {
    let folder = Folder::open(root)?;
    let is_bridged = upgrade::is_bridged(&folder);
    let shelves = collection.local();
    let before = folder.read_own(INDEX);
    let selection = select::select(&shelves, Target::Zsh, &folder, &index::names(&before), depth, |_| false);
    if announces {
        notices::code(&selection);
    }
    let backends = backends::plan(&selection, &folder, depth, &["backends/", "commands/", "commands/"])?;
    let index = Index::new(&selection, shelves.links(), &before);

    // An open shell may look at any moment, so a file is written after those that it needs.
    let mut planned = runtime_files();
    planned.extend(is_bridged.then(|| upgrade::files(&folder)).into_iter().flatten());
    planned.extend(backends.files);
    planned.extend(index::files(ROWS, backends.rows.iter().map(String::as_str), false));
    planned.extend(index::files(INDEX, index.rows(), false));

    let imports = Imports { root: root.join(imports::FOLDER), depth, is_bridged, announces };
    let (mut outcome, stamps) = imports.update(&collection.import_paths()?)?;
    let meanings = index.rows().chain(backends.rows.iter().chain(&stamps).map(String::as_str));
    planned.push(Planned::own(STAMP, format!("{FORMAT} {}\n", digest::of(meanings))));
    planned.sort_by_key(|file| file.path == PLUGIN_FILE);
    folder.update(planned, &selection.held)?;

    outcome.installed += selection.outcome().installed;
    outcome.has_faults |= selection.outcome().has_faults;
    Ok(outcome)
}

fn runtime_files() -> Vec<Planned> {
    let sources = runtime::all().into_iter().filter(|source| !source.path.starts_with("upgrade"));
    sources.map(|source| Planned::own(&source.path.to_string_lossy(), source.text)).collect()
}
