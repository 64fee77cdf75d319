//! `seen/` in a zsh install folder: how the specs stood when it was last brought up to date.
//!
//! Each spec file has a witness there with the same modification time, since a shell can compare
//! the times of two files without running anything. `zsh/front/LOOKUP__refresh` does that.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::folder::{Folder, Planned};
use crate::collection::{Collection, Origin, Shelves};
use crate::spec::file;

const FOLDER: &str = "seen/";

pub struct Witness {
    spec: PathBuf,
    /// Relative to the install folder.
    path: String,
    time: SystemTime,
}

/// Call this before the specs are read, so that a change in between is not taken as seen.
pub fn take(collection: &Collection) -> Vec<Witness> {
    let witness = |(relative, spec): (PathBuf, PathBuf)| {
        let relative = relative.to_str().filter(|name| !name.contains(char::is_control))?;
        // Some disks ignore case.
        let mark = |c: char| (c.is_ascii_uppercase() || c == '+').then_some('+').into_iter().chain([c]);
        let path = FOLDER.chars().chain(relative.chars().flat_map(mark)).collect();
        let time = spec.metadata().ok().filter(|metadata| metadata.is_file())?.modified().ok()?;
        Some(Witness { spec, path, time })
    };
    collection.files().into_iter().filter_map(witness).collect()
}

/// That of a file with one spec is empty. Any other could hold any name, so the runtime watches it.
pub fn files(witnesses: &[Witness], shelves: &Shelves) -> Vec<Planned> {
    let single = shelves.shelves.iter().filter(|shelf| shelf.origin == Origin::User && !shelf.file.is_list);
    let single: HashSet<&PathBuf> = single.map(|shelf| &shelf.path).collect();
    let file = |witness: &Witness| Planned {
        time: Some(witness.time),
        ..Planned::own(&witness.path, if single.contains(&witness.spec) { "" } else { "list\n" })
    };
    witnesses.iter().map(file).collect()
}

/// The stems of the spec files that are new, changed or gone since the folder at `root` saw them.
pub fn changes(collection: &Collection, root: &Path) -> HashSet<String> {
    let witnesses = take(collection);
    let is_seen = |witness: &&Witness| crate::files::modified(&root.join(&witness.path)) == Some(witness.time);
    let changed = witnesses.iter().filter(|witness| !is_seen(witness)).map(|witness| file::stem(&witness.spec));
    let present: HashSet<&String> = witnesses.iter().map(|witness| &witness.path).collect();
    let manifest = Folder::open(root).map(|folder| folder.manifest).unwrap_or_default();
    let gone = manifest.keys().filter(|path| path.starts_with(FOLDER) && !present.contains(path));
    changed.chain(gone.map(|path| file::stem(Path::new(path)).replace('+', ""))).collect()
}
