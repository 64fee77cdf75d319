//! The layout of a zsh install folder.
//!
//! ```text
//! lookup.plugin.zsh, LOOKUP_*, ...   the runtime; only this level goes on $fpath
//! backends/, commands/, index        the user's specs and the catalog
//! imports/NAME/                      one import, with its own index and manifest
//! ```

use std::collections::BTreeSet;
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;

use include_dir::{Dir, include_dir};

use super::compile::compile;
use super::folder::{self, Folder, Planned};
use super::{Depth, Outcome, index};
use crate::collection::{Collection, Origin, Shelves};
use crate::emit::Target;
use crate::emit::render::TEMPLATES;
use crate::error::Result;
use crate::files;
use crate::spec::{SpecFile, file};

static RUNTIME: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/zsh");

pub const PLUGIN_FILE: &str = "lookup.plugin.zsh";
/// Says which text and which templates an import was compiled from.
const STAMP: &str = "stamp";

pub fn update(root: &Path, collection: &Collection, depth: Depth) -> Result<Outcome> {
    let folder = Folder::open(root)?;
    let compiled = compile(&collection.local(), Target::Zsh, &folder, depth);
    let mut planned = compiled.files(Target::Zsh, |index| Some(if index == 0 { "backends/" } else { "commands/" }))?;
    planned.push(index::whole(&compiled, &folder));
    planned.extend(RUNTIME.files().map(|file| {
        Planned::own(&file.path().to_string_lossy(), String::from_utf8_lossy(file.contents()).into_owned())
    }));
    // Until everything else is there, there is nothing to source.
    planned.sort_by_key(|file| file.path == PLUGIN_FILE);
    folder.update(planned, &compiled.held)?;

    let mut outcome = compiled.outcome();
    let imports = root.join("imports");
    let mut wanted = BTreeSet::new();
    for source in collection.import_paths()? {
        let root = imports.join(file::stem(&source));
        let more = update_import(&root, &source, depth)?;
        outcome.installed += more.installed;
        outcome.has_faults |= more.has_faults;
        wanted.insert(root);
    }
    for gone in files::list(&imports)?.into_iter().filter(|root| !wanted.contains(root) && folder::is_managed(root)) {
        Folder::open(&gone)?.update(Vec::new(), &BTreeSet::new())?;
        // This fails while other imports remain.
        let _ = fs::remove_dir(&imports);
    }
    Ok(outcome)
}

fn update_import(root: &Path, source: &Path, depth: Depth) -> Result<Outcome> {
    let bytes = match files::read(source) {
        Ok(bytes) => bytes,
        Err(error) => {
            error.print();
            return Ok(Outcome { installed: 0, has_faults: true });
        }
    };
    let stamp = stamp(&bytes);
    let is_current = fs::read_to_string(root.join(STAMP)).is_ok_and(|old| old == stamp);
    if is_current && depth == Depth::Changes {
        return Ok(Outcome::default());
    }
    if !is_current && folder::is_managed(root) {
        files::remove(&root.join(STAMP))?;
    }

    let folder = Folder::open(root)?;
    let mut shelves = Shelves::default();
    shelves.push(Origin::Import, source, SpecFile::from_bytes(source, &bytes));
    let compiled = compile(&shelves, Target::Zsh, &folder, depth);
    drop(shelves);
    let mut planned = compiled.files(Target::Zsh, |index| (index == 0).then_some(""))?;
    planned.extend(index::split_if_large(&compiled, &folder));
    planned.push(Planned::own(STAMP, stamp));
    folder.update(planned, &compiled.held)?;
    Ok(compiled.outcome())
}

fn stamp(source: &[u8]) -> String {
    let mut hasher = DefaultHasher::new();
    (env!("CARGO_PKG_VERSION"), source).hash(&mut hasher);
    for file in TEMPLATES.files().chain(TEMPLATES.dirs().flat_map(Dir::files)) {
        file.contents().hash(&mut hasher);
    }
    format!("{:016x}\n", hasher.finish())
}
