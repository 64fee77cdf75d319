//! What an upgraded folder keeps for shells that were started on format 1.
//!
//! Such a shell loads the old runtime's functions one by one, so their files stay for a while.
//! The first backend that it runs has it load the present runtime, through `zsh/upgrade/`.

use std::time::Duration;

use super::folder::{Folder, INDEX, Planned};
use super::index::{self, Index};
use crate::runtime;

/// No shell is taken to stay open, and unused, for longer.
const GRACE: Duration = Duration::from_secs(30 * 24 * 60 * 60);
/// A file that only format 1 had there, and the one whose age is that of the upgrade.
const OLD_FILE: &str = "LOOKUP__run";
const BRIDGE: &str = "LOOKUP_begin";
/// The backend that stands in for a row.
const STAND_IN: &str = "-";

pub fn is_bridged(folder: &Folder) -> bool {
    let upgraded = crate::files::modified(&folder.root.join(BRIDGE));
    let is_over = upgraded.is_some_and(|time| time.elapsed().is_ok_and(|age| age > GRACE));
    folder.manifest.contains_key(OLD_FILE) && !is_over
}

pub fn files(folder: &Folder) -> Vec<Planned> {
    let is_old = |path: &str| (path.starts_with("LOOKUP_") || path.starts_with("_lookup_")) && path != BRIDGE;
    let old = folder.manifest.iter().filter(|(path, _)| is_old(path));
    let bridges = runtime::bridges().into_iter().map(|source| {
        let subfolder = if source.name() == BRIDGE { "" } else { "backends/" };
        Planned::own(&format!("{subfolder}{}", source.name()), source.text)
    });
    old.map(|(path, record)| Planned::kept(path, record.clone())).chain(bridges).collect()
}

/// An import's index as format 1 reads it, in which every word is a nickname of the stand-in.
pub fn indexes(index: &Index, is_large: bool) -> Vec<Planned> {
    let lead_to_stand_in = |row: &str| format!("{}\t{STAND_IN}\n", row.rsplit_once('\t').unwrap_or_default().0);
    let rows: Vec<String> = index.rows().map(lead_to_stand_in).collect();
    index::files(INDEX, rows.iter().map(String::as_str), is_large)
}
