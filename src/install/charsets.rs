//! The tables of the legacy charsets that a folder's backends use. They share one for each charset.

use std::collections::BTreeMap;

use super::folder::{Folder, Planned};
use super::manifest::Record;
use super::pass::Depth;
use super::select::{self, Selection};
use crate::emit::charset;

const FOLDER: &str = "charsets/";

pub fn plan(selection: &Selection, folder: &Folder, depth: Depth) -> Vec<Planned> {
    let used = selection.chosen.iter().filter_map(|chosen| chosen.backend.request.charset);
    let used: BTreeMap<String, _> = used.map(|charset| (format!("{FOLDER}{}", charset.name()), charset)).collect();

    // Nothing says which of them a held backend uses.
    let present = folder.manifest.iter().filter(|(path, _)| path.starts_with(FOLDER) && !used.contains_key(*path));
    let held = present.filter(|_| !selection.held.is_empty()).map(|(path, record)| Planned::kept(path, record.clone()));
    let wanted = used.iter().map(|(path, charset)| {
        let record = Record { owner: String::new(), version: select::version_of(path.as_bytes()) };
        let is_current = depth == Depth::Changes && folder.has(path, &record);
        Planned { text: (!is_current).then(|| charset::table(*charset)), ..Planned::kept(path, record) }
    });
    wanted.chain(held).collect()
}
